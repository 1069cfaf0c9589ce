//! The two ways to pick a card that `--protocol` chooses between.

use crate::text::keywords;

keywords! {
    /// How one card is picked from the acting player's columns.
    pub(crate) enum Protocol {
        /// The paper's lottery: a shuffle for every card in the hand
        #[default]
        Paper = "paper",
        /// Duels: a shuffle for every halving of the hand
        Knockout = "knockout",
    }
}

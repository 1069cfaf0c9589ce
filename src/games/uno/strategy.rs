//! Which UNO card to part with first.

use super::Uno;
use crate::cards::{Symbol, UnoCard};
use crate::table::Counts;

/// Action cards cost the others a turn. Staying in the colour keeps the cards that match it
/// playable. Black cards can always be played, so they are kept for when nothing else can.
pub(super) fn preference(uno: &Uno, card: UnoCard, counts: Counts) -> u8 {
    let next_is_nearly_out = counts.hand(uno.after(uno.round.turn)) == 1;
    match card.symbol() {
        Symbol::DrawFour if next_is_nearly_out => 1,
        Symbol::DrawFour => 5,
        Symbol::Wild => 4,
        Symbol::Skip | Symbol::Reverse | Symbol::DrawTwo => 0,
        Symbol::Number(_) if card.colour() == uno.round.colour => 2,
        Symbol::Number(_) => 3,
    }
}

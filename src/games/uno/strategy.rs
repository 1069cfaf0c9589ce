//! Which UNO card to part with first.

use super::Uno;
use crate::cards::{Symbol, UnoCard};
use crate::table::Counts;

/// How good it is to play a card, lower being better, and the reason that a hint gives for it.
pub(super) fn grade(uno: &Uno, card: UnoCard, counts: Counts) -> (u8, &'static str) {
    let next_is_nearly_out = counts.hand(uno.after(uno.round.turn)) == 1;
    match card.symbol() {
        Symbol::DrawFour if next_is_nearly_out => (1, "The next player has only one card left."),
        Symbol::DrawFour => (5, "It was kept for a turn when nothing else fits."),
        Symbol::Wild => (4, "No coloured card fits, which is what it was kept for."),
        Symbol::Reverse => (0, "It takes the turn away from the next player."),
        Symbol::Skip | Symbol::DrawTwo => (0, "It costs the next player a turn."),
        Symbol::Number(_) if card.colour() == uno.round.colour => {
            (2, "It keeps the colour, and spends no black card.")
        }
        Symbol::Number(_) => (3, "It matches the number, and spends no black card."),
    }
}

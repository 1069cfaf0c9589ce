//! Which card to part with in Hearts.

use super::Hearts;
use super::trick::{PLAYERS, QUEEN_OF_SPADES};
use crate::cards::{PlayingCard, Suit};
use crate::games::Need;

/// How good it is to part with a card, lower being better, and the reason that a hint gives for it.
pub(super) fn grade(hearts: &Hearts, card: PlayingCard) -> (u8, &'static str) {
    let rank = card.rank_ace_high();
    let queen_is_out = !hearts.played.contains(QUEEN_OF_SPADES);
    let catches_queen = queen_is_out && card.suit() == Suit::Spades && rank >= 12;
    let shed = if catches_queen { rank - 12 } else { 17 - rank };
    if matches!(hearts.need, Need::SetAside { .. }) {
        return (shed, "High cards win tricks, and top spades catch Q♠.");
    }
    match hearts.trick.winning() {
        None if catches_queen => (20, "You have nothing safer to lead."),
        None => (rank, "Your lowest lead is the least likely to take the trick."),
        Some((_, winning)) if card.suit() != winning.suit() => {
            (shed, "It cannot take this trick, so be rid of a dangerous card.")
        }
        Some((_, winning)) if rank < winning.rank_ace_high() => match card {
            QUEEN_OF_SPADES => (0, "A higher spade is down, so another takes its 13 points."),
            _ => (15 - rank, "It is your highest card that still loses the trick."),
        },
        Some(_) if card == QUEEN_OF_SPADES => (40, "You have no other spade."),
        Some(_) if hearts.trick.played() == PLAYERS - 1 => {
            (35 - rank, "You take this trick anyway, so spend a high card on it.")
        }
        Some(_) => (20 + rank, "You cannot go under, but a later card may still beat it."),
    }
}

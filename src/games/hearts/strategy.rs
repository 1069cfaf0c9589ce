//! Which card to part with in Hearts.

use super::Hearts;
use super::trick::{PLAYERS, QUEEN_OF_SPADES};
use crate::cards::{PlayingCard, Suit};
use crate::games::Need;

pub(super) fn preference(hearts: &Hearts, card: PlayingCard) -> u8 {
    let rank = card.rank_ace_high();
    let queen_is_out = !hearts.played.contains(QUEEN_OF_SPADES);
    let catches_queen = queen_is_out && card.suit() == Suit::Spades && rank >= 12;
    let shed = if catches_queen { rank - 12 } else { 17 - rank };
    if matches!(hearts.need, Need::SetAside { .. }) {
        return shed;
    }
    match hearts.trick.winning() {
        None if catches_queen => 20,
        None => rank,
        Some((_, winning)) if card.suit() != winning.suit() => shed,
        // Duck as high as possible, with the queen before all else.
        Some((_, winning)) if rank < winning.rank_ace_high() => {
            if card == QUEEN_OF_SPADES {
                0
            } else {
                15 - rank
            }
        }
        Some(_) if card == QUEEN_OF_SPADES => 40,
        // The last player takes the trick anyway, and may as well spend a high card on it.
        Some(_) if hearts.trick.played() == PLAYERS - 1 => 35 - rank,
        Some(_) => 20 + rank,
    }
}

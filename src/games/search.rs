//! Finding who holds a certain card, by asking the seats in turn.

use super::{Need, Seat, Topic};
use crate::cards::Face;

pub(super) fn ask(seat: Seat, card: impl Into<Face>) -> Need {
    Need::Ask { seat, topic: Topic::Opener(card.into()) }
}

/// The holder, once `seat`'s answer settles it. The last seat need not be asked.
pub(super) fn holder(seat: Seat, holds: bool, players: usize) -> Option<Seat> {
    if holds { Some(seat) } else { (seat + 2 == players).then_some(seat + 1) }
}

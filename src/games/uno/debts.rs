//! The cards that players have yet to draw.

use crate::games::Seat;

/// A byte for each seat, so that one comparison tells whether anyone owes. A byte is enough: every
/// +2 and +4 in the deck, a lost challenge and a missed call come to 36 cards.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Debts(u128);

impl Debts {
    pub fn add(&mut self, seat: Seat, cards: usize) {
        self.0 += (cards as u128) << (8 * seat);
    }

    pub fn pay_one(&mut self, seat: Seat) {
        self.0 -= 1 << (8 * seat);
    }

    pub fn first_except(self, excused: Option<Seat>) -> Option<Seat> {
        let due = self.0 & !excused.map_or(0, |seat| 0xff << (8 * seat));
        (due != 0).then(|| due.trailing_zeros() as usize / 8)
    }
}

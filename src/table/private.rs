//! Moves that a player makes out of sight, by what only that player knows.
//!
//! What the players know lies on the table as one face-down card, so that no protocol holds it.

use super::layout::{Layout, permute};
use super::place::{Stack, Zone};
use crate::cards::Face;

pub(super) const CONFIDED: Stack = Stack::Discards;

impl Layout {
    pub(super) fn move_privately(&mut self, zone: Zone, order: &[usize], when: &[bool]) {
        let card = self.stack(CONFIDED).last().map(|card| card.0.peek());
        if card.is_some_and(|card| when[card.after(Face::custom(0))]) {
            let (slots, size) = self.envelopes(&zone.piles());
            permute(slots, size, order);
        }
    }
}

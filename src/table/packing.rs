//! Packs a table into one short list of [`Cell`]s, for the verifier, which keeps millions of them.
//!
//! ```text
//! each stack:  its number of cards, and the cards
//! each zone:   its number of places, and unless that is 0, its piles' height and the places
//! ```

use std::ops::Range;

use super::card::{FaceDown, Slot};
use super::layout::{Layout, Piles};
use super::owner::Peek;
use super::place::Group;

/// One item of a packed table: a place with whatever lies in it, or one of the counts.
/// A count is small, and so never passes for a face-down card.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Cell(pub(super) Slot);

impl Cell {
    fn count(count: usize) -> Self {
        Self(Slot(count as u16))
    }

    pub(super) fn as_count(self) -> usize {
        self.0.0.into()
    }
}

impl Peek<'_> {
    /// Replaces `cells` by the whole table. Equal tables give equal cells.
    pub fn pack(self, cells: &mut Vec<Cell>) {
        cells.clear();
        for stack in &self.0.stacks {
            cells.push(Cell::count(stack.len()));
            cells.extend(stack.iter().map(|card| Cell(card.0)));
        }
        for zone in &self.0.zones {
            cells.push(Cell::count(zone.slots.len()));
            if !zone.slots.is_empty() {
                cells.push(Cell::count(zone.height));
                cells.extend(zone.slots.iter().map(|&slot| Cell(slot)));
            }
        }
    }

    pub fn packed(self) -> Vec<Cell> {
        let mut cells = Vec::with_capacity(64);
        self.pack(&mut cells);
        cells
    }

    /// Lays out a table that was packed from one with as many seats.
    pub fn unpack(self, mut cells: &[Cell]) {
        let mut next = |count: usize| cells.split_off(..count).unwrap_or_default();
        for stack in &mut self.0.stacks {
            let len = next(1)[0].as_count();
            stack.clear();
            stack.extend(next(len).iter().map(|cell| FaceDown(cell.0)));
        }
        for zone in &mut self.0.zones {
            let len = next(1)[0].as_count();
            zone.height = if len == 0 { 1 } else { next(1)[0].as_count() };
            zone.slots.clear();
            zone.slots.extend(next(len).iter().map(|cell| cell.0));
        }
    }

    /// Where a group's cards lie among the packed cells, and how many go into each envelope.
    pub fn packed_envelopes(self, group: &Group) -> (Range<usize>, usize) {
        let Layout { stacks, zones, .. } = &*self.0;
        let stacks: usize = stacks.iter().map(|stack| 1 + stack.len()).sum();
        let cells = |zone: &Piles| 1 + usize::from(!zone.slots.is_empty()) + zone.slots.len();
        let own = &zones[group.zone as usize];
        let end = stacks + zones[..=group.zone as usize].iter().map(cells).sum::<usize>();
        let skipped = group.piles.as_ref().map_or(0, |piles| piles.start * own.height);
        let first = end - own.slots.len() + skipped;
        let (slots, size) = self.0.envelopes(group);
        (first..first + slots.len(), size)
    }
}

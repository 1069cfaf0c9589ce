//! Packs a table into one short list, for the verifier, which keeps millions of them.

use std::ops::Range;

use super::card::{FaceDown, Slot};
use super::layout::{Layout, Piles};
use super::owner::Peek;
use super::place::Group;

impl Peek<'_> {
    /// Appends the whole table to `words`. Equal tables give equal words.
    pub fn pack(self, words: &mut Vec<u16>) {
        for stack in &self.0.stacks {
            words.push(stack.len() as u16);
            words.extend(stack.iter().map(|card| card.0.0));
        }
        for zone in &self.0.zones {
            words.push(zone.slots.len() as u16);
            if !zone.slots.is_empty() {
                words.push(zone.height as u16);
                words.extend(zone.slots.iter().map(|slot| slot.0));
            }
        }
    }

    /// Lays out a table that was packed from one with as many seats.
    pub fn unpack(self, words: &[u16]) {
        let mut rest = words;
        let mut next = |count: usize| rest.split_off(..count).unwrap_or_default();
        for stack in &mut self.0.stacks {
            let len = next(1)[0].into();
            stack.clear();
            stack.extend(next(len).iter().map(|&word| FaceDown(Slot(word))));
        }
        for zone in &mut self.0.zones {
            let len = next(1)[0].into();
            zone.height = if len == 0 { 1 } else { next(1)[0].into() };
            zone.slots.clear();
            zone.slots.extend(next(len).iter().map(|&word| Slot(word)));
        }
    }

    /// Where a group's cards lie among the packed words, and how many go into each envelope.
    pub fn packed_envelopes(self, group: &Group) -> (Range<usize>, usize) {
        let Layout { stacks, zones, .. } = &*self.0;
        let stacks: usize = stacks.iter().map(|stack| 1 + stack.len()).sum();
        let words = |zone: &Piles| 1 + usize::from(!zone.slots.is_empty()) + zone.slots.len();
        let own = &zones[group.zone as usize];
        let end = stacks + zones[..=group.zone as usize].iter().map(words).sum::<usize>();
        let skipped = group.piles.as_ref().map_or(0, |piles| piles.start * own.height);
        let first = end - own.slots.len() + skipped;
        let (slots, size) = self.0.envelopes(group);
        (first..first + slots.len(), size)
    }
}

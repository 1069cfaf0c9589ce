//! For the verifier, which keeps millions of tables: packing them, and trying every order.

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
    pub(super) fn packed_envelopes(self, group: &Group) -> (Range<usize>, usize) {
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

    /// Puts a group's envelopes into their first order, and returns how many orders there are
    /// that look different under the x-ray, saturating.
    pub fn first_order(self, group: &Group) -> u64 {
        let (slots, size) = self.0.envelopes(group);
        let old = slots.to_vec();
        let mut envelopes: Vec<&[Slot]> = old.chunks_exact(size).collect();
        envelopes.sort_unstable();
        slots.copy_from_slice(&envelopes.concat());
        let (mut orders, mut alike) = (1u64, 0);
        for (index, envelope) in envelopes.iter().enumerate() {
            alike = if index > 0 && envelopes[index - 1] == *envelope { alike + 1 } else { 1 };
            orders = orders.checked_mul(index as u64 + 1).map_or(u64::MAX, |wide| wide / alike);
        }
        orders
    }

    /// Moves on to the next different order, in dictionary order. False after the last.
    pub fn next_order(self, group: &Group) -> bool {
        let (slots, size) = self.0.envelopes(group);
        let count = slots.len() / size;
        let less = |slots: &[Slot], a: usize, b: usize| {
            slots[a * size..][..size] < slots[b * size..][..size]
        };
        let swap = |slots: &mut [Slot], a: usize, b: usize| {
            (0..size).for_each(|row| slots.swap(a * size + row, b * size + row));
        };
        let Some(tail) = (1..count).rfind(|&index| less(slots, index - 1, index)) else {
            return false;
        };
        let successor = (tail..count).rfind(|&index| less(slots, tail - 1, index)).unwrap_or(tail);
        swap(slots, tail - 1, successor);
        for offset in 0..(count - tail) / 2 {
            swap(slots, tail + offset, count - 1 - offset);
        }
        true
    }
}

//! The owner of the cards, and the one door to their hidden faces.

use std::ops::Range;

use super::card::{FaceDown, Sight, Slot};
use super::chance::Chance;
use super::dealer::Dealer;
use super::layout::{Counts, Layout, Piles, permute};
use super::live::Live;
use super::moves::Table;
use super::place::{Group, Stack, Zone};
use super::private::CONFIDED;
use super::record::Ink;
use super::tally::Tally;
use super::trail::Trail;
use crate::cards::{Face, FaceSet};

/// Owns a table's cards. Protocols, rules, strategies and screens are never handed one.
pub(crate) struct Owner(Layout);

impl Owner {
    pub fn new(seats: usize) -> Self {
        Self(Layout::new(seats))
    }

    /// A table with these hands on it.
    pub fn dealt(hands: &[Vec<Face>]) -> Self {
        let mut owner = Self::new(hands.len());
        for (seat, hand) in hands.iter().enumerate() {
            owner.add(Stack::Hand(seat), hand);
        }
        owner
    }

    /// Brings new cards to the table, face down.
    pub fn add(&mut self, stack: Stack, faces: &[Face]) {
        self.0.stack_mut(stack).extend(faces.iter().map(|&face| FaceDown(Slot::face_down(face))));
    }

    /// Gives the players a number, by which private moves are made.
    pub fn confide(&mut self, number: usize) {
        self.add(CONFIDED, &[Face::custom(number)]);
    }

    /// Takes every stack's cards away.
    pub fn clear(&mut self) {
        self.0.stacks.iter_mut().for_each(Vec::clear);
    }

    pub(super) fn stacks(&self) -> usize {
        self.0.stacks.len()
    }

    pub fn backs(&self, stack: Stack) -> &[FaceDown] {
        self.0.stack(stack)
    }

    pub fn counts(&self) -> Counts<'_> {
        Counts(&self.0)
    }

    pub fn live<'a>(&'a mut self, chance: &'a mut Chance) -> Live<'a> {
        Live::new(&mut self.0, chance)
    }

    /// `trail` is told of every card that moves.
    pub fn dealer<'a>(
        &'a mut self,
        chance: &'a mut Chance,
        trail: Option<&'a mut Trail>,
    ) -> Dealer<'a> {
        Dealer { layout: &mut self.0, chance, trail }
    }

    /// Lends the table for one step that needs no chance, and notes the faces it turns up.
    pub fn lend<T>(&mut self, turned: &mut Vec<Face>, act: impl FnOnce(&mut Table) -> T) -> T {
        let tally = &mut Tally::default();
        act(&mut Table { layout: &mut self.0, tally, turned: Some(turned), trail: None })
    }

    /// The only way to a hidden face. It serves a person's own hand, saves, logs and traces, the
    /// lessons' x-ray, the ideal engine and the verifier.
    pub fn door(&mut self) -> Door<'_> {
        Door(&mut self.0)
    }
}

pub(crate) struct Door<'a>(&'a mut Layout);

impl<'a> Door<'a> {
    /// A stack's faces, from the bottom up.
    pub fn faces(self, stack: Stack) -> impl DoubleEndedIterator<Item = Face> + Clone + 'a {
        self.0.stack(stack).iter().map(|card| card.0.peek())
    }

    pub fn sorted(self, stack: Stack) -> Vec<Face> {
        let mut faces: Vec<Face> = self.faces(stack).collect();
        faces.sort_unstable();
        faces
    }

    /// A zone under the x-ray.
    pub fn sights(self, zone: Zone) -> Vec<Sight> {
        self.0.zone(zone).slots.iter().map(|slot| slot.sight(true)).collect()
    }

    /// Moves a card to the top of its stack, and says whether it was there to move.
    pub fn bring_to_top(self, stack: Stack, face: Face) -> bool {
        let place = self.0.stack(stack).iter().rposition(|card| card.0.peek() == face);
        place.map(|place| self.raise(stack, place)).is_some()
    }

    pub fn bring_all_to_top(self, stack: Stack, faces: FaceSet) {
        self.0.stack_mut(stack).sort_by_key(|card| faces.contains(card.0.peek()));
    }

    /// Moves the card at a place in a stack to the top, and returns its face.
    #[inline]
    pub fn raise(self, stack: Stack, place: usize) -> Face {
        let cards = self.0.stack_mut(stack);
        let (face, top) = (cards[place].0.peek(), cards.len() - 1);
        cards.swap(place, top);
        face
    }

    /// A run whose frames show face-down cards too.
    pub fn xray(self, chance: &'a mut Chance, ink: Option<Ink>) -> Live<'a> {
        Live::new(self.0, chance).recorded_by(true, ink)
    }
}

/// For the verifier, which keeps millions of tables and compares them.
impl Door<'_> {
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

    pub fn permute(self, zone: Zone, order: &[usize]) {
        let (slots, size) = self.0.envelopes(&zone.piles());
        permute(slots, size, order);
    }

    pub fn move_privately(self, zone: Zone, order: &[usize], when: &[bool]) {
        self.0.move_privately(zone, order, when);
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

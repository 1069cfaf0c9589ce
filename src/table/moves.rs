//! What hands can do at the table without looking at a face-down card.

use super::card::{FaceDown, Sight, Slot};
use super::layout::{Layout, Piles, permute};
use super::place::{Holding, Spot, Stack, Zone};
use super::tally::Tally;
use crate::cards::Face;

/// A borrowed table. It cannot be cloned, and it shows only faces that have been turned up.
pub(crate) struct Table<'a> {
    pub(super) layout: &'a mut Layout,
    pub(super) tally: &'a mut Tally,
    /// Every face turned up goes here, when anyone is watching.
    pub(super) turned: Option<&'a mut Vec<Face>>,
}

/// Looking.
impl Table<'_> {
    pub fn piles(&self, zone: Zone) -> usize {
        let piles = self.layout.zone(zone);
        piles.slots.len() / piles.height
    }

    pub fn sight(&self, spot: Spot) -> Sight {
        self.layout.slot(spot).sight(false)
    }

    /// `None` unless a card lies there face up.
    pub fn face(&self, spot: Spot) -> Option<Face> {
        self.layout.slot(spot).visible()
    }

    /// Whether the pair that starts at `spot` is face up and encodes 1.
    pub fn shows_one(&self, spot: Spot) -> bool {
        self.face(spot) == Some(Face::BETA)
    }

    /// The leftmost pile from `first` on that shows `face` in the same row.
    pub fn find(&self, first: Spot, face: Face) -> Option<usize> {
        let Piles { height, slots } = self.layout.zone(first.zone);
        let row = slots.iter().skip(first.pile * height + first.row).step_by(*height);
        let found = row.into_iter().position(|slot| slot.visible() == Some(face))?;
        Some(first.pile + found)
    }
}

/// Taking helper cards from the supply. They arrive face up.
impl Table<'_> {
    pub fn lay(&mut self, spot: Spot, face: Face) {
        self.lay_along(spot, 1, face);
    }

    /// Lays one kind of card in the same row of `count` neighbouring piles.
    pub fn lay_along(&mut self, first: Spot, count: usize, face: Face) {
        let Piles { height, slots } = self.layout.zone_mut(first.zone);
        for pile in slots[first.pile * *height..][..count * *height].chunks_exact_mut(*height) {
            pile[first.row] = Slot::face_up(face);
        }
        self.tally.helpers += count as u32;
        self.tally.most_alike = self.tally.most_alike.max(count as u32);
    }

    pub fn lay_bit(&mut self, spot: Spot, bit: bool) {
        self.layout.slots_mut(spot, 2).copy_from_slice(&Face::pair(bit).map(Slot::face_up));
        self.count_pairs(1);
    }

    /// Lays a pair at `row` of every pile, encoding what `bit` says of the pile's face-up top card.
    pub fn lay_bits(&mut self, zone: Zone, row: usize, bit: impl Fn(Face) -> bool) {
        let Piles { height, slots } = self.layout.zone_mut(zone);
        for pile in slots.chunks_exact_mut(*height) {
            let pair = Face::pair(pile[0].visible().is_some_and(&bit));
            pile[row..row + 2].copy_from_slice(&pair.map(Slot::face_up));
        }
        self.count_pairs(self.piles(zone) as u32);
    }

    fn count_pairs(&mut self, pairs: u32) {
        self.tally.pairs += pairs;
        self.tally.helpers += 2 * pairs;
    }
}

/// Turning.
impl Table<'_> {
    pub fn turn(&mut self, first: Spot, count: usize) {
        turn_up(self.layout.slots_mut(first, count).iter_mut(), &mut self.turned);
    }

    pub fn turn_row(&mut self, zone: Zone, row: usize) {
        let Piles { height, slots } = self.layout.zone_mut(zone);
        turn_up(slots.chunks_exact_mut(*height).map(|pile| &mut pile[row]), &mut self.turned);
    }

    pub fn turn_zone(&mut self, zone: Zone) {
        turn_up(self.layout.zone_mut(zone).slots.iter_mut(), &mut self.turned);
    }

    pub fn turn_down(&mut self, zone: Zone) {
        for slot in &mut self.layout.zone_mut(zone).slots {
            *slot = slot.turned_down();
        }
    }

    pub fn hide(&mut self, spot: Spot) {
        let slot = &mut self.layout.slots_mut(spot, 1)[0];
        *slot = slot.turned_down();
    }

    /// Shows everyone the top `count` cards of a stack, and leaves them there.
    pub fn show(&mut self, stack: Stack, count: usize) -> Vec<Face> {
        let cards = self.layout.stack(stack).iter().rev().take(count);
        let faces: Vec<Face> = cards.map(|card| card.0.peek()).collect();
        if let Some(turned) = &mut self.turned {
            turned.extend(&faces);
        }
        faces
    }
}

#[inline]
fn turn_up<'a>(slots: impl Iterator<Item = &'a mut Slot>, turned: &mut Option<&mut Vec<Face>>) {
    let slots = slots.map(|slot| {
        debug_assert!(!slot.is_empty(), "there is no card to turn");
        *slot = slot.turned_up();
        slot.peek()
    });
    match turned {
        Some(turned) => turned.extend(slots),
        None => slots.for_each(drop),
    }
}

/// Moving cards within and between zones.
impl Table<'_> {
    /// Marks out empty places in a zone that holds no cards.
    pub fn make_room(&mut self, zone: Zone, piles: usize, height: usize) {
        let zone = self.layout.zone_mut(zone);
        debug_assert!(zone.slots.iter().all(|slot| slot.is_empty()), "cards would be lost");
        zone.height = height;
        zone.slots.clear();
        zone.slots.resize(piles * height, Slot::EMPTY);
    }

    /// Marks out one more empty pile at the right, and returns its position.
    pub fn add_pile(&mut self, zone: Zone) -> usize {
        let Piles { height, slots } = self.layout.zone_mut(zone);
        slots.resize(slots.len() + *height, Slot::EMPTY);
        self.piles(zone) - 1
    }

    /// Moves `N` consecutive cards to empty places.
    #[inline]
    pub fn carry<const N: usize>(&mut self, from: Spot, to: Spot) {
        let source = self.layout.slots_mut(from, N);
        let cards: [Slot; N] = std::array::from_fn(|index| source[index].take());
        let target = self.layout.slots_mut(to, N);
        debug_assert!(target.iter().all(|slot| slot.is_empty()), "cards would be lost");
        target.copy_from_slice(&cards);
    }

    /// Rearranges a zone in the open. `order` lists the piles' old positions from left to right.
    #[inline]
    pub fn reorder(&mut self, zone: Zone, order: &[usize]) {
        let Piles { height, slots } = self.layout.zone_mut(zone);
        permute(slots, *height, order);
    }

    /// Pushes the piles together where whole piles have gone.
    pub fn close_up(&mut self, zone: Zone) {
        let Piles { height, slots } = self.layout.zone_mut(zone);
        let mut kept = 0;
        for start in (0..slots.len()).step_by(*height) {
            if slots[start..][..*height].iter().any(|slot| !slot.is_empty()) {
                slots.copy_within(start..start + *height, kept);
                kept += *height;
            }
        }
        slots.truncate(kept);
    }

    /// Moves a face-down helper card to the heap, and a face-up one back to the supply.
    pub fn retire(&mut self, spot: Spot) {
        let slot = self.layout.slots_mut(spot, 1)[0].take();
        if must_be_scrambled(slot) {
            self.layout.zone_mut(Zone::Heap).slots.push(slot);
        }
    }

    /// Retires every card of a zone. Sweeping the heap itself takes its face-up cards away.
    pub fn sweep(&mut self, zone: Zone) {
        if self.layout.zone(zone).slots.is_empty() {
            return;
        }
        let mut swept = std::mem::take(&mut self.layout.zone_mut(zone).slots);
        debug_assert!(
            swept.iter().all(|slot| slot.is_empty() || slot.peek().is_helper()),
            "a game card would be lost"
        );
        swept.retain(|&slot| must_be_scrambled(slot));
        if zone != Zone::Heap {
            self.layout.zone_mut(Zone::Heap).slots.append(&mut swept);
        }
        *self.layout.zone_mut(zone) = Piles { height: 1, slots: swept };
    }
}

fn must_be_scrambled(slot: Slot) -> bool {
    !slot.is_empty() && !slot.is_up()
}

/// Moving cards to and from stacks.
impl Table<'_> {
    /// Lays whole stacks out side by side, each card at the top of a new pile.
    pub fn spread(&mut self, owners: &[Holding], zone: Zone, height: usize) {
        self.make_room(zone, owners.iter().map(|(_, cards)| cards).sum(), height);
        let Layout { stacks, zones } = &mut *self.layout;
        let mut piles = zones[zone as usize].slots.chunks_exact_mut(height);
        for &(stack, cards) in owners {
            let stack = &mut stacks[stack.index()];
            debug_assert_eq!(stack.len(), cards, "the holding is out of date");
            for (card, pile) in stack.drain(..).zip(&mut piles) {
                pile[0] = card.0;
            }
        }
    }

    /// Puts the card at `spot`, if there is one, face down on a stack.
    pub fn put(&mut self, spot: Spot, stack: Stack) {
        if !self.layout.slot(spot).is_empty() {
            let slot = self.layout.slots_mut(spot, 1)[0].take();
            self.layout.stack_mut(stack).push(FaceDown(slot.turned_down()));
        }
    }

    /// Puts the top card of each pile on the stack that the face-up θ below it stands for.
    pub fn return_to_owners(&mut self, zone: Zone, owners: &[Holding]) {
        let Layout { stacks, zones } = &mut *self.layout;
        let Piles { height, slots } = &mut zones[zone as usize];
        for pile in slots.chunks_exact_mut(*height) {
            if let Some(theta) = pile[1].visible() {
                let (owner, _) = owners[theta.after(Face::theta(0))];
                stacks[owner.index()].push(FaceDown(pile[0].take()));
            }
        }
    }

    /// Moves up to `count` cards from the top of one stack to another.
    pub fn pass(&mut self, from: Stack, to: Stack, count: usize) {
        if let Ok([from, to]) = self.layout.stacks.get_disjoint_mut([from.index(), to.index()]) {
            to.extend(from.drain(from.len().saturating_sub(count)..));
        }
    }

    pub fn pass_all(&mut self, from: Stack, to: Stack) {
        while let Some(card) = self.layout.stack_mut(from).pop() {
            self.layout.stack_mut(to).push(card);
        }
    }

    pub fn pass_top(&mut self, from: Stack, to: Stack) {
        let card = self.layout.stack_mut(from).pop();
        self.layout.stack_mut(to).extend(card);
    }
}

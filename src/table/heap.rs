//! Putting helper cards away: face-up ones to the supply, and face-down ones to the heap.

use std::ops::Range;

use super::card::Slot;
use super::layout::{Layout, Piles};
use super::moves::{CHECKS, Table};
use super::place::{Place, Spot, Zone};
use super::trail::Move;

impl Table<'_> {
    /// Moves a face-down helper card to the heap, and a face-up one back to the supply.
    #[inline]
    pub fn retire(&mut self, spot: Spot) {
        self.note(|layout| retirements(layout, [spot].into_iter()));
        let slot = self.layout.slots_mut(spot, 1)[0].take();
        if slot.is_down() {
            self.layout.zone_mut(Zone::Heap).slots.push(slot);
        }
    }

    /// Retires every card of a zone. Sweeping the heap itself takes its face-up cards away.
    #[inline]
    pub fn sweep(&mut self, zone: Zone) {
        if !self.layout.zone(zone).slots.is_empty() {
            let piles = self.piles(zone);
            self.note(|layout| {
                let cards = (0..piles).flat_map(|pile| layout.cards_of(zone, pile));
                retirements(
                    layout,
                    cards.filter(|&it| zone != Zone::Heap || layout.slot(it).is_up()),
                )
            });
            self.sweep_cards(zone);
        }
    }

    /// Retires the same rows of every pile. The cards below them move up.
    pub fn retire_rows(&mut self, zone: Zone, rows: Range<usize>) {
        let (piles, height) = (self.piles(zone), self.layout.zone(zone).height);
        self.note(|layout| {
            let cards = || (0..piles).flat_map(|pile| layout.cards_of(zone, pile));
            let up = |spot: Spot| Move::new(spot, zone.at(spot.pile, spot.row - rows.len()));
            let mut moves = retirements(layout, cards().filter(|spot| rows.contains(&spot.row)));
            moves.extend(cards().filter(|spot| spot.row >= rows.end).map(up));
            moves
        });
        let old = std::mem::take(&mut self.layout.zone_mut(zone).slots);
        let mut kept = Vec::with_capacity(old.len());
        for pile in old.chunks_exact(height) {
            let face_down = pile[rows.clone()].iter().filter(|slot| slot.is_down());
            self.layout.zone_mut(Zone::Heap).slots.extend(face_down);
            kept.extend(pile[..rows.start].iter().copied());
            kept.extend(pile[rows.end..].iter().copied());
        }
        *self.layout.zone_mut(zone) = Piles { height: height - rows.len(), slots: kept };
    }

    fn sweep_cards(&mut self, zone: Zone) {
        let swept = &mut self.layout.zone_mut(zone).slots;
        assert!(
            !CHECKS || swept.iter().all(|slot| slot.is_empty() || slot.peek().is_helper()),
            "a game card would be lost"
        );
        if swept.iter().fold(false, |any, slot| any | slot.is_down()) {
            let places = [zone as usize, Zone::Heap as usize];
            let Ok([swept, heap]) = self.layout.zones.get_disjoint_mut(places) else {
                return self.layout.zone_mut(zone).slots.retain(|slot| slot.is_down());
            };
            let before = heap.slots.len();
            heap.slots.resize(before + swept.slots.len(), Slot::EMPTY);
            let added = copy_face_down(swept, &mut heap.slots[before..]);
            heap.slots.truncate(before + added);
        }
        let piles = self.layout.zone_mut(zone);
        piles.slots.clear();
        piles.height = 1;
    }
}

/// Where retiring these cards takes them.
fn retirements(layout: &Layout, cards: impl Iterator<Item = Spot>) -> Vec<Move> {
    let mut free = layout.zone(Zone::Heap).slots.len()..;
    let retire = |spot: Spot| match layout.slot(spot) {
        slot if slot.is_down() => Some(Move::new(spot, Zone::Heap.at(free.next()?, 0))),
        slot => slot.is_up().then(|| Move::new(spot, Place::Supply)),
    };
    cards.filter_map(retire).collect()
}

/// Returns how many cards it copied.
fn copy_face_down(from: &mut Piles, to: &mut [Slot]) -> usize {
    let mut count = 0;
    from.each(
        #[inline(always)]
        |pile| match pile {
            // Most columns end with just their pairs face down, which then move as one piece.
            [card, theta, pairs @ ..]
                if pairs
                    .iter()
                    .fold(!(card.is_down() | theta.is_down()), |all, it| all & it.is_down()) =>
            {
                to[count..][..pairs.len()].copy_from_slice(pairs);
                count += pairs.len();
            }
            _ => {
                for &card in &*pile {
                    to[count] = card;
                    count += usize::from(card.is_down());
                }
            }
        },
    );
    count
}

//! What a protocol's step can do at the table, all without looking at a face-down card.

use std::ops::Range;

use super::card::{Sight, Slot};
use super::layout::{Layout, Piles, permute};
use super::place::{Place, Spot, Zone};
use super::tally::Tally;
use super::trail::{Move, Trail};
use crate::cards::Face;

/// Whether to check that no card is covered or lost, which would slow a simulation. The unit tests do,
/// though their profile has no debug assertions: see Cargo.toml.
pub(super) const CHECKS: bool = cfg!(any(test, debug_assertions));

const NOT_A_PERMUTATION: &str = "a new order must list each pile once";

/// A borrowed table. It cannot be cloned, and it shows only faces that have been turned up.
pub(crate) struct Table<'a> {
    pub(super) layout: &'a mut Layout,
    pub(super) tally: &'a mut Tally,
    /// Every face turned up goes here, when anyone is watching.
    pub(super) turned: Option<&'a mut Vec<Face>>,
    /// Every card's move goes here, when the run is to be shown.
    pub(super) trail: Option<&'a mut Trail>,
}

/// Recording moves for the screen. Each is recorded just before it is made.
impl Table<'_> {
    pub(super) fn note(&mut self, moves: impl FnOnce(&Layout) -> Vec<Move>) {
        if let Some(trail) = &mut self.trail {
            trail.add(moves(self.layout));
        }
    }

    fn note_laid(&mut self, zone: Zone, piles: Range<usize>, rows: Range<usize>) {
        self.note(|_| {
            let spots = piles.flat_map(|pile| rows.clone().map(move |row| zone.at(pile, row)));
            spots.map(|spot| Move::new(Place::Supply, spot)).collect()
        });
    }

    /// `order` lists the old positions of the piles from the left.
    fn note_order(&mut self, zone: Zone, order: impl Iterator<Item = usize>) {
        self.note(|layout| {
            let pile = |(to, from): (usize, usize)| {
                layout.cards_of(zone, from).map(move |spot| Move::new(spot, zone.at(to, spot.row)))
            };
            order.enumerate().filter(|(to, from)| to != from).flat_map(pile).collect()
        });
    }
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
    #[inline]
    pub fn find(&self, first: Spot, face: Face) -> Option<usize> {
        let Piles { height, slots } = self.layout.zone(first.zone);
        let piles = slots.get(first.pile * height..)?;
        let found = piles.chunks_exact(*height).position(|pile| pile[first.row].shows(face));
        Some(first.pile + found?)
    }
}

/// Taking helper cards from the supply. They arrive face up.
///
/// A pass over a whole row is forced inline, so that the row is a constant. That saves about 2%.
impl Table<'_> {
    #[inline]
    pub fn lay(&mut self, spot: Spot, face: Face) {
        self.note(|_| vec![Move::new(Place::Supply, spot)]);
        self.layout.slots_mut(spot, 1)[0] = Slot::face_up(face);
        self.count_alike(1);
    }

    /// Lays one kind of card in the same row of `count` neighbouring piles.
    #[inline(always)]
    pub fn lay_along(&mut self, first: Spot, count: usize, face: Face) {
        self.note_laid(first.zone, first.pile..first.pile + count, first.row..first.row + 1);
        self.layout.zone_mut(first.zone).with(
            #[inline(always)]
            |slots, height| {
                for pile in slots[first.pile * height..][..count * height].chunks_exact_mut(height)
                {
                    pile[first.row] = Slot::face_up(face);
                }
            },
        );
        self.count_alike(count as u32);
    }

    #[inline]
    pub fn lay_bit(&mut self, spot: Spot, bit: bool) {
        self.note(|layout| {
            [0, 1].map(|card| Move::new(Place::Supply, layout.spot_after(spot, card))).into()
        });
        self.layout.slots_mut(spot, 2).copy_from_slice(&Slot::pair(bit));
        self.count_pairs(1);
    }

    /// Fills every pile with pairs from `row` down. Each encodes what `bit` says of the pile's
    /// face-up top card and the pair's number.
    #[inline(always)]
    pub fn lay_bits(&mut self, zone: Zone, row: usize, bit: impl Fn(Face, usize) -> bool) {
        let (piles, pairs) = (self.piles(zone), (self.layout.zone(zone).height - row) / 2);
        for first in (0..pairs).map(|pair| row + 2 * pair) {
            self.note_laid(zone, 0..piles, first..first + 2);
        }
        self.layout.zone_mut(zone).each(
            #[inline(always)]
            |pile| {
                let card = pile[0].visible().expect("the cards have been turned");
                for (number, pair) in pile[row..].as_chunks_mut().0.iter_mut().enumerate() {
                    *pair = Slot::pair(bit(card, number));
                }
            },
        );
        self.count_pairs((piles * pairs) as u32);
    }

    fn count_alike(&mut self, cards: u32) {
        self.tally.helpers += cards;
        self.tally.most_alike = self.tally.most_alike.max(cards);
    }

    fn count_pairs(&mut self, pairs: u32) {
        self.tally.pairs += pairs;
        self.tally.helpers += 2 * pairs;
    }
}

/// Turning.
impl Table<'_> {
    #[inline]
    pub fn turn(&mut self, first: Spot, count: usize) {
        turn_up(self.layout.slots_mut(first, count), &mut self.turned);
    }

    /// Forced inline, like the other passes over a row.
    #[inline(always)]
    pub fn turn_row(&mut self, zone: Zone, row: usize) {
        let piles = self.layout.zone_mut(zone);
        piles.each(|pile| turn_up(&mut pile[row..=row], &mut None));
        if let Some(turned) = &mut self.turned {
            piles.each(|pile| turned.push(pile[row].peek()));
        }
    }

    pub fn turn_zone(&mut self, zone: Zone) {
        turn_up(&mut self.layout.zone_mut(zone).slots, &mut self.turned);
    }

    #[inline]
    pub fn turn_down(&mut self, zone: Zone) {
        for slot in &mut self.layout.zone_mut(zone).slots {
            *slot = slot.turned_down();
        }
    }

    pub fn hide(&mut self, spot: Spot) {
        let slot = &mut self.layout.slots_mut(spot, 1)[0];
        *slot = slot.turned_down();
    }
}

/// Moves the piles that still hold a card to the front, and returns how many places they take up.
#[inline(always)]
fn close_up(slots: &mut [Slot], height: usize) -> usize {
    let mut kept = 0;
    for start in (0..slots.len() / height).map(|pile| pile * height) {
        let is_left = slots[start..][..height].iter().fold(false, |any, it| any | !it.is_empty());
        slots.copy_within(start..start + height, kept);
        kept += if is_left { height } else { 0 };
    }
    kept
}

fn is_permutation(order: &[usize]) -> bool {
    let mut is_listed = vec![false; order.len()];
    order.iter().all(|&at| is_listed.get_mut(at).is_some_and(|it| !std::mem::replace(it, true)))
}

fn turn_up(slots: &mut [Slot], turned: &mut Option<&mut Vec<Face>>) {
    assert!(!CHECKS || slots.iter().all(|slot| !slot.is_empty()), "there is no card to turn");
    slots.iter_mut().for_each(|slot| *slot = slot.turned_up());
    if let Some(turned) = turned {
        turned.extend(slots.iter().map(|slot| slot.peek()));
    }
}

/// Moving cards within and between zones.
///
/// What an AND calls is forced inline: its places are then constants, which saves 4% of a game.
impl Table<'_> {
    /// Marks out empty places in a zone that holds no cards.
    #[inline(always)]
    pub fn make_room(&mut self, zone: Zone, piles: usize, height: usize) {
        let zone = self.layout.zone_mut(zone);
        assert!(!CHECKS || zone.slots.iter().all(|slot| slot.is_empty()), "cards would be lost");
        zone.height = height;
        zone.slots.clear();
        zone.slots.extend(std::iter::repeat_n(Slot::EMPTY, piles * height));
    }

    /// Moves `N` consecutive cards to empty places.
    #[inline(always)]
    pub fn carry<const N: usize>(&mut self, from: Spot, to: Spot) {
        self.note(|layout| {
            let card =
                |nth: usize| Move::new(layout.spot_after(from, nth), layout.spot_after(to, nth));
            (0..N).map(card).collect()
        });
        let source = self.layout.slots_mut(from, N);
        let cards: [Slot; N] = std::array::from_fn(|index| source[index].take());
        let target = self.layout.slots_mut(to, N);
        assert!(!CHECKS || target.iter().all(|slot| slot.is_empty()), "cards would be lost");
        target.copy_from_slice(&cards);
    }

    /// Rearranges a zone in the open. `order` lists the piles' old positions from left to right.
    ///
    /// # Panics
    /// Unless it lists each position once. Any other list would copy a face-down card.
    #[inline]
    pub fn reorder(&mut self, zone: Zone, order: &[usize]) {
        assert!(is_permutation(order), "{NOT_A_PERMUTATION}");
        self.note_order(zone, order.iter().copied());
        let Piles { height, slots } = self.layout.zone_mut(zone);
        permute(slots, *height, order);
    }

    /// The same for a zone of `N` single cards, with no allocation. Used in the AND, that saves 12%
    /// of a game.
    #[inline(always)]
    pub fn reorder_cards<const N: usize>(&mut self, zone: Zone, order: [usize; N]) {
        assert!((0..N).all(|place| order.contains(&place)), "{NOT_A_PERMUTATION}");
        self.note_order(zone, order.into_iter());
        let cards = self.layout.slots_mut(zone.at(0, 0), N);
        let moved: [Slot; N] = std::array::from_fn(|place| cards[order[place]]);
        cards.copy_from_slice(&moved);
    }

    /// Pushes the piles together where whole piles have gone.
    pub fn close_up(&mut self, zone: Zone) {
        if self.trail.is_some() {
            let is_left = |&pile: &usize| self.layout.cards_of(zone, pile).next().is_some();
            let left: Vec<usize> = (0..self.piles(zone)).filter(is_left).collect();
            self.note_order(zone, left.into_iter());
        }
        let Piles { height, slots } = self.layout.zone_mut(zone);
        // Tickets are three cards high, and move much faster as arrays.
        let kept = match *height {
            3 => close_up(slots, 3),
            height => close_up(slots, height),
        };
        slots.truncate(kept);
    }
}

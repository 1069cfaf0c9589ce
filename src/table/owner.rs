//! The owner of the cards, and the one way to their hidden faces.

use super::card::{FaceDown, Sight, Slot};
use super::chance::Chance;
use super::dealer::Dealer;
use super::layout::{Counts, Layout};
use super::live::Live;
use super::moves::Table;
use super::place::{Stack, Zone};
use super::record::FollowedCard;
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
    pub fn peek(&mut self) -> Peek<'_> {
        Peek(&mut self.0)
    }
}

/// Access to the table that can read and find face-down cards.
pub(crate) struct Peek<'a>(pub(super) &'a mut Layout);

impl<'a> Peek<'a> {
    /// A stack's faces, from the bottom up.
    pub fn faces(self, stack: Stack) -> impl DoubleEndedIterator<Item = Face> + Clone + 'a {
        self.0.stack(stack).iter().map(|card| card.0.peek())
    }

    pub fn sorted(self, stack: Stack) -> Vec<Face> {
        let mut faces: Vec<Face> = self.faces(stack).collect();
        faces.sort_unstable();
        faces
    }

    /// Every place of a zone, with the faces of its face-down cards too.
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
    pub fn xray(self, chance: &'a mut Chance, follow: Option<FollowedCard>) -> Live<'a> {
        Live::new(self.0, chance).recorded_by(true, follow)
    }
}

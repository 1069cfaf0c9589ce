//! Dealing, drawing and playing: what is done to the stacks between protocol runs.

use super::chance::Chance;
use super::layout::{Counts, Layout};
use super::place::Stack;
use super::trail::{Move, Trail};
use crate::cards::Face;

/// It can show a stack's cards, so only the [`Owner`](super::Owner) hands one out.
pub(crate) struct Dealer<'a> {
    pub(super) layout: &'a mut Layout,
    pub(super) chance: &'a mut Chance,
    pub(super) trail: Option<&'a mut Trail>,
}

/// The methods that every turn calls are forced inline, or a `Dealer` would be built in memory for
/// each move.
impl Dealer<'_> {
    pub fn counts(&self) -> Counts<'_> {
        Counts(self.layout)
    }

    #[inline]
    pub fn shuffle(&mut self, stack: Stack) {
        self.chance.shuffle(self.layout.stack_mut(stack));
        self.trail.iter_mut().for_each(|trail| trail.lose_track_of(stack));
    }

    /// Moves the card at a place in a stack to the top, face down.
    pub fn raise(&mut self, stack: Stack, place: usize) {
        self.layout.stack_mut(stack)[place..].rotate_left(1);
    }

    /// Shows everyone the top `count` cards of a stack, and leaves them there.
    #[inline]
    pub fn show(&self, stack: Stack, count: usize) -> Vec<Face> {
        self.layout.stack(stack).iter().rev().take(count).map(|card| card.0.peek()).collect()
    }

    /// Moves up to `count` cards from the top of one stack to another.
    #[inline]
    pub fn pass(&mut self, from: Stack, to: Stack, count: usize) {
        self.note(from, to, count);
        if let Ok([from, to]) = self.layout.stacks.get_disjoint_mut([from.index(), to.index()]) {
            to.extend(from.drain(from.len().saturating_sub(count)..));
        }
    }

    #[inline(always)]
    pub fn pass_all(&mut self, from: Stack, to: Stack) {
        self.note(from, to, usize::MAX);
        while let Some(card) = self.layout.stack_mut(from).pop() {
            self.layout.stack_mut(to).push(card);
        }
    }

    #[inline(always)]
    pub fn pass_top(&mut self, from: Stack, to: Stack) {
        self.note(from, to, 1);
        if let Some(card) = self.layout.stack_mut(from).pop() {
            self.layout.stack_mut(to).push(card);
        }
    }

    #[inline(always)]
    fn note(&mut self, from: Stack, to: Stack, most: usize) {
        if let Some(trail) = &mut self.trail {
            let cards = most.min(self.layout.stack(from).len());
            trail.add(std::iter::repeat_n(Move::new(from, to), cards));
        }
    }
}

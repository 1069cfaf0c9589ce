//! Where cards went, as anyone at the table could watch. It never holds a face.

use rustc_hash::FxHashMap;

use super::place::{Place, Spot, Stack, Zone};

/// One card's way from one place to another.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Move {
    pub from: Place,
    pub to: Place,
    /// The shuffle that it went through. The card that arrives is then any of those that left.
    pub mixed: Option<Envelope>,
}

/// What a card is wrapped in for a shuffle. Envelopes are numbered as they lay before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Envelope {
    pub zone: Zone,
    pub number: usize,
}

impl Move {
    pub fn new(from: impl Into<Place>, to: impl Into<Place>) -> Self {
        Self { from: from.into(), to: to.into(), mixed: None }
    }
}

/// Joins moves up, so that each card has one: from where it first lay to where it lies now.
#[derive(Clone, Debug, Default)]
pub(crate) struct Trail {
    moves: Vec<Move>,
    /// Which move brought the card that lies in each place.
    at: FxHashMap<Spot, usize>,
    on: FxHashMap<Stack, Vec<usize>>,
}

impl Trail {
    /// Adds moves that are made at the same time.
    #[cold]
    pub fn add(&mut self, moves: impl IntoIterator<Item = Move>) {
        let lifted: Vec<usize> = moves.into_iter().map(|next| self.continue_with(next)).collect();
        for index in lifted {
            match self.moves[index].to {
                Place::Spot(spot) => _ = self.at.insert(spot, index),
                Place::Stack(stack) => self.on.entry(stack).or_default().push(index),
                Place::Supply => {}
            }
        }
    }

    fn continue_with(&mut self, next: Move) -> usize {
        let earlier = match next.from {
            Place::Spot(spot) => self.at.remove(&spot),
            Place::Stack(stack) => self.on.get_mut(&stack).and_then(Vec::pop),
            Place::Supply => None,
        };
        let Some(index) = earlier else {
            self.moves.push(next);
            return self.moves.len() - 1;
        };
        let so_far = &mut self.moves[index];
        (so_far.to, so_far.mixed) = (next.to, so_far.mixed.or(next.mixed));
        index
    }

    /// After a stack has been shuffled, a card that leaves it must not be joined to one that came
    /// to it.
    pub(super) fn lose_track_of(&mut self, stack: Stack) {
        self.on.remove(&stack);
    }

    /// Takes the moves out, less those of cards that are back where they were, unshuffled.
    pub fn take(&mut self) -> Vec<Move> {
        let mut moves = std::mem::take(self).moves;
        moves.retain(|it| it.from != it.to || it.mixed.is_some() && it.to.spot().is_some());
        moves
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_card_that_moves_twice_has_one_move_and_a_swap_undone_has_none() {
        let [a, b] = [0, 1].map(|pile| Zone::Bench.at(pile, 0));
        let mut trail = Trail::default();
        (0..2).for_each(|_| trail.add([Move::new(a, b), Move::new(b, a)]));
        trail.add([Move::new(a, Stack::Hand(0))]);
        trail.add([Move::new(Stack::Hand(0), Stack::Board)]);
        assert_eq!(trail.take(), [Move::new(a, Stack::Board)]);
    }

    #[test]
    fn no_card_is_followed_through_a_shuffled_deck() {
        let moves = [Move::new(Stack::Board, Stack::Deck), Move::new(Stack::Deck, Stack::Hand(1))];
        let mut trail = Trail::default();
        trail.add([moves[0]]);
        trail.lose_track_of(Stack::Deck);
        trail.add([moves[1]]);
        assert_eq!(trail.take(), moves);
    }
}

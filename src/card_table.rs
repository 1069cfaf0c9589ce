//! The library's public API: the card selection, on any card type.

use crate::cards::Face;
use crate::protocol::{IfNone, Protocol, Selection};
use crate::table::{Chance, FaceDown, Holding, Owner, Stack};

/// Hands of face-down cards, from which the paper's protocol selects.
///
/// A deck counts as one more hand. Cards that have been selected leave the table.
pub struct CardTable<T> {
    /// The table holds a number for each card; this says what is printed on it.
    printed: Vec<Option<T>>,
    hands: usize,
    owner: Owner,
    chance: Chance,
}

/// The result of one selection, and what it cost.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Selected<T> {
    /// The selected card, or `None` if the hand held no valid one.
    pub card: Option<T>,
    /// Shuffles made, not counting the clean-up's: four more than the hand had cards.
    pub shuffles: usize,
    /// Helper cards used: 3k + 4 with k cards on the table.
    pub helper_cards: usize,
}

/// Why a [`CardTable`] refused a request.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// There are more than 1,000 hands or 10,000 cards.
    #[error("a table holds at most {} hands and {} cards", Face::MOST_THETAS, Face::MOST_CUSTOM)]
    TooLarge,
    /// No hand has this index.
    #[error("there is no hand {0}")]
    NoSuchHand(usize),
}

impl<T> CardTable<T> {
    /// Lays the hands face down. One seed gives one outcome, within one version of this crate.
    ///
    /// # Errors
    /// [`Error::TooLarge`] if the table has no room for them.
    pub fn new(hands: Vec<Vec<T>>, seed: u64) -> Result<Self, Error> {
        let cards: usize = hands.iter().map(Vec::len).sum();
        if hands.len() > Face::MOST_THETAS || cards > Face::MOST_CUSTOM {
            return Err(Error::TooLarge);
        }
        let mut faces = (0..).map(Face::custom);
        let dealt: Vec<Vec<Face>> =
            hands.iter().map(|hand| faces.by_ref().take(hand.len()).collect()).collect();
        Ok(Self {
            hands: hands.len(),
            printed: hands.into_iter().flatten().map(Some).collect(),
            owner: Owner::dealt(&dealt),
            chance: Chance::new(seed),
        })
    }

    /// The backs of a hand's cards, or `None` if there is no such hand.
    pub fn hand(&self, hand: usize) -> Option<&[FaceDown]> {
        (hand < self.hands).then(|| self.owner.backs(Stack::Hand(hand)))
    }

    /// Runs the card selection: takes one valid card from a hand, each equally likely.
    ///
    /// `is_valid` is asked about every card on the table, in the shuffled order in which step 5
    /// shows them, so it learns nothing about who holds which.
    ///
    /// # Errors
    /// [`Error::NoSuchHand`] if `hand` is out of range.
    pub fn select(
        &mut self,
        hand: usize,
        is_valid: impl Fn(&T) -> bool,
    ) -> Result<Selected<T>, Error> {
        if hand >= self.hands {
            return Err(Error::NoSuchHand(hand));
        }
        let holding =
            |offset: usize| self.owner.counts().holding(Stack::Hand((hand + offset) % self.hands));
        let owners: Vec<Holding> = (0..self.hands).map(holding).collect();
        let index = |face: Face| face.after(Face::custom(0));

        let mut run = self.owner.live(&mut self.chance).unwatched();
        Selection {
            owners: &owners,
            protocol: Protocol::Paper,
            if_none: IfNone::Report,
            show: true,
        }
        .uniform(&mut run, |face| self.printed[index(face)].as_ref().is_some_and(&is_valid));
        let face = run.take_chosen(Stack::Board).face();
        Ok(Selected {
            card: face.and_then(|face| self.printed[index(face)].take()),
            shuffles: run.tally().shuffles as usize,
            helper_cards: run.tally().helpers as usize,
        })
    }

    /// Ends the game and turns every hand face up.
    pub fn into_hands(mut self) -> Vec<Vec<T>> {
        let open = |hand: usize| {
            let faces = self.owner.peek().faces(Stack::Hand(hand));
            faces.filter_map(|face| self.printed[face.after(Face::custom(0))].take()).collect()
        };
        (0..self.hands).map(open).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_hand_can_be_played_out_in_turn() {
        let mut table = CardTable::new(vec![vec![1, 2], vec![3, 4, 6], vec![]], 5).unwrap();
        let mut even = || table.select(1, |card| card % 2 == 0).unwrap().card;
        let mut played = [even(), even(), even()];
        played[..2].sort();
        assert_eq!(played, [Some(4), Some(6), None]);
        assert_eq!(table.select(2, |_| true).unwrap().card, None);
        let mut hands = table.into_hands();
        hands[0].sort();
        assert_eq!(hands, [vec![1, 2], vec![3], vec![]]);
    }

    #[test]
    fn bad_requests_are_errors() {
        let mut table = CardTable::new(vec![vec![(); 3]], 0).unwrap();
        assert_eq!(table.select(1, |_| true), Err(Error::NoSuchHand(1)));
        assert!(table.hand(1).is_none());
        assert!(CardTable::new(vec![vec![(); 10_001]], 0).is_err_and(|it| it == Error::TooLarge));
    }
}

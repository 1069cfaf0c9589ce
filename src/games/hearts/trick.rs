//! One trick, and what its cards are worth.

use crate::cards::{FaceSet, PlayingCard, Suit};
use crate::games::Seat;

pub(super) const PLAYERS: usize = 4;
pub(super) const QUEEN_OF_SPADES: PlayingCard = PlayingCard::new(12, Suit::Spades);

pub(super) fn point_cards() -> FaceSet {
    Suit::Hearts.cards() | FaceSet::of(QUEEN_OF_SPADES)
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Trick {
    pub leader: Seat,
    /// By seat.
    pub cards: [Option<PlayingCard>; PLAYERS],
}

impl Trick {
    pub fn led_by(leader: Seat) -> Self {
        Self { leader, cards: [None; PLAYERS] }
    }

    pub fn played(&self) -> usize {
        self.cards.iter().flatten().count()
    }

    pub fn suit(&self) -> Option<Suit> {
        self.cards[self.leader].map(PlayingCard::suit)
    }

    /// The highest card of the suit led so far, and who played it.
    pub fn winning(&self) -> Option<(Seat, PlayingCard)> {
        let played = (0..PLAYERS).filter_map(|seat| Some((seat, self.cards[seat]?)));
        let following = played.filter(|(_, card)| Some(card.suit()) == self.suit());
        following.max_by_key(|(_, card)| card.rank_ace_high())
    }

    pub fn points(&self) -> u32 {
        let points = |&card: &PlayingCard| match card {
            QUEEN_OF_SPADES => 13,
            _ => u32::from(card.suit() == Suit::Hearts),
        };
        self.cards.iter().flatten().map(points).sum()
    }
}

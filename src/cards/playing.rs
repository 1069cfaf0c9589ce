//! The standard 52 cards: `AS`, `TD`, `7H`.

use std::fmt;

use super::{Face, FaceSet};

/// Black and red alternate, so that a sorted hand is easy to read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Suit {
    Clubs,
    Diamonds,
    Spades,
    Hearts,
}

impl Suit {
    pub const ALL: [Self; 4] = [Self::Clubs, Self::Diamonds, Self::Spades, Self::Hearts];

    fn letter(self) -> char {
        ['C', 'D', 'S', 'H'][self as usize]
    }

    pub fn symbol(self) -> char {
        ['♣', '♦', '♠', '♥'][self as usize]
    }

    pub fn singular(self) -> &'static str {
        ["club", "diamond", "spade", "heart"][self as usize]
    }

    pub fn is_red(self) -> bool {
        matches!(self, Self::Diamonds | Self::Hearts)
    }

    pub fn cards(self) -> FaceSet {
        FaceSet::from_bits(0x1fff << (13 * self as u32))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PlayingCard(u8);

const RANKS: &[u8; 13] = b"23456789TJQKA";

impl PlayingCard {
    /// An ace is rank 1 or 14, whichever the caller counts it as.
    pub const fn new(rank: u8, suit: Suit) -> Self {
        Self(suit as u8 * 13 + (rank + 11) % 13)
    }

    pub const fn face(self) -> Face {
        Face::from_code(Face::FIRST_PLAYING.code() + self.0 as u16)
    }

    pub fn suit(self) -> Suit {
        Suit::ALL[usize::from(self.0 / 13) % 4]
    }

    /// From 2 to 14.
    pub fn rank_ace_high(self) -> u8 {
        self.0 % 13 + 2
    }

    /// From 1 to 13.
    pub fn rank_ace_low(self) -> u8 {
        (self.0 + 1) % 13 + 1
    }

    /// The four cards of this one's rank.
    pub fn rank_mates(self) -> FaceSet {
        FaceSet::from_bits((1 | 1 << 13 | 1 << 26 | 1 << 39) << (self.0 % 13))
    }

    fn rank_letter(self) -> char {
        RANKS[usize::from(self.0 % 13)].into()
    }

    pub fn rank_label(self) -> String {
        match self.rank_letter() {
            'T' => "10".into(),
            letter => letter.into(),
        }
    }

    pub(super) fn parse(upper: &str) -> Option<Self> {
        let (rank, suit) = match *upper.as_bytes() {
            [b'1', b'0', suit] => (b'T', suit),
            [rank, suit] => (rank, suit),
            _ => return None,
        };
        let rank = RANKS.iter().position(|&known| known == rank)?;
        let suit = Suit::ALL.into_iter().find(|known| known.letter() == char::from(suit))?;
        Some(Self::new(rank as u8 + 2, suit))
    }
}

impl From<Face> for PlayingCard {
    fn from(face: Face) -> Self {
        Self(face.index())
    }
}

impl From<PlayingCard> for Face {
    fn from(card: PlayingCard) -> Self {
        card.face()
    }
}

impl fmt::Display for PlayingCard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.rank_letter(), self.suit().letter())
    }
}

//! What is printed on a card, in fourteen bits.

use codes::*;

/// The front of any card. Whoever holds a `Face` has seen it.
///
/// All decks share one small code, so that the table needs no generics and a column of four cards
/// fits in one word.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Face(u16);

/// Where each kind of face starts among the codes.
pub(super) mod codes {
    pub const PLAYING: u16 = 64;
    pub const TILE: u16 = 128;
    pub const ALPHA: u16 = 192;
    pub const BETA: u16 = 193;
    pub const CLUB: u16 = 194;
    pub const HEART: u16 = 195;
    pub const TOKEN: u16 = 196;
    pub const SPADE: u16 = 200;
    pub const DIAMOND: u16 = 201;
    /// Counted from the minus sign, which comes just before the digits in ASCII.
    pub const SIGN: u16 = 202;
    pub const THETA: u16 = 256;
    pub const NUMBER: u16 = 1280;
    pub const DUEL: u16 = 2304;
    pub const CUSTOM: u16 = 4096;
}

impl Face {
    pub const FIRST_UNO: Self = Self(0);
    pub const FIRST_PLAYING: Self = Self(PLAYING);
    pub const FIRST_TILE: Self = Self(TILE);
    pub const ALPHA: Self = Self(ALPHA);
    pub const BETA: Self = Self(BETA);
    pub const CLUB: Self = Self(CLUB);
    pub const HEART: Self = Self(HEART);
    pub const SPADE: Self = Self(SPADE);
    pub const DIAMOND: Self = Self(DIAMOND);
    pub const MOST_THETAS: usize = 1000;
    pub const MOST_CUSTOM: usize = 10_000;

    pub const fn from_code(code: u16) -> Self {
        Self(code)
    }

    pub const fn code(self) -> u16 {
        self.0
    }

    /// The place of a game card within its own deck.
    pub const fn index(self) -> u8 {
        (self.0 % 64) as u8
    }

    /// `sign` is an ASCII digit or `-`.
    pub const fn sign(sign: u8) -> Self {
        Self(SIGN + (sign - b'-') as u16)
    }

    pub const fn theta(index: usize) -> Self {
        Self(THETA + index as u16)
    }

    pub const fn number(index: usize) -> Self {
        Self(NUMBER + index as u16)
    }

    pub const fn duel(index: usize) -> Self {
        Self(DUEL + index as u16)
    }

    pub const fn custom(index: usize) -> Self {
        Self(CUSTOM + index as u16)
    }

    /// How far this face is from `first`, the first of a numbered series such as the θ cards.
    pub const fn after(self, first: Self) -> usize {
        self.0.wrapping_sub(first.0) as usize
    }

    /// The pair that encodes a bit: ♣♥ is 0 and ♥♣ is 1.
    pub const fn pair(bit: bool) -> [Self; 2] {
        [Self(ALPHA + bit as u16), Self(BETA - bit as u16)]
    }

    pub const fn is_helper(self) -> bool {
        self.0 >= ALPHA && self.0 < CUSTOM
    }
}

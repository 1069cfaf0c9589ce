//! Which card a face is.

use super::face::codes::*;
use super::{Colour, Face, PlayingCard, Tile, UnoCard};

/// A face, decoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Uno(UnoCard),
    Playing(PlayingCard),
    Tile(Tile),
    /// The paper's α and β, of which a mark is made. People are shown them as ♣ and ♥.
    Alpha,
    Beta,
    Club,
    Heart,
    Spade,
    Diamond,
    /// A digit or the minus sign of an announced number.
    Sign(char),
    Token(Colour),
    /// θ, counted from zero like the three below.
    Theta(usize),
    Number(usize),
    Duel(usize),
    /// A card of a library user's own type.
    Custom(usize),
}

impl Face {
    pub const fn token(colour: Colour) -> Self {
        Self::from_code(TOKEN + colour as u16)
    }

    pub fn kind(self) -> Kind {
        let from = |first: u16| usize::from(self.code() - first);
        match self.code() {
            ..PLAYING => Kind::Uno(self.into()),
            PLAYING..TILE => Kind::Playing(self.into()),
            TILE..ALPHA => Kind::Tile(self.into()),
            ALPHA => Kind::Alpha,
            BETA => Kind::Beta,
            CLUB => Kind::Club,
            HEART => Kind::Heart,
            TOKEN..SPADE => Kind::Token(Colour::ALL[from(TOKEN)]),
            SPADE => Kind::Spade,
            DIAMOND => Kind::Diamond,
            SIGN..THETA => Kind::Sign((b'-' + from(SIGN) as u8).into()),
            THETA..NUMBER => Kind::Theta(from(THETA)),
            NUMBER..DUEL => Kind::Number(from(NUMBER)),
            DUEL..CUSTOM => Kind::Duel(from(DUEL)),
            CUSTOM.. => Kind::Custom(from(CUSTOM)),
        }
    }
}

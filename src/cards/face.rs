//! What is printed on a card, in fourteen bits.

use std::fmt;

use super::{Colour, PlayingCard, Tile, UnoCard};

/// The front of any card. Whoever holds a `Face` has seen it.
///
/// One small code for all decks keeps the table free of generics and a column in one word.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Face(u16);

/// A face, decoded.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Uno(UnoCard),
    Playing(PlayingCard),
    Tile(Tile),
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

const PLAYING: u16 = 64;
const TILE: u16 = 128;
const ALPHA: u16 = 192;
const BETA: u16 = 193;
const CLUB: u16 = 194;
const HEART: u16 = 195;
const TOKEN: u16 = 196;
const SPADE: u16 = 200;
const DIAMOND: u16 = 201;
/// Counted from the minus sign, which comes just before the digits in ASCII.
const SIGN: u16 = 202;
const THETA: u16 = 256;
const NUMBER: u16 = 1280;
const DUEL: u16 = 2304;
const CUSTOM: u16 = 4096;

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

    pub const fn token(colour: Colour) -> Self {
        Self(TOKEN + colour as u16)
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

    /// The pair that encodes a bit: αβ is 0 and βα is 1.
    pub const fn pair(bit: bool) -> [Self; 2] {
        [Self(ALPHA + bit as u16), Self(BETA - bit as u16)]
    }

    pub const fn is_helper(self) -> bool {
        self.0 >= ALPHA && self.0 < CUSTOM
    }

    pub fn kind(self) -> Kind {
        let from = |first: u16| usize::from(self.0 - first);
        match self.0 {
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

    /// The face as people read it. `Display` gives the ASCII notation.
    pub fn label(self) -> String {
        match self.kind() {
            Kind::Playing(card) => format!("{}{}", card.rank_label(), card.suit().symbol()),
            Kind::Alpha => "α".into(),
            Kind::Beta => "β".into(),
            Kind::Club => "♣".into(),
            Kind::Heart => "♥".into(),
            Kind::Spade => "♠".into(),
            Kind::Diamond => "♦".into(),
            Kind::Token(colour) => colour.letter().into(),
            Kind::Theta(index) => format!("θ{}", index + 1),
            Kind::Number(index) => format!("#{}", index + 1),
            _ => self.to_string(),
        }
    }
}

impl fmt::Display for Face {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            Kind::Uno(card) => card.fmt(f),
            Kind::Playing(card) => card.fmt(f),
            Kind::Tile(tile) => tile.fmt(f),
            Kind::Alpha => f.write_str("a"),
            Kind::Beta => f.write_str("b"),
            Kind::Club => f.write_str("C"),
            Kind::Heart => f.write_str("H"),
            Kind::Spade => f.write_str("S"),
            Kind::Diamond => f.write_str("D"),
            Kind::Sign(sign) => sign.fmt(f),
            Kind::Token(colour) => write!(f, "c{}", colour.letter()),
            Kind::Theta(index) => write!(f, "t{}", index + 1),
            Kind::Number(index) => write!(f, "n{}", index + 1),
            Kind::Duel(index) => write!(f, "d{}", index + 1),
            Kind::Custom(index) => write!(f, "x{}", index + 1),
        }
    }
}

impl fmt::Debug for Face {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl serde::Serialize for Face {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Sentences carry a card as one private-use character, which a screen draws in the card's colour.
const FIRST_CHIP: u32 = 0xf0000;

impl Face {
    pub fn chip(self) -> char {
        char::from_u32(FIRST_CHIP + u32::from(self.0)).unwrap_or('?')
    }

    pub fn from_chip(chip: char) -> Option<Self> {
        u16::try_from(u32::from(chip).checked_sub(FIRST_CHIP)?).ok().map(Self)
    }
}

/// A sentence with its chips written out.
pub(crate) fn spell(text: &str) -> String {
    text.chars().map(|c| Face::from_chip(c).map_or_else(|| c.into(), Face::label)).collect()
}

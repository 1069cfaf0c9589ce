//! UNO cards: `7R`, `SY`, `RG`, `+B`, `W`, `D`.

use std::fmt;

use super::{Face, FaceSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Colour {
    Red,
    Yellow,
    Green,
    Blue,
}

impl Colour {
    pub const ALL: [Self; 4] = [Self::Red, Self::Yellow, Self::Green, Self::Blue];

    pub fn letter(self) -> char {
        ['R', 'Y', 'G', 'B'][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["red", "yellow", "green", "blue"][self as usize]
    }

    pub fn from_letter(letter: char) -> Option<Self> {
        Self::ALL.into_iter().find(|colour| colour.letter() == letter.to_ascii_uppercase())
    }

    pub fn cards(self) -> FaceSet {
        FaceSet::from_bits(0x1fff << (13 * self as u32))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Symbol {
    Number(u8),
    Skip,
    Reverse,
    DrawTwo,
    Wild,
    DrawFour,
}

impl Symbol {
    pub fn name(self) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Skip => "Skip".into(),
            Self::Reverse => "Reverse".into(),
            Self::DrawTwo => "+2".into(),
            Self::Wild => "Wild".into(),
            Self::DrawFour => "+4".into(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct UnoCard(u8);

const SYMBOLS: &[u8; 13] = b"0123456789SR+";
const ONE_OF_EACH_COLOUR: u64 = 1 | 1 << 13 | 1 << 26 | 1 << 39;

impl UnoCard {
    pub const WILD: Self = Self(52);
    pub const DRAW_FOUR: Self = Self(53);
    pub const BLACK: FaceSet = FaceSet::from_bits(0b11 << 52);
    /// Every +2, and the +4.
    pub const DRAWING: FaceSet = FaceSet::from_bits(ONE_OF_EACH_COLOUR << 12 | 1 << 53);

    /// `None` for a black card.
    pub fn colour(self) -> Option<Colour> {
        Colour::ALL.get(usize::from(self.0 / 13)).copied()
    }

    pub fn symbol(self) -> Symbol {
        match (self, self.0 % 13) {
            (Self::WILD, _) => Symbol::Wild,
            (Self::DRAW_FOUR, _) => Symbol::DrawFour,
            (_, 10) => Symbol::Skip,
            (_, 11) => Symbol::Reverse,
            (_, 12) => Symbol::DrawTwo,
            (_, number) => Symbol::Number(number),
        }
    }

    /// The cards that bear this card's number or symbol, itself included.
    pub fn same_symbol(self) -> FaceSet {
        match self.colour() {
            Some(_) => FaceSet::from_bits(ONE_OF_EACH_COLOUR << (self.0 % 13)),
            None => FaceSet::of(self),
        }
    }

    pub(super) fn copies(self) -> usize {
        match self.symbol() {
            Symbol::Number(0) => 1,
            Symbol::Wild | Symbol::DrawFour => 4,
            _ => 2,
        }
    }

    pub(super) fn parse(upper: &str) -> Option<Self> {
        match *upper.as_bytes() {
            [b'W'] => Some(Self::WILD),
            [b'D'] => Some(Self::DRAW_FOUR),
            [symbol, colour] => {
                let symbol = SYMBOLS.iter().position(|&known| known == symbol)?;
                Some(Self(Colour::from_letter(colour.into())? as u8 * 13 + symbol as u8))
            }
            _ => None,
        }
    }
}

impl From<Face> for UnoCard {
    fn from(face: Face) -> Self {
        Self(face.index())
    }
}

impl From<UnoCard> for Face {
    fn from(card: UnoCard) -> Self {
        Self::from_code(Self::FIRST_UNO.code() + u16::from(card.0))
    }
}

impl fmt::Display for UnoCard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.colour() {
            Some(colour) => {
                write!(f, "{}{}", char::from(SYMBOLS[usize::from(self.0 % 13)]), colour.letter())
            }
            None => f.write_str(if *self == Self::WILD { "W" } else { "D" }),
        }
    }
}

//! Faces written down: in ASCII notation, as people read them, and within sentences.

use std::fmt;

use super::{Face, Kind};

impl Face {
    /// The face as people read it. `Display` gives the ASCII notation.
    pub fn label(self) -> String {
        match self.kind() {
            Kind::Playing(card) => format!("{}{}", card.rank_label(), card.suit().symbol()),
            Kind::Club | Kind::Alpha => "♣".into(),
            Kind::Heart | Kind::Beta => "♥".into(),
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

/// A *chip* is a card inside a sentence, stored as one private-use character. A screen draws it in
/// the card's colours, and [`expand_chips`] makes plain text of it.
const FIRST_CHIP: u32 = 0xf0000;

impl Face {
    pub fn chip(self) -> char {
        char::from_u32(FIRST_CHIP + u32::from(self.code())).unwrap_or('?')
    }

    pub fn from_chip(chip: char) -> Option<Self> {
        u16::try_from(u32::from(chip).checked_sub(FIRST_CHIP)?).ok().map(Self::from_code)
    }
}

/// A sentence with its chips written out.
pub(crate) fn expand_chips(text: &str) -> String {
    text.chars().map(|c| Face::from_chip(c).map_or_else(|| c.into(), Face::label)).collect()
}

/// Cards in ASCII notation, separated by spaces.
pub(crate) fn notation(faces: &[Face]) -> String {
    faces.iter().map(Face::to_string).collect::<Vec<_>>().join(" ")
}

/// Cards as they are shown to people, separated by spaces.
pub(crate) fn labels(faces: &[Face]) -> String {
    faces.iter().map(|face| face.label()).collect::<Vec<_>>().join(" ")
}

/// Cards within a sentence, separated by spaces.
pub(crate) fn chips(faces: impl Iterator<Item = Face>) -> String {
    faces.map(|face| String::from(face.chip())).collect::<Vec<_>>().join(" ")
}

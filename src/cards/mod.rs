//! Card faces and their notation.

mod face;
mod kind;
mod playing;
mod set;
mod tile;
mod uno;
mod writing;

pub(crate) use face::Face;
pub(crate) use kind::Kind;
pub(crate) use playing::{PlayingCard, Suit};
pub(crate) use set::FaceSet;
pub(crate) use tile::Tile;
pub(crate) use uno::{Colour, Symbol, UnoCard};
pub(crate) use writing::{chips, expand_chips, labels, notation};

/// A kind of deck that games are played with.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Pack {
    Uno,
    Playing,
    Tiles,
}

#[derive(Debug, thiserror::Error)]
#[error("unknown card {text:?}: write cards like {examples}")]
pub(crate) struct UnknownCard {
    text: String,
    examples: &'static str,
}

impl Pack {
    /// Each different face once, in the order in which a hand is shown.
    pub fn faces(self) -> impl Iterator<Item = Face> {
        self.among(FaceSet::ALL)
    }

    /// The faces of a set, in the same order.
    pub fn among(self, set: FaceSet) -> impl Iterator<Item = Face> {
        let (first, count): (Face, u16) = match self {
            Self::Uno => (Face::FIRST_UNO, 54),
            Self::Playing => (Face::FIRST_PLAYING, 52),
            Self::Tiles => (Face::FIRST_TILE, 28),
        };
        let indices = (set & FaceSet::from_bits((1 << count) - 1)).indices();
        indices.map(move |index| Face::from_code(first.code() + index as u16))
    }

    pub fn copies(self, face: Face) -> usize {
        match self {
            Self::Uno => UnoCard::from(face).copies(),
            Self::Playing | Self::Tiles => 1,
        }
    }

    /// The whole deck, copies included.
    pub fn cards(self) -> Vec<Face> {
        let mut cards = Vec::with_capacity(108);
        for face in self.faces() {
            cards.extend(std::iter::repeat_n(face, self.copies(face)));
        }
        cards
    }

    /// Takes `cards` out of what is left of a deck, or names the one that is asked for too often.
    pub fn take(self, deck: &mut Vec<Face>, cards: &[Face]) -> Result<(), String> {
        for &card in cards {
            let index = deck.iter().position(|&left| left == card);
            deck.remove(index.ok_or_else(|| {
                format!("too many of {card}: the deck has only {}", self.copies(card))
            })?);
        }
        Ok(())
    }

    pub fn noun(self) -> &'static str {
        if self == Self::Tiles { "tile" } else { "card" }
    }

    /// What the undealt cards are called.
    pub fn stock(self) -> &'static str {
        if self == Self::Tiles { "boneyard" } else { "deck" }
    }

    pub fn parse(self, text: &str) -> Result<Face, UnknownCard> {
        let upper = text.to_ascii_uppercase();
        let (face, examples) = match self {
            Self::Uno => (UnoCard::parse(&upper).map(Face::from), "7R, SY, RG, +B, W or D"),
            Self::Playing => (PlayingCard::parse(&upper).map(Face::from), "AS, 7H or TD"),
            Self::Tiles => (Tile::parse(&upper).map(Face::from), "0-3 or 5-6"),
        };
        face.ok_or_else(|| UnknownCard { text: text.to_owned(), examples })
    }

    /// Reads cards separated by spaces or commas.
    pub fn parse_all(self, text: &str) -> Result<Vec<Face>, UnknownCard> {
        words(text).map(|word| self.parse(word)).collect()
    }
}

/// The words of a list that is written with spaces or commas.
pub(crate) fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decks_have_their_sizes() {
        let sizes = [Pack::Uno, Pack::Playing, Pack::Tiles].map(|pack| pack.cards().len());
        assert_eq!(sizes, [108, 52, 28]);
    }

    #[test]
    fn every_face_reads_back_in_either_case() {
        for pack in [Pack::Uno, Pack::Playing, Pack::Tiles] {
            for face in pack.faces() {
                assert_eq!(pack.parse(&face.to_string()).unwrap(), face);
                assert_eq!(pack.parse(&face.to_string().to_lowercase()).unwrap(), face);
            }
        }
    }

    #[test]
    fn other_spellings_are_read() {
        assert_eq!(notation(&Pack::Playing.parse_all("10d, as").unwrap()), "TD AS");
        assert_eq!(notation(&Pack::Tiles.parse_all("6-5").unwrap()), "5-6");
    }

    #[test]
    fn near_misses_are_refused() {
        for text in ["", "7", "7X", "WR", "10R", "é", "7RR"] {
            assert!(Pack::Uno.parse(text).is_err(), "{text}");
        }
        assert!(Pack::Tiles.parse("5-7").is_err());
        assert!(Pack::Playing.parse("1S").is_err());
    }
}

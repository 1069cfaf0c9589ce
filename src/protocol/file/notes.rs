//! What a player remembers of a coin or a look, for a later private move.
//!
//! A note is kept as one more card at the end of the row, with the number for its face. So a KWH
//! state needs nothing special for notes. A coin or a challenge likewise "shows" such a card.

use crate::cards::{Face, Kind};

/// The largest number that a coin may show.
pub(super) const LARGEST_NOTED: usize = 999;
/// Sets of notes are kept as the bits of a `u128`.
pub(super) const MOST_NOTES: usize = 100;

/// An empty place, or a note that holds no number.
pub(crate) const NOTHING: Face = Face::custom(LARGEST_NOTED + 1);

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Note {
    pub player: usize,
    pub name: String,
    /// The used protocols that it belongs to, which have names of their own.
    pub(super) within: Vec<String>,
}

pub(crate) fn noted(number: usize) -> Face {
    Face::custom(number)
}

pub(crate) fn number_on(card: Face) -> Option<usize> {
    match card.kind() {
        Kind::Custom(number) if card != NOTHING => Some(number),
        _ => None,
    }
}

/// A note's number among those that are `known`, to which it is added if it is new.
pub(super) fn number_of(note: Note, known: &mut Vec<Note>) -> Result<usize, String> {
    match known.iter().position(|it| *it == note) {
        Some(number) => Ok(number),
        None if known.len() == MOST_NOTES => {
            Err(format!("coins and looks may have at most {MOST_NOTES} names; use some again"))
        }
        None => {
            known.push(note);
            Ok(known.len() - 1)
        }
    }
}

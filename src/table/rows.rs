//! What the cards of a pile are for, from the top down.

use super::place::Zone;

/// One row of a zone's piles. A step names them, so that a screen can label what it draws.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RowKind {
    /// A card of the game.
    Card,
    /// The helper card that says whose it is.
    Tag,
    /// The marker of a ticket's tier.
    Tier,
    /// The number card that says what a ticket stands for.
    Number,
    /// A duel's marker, and the card that decides it.
    Duel,
    /// All the pairs that lie below.
    Marks,
    ColourToken,
    /// Cards with no fixed role, such as a protocol file's.
    Loose,
}

impl RowKind {
    /// How many cards of a pile it takes. `None` for all that are left.
    pub fn cards(self) -> Option<usize> {
        match self {
            Self::Marks | Self::Loose => None,
            Self::Duel => Some(2),
            Self::Card | Self::Tag | Self::Tier | Self::Number | Self::ColourToken => Some(1),
        }
    }
}

/// A zone's rows, from the step that names them until another does.
pub(crate) type ZoneRows = (Zone, &'static [RowKind]);

//! The moves of a save. Their names and fields are a part of its format.

use serde::{Deserialize, Serialize};

use super::JournalEntry;
use crate::cards::{Face, Pack, notation};
use crate::games::{Event, Seat};

/// One event with its hidden cards, so that replaying it needs no random stream.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum SavedMove {
    Deal(Vec<String>),
    Open(String),
    First(Seat),
    Holds(Seat, bool),
    Play(Seat, String),
    Decline(Seat),
    Pass(Seat),
    Choose(Seat, String),
    Draw(Seat, String),
    Refill(),
    Aside(Seat, String),
    Exchange(),
    Show(Seat),
    Set(Seat, String),
    Take(Seat, String),
}

impl SavedMove {
    /// For finding the line of a move in a file.
    pub const NAMES: &[&str] = &[
        "Deal", "Open", "First", "Holds", "Play", "Decline", "Pass", "Choose", "Draw", "Refill",
        "Aside", "Exchange", "Show", "Set", "Take",
    ];

    pub fn of(entry: &JournalEntry, pack: Pack) -> Self {
        let card = || notation(entry.card().as_slice());
        match entry.event {
            Event::Dealt => Self::Deal(entry.cards.iter().map(|hand| notation(hand)).collect()),
            Event::Opened(card) => Self::Open(card.to_string()),
            Event::First(seat) => Self::First(seat),
            Event::Answered { seat, holds, .. } => Self::Holds(seat, holds),
            Event::Played { seat, card } => Self::Play(seat, card.to_string()),
            Event::PlayedSet { seat, cards } | Event::Paired { seat, cards } => {
                Self::Set(seat, notation(&pack.among(cards).collect::<Vec<Face>>()))
            }
            Event::Took { seat, .. } => Self::Take(seat, card()),
            Event::Declined { seat } | Event::NoPair { seat } => Self::Decline(seat),
            Event::Passed { seat } => Self::Pass(seat),
            Event::Chose { seat, choice } => Self::Choose(seat, choice.word()),
            Event::Drew { seat, .. } => Self::Draw(seat, card()),
            Event::Refilled => Self::Refill(),
            Event::SetAside { seat } => Self::Aside(seat, card()),
            Event::Exchanged(_) => Self::Exchange(),
            Event::Showed { seat, .. } => Self::Show(seat),
        }
    }
}

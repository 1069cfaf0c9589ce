//! What a game asks of the table and the players.

use super::{Choice, End, Event, Exchange, Seat, Topic};
use crate::cards::{Colour, FaceSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Need {
    /// Gather, shuffle and deal so many cards each, or the whole deck.
    Deal {
        each: Option<usize>,
    },
    /// Turn the deck's top card, shuffling again until it is one of these.
    Open {
        accepts: FaceSet,
    },
    /// Draw the first player by lot, among those who have cards.
    Lot,
    /// Find out whether a hand holds a kind of card, without showing it.
    Ask {
        seat: Seat,
        topic: Topic,
    },
    Turn(Turn),
    /// Play one of the sets of cards that [`Game::sets`](super::Game::sets) lists.
    Set {
        seat: Seat,
        kind: SetKind,
    },
    /// Take one card from the scrambled hand of seat `from`.
    Take {
        seat: Seat,
        from: Seat,
    },
    Choose {
        seat: Seat,
        question: Question,
    },
    Draw {
        seat: Seat,
        penalty: bool,
    },
    /// Shuffle the discards into a new deck.
    Refill,
    /// Put one card aside, to be passed to seat `to`. `left` counts this one too.
    SetAside {
        seat: Seat,
        left: usize,
        to: Seat,
        /// There is no choice: the card must be the one that the game's `preference` puts first.
        forced: bool,
    },
    Exchange(Exchange),
    /// Turn a hand up and count its worth.
    Show {
        seat: Seat,
    },
    Over,
}

impl Need {
    /// The seat that the game is waiting on, or acting on.
    pub fn seat(&self) -> Option<Seat> {
        match *self {
            Self::Turn(Turn { seat, .. })
            | Self::Set { seat, .. }
            | Self::Take { seat, .. }
            | Self::Ask { seat, .. }
            | Self::Choose { seat, .. }
            | Self::Draw { seat, .. }
            | Self::SetAside { seat, .. }
            | Self::Show { seat } => Some(seat),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Turn {
    pub seat: Seat,
    /// Sets of cards, the most binding first, as in "the suit led, or else any card". The legal
    /// cards are those of the first set that the hand holds any of.
    pub levels: [FaceSet; 3],
    pub otherwise: Otherwise,
    /// A person may decline although they could play.
    pub optional: bool,
    /// Only the card just drawn may be played.
    pub only_drawn: bool,
    /// The card covers those on the board, which become discards.
    pub covers: bool,
}

impl Turn {
    /// A turn on which whoever can play must.
    pub fn forced(seat: Seat, valid: FaceSet, otherwise: Otherwise) -> Self {
        let levels = [valid, FaceSet::NONE, FaceSet::NONE];
        Self { seat, levels, otherwise, optional: false, only_drawn: false, covers: false }
    }

    /// The event when no card is played.
    pub fn declined(&self) -> Event {
        match self.otherwise {
            Otherwise::Pass => Event::Passed { seat: self.seat },
            _ => Event::Declined { seat: self.seat },
        }
    }

    /// The level that applies to these cards, if any does.
    pub fn level_for(&self, cards: FaceSet) -> Option<usize> {
        self.levels.iter().position(|&level| !(level & cards).is_empty())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum SetKind {
    /// Nobody may pass. The set covers the cards on the board, which become discards.
    Lead,
    /// A person may pass although they could play.
    Follow,
    /// Whoever holds a pair must lay it down. It covers the one before.
    Pair,
}

impl SetKind {
    /// The event when `seat` plays these cards, which may be none.
    pub fn event(self, seat: Seat, cards: FaceSet) -> Event {
        match (self, cards.is_empty()) {
            (Self::Pair, true) => Event::NoPair { seat },
            (Self::Pair, false) => Event::Paired { seat, cards },
            (_, true) => Event::Passed { seat },
            (_, false) => Event::PlayedSet { seat, cards },
        }
    }
}

/// What a player does who plays no card.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Otherwise {
    Draw,
    Pass,
    TakePenalty(usize),
    /// The levels cover every card, so there is always one to play.
    Never,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Question {
    Colour,
    /// The end of the line for a tile that fits both, and what each end would total.
    End {
        matters: bool,
        totals: [u32; 2],
    },
    Challenge,
    Partner,
    Call,
}

impl Question {
    pub fn choices(self, seat: Seat, players: usize) -> Vec<Choice> {
        match self {
            Self::Colour => Colour::ALL.map(Choice::Colour).into(),
            Self::End { .. } => [End::Left, End::Right].map(Choice::End).into(),
            Self::Challenge => [false, true].map(Choice::Challenge).into(),
            Self::Partner => {
                (0..players).filter(|&other| other != seat).map(Choice::Partner).collect()
            }
            Self::Call => [true, false].map(Choice::Call).into(),
        }
    }
}

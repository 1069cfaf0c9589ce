//! What happens in a game, as far as everyone can see.

use super::Seat;
use crate::cards::{Colour, Face, FaceSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Dealt,
    Opened(Face),
    First(Seat),
    Answered {
        seat: Seat,
        topic: Topic,
        holds: bool,
    },
    Played {
        seat: Seat,
        card: Face,
    },
    /// Played one or more cards as one move.
    PlayedSet {
        seat: Seat,
        cards: FaceSet,
    },
    /// Laid a pair down, which takes no turn.
    Paired {
        seat: Seat,
        cards: FaceSet,
    },
    NoPair {
        seat: Seat,
    },
    /// Took a face-down card out of another hand.
    Took {
        seat: Seat,
        from: Seat,
    },
    /// Played nothing, and will draw instead.
    Declined {
        seat: Seat,
    },
    /// Played nothing, and the turn is over.
    Passed {
        seat: Seat,
    },
    Chose {
        seat: Seat,
        choice: Choice,
    },
    Drew {
        seat: Seat,
        penalty: bool,
    },
    Refilled,
    SetAside {
        seat: Seat,
    },
    Exchanged(Exchange),
    Showed {
        seat: Seat,
        worth: u32,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Choice {
    Colour(Colour),
    End(End),
    Challenge(bool),
    Partner(Seat),
    /// Whether "UNO" was called in time.
    Call(bool),
}

impl Choice {
    /// The choice as a save stores it. These words must never change.
    pub fn word(self) -> String {
        match self {
            Self::Colour(colour) => colour.name().into(),
            Self::End(end) => end.name().into(),
            Self::Challenge(challenge) => if challenge { "challenge" } else { "accept" }.into(),
            Self::Partner(seat) => format!("seat {seat}"),
            Self::Call(called) => if called { "called" } else { "missed" }.into(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum End {
    Left,
    Right,
}

impl End {
    pub fn name(self) -> &'static str {
        ["left", "right"][self as usize]
    }
}

/// What a hand is asked about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    /// The card that decides who starts. People answer this one themselves.
    Opener(Face),
    /// A challenged +4. The protocol answers for everyone, since a person might lie.
    Colour(Colour),
}

impl Topic {
    pub fn cards(self) -> FaceSet {
        match self {
            Self::Opener(card) => FaceSet::of(card),
            Self::Colour(colour) => colour.cards(),
        }
    }

    pub fn in_words(self) -> String {
        match self {
            Self::Opener(card) => card.chip().into(),
            Self::Colour(colour) => format!("a {} card", colour.name()),
        }
    }
}

/// Cards changing hands, face down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exchange {
    Swap(Seat, Seat),
    /// Every hand moves so many seats clockwise.
    Hands(usize),
    /// The cards that everyone has set aside move so many seats clockwise.
    Asides {
        seats: usize,
        cards: u8,
    },
    /// The cards that one seat has set aside go to another.
    Gift {
        from: Seat,
        to: Seat,
        cards: u8,
    },
}

impl Exchange {
    pub fn receiver(self, giver: Seat, players: usize) -> Seat {
        match self {
            Self::Swap(a, b) if giver == a => b,
            Self::Swap(a, b) if giver == b => a,
            Self::Gift { from, to, .. } if giver == from => to,
            Self::Swap(..) | Self::Gift { .. } => giver,
            Self::Hands(seats) | Self::Asides { seats, .. } => (giver + seats) % players,
        }
    }
}

/// What the rules made of an event, where that is worth telling.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Skipped(Seat),
    Reversed,
    Starts(Seat),
    Trick { seat: Seat, points: u32 },
    Moon(Seat),
    Laid { end: End, points: u32 },
    Bonus { seat: Seat, points: u32 },
    Redeal,
    Shed(Shed),
}

/// What a move led to in a game of getting rid of cards. Several of these can come together.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Shed {
    /// The order of the ranks has turned round.
    pub revolution: bool,
    /// Whose hand has become empty.
    pub out: Option<Seat>,
    /// The trick is over, and this seat leads the next.
    pub leader: Option<Seat>,
    /// The round is over, and only this seat has cards left.
    pub loser: Option<Seat>,
}

impl Shed {
    pub(super) fn if_any(self) -> Option<Outcome> {
        (self != Self::default()).then_some(Outcome::Shed(self))
    }
}

//! The names of a protocol's steps. Traces, `--without` and the narration write them as `select.5`.

use std::fmt;

use super::rows::ZoneRows;

/// A protocol, and the number of one of its steps, which is the paper's where it has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum StepName {
    Select(u8),
    Lottery(u8),
    And(u8),
    Tickets(u8),
    Knockout(u8),
    Moves(u8),
    Colour(u8),
    Draw(u8),
    Cleanup,
    /// The last step of a run, which leaves only its result on the table.
    Result,
    /// A step of a protocol file. The [`Step`]'s `round` says which.
    File(FileStep),
}

/// What one frame of a protocol file's run shows. A step of the file may take two frames.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FileStep {
    /// Laying out the cards.
    Start,
    Rearrange,
    /// Turning cards face down, before a secret move.
    Hide,
    Shuffle,
    Private,
    Turn,
    /// Turning the cards that a sort goes by, before it moves them.
    Key,
    Sort,
    Toss,
    Look,
    Choose,
    Use,
    Return,
    Goto,
    Announce,
    Output,
}

impl StepName {
    /// The name before the dot, and the number after it.
    fn parts(self) -> (&'static str, Option<u8>) {
        match self {
            Self::Select(number) => ("select", Some(number)),
            Self::Lottery(number) => ("lottery", Some(number)),
            Self::And(number) => ("and", Some(number)),
            Self::Tickets(number) => ("tickets", Some(number)),
            Self::Knockout(number) => ("knockout", Some(number)),
            Self::Moves(number) => ("moves", Some(number)),
            Self::Colour(number) => ("colour", Some(number)),
            Self::Draw(number) => ("draw", Some(number)),
            Self::Cleanup => ("cleanup", None),
            Self::Result => ("result", None),
            Self::File(FileStep::Start) => ("start", None),
            Self::File(FileStep::Rearrange) => ("rearrange", None),
            Self::File(FileStep::Hide) => ("hide", None),
            Self::File(FileStep::Shuffle) => ("shuffle", None),
            Self::File(FileStep::Private) => ("private", None),
            Self::File(FileStep::Turn) => ("turn", None),
            Self::File(FileStep::Key) => ("key", None),
            Self::File(FileStep::Sort) => ("sort", None),
            Self::File(FileStep::Toss) => ("toss", None),
            Self::File(FileStep::Look) => ("look", None),
            Self::File(FileStep::Choose) => ("choose", None),
            Self::File(FileStep::Use) => ("use", None),
            Self::File(FileStep::Return) => ("return", None),
            Self::File(FileStep::Goto) => ("goto", None),
            Self::File(FileStep::Announce) => ("announce", None),
            Self::File(FileStep::Output) => ("output", None),
        }
    }
}

impl fmt::Display for StepName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.parts() {
            (protocol, Some(number)) => write!(f, "{protocol}.{number}"),
            (name, None) => f.write_str(name),
        }
    }
}

/// For a name that a user has typed, or that an asset gives.
impl PartialEq<&str> for StepName {
    fn eq(&self, text: &&str) -> bool {
        match (self.parts(), text.split_once('.')) {
            ((protocol, Some(number)), Some((before, after))) => {
                protocol == before && after.parse() == Ok(number)
            }
            ((name, number), _) => number.is_none() && name == *text,
        }
    }
}

/// One step as a run takes it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Step {
    pub name: StepName,
    /// Tells apart the halves or forms of one step, for the narration.
    pub variant: &'static str,
    /// Which time round a loop this is, from zero.
    pub round: usize,
    /// If the step changes what the cards of a zone's piles are for, their new roles. Screens label
    /// the rows by these.
    pub rows: Option<&'static ZoneRows>,
}

impl Step {
    pub const CLEANUP: Self = Self::new(StepName::Cleanup);
    pub const RESULT: Self = Self::new(StepName::Result);

    const fn new(name: StepName) -> Self {
        Self { name, variant: "", round: 0, rows: None }
    }

    pub const fn select(number: u8) -> Self {
        Self::new(StepName::Select(number))
    }

    pub const fn lottery(number: u8) -> Self {
        Self::new(StepName::Lottery(number))
    }

    pub const fn and(number: u8) -> Self {
        Self::new(StepName::And(number))
    }

    pub const fn tickets(number: u8) -> Self {
        Self::new(StepName::Tickets(number))
    }

    pub const fn knockout(number: u8) -> Self {
        Self::new(StepName::Knockout(number))
    }

    pub const fn moves(number: u8) -> Self {
        Self::new(StepName::Moves(number))
    }

    pub const fn colour(number: u8) -> Self {
        Self::new(StepName::Colour(number))
    }

    pub const fn draw(number: u8) -> Self {
        Self::new(StepName::Draw(number))
    }

    pub const fn of_file(kind: FileStep) -> Self {
        Self::new(StepName::File(kind))
    }

    pub const fn variant(self, variant: &'static str) -> Self {
        Self { variant, ..self }
    }

    pub const fn round(self, round: usize) -> Self {
        Self { round, ..self }
    }

    pub const fn laying(self, rows: &'static ZoneRows) -> Self {
        Self { rows: Some(rows), ..self }
    }

    /// The protocol that the step belongs to, such as `select`.
    pub fn protocol(self) -> &'static str {
        self.name.parts().0
    }

    pub fn number(self) -> Option<u8> {
        self.name.parts().1
    }

    /// How deep in other protocols the step lies when a selection is run.
    pub fn depth(self) -> usize {
        use StepName::{And, Colour, Knockout, Lottery, Tickets};
        match self.name {
            And(_) => 2,
            Lottery(_) | Tickets(_) | Knockout(_) | Colour(_) => 1,
            _ => 0,
        }
    }

    /// Its key in the narration's texts, such as `select.6/tickets`.
    pub fn key(self) -> String {
        match self.variant {
            "" => self.name.to_string(),
            variant => format!("{}/{variant}", self.name),
        }
    }

    /// Whether it belongs to a round of a loop that only repeats the first.
    pub fn is_repeat(self) -> bool {
        use StepName::{And, Colour, Lottery};
        self.round > 0 && matches!(self.name, Lottery(4) | And(_) | Colour(_))
    }
}

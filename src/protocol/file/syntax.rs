//! A protocol file as it is written. Files of every earlier version must keep parsing.

use ron::extensions::Extensions;
use serde::Deserialize;
use serde::de::IgnoredAny;

use super::loose::{Loose, Shape};
use crate::text::{Entries, Word};

pub(super) const VERSION: u32 = 4;
/// Lets a step's own brackets hold its fields or its list: `Turn(cards: [1])`, `Cut(1, 2, 3)`.
pub(super) const EXTENSIONS: Extensions = Extensions::UNWRAP_VARIANT_NEWTYPES;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct FileSyntax {
    pub version: Option<Word>,
    pub name: Option<Word>,
    pub source: Option<Word>,
    pub about: Option<Word>,
    pub inputs: Option<Loose>,
    pub players: Option<Loose<Owners>>,
    pub gives: Option<Loose>,
    pub cards: Loose,
    pub computes: Option<Loose>,
    pub chances: Option<Entries<Word>>,
    pub draws: Option<Loose>,
    pub such_that: Option<Loose>,
    pub proves: Option<Loose>,
    pub steps: Vec<Step>,
    /// What this held has been cut out before the file is parsed.
    #[serde(rename = "protocols")]
    _carried: Option<IgnoredAny>,
}

/// Each player's name and inputs.
#[derive(Deserialize)]
#[serde(transparent)]
pub(super) struct Owners(pub Entries<Loose>);

impl Shape for Owners {
    const FORM: &str = r#"each name with its inputs, as in {"Ann": ["a"], "Bob": []}"#;
}

/// Each step's name, and what its brackets should hold.
pub(super) const STEP_FORMS: &[(&str, &str)] = &[
    ("Rearrange", r#"an order, as in Rearrange([2, 1, 3]) or Rearrange("(1 2)")"#),
    ("Shuffle", Outcome::FORM),
    ("Scramble", "piles of positions, as in Scramble([[1, 2], [3, 4]])"),
    ("Cut", "positions or piles, as in Cut([1, 2, 3]) or Cut([[1, 2], [3, 4]])"),
    ("Sort", Sort::FORM),
    ("Toss", Toss::FORM),
    ("Look", Look::FORM),
    ("Private", Private::FORM),
    ("Use", Use::FORM),
    ("Choose", "lists of steps, as in Choose([[Turn(1)], [Turn(2)]])"),
    ("Accept", "Accept alone"),
    ("Reject", "Reject alone"),
    ("Label", r#"one name, as in Label("again")"#),
    ("Goto", r#"the name of one label, as in Goto("again")"#),
    ("Turn", Turn::FORM),
    ("Result", "a whole number for each formula, as in Result([1])"),
    ("Output", "the positions of each value, as in Output([[3, 4], [5, 6]])"),
];

pub(super) fn step_names() -> Vec<&'static str> {
    STEP_FORMS.iter().map(|(name, _)| *name).collect()
}

/// What to say when the brackets of the step with this name hold something of the wrong shape.
pub(super) fn right_form(name: &str) -> String {
    let form = STEP_FORMS.iter().find(|(known, _)| *known == name).map_or("", |(_, form)| form);
    format!("expected {form}")
}

#[derive(Deserialize)]
pub(super) enum Step {
    Rearrange(Loose),
    Shuffle(Loose<Outcome>),
    Scramble(Loose),
    Cut(Loose),
    Sort(Loose<Sort>),
    Toss(Loose<Toss>),
    Look(Loose<Look>),
    Private(Loose<Private>),
    Use(Loose<Use>),
    Choose(Vec<Vec<Step>>),
    Accept(),
    Reject(),
    Label(Loose),
    Goto(Loose),
    Turn(Loose<Turn>),
    Result(Loose),
    Output(Loose),
}

impl Step {
    pub fn right_form(&self) -> String {
        right_form(match self {
            Self::Rearrange(_) => "Rearrange",
            Self::Shuffle(_) => "Shuffle",
            Self::Scramble(_) => "Scramble",
            Self::Cut(_) => "Cut",
            Self::Private(_) => "Private",
            Self::Sort(_) => "Sort",
            Self::Toss(_) => "Toss",
            Self::Look(_) => "Look",
            Self::Use(_) => "Use",
            Self::Choose(_) => "Choose",
            Self::Accept() => "Accept",
            Self::Reject() => "Reject",
            Self::Label(_) => "Label",
            Self::Goto(_) => "Goto",
            Self::Turn(_) => "Turn",
            Self::Result(_) => "Result",
            Self::Output(_) => "Output",
        })
    }

    /// Whether it writes an order as a list, and not in cycles.
    pub fn lists_an_order(&self) -> bool {
        match self {
            Self::Rearrange(order) => order.numbers().is_some(),
            Self::Private(Loose::Fields(private)) => private.order.numbers().is_some(),
            Self::Shuffle(outcomes) => outcomes.items().iter().any(|outcome| match outcome {
                Loose::Fields(outcome) => outcome.order.numbers().is_some(),
                bare => bare.with_chance().0.numbers().is_some(),
            }),
            _ => false,
        }
    }

    pub fn cases(&self) -> &[(String, Vec<Step>)] {
        if let Self::Turn(Loose::Fields(turn)) = self { &turn.cases.0 } else { &[] }
    }

    /// The lists of steps inside it: a turn's cases, or a choice's challenges.
    pub fn blocks(&self) -> Vec<&[Step]> {
        match self {
            Self::Choose(lists) => lists.iter().map(Vec::as_slice).collect(),
            _ => self.cases().iter().map(|(_, steps)| steps.as_slice()).collect(),
        }
    }

    /// Appends it, and all the steps inside it, in the order of the file.
    pub fn flatten<'a>(&'a self, all: &mut Vec<&'a Step>) {
        all.push(self);
        self.blocks().into_iter().flatten().for_each(|step| step.flatten(all));
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Turn {
    pub cards: Loose,
    #[serde(default)]
    pub cases: Entries<Vec<Step>>,
}

impl Shape for Turn {
    const FORM: &str = r#"Turn([1, 2]), or Turn(cards: [1, 2], cases: {"CH": [], "HC": []})"#;
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Private {
    pub by: Option<Word>,
    pub when: Word,
    pub order: Loose,
}

impl Shape for Private {
    const FORM: &str = r#"Private(when: "!b", order: "(1 2)")"#;
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Sort {
    pub piles: Loose,
    pub by: Option<Loose>,
}

impl Shape for Sort {
    const FORM: &str = "Sort(piles: [[1, 5], [2, 6]], by: 2)";
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Toss {
    pub by: Word,
    pub name: Word,
}

impl Shape for Toss {
    const FORM: &str = r#"Toss(by: "Ann", name: "r")"#;
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Look {
    pub by: Word,
    pub cards: Loose,
    pub name: Option<Word>,
}

impl Shape for Look {
    const FORM: &str = r#"Look(by: "Bob", cards: [1, 2], name: "x")"#;
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Use {
    pub protocol: Word,
    pub inputs: Option<Loose>,
    pub outputs: Loose,
}

impl Shape for Use {
    const FORM: &str = r#"Use("six-card-and", inputs: [[1, 2], [3, 4]], outputs: [[1, 2]])"#;
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Outcome {
    pub order: Loose,
    pub chance: Option<Word>,
}

impl Shape for Outcome {
    const IS_LISTED: bool = true;
    const FORM: &str = "Shuffle([[1, 2], [2, 1]]), Shuffle([\"id\", \"(1 2)\"]), or \
        Shuffle([(order: [1, 2], chance: 1/3), (order: [2, 1], chance: 2/3)])";
}

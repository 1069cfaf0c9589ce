//! Says what each step does, and why it gives nothing away. The words are in assets/narration.ron.

use std::collections::HashMap;
use std::sync::LazyLock;

use serde::Deserialize;

use crate::cards::{Face, Kind};
use crate::table::{Fault, Frame, Holding, Sight, Stack, Zone};
use crate::text::count;

#[derive(Clone, Debug, Default, Deserialize)]
pub(crate) struct Narration {
    pub title: String,
    pub does: String,
    pub why: String,
}

static TEXTS: LazyLock<HashMap<String, Narration>> = LazyLock::new(|| {
    ron::from_str(include_str!("../../assets/narration.ron")).expect("the tests narrate every step")
});

impl Narration {
    pub(super) fn with_fault(self, fault: Option<Fault>) -> Self {
        let does = match fault {
            None => return self,
            Some(Fault::LeftOut) => "This shuffle is switched off: every card stays where it was.",
            Some(Fault::Biased) => "This shuffle is biased: half the time it is only mimed.",
        };
        let why = "Whoever knows that can follow cards through it. See what the next turn shows.";
        Self { title: format!("{} (broken)", self.title), does: does.into(), why: why.into() }
    }
}

/// What a run is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    Play,
    /// To play, with the original lottery: there is always a card.
    PlayAny,
    /// To play, by the move selection: one or more cards, or none.
    Move,
    Ask,
    SetAside,
    Colour,
    Draw,
    /// A lottery or an AND on its own.
    Alone,
}

/// The public facts about a run that its narration mentions.
#[derive(Clone, Debug)]
pub(crate) struct Narrator {
    pub goal: Goal,
    /// "Ada's" or "your".
    pub whose: String,
    /// "card" or "tile".
    pub noun: &'static str,
    /// What counts as valid, or what a draw is about: "a red card, a 2 or a black card".
    pub subject: String,
    /// The stacks in the matrix, in the order of their θ cards, each with its name.
    pub owners: Vec<(Holding, String)>,
    /// What each card of a public draw stands for.
    pub meanings: Vec<(Face, String)>,
}

impl Narrator {
    pub fn new(goal: Goal, whose: impl Into<String>, subject: impl Into<String>) -> Self {
        let (whose, subject) = (whose.into(), subject.into());
        Self { goal, whose, noun: "card", subject, owners: Vec::new(), meanings: Vec::new() }
    }

    /// Each θ with its owner and their number of cards.
    pub fn legend(&self) -> impl Iterator<Item = (Face, &str, usize)> {
        let owners = self.owners.iter().enumerate();
        owners.map(|(index, ((_, cards), name))| (Face::theta(index), name.as_str(), *cards))
    }

    pub fn narrate(&self, frame: &Frame) -> Narration {
        let step = frame.step;
        let key = match step.variant {
            "" => step.name.to_owned(),
            variant => format!("{}/{variant}", step.name),
        };
        self.text(&key, frame).with_fault(frame.fault)
    }

    /// A whole selection in four parts.
    pub fn outline(&self, frame: &Frame) -> [Narration; 4] {
        [1, 2, 3, 4].map(|part| self.text(&format!("outline.{part}"), frame))
    }

    fn text(&self, key: &str, frame: &Frame) -> Narration {
        let special = self.conditions(frame).find_map(|when| TEXTS.get(&format!("{key}?{when}")));
        let text = special.or_else(|| TEXTS.get(key)).cloned().unwrap_or_default();
        let fill = |template: &str| self.fill(template, frame);
        Narration { title: fill(&text.title), does: fill(&text.does), why: fill(&text.why) }
    }

    /// The special cases that hold in this frame, the most particular first.
    fn conditions(&self, frame: &Frame) -> impl Iterator<Item = &'static str> {
        let none = frame.chosen() == Sight::Empty;
        let concealed = self.owners.iter().any(|((stack, _), _)| *stack == Stack::Discards);
        let swapped = frame.turned.first() == Some(&Face::BETA);
        [
            ("no", none && self.goal == Goal::Ask),
            ("none", none),
            ("ask", self.goal == Goal::Ask),
            ("aside", self.goal == Goal::SetAside),
            ("hidden", matches!(self.goal, Goal::Ask | Goal::SetAside)),
            ("colour", self.goal == Goal::Colour),
            ("any", self.goal == Goal::PlayAny),
            ("alone", self.goal == Goal::Alone),
            ("one-hand", self.owners.len() == 1),
            ("tickets", frame.zone(Zone::Tickets).piles() > 0),
            ("concealed", concealed),
            ("swapped", swapped),
        ]
        .into_iter()
        .filter_map(|(name, holds)| holds.then_some(name))
    }

    fn fill(&self, template: &str, frame: &Frame) -> String {
        let mut pieces = template.split(['{', '}']);
        let mut text = String::new();
        while let Some(literal) = pieces.next() {
            text += literal;
            text.extend(pieces.next().map(|name| self.value(name, frame)));
        }
        text
    }

    fn value(&self, name: &str, frame: &Frame) -> String {
        let piles = |zone: Zone| frame.zone(zone).piles();
        match name {
            "whose" => self.whose.clone(),
            "card" => self.noun.into(),
            "subject" => self.subject.clone(),
            "k" => piles(Zone::Matrix).to_string(),
            "m" => count(piles(Zone::Lot), self.noun),
            "tickets" => count(piles(Zone::Tickets), "ticket"),
            "pairs" => count(frame.zone(Zone::Matrix).height.saturating_sub(2) / 2, "pair"),
            "heap" => piles(Zone::Heap).to_string(),
            "envelopes" => piles(Zone::Bench).to_string(),
            "round" => (frame.step.round + 1).to_string(),
            "meanings" => {
                let each =
                    self.meanings.iter().map(|(face, means)| format!("{} {means}", face.chip()));
                each.collect::<Vec<_>>().join(", ")
            }
            "chosen" => frame.chosen().face().map(|face| self.name(face)).unwrap_or_default(),
            unknown => format!("{{{unknown}}}"),
        }
    }

    fn name(&self, face: Face) -> String {
        match (face.kind(), self.meanings.iter().find(|(known, _)| *known == face)) {
            (_, Some((_, means))) => means.clone(),
            (Kind::Token(colour), _) => colour.name().into(),
            _ => face.chip().into(),
        }
    }
}

//! Says what each step does, and why it gives nothing away. The words are in assets/narration.ron.

use std::collections::HashMap;
use std::sync::LazyLock;

use serde::Deserialize;

use crate::cards::{Face, Kind, chips};
use crate::table::{Fault, Frame, Holding, Sight, Stack, Zone};
use crate::text::{capitalised, count};

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Narration {
    pub title: String,
    pub does: String,
    pub why: String,
}

static TEXTS: LazyLock<HashMap<String, Narration>> = LazyLock::new(|| {
    let files = [
        include_str!("../../assets/narration.ron"),
        include_str!("../../assets/narration/moves.ron"),
    ];
    let read = |text: &str| {
        ron::from_str::<HashMap<String, Narration>>(text).expect("the tests narrate every step")
    };
    files.into_iter().flat_map(read).collect()
});

static BY_HAND: LazyLock<HashMap<String, String>> = LazyLock::new(|| {
    ron::from_str(include_str!("../../assets/narration/by-hand.ron"))
        .expect("the tests print a handout")
});

/// Names for equal parts of the bench, by the same keys.
const LABELS: &[(&str, &[&str])] = &[
    ("and.1?alone", &["x", "0", "y"]),
    ("and.1", &["mark x", "spare ✗", "token y"]),
    ("and.2", &["one half", "the other half"]),
    ("and.3", &["one half", "the other half"]),
    ("and.4", &["x or ¬x", "0 or y", "y or 0"]),
    ("and.5?alone-swapped", &["shows 1", "¬x ∧ y", "x ∧ y"]),
    ("and.5?alone", &["shows 0", "x ∧ y", "¬x ∧ y"]),
    ("and.5?swapped", &["turned", "new token", "new mark"]),
    ("and.5", &["turned", "new mark", "new token"]),
];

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
        let text = self.pick(frame, |key| TEXTS.get(key)).cloned().unwrap_or_default();
        self.fill_in(&text, frame).with_fault(frame.fault)
    }

    /// What someone with real cards needs besides, such as the branch that did not come up.
    pub fn by_hand(&self, frame: &Frame) -> Option<String> {
        self.pick(frame, |key| BY_HAND.get(key)).map(|text| self.fill(text, frame))
    }

    /// What the parts of the bench are, from left to right.
    pub fn labels(&self, frame: &Frame) -> Vec<String> {
        let named = self.pick(frame, |key| LABELS.iter().find(|(known, _)| *known == key));
        let cards = frame.zone(Zone::Bench).sights.iter();
        let meanings =
            cards.map(|card| card.face().map(|face| self.name(face)).unwrap_or_default());
        match named {
            Some((_, names)) => names.iter().map(ToString::to_string).collect(),
            None => meanings.filter(|_| self.goal == Goal::Draw).collect(),
        }
    }

    /// Whether this step says that nothing was found.
    pub fn finds_none(&self, frame: &Frame) -> bool {
        let key = frame.step.key();
        let has_text = |when: &str| TEXTS.contains_key(&format!("{key}?{when}"));
        self.conditions(frame).any(|when| when.starts_with("no") && has_text(when))
    }

    /// What `find` has for this frame's most particular case.
    fn pick<T>(&self, frame: &Frame, find: impl Fn(&str) -> Option<T>) -> Option<T> {
        let key = frame.step.key();
        self.conditions(frame)
            .find_map(|when| find(&format!("{key}?{when}")))
            .or_else(|| find(&key))
    }

    pub fn fill_in(&self, text: &Narration, frame: &Frame) -> Narration {
        let fill = |template: &str| self.fill(template, frame);
        Narration { title: fill(&text.title), does: fill(&text.does), why: fill(&text.why) }
    }

    /// The special cases that hold in this frame, the most particular first.
    pub fn conditions(&self, frame: &Frame) -> impl Iterator<Item = &'static str> {
        let none = frame.chosen() == Sight::Empty;
        let concealed = self.owners.iter().any(|((stack, _), _)| *stack == Stack::Discards);
        // An AND's turned pair decides the step that turns it, and the one that clears it away.
        let swapped = [&frame.before, &frame.after]
            .iter()
            .any(|cards| cards.at(Zone::Bench.at(0, 0)) == Sight::Up(Face::BETA));
        [
            ("no", none && self.goal == Goal::Ask),
            ("no-move", none && self.goal == Goal::Move),
            ("none", none),
            ("move", self.goal == Goal::Move),
            ("ask", self.goal == Goal::Ask),
            ("aside", self.goal == Goal::SetAside),
            ("hidden", matches!(self.goal, Goal::Ask | Goal::SetAside)),
            ("colour", self.goal == Goal::Colour),
            ("any", self.goal == Goal::PlayAny),
            ("alone-swapped", swapped && self.goal == Goal::Alone),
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
            "who" => self.whose.strip_suffix("'s").unwrap_or("you").into(),
            "card" => self.noun.into(),
            "pile" => if piles(Zone::Tickets) > 0 { "ticket" } else { "pile" }.into(),
            "Pile" => capitalised(&self.value("pile", frame)),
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
            "move" => chips(frame.zone(Zone::Chosen).sights.iter().filter_map(|card| card.face())),
            "chosen" => frame.chosen().face().map(|face| self.name(face)).unwrap_or_default(),
            unknown => format!("{{{unknown}}}"),
        }
    }

    pub fn name(&self, face: Face) -> String {
        match (face.kind(), self.meanings.iter().find(|(known, _)| *known == face)) {
            (_, Some((_, means))) => means.clone(),
            (Kind::Token(colour), _) => colour.name().into(),
            _ => face.chip().into(),
        }
    }
}

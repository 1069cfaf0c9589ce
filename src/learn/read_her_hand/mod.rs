//! "Read her hand": short games of UNO in which one of Ada's shuffles is left out.
//!
//! The levels and their words are in assets/read-her-hand.ron.

mod evidence;

use std::sync::LazyLock;

use serde::Deserialize;

pub(crate) use evidence::Evidence;

use crate::cards::{Colour, Face, FaceSet, Pack, Symbol, UnoCard};
use crate::table::{Chance, Fault, Tamper};

/// What `facedown learn` opens it by.
pub(crate) const NAME: &str = "read-her-hand";

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Script {
    levels: Vec<Level>,
    steps: Vec<Caption>,
}

static SCRIPT: LazyLock<Script> = LazyLock::new(|| {
    let text = include_str!("../../../assets/read-her-hand.ron");
    super::ron_options().from_str(text).expect("the tests play every level")
});

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Level {
    pub title: String,
    pub summary: String,
    /// The name of the shuffle that the dealer leaves out.
    pub left_out: Option<String>,
    top: String,
    yours: String,
    hidden: String,
    hands: Vec<String>,
    pub briefing: String,
    pub question: Question,
    /// Towards the answer, the gentlest first.
    pub hints: Vec<String>,
    /// How to win with the answer.
    pub advice: String,
    /// How the answer could be told, or why it could not.
    pub lesson: String,
}

/// What is said at one step of Ada's turn.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Caption {
    pub step: String,
    /// The first level, counted from 1, that stops at it.
    #[serde(default)]
    since: usize,
    pub title: String,
    pub text: String,
    /// A shuffle, and what to say if that is left out.
    pub broken: Option<(String, String)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub(crate) enum Question {
    /// Which cards does she still hold?
    Hand,
    /// Which of those fitted?
    Fitting,
    /// How many cards fitted, the one that she played among them?
    Count,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Answer {
    Cards(FaceSet),
    Count(usize),
}

/// The cards of one game. Ada is to move.
#[derive(Clone, Debug)]
pub(crate) struct Deal {
    pub top: Face,
    pub yours: Vec<Face>,
    pub hers: Vec<Face>,
    pub deck: Vec<Face>,
}

pub(crate) fn levels() -> &'static [Level] {
    &SCRIPT.levels
}

/// The steps that a level, counted from zero, stops at. Later levels go deeper into the turn.
pub(crate) fn captions(level: usize) -> impl Iterator<Item = &'static Caption> {
    SCRIPT.steps.iter().filter(move |caption| caption.since <= level + 1)
}

/// The name under which a level, counted from zero, is ticked among the lessons.
pub(crate) fn progress_name(level: usize) -> String {
    format!("{NAME}-{}", level + 1)
}

impl Level {
    pub fn tamper(&self) -> Option<Tamper> {
        self.left_out.clone().map(|name| Tamper { name, round: None, fault: Fault::LeftOut })
    }

    /// One of its deals, with the colours and numbers renamed so that no game tells about the next.
    pub fn deal(&self, chance: &mut Chance) -> Deal {
        let (mut colours, mut numbers) = (Colour::ALL, [1, 2, 3, 4, 5, 6, 7, 8, 9]);
        chance.shuffle(&mut colours);
        chance.shuffle(&mut numbers);
        let rename = |card: UnoCard| match (card.symbol(), card.colour()) {
            (Symbol::Number(number), Some(colour)) => {
                format!("{}{}", numbers[usize::from(number) - 1], colours[colour as usize].letter())
            }
            _ => card.to_string(),
        };
        let parse = |text: &str| Pack::Uno.parse_all(text).expect("the tests play every level");
        let cards = |text: &str| -> Vec<Face> {
            parse(text).into_iter().flat_map(|card| parse(&rename(card.into()))).collect()
        };
        let hers = cards(&self.hands[chance.below(self.hands.len())]);
        let deck = cards(&self.hidden).into_iter().filter(|card| !hers.contains(card)).collect();
        Deal { top: cards(&self.top)[0], yours: cards(&self.yours), hers, deck }
    }
}

impl Question {
    /// The right answer, if Ada began the turn with `dealt`.
    pub fn answer(self, dealt: &[Face], evidence: &Evidence) -> Answer {
        let held: FaceSet = dealt.iter().copied().collect();
        let kept = held & !evidence.played.into_iter().collect::<FaceSet>();
        match self {
            Self::Hand => Answer::Cards(kept),
            Self::Fitting => Answer::Cards(kept & evidence.fitting()),
            Self::Count => Answer::Count((held & evidence.fitting()).len()),
        }
    }
}

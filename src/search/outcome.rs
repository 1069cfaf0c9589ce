//! What a search ends with, and exactly what that claims.

use super::meter::{GIGABYTES, Limit, Meter};
use super::run::{self, Finding, Options, SearchResult};
use super::shuffles::Kind;
use super::task::{self, Task};
use crate::protocol::file::ProtocolFile;
use crate::text::count;
use crate::verify::{Cost, Experiment};

/// There are 151,221 groups of orders of eight cards, and over a million and a half of nine.
const MOST_CARDS_FOR_GROUPS: usize = 8;

/// A protocol that the verifier has passed.
pub(crate) struct Found {
    pub text: String,
    pub file: ProtocolFile,
    pub cost: Cost,
    /// Whether every smaller count of shuffles has been exhausted.
    pub is_fewest: bool,
}

pub(crate) enum Outcome {
    Found(Box<Found>),
    /// There is none of any length: without loops, or with them if they were allowed.
    Impossible,
    /// There is none with uniform shuffles and at most this many of them.
    NoneWithin(u8),
    /// Why it stopped, and how far it got.
    Undecided(String),
}

/// An error is a task that is too large to begin.
pub(crate) fn search(task: &Task, options: Options, meter: &Meter) -> Result<Outcome, String> {
    if options.shuffles >= Kind::Closed && task.cards() > MOST_CARDS_FOR_GROUPS {
        return Err(format!(
            "{} shuffles are too many to list for more than {MOST_CARDS_FOR_GROUPS} cards; use cuts or piles",
            options.shuffles
        ));
    }
    let SearchResult { finding, least } = run::run(task, options, meter);
    // For any shuffles, the finder tries only some.
    let has_tried_all = options.shuffles != Kind::Any && !meter.has_skipped();
    Ok(match finding {
        Finding::Steps(steps) => {
            match verified(task.file_text(&steps), has_tried_all && !options.loops, meter) {
                Ok(found) => Outcome::Found(found.into()),
                Err(why) => Outcome::Undecided(format!(
                    "A protocol was found, but the verifier did not pass it: {why}"
                )),
            }
        }
        Finding::Impossible => Outcome::Impossible,
        Finding::Exhausted if has_tried_all => Outcome::NoneWithin(least - 1),
        Finding::Exhausted | Finding::Unfinished => {
            Outcome::Undecided(how_far(least, has_tried_all, meter))
        }
    })
}

fn verified(text: String, is_fewest: bool, meter: &Meter) -> Result<Found, String> {
    meter.begin("verifying what was found");
    let file = task::read(&text).map_err(|mistake| mistake.message)?;
    let report = Experiment::of_file("it", file.clone()).verify_with(None, meter.progress());
    let report = report.map_err(|why| why.to_string())?;
    let has_passed = report.is_correct() == Some(true) && report.is_secure() == Some(true);
    match report.cost {
        Some(cost) if has_passed => Ok(Found { text, file, cost, is_fewest }),
        _ => Err(report.wrong.or(report.leak).unwrap_or("its verdict is not certain".into())),
    }
}

fn how_far(least: u8, has_tried_all: bool, meter: &Meter) -> String {
    let why = match meter.reached() {
        Some(Limit::Time) => "The time is up.".into(),
        Some(Limit::Memory) => format!("It would take more than {GIGABYTES} GB."),
        Some(Limit::Cancelled) => "The search was stopped.".into(),
        None => "Nothing was found, and no proof that there is nothing.".into(),
    };
    let among = if has_tried_all { "that are uniform" } else { "that were tried" };
    let ruled_out = least.checked_sub(1).map_or(String::new(), |most| {
        let most = count(most.into(), "shuffle");
        format!(" Without loops there is none within {most}, among those {among}.")
    });
    format!("{why}{ruled_out} It kept {}.", count(meter.states(), "state"))
}

impl Kind {
    pub fn in_words(self) -> &'static str {
        ["random cuts", "pile shuffles", "closed shuffles", "shuffles of any kind"][self as usize]
    }
}

/// "2 shuffles", or "13/3 expected shuffles, with a loop".
fn shuffles_in_words(cost: &Cost) -> String {
    match (cost.most_shuffles, &cost.expected_shuffles) {
        (Some(most), _) => count(most, "shuffle"),
        (None, Some(expected)) => format!("{expected} expected shuffles, with a loop"),
        (None, None) => "shuffles without end".into(),
    }
}

impl Found {
    /// With no loop where the other has one, or else with fewer shuffles: expected, if either loops.
    pub fn is_better_than(&self, other: &Cost) -> bool {
        match (self.cost.most_shuffles, other.most_shuffles) {
            (Some(own), Some(others)) => own < others,
            (Some(_), None) => true,
            (None, _) => {
                other.expected_shuffles.is_none()
                    || self.cost.expected_shuffles < other.expected_shuffles
            }
        }
    }
}

impl Outcome {
    /// As the JSON has it.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Found(_) => "found",
            Self::Impossible => "impossible",
            Self::NoneWithin(_) => "none",
            Self::Undecided(_) => "undecided",
        }
    }

    /// `rival` is the cost of the protocol whose task this was.
    pub fn in_words(&self, options: Options, rival: Option<&Cost>) -> String {
        let kind = options.shuffles.in_words();
        let claim = match self {
            Self::Found(found) if found.is_fewest => format!(
                "Found and verified: {}, which is the fewest with uniform {kind}.",
                shuffles_in_words(&found.cost)
            ),
            Self::Found(found) => {
                format!(
                    "Found and verified: {}. There may be a better one.",
                    shuffles_in_words(&found.cost)
                )
            }
            Self::Impossible => format!(
                "Impossible: with these cards and {kind} there is no protocol of any length, {}.",
                if options.loops { "even with loops" } else { "without loops" }
            ),
            Self::NoneWithin(0) => "It cannot be done without a shuffle.".into(),
            Self::NoneWithin(most) => {
                format!(
                    "None: with uniform {kind}, no protocol takes at most {}.",
                    count((*most).into(), "shuffle")
                )
            }
            Self::Undecided(why) => format!("Undecided. {why}"),
        };
        let Some(rival) = rival else { return claim };
        let verdict = match self {
            Self::Found(found) if found.is_better_than(rival) => ", so this one is better",
            Self::Found(_) => ", and this one is no better",
            _ => "",
        };
        let is_of_kind = match options.shuffles {
            Kind::Cuts => rival.cuts,
            Kind::Piles | Kind::Closed => rival.closed && rival.uniform,
            Kind::Any => true,
        };
        let kinds = if is_of_kind { "" } else { ", not all of that kind" };
        format!("{claim} The given protocol takes {}{kinds}{verdict}.", shuffles_in_words(rival))
    }
}

//! A statistical audit of full-size deals. It is evidence, not proof: it tries only two deals, and
//! looks at only a few features of the transcript.

use std::collections::BTreeMap;

use rayon::prelude::*;
use statrs::distribution::{ChiSquared, ContinuousCDF};

use super::error::VerifyError;
use super::report::check_exists;
use crate::cards::{Colour, Face, FaceSet, Pack};
use crate::games::uno::follows;
use crate::protocol::{IfNone, Protocol, Selection, Wanted};
use crate::table::{Chance, Frame, Holding, Owner, Stack, Step, Tamper};

/// The chance of a false alarm over all features together.
pub(crate) const FALSE_ALARM: f64 = 0.001;
pub(crate) const TOP: &str = "2R";
/// Both hands always play 7R, so anything else that differs is a leak.
pub(crate) const HANDS: [&str; 2] = ["7R 0G 1G 3G 4B 5B 6Y", "7R 7R 1Y 3Y 4G 5G 6B"];

pub(crate) struct Finding {
    pub feature: &'static str,
    pub chi_squared: f64,
    pub degrees: usize,
    pub p: f64,
}

impl Finding {
    pub fn is_alarming(&self) -> bool {
        self.p < FALSE_ALARM / FEATURES.len() as f64
    }
}

/// What one run turned up, and what was valid in it.
struct Transcript {
    frames: Vec<Frame>,
    valid: FaceSet,
}

type Feature = (&'static str, fn(&Transcript) -> usize);

const FEATURES: [Feature; 6] = [
    ("where select.5 shows 0G", |run| run.place("select.5", cards("0G")[0]) / 10),
    ("where select.9 shows the first θ1", |run| run.place("select.9", Face::theta(0)) / 4),
    ("θ1s where select.5 had a valid card", |run| {
        let columns = run.turned("select.5").zip(run.turned("select.9"));
        columns.filter(|&(card, theta)| run.valid.contains(card) && theta == Face::theta(0)).count()
    }),
    ("βs that come first in an AND or a duel", |run| {
        let firsts =
            run.turned("and.5").step_by(2).chain(run.turned("knockout.3").skip(1).step_by(4));
        firsts.filter(|&face| face == Face::BETA).count()
    }),
    ("where lottery.7 shows its 1", |run| {
        run.turned("lottery.7").step_by(2).position(|face| face == Face::BETA).unwrap_or(0)
    }),
    ("βs in odd places of the clean-up", |run| {
        run.turned("cleanup").step_by(2).filter(|&face| face == Face::BETA).count()
    }),
];

impl Transcript {
    fn turned(&self, step: &'static str) -> impl Iterator<Item = Face> {
        let frames = self.frames.iter().filter(move |frame| frame.step.name == step);
        frames.flat_map(|frame| frame.turned.iter().copied())
    }

    fn place(&self, step: &'static str, face: Face) -> usize {
        self.turned(step).position(|turned| turned == face).unwrap_or(0)
    }
}

fn cards(text: &str) -> Vec<Face> {
    Pack::Uno.parse_all(text).expect("the audit's cards are spelt right")
}

/// A first turn of a four-player game.
fn run_once(
    hand: &str,
    protocol: Protocol,
    tamper: Option<&Tamper>,
    chance: &mut Chance,
) -> Transcript {
    let (hand, top) = (cards(hand), cards(TOP));
    let mut deck = Pack::Uno.cards();
    Pack::Uno.take(&mut deck, &[&hand[..], &top].concat()).expect("the audit's cards exist");
    let mut hands = vec![hand];
    hands.extend((0..3).map(|_| deck.split_off(deck.len() - 7)));
    hands.push(deck);

    let owners: Vec<Holding> =
        hands.iter().enumerate().map(|(seat, hand)| (Stack::Hand(seat), hand.len())).collect();
    let valid = follows(top[0].into(), Some(Colour::Red));
    let mut owner = Owner::dealt(&hands);
    let mut run = owner.live(chance).watched().tampered(tamper);
    Selection { owners: &owners, protocol, if_none: IfNone::Report, show: true }
        .run(&mut run, &Wanted::AnyOf(valid));
    Transcript { frames: run.into_frames(), valid }
}

/// Runs each deal `runs` times, and tests each feature for a difference between the two.
pub(crate) fn audit(
    runs: u64,
    protocol: Protocol,
    tamper: Option<&Tamper>,
    seed: u64,
    progress: impl Fn() + Sync,
) -> Result<Vec<Finding>, VerifyError> {
    if let Some(tamper) = tamper {
        let frames = run_once(HANDS[0], protocol, None, &mut Chance::new(seed)).frames;
        let shuffles: Vec<Step> =
            frames.iter().filter(|it| it.shuffled.is_some()).map(|it| it.step).collect();
        check_exists(tamper, &shuffles, "audit")?;
    }
    let tally = |deal: usize| {
        let mut chance = Chance::stream(seed, deal as u64);
        let mut counts = FEATURES.map(|_| BTreeMap::<usize, u64>::new());
        for _ in 0..runs {
            let transcript = run_once(HANDS[deal], protocol, tamper, &mut chance);
            for (counts, (_, feature)) in counts.iter_mut().zip(FEATURES) {
                *counts.entry(feature(&transcript)).or_default() += 1;
            }
            progress();
        }
        counts
    };
    let counts: Vec<_> = (0..HANDS.len()).into_par_iter().map(tally).collect();
    let finding = |(index, (feature, _)): (usize, Feature)| {
        compare(feature, &counts[0][index], &counts[1][index])
    };
    Ok(FEATURES.into_iter().enumerate().filter_map(finding).collect())
}

/// Pearson's test that two samples of one size share a distribution. `None` if it has one value.
fn compare(
    feature: &'static str,
    a: &BTreeMap<usize, u64>,
    b: &BTreeMap<usize, u64>,
) -> Option<Finding> {
    // The test needs about ten observations a cell, so rare neighbouring values share one.
    let mut cells = vec![(0.0, 0.0)];
    for value in 0..=*a.keys().chain(b.keys()).max()? {
        if cells.last().is_some_and(|(a, b)| a + b >= 20.0) {
            cells.push((0.0, 0.0));
        }
        let cell = cells.last_mut()?;
        cell.0 += a.get(&value).copied().unwrap_or(0) as f64;
        cell.1 += b.get(&value).copied().unwrap_or(0) as f64;
    }
    let chi_squared = cells.iter().map(|(a, b)| (a - b) * (a - b) / (a + b)).sum();
    let degrees = cells.len() - 1;
    Some(Finding {
        feature,
        chi_squared,
        degrees,
        p: ChiSquared::new(degrees as f64).ok()?.sf(chi_squared),
    })
}

//! A statistical audit of full-size deals. It is evidence, not proof: it tries only two deals of
//! each selection, and looks at only a few features of the transcript.

mod trials;

use std::collections::BTreeMap;

use rayon::prelude::*;
use statrs::distribution::{ChiSquared, ContinuousCDF};

pub(crate) use self::trials::Trial;
use self::trials::{FEATURES, Feature, TRIALS};
use super::error::{VerifyError, check_exists};
use crate::protocol::Protocol;
use crate::table::{Chance, Step, Tamper};

/// The chance of a false alarm over all features together.
pub(crate) const FALSE_ALARM: f64 = 0.001;

pub(crate) struct Finding {
    pub feature: &'static str,
    pub chi_squared: f64,
    pub degrees: usize,
    pub p: f64,
}

impl Finding {
    pub fn is_alarming(&self) -> bool {
        self.p < FALSE_ALARM / FEATURES as f64
    }
}

pub(crate) struct Audit<'a> {
    /// With a shuffle left out, only those that have it.
    pub trials: Vec<&'static Trial>,
    protocol: Protocol,
    tamper: Option<&'a Tamper>,
}

impl<'a> Audit<'a> {
    pub fn new(protocol: Protocol, tamper: Option<&'a Tamper>) -> Result<Self, VerifyError> {
        let shuffles = |trial: &Trial| -> Vec<Step> {
            let frames = trial.deal(0).run(protocol, None, &mut Chance::new(0)).frames;
            frames.iter().filter(|it| it.shuffled.is_some()).map(|it| it.step).collect()
        };
        let mut trials: Vec<&Trial> = TRIALS.iter().collect();
        if let Some(tamper) = tamper {
            check_exists(tamper, &TRIALS.iter().flat_map(shuffles).collect::<Vec<_>>(), "audit")?;
            trials.retain(|trial| shuffles(trial).iter().any(|&it| tamper.fault_at(it).is_some()));
        }
        Ok(Self { trials, protocol, tamper })
    }

    /// Runs each of a trial's two deals `runs` times, and tests each feature for a difference.
    pub fn run(
        &self,
        trial: &Trial,
        runs: u64,
        seed: u64,
        progress: impl Fn() + Sync,
    ) -> Vec<Finding> {
        let tally = |hand: usize| {
            let (deal, mut chance) = (trial.deal(hand), Chance::stream(seed, hand as u64));
            let mut counts = vec![BTreeMap::<usize, u64>::new(); trial.features.len()];
            for _ in 0..runs {
                let transcript = deal.run(self.protocol, self.tamper, &mut chance);
                for (counts, (_, feature)) in counts.iter_mut().zip(trial.features) {
                    *counts.entry(feature(&transcript)).or_default() += 1;
                }
                progress();
            }
            counts
        };
        let counts: Vec<_> = (0..trial.hands.len()).into_par_iter().map(tally).collect();
        let finding = |(index, (feature, _)): (usize, &Feature)| {
            compare(feature, &counts[0][index], &counts[1][index])
        };
        trial.features.iter().enumerate().filter_map(finding).collect()
    }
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

//! Soundness: how likely a proof is to accept a cheat, who lays an input that is no witness.
//!
//! A cheat's secrets need no protecting, so these runs are not split by what is seen. Different
//! inputs never interact, so they are taken a batch at a time, in little memory.

use std::rc::Rc;

use super::ends::Ends;
use super::example::Example;
use super::graph::{ExploreError, Viewpoint, Walk};
use crate::protocol::file::{Value, Viewer};
use crate::verify::exact::{Exact, log2_of_quotient, numerator};
use crate::verify::meter::Meter;

const BATCH: usize = 256;
const ACCEPTED: &[Value] = &[Value::Number(1)];

#[derive(Clone, Debug)]
pub(crate) struct Proof {
    pub witnesses: usize,
    /// `None` if that is undecided.
    pub is_complete: Option<bool>,
    /// The greatest chance that any other input is accepted.
    pub cheat_chance: Exact,
    /// A run in which the first input with that chance is accepted.
    pub cheat: Option<Example>,
}

impl Proof {
    /// `walk` has the settings that are no witnesses.
    pub(super) fn of(walk: &Walk, meter: &Rc<Meter>) -> Result<Self, ExploreError> {
        let (mut best, mut viewpoint) = (None::<(Exact, usize)>, Viewpoint::Blind);
        let batches = walk.settings.len().div_ceil(BATCH) as u64;
        for (settings, done) in walk.settings.chunks(BATCH).zip(0..) {
            let reach = |done: u64| {
                walk.percent.start + (walk.percent.end - walk.percent.start) * done / batches
            };
            let batch = Walk { settings, percent: reach(done)..reach(done + 1), ..walk.clone() };
            let mut graph = batch.explore(viewpoint, meter)?;
            if graph.is_open {
                viewpoint = Viewpoint::XRay;
                graph = batch.explore(viewpoint, meter)?;
            }
            let flows = graph.flows(meter)?;
            for ((setting, answer), (chance, _)) in
                Ends::of(walk.file, &graph, &flows).outcomes()?.chances
            {
                if answer.as_deref() == Some(ACCEPTED)
                    && best.as_ref().is_none_or(|(most, _)| chance > *most)
                {
                    best = Some((chance, setting));
                }
            }
            // No other cheat can do better.
            if best.as_ref().is_some_and(|(chance, _)| chance.is_one()) {
                break;
            }
        }
        let (cheat_chance, cheat) = best.unzip();
        let cheat = cheat.map(|setting| accepted_run(walk, setting, meter)).transpose()?.flatten();
        let witnesses = walk.file.inputs.settings() - walk.settings.len();
        Ok(Self {
            witnesses,
            is_complete: None,
            cheat_chance: cheat_chance.unwrap_or_default(),
            cheat,
        })
    }

    pub fn is_sound(&self) -> bool {
        !self.cheat_chance.is_one()
    }

    /// The fewest rounds that a cheat passes with a chance of less than one in a million.
    pub fn rounds(&self) -> Option<u64> {
        const MOST_CHECKED: f64 = 10_000.0;
        let (chance, limit) = (&self.cheat_chance, Exact::ONE / Exact::from(1_000_000));
        if *chance < limit {
            return Some(1);
        }
        // For a chance near 1, the logarithm is accurate only if it is worked out from 1 minus the
        // chance.
        let gap = Exact::ONE - chance;
        let gap = log2_of_quotient(&numerator(&gap), gap.denominator()).exp2();
        let about = (1e-6f64.ln() / (-gap).ln_1p()).floor();
        match about {
            _ if !self.is_sound() => None,
            1.0..=MOST_CHECKED => (about as u64..).find(|&rounds| chance.pow(rounds as _) < limit),
            _ => Some((about as u64).saturating_add(1).max(2)),
        }
    }
}

/// One run that accepts a setting, with all that it shows.
fn accepted_run(
    walk: &Walk,
    setting: usize,
    meter: &Rc<Meter>,
) -> Result<Option<Example>, ExploreError> {
    let percent = walk.percent.end..walk.percent.end;
    let alone = Walk { settings: &[setting], percent, ..walk.clone() };
    let graph = alone.explore(Viewpoint::Seen(Viewer::ONLOOKER), meter)?;
    let any_flows = vec![Exact::ONE; graph.nodes.len()];
    let (ends, accepted) = (Ends::of(walk.file, &graph, &any_flows), Some(ACCEPTED.into()));
    let leaf = ends.outcomes()?.chances.get(&(setting, accepted.clone())).map(|(_, leaf)| *leaf);
    Ok(leaf.map(|leaf| ends.example(&ends.leaves[leaf], setting, &accepted)))
}

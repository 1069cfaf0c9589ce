//! Takes turns between finding and proving, until one of them succeeds.

use super::finite::Finder;
use super::loops::LoopFinder;
use super::meter::Meter;
use super::plan::{self, Point};
use super::proof::Proof;
use super::shortest::Shortest;
use super::shuffles::Kind;
use super::space::Space;
use super::task::Task;
use super::write;
use crate::text::count;

/// The work of the first round, in rows of the states made. Work is counted and not timed, so that
/// a search gives the same result on any machine.
const FIRST_WORK: usize = 200_000;
/// A protocol with loops is improved on until this much work has been done.
const WORK_TO_IMPROVE: usize = 800_000;
const DEEPEST: u8 = 40;
/// Where loops are allowed, a protocol without them is tried first, to this many shuffles.
const DEEPEST_BEFORE_LOOPS: u8 = 2;

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Options {
    pub shuffles: Kind,
    pub most: Option<u8>,
    pub loops: bool,
}

pub(super) enum Finding {
    /// The steps of a file, which the verifier has yet to see.
    Steps(Vec<String>),
    Impossible,
    /// Every count of shuffles up to the most that was asked for has been tried.
    Exhausted,
    Unfinished,
}

pub(super) struct SearchResult {
    pub finding: Finding,
    /// No protocol without loops has fewer shuffles than this, of those that the finder tries.
    pub least: u8,
}

pub(super) fn run(task: &Task, options: Options, meter: &Meter) -> SearchResult {
    meter.begin("listing the shuffles");
    let space = Space::new(task, options.shuffles, meter);
    let mut least = 0;
    let finding = if !space.start().has_answers_apart(space.rows) {
        Finding::Impossible
    } else if !meter.goes_on() {
        Finding::Unfinished
    } else if options.loops {
        with_loops(&space, &mut least)
    } else {
        without_loops(&space, options.most, &mut least)
    };
    SearchResult { finding, least }
}

fn written(space: &Space, points: Option<Vec<Point>>) -> Finding {
    points.map_or(Finding::Unfinished, |points| Finding::Steps(write::steps(space, &points)))
}

fn shortest(space: &Space, finder: &Finder, proof: &Proof, shuffles: u8) -> Finding {
    space.meter.lift_limits();
    space.meter.begin("shortening what was found");
    let shortest = Shortest::new(space, finder, proof, shuffles);
    written(space, plan::follow(space, &|state, _| shortest.step(state)))
}

/// Whether `least` shuffles are enough. If they are not, it is raised.
fn try_count(finder: &Finder, space: &Space, proof: &Proof, least: &mut u8) -> bool {
    space.meter.begin(format!("trying {}", count((*least).into(), "shuffle")));
    let is_enough = finder.can_finish(&space.start(), *least, proof);
    *least += u8::from(!is_enough && space.meter.goes_on());
    is_enough
}

fn without_loops(space: &Space, most: Option<u8>, least: &mut u8) -> Finding {
    let (finder, mut proof) = (Finder::new(space), Proof::new(space, false));
    match count_shuffles(space, &finder, &mut proof, most, least) {
        Ok(()) => shortest(space, &finder, &proof, *least),
        Err(finding) => finding,
    }
}

/// Raises `least` until that many shuffles are enough without loops, or says why it stopped short.
pub(super) fn count_shuffles(
    space: &Space,
    finder: &Finder,
    proof: &mut Proof,
    most: Option<u8>,
    least: &mut u8,
) -> Result<(), Finding> {
    let meter = space.meter;
    let (deepest, mut work) = (most.unwrap_or(DEEPEST).min(DEEPEST), FIRST_WORK);
    while meter.goes_on() {
        if *least <= deepest && try_count(finder, space, proof, least) {
            return Ok(());
        }
        // Most tasks take a shuffle or two, which is quicker to find than a proof is to begin.
        if *least > deepest.min(1) {
            meter.begin("looking for a proof that there is none");
            if proof.extend(work) {
                return Err(Finding::Impossible);
            }
            work = work.saturating_mul(2).max(20 * meter.states());
        }
        if *least > deepest && most == Some(deepest) {
            return Err(Finding::Exhausted);
        } else if *least > deepest && !proof.is_open() {
            break;
        }
    }
    Err(Finding::Unfinished)
}

fn with_loops(space: &Space, least: &mut u8) -> Finding {
    let (finder, mut proof, meter) = (Finder::new(space), Proof::new(space, true), space.meter);
    let mut has_finite = false;
    while !has_finite && *least <= DEEPEST_BEFORE_LOOPS && meter.goes_on() {
        has_finite = try_count(&finder, space, &proof, least);
    }
    // A loop takes at least one shuffle and sometimes more, so it cannot beat a loop-free protocol
    // of one.
    let (mut loops, mut best, mut work) = (LoopFinder::new(space), None, FIRST_WORK);
    while !(has_finite && *least <= 1) && meter.goes_on() {
        meter.begin("looking for a proof that there is none");
        if !has_finite && best.is_none() && proof.extend(work) {
            return Finding::Impossible;
        }
        meter.begin(best.map_or("trying loops".into(), |it| {
            format!("trying to beat {it:.2} expected shuffles")
        }));
        best = loops.extend(work, &proof);
        let is_good_enough = (has_finite || best.is_some()) && work >= WORK_TO_IMPROVE;
        if is_good_enough || loops.is_whole() && (has_finite || best.is_some() || !proof.is_open())
        {
            break;
        }
        work = work.saturating_mul(2);
    }
    meter.lift_limits();
    match best {
        Some(best) if !has_finite || best < f64::from(*least) - 1e-6 => {
            written(space, plan::follow(space, &|state, known| loops.best_step(state, known)))
        }
        _ if has_finite => shortest(space, &finder, &proof, *least),
        _ => Finding::Unfinished,
    }
}

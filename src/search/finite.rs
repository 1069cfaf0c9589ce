//! Finds out whether a state can be finished within so many shuffles.

use std::hash::BuildHasher;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::plan::Step;
use super::proof::Proof;
use super::rows::MOST_CARDS;
use super::shuffles::Shuffle;
use super::space::Space;
use super::state::{Precision, State};
use super::symmetry::Ties;

/// The table of known states is split into shards with a lock each, so that threads seldom wait for
/// each other.
const PARTS: usize = 64;
/// So many steps are tried side by side.
const BATCH: usize = 64;

/// The fewest shuffles that a state takes lie in this range.
#[derive(Clone, Copy)]
struct Bounds {
    least: u8,
    enough: u8,
}

/// The face that has been turned up at each position, counted from 1, or else 0.
type Turned = [u8; MOST_CARDS];

/// A step, the states that it may lead to, and the shuffles that are then left.
pub(super) type Try = (Step, Vec<State>, u8);

pub(super) struct Finder<'a> {
    space: &'a Space<'a>,
    known: Vec<Mutex<FxHashMap<State, Bounds>>>,
}

impl<'a> Finder<'a> {
    pub fn new(space: &'a Space<'a>) -> Self {
        Self { space, known: (0..PARTS).map(|_| Mutex::default()).collect() }
    }

    /// A yes is always right. A no is right unless the meter has reached a limit.
    pub fn can_finish(&self, state: &State, shuffles: u8, proof: &Proof) -> bool {
        match shuffles {
            0 => self.ends_by_turns(state, Turned::default(), &mut FxHashSet::default()),
            _ => self.form_can_finish(&self.form(state.clone()), shuffles, proof),
        }
    }

    fn form(&self, state: State) -> State {
        self.space.symmetry(Ties::Quick).form(state, Precision::Chances)
    }

    /// `failed` has the sights that have been tried, since many orders of turning lead to each.
    fn ends_by_turns(&self, state: &State, turned: Turned, failed: &mut FxHashSet<Turned>) -> bool {
        if self.space.ending(state).is_some() {
            return true;
        }
        self.space.safe_turns(state, Precision::Chances).into_iter().any(|position| {
            state.turned(position, self.space.rows).all(|(face, state)| {
                let mut turned = turned;
                turned[position] = face as u8 + 1;
                let ends = !failed.contains(&turned) && self.ends_by_turns(&state, turned, failed);
                failed.extend((!ends).then_some(turned));
                ends
            })
        })
    }

    fn form_can_finish(&self, form: &State, shuffles: u8, proof: &Proof) -> bool {
        let part = &self.known[FxBuildHasher.hash_one(form) as usize % PARTS];
        let table = || part.lock().unwrap_or_else(PoisonError::into_inner);
        let known = table().get(form).copied();
        let mut bounds =
            known.unwrap_or_else(|| Bounds { least: proof.least_shuffles(form), enough: u8::MAX });
        while bounds.least <= shuffles && shuffles < bounds.enough {
            if self.has_a_move(form, bounds.least, proof) {
                bounds.enough = bounds.least;
            } else if self.space.meter.goes_on() {
                bounds.least += 1;
            } else {
                return false;
            }
        }
        let mut table = table();
        if let Some(known) = table.get_mut(form) {
            *known = Bounds {
                least: known.least.max(bounds.least),
                enough: known.enough.min(bounds.enough),
            };
        } else {
            self.space.meter.keep_state(form.bytes());
            table.insert(form.clone(), bounds);
        }
        shuffles >= bounds.enough
    }

    /// Whether some step finishes a state within this many shuffles. It must be known that fewer
    /// are not enough.
    fn has_a_move(&self, form: &State, shuffles: u8, proof: &Proof) -> bool {
        let works = |(_, next, left): &Try| next.iter().all(|it| self.can_finish(it, *left, proof));
        let mut steps = self.steps(form, shuffles);
        if shuffles == 0 {
            return self.can_finish(form, 0, proof);
        } else if shuffles == 1 {
            return steps.any(|step| works(&step));
        }
        // A batch at a time, which bounds the memory and finds an early yes soon.
        let mut batches = std::iter::from_fn(|| {
            Some(Vec::from_iter(steps.by_ref().take(BATCH))).filter(|it| !it.is_empty())
        });
        batches.any(|batch: Vec<Try>| batch.par_iter().any(works))
    }

    /// The steps worth trying from a state that takes exactly this many shuffles: turns, and then
    /// shuffles from the simplest on.
    pub fn steps<'s>(&'s self, state: &'s State, shuffles: u8) -> impl Iterator<Item = Try> + 's {
        let space = self.space;
        let turn = move |position: usize| {
            (
                Step::Turn(vec![position]),
                state.turned(position, space.rows).map(|(_, next)| next).collect(),
                shuffles,
            )
        };
        // The last shuffle must make one of its own cards safe to turn. If the next step were a turn
        // of another card, that could come first, and an ending could do without the shuffle.
        let imbalances = state.imbalances(space.rows, space.task.is_open);
        let mut sums = vec![0u64; 1 << space.rows.cards];
        for set in 1..sums.len() {
            sums[set] =
                sums[set & (set - 1)].wrapping_add(imbalances[set.trailing_zeros() as usize]);
        }
        let is_of_use = move |it: &Shuffle| {
            shuffles > 1 || it.sources.iter().any(|&set| sums[usize::from(set)] == 0)
        };
        let all = space.shuffles.iter().enumerate();
        let in_time = all.take_while(move |(number, _)| {
            shuffles > 0 && (number % 256 > 0 || space.meter.goes_on())
        });
        let shuffle = move |(number, shuffle): (usize, &Shuffle)| {
            Some((Step::Shuffle(number), vec![space.shuffled(state, shuffle)?], shuffles - 1))
        };
        let turns = space.safe_turns(state, Precision::Chances).into_iter().map(turn);
        turns.chain(in_time.filter(move |(_, it)| is_of_use(it)).filter_map(shuffle))
    }
}

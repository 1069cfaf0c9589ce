//! Of the protocols with the fewest shuffles, looks for one that is short enough to follow by hand.
//!
//! A state's size is that of its step and of the different states after it, since those that differ
//! by a rearrangement are written once. Only so many steps are compared, so it may miss the shortest.

use std::cell::{Cell, RefCell};

use rustc_hash::{FxHashMap, FxHashSet};

use super::finite::{Finder, Try};
use super::plan::Step;
use super::proof::Proof;
use super::space::{Sights, Space};
use super::state::{Precision, State};

/// How many steps that work are compared at the start, and at any later state.
const COMPARED: [usize; 2] = [40, 12];
/// After so many steps have been tried in all, the first that works is taken.
const MOST_TRIES: usize = 6_000;

/// The size of a step, where one case of a turn has size 1.
const A_STEP: usize = 3;

#[derive(Clone)]
struct Candidate {
    size: usize,
    /// The forms of the states that the step leads to, rising.
    forms: Vec<State>,
}

pub(super) struct Shortest<'a> {
    space: &'a Space<'a>,
    finder: &'a Finder<'a>,
    proof: &'a Proof<'a>,
    /// The shuffles that the whole protocol takes.
    most: u8,
    chosen: RefCell<FxHashMap<State, Candidate>>,
    tries: Cell<usize>,
}

impl<'a> Shortest<'a> {
    pub fn new(
        space: &'a Space<'a>,
        finder: &'a Finder<'a>,
        proof: &'a Proof<'a>,
        most: u8,
    ) -> Self {
        Self { space, finder, proof, most, chosen: RefCell::default(), tries: Cell::new(0) }
    }

    pub fn step(&self, state: &State) -> Option<Step> {
        let shuffles = self.fewest(state)?;
        let chosen = self.choice(&self.form(state.clone()), COMPARED[0])?;
        let mut steps = self.steps(state, shuffles);
        steps.find(|(_, next, _)| self.forms(next) == chosen.forms).map(|(step, ..)| step)
    }

    /// The finder turns one card at a time, but several at once may be shorter to write.
    fn steps<'s>(&'s self, state: &'s State, shuffles: u8) -> impl Iterator<Item = Try> {
        let turn = move |(positions, sights): (Vec<usize>, Sights)| {
            (Step::Turn(positions), sights.into_iter().map(|(_, next)| next).collect(), shuffles)
        };
        let shuffles =
            self.finder.steps(state, shuffles).filter(|it| matches!(it.0, Step::Shuffle(_)));
        self.space.joint_turns(state).map(turn).chain(shuffles)
    }

    fn fewest(&self, state: &State) -> Option<u8> {
        (0..=self.most).find(|&shuffles| self.finder.can_finish(state, shuffles, self.proof))
    }

    fn form(&self, state: State) -> State {
        self.space.rearranging().form(state, Precision::Chances)
    }

    fn forms(&self, states: &[State]) -> Vec<State> {
        let mut forms: Vec<State> = states.iter().map(|state| self.form(state.clone())).collect();
        forms.sort_unstable();
        forms.dedup();
        forms
    }

    fn choice(&self, form: &State, compared: usize) -> Option<Candidate> {
        if self.space.ending(form).is_some() {
            return Some(Candidate { size: 0, forms: Vec::new() });
        } else if let Some(known) = self.chosen.borrow().get(form) {
            return Some(known.clone());
        }
        let (mut best, mut seen) = (None::<Candidate>, FxHashSet::default());
        for (_, next, left) in self.steps(form, self.fewest(form)?) {
            self.tries.set(self.tries.get() + 1);
            if best.is_some() && (seen.len() >= compared || self.tries.get() > MOST_TRIES) {
                break;
            } else if !next.iter().all(|it| self.finder.can_finish(it, left, self.proof)) {
                continue;
            }
            let forms = self.forms(&next);
            if seen.insert(forms.clone()) {
                let sizes = forms.iter().map(|it| Some(self.choice(it, COMPARED[1])?.size));
                let size = A_STEP + next.len() + sizes.sum::<Option<usize>>()?;
                best = best.filter(|best| best.size <= size).or(Some(Candidate { size, forms }));
            }
        }
        self.chosen.borrow_mut().insert(form.clone(), best.clone()?);
        best
    }
}

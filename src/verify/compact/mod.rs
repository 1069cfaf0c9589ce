//! A run on every possible table at once, which never lists most of them.
//!
//! It gives the verdicts that [`Worlds`](super::exhaustive::Worlds) would. See docs/verification.md.
//!
//! A state is a *sketch*, which is what everyone knows of the table, and the *rows*, which say what
//! its numbered blanks may be. Take two players with one card each, of 1R and 2G, after `select.3`:
//!
//! ```text
//! sketch   #0 #1      rows   first deal:   #0 = 1R, #1 = 2G, weight 1
//!          θ1 θ2             second deal:  #0 = 2G, #1 = 1R, weight 1
//! ```
//!
//! The θ cards are face down but known. The scramble makes them blanks #2 and #3, and the rows only
//! note that the two columns were scrambled. Turning the top row gives two states, one for each
//! order in which the cards may show. They share one set of rows, which says whose θ lies under 1R
//! and whose under 2G.

mod hidden;
mod orders;
mod pools;
mod reveal;
mod stepper;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::hidden::{Hidden, Store};
use self::pools::Pools;
use self::stepper::{Orders, State, Worker};
use super::branch::{Branch, Merger, Seen};
use super::meter::{Meter, Stopped};
use super::step_log::StepLog;
use crate::cards::Face;
use crate::table::{Easel, Fault, Group, Owner, Run, Sketch, Step, Table, Zone};

/// Once its meter has stopped it, it drops its states, and the remaining steps cost nothing.
pub(super) struct Compact<'a> {
    states: Vec<State>,
    pub step_log: StepLog<'a>,
    /// The step that it has reached, to name if that breaks a rule of the table.
    pub latest: Option<Step>,
    meter: Rc<Meter>,
    pools: Pools,
    easel: Easel,
}

/// Gathers states in order of arrival, and joins those that are equal.
#[derive(Default)]
struct Gathering {
    states: Vec<State>,
    places: FxHashMap<(Sketch, Rc<Hidden>), usize>,
}

impl Gathering {
    fn add(&mut self, mut state: State) {
        match self.places.entry((std::mem::take(&mut state.sketch), Rc::clone(&state.hidden))) {
            Entry::Occupied(place) => self.states[*place.get()].scale += state.scale,
            Entry::Vacant(place) => {
                place.insert(self.states.len());
                self.states.push(state);
            }
        }
    }

    fn finish(mut self) -> Vec<State> {
        self.places.into_iter().for_each(|((sketch, _), place)| self.states[place].sketch = sketch);
        self.states
    }
}

impl<'a> Compact<'a> {
    /// Starts from one table for each secret. `cards` are those of the game, on every one.
    pub fn new(
        tables: impl Iterator<Item = Owner>,
        seats: usize,
        cards: Vec<Face>,
        step_log: StepLog<'a>,
        meter: Rc<Meter>,
    ) -> Self {
        let tables: Vec<Sketch> = tables.map(|mut table| Easel::sketch(&mut table)).collect();
        let (pools, mut easel) = (Pools::of(cards), Easel::new(seats));
        let states = Worker::new(Store::new(&meter, &pools), &mut easel).start(&tables);
        Self { states: states.into_iter().collect(), step_log, latest: None, meter, pools, easel }
    }

    /// The ways in which the run has ended.
    pub fn into_branches(mut self) -> Result<Vec<Branch>, Stopped> {
        let mut worker = Worker::new(Store::new(&self.meter, &self.pools), &mut self.easel);
        let mut merger = Merger::default();
        self.states.into_iter().try_for_each(|state| merger.add(worker.spell_out(state)?))?;
        self.meter.check().map(|()| merger.finish())
    }

    fn advance(
        &mut self,
        step: Step,
        grow: &dyn Fn(&mut Worker, State, &mut Gathering) -> Result<(), Stopped>,
    ) {
        self.latest = Some(step);
        let mut worker = Worker::new(Store::new(&self.meter, &self.pools), &mut self.easel);
        let (states, mut next) = (std::mem::take(&mut self.states), Gathering::default());
        next.places.reserve(states.len());
        if states.into_iter().all(|state| grow(&mut worker, state, &mut next).is_ok())
            && self.meter.hold(next.states.len() as u64).is_ok()
        {
            self.states = next.finish();
        }
        self.step_log.pass(step, &self.meter);
    }

    /// The step is `dyn` here, or all that follows would be compiled again for each one.
    fn take_step(&mut self, step: Step, orders: Orders, act: &dyn Fn(&mut Table)) {
        let meter = Rc::clone(&self.meter);
        self.advance(step, &|worker, mut state, next| {
            let (witness, before) = (state.witness.take(), Rc::clone(&state.hidden));
            let mut children = BTreeMap::new();
            worker.step(state, act, orders, &mut children)?;
            for (faces, alike) in children {
                let mut child = worker.blend(alike)?;
                child.witness = witness.clone();
                if !faces.is_empty() {
                    let telling = child.hidden.odds != before.odds;
                    child.witness = Some(Seen::new(step, faces, telling, child.witness, &meter));
                }
                next.add(child);
            }
            Ok(())
        });
    }
}

impl Run for Compact<'_> {
    fn step(&mut self, step: Step, act: impl Fn(&mut Table)) {
        self.take_step(step, Orders::Every, &act);
    }

    fn note(&mut self, step: Step) {
        self.step_log.pass(step, &self.meter);
    }

    fn scramble(&mut self, step: Step, group: Group) {
        let fault = self.step_log.meet_shuffle(step);
        if fault == Some(Fault::LeftOut) {
            return self.note(step);
        }
        self.advance(step, &|worker, mut state, next| {
            let (cells, size) = worker.easel.envelopes(&state.sketch, &group);
            let mimed = (fault == Some(Fault::Biased)).then(|| {
                state.halve();
                worker.copy(&state)
            });
            worker.scramble(&mut state, cells, size)?;
            if let Some(mimed) = mimed {
                let witness = state.witness.take();
                state = worker.blend(vec![mimed, state])?;
                state.witness = witness;
            }
            next.add(state);
            Ok(())
        });
    }

    /// One order of the heap stands for all, as in [`Worlds`](super::exhaustive::Worlds).
    fn empty_heap(&mut self, step: Step, sweep: Step) {
        let zone = Zone::Heap;
        let is_fair = self.step_log.meet_shuffle(step).is_none();
        self.scramble(step, zone.piles());
        let orders = if is_fair { Orders::One } else { Orders::Every };
        self.take_step(step.variant("turn"), orders, &|table| table.turn_zone(zone));
        self.step(sweep, |table| table.sweep(zone));
    }

    fn branch(&mut self, read: impl Fn(&Table) -> usize, then: impl Fn(&mut Self, usize)) {
        let mut groups: BTreeMap<usize, Vec<State>> = BTreeMap::new();
        for state in std::mem::take(&mut self.states) {
            self.easel.lay_out(&state.sketch, &state.hidden.sample);
            let seen = self.easel.table.lend(&mut Vec::new(), |table| read(table));
            groups.entry(seen).or_default().push(state);
        }
        let mut done = Vec::new();
        for (seen, group) in groups {
            self.states = group;
            then(self, seen);
            done.append(&mut self.states);
        }
        self.states = done;
    }
}

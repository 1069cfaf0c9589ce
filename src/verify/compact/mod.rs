//! A run on every possible table at once, which never lists most of them.
//!
//! It gives the verdicts that [`Exhaustive`](super::exhaustive::Exhaustive) would. See docs/verification.md.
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
mod pools;
mod reveal;
mod stepper;
#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::hidden::{HiddenRows, Interner};
use self::pools::Pools;
use self::stepper::{Orders, State, Stepper};
use super::branch::{Branch, Merger, SeenTurn};
use super::meter::{Meter, Stopped};
use super::step_log::StepLog;
use crate::cards::Face;
use crate::table::{Fault, Group, Owner, PublicTable, Run, ScratchTable, Step, Table, Zone};

/// Once its meter has stopped it, it drops its states, and the remaining steps cost nothing.
pub(super) struct Compact<'a> {
    states: Vec<State>,
    pub step_log: StepLog<'a>,
    /// The step that it has reached, to name if that breaks a rule of the table.
    pub latest: Option<Step>,
    meter: Rc<Meter>,
    pools: Pools,
    scratch: ScratchTable,
}

/// Gathers states in order of arrival, and joins those that are equal.
#[derive(Default)]
struct NextStates {
    states: Vec<State>,
    places: FxHashMap<(PublicTable, Rc<HiddenRows>), usize>,
}

impl NextStates {
    fn add(&mut self, mut state: State) {
        match self.places.entry((std::mem::take(&mut state.public), Rc::clone(&state.hidden))) {
            Entry::Occupied(place) => self.states[*place.get()].scale += state.scale,
            Entry::Vacant(place) => {
                place.insert(self.states.len());
                self.states.push(state);
            }
        }
    }

    fn finish(mut self) -> Vec<State> {
        self.places.into_iter().for_each(|((public, _), place)| self.states[place].public = public);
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
        let tables: Vec<PublicTable> =
            tables.map(|mut table| ScratchTable::pack(&mut table)).collect();
        let (pools, mut scratch) = (Pools::of(cards), ScratchTable::new(seats));
        let states = Stepper::new(Interner::new(&meter, &pools), &mut scratch).start(&tables);
        Self { states: states.into_iter().collect(), step_log, latest: None, meter, pools, scratch }
    }

    /// The ways in which the run has ended.
    pub fn into_branches(mut self) -> Result<Vec<Branch>, Stopped> {
        let mut stepper = Stepper::new(Interner::new(&self.meter, &self.pools), &mut self.scratch);
        let mut merger = Merger::default();
        self.states.into_iter().try_for_each(|state| merger.add(stepper.spell_out(state)?))?;
        self.meter.check().map(|()| merger.finish())
    }

    fn advance(
        &mut self,
        step: Step,
        grow: &dyn Fn(&mut Stepper, State, &mut NextStates) -> Result<(), Stopped>,
    ) {
        self.latest = Some(step);
        let mut stepper = Stepper::new(Interner::new(&self.meter, &self.pools), &mut self.scratch);
        let (states, mut next) = (std::mem::take(&mut self.states), NextStates::default());
        next.places.reserve(states.len());
        if states.into_iter().all(|state| grow(&mut stepper, state, &mut next).is_ok())
            && self.meter.hold(next.states.len() as u64).is_ok()
        {
            self.states = next.finish();
        }
        self.step_log.pass(step, &self.meter);
    }

    /// The step is `dyn` here, or all that follows would be compiled again for each one.
    fn take_step(&mut self, step: Step, orders: Orders, act: &dyn Fn(&mut Table)) {
        let meter = Rc::clone(&self.meter);
        self.advance(step, &|stepper, mut state, next| {
            let (transcript, before) = (state.transcript.take(), Rc::clone(&state.hidden));
            let mut children = BTreeMap::new();
            stepper.step(state, act, orders, &mut children)?;
            for (faces, alike) in children {
                let mut child = stepper.mixture(alike)?;
                child.transcript = transcript.clone();
                if !faces.is_empty() {
                    let changed_odds = child.hidden.odds != before.odds;
                    child.transcript =
                        Some(SeenTurn::new(step, faces, changed_odds, child.transcript, &meter));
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
        self.advance(step, &|stepper, mut state, next| {
            let (cells, size) = stepper.scratch.envelopes(&state.public, &group);
            let mimed = (fault == Some(Fault::Biased)).then(|| {
                state.halve();
                stepper.copy(&state)
            });
            stepper.scramble(&mut state, cells, size)?;
            if let Some(mimed) = mimed {
                let transcript = state.transcript.take();
                state = stepper.mixture(vec![mimed, state])?;
                state.transcript = transcript;
            }
            next.add(state);
            Ok(())
        });
    }

    /// One order of the heap stands for all, as in [`Exhaustive`](super::exhaustive::Exhaustive).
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
            self.scratch.lay_out(&state.public, &state.hidden.sample);
            let seen = self.scratch.table.lend(&mut Vec::new(), |table| read(table));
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

//! Runs a built-in protocol on every possible table at once, without listing most of them.
//!
//! Nine cards have 362,880 orders, so [`Exhaustive`](super::exhaustive::Exhaustive), which lists
//! them, does not get far. This run gives the same verdicts from far fewer states.
//! docs/researcher/verification.md says why each shortcut is sound.
//!
//! A *secret* is one of the deals that the protocol must keep hidden. A state is what an onlooker
//! knows after seeing some cards turned. It has two halves:
//!
//! - The *public table* is how the table looks. Each face-down card on it is either *known*, because
//!   everyone has followed it, or a numbered *blank*.
//! - The *hidden rows* list what the blanks may be under each secret, with whole-number weights. A
//!   row's weight times the state's *scale* is its probability, given its secret.
//!
//! # One state, worked through
//!
//! Two players hold one card each, of 1R and 2G, so there are two secrets. The selection lays each card
//! above its owner's θ card, and turns all four face down. The θ cards are known:
//!
//! ```text
//! public table     hidden rows    #0  #1   weight      scale 1
//!    #0  #1          secret 0:    1R  2G     1
//!    θ1  θ2          secret 1:    2G  1R     1
//! ```
//!
//! Those steps only moved cards, so each was run for the public table alone, and not for every row.
//!
//! Now the two columns are scrambled, each in an *envelope*. Nobody can follow the θ cards, so they
//! become blanks too. The two orders are not listed: the scramble is only noted as *pending*.
//!
//! ```text
//!    #0  #1          secret 0:    1R  2G  θ1  θ2     1      scale 1
//!    #2  #3          secret 1:    2G  1R  θ1  θ2     1      pending: [#0 #2] [#1 #3]
//! ```
//!
//! The next step turns the top row. Each row's envelopes are sorted by the card that they show, and
//! the shown blanks are taken out. The two that are left, numbered afresh, are the θ under 1R and the
//! θ under 2G. The cards may show in either order, which makes two states, but these share their rows:
//!
//! ```text
//!    1R  2G    and    2G  1R         secret 0:    θ1  θ2     1      scale 1/2 each
//!    #0  #1           #1  #0         secret 1:    θ2  θ1     1
//! ```
//!
//! The secrets are still equally likely in both, so the turn has leaked nothing. With n cards there are
//! n! such states, and the work on their rows is done once. The next scramble forgets the order of the
//! columns, which makes the states equal, and they are joined into one again.
//!
//! | File | Job |
//! |---|---|
//! | this one | Takes each step on all states, and joins equal ones |
//! | `stepper` | What a step or a scramble makes of one state |
//! | `src/table/public_table.rs` | Runs a step's real code, to learn where it moves each blank |
//! | `hidden` | The hidden rows, and sharing equal ones |
//! | `reveal` | Splits the rows when blanks are turned |
//! | `pools` | One value for all the orders of some cards |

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
use self::stepper::{CompactState, Orders, Stepper};
use super::branch::{Branch, Merger, SeenTurn, grouped};
use super::exact::Exact;
use super::meter::{Meter, Stopped};
use super::step_log::StepLog;
use crate::cards::Face;
use crate::table::{Cell, Fault, Group, Owner, PublicTable, Run, ScratchTable, Step, Table, Zone};

/// All the states that the steps so far can lead to. If the meter stops the run, they are dropped,
/// and the remaining steps cost nothing.
pub(super) struct Compact<'a> {
    states: Vec<CompactState>,
    pub step_log: StepLog<'a>,
    /// The step that it has reached, to name if that breaks a rule of the table.
    pub latest: Option<Step>,
    meter: Rc<Meter>,
    pools: Pools,
    scratch: ScratchTable,
}

/// The states after a step, in order of arrival. Equal ones are joined by adding their scales.
#[derive(Default)]
struct NextStates {
    states: Vec<CompactState>,
    /// Each state's index. Its public table is moved here until `finish`, to save a copy.
    indices: FxHashMap<(PublicTable, Rc<HiddenRows>), usize>,
}

impl NextStates {
    fn add(&mut self, mut state: CompactState) {
        match self.indices.entry((std::mem::take(&mut state.public), Rc::clone(&state.hidden))) {
            Entry::Occupied(index) => self.states[*index.get()].scale += state.scale,
            Entry::Vacant(index) => {
                index.insert(self.states.len());
                self.states.push(state);
            }
        }
    }

    fn finish(mut self) -> Vec<CompactState> {
        self.indices
            .into_iter()
            .for_each(|((public, _), index)| self.states[index].public = public);
        self.states
    }
}

impl<'a> Compact<'a> {
    /// Starts from one table for each secret. `cards` are the game's cards, which are the same on all.
    pub fn new(
        tables: impl Iterator<Item = Owner>,
        seats: usize,
        cards: Vec<Face>,
        step_log: StepLog<'a>,
        meter: Rc<Meter>,
    ) -> Self {
        let tables: Vec<Vec<Cell>> = tables.map(|mut table| table.peek().packed()).collect();
        let (pools, mut scratch) = (Pools::of(cards), ScratchTable::new(seats));
        let states = Stepper::new(Interner::new(&meter, &pools), &mut scratch).start(&tables);
        Self { states: states.into_iter().collect(), step_log, latest: None, meter, pools, scratch }
    }

    /// The ways in which the run has ended.
    pub fn into_branches(mut self) -> Result<Vec<Branch>, Stopped> {
        let mut stepper = Stepper::new(Interner::new(&self.meter, &self.pools), &mut self.scratch);
        let mut merger = Merger::default();
        for state in self.states {
            merger.add(stepper.list_tables(state)?);
        }
        self.meter.check().map(|()| merger.finish())
    }

    /// Replaces each state by those that `grow` adds for it.
    fn advance(
        &mut self,
        step: Step,
        grow: &dyn Fn(&mut Stepper, CompactState, &mut NextStates) -> Result<(), Stopped>,
    ) {
        self.latest = Some(step);
        let mut stepper = Stepper::new(Interner::new(&self.meter, &self.pools), &mut self.scratch);
        let (states, mut next) = (std::mem::take(&mut self.states), NextStates::default());
        next.indices.reserve(states.len());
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
        self.step_log.list_shuffle(step);
        let fault = self.step_log.fault_at(step);
        if fault == Some(Fault::LeftOut) {
            return self.note(step);
        }
        self.advance(step, &|stepper, mut state, next| {
            let (cells, size) = stepper.scratch.envelopes(&state.public, &group);
            // A biased shuffle is a fair one half the time, and otherwise moves nothing.
            let unmoved = (fault == Some(Fault::Biased)).then(|| {
                state.scale /= Exact::from(2u8);
                stepper.copy(&state)
            });
            stepper.scramble(&mut state, cells, size)?;
            if let Some(unmoved) = unmoved {
                let transcript = state.transcript.take();
                state = stepper.mixture(vec![unmoved, state])?;
                state.transcript = transcript;
            }
            next.add(state);
            Ok(())
        });
    }

    /// A heap that is scrambled fairly and turned whole shows its cards in an order that is independent
    /// of everything else. So one order stands for all.
    fn empty_heap(&mut self, step: Step, sweep: Step) {
        let zone = Zone::Heap;
        let is_fair = self.step_log.fault_at(step).is_none();
        self.scramble(step, zone.piles());
        let orders = if is_fair { Orders::One } else { Orders::Every };
        self.take_step(step.variant("turn"), orders, &|table| table.turn_zone(zone));
        self.step(sweep, |table| table.sweep(zone));
    }

    fn branch(&mut self, read: impl Fn(&Table) -> usize, then: impl Fn(&mut Self, usize)) {
        let groups = grouped(std::mem::take(&mut self.states), |state| {
            self.scratch.lay_out(&state.public, &state.hidden.sample);
            self.scratch.table.lend(&mut Vec::new(), |table| read(table))
        });
        let mut done = Vec::new();
        for (seen, group) in groups {
            self.states = group;
            then(self, seen);
            done.append(&mut self.states);
        }
        self.states = done;
    }
}

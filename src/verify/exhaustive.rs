//! A run on every possible table at once, which lists them all.

use std::collections::BTreeMap;
use std::rc::Rc;

use dashu_int::ops::Gcd;

use super::branch::{Branch, Merger, Rows, SeenTurn};
use super::exact::{Exact, Weight};
use super::meter::{Meter, Stopped};
use super::odds::Odds;
use super::spectator::Spectator;
use super::step_log::StepLog;
use crate::cards::Face;
use crate::table::{Fault, Group, Owner, Run, Step, Table, Zone};

/// Once its meter has stopped it, it drops its branches, and the remaining steps cost nothing.
pub(super) struct Exhaustive<'a> {
    pub branches: Vec<Branch>,
    pub spectator: Option<Spectator<'a>>,
    pub meter: Rc<Meter>,
    pub step_log: StepLog<'a>,
    pub scratch: Owner,
    secrets: usize,
}

impl<'a> Exhaustive<'a> {
    /// Starts from one table for each secret. `scratch` must have as many seats as they do.
    pub fn new(
        tables: impl Iterator<Item = Owner>,
        scratch: Owner,
        step_log: StepLog<'a>,
        meter: Rc<Meter>,
    ) -> Self {
        let mut rows = Rows::new(&meter);
        for (secret, mut table) in tables.enumerate() {
            rows.push(secret, &mut table, Weight::ONE);
        }
        Self {
            secrets: rows.len(),
            branches: vec![Branch { rows, scale: Exact::ONE, transcript: None }],
            spectator: None,
            meter,
            step_log,
            scratch,
        }
    }

    fn rows(&self) -> u64 {
        self.branches.iter().map(|branch| branch.rows.len() as u64).sum()
    }

    /// Replaces each branch by those that `grow` makes of it, which have `rows` rows in all.
    fn advance(
        &mut self,
        rows: u64,
        mut grow: impl FnMut(&mut Self, Branch, &mut Merger) -> Result<(), Stopped>,
    ) {
        let (branches, mut merger) = (std::mem::take(&mut self.branches), Merger::default());
        if self.meter.spend(rows, branches.len()).is_ok()
            && branches.into_iter().all(|branch| grow(self, branch, &mut merger).is_ok())
        {
            self.branches = merger.finish();
        }
    }

    /// Changes every table, and splits each branch by the faces that the change turns up.
    pub fn apply(&mut self, step: Step, change: impl Fn(&mut Owner, &mut Vec<Face>)) {
        self.apply_any(step, &change);
    }

    /// The change is `dyn` here, or this would be compiled again for each step.
    fn apply_any(&mut self, step: Step, change: &dyn Fn(&mut Owner, &mut Vec<Face>)) {
        let mut turned = Vec::new();
        self.advance(self.rows(), |run, Branch { rows, scale, transcript }, merger| {
            let Self { meter, scratch, spectator, secrets, .. } = run;
            let mut children: BTreeMap<Vec<Face>, Rows> = BTreeMap::new();
            for row in rows.iter() {
                meter.check()?;
                scratch.peek().unpack(row.table);
                turned.clear();
                change(scratch, &mut turned);
                let child = match children.get_mut(&turned) {
                    Some(child) => child,
                    None => children.entry(turned.clone()).or_insert_with(|| Rows::new(meter)),
                };
                child.push(row.secret, scratch, row.weight.clone());
            }
            let before = (children.len() > 1).then(|| Odds::new(rows.by_secret(*secrets)));
            drop(rows);
            for (faces, rows) in children {
                if spectator.as_ref().is_some_and(|spectator| !spectator.saw(&faces)) {
                    continue;
                }
                let changed_odds =
                    before.as_ref().is_some_and(|it| *it != Odds::new(rows.by_secret(*secrets)));
                let mut child =
                    Branch { rows, scale: scale.clone(), transcript: transcript.clone() };
                if !faces.is_empty() {
                    child.transcript =
                        Some(SeenTurn::new(step, faces, changed_odds, child.transcript, meter));
                }
                merger.add(child)?;
            }
            Ok(())
        });
    }

    /// Replaces every table by its outcomes under a shuffle, `outcomes` in all. `spread` is given
    /// a table, and calls back with each outcome and its share of `whole`.
    fn mix(
        &mut self,
        fault: Option<Fault>,
        outcomes: u64,
        whole: u128,
        spread: impl Fn(&mut Owner, &[u16], &mut dyn FnMut(&mut Owner, u128)),
    ) {
        let biased = fault == Some(Fault::Biased);
        let divisor = Exact::from(Weight::from(whole) << usize::from(biased));
        self.advance(outcomes, |run, Branch { rows, scale, transcript }, merger| {
            let Self { meter, scratch, .. } = run;
            let mut mixed = Rows::new(meter);
            for row in rows.iter() {
                meter.check()?;
                scratch.peek().unpack(row.table);
                let mut emit = |table: &mut Owner, share: u128| {
                    mixed.push(row.secret, table, row.weight * Weight::from(share));
                };
                if biased {
                    emit(scratch, whole);
                }
                spread(scratch, row.table, &mut emit);
            }
            drop(rows);
            merger.add(Branch { rows: mixed, scale: scale / &divisor, transcript })
        });
    }

    /// A fair scramble forgets the order that it started from, so tables that differ only in that
    /// order can be merged before they multiply.
    fn forget_order(&mut self, step: Step, group: &Group) {
        self.apply(step, |table, _| {
            table.peek().first_order(group);
        });
    }

    fn every_order(&mut self, fault: Option<Fault>, group: &Group) {
        let (mut outcomes, mut whole) = (0u64, 1u128);
        for row in self.branches.iter().flat_map(|branch| branch.rows.iter()) {
            self.scratch.peek().unpack(row.table);
            let orders = self.scratch.peek().first_order(group);
            outcomes = outcomes.saturating_add(orders);
            if whole != orders.into() {
                // An overflow must end the check, as too many outcomes do.
                match whole.checked_mul(u128::from(orders) / whole.gcd(u128::from(orders))) {
                    Some(multiple) => whole = multiple,
                    None => outcomes = u64::MAX,
                }
            }
            if outcomes > self.meter.budget.rows_at_once || self.meter.check().is_err() {
                break;
            }
        }
        self.mix(fault, outcomes, whole, |table, _, emit| {
            let share = whole / u128::from(table.peek().first_order(group));
            emit(table, share);
            while table.peek().next_order(group) {
                emit(table, share);
            }
        });
    }

    fn end_frame(&mut self, step: Step) {
        if let Some(spectator) = &mut self.spectator
            && spectator.think(self.branches.first(), self.secrets, &mut self.scratch).is_err()
        {
            self.branches.clear();
        }
        self.step_log.pass(step, &self.meter);
    }
}

impl Run for Exhaustive<'_> {
    fn step(&mut self, step: Step, act: impl Fn(&mut Table)) {
        self.apply(step, |table, turned| table.lend(turned, &act));
        self.end_frame(step);
    }

    fn note(&mut self, step: Step) {
        self.end_frame(step);
    }

    fn scramble(&mut self, step: Step, group: Group) {
        let fault = self.step_log.meet_shuffle(step);
        if fault.is_none() {
            self.forget_order(step, &group);
        }
        if fault != Some(Fault::LeftOut) {
            self.every_order(fault, &group);
        }
        self.end_frame(step);
    }

    /// A heap that is scrambled and then turned whole shows which cards it holds, in an order
    /// that is independent of everything. So one order stands for all of them.
    fn empty_heap(&mut self, step: Step, sweep: Step) {
        let zone = Zone::Heap;
        if self.step_log.meet_shuffle(step).is_none() {
            self.forget_order(step, &zone.piles());
            self.end_frame(step);
            self.spectator.iter_mut().for_each(Spectator::ignore_next_order);
        } else {
            self.scramble(step, zone.piles());
        }
        self.step(step.variant("turn"), |table| table.turn_zone(zone));
        self.step(sweep, |table| table.sweep(zone));
    }

    fn branch(&mut self, read: impl Fn(&Table) -> usize, then: impl Fn(&mut Self, usize)) {
        if self.meter.spend(0, self.branches.len()).is_err() {
            self.branches.clear();
        }
        let mut groups: BTreeMap<usize, Vec<Branch>> = BTreeMap::new();
        for branch in std::mem::take(&mut self.branches) {
            // The tables of a branch all look alike, so any one of them can be read.
            branch.rows.iter().take(1).for_each(|row| self.scratch.peek().unpack(row.table));
            let seen = self.scratch.lend(&mut Vec::new(), |table| read(table));
            groups.entry(seen).or_default().push(branch);
        }
        let mut done = Vec::new();
        for (seen, group) in groups {
            if self.meter.check().is_err() {
                return;
            }
            self.branches = group;
            then(self, seen);
            done.append(&mut self.branches);
        }
        self.branches = done;
    }
}

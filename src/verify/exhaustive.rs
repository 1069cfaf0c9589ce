//! Runs a built-in protocol on every possible table, and lists them all.
//!
//! That is simple and slow. It serves the lessons' spectator, who follows one branch only, and the
//! tests, which check `compact` against it.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use dashu_int::ops::Gcd;

use super::branch::{Branch, Merger, MeteredBuilder, SeenTurn, grouped};
use super::exact::{Exact, Weight};
use super::meter::{Meter, Stopped};
use super::odds::Odds;
use super::spectator::Spectator;
use super::step_log::StepLog;
use crate::cards::Face;
use crate::permutation::{count_orders, next_order};
use crate::table::{Cell, Fault, Group, Owner, Run, Step, Table, Zone};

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
        let mut all = MeteredBuilder::new(&meter);
        for (secret, mut table) in tables.enumerate() {
            all.push(secret, &table.peek().packed(), Weight::ONE);
        }
        Self {
            secrets: all.pushed as usize,
            branches: Branch::new(all, &Exact::ONE, None).into_iter().collect(),
            spectator: None,
            meter,
            step_log,
            scratch,
        }
    }

    fn rows(&self) -> u64 {
        self.branches.iter().map(|branch| branch.tables.len() as u64).sum()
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

    /// Takes a step on every table, and splits each branch by the faces that it turns up.
    /// The step is `dyn` here, or this would be compiled again for each one.
    fn take_step(&mut self, step: Step, act: &dyn Fn(&mut Table)) {
        let (mut turned, mut after) = (Vec::new(), Vec::new());
        self.advance(self.rows(), |run, Branch { tables, scale, transcript }, merger| {
            let Self { meter, scratch, spectator, secrets, .. } = run;
            let mut children: BTreeMap<Vec<Face>, MeteredBuilder<Cell>> = BTreeMap::new();
            for row in tables.rows() {
                meter.check()?;
                scratch.peek().unpack(row.cards);
                turned.clear();
                scratch.lend(&mut turned, act);
                scratch.peek().pack(&mut after);
                let child = match children.get_mut(&turned) {
                    Some(child) => child,
                    None => children.entry(turned.clone()).or_insert(MeteredBuilder::new(meter)),
                };
                child.push(row.secret, &after, row.weight.clone());
            }
            let before = (children.len() > 1).then(|| Odds::new(tables.by_secret(*secrets)));
            drop(tables);
            for (faces, tables) in children {
                if spectator.as_ref().is_some_and(|spectator| !spectator.saw(&faces)) {
                    continue;
                }
                let mut child = Branch::new(tables, &scale, transcript.clone())?;
                if !faces.is_empty() {
                    let odds = || Odds::new(child.tables.by_secret(*secrets));
                    let changed_odds = before.as_ref().is_some_and(|before| *before != odds());
                    child.transcript =
                        Some(SeenTurn::new(step, faces, changed_odds, child.transcript, meter));
                }
                merger.add(child);
            }
            Ok(())
        });
    }

    /// A fair scramble forgets the order that it started from, so tables that differ only in that
    /// order can be merged before they multiply.
    fn forget_order(&mut self, group: &Group) {
        self.advance(self.rows(), |run, branch, merger| {
            let (range, size) = envelopes_in(&branch, group, &mut run.scratch);
            let (mut sorted, mut table) = (MeteredBuilder::new(&run.meter), Vec::new());
            for row in branch.tables.rows() {
                run.meter.check()?;
                let envelopes = sorted_envelopes(&row.cards[range.clone()], size);
                splice(&mut table, row.cards, &range, &envelopes);
                sorted.push(row.secret, &table, row.weight.clone());
            }
            drop(branch.tables);
            Branch::new(sorted, &branch.scale, branch.transcript).map(|it| merger.add(it))
        });
    }

    /// How many tables a scramble makes in all, and a common multiple of each table's number of
    /// orders. The count is `u64::MAX` if either is too large.
    fn count_outcomes(&mut self, group: &Group) -> (u64, u128) {
        let (mut outcomes, mut whole) = (0u64, 1u128);
        for branch in &self.branches {
            let (range, size) = envelopes_in(branch, group, &mut self.scratch);
            for row in branch.tables.rows() {
                let envelopes = sorted_envelopes(&row.cards[range.clone()], size);
                let orders = count_orders(&envelopes, PartialEq::eq);
                outcomes = outcomes.saturating_add(orders);
                let is_stopped =
                    outcomes > self.meter.budget.rows_at_once || self.meter.check().is_err();
                match whole.checked_mul(u128::from(orders) / whole.gcd(u128::from(orders))) {
                    Some(multiple) if !is_stopped => whole = multiple,
                    _ => return (u64::MAX, whole),
                }
            }
        }
        (outcomes, whole)
    }

    /// Replaces every table by one for each different order of the group's envelopes. A biased
    /// scramble leaves the table as it was half the time.
    fn every_order(&mut self, is_biased: bool, group: &Group) {
        let (outcomes, whole) = self.count_outcomes(group);
        let divisor = Exact::from(Weight::from(whole) << usize::from(is_biased));
        self.advance(outcomes, |run, branch, merger| {
            let (range, size) = envelopes_in(&branch, group, &mut run.scratch);
            let (mut mixed, mut table) = (MeteredBuilder::new(&run.meter), Vec::new());
            for row in branch.tables.rows() {
                run.meter.check()?;
                if is_biased {
                    mixed.push(row.secret, row.cards, row.weight * whole);
                }
                let mut envelopes = sorted_envelopes(&row.cards[range.clone()], size);
                let orders = count_orders(&envelopes, PartialEq::eq);
                let weight = row.weight * (whole / u128::from(orders));
                for _ in 0..orders {
                    splice(&mut table, row.cards, &range, &envelopes);
                    mixed.push(row.secret, &table, weight.clone());
                    next_order(&mut envelopes, PartialOrd::lt);
                }
            }
            drop(branch.tables);
            let scale = branch.scale / &divisor;
            Branch::new(mixed, &scale, branch.transcript).map(|it| merger.add(it))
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

/// Where a group's cards lie in each of a branch's packed tables, and how many go into one envelope.
fn envelopes_in(branch: &Branch, group: &Group, scratch: &mut Owner) -> (Range<usize>, usize) {
    branch.lay_out_any(scratch);
    scratch.peek().packed_envelopes(group)
}

fn sorted_envelopes(cells: &[Cell], size: usize) -> Vec<&[Cell]> {
    let mut envelopes: Vec<&[Cell]> = cells.chunks_exact(size).collect();
    envelopes.sort_unstable();
    envelopes
}

/// Makes `table` a copy of `from` that has `envelopes` in place of the cells in `range`.
fn splice(table: &mut Vec<Cell>, from: &[Cell], range: &Range<usize>, envelopes: &[&[Cell]]) {
    table.clear();
    table.extend_from_slice(&from[..range.start]);
    envelopes.iter().for_each(|envelope| table.extend_from_slice(envelope));
    table.extend_from_slice(&from[range.end..]);
}

impl Run for Exhaustive<'_> {
    fn step(&mut self, step: Step, act: impl Fn(&mut Table)) {
        self.take_step(step, &act);
        self.end_frame(step);
    }

    fn note(&mut self, step: Step) {
        self.end_frame(step);
    }

    fn scramble(&mut self, step: Step, group: Group) {
        self.step_log.list_shuffle(step);
        let fault = self.step_log.fault_at(step);
        if fault.is_none() {
            self.forget_order(&group);
        }
        if fault != Some(Fault::LeftOut) {
            self.every_order(fault == Some(Fault::Biased), &group);
        }
        self.end_frame(step);
    }

    /// A heap that is scrambled and then turned whole shows which cards it holds, in an order
    /// that is independent of everything. So one order stands for all of them.
    fn empty_heap(&mut self, step: Step, sweep: Step) {
        let zone = Zone::Heap;
        if self.step_log.fault_at(step).is_none() {
            self.step_log.list_shuffle(step);
            self.forget_order(&zone.piles());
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
        let groups = grouped(std::mem::take(&mut self.branches), |branch| {
            branch.lay_out_any(&mut self.scratch);
            self.scratch.lend(&mut Vec::new(), |table| read(table))
        });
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

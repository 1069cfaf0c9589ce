//! A run on every possible table at once.

use std::collections::BTreeMap;
use std::rc::Rc;

use num_integer::Integer;

use super::branch::{Branch, Merger, Rows, Seen, exact};
use super::spectator::Spectator;
use crate::cards::Face;
use crate::table::{Fault, Group, Outcomes, Owner, Run, Step, Table, Tamper, Zone};

/// Weights stay below this, so that adding up any number of rows cannot overflow.
const HEAVIEST: u128 = 1 << 96;

/// What a run may spend before it gives up, in rows.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub at_once: u64,
    pub in_all: u64,
}

pub(super) struct Worlds<'a> {
    pub branches: Vec<Branch>,
    pub spectator: Option<Spectator<'a>>,
    pub gave_up: bool,
    /// The most rows held at once.
    pub peak: u64,
    /// Every shuffle met, so that a misspelt one can be answered with the choices.
    pub shuffles: Vec<Step>,
    pub scratch: Owner,
    secrets: usize,
    tamper: Option<&'a Tamper>,
    budget: Budget,
}

impl<'a> Worlds<'a> {
    /// Starts from one table for each secret. `scratch` must have as many seats as they do.
    pub fn new(
        tables: impl Iterator<Item = Owner>,
        scratch: Owner,
        tamper: Option<&'a Tamper>,
        budget: Budget,
    ) -> Self {
        let mut rows = Rows::default();
        tables.enumerate().for_each(|(secret, mut table)| rows.push(secret, &mut table, 1));
        Self {
            secrets: rows.len(),
            branches: vec![Branch { rows, scale: exact(1), witness: None }],
            spectator: None,
            gave_up: false,
            peak: 0,
            shuffles: Vec::new(),
            scratch,
            tamper,
            budget,
        }
    }

    fn rows(&self) -> u64 {
        self.branches.iter().map(|branch| branch.rows.len() as u64).sum()
    }

    /// Gives up, by dropping every branch, if `rows` more would break the budget.
    fn spend(&mut self, rows: u64) {
        // A branch costs about as much as a few rows, however few it has.
        let work = rows.saturating_add(8 * self.branches.len() as u64);
        self.peak = self.peak.max(rows);
        self.gave_up |= rows > self.budget.at_once || work > self.budget.in_all;
        self.budget.in_all = self.budget.in_all.saturating_sub(work);
        if self.gave_up {
            self.branches.clear();
        }
    }

    /// Changes every table, and splits each branch by the faces that the change turns up.
    fn apply(&mut self, step: Step, change: impl Fn(&mut Owner, &mut Vec<Face>)) {
        self.spend(self.rows());
        let (mut merger, mut turned) = (Merger::default(), Vec::new());
        for Branch { rows, scale, witness } in std::mem::take(&mut self.branches) {
            let mut children: BTreeMap<Vec<Face>, Rows> = BTreeMap::new();
            for row in rows.iter() {
                self.scratch.door().unpack(row.table);
                turned.clear();
                change(&mut self.scratch, &mut turned);
                let child = match children.get_mut(&turned) {
                    Some(child) => child,
                    None => children.entry(turned.clone()).or_default(),
                };
                child.push(row.secret, &mut self.scratch, row.weight);
            }
            let odds_before = (children.len() > 1).then(|| odds(&rows, self.secrets));
            drop(rows);
            for (faces, rows) in children {
                if self.spectator.as_ref().is_some_and(|spectator| !spectator.saw(&faces)) {
                    continue;
                }
                let mut witness = witness.clone();
                if !faces.is_empty() {
                    let telling = odds_before
                        .as_ref()
                        .is_some_and(|before| *before != odds(&rows, self.secrets));
                    witness = Some(Rc::new(Seen { step, faces, telling, before: witness }));
                }
                merger.add(Branch { rows, scale: scale.clone(), witness });
            }
        }
        self.branches = merger.finish();
    }

    /// Replaces every table by its outcomes under a shuffle. `spread` is given a table, and calls
    /// back with each outcome and its share of `whole`.
    fn mix(
        &mut self,
        fault: Option<Fault>,
        whole: u128,
        spread: impl Fn(&mut Owner, &[u16], &mut dyn FnMut(&mut Owner, u128)),
    ) {
        let biased = fault == Some(Fault::Biased);
        let mut merger = Merger::default();
        for Branch { rows, scale, witness } in std::mem::take(&mut self.branches) {
            let mut mixed = Rows::default();
            for row in rows.iter() {
                if row.weight.checked_mul(whole).is_none_or(|weight| weight > HEAVIEST) {
                    self.gave_up = true;
                    return;
                }
                self.scratch.door().unpack(row.table);
                if biased {
                    mixed.push(row.secret, &mut self.scratch, row.weight * whole);
                }
                spread(&mut self.scratch, row.table, &mut |table, share| {
                    mixed.push(row.secret, table, row.weight * share);
                });
            }
            drop(rows);
            let scale = scale / exact(if biased { 2 * whole } else { whole });
            merger.add(Branch { rows: mixed, scale, witness });
        }
        self.branches = merger.finish();
    }

    fn meet_shuffle(&mut self, step: Step) -> Option<Fault> {
        if !self.shuffles.contains(&step) {
            self.shuffles.push(step);
        }
        self.tamper.and_then(|tamper| tamper.fault_at(step))
    }

    /// A fair scramble forgets the order that it started from, so tables that differ only in that
    /// order can be merged before they multiply.
    fn forget_order(&mut self, step: Step, group: &Group) {
        self.apply(step, |table, _| {
            table.door().first_order(group);
        });
    }

    fn every_order(&mut self, fault: Option<Fault>, group: &Group) {
        let (mut outcomes, mut whole) = (0u64, 1u128);
        for row in self.branches.iter().flat_map(|branch| branch.rows.iter()) {
            self.scratch.door().unpack(row.table);
            let orders = self.scratch.door().first_order(group);
            outcomes = outcomes.saturating_add(orders);
            if outcomes > self.budget.at_once {
                break;
            }
            if whole != orders.into() {
                whole = whole.lcm(&orders.into());
            }
        }
        self.spend(outcomes);
        self.mix(fault, whole, |table, _, emit| {
            let share = whole / u128::from(table.door().first_order(group));
            emit(table, share);
            while table.door().next_order(group) {
                emit(table, share);
            }
        });
    }

    fn end_frame(&mut self) {
        if let Some(spectator) = &mut self.spectator {
            spectator.think(self.branches.first(), self.secrets, &mut self.scratch);
        }
    }
}

/// The secrets' weights in lowest terms.
fn odds(rows: &Rows, secrets: usize) -> Vec<u128> {
    let weights = rows.by_secret(secrets);
    let factor = weights.iter().fold(0, |factor: u128, weight| factor.gcd(weight));
    weights.into_iter().map(|weight| weight / factor).collect()
}

impl Run for Worlds<'_> {
    fn step(&mut self, step: Step, act: impl Fn(&mut Table)) {
        self.apply(step, |table, turned| table.lend(turned, &act));
        self.end_frame();
    }

    fn note(&mut self, _step: Step) {
        self.end_frame();
    }

    fn scramble(&mut self, step: Step, group: Group) {
        let fault = self.meet_shuffle(step);
        if fault.is_none() {
            self.forget_order(step, &group);
        }
        if fault != Some(Fault::LeftOut) {
            self.every_order(fault, &group);
        }
        self.end_frame();
    }

    fn shuffle(&mut self, step: Step, zone: Zone, outcomes: &Outcomes) {
        let fault = self.meet_shuffle(step);
        if fault != Some(Fault::LeftOut) {
            self.spend(self.rows().saturating_mul(outcomes.len() as u64));
            let whole = outcomes.iter().map(|&(_, weight)| u128::from(weight)).sum();
            self.mix(fault, whole, |table, packed, emit| {
                for (order, weight) in outcomes {
                    table.door().unpack(packed);
                    table.door().permute(zone, order);
                    emit(table, (*weight).into());
                }
            });
        }
        self.end_frame();
    }

    /// A heap that is scrambled and then turned whole shows which cards it holds, in an order
    /// that is independent of everything. So one order stands for all of them.
    fn scramble_and_turn(&mut self, step: Step, zone: Zone) {
        if self.meet_shuffle(step).is_none() {
            self.forget_order(step, &zone.piles());
            self.end_frame();
            self.spectator.iter_mut().for_each(Spectator::ignore_next_order);
        } else {
            self.scramble(step, zone.piles());
        }
        self.step(step.variant("turn"), |table| table.turn_zone(zone));
    }

    fn branch(&mut self, read: impl Fn(&Table) -> usize, then: impl Fn(&mut Self, usize)) {
        self.spend(0);
        let mut groups: BTreeMap<usize, Vec<Branch>> = BTreeMap::new();
        for branch in std::mem::take(&mut self.branches) {
            // The tables of a branch all look alike, so any one of them can be read.
            branch.rows.iter().take(1).for_each(|row| self.scratch.door().unpack(row.table));
            let seen = self.scratch.lend(&mut Vec::new(), |table| read(table));
            groups.entry(seen).or_default().push(branch);
        }
        let mut done = Vec::new();
        for (seen, group) in groups {
            self.branches = group;
            then(self, seen);
            done.append(&mut self.branches);
        }
        self.branches = done;
    }
}

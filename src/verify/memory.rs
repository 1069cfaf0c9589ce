//! Checks that a protocol remembers nothing but what lies on the table.
//!
//! The verifier takes each step on all its tables before it takes the next. If a step noted what it
//! saw, later ones would act on the note from the last table, and the verdict would be about
//! another protocol. tests/layers denies protocols the means to keep notes. This is a second guard:
//! some real runs are made one by one, and again side by side, and must come out the same.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::branch::grouped;
use super::experiment::{BuiltIn, Experiment};
use crate::cards::Face;
use crate::table::{Cell, Chance, Group, Owner, Run, Step, Table};

const RUNS: usize = 128;

struct Sample {
    number: usize,
    table: Owner,
    chance: Chance,
    /// Each step taken, and a hash of the faces that it turned.
    history: Vec<(Step, u64)>,
}

/// Some real tables, on all of which each step is taken before the next.
#[derive(Default)]
pub(super) struct SideBySide {
    samples: Vec<Sample>,
    turned: Vec<Face>,
    /// The step that it has reached, to name if that breaks a rule of the table.
    pub latest: Option<Step>,
}

impl SideBySide {
    /// The first step that goes differently when runs are interleaved than when each is made alone,
    /// if any does.
    pub fn find_memory(
        &mut self,
        experiment: &Experiment,
        protocol: &impl BuiltIn,
    ) -> Option<Step> {
        let sample = |number: usize| Sample {
            number,
            table: experiment.deal(number % experiment.secrets.len()),
            chance: Chance::new(number as u64),
            history: Vec::with_capacity(64),
        };
        self.samples = (0..RUNS).map(sample).collect();
        protocol.perform(self);
        std::mem::take(&mut self.samples).into_iter().find_map(|mut in_company| {
            self.samples = vec![sample(in_company.number)];
            protocol.perform(self);
            self.samples[0].first_difference(&mut in_company)
        })
    }

    fn take_step(&mut self, step: Step, act: &dyn Fn(&mut Table)) {
        self.latest = Some(step);
        for sample in &mut self.samples {
            self.turned.clear();
            sample.table.lend(&mut self.turned, act);
            sample.history.push((step, FxBuildHasher.hash_one(&self.turned)));
        }
    }
}

impl Sample {
    fn first_difference(&mut self, other: &mut Self) -> Option<Step> {
        let steps = self.history.len().max(other.history.len());
        let differs = |&at: &usize| self.history.get(at) != other.history.get(at);
        let at = (0..steps).find(differs);
        let at =
            at.or_else(|| (self.packed() != other.packed()).then(|| steps.saturating_sub(1)))?;
        Some(other.history.get(at).or(self.history.get(at))?.0)
    }

    fn packed(&mut self) -> Vec<Cell> {
        self.table.peek().packed()
    }
}

impl Run for SideBySide {
    fn step(&mut self, step: Step, act: impl Fn(&mut Table)) {
        self.take_step(step, &act);
    }

    fn note(&mut self, _: Step) {}

    fn scramble(&mut self, step: Step, group: Group) {
        self.latest = Some(step);
        for Sample { table, chance, history, .. } in &mut self.samples {
            table.live(chance).scramble(step, group.clone());
            history.push((step, 0));
        }
    }

    fn branch(&mut self, read: impl Fn(&Table) -> usize, then: impl Fn(&mut Self, usize)) {
        let groups = grouped(std::mem::take(&mut self.samples), |sample| {
            sample.table.lend(&mut Vec::new(), |table| read(table))
        });
        let mut done = Vec::new();
        for (seen, group) in groups {
            self.samples = group;
            then(self, seen);
            done.append(&mut self.samples);
        }
        self.samples = done;
    }
}

//! The steps that a check has passed: to report its progress, and to list the protocol's shuffles.

use super::meter::Meter;
use crate::table::{Fault, Step, Tamper};

pub(super) struct StepLog<'a> {
    /// Every shuffle met, so that a misspelt one can be answered with the choices.
    pub shuffles: Vec<Step>,
    tamper: Option<&'a Tamper>,
    /// The steps of one sample run, and how many are behind us: the measure of progress.
    route: Vec<Step>,
    passed: usize,
}

impl<'a> StepLog<'a> {
    pub fn new(route: Vec<Step>, tamper: Option<&'a Tamper>) -> Self {
        Self { shuffles: Vec::new(), tamper, route, passed: 0 }
    }

    /// Adds a step to the run's shuffles, unless it is there.
    pub fn list_shuffle(&mut self, step: Step) {
        if !self.shuffles.contains(&step) {
            self.shuffles.push(step);
        }
    }

    /// Whether this shuffle is to be left out or biased. With `None` it is fair.
    pub fn fault_at(&self, step: Step) -> Option<Fault> {
        self.tamper.and_then(|tamper| tamper.fault_at(step))
    }

    pub fn pass(&mut self, step: Step, meter: &Meter) {
        if meter.check().is_ok()
            && let Some(ahead) = self.route[self.passed..].iter().position(|&next| next == step)
        {
            self.passed += ahead + 1;
            // What follows the last step counts as one more.
            meter.progress.reach((100 * self.passed / (self.route.len() + 1)) as u64);
        }
    }
}

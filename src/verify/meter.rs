//! Keeps a check within its limits of work and memory.
//!
//! It counts tables and bytes, not seconds, so that a file fares alike on every machine.

use std::cell::Cell;
use std::rc::Rc;

use super::progress::Progress;

/// The limit that users are told.
pub(super) const GIGABYTES: usize = 2;
/// What may be claimed of it. The rest is for the allocator's waste and the program itself.
pub(super) const MOST_BYTES: usize = GIGABYTES * 700_000_000;

/// What a check may spend before it gives up.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub rows_at_once: u64,
    pub rows_in_all: u64,
    pub bytes: usize,
}

/// The check was cancelled, or has broken its budget. Neither is ever undone.
#[derive(Debug)]
pub(super) struct Stopped;

pub(super) struct Meter {
    pub budget: Budget,
    pub progress: Progress,
    bytes: Cell<usize>,
    work: Cell<u64>,
    most_rows: Cell<u64>,
    overspent: Cell<bool>,
}

impl Meter {
    pub fn new(budget: Budget, progress: &Progress) -> Rc<Self> {
        let (bytes, work, most_rows, overspent) = Default::default();
        Rc::new(Self { budget, progress: progress.clone(), bytes, work, most_rows, overspent })
    }

    /// Cheap enough to ask for every row.
    pub fn check(&self) -> Result<(), Stopped> {
        if self.overspent.get() || self.progress.is_cancelled() { Err(Stopped) } else { Ok(()) }
    }

    /// Pays beforehand for a step that will hold so many rows.
    pub fn spend(&self, rows: u64, branches: usize) -> Result<(), Stopped> {
        // A branch costs about as much as a few rows, however few it has.
        self.work.set(self.work.get().saturating_add(rows).saturating_add(8 * branches as u64));
        self.most_rows.set(self.most_rows.get().max(rows));
        if rows > self.budget.rows_at_once || self.work.get() > self.budget.rows_in_all {
            self.overspent.set(true);
        }
        self.check()
    }

    pub fn most_rows(&self) -> u64 {
        self.most_rows.get()
    }
}

/// Memory that counts against the budget until this is dropped.
pub(super) struct Claim {
    pub meter: Rc<Meter>,
    bytes: usize,
}

impl Claim {
    pub fn new(meter: &Rc<Meter>, bytes: usize) -> Self {
        let mut claim = Self { meter: Rc::clone(meter), bytes: 0 };
        claim.grow(bytes);
        claim
    }

    pub fn grow(&mut self, bytes: usize) {
        let meter = &self.meter;
        self.bytes += bytes;
        meter.bytes.set(meter.bytes.get() + bytes);
        if meter.bytes.get() > meter.budget.bytes {
            meter.overspent.set(true);
        }
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        self.meter.bytes.set(self.meter.bytes.get() - self.bytes);
    }
}

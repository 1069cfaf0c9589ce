//! Keeps a check within its limits of work and memory.
//!
//! It counts tables and bytes, not seconds, so that a file fares alike on every machine.

use std::cell::Cell;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

use super::progress::Progress;

/// The limit that users are told.
pub(super) const GIGABYTES: usize = 2;
/// How much of it may be reserved. The rest is for the allocator's waste and the program itself.
const MOST_BYTES: usize = GIGABYTES * 700_000_000;

/// What a check may spend before it gives up.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub rows_at_once: u64,
    pub rows_in_all: u64,
    pub bytes: usize,
}

impl Budget {
    /// A built-in instance's size is estimated beforehand. A file's shows only by trying, so it gets
    /// a few seconds' work.
    pub const FOR_A_FILE: Self =
        Self { rows_at_once: 2_000_000, rows_in_all: 5_000_000, bytes: MOST_BYTES };
    pub const BUILT_IN: Self =
        Self { rows_at_once: 8_000_000, rows_in_all: 200_000_000, bytes: MOST_BYTES };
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

    /// Counts, before it is taken, the work and the rows of a step.
    pub fn spend(&self, rows: u64, branches: usize) -> Result<(), Stopped> {
        // A branch costs about as much as a few rows, however few it has.
        self.hold(rows)?;
        self.work(rows.saturating_add(8 * branches as u64))
    }

    /// Asks whether so many rows may be held at once.
    pub fn hold(&self, rows: u64) -> Result<(), Stopped> {
        self.most_rows.set(self.most_rows.get().max(rows));
        self.stop_if(rows > self.budget.rows_at_once)
    }

    /// Counts as much work as so many rows take.
    pub fn work(&self, rows: u64) -> Result<(), Stopped> {
        self.work.set(self.work.get().saturating_add(rows));
        self.stop_if(self.work.get() > self.budget.rows_in_all)
    }

    fn stop_if(&self, is_overspent: bool) -> Result<(), Stopped> {
        self.overspent.set(self.overspent.get() || is_overspent);
        self.check()
    }

    /// Whether exploring should stop, to leave enough of the budget for judging what has been found.
    pub fn is_nearly_spent(&self) -> bool {
        let Budget { rows_in_all, bytes, .. } = self.budget;
        self.work.get() > rows_in_all / 2 || self.bytes.get() > bytes / 2
    }

    pub fn most_rows(&self) -> u64 {
        self.most_rows.get()
    }
}

/// Memory that counts against the budget until this is dropped.
///
/// All reservations are equal and hash alike, so that a type which holds one can derive those traits.
pub(super) struct Reservation {
    pub meter: Rc<Meter>,
    bytes: usize,
}

impl Reservation {
    pub fn new(meter: &Rc<Meter>, bytes: usize) -> Self {
        let mut reservation = Self { meter: Rc::clone(meter), bytes: 0 };
        reservation.grow(bytes);
        reservation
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

impl PartialEq for Reservation {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Eq for Reservation {}

impl Hash for Reservation {
    fn hash<H: Hasher>(&self, _: &mut H) {}
}

impl Drop for Reservation {
    fn drop(&mut self) {
        self.meter.bytes.set(self.meter.bytes.get() - self.bytes);
    }
}

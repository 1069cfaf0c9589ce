//! Keeps a search within its time and memory, and says how far it has got.

use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicUsize};
use std::sync::{Mutex, OnceLock};
use std::time::{Duration, Instant};

use crate::verify::Progress;

/// The whole program stays under this.
pub(crate) const GIGABYTES: usize = 2;
/// The limit for the memory that is counted. The rest is for hash tables as they grow, and for the
/// verifier.
const MOST_BYTES: usize = (GIGABYTES << 30) * 5 / 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Limit {
    Time,
    Memory,
    Cancelled,
}

pub(crate) struct Meter {
    progress: Progress,
    deadline: Option<Instant>,
    most_bytes: usize,
    bytes: AtomicUsize,
    states: AtomicUsize,
    task: Mutex<String>,
    reached: OnceLock<Limit>,
    has_found: AtomicBool,
    /// Some shuffle was passed over, so that nothing can be said to have been exhausted.
    has_skipped: AtomicBool,
}

impl Meter {
    /// With no `time`, it goes on until `progress` is cancelled or the memory is full.
    pub fn new(time: Option<Duration>, progress: Progress) -> Self {
        Self {
            progress,
            deadline: time.and_then(|time| Instant::now().checked_add(time)),
            most_bytes: MOST_BYTES,
            bytes: AtomicUsize::new(0),
            states: AtomicUsize::new(0),
            task: Mutex::default(),
            reached: OnceLock::new(),
            has_found: AtomicBool::new(false),
            has_skipped: AtomicBool::new(false),
        }
    }

    #[cfg(test)]
    pub(super) fn with_bytes(most_bytes: usize) -> Self {
        Self { most_bytes, ..Self::new(None, Progress::default()) }
    }

    pub(super) fn progress(&self) -> &Progress {
        &self.progress
    }

    /// False from the moment that a limit is reached. Whatever fails after that proves nothing.
    pub(super) fn goes_on(&self) -> bool {
        let limit = if self.progress.is_cancelled() {
            Limit::Cancelled
        } else if self.has_found.load(Relaxed) {
            return true;
        } else if self.bytes.load(Relaxed) > self.most_bytes {
            Limit::Memory
        } else if self.deadline.is_some_and(|deadline| Instant::now() > deadline) {
            Limit::Time
        } else {
            return true;
        };
        self.reached.get_or_init(|| limit);
        false
    }

    pub(super) fn reached(&self) -> Option<Limit> {
        self.reached.get().copied()
    }

    /// Once a protocol is known to exist, the little work of writing it down is not cut short.
    pub(super) fn lift_limits(&self) {
        self.has_found.store(true, Relaxed);
    }

    pub(super) fn take(&self, bytes: usize) {
        self.bytes.fetch_add(bytes, Relaxed);
    }

    pub(super) fn keep_state(&self, bytes: usize) {
        self.take(bytes);
        self.states.fetch_add(1, Relaxed);
    }

    pub fn states(&self) -> usize {
        self.states.load(Relaxed)
    }

    pub(super) fn skip(&self) {
        self.has_skipped.store(true, Relaxed);
    }

    pub(super) fn has_skipped(&self) -> bool {
        self.has_skipped.load(Relaxed)
    }

    pub(super) fn begin(&self, task: impl Into<String>) {
        self.task.lock().into_iter().zip([task.into()]).for_each(|(mut now, task)| *now = task);
    }

    /// What it is doing, and how many states it has kept.
    pub fn status(&self) -> String {
        let task = self.task.lock().map(|task| task.clone()).unwrap_or_default();
        format!("{task}: {} states", self.states())
    }
}

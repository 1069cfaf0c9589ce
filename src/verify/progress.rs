//! A handle on a check, which may be running on another thread.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::sync::atomic::{AtomicBool, AtomicU64};

/// Its clones all belong to one check.
#[derive(Clone, Debug, Default)]
pub(crate) struct Progress(Arc<Readings>);

#[derive(Debug, Default)]
struct Readings {
    cancelled: AtomicBool,
    percent: AtomicU64,
    #[cfg(test)]
    cancels_at: Option<u64>,
}

impl Progress {
    /// Makes the check end with `VerifyError::Cancelled`. It looks for this between any two tables.
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Relaxed)
    }

    /// How much of the protocol has been followed. It never falls, and is 100 only at the end.
    pub fn percent(&self) -> u64 {
        self.0.percent.load(Relaxed)
    }

    pub(super) fn reach(&self, percent: u64) {
        self.0.percent.fetch_max(percent, Relaxed);
        #[cfg(test)]
        if self.0.cancels_at.is_some_and(|it| percent >= it) {
            self.cancel();
        }
    }

    /// Cancels itself part of the way, so that a test need not race another thread.
    #[cfg(test)]
    pub(super) fn cancelling_at(percent: u64) -> Self {
        Self(Arc::new(Readings { cancels_at: Some(percent), ..Readings::default() }))
    }
}

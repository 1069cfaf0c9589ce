//! A check that runs on a thread of its own, so that a screen never waits for it.

use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use crate::verify::Progress;

/// Checks take turns, so that the verifier's memory limit holds for all of them together.
static TURN: Mutex<()> = Mutex::new(());

/// Dropping it cancels the check.
pub(crate) struct Job<T> {
    progress: Progress,
    answer: Receiver<T>,
}

impl<T: Send + 'static> Job<T> {
    pub fn start(check: impl FnOnce(&Progress) -> T + Send + 'static) -> Self {
        let (progress, (sender, answer)) = (Progress::default(), mpsc::channel());
        let watched = progress.clone();
        // As much stack as the main thread has: a file's cases may be nested deep.
        let started = thread::Builder::new().stack_size(8 << 20).spawn(move || {
            let _turn = TURN.lock();
            drop(sender.send(check(&watched)));
        });
        // Without a thread there is no answer, and the person can still cancel.
        drop(started);
        Self { progress, answer }
    }

    /// Most checks are over so soon that they are worth waiting for, before the next picture.
    pub fn prompt_answer(&self) -> Option<T> {
        self.answer_within(Duration::from_millis(60))
    }

    /// The tests wait for every answer, so that they never depend on the machine's speed.
    pub fn answer_within(&self, patience: Duration) -> Option<T> {
        self.answer.recv_timeout(if cfg!(test) { Duration::MAX } else { patience }).ok()
    }

    pub fn answer(&self) -> Option<T> {
        self.answer.try_recv().ok()
    }

    pub fn percent(&self) -> u64 {
        self.progress.percent()
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

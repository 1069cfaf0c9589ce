//! A check that runs on a thread of its own, so that a screen never waits for it.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver};
use std::thread;
use std::time::Duration;

use crate::text::panic_message;
use crate::verify::{Progress, VerifyError};

/// Checks take turns, so that the verifier's memory limit holds for all of them together.
static TURN: Mutex<()> = Mutex::new(());

/// What a check gives, which must be able to say that the check itself failed.
pub(crate) trait Answer: Send + 'static {
    fn failed(why: VerifyError) -> Self;
}

impl<T: Send + 'static> Answer for Result<T, VerifyError> {
    fn failed(why: VerifyError) -> Self {
        Err(why)
    }
}

/// Dropping it cancels the check.
pub(crate) struct Job<T> {
    progress: Progress,
    answer: Receiver<T>,
}

impl<T: Answer> Job<T> {
    pub fn start(check: impl FnOnce(&Progress) -> T + Send + 'static) -> Self {
        let (progress, (sender, answer)) = (Progress::default(), mpsc::channel());
        let (watched, spare_sender) = (progress.clone(), sender.clone());
        let failed = |why: String| T::failed(VerifyError::Crashed(why));
        // As much stack as the main thread has: a file's cases may be nested deep.
        let started = thread::Builder::new().stack_size(8 << 20).spawn(move || {
            let _turn = TURN.lock();
            let answer = catch_unwind(AssertUnwindSafe(|| check(&watched)));
            drop(sender.send(answer.unwrap_or_else(|panic| failed(panic_message(&*panic)))));
        });
        if let Err(why) = started {
            drop(spare_sender.send(failed(why.to_string())));
        }
        Self { progress, answer }
    }

    /// Waits a moment for the answer, since most checks end before the next frame is due.
    pub fn prompt_answer(&self) -> Option<T> {
        self.answer_within(Duration::from_millis(60))
    }

    /// The tests wait for every answer, so that they never depend on the machine's speed.
    pub fn answer_within(&self, timeout: Duration) -> Option<T> {
        self.answer.recv_timeout(if cfg!(test) { Duration::MAX } else { timeout }).ok()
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_check_that_panics_answers_with_the_reason_and_the_next_still_runs() {
        let job = Job::<Result<(), VerifyError>>::start(|_| panic!("row {} is missing", 7));
        assert!(
            job.prompt_answer().unwrap().unwrap_err().to_string().ends_with("row 7 is missing")
        );
        assert_eq!(Job::start(|_| Ok::<_, VerifyError>(5)).prompt_answer().unwrap().unwrap(), 5);
    }
}

//! The score of a learner who watches runs in a lesson and guesses each one's secret.

use crate::table::{Frame, Sight, Zone};
use crate::verify::Report;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Score {
    pub guesses: usize,
    pub right: usize,
    /// How many the best guesser would expect to get right from the results alone.
    pub from_results: f64,
}

impl Score {
    /// `last` is the run's last frame, which holds its result.
    pub fn add(&mut self, right: bool, last: &Frame, report: Option<&Report>) {
        let result: Vec<Sight> =
            last.zone(Zone::Chosen).sights.iter().map(|it| it.without_xray()).collect();
        self.guesses += 1;
        self.right += usize::from(right);
        self.from_results +=
            report.and_then(|it| it.blind_guess.get(&result)).copied().unwrap_or_default();
    }
}

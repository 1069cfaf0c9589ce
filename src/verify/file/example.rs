//! One run that shows a fault, and how to make it happen again.

use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::cards::Face;
use crate::protocol::file::{Draw, Next, ProtocolFile, Taken, Value, Viewer};
use crate::table::Tamper;

#[derive(Clone, Debug)]
pub(crate) struct Example {
    /// The setting of the inputs.
    pub input: usize,
    /// For a leak, an input under which the same turns are less likely.
    pub other_input: Option<usize>,
    /// And the output under which they are, where that is random and face down.
    pub other_answer: Option<Vec<Value>>,
    /// Whose view it gives.
    pub viewer: Viewer,
    /// Each step that shows them something, and what that is.
    pub turns: Vec<(usize, Vec<Face>)>,
    /// For a leak, how many of those it takes to tell the two apart.
    pub telling_turns: Option<usize>,
    /// The step at which it ends, or from which it never does.
    pub step: usize,
    /// What comes out, if anything does.
    pub answer: Option<Vec<Value>>,
}

/// A point of the search: the next step, how many of the example's turns have been matched, and the
/// row.
type Position = (usize, usize, Vec<Face>);

impl Example {
    /// Searches breadth first for the draws that make [`ProtocolFile::run`] go this way.
    pub fn steering(&self, file: &ProtocolFile, tamper: Option<&Tamper>) -> Option<Vec<Draw>> {
        // Each draw that was tried, and the one before it.
        let mut tried: Vec<(Draw, Option<usize>)> = Vec::new();
        let mut queue = VecDeque::from([((0, 0, file.opening_row(self.input)), None)]);
        let mut met: FxHashSet<Position> = FxHashSet::default();
        let last = loop {
            let ((step, behind, row), latest) = queue.pop_front()?;
            let is_over = match &self.answer {
                Some(answer) => {
                    file.steps[step].action.is_ending() && *answer == file.answer(step, &row)
                }
                None => step == self.step,
            };
            if is_over && behind == self.turns.len() {
                break latest;
            }
            let draws = file.draws(step, &row, tamper);
            for draw in draws.map_or(vec![None], |draws| draws.into_iter().map(Some).collect()) {
                let mut row = row.clone();
                let (Taken { mut seen, .. }, next) =
                    file.take(step, self.input, &mut row, draw.as_ref());
                let Next::Step(next) = next else { continue };
                seen.retain(|_| file.is_seen_by(self.viewer, step));
                let position = (next, behind + usize::from(!seen.is_empty()), row);
                let agrees = seen.is_empty() || self.turns.get(behind) == Some(&(step, seen));
                if agrees && met.insert(position.clone()) {
                    let own = draw.is_some().then_some(tried.len());
                    tried.extend(draw.map(|draw| (draw, latest)));
                    queue.push_back((position, own.or(latest)));
                }
            }
        };
        let backwards = std::iter::successors(last, |&draw| tried[draw].1);
        let mut steering: Vec<Draw> = backwards.map(|draw| tried[draw].0.clone()).collect();
        steering.reverse();
        Some(steering)
    }
}

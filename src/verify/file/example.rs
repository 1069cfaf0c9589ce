//! One run that shows a fault, and how to make it happen again.

use std::cell::Cell;
use std::collections::VecDeque;

use rustc_hash::FxHashSet;

use crate::cards::Face;
use crate::protocol::file::{Action, Next, ProtocolFile, Value};
use crate::table::{Chance, Fault, Tamper, Zone};

#[derive(Clone, Debug)]
pub(crate) struct Example {
    /// The setting of the inputs.
    pub input: usize,
    /// For a leak, an input under which the same turns are less likely.
    pub other_input: Option<usize>,
    /// Each step that turns cards, and what they show.
    pub turns: Vec<(usize, Vec<Face>)>,
    /// The step at which it ends, or from which it never does.
    pub step: usize,
    /// What comes out, if anything does.
    pub answer: Option<Vec<Value>>,
}

/// The next step, how many of the example's turns are behind, and the table.
type Position = (usize, usize, Vec<u16>);

impl Example {
    /// An outcome for each shuffle, in order, that makes [`ProtocolFile::perform`] run this way.
    ///
    /// `None` with a biased shuffle, which decides for itself whether it is only mimed.
    pub fn steering(&self, file: &ProtocolFile, tamper: Option<&Tamper>) -> Option<Vec<usize>> {
        if tamper.is_some_and(|tamper| tamper.fault == Fault::Biased) {
            return None;
        }
        let (mut owner, mut chance, mut table) =
            (file.deal(self.input), Chance::new(0), Vec::new());
        owner.door().pack(&mut table);
        let mut queue: VecDeque<(Position, Vec<usize>)> = [((0, 0, table), Vec::new())].into();
        let mut seen: FxHashSet<Position> = FxHashSet::default();
        while let Some(((step, mut behind, table), steering)) = queue.pop_front() {
            if self.answer.is_none() && (step, behind) == (self.step, self.turns.len()) {
                return Some(steering);
            }
            let outcomes: Vec<Option<usize>> = match &file.steps.get(step)?.action {
                Action::Shuffle(shuffle) => (0..shuffle.outcomes.len()).map(Some).collect(),
                Action::Turn { cards, .. } => {
                    owner.door().unpack(&table);
                    let row = owner.door().sights(Zone::Bench);
                    let shown = cards.iter().filter_map(|&at| row[at].xray_face()).collect();
                    if self.turns.get(behind) != Some(&(step, shown)) {
                        continue;
                    }
                    behind += 1;
                    vec![None]
                }
                _ => vec![None],
            };
            for outcome in outcomes {
                owner.door().unpack(&table);
                let (mut run, next) =
                    (owner.live(&mut chance).tampered(tamper), Cell::new(Next::End));
                file.advance(&mut run, step, outcome, |_, then| next.set(then));
                let Next::Step(next) = next.into_inner() else {
                    let answer = file.answer(step, &owner.door().sights(Zone::Chosen));
                    if behind == self.turns.len() && self.answer == Some(answer) {
                        return Some(steering);
                    }
                    continue;
                };
                let mut position = (next, behind, Vec::new());
                owner.door().pack(&mut position.2);
                if seen.insert(position.clone()) {
                    queue.push_back((position, steering.iter().copied().chain(outcome).collect()));
                }
            }
        }
        None
    }
}

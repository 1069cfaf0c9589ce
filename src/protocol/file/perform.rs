//! Carries a protocol file out on the table.

use std::cell::{OnceCell, RefCell};

use super::answer::Value;
use super::faces::{Case, written};
use super::model::{Action, ProtocolFile};
use super::row::pair;
use crate::cards::Face;
use crate::table::Zone::{Bench, Chosen};
use crate::table::{Owner, Run, RunFile, Sight, Step, Table};
use crate::text::FileError;

/// One run gives up after this many steps, since a loop may never end.
const MOST_STEPS_RUN: usize = 3000;

pub(super) const START: Step = Step::new("start");

/// A mistake that shows only when the protocol is run.
#[derive(Clone, Debug)]
pub(crate) enum Stuck {
    NoCase {
        step: usize,
        shown: Vec<Face>,
    },
    /// There is no step after this one, or none at all.
    NoEnd(Option<usize>),
    StillRunning(usize),
}

/// Where a step leads.
#[derive(Clone, Debug)]
pub(crate) enum Next {
    Step(usize),
    End,
    Stuck(Stuck),
}

impl Next {
    fn after(step: usize, next: Option<usize>) -> Self {
        next.map_or(Self::Stuck(Stuck::NoEnd(Some(step))), Self::Step)
    }
}

impl ProtocolFile {
    /// The table as it lies before the first step.
    pub fn deal(&self, setting: usize) -> Owner {
        let (mut owner, sequence) = (Owner::new(0), self.sequence(setting));
        #[allow(clippy::disallowed_methods, reason = "it lays the opening cards of a new table")]
        owner.lend(&mut Vec::new(), |table| {
            table.make_room(Bench, sequence.len(), 1);
            sequence.iter().enumerate().for_each(|(at, &face)| table.lay(Bench.at(at, 0), face));
            table.turn_down(Bench);
        });
        if self.steps.iter().any(|step| matches!(step.action, Action::Private { .. })) {
            owner.confide(setting);
        }
        owner
    }

    pub fn start(&self) -> Next {
        if self.steps.is_empty() { Next::Stuck(Stuck::NoEnd(None)) } else { Next::Step(0) }
    }

    /// Follows one path through the steps, so `run` must see one outcome of each turn. The first
    /// shuffles come out as `steering` says. The answers end up in the chosen place.
    pub fn perform(&self, run: &mut impl RunFile, steering: &[usize]) -> Result<(), Stuck> {
        run.note(START);
        let (next, mut steering) = (RefCell::new(self.start()), steering.iter().copied());
        for taken in 0.. {
            let index = match next.replace(Next::End) {
                Next::Step(index) if taken == MOST_STEPS_RUN => {
                    return Err(Stuck::StillRunning(index));
                }
                Next::Step(index) => index,
                Next::End => break,
                Next::Stuck(stuck) => return Err(stuck),
            };
            let is_shuffle = matches!(self.steps[index].action, Action::Shuffle(_));
            let outcome = if is_shuffle { steering.next() } else { None };
            self.advance(run, index, outcome, |_, then| *next.borrow_mut() = then);
        }
        Ok(())
    }

    /// Takes one step, and calls `then` for each place that it leads to. A shuffle is left to
    /// chance unless it is given an `outcome`.
    pub fn advance<R: RunFile>(
        &self,
        run: &mut R,
        index: usize,
        outcome: Option<usize>,
        then: impl Fn(&mut R, Next),
    ) {
        let step = |name: &'static str| Step::new(name).round(index);
        let (action, next) = (&self.steps[index].action, self.steps[index].next);
        match action {
            Action::Rearrange(order) => {
                run.step(step("rearrange"), |table| table.reorder(Bench, order));
            }
            Action::Shuffle(shuffle) => {
                hide(run, step("hide"), &shuffle.moved);
                let steered: Option<Vec<_>> = outcome.map(|outcome| {
                    let orders = shuffle.outcomes.iter().enumerate();
                    orders
                        .map(|(nth, (order, _))| (order.clone(), (nth == outcome).into()))
                        .collect()
                });
                run.shuffle(step("shuffle"), Bench, steered.as_ref().unwrap_or(&shuffle.outcomes));
            }
            Action::Private { holds, order, .. } => {
                let moved: Vec<usize> = (0..order.len()).filter(|&at| order[at] != at).collect();
                hide(run, step("hide"), &moved);
                run.move_privately(step("private"), Bench, order, holds);
            }
            Action::Turn { cards, cases } => {
                run.step(step("turn"), |table| {
                    cards.iter().for_each(|&at| table.turn(Bench.at(at, 0), 1));
                });
                if !cases.is_empty() {
                    return take_case(run, index, cards, cases, then);
                }
            }
            Action::Label(_) => {}
            Action::Goto(_) => run.note(step("goto")),
            Action::Result(values) => run.step(step("announce"), |table| announce(table, values)),
            Action::Output(outputs) => run.step(step("output"), |table| take_out(table, outputs)),
        }
        then(run, if action.is_ending() { Next::End } else { Next::after(index, next) });
    }

    /// The values that a run ended with at step `index`. `chosen` is that place under the x-ray.
    pub fn answer(&self, index: usize, chosen: &[Sight]) -> Vec<Value> {
        match &self.steps[index].action {
            Action::Result(values) => values.iter().copied().map(Value::Number).collect(),
            _ => self.outputs(chosen).map(|cards| Value::of_output(&cards)).collect(),
        }
    }

    /// The cards of each output, from the chosen place under the x-ray.
    pub fn outputs(&self, chosen: &[Sight]) -> impl Iterator<Item = Vec<Face>> {
        let piles = chosen.chunks((chosen.len() / self.promise.names.len()).max(1));
        piles.map(|pile| pile.iter().filter_map(|sight| sight.xray_face()).collect())
    }

    pub fn explain(&self, stuck: &Stuck) -> FileError {
        let (step, message) = match *stuck {
            Stuck::NoCase { step, ref shown } => {
                let (number, shown) = (step + 1, written(shown));
                let message = format!("the cards can show {shown}, but there is no case for it");
                (Some(step), format!("step {number}: {message}; add one, or \"else\""))
            }
            Stuck::NoEnd(step) => (
                step,
                "the protocol can run out of steps; end every path with Result or Output".into(),
            ),
            Stuck::StillRunning(step) => (
                Some(step),
                format!(
                    "this run has not ended after {MOST_STEPS_RUN} steps; check the loop's way out"
                ),
            ),
        };
        let line = step.and_then(|step| self.steps[step].line);
        FileError { file: self.file.clone(), line, message }
    }
}

/// Turns down those of some cards that are up: they would show where a secret move took them.
fn hide(run: &mut impl Run, step: Step, cards: &[usize]) {
    let any_up = |table: &Table| cards.iter().any(|&at| table.face(Bench.at(at, 0)).is_some());
    run.branch(
        |table| any_up(table).into(),
        |run, any_up| {
            if any_up == 1 {
                run.step(step, |table| cards.iter().for_each(|&at| table.hide(Bench.at(at, 0))));
            }
        },
    );
}

fn take_case<R: Run>(
    run: &mut R,
    step: usize,
    cards: &[usize],
    cases: &[Case],
    then: impl Fn(&mut R, Next),
) {
    let unmatched = OnceCell::new();
    let case = |table: &Table| {
        let shown: Vec<Face> = cards.iter().filter_map(|&at| table.face(Bench.at(at, 0))).collect();
        cases.iter().position(|case| case.takes(&shown)).unwrap_or_else(|| {
            unmatched.get_or_init(|| shown);
            cases.len()
        })
    };
    run.branch(case, |run, case| match cases.get(case) {
        Some(case) => then(run, Next::after(step, case.next)),
        None => {
            let shown = unmatched.get().cloned().unwrap_or_default();
            then(run, Next::Stuck(Stuck::NoCase { step, shown }));
        }
    });
}

/// Lays a pile for each value: a bit as its pair, and any other number in digits.
fn announce(table: &mut Table, values: &[i64]) {
    let cards = |&value: &i64| match value {
        0 | 1 => pair(value == 1).to_vec(),
        _ => value.to_string().bytes().map(Face::sign).collect(),
    };
    let piles: Vec<Vec<Face>> = values.iter().map(cards).collect();
    table.make_room(Chosen, piles.len(), piles.iter().map(Vec::len).fold(1, usize::max));
    for (pile, faces) in piles.iter().enumerate() {
        faces.iter().enumerate().for_each(|(row, &face)| table.lay(Chosen.at(pile, row), face));
    }
}

fn take_out(table: &mut Table, outputs: &[Vec<usize>]) {
    table.make_room(Chosen, outputs.len(), outputs.iter().map(Vec::len).fold(1, usize::max));
    for (pile, output) in outputs.iter().enumerate() {
        for (row, &at) in output.iter().enumerate() {
            table.hide(Bench.at(at, 0));
            table.carry::<1>(Bench.at(at, 0), Chosen.at(pile, row));
        }
    }
}

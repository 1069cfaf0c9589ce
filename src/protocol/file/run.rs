//! One run of a protocol file, on one row of cards.

use std::ops::RangeInclusive;

use super::answer::Value;
use super::faces::written;
use super::formula::{Formula, Name, Undefined};
use super::model::{Action, ProtocolFile};
use super::notes::{NOTHING, noted, number_on};
use super::orders::{self, Order, reordered};
use crate::cards::Face;
use crate::table::{Chance, Fault, FileStep, Step, Tamper};
use crate::text::FileError;

/// One run gives up after this many steps more than the file has, since a loop may never end.
const MOST_STEPS_RUN: usize = 3000;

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
    /// A private move's formula has no value.
    Formula {
        step: usize,
        why: Undefined,
    },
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

/// What chance decides in one step.
#[derive(Clone, Debug)]
pub(crate) enum Draw {
    /// Of a shuffle's piles.
    Order(Order),
    /// What a coin shows, or which challenge is made, from 1.
    Number(usize),
}

/// A step as it went.
pub(crate) struct Taken {
    pub step: usize,
    /// The order that it put the row in, if it moved any card.
    pub order: Option<Order>,
    /// What it showed, be it only to one player.
    pub seen: Vec<Face>,
}

/// One whole run, from laying the cards to the answer.
pub(crate) struct Run {
    pub setting: usize,
    pub steps: Vec<Taken>,
    /// The cards as they lay for the last step.
    pub row: Vec<Face>,
    pub answer: Result<Vec<Value>, Stuck>,
}

impl ProtocolFile {
    pub fn start(&self) -> Next {
        if self.steps.is_empty() { Next::Stuck(Stuck::NoEnd(None)) } else { Next::Step(0) }
    }

    /// Where a step leads, after it has shown these cards, and which of its cases that is.
    pub fn next(&self, step: usize, shown: &[Face]) -> (usize, Next) {
        match &self.steps[step].action {
            Action::Turn { cases, .. } if !cases.is_empty() => {
                let faces: Vec<Option<Face>> = shown.iter().copied().map(Some).collect();
                match cases.iter().position(|case| case.takes(&faces)) {
                    Some(case) => (case, Next::after(step, cases[case].next)),
                    None => (cases.len(), Next::Stuck(Stuck::NoCase { step, shown: shown.into() })),
                }
            }
            Action::Choose(starts) => {
                let challenge = shown.first().copied().and_then(number_on).map_or(0, |it| it - 1);
                (challenge, Next::after(step, starts[challenge]))
            }
            action if action.is_ending() => (0, Next::End),
            _ => (0, Next::after(step, self.steps[step].next)),
        }
    }

    /// A shuffle by the name that a [`Tamper`] knows it by. Those of a `Use` share one.
    pub fn shuffle_name(&self, step: usize) -> Step {
        Step::of_file(FileStep::Shuffle).round(self.steps[step].number - 1)
    }

    /// Whether a step is a shuffle that has been left out or biased.
    pub fn fault_at(&self, step: usize, tamper: Option<&Tamper>) -> Option<Fault> {
        let is_shuffle = matches!(self.steps[step].action, Action::Shuffle(_));
        tamper.filter(|_| is_shuffle)?.fault_at(self.shuffle_name(step))
    }

    /// Runs it on one setting of the inputs. The first shuffles, coins and challenges come out as
    /// `steering` says, and the rest by chance.
    pub fn run(
        &self,
        setting: usize,
        chance: &mut Chance,
        tamper: Option<&Tamper>,
        steering: &[Draw],
    ) -> Run {
        let (mut row, mut next) = (self.opening_row(setting), self.start());
        let (mut steps, mut steering) = (Vec::<Taken>::new(), steering.iter().cloned());
        let answer = loop {
            let step = match next {
                Next::Step(step) if steps.len() < MOST_STEPS_RUN + self.steps.len() => step,
                Next::Step(step) => break Err(Stuck::StillRunning(step)),
                Next::End => break Ok(self.answer(steps[steps.len() - 1].step, &row)),
                Next::Stuck(stuck) => break Err(stuck),
            };
            let draw = self.draw(step, chance, tamper).map(|own| steering.next().unwrap_or(own));
            let taken;
            (taken, next) = self.take(step, setting, &mut row, draw.as_ref());
            steps.push(taken);
        };
        Run { setting, steps, row, answer }
    }

    /// The numbers that a coin or a challenge can show, each equally likely.
    pub fn numbers_drawn(&self, step: usize) -> Option<RangeInclusive<usize>> {
        match &self.steps[step].action {
            Action::Toss { values, .. } => Some(values.clone()),
            Action::Choose(starts) => Some(1..=starts.len()),
            _ => None,
        }
    }

    fn draw(&self, step: usize, chance: &mut Chance, tamper: Option<&Tamper>) -> Option<Draw> {
        if let Some(numbers) = self.numbers_drawn(step) {
            return Some(Draw::Number(numbers.start() + chance.below(numbers.clone().count())));
        }
        let Action::Shuffle(shuffle) = &self.steps[step].action else { return None };
        let is_made = match self.fault_at(step, tamper) {
            Some(Fault::LeftOut) => false,
            Some(Fault::Biased) => chance.below(2) == 0,
            None => true,
        };
        Some(Draw::Order(if is_made { shuffle.draw(chance) } else { shuffle.identity() }))
    }

    /// Every draw that makes a step go differently on this row. `None` if chance has no part in it.
    pub fn draws(&self, step: usize, row: &[Face], tamper: Option<&Tamper>) -> Option<Vec<Draw>> {
        if let Some(numbers) = self.numbers_drawn(step) {
            return Some(numbers.map(Draw::Number).collect());
        }
        let Action::Shuffle(shuffle) = &self.steps[step].action else { return None };
        let fault = self.fault_at(step, tamper);
        let mut draws = Vec::from_iter(fault.map(|_| Draw::Order(shuffle.identity())));
        if fault != Some(Fault::LeftOut) {
            shuffle.each_order(row, |order, _| draws.push(Draw::Order(order.into())));
        }
        Some(draws)
    }

    /// Takes one step on a row.
    pub fn take(
        &self,
        step: usize,
        setting: usize,
        row: &mut [Face],
        draw: Option<&Draw>,
    ) -> (Taken, Next) {
        let action = &self.steps[step].action;
        let seen = match draw {
            Some(Draw::Number(number)) => vec![noted(*number)],
            _ => reordered(row, &action.shown()),
        };
        let mut next = self.next(step, &seen).1;
        let order = match (action, draw) {
            (Action::Shuffle(shuffle), Some(Draw::Order(order))) => {
                Some(shuffle.order_of_row(order, self.places))
            }
            (Action::Private { formula, order, .. }, _) => {
                match self.holds(formula, setting, row, &mut Vec::new()) {
                    Ok(holds) => holds.then(|| order.clone()),
                    Err(why) => {
                        next = Next::Stuck(Stuck::Formula { step, why });
                        None
                    }
                }
            }
            _ => self.open_order(step, &seen),
        };
        self.lay_and_clear(step, &seen, row);
        if let Some(order) = &order {
            let moved = reordered(row, order);
            row[..moved.len()].copy_from_slice(&moved);
        }
        self.notes_wiped(step, &next).for_each(|at| row[at] = NOTHING);
        (Taken { step, order, seen }, next)
    }

    /// The order that a step puts the row in for all to see, once it has shown these cards.
    pub fn open_order(&self, step: usize, seen: &[Face]) -> Option<Order> {
        match &self.steps[step].action {
            Action::Rearrange(order) | Action::Return { order, .. } => Some(order.clone()),
            Action::Sort { piles, .. } => {
                let mut order: Order = (0..piles.len()).collect();
                order.sort_by_key(|&pile| seen[pile]);
                Some(orders::of_row(piles, &order, self.places))
            }
            Action::Shuffle(_)
            | Action::Toss { .. }
            | Action::Look { .. }
            | Action::Private { .. }
            | Action::Turn { .. }
            | Action::Choose(_)
            | Action::Use { .. }
            | Action::Label(_)
            | Action::Goto(_)
            | Action::Result(_)
            | Action::Output(_) => None,
        }
    }

    /// What a step adds to a row or takes from it, before any card moves: helpers, leftovers, and the
    /// note of what has been seen.
    pub fn lay_and_clear(&self, step: usize, seen: &[Face], row: &mut [Face]) {
        match &self.steps[step].action {
            Action::Toss { note, .. } => row[self.places + note] = seen[0],
            Action::Look { note: Some(note), .. } => {
                row[self.places + note] = match Value::of_output(seen) {
                    Value::Number(number) => noted(number as usize),
                    Value::Unreadable(_) => NOTHING,
                };
            }
            Action::Use { helpers, .. } => helpers.iter().for_each(|&(at, face)| row[at] = face),
            Action::Return { cleared, .. } => cleared.iter().for_each(|&at| row[at] = NOTHING),
            _ => {}
        }
    }

    /// The places in a row of the notes that are no longer needed once a step has led to `next`.
    pub fn notes_wiped(
        &self,
        step: usize,
        next: &Next,
    ) -> impl Iterator<Item = usize> + Clone + use<> {
        let later = if let Next::Step(next) = next { self.steps[*next].notes_needed } else { 0 };
        let (step, places) = (&self.steps[step], self.places);
        let wiped = (step.notes_needed | step.action.notes_written()) & !later;
        (0..self.notes.len())
            .filter(move |note| wiped >> note & 1 == 1)
            .map(move |note| places + note)
    }

    /// Whether a private move is made. `stack` is room to work in.
    pub fn holds(
        &self,
        formula: &Formula,
        setting: usize,
        row: &[Face],
        stack: &mut Vec<i64>,
    ) -> Result<bool, Undefined> {
        let value = formula.value(stack, |name| match name {
            Name::Input(input) => Ok(self.inputs.value(setting, input)),
            Name::Note(note) => number_on(row[self.places + note]).ok_or(Undefined::Note(note)),
        });
        value.map(|value| value != 0)
    }

    /// The values that a run ends with, if its last step finds this row.
    pub fn answer(&self, step: usize, row: &[Face]) -> Vec<Value> {
        match &self.steps[step].action {
            Action::Result(values) => values.iter().copied().map(Value::Number).collect(),
            Action::Output(outputs) => {
                outputs.iter().map(|cards| Value::of_output(&reordered(row, cards))).collect()
            }
            _ => Vec::new(),
        }
    }

    pub(super) fn mistake(&self, step: usize, why: &str) -> FileError {
        let (step, file) = (&self.steps[step], self.file.clone());
        FileError { file, line: step.line, message: format!("{}: {why}", step.name()) }
    }

    pub fn explain(&self, stuck: &Stuck) -> FileError {
        let (step, message) = match *stuck {
            Stuck::NoCase { step, ref shown } => {
                let mend = match self.steps[step].within {
                    Some(_) => "give it cards laid as it lays its inputs",
                    None => "add one, or \"else\"",
                };
                let shown = written(shown);
                return self.mistake(
                    step,
                    &format!("the cards can show {shown}, but there is no case for it; {mend}"),
                );
            }
            Stuck::Formula { step, why: Undefined::Note(note) } => {
                let why = format!(
                    "{} can have no value here, since the cards that were looked at may encode no number; look at one card, or at a whole pair or row",
                    self.notes[note].name
                );
                return self.mistake(step, &why);
            }
            Stuck::Formula { step, why } => {
                return self.mistake(step, &format!("on some run its formula {}", why.in_words()));
            }
            Stuck::NoEnd(step) => {
                let endings =
                    if self.promise.is_proof() { "Accept or Reject" } else { "Result or Output" };
                (step, format!("the protocol can run out of steps; end every path with {endings}"))
            }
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

//! Carries a protocol file out on the table, and tells it in words.

use std::cell::OnceCell;

use super::shuffles::numbered;
use super::{Action, Case, ProtocolFile, pair};
use crate::cards::{Face, labels};
use crate::protocol::narration::Narration;
use crate::table::Zone::{Bench, Chosen};
use crate::table::{Frame, Run, Step, Table};
use crate::text::list;

/// A mistake that shows only when the protocol is run.
#[derive(Debug)]
pub(crate) enum Stuck {
    NoCase { step: usize, shown: Vec<Face> },
    NoEnd,
}

const START: Step = Step::new("start");

fn finished(table: &Table) -> usize {
    usize::from(table.piles(Chosen) > 0)
}

impl ProtocolFile {
    /// Runs the steps on the bench's cards. The outputs end up as pairs in the chosen place.
    pub fn perform(&self, run: &mut impl Run) -> Result<(), Stuck> {
        let stuck = OnceCell::new();
        run.note(START);
        self.block(run, &self.main, &stuck);
        run.branch(finished, |_, finished| {
            if finished == 0 {
                stuck.get_or_init(|| Stuck::NoEnd);
            }
        });
        stuck.into_inner().map_or(Ok(()), Err)
    }

    fn block<R: Run>(&self, run: &mut R, steps: &[usize], stuck: &OnceCell<Stuck>) {
        for &index in steps {
            run.branch(finished, |run, finished| {
                if finished == 0 {
                    self.instruction(run, index, stuck);
                }
            });
        }
    }

    fn instruction<R: Run>(&self, run: &mut R, index: usize, stuck: &OnceCell<Stuck>) {
        let step = |name: &'static str| Step::new(name).round(index);
        match &self.steps[index].action {
            Action::Rearrange(order) => {
                run.step(step("rearrange"), |table| table.reorder(Bench, order))
            }
            Action::Shuffle { outcomes, .. } => {
                // A face-up card would show where the shuffle took it.
                let moves = |at: &usize| outcomes.iter().any(|(order, _)| order[*at] != *at);
                let moved: Vec<usize> = (0..outcomes[0].0.len()).filter(moves).collect();
                let face_up = |table: &Table| {
                    moved.iter().filter(|&&at| table.face(Bench.at(at, 0)).is_some()).count()
                };
                run.branch(face_up, |run, face_up| {
                    if face_up > 0 {
                        run.step(step("hide"), |table| {
                            moved.iter().for_each(|&at| table.hide(Bench.at(at, 0)));
                        });
                    }
                });
                run.shuffle(step("shuffle"), Bench, outcomes);
            }
            Action::Turn { cards, cases } => {
                run.step(step("turn"), |table| {
                    cards.iter().for_each(|&at| table.turn(Bench.at(at, 0), 1));
                });
                if !cases.is_empty() {
                    self.take_case(run, index, cards, cases, stuck);
                }
            }
            Action::Result(bits) => run.step(step("announce"), |table| {
                table.make_room(Chosen, bits.len(), 2);
                for (output, &bit) in bits.iter().enumerate() {
                    for (row, face) in pair(bit).into_iter().enumerate() {
                        table.lay(Chosen.at(output, row), face);
                    }
                }
            }),
            Action::Output(pairs) => run.step(step("output"), |table| {
                table.make_room(Chosen, pairs.len(), 2);
                for (place, &at) in pairs.as_flattened().iter().enumerate() {
                    table.hide(Bench.at(at, 0));
                    table.carry::<1>(Bench.at(at, 0), Chosen.at(place / 2, place % 2));
                }
            }),
        }
    }

    fn take_case<R: Run>(
        &self,
        run: &mut R,
        step: usize,
        cards: &[usize],
        cases: &[Case],
        stuck: &OnceCell<Stuck>,
    ) {
        let hearts = |table: &Table| -> usize {
            let is_heart = |at: usize| table.face(Bench.at(at, 0)) == Some(Face::HEART);
            cards.iter().enumerate().map(|(bit, &at)| usize::from(is_heart(at)) << bit).sum()
        };
        run.branch(hearts, |run, hearts| {
            let shown: Vec<Face> =
                (0..cards.len()).map(|bit| pair(hearts >> bit & 1 == 1)[0]).collect();
            match cases.iter().find(|case| case.takes(hearts)) {
                Some(case) => self.block(run, &case.steps, stuck),
                None => drop(stuck.get_or_init(|| Stuck::NoCase { step, shown })),
            }
        });
    }

    pub fn narrate(&self, frame: &Frame) -> Narration {
        let action = self.steps.get(frame.step.round).map(|step| &step.action);
        let formulas = || self.outputs.iter().map(|(formula, _)| formula);
        let (title, does, why) = match action.filter(|_| frame.step != START) {
            None => (
                "Lay out the cards",
                format!(
                    "Lay out, face down: {}.",
                    list(self.groups.iter().map(|it| &it.label), "and")
                ),
                "A bit is a pair: ♣♥ is 0 and ♥♣ is 1. From the back, the two look the same.",
            ),
            Some(Action::Rearrange(order)) if !self.main.contains(&frame.step.round) => (
                "Rearrange",
                format!(
                    "Because of what was turned, put the cards in the order {}.",
                    numbered(order)
                ),
                "The choice depends only on cards that everyone has seen.",
            ),
            Some(Action::Rearrange(order)) => (
                "Rearrange",
                format!("Put the cards in the order {}, in the open.", numbered(order)),
                "The move is the same whatever the face-down cards are.",
            ),
            Some(Action::Shuffle { .. }) if frame.shuffled.is_none() => (
                "Turn down",
                "Turn the cards that are about to be shuffled face down.".into(),
                "A face-up card would show where the shuffle took it.",
            ),
            Some(Action::Shuffle { in_words, .. }) => {
                ("Shuffle", in_words.clone(), "Nobody, not even the shuffler, knows the outcome.")
            }
            Some(Action::Turn { cards, .. }) => (
                "Turn",
                format!("Turn over {}. What shows: {}.", numbered(cards), labels(&frame.turned)),
                "A turn is safe if what it shows is equally likely under all inputs that give \
                 the same open result.",
            ),
            Some(Action::Result(bits)) => (
                "Announce the result",
                format!("Everyone learns that {}.", list(self.results(bits), "and")),
                "The result is meant to be public. Nothing beyond it should be.",
            ),
            Some(Action::Output(pairs)) => {
                let each = formulas().zip(pairs);
                let each = each.map(|(name, pair)| format!("cards {} hold {name}", numbered(pair)));
                (
                    "Take the output",
                    format!("Now {}.", list(each, "and")),
                    "The output stays face down, ready to be the input of another protocol.",
                )
            }
        };
        Narration { title: title.into(), does, why: why.into() }.with_fault(frame.fault)
    }
}

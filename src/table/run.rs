//! The few things a protocol can do, whoever is running it.

use std::str::FromStr;

use super::moves::Table;
use super::place::{Group, Zone};
use super::step::Step;

/// Carries out a protocol's steps: on one table with real chance, or on every possible table.
///
/// A step must leave nothing behind but the cards' arrangement, since the verifier merges equal
/// tables between steps. So it is an `Fn` that returns nothing, and tests/layers denies protocols
/// the cells, locks and statics through which an `Fn` could still write.
pub(crate) trait Run: Sized {
    /// Moves and turns cards.
    fn step(&mut self, step: Step, act: impl Fn(&mut Table));

    /// A step in which no card moves.
    fn note(&mut self, step: Step);

    /// The pile-scramble shuffle: every order of the envelopes is equally likely.
    fn scramble(&mut self, step: Step, group: Group);

    /// Scrambles the heap, turns it, and in the step `sweep` returns it to the supply.
    ///
    /// These are one operation, so no step can read the heap's order, and the verifier need follow
    /// only one.
    fn empty_heap(&mut self, scramble: Step, sweep: Step) {
        self.scramble(scramble, Zone::Heap.piles());
        self.step(scramble.variant("turn"), |table| table.turn_zone(Zone::Heap));
        self.step(sweep, |table| table.sweep(Zone::Heap));
    }

    /// Carries on according to a number that everyone can read off the table.
    fn branch(&mut self, read: impl Fn(&Table) -> usize, then: impl Fn(&mut Self, usize));
}

/// Carries out the hidden moves of a protocol file, whose outcomes have been drawn beforehand. Each
/// puts a zone's piles into `order`, but records only which piles were `wrapped` up for it.
pub(crate) trait RunFile: Run {
    fn shuffle_as(
        &mut self,
        step: Step,
        zone: Zone,
        order: &[usize],
        wrapped: &[usize],
        fault: Option<Fault>,
    );

    /// It is not counted as a shuffle.
    fn move_privately(&mut self, step: Step, zone: Zone, order: &[usize], wrapped: &[usize]);
}

/// What a [`Tamper`] does to its shuffle.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fault {
    LeftOut,
    /// Half the time the cards stay as they were.
    Biased,
}

/// A shuffle that is left out or biased on purpose, to show what goes wrong without it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Tamper {
    pub name: String,
    /// One round of a repeated shuffle, or all of them.
    pub round: Option<usize>,
    pub fault: Fault,
}

impl Tamper {
    pub fn fault_at(&self, step: Step) -> Option<Fault> {
        let hit =
            step.name == self.name.as_str() && self.round.is_none_or(|round| round == step.round);
        hit.then_some(self.fault)
    }
}

/// Reads a shuffle to leave out: `and.3`, or `and.3@2` for the second time only.
impl FromStr for Tamper {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, round) = match text.split_once('@') {
            None => (text, None),
            Some((name, round)) => {
                let round = round.parse::<usize>().ok().and_then(|round| round.checked_sub(1));
                (name, Some(round.ok_or("after @ comes a round, counted from 1, as in and.3@2")?))
            }
        };
        Ok(Self { name: name.trim().to_lowercase(), round, fault: Fault::LeftOut })
    }
}

impl std::fmt::Display for Tamper {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self.round {
            Some(round) => write!(f, "{}@{}", self.name, round + 1),
            None => f.write_str(&self.name),
        }
    }
}

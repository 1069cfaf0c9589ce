//! The ways in which a protocol file's runs end, and what is wrong with their answers.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::example::Example;
use super::graph::{Graph, NodeKind};
use super::words;
use crate::cards::Face;
use crate::protocol::file::{Action, ProtocolFile, Value, Viewer, orders};
use crate::verify::exact::{Exact, Weight, fraction};
use crate::verify::kwh::{Row, State};
use crate::verify::meter::{Reservation, Stopped};
use crate::verify::secrecy::add;

/// What a run ends with, if it ends.
pub(in crate::verify) type Answer = Option<Rc<[Value]>>;

/// A fault in words, and a run that shows it.
pub(super) type Finding = (String, Example);

/// The chance that each answer should have under an input.
pub(in crate::verify) fn promised(file: &ProtocolFile, input: usize) -> BTreeMap<Answer, Exact> {
    let answers = file.promise.answers(input);
    let whole: Weight = answers.iter().map(|it| Weight::from(it.1)).sum();
    let chance = |(values, weight): &(Vec<i64>, u64)| {
        let answer = values.iter().copied().map(Value::Number).collect();
        (Some(answer), fraction((*weight).into(), whole.clone()))
    };
    answers.iter().map(chance).collect()
}

/// Whether the leaves' scales are true chances, or only stand-ins that say which answers are
/// possible.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Chances {
    Exact,
    Unknown,
}

/// A state in which runs end, or are trapped. A row's weight times `scale` is its chance.
pub(super) struct Leaf<'a> {
    pub node: usize,
    pub state: &'a State,
    pub scale: &'a Exact,
}

pub(super) struct Ends<'a> {
    pub file: &'a ProtocolFile,
    pub graph: &'a Graph,
    pub leaves: Vec<Leaf<'a>>,
}

/// For each input and answer, the chance of that answer, and the first leaf that gives it.
pub(super) struct Outcomes {
    pub chances: BTreeMap<(usize, Answer), (Exact, usize)>,
    _memory: Reservation,
}

impl<'a> Ends<'a> {
    pub fn of(file: &'a ProtocolFile, graph: &'a Graph, flows: &'a [Exact]) -> Self {
        let leaf = |&node: &usize| {
            let is_last = matches!(graph.nodes[node].kind, NodeKind::End | NodeKind::Trapped);
            let state = graph.nodes[node].state().filter(|_| is_last)?;
            Some(Leaf { node, state, scale: &flows[node] })
        };
        // A trap that lies only behind another is never reached.
        let is_reached = |&&node: &&usize| graph.is_open || !flows[node].is_zero();
        Self {
            file,
            graph,
            leaves: graph.order.iter().filter(is_reached).filter_map(leaf).collect(),
        }
    }

    /// The step that ends a leaf's runs, unless they go on for ever.
    pub fn ending(&self, leaf: &Leaf) -> Option<usize> {
        let node = &self.graph.nodes[leaf.node];
        (node.kind == NodeKind::End).then_some(node.step)
    }

    fn answer(&self, leaf: &Leaf, row: Row) -> Answer {
        self.ending(leaf).map(|step| self.file.answer(step, row.cards).into())
    }

    /// The weight of each input and answer in a leaf.
    pub fn weights(&self, leaf: &Leaf) -> Result<BTreeMap<(usize, Answer), Weight>, Stopped> {
        let mut weights: BTreeMap<(usize, Answer), Weight> = BTreeMap::new();
        for row in leaf.state.rows() {
            self.graph.memory.meter.check()?;
            *weights.entry((row.secret, self.answer(leaf, row))).or_default() += row.weight;
        }
        Ok(weights)
    }

    pub fn outcomes(&self) -> Result<Outcomes, Stopped> {
        let (mut chances, mut memory) =
            (BTreeMap::new(), Reservation::new(&self.graph.memory.meter, 0));
        for (index, leaf) in self.leaves.iter().enumerate() {
            for (outcome, weight) in self.weights(leaf)? {
                let (sum, _) = chances.entry(outcome).or_insert((Exact::ZERO, index));
                add(sum, leaf.scale * weight, &mut memory);
            }
        }
        Ok(Outcomes { chances, _memory: memory })
    }

    pub fn example(&self, leaf: &Leaf, input: usize, answer: &Answer) -> Example {
        let turns = self.graph.turns_to(leaf.node).into_iter();
        let turns = turns.map(|(step, edge)| (step, edge.seen.clone())).collect();
        let (step, answer) = (self.graph.nodes[leaf.node].step, answer.as_deref().map(Vec::from));
        Example {
            input,
            other_input: None,
            other_answer: None,
            viewer: Viewer::ONLOOKER,
            turns,
            telling_turns: None,
            step,
            answer,
        }
    }

    /// The first answer that comes more often than it should.
    pub fn wrong_answer(&self, outcomes: &Outcomes, chances: Chances) -> Option<Finding> {
        let mut due = (usize::MAX, BTreeMap::new());
        outcomes.chances.iter().find_map(|((input, answer), (chance, leaf))| {
            if due.0 != *input {
                due = (*input, promised(self.file, *input));
            }
            let promised = due.1.get(answer).unwrap_or(&Exact::ZERO).clone();
            let chance = (chances == Chances::Exact).then_some(chance);
            chance.map_or(promised.is_zero(), |chance| *chance > promised).then(|| {
                let example = self.example(&self.leaves[*leaf], *input, answer);
                (words::wrong(self.file, &example, chance, &promised), example)
            })
        })
    }

    /// Finds an output on numbered cards whose numbers do not follow from what was seen. No later
    /// protocol could use it.
    pub fn unknown_numbers(&self) -> Option<Finding> {
        self.leaves.iter().find_map(|leaf| {
            let Action::Output(outputs) = &self.file.steps[self.ending(leaf)?].action else {
                return None;
            };
            let (row, own, other) = outputs.iter().find_map(|output| {
                // One card is its own value, and only ♥ and #1 share one.
                let cards = |row: Row| {
                    let mut cards: Vec<Face> = orders::reordered(row.cards, output);
                    cards.sort_unstable();
                    (cards.len() > 1 || Value::of_output(&cards) == Value::Number(1))
                        .then_some(cards)
                };
                let mut each = leaf.state.rows().filter_map(|row| Some((row, cards(row)?)));
                let (_, first) = each.next()?;
                each.find(|(_, own)| *own != first).map(|(row, own)| (row, own, first))
            })?;
            let example = self.example(leaf, row.secret, &self.answer(leaf, row));
            Some((words::unknown_numbers(self.file, &example, &own, &other), example))
        })
    }
}

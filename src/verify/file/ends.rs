//! The ways in which a protocol file's runs end, and what is wrong with them.

use std::collections::BTreeMap;

use super::example::Example;
use super::graph::{Graph, Kind};
use super::words;
use crate::cards::Face;
use crate::protocol::file::{Action, ProtocolFile, Value};
use crate::table::{Owner, Sight, Zone};
use crate::verify::branch::{Row, Rows};
use crate::verify::exact::{Exact, Weight, fraction};
use crate::verify::meter::{Claim, Stopped};
use crate::verify::report::Report;
use crate::verify::secrecy::{Leaf, OpenResult, Secrecy, Telling, add};

/// What a run ends with, if it ends.
type Answer = Option<Vec<Value>>;

/// The chance that an answer should have under an input.
pub(in crate::verify) fn promised(
    file: &ProtocolFile,
    input: usize,
    is_it: impl Fn(&[i64]) -> bool,
) -> Exact {
    let answers = file.promise.answers(input);
    let weight = answers.iter().find(|(values, _)| is_it(values)).map_or(0, |it| it.1);
    fraction(weight.into(), answers.iter().map(|it| Weight::from(it.1)).sum())
}

/// Whether the leaves' scales are their true ones.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Chances {
    Exact,
    Unknown,
}

/// The states in which a graph's runs end, or are trapped.
pub(super) struct Ends<'a> {
    file: &'a ProtocolFile,
    graph: &'a Graph,
    nodes: Vec<usize>,
    pub leaves: Vec<Leaf<'a>>,
}

fn chosen(row: &Row, scratch: &mut Owner) -> Vec<Sight> {
    scratch.door().unpack(row.table);
    scratch.door().sights(Zone::Chosen)
}

/// Face-down outputs tell nothing, so they count as one result with never ending at all.
fn open_result(file: &ProtocolFile, rows: &Rows) -> OpenResult {
    let outputs = file.steps.iter().find_map(|step| match &step.action {
        Action::Output(outputs) => Some(outputs),
        _ => None,
    });
    let Some(outputs) = outputs else {
        return rows.iter().take(1).flat_map(|row| chosen(&row, &mut Owner::new(0))).collect();
    };
    let height = outputs.iter().map(Vec::len).fold(0, usize::max);
    let sight = |cards: usize, row: usize| if row < cards { Sight::Back } else { Sight::Empty };
    outputs.iter().flat_map(|it| (0..height).map(move |row| sight(it.len(), row))).collect()
}

impl<'a> Ends<'a> {
    pub fn of(file: &'a ProtocolFile, graph: &'a Graph, flows: &'a [Exact]) -> Self {
        let end = |&index: &usize| {
            let (node, scale) = (&graph.nodes[index], &flows[index]);
            let rows =
                node.rows.as_deref().filter(|_| matches!(node.kind, Kind::End | Kind::Trapped))?;
            Some((index, Leaf { rows, scale, open: open_result(file, rows) }))
        };
        // A trap that lies only behind another is never reached.
        let is_reached = |&&index: &&usize| graph.is_open || !flows[index].is_zero();
        let (nodes, leaves) = graph.order.iter().filter(is_reached).filter_map(end).unzip();
        Self { file, graph, nodes, leaves }
    }

    pub fn with_faults(
        &self,
        report: Report,
        wrong: Option<(String, Example)>,
        secrecy: Secrecy,
    ) -> Report {
        let (leak, leak_example) = secrecy.telling.map(|telling| self.leak(&telling)).unzip();
        let (wrong, wrong_example) = wrong.unzip();
        let (leak_bits, blind_guess) = (secrecy.bits, secrecy.blind_guess);
        let example = wrong_example.or(leak_example);
        Report { wrong, leak, leak_bits, blind_guess, example, ..report }
    }

    fn answer(&self, leaf: usize, row: &Row, scratch: &mut Owner) -> Answer {
        let node = &self.graph.nodes[self.nodes[leaf]];
        (node.kind == Kind::End).then(|| self.file.answer(node.step, &chosen(row, scratch)))
    }

    fn example(&self, leaf: usize, input: usize, answer: Answer) -> Example {
        let node = self.nodes[leaf];
        let turns = self.graph.turns_to(node).into_iter();
        let turns = turns.map(|(step, edge)| (step, edge.turned.clone())).collect();
        Example { input, other_input: None, turns, step: self.graph.nodes[node].step, answer }
    }

    /// The first answer that comes more often than it should.
    pub fn wrong_answer(&self, chances: Chances) -> Result<Option<(String, Example)>, Stopped> {
        let (meter, mut scratch) = (&self.graph.claim.meter, Owner::new(0));
        let mut outcomes: BTreeMap<(usize, Answer), (Exact, usize)> = BTreeMap::new();
        let mut claim = Claim::new(meter, 0);
        for (leaf, Leaf { rows, scale, .. }) in self.leaves.iter().enumerate() {
            let mut weights: BTreeMap<(usize, Answer), Weight> = BTreeMap::new();
            for row in rows.iter() {
                meter.check()?;
                let answer = self.answer(leaf, &row, &mut scratch);
                *weights.entry((row.secret, answer)).or_default() += row.weight;
            }
            for (outcome, weight) in weights {
                meter.check()?;
                let (sum, _) = outcomes.entry(outcome).or_insert((Exact::ZERO, leaf));
                add(sum, *scale * weight, &mut claim);
            }
        }
        Ok(outcomes.into_iter().find_map(|((input, answer), (chance, leaf))| {
            let promised = promised(self.file, input, |values| {
                answer == Some(values.iter().copied().map(Value::Number).collect())
            });
            let chance = (chances == Chances::Exact).then_some(chance);
            chance.as_ref().map_or(promised.is_zero(), |chance| *chance > promised).then(|| {
                let example = self.example(leaf, input, answer);
                (words::wrong(self.file, &example, chance.as_ref(), &promised), example)
            })
        }))
    }

    /// Nobody could use a bit on numbered cards without knowing the numbers.
    pub fn unknown_numbers(&self) -> Result<Option<(String, Example)>, Stopped> {
        let mut scratch = Owner::new(0);
        for (leaf, Leaf { rows, .. }) in self.leaves.iter().enumerate() {
            let mut first: Option<Vec<Vec<Face>>> = None;
            for row in rows.iter() {
                self.graph.claim.meter.check()?;
                let mut outputs: Vec<_> = self.file.outputs(&chosen(&row, &mut scratch)).collect();
                outputs.iter_mut().for_each(|cards| cards.sort_unstable());
                let first = first.get_or_insert_with(|| outputs.clone());
                if let Some((own, other)) = outputs.iter().zip(first).find(|(a, b)| a != b) {
                    let example =
                        self.example(leaf, row.secret, self.answer(leaf, &row, &mut scratch));
                    return Ok(Some((
                        words::unknown_numbers(self.file, &example, own, other),
                        example,
                    )));
                }
            }
        }
        Ok(None)
    }

    fn leak(&self, telling: &Telling) -> (String, Example) {
        let &Telling { leaf, likely, unlikely, .. } = telling;
        let row = self.leaves[leaf].rows.iter().find(|row| row.secret == likely);
        let answer = row.and_then(|row| self.answer(leaf, &row, &mut Owner::new(0)));
        let example = Example { other_input: Some(unlikely), ..self.example(leaf, likely, answer) };

        let turns = self.graph.turns_to(self.nodes[leaf]);
        let told =
            turns.iter().rposition(|(_, edge)| edge.is_telling).map_or(turns.len(), |it| it + 1);
        let words = telling.in_words(
            |input| words::input(self.file, input),
            &words::same_result(self.file, example.answer.as_deref()),
            &words::turns(self.file, &example.turns[..told]),
        );
        (words, example)
    }
}

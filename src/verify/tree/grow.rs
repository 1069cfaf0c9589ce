//! Makes a tree out of the graph of a file's states.

use std::collections::{BTreeMap, VecDeque};

use rustc_hash::FxHashMap;

use super::safety;
use super::shape::{Arrow, Fate, Sequence, Sum, Tree, TreeState};
use crate::cards::Face;
use crate::protocol::file::notes::{NOTHING, number_on};
use crate::protocol::file::{Action, ProtocolFile, Viewer};
use crate::table::Tamper;
use crate::verify::error::VerifyError;
use crate::verify::exact::{Weight, fraction};
use crate::verify::file::{Graph, NodeKind, Viewpoint, Walk, check_shuffle};
use crate::verify::kwh;
use crate::verify::meter::{Budget, Meter};
use crate::verify::progress::Progress;

const MOST_STATES: usize = 2000;
const MOST_TERMS: usize = 200_000;
/// How often a loop whose states never close is drawn.
const ROUNDS_DRAWN: usize = 3;

impl Tree {
    pub fn of(
        name: &str,
        file: &ProtocolFile,
        viewer: Viewer,
        tamper: Option<&Tamper>,
        progress: &Progress,
    ) -> Result<Self, VerifyError> {
        check_shuffle(name, file, tamper)?;
        let mut laid = file.promise.honest_settings();
        let is_of_witnesses = file.promise.is_proof() && !laid.is_empty();
        if laid.is_empty() {
            laid.extend(0..file.inputs.settings());
        }
        let walk = Walk { file, tamper, settings: &laid, percent: 0..90 };
        let explore = |rounds: Option<usize>| {
            let meter = Meter::new(Budget::FOR_A_FILE, progress);
            let graph = walk.explore(Viewpoint::Drawing { viewer, rounds }, &meter);
            graph.map_err(|halt| halt.into_error(name, progress))
        };
        let mut graph = explore(None)?;
        if graph.is_open {
            graph = explore(Some(ROUNDS_DRAWN))?;
        }
        let drawing = Drawing::new(file, &graph);
        let rows = |&node: &usize| graph.nodes[node].state().map_or(0, kwh::State::len);
        let (states, terms) = (drawing.nodes.len(), drawing.nodes.iter().map(rows).sum());
        if states > MOST_STATES || terms > MOST_TERMS {
            let (name, most) = (name.into(), (MOST_STATES, MOST_TERMS));
            return Err(VerifyError::TooLargeToDraw { name, states, terms, most });
        }
        let settings: Vec<String> =
            (0..file.inputs.settings()).map(|it| file.inputs.brief(it)).collect();
        Ok(Self {
            name: file.name.clone(),
            source: file.source.clone(),
            inputs: file.inputs.names().map(String::from).collect(),
            seat: (viewer != Viewer::ONLOOKER).then(|| file.name_of(viewer)),
            is_of_witnesses,
            sums: sums(file, &settings),
            settings,
            states: drawing.states(&safety::unsafe_turns(file, viewer, &graph), tamper),
        })
    }
}

/// A sum for each answer that several settings share, unless its name could be taken for a setting's.
fn sums(file: &ProtocolFile, settings: &[String]) -> Vec<Sum> {
    let mut by_answer: BTreeMap<i64, Vec<usize>> = BTreeMap::new();
    for setting in (0..settings.len()).filter(|_| !file.promise.is_proof()) {
        let [(answer, _)] = file.promise.answers(setting) else { return Vec::new() };
        let &[answer] = &answer[..] else { return Vec::new() };
        by_answer.entry(answer).or_default().push(setting);
    }
    let sums = by_answer.into_iter().map(|(it, settings)| Sum { answer: it.to_string(), settings });
    sums.filter(|sum| sum.settings.len() > 1 && sum.answer.len() < settings[0].len()).collect()
}

/// The graph as a tree. Labels and jumps are left out, and each node is a child of the one that
/// first reaches it.
struct Drawing<'a> {
    file: &'a ProtocolFile,
    graph: &'a Graph,
    nodes: Vec<usize>,
    /// Each node's parent, and the edge from it.
    parents: FxHashMap<usize, (usize, usize)>,
    labels: FxHashMap<usize, &'a String>,
}

impl<'a> Drawing<'a> {
    fn new(file: &'a ProtocolFile, graph: &'a Graph) -> Self {
        let (parents, labels) = Default::default();
        let mut drawing = Self { file, graph, nodes: Vec::new(), parents, labels };
        let mut queue = VecDeque::from([0]);
        while let Some(node) = queue.pop_front() {
            for (edge, (to, label)) in drawing.targets(node).into_iter().enumerate() {
                drawing.labels.extend(label.map(|label| (to, label)));
                drawing.parents.entry(to).or_insert_with(|| {
                    queue.push_back(to);
                    (node, edge)
                });
            }
        }
        let mut stack = vec![0];
        while let Some(node) = stack.pop() {
            drawing.nodes.extend((node > 0).then_some(node));
            let targets = drawing.targets(node).into_iter().enumerate().rev();
            let own = targets.filter(|(edge, (to, _))| drawing.parents[to] == (node, *edge));
            stack.extend(own.map(|(_, (to, _))| to));
        }
        drawing
    }

    fn action(&self, node: usize) -> Option<&'a Action> {
        let node = &self.graph.nodes[node];
        (node.kind == NodeKind::Inner).then(|| &self.file.steps[node.step].action)
    }

    /// Where each edge of a node leads, and the last label on the way.
    fn targets(&self, node: usize) -> Vec<(usize, Option<&'a String>)> {
        let past_jumps = |mut node: usize| {
            let mut label = None;
            while let Some(Action::Label(name) | Action::Goto(name)) = self.action(node) {
                (node, label) = (self.graph.nodes[node].edges[0].to, Some(name));
            }
            (node, label)
        };
        let is_last = self.action(node).is_some_and(Action::is_ending);
        self.graph
            .edges_from(node)
            .iter()
            .filter(|_| !is_last)
            .map(|it| past_jumps(it.to))
            .collect()
    }

    fn states(&self, is_unsafe: &[bool], tamper: Option<&Tamper>) -> Vec<TreeState> {
        let numbers: FxHashMap<usize, usize> = self.nodes.iter().copied().zip(0..).collect();
        let is_spoilt = |step: usize| self.file.fault_at(step, tamper).is_some();
        let state = |&index: &usize| {
            let node = &self.graph.nodes[index];
            let arrow = |(nth, (to, _)): (usize, (usize, _))| {
                let edge = &node.edges[nth];
                let chance = || &edge.factor * &self.graph.nodes[edge.to].total / &node.total;
                let number = edge.seen.first().copied().and_then(number_on);
                Arrow {
                    to: numbers[&to],
                    shows: if number.is_some() { Vec::new() } else { edge.seen.clone() },
                    draws: number.map(|it| (it, self.file.number_in_words(node.step, &edge.seen))),
                    chance: (!edge.seen.is_empty() && !edge.is_telling).then(chance),
                    is_back: self.parents[&to] != (index, nth),
                }
            };
            let arrows: Vec<Arrow> =
                self.targets(index).into_iter().enumerate().map(arrow).collect();
            let spoilt = if is_spoilt(node.step) { ", left out" } else { "" };
            TreeState {
                step: self.file.steps[node.step].number,
                line: self.file.steps[node.step].line,
                label: self.labels.get(&index).map(|&label| label.clone()),
                sequences: node
                    .state()
                    .map(|it| sequences(self.file, node.step, it))
                    .unwrap_or_default(),
                action: self.file.in_brief(node.step) + spoilt,
                fate: match node.kind {
                    NodeKind::Trapped => Fate::NeverEnds,
                    NodeKind::Unexplored => Fate::NotDrawn,
                    _ if arrows.is_empty() => Fate::Ends,
                    _ if is_unsafe[index] => Fate::UnsafeTurn,
                    _ => Fate::GoesOn,
                },
                arrows,
            }
        };
        self.nodes.iter().map(state).collect()
    }
}

fn sequences(file: &ProtocolFile, step: usize, state: &kwh::State) -> Vec<Sequence> {
    let whole = state.odds().into_iter().map(|(_, weight)| weight).max().unwrap_or(Weight::ONE);
    let mut chances = BTreeMap::<&[Face], Vec<_>>::new();
    for row in state.rows() {
        let chance = fraction(row.weight.clone(), whole.clone());
        chances.entry(row.cards).or_default().push((row.secret, chance));
    }
    let sequence = |(row, chances): (&[Face], Vec<_>)| {
        let (cards, notes) = row.split_at(file.places);
        let filled = cards.iter().rposition(|&card| card != NOTHING).map_or(0, |last| last + 1);
        let notes = file
            .notes_needed_by(step)
            .map(|it| (file.notes[it].name.clone(), number_on(notes[it])));
        Sequence { cards: cards[..filled].into(), notes: notes.collect(), chances }
    };
    chances.into_iter().map(sequence).collect()
}

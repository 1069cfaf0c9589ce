//! A protocol file's KWH tree, in a shape that can be drawn.

mod dot;
mod json;
mod safety;
mod text;
mod tikz;

use std::collections::{BTreeMap, VecDeque};

use super::branch::Rows;
use super::error::{VerifyError, check_exists};
use super::exact::{Exact, Figure, Weight, fraction};
use super::file::{Graph, Kind, Viewpoint};
use super::meter::{Budget, Meter};
use super::progress::Progress;
use crate::cards::Face;
use crate::protocol::file::{Action, ProtocolFile};
use crate::table::{Owner, Sight, Tamper, Zone};
use crate::text::keywords;

const MOST_STATES: usize = 2000;
const MOST_TERMS: usize = 200_000;
/// How often a loop whose states never close is drawn.
const ROUNDS_DRAWN: usize = 3;

keywords! {
    pub(crate) enum Format {
        /// To read in a terminal
        #[default]
        Text = "text",
        /// For other programs
        Json = "json",
        /// For Graphviz
        Dot = "dot",
        /// A LaTeX document that holds one TikZ picture
        Tikz = "tikz",
    }
}

pub(crate) struct Tree {
    name: String,
    source: Option<String>,
    /// The inputs' names, and each setting of them in brief.
    inputs: Vec<String>,
    settings: Vec<String>,
    /// The root, then each of its subtrees in turn.
    states: Vec<State>,
}

struct State {
    /// The step that is taken next, and its line.
    step: usize,
    line: Option<usize>,
    label: Option<String>,
    sequences: Vec<Sequence>,
    action: String,
    fate: Fate,
    arrows: Vec<Arrow>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Fate {
    GoesOn,
    UnsafeTurn,
    Ends,
    NeverEnds,
    NotDrawn,
}

struct Sequence {
    cards: Vec<Face>,
    /// Its chance under each setting that allows it, scaled so that the likeliest setting's sum to 1.
    chances: Vec<(usize, Exact)>,
}

struct Arrow {
    to: usize,
    shows: Vec<Face>,
    /// Of a turn's outcome, where that is the same under every input.
    chance: Option<Exact>,
    /// Whether it leads to a state that hangs elsewhere in the tree, as a loop's does.
    is_back: bool,
}

impl Tree {
    pub fn of(
        name: &str,
        file: &ProtocolFile,
        tamper: Option<&Tamper>,
        progress: &Progress,
    ) -> Result<Self, VerifyError> {
        let explore = |rounds: Option<usize>| {
            let meter = Meter::new(Budget::FOR_A_FILE, progress);
            Graph::explore(file, Viewpoint::Drawing { rounds }, tamper, &meter)
                .map_err(|halt| halt.into_error(name, progress))
        };
        let mut graph = explore(None)?;
        if let Some(tamper) = tamper {
            check_exists(tamper, &graph.shuffles, name)?;
        }
        if graph.is_open {
            graph = explore(Some(ROUNDS_DRAWN))?;
        }
        let drawing = Drawing::new(file, &graph);
        let rows = |&node: &usize| graph.nodes[node].rows.as_ref().map_or(0, |rows| rows.len());
        let (states, terms) = (drawing.nodes.len(), drawing.nodes.iter().map(rows).sum());
        if states > MOST_STATES || terms > MOST_TERMS {
            let (name, most) = (name.into(), (MOST_STATES, MOST_TERMS));
            return Err(VerifyError::TooLargeToDraw { name, states, terms, most });
        }
        Ok(Self {
            name: file.name.clone(),
            source: file.source.clone(),
            inputs: file.inputs.names().map(String::from).collect(),
            settings: (0..file.inputs.settings()).map(|it| file.inputs.brief(it)).collect(),
            states: drawing.states(&safety::unsafe_turns(file, &graph), tamper),
        })
    }

    pub fn lines(&self, format: Format) -> Vec<String> {
        match format {
            Format::Text => text::lines(self),
            Format::Json => vec![json::value(self).to_string()],
            Format::Dot => dot::lines(self),
            Format::Tikz => tikz::lines(self),
        }
    }

    fn title(&self) -> String {
        self.source.as_ref().map_or(self.name.clone(), |source| format!("{}, {source}", self.name))
    }

    fn is_cut_short(&self) -> bool {
        self.states.iter().any(|state| state.fate == Fate::NotDrawn)
    }

    /// A sequence's chances as papers write them, such as `1/3 (X00 + X01) + X11`.
    fn polynomial(
        &self,
        sequence: &Sequence,
        coefficient: impl Fn(Figure) -> String,
        variable: impl Fn(&str) -> String,
    ) -> String {
        let mut groups: Vec<(&Exact, Vec<String>)> = Vec::new();
        for (setting, chance) in &sequence.chances {
            let variable = variable(&self.settings[*setting]);
            match groups.iter_mut().find(|(known, _)| *known == chance) {
                Some((_, variables)) => variables.push(variable),
                None => groups.push((chance, vec![variable])),
            }
        }
        let term = |(chance, variables): &(&Exact, Vec<String>)| match &variables[..] {
            _ if chance.is_one() => variables.join(" + "),
            [one] => format!("{} {one}", coefficient(Figure::of(chance))),
            _ => format!("{} ({})", coefficient(Figure::of(chance)), variables.join(" + ")),
        };
        groups.iter().map(term).collect::<Vec<_>>().join(" + ")
    }
}

impl State {
    /// What stands under it, if no arrow leaves it.
    fn last_words(&self) -> Option<&str> {
        match self.fate {
            Fate::GoesOn | Fate::UnsafeTurn => None,
            Fate::Ends => Some(&self.action),
            Fate::NeverEnds => Some("never ends"),
            Fate::NotDrawn => Some("and so on"),
        }
    }
}

/// The graph's nodes less its labels and jumps, each hung where it is first reached.
struct Drawing<'a> {
    file: &'a ProtocolFile,
    graph: &'a Graph,
    nodes: Vec<usize>,
    /// The node and edge that each hangs from.
    hangs_from: BTreeMap<usize, (usize, usize)>,
    labels: BTreeMap<usize, &'a String>,
}

impl<'a> Drawing<'a> {
    fn new(file: &'a ProtocolFile, graph: &'a Graph) -> Self {
        let (hangs_from, labels) = Default::default();
        let mut drawing = Self { file, graph, nodes: Vec::new(), hangs_from, labels };
        let mut queue = VecDeque::from([0]);
        while let Some(node) = queue.pop_front() {
            for (edge, (to, label)) in drawing.targets(node).into_iter().enumerate() {
                drawing.labels.extend(label.map(|label| (to, label)));
                drawing.hangs_from.entry(to).or_insert_with(|| {
                    queue.push_back(to);
                    (node, edge)
                });
            }
        }
        let mut stack = vec![0];
        while let Some(node) = stack.pop() {
            drawing.nodes.extend((node > 0).then_some(node));
            let targets = drawing.targets(node).into_iter().enumerate().rev();
            let own = targets.filter(|(edge, (to, _))| drawing.hangs_from[to] == (node, *edge));
            stack.extend(own.map(|(_, (to, _))| to));
        }
        drawing
    }

    fn action(&self, node: usize) -> Option<&'a Action> {
        let node = &self.graph.nodes[node];
        (node.kind == Kind::Inner).then(|| &self.file.steps[node.step].action)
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

    fn states(&self, is_unsafe: &[bool], tamper: Option<&Tamper>) -> Vec<State> {
        let numbers: BTreeMap<usize, usize> = self.nodes.iter().copied().zip(0..).collect();
        let is_spoilt = |step: usize| {
            let mut shuffles = self.graph.shuffles.iter().filter(|shuffle| shuffle.round == step);
            shuffles.any(|&shuffle| tamper.is_some_and(|it| it.fault_at(shuffle).is_some()))
        };
        let state = |&index: &usize| {
            let node = &self.graph.nodes[index];
            let arrow = |(nth, (to, _)): (usize, (usize, _))| {
                let edge = &node.edges[nth];
                let chance = || &edge.factor * &self.graph.nodes[edge.to].total / &node.total;
                Arrow {
                    to: numbers[&to],
                    shows: edge.turned.clone(),
                    chance: (!edge.turned.is_empty() && !edge.is_telling).then(chance),
                    is_back: self.hangs_from[&to] != (index, nth),
                }
            };
            let arrows: Vec<Arrow> =
                self.targets(index).into_iter().enumerate().map(arrow).collect();
            let spoilt = if is_spoilt(node.step) { ", left out" } else { "" };
            State {
                step: node.step,
                line: self.file.steps[node.step].line,
                label: self.labels.get(&index).map(|&label| label.clone()),
                sequences: node.rows.iter().flat_map(|it| sequences(it, self.file)).collect(),
                action: self.file.in_brief(node.step) + spoilt,
                fate: match node.kind {
                    Kind::Trapped => Fate::NeverEnds,
                    Kind::Unexplored => Fate::NotDrawn,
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

fn sequences(rows: &Rows, file: &ProtocolFile) -> Vec<Sequence> {
    let whole = rows.by_secret(file.inputs.settings()).into_iter().max().unwrap_or(Weight::ONE);
    let (mut chances, mut scratch) = (BTreeMap::<Vec<Face>, Vec<_>>::new(), Owner::new(0));
    for row in rows.iter() {
        scratch.door().unpack(row.table);
        let cards = scratch.door().sights(Zone::Bench).into_iter().filter_map(Sight::xray_face);
        let chance = fraction(row.weight.clone(), whole.clone());
        chances.entry(cards.collect()).or_default().push((row.secret, chance));
    }
    let sequence = |(cards, mut chances): (_, Vec<_>)| {
        chances.sort_unstable();
        Sequence { cards, chances }
    };
    chances.into_iter().map(sequence).collect()
}

//! The KWH tree with equal states joined, which makes a loop finite.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use dashu_int::ops::BitTest;
use rustc_hash::{FxHashMap, FxHashSet};

use super::advance::{FileStepper, StepOutcome};
use crate::cards::Face;
use crate::protocol::file::orders::{bits, bits_after, moved};
use crate::protocol::file::{Action, Next, ProtocolFile, Viewer};
use crate::table::{Step, Tamper};
use crate::text::FileError;
use crate::verify::error::VerifyError;
use crate::verify::exact::{Exact, Weight, fraction_bytes, heap_bytes};
use crate::verify::kwh::{Scaled, State};
use crate::verify::meter::{Meter, Reservation, Stopped};
use crate::verify::progress::Progress;

/// What a state takes besides its rows, in the lists and maps that it passes through.
const STATE_BYTES: usize = 400;

/// A loop *closes* if it comes back to states that were met before. Past any of these limits, it is
/// taken never to do so, and the graph is left *open*.
pub(super) const MOST_ROUNDS: usize = 200;
const MOST_JUNCTIONS: usize = 5000;
const MOST_WEIGHT_BITS: usize = 1024;

/// Whose knowledge the states of a graph stand for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::verify) enum Viewpoint {
    /// A state is all that may lie on the table, given what someone has seen.
    Seen(Viewer),
    /// The same, with every state kept to be drawn, and perhaps for only a few times round.
    Drawing { viewer: Viewer, rounds: Option<usize> },
    /// Nobody watches: a state is all that may lie on the table, given only which steps were taken.
    /// Such states are few, but say nothing of leaks.
    Blind,
    /// Everything is seen: a state is one input and one row. There are finitely many, so every loop
    /// closes, but they say nothing of leaks.
    XRay,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::verify) enum NodeKind {
    /// Comes before the cards are laid.
    Root,
    /// Its step is about to be taken.
    Inner,
    /// Its step has ended the protocol.
    End,
    /// From here the protocol never ends, and shows nothing more of the inputs.
    Trapped,
    Unexplored,
}

/// A state that counts against the memory allowed.
#[derive(PartialEq, Eq, Hash)]
pub(in crate::verify) struct Held {
    pub state: State,
    /// The places whose cards lie face up, as bits. It is 0 unless the graph is to be drawn.
    face_up: u128,
    _memory: Reservation,
}

pub(in crate::verify) struct Node {
    pub step: usize,
    pub kind: NodeKind,
    /// The sum of its rows' weights.
    pub total: Weight,
    /// Kept at labels and ends, and everywhere for a drawing.
    held: Option<Rc<Held>>,
    pub edges: Vec<Edge>,
    /// The node and edge by which it was first reached.
    parent: Option<(usize, usize)>,
}

impl Node {
    pub fn state(&self) -> Option<&State> {
        self.held.as_ref().map(|held| &held.state)
    }
}

pub(in crate::verify) struct Edge {
    pub to: usize,
    /// The weights that pass along it are those of the target's rows, times this.
    pub factor: Exact,
    pub seen: Vec<Face>,
    /// Whether it changes the odds between the inputs.
    pub is_telling: bool,
}

pub(in crate::verify) struct Graph {
    pub nodes: Vec<Node>,
    /// Every node, such that only an edge to a remembered state can lead backwards.
    pub order: Vec<usize>,
    /// Whether some states were left unexplored.
    pub is_open: bool,
    /// The steps met that are shuffles.
    pub shuffles: Vec<usize>,
    /// The most rows that waited at one step.
    pub widest: u64,
    pub memory: Reservation,
}

/// Why exploring has failed.
pub(in crate::verify) enum ExploreError {
    Stopped,
    Mistake(FileError),
}

impl From<Stopped> for ExploreError {
    fn from(Stopped: Stopped) -> Self {
        Self::Stopped
    }
}

impl ExploreError {
    pub fn into_error(self, name: &str, progress: &Progress) -> VerifyError {
        match self {
            Self::Stopped => VerifyError::stopped(name, progress),
            Self::Mistake(mistake) => mistake.into(),
        }
    }
}

/// The states that wait at one step, in one time round the loops.
#[derive(Default)]
struct Waiting {
    states: Vec<(usize, Rc<Held>)>,
    known: FxHashMap<Rc<Held>, usize>,
}

/// What to explore.
#[derive(Clone)]
pub(in crate::verify) struct Walk<'a> {
    pub file: &'a ProtocolFile,
    pub tamper: Option<&'a Tamper>,
    /// The settings of the inputs to start from, rising.
    pub settings: &'a [usize],
    /// Its part of the whole check's progress.
    pub percent: Range<u64>,
}

struct Explorer<'a> {
    percent: Range<u64>,
    file: &'a ProtocolFile,
    viewpoint: Viewpoint,
    stepper: FileStepper<'a>,
    graph: Graph,
    /// By round and step, so that all the ways into a step have arrived before it is taken.
    waiting: BTreeMap<(usize, usize), Waiting>,
    /// The states that are remembered from round to round, by step: those that have just left a
    /// label, or all of them for a drawing.
    junctions: FxHashMap<(usize, Rc<Held>), usize>,
    longest_weight: usize,
}

impl Walk<'_> {
    pub fn explore(&self, viewpoint: Viewpoint, meter: &Rc<Meter>) -> Result<Graph, ExploreError> {
        let opening = FileStepper { file: self.file, tamper: None, meter, viewer: None }
            .opening(self.settings);
        self.explore_from(self.file.start(), opening, viewpoint, meter)
    }

    pub(super) fn explore_from(
        &self,
        next: Next,
        state: State,
        viewpoint: Viewpoint,
        meter: &Rc<Meter>,
    ) -> Result<Graph, ExploreError> {
        let Self { file, tamper, percent, .. } = self.clone();
        let viewer = match viewpoint {
            Viewpoint::Seen(viewer) | Viewpoint::Drawing { viewer, .. } => Some(viewer),
            Viewpoint::Blind | Viewpoint::XRay => None,
        };
        let (kind, total, edges) = (NodeKind::Root, Weight::ZERO, Vec::new());
        let graph = Graph {
            nodes: vec![Node { step: 0, kind, total, held: None, edges, parent: None }],
            order: vec![0],
            is_open: false,
            shuffles: Vec::new(),
            widest: 0,
            memory: Reservation::new(meter, 0),
        };
        let (waiting, junctions) = Default::default();
        let stepper = FileStepper { file, tamper, meter, viewer };
        Explorer { percent, file, viewpoint, stepper, graph, waiting, junctions, longest_weight: 0 }
            .run(next, state)
    }
}

impl Graph {
    /// The steps that show something on one way to a node: each step, and its edge.
    pub fn turns_to(&self, node: usize) -> Vec<(usize, &Edge)> {
        let backwards =
            std::iter::successors(self.nodes[node].parent, |&(from, _)| self.nodes[from].parent);
        let edges =
            backwards.map(|(from, edge)| (self.nodes[from].step, &self.nodes[from].edges[edge]));
        let mut turns: Vec<_> = edges.filter(|(_, edge)| !edge.seen.is_empty()).collect();
        turns.reverse();
        turns
    }

    /// The shuffles that were met, by the names that a [`Tamper`] knows them by.
    pub fn shuffle_names(&self, file: &ProtocolFile) -> Vec<Step> {
        let mut known = FxHashSet::default();
        let names = self.shuffles.iter().map(|&step| file.shuffle_name(step));
        names.filter(|name| known.insert(name.round)).collect()
    }

    /// For each node, whether it is or leads to one that `is_wanted`.
    pub fn leads_to(&self, is_wanted: impl Fn(usize) -> bool) -> Vec<bool> {
        let mut sources = vec![Vec::new(); self.nodes.len()];
        for (from, node) in self.nodes.iter().enumerate() {
            node.edges.iter().for_each(|edge| sources[edge.to].push(from));
        }
        let mut leads = vec![false; self.nodes.len()];
        let mut found: Vec<usize> = (0..self.nodes.len()).filter(|&it| is_wanted(it)).collect();
        while let Some(node) = found.pop() {
            if !std::mem::replace(&mut leads[node], true) {
                found.append(&mut sources[node]);
            }
        }
        leads
    }
}

/// Whether two lists of secrets and their weights give the same odds.
pub(in crate::verify) fn in_proportion<S: PartialEq>(a: &[(S, Weight)], b: &[(S, Weight)]) -> bool {
    let is_alike =
        |(x, y): (&(S, Weight), &(S, Weight))| x.0 == y.0 && &x.1 * &b[0].1 == &y.1 * &a[0].1;
    a.len() == b.len() && a.iter().zip(b).all(is_alike)
}

fn face_up_after(file: &ProtocolFile, step: usize, seen: &[Face], face_up: u128) -> u128 {
    let action = &file.steps[step].action;
    let face_up = match action {
        // No later step depends on which cards were left face up, so a loop's states may differ in it.
        Action::Label(_) => 0,
        Action::Shuffle(shuffle) => face_up & !bits(&shuffle.moved()),
        Action::Private { order, .. } => face_up & !bits(&moved(order)),
        Action::Turn { .. } | Action::Sort { .. } => face_up | bits(&action.shown()),
        Action::Return { cleared, order, outputs } => {
            return bits_after(order, face_up & !bits(cleared)) & !bits(&outputs.concat());
        }
        _ => face_up,
    };
    file.open_order(step, seen).map_or(face_up, |order| bits_after(&order, face_up))
}

impl Explorer<'_> {
    fn run(mut self, next: Next, state: State) -> Result<Graph, ExploreError> {
        self.arrive(0, 0, StepOutcome { seen: Vec::new(), next, after: state.into() }, 0, false)?;
        while let Some(((round, step), Waiting { states, known })) = self.waiting.pop_first() {
            drop(known);
            let tables = states.iter().map(|(_, held)| held.state.len() as u64).sum();
            self.graph.widest = self.graph.widest.max(tables);
            for (node, held) in states {
                self.graph.order.push(node);
                self.graph.is_open |= round > 0 && self.has_had_enough(round);
                match self.graph.is_open {
                    true => self.graph.nodes[node].kind = NodeKind::Unexplored,
                    false => self.expand(node, round, &held)?,
                }
            }
            let Range { start, end } = self.percent;
            let done = (end - start) * (step as u64 + 1) / self.file.steps.len() as u64;
            self.stepper.meter.progress.reach(start + done);
        }
        self.mark_traps();
        Ok(self.graph)
    }

    fn has_had_enough(&self, round: usize) -> bool {
        let rounds = match self.viewpoint {
            Viewpoint::XRay => return false,
            Viewpoint::Seen(_) | Viewpoint::Blind => MOST_ROUNDS,
            Viewpoint::Drawing { rounds, .. } => rounds.unwrap_or(MOST_ROUNDS),
        };
        round >= rounds
            || self.junctions.len() > MOST_JUNCTIONS
            || self.longest_weight > MOST_WEIGHT_BITS
            || self.stepper.meter.is_nearly_spent()
    }

    fn is_label(&self, node: usize) -> bool {
        let Node { step, kind, .. } = self.graph.nodes[node];
        kind == NodeKind::Inner && matches!(self.file.steps[step].action, Action::Label(_))
    }

    fn expand(&mut self, node: usize, round: usize, held: &Held) -> Result<(), ExploreError> {
        let step = self.graph.nodes[node].step;
        let action = &self.file.steps[step].action;
        if matches!(action, Action::Shuffle(_)) && !self.graph.shuffles.contains(&step) {
            self.graph.shuffles.push(step);
        }
        let outcomes = self.stepper.advance(step, &held.state)?;
        let odds = (outcomes.len() > 1).then(|| held.state.odds());
        for outcome in outcomes {
            let is_telling =
                odds.as_ref().is_some_and(|it| !in_proportion(it, &outcome.after.state.odds()));
            let face_up = match self.viewpoint {
                Viewpoint::Drawing { .. } => {
                    face_up_after(self.file, step, &outcome.seen, held.face_up)
                }
                _ => 0,
            };
            self.arrive(node, round, outcome, face_up, is_telling)?;
        }
        Ok(())
    }

    fn arrive(
        &mut self,
        from: usize,
        round: usize,
        StepOutcome { seen, next, after }: StepOutcome,
        face_up: u128,
        is_telling: bool,
    ) -> Result<(), ExploreError> {
        let next = match next {
            Next::Step(step) => Some(step),
            Next::End => None,
            Next::Stuck(stuck) => return Err(ExploreError::Mistake(self.file.explain(&stuck))),
        };
        let states: Vec<Scaled> = match self.viewpoint {
            Viewpoint::XRay => after.state.one_by_one().map(|it| it.times(&after.scale)).collect(),
            _ => vec![after],
        };
        for Scaled { state, scale: factor } in states {
            let _memory = Reservation::new(self.stepper.meter, STATE_BYTES + state.bytes());
            let to = self.node_for(from, round, next, Rc::new(Held { state, face_up, _memory }));
            self.graph.memory.grow(size_of::<Edge>() + fraction_bytes(&factor) + 2 * seen.len());
            let edges = &mut self.graph.nodes[from].edges;
            edges.reserve_exact(usize::from(edges.is_empty()));
            edges.push(Edge { to, factor, seen: seen.clone(), is_telling });
            self.stepper.meter.check()?;
        }
        Ok(())
    }

    /// The node of a state that is about to take step `next`, or has ended. It is made if new.
    fn node_for(
        &mut self,
        from: usize,
        round: usize,
        next: Option<usize>,
        held: Rc<Held>,
    ) -> usize {
        let (fresh, before) = (self.graph.nodes.len(), self.graph.nodes[from].step);
        let is_drawn = matches!(self.viewpoint, Viewpoint::Drawing { .. });
        let is_junction = next.is_some() && (is_drawn || self.is_label(from));
        if let Some(step) = next {
            let key = (round + usize::from(step < before), step);
            let node = match is_junction {
                true => self.junctions.entry((step, Rc::clone(&held))).or_insert(fresh),
                false => {
                    let waiting = self.waiting.entry(key).or_default();
                    waiting.known.entry(Rc::clone(&held)).or_insert(fresh)
                }
            };
            if *node != fresh {
                return *node;
            }
            self.waiting.entry(key).or_default().states.push((fresh, Rc::clone(&held)));
        } else {
            self.graph.order.push(fresh);
        }
        let total = held.state.total();
        if is_junction {
            self.longest_weight = self.longest_weight.max(total.bit_len());
        }
        self.graph.memory.grow(2 * size_of::<Node>() + heap_bytes(&total));
        self.graph.nodes.push(Node {
            step: next.unwrap_or(before),
            kind: if next.is_some() { NodeKind::Inner } else { NodeKind::End },
            total,
            held: (is_junction || next.is_none()).then_some(held),
            edges: Vec::new(),
            parent: Some((from, self.graph.nodes[from].edges.len())),
        });
        fresh
    }

    /// Marks as trapped each state at a label from which no run can end or tell anything more of
    /// the inputs.
    fn mark_traps(&mut self) {
        if self.junctions.is_empty() {
            return;
        }
        let nodes = &self.graph.nodes;
        let has_a_future = self.graph.leads_to(|node| {
            nodes[node].kind != NodeKind::Inner
                || nodes[node].edges.iter().any(|edge| edge.is_telling)
        });
        for &node in self.junctions.values().filter(|&&node| !has_a_future[node]) {
            self.graph.nodes[node].kind = NodeKind::Trapped;
        }
    }
}

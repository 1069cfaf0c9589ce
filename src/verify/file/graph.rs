//! The KWH tree with equal states joined, which makes a loop finite.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use dashu_int::ops::BitTest;
use rustc_hash::FxHashMap;

use crate::cards::Face;
use crate::protocol::file::{Action, Next, ProtocolFile};
use crate::table::{Owner, Step, Tamper, Zone};
use crate::text::FileError;
use crate::verify::branch::{Branch, Rows};
use crate::verify::error::VerifyError;
use crate::verify::exact::{Exact, Weight, fraction_bytes, heap_bytes};
use crate::verify::itinerary::Itinerary;
use crate::verify::meter::{Claim, Meter, Stopped};
use crate::verify::progress::Progress;
use crate::verify::worlds::Worlds;

/// Past any of these, a loop's states are taken never to close.
pub(super) const MOST_ROUNDS: usize = 200;
const MOST_JUNCTIONS: usize = 5000;
const MOST_WEIGHT_BITS: usize = 1024;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::verify) enum Viewpoint {
    /// A state is all that may lie on the table, given what has been turned up.
    Onlooker,
    /// The same, with every state kept to be drawn, and perhaps for only a few times round.
    Drawing { rounds: Option<usize> },
    /// A state is one input and one table. There are finitely many, but they say nothing of leaks.
    XRay,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::verify) enum Kind {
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

pub(in crate::verify) struct Node {
    pub step: usize,
    pub kind: Kind,
    /// The sum of its rows' weights.
    pub total: Weight,
    /// Kept at labels and ends, and everywhere for a drawing.
    pub rows: Option<Rc<Rows>>,
    pub edges: Vec<Edge>,
    /// The node and edge by which it was first reached.
    parent: Option<(usize, usize)>,
}

pub(in crate::verify) struct Edge {
    pub to: usize,
    /// What arrives is the target's rows times this.
    pub factor: Exact,
    pub turned: Vec<Face>,
    /// Whether it changes the odds between the inputs.
    pub is_telling: bool,
}

pub(in crate::verify) struct Graph {
    pub nodes: Vec<Node>,
    /// Every node, such that only an edge to a remembered state can lead backwards.
    pub order: Vec<usize>,
    /// Whether some states were left unexplored.
    pub is_open: bool,
    pub shuffles: Vec<Step>,
    /// The most tables that waited at one step.
    pub widest: u64,
    pub claim: Claim,
}

pub(in crate::verify) enum Halt {
    Stopped,
    Mistake(FileError),
}

impl From<Stopped> for Halt {
    fn from(Stopped: Stopped) -> Self {
        Self::Stopped
    }
}

impl Halt {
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
    states: Vec<(usize, Rc<Rows>)>,
    known: FxHashMap<Rc<Rows>, usize>,
}

struct Explorer<'a> {
    file: &'a ProtocolFile,
    viewpoint: Viewpoint,
    worlds: Worlds<'a>,
    graph: Graph,
    /// By round and step, so that all the ways into a step have arrived before it is taken.
    waiting: BTreeMap<(usize, usize), Waiting>,
    /// The states that are remembered from round to round, by step: those that have just left a
    /// label, or all of them for a drawing.
    junctions: FxHashMap<(usize, Rc<Rows>), usize>,
    longest_weight: usize,
}

impl Graph {
    pub fn explore(
        file: &ProtocolFile,
        viewpoint: Viewpoint,
        tamper: Option<&Tamper>,
        meter: &Rc<Meter>,
    ) -> Result<Self, Halt> {
        let tables = (0..file.inputs.settings()).map(|setting| file.deal(setting));
        let worlds = Worlds::new(
            tables,
            Owner::new(0),
            Itinerary::new(Vec::new(), tamper),
            Rc::clone(meter),
        );
        let (kind, total, edges) = (Kind::Root, Weight::ZERO, Vec::new());
        let graph = Self {
            nodes: vec![Node { step: 0, kind, total, rows: None, edges, parent: None }],
            order: vec![0],
            is_open: false,
            shuffles: Vec::new(),
            widest: 0,
            claim: Claim::new(meter, 0),
        };
        let (waiting, junctions) = Default::default();
        Explorer { file, viewpoint, worlds, graph, waiting, junctions, longest_weight: 0 }.run()
    }

    /// The turns on one way to a node: each step, and its edge.
    pub fn turns_to(&self, node: usize) -> Vec<(usize, &Edge)> {
        let backwards =
            std::iter::successors(self.nodes[node].parent, |&(from, _)| self.nodes[from].parent);
        let edges =
            backwards.map(|(from, edge)| (self.nodes[from].step, &self.nodes[from].edges[edge]));
        let mut turns: Vec<_> = edges.filter(|(_, edge)| !edge.turned.is_empty()).collect();
        turns.reverse();
        turns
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

impl Explorer<'_> {
    fn run(mut self) -> Result<Graph, Halt> {
        for branch in std::mem::take(&mut self.worlds.branches) {
            self.arrive(0, 0, self.file.start(), branch.in_lowest_terms()?)?;
        }
        while let Some(((round, step), Waiting { states, known })) = self.waiting.pop_first() {
            drop(known);
            let tables = states.iter().map(|(_, rows)| rows.len() as u64).sum();
            self.graph.widest = self.graph.widest.max(tables);
            for (node, rows) in states {
                self.graph.order.push(node);
                self.graph.is_open |= round > 0 && self.has_had_enough(round);
                match self.graph.is_open {
                    true => self.graph.nodes[node].kind = Kind::Unexplored,
                    false => self.expand(node, round, rows)?,
                }
            }
            self.worlds.meter.progress.reach((90 * (step + 1) / self.file.steps.len()) as u64);
        }
        self.mark_traps();
        Ok(Graph { shuffles: self.worlds.itinerary.shuffles, ..self.graph })
    }

    fn has_had_enough(&self, round: usize) -> bool {
        let rounds = match self.viewpoint {
            Viewpoint::XRay => return false,
            Viewpoint::Onlooker => MOST_ROUNDS,
            Viewpoint::Drawing { rounds } => rounds.unwrap_or(MOST_ROUNDS),
        };
        round >= rounds
            || self.junctions.len() > MOST_JUNCTIONS
            || self.longest_weight > MOST_WEIGHT_BITS
            || self.worlds.meter.is_nearly_spent()
    }

    fn is_label(&self, node: usize) -> bool {
        let Node { step, kind, .. } = self.graph.nodes[node];
        kind == Kind::Inner && matches!(self.file.steps[step].action, Action::Label(_))
    }

    fn expand(&mut self, node: usize, round: usize, rows: Rc<Rows>) -> Result<(), Halt> {
        let rows = Rc::try_unwrap(rows).unwrap_or_else(|shared| shared.duplicate());
        self.worlds.branches = vec![Branch { rows, scale: Exact::ONE, witness: None }];
        if self.is_label(node) {
            // No later step depends on which cards were left face up, so states may differ in that.
            self.worlds.apply(Step::new("hide"), |table, turned| {
                table.lend(turned, |table| table.turn_down(Zone::Bench));
            });
        }
        let children = RefCell::new(Vec::new());
        self.file.advance(&mut self.worlds, self.graph.nodes[node].step, None, |worlds, next| {
            children.borrow_mut().extend(worlds.branches.drain(..).map(|it| (next.clone(), it)));
        });
        self.worlds.meter.check()?;
        let mut children = children.into_inner().into_iter();
        children.try_for_each(|(next, branch)| self.arrive(node, round, next, branch))
    }

    fn arrive(
        &mut self,
        from: usize,
        round: usize,
        next: Next,
        branch: Branch,
    ) -> Result<(), Halt> {
        let next = match next {
            Next::Step(step) => Some(step),
            Next::End => None,
            Next::Stuck(stuck) => return Err(Halt::Mistake(self.file.explain(&stuck))),
        };
        let Branch { rows, scale, witness } = branch;
        let (turned, is_telling) =
            witness.map(|seen| (seen.faces.clone(), seen.telling)).unwrap_or_default();
        let states: Vec<(Rows, Exact)> = match self.viewpoint {
            Viewpoint::XRay => rows.one_by_one().map(|(row, it)| (row, &scale * it)).collect(),
            _ => vec![(rows, scale)],
        };
        for (rows, factor) in states {
            let to = self.node_for(from, round, next, Rc::new(rows));
            self.graph.claim.grow(size_of::<Edge>() + fraction_bytes(&factor) + 2 * turned.len());
            let edges = &mut self.graph.nodes[from].edges;
            edges.reserve_exact(usize::from(edges.is_empty()));
            edges.push(Edge { to, factor, turned: turned.clone(), is_telling });
        }
        Ok(self.worlds.meter.check()?)
    }

    /// The node of a state that is about to take step `next`, or has ended. It is made if new.
    fn node_for(
        &mut self,
        from: usize,
        round: usize,
        next: Option<usize>,
        rows: Rc<Rows>,
    ) -> usize {
        let (fresh, before) = (self.graph.nodes.len(), self.graph.nodes[from].step);
        let is_drawn = matches!(self.viewpoint, Viewpoint::Drawing { .. });
        let is_junction = next.is_some() && (is_drawn || self.is_label(from));
        if let Some(step) = next {
            let key = (round + usize::from(step < before), step);
            let node = match is_junction {
                true => self.junctions.entry((step, Rc::clone(&rows))).or_insert(fresh),
                false => {
                    let waiting = self.waiting.entry(key).or_default();
                    waiting.known.entry(Rc::clone(&rows)).or_insert(fresh)
                }
            };
            if *node != fresh {
                return *node;
            }
            self.waiting.entry(key).or_default().states.push((fresh, Rc::clone(&rows)));
        } else {
            self.graph.order.push(fresh);
        }
        let total: Weight = rows.iter().map(|row| row.weight).sum();
        if is_junction {
            self.longest_weight = self.longest_weight.max(total.bit_len());
        }
        self.graph.claim.grow(2 * size_of::<Node>() + heap_bytes(&total));
        self.graph.nodes.push(Node {
            step: next.unwrap_or(before),
            kind: if next.is_some() { Kind::Inner } else { Kind::End },
            total,
            rows: (is_junction || next.is_none()).then_some(rows),
            edges: Vec::new(),
            parent: Some((from, self.graph.nodes[from].edges.len())),
        });
        fresh
    }

    /// Cuts every endless loop at its labels, once it has shown all that it ever will.
    fn mark_traps(&mut self) {
        if self.junctions.is_empty() {
            return;
        }
        let nodes = &self.graph.nodes;
        let has_a_future = self.graph.leads_to(|node| {
            nodes[node].kind != Kind::Inner || nodes[node].edges.iter().any(|edge| edge.is_telling)
        });
        for &node in self.junctions.values().filter(|&&node| !has_a_future[node]) {
            self.graph.nodes[node].kind = Kind::Trapped;
        }
    }
}

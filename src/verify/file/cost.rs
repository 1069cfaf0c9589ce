//! The row that papers tabulate for a protocol.

use std::collections::BTreeMap;

use super::graph::{Graph, MOST_ROUNDS, NodeKind};
use crate::cards::Face;
use crate::protocol::file::{Action, ProtocolFile};
use crate::table::{Fault, Tamper};
use crate::verify::exact::{Exact, Figure, Weight};

#[derive(Clone, Debug)]
pub(crate) struct Cost {
    pub deck: BTreeMap<Face, usize>,
    /// With all inputs, or a proof's witnesses, equally likely. `None` if it may never end.
    pub expected_shuffles: Option<Exact>,
    /// `None` if there is no bound.
    pub most_shuffles: Option<usize>,
    /// Whether every shuffle is of each kind.
    pub uniform: bool,
    pub closed: bool,
    pub cuts: bool,
}

impl Cost {
    pub(super) fn of(
        file: &ProtocolFile,
        graph: &Graph,
        flows: &[Exact],
        inputs: usize,
        tamper: Option<&Tamper>,
    ) -> Self {
        let fault = |&step: &usize| file.fault_at(step, tamper);
        let mut is_shuffle = vec![false; file.steps.len()];
        let (mut uniform, mut closed, mut cuts) = (true, true, true);
        for step in graph.shuffles.iter().filter(|step| fault(step) != Some(Fault::LeftOut)) {
            if let Action::Shuffle(shuffle) = &file.steps[*step].action {
                is_shuffle[*step] = true;
                uniform = uniform && fault(step).is_none() && shuffle.is_uniform();
                closed = closed && shuffle.is_closed();
                cuts = cuts && uniform && shuffle.is_cut();
            }
        }
        let shuffles: Vec<bool> = graph
            .nodes
            .iter()
            .map(|it| it.kind == NodeKind::Inner && is_shuffle[it.step])
            .collect();
        let ends = graph.nodes.iter().all(|node| node.kind != NodeKind::Trapped);
        let expected = || {
            let nodes = graph.nodes.iter().zip(flows).zip(&shuffles).filter(|(_, it)| **it);
            let sum = nodes.fold(Exact::ZERO, |sum, ((node, flow), _)| sum + flow * &node.total);
            sum / Weight::from(inputs)
        };
        Self {
            deck: file.deck.clone(),
            expected_shuffles: ends.then(expected),
            most_shuffles: longest_path(graph, &shuffles).or_else(|| {
                let has_other_chance =
                    (0..file.steps.len()).any(|it| file.numbers_drawn(it).is_some());
                (ends && has_other_chance).then(|| longest_walk(graph, &shuffles))?
            }),
            uniform,
            closed,
            cuts,
        }
    }

    pub fn cards(&self) -> usize {
        self.deck.values().sum()
    }

    /// "2", "19/2 expected" or "no end".
    pub fn shuffles_in_brief(&self) -> String {
        match (&self.expected_shuffles, self.most_shuffles) {
            (None, _) => "no end".into(),
            (Some(expected), Some(most)) if *expected == Exact::from(most) => most.to_string(),
            (Some(expected), _) => format!("{} expected", Figure::of(expected)),
        }
    }
}

/// The most marked nodes on any path, unless there is a cycle.
fn longest_path(graph: &Graph, is_marked: &[bool]) -> Option<usize> {
    let mut ways_in = vec![0; graph.nodes.len()];
    graph.nodes.iter().flat_map(|node| &node.edges).for_each(|edge| ways_in[edge.to] += 1);
    let (mut longest, mut ready) = (vec![0; graph.nodes.len()], vec![0]);
    while let Some(node) = ready.pop() {
        for edge in &graph.nodes[node].edges {
            longest[edge.to] = longest[edge.to].max(longest[node] + usize::from(is_marked[node]));
            ways_in[edge.to] -= 1;
            ready.extend((ways_in[edge.to] == 0).then_some(edge.to));
        }
    }
    longest.into_iter().max().filter(|_| ways_in.iter().all(|&left| left == 0))
}

/// The same where there are cycles, unless one holds a marked node. Coins and challenges can end a
/// loop that has no shuffle in it.
fn longest_walk(graph: &Graph, is_marked: &[bool]) -> Option<usize> {
    let mut longest = vec![0; graph.nodes.len()];
    for _ in 0..MOST_ROUNDS {
        let before = longest.clone();
        for &node in &graph.order {
            for edge in &graph.nodes[node].edges {
                longest[edge.to] =
                    longest[edge.to].max(longest[node] + usize::from(is_marked[node]));
            }
        }
        if longest == before {
            return longest.into_iter().max();
        }
    }
    None
}

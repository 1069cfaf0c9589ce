//! How often each state of a graph is reached.
//!
//! A node's flow, times a row's weight, is the expected number of times that the row's table lies
//! there under the row's input. Each flow is the sum of those that lead to it, times their factors.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::graph::{Edge, Graph, MOST_ROUNDS, NodeKind};
use crate::verify::exact::{Exact, fraction_bytes};
use crate::verify::meter::{Meter, Reservation, Stopped};

/// About what a factor takes in a map, besides its digits.
const ENTRY_BYTES: usize = 250;

/// The edges that remain while nodes are taken out, each filed under the later of its two ends.
struct System {
    from_earlier: Vec<FxHashMap<usize, Exact>>,
    to_earlier: Vec<FxHashMap<usize, Exact>>,
    memory: Reservation,
}

impl System {
    fn add(&mut self, from: usize, to: usize, factor: Exact) {
        let sum = match from < to {
            true => self.from_earlier[to].entry(from).or_default(),
            false => self.to_earlier[from].entry(to).or_default(),
        };
        if sum.is_zero() {
            self.memory.grow(ENTRY_BYTES + fraction_bytes(&factor));
        }
        *sum += factor;
    }

    /// Joins every way into the latest node to every way out of it.
    fn take_out(&mut self, node: usize) -> Result<(), Stopped> {
        let (mut inward, mut outward) = (
            std::mem::take(&mut self.from_earlier[node]),
            std::mem::take(&mut self.to_earlier[node]),
        );
        // The chance of coming back is below 1, since endless loops have been cut.
        if let Some(returns) = outward.remove(&node) {
            let leaves = Exact::ONE - returns;
            inward.values_mut().for_each(|factor| *factor /= &leaves);
        }
        for (&to, onward) in &outward {
            for (&from, factor) in &inward {
                let product = factor * onward;
                self.memory.meter.work(1 + fraction_bytes(&product) as u64 / 8)?;
                self.add(from, to, product);
            }
        }
        self.from_earlier[node] = inward;
        Ok(())
    }
}

impl Graph {
    /// A node's edges, unless it is trapped.
    pub fn edges_from(&self, node: usize) -> &[Edge] {
        if self.nodes[node].kind == NodeKind::Trapped { &[] } else { &self.nodes[node].edges }
    }

    /// Every node's flow, by Gaussian elimination from the last node to the first.
    pub fn flows(&self, meter: &Rc<Meter>) -> Result<Vec<Exact>, Stopped> {
        let nodes = self.nodes.len();
        let mut place = vec![0; nodes];
        self.order.iter().enumerate().for_each(|(nth, &node)| place[node] = nth);
        let maps = || vec![FxHashMap::default(); nodes];
        let mut system =
            System { from_earlier: maps(), to_earlier: maps(), memory: Reservation::new(meter, 0) };
        for from in 0..nodes {
            meter.check()?;
            for edge in self.edges_from(from) {
                system.add(place[from], place[edge.to], edge.factor.clone());
            }
        }
        (1..nodes).rev().try_for_each(|node| system.take_out(node))?;

        let mut flows = vec![Exact::ZERO; nodes];
        flows[0] = Exact::ONE;
        for (&node, inward) in self.order.iter().zip(system.from_earlier).skip(1) {
            meter.check()?;
            let each = inward.into_iter().map(|(from, factor)| &flows[self.order[from]] * factor);
            flows[node] = each.fold(Exact::ZERO, |sum, flow| sum + flow);
            system.memory.grow(fraction_bytes(&flows[node]));
        }
        Ok(flows)
    }

    /// Lower bounds on the flows, by following the loops for a number of rounds. It is for an open
    /// graph, whose weights are too long to solve for exactly.
    pub fn least_flows(&self) -> Vec<Exact> {
        let totals = |node: usize| Exact::from(self.nodes[node].total.clone());
        // As chances, which a float can hold however long the weights are.
        let chances = |from: usize| -> Vec<f64> {
            let before = if from == 0 { Exact::ONE } else { totals(from) };
            let chance = |edge: &Edge| (&edge.factor * totals(edge.to) / &before).to_f64().value();
            self.edges_from(from).iter().map(chance).collect()
        };
        let chances: Vec<Vec<f64>> = (0..self.nodes.len()).map(chances).collect();
        let (mut visits, mut arrived) = (vec![0.0; chances.len()], vec![0.0; chances.len()]);
        arrived[0] = 1.0;
        for &node in (0..MOST_ROUNDS).flat_map(|_| &self.order) {
            let here = std::mem::take(&mut arrived[node]);
            if here > 0.0 {
                visits[node] += here;
                let edges = self.edges_from(node).iter().zip(&chances[node]);
                edges.for_each(|(edge, chance)| arrived[edge.to] += here * chance);
            }
        }
        let flow = |(node, visits): (usize, f64)| match self.nodes[node].kind {
            NodeKind::Root => Exact::ONE,
            _ => Exact::try_from(visits).unwrap_or_default() / totals(node),
        };
        visits.into_iter().enumerate().map(flow).collect()
    }
}

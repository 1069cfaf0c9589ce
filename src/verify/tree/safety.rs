//! Which turns give something away.

use std::collections::BTreeMap;

use crate::protocol::file::{Action, ProtocolFile};
use crate::verify::exact::{Exact, Weight};
use crate::verify::file::{Graph, Kind, promised};
use crate::verify::odds::Odds;

/// For each node of a drawing, whether its turn tells apart inputs that the result should not.
pub(super) fn unsafe_turns(file: &ProtocolFile, graph: &Graph) -> Vec<bool> {
    let settings = file.inputs.settings();
    let weights = |node: usize| {
        graph.nodes[node].rows.as_ref().map(|rows| rows.by_secret(settings)).unwrap_or_default()
    };
    let telling = |node: usize| graph.nodes[node].edges.iter().filter(|edge| edge.is_telling);
    if file.promise.is_random {
        // No turn can be blamed alone for a random result, so every one on the way is.
        let leaks = graph.leads_to(|node| match &file.steps[graph.nodes[node].step].action {
            Action::Result(values) if graph.nodes[node].kind == Kind::End => {
                let chances: Vec<Exact> =
                    (0..settings).map(|it| promised(file, it, |answer| answer == values)).collect();
                Odds::new(weights(node)) != Odds::of_chances(&chances)
            }
            _ => false,
        });
        return (0..graph.nodes.len()).map(|node| telling(node).any(|it| leaks[it.to])).collect();
    }
    let mut alike: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for setting in 0..settings {
        let result = file.announces().then(|| file.promise.answers(setting));
        alike.entry(result).or_default().push(setting);
    }
    let odds = |weights: &[Weight], among: &[usize]| {
        Odds::new(among.iter().map(|&setting| weights[setting].clone()).collect())
    };
    let is_unsafe = |node: usize| {
        telling(node).any(|edge| {
            let (before, after) = (weights(node), weights(edge.to));
            alike.values().any(|among| odds(&before, among) != odds(&after, among))
        })
    };
    (0..graph.nodes.len()).map(is_unsafe).collect()
}

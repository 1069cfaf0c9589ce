//! Which turns and looks give something away.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use crate::protocol::file::{ProtocolFile, Value, Viewer};
use crate::verify::exact::{Exact, Weight};
use crate::verify::file::{Answer, Graph, Node, NodeKind, entitled, in_proportion, promised};
use crate::verify::kwh::State;
use crate::verify::odds::Odds;

/// For each node of a drawing, whether its step tells the viewer what they should not know.
pub(super) fn unsafe_turns(file: &ProtocolFile, viewer: Viewer, graph: &Graph) -> Vec<bool> {
    if file.promise.is_random() {
        return of_random_answers(file, viewer, graph);
    }
    let by_class = |node: usize| {
        let mut alike: FxHashMap<_, Vec<(usize, Weight)>> = FxHashMap::default();
        for (setting, weight) in graph.nodes[node].state().map(State::odds).unwrap_or_default() {
            let answer = file.promise.answers(setting)[0].0.iter().copied().map(Value::Number);
            let class = entitled(file, viewer, setting, &Some(answer.collect()));
            alike.entry(class).or_default().push((setting, weight));
        }
        alike
    };
    let is_unsafe = |node: usize| {
        let mut telling = graph.nodes[node].edges.iter().filter(|edge| edge.is_telling).peekable();
        let before = telling.peek().map(|_| by_class(node)).unwrap_or_default();
        telling.any(|edge| {
            by_class(edge.to).iter().any(|(class, after)| !in_proportion(&before[class], after))
        })
    };
    (0..graph.nodes.len()).map(is_unsafe).collect()
}

/// The weight of each input and answer at an end.
type Weights = Vec<((usize, Answer), Weight)>;

/// The ends whose odds are not those that were promised, given what the viewer may know.
fn leaking_ends(file: &ProtocolFile, viewer: Viewer, graph: &Graph) -> Vec<(usize, Weights)> {
    let mut due: FxHashMap<_, BTreeMap<(usize, Answer), Exact>> = FxHashMap::default();
    for setting in 0..file.inputs.settings() {
        for (answer, chance) in promised(file, setting) {
            let class = due.entry(entitled(file, viewer, setting, &answer)).or_default();
            class.insert((setting, answer), chance);
        }
    }
    let leak = |(index, node): (usize, &Node)| {
        let mut found: FxHashMap<_, BTreeMap<(usize, Answer), Weight>> = FxHashMap::default();
        for row in node.state().filter(|_| node.kind == NodeKind::End)?.rows() {
            let answer: Answer = Some(file.answer(node.step, row.cards).into());
            let class = found.entry(entitled(file, viewer, row.secret, &answer)).or_default();
            *class.entry((row.secret, answer)).or_default() += row.weight;
        }
        // An answer that should never come is wrong, which is no turn's fault.
        let mut classes = found.iter().filter_map(|(class, found)| Some((due.get(class)?, found)));
        let leaks = classes.any(|(due, found)| {
            let weights = due.keys().map(|secret| found.get(secret).cloned().unwrap_or_default());
            let stray = found.iter().filter(|it| file.announces() && !due.contains_key(it.0));
            let weights = weights.chain([stray.map(|it| it.1).sum()]);
            let chances: Vec<Exact> = due.values().cloned().chain([Exact::ZERO]).collect();
            Odds::new(weights.collect()) != Odds::of_chances(&chances)
        });
        leaks.then(|| (index, found.into_values().flatten().collect()))
    };
    graph.nodes.iter().enumerate().filter_map(leak).collect()
}

/// With a random answer, no one step can be blamed for a leak. So this marks each step that tells
/// of the inputs on the way to a leak, or that decides which leak of a face-down output there will
/// be.
fn of_random_answers(file: &ProtocolFile, viewer: Viewer, graph: &Graph) -> Vec<bool> {
    let mut kinds: Vec<(Weights, Vec<usize>)> = Vec::new();
    for (end, weights) in leaking_ends(file, viewer, graph) {
        match kinds.iter_mut().find(|(known, _)| file.announces() || in_proportion(known, &weights))
        {
            Some((_, ends)) => ends.push(end),
            None => kinds.push((weights, vec![end])),
        }
    }
    let mut is_unsafe = vec![false; graph.nodes.len()];
    for (_, ends) in kinds {
        let leads = graph.leads_to(|node| ends.binary_search(&node).is_ok());
        for (is_unsafe, node) in is_unsafe.iter_mut().zip(&graph.nodes) {
            let decides = !file.announces() && node.edges.iter().any(|edge| !leads[edge.to]);
            *is_unsafe |=
                node.edges.iter().any(|edge| leads[edge.to] && (edge.is_telling || decides));
        }
    }
    is_unsafe
}

//! What a protocol file's runs tell someone who watches, beyond what they are meant to know.
//!
//! The secrets fall into classes, by what the watcher is meant to know of them. Nothing leaks if,
//! within each class, every way to end leaves the odds as they were. Only the bits are floating point.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::ends::{Answer, Ends, Finding, Leaf, Outcomes};
use super::example::Example;
use super::{replay, words};
use crate::protocol::file::{ProtocolFile, Value, Viewer};
use crate::verify::exact::{Exact, Weight, numerator, quotient};
use crate::verify::meter::Stopped;
use crate::verify::odds::Odds;
use crate::verify::report::Leakage;
use crate::verify::secrecy::{LEAST_LEAK, OpenResult, Quote, Telling};

/// An input, and its answer where that counts.
type Secret = (usize, Answer);

pub(super) struct Leak {
    pub size: Leakage,
    pub finding: Option<Finding>,
}

/// Secrets that the watcher should not be able to tell apart, and their odds beforehand.
struct Class {
    secrets: Vec<Secret>,
    odds: Odds,
}

impl Class {
    /// The class's odds beforehand, and those that these weights give it. In a large class, the
    /// secrets that have no weight are lumped together, which changes no figure and saves time.
    fn odds_before_and(&self, weights: &BTreeMap<usize, Weight>) -> (Odds, Odds) {
        let apart: Vec<usize> = match self.secrets.len() {
            few @ ..=64 => (0..few).collect(),
            _ => weights.keys().copied().collect(),
        };
        let mut before: Vec<Weight> =
            apart.iter().map(|&at| self.odds.weights[at].clone()).collect();
        before.push(&self.odds.total - before.iter().sum::<Weight>());
        let after = apart.iter().map(|at| weights.get(at).cloned().unwrap_or_default());
        (Odds::new(before), Odds::new(after.chain([Weight::ZERO]).collect()))
    }
}

pub(super) struct Classes<'a> {
    file: &'a ProtocolFile,
    viewer: Viewer,
    classes: Vec<Class>,
    /// Each secret's class, and its place there.
    places: FxHashMap<Secret, (usize, usize)>,
}

/// The secret that an outcome stands for. In a proof that is the input alone: all witnesses must
/// look alike, whatever the verdict.
fn secret(file: &ProtocolFile, (input, answer): (usize, Answer)) -> Secret {
    let counts = !file.promise.is_proof() && (file.announces() || file.has_secret_outputs);
    (input, answer.filter(|_| counts))
}

/// What a viewer is meant to know: their own inputs, and the result or their own outputs.
pub(in crate::verify) fn entitled(
    file: &ProtocolFile,
    viewer: Viewer,
    input: usize,
    answer: &Answer,
) -> (Vec<usize>, Vec<Value>) {
    let values = answer.iter().flat_map(|values| values.iter().enumerate());
    let is_known = |value: usize| file.is_given(viewer, value) || file.announces();
    let known = values.filter(|(value, _)| !file.promise.is_proof() && is_known(*value));
    (file.own_inputs(viewer, input), known.map(|(_, value)| value.clone()).collect())
}

impl<'a> Classes<'a> {
    pub fn new(file: &'a ProtocolFile, viewer: Viewer, outcomes: &Outcomes) -> Self {
        let mut grouped: BTreeMap<_, BTreeMap<Secret, Exact>> = BTreeMap::new();
        for (outcome, (chance, _)) in &outcomes.chances {
            let class = grouped.entry(entitled(file, viewer, outcome.0, &outcome.1)).or_default();
            *class.entry(secret(file, outcome.clone())).or_default() += chance;
        }
        let class = |chances: BTreeMap<Secret, Exact>| {
            let (secrets, chances): (Vec<_>, Vec<_>) = chances.into_iter().unzip();
            Class { secrets, odds: Odds::of_chances(&chances) }
        };
        let classes: Vec<Class> = grouped.into_values().map(class).collect();
        let places = classes.iter().enumerate().flat_map(|(index, class)| {
            class.secrets.iter().enumerate().map(move |(at, it)| (it.clone(), (index, at)))
        });
        Self { file, viewer, places: places.collect(), classes }
    }

    /// The weights that a leaf leaves in each class that it touches, by their places there.
    fn after(
        &self,
        ends: &Ends,
        leaf: &Leaf,
    ) -> Result<BTreeMap<usize, BTreeMap<usize, Weight>>, Stopped> {
        let mut after: BTreeMap<usize, BTreeMap<usize, Weight>> = BTreeMap::new();
        for (outcome, weight) in ends.weights(leaf)? {
            if let Some(&(class, at)) = self.places.get(&secret(self.file, outcome)) {
                *after.entry(class).or_default().entry(at).or_default() += weight;
            }
        }
        Ok(after)
    }

    /// The leak, with so many inputs that are all equally likely.
    pub fn weigh(&self, ends: &Ends, inputs: usize, quote: Quote) -> Result<Leak, Stopped> {
        let (mut bits, mut clearest) = (0.0, None::<(f64, &Leaf, usize)>);
        for leaf in &ends.leaves {
            for (class, weights) in self.after(ends, leaf)? {
                let (before, after) = self.classes[class].odds_before_and(&weights);
                if after == before {
                    continue;
                }
                let told = after.bits_from(&before);
                let chance =
                    quotient(&(numerator(leaf.scale) * &after.total), leaf.scale.denominator());
                bits += told * chance / inputs as f64;
                if clearest.is_none_or(|(most, ..)| quote == Quote::Clearest && told > most) {
                    clearest = Some((told, leaf, class));
                }
            }
        }
        let finding =
            clearest.map(|(_, leaf, class)| self.finding(ends, leaf, class)).transpose()?;
        let bits = if finding.is_some() { bits.max(LEAST_LEAK) } else { 0.0 };
        Ok(Leak { size: Leakage { bits, is_partial: ends.graph.is_open }, finding })
    }

    fn finding(&self, ends: &Ends, leaf: &Leaf, class: usize) -> Result<Finding, Stopped> {
        let Class { secrets, odds } = &self.classes[class];
        let mut after = vec![Weight::ZERO; secrets.len()];
        for (at, weight) in self.after(ends, leaf)?.remove(&class).unwrap_or_default() {
            after[at] = weight;
        }
        let telling = Telling::new(leaf.node, &Odds::new(after), odds);
        let (likely, unlikely) = (&secrets[telling.likely], &secrets[telling.unlikely]);
        let mut outcomes = ends.weights(leaf)?.into_keys();
        let answer =
            outcomes.find(|it| secret(self.file, it.clone()) == *likely).and_then(|it| it.1);
        let is_drawn = self.file.has_secret_outputs
            && !self.file.announces()
            && likely.1 != unlikely.1
            && (self.file.promise.is_random() || likely.0 == unlikely.0);
        let example = Example {
            other_input: Some(unlikely.0),
            other_answer: unlikely.1.as_deref().filter(|_| is_drawn).map(Vec::from),
            viewer: self.viewer,
            ..ends.example(leaf, likely.0, &answer)
        };
        // The words stop at the last turn that tells of the inputs, unless it is a random output
        // that leaks.
        let turns = ends.graph.turns_to(leaf.node);
        let last = turns.iter().rposition(|(_, edge)| edge.is_telling);
        let told = last.filter(|_| !is_drawn).map_or(turns.len(), |it| it + 1);
        let words = telling.in_words(
            |at| {
                words::secret(self.file, secrets[at].0, is_drawn.then(|| secrets[at].1.as_deref()))
            },
            &words::same_result(self.file, self.viewer, example.answer.as_deref()),
            &words::turns(self.file, &example.turns[..told]),
        );
        Ok((words, Example { telling_turns: Some(told), ..example }))
    }
}

/// For each result that an onlooker can see, the chance of guessing the input from that alone.
pub(super) fn blind_guess(ends: &Ends, outcomes: &Outcomes) -> FxHashMap<OpenResult, f64> {
    let seen = |leaf: &Leaf| Some(replay::open_result(&ends.file.steps[ends.ending(leaf)?].action));
    let seen: Vec<Option<OpenResult>> = ends.leaves.iter().map(seen).collect();
    let mut chances: FxHashMap<&OpenResult, BTreeMap<usize, f64>> = FxHashMap::default();
    for ((input, _), (chance, leaf)) in &outcomes.chances {
        if let Some(result) = &seen[*leaf] {
            *chances.entry(result).or_default().entry(*input).or_default() +=
                chance.to_f64().value();
        }
    }
    let best = |chances: BTreeMap<usize, f64>| {
        let whole = chances.values().sum::<f64>().max(f64::MIN_POSITIVE);
        chances.into_values().fold(0.0, f64::max) / whole
    };
    chances.into_iter().map(|(result, chances)| (result.clone(), best(chances))).collect()
}

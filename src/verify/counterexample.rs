//! Faults in plain words.

use num_traits::Zero;

use super::branch::{Exact, Seen};
use super::experiment::{Distribution, Experiment};
use super::leaf::{Leaf, likelihoods};
use crate::cards::{Face, labels};
use crate::table::Sight;

fn secret(experiment: &Experiment, secret: usize) -> String {
    let kind = if experiment.is_small() { "the input" } else { "the deal" };
    format!("{kind} [{}]", experiment.secrets[secret].label)
}

fn result(experiment: &Experiment, faces: &[Face]) -> String {
    let bit = |pair: &[Face]| match *pair {
        [Face::ALPHA, Face::BETA] | [Face::CLUB, Face::HEART] => "0".to_owned(),
        [Face::BETA, Face::ALPHA] | [Face::HEART, Face::CLUB] => "1".to_owned(),
        _ => format!("{} (not a bit)", labels(pair)),
    };
    match faces {
        [] => "none".into(),
        _ if experiment.is_small() => faces.chunks(2).map(bit).collect::<Vec<_>>().join(", "),
        _ => labels(faces),
    }
}

pub(super) fn astray(experiment: &Experiment, index: usize) -> String {
    format!("With {}, a card can end up in the wrong hand.", secret(experiment, index))
}

/// The result that comes out most in excess of the promise, if any does.
pub(super) fn wrong(
    experiment: &Experiment,
    index: usize,
    actual: &Distribution,
) -> Option<String> {
    let promised = experiment.promised(index);
    let should = |faces: &[Face]| promised.get(faces).cloned().unwrap_or_default();
    if *actual == promised {
        return None;
    }
    let too_often = actual.iter().find(|(faces, chance)| **chance > should(faces));
    let (faces, chance) = too_often.or(actual.first_key_value())?;
    Some(format!(
        "With {}, the result is {} with probability {chance}, where it should be {}.",
        secret(experiment, index),
        result(experiment, faces),
        should(faces),
    ))
}

pub(super) fn leak(experiment: &Experiment, leaf: &Leaf, chances: &[Exact]) -> String {
    let mut ranked: Vec<(usize, Exact)> = likelihoods(leaf, chances).collect();
    ranked.sort_by(|a, b| a.1.cmp(&b.1));
    let ((unlikely, low), (likely, high)) = (&ranked[0], &ranked[ranked.len() - 1]);
    let (likely, unlikely) = (secret(experiment, *likely), secret(experiment, *unlikely));

    let open: Option<Vec<Face>> = leaf.result.iter().copied().map(Sight::face).collect();
    let same_result = match open {
        Some(faces) => format!("Both can give the result {}.", result(experiment, &faces)),
        None => "The result stays face down.".into(),
    };
    let verdict = if low.is_zero() {
        "That can happen with the first, and never with the second".to_owned()
    } else {
        format!("That is {} times as likely with the first as with the second", high / low)
    };
    format!("Take {likely} and {unlikely}. {same_result} Suppose {}. {verdict}.", transcript(leaf))
}

/// The turns up to the last one that moved an onlooker's odds.
fn transcript(leaf: &Leaf) -> String {
    let backwards =
        std::iter::successors(leaf.branch.witness.as_deref(), |seen| seen.before.as_deref());
    let tell = |seen: &Seen| match seen.step.name {
        "turn" => format!("step {} shows {}", seen.step.round + 1, labels(&seen.faces)),
        name => format!("{name} shows {}", labels(&seen.faces)),
    };
    let all: Vec<&Seen> = backwards.collect();
    let idle = all.iter().position(|seen| seen.telling).unwrap_or(0);
    all[idle..].iter().rev().map(|seen| tell(seen)).collect::<Vec<_>>().join(", then ")
}

//! A built-in protocol's faults in plain words.

use super::branch::{Branch, SeenTurn};
use super::ending::Flaw;
use super::experiment::Experiment;
use super::mismatch;
use super::promise::Distribution;
use super::secrecy::Telling;
use crate::cards::{Face, labels};
use crate::table::{Sight, Stack, Step};

fn secret(experiment: &Experiment, secret: usize) -> String {
    let kind = if experiment.is_small() { "the input" } else { "the deal" };
    format!("{kind} [{}]", experiment.secrets[secret].label)
}

fn result(experiment: &Experiment, faces: &[Face]) -> String {
    let bit = |pair: &[Face]| match *pair {
        [Face::ALPHA, Face::BETA] => "0".to_owned(),
        [Face::BETA, Face::ALPHA] => "1".to_owned(),
        _ => format!("{} (not a bit)", labels(pair)),
    };
    match faces {
        [] => "none".into(),
        _ if experiment.is_small() => faces.chunks(2).map(bit).collect::<Vec<_>>().join(", "),
        _ => labels(faces),
    }
}

pub(super) fn flaw(experiment: &Experiment, index: usize, flaw: &Flaw) -> String {
    let lower = |place: &dyn std::fmt::Debug| format!("{place:?}").to_lowercase();
    let what = match flaw {
        Flaw::ResultShown => "the result can end face up, but must stay face down".into(),
        Flaw::ResultHidden => "the result can end face down, but must be shown".into(),
        Flaw::ResultOutOfPlace => "the result can lie where a game would not find it".into(),
        Flaw::LeftIn(zone) => {
            format!("cards can be left in the {} area, but the table must end empty", lower(zone))
        }
        Flaw::PutOn(Stack::Aside(_)) => "a card can end up set aside".into(),
        Flaw::WrongHand | Flaw::PutOn(Stack::Hand(_)) => {
            "a card can end up in the wrong hand".into()
        }
        Flaw::PutOn(stack) => format!("a card can end up on the {}", lower(stack)),
        Flaw::SpareNotReturned => "the spare ♣♥ is not always put back face up".into(),
    };
    format!("With {}, {what}.", secret(experiment, index))
}

pub(super) fn memory(step: Step) -> String {
    format!(
        "It remembers something that is not on the table: with the same deal and shuffles, {} goes \
         differently once the earlier steps have also been taken on other tables.",
        step.name
    )
}

pub(super) fn impossible(step: Option<Step>, why: &str) -> String {
    format!(
        "{} cannot be carried out: {why}.",
        step.map_or("It".into(), |it| format!("Step {}", it.name))
    )
}

/// The first result that comes more often than it should, if any does.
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
    let certain = promised.iter().find(|(_, chance)| chance.is_one());
    let right = certain.map(|(right, _)| result(experiment, right));
    let fault = mismatch::in_words(&result(experiment, faces), Some(chance), &should(faces), right);
    Some(format!("With {}, {fault}.", secret(experiment, index)))
}

pub(super) fn leak(
    experiment: &Experiment,
    leaf: &Branch,
    open: &[Sight],
    telling: &Telling,
) -> String {
    let open: Option<Vec<Face>> = open.iter().copied().map(Sight::face).collect();
    let same_result = match open {
        Some(faces) => format!("Both can give the result {}.", result(experiment, &faces)),
        None => "The result stays face down.".into(),
    };
    telling.in_words(|index| secret(experiment, index), &same_result, &transcript(leaf))
}

/// The turns in words, up to the last one that changed an onlooker's odds.
fn transcript(leaf: &Branch) -> String {
    let backwards =
        std::iter::successors(leaf.transcript.as_deref(), |seen| seen.before.as_deref());
    let tell = |seen: &SeenTurn| format!("{} shows {}", seen.step.name, labels(&seen.faces));
    let all: Vec<&SeenTurn> = backwards.collect();
    let idle = all.iter().position(|seen| seen.changed_odds).unwrap_or(0);
    all[idle..].iter().rev().map(|seen| tell(seen)).collect::<Vec<_>>().join(", then ")
}

//! The JSON that is a protocol file's own, in a verdict or a trace.
//! See docs/researcher/commands.md.

use serde::Serialize;
use serde_json::{Map, Value, json};

use super::verdicts::Verdict;
use crate::cards::Face;
use crate::protocol::file::notes::number_on;
use crate::protocol::file::{self, Action, ProtocolFile, Viewer, written};
use crate::verify::Example;

#[derive(Serialize)]
pub(super) struct FileFields<'a> {
    name: &'a str,
    source: Option<&'a str>,
    leak_is_exact: bool,
    trusts_private_moves: bool,
    uses: Vec<&'a str>,
    players: Map<String, Value>,
    example: Option<Value>,
    #[serde(flatten)]
    proof: Option<ProofFields>,
    #[serde(flatten)]
    cost: Option<CostFields>,
    #[serde(flatten)]
    mark: Option<MarkFields<'a>>,
}

#[derive(Serialize)]
struct ProofFields {
    witnesses: usize,
    complete: Option<bool>,
    sound: bool,
    cheat_chance: String,
    rounds: Option<u64>,
}

#[derive(Serialize)]
struct CostFields {
    deck: Map<String, Value>,
    expected_shuffles: Option<String>,
    most_shuffles: Option<usize>,
    uniform: bool,
    closed: bool,
    cuts: bool,
}

#[derive(Serialize)]
struct MarkFields<'a> {
    task: &'a str,
    passes: bool,
    breach: Option<&'a str>,
}

impl<'a> FileFields<'a> {
    pub fn of(file: &'a ProtocolFile, verdict: &'a Verdict) -> Self {
        let report = &verdict.report;
        let player = |(nth, &viewer): (usize, &Viewer)| {
            let leak = report.players.get(nth).filter(|it| it.bits > 0.0 || !it.is_partial);
            (file.names_of(viewer).join(","), json!(leak.map(|it| it.rounded())))
        };
        Self {
            name: &file.name,
            source: file.source.as_deref(),
            leak_is_exact: !report.is_partial,
            trusts_private_moves: file.trusts_private_moves(),
            uses: file.uses(),
            players: file.viewers.iter().enumerate().map(player).collect(),
            example: report.example.as_ref().map(|it| example(file, it)),
            proof: report.proof.as_ref().map(|proof| ProofFields {
                witnesses: proof.witnesses,
                complete: proof.is_complete,
                sound: proof.is_sound(),
                cheat_chance: proof.cheat_chance.to_string(),
                rounds: proof.rounds(),
            }),
            cost: report.cost.as_ref().map(|cost| CostFields {
                deck: cost
                    .deck
                    .iter()
                    .map(|(&it, &cards)| (written(&[it]), cards.into()))
                    .collect(),
                expected_shuffles: cost.expected_shuffles.as_ref().map(ToString::to_string),
                most_shuffles: cost.most_shuffles,
                uniform: cost.uniform,
                closed: cost.closed,
                cuts: cost.cuts,
            }),
            mark: verdict.mark.as_ref().map(|mark| MarkFields {
                task: &mark.title,
                passes: verdict.passes(),
                breach: mark.breach.as_deref().or(mark.mismatch.as_deref()),
            }),
        }
    }
}

pub(super) fn input(file: &ProtocolFile, setting: usize) -> Value {
    let values = file.inputs.names().map(String::from).zip(file.inputs.values(setting));
    values.map(|(name, value)| (name, Value::from(value))).collect::<Map<_, _>>().into()
}

/// Adds what some steps showed to an object: `reveals`, and `challenges` and `private` if there are any.
pub(super) fn add_sights<'a>(
    fields: &mut Value,
    file: &ProtocolFile,
    sights: impl Iterator<Item = (usize, &'a [Face])>,
) {
    let (mut reveals, mut challenges, mut private) = (Vec::new(), Vec::new(), Vec::new());
    for (step, seen) in sights.filter(|(_, seen)| !seen.is_empty()) {
        let step = &file.steps[step];
        let mut sight = json!({"step": step.number, "line": step.line});
        match number_on(seen[0]) {
            Some(number) => sight["number"] = number.into(),
            None => sight["faces"] = seen.iter().map(|&face| written(&[face])).collect(),
        }
        match step.action {
            Action::Toss { by, .. } | Action::Look { by, .. } => {
                sight["by"] = file.players[by].name.clone().into();
                private.push(sight);
            }
            Action::Choose(_) => challenges.push(sight),
            _ => reveals.push(sight),
        }
    }
    fields["reveals"] = reveals.into();
    for (name, sights) in [("challenges", challenges), ("private", private)] {
        if !sights.is_empty() {
            fields[name] = sights.into();
        }
    }
}

/// Numbers, and the faces of an output that encodes none.
pub(super) fn answer(values: &[file::Value]) -> Value {
    let value = |value: &file::Value| match value {
        file::Value::Number(number) => Value::from(*number),
        file::Value::Unreadable(cards) => written(cards).into(),
    };
    values.iter().map(value).collect()
}

fn example(file: &ProtocolFile, example: &Example) -> Value {
    let allowed = file.promise.answers(example.input).iter().map(|(values, _)| values);
    let mut fields = json!({
        "input": input(file, example.input),
        "other_input": example.other_input.map(|other| input(file, other)),
        "step": file.steps[example.step].number,
        "line": file.steps[example.step].line,
        "result": example.answer.as_deref().map(answer),
        "allowed": allowed.collect::<Vec<_>>(),
    });
    add_sights(&mut fields, file, example.turns.iter().map(|(step, seen)| (*step, &seen[..])));
    if let Some(other) = &example.other_answer {
        fields["other_result"] = answer(other);
    }
    if example.viewer != Viewer::ONLOOKER {
        fields["player"] = file.names_of(example.viewer).join(",").into();
    }
    fields
}

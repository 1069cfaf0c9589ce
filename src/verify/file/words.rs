//! A protocol file's faults in plain words.

use super::example::Example;
use crate::cards::{Face, labels};
use crate::protocol::file::{ProtocolFile, Value};
use crate::verify::exact::Exact;
use crate::verify::mismatch;

/// Of a longer transcript, the middle is left out.
const MOST_TURNS_TOLD: usize = 16;

pub(super) fn input(file: &ProtocolFile, setting: usize) -> String {
    format!("the input [{}]", file.inputs.label(setting))
}

fn values(values: &[impl ToString]) -> String {
    values.iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
}

fn place(file: &ProtocolFile, step: usize) -> String {
    let line = file.steps[step].line.map(|line| format!(" (line {line})"));
    format!("step {}{}", step + 1, line.unwrap_or_default())
}

pub(super) fn turns(file: &ProtocolFile, turns: &[(usize, Vec<Face>)]) -> String {
    let tell = |(step, faces): &(usize, Vec<Face>)| {
        format!("{} shows {}", place(file, *step), labels(faces))
    };
    let mut told: Vec<String> = turns.iter().map(tell).collect();
    if told.len() > MOST_TURNS_TOLD {
        let middle = MOST_TURNS_TOLD / 2 - 1..told.len() - MOST_TURNS_TOLD / 2;
        let gap = format!("{} more turns follow", middle.len());
        told.splice(middle, [gap]);
    }
    if told.is_empty() { "no card is turned".into() } else { told.join(", then ") }
}

/// The example's answer comes with `chance`, if that is known, and should with `promised`.
pub(super) fn wrong(
    file: &ProtocolFile,
    example: &Example,
    chance: Option<&Exact>,
    promised: &Exact,
) -> String {
    let input = input(file, example.input);
    let (way, end) = (turns(file, &example.turns), place(file, example.step));
    let Some(answer) = &example.answer else {
        let often = match chance {
            Some(chance) if chance.is_one() => "never ends".into(),
            _ => mismatch::how_often("never ends", chance),
        };
        return format!(
            "With {input}, it {often}. For example, {way}, and from {end} it goes round \
             for ever."
        );
    };
    let came = values(answer);
    let right = match file.promise.answers(example.input) {
        [(right, _)] => Some(values(right)),
        _ => None,
    };
    let fault = mismatch::in_words(&came, chance, promised, right);
    format!("With {input}, {fault}. For example, {way}, and {end} gives {came}.")
}

/// An output lies on the numbers `own` in the example, and may lie on `other` after the same turns.
pub(super) fn unknown_numbers(
    file: &ProtocolFile,
    example: &Example,
    own: &[Face],
    other: &[Face],
) -> String {
    format!(
        "Which numbers an output lies on must follow from what was turned up. Suppose {}. Then \
         {} can leave it on {}, as with {}, or on {}.",
        turns(file, &example.turns),
        place(file, example.step),
        labels(own),
        input(file, example.input),
        labels(other),
    )
}

pub(super) fn same_result(file: &ProtocolFile, answer: Option<&[Value]>) -> String {
    match answer {
        None => "Both can go on for ever.".into(),
        Some(answer) if file.announces() => format!("Both can give the result {}.", values(answer)),
        Some(_) => "The result stays face down.".into(),
    }
}

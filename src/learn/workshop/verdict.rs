//! The verifier's report on a finished draft, in a newcomer's words.

use super::{Goal, Item, ItemKind, Outline};
use crate::cards::labels;
use crate::protocol::file::Value;
use crate::text::list;
use crate::verify::{Example, Report};

pub(crate) enum Verdict {
    Wrong(String),
    Leaks(String),
    Solved(String),
}

impl Verdict {
    pub fn of(outline: &Outline, report: &Report) -> Self {
        match (&report.example, &report.wrong, &report.leak) {
            (Some(example), Some(_), _) => Self::Wrong(wrong(outline, example)),
            (Some(example), _, Some(_)) => Self::Leaks(leak(outline, example, report)),
            (_, Some(words), _) => Self::Wrong(words.clone()),
            (.., Some(words)) => Self::Leaks(words.clone()),
            _ => Self::Solved(solved(outline)),
        }
    }
}

fn shown(example: &Example) -> String {
    example.turns.iter().map(|(_, faces)| labels(faces)).collect::<Vec<_>>().join(", then ")
}

fn values(values: &[impl ToString]) -> String {
    list(values.iter().map(ToString::to_string), "and")
}

fn wrong(outline: &Outline, example: &Example) -> String {
    let input = outline.opening.inputs.label(example.input);
    let given: &[Value] = example.answer.as_deref().unwrap_or_default();
    let way = match shown(example) {
        shown if shown.is_empty() => String::new(),
        shown => format!(" after the cards show {shown}"),
    };
    let given = values(given);
    match outline.puzzle.goal {
        Goal::Toss => format!("With {input}, the answer is {given} more than half the time."),
        Goal::Free => format!(
            "With {input}, the answer is not always one and the same bit: it can be {given}{way}."
        ),
        _ => {
            let due = values(&outline.opening.promise.answers(example.input)[0].0);
            format!("With {input} the answer should be {due}, but yours can be {given}{way}.")
        }
    }
}

fn leak(outline: &Outline, example: &Example, report: &Report) -> String {
    let inputs = [Some(example.input), example.other_input].into_iter().flatten();
    let inputs = inputs.map(|input| outline.opening.inputs.label(input)).collect::<Vec<_>>();
    let (shown, inputs, bits) = (shown(example), inputs.join(" from "), report.leak_figure(3));
    let tells = format!("when the cards show {shown}, that helps an onlooker to tell {inputs}");
    let is_face_up = |item: &Item| matches!(&item.kind, ItemKind::Leave(cards) if item.state.row.face_down(cards).len() < cards.len());
    let leaves_cards = outline.items.iter().any(|it| matches!(it.kind, ItemKind::Leave(_)));
    if outline.items.iter().any(is_face_up) {
        format!("Your answer lies face up, and it must stay face down: {tells}.")
    } else if leaves_cards {
        format!(
            "The answers are right. But {tells}, and nobody may learn anything. Bits that get out: {bits}."
        )
    } else {
        format!(
            "The answers are right. But {tells}, which the answer alone would not. Bits that get out: {bits}."
        )
    }
}

fn solved(outline: &Outline) -> String {
    let (price, best, inputs) = (outline.price, &outline.puzzle.best, &outline.opening.inputs);
    let standing = if outline.puzzle.is_free() {
        let gives = |input: usize| {
            let bits = outline.answer_for(input).into_iter().map(|bit| if bit { '1' } else { '0' });
            format!("{}→{}", inputs.brief(input), bits.collect::<String>())
        };
        format!("It gives {}.", (0..inputs.settings()).map(gives).collect::<Vec<_>>().join(" "))
    } else if best.contains(&price) {
        "That equals the best known.".into()
    } else if let Some(better) = best.iter().find(|it| it.is_within(price)) {
        format!("The best known takes {better}.")
    } else {
        "No protocol that we know of does as well.".into()
    };
    format!("Always right, and nothing leaks: {price}. {standing} {}", outline.puzzle.moral)
}

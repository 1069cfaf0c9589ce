//! The verifier's report on a finished draft, in a newcomer's words.

use super::{DraftOutline, Item, ItemKind, Objective, Price, Puzzle};
use crate::cards::{Face, labels};
use crate::protocol::file::{ProtocolFile, Value};
use crate::text::{count, list};
use crate::verify::{Example, Figure, Report};

/// There is room under the table for no more of a run than its last few turns.
const MOST_TURNS_TOLD: usize = 4;

pub(crate) enum Verdict {
    Wrong(String),
    Leaks(String),
    Solved(String),
}

impl Verdict {
    /// `file` is the outline's, and `report` is on that.
    pub fn of(outline: &DraftOutline, price: Price, file: &ProtocolFile, report: &Report) -> Self {
        let shown = |example: &Example| shown(file, example);
        match (&report.example, &report.wrong, &report.leak) {
            (Some(example), Some(_), _) => Self::Wrong(wrong(outline, example, &shown(example))),
            (Some(example), _, Some(_)) => {
                Self::Leaks(leak(outline, example, &shown(example), report))
            }
            (_, Some(words), _) => Self::Wrong(words.clone()),
            (.., Some(words)) => Self::Leaks(words.clone()),
            _ => Self::Solved(solved(outline, price, report)),
        }
    }

    /// On the cards that the learner has laid to fool a proof, if any.
    pub fn of_cheat(outline: &DraftOutline) -> Option<Self> {
        let cheat = outline.cheat()?;
        let rejects = |item: &&Item| {
            item.kind == ItemKind::Say(0) && item.state.rows().any(|row| row.secret == cheat)
        };
        let laid = outline.name_of(cheat);
        Some(match outline.items.iter().find(rejects) {
            _ if outline.opening.promise.is_witness(cheat) => {
                Self::Wrong(format!("{laid} is a real ship, so that is no cheat."))
            }
            Some(item) => Self::Wrong(format!(
                "You lay {laid}, and are caught: the cards can show {}, which is rejected.",
                item.case_in_words().unwrap_or_default()
            )),
            None => Self::Solved(format!(
                "{laid} is no ship, and it always passes. {}",
                outline.puzzle.moral
            )),
        })
    }
}

/// What the example's run turns up on the table, leaving out what happens inside a used solution.
fn shown(file: &ProtocolFile, example: &Example) -> String {
    let turns = example.turns.iter().take(example.telling_turns.unwrap_or(usize::MAX));
    let own: Vec<&Vec<Face>> =
        turns.filter(|(step, _)| file.steps[*step].within.is_none()).map(|it| &it.1).collect();
    let last = own[own.len().saturating_sub(MOST_TURNS_TOLD)..].iter();
    let words = last.map(|faces| labels(faces)).collect::<Vec<_>>().join(", then ");
    if own.len() > MOST_TURNS_TOLD { format!("… {words}") } else { words }
}

fn values(values: &[impl ToString]) -> String {
    list(values.iter().map(ToString::to_string), "and")
}

fn wrong(outline: &DraftOutline, example: &Example, shown: &str) -> String {
    let (input, promise) = (outline.name_of(example.input), &outline.opening.promise);
    let (answer, due) =
        (example.answer.as_deref().unwrap_or_default(), promise.answers(example.input));
    let way =
        if shown.is_empty() { String::new() } else { format!(" after the cards show {shown}") };
    let given = values(answer);
    match outline.puzzle.objective {
        Objective::Toss => format!("With {input}, the answer is {given} more than half the time."),
        Objective::Free => format!(
            "With {input}, the answer is not always one and the same bit: it can be {given}{way}."
        ),
        Objective::Prove(_) | Objective::Cheat(_) if promise.is_witness(example.input) => {
            format!(
                "The real ship {input} can be rejected{way}. An honest prover must always pass."
            )
        }
        Objective::Prove(_) | Objective::Cheat(_) => {
            format!("A cheat who lays {input} has no ship, and always passes.")
        }
        Objective::Draw(_) | Objective::Play(_) => {
            let card = |value: &Value| match value {
                Value::Number(0) => "\"none\"".into(),
                Value::Number(number) => format!("#{number}"),
                Value::Unreadable(faces) => labels(faces),
            };
            let given = values(&Vec::from_iter(answer.iter().map(card)));
            let due = Vec::from_iter(due.iter().map(|it| card(&Value::Number(it.0[0]))));
            match due.contains(&given) {
                true => format!(
                    "With {input}, {} should be equally likely, but {given} comes too often.",
                    values(&due)
                ),
                false => format!(
                    "With {input} the answer should be {}, but yours can be {given}{way}.",
                    list(due, "or")
                ),
            }
        }
        Objective::Say(..) | Objective::Leave(_) => {
            format!(
                "With {input} the answer should be {}, but yours can be {given}{way}.",
                values(&due[0].0)
            )
        }
    }
}

fn leak(outline: &DraftOutline, example: &Example, shown: &str, report: &Report) -> String {
    let secret = match example.other_input.filter(|&other| other != example.input) {
        Some(other) => {
            format!("{} from {}", outline.name_of(example.input), outline.name_of(other))
        }
        None => "which card was drawn".into(),
    };
    let tells = format!("when the cards show {shown}, that helps an onlooker to tell {secret}");
    let size = format!("Bits that get out: {}.", report.leak_figure(3));
    let left = Vec::from_iter(outline.items.iter().filter_map(|item| match &item.kind {
        ItemKind::Leave(cards) => Some((item.state.row().face_down(cards), cards)),
        _ => None,
    }));
    match outline.puzzle.objective {
        _ if left.iter().any(|(down, all)| down.len() < all.len()) => {
            format!("Your answer lies face up, and it must stay face down: {tells}.")
        }
        _ if !left.is_empty() => {
            format!("The answers are right. But {tells}, and nobody may learn anything. {size}")
        }
        Objective::Prove(_) => {
            format!("The proof is sound. But {tells}, and nobody may learn where the ship lies.")
        }
        Objective::Play(_) => format!("She plays the right cards. But {tells}."),
        _ => {
            format!("The answers are right. But {tells}, which the answer alone would not. {size}")
        }
    }
}

fn solved(outline: &DraftOutline, price: Price, report: &Report) -> String {
    let (puzzle, inputs) = (outline.puzzle, &outline.opening.inputs);
    if let Some(proof) = &report.proof {
        let cheats = match proof.cheat_chance.is_zero() {
            true => "No cheat ever passes.".into(),
            false => format!(
                "A cheat passes at most {} of the time, so repeat it.",
                Figure::of(&proof.cheat_chance)
            ),
        };
        return format!(
            "Every ship passes, and nothing shows where it lies. {cheats} {}",
            puzzle.moral
        );
    }
    let standing = if puzzle.is_free() {
        let gives = |input: usize| {
            let bits = outline.answer_for(input).into_iter().map(|bit| if bit { '1' } else { '0' });
            format!("{}→{}", inputs.brief(input), bits.collect::<String>())
        };
        format!("It gives {}. ", (0..inputs.settings()).map(gives).collect::<Vec<_>>().join(" "))
    } else if puzzle.best.is_empty() {
        String::new()
    } else {
        compared_with_the_best(puzzle, price) + " "
    };
    format!("Always right, and nothing leaks: {price}. {standing}{}", puzzle.moral)
}

fn compared_with_the_best(puzzle: &Puzzle, price: Price) -> String {
    match (puzzle.best.iter().find(|it| it.is_within(price)), puzzle.is_best_proved) {
        (Some(&best), true) if best == price => {
            format!("That is the best possible on {} cards.", best.cards)
        }
        (Some(&best), false) if best == price => "That equals the best known.".into(),
        (Some(best), true) if best.cards < price.cards => format!(
            "For a challenge, use only {} cards, helpers included: the best possible is then {}.",
            best.cards,
            count(best.shuffles, "shuffle")
        ),
        (Some(best), true) => {
            format!(
                "The best possible on {} cards is {}.",
                best.cards,
                count(best.shuffles, "shuffle")
            )
        }
        (Some(best), false) => format!("The best known takes {best}."),
        (None, _) => "That saves a card or a shuffle on each of the workshop's own.".into(),
    }
}

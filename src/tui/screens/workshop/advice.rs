//! The words under a puzzle's table: what to do next, a hint, or the verdict.

use ratatui::style::Style;

use super::bench::Bench;
use crate::learn::workshop::{Aim, Kind, Verdict};
use crate::text::capitalised;
use crate::tui::theme;

pub enum Note {
    Hint(usize),
    Refused(String),
    Exported(String),
}

/// A lead word in its style, and the rest.
pub fn advice(bench: &Bench, note: Option<&Note>, has_chosen: bool) -> (String, Style, String) {
    let hints = &bench.survey.puzzle.hints;
    let (lead, style, words) = match (note, &bench.verdict) {
        (Some(Note::Hint(nth)), _) => {
            return (format!("Hint {} of {}. ", nth + 1, hints.len()), theme::INFO, hints[*nth].clone());
        }
        (Some(Note::Refused(why)), _) => {
            ("Not done. ", theme::BAD, format!("{}.", capitalised(why.trim_end_matches('.'))))
        }
        (Some(Note::Exported(path)), _) => ("Written. ", theme::GOOD, format!("Check it with: facedown verify {path}")),
        _ if has_chosen => ("", theme::PLAIN, "Choose more cards, or press one of the moves above. The order of choosing counts. <back> puts them all back.".into()),
        (_, Some(Verdict::Solved(words))) if bench.survey.puzzle.is_free() => ("It works. ", theme::GOOD, words.clone()),
        (_, Some(Verdict::Solved(words))) => ("Solved! ", theme::GOOD, words.clone()),
        (_, Some(Verdict::Wrong(words))) => ("Wrong. ", theme::BAD, format!("{words} <watch> shows that run.")),
        (_, Some(Verdict::Leaks(words))) => ("It leaks. ", theme::BAD, format!("{words} <watch> shows that run.")),
        _ if bench.check.is_some() => ("", theme::PLAIN, "Trying every input and every shuffle…".into()),
        _ => next_step(bench),
    };
    (lead.into(), style, words)
}

fn next_step(bench: &Bench) -> (&'static str, Style, String) {
    let (survey, entry) = (&bench.survey, bench.entry());
    if let Some([likely, unlikely]) = survey.leak_at(bench.at) {
        let [likely, unlikely] = [likely, unlikely].map(|it| survey.opening.inputs.label(it));
        let words = format!(
            "These cards are likelier to show with {likely} than with {unlikely}, and an onlooker \
             must not be able to tell those apart. <undo> undoes the last change."
        );
        return ("This turn leaks. ", theme::BAD, words);
    }
    let answer = match survey.puzzle.aim {
        Aim::Leave(_) => "choose the cards that hold the answer, and press <answer>",
        _ => "press <answer> to give the answer",
    };
    let words = match entry.kind {
        Kind::Open if entry.opens_case => format!(
            "A turn can come out in several ways, and you fill in each. Suppose it shows the cards \
             above. Make more moves, or {answer}."
        ),
        Kind::Open if survey.entries.len() == 2 => "Choose cards by typing their numbers, or with \
            <left><right> and <pause>, or by clicking. Then press one of the moves above. With no \
            card chosen, a move takes the whole row."
            .into(),
        Kind::Open => format!("Make another move, or {answer}."),
        _ => {
            "This is the table at the marked step. A new move goes in there, and <remove> removes \
              the step. Every step marked \"to do\" needs an answer."
                .into()
        }
    };
    ("", theme::PLAIN, words)
}

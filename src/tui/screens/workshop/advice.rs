//! The words under a puzzle's table: what to do next, a hint, or the verdict.

use ratatui::style::Style;

use super::editor::{Editor, Loss};
use super::screen::Mode;
use crate::learn::Job;
use crate::learn::workshop::{ItemKind, Objective, Outlook, Verdict};
use crate::text::capitalised;
use crate::tui::theme;
use crate::verify::VerifyError;

pub enum Message {
    Hint(usize),
    /// The outlook is being worked out. Dropping the job stops that.
    Searching(Job<Result<Outlook, VerifyError>>),
    Outlook(Outlook),
    Refused(String),
    Exported(String),
}

/// A lead word in its style, and the rest.
pub fn advice(
    mode: Mode,
    editor: &Editor,
    message: Option<&Message>,
    has_chosen: bool,
) -> (String, Style, String) {
    let hints = &editor.outline.puzzle.hints;
    let (lead, style, words) = match (message, &editor.verdict) {
        (Some(Message::Hint(nth)), _) => {
            return (format!("Hint {} of {}. ", nth + 1, hints.len()), theme::INFO, hints[*nth].clone());
        }
        (Some(Message::Searching(_)), _) => ("Your steps. ", theme::INFO, "Searching for a way on from them… Any key stops that, and <hint> gives a hint on the puzzle itself.".into()),
        (Some(Message::Outlook(outlook)), _) => {
            let (style, way_out) = match outlook {
                Outlook::Possible(_) => (theme::GOOD, ""),
                Outlook::Hopeless { .. } => (theme::BAD, "<remove> removes that step. "),
                Outlook::Undecided => (theme::INFO, ""),
            };
            ("Your steps. ", style, format!("{} {way_out}<hint> again gives a hint.", outlook.in_words(&editor.outline)))
        }
        (Some(Message::Refused(why)), _) => {
            ("Not done. ", theme::BAD, format!("{}.", capitalised(why.trim_end_matches('.'))))
        }
        (Some(Message::Exported(path)), _) => ("Written. ", theme::GOOD, format!("Check it with: facedown verify {path}")),
        _ if matches!(mode, Mode::Inside { .. }) => ("", theme::PLAIN, inside(mode, editor)),
        _ if has_chosen && mode == Mode::Cheating => ("", theme::PLAIN, "Choose more cards, or press <answer> to lay ♥ at these and ♣ at the others.".into()),
        _ if has_chosen => ("", theme::PLAIN, "Choose more cards, or press one of the moves above. The order of choosing counts. <back> puts them all back.".into()),
        (_, Some(Verdict::Solved(words))) if editor.outline.puzzle.is_free() => ("It works. ", theme::GOOD, words.clone()),
        (_, Some(Verdict::Solved(words))) => ("Solved! ", theme::GOOD, words.clone()),
        (_, Some(Verdict::Wrong(words))) if mode == Mode::Cheating => ("Not yet. ", theme::BAD, format!("{words} Choose other cards, and press <answer>.")),
        (_, Some(Verdict::Wrong(words))) if editor.outline.broken_rule().is_some() => ("Wrong. ", theme::BAD, words.clone()),
        (_, Some(Verdict::Wrong(words))) => ("Wrong. ", theme::BAD, format!("{words} <watch> shows that run.")),
        (_, Some(Verdict::Leaks(words))) => ("It leaks. ", theme::BAD, format!("{words} <watch> shows that run.")),
        _ if editor.check.is_some() => ("", theme::PLAIN, "Trying every input and every shuffle…".into()),
        _ => next_step(editor),
    };
    (lead.into(), style, words)
}

fn inside(mode: Mode, editor: &Editor) -> String {
    let number = editor.outline.puzzle.place() + 1;
    let whose = match mode {
        Mode::Inside { is_own: true } => format!(
            "This is your best solution of puzzle {number}. Find a better one there, and every use of it gets cheaper."
        ),
        _ => format!(
            "The workshop lends you this until you solve puzzle {number}. Yours will then take its place."
        ),
    };
    format!("{whose} <down> plays it a step at a time, and <back> goes back.")
}

fn next_step(editor: &Editor) -> (&'static str, Style, String) {
    let (outline, item) = (&editor.outline, editor.item());
    if let Some(rule) = outline.broken_rule() {
        return (
            "That breaks a rule. ",
            theme::BAD,
            format!("{rule} <undo> undoes the last change."),
        );
    }
    if let Some(words) =
        outline.puzzle.introduction.as_ref().filter(|_| outline.draft == outline.puzzle.start)
    {
        return ("", theme::PLAIN, words.clone());
    }
    if let Some([likely, unlikely]) = outline.leak_at(editor.at) {
        let [likely, unlikely] = [likely, unlikely].map(|it| outline.name_of(it));
        let words = format!(
            "These cards are likelier to show with {likely} than with {unlikely}, and an onlooker \
             must not be able to tell those apart. <undo> undoes the last change."
        );
        let lead =
            if item.position.cases.is_empty() { "This leaks. " } else { "This turn leaks. " };
        return (lead, theme::BAD, words);
    }
    if let Some(Loss::CutOff(_)) = editor.loss {
        let words =
            "After this move their cases cannot come up. They return if the move is removed.";
        return ("Some steps are gone. ", theme::BAD, words.into());
    }
    let answer = match outline.puzzle.objective {
        Objective::Leave(_) => "choose the cards that hold the answer, and press <answer>",
        Objective::Draw(_) => "choose the card that is drawn, and press <answer>",
        _ => "press <answer> to give the answer",
    };
    let settled = outline.settled_cases().len();
    let words = match item.kind {
        ItemKind::Open if settled > 1 => format!(
            "Each way that a turn can come out is a case, and needs an answer. In {settled} cases, \
             only one answer is right for every input that gets there. <fill> fills those in, or \
             <answer> answers this one."
        ),
        ItemKind::Open if item.opens_case => format!(
            "A turn can come out in several ways, and you fill in each. Suppose it shows the cards \
             above. Make more moves, or {answer}."
        ),
        ItemKind::Open if outline.items.len() == 2 => {
            "Choose cards by typing their numbers, or with \
            <left><right> and <pause>, or by clicking. Then press one of the moves above. With no \
            card chosen, a move takes the whole row."
                .into()
        }
        ItemKind::Open if matches!(outline.puzzle.objective, Objective::Play(_)) => format!(
            "Make another move, or {answer}. <mark> turns the cards up and gives a ✓ to those that fit. \
             <sort> turns the tags up and sorts the piles by them, Ada's ♠ first."
        ),
        ItemKind::Open => format!("Make another move, or {answer}."),
        _ => {
            "This is the table at the marked step. A new move goes in there, and <remove> removes \
              the step. Every step marked \"to do\" needs an answer."
                .into()
        }
    };
    ("", theme::PLAIN, words)
}

//! The lists that a puzzle's table offers: answers to say, and other drafts to go on from.

use crate::learn::Notes;
use crate::learn::workshop::{Added, Draft, End, Goal, Outline};
use crate::text::count;

pub enum Choice {
    Say(i64),
    /// An answer that the learner has been warned of.
    EndAnyway(End),
    Draft(Draft),
    Nothing,
}

pub struct Options {
    pub title: &'static str,
    pub items: Vec<(String, Choice)>,
    pub cursor: usize,
}

impl Options {
    pub fn answers(goal: &Goal) -> Self {
        let answer = |value: usize| {
            let meaning = if let Goal::Say(_, words) = goal {
                format!(": {}", words[value])
            } else {
                String::new()
            };
            (format!("say {value}{meaning}"), Choice::Say(value as i64))
        };
        Self { title: "Your answer in this case", items: vec![answer(0), answer(1)], cursor: 0 }
    }

    pub fn before_cutting_off(steps: usize, end: End) -> Self {
        let items = vec![
            ("keep my steps, and give no answer here".into(), Choice::Nothing),
            (
                format!("answer here, and remove {}", count(steps, "later step")),
                Choice::EndAnyway(end),
            ),
        ];
        Self { title: "Steps follow the marked one", items, cursor: 0 }
    }

    pub fn more(outline: &Outline, notes: &Notes) -> Self {
        let (puzzle, draft) = (outline.puzzle, &outline.draft);
        let with = |words: &str, card: Added| {
            (
                words.to_owned(),
                Draft { added: [&draft.added[..], &[card]].concat(), ..draft.clone() },
            )
        };
        let mut drafts =
            vec![with("lay one more ♣", Added::Club), with("lay one more ♥", Added::Heart)];
        if puzzle.is_free() && !draft.added.contains(&Added::ThirdInput) {
            drafts.push(with("lay a third input, c", Added::ThirdInput));
        }
        drafts.retain(|(_, draft)| Outline::of(puzzle, draft.clone()).is_ok());
        drafts.push(("start again".into(), puzzle.start.clone()));
        let best = notes.best.get(&puzzle.name);
        drafts.extend(
            best.map(|(price, best)| (format!("bring back my best: {price}"), best.clone())),
        );
        let items =
            drafts.into_iter().map(|(words, draft)| (words, Choice::Draft(draft))).collect();
        Self { title: "More", items, cursor: 0 }
    }
}

//! The lists that a puzzle's table offers: answers, moves, and other drafts to go on from.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::learn::workshop::{
    Added, Draft, DraftOutline, DraftStep, End, Objective, Tool, Toolbox,
};
use crate::learn::{Move, Notes, numbers};
use crate::text::count;
use crate::tui::input::Key;
use crate::tui::screens::handling;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, dialog, list, prose};

pub enum Choice {
    Say(i64),
    /// An answer that the learner has been warned of.
    EndAnyway(End),
    DraftStep(DraftStep),
    Add(Added),
    Draft(Draft),
    Nothing,
}

pub struct ChoiceList {
    title: String,
    items: Vec<(Line<'static>, Choice)>,
    cursor: usize,
    /// The digit that picks the first item, if they are numbered.
    first_digit: Option<usize>,
}

impl ChoiceList {
    fn new(title: &str, items: impl IntoIterator<Item = (String, Choice)>) -> Self {
        let items = items.into_iter().map(|(words, choice)| (words.into(), choice)).collect();
        Self { title: title.into(), items, cursor: 0, first_digit: None }
    }

    pub fn answers(objective: &Objective) -> Self {
        let answer = |(value, meaning): (i64, String)| {
            let words = match objective {
                _ if objective.is_proof() => format!("{value}: {meaning}"),
                _ if meaning.is_empty() => format!("say {value}"),
                _ => format!("say {value}: {meaning}"),
            };
            (words, Choice::Say(value))
        };
        let answers = (0..).zip(objective.meanings()).map(answer);
        Self { first_digit: Some(0), ..Self::new("Your answer in this case", answers) }
    }

    pub fn before_cutting_off(steps: usize, end: End) -> Self {
        let removal = format!("answer here, and remove {}", count(steps, "later step"));
        let keep = ("keep my steps, and give no answer here".into(), Choice::Nothing);
        Self::new("Steps follow the marked one", [keep, (removal, Choice::EndAnyway(end))])
    }

    /// The cursor is on the newest move that takes as many cards.
    pub fn tools(toolbox: &Toolbox, cards: &[usize]) -> Self {
        let fits =
            |tool: &Tool| tool.outline.puzzle.input_sizes().iter().sum::<usize>() == cards.len();
        let item = |(digit, tool): (usize, &Tool)| {
            let puzzle = tool.outline.puzzle;
            let [strong, plain] =
                if fits(tool) { [theme::STRONG, theme::PLAIN] } else { [theme::MUTED; 2] };
            let whose = match tool.is_own {
                true => ("✓ yours".into(), theme::GOOD),
                false => (format!("lent, of puzzle {}", puzzle.place() + 1), theme::MUTED),
            };
            let words = prose::line([
                (format!("{digit} "), theme::ACCENT),
                (format!("{:18}", tool.as_move.name), strong),
                (format!("{:32}", tool.as_move.takes), plain),
                whose,
            ]);
            (words, Choice::DraftStep(DraftStep::Use(puzzle.name.clone(), cards.into())))
        };
        Self {
            title: if cards.len() > 10 {
                "Use a solved puzzle".into()
            } else {
                format!("Use a solved puzzle on cards {}", numbers(cards))
            },
            items: (1..).zip(&toolbox.0).map(item).collect(),
            cursor: toolbox.0.iter().rposition(fits).unwrap_or(0),
            first_digit: Some(1),
        }
    }

    /// `None` if the cards make no equal piles.
    pub fn sorts(cards: &[usize], pile: Option<usize>) -> Option<Self> {
        let sort = |it: Move| {
            let Move::Scramble(piles) = it else { return None };
            Some((
                DraftStep::Sort(piles.clone()).in_words(),
                Choice::DraftStep(DraftStep::Sort(piles)),
            ))
        };
        let sorts = Self::new(
            "Which piles? Each ends in its tag",
            Move::scrambles(cards).into_iter().filter_map(sort),
        );
        let cursor = handling::likeliest(&Move::scrambles(cards), pile);
        (!sorts.items.is_empty()).then_some(Self { cursor, ..sorts })
    }

    pub fn more(outline: &DraftOutline, notes: &Notes) -> Self {
        let (puzzle, draft) = (outline.puzzle, &outline.draft);
        let mut cards = vec![("lay one more ♣", Added::Club), ("lay one more ♥", Added::Heart)];
        if puzzle.is_free() && !draft.added.contains(&Added::ThirdInput) {
            cards.push(("lay a third input, c", Added::ThirdInput));
        }
        cards.retain(|&(_, it)| {
            DraftOutline::of(puzzle, draft.with(it, outline.cards_laid())).is_ok()
        });
        let cards = cards.into_iter().map(|(words, it)| (words.into(), Choice::Add(it)));
        let again = ("start again".into(), Choice::Draft(puzzle.start.clone()));
        let best = notes.best.get(&puzzle.name).map(|(price, best)| {
            (format!("bring back my best: {price}"), Choice::Draft(best.clone()))
        });
        Self::new("More", cards.chain([again]).chain(best))
    }

    /// The puzzle whose solution the cursor is on, if this is the list of those.
    pub fn tool(&self) -> Option<&str> {
        if let Choice::DraftStep(DraftStep::Use(name, _)) = &self.items[self.cursor].1 {
            Some(name)
        } else {
            None
        }
    }

    /// `None` while the list stays open.
    pub fn press(&mut self, key: Key) -> Option<Choice> {
        let key = match (key, self.first_digit) {
            (Key::Esc, _) => return Some(Choice::Nothing),
            (Key::Digit(digit), Some(first)) if digit >= first => Key::Pick(digit - first),
            _ => key,
        };
        list::steer(&mut self.cursor, self.items.len(), key)
            .then(|| self.items.swap_remove(self.cursor).1)
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let items = self.items.iter().map(|(words, _)| words.clone()).collect();
        dialog::choices(canvas, area, &self.title, items, self.cursor);
    }
}

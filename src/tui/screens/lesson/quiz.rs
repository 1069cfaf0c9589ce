//! A question. Every answer is explained, and a wrong one may be followed by another.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Text;

use super::Turn;
use super::reading::TEXT_WIDTH;
use crate::learn::Answer;
use crate::tui::input::{Command, Key};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Centred, cells, list, middle, prose};

pub struct Quiz {
    question: String,
    answers: Vec<Answer>,
    cursor: usize,
    tried: Vec<usize>,
}

impl Quiz {
    pub fn new(question: &str, answers: &[Answer]) -> Self {
        Self { question: question.into(), answers: answers.to_vec(), cursor: 0, tried: Vec::new() }
    }

    pub fn is_solved(&self) -> bool {
        self.tried.iter().any(|&answer| self.answers[answer].right)
    }

    fn would_go_on(&self) -> bool {
        self.is_solved() && self.tried.contains(&self.cursor)
    }

    pub fn commands(&self) -> Vec<Command> {
        vec![
            Command::new(&[Key::Up, Key::Down], "choose", "choose an answer"),
            Command::new(
                &[Key::Enter],
                if self.would_go_on() { "finish" } else { "check" },
                "check it, and then go on",
            ),
            Command::new(&[Key::Left], "back", "the page before"),
        ]
    }

    pub fn press(&mut self, key: Key) -> Turn {
        if list::steer(&mut self.cursor, self.answers.len(), key) {
            if self.would_go_on() {
                return Turn::On;
            }
            self.tried.push(self.cursor);
        }
        if key == Key::Left { Turn::Back } else { Turn::for_key(key) }
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let question =
            prose::wrap([(canvas.keys.spell(&self.question), theme::STRONG)], TEXT_WIDTH);
        let rows =
            [Length(1), Length(cells(question.len())), Length(cells(self.answers.len())), Fill(1)];
        let [title, asked, answers, reason] =
            Layout::vertical(rows).spacing(1).areas(middle(area, TEXT_WIDTH, 15));
        canvas.show(Centred("Check yourself", theme::ACCENT), title);
        canvas.show(Text::from(question), asked);
        let item = |(index, answer): (usize, &Answer)| {
            let mark = match (self.tried.contains(&index), answer.right) {
                (true, true) => ("✓ ", theme::GOOD),
                (true, false) => ("✗ ", theme::BAD),
                _ => ("○ ", theme::MUTED),
            };
            prose::line([mark, (&answer.text, theme::PLAIN)])
        };
        let items = self.answers.iter().enumerate().map(item).collect();
        list::draw(canvas, answers, items, self.cursor);
        if let Some(answer) = self.tried.last().map(|&index| &self.answers[index]) {
            let (verdict, style) =
                if answer.right { ("Right. ", theme::GOOD) } else { ("Not quite. ", theme::BAD) };
            let words =
                [(verdict, style.bold()), (&canvas.keys.spell(&answer.because), theme::PLAIN)];
            canvas.show(Text::from(prose::wrap(words, reason.width)), reason);
        }
    }
}

//! The list of puzzles.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::screen::PuzzleScreen;
use crate::learn::workshop::Puzzle;
use crate::tui::input::{Command, Key};
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::widgets::{Canvas, bars, cells, list, middle, prose};
use crate::tui::{Shared, theme};

pub struct Puzzles {
    cursor: usize,
}

impl Puzzles {
    /// On the first puzzle that is not solved.
    pub fn new(shared: &mut Shared) -> Self {
        shared.open_notebook();
        let is_open = |puzzle: &Puzzle| !shared.notes().best.contains_key(&puzzle.name);
        Self::at(Puzzle::all().iter().position(is_open).unwrap_or(0))
    }

    pub fn at(cursor: usize) -> Self {
        Self { cursor }
    }
}

impl Screen for Puzzles {
    fn commands(&self) -> Vec<Command> {
        vec![
            Command::new(&[Key::Up, Key::Down], "choose", "choose a puzzle"),
            Command::new(&[Key::Enter], "begin", "begin it, or go on with it"),
            Command::new(&[Key::Esc], "menu", "back to the menu"),
        ]
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go {
        if list::steer(&mut self.cursor, Puzzle::all().len(), key) {
            return Go::open(PuzzleScreen::new(self.cursor, shared));
        }
        if key == Key::Esc { Go::Close } else { Go::Stay }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, shared: &Shared) {
        let [header, body] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        let body = middle(body, 78, cells(Puzzle::all().len()) + 5);
        let [words, puzzles] = Layout::vertical([Length(4), Fill(1)]).areas(body);
        let (notes, detail) = (shared.notes(), "build a protocol of your own");
        canvas.show(bars::Header { title: "Workshop", detail, right: "".into() }, header);
        let welcome = "Each puzzle gives you face-down cards and a goal. You choose the moves, and \
            the verifier tries them on every input. Any protocol passes that is always right and \
            leaks nothing. The first five lessons under Learn prepare you.";
        canvas.show(prose::paragraphs(welcome, words.width), words);
        let item = |(number, puzzle): (usize, &Puzzle)| {
            let standing = match notes.best.get(&puzzle.name) {
                Some((price, _)) => (format!("✓ {price}"), theme::GOOD),
                None if notes.drafts.contains_key(&puzzle.name) => ("begun".into(), theme::INFO),
                None => (String::new(), theme::PLAIN),
            };
            prose::line([
                (format!("{:>2} ", number + 1), theme::MUTED),
                (format!("{:18}", puzzle.title), theme::STRONG),
                (format!("{:32}", puzzle.summary), theme::MUTED.not_bold()),
                standing,
            ])
        };
        list::draw(
            canvas,
            puzzles,
            Puzzle::all().iter().enumerate().map(item).collect(),
            self.cursor,
        );
    }

    fn guide(&self) -> String {
        include_str!("../../../../assets/help/workshop.txt").into()
    }
}

//! The list of puzzles, in chapters.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;

use super::screen::PuzzleScreen;
use crate::learn::Notes;
use crate::learn::workshop::{Chapter, Objective, Puzzle};
use crate::tui::input::{Command, Key, cycle};
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::widgets::{Canvas, bars, cells, list, middle, prose, row};
use crate::tui::{Shared, theme};

/// Clicks on the chapters' titles are numbered from here, past those on the puzzles.
const FIRST_CHAPTER: usize = 100;
const INTRODUCTION_ROWS: u16 = 5;

pub struct Puzzles {
    cursor: usize,
}

impl Puzzles {
    /// On the first puzzle that is not solved.
    pub fn new(shared: &mut Shared) -> Self {
        shared.open_notebook();
        let is_open = |it: &Puzzle| !it.is_free() && !shared.notes().best.contains_key(&it.name);
        Self::at(Puzzle::all().iter().position(is_open).unwrap_or(0))
    }

    pub fn at(cursor: usize) -> Self {
        Self { cursor }
    }

    fn chapter(&self, chapters: &[Chapter]) -> usize {
        chapters.iter().position(|it| it.puzzles.contains(&self.cursor)).unwrap_or(0)
    }
}

fn heading(number: usize, chapter: &Chapter, notes: &Notes) -> Line<'static> {
    let puzzles = Puzzle::all()[chapter.puzzles.clone()].iter().filter(|it| !it.is_free());
    let solved = puzzles.clone().filter(|it| notes.best.contains_key(&it.name)).count();
    prose::line([
        (format!("Chapter {}: {}", number + 1, chapter.title), theme::ACCENT),
        (format!("  {solved} of {} solved", puzzles.count()), theme::MUTED),
    ])
}

fn item(puzzle: &Puzzle, notes: &Notes) -> Line<'static> {
    let standing = match notes.best.get(&puzzle.name) {
        Some(_) if matches!(puzzle.objective, Objective::Cheat(_)) => ("✓".into(), theme::GOOD),
        Some((price, _)) => (format!("✓ {price}"), theme::GOOD),
        None if notes.drafts.contains_key(&puzzle.name) => ("begun".into(), theme::INFO),
        None => (String::new(), theme::PLAIN),
    };
    prose::line([
        (format!("{:>2} ", puzzle.place() + 1), theme::MUTED),
        (format!("{:18}", puzzle.title), theme::STRONG),
        (format!("{:32}", puzzle.summary), theme::MUTED.not_bold()),
        standing,
    ])
}

impl Screen for Puzzles {
    fn commands(&self) -> Vec<Command> {
        vec![
            Command::new(&[Key::Up, Key::Down], "choose", "choose a puzzle"),
            Command::new(&[Key::Left, Key::Right], "chapter", "go to another chapter"),
            Command::new(&[Key::Enter], "begin", "begin it, or go on with it"),
            Command::new(&[Key::Esc], "menu", "back to the menu"),
        ]
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go {
        let chapters = Puzzle::chapters();
        let chapter = match key {
            Key::Esc => return Go::Close,
            Key::Left | Key::Right => {
                cycle(self.chapter(&chapters), chapters.len(), key == Key::Right)
            }
            Key::Pick(item) if item >= FIRST_CHAPTER => item - FIRST_CHAPTER,
            _ if list::steer(&mut self.cursor, Puzzle::all().len(), key) => {
                return Go::open(PuzzleScreen::new(self.cursor, shared));
            }
            _ => return Go::Stay,
        };
        self.cursor = chapters[chapter].puzzles.start;
        Go::Stay
    }

    /// Where there is no room for all, only the cursor's chapter lists its puzzles.
    fn draw(&self, canvas: &mut Canvas, area: Rect, shared: &Shared) {
        let (notes, chapters) = (shared.notes(), Puzzle::chapters());
        let [header, body] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        canvas.show(
            bars::Header {
                title: "Workshop",
                detail: "build a protocol of your own",
                right: "".into(),
            },
            header,
        );
        let needed = INTRODUCTION_ROWS + cells(Puzzle::all().len() + 2 * chapters.len());
        let (has_room, current) = (body.height >= needed, self.chapter(&chapters));
        let [words, mut rest] =
            Layout::vertical([Length(INTRODUCTION_ROWS), Fill(1)]).areas(middle(body, 78, needed));
        canvas.show(
            prose::paragraphs(chapters[current].introduction, words.width),
            Rect { y: words.y + 1, height: words.height - 1, ..words },
        );
        for (number, chapter) in chapters.iter().enumerate() {
            let listed = if has_room || number == current { chapter.puzzles.clone() } else { 0..0 };
            let (title, puzzles);
            [title, puzzles, _, rest] = Layout::vertical([
                Length(1),
                Length(cells(listed.len())),
                Length(has_room.into()),
                Fill(1),
            ])
            .areas(rest);
            canvas.show(bars::rule(heading(number, chapter, notes)), title);
            canvas.target(title, Key::Pick(FIRST_CHAPTER + number));
            let items =
                Vec::from_iter(Puzzle::all()[listed.clone()].iter().map(|it| item(it, notes)));
            if number == current {
                list::draw_beside(canvas, puzzles, items, self.cursor - listed.start, listed.start);
                continue;
            }
            for ((line, place), nth) in items.into_iter().zip(listed).zip(0..) {
                let area = row(puzzles, nth);
                canvas.show(line, Rect { x: area.x + 2, width: area.width - 2, ..area });
                canvas.target(area, Key::Pick(place));
            }
        }
    }

    fn guide(&self) -> String {
        include_str!("../../../../assets/help/workshop.txt").into()
    }
}

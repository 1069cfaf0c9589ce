//! The list of lessons.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::LessonScreen;
use crate::learn::Lesson;
use crate::tui::input::{Command, Key};
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::widgets::{Canvas, bars, cells, list, middle, prose};
use crate::tui::{Shared, theme};

pub struct Contents {
    lessons: Vec<Lesson>,
    cursor: usize,
}

impl Contents {
    pub fn new(cursor: usize) -> Self {
        let lessons: Vec<Lesson> = (0..).map_while(Lesson::numbered).collect();
        Self { cursor: cursor.min(lessons.len() - 1), lessons }
    }
}

impl Screen for Contents {
    fn commands(&self) -> Vec<Command> {
        vec![
            Command::new(&[Key::Up, Key::Down], "choose", "choose a lesson"),
            Command::new(&[Key::Enter], "begin", "begin it"),
            Command::new(&[Key::Esc], "menu", "back to the menu"),
        ]
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go {
        if list::steer(&mut self.cursor, self.lessons.len(), key) {
            return Go::replace(LessonScreen::new(self.lessons[self.cursor].clone(), shared));
        }
        if key == Key::Esc { Go::Close } else { Go::Stay }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, shared: &Shared) {
        let [header, body] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        let body = middle(body, 74, cells(self.lessons.len()) + 6);
        let [words, lessons] = Layout::vertical([Length(5), Fill(1)]).areas(body);
        let detail = "card-based cryptography";
        canvas.show(bars::Header { title: "Learn", detail, right: "".into() }, header);
        let welcome = "How can a pile of face-down cards play UNO, when nobody may look at it? \
            These lessons build the answer up from a single bit. Each takes a few minutes: \
            you run a protocol, break it, and answer a question.";
        canvas.show(prose::paragraphs(welcome, words.width), words);
        let item = |(number, lesson): (usize, &Lesson)| {
            prose::line([
                (format!("{:>2} ", number + 1), theme::MUTED),
                (format!("{:24}", lesson.title), theme::STRONG),
                (format!("{:42}", lesson.summary), theme::MUTED.not_bold()),
                (if shared.lessons_done.contains(&number) { "✓" } else { "" }.into(), theme::GOOD),
            ])
        };
        list::draw(
            canvas,
            lessons,
            self.lessons.iter().enumerate().map(item).collect(),
            self.cursor,
        );
    }
}

//! The list of lessons, by chapter.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};

use super::screen::LessonScreen;
use crate::learn::{CHAPTERS, Lesson, names as lesson_names};
use crate::tui::input::{Command, Key};
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::widgets::{Canvas, bars, cells, list, middle, prose};
use crate::tui::{Shared, theme};

pub struct Contents {
    lessons: Vec<Lesson>,
    cursor: usize,
    /// Whether the lesson at the cursor was opened before it had been passed.
    is_taking_it: bool,
}

fn is_done(lesson: &Lesson, shared: &Shared) -> bool {
    lesson.number.is_some_and(|number| shared.notes().lessons.contains(lesson_names()[number]))
}

impl Contents {
    /// On the first lesson that is not done.
    pub fn new(shared: &mut Shared) -> Self {
        shared.open_notebook();
        let lessons: Vec<Lesson> = (0..).map_while(Lesson::numbered).collect();
        let cursor = lessons.iter().position(|it| !is_done(it, shared)).unwrap_or(0);
        Self { lessons, cursor, is_taking_it: false }
    }

    pub fn begin(&mut self, lesson: Lesson, shared: &mut Shared) -> Go {
        self.cursor = lesson.number.unwrap_or(0);
        self.is_taking_it = !is_done(&lesson, shared);
        Go::open(LessonScreen::new(lesson, shared))
    }

    /// It has moved on if the lesson has been passed meanwhile.
    fn cursor(&self, shared: &Shared) -> usize {
        let is_passed = self.is_taking_it && is_done(&self.lessons[self.cursor], shared);
        (self.cursor + usize::from(is_passed)).min(self.lessons.len() - 1)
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
        (self.cursor, self.is_taking_it) = (self.cursor(shared), false);
        if list::steer(&mut self.cursor, self.lessons.len(), key) {
            return self.begin(self.lessons[self.cursor].clone(), shared);
        }
        if key == Key::Esc { Go::Close } else { Go::Stay }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, shared: &Shared) {
        let [header, body] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        let detail = "how can face-down cards play UNO, when nobody may look?";
        canvas.show(bars::Header { title: "Learn", detail, right: "".into() }, header);
        let item = |lesson: &Lesson| {
            prose::line([
                (format!("{:>2} ", lesson.number.unwrap_or(0) + 1), theme::MUTED),
                (format!("{:28}", lesson.title), theme::STRONG),
                (format!("{:41}", lesson.summary), theme::MUTED.not_bold()),
                (if is_done(lesson, shared) { "✓" } else { "" }.into(), theme::GOOD),
            ])
        };
        let heights = CHAPTERS.each_ref().map(|chapter| cells(chapter.lessons) + 1);
        let body = middle(body, 76, heights.iter().map(|rows| rows + 1).sum::<u16>() - 1);
        let mut first = 0;
        for (chapter, &area) in
            CHAPTERS.iter().zip(&*Layout::vertical(heights).spacing(1).split(body))
        {
            let (area, lessons) = (bars::titled(canvas, area, chapter.title), chapter.lessons);
            let items = self.lessons[first..first + lessons].iter().map(item).collect();
            list::draw_part(canvas, area, items, first, self.cursor(shared));
            first += lessons;
        }
    }
}

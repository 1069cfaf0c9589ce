//! A protocol on the table, opened from another screen.

use std::sync::Arc;
use std::time::Duration;

use ratatui::layout::Rect;

use crate::config::Scope;
use crate::learn::Lesson;
use crate::tui::Shared;
use crate::tui::input::{Command, Key};
use crate::tui::screens::lesson::LessonScreen;
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::widgets::Canvas;
use crate::verify::Experiment;

/// The screen of `learn FILE`, except that leaving it goes back to the screen that it names.
pub struct Opened(LessonScreen, &'static str);

impl Opened {
    /// It opens as though `first` had been pressed.
    pub fn new(
        experiment: Arc<Experiment>,
        first: Option<Key>,
        from: &'static str,
        shared: &mut Shared,
    ) -> Self {
        let mut screen = LessonScreen::new(Lesson::of_file(experiment), shared);
        first.into_iter().for_each(|key| drop(screen.press(key, shared)));
        Self(screen, from)
    }
}

impl Screen for Opened {
    fn commands(&self) -> Vec<Command> {
        let leaves = |command: Command| match (command.keys, command.brief.is_empty()) {
            ([Key::Esc], true) => Command::new(&[Key::Esc], self.1, "back"),
            _ => command,
        };
        self.0.commands().into_iter().map(leaves).collect()
    }

    fn scope(&self) -> Scope {
        Scope::Lesson
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go {
        match self.0.press(key, shared) {
            Go::Quit => Go::Close,
            other => other,
        }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, shared: &Shared) {
        self.0.draw(canvas, area, shared);
    }

    fn pass(&mut self, time: Duration, shared: &mut Shared) {
        self.0.pass(time, shared);
    }

    fn patience(&self) -> Option<Duration> {
        self.0.patience()
    }

    fn guide(&self) -> String {
        self.0.guide()
    }
}

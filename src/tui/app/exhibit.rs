//! The fullest screens, held still for the benchmarks to draw.

use std::time::Duration;

use crossterm::event::{Event, KeyCode};
use ratatui::buffer::Buffer;

use crate::config::{Folders, Loaded, Pace, Settings};
use crate::games::Strategy;
use crate::tui::{App, Shared, Start};

/// Ten-player UNO, stopped in the first virtual turn.
pub struct Exhibit(App);

impl Exhibit {
    /// So many milliseconds after the key for step number `step`, with or without tickets under
    /// the columns.
    pub fn during(step: usize, millis: u64, tickets: bool) -> Self {
        let strategy = vec![if tickets { Strategy::Sharp } else { Strategy::Uniform }];
        let settings =
            Settings { humans: 0, bots: 10, pace: Pace::Step, strategy, ..Settings::default() };
        let start = Start::Play(settings.setup().expect("UNO takes ten players"));
        let config = Loaded { settings, files: Vec::new(), named: vec!["pace"] };
        let mut app = App::new(start, Shared::new(Folders::default(), config, Some(1), false));
        while let Some(time) = app.patience() {
            app.pass(time);
        }
        app.shared.warning = None;
        (1..step).for_each(|_| _ = app.take(&Event::Key(KeyCode::Right.into())));
        app.pass(Duration::from_millis(millis));
        Self(app)
    }

    /// Whether cards are on their way.
    pub fn is_moving(&self) -> bool {
        self.0.patience().is_some()
    }

    /// Draws it as the main loop would.
    pub fn draw(&mut self, buffer: &mut Buffer) {
        self.0.draw(buffer);
    }
}

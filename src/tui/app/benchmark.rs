//! The fullest screens, held still for the benchmarks to draw.

use std::time::Duration;

use crossterm::event::{Event, KeyCode};
use ratatui::buffer::Buffer;

use crate::config::{Folders, Loaded, Pace, Settings};
use crate::games::Strategy;
use crate::tui::{App, Shared, Start};

/// Ten-player UNO, stopped in the first virtual turn.
pub struct BenchScreen(App);

fn ten_players(pace: Pace, strategy: Strategy) -> App {
    let strategy = vec![strategy];
    let settings = Settings { humans: 0, bots: 10, pace, strategy, ..Settings::default() };
    let start = Start::Play(settings.setup().expect("UNO takes ten players"));
    let config = Loaded { settings, files: Vec::new(), named: vec!["pace"] };
    App::new(start, Shared::new(crate::home::open(Folders::default(), config, Some(1)), false))
}

impl BenchScreen {
    /// So many milliseconds after the key for step number `step`, with or without tickets under
    /// the columns.
    pub fn during(step: usize, millis: u64, tickets: bool) -> Self {
        let strategy = if tickets { Strategy::Sharp } else { Strategy::Uniform };
        let mut app = ten_players(Pace::Step, strategy);
        while let Some(time) = app.timeout() {
            app.pass(time);
        }
        app.shared.warning = None;
        (1..step).for_each(|_| _ = app.take(&Event::Key(KeyCode::Right.into())));
        app.pass(Duration::from_millis(millis));
        Self(app)
    }

    /// So many milliseconds into that turn at the brisk pace, against sharp players.
    pub fn brisk(millis: u64) -> Self {
        let mut app = ten_players(Pace::Brisk, Strategy::Sharp);
        let mut picture = Buffer::empty(ratatui::layout::Rect::new(0, 0, 80, 24));
        while !picture.content.iter().any(|cell| cell.symbol() == "●") {
            app.pass(app.timeout().expect("nobody at this table is waited for"));
            app.shared.warning = None;
            app.draw(&mut picture);
        }
        app.pass(Duration::from_millis(millis));
        Self(app)
    }

    /// Whether cards are on their way.
    pub fn is_moving(&self) -> bool {
        self.0.timeout().is_some()
    }

    /// Draws it as the main loop would.
    pub fn draw(&mut self, buffer: &mut Buffer) {
        self.0.draw(buffer);
    }
}

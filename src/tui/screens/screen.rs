//! What the app asks of every screen.

use std::time::Duration;

use ratatui::layout::Rect;

use super::game_run::GameRun;
use crate::config::Scope;
use crate::tui::Shared;
use crate::tui::input::{Command, Key};
use crate::tui::widgets::Canvas;

pub trait Screen {
    /// What the keys do now, the most useful first.
    fn commands(&self) -> Vec<Command>;

    /// Which actions its keys can mean.
    fn scope(&self) -> Scope {
        Scope::Everywhere
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go;

    /// Draws everything above the key bar.
    fn draw(&self, canvas: &mut Canvas, area: Rect, shared: &Shared);

    /// Time passes only for the screen on top, so the help never costs a turn.
    fn pass(&mut self, _time: Duration, _shared: &mut Shared) {}

    /// How long until the screen changes by itself. `None` if it waits for a key.
    fn timeout(&self) -> Option<Duration> {
        None
    }

    /// The text that the help shows above the keys. Words between `*` are stressed.
    fn guide(&self) -> String {
        include_str!("../../../assets/help/about.txt").into()
    }

    /// The latest virtual turn on this screen, if there is one. The tour then explains that, and
    /// not a sample.
    fn run_for_tour(&self) -> Option<GameRun> {
        None
    }

    /// A line to leave in the terminal after quitting.
    fn exit_message(&self) -> Option<String> {
        None
    }
}

/// Which screen comes after a key.
pub enum Go {
    Stay,
    Open(Box<dyn Screen>),
    Replace(Box<dyn Screen>),
    /// Back to the screen below, or to the menu if there is none.
    Close,
    /// Leaves this screen, and presses the key on the one below.
    Press(Key),
    Menu,
    Quit,
}

impl Go {
    pub fn open(screen: impl Screen + 'static) -> Self {
        Self::Open(Box::new(screen))
    }

    pub fn replace(screen: impl Screen + 'static) -> Self {
        Self::Replace(Box::new(screen))
    }
}

//! A protocol run that is over, shown again: step by step, or as the tour.

use std::time::Duration;

use ratatui::layout::Rect;

use super::draw;
use super::scene::{Phase, Scene};
use crate::config::{Motion, Scope};
use crate::tui::Shared;
use crate::tui::input::{Command, Key};
use crate::tui::screens::occasion::Occasion;
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::stage::{Detail, Playback};
use crate::tui::widgets::Canvas;

pub const GUIDE: &str = include_str!("../../../../assets/help/protocol.txt");

pub struct Rerun(Scene);

impl Rerun {
    pub fn new(Occasion { recording, view }: Occasion, detail: Detail, motion: Motion) -> Self {
        let mut scene = Scene::new(view);
        scene.phase = Phase::Watching(Box::new(Playback::new(recording, detail, motion)));
        Self(scene)
    }

    fn playback(&mut self) -> Option<&mut Playback> {
        if let Phase::Watching(playback) = &mut self.0.phase { Some(playback) } else { None }
    }
}

impl Screen for Rerun {
    fn commands(&self) -> Vec<Command> {
        let mut commands = self.0.playback().map(Playback::commands).unwrap_or_default();
        commands.insert(1, Command::new(&[Key::Esc], "leave", "back to where you were"));
        commands
    }

    fn scope(&self) -> Scope {
        Scope::Game
    }

    fn press(&mut self, key: Key, _shared: &mut Shared) -> Go {
        let ran_out = self.playback().is_some_and(|playback| playback.press(key));
        if ran_out || matches!(key, Key::Esc | Key::LastRun) { Go::Close } else { Go::Stay }
    }

    fn pass(&mut self, time: Duration, _shared: &mut Shared) {
        self.playback().map(|playback| playback.pass(time));
    }

    fn patience(&self) -> Option<Duration> {
        self.0.playback()?.patience()
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, _shared: &Shared) {
        let is_tour = self.0.playback().is_some_and(|it| it.moment().detail == Detail::Tour);
        draw::scene(
            canvas,
            area,
            &self.0,
            if is_tour { "the tour" } else { "the last run" }.into(),
        );
    }

    fn guide(&self) -> String {
        GUIDE.into()
    }
}

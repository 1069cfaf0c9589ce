//! A protocol run that is over, shown again: step by step, in scenes, or as the tour.

use std::rc::Rc;
use std::time::Duration;

use ratatui::layout::Rect;

use super::draw;
use super::phase::Phase;
use super::scene::Scene;
use crate::config::{Motion, Scope};
use crate::play::View;
use crate::tui::Shared;
use crate::tui::input::{Command, Key};
use crate::tui::screens::game_run::GameRun;
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::stage::{Detail, Playback};
use crate::tui::widgets::Canvas;

pub const GUIDE: &str = include_str!("../../../../assets/help/protocol.txt");

pub struct Rerun(Scene);

impl Rerun {
    pub fn new(GameRun { recording, view }: GameRun, detail: Detail, motion: Motion) -> Self {
        Self::of(view, Playback::new(recording, detail, motion))
    }

    /// In scenes, standing still after `done` steps.
    pub fn paused_at(GameRun { recording, view }: GameRun, done: usize, motion: Motion) -> Self {
        Self::of(view, Playback::paused_at(recording, done, motion))
    }

    fn of(view: Rc<View>, playback: Playback) -> Self {
        Self(Scene { phase: Phase::ShowingRun(Box::new(playback)), ..Scene::new(view) })
    }

    fn detail(&self) -> Option<Detail> {
        self.0.playback().map(|playback| playback.moment().detail)
    }

    fn playback(&mut self) -> Option<&mut Playback> {
        if let Phase::ShowingRun(playback) = &mut self.0.phase { Some(playback) } else { None }
    }
}

impl Screen for Rerun {
    fn commands(&self) -> Vec<Command> {
        let mut commands = self.0.playback().map(Playback::commands).unwrap_or_default();
        commands.insert(1, Command::new(&[Key::Esc], "back", "back to where you were"));
        commands
    }

    fn scope(&self) -> Scope {
        Scope::Game
    }

    fn press(&mut self, key: Key, _shared: &mut Shared) -> Go {
        let in_scenes = self.detail() == Some(Detail::Scenes);
        match (key, self.playback()) {
            (Key::Enter, _) if in_scenes => return Go::Close,
            (Key::Space, Some(playback)) if in_scenes && playback.is_at_end() => {
                playback.restart();
                return Go::Stay;
            }
            _ => {}
        }
        let ran_out = self.playback().is_some_and(|playback| playback.press(key));
        if ran_out || matches!(key, Key::Esc | Key::LastRun) { Go::Close } else { Go::Stay }
    }

    fn pass(&mut self, time: Duration, _shared: &mut Shared) {
        self.playback().map(|playback| playback.pass(time));
    }

    fn timeout(&self) -> Option<Duration> {
        self.0.playback()?.timeout()
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, _shared: &Shared) {
        let status = match self.detail() {
            Some(Detail::Tour) => "the tour",
            Some(Detail::Scenes) => "the game waits",
            _ => "the last turn",
        };
        draw::scene(canvas, area, &self.0, status.into());
    }

    fn guide(&self) -> String {
        GUIDE.into()
    }
}

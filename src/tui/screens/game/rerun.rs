//! A protocol run that is over, shown again: step by step, or as the tour.

use std::rc::Rc;
use std::time::Duration;

use ratatui::layout::Rect;

use super::draw;
use super::scene::{Phase, Scene};
use crate::config::{Motion, Settings};
use crate::games::Need;
use crate::play::{Host, Showing, View};
use crate::tui::Shared;
use crate::tui::input::{Command, Key};
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::stage::{Detail, Playback, Recording, Script};
use crate::tui::widgets::Canvas;

pub const GUIDE: &str = include_str!("../../../../assets/help/protocol.txt");

/// A run, and how the table stood when it began.
#[derive(Clone)]
pub struct Occasion {
    pub recording: Rc<Recording>,
    pub view: Rc<View>,
}

impl Occasion {
    pub fn new(Showing { frames, narrator, .. }: Showing, view: Rc<View>) -> Self {
        let recording = Recording::new(frames, Script::Protocol(narrator), view.setup.game.pack);
        Self { recording: recording.into(), view }
    }

    pub fn has_tour(&self) -> bool {
        matches!(*self.view.game.need(), Need::Turn(_) | Need::Set { .. })
            && self.recording.has_tour()
    }

    /// The first turn with a card to play in a game of UNO that is dealt for the purpose.
    pub fn sample() -> Option<Self> {
        let setup = Settings { humans: 0, bots: 4, ..Settings::default() }.setup().ok()?;
        let mut host = Host::deal(setup.into(), 0, None);
        while host.need() != Need::Over {
            let view = Rc::new(host.view(None));
            let occasion = host.advance().map(|showing| Self::new(showing, view));
            if let Some(found) =
                occasion.filter(|it| it.has_tour() && it.recording.last().chosen().face().is_some())
            {
                return Some(found);
            }
        }
        None
    }
}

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
        commands.insert(1, Command::new("esc", "leave", "back to where you were"));
        commands
    }

    fn press(&mut self, key: Key, _shared: &mut Shared) -> Go {
        let ran_out = self.playback().is_some_and(|playback| playback.press(key));
        if ran_out || matches!(key, Key::Esc | Key::Char('v')) { Go::Close } else { Go::Stay }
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

//! A game being played.

mod draw;
mod ending;
mod flow;
mod guard;
mod keys;
mod picker;
mod scene;

use std::path::Path;
use std::rc::Rc;
use std::time::Duration;

use ratatui::layout::Rect;

use self::guard::Guard;
use self::scene::{Phase, Scene};
use crate::games::Need;
use crate::play::{Host, Save, Setup};
use crate::tui::Shared;
use crate::tui::input::{Command, Key};
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::stage::{Occasion, Speed};
use crate::tui::widgets::Canvas;

pub struct GameScreen {
    host: Host,
    scene: Scene,
    /// Whether the latest attempt to save worked. `None` before the first.
    saved: Option<bool>,
    last_run: Option<Occasion>,
    speed: Speed,
    guard: Guard,
}

impl GameScreen {
    pub fn start(setup: Rc<Setup>, shared: &mut Shared) -> Self {
        let mut screen = Self::of(Host::deal(setup, shared.next_seed(), shared.store()), None);
        screen.move_on(shared);
        screen
    }

    pub fn resume(save: &Save, path: &Path, shared: &mut Shared) -> Self {
        let host = Host::resume(save, path, shared.next_seed(), shared.store());
        let mut screen = Self::of(host, Some(true));
        if save.finished {
            // The program ended between writing the last move and putting the file away.
            screen.save(shared);
        }
        screen.linger(shared);
        screen
    }

    pub fn of(mut host: Host, saved: Option<bool>) -> Self {
        Self {
            scene: Scene::new(host.view(host.setup().only_person())),
            host,
            saved,
            last_run: None,
            speed: Speed::default(),
            guard: Guard::default(),
        }
    }

    /// Warns when saving stops working, and keeps trying.
    fn save(&mut self, shared: &mut Shared) {
        let failure = self.host.save().err();
        if let Some(why) = failure.as_ref().filter(|_| self.saved != Some(false)) {
            shared.warning = Some(format!("The game goes on, but cannot be saved. {why}"));
        }
        self.saved = Some(failure.is_none());
    }
}

impl Screen for GameScreen {
    fn commands(&self) -> Vec<Command> {
        self.list_commands()
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go {
        self.take_key(key, shared)
    }

    fn pass(&mut self, time: Duration, shared: &mut Shared) {
        self.guard.pass(time);
        self.wait(time, shared);
    }

    fn patience(&self) -> Option<Duration> {
        match self.scene.phase {
            Phase::Watching(ref viewer) => viewer.patience(),
            _ if self.scene.held => None,
            Phase::Lingering(left) | Phase::RoundOver(Some(left)) => Some(left),
            Phase::Calling(left) => Some(left.min(Duration::from_millis(100))),
            _ => None,
        }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, shared: &Shared) {
        draw::scene(canvas, area, &self.scene, shared, self.saved == Some(false));
    }

    fn guide(&self) -> String {
        match &self.scene.phase {
            Phase::Watching(viewer) => viewer.guide(),
            _ => rules_in_force(self.host.setup()),
        }
    }

    fn farewell(&self) -> Option<String> {
        let unfinished = self.saved == Some(true) && self.host.need() != Need::Over;
        unfinished.then(|| "The game is saved. `facedown resume` picks it up.".into())
    }
}

/// The game's help, and each house rule that is on.
pub fn rules_in_force(setup: &Setup) -> String {
    let mut text = format!("*{}.* {}", setup.game.title, setup.game.help);
    for switch in setup.game.switches.iter().filter(|switch| setup.rules.is_on(switch)) {
        let value = switch.values[setup.rules.get(switch)];
        text += &format!("\n*House rule: {} ({value}).* {}", switch.label, switch.about);
    }
    text
}

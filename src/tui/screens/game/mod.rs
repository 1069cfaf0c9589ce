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
use crate::play::{Save, SaveFile, Session, Setup};
use crate::table::Chance;
use crate::tui::Shared;
use crate::tui::input::{Command, Key};
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::stage::{Occasion, Speed};
use crate::tui::widgets::canvas::Canvas;

pub struct GameScreen {
    session: Session,
    scene: Scene,
    file: Option<SaveFile>,
    /// Whether the latest attempt to save worked. `None` before the first.
    saved: Option<bool>,
    /// A resumed game has none: no seed would repeat it.
    seed: Option<u64>,
    last_run: Option<Occasion>,
    speed: Speed,
    guard: Guard,
}

impl GameScreen {
    pub fn start(setup: Rc<Setup>, shared: &mut Shared) -> Self {
        let (seed, file) =
            (shared.next_seed(), shared.store().map(|it| it.create(setup.game.name)));
        let mut screen = Self::of(Session::new(setup, Chance::new(seed)), file, None);
        screen.seed = Some(seed);
        screen.move_on(shared);
        screen
    }

    pub fn resume(save: &Save, path: &Path, shared: &mut Shared) -> Self {
        let file = shared.store().map(|store| store.reopen(path, save.setup.game.name));
        let session = save.session(save.len(), Chance::new(shared.next_seed()));
        let mut screen = Self::of(session, file, Some(true));
        if save.finished {
            // The program ended between writing the last move and putting the file away.
            screen.save(shared);
        }
        screen.linger(shared);
        screen
    }

    pub fn of(mut session: Session, file: Option<SaveFile>, saved: Option<bool>) -> Self {
        Self {
            scene: Scene::new(session.view(session.setup().only_person())),
            session,
            file,
            saved,
            seed: None,
            last_run: None,
            speed: Speed::default(),
            guard: Guard::default(),
        }
    }

    /// Warns when saving stops working, and keeps trying.
    fn save(&mut self, shared: &mut Shared) {
        let save = Save::of(&self.session);
        let failure = match &mut self.file {
            Some(file) => {
                file.write(&save).err().map(|why| format!("{}: {why}", file.path().display()))
            }
            None => Some("there is no home folder".into()),
        };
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
            _ => rules_in_force(self.session.setup()),
        }
    }

    fn farewell(&self) -> Option<String> {
        let unfinished = self.saved == Some(true) && !self.session.is_over();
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

//! The screen of a game being played. Read `flow` first: it has the state machine, with a diagram.
//!
//! | Files | Job |
//! |---|---|
//! | `phase`, `flow` | The states, and how one leads to the next |
//! | `keys`, `choosing`, `brisk_keys`, `key_guard` | What a key does in each state |
//! | `task`, `forced`, `picker` | What a person has to do or answer |
//! | `pacing`, `presenting` | What each pace shows of a run or a move |
//! | `timing`, `brisk_clock`, `after_move` | For how long |
//! | `scene`, `keyframe`, `draw`, `prompt`, `notice`, `ending` | What is drawn |
//! | `rerun` | A screen that shows an earlier run again |

mod after_move;
mod brisk_clock;
mod brisk_keys;
mod choosing;
mod draw;
mod ending;
mod flow;
mod forced;
mod key_guard;
mod keyframe;
mod keys;
mod notice;
mod pacing;
mod phase;
mod picker;
mod presenting;
mod prompt;
mod rerun;
mod scene;
mod task;
mod timing;

use std::rc::Rc;
use std::time::Duration;

use ratatui::layout::Rect;

use self::brisk_clock::BriskClock;
use self::key_guard::KeyGuard;
use self::notice::Notice;
use self::pacing::{Onboarding, Pacing, RunPlace};
use self::phase::Phase;
pub use self::rerun::Rerun;
use self::scene::Scene;
use super::game_run::GameRun;
use super::rules::rules_in_force;
use crate::config::{Pace, Scope};
use crate::games::Need;
use crate::play::{Host, Setup, View};
use crate::table::Move;
use crate::tui::Shared;
use crate::tui::input::{Command, Key};
use crate::tui::motion::TICK;
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::stage::{Detail, Speed};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, prose};

/// How the latest attempt to save the game went.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Saving {
    NotTried,
    Worked,
    Failed,
}

pub struct GameScreen {
    /// The game itself.
    host: Host,
    /// All that is drawn, the phase included.
    scene: Scene,
    saving: Saving,
    /// The latest protocol run, for the key that shows it again.
    last_run: Option<GameRun>,
    /// The latest run that the tour can explain.
    run_for_tour: Option<GameRun>,
    /// The moves that take the result of the run on show off the stage. They are animated together
    /// with the move that it leads to.
    clearing_moves: Vec<Move>,
    /// The pace that the user chose. Onboarding may slow it for a while: see [`Self::pacing`].
    pace: Pace,
    /// What the faster and slower keys have done to that pace.
    speed: Speed,
    onboarding: Onboarding,
    brisk_clock: BriskClock,
    guard: KeyGuard,
}

impl GameScreen {
    pub fn start(setup: Rc<Setup>, shared: &mut Shared) -> Self {
        let mut screen = Self::with_new_game(setup, shared);
        screen.scene.notice = Notice::of_rules(screen.host.setup());
        screen.next_phase(shared);
        screen
    }

    fn rematch(&self, shared: &mut Shared) -> Self {
        let mut screen =
            Self { speed: self.speed, ..Self::with_new_game(Rc::clone(self.host.setup()), shared) };
        screen.set_pace(self.pace, screen.onboarding);
        screen.next_phase(shared);
        screen
    }

    fn with_new_game(setup: Rc<Setup>, shared: &mut Shared) -> Self {
        Self::of(shared.home.deal(setup), Saving::NotTried, shared)
    }

    /// It goes on at the pace that it was left at, unless one is given.
    pub fn resume(host: Host, pace: Option<Pace>, shared: &mut Shared) -> Self {
        let pace = pace.or_else(|| host.pace()?.parse().ok());
        let mut screen = Self::of(host, Saving::Worked, shared);
        screen.set_pace(pace.unwrap_or(screen.pace), Onboarding::Done);
        // Saving makes it the latest game, or files it as finished if it had only just ended.
        screen.save(shared);
        screen.show_move(shared);
        screen
    }

    fn of(mut host: Host, saving: Saving, shared: &Shared) -> Self {
        let pace = shared.settings.pace;
        let onboarding = if shared.wants_tour { Onboarding::Tour } else { Onboarding::Done };
        let view = host.view(host.setup().only_person());
        let run_place = Pacing::of(pace, onboarding).run_place;
        Self {
            scene: Scene { run_place, ..Scene::new(view.into()) },
            brisk_clock: BriskClock::new(host.setup()),
            host,
            saving,
            last_run: None,
            run_for_tour: None,
            clearing_moves: Vec::new(),
            pace,
            onboarding,
            speed: Speed::default(),
            guard: KeyGuard::default(),
        }
    }

    /// The game and its last view, once all its moves have been shown.
    pub fn ended(&self) -> Option<(&Host, &View)> {
        matches!(self.scene.phase, Phase::GameOver(_)).then_some((&self.host, &self.scene.view))
    }

    fn pacing(&self) -> &'static Pacing {
        Pacing::of(self.pace, self.onboarding)
    }

    /// The pace that the header names. A newcomer watches one turn before the brisk pace begins.
    fn pace_in_force(&self) -> Pace {
        match (self.onboarding, self.pace) {
            (Onboarding::RestOfTourTurn | Onboarding::WatchedTurn, Pace::Brisk) => Pace::Watch,
            (_, pace) => pace,
        }
    }

    fn set_pace(&mut self, pace: Pace, onboarding: Onboarding) {
        (self.pace, self.onboarding) = (pace, onboarding);
        self.scene.run_place = self.pacing().run_place;
    }

    fn is_touring(&self) -> bool {
        self.scene.playback().is_some_and(|playback| playback.moment().detail == Detail::Tour)
    }

    /// Saves the game, and counts it in the record if it is over. It warns when saving first fails.
    fn save(&mut self, shared: &mut Shared) {
        match self.host.add_to_record() {
            Ok(achievements) => {
                self.scene.achievements = achievements.unwrap_or(self.scene.achievements)
            }
            Err(why) => {
                shared.warning = Some(format!("This game is not counted in your record. {why}"))
            }
        }
        let failure = self.host.save(self.pace.name()).err();
        if let Some(why) = failure.as_ref().filter(|_| self.saving != Saving::Failed) {
            shared.warning = Some(format!("The game goes on, but cannot be saved. {why}"));
        }
        self.saving = if failure.is_none() { Saving::Worked } else { Saving::Failed };
    }
}

impl Screen for GameScreen {
    fn commands(&self) -> Vec<Command> {
        self.list_commands()
    }

    fn scope(&self) -> Scope {
        Scope::Game
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go {
        self.take_key(key, shared)
    }

    fn pass(&mut self, time: Duration, shared: &mut Shared) {
        self.pass_time(time, shared);
    }

    fn timeout(&self) -> Option<Duration> {
        let timer = match &self.scene.phase {
            Phase::ShowingRun(playback) => {
                playback.timeout().filter(|_| self.scene.transition.is_none())
            }
            &Phase::ShowingMove(left) | &Phase::RoundOver(Some(left)) => Some(left),
            Phase::Forced(forced) => Some(forced.left),
            &Phase::CallingUno(left) => Some(left.min(Duration::from_millis(100))),
            _ => None,
        };
        timer.into_iter().chain(self.scene.transition.as_ref().map(|_| TICK)).min()
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, _shared: &Shared) {
        let playback = self.scene.playback();
        let is_paused = matches!(self.scene.phase, Phase::Paused(_))
            || playback.is_some_and(|it| it.moment().detail == Detail::Scenes && !it.is_playing());
        let speed = match playback {
            _ if self.scene.run_place == RunPlace::Inset => self.speed.label(),
            Some(it) if it.is_playing() => it.speed.label(),
            _ => "",
        };

        let status = prose::line([
            (if self.saving == Saving::Failed { "not saved  " } else { "" }, theme::BAD),
            (if is_paused { "paused  " } else { "" }, theme::ACCENT),
            (if self.is_touring() { "the " } else { "pace " }, theme::MUTED),
            (if self.is_touring() { "tour" } else { self.pace_in_force().name() }, theme::STRONG),
            (if speed.is_empty() { "" } else { " " }, theme::PLAIN),
            (speed, theme::ACCENT),
        ]);
        draw::scene(canvas, area, &self.scene, status);
    }

    fn guide(&self) -> String {
        if self.scene.playback().is_some() && self.scene.run_place == RunPlace::Stage {
            rerun::GUIDE.into()
        } else {
            rules_in_force(self.host.setup())
        }
    }

    fn run_for_tour(&self) -> Option<GameRun> {
        self.run_for_tour.clone()
    }

    fn exit_message(&self) -> Option<String> {
        let unfinished = self.saving == Saving::Worked && self.host.need() != Need::Over;
        unfinished
            .then(|| format!("The game is saved. `{}` picks it up.", self.host.resume_command()))
    }
}

#[cfg(test)]
impl GameScreen {
    pub fn unsaved(host: Host, shared: &Shared) -> Self {
        Self::of(host, Saving::Failed, shared)
    }

    pub fn redeal_hidden(&mut self, chance: &mut crate::table::Chance) {
        self.host.redeal_hidden(chance);
    }
}

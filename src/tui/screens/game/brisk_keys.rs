//! What the keys do while the others play at the brisk pace.

use super::GameScreen;
use super::pacing::RunPlace;
use super::phase::Phase;
use super::rerun::Rerun;
use crate::tui::Shared;
use crate::tui::input::{Command, Key, cycle};
use crate::tui::screens::screen::Go;

impl GameScreen {
    /// Whether a run or a move is being shown at the brisk pace.
    pub(super) fn is_brisk(&self) -> bool {
        self.scene.run_place == RunPlace::Inset
            && matches!(self.scene.phase, Phase::ShowingRun(_) | Phase::ShowingMove(_))
    }

    pub(super) fn commands_while_brisk(&self) -> Vec<Command> {
        let has_hand = !self.scene.view.own_hand().is_empty();
        vec![
            Command::new(&[Key::Left, Key::Right], "choose", "choose your card ahead")
                .listed_if(has_hand),
            match self.last_run {
                Some(_) => {
                    Command::new(&[Key::Space], "see in full", "stop, and see this turn in full")
                }
                None => Command::new(&[Key::Space], "pause", "pause or resume"),
            },
            Command::unlisted(&[Key::Enter], "skip to the move"),
            Command::unlisted(&[Key::Faster, Key::Slower], "play faster or slower"),
        ]
    }

    pub(super) fn take_brisk_key(&mut self, key: Key, shared: &mut Shared) -> Go {
        let scene = &mut self.scene;
        let cards = scene.view.own_hand().len();
        scene.cursor = match (key, scene.place_picked_ahead()) {
            (Key::Left | Key::Right, Some(place)) => cycle(place, cards, key == Key::Right),
            (Key::Right | Key::Home, _) => 0,
            (Key::Left | Key::End, _) => cards.saturating_sub(1),
            (Key::Pick(place) | Key::Point(place), _) => place,
            (Key::Space, _) => return self.open_in_full(shared),
            (Key::Faster | Key::Slower, _) => {
                self.speed = self.speed.changed(key == Key::Faster);
                return Go::Stay;
            }
            (Key::Enter | Key::NextPage, _) => {
                self.end_phase(shared);
                return Go::Stay;
            }
            _ => return Go::Stay,
        };
        scene.picked_ahead = scene.view.own_hand().get(scene.cursor).copied();
        Go::Stay
    }

    /// A run that is under way opens where it has got to, and one that is over at its beginning.
    fn open_in_full(&mut self, shared: &Shared) -> Go {
        let done = self.scene.playback().map_or(0, |playback| playback.moment().done);
        match (self.last_run.clone(), &self.scene.phase) {
            (Some(run), _) => return Go::open(Rerun::paused_at(run, done, shared.settings.motion)),
            (None, &Phase::ShowingMove(left)) => self.scene.phase = Phase::Paused(left),
            (None, _) => {}
        }
        Go::Stay
    }
}

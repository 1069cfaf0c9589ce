//! Sets up what the pace in force shows of a run or a move. `flow` decides when.

use std::time::Duration;

use super::GameScreen;
use super::after_move::{AfterMove, is_opening_pair};
use super::brisk_clock::RunTime;
use super::keyframe::{Keyframe, RunOnShow, RunState};
use super::notice::Notice;
use super::pacing::{Clock, RunPlace};
use super::phase::Phase;
use super::scene::Transition;
use super::timing::{self, A_GLANCE, MoveTime};
use crate::config::Motion;
use crate::table::Trail;
use crate::tui::Shared;
use crate::tui::motion::Travel;
use crate::tui::screens::game_run::GameRun;
use crate::tui::stage::{Detail, Playback};

const NOW_BRISK: &str = "From now on turns are brisk. Press <pause> during one to see it in full.";
/// How long the stage takes to open or close.
const STAGE_CHANGE: Duration = Duration::from_millis(250);

impl GameScreen {
    /// How much of a run that has just been made is to be shown, if any.
    pub(super) fn detail_for(&self, run: &GameRun) -> Option<Detail> {
        let pacing = self.pacing();
        let is_later_pair = self.last_run.is_some() && is_opening_pair(&run.view);
        match pacing.detail? {
            Detail::Tour if !run.has_tour() => None,
            _ if is_later_pair && !pacing.shows_every_pair => None,
            detail => Some(detail),
        }
    }

    pub(super) fn playback(&mut self, run: GameRun, detail: Detail, motion: Motion) -> Playback {
        if detail == Detail::Brisk {
            let next = AfterMove::after(&self.host.view(None));
            let RunTime { time, is_whole } = self.brisk_clock.run(&run.view, next);
            let time = time.mul_f32(self.speed.slowness());
            return Playback::brisk(
                run.recording,
                time,
                is_whole && motion == Motion::Full,
                motion,
            );
        }
        let mut playback = Playback::new(run.recording, detail, motion);
        if detail != Detail::Tour {
            (playback.speed, playback.share) = (self.speed, timing::share_of_time(&run.view));
        }
        playback
    }

    /// Sends the cards from the `earlier` keyframe to where the scene's view has them, and returns
    /// how long the move is to be shown for.
    pub(super) fn animate_move(
        &mut self,
        earlier: Keyframe,
        next: AfterMove,
        shared: &Shared,
    ) -> Duration {
        let mut trail = Trail::default();
        trail.add(std::mem::take(&mut self.clearing_moves));
        trail.add(self.host.take_moves());
        let moves = trail.take();

        self.scene.finished_run = earlier.run.as_ref().and_then(|run| {
            Some(RunOnShow { state: self.pacing().run_after_move(run, next)?, ..run.clone() })
        });
        let time = self.move_time(moves.len(), next, &earlier);
        let has_changed = !moves.is_empty() || earlier.run.is_some();
        let is_animated = shared.settings.motion == Motion::Full && !time.travel.is_zero();
        self.scene.transition = (has_changed && is_animated)
            .then(|| Transition { travel: Travel::new(moves, time.travel), from: earlier });
        time.whole
    }

    /// The time for the move of so many cards that has just been made.
    fn move_time(&mut self, cards: usize, next: AfterMove, earlier: &Keyframe) -> MoveTime {
        let view = &self.scene.view;
        // The brisk clock is told of every move, since the pace may change to brisk at any moment.
        let brisk = self.brisk_clock.move_time(view, next);
        match self.pacing().clock {
            Clock::Brisk => brisk.times(self.speed.slowness()),
            _ if earlier.takes_stage() => MoveTime::unhurried(view, cards, A_GLANCE),
            Clock::Unhurried(least) if timing::ends_turn(view) => {
                MoveTime::unhurried(view, cards, least)
            }
            Clock::Unhurried(_) => MoveTime::unhurried(view, cards, Duration::ZERO),
        }
    }

    /// Takes a newcomer one turn further towards the brisk pace, and says so when it begins.
    pub(super) fn advance_onboarding(&mut self) {
        let place_before = self.scene.run_place;
        self.set_pace(self.pace, self.onboarding.after_turn());
        if (place_before, self.scene.run_place) == (RunPlace::Stage, RunPlace::Inset) {
            self.scene.notice = Some(Notice::new(NOW_BRISK));
        }
    }

    /// Enters a phase with no card having moved. Only the stage may have to open or close.
    pub(super) fn enter(&mut self, phase: Phase, shared: &Shared) {
        let earlier = self.scene.keyframe();
        self.scene.phase = phase;
        self.scene.finished_run.take_if(|run| run.place() == RunPlace::Stage);
        if self.scene.run_place == RunPlace::Inset {
            return self.scene.put_inset_away();
        }
        let stage_changes = match &earlier.run {
            // In the middle of a turn, the stage stays open for the next run.
            Some(run) => run.state != RunState::MidTurn,
            None => self.scene.playback().is_some(),
        };
        if stage_changes && shared.settings.motion == Motion::Full {
            let travel = Travel::new(Vec::new(), STAGE_CHANGE);
            self.scene.transition = Some(Transition { travel, from: earlier });
        }
    }
}

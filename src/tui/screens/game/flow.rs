//! From one phase to the next: who acts, what is shown, and for how long.

use std::rc::Rc;
use std::time::Duration;

use super::GameScreen;
use super::brisk_clock::RunTime;
use super::forced::Forced;
use super::key_guard::KeyGuard;
use super::keyframe::{RunOnShow, RunState};
use super::next::{Next, is_opening_pair};
use super::notice::Notice;
use super::pacing::{Clock, Onboarding};
use super::picker::Picker;
use super::scene::Phase;
use super::task::Task;
use super::timing::{self, A_GLANCE, Pause};
use crate::config::Motion;
use crate::games::{Choice, Need, Outcome, Question, Seat};
use crate::play::Input;
use crate::table::{Move, Trail};
use crate::tui::Shared;
use crate::tui::motion::Travel;
use crate::tui::screens::game_run::GameRun;
use crate::tui::stage::{Detail, Playback};

const SCORES_SHOWN: Duration = Duration::from_secs(4);
const NOW_BRISK: &str = "From now on turns are brisk. Press <pause> during one to see it in full.";
const CHANGE_OF_SCENE: Duration = Duration::from_millis(250);

impl GameScreen {
    pub(super) fn pass_time(&mut self, time: Duration, shared: &mut Shared) {
        if self.is_brisk() {
            self.brisk_clock.pass(time.div_f32(self.speed.slowness()));
        }
        let was_travelling = self.scene.travel.is_some();
        self.scene.travel.take_if(|(travel, _)| !travel.pass(time));
        self.scene.put_inset_away();
        if !self.is_touring() {
            self.scene.notice.iter_mut().for_each(|notice| notice.pass(time));
        }
        let is_up = match &mut self.scene.phase {
            Phase::ShowingRun(playback) => !was_travelling && playback.pass(time),
            Phase::ShowingMove(left)
            | Phase::Forced(Forced { left, .. })
            | Phase::CallingUno(left)
            | Phase::RoundOver(Some(left)) => {
                *left = left.saturating_sub(time);
                left.is_zero()
            }
            _ => false,
        };
        if is_up {
            self.end_phase(shared);
        }
    }

    /// Ends a phase that only time, or a wish to get on, can end.
    pub(super) fn end_phase(&mut self, shared: &mut Shared) {
        if self.is_touring() {
            self.onboarding = Onboarding::RestOfTourTurn;
            shared.tour_is_over();
        }
        match &mut self.scene.phase {
            Phase::ShowingRun(playback) => {
                if playback.moment().detail != Detail::Brisk {
                    self.speed = playback.speed;
                }
                playback.skip_to_end();
                self.scene.travel = None;
                let afterwards = std::mem::take(&mut self.clearing_moves);
                self.show_move(afterwards, shared);
            }
            Phase::CallingUno(_) => self.make_moves(&[Input::Choose(Choice::Call(false))], shared),
            Phase::Forced(forced) => {
                let moves = std::mem::take(&mut forced.moves);
                self.make_moves(&moves, shared);
            }
            Phase::RoundOver(_) => self.advance_game(shared),
            _ => self.next_phase(shared),
        }
    }

    /// Makes a person's moves, as far as the rules allow them.
    pub(super) fn make_moves(&mut self, moves: &[Input], shared: &mut Shared) {
        let mut made = 0;
        let make = |&input: &Input| self.host.act(input).map(|()| made += 1);
        self.scene.complaint = moves.iter().try_for_each(make).err();
        if made > 0 {
            self.save(shared);
            self.scene.log_back = 0;
            self.show_move(Vec::new(), shared);
        } else {
            self.scene.phase = Phase::Choosing;
        }
    }

    /// Shows the table as it now lies, for long enough to take the last move in. `first` are the
    /// moves that took cards off the stage.
    pub(super) fn show_move(&mut self, first: Vec<Move>, shared: &mut Shared) {
        let (earlier, mut trail) = (self.scene.keyframe(), Trail::default());
        [first, self.host.take_moves()].into_iter().for_each(|moves| trail.add(moves));
        let moves = trail.take();

        let is_own_move = matches!(self.scene.phase, Phase::Choosing | Phase::Asking(_));
        let acting = self.host.need().seat();
        let still_theirs = self.scene.view.viewer.filter(|&seat| acting == Some(seat));
        self.scene.view = self.host.view(self.host.setup().only_person().or(still_theirs)).into();
        let (next, pacing) = (Next::after(&self.scene.view), self.pacing());
        let stays = |run: &RunOnShow| {
            Some(RunOnShow { state: pacing.stage_after(run, next)?, ..run.clone() })
        };
        self.scene.finished_run = earlier.run.as_ref().and_then(stays);
        self.scene.notice.take_if(|notice| notice.is_read(self.host.setup(), is_own_move));

        let was_on_stage = earlier.run.as_ref().is_some_and(RunOnShow::takes_stage);
        let pause = self.pause(moves.len(), next, was_on_stage);
        let has_changed = !moves.is_empty() || earlier.run.is_some();
        let is_seen = shared.settings.motion == Motion::Full && !pause.travel.is_zero();
        self.scene.travel =
            (has_changed && is_seen).then(|| (Travel::new(moves, pause.travel), earlier));
        self.scene.phase = Phase::ShowingMove(pause.whole);
        if was_on_stage && next != Next::SameTurn {
            self.advance_onboarding();
        }
        if next == Next::Person {
            self.next_phase(shared);
        }
    }

    /// How long the move that has just been made is shown for.
    fn pause(&mut self, cards: usize, next: Next, was_on_stage: bool) -> Pause {
        let view = &self.scene.view;
        // It keeps count at every pace, since the pace may change at any moment.
        let brisk = self.brisk_clock.pause(view, next);
        match self.pacing().clock {
            Clock::Brisk => brisk.times(self.speed.slowness()),
            _ if was_on_stage => Pause::unhurried(view, cards, A_GLANCE),
            Clock::Unhurried(least) if timing::ends_turn(view) => {
                Pause::unhurried(view, cards, least)
            }
            Clock::Unhurried(_) => Pause::unhurried(view, cards, Duration::ZERO),
        }
    }

    /// Takes a newcomer one turn further towards the brisk pace.
    fn advance_onboarding(&mut self) {
        let had_inset = self.scene.has_inset;
        self.set_pace(self.pace, self.onboarding.after_turn());
        if self.scene.has_inset && !had_inset {
            self.scene.notice = Some(Notice::new(NOW_BRISK));
        }
    }

    /// Goes over to another phase in which no card has moved, though the stage may come or go.
    fn enter(&mut self, phase: Phase, shared: &Shared) {
        let earlier = self.scene.keyframe();
        self.scene.phase = phase;
        self.scene.finished_run.take_if(|run| run.detail != Detail::Brisk);
        if self.scene.has_inset {
            return self.scene.put_inset_away();
        }
        match (earlier.run_state(), self.scene.playback(), shared.settings.motion) {
            (Some(RunState::MidTurn), ..) | (None, None, _) | (.., Motion::Off) => {}
            _ => self.scene.travel = Some((Travel::new(Vec::new(), CHANGE_OF_SCENE), earlier)),
        }
    }

    pub(super) fn next_phase(&mut self, shared: &mut Shared) {
        self.guard = KeyGuard::raised();
        let setup = Rc::clone(self.host.setup());
        let rounds = self.scene.view.game.scores().rounds().len();
        let is_redeal = matches!(self.scene.view.latest, Some((_, Some(Outcome::Redeal))));
        let phase = match (self.host.need(), self.host.waiting_for()) {
            (Need::Over, _) => {
                (self.scene.seed, self.scene.shuffles) = (self.host.seed(), self.host.shuffles());
                Phase::GameOver(0)
            }
            (Need::Deal { .. }, _) if rounds > 0 && !is_redeal => {
                Phase::RoundOver(setup.people().next().is_none().then_some(SCORES_SHOWN))
            }
            (_, None) => return self.advance_game(shared),
            (Need::Choose { question: Question::Call, .. }, _) => {
                if std::mem::take(&mut self.scene.called_early) {
                    return self.make_moves(&[Input::Choose(Choice::Call(true))], shared);
                }
                Phase::CallingUno(Duration::from_secs(shared.settings.call_seconds))
            }
            (_, Some(seat)) if self.scene.view.viewer != Some(seat) => Phase::Curtain(seat),
            (Need::Choose { question, .. }, Some(seat)) => {
                Phase::Asking(Picker::of(question, None, seat, &self.scene.view))
            }
            (_, Some(_)) => {
                let (view, picked) = (&self.scene.view, self.scene.picked_ahead.take());
                self.scene.cursor = Task::of(view).first_place(view, picked);
                self.scene.marked.clear();
                (self.scene.complaint, self.scene.hint) = (None, None);
                self.scene.called_early = false;
                let forced = Forced::of(&self.scene.view).filter(|_| shared.settings.auto_pass);
                forced.map_or(Phase::Choosing, Phase::Forced)
            }
        };
        self.enter(phase, shared);
    }

    pub(super) fn lift_curtain(&mut self, seat: Seat, shared: &mut Shared) {
        (self.scene.view, self.scene.travel) = (self.host.view(Some(seat)).into(), None);
        self.next_phase(shared);
    }

    /// Lets the table do one thing, and shows the protocol if it ran one.
    fn advance_game(&mut self, shared: &mut Shared) {
        let showing = self.host.advance();
        self.save(shared);
        let Some(showing) = showing else { return self.show_move(Vec::new(), shared) };
        self.clearing_moves.clone_from(&showing.afterwards);
        // The scene still holds the table as it was before the run.
        let run = GameRun::new(showing, Rc::clone(&self.scene.view));
        let detail = self.detail_for(&run);
        self.last_run = Some(run.clone());
        self.last_turn = Some(run.clone()).filter(GameRun::has_tour).or(self.last_turn.take());
        let Some(detail) = detail else { return self.show_move(Vec::new(), shared) };
        let playback = self.playback(run, detail, shared.settings.motion);
        self.scene.travel = None;
        self.enter(Phase::ShowingRun(Box::new(playback)), shared);
    }

    fn playback(&mut self, run: GameRun, detail: Detail, motion: Motion) -> Playback {
        if detail == Detail::Brisk {
            let next = Next::after(&self.host.view(None));
            let RunTime { time, is_whole } = self.brisk_clock.run(&run.view, next);
            let (time, whole) =
                (time.mul_f32(self.speed.slowness()), is_whole && motion == Motion::Full);
            return Playback::brisk(run.recording, time, whole, motion);
        }
        let mut playback = Playback::new(run.recording, detail, motion);
        if detail != Detail::Tour {
            (playback.speed, playback.share) = (self.speed, timing::share_of_time(&run.view));
        }
        playback
    }

    /// How a run that has just been made is to be shown, if at all.
    fn detail_for(&self, run: &GameRun) -> Option<Detail> {
        let pacing = self.pacing();
        let is_later_pair = self.last_run.is_some() && is_opening_pair(&run.view);
        match pacing.detail? {
            Detail::Tour if !run.has_tour() => None,
            _ if is_later_pair && !pacing.shows_every_pair => None,
            detail => Some(detail),
        }
    }
}

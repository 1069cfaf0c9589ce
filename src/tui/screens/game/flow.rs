//! The game screen's state machine: how one [`Phase`] leads to the next.
//!
//! The game itself is in the `Host`, and says what it needs next. Every move goes once round this
//! loop, on the left if a person makes it, and otherwise on the right:
//!
//! ```text
//!          ┌──────────────── next_phase ◄────────────────────────┐
//!          │ a person acts       │ the dealer or a virtual       │
//!          ▼                     ▼ player acts                   │
//!   (Curtain first, if      advance_game                         │
//!    people take turns)          │         │ no run, or one      │
//!   Choosing, Asking,            ▼         │ that this pace      │
//!   Forced or CallingUno     ShowingRun    │ does not show       │
//!          │ make_moves          │         │                     │
//!          └───────────────► show_move ◄───┘                     │
//!                                ▼                               │
//!          Paused ◄─Space─►  ShowingMove ────────────────────────┘
//! ```
//!
//! A phase ends by a key, in `keys`, or when its time is up, in `pass_time`. After the last move of
//! a round, `next_phase` leaves the loop:
//!
//! ```text
//!   next_phase ──► RoundOver ──► advance_game, for the next deal
//!              └─► GameOver
//!   RoundOver or GameOver ──Esc──► ResultPutAside ──Enter──► next_phase, which shows it again
//! ```
//!
//! The host is ahead of the screen during `ShowingRun`: the move has been made and saved, while the
//! scene still holds the view from before it. `show_move` is where the scene catches up.
//!
//! What each pace shows is in `pacing`, and for how long in `timing` and `brisk_clock`.

use std::rc::Rc;
use std::time::Duration;

use super::GameScreen;
use super::after_move::AfterMove;
use super::forced::Forced;
use super::key_guard::KeyGuard;
use super::pacing::Onboarding;
use super::phase::Phase;
use super::picker::Picker;
use super::task::TurnTask;
use crate::games::{Choice, Need, Outcome, Question, Seat};
use crate::play::Input;
use crate::tui::Shared;
use crate::tui::screens::game_run::GameRun;
use crate::tui::stage::Detail;

const SCORES_SHOWN: Duration = Duration::from_secs(4);

impl GameScreen {
    /// Moves every clock on, and ends the phase if its time is up.
    pub(super) fn pass_time(&mut self, time: Duration, shared: &mut Shared) {
        self.guard.pass(time);
        if self.is_brisk() {
            self.brisk_clock.pass(time.div_f32(self.speed.slowness()));
        }
        // The tour's caption hides the notice, which is then not being read.
        if !self.is_touring() {
            self.scene.notice.iter_mut().for_each(|notice| notice.pass(time));
        }
        let was_in_transition = self.scene.transition.is_some();
        self.scene.transition.take_if(|it| !it.travel.pass(time));
        self.scene.put_inset_away();

        let is_time_up = match &mut self.scene.phase {
            Phase::ShowingRun(playback) => !was_in_transition && playback.pass(time),
            phase => phase.countdown().is_some_and(|left| {
                *left = left.saturating_sub(time);
                left.is_zero()
            }),
        };
        if is_time_up {
            self.end_phase(shared);
        }
    }

    /// Does what follows when the phase's time is up, or a key has cut it short.
    pub(super) fn end_phase(&mut self, shared: &mut Shared) {
        if self.is_touring() {
            self.onboarding = Onboarding::RestOfTourTurn;
            shared.tour_is_over();
        }
        match &mut self.scene.phase {
            Phase::ShowingRun(playback) => {
                // A speed chosen on the stage holds for later runs too.
                if playback.moment().detail != Detail::Brisk {
                    self.speed = playback.speed;
                }
                playback.skip_to_end();
                self.scene.transition = None;
                self.show_move(shared);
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

    /// Asks the game what it needs, and enters the phase for that.
    pub(super) fn next_phase(&mut self, shared: &mut Shared) {
        self.guard = KeyGuard::raised();
        let view = Rc::clone(&self.scene.view);
        // Scores are shown before a deal, unless it is the first, or a redeal of a round never played.
        let has_scores_to_show = view.game.scores().rounds().len() > 0
            && !matches!(view.latest, Some((_, Some(Outcome::Redeal))));
        let phase = match (self.host.need(), self.host.waiting_for()) {
            (Need::Over, _) => {
                (self.scene.seed, self.scene.shuffles) = (self.host.seed(), self.host.shuffles());
                Phase::GameOver(0)
            }
            (Need::Deal { .. }, _) if has_scores_to_show => {
                Phase::RoundOver(view.setup.people().next().is_none().then_some(SCORES_SHOWN))
            }
            (_, None) => return self.advance_game(shared),
            (Need::Choose { question: Question::Call, .. }, Some(_)) => {
                if std::mem::take(&mut self.scene.called_early) {
                    return self.make_moves(&[Input::Choose(Choice::Call(true))], shared);
                }
                Phase::CallingUno(Duration::from_secs(shared.settings.call_seconds))
            }
            (_, Some(seat)) if view.viewer != Some(seat) => Phase::Curtain(seat),
            (Need::Choose { question, .. }, Some(seat)) => {
                Phase::Asking(Picker::of(question, None, seat, &view))
            }
            (_, Some(_)) => {
                self.reset_choice();
                let forced = Forced::of(&view).filter(|_| shared.settings.auto_pass);
                forced.map_or(Phase::Choosing, Phase::Forced)
            }
        };
        self.enter(phase, shared);
    }

    /// Puts the cursor where a person's turn begins, and clears what their last turn left.
    fn reset_choice(&mut self) {
        let scene = &mut self.scene;
        scene.cursor =
            TurnTask::of(&scene.view).first_place(&scene.view, scene.picked_ahead.take());
        scene.marked.clear();
        (scene.complaint, scene.hint, scene.called_early) = (None, None, false);
    }

    pub(super) fn lift_curtain(&mut self, seat: Seat, shared: &mut Shared) {
        (self.scene.view, self.scene.transition) = (self.host.view(Some(seat)).into(), None);
        self.next_phase(shared);
    }

    /// Makes a person's moves, up to the first that the rules refuse.
    pub(super) fn make_moves(&mut self, moves: &[Input], shared: &mut Shared) {
        let mut made = 0;
        let make = |&input: &Input| self.host.act(input).map(|()| made += 1);
        self.scene.complaint = moves.iter().try_for_each(make).err();
        if made > 0 {
            self.save(shared);
            self.scene.log_back = 0;
            self.show_move(shared);
        } else {
            self.scene.phase = Phase::Choosing;
        }
    }

    /// Lets the dealer or a virtual player make one move. If that took a protocol run which this
    /// pace shows, the run comes first.
    fn advance_game(&mut self, shared: &mut Shared) {
        let recorded = self.host.advance();
        self.save(shared);
        let Some(recorded) = recorded else { return self.show_move(shared) };
        let clearing_moves = recorded.afterwards.clone();
        let run = GameRun::new(recorded, Rc::clone(&self.scene.view));
        let detail = self.detail_for(&run);
        self.last_run = Some(run.clone());
        if run.has_tour() {
            self.run_for_tour = Some(run.clone());
        }
        let Some(detail) = detail else { return self.show_move(shared) };
        let playback = self.playback(run, detail, shared.settings.motion);
        (self.clearing_moves, self.scene.transition) = (clearing_moves, None);
        self.enter(Phase::ShowingRun(Box::new(playback)), shared);
    }

    /// Brings the scene up to date with the game, and enters `ShowingMove`. A person who is to act
    /// next is not kept waiting: their phase begins while the cards still move.
    pub(super) fn show_move(&mut self, shared: &mut Shared) {
        let earlier = self.scene.keyframe();
        let was_own_move = matches!(self.scene.phase, Phase::Choosing | Phase::Asking(_));
        self.scene.notice.take_if(|notice| notice.is_read(self.host.setup(), was_own_move));

        // Where people share the terminal, a hand stays in view only while its owner is to act.
        let still_acting = self.scene.view.viewer.filter(|&it| self.host.need().seat() == Some(it));
        self.scene.view = self.host.view(self.host.setup().only_person().or(still_acting)).into();

        let next = AfterMove::after(&self.scene.view);
        let ends_staged_turn = earlier.takes_stage() && next != AfterMove::SameTurn;
        self.scene.phase = Phase::ShowingMove(self.animate_move(earlier, next, shared));
        if ends_staged_turn {
            self.advance_onboarding();
        }
        if next == AfterMove::Person {
            self.next_phase(shared);
        }
    }
}

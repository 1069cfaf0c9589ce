//! From one phase to the next: who acts, what is shown, and for how long.

use std::rc::Rc;
use std::time::Duration;

use super::GameScreen;
use super::guard::Guard;
use super::picker::Picker;
use super::scene::{Phase, is_opening_pair};
use super::still::{Staged, Stand};
use super::task::Task;
use crate::config::{Motion, Pace};
use crate::games::{Choice, Event, Exchange, Need, Outcome, Question, Seat, Topic};
use crate::play::{Input, View};
use crate::table::{Move, Trail};
use crate::tui::Shared;
use crate::tui::motion::Travel;
use crate::tui::screens::occasion::Occasion;
use crate::tui::stage::{Detail, Playback};

const SCORES_SHOWN: Duration = Duration::from_secs(4);
/// Words that go sooner than this cannot be read.
const A_GLANCE: Duration = Duration::from_millis(900);
const A_CARD: Duration = Duration::from_millis(500);
const MANY_CARDS: Duration = Duration::from_millis(1100);
const CHANGE_OF_SCENE: Duration = Duration::from_millis(250);

impl GameScreen {
    pub(super) fn wait(&mut self, time: Duration, shared: &mut Shared) {
        let was_travelling = self.scene.travel.is_some();
        self.scene.travel.take_if(|(travel, _)| !travel.pass(time));
        let is_up = match &mut self.scene.phase {
            Phase::Watching(playback) => !was_travelling && playback.pass(time),
            _ if self.scene.held => false,
            Phase::Lingering(left) | Phase::Calling(left) | Phase::RoundOver(Some(left)) => {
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
        (self.scene.held, self.scene.offer) = (false, None);
        if self.is_touring() {
            shared.tour_is_over();
        }
        match &mut self.scene.phase {
            Phase::Watching(playback) => {
                self.speed = playback.speed;
                playback.skip_to_end();
                self.scene.travel = None;
                let afterwards = std::mem::take(&mut self.afterwards);
                self.linger(afterwards, shared);
            }
            Phase::Calling(_) => self.make(&[Input::Choose(Choice::Call(false))], shared),
            Phase::RoundOver(_) => self.advance(shared),
            _ => self.move_on(shared),
        }
    }

    /// Makes a person's moves, as far as the rules allow them.
    pub(super) fn make(&mut self, moves: &[Input], shared: &mut Shared) {
        let mut made = 0;
        let make = |&input: &Input| self.host.act(input).map(|()| made += 1);
        self.scene.complaint = moves.iter().try_for_each(make).err();
        if made > 0 {
            self.save(shared);
            self.scene.log_back = 0;
            self.linger(Vec::new(), shared);
        } else {
            self.scene.phase = Phase::Choosing;
        }
    }

    /// Shows the table as it now lies, for long enough to take the last move in. `first` are the
    /// moves that took cards off the stage.
    pub(super) fn linger(&mut self, first: Vec<Move>, shared: &mut Shared) {
        let (earlier, mut trail) = (self.scene.still(), Trail::default());
        [first, self.host.take_moves()].into_iter().for_each(|moves| trail.add(moves));
        let moves = trail.take();

        let acting = self.host.need().seat();
        let still_theirs = self.scene.view.viewer.filter(|&seat| acting == Some(seat));
        self.scene.view = self.host.view(self.host.setup().only_person().or(still_theirs)).into();
        let was_on_stage = earlier.run.as_ref().is_some_and(|run| run.stand != Stand::Past);
        let pairs_on = shared.settings.pace == Pace::Step && is_opening_pair(&self.scene.view);
        let stays = was_on_stage && (pairs_on || goes_on_with_turn(&self.scene.view));
        let stand = if stays { Stand::MidTurn } else { Stand::Past };
        let is_watched = self.host.waiting_for().is_none()
            && match shared.settings.pace {
                Pace::Step => true,
                Pace::Watch => !is_opening_pair(&self.scene.view),
                Pace::Quick => false,
            };
        self.scene.after_run =
            earlier.run.clone().filter(|_| is_watched).map(|run| Staged { stand, ..run });

        let is_followed =
            was_on_stage || shared.settings.pace != Pace::Quick && ends_turn(&self.scene.view);
        let time =
            time_to_see(&self.scene.view).max(if is_followed { A_GLANCE } else { Duration::ZERO });
        let length = if moves.len() > 8 { MANY_CARDS } else { A_CARD.min(time) };
        let is_seen =
            shared.settings.motion == Motion::Full && (!moves.is_empty() || earlier.run.is_some());
        self.scene.travel = is_seen.then(|| (Travel::new(moves, length), earlier));
        self.scene.phase = Phase::Lingering(time.max(length));
        if self.host.waiting_for().is_some() {
            self.move_on(shared);
        }
    }

    /// Goes over to another phase in which no card has moved, though the stage may come or go.
    fn change_scene(&mut self, phase: Phase, shared: &Shared) {
        let earlier = self.scene.still();
        (self.scene.phase, self.scene.after_run) = (phase, None);
        let is_other = earlier.run.as_ref().map(|run| run.stand == Stand::MidTurn) != Some(true)
            && (earlier.run.is_some() || self.scene.playback().is_some());
        if is_other && shared.settings.motion == Motion::Full {
            self.scene.travel = Some((Travel::new(Vec::new(), CHANGE_OF_SCENE), earlier));
        }
    }

    pub(super) fn move_on(&mut self, shared: &mut Shared) {
        self.guard = Guard::raised();
        let setup = Rc::clone(self.host.setup());
        let rounds = self.scene.view.game.scores().rounds().len();
        let is_redeal = matches!(self.scene.view.latest, Some((_, Some(Outcome::Redeal))));
        let phase = match (self.host.need(), self.host.waiting_for()) {
            (Need::Over, _) => {
                self.scene.seed = self.host.seed();
                Phase::Over(0)
            }
            (Need::Deal { .. }, _) if rounds > 0 && !is_redeal => {
                Phase::RoundOver(setup.people().next().is_none().then_some(SCORES_SHOWN))
            }
            (_, None) => return self.advance(shared),
            (Need::Choose { question: Question::Call, .. }, _) => {
                if std::mem::take(&mut self.scene.called_early) {
                    return self.make(&[Input::Choose(Choice::Call(true))], shared);
                }
                Phase::Calling(Duration::from_secs(shared.settings.call_seconds))
            }
            (_, Some(seat)) if self.scene.view.viewer != Some(seat) => Phase::Curtain(seat),
            (Need::Choose { question, .. }, Some(seat)) => {
                Phase::Asking(Picker::of(question, None, seat, &self.scene.view))
            }
            (_, Some(_)) => {
                self.scene.cursor = Task::of(&self.scene.view).first_place(&self.scene.view);
                self.scene.marked.clear();
                self.scene.complaint = None;
                self.scene.called_early = false;
                Phase::Choosing
            }
        };
        self.change_scene(phase, shared);
    }

    pub(super) fn lift_curtain(&mut self, seat: Seat, shared: &mut Shared) {
        (self.scene.view, self.scene.travel) = (self.host.view(Some(seat)).into(), None);
        self.move_on(shared);
    }

    /// Lets the table do one thing, and shows the protocol if it ran one.
    fn advance(&mut self, shared: &mut Shared) {
        let showing = self.host.advance();
        self.save(shared);
        let Some(showing) = showing else { return self.linger(Vec::new(), shared) };
        self.afterwards.clone_from(&showing.afterwards);
        // The scene still holds the table as it was before the run.
        let occasion = Occasion::new(showing, Rc::clone(&self.scene.view));
        // One run stands for the many that find the pairs of the deal.
        let is_routine = self.last_run.is_some() && is_opening_pair(&self.scene.view);
        self.last_run = Some(occasion.clone());
        self.last_turn =
            Some(occasion.clone()).filter(Occasion::has_tour).or(self.last_turn.take());
        let detail = match (shared.settings.pace, shared.wants_tour) {
            (Pace::Watch, true) if occasion.has_tour() => Detail::Tour,
            // Nothing is shown unexplained before the tour.
            (Pace::Quick, _) | (Pace::Watch, true) => return self.linger(Vec::new(), shared),
            (Pace::Watch, false) if is_routine => return self.linger(Vec::new(), shared),
            (Pace::Watch, false) => Detail::Scenes,
            (Pace::Step, _) => Detail::Steps,
        };
        let mut playback = Playback::new(occasion.recording, detail, shared.settings.motion);
        if detail != Detail::Tour {
            (playback.speed, playback.share) = (self.speed, share_of_time(&self.scene.view));
        }
        self.scene.travel = None;
        self.change_scene(Phase::Watching(Box::new(playback)), shared);
    }
}

/// Whether what comes next belongs with the run that has just ended.
fn goes_on_with_turn(view: &View) -> bool {
    match (*view.game.need(), view.latest) {
        (Need::Turn(turn), Some((Event::Drew { seat, penalty: false }, _))) => turn.seat == seat,
        (Need::Choose { question, .. }, _) => question != Question::Call,
        (Need::Ask { .. } | Need::SetAside { .. } | Need::Draw { penalty: false, .. }, _) => true,
        (Need::Refill, Some((Event::Declined { .. }, _))) => true,
        _ => false,
    }
}

fn ends_turn(view: &View) -> bool {
    use Event::{First, Passed, Played, PlayedSet, Took};
    matches!(
        view.latest,
        Some((Played { .. } | PlayedSet { .. } | Passed { .. } | First(_) | Took { .. }, _))
    )
}

/// A turn may take several runs. Those after the first go faster.
fn share_of_time(view: &View) -> f32 {
    match (*view.game.need(), view.latest) {
        (Need::Turn(_), Some((Event::Drew { penalty: false, .. }, _))) => 0.7,
        (
            Need::Turn(_)
            | Need::Set { .. }
            | Need::Ask { topic: Topic::Colour(_), .. }
            | Need::Choose { .. },
            _,
        ) => 1.0,
        _ => 0.6,
    }
}

fn time_to_see(view: &View) -> Duration {
    Duration::from_millis(match (*view.game.need(), view.latest) {
        (_, Some((_, Some(Outcome::Trick { .. } | Outcome::Moon(_))))) => 1600,
        (Need::Over | Need::Deal { .. }, _) | (_, Some((_, Some(Outcome::Shed(_))))) => 1200,
        _ if is_opening_pair(view) => 400,
        (Need::Take { .. } | Need::Exchange(Exchange::Gift { .. }), _)
        | (_, Some((Event::Exchanged(Exchange::Gift { .. }), _))) => 1000,
        (Need::Draw { .. } | Need::Refill, Some((Event::Played { .. }, _))) => 500,
        (Need::Draw { .. } | Need::Refill | Need::SetAside { .. }, _) => 250,
        (Need::Ask { .. } | Need::Open { .. } | Need::Lot, _)
        | (_, Some((Event::Drew { .. }, _))) => 350,
        _ => 700,
    })
}

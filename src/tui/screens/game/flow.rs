//! From one phase to the next: who acts, what is shown, and for how long.

use std::rc::Rc;
use std::time::Duration;

use super::GameScreen;
use super::guard::Guard;
use super::picker::Picker;
use super::scene::Phase;
use crate::config::Pace;
use crate::games::{Choice, Event, Need, Outcome, Question, Seat, Topic};
use crate::play::{Input, Showing, View};
use crate::text::capitalised;
use crate::tui::Shared;
use crate::tui::felt::boards;
use crate::tui::stage::{Film, Occasion, Script, Viewer};

const SCORES_SHOWN: Duration = Duration::from_secs(4);

impl GameScreen {
    pub(super) fn wait(&mut self, time: Duration, shared: &mut Shared) {
        let is_up = match &mut self.scene.phase {
            Phase::Watching(viewer) => viewer.playback.pass(time),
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
        self.scene.held = false;
        match &self.scene.phase {
            Phase::Watching(viewer) => {
                self.speed = viewer.playback.speed;
                self.linger(shared);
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
            self.linger(shared);
        } else {
            self.scene.phase = Phase::Choosing;
        }
    }

    /// Shows the table as it now lies, for long enough to take the last move in.
    pub(super) fn linger(&mut self, shared: &mut Shared) {
        let acting = self.host.need().seat();
        let still_theirs = self.scene.view.viewer.filter(|&seat| acting == Some(seat));
        self.scene.view = self.host.view(self.host.setup().only_person().or(still_theirs));
        if self.host.waiting_for().is_some() {
            self.move_on(shared);
        } else {
            self.scene.phase = Phase::Lingering(time_to_see(&self.scene.view));
        }
    }

    pub(super) fn move_on(&mut self, shared: &mut Shared) {
        self.guard = Guard::raised();
        let setup = Rc::clone(self.host.setup());
        let rounds = self.scene.view.game.scores().rounds().len();
        let is_redeal = matches!(self.scene.view.latest, Some((_, Some(Outcome::Redeal))));
        self.scene.phase = match (self.host.need(), self.host.waiting_for()) {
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
            (need, Some(_)) => {
                let (view, hand) = (&self.scene.view, self.scene.view.own_hand());
                let first_playable = hand.iter().position(|&card| view.playable.contains(card));
                let is_turn = matches!(need, Need::Turn(_));
                self.scene.cursor = first_playable.unwrap_or(if is_turn { hand.len() } else { 0 });
                self.scene.marked.clear();
                self.scene.complaint = None;
                self.scene.called_early = false;
                Phase::Choosing
            }
        };
    }

    pub(super) fn lift_curtain(&mut self, seat: Seat, shared: &mut Shared) {
        self.scene.view = self.host.view(Some(seat));
        self.move_on(shared);
    }

    /// Lets the table do one thing, and shows the protocol if it ran one.
    fn advance(&mut self, shared: &mut Shared) {
        let showing = self.host.advance();
        self.save(shared);
        let Some(showing) = showing else { return self.linger(shared) };
        // The scene still holds the table as it was before the run.
        let occasion = occasion(showing, &self.scene.view);
        self.last_run = Some(occasion.clone());
        if shared.settings.pace == Pace::Quick {
            return self.linger(shared);
        }
        let mut viewer = Viewer::new(occasion);
        viewer.playback.set_timing(self.speed, share_of_time(&self.scene.view));
        viewer.playback.play(shared.settings.pace == Pace::Watch);
        self.scene.phase = Phase::Watching(viewer);
    }
}

fn occasion(Showing { frames, narrator, .. }: Showing, view: &View) -> Occasion {
    let whose = capitalised(&narrator.whose);
    let gist = (boards::of(view).gist)(view).map(|gist| format!(" · {gist}")).unwrap_or_default();
    let heading = match *view.game.need() {
        Need::Ask { seat, topic } => {
            let player = &view.setup.players[seat];
            format!(
                "{} {} hold {}?",
                if player.is_you() { "Do" } else { "Does" },
                player.object(),
                topic.in_words()
            )
        }
        Need::SetAside { .. } => format!("{whose} pass"),
        _ => format!("{whose} turn{gist}"),
    };
    let hand = view.setup.only_person().map(|_| view.own_hand().to_vec()).unwrap_or_default();
    let film = Rc::new(Film::new(frames, Script::Protocol(narrator), view.setup.game.pack));
    Occasion { film, game: view.setup.game.title, heading, hand }
}

/// A turn may take several runs. Those after the first go faster.
fn share_of_time(view: &View) -> f32 {
    match (*view.game.need(), view.latest) {
        (Need::Turn(_), Some((Event::Drew { penalty: false, .. }, _))) => 0.4,
        (Need::Turn(_) | Need::Ask { topic: Topic::Colour(_), .. }, _) => 1.0,
        (Need::Choose { .. }, _) => 0.7,
        _ => 0.4,
    }
}

fn time_to_see(view: &View) -> Duration {
    Duration::from_millis(match (*view.game.need(), view.latest) {
        (_, Some((_, Some(Outcome::Trick { .. } | Outcome::Moon(_))))) => 1600,
        (Need::Over | Need::Deal { .. }, _) => 1200,
        (Need::Draw { .. } | Need::Refill, Some((Event::Played { .. }, _))) => 500,
        (Need::Draw { .. } | Need::Refill | Need::SetAside { .. }, _) => 150,
        (Need::Ask { .. } | Need::Open { .. } | Need::Lot, _)
        | (_, Some((Event::Drew { .. }, _))) => 350,
        _ => 700,
    })
}

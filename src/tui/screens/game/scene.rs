//! Everything that the game screen draws. It holds a view, and no way to the hidden cards.

use std::rc::Rc;
use std::time::Duration;

use super::keyframe::{Keyframe, RunOnShow, RunState};
use super::notice::Notice;
use super::pacing::RunPlace;
use super::phase::Phase;
use super::task::{TurnTask, set_at};
use crate::cards::{Face, FaceSet};
use crate::games::{Need, Otherwise, SetKind};
use crate::play::{Achievements, View};
use crate::tui::motion::Travel;
use crate::tui::stage::Playback;

/// The cards' way from an earlier keyframe to the scene's present one.
pub struct Transition {
    pub travel: Travel,
    pub from: Keyframe,
}

pub struct Scene {
    pub view: Rc<View>,
    pub phase: Phase,
    /// The latest run, while its last picture stays on screen after `ShowingRun` has ended.
    pub finished_run: Option<RunOnShow>,
    /// It runs alongside the phase. A run's playback waits until it is over.
    pub transition: Option<Transition>,
    /// Where the pace in force shows runs.
    pub run_place: RunPlace,
    pub notice: Option<Notice>,
    /// A place in the hand. One past the end is the button for not playing.
    pub cursor: usize,
    /// The card that the cursor has been moved to while others play.
    pub picked_ahead: Option<Face>,
    /// The places of the cards chosen one by one: to be handed over, or for a set.
    pub marked: Vec<usize>,
    /// Why the last thing tried was refused.
    pub complaint: Option<String>,
    pub hint: Option<String>,
    /// How many lines the list of moves has been scrolled back.
    pub log_back: usize,
    /// UNO has been called before playing the second-last card.
    pub called_early: bool,
    /// Only once the game is over, since it would give the deal away.
    pub seed: Option<u64>,
    pub shuffles: Option<u64>,
    pub achievements: Achievements,
}

impl Scene {
    pub fn new(view: Rc<View>) -> Self {
        Self {
            view,
            phase: Phase::ShowingMove(Duration::ZERO),
            finished_run: None,
            transition: None,
            run_place: RunPlace::Stage,
            notice: None,
            cursor: 0,
            picked_ahead: None,
            marked: Vec::new(),
            complaint: None,
            hint: None,
            log_back: 0,
            called_early: false,
            seed: None,
            shuffles: None,
            achievements: Achievements::default(),
        }
    }

    pub fn playback(&self) -> Option<&Playback> {
        if let Phase::ShowingRun(playback) = &self.phase { Some(playback) } else { None }
    }

    /// Where the cards lie, or will lie once the transition is over.
    pub fn keyframe(&self) -> Keyframe {
        let running = self.playback().map(|playback| RunOnShow {
            recording: Rc::clone(&playback.recording),
            detail: playback.moment().detail,
            // The first step waits until the stage has opened.
            done: if self.transition.is_some() { 0 } else { playback.moment().done },
            state: RunState::Running,
        });
        Keyframe {
            view: Rc::clone(&self.view),
            run: running.or(self.finished_run.clone()),
            run_place: self.run_place,
            log_back: self.log_back,
            pointed: matches!(self.phase, Phase::Choosing).then_some(self.cursor),
            ends_offered: self.ends_offered(),
        }
    }

    pub fn ends_offered(&self) -> Option<(usize, [u32; 2])> {
        if let Phase::Asking(picker) = &self.phase { picker.ends_offered() } else { None }
    }

    /// Whether the game goes on with no person having to do anything.
    pub fn is_playing_itself(&self) -> bool {
        matches!(self.phase, Phase::ShowingMove(_) | Phase::Paused(_) | Phase::ShowingRun(_))
    }

    /// Once a person is to act and the played card has landed, the list of moves comes back in
    /// place of the inset.
    pub fn put_inset_away(&mut self) {
        let is_due = self.transition.is_none() && !self.is_playing_itself();
        if let Some(run) =
            self.finished_run.as_mut().filter(|it| is_due && it.place() == RunPlace::Inset)
        {
            run.state = RunState::Past;
        }
    }

    /// Where the cursor is in the hand of a person who has moved it while waiting.
    pub fn place_picked_ahead(&self) -> Option<usize> {
        let (hand, picked) = (self.view.own_hand(), self.picked_ahead?);
        // If the hand has two such cards, the cursor stays on the one that it was on.
        let first = || hand.iter().position(|&card| card == picked);
        Some(self.cursor).filter(|&place| hand.get(place) == Some(&picked)).or_else(first)
    }

    /// The cards that are drawn raised out of the hand, because they would be played together.
    pub fn raised(&self) -> FaceSet {
        match TurnTask::of(&self.view) {
            TurnTask::OnlyMove(only) => only.cards,
            TurnTask::PlaySet(_) if self.marked.is_empty() => {
                set_at(&self.view, self.cursor).unwrap_or_default()
            }
            _ => self.marked.iter().map(|&place| self.view.own_hand()[place]).collect(),
        }
    }

    pub fn toggle_mark(&mut self) {
        match self.marked.iter().position(|&marked| marked == self.cursor) {
            Some(index) => drop(self.marked.remove(index)),
            None => self.marked.push(self.cursor),
        }
    }

    /// The label of the button beside the hand, such as "draw" or "pass", if there is a button.
    pub fn button_verb(&self) -> Option<String> {
        let turn = match (TurnTask::of(&self.view), *self.view.game.need()) {
            (TurnTask::OnlyMove(only), _) => return Some(only.verb.into()),
            (TurnTask::PlaySet(SetKind::Follow), _) => return Some("pass".into()),
            (_, Need::Turn(turn)) => turn,
            _ => return None,
        };
        let verb = match turn.otherwise {
            Otherwise::Draw => "draw".into(),
            Otherwise::Pass => "pass".into(),
            Otherwise::TakePenalty(cards) => format!("take {cards}"),
            Otherwise::Never => return None,
        };
        (turn.optional || self.view.playable.is_empty()).then_some(verb)
    }

    pub fn may_call_early(&self) -> bool {
        let asks = self.view.setup.game.switches.iter().find(|switch| switch.key == "uno_call");
        asks.is_some_and(|it| self.view.setup.rules.is_on(it)) && self.view.own_hand().len() == 2
    }
}

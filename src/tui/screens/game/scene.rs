//! Everything that the game screen draws. It holds a view, and no way to the hidden cards.

use std::rc::Rc;
use std::time::Duration;

use super::forced::Forced;
use super::keyframe::{Keyframe, RunOnShow, RunState};
use super::notice::Notice;
use super::picker::Picker;
use super::task::{Task, set_at};
use crate::cards::{Face, FaceSet};
use crate::games::{Need, Otherwise, Seat, SetKind};
use crate::play::{Feats, View};
use crate::tui::motion::Travel;
use crate::tui::stage::{Detail, Playback};

pub enum Phase {
    /// The table shows the last move for this much longer.
    ShowingMove(Duration),
    /// The same, with the clock stopped.
    Paused(Duration),
    ShowingRun(Box<Playback>),
    /// A person is to move, and their hand is still covered.
    Curtain(Seat),
    /// A person chooses a card.
    Choosing,
    /// A person has no choice, and is shown why before the move is made for them.
    Forced(Forced),
    Asking(Picker),
    /// The time left to call UNO in.
    CallingUno(Duration),
    /// With nobody at the table, the next round starts by itself.
    RoundOver(Option<Duration>),
    /// The button that the cursor is on.
    GameOver(usize),
    /// The box of an ending has been put aside, to show the table.
    ResultPutAside,
}

pub const ENDINGS: [&str; 3] = ["Rematch", "Replay", "Menu"];

pub struct Scene {
    pub view: Rc<View>,
    pub phase: Phase,
    /// The latest run, from its end on.
    pub finished_run: Option<RunOnShow>,
    /// The cards on their way from an earlier picture to this one.
    pub travel: Option<(Travel, Keyframe)>,
    /// Whether runs are shown beside the table, and never over it.
    pub has_inset: bool,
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
    pub log_back: usize,
    /// UNO has been called ahead of the last card but one.
    pub called_early: bool,
    /// Only once the game is over, since it would give the deal away.
    pub seed: Option<u64>,
    pub shuffles: Option<u64>,
    pub feats: Feats,
}

impl Scene {
    pub fn new(view: Rc<View>) -> Self {
        Self {
            view,
            phase: Phase::ShowingMove(Duration::ZERO),
            finished_run: None,
            travel: None,
            has_inset: false,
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
            feats: Feats::default(),
        }
    }

    pub fn playback(&self) -> Option<&Playback> {
        if let Phase::ShowingRun(playback) = &self.phase { Some(playback) } else { None }
    }

    /// The picture that the cards are in, or on their way to.
    pub fn keyframe(&self) -> Keyframe {
        let running = self.playback().map(|playback| RunOnShow {
            recording: Rc::clone(&playback.recording),
            detail: playback.moment().detail,
            // A run begins once the stage is there.
            done: if self.travel.is_some() { 0 } else { playback.moment().done },
            state: RunState::Running,
        });
        Keyframe {
            view: Rc::clone(&self.view),
            run: running.or(self.finished_run.clone()),
            has_inset: self.has_inset,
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

    /// The moves take the inset's place once its card has landed and a person is to act.
    pub fn put_inset_away(&mut self) {
        let is_due = self.travel.is_none() && !self.is_playing_itself();
        if let Some(run) =
            self.finished_run.as_mut().filter(|it| is_due && it.detail == Detail::Brisk)
        {
            run.state = RunState::Past;
        }
    }

    /// Where the cursor is in the hand of a person who has moved it while waiting.
    pub fn place_picked_ahead(&self) -> Option<usize> {
        let (hand, picked) = (self.view.own_hand(), self.picked_ahead?);
        // Of two like cards, it stays on the one that it was on.
        let first = || hand.iter().position(|&card| card == picked);
        Some(self.cursor).filter(|&place| hand.get(place) == Some(&picked)).or_else(first)
    }

    /// The cards that stand out of the hand, to go together.
    pub fn raised(&self) -> FaceSet {
        match Task::of(&self.view) {
            Task::OnlyMove(only) => only.cards,
            Task::PlaySet(_) if self.marked.is_empty() => {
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

    /// What the button beside the hand does, if there is one.
    pub fn button_verb(&self) -> Option<String> {
        let turn = match (Task::of(&self.view), *self.view.game.need()) {
            (Task::OnlyMove(only), _) => return Some(only.verb.into()),
            (Task::PlaySet(SetKind::Follow), _) => return Some("pass".into()),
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

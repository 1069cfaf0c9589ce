//! Everything that the game screen draws. It holds a view, and no way to the hidden cards.

use std::rc::Rc;
use std::time::Duration;

use super::picker::Picker;
use super::still::{Run, Stand, Still};
use crate::games::{Need, Otherwise, Seat};
use crate::play::View;
use crate::tui::motion::Travel;
use crate::tui::stage::Playback;

pub enum Phase {
    /// The table shows the last move for this much longer.
    Lingering(Duration),
    Watching(Box<Playback>),
    /// A person is to move, and their hand is still covered.
    Curtain(Seat),
    /// A person chooses a card.
    Choosing,
    Asking(Picker),
    /// The time left to call UNO in.
    Calling(Duration),
    /// With nobody at the table, the next round starts by itself.
    RoundOver(Option<Duration>),
    /// The button that the cursor is on.
    Over(usize),
}

pub const ENDINGS: [&str; 3] = ["Rematch", "Replay", "Menu"];

pub struct Scene {
    pub view: Rc<View>,
    pub phase: Phase,
    /// The latest run, from its end until a person is to act.
    pub after_run: Option<Run>,
    /// The cards on their way from an earlier picture to this one.
    pub travel: Option<(Travel, Still)>,
    /// The cursor among what is offered at the end of the tour.
    pub offer: Option<usize>,
    /// A place in the hand. One past the end is the button for not playing.
    pub cursor: usize,
    /// The cards chosen to be passed on.
    pub marked: Vec<usize>,
    /// Why the last thing tried was refused.
    pub complaint: Option<String>,
    pub log_back: usize,
    /// UNO has been called ahead of the last card but one.
    pub called_early: bool,
    pub held: bool,
    /// Only once the game is over, since it would give the deal away.
    pub seed: Option<u64>,
}

impl Scene {
    pub fn new(view: Rc<View>) -> Self {
        Self {
            view,
            phase: Phase::Lingering(Duration::ZERO),
            after_run: None,
            travel: None,
            offer: None,
            cursor: 0,
            marked: Vec::new(),
            complaint: None,
            log_back: 0,
            called_early: false,
            held: false,
            seed: None,
        }
    }

    pub fn playback(&self) -> Option<&Playback> {
        if let Phase::Watching(playback) = &self.phase { Some(playback) } else { None }
    }

    /// The picture that the cards are in, or on their way to.
    pub fn still(&self) -> Still {
        let running = self.playback().map(|playback| Run {
            recording: Rc::clone(&playback.recording),
            detail: playback.moment().detail,
            // A run begins once the stage is there.
            done: if self.travel.is_some() { 0 } else { playback.moment().done },
            stand: Stand::Running,
        });
        Still {
            view: Rc::clone(&self.view),
            run: running.or(self.after_run.clone()),
            log_back: self.log_back,
        }
    }

    /// Whether a small window shows the stage.
    pub fn is_on_stage(&self) -> bool {
        self.still().run.is_some_and(|run| run.stand != Stand::Past)
    }

    /// What the person may do instead of playing, if anything.
    pub fn way_out(&self) -> Option<String> {
        let Need::Turn(turn) = *self.view.game.need() else { return None };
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

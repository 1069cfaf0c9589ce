//! Everything that the game screen draws. It holds a view, and no way to the hidden cards.

use std::time::Duration;

use super::picker::Picker;
use crate::games::{Need, Otherwise, Seat};
use crate::play::View;
use crate::tui::stage::Viewer;

pub enum Phase {
    /// The table shows the last move for this much longer.
    Lingering(Duration),
    Watching(Viewer),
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
    pub view: View,
    pub phase: Phase,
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
    pub fn new(view: View) -> Self {
        Self {
            view,
            phase: Phase::Lingering(Duration::ZERO),
            cursor: 0,
            marked: Vec::new(),
            complaint: None,
            log_back: 0,
            called_early: false,
            held: false,
            seed: None,
        }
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

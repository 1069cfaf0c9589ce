//! The brisk pace's clock. A virtual turn has about a second, which its runs and moves share.

use std::time::Duration;

use super::after_move::{AfterMove, is_opening_pair};
use super::timing::MoveTime;
use crate::games::{Event, Need, Outcome, SetKind, Topic};
use crate::play::{Setup, View};

const A_TURN: Duration = Duration::from_secs(1);
/// At a large table, the virtual players' turns together take no longer than this.
const A_LAP: Duration = Duration::from_millis(5800);
/// Once a person has waited this long, as after a Reverse, the turns are hurried.
const A_LONG_WAIT: Duration = Duration::from_secs(5);
const HURRIED: f32 = 0.6;
/// The turns before a person's first grow shorter as this time runs out.
const UNTIL_FIRST_TURN: Duration = Duration::from_millis(6400);
const SHORTEST_TURN: Duration = Duration::from_millis(60);
/// In less time than this, the cards' colours would only flash.
const A_WHOLE_RUN: Duration = Duration::from_millis(300);
/// The runs between a deal and the first turn, together.
const AN_OPENING: Duration = Duration::from_secs(3);
const A_DEAL: Duration = Duration::from_millis(900);
/// A finished trick also stays in sight while the next lead is worked out.
const A_TRICK: Duration = Duration::from_millis(350);
const AN_EXCHANGE: Duration = Duration::from_millis(700);
const AN_ENDING: Duration = Duration::from_millis(1200);

pub struct RunTime {
    pub time: Duration,
    /// False for a run that follows closely on another, of which only the end is shown.
    pub is_whole: bool,
}

pub struct BriskClock {
    /// How many virtual players a person waits for in a lap. 0 if no person plays.
    waited_for: u32,
    /// The time since a person last had to act.
    waited: Duration,
    has_had_a_turn: bool,
    has_run_this_turn: bool,
    /// What is left of [`AN_OPENING`].
    opening_left: Duration,
    /// The time that the latest run of the opening has set aside for showing its move.
    kept_for_move: Option<Duration>,
}

impl BriskClock {
    pub fn new(setup: &Setup) -> Self {
        let people = setup.people().count();
        Self {
            waited_for: if people > 0 { (setup.players.len() - people) as u32 } else { 0 },
            waited: Duration::ZERO,
            has_had_a_turn: false,
            has_run_this_turn: false,
            opening_left: AN_OPENING,
            kept_for_move: None,
        }
    }

    pub fn pass(&mut self, time: Duration) {
        self.waited = self.waited.saturating_add(time);
    }

    /// The time for one whole virtual turn.
    fn turn(&self) -> Duration {
        let Some(share_of_lap) = A_LAP.checked_div(self.waited_for) else { return A_TURN };
        let usual = A_TURN.min(share_of_lap);
        match self.has_had_a_turn {
            true if self.waited > A_LONG_WAIT => usual.mul_f32(HURRIED),
            true => usual,
            false => {
                let left = UNTIL_FIRST_TURN.saturating_sub(self.waited);
                (left / self.waited_for).clamp(SHORTEST_TURN, usual)
            }
        }
    }

    /// The time for a run that began with the table as in `before`, and is followed by `next`.
    pub fn run(&mut self, before: &View, next: AfterMove) -> RunTime {
        if let Some(usual) = opening_time(before) {
            let is_whole = self.opening_left > AN_OPENING - A_DEAL;
            let (time, for_move) = match is_whole {
                true => (self.spend(A_DEAL, 3), 0.2),
                false => (self.spend(usual, 4), 0.5),
            };
            self.kept_for_move = Some(time.mul_f32(for_move));
            return RunTime { time: time.mul_f32(1.0 - for_move), is_whole };
        }
        let is_whole = !std::mem::replace(&mut self.has_run_this_turn, true);
        let share = match (*before.game.need(), next) {
            _ if !is_whole => 0.16,
            // In Old Maid, taking the card has had its part of the turn.
            (Need::Set { kind: SetKind::Pair, .. }, _) | (_, AfterMove::SameTurn) => 0.52,
            _ => 0.72,
        };
        let time = self.turn().mul_f32(share);
        RunTime { time, is_whole: is_whole && time >= A_WHOLE_RUN }
    }

    /// Takes time from the opening's. The number of runs to come is unknown, so each gets at most
    /// 1/`parts` of what is left.
    fn spend(&mut self, usual: Duration, parts: u32) -> Duration {
        let time = usual.min(self.opening_left / parts);
        self.opening_left -= time;
        time
    }

    /// The time for the move that has led to this view.
    pub fn move_time(&mut self, view: &View, next: AfterMove) -> MoveTime {
        self.has_run_this_turn &= next == AfterMove::SameTurn;
        let (turn, kept) = (self.turn(), self.kept_for_move.take());
        let Some((event, outcome)) = view.latest else {
            return MoveTime::travelling(Duration::ZERO);
        };
        let travel = kept.unwrap_or_else(|| match event {
            Event::Dealt => {
                self.opening_left = AN_OPENING;
                A_DEAL
            }
            Event::Answered { topic: Topic::Opener(_), .. } | Event::SetAside { .. } => {
                self.spend(Duration::from_millis(60), 4)
            }
            Event::Exchanged(_) | Event::Answered { .. } => AN_EXCHANGE,
            Event::Declined { .. } => Duration::ZERO,
            Event::Drew { .. } | Event::Chose { .. } | Event::Refilled => turn.mul_f32(0.13),
            Event::Opened(_) | Event::First(_) | Event::Took { .. } => turn.mul_f32(0.2),
            _ if next == AfterMove::SameTurn => turn.mul_f32(0.2),
            _ => turn.mul_f32(0.28),
        });
        let stay = match (*view.game.need(), outcome) {
            (Need::Over | Need::Deal { .. }, _) => AN_ENDING,
            (_, Some(Outcome::Trick { .. } | Outcome::Shed(_))) => A_TRICK,
            (Need::Take { .. }, _) => turn.mul_f32(0.15),
            _ => Duration::ZERO,
        };
        self.has_had_a_turn |= next == AfterMove::Person;
        if next == AfterMove::Person || matches!(view.game.need(), Need::Deal { .. }) {
            self.waited = Duration::ZERO;
        }
        MoveTime { whole: travel + stay, travel }
    }
}

/// The usual time for a run that comes before the first turn. `None` for any other.
fn opening_time(view: &View) -> Option<Duration> {
    let millis = match *view.game.need() {
        Need::Ask { topic: Topic::Opener(_), .. } => 450,
        Need::SetAside { .. } => 150,
        _ if is_opening_pair(view) => 110,
        _ => return None,
    };
    Some(Duration::from_millis(millis))
}

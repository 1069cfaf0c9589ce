//! How long each move and each run is shown for, at every pace but brisk.

use std::time::Duration;

use super::after_move::is_opening_pair;
use crate::games::{Event, Exchange, Need, Outcome, Topic};
use crate::play::View;

/// Words that go sooner than this cannot be read.
pub const A_GLANCE: Duration = Duration::from_millis(900);
const A_CARD: Duration = Duration::from_millis(500);
const MANY_CARDS: Duration = Duration::from_millis(1100);

/// How long the table shows a move, and the part of that in which its cards travel.
pub struct MoveTime {
    pub whole: Duration,
    pub travel: Duration,
}

impl MoveTime {
    pub fn travelling(time: Duration) -> Self {
        Self { whole: time, travel: time }
    }

    pub fn times(self, slowness: f32) -> Self {
        Self { whole: self.whole.mul_f32(slowness), travel: self.travel.mul_f32(slowness) }
    }

    /// After a move of so many cards. `least` leaves time to read about it.
    pub fn unhurried(view: &View, cards: usize, least: Duration) -> Self {
        let time = time_to_see(view).max(least);
        let travel = if cards > 8 { MANY_CARDS } else { A_CARD.min(time) };
        Self { whole: time.max(travel), travel }
    }
}

pub fn ends_turn(view: &View) -> bool {
    use Event::{First, Passed, Played, PlayedSet, Took};
    matches!(
        view.latest,
        Some((Played { .. } | PlayedSet { .. } | Passed { .. } | First(_) | Took { .. }, _))
    )
}

/// The part of a run's usual time that the coming run gets. A turn's later runs go faster.
pub fn share_of_time(view: &View) -> f32 {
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

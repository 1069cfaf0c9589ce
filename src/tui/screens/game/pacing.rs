//! Each pace as data: how it shows a protocol run, where, and by which clock.

use std::time::Duration;

use super::after_move::AfterMove;
use super::keyframe::{RunOnShow, RunState};
use super::timing::A_GLANCE;
use crate::config::Pace;
use crate::tui::stage::Detail;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum RunPlace {
    /// The full stage. It covers the table in a small window, and pushes it aside in a large one.
    Stage,
    /// A panel beside the table, which stays in view.
    Inset,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Clock {
    /// Each move has its own time, from `timing`. The move that ends a turn has at least this long.
    Unhurried(Duration),
    /// A whole turn has about a second, which `brisk_clock` shares out among its runs and moves.
    Brisk,
}

pub struct Pacing {
    /// How much of a run is shown. With `None`, only the move that it leads to is.
    pub detail: Option<Detail>,
    pub run_place: RunPlace,
    /// Old Maid opens with a run for each pair in each hand. If this is false, only the first is shown.
    pub shows_every_pair: bool,
    pub clock: Clock,
    /// What a person is told on changing to this pace.
    pub purpose: &'static str,
}

const STEP: Pacing = Pacing {
    detail: Some(Detail::Steps),
    run_place: RunPlace::Stage,
    shows_every_pair: true,
    clock: Clock::Unhurried(A_GLANCE),
    purpose: "Step: every step waits for a key, to study the protocol.",
};
const WATCH: Pacing = Pacing {
    detail: Some(Detail::Scenes),
    run_place: RunPlace::Stage,
    shows_every_pair: false,
    clock: Clock::Unhurried(A_GLANCE),
    purpose: "Watch: each virtual turn in five scenes, to follow the idea.",
};
const BRISK: Pacing = Pacing {
    detail: Some(Detail::Brisk),
    run_place: RunPlace::Inset,
    shows_every_pair: true,
    clock: Clock::Brisk,
    purpose: "Brisk: a turn in a second, to play with the protocol in sight.",
};
const QUICK: Pacing = Pacing {
    detail: None,
    run_place: RunPlace::Stage,
    shows_every_pair: false,
    clock: Clock::Unhurried(Duration::ZERO),
    purpose: "Quick: only the moves, for nothing but the game.",
};
/// A run that has no tour is not shown, since nothing has explained it yet.
const TOUR: Pacing = Pacing { detail: Some(Detail::Tour), shows_every_pair: true, ..WATCH };
const AFTER_TOUR: Pacing = Pacing { shows_every_pair: true, ..WATCH };

/// The brisk pace is too fast to learn from, so a newcomer is led to it through these states, in order.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Onboarding {
    /// The next virtual turn is shown as the tour, which explains it a page at a time.
    Tour,
    /// The tour is over, but its player may have more to do, such as to draw. That is watched.
    RestOfTourTurn,
    /// One more whole turn is shown at the watch pace.
    WatchedTurn,
    Done,
}

impl Onboarding {
    /// The state after a turn that was shown on the stage. Only the end of the tour leaves `Tour`.
    pub fn after_turn(self) -> Self {
        match self {
            Self::Tour => Self::Tour,
            Self::RestOfTourTurn => Self::WatchedTurn,
            Self::WatchedTurn | Self::Done => Self::Done,
        }
    }
}

impl Pacing {
    pub fn of(pace: Pace, onboarding: Onboarding) -> &'static Self {
        match (pace, onboarding) {
            (Pace::Step, _) => &STEP,
            (Pace::Quick, _) => &QUICK,
            (_, Onboarding::Tour) => &TOUR,
            (Pace::Watch, _) => &WATCH,
            (Pace::Brisk, Onboarding::RestOfTourTurn | Onboarding::WatchedTurn) => &AFTER_TOUR,
            (Pace::Brisk, Onboarding::Done) => &BRISK,
        }
    }

    /// What becomes of the run on show when a move has been made. With `None`, it is taken away.
    pub fn run_after_move(&self, run: &RunOnShow, next: AfterMove) -> Option<RunState> {
        // The pace may have been changed since the run was shown.
        if self.detail.is_none() || run.place() != self.run_place {
            return None;
        }
        match (self.run_place, run.state, next) {
            (_, RunState::Past, _) => Some(RunState::Past),
            (RunPlace::Inset, ..) => Some(RunState::Over),
            (RunPlace::Stage, _, AfterMove::Person) => None,
            (RunPlace::Stage, _, AfterMove::OpeningPair) if !self.shows_every_pair => None,
            (_, RunState::Over, _) | (.., AfterMove::NewTurn) => Some(RunState::Over),
            (.., AfterMove::SameTurn | AfterMove::OpeningPair) => Some(RunState::MidTurn),
        }
    }
}

//! What each pace shows.

use std::time::Duration;

use super::keyframe::{RunOnShow, RunState};
use super::next::Next;
use super::timing::A_GLANCE;
use crate::config::Pace;
use crate::tui::stage::Detail;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Clock {
    /// Each move has its own time, and the end of a turn at least this.
    Unhurried(Duration),
    /// A turn has a time, which its runs and moves share.
    Brisk,
}

pub struct Pacing {
    /// How a run is shown. With `None`, only its move is.
    pub detail: Option<Detail>,
    /// Otherwise the first of the runs that find the pairs of a deal stands for them all.
    pub shows_every_pair: bool,
    pub clock: Clock,
    /// What a person is told who changes to it.
    pub purpose: &'static str,
}

const STEP: Pacing = Pacing {
    detail: Some(Detail::Steps),
    shows_every_pair: true,
    clock: Clock::Unhurried(A_GLANCE),
    purpose: "Step: every step waits for a key, to study the protocol.",
};
const WATCH: Pacing = Pacing {
    detail: Some(Detail::Scenes),
    shows_every_pair: false,
    clock: Clock::Unhurried(A_GLANCE),
    purpose: "Watch: each virtual turn in five scenes, to follow the idea.",
};
const BRISK: Pacing = Pacing {
    detail: Some(Detail::Brisk),
    shows_every_pair: true,
    clock: Clock::Brisk,
    purpose: "Brisk: a turn in a second, to play with the protocol in sight.",
};
const QUICK: Pacing = Pacing {
    detail: None,
    shows_every_pair: false,
    clock: Clock::Unhurried(Duration::ZERO),
    purpose: "Quick: only the moves, for nothing but the game.",
};
/// A run that has no tour is not shown, since nothing has explained it yet.
const TOUR: Pacing = Pacing { detail: Some(Detail::Tour), shows_every_pair: true, ..WATCH };
const FIRST_WATCH: Pacing = Pacing { shows_every_pair: true, ..WATCH };

/// How far a newcomer has got on the way to the brisk pace.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Onboarding {
    Tour,
    /// The player of the tour may have more to do, such as to draw.
    RestOfTourTurn,
    WatchedTurn,
    Done,
}

impl Onboarding {
    /// Once a turn that was on the stage has ended.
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
            (Pace::Brisk, Onboarding::RestOfTourTurn | Onboarding::WatchedTurn) => &FIRST_WATCH,
            (Pace::Brisk, Onboarding::Done) => &BRISK,
        }
    }

    pub fn has_inset(&self) -> bool {
        self.detail == Some(Detail::Brisk)
    }

    /// What becomes of the run on the stage after a move. With `None`, the stage closes.
    pub fn stage_after(&self, run: &RunOnShow, next: Next) -> Option<RunState> {
        match (self.detail?, run.state, next) {
            (detail, ..) if (detail == Detail::Brisk) != (run.detail == Detail::Brisk) => None,
            (_, RunState::Past, _) => Some(RunState::Past),
            (Detail::Brisk, ..) => Some(RunState::Over),
            (.., Next::Person) => None,
            (.., Next::OpeningPair) if !self.shows_every_pair => None,
            (_, RunState::Over, _) | (.., Next::NewTurn) => Some(RunState::Over),
            (.., Next::SameTurn | Next::OpeningPair) => Some(RunState::MidTurn),
        }
    }
}

//! How a playback moves with time.

use std::time::Duration;

use super::{Animation, Playback};
use crate::config::Motion;
use crate::tui::motion::{TICK, Travel};
use crate::tui::stage::example::{MadeUpHand, WALK};
use crate::tui::stage::recording::Detail;
use crate::tui::stage::steps::{self, StepStop};

const A_STEP: Duration = Duration::from_millis(700);
pub(super) const A_SHUFFLE: Duration = Duration::from_millis(1100);
const READING_A_STEP: Duration = Duration::from_secs(4);
/// The part of a scene's time in which cards move. For the rest they lie still.
const MOVING: f32 = 0.85;

impl Playback {
    pub fn timeout(&self) -> Option<Duration> {
        if self.example() == Some(MadeUpHand::Walking) && self.example_walked() < Some(WALK) {
            return Some(TICK);
        }
        // A brisk run may pass a hundred stops in the time of a few pictures.
        let least = if self.detail == Detail::Brisk { TICK } else { Duration::ZERO };
        let stay = self.is_under_way().then_some(self.stay.max(least));
        if self.animation.is_some() { Some(stay.map_or(TICK, |stay| stay.min(TICK))) } else { stay }
    }

    /// Says whether the run has just played to its end.
    pub fn pass(&mut self, mut time: Duration) -> bool {
        self.time_on_page = self.time_on_page.saturating_add(time);
        loop {
            self.animation.take_if(|animation| !animation.travel.pass(time));
            let over = time.checked_sub(self.stay).filter(|_| self.is_under_way());
            self.stay = self.stay.saturating_sub(time);
            let Some(over) = over else { return false };
            match self.next(self.goal() > self.done).filter(|_| self.goal() != self.done) {
                Some(next) => self.go(next),
                None => return std::mem::take(&mut self.is_playing),
            }
            time = over;
        }
    }

    fn is_under_way(&self) -> bool {
        self.is_playing || self.goal() != self.done
    }

    /// Where it is heading by itself.
    pub(super) fn goal(&self) -> usize {
        match self.recording.outline(self.detail) {
            Some(tour) if self.detail == Detail::Tour => tour.end_of(self.page),
            _ if self.is_playing => self.recording.frames.len(),
            _ => self.done,
        }
    }

    pub(super) fn step_stops(&self) -> Vec<StepStop> {
        match self.keeps_to_main_steps {
            true => steps::main_halts(&self.recording.frames, &self.main_steps),
            false => steps::step_stops(&self.recording.frames, self.opened.as_ref()),
        }
    }

    pub(super) fn next(&self, forwards: bool) -> Option<usize> {
        let mut stops = match self.recording.outline(self.detail) {
            Some(outline) => {
                [0].into_iter().chain(outline.stops.iter().map(|it| it.done)).collect()
            }
            None => {
                self.step_stops().iter().map(|step_stop| step_stop.done).collect::<Vec<usize>>()
            }
        }
        .into_iter();
        if forwards { stops.find(|&it| it > self.done) } else { stops.rfind(|&it| it < self.done) }
    }

    /// Sends the cards to another moment, in one beat.
    pub(super) fn go(&mut self, target: usize) {
        let (earlier, later) = (self.done.min(target), self.done.max(target));
        let mut moves = self.recording.moves(earlier, later);
        let stop = self
            .recording
            .outline(self.detail)
            .and_then(|it| it.stops.iter().find(|stop| stop.done == later));
        moves.retain(|it| it.mixed.is_none() || stop.is_none_or(|stop| !stop.is_sweep));
        let slowness = self.speed.slowness();
        let length;
        (self.stay, length) = match stop.map(|stop| stop.time.mul_f32(slowness * self.share)) {
            Some(time) => (time, time.mul_f32(MOVING)),
            None if moves.iter().any(|it| it.mixed.is_some()) => {
                (READING_A_STEP.mul_f32(slowness), A_SHUFFLE)
            }
            None => (READING_A_STEP.mul_f32(slowness), A_STEP),
        };
        match &mut self.animation {
            Some(animation) if (animation.earlier, animation.later) == (earlier, later) => {
                animation.travel.turn_round()
            }
            _ => {
                let travel = Travel::new(moves, length);
                let travel = if target < self.done { travel.backwards() } else { travel };
                let is_seen = self.motion == Motion::Full && earlier < later;
                self.animation = is_seen.then_some(Animation { earlier, later, travel });
            }
        }
        self.done = target;
    }

    pub(super) fn jump(&mut self, target: usize) {
        (self.done, self.animation, self.stay) = (target, None, Duration::ZERO);
    }
}

//! A place in a recording.

mod clock;
mod keys;

use std::ops::Range;
use std::rc::Rc;
use std::time::Duration;

use super::recording::{Detail, Moment, Recording};
use super::speed::Speed;
use super::steps::{self, StepList};
use crate::config::Motion;
use crate::tui::motion::{Spread, Travel};
use crate::tui::widgets::Canvas;

/// Cards on their way between two moments.
struct Beat {
    earlier: usize,
    later: usize,
    travel: Travel,
}

pub struct Playback {
    pub recording: Rc<Recording>,
    detail: Detail,
    /// How many steps have been taken, once the cards have arrived.
    done: usize,
    beat: Option<Beat>,
    /// How long until it goes on by itself.
    stay: Duration,
    is_playing: bool,
    /// The page of the tour.
    page: usize,
    /// The repeated round that is being shown in full.
    opened: Option<Range<usize>>,
    pub speed: Speed,
    /// The part of the usual time that this run gets.
    pub share: f32,
    motion: Motion,
}

impl Playback {
    /// At the start. Scenes play by themselves, and the first step is taken at once.
    pub fn new(recording: Rc<Recording>, detail: Detail, motion: Motion) -> Self {
        let mut playback = Self {
            recording,
            detail,
            done: 0,
            beat: None,
            stay: Duration::ZERO,
            is_playing: false,
            page: 0,
            opened: None,
            speed: Speed::default(),
            share: 1.0,
            motion,
        };
        playback.show(detail);
        playback
    }

    /// Changes the detail, and goes on from the same place. A run with no scenes plays its steps.
    pub fn show(&mut self, detail: Detail) {
        self.detail = if self.recording.outline(detail).is_some() { detail } else { Detail::Steps };
        (self.is_playing, self.stay, self.beat) = (detail == Detail::Scenes, Duration::ZERO, None);
        if self.detail == Detail::Steps {
            self.open_round_at(self.done);
            if self.done == 0 {
                self.go(1);
            }
        }
    }

    fn open_round_at(&mut self, done: usize) {
        let round = done.checked_sub(1).and_then(|at| steps::round_of(&self.recording.frames, at));
        self.opened = round.filter(|round| round.end != done);
    }

    /// Another run of the same protocol, at the same step.
    pub fn swap(&mut self, recording: Rc<Recording>) {
        self.done = self.done.min(recording.frames.len());
        (self.recording, self.beat, self.is_playing) = (recording, None, false);
    }

    pub fn skip_to_end(&mut self) {
        self.jump(self.recording.frames.len());
    }

    pub fn restart(&mut self) {
        self.done = 0;
        self.show(self.detail);
    }

    pub fn moment(&self) -> Moment<'_> {
        Moment { recording: &self.recording, detail: self.detail, done: self.done }
    }

    /// The frame whose words go with this moment. A round that was passed over has its first's.
    pub(super) fn told_by(&self) -> usize {
        let halt = self.halts().into_iter().find(|halt| halt.done >= self.done);
        halt.map_or(0, |halt| halt.told_by)
    }

    pub fn step_list(&self) -> StepList<'_> {
        StepList { moment: self.moment(), halts: self.halts() }
    }

    pub fn page(&self) -> usize {
        self.page
    }

    pub fn is_at_end(&self) -> bool {
        self.done == self.recording.frames.len()
    }

    pub fn is_playing(&self) -> bool {
        self.is_playing
    }

    /// Draws the cards wherever they have got to. `picture` draws a moment's ground, and lays them.
    pub fn draw(&self, canvas: &mut Canvas, picture: impl Fn(&mut Canvas, Moment) -> Spread) {
        let at = |done: usize| Moment { done, ..self.moment() };
        match &self.beat {
            Some(Beat { earlier, later, travel }) => {
                travel.draw(canvas, |it| picture(it, at(*earlier)), |it| picture(it, at(*later)));
            }
            None => picture(canvas, self.moment()).paint(canvas),
        }
    }
}

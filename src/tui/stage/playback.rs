//! A place in a film, and the keys and the clock that move it.

use std::rc::Rc;
use std::time::Duration;

use super::{Film, timing};
use crate::table::{Fault, Frame};
use crate::tui::input::{Command, Key};
use crate::tui::screens::screen::TICK;

/// The longest that a shuffle or a rearrangement is animated.
const MOTION: Duration = Duration::from_millis(600);
const INNERMOST: usize = 2;

pub struct Playback {
    pub film: Rc<Film>,
    pub at: usize,
    /// Steps that lie deeper than this are passed over.
    depth: usize,
    /// How long this frame has been up. A frame reached backwards starts with its motion over.
    shown: Duration,
    /// How long each frame stays, while the film plays by itself.
    schedule: Option<Vec<Duration>>,
    pub speed: timing::Speed,
    /// The part of the usual time that this run gets.
    share: f32,
}

impl Playback {
    pub fn paused(film: Rc<Film>) -> Self {
        let speed = timing::Speed::default();
        Self {
            film,
            at: 0,
            depth: INNERMOST,
            shown: Duration::ZERO,
            schedule: None,
            speed,
            share: 1.0,
        }
    }

    pub fn set_timing(&mut self, speed: timing::Speed, share: f32) {
        (self.speed, self.share) = (speed, share);
    }

    /// Another run of the same protocol, at the same step.
    pub fn swap_film(&mut self, film: Rc<Film>) {
        self.at = self.at.min(film.frames.len() - 1);
        (self.film, self.schedule) = (film, None);
    }

    pub fn frame(&self) -> &Frame {
        &self.film.frames[self.at]
    }

    pub fn before(&self) -> Option<&Frame> {
        self.film.frames.get(self.at.checked_sub(1)?)
    }

    pub fn is_at_end(&self) -> bool {
        self.at + 1 == self.film.frames.len()
    }

    pub fn is_playing(&self) -> bool {
        self.schedule.is_some()
    }

    pub fn play(&mut self, playing: bool) {
        self.schedule = playing.then(|| timing::schedule(&self.film, self.speed, self.share));
    }

    /// How far the cards have got, from 0 to 1, while they are moving.
    pub fn motion(&self) -> Option<f32> {
        let frame = self.frame();
        let shuffles = frame.shuffled.is_some() && frame.fault != Some(Fault::LeftOut);
        let length = self.schedule.as_ref().map_or(MOTION, |stays| stays[self.at].min(MOTION));
        let moving = (shuffles || self.film.order(frame).is_some()) && self.shown < length;
        moving.then(|| self.shown.as_secs_f32() / length.as_secs_f32())
    }

    pub fn patience(&self) -> Option<Duration> {
        let rest = self.schedule.as_ref().map(|stays| stays[self.at].saturating_sub(self.shown));
        if self.motion().is_some() { Some(TICK) } else { rest.map(|rest| rest.max(TICK)) }
    }

    /// Says whether the film has just played to its end.
    pub fn pass(&mut self, time: Duration) -> bool {
        self.shown = self.shown.saturating_add(time);
        while let Some(stay) = self.schedule.as_ref().map(|stays| stays[self.at])
            && self.shown >= stay
        {
            if self.is_at_end() {
                self.schedule = None;
                return true;
            }
            (self.at, self.shown) = (self.at + 1, self.shown - stay);
        }
        false
    }

    /// Says whether the key asked for the step after the last.
    pub fn press(&mut self, key: Key) -> bool {
        let (at, frames) = (self.at, &self.film.frames);
        let depth_of = |index: usize| frames[index].step.depth();
        let (mut later, mut earlier) = (at + 1..frames.len(), (0..at).rev());
        let target = match key {
            Key::Right if self.is_at_end() => return true,
            Key::Right => later.find(|&next| depth_of(next) <= self.depth.max(depth_of(at))),
            Key::Left => earlier.find(|&next| depth_of(next) <= self.depth.max(depth_of(at))),
            Key::Down => {
                self.depth = INNERMOST;
                let enters = |&next: &usize| next > 0 && depth_of(next) > depth_of(next - 1);
                later.find(enters).or_else(|| earlier.find(enters))
            }
            Key::Up => {
                let outermost = (0..frames.len()).map(depth_of).min().unwrap_or(0);
                self.depth = depth_of(at).saturating_sub(1).max(outermost);
                later.find(|&next| depth_of(next) < depth_of(at))
            }
            Key::Home => Some(0),
            Key::End => Some(frames.len() - 1),
            Key::Space => {
                self.shown = self.shown.min(MOTION);
                self.play(!self.is_playing());
                return false;
            }
            Key::Char(sign @ ('+' | '-')) => {
                self.speed = self.speed.changed(sign == '+');
                self.shown = self.shown.min(MOTION);
                self.play(self.is_playing());
                return false;
            }
            _ => return false,
        };
        self.schedule = None;
        if let Some(target) = target {
            (self.at, self.shown) = (target, if target > at { Duration::ZERO } else { MOTION });
        }
        false
    }

    pub fn commands(&self) -> [Command; 5] {
        let nested =
            self.film.frames.iter().any(|it| it.step.depth() != self.film.last().step.depth());
        [
            Command::new("←→", "step", "one step back or on"),
            Command::new(
                "↓↑",
                if nested { "in/out" } else { "" },
                "into or out of a lottery or AND",
            ),
            Command::new(
                "space",
                if self.is_playing() { "pause" } else { "play" },
                "play or pause",
            ),
            Command::new("+-", "speed", "play faster or slower"),
            Command::unlisted("home", "the first step (end: the last)"),
        ]
    }
}

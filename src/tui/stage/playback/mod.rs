//! Plays a recording back: where it has got to, and how it goes on by time or by keys.

mod clock;
mod keys;

use std::ops::Range;
use std::rc::Rc;
use std::time::Duration;

use super::example::{MadeUpHand, WALK};
use super::outline::Stop;
use super::recording::{Detail, Moment, Recording};
use super::speed::Speed;
use super::steps::{self, StepList};
use crate::config::Motion;
use crate::table::Zone;
use crate::tui::motion::{Spread, Travel};
use crate::tui::widgets::Canvas;

/// Cards on their way between two moments.
struct Animation {
    earlier: usize,
    later: usize,
    travel: Travel,
}

pub struct Playback {
    pub recording: Rc<Recording>,
    detail: Detail,
    /// How many steps have been taken, once the cards have arrived.
    done: usize,
    animation: Option<Animation>,
    /// How long until it goes on by itself.
    stay: Duration,
    is_playing: bool,
    /// The page of the tour.
    page: usize,
    time_on_page: Duration,
    /// The repeated round that is being shown in full.
    opened: Option<Range<usize>>,
    /// The steps that a lesson is about, if it is not about all of them.
    main_steps: Vec<String>,
    keeps_to_main_steps: bool,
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
            animation: None,
            stay: Duration::ZERO,
            is_playing: false,
            page: 0,
            time_on_page: Duration::ZERO,
            opened: None,
            main_steps: Vec::new(),
            keeps_to_main_steps: false,
            speed: Speed::default(),
            share: 1.0,
            motion,
        };
        playback.show(detail);
        playback
    }

    /// It stops only at these steps, until the others are asked for. With none, it stops at all.
    pub fn keeping_to(self, main_steps: Vec<String>) -> Self {
        Self { keeps_to_main_steps: !main_steps.is_empty(), main_steps, ..self }
    }

    /// A playback that takes `time` in all. Unless it is to be `whole`, it skips the steps that
    /// show the game's cards face up, since their colours must not flash by in quick succession.
    pub fn brisk(recording: Rc<Recording>, time: Duration, whole: bool, motion: Motion) -> Self {
        let mut playback = Self::new(Rc::clone(&recording), Detail::Brisk, motion);
        let stops = recording.outline(Detail::Brisk).map_or(&[][..], |it| &it.stops);
        let shows_cards = |stop: &Stop| {
            recording.frames[stop.done - 1].zone(Zone::Matrix).at(0, 0).face().is_some()
        };
        let last_in_colour = stops.iter().rposition(shows_cards).filter(|_| !whole);
        let stops = &stops[last_in_colour.map_or(0, |at| at + 1)..];
        if let Some(first) = stops.first() {
            playback.share = time.div_duration_f32(stops.iter().map(|stop| stop.time).sum());
            playback.jump(first.done);
            playback.stay = first.time.mul_f32(playback.share);
        }
        playback
    }

    /// The scenes, standing still at the first that has got as far as `done`.
    pub fn paused_at(recording: Rc<Recording>, done: usize, motion: Motion) -> Self {
        let mut playback = Self::new(recording, Detail::Scenes, motion);
        playback.jump(done.saturating_sub(1));
        playback.jump(playback.next(true).unwrap_or(done));
        Self { is_playing: false, ..playback }
    }

    /// Changes the detail, and goes on from the same place. A run with no scenes plays its steps.
    pub fn show(&mut self, detail: Detail) {
        self.detail = if self.recording.outline(detail).is_some() { detail } else { Detail::Steps };
        self.is_playing = matches!(detail, Detail::Scenes | Detail::Brisk);
        (self.stay, self.animation) = (Duration::ZERO, None);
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
        (self.recording, self.animation, self.is_playing) = (recording, None, false);
    }

    pub fn skip_to_end(&mut self) {
        // The brisk pace ends before the cards go home, so that its matrix stays in sight.
        let brisk = self.recording.outline(self.detail).filter(|_| self.detail == Detail::Brisk);
        self.jump(brisk.map_or(self.recording.frames.len(), |it| it.end_of(usize::MAX)));
    }

    pub fn restart(&mut self) {
        self.done = 0;
        self.show(self.detail);
    }

    pub fn moment(&self) -> Moment<'_> {
        Moment { recording: &self.recording, detail: self.detail, done: self.done }
    }

    /// The frame whose words go with this moment. For a loop's round that was skipped, that is the
    /// round's first.
    pub(super) fn told_by(&self) -> usize {
        let step_stop = self.step_stops().into_iter().find(|step_stop| step_stop.done >= self.done);
        step_stop.map_or(0, |step_stop| step_stop.told_by)
    }

    pub fn step_list(&self) -> StepList<'_> {
        StepList { moment: self.moment(), step_stops: self.step_stops() }
    }

    pub fn page(&self) -> usize {
        self.page
    }

    fn example(&self) -> Option<MadeUpHand> {
        let tour = self.recording.outline(self.detail).filter(|_| self.detail == Detail::Tour)?;
        tour.examples[self.page]
    }

    /// On a page that shows the made-up hand, how long the token has been walking along it.
    pub fn example_walked(&self) -> Option<Duration> {
        Some(match (self.example()?, self.motion) {
            (MadeUpHand::Waiting, _) => Duration::ZERO,
            (MadeUpHand::Walking, Motion::Off) => WALK,
            (MadeUpHand::Walking, Motion::Full) => self.time_on_page.min(WALK),
        })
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
        match &self.animation {
            Some(Animation { earlier, later, travel }) => {
                travel.draw(canvas, |it| picture(it, at(*earlier)), |it| picture(it, at(*later)));
            }
            None => picture(canvas, self.moment()).paint(canvas),
        }
    }
}

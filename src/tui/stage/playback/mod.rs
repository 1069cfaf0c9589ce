//! A place in a recording, and the keys and the clock that move it.

use std::ops::Range;
use std::rc::Rc;
use std::time::Duration;

use super::recording::{Detail, Moment, Recording};
use super::speed::Speed;
use super::steps::{self, Halt, StepList};
use crate::config::Motion;
use crate::tui::input::{Command, Key};
use crate::tui::motion::{Spread, TICK, Travel};
use crate::tui::widgets::Canvas;

const A_STEP: Duration = Duration::from_millis(700);
const A_SHUFFLE: Duration = Duration::from_millis(1100);
const READING_A_STEP: Duration = Duration::from_secs(4);
/// The part of a scene's time in which cards move. For the rest they lie still.
const MOVING: f32 = 0.85;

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

/// The clock.
impl Playback {
    pub fn patience(&self) -> Option<Duration> {
        let stay = self.is_under_way().then_some(self.stay);
        if self.beat.is_some() { Some(stay.map_or(TICK, |stay| stay.min(TICK))) } else { stay }
    }

    /// Says whether the run has just played to its end.
    pub fn pass(&mut self, mut time: Duration) -> bool {
        loop {
            self.beat.take_if(|beat| !beat.travel.pass(time));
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
    fn goal(&self) -> usize {
        match self.recording.outline(self.detail) {
            Some(tour) if self.detail == Detail::Tour => tour.end_of(self.page),
            _ if self.is_playing => self.recording.frames.len(),
            _ => self.done,
        }
    }

    fn halts(&self) -> Vec<Halt> {
        steps::halts(&self.recording.frames, self.opened.as_ref())
    }

    fn next(&self, forwards: bool) -> Option<usize> {
        let mut stops = match self.recording.outline(self.detail) {
            Some(outline) => {
                [0].into_iter().chain(outline.stops.iter().map(|it| it.done)).collect()
            }
            None => self.halts().iter().map(|halt| halt.done).collect::<Vec<usize>>(),
        }
        .into_iter();
        if forwards { stops.find(|&it| it > self.done) } else { stops.rfind(|&it| it < self.done) }
    }

    /// Sends the cards to another moment, in one beat.
    fn go(&mut self, target: usize) {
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
        match &mut self.beat {
            Some(beat) if (beat.earlier, beat.later) == (earlier, later) => {
                beat.travel.turn_round()
            }
            _ => {
                let travel = Travel::new(moves, length);
                let travel = if target < self.done { travel.backwards() } else { travel };
                let is_seen = self.motion == Motion::Full && earlier < later;
                self.beat = is_seen.then_some(Beat { earlier, later, travel });
            }
        }
        self.done = target;
    }

    fn jump(&mut self, target: usize) {
        (self.done, self.beat, self.stay) = (target, None, Duration::ZERO);
    }
}

/// The keys.
impl Playback {
    /// Says whether the key asked for what comes after the end.
    pub fn press(&mut self, key: Key) -> bool {
        match key {
            _ if self.detail == Detail::Tour => return self.turn_page(key),
            Key::Space => {
                self.is_playing ^= true;
                self.stay =
                    if self.beat.is_some() { self.stay.min(A_SHUFFLE) } else { Duration::ZERO };
            }
            Key::Faster | Key::Slower => self.speed = self.speed.changed(key == Key::Faster),
            Key::Left | Key::Right | Key::Enter | Key::Up | Key::Down | Key::Home | Key::End => {
                if self.detail != Detail::Steps {
                    self.show(Detail::Steps);
                }
                self.is_playing = false;
                return self.step(key);
            }
            _ => {}
        }
        false
    }

    fn turn_page(&mut self, key: Key) -> bool {
        let pages = self.recording.outline(Detail::Tour).map_or(0, |tour| tour.scenes.len());
        let page = match key {
            Key::Right | Key::Enter | Key::Space if self.page + 1 == pages => return true,
            Key::Right | Key::Enter | Key::Space => self.page + 1,
            Key::Left | Key::PreviousPage => self.page.saturating_sub(1),
            _ => return false,
        };
        self.jump(self.goal());
        self.page = page;
        self.pass(Duration::ZERO);
        false
    }

    fn step(&mut self, key: Key) -> bool {
        let recording = Rc::clone(&self.recording);
        let (frames, at) = (&recording.frames, self.done - 1);
        let depth = |index: usize| frames[index].step.depth();
        let target = match key {
            Key::Home | Key::End => {
                self.jump(if key == Key::Home { 1 } else { frames.len() });
                None
            }
            Key::Down => {
                let enters = |&index: &usize| index > 0 && depth(index) > depth(index - 1);
                let here =
                    steps::round_of(frames, at).filter(|it| Some(it) != self.opened.as_ref());
                let inside = here.map(|mut round| round.clone().find(enters).or(round.next()));
                let further =
                    || (at + 1..frames.len()).find(enters).or_else(|| (0..at).rfind(enters));
                inside.unwrap_or_else(further).map(|index| index + 1)
            }
            Key::Up => (at + 1..frames.len())
                .find(|&index| depth(index) < depth(at))
                .map(|index| index + 1),
            Key::Left => self.next(false),
            _ if self.is_at_end() => return true,
            _ => self.next(true),
        };
        if let Some(target) = target {
            if key == Key::Down {
                self.opened = steps::round_of(frames, target - 1);
                // What is opened is seen from its beginning.
                self.jump(target - 1);
            }
            self.go(target);
        }
        false
    }

    fn open_round_at(&mut self, done: usize) {
        let round = done.checked_sub(1).and_then(|at| steps::round_of(&self.recording.frames, at));
        self.opened = round.filter(|round| round.end != done);
    }

    pub fn commands(&self) -> Vec<Command> {
        let frames = &self.recording.frames;
        let is_nested = frames.iter().any(|it| it.step.depth() != frames[0].step.depth());
        let play = if self.is_playing { "pause" } else { "play" };
        let (play, speed) =
            (Command::new(&[Key::Space], play, "play or pause"), "play faster or slower");
        match self.detail {
            Detail::Tour => vec![
                Command::new(&[Key::Enter], "next", "the next page of the tour"),
                Command::new(&[Key::Left], "back", "the page before").listed_if(self.page > 0),
            ],
            Detail::Scenes => vec![
                play,
                Command::new(&[Key::Left, Key::Right], "steps", "stop, and go through every step"),
                Command::new(&[Key::Faster, Key::Slower], "speed", speed),
            ],
            Detail::Steps => vec![
                Command::new(
                    &[Key::Left, Key::Right],
                    "step",
                    "one step back or on (<confirm>: on)",
                ),
                Command::new(&[Key::Down, Key::Up], "in/out", "open an AND, or leave it")
                    .listed_if(is_nested),
                play,
                Command::unlisted(&[Key::Faster, Key::Slower], speed),
                Command::unlisted(&[Key::Home], "the first step (<last>: the last)"),
            ],
        }
    }
}

//! What the keys do to a playback.

use std::rc::Rc;
use std::time::Duration;

use super::Playback;
use super::clock::A_SHUFFLE;
use crate::tui::input::{Command, Key};
use crate::tui::stage::recording::Detail;
use crate::tui::stage::steps;

impl Playback {
    /// Says whether the key asked for what comes after the end.
    pub fn press(&mut self, key: Key) -> bool {
        match key {
            _ if self.detail == Detail::Tour => return self.turn_page(key),
            Key::Space => {
                self.is_playing ^= true;
                self.stay = if self.animation.is_some() {
                    self.stay.min(A_SHUFFLE)
                } else {
                    Duration::ZERO
                };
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
        (self.page, self.time_on_page) = (page, Duration::ZERO);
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
            Key::Down if self.keeps_to_main_steps => {
                self.keeps_to_main_steps = false;
                self.open_round_at(self.done);
                None
            }
            Key::Up if !self.main_steps.is_empty() => {
                self.keeps_to_main_steps = true;
                self.step_stops()
                    .iter()
                    .map(|step_stop| step_stop.done)
                    .find(|&done| done >= self.done)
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

    pub fn commands(&self) -> Vec<Command> {
        let frames = &self.recording.frames;
        let is_nested = frames.iter().any(|it| it.step.depth() != frames[0].step.depth());
        let play = if self.is_playing { "pause" } else { "play" };
        let (play, speed) =
            (Command::new(&[Key::Space], play, "play or pause"), "play faster or slower");
        let detail = match (self.keeps_to_main_steps, self.main_steps.is_empty()) {
            (true, _) => Command::new(&[Key::Down], "all steps", "stop at every step"),
            (_, false) => Command::new(&[Key::Up], "main steps", "stop at the main steps only"),
            _ => Command::new(&[Key::Down, Key::Up], "detail", "open an AND, or leave it")
                .listed_if(is_nested),
        };
        match self.detail {
            Detail::Tour => vec![
                Command::new(&[Key::Enter], "next", "the next page of the tour"),
                Command::new(&[Key::Left], "back", "the page before").listed_if(self.page > 0),
            ],
            Detail::Brisk => Vec::new(),
            Detail::Scenes => vec![
                play,
                Command::new(&[Key::Left, Key::Right], "steps", "stop, and take every step"),
                Command::new(&[Key::Faster, Key::Slower], "speed", speed),
            ],
            Detail::Steps => vec![
                Command::new(
                    &[Key::Left, Key::Right],
                    "step",
                    "one step back or on (<confirm>: on)",
                ),
                detail,
                play,
                Command::unlisted(&[Key::Faster, Key::Slower], speed),
                Command::unlisted(&[Key::Home], "the first step (<last>: the last)"),
            ],
        }
    }
}

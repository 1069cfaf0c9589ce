//! How long each step stays when a run plays by itself.

use std::collections::HashMap;
use std::time::Duration;

use super::Film;
use crate::table::Frame;

/// Seconds for a whole selection. With the pause on the table, the usual turn takes about four.
const SECONDS: [f32; 5] = [0.85, 1.7, 3.3, 7.0, 15.0];
const USUAL: usize = 2;
const READING_A_STEP: Duration = Duration::from_secs(4);
/// A run of this weight or less is not stretched to fill the time.
const WEIGHT_OF_A_SELECTION: f32 = 30.0;

/// An index into `SECONDS`. One past it, every step stays long enough to read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Speed(usize);

impl Default for Speed {
    fn default() -> Self {
        Self(USUAL)
    }
}

impl Speed {
    pub const READING: Self = Self(SECONDS.len());

    pub fn changed(self, faster: bool) -> Self {
        Self(if faster { self.0.saturating_sub(1) } else { (self.0 + 1).min(SECONDS.len()) })
    }

    pub fn label(self) -> &'static str {
        ["4×", "2×", "1×", "1/2×", "1/4×", "reading"][self.0]
    }
}

pub fn schedule(film: &Film, speed: Speed, share: f32) -> Vec<Duration> {
    let Some(seconds) = SECONDS.get(speed.0) else {
        return vec![READING_A_STEP; film.frames.len()];
    };
    let mut repeats: HashMap<&str, f32> = HashMap::new();
    film.frames.iter().for_each(|frame| *repeats.entry(frame.step.name).or_default() += 1.0);
    // A loop takes the same time however often it goes round.
    let weight = |frame: &Frame| weight(frame, speed) / (repeats[frame.step.name] / 5.0).max(1.0);
    let whole = film.frames.iter().map(weight).sum::<f32>().max(WEIGHT_OF_A_SELECTION);
    let stay = |frame: &Frame| Duration::from_secs_f32(seconds * share * weight(frame) / whole);
    film.frames.iter().map(stay).collect()
}

fn weight(frame: &Frame, speed: Speed) -> f32 {
    match (frame.step.protocol(), frame.step.name) {
        // At full speed these would only flash by.
        ("and", _) | (_, "select.12") if speed.0 <= USUAL => 0.0,
        ("cleanup", _) if speed.0 <= USUAL && frame.shuffled.is_none() => 0.0,
        (_, "result") => 3.5,
        _ if frame.shuffled.is_some() || !frame.turned.is_empty() => 2.0,
        (_, "select.6") => 2.5,
        _ => 0.6,
    }
}

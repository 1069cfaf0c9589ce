//! A run told in a few scenes, for the paces and the tour. The scenes are in assets/scenes.ron.

use std::collections::HashMap;
use std::sync::LazyLock;
use std::time::Duration;

use serde::Deserialize;

use super::example::MadeUpHand;
use crate::cards::Pack;
use crate::protocol::narration::{Narration, Narrator};
use crate::table::Frame;
use crate::tui::widgets::shortened;

/// A longer name would push a scene's sentence off its line.
const LONGEST_WHOSE: u16 = 12;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct OutlineSpec {
    /// The step that the runs which this is for begin with.
    first: String,
    /// For each of the brisk pace's five dots, the steps whose results are shown, each with its
    /// share of the time.
    brisk: Vec<HashMap<String, f32>>,
    scenes: Vec<SceneSpec>,
    #[serde(default)]
    tour: Vec<SceneSpec>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SceneSpec {
    /// The steps whose results are shown, each with its seconds. A loop's rounds share them.
    #[serde(default)]
    shows: HashMap<String, f32>,
    /// The same, but any shuffle on the way there is not animated.
    #[serde(default)]
    sweeps: HashMap<String, f32>,
    /// What is shown in place of the run.
    #[serde(default)]
    example: Option<MadeUpHand>,
    /// The first text whose conditions all hold is used.
    says: Vec<(String, Narration)>,
}

static SPECS: LazyLock<Vec<OutlineSpec>> = LazyLock::new(|| {
    ron::from_str(include_str!("../../../assets/scenes.ron"))
        .expect("the tests watch every protocol")
});

pub struct Stop {
    /// How many steps have been taken there.
    pub done: usize,
    pub scene: usize,
    /// The time to get there from the stop before, and to take it in.
    pub time: Duration,
    pub is_sweep: bool,
}

#[derive(Default)]
pub struct Outline {
    pub stops: Vec<Stop>,
    pub scenes: Vec<Narration>,
    /// For each scene.
    pub examples: Vec<Option<MadeUpHand>>,
}

impl Outline {
    /// For the watch pace, the tour and the brisk pace.
    pub fn all(narrator: &Narrator, frames: &[Frame], tiers: &[usize], pack: Pack) -> [Self; 3] {
        let Some(written) = SPECS.iter().find(|it| frames[0].step.name == it.first.as_str()) else {
            return Default::default();
        };
        let whose =
            narrator.whose.strip_suffix("'s").map(|name| shortened(name, LONGEST_WHOSE - 2) + "'s");
        let narrator =
            Narrator { whose: whose.unwrap_or(narrator.whose.clone()), ..narrator.clone() };
        let mut facts: Vec<&str> = frames.iter().map(|frame| frame.step.protocol()).collect();
        facts.extend(tiers.iter().any(|&pairs| pairs > 1).then_some("weights"));
        facts.extend((pack == Pack::Uno).then_some("uno"));
        facts.dedup();
        let keys: Vec<String> = frames.iter().map(|frame| frame.step.key()).collect();
        let told = |scenes: &[SceneSpec]| Self::told(scenes, &narrator, frames, &keys, &facts);
        [told(&written.scenes), told(&written.tour), Self::brisk(&written.brisk, &keys)]
    }

    /// The brisk outline has no words, and animates no shuffle: at this speed one would only
    /// flicker.
    fn brisk(dots: &[HashMap<String, f32>], keys: &[String]) -> Self {
        let stop = |(index, key): (usize, &String)| {
            let (scene, share) =
                dots.iter().enumerate().find_map(|(at, it)| Some((at, it.get(key)?)))?;
            let rounds = keys.iter().filter(|other| *other == key).count();
            let time = Duration::from_secs_f32(share / rounds as f32);
            Some(Stop { done: index + 1, scene, time, is_sweep: true })
        };
        Self { stops: keys.iter().enumerate().filter_map(stop).collect(), ..Self::default() }
    }

    fn told(
        scenes: &[SceneSpec],
        narrator: &Narrator,
        frames: &[Frame],
        keys: &[String],
        facts: &[&str],
    ) -> Self {
        let mut outline = Self::default();
        for scene in scenes {
            let first = outline.stops.last().map_or(0, |stop| stop.done);
            for (index, key) in keys.iter().enumerate().skip(first) {
                if let Some(seconds) = scene.shows.get(key).or(scene.sweeps.get(key)) {
                    let rounds = keys.iter().filter(|other| *other == key).count();
                    outline.stops.push(Stop {
                        done: index + 1,
                        scene: outline.scenes.len(),
                        time: Duration::from_secs_f32(seconds / rounds as f32),
                        is_sweep: scene.sweeps.contains_key(key),
                    });
                }
            }
            let last = outline.stops.last().map_or(0, |stop| stop.done);
            let frame = &frames[last.saturating_sub(1)];
            let holds = |fact: &str| {
                facts.contains(&fact) || narrator.conditions(frame).any(|it| it == fact)
            };
            let text = scene.says.iter().find(|(when, _)| when.split_whitespace().all(holds));
            let has_picture = last > first || scene.example.is_some() || outline.scenes.is_empty();
            match text.filter(|_| has_picture) {
                Some((_, text)) => {
                    outline.scenes.push(narrator.fill_in(text, frame));
                    outline.examples.push(scene.example);
                }
                None => outline.stops.retain(|stop| stop.done <= first),
            }
        }
        outline
    }

    /// The scene that a moment belongs to.
    pub fn scene_at(&self, done: usize) -> usize {
        let stop = self.stops.iter().find(|stop| stop.done >= done).or(self.stops.last());
        stop.map_or(0, |stop| stop.scene)
    }

    /// How many steps have been taken when a scene ends.
    pub fn end_of(&self, scene: usize) -> usize {
        self.stops.iter().rfind(|stop| stop.scene <= scene).map_or(0, |stop| stop.done)
    }
}

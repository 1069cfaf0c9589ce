//! The rules in force: a preset, and switches set on top of it.

use super::Length;
use crate::text::{find_keyword, keywords};

keywords! {
    pub(crate) enum Preset {
        #[default]
        Paper = "paper",
        Standard = "standard",
    }
}

/// A house rule: one rule that can be changed. Its first value, 0, is the paper's, and is also what
/// a save from before the switch existed gets. docs/maintainer/adding-a-game.md says how to add one.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Switch {
    /// Unique among all games, and stored in configs and saves.
    pub key: &'static str,
    pub label: &'static str,
    pub about: &'static str,
    pub values: &'static [&'static str],
    /// The value under the standard preset.
    pub standard: usize,
}

impl Switch {
    pub const fn on_in_standard(
        key: &'static str,
        label: &'static str,
        about: &'static str,
    ) -> Self {
        Self { key, label, about, values: &["off", "on"], standard: 1 }
    }

    pub const fn off_in_standard(
        key: &'static str,
        label: &'static str,
        about: &'static str,
    ) -> Self {
        Self { standard: 0, ..Self::on_in_standard(key, label, about) }
    }

    pub fn value(&self, text: &str) -> Result<usize, String> {
        match text.to_lowercase().as_str() {
            "false" | "no" => Ok(0),
            "true" | "yes" | "on" => Ok(1),
            _ => find_keyword(text, self.values).map_err(|why| format!("{}: {why}", self.key)),
        }
    }
}

/// A whole rule set, or, while `preset` is unset, changes to another one.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Rules {
    pub(super) preset: Option<Preset>,
    pub(super) changes: Vec<(&'static Switch, usize)>,
    /// How long a match goes on, in a game that is played as one. No preset changes it.
    pub length: Length,
}

impl Rules {
    pub fn new(preset: Preset) -> Self {
        Self { preset: Some(preset), ..Self::default() }
    }

    pub fn preset(&self) -> Preset {
        self.preset.unwrap_or_default()
    }

    pub fn get(&self, switch: &Switch) -> usize {
        let changed = self.changes.iter().find(|(known, _)| known.key == switch.key);
        changed.map_or_else(|| self.preset_value(switch), |&(_, value)| value)
    }

    pub fn is_on(&self, switch: &Switch) -> bool {
        self.get(switch) > 0
    }

    pub fn is_changed(&self, switch: &Switch) -> bool {
        self.get(switch) != self.preset_value(switch)
    }

    fn preset_value(&self, switch: &Switch) -> usize {
        if self.preset() == Preset::Standard { switch.standard } else { 0 }
    }

    pub fn set(&mut self, switch: &'static Switch, value: usize) {
        self.changes.retain(|(known, _)| known.key != switch.key);
        self.changes.push((switch, value));
    }

    /// Lays later settings over these. A later preset starts the switches afresh.
    pub fn overlay(&mut self, later: &Self) {
        if let Some(preset) = later.preset {
            *self = Self { length: self.length, ..Self::new(preset) };
        }
        later.changes.iter().for_each(|&(switch, value)| self.set(switch, value));
    }
}

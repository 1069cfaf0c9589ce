//! House rules: a preset, and switches set on top of it.

use std::str::FromStr;

use super::{GAMES, GameInfo};
use crate::cards::words;
use crate::text::{find_keyword, keywords, list};

keywords! {
    pub(crate) enum Preset {
        #[default]
        Paper = "paper",
        Standard = "standard",
    }
}

/// One house rule. Its first value is the paper's.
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

    pub fn all() -> impl Iterator<Item = &'static Self> {
        GAMES.iter().flat_map(|game| game.switches)
    }

    pub fn named(key: &str) -> Result<&'static Self, String> {
        let all: Vec<&Self> = GAMES.iter().flat_map(|game| game.switches).collect();
        let keys: Vec<&str> = all.iter().map(|switch| switch.key).collect();
        find_keyword(key, &keys)
            .map(|index| all[index])
            .map_err(|why| format!("unknown switch: {why}"))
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
    preset: Option<Preset>,
    changes: Vec<(&'static Switch, usize)>,
}

impl Rules {
    pub fn new(preset: Preset) -> Self {
        Self { preset: Some(preset), changes: Vec::new() }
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

    /// Refuses a switch that would do nothing in this game.
    pub fn check_for(&self, game: &GameInfo) -> Result<(), String> {
        let Some((stray, _)) = self.changes.iter().find(|(it, _)| !game.switches.contains(it))
        else {
            return Ok(());
        };
        let keys = list(game.switches.iter().map(|switch| switch.key), "and");
        let keys = if keys.is_empty() { "none" } else { &keys };
        Err(format!("{} is not a switch of {}, which has {keys}", stray.key, game.title))
    }

    /// Lays later settings over these. A later preset starts afresh.
    pub fn overlay(&mut self, later: &Self) {
        if let Some(preset) = later.preset {
            *self = Self::new(preset);
        }
        later.changes.iter().for_each(|&(switch, value)| self.set(switch, value));
    }
}

/// Reads `standard`, `seven_o` or `standard,stacking=mixed,uno_call=off`.
impl FromStr for Rules {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut rules = Self::default();
        for word in words(text) {
            if let Ok(preset) = word.parse() {
                rules.preset = Some(preset);
                continue;
            }
            let (key, value) = word.split_once('=').unwrap_or((word, "on"));
            let switch = Switch::named(key).map_err(|_| {
                let keys = list(Switch::all().map(|switch| switch.key), "or");
                format!("expected paper, standard or a switch ({keys}), found {key:?}")
            })?;
            rules.set(switch, switch.value(value)?);
        }
        if rules == Self::default() { Err("expected paper or standard".into()) } else { Ok(rules) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn on(rules: &Rules) -> Vec<&'static str> {
        Switch::all().filter(|switch| rules.is_on(switch)).map(|switch| switch.key).collect()
    }

    #[test]
    fn standard_sets_all_but_the_wildest_switches() {
        let standard = on(&Rules::new(Preset::Standard));
        let off: Vec<_> =
            Switch::all().map(|it| it.key).filter(|key| !standard.contains(key)).collect();
        assert_eq!(
            off,
            ["stacking", "draw_until_playable", "seven_o", "revolution", "eight_clears"]
        );
        assert_eq!(on(&Rules::default()), [""; 0]);
    }

    #[test]
    fn later_switches_add_and_a_later_preset_starts_afresh() {
        let mut rules: Rules = "Seven-O".parse().unwrap();
        rules.overlay(&"stacking=MIXED".parse().unwrap());
        assert_eq!(on(&rules), ["stacking", "seven_o"]);
        rules.overlay(&"challenge, paper".parse().unwrap());
        assert_eq!(on(&rules), ["challenge"]);
    }
}

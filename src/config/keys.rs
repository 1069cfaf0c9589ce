//! The names of keys, and which action each one asks for.

use super::actions::{ACTIONS, Action, Listed, Scope};
use crate::text::{find_keyword, list, printable};

const NAMED_KEYS: &[&str] = &[
    "left",
    "right",
    "up",
    "down",
    "enter",
    "esc",
    "space",
    "home",
    "end",
    "tab",
    "backtab",
    "pageup",
    "pagedown",
    "backspace",
    "delete",
    "insert",
];
/// With Ctrl, these quit, repaint and suspend, or are what a terminal sends for other keys.
const KEPT: &str = "clzhijm";

/// A key's name in the one form that it is compared in.
pub(super) fn key_named(text: &str) -> Result<String, String> {
    let name = if text == " " { "space".into() } else { text.trim().to_lowercase() };
    let is_character = |it: &str| it.chars().count() == 1 && printable(it) == it;
    let control = ["ctrl-", "ctrl+"].into_iter().find_map(|prefix| name.strip_prefix(prefix));
    let is_function = name
        .strip_prefix('f')
        .is_some_and(|it| matches!(it.parse(), Ok(1..=12)) && !it.starts_with(['0', '+']));
    match (control, name.as_str()) {
        (Some(letter), _) if letter.len() == 1 && KEPT.contains(letter) => {
            Err(format!("{text} is kept for the terminal; choose another key"))
        }
        (Some(letter), _) if letter.len() == 1 && letter.starts_with(char::is_alphabetic) => {
            Ok(format!("ctrl-{letter}"))
        }
        _ if is_character(&name) || is_function => Ok(name),
        (_, "escape") => Ok("esc".into()),
        (_, "return") => Ok("enter".into()),
        _ => find_keyword(&name, NAMED_KEYS).map(|index| NAMED_KEYS[index].into()).map_err(|_| {
            format!(
                "{text:?} is not a key: write one character, f1 to f12, ctrl- and a letter, or {}",
                list(NAMED_KEYS, "or")
            )
        }),
    }
}

/// The keys of the actions that a config has changed.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Keymap(Vec<(Action, Vec<String>)>);

impl Keymap {
    /// The keys replace those that the action had.
    pub(super) fn bind(&mut self, action: Action, keys: Vec<String>) {
        self.0.retain(|(known, _)| *known != action);
        if keys != action.usual_keys() {
            self.0.push((action, keys));
        }
        self.0.sort_by_key(|(action, _)| action.name());
    }

    pub(super) fn is_changed(&self, action: Action) -> bool {
        self.0.iter().any(|(known, _)| *known == action)
    }

    pub fn keys(&self, action: Action) -> Vec<&str> {
        match self.0.iter().find(|(known, _)| *known == action) {
            Some((_, keys)) => keys.iter().map(String::as_str).collect(),
            None => action.usual_keys(),
        }
    }

    pub fn actions() -> impl Iterator<Item = Action> {
        ACTIONS.iter().map(|it| it.action)
    }

    /// What a key does on a screen of this scope.
    pub fn action(&self, key: &str, scope: Scope) -> Option<Action> {
        let mut here = ACTIONS.iter().filter(|it| [scope, Scope::Everywhere].contains(&it.scope));
        let digit = key.parse().ok().filter(|_| scope == Scope::Workshop).map(Action::Digit);
        here.find(|it| self.keys(it.action).contains(&key)).map(|it| it.action).or(digit)
    }

    /// Two actions of one screen that have one key.
    pub(super) fn clash(&self) -> Option<([Action; 2], &str)> {
        let pairs = ACTIONS
            .iter()
            .enumerate()
            .flat_map(|(at, a)| ACTIONS[..at].iter().map(move |b| (b, a)));
        let mut meeting = pairs.filter(|(a, b)| a.scope.meets(b.scope));
        meeting.find_map(|(a, b)| {
            let is_shared = |key: &&str| self.keys(b.action).contains(key);
            Some(([a.action, b.action], self.keys(a.action).into_iter().find(is_shared)?))
        })
    }

    /// The first key of each action, as screens show it: "←→", "enter".
    pub fn label(&self, actions: &[Action]) -> String {
        let keys: Vec<&str> = actions
            .iter()
            .filter_map(|&it| self.keys(it).first().copied())
            .map(Self::sign)
            .collect();
        keys.join(if keys.iter().all(|key| key.chars().count() == 1) { "" } else { "/" })
    }

    pub fn sign(key: &str) -> &str {
        match key {
            "left" => "←",
            "right" => "→",
            "up" => "↑",
            "down" => "↓",
            other => other,
        }
    }

    /// A text with the key in force for each `<action>` in it.
    pub fn spell(&self, text: &str) -> String {
        self.spell_between(text, "")
    }

    /// The same for marked text, with each key stressed: a key may well be a word, such as "a".
    pub fn stress(&self, text: &str) -> String {
        self.spell_between(text, "*")
    }

    fn spell_between(&self, text: &str, mark: &str) -> String {
        if !text.contains('<') {
            return text.into();
        }
        let spell = |text: String, it: &Listed| {
            let key = self.label(&[it.action]);
            text.replace(&format!("<{}>", it.name), &format!("{mark}{key}{mark}"))
        };
        ACTIONS.iter().fold(text.into(), spell)
    }
}

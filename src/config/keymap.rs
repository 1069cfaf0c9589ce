//! Which action each key asks for.

use super::actions::{ACTIONS, Action, Listed, Scope};
use crate::text::list;

/// Keys for an action whose usual ones a config has all given to others. Some are free unless a
/// config binds about twenty of them.
const SPARE_KEYS: &str = "f2 f3 f4 f5 f6 f7 f8 f9 f12 , . ; / [ ] z n e insert";

const NO_KEY: &str = "(no key)";

type Bindings = Vec<(Action, Vec<String>)>;

/// The keys that differ from the usual ones.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Keymap {
    /// The actions that a config has given keys to.
    bound: Bindings,
    /// The actions that have lost a usual key to those, with the keys that they have now.
    yielded: Bindings,
}

fn keys_in(bindings: &Bindings, action: Action) -> Option<Vec<&str>> {
    let (_, keys) = bindings.iter().find(|(known, _)| *known == action)?;
    Some(keys.iter().map(String::as_str).collect())
}

impl Keymap {
    /// The keys replace those that the action had. With none, it can only be picked in the help.
    pub(super) fn bind(&mut self, action: Action, keys: Vec<String>) {
        self.bound.retain(|(known, _)| *known != action);
        if keys != action.usual_keys() {
            self.bound.push((action, keys));
        }
        self.bound.sort_by_key(|(action, _)| action.name());
        self.yield_usual_keys();
    }

    fn yield_usual_keys(&mut self) {
        self.yielded.clear();
        for listed in ACTIONS {
            let usual = listed.action.usual_keys();
            let mut kept = usual.clone();
            kept.retain(|key| self.bound_to(key, listed.scope).is_none());
            if self.is_changed(listed.action) || kept == usual {
                continue;
            }
            let is_free = |key: &&str| {
                let mut met = ACTIONS.iter().filter(|it| it.scope.meets(listed.scope));
                met.all(|it| !self.keys(it.action).contains(key))
            };
            kept.extend(SPARE_KEYS.split(' ').find(is_free).filter(|_| kept.is_empty()));
            self.yielded.push((listed.action, kept.into_iter().map(String::from).collect()));
        }
    }

    /// The action that a config has given this key to, on a screen that `scope` is on.
    fn bound_to(&self, key: &str, scope: Scope) -> Option<Action> {
        let mut met = ACTIONS.iter().filter(|it| it.scope.meets(scope)).map(|it| it.action);
        met.find(|&it| keys_in(&self.bound, it).is_some_and(|keys| keys.contains(&key)))
    }

    /// A message for each action that has lost a key to the config, with the screens to show it on.
    pub fn notices(&self) -> Vec<(Scope, String)> {
        let lead = |key: &str, scope: Scope| {
            Some(format!("Your config gives {key} to {}, so", self.bound_to(key, scope)?.name()))
        };
        let of_action = |it: &Listed| {
            let keys = keys_in(&self.yielded, it.action)?;
            let lead = it.action.usual_keys().into_iter().find_map(|key| lead(key, it.scope))?;
            let keys = if keys.is_empty() { "the help".into() } else { list(keys, "or") };
            Some((it.scope, format!("{lead} use {keys} for {}.", it.name)))
        };
        let of_digit = |digit: u8| {
            let lead = lead(&digit.to_string(), Scope::Workshop)?;
            let way = self.name_keys("go to the card with <left><right>, and press <pause>");
            let words = format!("{lead} it clashes with choosing a card by its number: {way}.");
            Some((Scope::Workshop, words))
        };
        ACTIONS.iter().filter_map(of_action).chain((0..=9).filter_map(of_digit)).collect()
    }

    pub(super) fn is_changed(&self, action: Action) -> bool {
        self.bound.iter().any(|(known, _)| *known == action)
    }

    pub fn keys(&self, action: Action) -> Vec<&str> {
        let changed = keys_in(&self.bound, action).or_else(|| keys_in(&self.yielded, action));
        changed.unwrap_or_else(|| action.usual_keys())
    }

    pub fn actions() -> impl Iterator<Item = Action> {
        ACTIONS.iter().map(|it| it.action)
    }

    /// What a key does on a screen of this scope.
    pub fn action(&self, key: &str, scope: Scope) -> Option<Action> {
        let mut here = ACTIONS.iter().filter(|it| [scope, Scope::Everywhere].contains(&it.scope));
        let digit = key
            .parse()
            .ok()
            .filter(|_| [Scope::Workshop, Scope::Everywhere].contains(&scope))
            .map(Action::Digit);
        here.find(|it| self.keys(it.action).contains(&key)).map(|it| it.action).or(digit)
    }

    /// Two actions of one screen that a config has given one key.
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
            .map(|&it| self.keys(it).first().map_or(NO_KEY, |key| Self::sign(key)))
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
    pub fn name_keys(&self, text: &str) -> String {
        self.name_keys_between(text, "")
    }

    /// The same for text with `*` marks, where each key is stressed, since a key such as "a" could
    /// be read as a word.
    pub fn stress(&self, text: &str) -> String {
        self.name_keys_between(text, "*")
    }

    fn name_keys_between(&self, text: &str, mark: &str) -> String {
        if !text.contains('<') {
            return text.into();
        }
        let fill_in = |text: String, it: &Listed| {
            let key = self.label(&[it.action]);
            text.replace(&format!("<{}>", it.name), &format!("{mark}{key}{mark}"))
        };
        ACTIONS.iter().fold(text.into(), fill_in)
    }
}

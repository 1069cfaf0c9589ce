//! What the keys do. The actions' names are a contract.

use crate::text::find_keyword;

/// The screens on which an action can be asked for. Two actions may share a key only if they are
/// never on one screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Scope {
    Everywhere,
    Game,
    Lesson,
    /// A puzzle, or a lesson's page on which cards are handled.
    Workshop,
    Help,
}

macro_rules! actions {
    ($($scope:ident: $($action:ident $name:literal $keys:literal),+;)+) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Action {
            $($($action,)+)+
            /// A click on the screen's item with this number.
            Pick(usize),
            /// The mouse has moved onto that item.
            Point(usize),
            /// A digit that is bound to nothing else, where cards have numbers.
            Digit(usize),
        }

        /// Each action's name, scope and usual keys.
        const ACTIONS: &[(Action, &str, Scope, &str)] = &[$($((Action::$action, $name, Scope::$scope, $keys),)+)+];
    };
}

actions! {
    Everywhere:
        Left "left" "left h",
        Right "right" "right l",
        Up "up" "up k",
        Down "down" "down j",
        Enter "confirm" "enter",
        Esc "back" "esc",
        Space "pause" "space",
        Home "first" "home",
        End "last" "end",
        NextPage "next_page" "tab pagedown",
        PreviousPage "previous_page" "backspace backtab pageup",
        Faster "faster" "+ =",
        Slower "slower" "-",
        Help "help" "? f1",
        Quit "quit" "q";
    Game:
        Draw "draw" "d",
        Uno "uno" "u",
        ChangePace "change_pace" "p",
        LastRun "last_run" "v",
        Menu "menu" "m",
        OpenHands "open_hands" "o",
        Red "red" "r",
        Yellow "yellow" "y",
        Green "green" "g",
        Blue "blue" "b";
    Lesson:
        Input "input" "i",
        Rerun "rerun" "r",
        Xray "xray" "x",
        Follow "follow" "f",
        Break "break" "b",
        Guess "guess" "g",
        Spectator "spectator" "s",
        Counterexample "counterexample" "c",
        Tree "tree" "t";
    Workshop:
        Swap "swap" "s",
        Cut "cut" "c",
        Scramble "scramble" "m",
        Turn "turn" "t",
        Answer "answer" "a",
        Undo "undo" "u",
        Remove "remove" "d delete",
        Hint "hint" "i",
        Watch "watch" "w",
        Export "export" "x",
        More "more" "o";
    Help:
        Tour "tour" "t";
}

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

impl Action {
    pub(super) fn named(name: &str) -> Result<Self, String> {
        let names: Vec<&str> = ACTIONS.iter().map(|it| it.1).collect();
        let found = find_keyword(name, &names).map(|index| ACTIONS[index].0);
        found.map_err(|why| format!("unknown action: {why}"))
    }

    pub(super) fn name(self) -> &'static str {
        ACTIONS.iter().find(|it| it.0 == self).map_or("", |it| it.1)
    }
}

/// A key's name in the one form that it is compared in.
pub(super) fn key_named(text: &str) -> Result<String, String> {
    let name = if text == " " { "space".into() } else { text.trim().to_lowercase() };
    let is_character = |it: &str| it.chars().count() == 1 && crate::text::printable(it) == it;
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
                crate::text::list(NAMED_KEYS, "or")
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
        let usual = Self::default();
        self.0.extend((usual.keys(action) != keys).then_some((action, keys)));
        self.0.sort_by_key(|(action, _)| action.name());
    }

    pub(super) fn is_changed(&self, action: Action) -> bool {
        self.0.iter().any(|(known, _)| *known == action)
    }

    pub fn keys(&self, action: Action) -> Vec<&str> {
        match self.0.iter().find(|(known, _)| *known == action) {
            Some((_, keys)) => keys.iter().map(String::as_str).collect(),
            None => {
                ACTIONS.iter().filter(|it| it.0 == action).flat_map(|it| it.3.split(' ')).collect()
            }
        }
    }

    pub fn actions() -> impl Iterator<Item = Action> {
        ACTIONS.iter().map(|it| it.0)
    }

    /// What a key does on a screen of this scope.
    pub fn action(&self, key: &str, scope: Scope) -> Option<Action> {
        let mut here = ACTIONS.iter().filter(|it| [scope, Scope::Everywhere].contains(&it.2));
        let digit = key.parse().ok().filter(|_| scope == Scope::Workshop).map(Action::Digit);
        here.find(|it| self.keys(it.0).contains(&key)).map(|it| it.0).or(digit)
    }

    /// Two actions of one screen that have one key.
    pub(super) fn clash(&self) -> Option<([Action; 2], &str)> {
        let pairs = ACTIONS
            .iter()
            .enumerate()
            .flat_map(|(at, a)| ACTIONS[..at].iter().map(move |b| (b, a)));
        let mut meeting = pairs.filter(|(a, b)| a.2 == b.2 || a.2 == Scope::Everywhere);
        meeting.find_map(|(a, b)| {
            Some(([a.0, b.0], self.keys(a.0).into_iter().find(|key| self.keys(b.0).contains(key))?))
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
        let spell = |text: String, it: &(Action, &str, Scope, &str)| {
            text.replace(&format!("<{}>", it.1), &format!("{mark}{}{mark}", self.label(&[it.0])))
        };
        ACTIONS.iter().fold(text.into(), spell)
    }
}

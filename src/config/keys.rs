//! The names of keys.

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
/// These cannot be bound with Ctrl: they quit, repaint and suspend, or are what a terminal sends
/// for other keys.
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

//! What was typed, whatever the keyboard's layout, and what was only pasted.

use std::collections::HashSet;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers};

/// The letters of a QWERTY keyboard, and those in their places in Russian, Ukrainian, Greek and
/// Hebrew. A space stands where the key has no letter.
const LATIN: &str = "qwertyuiopasdfghjklzxcvbnm";
const LAYOUTS: [&str; 4] = [
    "йцукенгшщзфывапролдячсмить",
    "           і              ",
    " ςερτυθιοπασδφγηξκλζχψωβνμ",
    "  קראטוןםפשדגכעיחלךזסבהנמצ",
];

/// The Latin letter on the same key, if there is one.
pub fn latin(letter: char) -> Option<char> {
    let place = |layout: &&str| layout.chars().position(|it| it == letter && it != ' ');
    LATIN.chars().nth(LAYOUTS.iter().find_map(place)?)
}

/// A key as a config names it. Caps Lock and Shift make no difference to a letter.
pub fn name(event: KeyEvent) -> Option<String> {
    // Windows reports AltGr as Ctrl and Alt together, and some keyboards need it for signs.
    let held = event.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT);
    let name = match event.code {
        KeyCode::Char(typed) if held == KeyModifiers::CONTROL => {
            let letter = typed.to_lowercase().next()?;
            return Some(match latin(letter).unwrap_or(letter) {
                'j' | 'm' => "enter".into(),
                'h' => "backspace".into(),
                letter => format!("ctrl-{letter}"),
            });
        }
        _ if held == KeyModifiers::CONTROL || held == KeyModifiers::ALT => return None,
        KeyCode::Char(' ') => "space",
        KeyCode::Char(typed) => return Some(typed.to_lowercase().take(1).collect()),
        KeyCode::F(number) => return Some(format!("f{number}")),
        KeyCode::Left => "left",
        KeyCode::Right => "right",
        KeyCode::Up => "up",
        KeyCode::Down => "down",
        KeyCode::Enter => "enter",
        KeyCode::Esc => "esc",
        KeyCode::Home => "home",
        KeyCode::End => "end",
        KeyCode::Tab => "tab",
        KeyCode::BackTab => "backtab",
        KeyCode::PageUp => "pageup",
        KeyCode::PageDown => "pagedown",
        KeyCode::Backspace => "backspace",
        KeyCode::Delete => "delete",
        KeyCode::Insert => "insert",
        _ => return None,
    };
    Some(name.into())
}

/// Filters events that came at one instant. A terminal that cannot mark a paste sends it as keys.
/// Four different characters at once are taken for a paste, since neither typing nor a held key
/// gives that.
pub fn without_pasted_text(burst: Vec<Event>) -> impl Iterator<Item = Event> {
    let character = |event: &Event| {
        let key =
            event.as_key_press_event().filter(|key| !key.modifiers.contains(KeyModifiers::CONTROL));
        key?.code.as_char()
    };
    let is_paste = burst.iter().filter_map(character).collect::<HashSet<char>>().len() >= 4;
    let is_kept = move |event: &Event| {
        !is_paste || event.as_key_event().is_none_or(|key| name(key).as_deref() == Some("ctrl-c"))
    };
    burst.into_iter().filter(is_kept).chain(is_paste.then(|| Event::Paste(String::new())))
}

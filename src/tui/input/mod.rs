//! Keys as the screens know them, and the commands that they are listed as.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Key {
    Left,
    Right,
    Up,
    Down,
    Enter,
    Space,
    Esc,
    Home,
    End,
    NextPage,
    PreviousPage,
    Char(char),
    /// A click on the screen's item with this number.
    Pick(usize),
    /// The mouse has moved onto that item.
    Point(usize),
}

impl Key {
    pub fn of(event: KeyEvent) -> Option<Self> {
        // Windows reports AltGr as Ctrl and Alt together, and some keyboards need it for signs.
        let held = event.modifiers & (KeyModifiers::CONTROL | KeyModifiers::ALT);
        Some(match event.code {
            KeyCode::Char('j' | 'm') if held == KeyModifiers::CONTROL => Self::Enter,
            _ if held == KeyModifiers::CONTROL || held == KeyModifiers::ALT => return None,
            KeyCode::Left => Self::Left,
            KeyCode::Right => Self::Right,
            KeyCode::Up => Self::Up,
            KeyCode::Down => Self::Down,
            KeyCode::Enter => Self::Enter,
            KeyCode::Esc => Self::Esc,
            KeyCode::Home => Self::Home,
            KeyCode::End => Self::End,
            KeyCode::Tab | KeyCode::PageDown => Self::NextPage,
            KeyCode::BackTab | KeyCode::PageUp | KeyCode::Backspace => Self::PreviousPage,
            KeyCode::Char(typed) => match typed.to_ascii_lowercase() {
                'h' => Self::Left,
                'j' => Self::Down,
                'k' => Self::Up,
                'l' => Self::Right,
                ' ' => Self::Space,
                '=' => Self::Char('+'),
                other => Self::Char(other),
            },
            _ => return None,
        })
    }
}

/// One line of the help, and one entry of the key bar if there is room.
#[derive(Clone, Debug)]
pub struct Command {
    pub keys: &'static str,
    pub brief: String,
    pub about: &'static str,
    /// What a click on the entry presses.
    pub click: Option<Key>,
}

impl Command {
    pub fn new(keys: &'static str, brief: impl Into<String>, about: &'static str) -> Self {
        let click = match keys {
            "enter" => Some(Key::Enter),
            "space" => Some(Key::Space),
            "esc" => Some(Key::Esc),
            "tab" => Some(Key::NextPage),
            _ => keys.parse().ok().map(Key::Char),
        };
        Self { keys, brief: brief.into(), about, click }
    }

    /// A command that only the help lists.
    pub fn unlisted(keys: &'static str, about: &'static str) -> Self {
        Self::new(keys, "", about)
    }

    pub fn everywhere() -> [Self; 2] {
        [Self::new("?", "help", "this help"), Self::new("q", "quit", "quit (Ctrl-C too)")]
    }
}

/// Moves a cursor round a list of `len` things.
pub fn cycle(at: usize, len: usize, forward: bool) -> usize {
    (at + if forward { 1 } else { len.saturating_sub(1) }) % len.max(1)
}

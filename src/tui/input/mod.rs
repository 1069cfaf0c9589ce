//! Keys as the screens know them, and the commands that they are listed as.

mod keyboard;

pub use keyboard::{latin, name, without_pasted_text};

/// Screens are told what a key means, and never which key it was.
pub(crate) use crate::config::Action as Key;

/// One line of the help, and one entry of the key bar if there is room.
#[derive(Clone, Debug)]
pub struct Command {
    pub keys: &'static [Key],
    pub brief: String,
    pub about: &'static str,
}

impl Command {
    pub fn new(keys: &'static [Key], brief: impl Into<String>, about: &'static str) -> Self {
        Self { keys, brief: brief.into(), about }
    }

    /// A command that only the help lists.
    pub fn unlisted(keys: &'static [Key], about: &'static str) -> Self {
        Self::new(keys, "", about)
    }

    /// Leaves it to the help unless it is of use just now.
    pub fn listed_if(self, is_listed: bool) -> Self {
        if is_listed { self } else { Self::unlisted(self.keys, self.about) }
    }

    pub fn everywhere() -> [Self; 2] {
        [
            Self::new(&[Key::Help], "help", "this help"),
            Self::new(&[Key::Quit], "quit", "quit (Ctrl-C too)"),
        ]
    }

    /// The key that is pressed when the entry is clicked, or picked in the help.
    pub fn click(&self) -> Option<Key> {
        if let &[key] = self.keys { Some(key) } else { None }
    }
}

/// Moves a cursor round a list of `len` things.
pub fn cycle(at: usize, len: usize, forward: bool) -> usize {
    (at + if forward { 1 } else { len.saturating_sub(1) }) % len.max(1)
}

//! What a page makes of a key.

use crate::tui::input::{Command, Key};

#[derive(PartialEq, Eq)]
pub enum Paging {
    Stay,
    On,
    Back,
    /// From the first page, with everything laid out afresh.
    Again,
    Leave,
}

impl Paging {
    /// The keys that every page shares.
    pub fn for_key(key: Key) -> Self {
        match key {
            Key::NextPage => Self::On,
            Key::PreviousPage => Self::Back,
            Key::Esc => Self::Leave,
            _ => Self::Stay,
        }
    }

    /// On a page with nothing more to do.
    pub fn when_reading(key: Key) -> Self {
        match key {
            Key::Enter | Key::Space | Key::Right => Self::On,
            Key::Left => Self::Back,
            _ => Self::for_key(key),
        }
    }

    pub fn commands(can_go_back: bool) -> Vec<Command> {
        vec![
            Command::new(&[Key::Enter], "next", "the next page"),
            Command::new(&[Key::Left], "back", "the page before").listed_if(can_go_back),
        ]
    }
}

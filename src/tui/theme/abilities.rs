//! What a terminal can show, and taking out of a picture what it cannot.

use ratatui::buffer::Buffer;
use ratatui::style::Color;

use crate::text::ascii_for;

#[derive(Clone, Copy, Debug)]
pub struct Abilities {
    pub ascii_only: bool,
    pub colour: bool,
}

impl Abilities {
    pub fn finish(self, buffer: &mut Buffer) {
        for cell in &mut buffer.content {
            if !self.colour {
                (cell.fg, cell.bg) = (Color::Reset, Color::Reset);
            }
            let symbol = self.ascii_only.then(|| cell.symbol().chars().next()).flatten();
            if let Some(plain) = symbol.and_then(ascii_for) {
                cell.set_char(plain);
            }
        }
    }
}

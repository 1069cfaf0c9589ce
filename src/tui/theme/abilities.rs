//! What a terminal can show, and taking out of a picture what it cannot.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Modifier};

use super::palette::{Palette, Tone};
use crate::config::Theme;
use crate::text::ascii_for;

#[derive(Clone, Copy, Debug)]
pub struct Abilities {
    pub ascii_only: bool,
    pub colour: bool,
}

impl Abilities {
    /// Gives a picture its real colours and symbols.
    pub fn finish(self, buffer: &mut Buffer, theme: Theme) {
        let colours = Palette::of(theme);
        let faint = [Tone::Faint, Tone::FeltLine, Tone::Faded].map(Tone::stand_in);
        for cell in &mut buffer.content {
            if self.colour {
                (cell.fg, cell.bg) = (colours.real(cell.fg), colours.real(cell.bg));
            } else {
                let is_faint = faint.contains(&cell.fg);
                cell.modifier.set(Modifier::DIM, is_faint);
                (cell.fg, cell.bg) = (Color::Reset, Color::Reset);
            }
            // A no-break space has done its job once the text is wrapped.
            if cell.symbol() == "\u{a0}" {
                cell.set_char(' ');
            }
            let symbol = self.ascii_only.then(|| cell.symbol().chars().next()).flatten();
            if let Some(plain) = symbol.and_then(ascii_for) {
                cell.set_char(plain);
            }
        }
    }
}

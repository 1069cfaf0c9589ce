//! Plain boxes and labels, of which cards and large buttons are made.

use ratatui::buffer::{Buffer, CellWidth};
use ratatui::layout::{Margin, Rect};
use ratatui::style::{Modifier, Style};
use ratatui::symbols::border;
use ratatui::widgets::{Block, Widget};

use super::measure::{row, width};
use crate::tui::theme;

pub const SOLID: Block = Block::bordered().border_set(border::ROUNDED);
pub const DASHED: Block = Block::bordered().border_set(border::Set {
    horizontal_top: "╌",
    horizontal_bottom: "╌",
    vertical_left: "╎",
    vertical_right: "╎",
    ..border::ROUNDED
});

/// Covers an area with one symbol.
pub struct Pattern<'a>(pub &'a str, pub Style);

impl Widget for Pattern<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let area = area.intersection(buffer.area);
        if area.is_empty() {
            return;
        }
        for y in area.top()..area.bottom() {
            // A double-width character at the left would be half covered, so it is blanked.
            if area.x > 0 && buffer[(area.x - 1, y)].symbol().cell_width() > 1 {
                buffer[(area.x - 1, y)].set_symbol(" ");
            }
            let first = buffer.index_of(area.x, y);
            for cell in &mut buffer.content[first..][..area.width.into()] {
                cell.modifier = Modifier::empty();
                // Most cells are blank already, and comparing is much quicker than setting.
                if cell.symbol() != self.0 {
                    cell.set_symbol(self.0);
                }
                cell.set_style(self.1);
            }
        }
    }
}

/// A few letters in the middle of an area's first row. It is far cheaper than a centred `Line`.
pub struct Centred<'a>(pub &'a str, pub Style);

impl Widget for Centred<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let x = area.x + area.width.saturating_sub(width(self.0)) / 2;
        if !area.is_empty() && buffer.area.contains((x, area.y).into()) {
            buffer.set_stringn(x, area.y, self.0, area.width.into(), self.1);
        }
    }
}

/// A filled box with a few words in the middle. It has a border if it is at least three rows high.
pub struct Plate<'a>(pub &'a str, pub Style);

impl Widget for Plate<'_> {
    fn render(self, mut area: Rect, buffer: &mut Buffer) {
        let Self(label, style) = self;
        Pattern(" ", style).render(area, buffer);
        if is_boxed(area) {
            SOLID.render(area, buffer);
            area = area.inner(Margin::new(1, 1));
        }
        // A label that is too wide loses its beginning, since in `θ12` the number matters more than
        // the letter.
        let extra = usize::from(width(label).saturating_sub(area.width));
        let label = label.char_indices().nth(extra).map_or("", |(at, _)| &label[at..]);
        let middle = row(area, area.height.saturating_sub(1) / 2);
        Centred(label, theme::PLAIN.bold()).render(middle, buffer);
    }
}

pub fn is_boxed(area: Rect) -> bool {
    area.height >= 3 && area.width >= 3
}

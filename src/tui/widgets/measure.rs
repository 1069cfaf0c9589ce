//! Sizes and places in cells, where a `Layout` would be more than is needed.

use ratatui::buffer::CellWidth;
use ratatui::layout::Rect;
use unicode_segmentation::UnicodeSegmentation;

/// By grapheme, as ratatui lays text out.
pub fn width(text: &str) -> u16 {
    if text.is_ascii() {
        return cells(text.len());
    }
    text.graphemes(true).map(CellWidth::cell_width).fold(0, u16::saturating_add)
}

/// At most `room` cells of `text`, ending in an ellipsis if some had to go.
pub fn shortened(text: &str, room: u16) -> String {
    if width(text) <= room {
        return text.into();
    }
    let mut used = 0;
    let fits = |grapheme: &&str| {
        used += grapheme.cell_width();
        used < room
    };
    text.graphemes(true).take_while(fits).chain((room > 0).then_some("…")).collect()
}

/// A count as a screen distance.
pub fn cells(count: usize) -> u16 {
    count.min(u16::MAX.into()) as u16
}

/// One row of an area, or nothing if it has too few.
pub fn row(area: Rect, index: u16) -> Rect {
    Rect { y: area.y.saturating_add(index), height: u16::from(index < area.height), ..area }
}

/// Like `Rect::centered`, but without ratatui's layout solver, which is too slow to call for every
/// moving card.
pub fn middle(area: Rect, width: u16, height: u16) -> Rect {
    let (width, height) = (width.min(area.width), height.min(area.height));
    Rect::new(area.x + (area.width - width) / 2, area.y + (area.height - height) / 2, width, height)
}

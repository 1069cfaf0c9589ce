//! A vertical list with a cursor.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::tui::input::{Key, cycle};
use crate::tui::theme;
use crate::tui::widgets::canvas::{Canvas, Carve};

/// Moves the cursor if the key is one that does, and says whether it chose the item.
pub fn steer(cursor: &mut usize, len: usize, key: Key) -> bool {
    *cursor = match key {
        Key::Up | Key::Down => cycle(*cursor, len, key == Key::Down),
        Key::Home => 0,
        Key::End => len.saturating_sub(1),
        Key::Pick(item) | Key::Point(item) if item < len => item,
        _ => *cursor,
    };
    matches!(key, Key::Enter | Key::Space) || key == Key::Pick(*cursor)
}

/// Draws as many items as fit, a page at a time. Returns each one's row.
pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    items: Vec<Line>,
    cursor: usize,
) -> Vec<(usize, Rect)> {
    let (len, rows) = (items.len(), usize::from(area.height.max(1)));
    // By pages, so that the list does not slide away under the mouse.
    let first = cursor / rows * rows;
    let mut places = Vec::new();
    for (mut row, (index, item)) in area.rows().zip(items.into_iter().enumerate().skip(first)) {
        canvas.target(row, Key::Pick(index));
        if index == cursor {
            canvas.fill(row, theme::ZERO.patch(theme::STRONG));
            canvas.put(row.x, row.y, "▶", theme::ACCENT);
        }
        let corner = row.cut_right(1);
        if index == first && first > 0 {
            canvas.put(corner.x, corner.y, "↑", theme::ACCENT);
        } else if index + 1 == first + rows && index + 1 < len {
            canvas.put(corner.x, corner.y, "↓", theme::ACCENT);
        }
        row.cut_left(2);
        canvas.line(row, item);
        places.push((index, row));
    }
    places
}

//! A vertical list with a cursor.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::symbols::scrollbar;
use ratatui::text::{Line, Span};
use ratatui::widgets::{List, ListState, Scrollbar, ScrollbarOrientation, ScrollbarState};

use super::canvas::Canvas;
use super::measure::{cells, row};
use crate::tui::input::{Key, cycle};
use crate::tui::theme;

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

/// Draws as many items as fit, a page at a time, and returns the cursor's row.
pub fn draw(canvas: &mut Canvas, area: Rect, items: Vec<Line>, cursor: usize) -> Rect {
    let rows = usize::from(area.height.max(1));
    // By pages, so that the list does not slide away under the mouse.
    draw_from(canvas, area, items, [cursor / rows * rows, cursor], 0)
}

/// For a list beside other things to pick: a click on its first item picks `number`. The cursor
/// keeps its neighbours in view.
pub fn draw_beside(
    canvas: &mut Canvas,
    area: Rect,
    items: Vec<Line>,
    cursor: usize,
    number: usize,
) {
    let rows = usize::from(area.height.max(1));
    let first = cursor.saturating_sub(rows * 2 / 3).min(items.len().saturating_sub(rows));
    draw_from(canvas, area, items, [first, cursor], number);
}

/// Some items of a longer list, from number `first` on. They must all fit.
pub fn draw_part(canvas: &mut Canvas, area: Rect, items: Vec<Line>, first: usize, cursor: usize) {
    match cursor.checked_sub(first).filter(|&cursor| cursor < items.len()) {
        Some(cursor) => _ = draw_from(canvas, area, items, [0, cursor], first),
        None => {
            for ((row, item), number) in area.rows().zip(items).zip(first..) {
                canvas.show(item, Rect { x: row.x + 2, width: row.width.saturating_sub(2), ..row });
                canvas.target(row, Key::Pick(number));
            }
        }
    }
}

fn draw_from(
    canvas: &mut Canvas,
    area: Rect,
    items: Vec<Line>,
    [first, cursor]: [usize; 2],
    number: usize,
) -> Rect {
    let len = items.len();
    let list = List::new(items)
        .highlight_symbol(Span::styled("▶ ", theme::ACCENT))
        .highlight_style(Style { fg: None, ..theme::RAISED });
    canvas.show_with(
        list,
        area,
        ListState::default().with_offset(first).with_selected(Some(cursor)),
    );
    scrollbar(canvas, area, len, first);
    area.rows()
        .zip(first..len)
        .for_each(|(row, index)| canvas.target(row, Key::Pick(number + index)));
    let chosen = row(area, cells(cursor - first));
    canvas.focus(chosen);
    chosen
}

/// On the right edge, if there are more `lines` than rows.
pub fn scrollbar(canvas: &mut Canvas, area: Rect, lines: usize, first: usize) {
    let hidden = lines.saturating_sub(area.height.into());
    let bar = Scrollbar::new(ScrollbarOrientation::VerticalRight).symbols(scrollbar::VERTICAL);
    if hidden > 0 {
        canvas.show_with(
            bar.style(theme::MUTED),
            area,
            ScrollbarState::new(hidden + 1).position(first),
        );
    }
}

//! A box on top of a screen, and the row of buttons in one.

use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::tui::input::Key;
use crate::tui::theme;
use crate::tui::widgets::canvas::{Canvas, Carve, ROUND, cells, width};
use crate::tui::widgets::prose;

/// Draws a box in the middle of `area`, and returns the `columns` by `rows` inside it.
pub fn open(canvas: &mut Canvas, area: Rect, title: &str, columns: u16, rows: u16) -> Rect {
    let title = prose::line([(format!(" {title} "), theme::ACCENT)]);
    let frame = area.middle(columns.max(cells(title.width())) + 4, rows + 2);
    canvas.drop_targets();
    canvas.fill(frame, theme::PAGE);
    canvas.border(frame, ROUND, theme::ACCENT);
    canvas.line(frame.padded(1, 0), title.centered());
    frame.padded(2, 1)
}

pub struct Button {
    pub label: String,
    /// A button with a colour of its own, such as an UNO colour's.
    pub paint: Option<Style>,
}

impl Button {
    pub fn new(label: impl Into<String>) -> Self {
        Self { label: label.into(), paint: None }
    }
}

/// The buttons that fit side by side in `columns`, and the width of each.
fn grid(buttons: &[Button], columns: u16) -> (usize, u16) {
    let each = buttons.iter().map(|button| width(&button.label) + 5).max().unwrap_or(1);
    (usize::from(((columns + 1) / each).max(1)), each)
}

pub fn button_rows(buttons: &[Button], columns: u16) -> u16 {
    cells(buttons.len().div_ceil(grid(buttons, columns).0))
}

/// Fills the area's height with rows of buttons. The one at `cursor` is between arrows.
pub fn buttons(canvas: &mut Canvas, mut area: Rect, buttons: &[Button], cursor: usize) {
    let (per_row, each) = grid(buttons, area.width);
    let height = area.height / button_rows(buttons, area.width).max(1);
    for (row, some) in buttons.chunks(per_row).enumerate() {
        let mut strip = area.cut_top(height).middle(each * cells(some.len()) - 1, height);
        for (index, button) in (row * per_row..).zip(some) {
            let place = strip.cut_left(each).cut_left(each - 1);
            let usual = if index == cursor { theme::CURSOR } else { theme::ZERO };
            canvas.fill(place, button.paint.unwrap_or(usual));
            let middle = place.row(height / 2);
            canvas.centre(middle, &button.label, theme::PLAIN.bold());
            if index == cursor {
                canvas.border(place, ROUND, theme::PLAIN);
                canvas.put(middle.x, middle.y, "▶", theme::PLAIN);
                canvas.put(middle.right().saturating_sub(1), middle.y, "◀", theme::PLAIN);
            }
            canvas.target(place, Key::Pick(index));
        }
    }
}

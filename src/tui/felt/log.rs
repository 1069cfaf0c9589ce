//! The moves so far, the latest at the bottom.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use crate::play::{LogLine, View};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Carve, bars, cells, prose, shortened};

/// A line of the log, in parts.
pub fn sentence(
    view: &View,
    entry: &LogLine,
    name_width: u16,
    style: Style,
) -> Vec<(String, Style)> {
    let name = |seat: usize| (shortened(view.name(seat), name_width) + " ", theme::seat(seat));
    entry.seat.map(name).into_iter().chain([(entry.text.clone(), style)]).collect()
}

pub fn draw(canvas: &mut Canvas, mut area: Rect, view: &View, back: usize) {
    let later = if back > 0 { format!("↓ {back} later") } else { String::new() };
    let title = prose::line([("moves", theme::MUTED)]);
    canvas.show(
        bars::rule(title).title(bars::title(prose::line([(later, theme::ACCENT)])).right_aligned()),
        area.cut_top(1),
    );

    let mut lines: Vec<Line> = Vec::new();
    for (age, entry) in view.log.iter().rev().enumerate().skip(back) {
        let style = if age == 0 { theme::STRONG } else { theme::MUTED };
        let wrapped = prose::wrap(sentence(view, entry, area.width / 2, style), area.width);
        if cells(lines.len() + wrapped.len()) > area.height {
            break;
        }
        lines.extend(wrapped.into_iter().rev());
    }
    canvas.lines(area, lines.into_iter().rev());
}

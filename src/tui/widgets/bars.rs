//! The rows at the top and bottom of every screen.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::tui::input::Command;
use crate::tui::theme;
use crate::tui::widgets::canvas::{Canvas, Carve, cells, width};
use crate::tui::widgets::prose;

pub fn header(canvas: &mut Canvas, area: Rect, title: &str, detail: &str, right: Line) {
    canvas.fill(area, theme::BAR);
    let mut area = area.padded(1, 0);
    canvas.line(area.cut_right(cells(right.width())), right);
    area.cut_right(1);
    let joint = if detail.is_empty() { "" } else { " · " };
    let parts = [(title, theme::ACCENT), (joint, theme::MUTED), (detail, theme::PLAIN)];
    canvas.line(area, prose::line(parts));
}

/// A horizontal line with words set into each end.
pub fn rule(canvas: &mut Canvas, area: Rect, left: Line, right: Line) {
    canvas.pattern(area, "─", theme::FAINT);
    let mut area = area.padded(1, 0);
    for (line, at_left) in [(left, true), (right, false)] {
        let needed = cells(line.width()) + 2;
        if needed > 2 && (at_left || needed <= area.width) {
            let place = if at_left { area.cut_left(needed) } else { area.cut_right(needed) };
            canvas.fill(place, theme::PLAIN);
            canvas.line(place.padded(1, 0), line);
        }
    }
}

/// As many commands as fit, and always the way to the help and out.
pub fn keys(canvas: &mut Canvas, mut area: Rect, commands: &[Command]) {
    canvas.fill(area, theme::BAR);
    let needs = |command: &Command| width(command.keys) + width(&command.brief) + 3;
    let always = Command::everywhere();
    let mut corner = area.cut_right(always.iter().map(needs).sum::<u16>() - 1);
    area.cut_left(1);
    let mut draw = |area: &mut Rect, command: &Command| {
        if !command.brief.is_empty() && needs(command) <= area.width + 1 {
            let place = area.cut_left(needs(command));
            let brief = format!(" {}", command.brief);
            canvas
                .line(place, prose::line([(command.keys, theme::ACCENT), (&brief, theme::MUTED)]));
            command.click.into_iter().for_each(|key| canvas.target(place, key));
        }
    };
    commands.iter().for_each(|command| draw(&mut area, command));
    always.iter().for_each(|command| draw(&mut corner, command));
}

/// Covers the top of the screen.
pub fn warning(canvas: &mut Canvas, mut area: Rect, text: &str) {
    let text = format!("! {}", crate::text::printable(text));
    let lines = prose::wrap([(text, theme::PLAIN)], area.width.saturating_sub(2));
    let area = area.cut_top(cells(lines.len()));
    canvas.fill(area, theme::ALERT);
    canvas.lines(area.padded(1, 0), lines);
}

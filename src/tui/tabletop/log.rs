//! The moves so far, the latest at the bottom.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;
use ratatui::widgets::{Paragraph, Widget};

use crate::play::{LogLine, View};
use crate::tui::theme;
use crate::tui::widgets::{bars, cells, prose, shortened};

const MOST_IN_A_LINE: usize = 12;

/// A line of the log, in parts.
fn sentence(view: &View, entry: &LogLine, name_width: u16, style: Style) -> Vec<(String, Style)> {
    let name = |seat: usize| (shortened(view.name(seat), name_width) + " ", theme::seat(seat));
    entry.seat.map(name).into_iter().chain([(entry.text.clone(), style)]).collect()
}

pub struct Moves<'a> {
    pub view: &'a View,
    /// How far it has been scrolled.
    pub back: usize,
}

impl Widget for Moves<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let Self { view, back } = self;
        let later = if back > 0 { format!("↓ {back} later") } else { String::new() };
        let block = bars::rule(Line::styled("moves", theme::MUTED))
            .title(bars::title(Line::styled(later, theme::ACCENT)).right_aligned());
        let mut lines: Vec<Line> = Vec::new();
        for (age, entry) in view.log.iter().rev().enumerate().skip(back) {
            let style = if age == 0 { theme::STRONG } else { theme::MUTED };
            let wrapped = prose::wrap(sentence(view, entry, area.width / 2, style), area.width);
            if cells(lines.len() + wrapped.len()) > block.inner(area).height {
                break;
            }
            lines.extend(wrapped.into_iter().rev());
        }
        lines.reverse();
        Paragraph::new(lines).block(block).render(area, buffer);
    }
}

/// The latest move, as a line of its own.
pub fn latest(view: &View) -> Line<'static> {
    prose::line(view.log.last().into_iter().flat_map(|it| sentence(view, it, 20, theme::PLAIN)))
}

/// What has been done since the viewer last moved: as much of the end of it as fits in one line.
pub fn since_own_move(view: &View, width: u16) -> Line<'static> {
    let is_others = |entry: &&LogLine| entry.seat.is_none() || entry.seat != view.viewer;
    let count = view.log.iter().rev().take(MOST_IN_A_LINE).take_while(is_others).count();
    last_few(view, count, width)
}

/// As many of the log's last `count` lines as fit in one, and at least one.
pub fn last_few(view: &View, count: usize, width: u16) -> Line<'static> {
    let line = |first: usize| {
        let deeds = view.log[first..].chunk_by(|a, b| a.seat.is_some() && a.seat == b.seat);
        let mut parts: Vec<(String, Style)> = Vec::new();
        for deeds in deeds {
            let texts: Vec<&str> = deeds.iter().map(|entry| entry.text.as_str()).collect();
            let all = LogLine { seat: deeds[0].seat, text: texts.join(", ") };
            parts.extend((!parts.is_empty()).then(|| (" · ".into(), theme::FAINT)));
            parts.extend(sentence(view, &all, 12, theme::PLAIN));
        }
        prose::line(parts)
    };
    let mut lines = (view.log.len().saturating_sub(count.max(1))..view.log.len()).map(line);
    lines.find(|line| cells(line.width()) <= width).unwrap_or_else(|| latest(view))
}

/// The last few things that the latest player has done in a row.
pub fn latest_lines(view: &View) -> impl Iterator<Item = Line<'static>> {
    let seat = view.log.last().and_then(|entry| entry.seat);
    let deeds = view.log.iter().rev().take(3).take_while(|entry| entry.seat == seat).count();
    let line = |entry: &LogLine| prose::line(sentence(view, entry, 20, theme::STRONG));
    view.log[view.log.len() - deeds..].iter().map(line)
}

//! The rows at the top and bottom of every screen.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::{Line, Text};
use ratatui::widgets::{Block, Borders, Widget};

use super::canvas::Canvas;
use super::measure::{cells, width};
use super::plate::Pattern;
use super::prose;
use crate::text::printable;
use crate::tui::input::Command;
use crate::tui::theme;

pub struct Header<'a> {
    pub title: &'a str,
    pub detail: &'a str,
    pub right: Line<'a>,
}

impl Widget for Header<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        Pattern(" ", theme::BAR).render(area, buffer);
        let parts = Layout::horizontal([Fill(1), Length(cells(self.right.width()))]);
        let [left, right] = parts.horizontal_margin(1).spacing(1).areas(area);
        let joint = if self.detail.is_empty() { "" } else { " · " };
        prose::line([
            (self.title, theme::ACCENT),
            (joint, theme::MUTED),
            (self.detail, theme::PLAIN),
        ])
        .render(left, buffer);
        self.right.render(right, buffer);
    }
}

/// Words to set into a border, with a space either side of them.
pub fn title(mut words: Line) -> Line {
    if words.width() > 0 {
        words.spans.insert(0, " ".into());
        words.push_span(" ");
    }
    words
}

/// A horizontal line with words set into its left end.
pub fn rule(words: Line) -> Block {
    let mut words = title(words);
    words.spans.insert(0, "─".into());
    Block::new().borders(Borders::TOP).border_style(theme::FAINT).title(words)
}

/// Draws a rule with a title over the area, and returns the rest.
pub fn titled(canvas: &mut Canvas, area: Rect, words: &str) -> Rect {
    let block = rule(Line::styled(words, theme::MUTED));
    canvas.show(&block, area);
    block.inner(area)
}

/// A vertical line down the left edge.
pub fn divider() -> Block<'static> {
    Block::new().borders(Borders::LEFT)
}

/// As many commands as fit, and always the way to the help and out.
pub fn keys(canvas: &mut Canvas, area: Rect, commands: &[Command]) {
    canvas.fill(area, theme::BAR);
    let keymap = canvas.keys.clone();
    let needs = |command: &Command| width(&keymap.label(command.keys)) + width(&command.brief) + 3;
    let always = Command::everywhere();
    let corner = Length(always.iter().map(needs).sum::<u16>() - 1);
    let [_, left, right] = Layout::horizontal([Length(1), Fill(1), corner]).areas(area);
    for (area, commands) in [(left, commands), (right, &always[..])] {
        let mut x = area.x;
        for command in commands.iter().filter(|command| !command.brief.is_empty()) {
            if x + needs(command) <= area.right() + 1 {
                let place = Rect { x, width: needs(command) - 1, ..area };
                let brief = format!(" {}", command.brief);
                canvas.show(
                    prose::line([
                        (keymap.label(command.keys), theme::ACCENT),
                        (brief, theme::MUTED),
                    ]),
                    place,
                );
                command.click().into_iter().for_each(|key| canvas.target(place, key));
                x += needs(command);
            }
        }
    }
}

/// Covers the top of the screen.
pub struct Warning<'a>(pub &'a str);

impl Widget for Warning<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let text = format!("! {}", printable(self.0));
        let lines = prose::wrap([(text, theme::PLAIN)], area.width.saturating_sub(2));
        let area = Rect { height: cells(lines.len()).min(area.height), ..area };
        Pattern(" ", theme::ALERT).render(area, buffer);
        Text::from(lines).render(area.inner(Margin::new(1, 0)), buffer);
    }
}

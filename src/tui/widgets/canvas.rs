//! What screens draw on: a buffer for widgets, and a note of what a click on each part does.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::widgets::{StatefulWidget, Widget};

use super::card::Card;
use super::measure::cells;
use super::plate::Pattern;
use crate::tui::input::Key;
use crate::tui::theme::Abilities;

/// Whatever falls outside it is dropped, so no size can make drawing panic.
pub struct Canvas<'a> {
    buffer: &'a mut Buffer,
    pub abilities: Abilities,
    /// Where a click presses which key. Later ones lie on top.
    pub targets: Vec<(Rect, Key)>,
    /// Where the selection is, for the terminal's cursor, which screen readers follow.
    pub focus: Option<Position>,
}

impl<'a> Canvas<'a> {
    pub fn new(buffer: &'a mut Buffer, abilities: Abilities) -> Self {
        Self { buffer, abilities, targets: Vec::new(), focus: None }
    }

    pub fn show(&mut self, widget: impl Widget, area: Rect) {
        if self.reaches(area) {
            widget.render(area.intersection(self.buffer.area), self.buffer);
        }
    }

    pub fn show_with<W: StatefulWidget<State: Sized>>(
        &mut self,
        widget: W,
        area: Rect,
        mut state: W::State,
    ) {
        if self.reaches(area) {
            widget.render(area.intersection(self.buffer.area), self.buffer, &mut state);
        }
    }

    /// Whether any of the area would be seen.
    pub fn reaches(&self, area: Rect) -> bool {
        !area.intersection(self.buffer.area).is_empty()
    }

    pub fn card(&mut self, card: &Card, area: Rect) {
        self.show(card.on(self.abilities), area);
    }

    pub fn fill(&mut self, area: Rect, style: Style) {
        self.show(Pattern(" ", style), area);
    }

    /// Changes the style of what is already there.
    pub fn tint(&mut self, area: Rect, style: Style) {
        self.buffer.set_style(area, style);
    }

    pub fn target(&mut self, area: Rect, key: Key) {
        self.targets.push((area, key));
    }

    /// Makes everything drawn so far deaf to the mouse, for a dialog on top of it.
    pub fn drop_targets(&mut self) {
        self.targets.clear();
    }

    pub fn focus(&mut self, area: Rect) {
        self.focus = Some(area.as_position());
    }

    pub fn put(&mut self, x: u16, y: u16, text: &str, style: Style) {
        self.show(
            ratatui::text::Span::styled(text, style),
            Rect::new(x, y, super::measure::width(text), 1),
        );
    }

    pub fn line<'l>(&mut self, area: Rect, line: impl Into<ratatui::text::Line<'l>>) {
        self.show(line.into(), area);
    }

    pub fn lines<'l>(
        &mut self,
        area: Rect,
        lines: impl IntoIterator<Item = ratatui::text::Line<'l>>,
    ) {
        self.show(ratatui::text::Text::from_iter(lines), area);
    }

    pub fn centre(&mut self, area: Rect, text: &str, style: Style) {
        self.show(super::plate::Centred(text, style), area);
    }
}

/// Cuts areas up. Each method gives as much as there is, and never fails.
pub trait Carve: Sized {
    fn cut_top(&mut self, rows: u16) -> Rect;
    fn cut_bottom(&mut self, rows: u16) -> Rect;
    fn cut_left(&mut self, columns: u16) -> Rect;
    fn cut_right(&mut self, columns: u16) -> Rect;
    fn row(self, index: u16) -> Rect;
    fn middle(self, width: u16, height: u16) -> Rect;
    fn padded(self, columns: u16, rows: u16) -> Rect;
    /// `count` equal columns.
    fn split(self, count: usize) -> Vec<Rect>;
}

impl Carve for Rect {
    fn cut_top(&mut self, rows: u16) -> Rect {
        let cut = Rect { height: rows.min(self.height), ..*self };
        (self.y, self.height) = (cut.bottom(), self.height - cut.height);
        cut
    }

    fn cut_bottom(&mut self, rows: u16) -> Rect {
        let kept = self.cut_top(self.height.saturating_sub(rows));
        std::mem::replace(self, kept)
    }

    fn cut_left(&mut self, columns: u16) -> Rect {
        let cut = Rect { width: columns.min(self.width), ..*self };
        (self.x, self.width) = (cut.right(), self.width - cut.width);
        cut
    }

    fn cut_right(&mut self, columns: u16) -> Rect {
        let kept = self.cut_left(self.width.saturating_sub(columns));
        std::mem::replace(self, kept)
    }

    fn row(mut self, index: u16) -> Rect {
        self.cut_top(index);
        self.cut_top(1)
    }

    fn middle(mut self, width: u16, height: u16) -> Rect {
        self.cut_left(self.width.saturating_sub(width) / 2);
        self.cut_top(self.height.saturating_sub(height) / 2);
        self.cut_left(width).cut_top(height)
    }

    fn padded(self, columns: u16, rows: u16) -> Rect {
        self.middle(self.width.saturating_sub(2 * columns), self.height.saturating_sub(2 * rows))
    }

    fn split(self, count: usize) -> Vec<Rect> {
        let each = self.width / cells(count).max(1);
        let mut rest = self.middle(each * cells(count), self.height);
        (0..count).map(|_| rest.cut_left(each)).collect()
    }
}

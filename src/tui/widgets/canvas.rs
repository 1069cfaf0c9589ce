//! What screens draw on: a buffer for widgets, and a note of what a click on each part does.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::widgets::{StatefulWidget, Widget};

use super::card::Card;
use super::plate::Pattern;
use crate::config::Keymap;
use crate::tui::input::Key;
use crate::tui::theme::Abilities;

/// Whatever falls outside it is dropped, so no size can make drawing panic.
pub struct Canvas<'a> {
    buffer: &'a mut Buffer,
    pub abilities: Abilities,
    /// For words that name a key.
    pub keys: Keymap,
    /// Where a click presses which key. Later ones lie on top.
    pub targets: Vec<(Rect, Key)>,
    /// Where the selection is, for the terminal's cursor, which screen readers follow.
    pub focus: Option<Position>,
}

impl<'a> Canvas<'a> {
    pub fn new(buffer: &'a mut Buffer, abilities: Abilities) -> Self {
        Self { buffer, abilities, keys: Keymap::default(), targets: Vec::new(), focus: None }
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

    /// Makes everything drawn so far ignore the mouse, for a dialog on top of it.
    pub fn drop_targets(&mut self) {
        self.targets.clear();
    }

    pub fn focus(&mut self, area: Rect) {
        self.focus = Some(area.as_position());
    }
}

//! What screens draw on. Whatever falls outside it is dropped, so no size can make drawing panic.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::style::{Color, Modifier, Style};
use ratatui::text::Line;
use ratatui::widgets::Widget;
use unicode_width::UnicodeWidthStr;

use crate::text::ascii_for;
use crate::tui::input::Key;

/// What the terminal can be trusted with.
#[derive(Clone, Copy, Debug)]
pub struct Abilities {
    pub ascii_only: bool,
    pub colour: bool,
}

/// Corners clockwise from the top left, then the horizontal and the vertical side.
pub type Border = [&'static str; 6];
pub const ROUND: Border = ["╭", "╮", "╯", "╰", "─", "│"];
pub const DASHED: Border = ["╭", "╮", "╯", "╰", "╌", "╎"];

pub struct Canvas<'a> {
    buffer: &'a mut Buffer,
    pub abilities: Abilities,
    /// Where a click presses which key. Later ones lie on top.
    targets: Vec<(Rect, Key)>,
}

impl<'a> Canvas<'a> {
    pub fn new(buffer: &'a mut Buffer, abilities: Abilities) -> Self {
        Self { buffer, abilities, targets: Vec::new() }
    }

    pub fn fill(&mut self, area: Rect, style: Style) {
        self.pattern(area, " ", style);
    }

    pub fn pattern(&mut self, area: Rect, symbol: &str, style: Style) {
        let area = area.intersection(self.buffer.area);
        for y in area.top()..area.bottom() {
            // Half of a wide character cannot stay.
            if area.x > 0 && area.width > 0 && self.buffer[(area.x - 1, y)].symbol().width() > 1 {
                self.buffer[(area.x - 1, y)].set_symbol(" ");
            }
            for x in area.left()..area.right() {
                let cell = &mut self.buffer[(x, y)];
                cell.modifier = Modifier::empty();
                cell.set_symbol(symbol).set_style(style);
            }
        }
    }

    /// Changes the style of what is already there.
    pub fn tint(&mut self, area: Rect, style: Style) {
        self.buffer.set_style(area, style);
    }

    pub fn put(&mut self, x: u16, y: u16, text: &str, style: Style) {
        if self.buffer.area.contains((x, y).into()) {
            self.buffer.set_string(x, y, text, style);
        }
    }

    /// Draws on the area's first row, aligned as the line says.
    pub fn line<'l>(&mut self, area: Rect, line: impl Into<Line<'l>>) {
        line.into().render(Rect { height: area.height.min(1), ..area }, self.buffer);
    }

    pub fn lines<'l>(&mut self, area: Rect, lines: impl IntoIterator<Item = Line<'l>>) {
        area.rows().zip(lines).for_each(|(row, line)| self.line(row, line));
    }

    pub fn centre(&mut self, area: Rect, text: &str, style: Style) {
        let x = area.x + area.width.saturating_sub(width(text)) / 2;
        if !area.is_empty() && self.buffer.area.contains((x, area.y).into()) {
            self.buffer.set_stringn(x, area.y, text, area.width.into(), style);
        }
    }

    pub fn border(&mut self, area: Rect, border: Border, style: Style) {
        if area.width < 2 || area.height < 2 {
            return;
        }
        let (right, bottom) = (area.right() - 1, area.bottom() - 1);
        let mut set = |x: u16, y: u16, part: usize| {
            self.buffer.cell_mut((x, y)).map(|cell| cell.set_symbol(border[part]).set_style(style));
        };
        for x in area.x..right {
            [area.y, bottom].into_iter().for_each(|y| set(x, y, 4));
        }
        for y in area.y..bottom {
            [area.x, right].into_iter().for_each(|x| set(x, y, 5));
        }
        let corners = [(area.x, area.y), (right, area.y), (right, bottom), (area.x, bottom)];
        corners.into_iter().enumerate().for_each(|(part, (x, y))| set(x, y, part));
    }

    pub fn target(&mut self, area: Rect, key: Key) {
        self.targets.push((area, key));
    }

    /// Makes everything drawn so far deaf to the mouse, for a dialog on top of it.
    pub fn drop_targets(&mut self) {
        self.targets.clear();
    }

    /// Takes out what the terminal cannot show, and returns the click targets.
    pub fn finish(self) -> Vec<(Rect, Key)> {
        let Abilities { ascii_only, colour } = self.abilities;
        for cell in self.buffer.content.iter_mut().filter(|_| ascii_only || !colour) {
            if !colour {
                (cell.fg, cell.bg) = (Color::Reset, Color::Reset);
            }
            let symbol = cell.symbol().chars().next().filter(|_| ascii_only);
            if let Some(plain) = symbol.and_then(ascii_for) {
                cell.set_char(plain);
            }
        }
        self.targets
    }
}

pub fn width(text: &str) -> u16 {
    cells(text.width())
}

/// A count as a screen distance.
pub fn cells(count: usize) -> u16 {
    count.min(u16::MAX.into()) as u16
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

//! The help: a screen's guide, and its keys.

use std::cell::Cell;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use crate::tui::input::{Command, Key};
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::widgets::{Canvas, bars, cells, list, prose};
use crate::tui::{Shared, theme};

const WIDEST: u16 = 100;

pub struct Help {
    guide: String,
    keys: Vec<Command>,
    scrolled: usize,
    /// How far the text could scroll when it was last drawn.
    overflow: Cell<usize>,
}

impl Help {
    pub fn about(screen: &dyn Screen) -> Self {
        let mut keys = screen.commands();
        keys.extend(Command::everywhere());
        keys.push(Command::unlisted("hjkl", "the same as the arrows"));
        Self { guide: screen.guide(), keys, scrolled: 0, overflow: Cell::new(0) }
    }

    fn lines(&self, width: u16) -> Vec<Line<'static>> {
        let mut lines = prose::paragraphs(&self.guide, width).lines;
        lines.push(Line::default());
        let (left, right) = self.keys.split_at(self.keys.len().div_ceil(2));
        let about_width = usize::from(width / 2).saturating_sub(7);
        let entry = |command: &Command| {
            let (keys, about) = (command.keys, command.about);
            [(format!("{keys:>5}  "), theme::INFO), (format!("{about:about_width$}"), theme::PLAIN)]
        };
        lines.extend(left.iter().enumerate().map(|(row, command)| {
            prose::line([command].into_iter().chain(right.get(row)).flat_map(entry))
        }));
        lines
    }
}

impl Screen for Help {
    fn commands(&self) -> Vec<Command> {
        let scroll = (self.overflow.get() > 0).then(|| Command::new("↑↓", "scroll", ""));
        scroll
            .into_iter()
            .chain([
                Command::new("t", "tour of a virtual turn", ""),
                Command::new("esc", "back", ""),
            ])
            .collect()
    }

    fn press(&mut self, key: Key, _shared: &mut Shared) -> Go {
        let scrolled = match key {
            Key::Up => self.scrolled.saturating_sub(1),
            Key::Down => self.scrolled + 1,
            Key::PreviousPage | Key::Home => 0,
            Key::NextPage | Key::Space | Key::End => usize::MAX,
            Key::Esc | Key::Enter | Key::Char('?') => return Go::Close,
            _ => self.scrolled,
        };
        self.scrolled = scrolled.min(self.overflow.get());
        Go::Stay
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, _shared: &Shared) {
        let [header, _, body] = Layout::vertical([Length(1), Length(1), Fill(1)]).areas(area);
        canvas.show(bars::Header { title: "Help", detail: "", right: Line::default() }, header);
        let page = body.centered_horizontally(Length(WIDEST.min(body.width - 4)));
        let lines = self.lines(page.width);
        self.overflow.set(lines.len().saturating_sub(page.height.into()));
        let scrolled = self.scrolled.min(self.overflow.get());
        list::scrollbar(canvas, body, lines.len(), scrolled);
        canvas.show(Paragraph::new(lines).scroll((cells(scrolled), 0)), page);
    }
}

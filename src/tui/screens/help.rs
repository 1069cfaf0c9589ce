//! The help: a screen's guide, and its keys. Each can be picked here too, so none has to be typed.

use std::cell::Cell;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Offset, Rect};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use super::screen::{Go, Screen};
use crate::config::{Keymap, Scope};
use crate::tui::input::{Command, Key, cycle};
use crate::tui::widgets::{Canvas, bars, cells, list, prose, row, shortened, width};
use crate::tui::{Shared, theme};

const WIDEST: u16 = 100;
const TOUR: Command =
    Command { keys: &[Key::Tour], brief: String::new(), about: "in the help: take the tour" };

pub struct Help {
    guide: String,
    keys: Vec<Command>,
    /// The entry of `keys` that has been chosen.
    cursor: Option<usize>,
    scrolled: usize,
    /// How far the text could scroll when it was last drawn.
    overflow: Cell<usize>,
}

impl Help {
    pub fn about(screen: &dyn Screen) -> Self {
        let mut keys = screen.commands();
        keys.extend([TOUR].into_iter().chain(Command::everywhere()));
        Self { guide: screen.guide(), keys, cursor: None, scrolled: 0, overflow: Cell::new(0) }
    }

    fn widest_label(&self, keymap: &Keymap) -> u16 {
        self.keys.iter().map(|it| width(&keymap.label(it.keys))).fold(5, u16::max)
    }

    /// Two columns, unless that would cut an entry short.
    fn columns(&self, keymap: &Keymap, room: u16) -> u16 {
        let longest =
            self.keys.iter().map(|it| width(&keymap.name_keys(it.about))).fold(0, u16::max);
        if self.widest_label(keymap) + 2 + longest <= room / 2 { 2 } else { 1 }
    }

    /// The keys, and then those that stand in for others.
    fn key_lines(&self, keymap: &Keymap, room: u16) -> Vec<Line<'static>> {
        let labels: Vec<String> =
            self.keys.iter().map(|command| keymap.label(command.keys)).collect();
        let (widest, columns) = (self.widest_label(keymap), self.columns(keymap, room));
        let entry = |index: usize| {
            let (is_chosen, label) = (self.cursor == Some(index), &labels[index]);
            let lead = format!(
                "{}{}",
                if is_chosen { '▶' } else { ' ' },
                " ".repeat((widest - width(label)).into())
            );
            let room = (room / columns).saturating_sub(widest + 2);
            let about = shortened(&keymap.name_keys(self.keys[index].about), room);
            let about = format!(" {about}{}", " ".repeat((room - width(&about)).into()));
            [
                (lead, theme::ACCENT),
                (label.clone(), theme::INFO),
                (about, if is_chosen { theme::ACCENT } else { theme::PLAIN }),
            ]
        };
        let rows = self.keys.len().div_ceil(columns.into());
        let line = |row: usize| {
            prose::line(
                [row, row + rows].into_iter().filter(|&it| it < labels.len()).flat_map(entry),
            )
        };
        let stand_ins = |action: Key| {
            let keys = keymap.keys(action);
            (keys.len() > 1)
                .then(|| format!("{} for {}", keys[1..].join(" or "), Keymap::sign(keys[0])))
        };
        let others: Vec<String> = Keymap::actions().filter_map(stand_ins).collect();
        let also = match others.join("; ") {
            others if others.is_empty() => "Ctrl-L repaints.".into(),
            others => format!("You can also type {others}. Ctrl-L repaints."),
        };
        (0..rows).map(line).chain(prose::wrap([(also, theme::MUTED)], room)).collect()
    }

    fn choose(&mut self, forwards: bool) {
        let mut at = self.cursor.unwrap_or(if forwards { self.keys.len() - 1 } else { 0 });
        let mut others = std::iter::repeat_with(|| {
            at = cycle(at, self.keys.len(), forwards);
            at
        });
        self.cursor = others.find(|&at| self.keys[at].click().is_some());
        self.scrolled = usize::MAX;
    }
}

impl Screen for Help {
    fn commands(&self) -> Vec<Command> {
        let scroll =
            (self.overflow.get() > 0).then(|| Command::new(&[Key::Up, Key::Down], "scroll", ""));
        let pick = match self.cursor {
            None => Command::new(&[Key::Left, Key::Right], "pick a key", ""),
            Some(_) => Command::new(&[Key::Enter], "do that", ""),
        };
        let tour = Command { brief: "tour".into(), ..TOUR };
        scroll.into_iter().chain([pick, tour, Command::new(&[Key::Esc], "back", "")]).collect()
    }

    fn scope(&self) -> Scope {
        Scope::Help
    }

    fn press(&mut self, key: Key, _shared: &mut Shared) -> Go {
        let now = self.scrolled.min(self.overflow.get());
        match key {
            Key::Up => self.scrolled = now.saturating_sub(1),
            Key::Down => self.scrolled = now + 1,
            Key::PreviousPage | Key::Home => self.scrolled = 0,
            Key::NextPage | Key::Space | Key::End => self.scrolled = usize::MAX,
            Key::Left | Key::Right => self.choose(key == Key::Right),
            Key::Enter => {
                return self
                    .cursor
                    .and_then(|at| self.keys[at].click())
                    .map_or(Go::Close, Go::Press);
            }
            Key::Tour => return Go::Press(key),
            Key::Esc | Key::Help => return Go::Close,
            _ => {}
        }
        Go::Stay
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, shared: &Shared) {
        let [header, _, body] = Layout::vertical([Length(1), Length(1), Fill(1)]).areas(area);
        canvas.show(bars::Header { title: "Help", detail: "", right: Line::default() }, header);
        let (page, keymap) =
            (body.centered_horizontally(Length(WIDEST.min(body.width - 4))), &shared.settings.keys);
        let mut lines = prose::paragraphs(&keymap.name_keys(&self.guide), page.width).lines;
        lines.push(Line::default());
        let first_key = lines.len();
        lines.extend(self.key_lines(keymap, page.width));
        self.overflow.set(lines.len().saturating_sub(page.height.into()));
        let scrolled = self.scrolled.min(self.overflow.get());
        list::scrollbar(canvas, body, lines.len(), scrolled);
        canvas.show(Paragraph::new(lines).scroll((cells(scrolled), 0)), page);

        let rows = self.keys.len().div_ceil(self.columns(keymap, page.width).into());
        let at = self.cursor.map_or(page, |at| {
            let line = row(page, cells((first_key + at % rows).saturating_sub(scrolled)));
            line.offset(Offset::new(i32::from(page.width / 2) * (at / rows) as i32, 0))
        });
        canvas.focus(at);
    }
}

//! The list of levels.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Flex, Layout, Rect};

use super::{GUIDE, LevelScreen, TITLE};
use crate::learn::read_her_hand::{Level, levels, progress_name};
use crate::tui::input::{Command, Key};
use crate::tui::screens::lesson::reading;
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::widgets::{Canvas, bars, cells, list, prose};
use crate::tui::{Shared, theme};

const WELCOME: &str = "*Cheat, and win.* Ada is a player made of face-down cards, and a few shuffles \
    are all that keeps her hand secret. In three short games of UNO the dealer leaves one out, and \
    gives away less each time. In the fourth, the dealer is honest.";

pub struct Levels {
    /// `None` while it is at the first level that has not been won.
    cursor: Option<usize>,
}

fn is_won(level: usize, shared: &Shared) -> bool {
    shared.notes().lessons.contains(&progress_name(level))
}

impl Levels {
    pub fn new(shared: &mut Shared) -> Self {
        shared.open_notebook();
        Self { cursor: None }
    }

    fn cursor(&self, shared: &Shared) -> usize {
        self.cursor.or_else(|| (0..levels().len()).find(|&it| !is_won(it, shared))).unwrap_or(0)
    }
}

impl Screen for Levels {
    fn commands(&self) -> Vec<Command> {
        vec![
            Command::new(&[Key::Up, Key::Down], "choose", "choose a level"),
            Command::new(&[Key::Enter], "play", "play it"),
            Command::new(&[Key::Esc], "menu", "back to the menu"),
        ]
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go {
        let mut cursor = self.cursor(shared);
        if list::steer(&mut cursor, levels().len(), key) {
            self.cursor = None;
            return LevelScreen::deal(cursor, shared).map_or(Go::Stay, Go::open);
        }
        self.cursor = Some(cursor);
        if key == Key::Esc { Go::Close } else { Go::Stay }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, shared: &Shared) {
        let [header, body] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        canvas.show(bars::Header { title: TITLE, detail: "", right: "".into() }, header);
        let rows = Layout::vertical([reading::PICTURE_HEIGHT, 4, cells(levels().len())]);
        let page = body.centered_horizontally(Length(reading::TEXT_WIDTH));
        let [picture, words, listed] = rows.spacing(1).flex(Flex::Center).areas(page);
        reading::draw_picture(canvas, picture, &[("# 7R #".into(), "what does Ada hold?".into())]);
        canvas.show(prose::paragraphs(WELCOME, words.width), words);
        let item = |(number, level): (usize, &Level)| {
            let tick = if level.left_out.is_some() { "✓" } else { "played" };
            prose::line([
                (format!("{} ", number + 1), theme::MUTED),
                (format!("{:22}", level.title), theme::STRONG),
                (format!("{:40}", level.summary), theme::MUTED.not_bold()),
                (if is_won(number, shared) { tick } else { "" }.into(), theme::GOOD),
            ])
        };
        let items = levels().iter().enumerate().map(item).collect();
        list::draw(canvas, listed, items, self.cursor(shared));
    }

    fn guide(&self) -> String {
        GUIDE.into()
    }
}

//! The menu that the program opens on.

mod fields;
mod form;
mod logo;
mod preview;
mod record;
mod saved;
mod start;

use ratatui::layout::Constraint::{Length, Max};
use ratatui::layout::{Flex, Layout, Rect};
use ratatui::text::{Line, Text};

use self::form::Form;
use self::record::RecordScreen;
use self::saved::SavedGames;
use self::start::Start;
use crate::tui::input::{Command, Key};
use crate::tui::screens::game::GameScreen;
use crate::tui::screens::lesson::Contents;
use crate::tui::screens::library::Library;
use crate::tui::screens::read_her_hand::Levels;
use crate::tui::screens::replay::Replay;
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::screens::workshop::Puzzles;
use crate::tui::widgets::{Canvas, cells, list, middle, prose};
use crate::tui::{Shared, theme};

const WIDTH: u16 = 70;

enum MenuEntry {
    Continue(SavedGames),
    Play,
    ReadHerHand,
    Learn,
    Workshop,
    Library,
    Replay(SavedGames),
    Record,
    Settings,
    Quit,
}

pub struct Menu {
    entries: Vec<MenuEntry>,
    cursor: usize,
}

impl Menu {
    pub fn new(shared: &mut Shared) -> Self {
        shared.recall_choices();
        let saved = |finished: bool| SavedGames::open(shared.home.saved_games(finished));
        let mut entries: Vec<MenuEntry> =
            saved(false).map(MenuEntry::Continue).into_iter().collect();
        entries.extend([
            MenuEntry::Play,
            MenuEntry::ReadHerHand,
            MenuEntry::Learn,
            MenuEntry::Workshop,
            MenuEntry::Library,
        ]);
        entries.extend(saved(true).map(MenuEntry::Replay));
        entries.extend([MenuEntry::Record, MenuEntry::Settings, MenuEntry::Quit]);
        Self { entries, cursor: 0 }
    }
}

impl MenuEntry {
    fn words(&self) -> (&'static str, String) {
        match self {
            Self::Continue(games) => ("Continue", games.summary()),
            Self::Play => ("Play", "UNO, Sevens, Hearts, Dominoes, President or Old Maid".into()),
            Self::ReadHerHand => {
                ("Read her hand", "a shuffle is left out: cheat at UNO, and win".into())
            }
            Self::Learn => ("Learn", "how the cards keep a secret, and how to break them".into()),
            Self::Workshop => ("Workshop", "puzzles: build a protocol, and have it judged".into()),
            Self::Library => ("Library", "published protocols to run, break and draw".into()),
            Self::Replay(games) => ("Replay", games.summary()),
            Self::Record => ("Record", "the games that you have played and won".into()),
            Self::Settings => ("Settings", "pace, colours, motion and mouse".into()),
            Self::Quit => ("Quit", String::new()),
        }
    }
}

impl Screen for Menu {
    fn commands(&self) -> Vec<Command> {
        let mut commands = vec![
            Command::new(&[Key::Up, Key::Down], "choose", "choose an entry"),
            Command::new(&[Key::Enter], "open", "open it"),
        ];
        if let MenuEntry::Continue(games) | MenuEntry::Replay(games) = &self.entries[self.cursor]
            && games.has_several()
        {
            commands.push(Command::new(
                &[Key::Left, Key::Right],
                "other games",
                "choose among the saved games",
            ));
        }
        commands
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go {
        let chosen = list::steer(&mut self.cursor, self.entries.len(), key);
        match &mut self.entries[self.cursor] {
            MenuEntry::Continue(games) | MenuEntry::Replay(games) if !chosen => games.steer(key),
            _ if !chosen => {}
            MenuEntry::Continue(games) => match shared.home.resume(games.chosen()) {
                Ok(host) => return Go::replace(GameScreen::resume(host, None, shared)),
                Err(why) => shared.warning = Some(why.to_string()),
            },
            MenuEntry::Replay(games) => match games.chosen().finished() {
                Ok(Some(game)) => return Go::open(Replay::new(game)),
                Ok(None) => {
                    shared.warning =
                        Some("That game is not finished, so its hands are secret.".into())
                }
                Err(why) => shared.warning = Some(why.to_string()),
            },
            MenuEntry::Play => return Go::open(Start::new(&shared.settings)),
            MenuEntry::ReadHerHand => return Go::open(Levels::new(shared)),
            MenuEntry::Learn => return Go::open(Contents::new(shared)),
            MenuEntry::Workshop => return Go::open(Puzzles::new(shared)),
            MenuEntry::Library => return Go::open(Library::new()),
            MenuEntry::Record => return Go::open(RecordScreen::new(shared)),
            MenuEntry::Settings => return Go::open(Form::for_settings()),
            MenuEntry::Quit => return Go::Quit,
        }
        Go::Stay
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, _shared: &Shared) {
        let rows = cells(self.entries.len());
        let felt = (area.height / 2).max(14).min(area.height.saturating_sub(rows + 1));
        let [felt, below] = Layout::vertical([Length(felt), Max(rows + 6)]).areas(area);
        canvas.fill(felt, theme::FELT);
        let preview = Layout::vertical([logo::HEIGHT, 2]).spacing(1).flex(Flex::Center);
        let [name, tagline] = preview.areas(felt);
        logo::draw(canvas, name);
        let words = [
            Line::styled(
                "Play cards against opponents who are only cards themselves.",
                theme::STRONG,
            ),
            Line::styled(
                "Nobody sees their hands, not even the code that plays them.",
                theme::ON_FELT,
            ),
        ];
        canvas.show(Text::from_iter(words).centered(), tagline);

        let item = |entry: &MenuEntry| -> Line {
            let (name, about) = entry.words();
            prose::line([(format!("{name:15}"), theme::STRONG), (about, theme::MUTED.not_bold())])
        };
        list::draw(
            canvas,
            middle(below, WIDTH, rows),
            self.entries.iter().map(item).collect(),
            self.cursor,
        );
    }
}

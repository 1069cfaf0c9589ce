//! Types keys into the real app, on a clock of the test's own, and reads the screen.

mod brisk;
mod dominoes;
mod endings;
mod forced;
mod hints;
mod keys;
mod lessons;
mod library;
mod menus;
mod motion;
mod old_maid;
mod playing;
mod president;
mod progress;
mod read_her_hand;
mod record;
mod saves;
mod screens;
mod secrecy;
mod terminals;
mod themes;
mod tour;
mod watching;
mod workshop;

use std::path::PathBuf;
use std::time::Duration;

use crossterm::event::{Event, KeyCode, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use tempfile::TempDir;
use unicode_width::UnicodeWidthStr;

use crate::config::{Folders, Loaded, Pace, Settings};
use crate::play::tests::Scene;
use crate::play::{Role, Session};
use crate::tui::screens::game::GameScreen;
use crate::tui::{App, Colouring, Shared, Start};

const PERSON: Role = Role::Person;

struct User {
    app: App,
    size: (u16, u16),
    home: TempDir,
}

fn shared(home: &TempDir, pace: Pace) -> Shared {
    let folders = Folders { config: None, data: Some(home.path().join("data")) };
    let loaded = Loaded {
        // A position that is set up by hand stays as it is until the test presses a key.
        settings: Settings { pace, auto_pass: false, ..Settings::default() },
        files: Vec::new(),
        named: vec!["pace"],
    };
    Shared::new(crate::home::open(folders, loaded, Some(1)), false)
}

/// As the program starts, with this config and with its data in `data`.
fn shared_with_config(home: &TempDir, data: PathBuf, config: &str) -> Shared {
    let path = home.path().join("config.ron");
    std::fs::write(&path, config).unwrap();
    // A config that is newer than the menu's choices would put them aside.
    let file = std::fs::File::options().write(true).open(&path).unwrap();
    file.set_modified(std::time::UNIX_EPOCH).unwrap();
    let folders = Folders { config: None, data: Some(data) };
    let loaded = folders.load(Some(&path)).unwrap();
    Shared::new(crate::home::open(folders, loaded, Some(1)), false)
}

impl User {
    fn at(start: Start, pace: Pace) -> Self {
        Self::in_home(tempfile::tempdir().unwrap(), start, pace)
    }

    fn in_home(home: TempDir, start: Start, pace: Pace) -> Self {
        Self { app: App::new(start, shared(&home, pace)), size: (80, 24), home }
    }

    /// At a game that is under way, and is not saved.
    fn joining(session: Session, pace: Pace) -> Self {
        let home = tempfile::tempdir().unwrap();
        let shared = shared(&home, pace);
        Self::joining_with(session, shared, home)
    }

    /// The same for someone who has yet to see the tour.
    fn joining_afresh(session: Session, pace: Pace) -> Self {
        let home = tempfile::tempdir().unwrap();
        let mut shared = shared(&home, pace);
        shared.wants_tour = true;
        Self::joining_with(session, shared, home)
    }

    fn joining_with(session: Session, shared: Shared, home: TempDir) -> Self {
        let screen = Box::new(GameScreen::unsaved(session.into(), &shared));
        Self { app: App::showing(screen, shared), size: (80, 24), home }
    }

    /// At a position set up by hand, as soon as it waits for a key.
    fn facing(scene: Scene, pace: Pace) -> Self {
        let mut user = Self::joining(scene.0, pace);
        user.settle();
        user
    }

    fn store(&self) -> crate::play::Store {
        crate::play::Store::new(&self.home.path().join("data"))
    }

    fn buffer(&mut self) -> Buffer {
        let mut buffer = Buffer::empty(Rect::new(0, 0, self.size.0, self.size.1));
        self.app.draw(&mut buffer);
        buffer
    }

    fn screen(&mut self) -> String {
        text_of(&self.buffer())
    }

    /// Whether the words are on screen, however they are wrapped.
    fn sees(&mut self, words: &str) -> bool {
        let squeezed = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        squeezed(&self.screen()).contains(&squeezed(words))
    }

    #[track_caller]
    fn expect(&mut self, words: &str) -> &mut Self {
        assert!(self.sees(words), "{words:?} is not on this screen:\n{}", self.screen());
        self
    }

    #[track_caller]
    fn expect_no(&mut self, words: &str) -> &mut Self {
        assert!(!self.sees(words), "{words:?} is on this screen:\n{}", self.screen());
        self
    }

    fn wait(&mut self, millis: u64) -> &mut Self {
        self.app.pass(Duration::from_millis(millis));
        self
    }

    /// Lets time pass until the screen waits for a key, and then takes a moment to read it.
    fn settle(&mut self) -> &mut Self {
        for _ in 0..1_000_000 {
            match self.app.timeout() {
                Some(time) => self.app.pass(time),
                None => return self.wait(1000),
            }
        }
        panic!("the screen never comes to rest");
    }

    /// Every picture from now until the screen waits for a key, or for `millis` at the most.
    fn film(&mut self, millis: u64) -> Vec<Buffer> {
        let (mut pictures, mut left) = (vec![self.buffer()], Duration::from_millis(millis));
        while let Some(time) = self.app.timeout().filter(|_| !left.is_zero()) {
            self.app.pass(time);
            left = left.saturating_sub(time);
            pictures.push(self.buffer());
        }
        pictures
    }

    /// Presses keys with no time in between.
    fn hit(&mut self, keys: &str) -> &mut Self {
        keys.split(' ').for_each(|name| _ = self.app.take(&key(name)));
        self
    }

    /// Presses keys, and waits after each for whatever it starts.
    fn press(&mut self, keys: &str) -> &mut Self {
        keys.split(' ').for_each(|name| _ = self.hit(name).settle());
        self
    }

    /// Clicks on the last place where the words stand.
    #[track_caller]
    fn click(&mut self, words: &str) -> &mut Self {
        let screen = self.expect(words).screen();
        let place = |(y, line): (usize, &str)| Some((line[..line.rfind(words)?].width(), y));
        let (x, y) = screen.lines().enumerate().filter_map(place).last().unwrap();
        self.app.take(&mouse(MouseEventKind::Down(MouseButton::Left), x as u16, y as u16));
        self.settle()
    }
}

fn text_of(buffer: &Buffer) -> String {
    let line = |y| {
        let (mut line, mut x) = (String::new(), 0);
        while x < buffer.area.width {
            line += buffer[(x, y)].symbol();
            x += buffer[(x, y)].symbol().width().max(1) as u16;
        }
        line.trim_end().to_owned()
    };
    (0..buffer.area.height).map(line).collect::<Vec<_>>().join("\n")
}

fn key(name: &str) -> Event {
    let code = match name {
        "left" => KeyCode::Left,
        "right" => KeyCode::Right,
        "up" => KeyCode::Up,
        "down" => KeyCode::Down,
        "enter" => KeyCode::Enter,
        "esc" => KeyCode::Esc,
        "home" => KeyCode::Home,
        "end" => KeyCode::End,
        "tab" => KeyCode::Tab,
        "backspace" => KeyCode::Backspace,
        "f2" => KeyCode::F(2),
        "space" => KeyCode::Char(' '),
        letter => KeyCode::Char(letter.parse().unwrap()),
    };
    Event::Key(code.into())
}

fn mouse(kind: MouseEventKind, column: u16, row: u16) -> Event {
    Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE })
}

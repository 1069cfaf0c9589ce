//! The stack of screens: hands them keys, clicks and time, and draws the one on top.

#[cfg(feature = "benchmarks")]
pub mod benchmark;

use std::time::Duration;

use crossterm::event::{Event, KeyEventKind, MouseButton, MouseEventKind};
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Position, Rect};
use ratatui::widgets::Paragraph;

use crate::config::{Pace, Scope};
use crate::learn::Lesson;
use crate::play::{Finished, Host, Setup};
use crate::tui::input::{self, Key};
use crate::tui::screens::game::{GameScreen, Rerun};
use crate::tui::screens::game_run::GameRun;
use crate::tui::screens::help::Help;
use crate::tui::screens::lesson::{Contents, LessonScreen};
use crate::tui::screens::menu::Menu;
use crate::tui::screens::read_her_hand::Levels;
use crate::tui::screens::replay::Replay;
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::screens::workshop::{PuzzleScreen, Puzzles};
use crate::tui::stage::Detail;
use crate::tui::widgets::{Canvas, bars, cells, middle, prose};
use crate::tui::{Shared, theme};

const LEAST_WIDTH: u16 = 80;
const LEAST_HEIGHT: u16 = 24;

/// The screen to open on.
pub(crate) enum Start {
    Menu,
    Play(Setup),
    /// At this pace, or else the one that it was left at.
    Resume(Box<Host>, Option<Pace>),
    Replay(Finished),
    Course,
    ReadHerHand,
    Lesson(Lesson),
    Workshop,
    Puzzle(usize),
}

pub(crate) struct App {
    pub(in crate::tui) shared: Shared,
    screens: Vec<Box<dyn Screen>>,
    help: Option<Help>,
    targets: Vec<(Rect, Key)>,
    pointed_at: Option<Key>,
    /// Where the selection was last drawn.
    pub(in crate::tui) focus: Position,
    /// While the window is too small, the game stands still.
    cramped: bool,
    pub(in crate::tui) done: bool,
}

impl App {
    pub fn new(start: Start, mut shared: Shared) -> Self {
        let first: Box<dyn Screen> = match start {
            Start::Menu => Box::new(Menu::new(&mut shared)),
            Start::Play(setup) => Box::new(GameScreen::start(setup.into(), &mut shared)),
            Start::Resume(host, pace) => Box::new(GameScreen::resume(*host, pace, &mut shared)),
            Start::Replay(save) => Box::new(Replay::new(save)),
            Start::ReadHerHand => Box::new(Levels::new(&mut shared)),
            Start::Course => Box::new(Contents::new(&mut shared)),
            Start::Lesson(lesson @ Lesson { number: Some(_), .. }) => {
                let mut contents = Contents::new(&mut shared);
                let lesson = contents.begin(lesson, &mut shared);
                return Self::showing(Box::new(contents), shared).after(lesson);
            }
            Start::Lesson(lesson) => Box::new(LessonScreen::new(lesson, &mut shared)),
            Start::Workshop => Box::new(Puzzles::new(&mut shared)),
            Start::Puzzle(number) => {
                let puzzle = PuzzleScreen::new(number, &mut shared);
                return Self::showing(Box::new(Puzzles::at(number)), shared)
                    .after(Go::open(puzzle));
            }
        };
        Self::showing(first, shared)
    }

    pub(in crate::tui) fn showing(screen: Box<dyn Screen>, shared: Shared) -> Self {
        Self {
            shared,
            screens: vec![screen],
            help: None,
            targets: Vec::new(),
            pointed_at: None,
            focus: Position::ORIGIN,
            cramped: false,
            done: false,
        }
    }

    fn after(mut self, go: Go) -> Self {
        self.go(go);
        self
    }

    fn top(&self) -> Option<&dyn Screen> {
        self.help.as_ref().map(|help| help as &dyn Screen).or(self.screens.last().map(Box::as_ref))
    }

    pub(in crate::tui) fn timeout(&self) -> Option<Duration> {
        self.top().filter(|_| !self.cramped)?.timeout()
    }

    pub(in crate::tui) fn pass(&mut self, time: Duration) {
        if let Some(screen) =
            self.screens.last_mut().filter(|_| self.help.is_none() && !self.cramped)
        {
            screen.pass(time, &mut self.shared);
        }
    }

    pub(in crate::tui) fn exit_message(&self) -> Option<String> {
        self.screens.iter().find_map(|screen| screen.exit_message())
    }

    /// Takes one terminal event, and says whether the screen may have changed.
    pub(in crate::tui) fn take(&mut self, event: &Event) -> bool {
        let key = match *event {
            Event::Key(key) if key.kind == KeyEventKind::Release => None,
            Event::Key(key) => return input::name(key).is_some_and(|name| self.type_key(&name)),
            Event::Paste(_) => {
                self.shared.warning = Some("Pasted text is ignored.".into());
                return true;
            }
            Event::Mouse(mouse) if self.shared.settings.mouse => {
                self.mouse(mouse.kind, (mouse.column, mouse.row).into())
            }
            Event::Resize(..) => return true,
            _ => None,
        };
        key.map(|key| self.press(key)).is_some()
    }

    /// A letter of another alphabet does what the Latin one on its key does, unless it is bound itself.
    fn type_key(&mut self, name: &str) -> bool {
        let (keys, scope) =
            (&self.shared.settings.keys, self.top().map_or(Scope::Everywhere, Screen::scope));
        let foreign =
            name.parse::<char>().ok().filter(|letter| letter.is_alphabetic() && !letter.is_ascii());
        let latin = foreign.and_then(input::latin);
        match keys.action(name, scope).or_else(|| keys.action(&latin?.to_string(), scope)) {
            _ if name == "ctrl-c" => self.done = true,
            Some(key) => self.press(key),
            None if foreign.is_some() && latin.is_none() => {
                let advice = "is not a key here. <help> lists them, and you can pick one there with <left><right>.";
                self.shared.warning = Some(format!("{name} {}", keys.name_keys(advice)));
            }
            None => return false,
        }
        true
    }

    fn mouse(&mut self, kind: MouseEventKind, at: Position) -> Option<Key> {
        let under = self.targets.iter().rfind(|(area, _)| area.contains(at)).map(|&(_, key)| key);
        match (kind, under) {
            (MouseEventKind::Down(MouseButton::Left), _) => under,
            (MouseEventKind::ScrollUp, _) => Some(Key::Up),
            (MouseEventKind::ScrollDown, _) => Some(Key::Down),
            (MouseEventKind::Moved, _)
                if std::mem::replace(&mut self.pointed_at, under) == under =>
            {
                None
            }
            (MouseEventKind::Moved, Some(Key::Pick(item))) => Some(Key::Point(item)),
            _ => None,
        }
    }

    fn press(&mut self, key: Key) {
        if !matches!(key, Key::Point(_)) {
            self.shared.warning = None;
        }
        let Some(screen) = self.screens.last_mut() else { return };
        match (key, &mut self.help) {
            (Key::Quit, _) => self.done = true,
            _ if self.cramped => {}
            (_, Some(help)) => match help.press(key, &mut self.shared) {
                Go::Stay => {}
                go => {
                    self.help = None;
                    if let Go::Press(key) = go {
                        self.press(key);
                    }
                }
            },
            (Key::Help, None) => self.help = Some(Help::about(screen.as_ref())),
            (Key::Tour, None) => {
                let run = screen.run_for_tour().or_else(GameRun::sample);
                let motion = self.shared.settings.motion;
                self.go(run.map_or(Go::Stay, |it| Go::open(Rerun::new(it, Detail::Tour, motion))));
            }
            (_, None) => {
                let go = screen.press(key, &mut self.shared);
                self.go(go);
            }
        }
    }

    fn go(&mut self, go: Go) {
        match go {
            Go::Stay => {}
            Go::Press(key) => {
                self.screens.pop();
                self.press(key);
            }
            Go::Open(screen) => self.screens.push(screen),
            Go::Replace(screen) => {
                self.screens.pop();
                self.screens.push(screen);
            }
            Go::Close => drop(self.screens.pop()),
            Go::Menu => self.screens.clear(),
            Go::Quit => self.done = true,
        }
        if self.screens.is_empty() {
            self.screens.push(Box::new(Menu::new(&mut self.shared)));
        }
    }

    pub fn draw(&mut self, buffer: &mut Buffer) {
        let area = buffer.area;
        self.shared.tell_of_keys(self.top().map_or(Scope::Everywhere, Screen::scope));
        let abilities = self.shared.abilities();
        let mut canvas = Canvas::new(buffer, abilities);
        canvas.keys.clone_from(&self.shared.settings.keys);
        canvas.fill(area, theme::PAGE);
        self.cramped = area.width < LEAST_WIDTH || area.height < LEAST_HEIGHT;
        if self.cramped {
            ask_for_room(&mut canvas, area);
        } else if let Some(screen) = self.top() {
            let [area, key_bar] = Layout::vertical([Fill(1), Length(1)]).areas(area);
            screen.draw(&mut canvas, area, &self.shared);
            bars::keys(&mut canvas, key_bar, &screen.commands());
            self.shared
                .warning
                .iter()
                .for_each(|warning| canvas.show(bars::Warning(warning), area));
        }
        (self.targets, self.focus) = (canvas.targets, canvas.focus.unwrap_or_default());
        abilities.finish(buffer, self.shared.settings.theme);
    }
}

fn ask_for_room(canvas: &mut Canvas, area: Rect) {
    let text = format!(
        "{LEAST_WIDTH}×{LEAST_HEIGHT} is needed, and this window is {}×{}. Enlarge it, or press {} to quit.",
        area.width,
        area.height,
        canvas.keys.label(&[Key::Quit])
    );
    let lines = prose::wrap([(text, theme::PLAIN)], area.width.min(48));
    let area = middle(area, area.width, cells(lines.len()));
    canvas.show(Paragraph::new(lines).centered(), area);
}

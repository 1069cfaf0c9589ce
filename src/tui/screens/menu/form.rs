//! A list of settings to change: the game's set-up, or the program's.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;
use ratatui::widgets::Paragraph;

use super::fields::{Field, seat_everyone};
use super::preview;
use crate::config::Settings;
use crate::games::Strategy;
use crate::tui::input::{Command, Key};
use crate::tui::screens::game::GameScreen;
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::tabletop::boards;
use crate::tui::widgets::{Canvas, bars, list, middle, prose, width};
use crate::tui::{Shared, theme};

const NAME_WIDTH: u16 = 25;
pub const LIST_WIDTH: u16 = 42;

pub struct Form {
    starts_game: bool,
    cursor: usize,
}

impl Form {
    pub fn for_game(shared: &mut Shared) -> Self {
        seat_everyone(&mut shared.settings);
        Self { starts_game: true, cursor: 0 }
    }

    pub fn for_settings() -> Self {
        Self { starts_game: false, cursor: 0 }
    }

    fn fields(&self, settings: &Settings) -> Vec<Field> {
        if self.starts_game {
            Field::of_game(settings)
        } else {
            vec![
                Field::Pace,
                Field::Theme,
                Field::Motion,
                Field::Ascii,
                Field::Mouse,
                Field::AutoPass,
            ]
        }
    }
}

/// Starts the game that the settings describe.
pub fn deal(shared: &mut Shared) -> Go {
    shared.remember_choices();
    let mut settings = shared.settings.clone();
    // The record should not credit a level that made no difference.
    if !boards::for_game(settings.game).has_strategies {
        settings.strategy = vec![Strategy::Uniform];
    }
    settings.setup().map_or(Go::Stay, |setup| Go::open(GameScreen::start(setup.into(), shared)))
}

impl Screen for Form {
    fn commands(&self) -> Vec<Command> {
        let mut commands = vec![
            Command::new(&[Key::Up, Key::Down], "choose", "choose a setting"),
            Command::new(&[Key::Left, Key::Right], "change", "change it"),
            Command::new(&[Key::Esc], "back", "back to the menu"),
        ];
        if self.starts_game {
            commands.insert(0, Command::new(&[Key::Enter], "start", "start the game"));
        }
        commands
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go {
        let fields = self.fields(&shared.settings);
        let chosen = list::steer(&mut self.cursor, fields.len(), key);
        match key {
            Key::Esc => return Go::Close,
            Key::Enter if self.starts_game => return deal(shared),
            _ if chosen || matches!(key, Key::Left | Key::Right) => {
                fields[self.cursor].change(&mut shared.settings, key != Key::Left);
                shared.remember_choices();
            }
            _ => {}
        }
        Go::Stay
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, shared: &Shared) {
        let (settings, fields) = (&shared.settings, self.fields(&shared.settings));
        let [header, body] = Layout::vertical([Length(1), Fill(1)]).spacing(1).areas(area);
        let [body, foot] = Layout::vertical([Fill(1), Length(3)]).areas(middle(body, 78, 29));
        let [choices, side] =
            Layout::horizontal([Length(LIST_WIDTH), Fill(1)]).spacing(2).areas(body);

        let title = if self.starts_game { "New game" } else { "Settings" };
        let right = Line::styled("your choices are remembered", theme::MUTED);
        canvas.show(bars::Header { title, detail: "", right }, header);
        let about = prose::wrap([(fields[self.cursor].words(settings).2, theme::INFO)], foot.width);
        canvas.show(Paragraph::new(about).block(bars::rule(Line::default())), foot);

        let item = |(index, field): (usize, &Field)| {
            let (name, value, _) = field.words(settings);
            let padding = " ".repeat(NAME_WIDTH.saturating_sub(width(&name)).into());
            let (less, more) = if index == self.cursor { ("◂ ", " ▸") } else { ("  ", "") };
            let style = if value == "off" { theme::MUTED } else { theme::STRONG };
            prose::line([
                (name + &padding, theme::PLAIN),
                (less.into(), theme::ACCENT),
                (value, style),
                (more.into(), theme::ACCENT),
            ])
        };
        // A scrollbar goes in the gap beside the list, where it covers no value.
        let scrolls = fields.len() > choices.height.into();
        let choices = Rect { width: choices.width + u16::from(scrolls), ..choices };
        let chosen =
            list::draw(canvas, choices, fields.iter().enumerate().map(item).collect(), self.cursor);
        canvas.target(Rect { x: chosen.x + NAME_WIDTH + 1, width: 3, ..chosen }, Key::Left);
        preview::draw(canvas, side, settings.game, self.starts_game.then_some("Start"));
    }
}

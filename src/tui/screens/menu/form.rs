//! A list of settings to change: the game's set-up, or the program's.

use ratatui::layout::Rect;

use super::fields::{Field, seat_everyone};
use crate::cards::Pack;
use crate::config::Settings;
use crate::table::Sight;
use crate::tui::input::{Command, Key};
use crate::tui::screens::game::GameScreen;
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::widgets::{Button, Canvas, Card, Carve, bars, cells, dialog, list, prose, width};
use crate::tui::{Shared, theme};

const NAME_WIDTH: u16 = 25;
const LIST_WIDTH: u16 = 42;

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
            vec![Field::Pace, Field::Ascii, Field::Mouse]
        }
    }
}

impl Screen for Form {
    fn commands(&self) -> Vec<Command> {
        let mut commands = vec![
            Command::new("↑↓", "choose", "choose a setting"),
            Command::new("←→", "change", "change it"),
            Command::new("esc", "back", "back to the menu"),
        ];
        if self.starts_game {
            commands.insert(0, Command::new("enter", "start", "start the game"));
        }
        commands
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go {
        let fields = self.fields(&shared.settings);
        let chosen = list::steer(&mut self.cursor, fields.len(), key);
        match (key, shared.settings.setup()) {
            (Key::Esc, _) => return Go::Close,
            (Key::Enter, Ok(setup)) if self.starts_game => {
                shared.remember_choices();
                return Go::open(GameScreen::start(setup.into(), shared));
            }
            _ if chosen || matches!(key, Key::Left | Key::Right) => {
                fields[self.cursor].change(&mut shared.settings, key != Key::Left);
                shared.remember_choices();
            }
            _ => {}
        }
        Go::Stay
    }

    fn draw(&self, canvas: &mut Canvas, mut area: Rect, shared: &Shared) {
        let (settings, fields) = (&shared.settings, self.fields(&shared.settings));
        let title = if self.starts_game { "New game" } else { "Settings" };
        canvas.show(
            bars::Header {
                title,
                detail: "",
                right: prose::line([("your choices are remembered", theme::FAINT)]),
            },
            area.cut_top(1),
        );
        let mut area = area.middle(80, 30.min(area.height)).padded(1, 0);
        area.cut_top(1);
        let mut foot = area.cut_bottom(3);
        canvas.show(bars::rule("".into()), foot.cut_top(1));
        canvas.lines(
            foot,
            prose::wrap([(fields[self.cursor].words(settings).2, theme::INFO)], foot.width),
        );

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
        let row = list::draw(
            canvas,
            area.cut_left(LIST_WIDTH),
            fields.iter().enumerate().map(item).collect(),
            self.cursor,
        );
        canvas.target(Rect { x: row.x + NAME_WIDTH + 1, width: 3, ..row }, Key::Left);
        if self.starts_game {
            area.cut_left(2);
            poster(canvas, area.cut_top(18), settings);
        }
    }
}

/// A few of the game's cards, and the button that starts it.
fn poster(canvas: &mut Canvas, area: Rect, settings: &Settings) {
    canvas.fill(area, theme::FELT);
    let mut area = area.padded(2, 1);
    let pack = settings.game.pack;
    let (cards, size) = match pack {
        Pack::Uno => ("7R SY W +B", (7, 5)),
        Pack::Playing => ("7D AH QS 7C", (7, 5)),
        Pack::Tiles => ("3-5 5-5", (13, 5)),
    };
    let cards = pack.parse_all(cards).unwrap_or_default();
    let places = area.cut_top(6).middle(size.0 * cells(cards.len()), 6).split(cards.len());
    for (index, (place, card)) in places.into_iter().zip(cards).enumerate() {
        let place = Rect { y: place.y + cells(index % 2), height: size.1, ..place };
        canvas.card(&Card::new(Sight::Up(card)), place);
    }
    area.cut_top(1);
    canvas.centre(area.cut_top(1), settings.game.title, theme::ACCENT);
    let button = area.cut_bottom(3);
    dialog::buttons(canvas, button, &[Button::new("Start (enter)")], 0);
    canvas.target(button, Key::Enter);
    let tagline = prose::wrap([(settings.game.tagline, theme::PLAIN)], area.width);
    canvas.lines(area, tagline.into_iter().map(|line| line.centered()));
}

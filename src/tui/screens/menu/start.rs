//! The short way into a game: which game, and against whom. The whole form is one key further on.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Text};

use super::fields::{Field, seat_everyone};
use super::form::{self, Form, LIST_WIDTH};
use super::preview;
use crate::config::Settings;
use crate::games::{GAMES, Preset, Strategy};
use crate::text::{capitalised, count};
use crate::tui::input::{Command, Key};
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::tabletop::boards;
use crate::tui::widgets::{Canvas, bars, cells, list, middle, prose, row};
use crate::tui::{Shared, theme};

/// Each page has the place of its cursor.
pub enum Start {
    Game(usize),
    /// One place past the strategies is the mix of them that the form was last set to, if it was.
    Opponents(usize),
}

/// The one strategy of all the virtual players.
fn common_strategy(settings: &Settings) -> Option<Strategy> {
    let first = settings.strategy_of(0);
    (0..settings.bots).all(|bot| settings.strategy_of(bot) == first).then_some(first)
}

fn levels(settings: &Settings) -> Vec<(&'static str, &'static str)> {
    let about = |strategy: Strategy| match strategy {
        Strategy::Uniform => "any card that fits (the paper's)",
        Strategy::Weighted => "leans towards good cards",
        Strategy::Sharp => "plays to win",
    };
    let mixed = common_strategy(settings).is_none().then_some(("mixed", "as you last set them"));
    Strategy::ALL.iter().map(|&it| (it.level(), about(it))).chain(mixed).collect()
}

impl Start {
    pub fn new(settings: &Settings) -> Self {
        Self::Game(GAMES.iter().position(|&game| game == settings.game).unwrap_or(0))
    }

    fn opponents(settings: &Settings) -> Self {
        Self::Opponents(common_strategy(settings).map_or(Strategy::ALL.len(), |it| it as usize))
    }

    /// Puts what the cursor is on into the settings.
    fn apply(&self, settings: &mut Settings) {
        match *self {
            Self::Game(at) => settings.game = GAMES[at],
            Self::Opponents(at) => {
                Strategy::ALL.get(at).into_iter().for_each(|&it| settings.strategy = vec![it])
            }
        }
        seat_everyone(settings);
    }
}

impl Screen for Start {
    fn commands(&self) -> Vec<Command> {
        let (choice, verb) = match self {
            &Self::Game(at) if !boards::for_game(GAMES[at]).has_strategies => {
                ("choose a game", "deal")
            }
            Self::Game(_) => ("choose a game, or type its number", "next"),
            Self::Opponents(_) => ("choose your opponents", "deal"),
        };
        vec![
            Command::new(&[Key::Up, Key::Down], "choose", choice),
            Command::new(&[Key::Enter], verb, "go on with that"),
            Command::new(&[Key::NextPage], "more settings", "players, rules and pace"),
            Command::new(&[Key::Esc], "back", "one step back"),
            Command::unlisted(&[Key::Left, Key::Right], "change the length of a match"),
        ]
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go {
        let settings = &mut shared.settings;
        let key = match (&*self, key) {
            (Self::Game(_), Key::Digit(number @ 1..)) => Key::Pick(number - 1),
            _ => key,
        };
        let is_chosen = match self {
            Self::Game(at) => list::steer(at, GAMES.len(), key),
            Self::Opponents(at) => list::steer(at, levels(settings).len(), key),
        };
        match (&*self, key) {
            (Self::Game(_), Key::Esc) => return Go::Close,
            (Self::Opponents(_), Key::Esc) => *self = Self::new(settings),
            (_, Key::NextPage) => {
                self.apply(settings);
                return Go::replace(Form::for_game(shared));
            }
            (Self::Opponents(_), Key::Left | Key::Right) => {
                let length = settings.game.as_match.map(Field::Length);
                length.into_iter().for_each(|it| it.change(settings, key == Key::Right));
            }
            (page, _) if is_chosen => {
                page.apply(settings);
                let has_levels =
                    boards::for_game(settings.game).has_strategies && settings.bots > 0;
                if matches!(page, Self::Opponents(_)) || !has_levels {
                    return form::deal(shared);
                }
                *self = Self::opponents(settings);
            }
            _ => {}
        }
        Go::Stay
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, shared: &Shared) {
        let settings = &shared.settings;
        let [header, body] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        let [left, side] = Layout::horizontal([Length(LIST_WIDTH), Fill(1)])
            .spacing(2)
            .areas(middle(body, 78, 18));
        canvas.show(bars::Header { title: "New game", detail: "", right: Line::default() }, header);

        let item = |name: &str, about: &str| {
            prose::line([
                (format!("{name:12}"), theme::STRONG),
                (about.into(), theme::MUTED.not_bold()),
            ])
        };
        let (question, items, at, game, verb): (_, Vec<Line>, _, _, _) = match *self {
            Self::Game(at) => {
                let items = (1..)
                    .zip(GAMES)
                    .map(|(number, game)| item(&format!("{number} {}", game.title), game.kind))
                    .collect();
                let verb = if boards::for_game(GAMES[at]).has_strategies { "Next" } else { "Deal" };
                ("Which game?", items, at, GAMES[at], verb)
            }
            Self::Opponents(at) => {
                let level = |(name, about): (&str, &str)| {
                    prose::line([
                        (format!("{:8}", capitalised(name)), theme::STRONG),
                        (about.into(), theme::MUTED.not_bold()),
                    ])
                };
                (
                    "Against whom?",
                    levels(settings).into_iter().map(level).collect(),
                    at,
                    settings.game,
                    "Deal",
                )
            }
        };
        let [_, title, choices, notes] =
            Layout::vertical([Length(0), Length(1), Length(cells(items.len())), Fill(1)])
                .spacing(1)
                .areas(left);
        canvas.show(Line::styled(question, theme::ACCENT), title);
        list::draw(canvas, choices, items, at);
        if matches!(self, Self::Opponents(_)) {
            summary(
                canvas,
                Rect { y: notes.y + 1, height: notes.height.saturating_sub(1), ..notes },
                settings,
            );
        }
        preview::draw(canvas, side, game, Some(verb));
    }
}

/// The game that will be dealt.
fn summary(canvas: &mut Canvas, area: Rect, settings: &Settings) {
    let fact = |name: &str, value: String| {
        prose::line([(format!("  {name:8}"), theme::MUTED), (value, theme::PLAIN)])
    };
    let mut lines = Vec::new();
    if let Some(as_match) = settings.game.as_match {
        let target = as_match.target(settings.humans + settings.bots, &settings.rules).in_words();
        let mut line = fact("Length", String::new());
        line.extend(prose::line([
            ("◂ ", theme::ACCENT),
            (&target, theme::STRONG),
            (" ▸", theme::ACCENT),
        ]));
        canvas.target(row(area, 0), Key::Right);
        canvas.target(Rect { width: 12, ..row(area, 0) }, Key::Left);
        lines.push(line);
    }
    let switches = settings.game.switches;
    if !switches.is_empty() {
        let preset = match settings.rules.preset() {
            Preset::Paper => "the paper's",
            Preset::Standard => "standard",
        };
        let is_changed = switches.iter().any(|it| settings.rules.is_changed(it));
        lines.push(fact(
            "Rules",
            format!("{preset}{}", if is_changed { ", with changes" } else { "" }),
        ));
    }
    let people = match settings.humans {
        0 => String::new(),
        1 => "you and ".into(),
        humans => format!("{humans} people and "),
    };
    lines.push(fact("Table", people + &count(settings.bots, "virtual player")));
    canvas.show(Text::from(lines), area);
}

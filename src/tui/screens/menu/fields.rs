//! The settings that the menu can change, one to a row.

use crate::config::{Motion, Pace, Settings, Theme};
use crate::games::{GAMES, Length, Match, Preset, Rules, Strategy, Switch};
use crate::protocol::Protocol;
use crate::text::list;
use crate::tui::input::cycle;
use crate::tui::tabletop::boards;
use crate::tui::widgets::shortened;

#[derive(Clone, Copy)]
pub enum Field {
    Game,
    People,
    Bots,
    /// Of the virtual player with this number.
    Strategy(usize),
    Pace,
    Protocol,
    Conceal,
    Rules,
    Length(&'static Match),
    Switch(&'static Switch),
    AutoPass,
    Theme,
    Motion,
    Ascii,
    Mouse,
}

fn on_or_off(on: bool) -> String {
    if on { "on" } else { "off" }.into()
}

fn step<T: Copy + PartialEq>(all: &[T], value: T, forward: bool) -> T {
    all[cycle(all.iter().position(|&it| it == value).unwrap_or(0), all.len(), forward)]
}

/// The first sentence of a value's `--help`.
fn explain(value: impl clap::ValueEnum) -> String {
    let help =
        value.to_possible_value().and_then(|value| value.get_help().map(ToString::to_string));
    help.unwrap_or_default() + "."
}

impl Field {
    pub fn of_game(settings: &Settings) -> Vec<Self> {
        let mut fields = vec![Self::Game, Self::People, Self::Bots];
        // Old Maid takes no notice of the protocol setting either.
        if boards::for_game(settings.game).has_strategies {
            fields.extend((0..settings.bots).map(Self::Strategy));
            fields.extend([Self::Pace, Self::Protocol, Self::Conceal]);
        } else {
            fields.extend([Self::Pace, Self::Conceal]);
        }
        fields.extend((!settings.game.switches.is_empty()).then_some(Self::Rules));
        fields.extend(settings.game.as_match.map(Self::Length));
        fields.extend(settings.game.switches.iter().map(Self::Switch));
        fields
    }

    /// The field's name, its value, and what that means.
    pub fn words(self, settings: &Settings) -> (String, String, String) {
        let (name, value, about): (&str, String, String) = match self {
            Self::Game => ("Game", settings.game.title.into(), format!("{}.", list(GAMES.iter().map(|game| game.title), "or"))),
            Self::People => (
                "People",
                settings.humans.to_string(),
                "Several people take turns at this terminal. With none, you watch.".into(),
            ),
            Self::Bots => (
                "Virtual players",
                settings.bots.to_string(),
                "Each is a face-down hand, played by the protocol.".into(),
            ),
            Self::Strategy(bot) => {
                let name = shortened(&settings.players()[settings.humans + bot].name, 16);
                let strategy = settings.strategy_of(bot);
                let about = format!("{} In a flag or a config, it is {strategy}.", explain(strategy));
                return (format!("  {name} plays"), strategy.level().into(), about);
            }
            Self::Pace => ("Pace", settings.pace.to_string(), explain(settings.pace)),
            Self::Protocol => ("Protocol", settings.protocol.to_string(), explain(settings.protocol)),
            Self::Conceal => (
                "Conceal discards",
                on_or_off(settings.conceal_discards),
                "Mixes the discards into the protocol, so that it does not show which cards are left.".into(),
            ),
            Self::Rules => (
                "Rules",
                settings.rules.preset().to_string(),
                "The paper's plain rules, or the standard ones. This resets the switches below.".into(),
            ),
            Self::Length(as_match) => {
                let target = as_match.target(settings.humans + settings.bots, &settings.rules);
                ("Length", target.in_words(), explain(as_match.length(&settings.rules)))
            }
            Self::Switch(switch) => {
                let value = switch.values[settings.rules.get(switch)];
                return (format!("  {}", switch.label), value.into(), switch.about.into());
            }
            Self::AutoPass => (
                "Pass and draw for me",
                on_or_off(settings.auto_pass),
                "When you can only pass or draw, that is done for you after a moment.".into(),
            ),
            Self::Theme => ("Theme", settings.theme.to_string(), explain(settings.theme)),
            Self::Motion => ("Motion", settings.motion.to_string(), explain(settings.motion)),
            Self::Ascii => (
                "ASCII only",
                on_or_off(settings.ascii),
                "For terminals that draw ✓, ♠ or box lines double width.".into(),
            ),
            Self::Mouse => (
                "Mouse",
                on_or_off(settings.mouse),
                "Click cards and entries. Switch it off to select text instead.".into(),
            ),
        };
        (name.into(), value, about)
    }

    pub fn change(self, settings: &mut Settings, forward: bool) {
        let (fewest, most) = (*settings.game.players.start(), *settings.game.players.end());
        let nudge =
            |number: usize| if forward { (number + 1).min(most) } else { number.saturating_sub(1) };
        match self {
            Self::Game => settings.game = step(GAMES, settings.game, forward),
            Self::People => settings.humans = nudge(settings.humans),
            Self::Bots => {
                settings.bots = nudge(settings.bots);
                let least_people = fewest.saturating_sub(settings.bots);
                // Adding virtual players never takes the last person's seat, unless the game has a
                // fixed number of players.
                let most_people = (most - settings.bots).max(usize::from(fewest < most));
                settings.humans = settings.humans.min(most_people).max(least_people);
            }
            Self::Strategy(bot) => {
                settings.strategy =
                    (0..settings.bots).map(|bot| settings.strategy_of(bot)).collect();
                settings.strategy[bot] = step(Strategy::ALL, settings.strategy[bot], forward);
            }
            Self::Pace => settings.pace = step(Pace::ALL, settings.pace, forward),
            Self::Protocol => settings.protocol = step(Protocol::ALL, settings.protocol, forward),
            Self::Conceal => settings.conceal_discards ^= true,
            Self::Rules => {
                let preset = step(Preset::ALL, settings.rules.preset(), forward);
                settings.rules.overlay(&Rules::new(preset));
            }
            Self::Length(as_match) => {
                let length = step(Length::ALL, as_match.length(&settings.rules), forward);
                as_match.set_length(&mut settings.rules, length);
            }
            Self::Switch(switch) => {
                settings
                    .rules
                    .set(switch, cycle(settings.rules.get(switch), switch.values.len(), forward));
            }
            Self::AutoPass => settings.auto_pass ^= true,
            Self::Theme => settings.theme = step(Theme::ALL, settings.theme, forward),
            Self::Motion => settings.motion = step(Motion::ALL, settings.motion, forward),
            Self::Ascii => settings.ascii ^= true,
            Self::Mouse => settings.mouse ^= true,
        }
        seat_everyone(settings);
    }
}

/// Makes the numbers of players ones that the game takes.
pub fn seat_everyone(settings: &mut Settings) {
    settings.humans = settings.humans.min(*settings.game.players.end());
    settings.fit_bots();
}

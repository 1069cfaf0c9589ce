use ratatui::style::Color;

use super::*;
use crate::cards::Colour;
use crate::config::Theme;
use crate::learn::Lesson;
use crate::play::tests::{BOT, setup};
use crate::tui::theme::{self, Abilities};

/// A colour of the 256, in linear light.
fn light(colour: Color) -> [f64; 3] {
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    let channels = match colour {
        Color::Indexed(index @ 16..232) => [36, 6, 1].map(|unit| level((index - 16) / unit % 6)),
        Color::Indexed(index @ 232..) => [8 + 10 * (index - 232); 3],
        other => panic!("{other:?} depends on the terminal"),
    };
    channels.map(|channel| ((f64::from(channel) / 255.0 + 0.055) / 1.055).powf(2.4))
}

fn contrast(a: Color, b: Color) -> f64 {
    let [a, b] = [a, b].map(light).map(|[r, g, b]| 0.2126 * r + 0.7152 * g + 0.0722 * b + 0.05);
    a.max(b) / a.min(b)
}

/// The menus, each game's table and run, and a lesson with the x-ray on.
fn screens(theme: Theme) -> Vec<Buffer> {
    let lesson = || Start::Lesson(Lesson::named("selection").unwrap());
    let games = crate::games::GAMES.iter().map(|game| {
        let roles = [vec![PERSON], vec![BOT; game.players.end() - 1]].concat();
        (
            Start::Play(setup(game.name, "paper", &roles)),
            "enter enter enter enter enter enter enter enter down down esc esc esc esc ?",
        )
    });
    let visits = games.chain([
        (Start::Menu, "enter esc down enter"),
        (lesson(), "tab tab right x right right right right b"),
        (Start::Lesson(Lesson::named("shuffles").unwrap()), "tab 1 t tab enter enter tab"),
        (Start::Puzzle(3), "1 2 down down down o"),
    ]);
    let visit = |(start, keys): (Start, &str)| {
        let mut user = User::at(start, Pace::Step);
        user.app.shared.settings.theme = theme;
        keys.split(' ').map(|key| user.settle().press(key).buffer()).collect::<Vec<_>>()
    };
    visits.flat_map(visit).collect()
}

#[test]
fn every_letter_stands_out_from_its_ground() {
    for (theme, least) in [(Theme::Dark, 3.0), (Theme::Light, 3.0), (Theme::Contrast, 3.5)] {
        for screen in screens(theme) {
            for cell in screen
                .content
                .iter()
                .filter(|cell| cell.symbol().chars().all(char::is_alphanumeric))
            {
                assert!(
                    contrast(cell.fg, cell.bg) >= least,
                    "{theme}: {cell:?}\n{}",
                    text_of(&screen)
                );
            }
        }
    }
}

#[test]
fn the_terminal_theme_keeps_to_the_terminals_own_colours() {
    for cell in screens(Theme::Terminal).iter().flat_map(|screen| &screen.content) {
        assert!(
            ![cell.fg, cell.bg].iter().any(|it| matches!(it, Color::Indexed(_) | Color::Rgb(..)))
        );
    }
    assert_eq!(screens(Theme::Terminal)[0][(79, 12)].bg, Color::Reset);
}

/// The closest that two UNO colours come for someone without red or green cones, in units where
/// black and white are 1.7 apart. The matrices are Viénot, Brettel and Mollon's.
fn closest_uno_colours(theme: Theme) -> f64 {
    let mut cards = Buffer::empty(Rect::new(0, 0, 4, 1));
    cards
        .content
        .iter_mut()
        .zip(Colour::ALL)
        .for_each(|(cell, it)| _ = cell.set_style(theme::uno(Some(it))));
    Abilities { ascii_only: false, colour: true }.finish(&mut cards, theme);
    let seen = |card: usize, (red, tinge): (f64, f64)| {
        let [r, g, b] = light(cards.content[card].bg);
        let yellow = red * r + (1.0 - red) * g;
        [yellow, yellow, b + tinge * (r - g)].map(|it| it.max(0.0).powf(1.0 / 2.2))
    };
    let pairs = (0..4).flat_map(|a| {
        (0..a).flat_map(move |b| [(0.112, 0.004), (0.293, -0.022)].map(|eye| (a, b, eye)))
    });
    let apart = |(a, b, eye)| {
        seen(a, eye).iter().zip(seen(b, eye)).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
    };
    pairs.map(apart).fold(f64::MAX, f64::min)
}

#[test]
fn colour_blind_players_can_tell_the_contrast_themes_cards_apart() {
    assert!(closest_uno_colours(Theme::Contrast) > 0.5, "{}", closest_uno_colours(Theme::Contrast));
    assert!(closest_uno_colours(Theme::Dark) < 0.2);
}

#[test]
fn the_settings_screen_changes_the_theme_at_once() {
    let mut user = User::at(Start::Menu, Pace::Watch);
    let before = user.click("Settings").press("down").buffer()[(0, 5)].bg;
    assert_ne!(user.press("right").expect("light").buffer()[(0, 5)].bg, before);
    user.press("down right").expect("Motion ◂ off");
}

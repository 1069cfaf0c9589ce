use crossterm::event::{KeyEvent, KeyEventKind};
use proptest::prelude::*;
use ratatui::style::Color;

use super::*;
use crate::learn::{self, Lesson, Page, read_her_hand};
use crate::play::tests::{any_setup, start};
use crate::table::Chance;
use crate::testing::seeded;

const KEYS: &str = "enter enter enter enter enter right right right right left up down down space esc home end tab \
                    backspace d u v p i r x f b g s o y t + - ?";

/// Random keys, clicks, waits and resizes, with `check` after each.
fn use_at_random(user: &mut User, seed: u64, events: usize, check: impl Fn(&Buffer)) {
    let (keys, mut chance) = (KEYS.split_whitespace().collect::<Vec<_>>(), Chance::new(seed));
    let mut below = |bound: usize| chance.below(bound) as u16;
    for _ in 0..events {
        match below(20) {
            0 => user.size = (1 + below(100), 1 + below(30)),
            1..=3 => user.size = (80 + below(2) * below(160), 24 + below(2) * below(50)),
            4..=6 => {
                let kinds = [
                    MouseEventKind::Down(MouseButton::Left),
                    MouseEventKind::Moved,
                    MouseEventKind::ScrollUp,
                ];
                user.app.take(&mouse(kinds[usize::from(below(3))], below(100), below(30)));
            }
            _ => _ = user.hit(keys[usize::from(below(keys.len()))]),
        }
        let longest = [60, 900][usize::from(below(2))];
        user.wait(below(longest).into());
        check(&user.buffer());
    }
}

fn is_plain(buffer: &Buffer) {
    for cell in &buffer.content {
        assert!(cell.symbol().is_ascii(), "{:?} has no ASCII form", cell.symbol());
        assert_eq!((cell.fg, cell.bg), (Color::Reset, Color::Reset));
    }
}

/// A cell with the terminal's own colours could be unreadable on a light or a dark theme.
fn is_painted(buffer: &Buffer) {
    let painted = |cell: &ratatui::buffer::Cell| {
        matches!((cell.fg, cell.bg), (Color::Indexed(16..), Color::Indexed(16..)))
    };
    assert_eq!(buffer.content.iter().find(|cell| !painted(cell)), None);
}

/// Half of the users have `--ascii` and `NO_COLOR`.
fn use_at_random_on_any_terminal(mut user: User, seed: u64, events: usize) {
    let plain = seed.is_multiple_of(2);
    user.app.shared.ascii_flag = plain;
    user.app.shared.colours = if plain { Colouring::Never } else { Colouring::Always };
    use_at_random(&mut user, seed, events, if plain { is_plain } else { is_painted });
}

proptest! {
    #![proptest_config(seeded(48))]

    #[test]
    fn any_game_takes_any_keys_clicks_and_resizes(setup in any_setup(), seed in any::<u64>(), moves in 0..150) {
        let (mut session, mut chance) = (start(setup, seed), Chance::new(seed));
        (0..moves).for_each(|_| session.random_move(&mut chance));
        let mut user = User::joining(session, Pace::ALL[moves as usize % 3]);
        user.app.shared.wants_tour = moves % 2 == 0;
        use_at_random_on_any_terminal(user, seed, 150);
    }
}

#[test]
fn the_menus_and_lessons_take_any_keys_clicks_and_resizes() {
    (0..12).for_each(|seed| {
        use_at_random_on_any_terminal(User::at(Start::Menu, Pace::Quick), seed, 100)
    });
    for (seed, name) in (0..).zip(learn::names()) {
        let mut user = User::at(Start::Lesson(Lesson::named(name).unwrap()), Pace::Watch);
        user.press("enter");
        use_at_random_on_any_terminal(user, seed, 60);
    }
}

#[test]
fn read_her_hand_and_the_proofs_take_any_keys_clicks_and_resizes() {
    for (seed, level) in (0..).zip(read_her_hand::levels()) {
        for keys in ["enter", "enter tab", "enter tab enter right enter enter"] {
            let mut user = User::at(Start::ReadHerHand, Pace::Watch);
            user.click(&level.title).press(keys);
            use_at_random_on_any_terminal(user, seed, 40);
        }
    }
    let lesson = Lesson::named("proofs").unwrap();
    for page in (0..lesson.pages.len()).filter(|&it| matches!(lesson.pages[it], Page::Proof(_))) {
        for seed in 0..2 {
            let mut user = User::at(Start::Lesson(lesson.clone()), Pace::Watch);
            (0..page).for_each(|_| _ = user.press("tab"));
            use_at_random_on_any_terminal(user, seed, 30);
        }
    }
}

#[test]
fn a_small_window_says_what_it_needs_and_holds_the_game() {
    let mut user = User::facing(Scene::uno("uno_call", "2R", "3R 4G / bot 1B"), Pace::Step);
    user.hit("enter").size = (79, 24);
    user.expect("80×24 is needed, and this window is 79×24").wait(60_000);
    user.size = (1, 1);
    assert_eq!(user.screen(), "8");
    user.size = (80, 24);
    user.expect("one card left");
}

#[test]
fn a_key_release_does_nothing_and_asks_for_no_redraw() {
    let mut user = User::at(Start::Menu, Pace::Watch);
    let release =
        KeyEvent::new_with_kind(KeyCode::Enter, KeyModifiers::NONE, KeyEventKind::Release);
    assert!(!user.app.take(&Event::Key(release)));
    user.expect("Settings");
}

#[test]
fn without_colour_a_character_marks_the_choice() {
    let mut user = User::facing(Scene::uno("paper", "2R", "3G 4G W / bot 1B"), Pace::Step);
    user.app.shared.colours = Colouring::Never;
    for keys in ["left", "right enter", "right"] {
        let before = user.screen();
        assert_ne!(user.press(keys).screen(), before);
    }
}

//! A snapshot of each screen at 80×24.

use insta::assert_snapshot;

use super::*;
use crate::learn::Lesson;
use crate::play::Host;
use crate::play::tests::{BOT, setup, start};
use crate::protocol::Protocol;
use crate::table::Chance;

/// A game after some moves, once the person in seat 0 is to act.
fn after(game: &str, rules: &str, roles: &[Role], moves: usize) -> User {
    let (mut session, mut chance) = (start(setup(game, rules, roles), 4), Chance::new(4));
    (0..moves).for_each(|_| session.random_move(&mut chance));
    let mut user = User::joining(session, Pace::Quick);
    user.settle();
    user
}

#[test]
fn the_menus() {
    let mut user = User::at(Start::Menu, Pace::Watch);
    assert_snapshot!("menu", user.screen());
    assert_snapshot!("games", user.press("enter").screen());
    assert_snapshot!("opponents", user.press("enter").screen());
    assert_snapshot!("set_up", user.press("tab").screen());
    assert_snapshot!("settings", user.press("esc").click("Settings").screen());
    assert_snapshot!("course", user.press("esc").click("Learn").screen());
}

#[test]
fn the_tables() {
    let four = [PERSON, BOT, BOT, BOT];
    assert_snapshot!("uno", after("uno", "paper", &four, 20).screen());
    assert_snapshot!("sevens", after("sevens", "paper", &four, 25).screen());
    assert_snapshot!("hearts", after("hearts", "paper", &four, 70).screen());
    assert_snapshot!("hearts_pass", after("hearts", "standard", &four, 1).press("enter").screen());
    assert_snapshot!("dominoes", after("dominoes", "paper", &four, 18).screen());
    assert_snapshot!("president", after("president", "paper", &four, 16).screen());
    assert_snapshot!("old_maid", after("old-maid", "paper", &four, 30).screen());
    assert_snapshot!("help", after("uno", "paper", &four, 20).press("?").screen());
    assert_snapshot!("curtain", after("uno", "paper", &[PERSON; 2], 5).screen());
}

#[test]
fn the_questions() {
    let facing = |rules, hands| User::facing(Scene::uno(rules, "2R", hands), Pace::Quick);
    assert_snapshot!("colour", facing("paper", "3G 4G W / bot 1B").press("enter").screen());
    let mut user = facing("seven_o", "7R 4G 5G / bot 1B / bot 2B 3B");
    assert_snapshot!("partner", user.press("enter").screen());
    assert_snapshot!("call", facing("uno_call", "3R 4G / bot 1B 2B").hit("enter").screen());
    let mut user = facing("challenge", "3G 4G D / 1B 2B");
    assert_snapshot!("challenge", user.press("enter enter enter enter").screen());
    let mut user = facing("match_to_500", "3R / bot 1B W");
    assert_snapshot!("round_over", user.press("enter").screen());
}

#[test]
fn the_protocol_view() {
    let mut user = User::at(Start::Play(setup("uno", "paper", &[BOT; 4])), Pace::Step);
    user.settle().press("right right right right right");
    assert_snapshot!("matrix", user.screen());
    assert_snapshot!("lottery", user.press("down right right").screen());
    assert_snapshot!("and", user.press("down right right right right").screen());
    assert_snapshot!("result", user.press("end").screen());

    let mut knockout = setup("uno", "paper", &[BOT; 4]);
    knockout.protocol = Protocol::Knockout;
    let mut user = User::at(Start::Play(knockout), Pace::Step);
    assert_snapshot!("knockout", user.settle().press("down right right").screen());

    let mut user = User::at(Start::Play(setup("president", "paper", &[BOT; 4])), Pace::Step);
    while user.settle().sees("select 1/12") {
        user.hit("esc");
    }
    assert_snapshot!("offers", user.press("right right right right right right").screen());
}

#[test]
fn the_end_and_the_replay() {
    let mut user = User::at(Start::Play(setup("dominoes", "paper", &[BOT; 2])), Pace::Quick);
    assert_snapshot!("game_over", user.settle().screen());

    let mut session = start(setup("uno", "paper", &[BOT; 3]), 2);
    session.play_on();
    let mut user = User::at(Start::Replay(Host::from(session).finished().unwrap()), Pace::Watch);
    assert_snapshot!("replay", user.press("down o").screen());
}

#[test]
fn a_lesson() {
    let mut user = User::at(Start::Lesson(Lesson::named("five-card").unwrap()), Pace::Watch);
    assert_snapshot!("reading", user.screen());
    assert_snapshot!("practice", user.press("enter 1 2 s 1 2 3 t c t").screen());
    assert_snapshot!("lab", user.press("tab tab tab tab x right right").screen());
    assert_snapshot!("break", user.press("b").screen());
    user.press("esc tab tab").expect("Check yourself");
    assert_snapshot!("quiz", user.press("enter").screen());
}

#[test]
fn the_replay_names_the_card_behind_a_missed_turn() {
    let mut session = start(setup("uno", "paper", &[BOT; 3]), 2);
    session.play_on();
    let mut user = User::at(Start::Replay(Host::from(session).finished().unwrap()), Pace::Watch);
    let is_caption = |line: &str| {
        line.contains(" played ")
            && line.trim_end().ends_with("missed a turn")
            && line.contains(" · ")
    };
    assert!((0..60).any(|_| user.press("right").screen().lines().any(is_caption)));
}

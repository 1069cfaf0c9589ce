//! Cards that travel.

use super::playing::uno;
use super::*;
use crate::config::Motion;
use crate::learn::Lesson;
use crate::play::tests::{BOT, setup};

fn stepping() -> User {
    uno("paper", "bot 3R 4G 5B / 1B", Pace::Step)
}

/// The stage of a small window, without the words that change at once.
fn stage(buffer: &Buffer) -> &[ratatui::buffer::Cell] {
    &buffer.content[80..17 * 80]
}

fn different(pictures: &[Buffer]) -> usize {
    pictures.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

#[test]
fn stepping_back_shows_the_same_pictures_as_stepping_forward() {
    let mut user = stepping();
    let mut steps = Vec::new();
    while !user.sees("The protocol has chosen") {
        steps.push((user.buffer(), user.hit("right").film(5000)));
    }
    for (before, forwards) in steps.iter().rev() {
        let backwards = user.hit("left").film(5000);
        assert_eq!(backwards.len(), forwards.len());
        for (back, on) in backwards.iter().rev().zip(forwards).skip(1) {
            assert!(stage(back) == stage(on), "{}\n{}", text_of(back), text_of(on));
        }
        assert!(user.buffer() == *before, "{}\n{}", user.screen(), text_of(before));
    }
}

#[test]
fn a_key_in_the_middle_of_a_move_acts_at_once() {
    let mut user = stepping();
    user.hit("right").wait(200).hit("right").expect("select 3/12");
    user.wait(200).hit("right").expect("select 4/12").wait(400);
    // Stepping back turns the cards round where they are.
    let midway = user.buffer();
    assert!(stage(&user.hit("left").expect("select 3/12").buffer()) == stage(&midway));
    user.hit("esc").expect("Ann played 3R").wait(100).hit("?").expect("Help");
}

#[test]
fn at_the_quick_pace_a_played_card_is_seen_on_its_way() {
    let mut user = User::joining(Scene::uno("paper", "2R", "bot 3R 4G / 1B").0, Pace::Quick);
    let places = |picture: &Buffer| {
        let text = text_of(picture);
        text.lines()
            .take(15)
            .enumerate()
            .find_map(|(y, line)| Some((line[..line.find("│3R")?].width(), y)))
    };
    let mut places: Vec<_> = user.film(2000).iter().filter_map(places).collect();
    places.dedup();
    assert!(places.len() >= 4, "{places:?}");
}

#[test]
fn every_game_deals_with_cards_that_travel() {
    for game in crate::games::GAMES {
        let mut user =
            User::at(Start::Play(setup(game.name, "paper", &[PERSON, BOT, BOT, BOT])), Pace::Quick);
        assert!(different(&user.film(1000)) > 30, "{}", game.name);
    }
}

#[test]
fn a_protocol_file_moves_its_cards_too() {
    let mut user = User::at(Start::Lesson(Lesson::named("xor-copy").unwrap()), Pace::Watch);
    user.press("tab tab tab tab tab").expect("─ 1 of ");
    assert!(different(&user.hit("right").expect("Rearrange").film(5000)) > 8);
    assert!(different(&user.hit("right").expect("Shuffle").film(5000)) > 8);
}

#[test]
fn with_motion_off_cards_are_simply_in_their_new_places() {
    let still = |pace: Pace| {
        let mut user = User::joining(Scene::uno("paper", "2R", "bot 3R 4G 5B / 1B").0, pace);
        user.app.shared.settings.motion = Motion::Off;
        user
    };
    let mut user = still(Pace::Step);
    user.wait(0).expect("select 1/12");
    while user.sees("select") {
        assert_eq!(user.hit("right").app.timeout(), None);
    }
    assert_eq!(different(&still(Pace::Quick).film(9000)), 1);
    // One picture for each thing that the scenes show.
    assert!((10..22).contains(&different(&still(Pace::Watch).film(9000))));
}

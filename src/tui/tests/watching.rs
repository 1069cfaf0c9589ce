//! A virtual turn at the step and the watch pace.

use super::playing::uno;
use super::*;
use crate::cards::{Pack, notation};
use crate::play::tests::{BOT, setup};
use crate::tui::widgets::chip;

const SEVEN_CARDS: &str = "bot 3R 4G 5B 6B 7B 8B 9B / 1B";

#[test]
fn the_whole_matrix_is_in_separate_bands_with_the_seats_and_the_top_card_at_80_by_24() {
    for players in [2, 4, 10] {
        let mut user =
            User::at(Start::Play(setup("uno", "paper", &vec![BOT; players])), Pace::Step);
        let screen =
            user.settle().press("right right right right right").expect("select 6/12").screen();
        let lines: Vec<&str> = screen.lines().collect();
        let words = [2, 6, 10, 14].into_iter().flat_map(|row| lines[row].split_whitespace());
        let card = |word: &str| Pack::Uno.faces().find(|&face| chip::label(face) == word);
        let cards: Vec<_> = words.filter_map(card).collect();
        assert_eq!(cards.len(), 107, "{}", notation(&cards));
        assert_eq!([5, 9, 13].map(|row| lines[row]), [""; 3]);
        assert!(
            lines[1].contains("top card") && lines[1].matches(" 7").count() >= players,
            "{screen}"
        );
    }
}

#[test]
fn a_large_window_keeps_the_table_the_moves_and_the_hand_beside_the_run() {
    let mut user = uno("paper", "bot 3R 4G 5B / 1B 2B", Pace::Step);
    user.size = (120, 36);
    user.press("down down");
    for words in [
        "top card",
        "clockwise",
        "won the draw",
        "your hand",
        "hidden cards",
        "Ann's 3 cards",
        "spare ✗",
        "steps",
    ] {
        user.expect(words);
    }
}

#[test]
fn the_first_and_is_shown_in_full_and_the_others_a_pile_at_a_time() {
    let mut user = uno("paper", SEVEN_CARDS, Pace::Step);
    let mut screens = Vec::new();
    while !user.sees("Ann played 3R") {
        screens.push(user.screen());
        user.press("enter");
    }
    assert_eq!(screens.len(), 35);
    assert_eq!(screens.iter().filter(|screen| screen.contains("▸ AND")).count(), 5);
}

#[test]
fn any_and_can_be_opened_and_left_again() {
    let mut user = uno("paper", "bot 3R 4G 5B / 1B", Pace::Step);
    user.press("down").expect("select 10/12 ▸ lottery 1/7");
    user.press("down").expect("lottery 4/7 ▸ AND 1/5");
    user.press("right").expect("AND 2/5").press("left").expect("AND 1/5");
    user.press("up").expect("lottery 4/7").expect_no("AND 1/5");
    user.press("right right").expect("Pile 3 meets the token").expect("shuffles 6/7");
    user.press("down").expect("AND 1/5").expect("shuffles 5/7").press("right").expect("AND 2/5");
    user.press("up up").expect("select 11/12").press("end").expect("shuffles 7/7");
    user.press("right").expect("Ann played 3R");
}

#[test]
fn the_chosen_card_still_lies_above_its_one_when_the_pairs_are_turned() {
    let screen = uno("paper", SEVEN_CARDS, Pace::Step)
        .press("down up left")
        .expect("Turn the marks")
        .screen();
    let lines: Vec<&str> = screen.lines().collect();
    let marks = lines.iter().position(|line| line.contains("mark ")).unwrap();
    assert_eq!([lines[marks - 1].matches('╰').count(), lines[marks].matches('✓').count()], [7, 1]);
}

#[test]
fn a_watched_turn_takes_about_four_seconds_under_sentences_that_stay() {
    let mut user = User::joining(Scene::uno("paper", "2R", SEVEN_CARDS).0, Pace::Watch);
    let (mut spent, mut lit) = (Duration::ZERO, Vec::new());
    user.wait(0);
    let sentences = |screen: &str| {
        screen.lines().skip(17).take(5).map(|it| it.replace('▶', " ")).collect::<Vec<_>>()
    };
    let at_first = sentences(&user.screen());
    while !user.sees("Ann played") {
        let screen = user.screen();
        assert_eq!(sentences(&screen), at_first);
        assert!(!screen.contains(['♣', 'θ']), "{screen}");
        lit.extend(screen.lines().position(|line| line.starts_with('▶')));
        let time = user.app.timeout().unwrap();
        user.app.pass(time);
        spent += time;
    }
    lit.dedup();
    assert_eq!(lit, [17, 18, 19, 20, 21]);
    assert!((3.5..4.6).contains(&spent.as_secs_f64()), "{spent:?}");
}

#[test]
fn the_stage_stays_for_the_whole_of_a_turn_in_which_a_card_is_drawn() {
    let scene = Scene::uno("paper", "2R", "bot 4G 5B / 1B").deck("W 9Y");
    let pictures = User::joining(scene.0, Pace::Watch).film(30_000);
    let mut is_table: Vec<bool> = pictures
        .iter()
        .map(|it| !text_of(it).contains("helper") && text_of(it).contains("─ moves"))
        .collect();
    is_table.dedup();
    assert_eq!(is_table, [true, false, true]);
    assert!(pictures.iter().any(|it| text_of(it).contains("Ann drew 1 card")));
}

#[test]
fn a_watched_turn_can_be_paused_stepped_through_and_seen_again() {
    let mut user = User::joining(Scene::uno("paper", "2R", SEVEN_CARDS).0, Pace::Watch);
    user.wait(0).wait(250).wait(900).press("space").expect("paused").wait(60_000).expect("▶2");
    user.press("left").expect("select 3/12").wait(60_000).expect("Ann's turn");
    user.press("p").expect("Ann played 3R").expect("pace brisk");
    user.press("v").expect("select 1/12").press("esc").expect("Ben's turn");
}

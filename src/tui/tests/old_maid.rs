//! Laying pairs down, and taking a card from a neighbour.

use super::*;
use crate::games::Need;
use crate::play::Input;
use crate::play::tests::{BOT, setup};

/// Nobody holds a pair, and `first` has won the lot.
pub fn begun(hands: &str, first: usize) -> Scene {
    let mut scene = Scene::new("old-maid", "paper", hands);
    while scene.need() != Need::Lot {
        match scene.0.waiting_for() {
            Some(_) => scene.0.act(Input::Decline).unwrap(),
            None => _ = scene.0.advance(),
        }
    }
    scene.first(first)
}

#[test]
fn one_press_lays_down_every_pair_of_the_deal_and_none_of_the_next_persons() {
    for (hand, is_asked_again) in [("5C 5D 5H 9C 9S KC", true), ("5C 5D 9C 9S KC", false)] {
        let scene = Scene::new("old-maid", "paper", &format!("{hand} / 7C 8D QS"));
        let mut user = User::facing(scene, Pace::Quick);
        user.press("enter").expect("You were dealt 2 pairs.").press("enter");
        user.expect("Ann laid down 9♣ 9♠").expect("Pass the terminal to Ben");
        assert_eq!(user.sees("had no more"), is_asked_again);
        user.expect_no("│K").press("enter").expect("You have no pair.");
    }
}

#[test]
fn a_place_is_picked_by_keys_or_by_mouse_and_the_card_is_shown_before_play_goes_on() {
    let facing = || User::facing(begun("5C 9C KC / bot 5D 9D QS", 0), Pace::Quick);
    let taken = |user: &mut User| {
        let screen = user.screen();
        screen.split_once("You took ").unwrap_or_else(|| panic!("{screen}")).1[..4].to_owned()
    };
    facing().expect("take any face-down card from Ben").hit("d").expect_no("cannot");
    let by_keys = ["left enter", "enter", "right enter"].map(|keys| taken(facing().press(keys)));
    let mut cards = by_keys.clone();
    cards.sort();
    assert_eq!(cards, ["5♦", "9♦", "Q♠"]);
    assert_eq!(taken(facing().click("│▒")), by_keys[2]);
}

#[test]
fn the_end_names_the_loser_and_so_does_the_replay() {
    let mut user = User::facing(begun("5C QS / bot 5D", 0), Pace::Quick);
    user.press("enter").expect("You took 5♦, which makes a pair.").press("enter");
    user.expect("Ann is the Old Maid")
        .expect("Q♠ found no partner. Ben won.")
        .expect("1 pair played");

    let mut user = User::at(Start::Play(setup("old-maid", "paper", &[BOT; 8])), Pace::Quick);
    user.settle().expect("All the others share the win.").expect("25 pairs played");
    user.press("right enter end").expect("replay").expect("is the Old Maid.");
}

#[test]
fn one_run_stands_for_the_pairs_of_the_deal_and_a_turn_has_one_stage() {
    let mut user = User::at(Start::Play(setup("old-maid", "paper", &[BOT; 4])), Pace::Watch);
    let mut runs_until = |words: &str| {
        let (mut is_stage, mut millis) = (vec![false], 0);
        while !user.wait(100).sees(words) {
            is_stage.push(user.sees("helper cards"));
            millis += 100;
        }
        is_stage.dedup();
        (is_stage.len() / 2, millis)
    };
    let (runs, millis) = runs_until("takes a card");
    assert!(runs == 1 && millis < 20_000, "{runs} runs in {millis} ms");
    assert_eq!(runs_until("took 1 card").0, 0);
    assert_eq!(runs_until("takes a card").0, 1);
}

#[test]
fn concealed_discards_leave_only_the_latest_pair_on_the_board() {
    let board = |conceal_discards: bool| {
        let setup = setup("old-maid", "paper", &[BOT; 2]);
        let setup = crate::play::Setup { conceal_discards, ..setup };
        let mut user = User::at(Start::Play(setup), Pace::Quick);
        while !user.sees("takes a card") {
            user.wait(100);
        }
        let felt = |line: &str| line.chars().take(56).filter(|it| "♣♦♠♥".contains(*it)).count();
        user.wait(600).screen().lines().take(16).map(felt).sum::<usize>()
    };
    assert!(board(false) > 30);
    assert_eq!(board(true), 2);
}

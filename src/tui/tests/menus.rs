use super::*;
use crate::play::tests::{BOT, setup};

fn reopened(user: User) -> User {
    drop(user.app);
    User::in_home(user.home, Start::Menu, Pace::Quick)
}

#[test]
fn a_newcomer_is_playing_after_two_presses_of_enter() {
    User::at(Start::Menu, Pace::Watch).press("enter enter").expect("UNO · your turn");
}

#[test]
fn the_menu_takes_clicks() {
    let mut user = User::at(Start::Menu, Pace::Quick);
    user.click("Play ").click("Game ").click("Start (enter)").expect("Sevens · your turn");
}

#[test]
fn the_last_choices_are_remembered() {
    let mut user = User::at(Start::Menu, Pace::Quick);
    user.press("enter left left left down down left down left").expect("Dominoes").expect("sharp");
    let chosen = user.press("home").screen();
    assert_eq!(reopened(user).press("enter").screen(), chosen);
}

#[test]
fn continue_picks_the_game_up_where_it_was_left() {
    let mut user = User::at(Start::Play(setup("uno", "paper", &[PERSON, BOT])), Pace::Quick);
    let left = user.settle().press("enter enter enter").screen();
    let mut user = reopened(user);
    let table = |screen: &str| screen.rsplit_once('\n').unwrap().0.to_owned();
    assert_eq!(
        table(&user.expect("Continue UNO, 2 players").press("enter").screen()),
        table(&left)
    );
}

#[test]
fn a_finished_game_is_offered_for_replay_and_not_to_continue() {
    let mut user = User::at(Start::Play(setup("dominoes", "paper", &[BOT; 2])), Pace::Quick);
    user.settle();
    let mut user = reopened(user);
    user.expect_no("Continue").click("Replay").expect("move 1 of").press("end").expect("won.");
}

#[test]
fn a_damaged_save_is_reported_and_left_alone() {
    let user = User::at(Start::Play(setup("uno", "paper", &[PERSON, BOT])), Pace::Quick);
    let path = user.app.shared.store().unwrap().list(false).remove(0);
    std::fs::write(&path, "(version: 1, check").unwrap();
    let mut user = reopened(user);
    user.press("enter").expect("damaged");
    assert_eq!(std::fs::read_to_string(path).unwrap(), "(version: 1, check");
}

#[test]
fn a_folder_that_cannot_be_written_gives_a_warning_and_the_game_goes_on() {
    let home = tempfile::tempdir().unwrap();
    std::fs::write(home.path().join("data"), "a file is in the way").unwrap();
    let start = Start::Play(setup("dominoes", "paper", &[PERSON, BOT]));
    let mut user = User::in_home(home, start, Pace::Quick);
    user.settle().expect("The game goes on, but cannot be saved");
    user.press("left right").expect_no("cannot be saved").expect("not saved");
    assert!((0..100).any(|_| user.press("enter").sees("Rematch")));
}

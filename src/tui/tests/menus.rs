use super::*;
use crate::games::{Strategy, Switch};
use crate::play::Save;
use crate::play::tests::{BOT, setup};

fn reopened(user: User) -> User {
    drop(user.app);
    User::in_home(user.home, Start::Menu, Pace::Quick)
}

#[test]
fn three_presses_of_enter_deal_a_short_standard_match_against_sharp_players() {
    let mut user = User::at(Start::Menu, Pace::Brisk);
    user.hit("enter enter enter").expect("playing to 200");
    let save = Save::load(&user.store().list(false)[0]).unwrap();
    let is_standard = |it: &Switch| save.setup.rules.get(it) == it.standard;
    assert!(save.setup.game.switches.iter().all(is_standard));
    assert!(save.setup.players[1..].iter().all(|it| it.role == Role::Virtual(Strategy::Sharp)));
}

#[test]
fn the_length_is_chosen_beside_the_opponents_and_old_maid_asks_for_neither() {
    let mut user = User::at(Start::Menu, Pace::Quick);
    user.press("enter 3 right").expect("to 100 points").press("right").expect("one round");
    user.press("esc end enter").expect("Old Maid · your turn");
}

fn menu_with(config: &str, choices: Option<&str>) -> User {
    let home = tempfile::tempdir().unwrap();
    choices.into_iter().for_each(|it| std::fs::write(home.path().join("menu.ron"), it).unwrap());
    let shared = shared_with_config(&home, home.path().into(), config);
    User { app: App::new(Start::Menu, shared), size: (80, 24), home }
}

#[test]
fn what_a_config_names_is_kept_and_the_sample_names_nothing() {
    let mut user = menu_with("rules: Paper, strategy: Weighted, length: Full, game: Hearts", None);
    user.press("enter enter").expect("▶ Casual").expect("to 100 points");
    user.expect("Rules the paper's");
    menu_with(include_str!("../../../config.ron"), None)
        .press("enter enter")
        .expect("▶ Sharp")
        .expect("Rules standard");
}

#[test]
fn the_choices_that_an_earlier_release_stored_open_whole() {
    let mut user = menu_with("", Some(include_str!("../../../tests/fixtures/menu-v1.ron")));
    user.press("enter enter").expect("▶ Mixed").press("tab");
    for words in [
        "Virtual players 2",
        "Ada plays casual",
        "Bob plays random",
        "Pace watch",
        "Protocol knockout",
        "Rules paper",
        "Length one round",
    ] {
        user.expect(words);
    }
}

#[test]
fn the_menu_takes_clicks() {
    let mut user = User::at(Start::Menu, Pace::Quick);
    user.click("Play ").click("Sevens").click("Deal (enter)").expect("Sevens · your turn");
}

#[test]
fn the_last_choices_are_remembered() {
    let mut user = User::at(Start::Menu, Pace::Quick);
    user.press("enter tab left left left down down left down left")
        .expect("Dominoes")
        .expect("casual");
    let chosen = user.press("home").screen();
    assert_eq!(reopened(user).press("enter tab").screen(), chosen);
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
    let path = user.store().list(false).remove(0);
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

#[test]
fn the_scrollbar_of_a_long_set_up_covers_no_value() {
    let mut user = User::at(Start::Menu, Pace::Watch);
    user.press("enter enter tab down down right").expect_no("Seven-O").expect("to 200 points");
}

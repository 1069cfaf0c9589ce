//! The first virtual turn that a person sees.

use super::*;
use crate::play::tests::{BOT, setup};

/// As the program starts, with this config.
fn arriving(home: TempDir, config: &str, game: &str) -> User {
    let path = home.path().join("config.ron");
    // A config that is newer than the menu's choices puts them aside.
    std::fs::write(&path, config).unwrap();
    std::fs::File::options()
        .write(true)
        .open(&path)
        .unwrap()
        .set_modified(std::time::UNIX_EPOCH)
        .unwrap();
    let folders = Folders { config: None, data: Some(home.path().join("data")) };
    let shared = Shared::new(folders.clone(), folders.load(Some(&path)).unwrap(), Some(1), false);
    let mut user = User {
        app: App::new(Start::Play(setup(game, "paper", &[BOT; 4])), shared),
        size: (80, 24),
        home,
    };
    user.film(6000);
    user
}

fn newcomer(game: &str) -> User {
    arriving(tempfile::tempdir().unwrap(), "", game)
}

fn at_the_offer() -> User {
    let mut user = newcomer("uno");
    for page in 1..=11 {
        user.wait(60_000).expect(&format!("tour {page}/11")).press("enter");
    }
    user.expect("How shall the game go on?");
    user
}

#[test]
fn in_every_game_the_first_run_on_screen_is_the_tour() {
    for game in crate::games::GAMES {
        newcomer(game.name).expect("tour 1/").expect("is a virtual player");
    }
}

#[test]
fn the_tour_is_given_once_whether_it_is_finished_or_left() {
    let (mut finished, mut left) = (at_the_offer(), newcomer("uno"));
    finished.hit("enter").expect("pace watch");
    left.press("enter").hit("esc").expect("pace watch");
    for mut user in [finished, left] {
        assert!(user.film(8000).iter().any(|it| text_of(it).contains("▶2")));
        arriving(user.home, "", "uno").expect_no("tour");
    }
}

#[test]
fn quitting_at_its_last_question_counts_as_having_had_it() {
    arriving(at_the_offer().home, "", "uno").expect_no("tour");
}

#[test]
fn a_pace_in_the_config_means_no_tour() {
    arriving(tempfile::tempdir().unwrap(), "pace: Watch", "uno").expect_no("tour");
    arriving(tempfile::tempdir().unwrap(), "// pace: Watch", "uno").expect("tour 1/11");
}

#[test]
fn its_end_offers_the_quick_pace_and_the_course() {
    at_the_offer().hit("down enter").expect("pace quick");
    at_the_offer().hit("up enter").expect("Bits as cards").hit("esc").expect("pace watch");
}

#[test]
fn going_back_a_page_undoes_it() {
    let mut user = newcomer("uno");
    let before = user.press("enter enter enter enter").buffer();
    assert!(user.press("enter enter left left").buffer() == before);
}

#[test]
fn the_help_reopens_it_anywhere() {
    let mut user = User::at(Start::Menu, Pace::Watch);
    user.press("? t")
        .expect("tour 1/11")
        .press("enter")
        .expect("Tags")
        .press("esc")
        .expect("Settings");
    let mut user = User::facing(Scene::uno("paper", "2R", "bot 3R 4G / 1B"), Pace::Quick);
    user.press("? t").expect("Ann's 2 cards").press("esc").expect("Ben's turn");
}

#[test]
fn a_pace_chosen_in_a_game_outlasts_the_menu_and_the_program_unless_one_is_named() {
    let mut user = at_the_offer();
    user.hit("down enter m enter").expect("pace quick");
    let mut user = arriving(user.home, "", "uno");
    user.expect("pace quick").hit("p").expect("pace step");
    arriving(user.home, "pace: Watch", "uno").expect("pace watch");
}

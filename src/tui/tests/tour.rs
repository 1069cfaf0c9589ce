//! The first virtual turn that a person sees.

use super::*;
use crate::play::tests::{BOT, setup};

/// As the program starts, with this config.
fn arriving(home: TempDir, config: &str, game: &str) -> User {
    arriving_among(BOT, home, config, game)
}

fn arriving_among(players: Role, home: TempDir, config: &str, game: &str) -> User {
    let shared = shared_with_config(&home, home.path().join("data"), config);
    let mut user = User {
        app: App::new(Start::Play(setup(game, "paper", &[players; 4])), shared),
        size: (80, 24),
        home,
    };
    user.film(6000);
    user
}

fn newcomer(game: &str) -> User {
    arriving(tempfile::tempdir().unwrap(), "", game)
}

fn at_the_last_page() -> User {
    let mut user = newcomer("uno");
    for page in 1..11 {
        user.wait(60_000)
            .expect(&format!("tour {page}/11"))
            .expect_no("♣♥")
            .expect_no("spare")
            .press("enter");
    }
    user.expect("tour 11/11");
    user
}

#[test]
fn in_every_game_the_first_run_on_screen_is_the_tour() {
    for game in crate::games::GAMES {
        newcomer(game.name).expect("tour 1/").expect("is a virtual player");
    }
}

#[test]
fn the_tour_is_given_once_and_then_one_turn_is_watched_before_the_brisk_pace() {
    let (mut finished, mut left) = (at_the_last_page(), newcomer("uno"));
    finished.hit("enter");
    left.press("enter").hit("esc");
    for mut user in [finished, left] {
        let screens: Vec<String> =
            user.expect("pace watch").film(12_000).iter().map(text_of).collect();
        let scene = |screen: &String| ["▶2", "●"].into_iter().find(|it| screen.contains(it));
        let mut scenes: Vec<&str> = screens.iter().filter_map(scene).collect();
        scenes.dedup();
        assert_eq!(scenes, ["▶2", "●"]);
        assert!(screens.iter().any(|it| it.contains("Press space during one to see it in full")));
        arriving(user.home, "", "uno").expect_no("tour").expect("pace brisk");
    }
}

#[test]
fn the_token_walks_along_a_hand_that_lies_face_up_and_leaves_its_first_tick() {
    let mut user = newcomer("uno");
    user.press("enter enter enter enter enter enter")
        .expect("marks before ✗ ✓ ✓")
        .expect("token: searching");
    user.hit("enter").wait(1400).expect("marks after ✗").expect("token: searching");
    user.settle().expect("marks after ✗ ✓ ✗").expect("token: found one");
    user.press("enter").expect("The real walk").expect_no("made-up");
}

#[test]
fn a_pace_in_the_config_means_no_tour() {
    arriving(tempfile::tempdir().unwrap(), "pace: Watch", "uno").expect_no("tour");
    arriving(tempfile::tempdir().unwrap(), "// pace: Watch", "uno").expect("tour 1/11");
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
    let mut user = at_the_last_page();
    user.hit("enter p p m enter").expect("pace quick");
    let mut user = arriving(user.home, "", "uno");
    user.expect("pace quick").hit("p").expect("pace step");
    arriving(user.home, "pace: Watch", "uno").expect("pace watch");
}

#[test]
fn among_hundreds_of_tickets_the_one_tick_shows_and_no_label_covers_the_words() {
    let sharp = Role::Virtual(crate::games::Strategy::Sharp);
    let mut user = arriving_among(sharp, tempfile::tempdir().unwrap(), "", "hearts");
    while !user.settle().sees("tour 11/12") {
        user.expect("─ tour ").press("enter");
    }
    assert!(user.sees("✗✓") || user.sees("✓✗"), "{}", user.screen());
}

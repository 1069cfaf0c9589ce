use super::*;
use crate::cards::{Pack, notation};
use crate::games::{GAMES, Need};
use crate::play::tests::{BOT, setup, start};

pub fn uno(rules: &str, hands: &str, pace: Pace) -> User {
    User::facing(Scene::uno(rules, "2R", hands), pace)
}

#[test]
fn a_card_that_cannot_be_played_says_why() {
    let mut user = uno("paper", "3R 4G 5G / bot 1B", Pace::Quick);
    user.click("│4").expect("4G can't be played: you need a red card, a 2 or a black card");
}

#[test]
fn the_cursor_visits_only_cards_that_can_be_played_and_the_others_lie_lower() {
    let facing = || uno("paper", "3R 4G 5G 2B 9B / bot 1B 2B", Pace::Quick);
    facing().hit("right enter").expect("Ann played 2B");
    facing().hit("right right").expect("enter draw").hit("right enter").expect("Ann played 3R");
    let screen = facing().screen();
    let row_of = |card: &str| screen.lines().position(|line| line.contains(card)).unwrap();
    assert_eq!(["│3R", "│2B", "│4G", "│9B"].map(row_of), [18, 19, 20, 20]);
}

#[test]
fn the_top_line_says_your_turn_exactly_while_the_table_waits() {
    for (game, rules) in
        [("old-maid", "paper"), ("hearts", "standard"), ("dominoes", "paper"), ("uno", "paper")]
    {
        let mut setup = setup(game, rules, &[PERSON, BOT, BOT, BOT]);
        setup.players[0].name = "You".into();
        let mut user = User::joining(start(setup, 1), Pace::Brisk);
        for _ in 0..6 {
            let mut asked = false;
            while let Some(time) = user.app.timeout() {
                let says_so = user.screen().lines().next().unwrap().contains("your turn");
                assert!(says_so || !asked, "{}", user.screen());
                asked = says_so;
                user.app.pass(time.max(Duration::from_millis(100)));
            }
            assert_eq!(user.wait(1000).sees("· your turn"), !user.sees("game over"));
            user.hit("enter");
        }
    }
}

#[test]
fn the_papers_rules_say_once_what_they_leave_out() {
    let hearts = |rules| {
        User::at(Start::Play(setup("hearts", rules, &[PERSON, BOT, BOT, BOT])), Pace::Quick)
    };
    hearts("standard").expect_no("paper's rules");
    let mut user = hearts("paper");
    user.expect("and no shooting the moon")
        .settle()
        .wait(5000)
        .press("enter")
        .expect_no("paper's rules");
}

#[test]
fn escape_takes_a_black_card_back() {
    let mut user = uno("paper", "3G 4G W / bot 1B", Pace::Step);
    let before = user.screen();
    assert_eq!(user.press("enter").expect("Name a colour").press("esc").screen(), before);
    user.hit("enter y").expect("played Wild as yellow");
}

#[test]
fn keys_meant_for_a_virtual_turn_play_no_card() {
    let mut user = uno("paper", "bot 3R 4G 5G / 6R 7R 8R", Pace::Step);
    for _ in 0..80 {
        user.hit("enter").wait(100);
    }
    user.expect("That was too quick").expect_no("played 6R");
    user.wait(1000).hit("enter").expect("played 6R");
}

#[test]
fn a_curtain_hides_each_hand_from_the_other_person() {
    let mut user = uno("paper", "3R 9G 9G / bot 4R 1Y / 5R 8B 8B", Pace::Step);
    user.expect("Pass the terminal to Ann").expect_no("│9");
    user.press("enter").expect("│9").expect_no("│8");
    user.press("enter").expect("select 1/12").expect_no("Your hand");
    user.press("esc").expect("Pass the terminal to Cat").expect_no("│9").expect_no("│8");
    user.press("enter").expect("│8").expect_no("│9");
}

#[test]
fn uno_must_be_called_in_time() {
    let at_one_card = || {
        let mut user = uno("uno_call", "3R 4G / bot 1B", Pace::Step);
        user.hit("enter").expect("one card left");
        user
    };
    at_one_card().wait(2900).hit("u").expect("Ann called UNO!");
    at_one_card().wait(1000).hit("enter").expect("Ann called UNO!");
    at_one_card().wait(3100).expect("forgot to call UNO");
    at_one_card().hit("?").wait(60_000).hit("esc u").expect("Ann called UNO!");
    uno("uno_call", "3R 4G / bot 1B", Pace::Step).hit("u enter").expect("Ann called UNO!");
}

#[test]
fn a_challenge_is_settled_on_screen_without_the_hand() {
    let mut user = uno("challenge", "3R 9G D / 1B 2B", Pace::Step);
    user.press("enter right enter b enter").expect("if Ann held a red card");
    user.press("right enter").expect("Does Ann hold a red card?");
    user.press("end").expect_no("3R").press("enter").expect("had red: a bluff");
}

#[test]
fn the_mouse_plays_cards_unless_it_is_switched_off() {
    let mut user = uno("paper", "3R 8R 9G / bot 1B", Pace::Step);
    user.app.shared.settings.mouse = false;
    user.click("│8").expect("Your turn");
    user.app.shared.settings.mouse = true;
    user.click("│8").press("esc esc").expect("played 8R");
}

#[test]
fn every_game_can_be_played_to_a_rematch_with_the_fewest_and_the_most_players() {
    for game in GAMES {
        for players in [*game.players.start(), *game.players.end()] {
            let roles = [vec![PERSON], vec![BOT; players - 1]].concat();
            let mut user = User::joining(start(setup(game.name, "paper", &roles), 3), Pace::Quick);
            user.settle();
            assert!((0..1000).any(|_| user.press("enter").sees("Rematch")), "{}", user.screen());
            user.expect("game over").press("enter").expect_no("game over");
        }
    }
}

#[test]
fn the_seed_is_shown_only_once_the_game_is_over() {
    let mut user = User::at(Start::Play(setup("dominoes", "paper", &[PERSON, BOT])), Pace::Quick);
    while !user.settle().sees("game over") {
        user.expect_no("Seed").hit("enter");
    }
    user.expect("Seed 1");
}

#[test]
fn a_finished_trick_stays_long_enough_to_read() {
    let mut scene = Scene::new("hearts", "paper", "2C 3D / 3C 4D / 4C 5D / bot KC 6D").first(0);
    for card in scene.cards("2C 3C 4C") {
        scene.0.act(crate::play::Input::Play(card)).unwrap();
    }
    assert!(matches!(scene.need(), Need::Turn(_)));
    let mut user = User::joining(scene.0, Pace::Quick);
    user.wait(0).expect("Dan took the trick");
    user.wait(1500).expect("this trick").wait(200).expect_no("this trick");
}

#[test]
fn forty_cards_ten_players_and_wide_names_fit() {
    let hand: Vec<_> = Pack::Uno.faces().skip(3).take(40).collect();
    let hands = format!(
        "{} {}",
        notation(&hand),
        "/ bot 4B / bot 5B / bot 6B / bot 7B / bot 8B / bot 9B / bot SB / bot RB / bot +B"
    );
    let mut scene = Scene::uno("paper", "2R", &hands);
    scene.rename(1, "小林さくら小林さくら小林さくら");
    scene.rename(2, "Bartholomew Featherstonehaugh");
    insta::assert_snapshot!(User::facing(scene, Pace::Quick).screen());
}

#[test]
fn names_are_measured_as_they_are_drawn_and_never_erase_a_score() {
    let mut scene =
        Scene::new("hearts", "paper", "2C 3D / bot 3C 4D / bot 4C 5D / bot KC 6D").first(0);
    scene.rename(1, "ﾊﾞﾝﾀﾞｲﾊﾞﾝﾀﾞｲﾊﾞﾝﾀﾞｲ");
    scene.rename(2, "❤️Zoë❤️❤️❤️❤️❤️❤️");
    let buffer = User::facing(scene, Pace::Quick).buffer();
    let zeros = |y: u16, columns: std::ops::Range<u16>| {
        columns.filter(|&x| buffer[(x, y)].symbol() == "0").count()
    };
    assert_eq!(zeros(2, 0..56), 4);
    assert_eq!([2, 3, 4, 5].map(|y| zeros(y, 78..79)), [1, 1, 1, 1]);
}

#[test]
fn a_hand_of_several_pages_says_how_many_cards_lie_either_side() {
    let hand: Vec<_> = Pack::Uno.faces().filter(|card| card.to_string() != "0R").collect();
    let mut user = uno("paper", &format!("{} / bot 1B", notation(&hand)), Pace::Quick);
    user.expect("17 ▸").expect_no("◂").press("end").expect("◂ 36").expect_no("▸");
}

#[test]
fn a_draw_fours_corner_is_read_in_full_on_a_small_card() {
    let buffer = uno("paper", "3R D / bot 1B", Pace::Quick).expect("│+4▪▪▪│").buffer();
    let is_corner = |cells: &&[ratatui::buffer::Cell]| cells[0].symbol() == "+";
    let corner = buffer.content.windows(2).find(is_corner).unwrap();
    assert_eq!(corner[1].fg, corner[0].fg);
}

use proptest::prelude::*;

use super::*;
use crate::cards::{Pack, notation};
use crate::games::{GAMES, Need};
use crate::play::tests::{BOT, any_setup, setup, start};
use crate::table::Chance;
use crate::testing::seeded;

fn uno(rules: &str, hands: &str, pace: Pace) -> User {
    User::facing(Scene::uno(rules, "2R", hands), pace)
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn the_screen_stays_the_same_when_the_hidden_cards_are_redealt(setup in any_setup(), seed in any::<u64>(), moves in 1..40) {
        let played = || {
            let (mut session, mut chance) = (start(setup.clone(), seed), Chance::new(seed));
            (0..moves).for_each(|_| session.stumble(&mut chance));
            session
        };
        let (mut first, mut second) = (played(), played());
        second.redeal_hidden(setup.only_person(), &mut Chance::new(seed));
        prop_assume!(!first.is_over() && first.hands() != second.hands());

        // A move by the table would rightly depend on the new deal.
        let persons_turn = first.waiting_for().is_some();
        let mut users = [first, second].map(|session| User::joining(session, Pace::Step));
        for size in [(80, 24), (160, 45)] {
            let [a, b] = users.each_mut().map(|user| {
                user.size = size;
                if persons_turn { user.wait(0).buffer() } else { user.buffer() }
            });
            prop_assert!(a == b, "{}\n{}", users[0].screen(), users[1].screen());
        }
    }
}

#[test]
fn a_run_looks_the_same_whatever_the_hands_until_a_card_is_turned() {
    let mut users =
        ["bot 3R 4G / 1B", "bot 9Y W / 1B"].map(|hands| uno("paper", hands, Pace::Step));
    for _step in 1..=4 {
        for _moment in 0..10 {
            let [a, b] = users.each_mut().map(|user| user.wait(70).buffer());
            assert!(a == b);
        }
        users.iter_mut().for_each(|user| _ = user.hit("right"));
    }
    let [a, b] = users.each_mut().map(|user| user.expect("select 5/12").buffer());
    assert!(a != b);
}

#[test]
fn the_whole_matrix_is_in_view_at_80_by_24() {
    for players in [2, 4, 10] {
        let mut user =
            User::at(Start::Play(setup("uno", "paper", &vec![BOT; players])), Pace::Step);
        let screen = user.settle().press("right right right right").expect("select 5/12").screen();
        let rows = screen.lines().filter_map(|line| Some(line.split_once("card▸")?.1));
        let cards: Vec<_> = rows
            .flat_map(str::split_whitespace)
            .filter_map(|word| Pack::Uno.parse(word).ok())
            .collect();
        assert_eq!(cards.len(), 107, "{}", notation(&cards));
    }
}

#[test]
fn a_run_goes_into_the_lottery_and_an_and_and_out_again() {
    let mut user = uno("paper", "bot 3R 4G 5B / 1B", Pace::Step);
    user.press("down").expect("select 10/12 ▸ lottery 1/7");
    user.press("down").expect("lottery 4/7 ▸ AND 1/5");
    user.press("right").expect("AND 2/5").press("left").expect("AND 1/5");
    user.press("up").expect("lottery 4/7").expect_no("AND 1/5");
    user.press("up").expect("select 11/12").press("end").expect("shuffles 7/7");
    user.press("right").expect("Ann played 3R");
}

#[test]
fn a_watched_turn_takes_about_four_seconds_and_a_step_key_pauses_it() {
    let scene = || Scene::uno("paper", "2R", "bot 3R 4G 5B 6B 7B 8B 9B / 1B");
    let (mut user, mut spent) = (User::joining(scene().0, Pace::Watch), Duration::ZERO);
    while let Some(time) = user.app.patience() {
        user.app.pass(time);
        spent += time;
    }
    assert!((3.0..5.0).contains(&spent.as_secs_f64()), "{spent:?}");
    user.expect("Ben's turn");

    let mut user = User::joining(scene().0, Pace::Watch);
    user.wait(0).wait(500).press("left").expect("paused").wait(60_000).expect("Ann's turn");
    user.press("p").expect("Ann played 3R").expect("pace quick");
    user.press("v").expect("select 1/12").press("esc").expect("Ben's turn");
}

#[test]
fn a_card_that_cannot_be_played_says_why() {
    let mut user = uno("paper", "3R 4G 5G / bot 1B", Pace::Quick);
    user.press("right enter")
        .expect("4G can't be played: it takes a red card, a 2 or a black card");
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
    for _ in 0..50 {
        user.hit("enter").wait(100);
    }
    user.expect("Your turn now. Pause a moment").expect_no("played 6R");
    user.wait(1000).hit("enter").expect("played 6R");
}

#[test]
fn a_curtain_hides_each_hand_from_the_other_person() {
    let mut user = uno("paper", "3R 9G 9G / bot 4R 1Y / 5R 8B 8B", Pace::Step);
    user.expect("Pass the terminal to Ann").expect_no("│9");
    user.press("enter").expect("│9").expect_no("│8");
    user.press("enter").expect("select 1/12").expect_no("Your hand");
    user.press("enter").expect("Pass the terminal to Cat").expect_no("│9").expect_no("│8");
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
    at_one_card().wait(3100).expect("forgot to call UNO");
    at_one_card().hit("?").wait(60_000).hit("esc u").expect("Ann called UNO!");
    uno("uno_call", "3R 4G / bot 1B", Pace::Step).hit("u enter").expect("Ann called UNO!");
}

#[test]
fn a_challenge_is_settled_on_screen_without_the_hand() {
    let mut user = uno("challenge", "3R 9G D / 1B 2B", Pace::Step);
    user.press("enter left left enter b enter right enter").expect("Does Ann hold a red card?");
    user.press("end").expect_no("3R").press("enter").expect("had red: a bluff");
}

#[test]
fn the_mouse_plays_cards_unless_it_is_switched_off() {
    let mut user = uno("paper", "3R 8R 9G / bot 1B", Pace::Step);
    user.app.shared.settings.mouse = false;
    user.click("│8").expect("Your turn");
    user.app.shared.settings.mouse = true;
    user.click("│8").press("enter enter").expect("played 8R");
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
    assert!(user.app.patience() >= Some(Duration::from_millis(1500)));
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

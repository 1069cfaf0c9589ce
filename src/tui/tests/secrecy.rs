//! No picture, still or moving, depends on what lies face down.

use std::collections::HashMap;

use proptest::prelude::*;

use super::old_maid::begun;
use super::playing::uno;
use super::*;
use crate::games::Need;
use crate::play::tests::{BOT, any_setup, setup, start};
use crate::play::{Host, Input};
use crate::protocol::Protocol;
use crate::table::Chance;
use crate::testing::seeded;
use crate::tui::screens::screen::Screen;

const SIZES: [(u16, u16); 2] = [(80, 24), (140, 40)];

#[track_caller]
fn assert_alike(users: &mut [User; 2], film: impl Fn(&mut User) -> Vec<Buffer>) -> usize {
    let [first, second] = users.each_mut().map(film);
    assert_eq!(first.len(), second.len());
    for (a, b) in first.iter().zip(&second) {
        assert!(a == b, "{}\n{}", text_of(a), text_of(b));
    }
    first.len()
}

proptest! {
    #![proptest_config(seeded(90))]

    #[test]
    fn the_screen_stays_the_same_when_the_hidden_cards_are_redealt(setup in any_setup(), seed in any::<u64>(), moves in 1..40, pace in prop::sample::select(vec![Pace::Step, Pace::Brisk])) {
        let played = || {
            let (mut session, mut chance) = (start(setup.clone(), seed), Chance::new(seed));
            (0..moves).for_each(|_| session.random_move(&mut chance));
            session
        };
        let (mut first, mut second) = (played(), played());
        let person = first.waiting_for();
        second.redeal_hidden(person.or(setup.only_person()), &mut Chance::new(seed));
        prop_assume!(!first.is_over() && first.hands() != second.hands());

        let mut users = [first, second].map(|session| User::joining(session, pace));
        // A move by the table would rightly depend on the new deal.
        if person.is_some() {
            assert_alike(&mut users, |user| user.film(1));
            if users[0].sees("Pass the terminal") {
                users.iter_mut().for_each(|user| _ = user.wait(1000).hit("enter").expect_no("Pass the terminal"));
            }
        }
        for size in SIZES {
            assert_alike(&mut users, |user| {
                user.size = size;
                vec![user.buffer()]
            });
        }
    }
}

#[test]
fn a_run_looks_the_same_whatever_the_hands_until_a_card_is_turned() {
    let mut users =
        ["bot 3R 4G / 1B", "bot 9Y W / 1B"].map(|hands| uno("paper", hands, Pace::Step));
    for _step in 2..=4 {
        assert!(assert_alike(&mut users, |user| user.hit("right").film(5000)) > 20);
    }
    let [a, b] = users.each_mut().map(|user| user.press("right").expect("select 5/12").buffer());
    assert!(a != b);
}

/// Three cards, dealt in two ways that both leave 3R as the move.
fn small_table(deal: usize, seed: u64, protocol: Protocol) -> Session {
    let hands = ["bot 3R 4G / bot 1B", "bot 1B 3R / bot 4G"][deal];
    let mut scene = Scene::uno("paper", "2R", hands).deck("").seeded(seed);
    scene.set_protocol(protocol);
    scene.0
}

/// Finds runs on two deals that turn up the same cards, and compares them at every pace. Two large
/// heaps never come out in one order, so `heap` says whether the clean-up's steps are compared too.
fn assert_twins_look_alike(table: impl Fn(usize, u64) -> Session, result: &str, heap: bool) {
    let turned = |deal: usize, seed: u64| -> Vec<_> {
        let frames = Host::from(table(deal, seed)).advance().unwrap().frames;
        let frames = frames.into_iter().filter(|it| heap || it.step.protocol() != "cleanup");
        frames.flat_map(|frame| frame.turned).collect()
    };
    // Other hands and other shuffles that happen to show the same.
    let first_deal: HashMap<_, u64> = (0..400).map(|seed| (turned(0, seed), seed)).collect();
    let twins = (400..4000).filter_map(|seed| Some([*first_deal.get(&turned(1, seed))?, seed]));
    let twins: Vec<[u64; 2]> = twins.take(2).collect();
    assert_eq!(twins.len(), 2);

    for (seeds, size) in twins.into_iter().zip(SIZES) {
        let watchers = |pace: Pace, wants_tour: bool| {
            [0, 1].map(|deal| {
                let join = if wants_tour { User::joining_afresh } else { User::joining };
                User { size, ..join(table(deal, seeds[deal]), pace) }
            })
        };
        let mut users = watchers(Pace::Brisk, false);
        let mut pictures = 0;
        while !users[0].sees(result) {
            pictures += assert_alike(&mut users, |user| vec![user.wait(20).buffer()]);
        }
        assert!(pictures > 25 && assert_alike(&mut users, |user| user.film(100)) > 3);

        let mut users = watchers(Pace::Watch, false);
        assert!(assert_alike(&mut users, |user| user.film(4600)) > 150);
        if !users[0].sees(result) {
            assert_alike(&mut users, |user| user.film(400));
        }
        users[0].expect(result);

        for (mut users, last) in [
            (
                watchers(Pace::Step, false),
                if heap { "The protocol has chosen" } else { "Scramble the heap" },
            ),
            (watchers(Pace::Watch, true), "The whole turn"),
        ] {
            assert_alike(&mut users, |user| user.film(9000));
            while !users[0].sees(last) {
                assert_alike(&mut users, |user| user.hit("enter").film(9000));
            }
        }
    }
}

#[test]
fn two_runs_that_turn_up_the_same_cards_draw_the_same_moving_pictures() {
    for &protocol in Protocol::ALL {
        assert_twins_look_alike(|deal, seed| small_table(deal, seed, protocol), "played 3R", true);
    }
}

#[test]
fn a_first_lead_of_president_looks_the_same_whatever_the_hands_until_a_card_is_turned() {
    for size in SIZES {
        let mut users = [0, 1].map(|deal| {
            let mut session = start(setup("president", "paper", &[BOT; 4]), 1);
            while !matches!(session.game().need(), Need::Set { .. }) {
                session.advance();
            }
            session.redeal_hidden(None, &mut Chance::new(deal));
            User { size, ..User::joining(session, Pace::Step) }
        });
        assert_alike(&mut users, |user| user.film(5000));
        for _step in 0..4 {
            assert!(assert_alike(&mut users, |user| user.hit("right").film(5000)) > 20);
        }
        let [a, b] = users.each_mut().map(|it| it.press("right").expect("moves 4/11").buffer());
        assert!(a != b);
    }
}

#[test]
fn taking_a_card_in_old_maid_shows_it_to_nobody_but_its_two_holders() {
    let cases = [
        // Ann sees which of her cards Ben takes, and nothing of the other hands.
        (["5C 9C / bot 7D QS / bot 7C", "5C 9C / bot 7C KS / bot QS"], 1, "♣ from Ann"),
        // With two people, the screen is an onlooker's.
        (["5C 9C / bot 7D QS / 7C", "5D 9D / bot 7D QS / 7C"], 1, "Ben took 1 card"),
        // Ann is to pick from Ben's hand.
        (["5C 9C / bot 5D 9D QS", "5C 9C / bot 2D 3D 4D"], 0, "take any face-down card"),
    ];
    for (size, (deals, first, words)) in
        SIZES.into_iter().flat_map(|size| cases.map(|it| (size, it)))
    {
        let mut users =
            deals.map(|hands| User { size, ..User::joining(begun(hands, first).0, Pace::Step) });
        assert_alike(&mut users, |user| user.film(300));
        users[0].expect(words);
        assert_alike(&mut users, |user| user.film(5000));
        assert_alike(&mut users, |user| user.wait(1000).hit("right").film(5000));
    }
}

/// Old Maid with five cards left, dealt in two ways that both give Ben a pair of fives.
fn last_pairs(deal: usize, seed: u64) -> Session {
    let ranks =
        "234678TJKA".chars().flat_map(|it| [format!("{it}C {it}D"), format!("{it}S {it}H")]);
    let pairs: Vec<String> = ranks.chain(["5S 5H", "9S 9H", "QD QH"].map(String::from)).collect();
    let hands = ["bot 5C 5D 9C / bot 9D QS", "bot 9D 5D 5C / bot QS 9C"][deal];
    let mut scene = Scene::new("old-maid", "paper", &format!("{} / {hands}", pairs.join(" ")));
    for pair in pairs {
        let cards = scene.cards(&pair).into_iter().collect();
        scene.0.act(Input::PlaySet(cards)).unwrap();
    }
    scene.seeded(seed).0
}

#[test]
fn two_move_selections_that_turn_up_the_same_cards_draw_the_same_moving_pictures() {
    assert_twins_look_alike(last_pairs, "laid down 5♣ 5♦", false);
}

#[test]
fn a_redeal_in_the_middle_of_a_brisk_run_changes_no_picture_of_it() {
    for (game, size) in
        ["uno", "president"].into_iter().flat_map(|game| SIZES.map(|size| (game, size)))
    {
        let mut users = [None, Some(1)].map(|redeal| {
            let mut session = start(setup(game, "paper", &[BOT; 4]), 1);
            while !matches!(session.game().need(), Need::Turn(_) | Need::Set { .. }) {
                session.advance();
            }
            let home = tempfile::tempdir().unwrap();
            let mut shared = shared(&home, Pace::Brisk);
            let mut screen = GameScreen::unsaved(session.into(), &shared);
            [0, 300].into_iter().for_each(|it| screen.pass(Duration::from_millis(it), &mut shared));
            redeal.into_iter().for_each(|seed| screen.redeal_hidden(&mut Chance::new(seed)));
            User { app: App::showing(Box::new(screen), shared), size, home }
        });
        assert!(assert_alike(&mut users, |user| user.film(700)) > 25);
        users[0].expect(" played ");
        let [a, b] = users.each_mut().map(|user| user.film(1000));
        assert!(a != b);
    }
}

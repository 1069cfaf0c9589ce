use super::super::saved_move::SavedMove;
use super::scene::{games, tally};
use super::*;
use crate::games::{Choice, Event, Question};
use crate::testing::assert_fits;

fn asks(scene: &mut Scene, seat: usize, question: Question) -> bool {
    scene.settle().need() == Need::Choose { seat, question }
}

#[test]
fn a_match_scores_the_others_cards_and_goes_to_500() {
    let mut scene = Scene::uno("match_to_500", "2R", "1R / 9G 0B SB / RY +Y W D");
    assert_eq!(scene.act("1R").scores(), [9 + 3 * 20 + 2 * 50, 0, 0]);
    assert!(matches!(scene.need(), Need::Deal { .. }));
    for game in games("uno", "match_to_500", 4, 5) {
        let scores = game.game().scores();
        let last = scores.rounds().next_back().unwrap();
        let winner = game.game().winners()[0];
        assert!(scores.total(winner) >= 500);
        assert!((0..4).all(|seat| scores.total(seat) - last[seat] < 500));
    }
}

#[test]
fn the_opening_card_acts() {
    let scene = |top| Scene::uno("opening_card_acts", top, "1R 2G / 3R / 4R");
    assert_eq!(scene("SR").turn(), 1);
    let mut hit = scene("+R");
    assert_eq!((hit.turn(), hit.sizes()), (1, vec![4, 1, 1]));
    assert_eq!(scene("RR").act("1R").turn(), 2);
    assert_eq!(scene("W").act("green").playable(), "2G");
    assert!(
        Scene::new("uno", "opening_card_acts", "1R / 2R")
            .0
            .replay(&SavedMove::Open("D".into()))
            .is_err()
    );
}

#[test]
fn a_guilty_plus_four_is_drawn_by_the_offender_and_its_colour_stands() {
    let mut scene = Scene::uno("challenge", "2R", "D 5R / 1B 1G / 3B");
    scene.act("D green challenge");
    assert_eq!((scene.turn(), scene.sizes(), scene.playable()), (1, vec![5, 2, 1], "1G".into()));
}

#[test]
fn an_honest_plus_four_costs_the_challenger_six_and_the_turn() {
    // The same number, another black card and the colour just named are no bluff.
    let mut scene = Scene::uno("challenge", "2R", "D 2G W / 1B / 3B");
    assert_eq!((scene.act("D green challenge").turn(), scene.sizes()), (2, vec![2, 7, 1]));
    let mut scene = Scene::uno("challenge", "2R", "D 5R / 1B / 3B");
    assert_eq!((scene.act("D green accept").turn(), scene.sizes()), (2, vec![1, 5, 1]));
}

#[test]
fn a_challenge_is_settled_by_protocol_and_shows_no_card_of_the_hand() {
    let mut scene = Scene::uno("challenge", "2R", "D 5R 6G / 1B");
    scene.act("D green").0.act(Input::Choose(Choice::Challenge(true))).unwrap();
    let frames = scene.0.advance().unwrap().frames;
    let after_step_5 = frames.iter().skip(5).flat_map(|frame| &frame.turned);
    assert!(
        after_step_5.clone().count() > 0 && after_step_5.into_iter().all(|face| face.is_helper())
    );
    assert_eq!(scene.hand(0), "5R 6G");
}

#[test]
fn a_missed_call_costs_two_and_a_call_lapses_when_the_hand_grows() {
    let scene = || Scene::uno("uno_call", "2R", "1R 5G / 3R 4R 5R 6R").deck("9R 8Y 7Y");
    assert_eq!(scene().act("1R missed").sizes(), [3, 4]);
    let mut scene = scene();
    assert_eq!(scene.act("1R called 3R").sizes(), [1, 3]);
    assert!(asks(scene.act("decline 9R"), 0, Question::Call));
}

#[test]
fn a_fine_does_not_make_an_honest_plus_four_a_bluff() {
    let mut scene =
        Scene::uno("challenge,uno_call", "2R", "D 5G / 1B 2B").deck("1R 2R 3R 4R 5R 6R 7R 8R");
    assert_eq!(scene.act("D green missed challenge").sizes(), [3, 8]);
}

#[test]
fn stacking_passes_the_total_on() {
    let hands = "+R 1R 1G / +G D 5R / +B +Y D 2R";
    let mut same = Scene::uno("stacking=same", "2R", hands);
    assert_eq!(same.act("+R").playable(), "+G");
    assert_eq!((same.act("+G decline").turn(), same.sizes()), (0, vec![2, 2, 8]));
    let mut mixed = Scene::uno("stacking=mixed", "2R", hands);
    assert_eq!(mixed.act("+R").playable(), "+G D");
    assert_eq!(mixed.act("D blue").playable(), "+B D");
    assert_eq!((mixed.act("+B decline").turn(), mixed.sizes()), (1, vec![10, 2, 3]));
}

#[test]
fn only_the_first_victim_of_a_plus_four_that_opens_a_stack_may_challenge() {
    let scene = || Scene::uno("stacking=mixed,challenge", "2R", "D +R 1R / D 1G / 2B");
    assert!(asks(scene().act("D blue decline"), 1, Question::Challenge));
    assert_eq!(scene().act("D blue D red decline").sizes(), [2, 1, 9]);
    assert_eq!(scene().act("+R D red decline").sizes(), [2, 1, 7]);
}

#[test]
fn drawing_goes_on_until_a_card_can_be_played() {
    let mut scene = Scene::uno("draw_until_playable", "2R", "5G / 1B").deck("6G 7G 8R 9R");
    assert!(scene.act("decline decline decline").refuses("decline"));
    assert_eq!(scene.act("8R").hand(0), "5G 6G 7G");
    let mut scene = Scene::uno("draw_until_playable", "2R", "bot 5G / 1B").deck("6G 7G");
    assert_eq!((scene.turn(), scene.hand(0).as_str()), (1, "5G 6G 7G"));
}

#[test]
fn seven_swaps_and_zero_passes_all_hands_on() {
    let scene = || Scene::uno("seven_o", "2R", "0R 7R RR / 1B / 2B 3B 5R");
    let hands = |scene: &mut Scene| [0, 1, 2].map(|seat| scene.hand(seat));
    assert_eq!(hands(scene().act("7R seat2")), ["5R 2B 3B", "1B", "0R RR"]);
    assert_eq!(hands(scene().act("0R")), ["5R 2B 3B", "7R RR", "1B"]);
    let mut reversed = Scene::uno("seven_o", "2R", "RR 1G / 1B / 0R 2B");
    assert_eq!(hands(reversed.act("RR 0R")), ["1B", "2B", "1G"]);
    assert_eq!(Scene::uno("seven_o", "2R", "7R 1G / 1B").act("7R").hand(0), "1B");
}

#[test]
fn going_out_wins_before_any_swap() {
    for card in ["7R", "0R"] {
        let mut scene = Scene::uno("seven_o", "2R", &format!("{card} / 1B / 2B"));
        assert_eq!((scene.act(card).winners(), scene.sizes()), (Some(vec![0]), vec![0, 1, 1]));
    }
}

#[test]
fn a_virtual_player_calls_stacks_and_tosses_a_fair_coin() {
    let mut scene = Scene::uno("stacking=same,uno_call", "2R", "+R 1R 2G / bot +G 1B");
    assert_eq!(scene.act("+R").sizes(), [2, 1]);
    assert_eq!(
        scene.0.journal().last().unwrap().event,
        Event::Chose { seat: 1, choice: Choice::Call(true) }
    );
    assert_eq!(scene.act("decline").sizes()[0], 6);
    let coin = |event| match event {
        Event::Chose { choice: Choice::Challenge(made), .. } => Some(usize::from(made)),
        _ => None,
    };
    assert_fits(&tally(games("uno", "challenge", 3, 150), 2, coin), &[1.0; 2]);
    let partner = |event| match event {
        Event::Chose { seat, choice: Choice::Partner(other) } => Some((other + 4 - seat) % 4),
        _ => None,
    };
    assert_fits(&tally(games("uno", "seven_o", 4, 100), 4, partner), &[0.0, 1.0, 1.0, 1.0]);
}

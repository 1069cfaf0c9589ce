use super::scene::{games, tally};
use super::*;
use crate::cards::{Face, notation};
use crate::games::{Event, SetKind};
use crate::testing::assert_fits;

fn scene(hands: &str) -> Scene {
    Scene::new("old-maid", "paper", hands)
}

/// Nobody holds a pair, and `first` has won the lot.
fn begun(hands: &str, first: usize) -> Scene {
    let mut scene = scene(hands);
    while scene.need() != Need::Lot {
        if !scene.0.step(false) {
            scene.0.act(Input::Decline).unwrap();
        }
    }
    scene.first(first)
}

#[test]
fn all_but_the_queen_of_clubs_is_dealt_and_a_queen_is_left_with_the_loser() {
    for players in 2..=8 {
        let mut game = games("old-maid", "paper", players, 1).next().unwrap();
        let dealt = game.journal()[0].cards.concat();
        assert!(dealt.len() == 51 && !notation(&dealt).contains("QC"));
        let hands: Vec<Vec<Face>> = game.hands().into_iter().flatten().collect();
        let left = notation(&hands.concat());
        assert!(left.len() == 2 && left.starts_with('Q'), "{left}");
        let out: Vec<usize> = (0..players).filter(|&seat| hands[seat].is_empty()).collect();
        assert_eq!((game.game.winners(), game.cost().plays), (out, 25));
    }
}

#[test]
fn everyone_must_first_lay_down_every_pair() {
    let mut scene = scene("5C 5D 5H 9C 9S / bot 7C 7D 7S 7H 8C 2C / 3C 4C");
    assert_eq!(scene.playable(), "5C 5D 5H 9C 9S");
    assert!(["decline", "5C", "5C,9C", "5C,5D,5H"].iter().all(|input| scene.refuses(input)));
    assert_eq!(scene.act("5C,5H 9C,9S").sizes(), [1, 2, 2]);
    assert_eq!(scene.log(None, 1), "Ben had no more pairs");
    assert_eq!(scene.need(), Need::Set { seat: 2, kind: SetKind::Pair });
}

#[test]
fn the_lot_is_among_those_who_still_have_cards() {
    let first = |seed| {
        let mut scene = scene("3C / 5C 5D / 4C / 6C");
        scene.0.chance = Chance::new(seed);
        scene.act("5C,5D");
        scene.0
    };
    let seat = |event| if let Event::First(seat) = event { Some(seat) } else { None };
    assert_fits(&tally((0..300).map(first), 4, seat), &[1.0, 0.0, 1.0, 1.0]);
}

#[test]
fn the_opening_pairs_can_end_the_game() {
    assert_eq!(scene("5C 5D / QD").act("5C,5D").winners(), Some(vec![0]));
}

#[test]
fn a_turn_takes_from_the_nearest_player_anticlockwise_who_has_cards() {
    let mut scene = begun("3C 9C / 4C / 9D / 3D 4D", 3);
    assert_eq!(scene.need(), Need::Take { seat: 3, from: 2 });
    assert!(scene.refuses("1") && scene.refuses("decline"));
    assert_eq!(scene.act("0").log(None, 2), "Dan took 1 card from Cat; Cat went out");
    assert_eq!(scene.act("decline").need(), Need::Take { seat: 0, from: 3 });

    let mut scene = begun("3C / 3D / 4C / 4D QD", 1);
    assert_eq!(scene.act("0 3C,3D").need(), Need::Take { seat: 2, from: 3 });
}

#[test]
fn the_last_pair_goes_down_before_the_game_ends() {
    let mut scene = begun("3C QD / 3D", 0);
    assert_eq!(scene.act("0").winners(), None);
    assert_eq!(scene.act("3C,3D").winners(), Some(vec![1]));
}

#[test]
fn any_place_of_a_scrambled_hand_holds_any_card_for_people_and_virtual_players() {
    for taker in ["2D", "bot 2D"] {
        let mut counts = [0; 3];
        for seed in 0..300 {
            let mut scene = begun(&format!("3C 4C 5C / {taker}"), 1);
            scene.0.chance = Chance::new(seed);
            if !scene.0.step(false) {
                scene.0.act(Input::Take(1)).unwrap();
            }
            counts[usize::from(scene.0.journal().last().unwrap().card().unwrap().index()) - 1] += 1;
        }
        assert_fits(&counts, &[1.0; 3]);
    }
}

#[test]
fn only_the_two_players_know_which_card_was_taken() {
    let mut scene = begun("3C / 4C / 5C 6C", 1);
    scene.act("0");
    let told = [Some(0), Some(1), Some(2), None]
        .map(|viewer| (scene.log(viewer, 2).contains("3♣"), scene.0.view(viewer).taken.is_some()));
    assert_eq!(told, [(true, false), (true, true), (false, false), (false, false)]);
}

#[test]
fn the_run_after_a_persons_card_is_taken_looks_the_same_whichever_it_was() {
    let mut taken = std::collections::HashSet::new();
    let after = |seed| {
        let mut scene = begun("3C 4C 5C / bot 6C 7C / 8C 9C", 1);
        scene.0.chance = Chance::new(seed);
        scene.0.step(false);
        taken.insert(scene.0.journal().last().unwrap().card());
        let frames = scene.0.advance().unwrap().frames;
        let steps = frames.iter().map(|frame| (frame.step, frame.tally));
        (steps.collect::<Vec<_>>(), scene.log(Some(2), 2))
    };
    let runs: Vec<_> = (0..12).map(after).collect();
    assert!(taken.len() == 3 && runs.iter().all(|run| *run == runs[0]));
}

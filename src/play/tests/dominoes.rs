use super::scene::{games, tally};
use super::*;
use crate::games::{Choice, Event, Outcome};
use crate::testing::assert_fits;

fn scene(hands: &str) -> Scene {
    Scene::new("dominoes", "paper", hands)
}

#[test]
fn everyone_gets_five_tiles() {
    for players in 2..=4 {
        let game = games("dominoes", "paper", players, 1).next().unwrap();
        assert_eq!(
            game.journal()[0].cards.iter().map(Vec::len).collect::<Vec<_>>(),
            vec![5; players]
        );
    }
}

#[test]
fn the_holder_of_the_highest_doublet_leads_any_tile() {
    let mut scene = scene("3-3 5-6 / 0-1 4-4 / 0-0");
    assert_eq!((scene.turn(), scene.playable().as_str()), (1, "0-1 4-4"));
}

#[test]
fn the_search_goes_down_from_six_six_and_shows_no_tile() {
    let mut scene = scene("bot 3-3 5-6 / bot 0-1 5-5");
    for asked in ["6-6", "6-6", "5-5", "5-5"] {
        let run = scene.0.advance().unwrap();
        assert_eq!(crate::cards::expand_chips(&run.narrator.subject), asked);
        assert!(
            run.frames[5..].iter().flat_map(|frame| &frame.turned).all(|face| face.is_helper())
        );
    }
    assert!(matches!(scene.need(), Need::Turn(turn) if turn.seat == 1));
}

#[test]
fn with_no_doublet_the_tiles_are_dealt_again() {
    let mut scene = scene("0-1 / 2-3");
    assert!(matches!(scene.settle().need(), Need::Deal { .. }));
    assert_eq!(scene.0.journal().last().unwrap().outcome, Some(Outcome::Redeal));
    assert_eq!(scene.0.game.scores().rounds().len(), 0);
}

#[test]
fn the_line_has_two_ends_and_no_spinner() {
    let mut scene = scene("6-6 2-6 0-0 / 1-6 3-6 1-4 2-5");
    assert_eq!(scene.act("6-6 1-6 2-6").playable(), "1-4 2-5");
}

#[test]
fn whoever_can_play_must_and_the_others_draw_until_they_can() {
    let mut scene = scene("6-6 0-0 / 1-2").deck("1-3 1-4 1-6 2-6");
    assert!(scene.refuses("decline"));
    assert!(scene.act("6-6 decline decline decline").refuses("decline"));
    assert_eq!(scene.act("1-6").hand(1), "1-2 1-3 1-4");
}

#[test]
fn a_virtual_player_selects_again_after_each_draw() {
    let mut scene = scene("6-6 0-0 / bot 1-2").deck("1-3 1-4");
    scene.act("6-6");
    assert_eq!(
        (scene.hand(1).as_str(), scene.0.cost().selections, scene.turn()),
        ("1-2 1-3 1-4", 3, 0)
    );
}

#[test]
fn a_person_is_asked_for_the_end_only_if_it_matters() {
    assert!(matches!(scene("6-6 0-0 / 1-6 0-1").act("6-6 1-6").need(), Need::Turn(_)));
    let mut scene = scene("6-6 1-3 0-0 / 1-6 3-6 0-1");
    assert!(matches!(scene.act("6-6 1-6 1-3 3-6").need(), Need::Choose { .. }));
    assert_eq!(scene.act("left").0.game.wanted(0), "a tile with a 3");
}

#[test]
fn a_uniform_player_takes_either_end_equally_often() {
    let end = |event| match event {
        Event::Chose { choice: Choice::End(end), .. } => Some(end as usize),
        _ => None,
    };
    assert_fits(&tally(games("dominoes", "paper", 2, 300), 2, end), &[1.0; 2]);
}

#[test]
fn multiples_of_five_score_and_a_doublet_counts_both_halves() {
    assert_eq!(scene("5-5 0-0 / 0-1").act("5-5").scores(), [10, 0]);
    assert_eq!(scene("4-6 0-0 / 0-1").act("4-6").scores(), [10, 0]);
    assert_eq!(scene("6-6 0-0 / 3-6 0-1").act("6-6 3-6").scores(), [0, 15]);
    assert_eq!(scene("2-4 6-6 / 4-4 0-1").act("2-4 4-4").scores(), [0, 10]);
    assert_eq!(scene("2-4 6-6 / 4-5 0-1").act("2-4 4-5").scores(), [0, 0]);
}

#[test]
fn the_highest_score_wins_when_someone_is_out() {
    assert_eq!(scene("5-5 0-0 / 1-5").act("5-5 1-5").winners(), Some(vec![0]));
}

#[test]
fn the_game_ends_when_all_pass_in_a_row_and_ties_share_the_win() {
    let mut scene = scene("6-6 1-6 0-0 / 2-3").deck("");
    assert_eq!(scene.act("6-6 decline 1-6 decline").winners(), None);
    assert_eq!(scene.act("decline").winners(), Some(vec![0, 1]));
}

#[test]
fn the_end_bonus_is_the_others_pips_to_the_nearest_five() {
    let scores =
        |hands, plays| Scene::new("dominoes", "end_bonus", hands).deck("").act(plays).scores();
    assert_eq!(scores("6-6 / 3-4 / 0-0", "6-6"), [5, 0, 0]);
    assert_eq!(scores("6-6 / 3-4 / 0-1", "6-6"), [10, 0, 0]);
    assert_eq!(scores("6-6 4-5 / 1-2", "6-6 decline decline"), [0, 10]);
    assert_eq!(scores("6-6 0-3 / 1-2", "6-6 decline decline"), [0, 0]);
}

#[test]
fn a_match_goes_to_250_for_two_and_200_for_more() {
    for (players, target) in [(2, 250), (3, 200), (4, 200)] {
        for game in games("dominoes", "standard", players, 4) {
            let scores = game.game().scores();
            let last = scores.rounds().next_back().unwrap();
            assert!(
                scores.highest() >= target
                    && (0..players).all(|seat| scores.total(seat) - last[seat] < target)
            );
        }
    }
}

#[test]
fn tiles_drawn_one_after_another_are_one_line_of_the_moves() {
    let mut scene =
        Scene::new("dominoes", "paper", "6-6 0-0 / bot 1-2").deck("1-3 2-3 3-4 4-6 5-5");
    scene.act("6-6");
    assert_eq!(scene.log(None, 3), "Ann played 6-6; Ben drew 4 tiles; Ben played 4-6");
}

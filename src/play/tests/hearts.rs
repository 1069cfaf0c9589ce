use super::scene::{games, tally};
use super::*;
use crate::games::{Event, Exchange};
use crate::testing::assert_fits;

fn scene(rules: &str, hands: &str) -> Scene {
    Scene::new("hearts", rules, hands).first(0)
}

#[test]
fn any_card_may_be_led_and_the_others_follow_suit_if_they_can() {
    let mut scene = scene("paper", "2C QS AH / 3C 4H 5H / 6D 7S KS / 2D 3D 4D");
    assert_eq!(scene.playable(), "2C QS AH");
    assert_eq!(scene.act("AH").playable(), "4H 5H");
    assert!(scene.refuses("3C") && scene.refuses("decline"));
    assert_eq!(scene.act("4H").playable(), "6D 7S KS");
}

#[test]
fn the_highest_card_of_the_suit_led_takes_the_points_and_leads() {
    let mut scene = scene("paper", "KC 2D / AH 3D / AC 4D / QS 5D");
    assert_eq!((scene.act("KC AH AC QS").turn(), scene.scores()), (2, vec![0, 0, 14, 0]));
}

#[test]
fn the_first_lead_is_drawn_by_lot_and_moves_on_each_round_with_no_passing() {
    let first = |event| if let Event::First(seat) = event { Some(seat) } else { None };
    assert_fits(&tally(games("hearts", "paper", 4, 40), 4, first), &[1.0; 4]);
    for game in games("hearts", "paper", 4, 3) {
        let seat = |event| if let Event::Played { seat, .. } = event { Some(seat) } else { None };
        let leaders: Vec<usize> =
            game.journal().iter().filter_map(|it| seat(it.event)).step_by(52).collect();
        assert!(leaders.len() > 3 && leaders.windows(2).all(|pair| pair[1] == (pair[0] + 1) % 4));
        assert!(!game.journal().iter().any(|it| matches!(it.event, Event::SetAside { .. })));
    }
}

#[test]
fn the_game_ends_after_the_round_that_reaches_100_and_the_lowest_scores_share_the_win() {
    let mut shared = 0;
    for game in games("hearts", "paper", 4, 250) {
        let scores = game.game().scores();
        let last = scores.rounds().next_back().unwrap();
        assert!(scores.rounds().all(|round| round.iter().sum::<u32>() == 26));
        assert!(
            scores.highest() >= 100 && (0..4).all(|seat| scores.total(seat) - last[seat] < 100)
        );
        let lowest = scores.totals().min().unwrap();
        let winners = game.game().winners();
        assert!((0..4).all(|seat| winners.contains(&seat) == (scores.total(seat) == lowest)));
        shared += usize::from(winners.len() > 1);
    }
    assert!(shared > 0);
}

#[test]
fn virtual_players_use_the_original_lottery() {
    let mut scene = scene("paper", "2C 3C 4C / bot 2D 3D 4D / 5D 6D 7D / 8D 9D TD");
    scene.0.act(Input::Play(scene.cards("2C")[0])).unwrap();
    let last = scene.0.advance().unwrap().frames.pop().unwrap();
    assert_eq!((last.tally.shuffles, scene.sizes()[1]), (3 + 3, 2));
}

#[test]
fn three_cards_are_passed_left_across_right_and_not_at_all() {
    let mut scene =
        Scene::new("hearts", "pass_three", "2C 3C 4C 5C / 2D 3D 4D 5D / 2S 3S 4S 5S / 2H 3H 4H 5H");
    assert_eq!(scene.act("2C 3C 4C").hand(1), "2D 3D 4D 5D");
    scene.act("2D 3D 4D 2S 3S 4S 2H 3H 4H");
    assert_eq!([scene.hand(0), scene.hand(1)], ["5C 2H 3H 4H", "2C 3C 4C 5D"]);
    assert!(scene.log(Some(1), 3).contains("Ben got 2♣ 3♣ 4♣"), "{}", scene.log(Some(1), 3));
    assert!(!scene.log(Some(2), 7).contains('♣') && !scene.log(None, 6).contains('♣'));

    let game = games("hearts", "standard", 4, 1).next().unwrap();
    let rounds = game.journal().chunk_by(|_, next| next.event != Event::Dealt);
    let pass = |round: &[crate::play::JournalEntry]| {
        round.iter().find_map(|it| {
            if let Event::Exchanged(Exchange::Asides { seats: by, .. }) = it.event {
                Some(by)
            } else {
                None
            }
        })
    };
    assert_eq!(
        rounds.map(pass).take(5).collect::<Vec<_>>(),
        [Some(1), Some(2), Some(3), None, Some(1)]
    );
}

#[test]
fn cards_set_aside_stay_face_down_and_in_the_matrix() {
    let mut game = start(setup("hearts", "standard", &[Role::Virtual(Strategy::Sharp); 4]), 1);
    game.advance();
    for _ in 0..12 {
        let frames = game.advance().unwrap().frames;
        assert_eq!(frames[4].turned.len(), 52);
        assert!(frames[5..].iter().flat_map(|frame| &frame.turned).all(|face| face.is_helper()));
    }
    assert!(matches!(*game.game().need(), Need::Exchange(_)));
}

#[test]
fn the_two_of_clubs_opens() {
    let mut scene = Scene::new("hearts", "two_of_clubs_opens", "3C 2D / 4C 3D / 2C AC / 5C 4D");
    assert_eq!((scene.turn(), scene.playable().as_str()), (2, "2C"));
}

#[test]
fn no_points_fall_on_the_first_trick_unless_the_hand_holds_nothing_else() {
    let mut scene = scene("clean_first_trick", "2C 3C 2H / 2D QS 3H / 4H 5H 6H / 3D 4D 7H");
    assert_eq!(scene.playable(), "2C 3C");
    assert_eq!(scene.act("2C").playable(), "2D");
    assert_eq!(scene.act("2D").playable(), "4H 5H 6H");
    assert_eq!(scene.act("4H 3D 3C").playable(), "QS 3H");
}

#[test]
fn three_levels_of_legality_are_ticket_tiers_for_a_uniform_player_too() {
    let mut scene = scene("clean_first_trick", "2C 3C 2H / bot 2D QS 3H / 4H 5H 6H / 3D 4D 7H");
    scene.0.act(Input::Play(scene.cards("2C")[0])).unwrap();
    assert!(scene.0.advance().unwrap().frames.iter().any(|frame| frame.step.name == "tickets.3"));
    assert_eq!(scene.hand(1), "QS 3H");
}

#[test]
fn hearts_are_not_led_until_a_heart_or_the_queen_has_fallen() {
    let scene = |first: &str| {
        scene("hearts_must_break", &format!("{first} / 2D QS 3H / 3D 4D 5D / 6D 7D 8D"))
    };
    assert_eq!(scene("2C 3C 2H").act("2C 2D 3D 6D").playable(), "3C");
    assert_eq!(scene("2C 3C 2H").act("2C QS 3D 6D").playable(), "3C 2H");
    assert_eq!(scene("2C 3C 2H").act("2C 3H 3D 6D").playable(), "3C 2H");
    assert_eq!(scene("2H 4H 5H").playable(), "2H 4H 5H");
}

#[test]
fn all_26_points_go_to_the_others_when_the_moon_is_shot() {
    let hands = "AC KC QC JC TC / 2H 3H 4H 5H 6H / 7H 8H 9H TH JH / QH KH AH QS 2D";
    let plays = "AC 2H 7H QH KC 3H 8H KH QC 4H 9H AH JC 5H TH QS TC 6H JH 2D";
    assert_eq!(scene("shoot_the_moon", hands).act(plays).scores(), [0, 26, 26, 26]);
    assert_eq!(scene("paper", hands).act(plays).scores(), [26, 0, 0, 0]);
}

use super::scene::{games, tally};
use super::*;
use crate::cards::UnoCard;
use crate::games::{Choice, Event, Otherwise};
use crate::testing::assert_fits;

#[test]
fn everyone_gets_seven_cards_and_no_black_card_opens() {
    for players in 2..=10 {
        for game in games("uno", "paper", players, 15) {
            assert_eq!(
                game.journal()[0].cards.iter().map(Vec::len).collect::<Vec<_>>(),
                vec![7; players]
            );
            assert!(
                matches!(game.journal()[1].event, Event::Opened(card) if !UnoCard::BLACK.contains(card))
            );
        }
    }
}

#[test]
fn a_black_opening_card_goes_back_into_the_deck() {
    let mut scene = Scene::new("uno", "paper", "1R / 2R").deck("W D W 5G");
    scene.settle();
    assert_eq!(scene.0.journal()[1].event, Event::Opened(scene.cards("5G")[0]));
    assert_eq!(scene.0.view(None).deck, 3);
}

#[test]
fn an_opening_action_card_has_no_effect() {
    for top in ["SR", "RR", "+R"] {
        let mut scene = Scene::uno("paper", top, "1R 2R / 3R / 4R");
        assert_eq!((scene.turn(), scene.sizes()), (0, vec![2, 1, 1]));
        assert_eq!(scene.act("1R").turn(), 1);
    }
}

#[test]
fn the_first_player_and_a_uniform_players_colour_are_drawn_fairly() {
    let first = |event| if let Event::First(seat) = event { Some(seat) } else { None };
    assert_fits(&tally(games("uno", "paper", 3, 200), 3, first), &[1.0; 3]);
    let colour = |event| match event {
        Event::Chose { choice: Choice::Colour(colour), .. } => Some(colour as usize),
        _ => None,
    };
    assert_fits(&tally(games("uno", "paper", 3, 200), 4, colour), &[1.0; 4]);
}

#[test]
fn a_card_must_be_black_or_match_colour_number_or_symbol() {
    let hands = "7R 2Y 3Y SG +B W D / 1B";
    assert_eq!(Scene::uno("paper", "2R", hands).playable(), "7R 2Y W D");
    assert_eq!(Scene::uno("paper", "SB", hands).playable(), "SG +B W D");
    assert!(Scene::uno("paper", "2R", hands).refuses("3Y"));
    assert!(Scene::uno("paper", "2R", hands).refuses("9R"));
}

#[test]
fn skip_reverse_and_the_drawing_cards_act() {
    let scene = || Scene::uno("paper", "2R", "SR RR +R D W / 1B / 2B / 3B");
    assert_eq!(scene().act("SR").turn(), 2);
    assert_eq!(scene().act("RR").turn(), 3);
    assert_eq!(scene().act("W blue").turn(), 1);
    for (play, drawn) in [("+R", 2), ("D blue", 4)] {
        let mut scene = scene();
        assert_eq!((scene.act(play).turn(), scene.sizes()), (2, vec![4, 1 + drawn, 1, 1]));
    }
}

#[test]
fn with_two_players_reverse_is_a_skip() {
    assert_eq!(Scene::uno("paper", "2R", "RR 1G / 1B").act("RR").turn(), 0);
}

#[test]
fn the_named_colour_outlasts_draws_and_passes() {
    let mut scene = Scene::uno("paper", "2R", "W 1R / 2Y / 3G 4R").deck("5Y 6Y");
    assert_eq!(scene.act("W green decline decline").playable(), "3G");
}

#[test]
fn a_reshuffled_black_card_has_no_colour() {
    let mut scene = Scene::uno("paper", "2R", "W 1Y 2Y 3Y / 3G 4R 5B").deck("");
    scene.act("W green 3G decline decline decline");
    assert!([scene.hand(0), scene.hand(1)].concat().contains('W'));
    let holder = usize::from(scene.hand(1).contains('W'));
    scene.act(["decline", ""][holder]);
    if scene.turn() != holder {
        scene.act("decline");
    }
    scene.act("W blue");
    assert_eq!(scene.0.game.wanted(0), "a blue or a black card");
}

#[test]
fn a_person_may_draw_once_and_then_play_only_that_card() {
    let mut scene = Scene::uno("paper", "2R", "1R 5G / 1B").deck("9R 8R");
    assert_eq!(scene.act("decline").playable(), "9R");
    assert!(scene.refuses("1R"));
    assert_eq!((scene.act("decline").turn(), scene.hand(0).as_str()), (1, "1R 9R 5G"));
    let mut scene = Scene::uno("paper", "2R", "1R 5G / 1B").deck("9R 8R");
    assert_eq!(scene.act("decline 9R").hand(0), "1R 5G");
}

#[test]
fn a_virtual_player_draws_only_on_none_and_then_selects_again() {
    for (hand, deck, left, selections) in
        [("bot 1R 5G", "9R", "5G", 1), ("bot 5G", "9R", "5G", 2), ("bot 5G", "9B", "5G 9B", 2)]
    {
        let mut scene = Scene::uno("paper", "2R", &format!("{hand} / 1B")).deck(deck);
        assert_eq!(
            (scene.turn(), scene.hand(0).as_str(), scene.0.cost().selections),
            (1, left, selections)
        );
    }
}

#[test]
fn a_last_drawing_card_is_still_drawn() {
    for (card, drawn) in [("+R", 2), ("D", 4)] {
        let mut scene = Scene::uno("paper", "2R", &format!("{card} / 1B / 2B"));
        assert_eq!(
            (scene.act(card).winners(), scene.sizes()),
            (Some(vec![0]), vec![0, 1 + drawn, 1])
        );
    }
}

#[test]
fn an_empty_deck_is_refilled_from_the_discards_less_the_top_card() {
    let mut scene = Scene::uno("paper", "2R", "3R +R 1G / 4R 1B").deck("");
    scene.act("3R 4R +R");
    assert_eq!((scene.sizes(), scene.0.view(None).deck), (vec![1, 3], 1));
    assert!(!scene.hand(1).contains("+R"));
}

#[test]
fn with_no_discards_nothing_is_drawn() {
    let mut scene = Scene::uno("paper", "2R", "D 1G / 1B").deck("");
    assert_eq!(scene.act("D yellow").hand(1), "2R 1B");
    assert!(matches!(scene.need(), Need::Turn(turn) if turn.otherwise == Otherwise::Pass));
    assert_eq!((scene.act("decline").turn(), scene.hand(0).as_str()), (1, "1G"));
}

#[test]
fn the_first_player_out_wins_the_only_round() {
    let mut scene = Scene::uno("paper", "2R", "1R 2G / 3R");
    assert_eq!(scene.act("1R").winners(), None);
    assert_eq!((scene.act("3R").winners(), scene.scores()), (Some(vec![1]), vec![0, 0]));
}

#[test]
fn concealed_discards_join_the_matrix_less_the_top_card() {
    for (conceal_discards, shown) in [(false, "5R 9R 1G 2G"), (true, "2R 5R 9R 1G 2G")] {
        let mut scene = Scene::uno("paper", "2R", "3R 1G / bot 5R 2G").deck("9R");
        scene.0.setup = Rc::new(Setup { conceal_discards, ..(*scene.0.setup).clone() });
        scene.0.act(Input::Play(scene.cards("3R")[0])).unwrap();
        let mut turned = scene.0.advance().unwrap().frames[4].turned.clone();
        turned.sort();
        assert_eq!(turned, scene.cards(shown));
    }
}

#[test]
fn a_strategy_lays_no_tickets_where_only_one_card_can_be_played() {
    let tickets_in_turns = |hand: &str| {
        let mut scene = Scene::uno("paper", "2R", &format!("3R 1G / sharp {hand}")).deck("9R 1B");
        scene.0.act(Input::Play(scene.cards("3R")[0])).unwrap();
        let mut tickets = Vec::new();
        while scene.0.waiting_for().is_none() && !scene.0.is_over() {
            let has_tickets = |frame: &crate::table::Frame| frame.step.protocol() == "tickets";
            tickets.extend(scene.0.advance().map(|it| it.frames.iter().any(has_tickets)));
        }
        (tickets, scene.hand(1))
    };
    assert_eq!(tickets_in_turns("W 5R"), (vec![true], "W".into()));
    assert_eq!(tickets_in_turns("5R"), (vec![false], "".into()));
    assert_eq!(tickets_in_turns("2G 4G"), (vec![true, false], "2G 4G".into()));
}

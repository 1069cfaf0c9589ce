use super::scene::games;
use super::*;

#[test]
fn the_whole_deck_is_dealt_as_evenly_as_it_goes() {
    for players in 2..=8 {
        let game = games("sevens", "paper", players, 1).next().unwrap();
        let sizes: Vec<usize> = game.journal()[0].cards.iter().map(Vec::len).collect();
        assert_eq!(sizes.iter().sum::<usize>(), 52);
        assert!(sizes[0] - sizes[players - 1] <= 1);
    }
}

#[test]
fn the_holder_of_the_seven_of_diamonds_opens_with_it() {
    for (hands, holder) in [("7D 7S / 2C / 3C", 0), ("2C / 7D 7S / 3C", 1), ("2C / 3C / 7D 7S", 2)]
    {
        let mut scene = Scene::new("sevens", "paper", hands);
        assert_eq!((scene.turn(), scene.playable().as_str()), (holder, "7D"));
    }
}

#[test]
fn a_virtual_holder_is_found_by_protocol() {
    let mut scene = Scene::new("sevens", "paper", "bot 2C 3C / bot 7D 4C / 5C");
    for chosen in [crate::table::Sight::Empty, crate::table::Sight::Back] {
        assert_eq!(scene.0.advance().unwrap().frames.last().unwrap().chosen(), chosen);
    }
    assert_eq!(scene.need().seat(), Some(1));
}

#[test]
fn rows_start_at_seven_and_grow_at_both_ends() {
    let mut scene = Scene::new("sevens", "paper", "7D 2C / 7C 8C 5D 6D 8D 9D");
    assert_eq!(scene.act("7D").playable(), "7C 6D 8D");
}

#[test]
fn aces_are_low() {
    let mut scene = Scene::new("sevens", "paper", "7D 8D 9D TD JD QD KD 6D 5D 4D 3D 2D AD 2C / 3C");
    scene.act("7D decline 8D decline 9D decline TD decline JD decline QD decline KD decline");
    assert_eq!(scene.playable(), "6D");
    assert_eq!(
        scene.act("6D decline 5D decline 4D decline 3D decline 2D decline").playable(),
        "AD"
    );
}

#[test]
fn whoever_can_play_must_and_the_others_pass() {
    let mut scene = Scene::new("sevens", "paper", "7D 2C / 3C / 8D 4C");
    assert_eq!(scene.act("7D decline").turn(), 2);
    assert!(scene.refuses("decline"));
}

#[test]
fn the_first_player_out_wins() {
    assert_eq!(Scene::new("sevens", "paper", "7D 2C / 8D").act("7D 8D").winners(), Some(vec![1]));
}

#[test]
fn a_hand_is_shown_with_its_aces_low() {
    let view = Scene::new("sevens", "paper", "KC AC 2C AD / 7D").0.view(Some(0));
    assert_eq!(crate::cards::notation(view.own_hand()), "AC 2C KC AD");
}

#[test]
fn sharp_opens_the_way_to_its_furthest_card_or_else_plays_far_from_the_seven() {
    for (hand, played) in [("7C 8C 7S KS 9D", "7♠"), ("7C AC 7S QS 9D", "7♣"), ("7C 6D 9D", "9♦")]
    {
        let mut scene = Scene::new("sevens", "paper", &format!("7D 2H / 8D 3H / sharp {hand}"));
        assert_eq!(scene.act("7D 8D").log(None, 1), format!("Cat played {played}"));
    }
}

use super::scene::games;
use super::*;
use crate::cards::{Face, Pack, PlayingCard, expand_chips, notation};
use crate::games::{Event, SetKind};
use crate::play::Engine;
use crate::table::Zone;
use crate::testing::assert_fits;

fn scene(rules: &str, hands: &str) -> Scene {
    Scene::new("president", rules, hands)
}

fn leads(seat: usize) -> Need {
    Need::Set { seat, kind: SetKind::Lead }
}

#[test]
fn the_holder_of_the_three_of_clubs_leads_any_set_of_one_rank_and_may_not_pass() {
    let mut scene = scene("paper", "4C / 3C 5C 5D 6D / 7C");
    assert_eq!(scene.settle().need(), leads(1));
    assert_eq!(scene.0.view(Some(1)).sets.len(), 5);
    assert!(["decline", "5C,6D", "5C,5H", ","].iter().all(|input| scene.refuses(input)));
    assert_eq!(scene.act("5C,5D").log(None, 1), "Ben played 5♣ 5♦");
}

#[test]
fn a_set_is_beaten_by_as_many_cards_of_a_higher_rank_and_two_is_the_highest() {
    let mut scene = scene("paper", "3C KC KD / 4C 4D KS KH AC 2C 2D 2H / 5C");
    assert_eq!(scene.act("KC,KD").playable(), "2C 2D 2H");
    assert!(["KS,KH", "2C", "2C,2D,2H", "AC,2C"].iter().all(|input| scene.refuses(input)));
    let refusal = scene.0.act(Input::PlaySet(scene.cards("AC").into_iter().collect()));
    assert_eq!(
        expand_chips(&refusal.unwrap_err()),
        "A♣ can't be played: you need a pair higher than K♣ K♦."
    );
    assert_eq!(scene.act("2C,2H").turn(), 2);
}

#[test]
fn a_pass_does_not_bar_a_later_play_and_the_trick_goes_to_whoever_played_last() {
    let mut scene = scene("paper", "3C 4C / 9C 4D / 5C 4H");
    assert_eq!(scene.act("3C decline 5C decline 9C decline decline").need(), leads(1));
    assert_eq!(scene.log(None, 2), "Ann passed; Ben will lead");
    scene.act("4D");
    assert_eq!([Stack::Board, Stack::Discards].map(|it| scene.0.owner.counts().of(it)), [1, 3]);
}

#[test]
fn when_the_trick_goes_to_a_player_who_is_out_the_next_one_leads() {
    let mut scene = scene("paper", "3C 4C / 9C / 5C 4H / 6C 6D");
    assert_eq!(scene.act("3C 9C").log(None, 1), "Ben went out");
    assert_eq!(scene.act("decline decline").turn(), 0);
    assert_eq!(scene.act("decline").need(), leads(2));
}

#[test]
fn each_scores_a_point_for_everyone_who_finishes_later_and_the_first_out_wins() {
    let mut scene = scene("paper", "3C 9C / 4C / 5C 6C / 7C");
    assert_eq!(scene.act("3C 4C 5C 7C").winners(), None);
    assert_eq!(scene.act("9C").scores(), [1, 3, 0, 2]);
    assert_eq!((scene.winners(), scene.log(None, 1)), (Some(vec![1]), "Cat came last".into()));
}

#[test]
fn a_virtual_player_passes_only_when_it_has_nothing() {
    let mut passes = 0;
    for game in games("president", "paper", 4, 20) {
        let mut hands = game.journal()[0].cards.clone();
        let rank = |&card: &Face| (PlayingCard::from(card).rank_ace_high() + 10) % 13;
        let mut top = (0, 0);
        for entry in game.journal() {
            if let Event::PlayedSet { seat, cards } = entry.event {
                top = (cards.len(), rank(&Pack::Playing.among(cards).next().unwrap()));
                hands[seat].retain(|&card| !cards.contains(card));
            } else if let Event::Passed { seat } = entry.event {
                let held = |higher| hands[seat].iter().filter(|card| rank(card) == higher).count();
                assert!((top.1 + 1..13).all(|higher| held(higher) < top.0));
                passes += 1;
            }
        }
    }
    assert!(passes > 100);
}

#[test]
fn a_uniform_player_is_uniform_over_sets_of_cards_on_both_engines() {
    for engine in [Engine::Protocol, Engine::Ideal] {
        let mut counts = std::collections::BTreeMap::new();
        for seed in 0..900 {
            let mut scene = scene("paper", "bot 3C 5C 5D 5H 9S / 4C / 6C");
            (scene.0.engine, scene.0.chance) = (engine, Chance::new(seed));
            let event = scene.settle().0.journal().last().unwrap().event;
            let Event::PlayedSet { cards, .. } = event else { panic!("{event:?}") };
            *counts.entry(cards).or_insert(0) += 1;
        }
        // Five single cards, three pairs and a triple.
        assert_fits(&counts.into_values().collect::<Vec<_>>(), &[1.0; 9]);
    }
}

#[test]
fn a_first_lead_among_four_takes_13_shuffles_for_its_195_offers() {
    let mut session = start(setup("president", "paper", &[BOT; 4]), 1);
    while !matches!(session.game.need(), Need::Set { .. }) {
        session.step(false);
    }
    let frames = session.advance().unwrap().frames;
    let tickets = frames.iter().find(|frame| frame.step.name == "moves.7").unwrap();
    assert_eq!(tickets.zone(Zone::Tickets).piles(), 195);
    assert_eq!(frames.last().unwrap().tally.shuffles, 13);
}

#[test]
fn concealed_discards_get_offers_like_the_cards_in_play() {
    // One offer for each card above a 4. The queen is a discard by then.
    for (concealed, offers) in [(false, 43), (true, 44)] {
        let mut scene = scene("paper", "3C QC 4C / bot 5C 6C / 7C");
        Rc::make_mut(&mut scene.0.setup).conceal_discards = concealed;
        let four = scene.act("QC decline").cards("4C");
        scene.0.act(Input::PlaySet(four.into_iter().collect())).unwrap();
        let frames = scene.0.advance().unwrap().frames;
        let tickets = frames.iter().find(|frame| frame.step.name == "moves.7").unwrap();
        assert_eq!(tickets.zone(Zone::Tickets).piles(), offers);
    }
}

#[test]
fn sharp_plays_the_lowest_rank_that_goes_whole_or_else_breaks_the_highest() {
    for (hand, rank) in [("5C 5D 5H 9C 9D KC KD", "9"), ("5C 5D 5H 9C KC KD KH", "K")] {
        let mut scene = scene("paper", &format!("3C 3D 4C / sharp {hand} / 6C"));
        assert!(scene.act("3C,3D").log(None, 1).starts_with(&format!("Ben played {rank}")));
    }
    let mut scene = scene("paper", "sharp 3C 3D 3H 4C / 5C / 6C");
    assert_eq!(scene.settle().hand(0), "4C");
}

#[test]
fn four_of_a_kind_turns_the_ranks_round_and_another_turns_them_back() {
    let hands = "3C 9C 9D 9S 9H / 5C 5D 5S 5H KC KD KS KH / 7C 7D 7S 7H 4C 4D 4S 4H";
    assert_eq!(scene("paper", hands).act("9C,9D,9S,9H").playable(), "KC KD KS KH");
    let mut scene = scene("revolution", hands);
    assert_eq!(scene.act("9C,9D,9S,9H").playable(), "5C 5D 5S 5H");
    assert_eq!(scene.act("5C,5D,5S,5H").playable(), "7C 7D 7S 7H");
}

#[test]
fn eights_end_the_trick_at_once() {
    assert_eq!(scene("paper", "3C 4C / 8C 5C / 9C").act("3C 8C").playable(), "9C");
    assert_eq!(scene("eight_clears", "3C 4C / 8C 5C / 9C").act("3C 8C").need(), leads(1));
    assert_eq!(scene("eight_clears", "3C 4C / 8C / 9C").act("3C 8C").need(), leads(2));
}

#[test]
fn the_last_player_gives_their_two_highest_gets_any_two_back_and_leads() {
    let mut scene = scene("exchange,revolution", "3C 3D 3S 3H / 4C / 5C 6C");
    scene.act("3C,3D,3S,3H decline decline 4C").0.step(false);
    assert_eq!(scene.need(), Need::SetAside { seat: 2, left: 2, to: 0, forced: true });
    let hand = scene.0.view(Some(2)).own_hand().to_vec();
    let [low, .., second, first] = hand[..] else { unreachable!() };
    assert!(scene.refuses(&low.to_string()));
    assert!(scene.playable().ends_with(&notation(&[second, first])));

    scene.act(&notation(&[second, first]));
    assert_eq!(scene.log(None, 1), "Cat gave 2 cards to Ann");
    assert!(scene.log(Some(0), 1).contains(&first.label()));
    let other = scene.0.view(Some(0)).own_hand()[0];
    assert_eq!(scene.act(&notation(&[first, other])).need(), leads(2));
    assert_eq!(scene.sizes(), [18, 17, 17]);
    assert!(
        scene.hand(0).contains(&second.to_string()) && scene.hand(2).contains(&other.to_string())
    );
    assert!(!scene.0.view(None).state::<crate::games::president::President>().unwrap().reversed);
}

#[test]
fn a_match_has_five_rounds_and_a_virtual_loser_gives_its_highest_cards() {
    for game in games("president", "standard", 4, 4) {
        assert_eq!((game.game.scores().rounds().len(), game.game.scores().totals().sum()), (5, 30));
        for round in game.journal().chunk_by(|_, next| next.event != Event::Dealt).skip(1) {
            let Event::SetAside { seat } = round[1].event else { panic!("{:?}", round[1]) };
            let rank = |card: Face| game.game.sort_key(card) / 4;
            let mut ranks: Vec<u8> = round[0].cards[seat].iter().copied().map(rank).collect();
            ranks.sort_unstable_by(|a, b| b.cmp(a));
            assert_eq!([1, 2].map(|entry| rank(round[entry].card().unwrap())), ranks[..2]);
        }
    }
}

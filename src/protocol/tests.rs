//! The protocols on one real table. The verifier's tests cover every outcome of small ones.

use std::collections::HashSet;

use super::*;
use crate::cards::{Colour, Face, Pack, UnoCard};
use crate::table::{Chance, Holding, Owner, Sight, Stack, Step, Tally};
use crate::testing::{assert_fits, uno};

fn is_red(face: Face) -> bool {
    Colour::Red.cards().contains(face)
}

pub fn holdings(hands: &[Vec<Face>]) -> Vec<Holding> {
    hands.iter().enumerate().map(|(seat, hand)| (Stack::Hand(seat), hand.len())).collect()
}

/// Runs a protocol on a deal, and checks that all but the chosen card went home.
fn perform(
    hands: &[Vec<Face>],
    chance: &mut Chance,
    protocol: impl FnOnce(&mut crate::table::Live, &[Holding]),
) -> (Option<Face>, Tally) {
    let mut owner = Owner::dealt(hands);
    let mut run = owner.live(chance);
    protocol(&mut run, &holdings(hands));
    let (chosen, tally) = (run.take_chosen(Stack::Hand(0)).face(), run.tally());
    for (seat, hand) in hands.iter().enumerate() {
        let mut hand = hand.clone();
        hand.sort();
        assert_eq!(owner.peek().sorted(Stack::Hand(seat)), hand);
    }
    for zone in Zone::ALL.into_iter().filter(|&zone| zone != Zone::Chosen) {
        assert_eq!(owner.peek().sights(zone), [], "{zone:?} was not cleared");
    }
    (chosen, tally)
}

fn select_red(
    hands: &[Vec<Face>],
    protocol: Protocol,
    if_none: IfNone,
    chance: &mut Chance,
) -> (Option<Face>, Tally) {
    perform(hands, chance, |run, owners| {
        Selection { owners, protocol, if_none, show: true }.uniform(run, is_red);
    })
}

fn first_turn(hand: usize) -> Vec<Vec<Face>> {
    let mut deck = Pack::Uno.cards();
    Chance::new(1).shuffle(&mut deck);
    deck.pop();
    let mut hands: Vec<_> = [hand, 7, 7, 7].map(|size| deck.split_off(deck.len() - size)).into();
    hands.push(deck);
    hands
}

/// One AND of `x` in the lot and `y` as the token. Returns the table and the cards that were turned.
pub fn and_of(x: bool, y: bool, seed: u64) -> (Owner, Vec<Face>) {
    let (x_place, y_place) = (Zone::Lot.at(0, 0), Zone::Token.at(0, 0));
    let (mut owner, mut chance) = (Owner::new(0), Chance::new(seed));
    owner.lend(&mut Vec::new(), |table| {
        for (place, bit) in [(x_place, x), (y_place, y), (Zone::Spare.at(0, 0), false)] {
            table.make_room(place.zone, 1, 2);
            table.lay_bit(place, bit);
        }
    });
    let mut run = owner.live(&mut chance).watched();
    and(&mut run, x_place, y_place, Step::and(5).variant("collect"));
    assert_eq!(run.tally().shuffles, 1);
    let turned = run.into_frames().into_iter().flat_map(|it| it.turned).collect();
    (owner, turned)
}

#[test]
fn and_has_the_right_truth_table_under_both_shuffle_outcomes() {
    let mut seen = HashSet::new();
    for seed in 0..64 {
        let (x, y) = (seed & 1 == 1, seed & 2 == 2);
        let (mut owner, turned) = and_of(x, y, seed);
        seen.insert((x, y, turned == Face::pair(x)));
        assert_eq!(owner.peek().sights(Zone::Lot), Face::pair(x && y).map(Sight::Through));
        assert_eq!(owner.peek().sights(Zone::Token), Face::pair(!x && y).map(Sight::Through));
        assert_eq!(owner.peek().sights(Zone::Spare), Face::pair(false).map(Sight::Up));
    }
    assert_eq!(seen.len(), 8);
}

#[test]
fn a_first_turn_takes_11_shuffles_and_325_helper_cards_from_40_decks() {
    let (_, tally) =
        select_red(&first_turn(7), Protocol::Paper, IfNone::Report, &mut Chance::new(0));
    assert_eq!((tally.shuffles, tally.cleanup_shuffles, tally.helpers), (11, 1, 325));
    assert_eq!((tally.pairs, tally.most_alike, tally.decks(Pack::Uno)), (109, 79, 40));
}

#[test]
fn costs_follow_their_formulas_for_every_hand_size() {
    for m in 1..=40u32 {
        let mut hands = first_turn(m as usize);
        hands[4].truncate(m as usize);
        let k = hands.iter().map(Vec::len).sum::<usize>() as u32;
        let cost = |protocol, if_none| select_red(&hands, protocol, if_none, &mut Chance::new(2)).1;
        let paper = cost(Protocol::Paper, IfNone::Report);
        assert_eq!((paper.shuffles, paper.helpers), (m + 4, 3 * k + 4));
        let original = cost(Protocol::Paper, IfNone::PickAny);
        assert_eq!((original.shuffles, original.helpers), (m + 3, 3 * k + 4));
        let rounds = m.next_power_of_two().ilog2();
        assert_eq!(cost(Protocol::Knockout, IfNone::Report).shuffles, 2 + rounds);
    }
}

fn counts_by_card(hand: &[Face], mut select: impl FnMut() -> Option<Face>) -> Vec<u32> {
    let mut counts = vec![0; hand.len()];
    for _ in 0..3000 {
        let chosen = select().unwrap();
        counts[hand.iter().position(|&card| card == chosen).unwrap()] += 1;
    }
    counts
}

#[test]
fn each_valid_card_is_equally_likely() {
    let hands = [uno("1R 2G 3R 4B 5R 6Y 7G"), uno("8R 9G"), uno("SR W")];
    let mut chance = Chance::new(3);
    for &protocol in Protocol::ALL {
        for if_none in [IfNone::Report, IfNone::PickAny] {
            let counts =
                counts_by_card(&hands[0], || select_red(&hands, protocol, if_none, &mut chance).0);
            assert_fits(&counts, &[1.0, 0.0, 1.0, 0.0, 1.0, 0.0, 0.0]);
        }
    }
}

#[test]
fn the_original_lottery_picks_any_card_when_none_is_valid() {
    let hands = [uno("1G 2G 3B"), uno("8R")];
    let mut chance = Chance::new(4);
    for &protocol in Protocol::ALL {
        let select = || select_red(&hands, protocol, IfNone::PickAny, &mut chance).0;
        assert_fits(&counts_by_card(&hands[0], select), &[1.0; 3]);
    }
}

#[test]
fn none_is_reported_exactly_when_no_card_is_valid() {
    let mut chance = Chance::new(5);
    let mut nones = 0;
    for round in 0..600 {
        let mut deck = Pack::Uno.cards();
        chance.shuffle(&mut deck);
        let hands = [deck.split_off(108 - round % 9), deck];
        let protocol = Protocol::ALL[round % 2];
        let (chosen, _) = select_red(&hands, protocol, IfNone::Report, &mut chance);
        assert_eq!(chosen.is_some(), hands[0].iter().copied().any(is_red));
        assert!(chosen.is_none_or(is_red));
        nones += usize::from(chosen.is_none());
    }
    assert!((100..500).contains(&nones));
}

#[test]
fn tickets_pick_from_the_best_tier_held_by_weight() {
    let hands = [uno("7R 4R W 2G 7R"), uno("1R 9B")];
    let ranks = [("1R", 0, 2), ("7R", 2, 3), ("4R", 2, 1), ("W", 5, 4)];
    let ranking =
        Ranking::new(ranks.map(|(card, tier, weight)| (uno(card)[0], Rank { tier, weight })));
    let mut chance = Chance::new(6);
    for &protocol in Protocol::ALL {
        let counts = counts_by_card(&hands[0], || {
            let select = |run: &mut crate::table::Live, owners: &[Holding]| {
                Selection { owners, protocol, if_none: IfNone::Report, show: true }
                    .ranked(run, &ranking);
            };
            perform(&hands, &mut chance, select).0
        });
        assert_fits(&counts, &[6.0, 1.0, 0.0, 0.0, 0.0]);
    }
}

fn colour_counts(
    hands: &[Vec<Face>],
    draw: impl Fn(&mut crate::table::Live, &[Holding]),
) -> Vec<u32> {
    let mut chance = Chance::new(7);
    counts_by_card(&Colour::ALL.map(Face::token), || perform(hands, &mut chance, &draw).0)
}

#[test]
fn the_colour_draw_is_uniform_and_costs_one_shuffle_and_four_cards() {
    assert_fits(&colour_counts(&[], |run, _| colour_draw(run)), &[1.0; 4]);
    let (_, tally) = perform(&[], &mut Chance::new(0), |run, _| colour_draw(run));
    assert_eq!((tally.shuffles, tally.helpers), (1, 4));
}

#[test]
fn the_colour_token_follows_the_hand() {
    let hands = [uno("1R 2R 3G W"), vec![UnoCard::DRAW_FOUR.into(), uno("5B")[0]]];
    let counts = colour_counts(&hands, |run, owners| colour_token(run, owners));
    assert_fits(&counts, &[2.25, 0.25, 1.25, 0.25]);
}

/// A screen moves cards by the record alone, so it must account for every one of them.
#[test]
fn the_recorded_moves_lead_from_each_frame_to_the_next() {
    use crate::table::{Arrangement, Place};

    let ranking = Wanted::Ranked(Box::new(Ranking::parse("7R=0:2 W=1:1", Pack::Uno).unwrap()));
    let hands = [uno("7R 4G W 2R 9B"), uno("2Y D")];
    let owners = holdings(&hands);
    let cards = |table: &Arrangement| {
        let spots = Zone::ALL.into_iter().flat_map(|zone| {
            let (height, cards) = (table.zone(zone).height, table.zone(zone).sights.len());
            (0..cards).map(move |card| zone.at(card / height, card % height))
        });
        let held =
            owners.iter().flat_map(|&(stack, _)| vec![Place::Stack(stack); table.held(stack)]);
        let places = spots.filter(|&spot| table.at(spot) != Sight::Empty).map(Place::Spot);
        places.chain(held).collect::<Vec<_>>()
    };
    let [red, green, wild, other] =
        ["7R 2R", "4G", "W", "2Y"].map(|it| uno(it).into_iter().collect());
    let offers = Offers::new(vec![
        Offer::of(other).holding(red),
        Offer::of(red).holding(green).lacking(other).in_tier(1),
        Offer::of(wild).in_tier(2),
    ]);
    for case in 0..11 {
        let (mut owner, mut chance) = (Owner::dealt(&hands), Chance::new(case as u64));
        let mut run = owner.live(&mut chance).watched();
        let if_none = [IfNone::Report, IfNone::PickAny][case / 2 % 2];
        let selection =
            Selection { owners: &owners, protocol: Protocol::ALL[case % 2], if_none, show: true };
        match case {
            0..4 => selection.uniform(&mut run, is_red),
            4..8 => selection.run(&mut run, &ranking),
            8 => colour_token(&mut run, &owners),
            9 => select_move(&mut run, &owners, &offers),
            _ => select_move(&mut run, &owners, &Offers::new(offers.all()[..1].to_vec())),
        }
        for frame in run.into_frames() {
            let (mut before, mut after) = (cards(&frame.before), cards(&frame.after));
            for it in &frame.moves {
                for (places, end) in [(&mut before, it.from), (&mut after, it.to)] {
                    if end != Place::Supply {
                        places.remove(places.iter().position(|&place| place == end).unwrap());
                    }
                }
                let faces = it.from.spot().zip(it.to.spot()).and_then(|(from, to)| {
                    frame.before.at(from).face().zip(frame.after.at(to).face())
                });
                assert!(faces.is_none_or(|(left, arrived)| left == arrived), "{:?}", frame.step);
            }
            assert_eq!(before, after, "{:?}", frame.step);
        }
    }
}

//! The move selection on one real table.

use std::collections::{BTreeSet, HashMap};

use proptest::prelude::{any, prop};
use proptest::{prop_assert, prop_assert_eq, proptest};

use super::narration::Narration;
use super::tests::holdings;
use super::*;
use crate::cards::{Face, FaceSet, Pack};
use crate::table::{Chance, Frame, Owner, Sight, Stack};
use crate::testing::{assert_fits, seeded};

fn set(text: &str) -> FaceSet {
    Pack::Playing.parse_all(text).unwrap().into_iter().collect()
}

fn deal(text: &str) -> Vec<Vec<Face>> {
    text.split('/').map(|hand| Pack::Playing.parse_all(hand).unwrap()).collect()
}

/// Checks that every card went home, and that the table was cleared.
fn perform(hands: &[Vec<Face>], offers: &Offers, chance: &mut Chance) -> (FaceSet, Vec<Frame>) {
    let mut owner = Owner::dealt(hands);
    let mut run = owner.live(chance).watched();
    select_move(&mut run, &holdings(hands), offers);
    let (chosen, frames) = (run.take_chosen_move(Stack::Hand(0)), run.into_frames());
    for (seat, hand) in hands.iter().enumerate() {
        let mut hand = hand.clone();
        hand.sort();
        assert_eq!(owner.peek().sorted(Stack::Hand(seat)), hand);
    }
    assert!(Zone::ALL.iter().all(|&zone| owner.peek().sights(zone).is_empty()));
    (chosen, frames)
}

#[test]
fn each_open_offer_of_the_best_tier_is_equally_likely() {
    let hands = deal("5C 5D 5H 9S / 5S 9D / KC");
    let offers =
        "9S =9 / 9S 9D / 5C -5D / 5C 5D =4 / 5C 5D +9S =4 / 5C 5D 5H -5S -KC =4 / 5H +KC =4";
    let offers = Offers::parse(offers, Pack::Playing).unwrap();
    let (mut counts, mut chance) = ([0; 2], Chance::new(1));
    for _ in 0..1500 {
        let chosen = perform(&hands, &offers, &mut chance).0;
        counts[[set("5C 5D"), set("5C 5D 5H")].iter().position(|&it| it == chosen).unwrap()] += 1;
    }
    assert_fits(&counts, &[2.0, 1.0]);
}

/// All that an onlooker sees of a frame, apart from the faces.
fn shape(frame: &Frame) -> impl PartialEq + std::fmt::Debug {
    let cards = Zone::ALL.map(|zone| {
        let sights = frame.zone(zone).sights.iter();
        (frame.zone(zone).height, sights.map(|&it| it == Sight::Empty).collect::<Vec<_>>())
    });
    (frame.step, frame.tally, frame.shuffled.clone(), cards)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_offers_give_the_promised_move_at_the_stated_cost(
        offers in prop::collection::vec((1..256u64, any::<u8>(), any::<u8>(), 0..3u8), 1..12),
        own in 0..=8usize,
        seed in any::<u64>(),
    ) {
        let cards = |bits: u64| FaceSet::from_bits(bits & 255);
        let offer = |(plays, holds, lacks, tier): (u64, u8, u8, u8)| {
            let (plays, holds) = (plays & plays.wrapping_neg() | plays >> 6, holds & holds >> 3);
            Offer::of(cards(plays)).holding(cards(holds.into())).lacking(cards((lacks & lacks << 2).into())).in_tier(tier)
        };
        let offers = Offers::new(offers.into_iter().map(offer).collect());
        let mut chance = Chance::new(seed);
        let mut run = || {
            let mut deck: Vec<Face> = Pack::Playing.faces().take(8).collect();
            chance.shuffle(&mut deck);
            let hands = [deck.split_off(8 - own), deck];
            (hands[0].iter().copied().collect(), perform(&hands, &offers, &mut chance))
        };
        let ((hand, (chosen, frames)), (_, (_, others))) = (run(), run());
        let promised: Vec<FaceSet> = offers.best_for(hand).map(|offer| offer.plays).collect();
        prop_assert!(promised.contains(&chosen) || promised.is_empty() && chosen.is_empty());

        let widest = offers.all().iter().map(|offer| offer.mentions().len()).max().unwrap();
        let rounds = |piles: usize| piles.next_power_of_two().ilog2();
        let tally = frames.last().unwrap().tally;
        prop_assert_eq!(tally.shuffles, 3 + rounds(widest) + rounds(offers.all().len()));

        // Another deal takes the same steps. Which column gives a pair follows from the faces shown.
        prop_assert_eq!((frames.len(), tally), (others.len(), others.last().unwrap().tally));
        for (frame, other) in frames.iter().zip(&others).take_while(|it| it.0.step.name != "moves.9") {
            if frame.step != crate::table::Step::moves(5) {
                prop_assert_eq!(shape(frame), shape(other));
            }
        }
        // No envelope is thicker than another.
        for frame in &frames {
            let zone = frame.shuffled.as_ref().map(|group| frame.zone(group.zone));
            prop_assert!(zone.is_none_or(|zone| zone.sights.iter().all(|&it| it == Sight::Back)));
        }
    }
}

#[test]
fn with_no_offers_there_is_no_move() {
    let chosen = perform(&deal("5C / 5D"), &Offers::new(Vec::new()), &mut Chance::new(1)).0;
    assert_eq!(chosen, FaceSet::NONE);
}

#[test]
fn every_step_has_a_text_that_fits_two_lines() {
    let read = |text| ron::from_str::<HashMap<String, Narration>>(text).unwrap();
    let own = read(include_str!("../../assets/narration/moves.ron"));
    let offers =
        ["5C 5D", "5D 5H"].iter().zip(0..).map(|(it, tier)| Offer::of(set(it)).in_tier(tier));
    let frames =
        perform(&deal("5C 5D / 5H"), &Offers::new(offers.collect()), &mut Chance::new(1)).1;
    let steps = frames.iter().map(|frame| frame.step).filter(|step| step.protocol() == "moves");
    let keys = steps.map(|step| format!("{}/{}", step.name, step.variant));
    let keys: BTreeSet<String> = keys.map(|key| key.trim_end_matches('/').into()).collect();
    assert_eq!(keys, own.keys().filter(|key| !key.contains('?')).cloned().collect());

    let longest = [
        ("{whose}", "Bartholomew's"),
        ("{k}", "52"),
        ("{pairs}", "31 pairs"),
        ("{round}", "1"),
        ("{envelopes}", "780"),
        ("{tickets}", "195 tickets"),
        ("{heap}", "2000"),
        ("{move}", "10♣ 10♦ 10♠ 10♥"),
    ];
    for text in own.values().flat_map(|told| [&told.title, &told.does, &told.why]) {
        let text = longest.iter().fold(text.clone(), |text, (name, it)| text.replace(name, it));
        assert!(!text.is_empty() && !text.contains('{'), "{text}");
        assert!(textwrap::wrap(&text, 78).len() <= 2, "{text}");
    }
}

#[test]
fn offers_that_make_no_sense_are_refused() {
    for (text, why) in [
        ("5C / +5D", "needs a move"),
        ("-5C 5C", "lack"),
        ("5C =x", "no tier"),
        ("5C -é", "unknown card"),
    ] {
        assert!(Offers::parse(text, Pack::Playing).unwrap_err().contains(why), "{text}");
    }
}

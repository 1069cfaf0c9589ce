//! "Catch Ada out": played by hand, and solved exactly.

use std::collections::BTreeMap;

use super::by_hand::{Envelopes, faces};
use super::turn::{Mats, minutes};
use super::{assert_says, game_cards, instructions, pictures};
use crate::kit::example::fits;

const PASSES_TO_WIN: usize = 2;

#[test]
fn a_game_by_hand_takes_two_to_four_turns_and_bears_out_every_pass() {
    let page = asset!("game.html");
    assert_says(page, "Make her pass twice, and you win.");
    assert_eq!(
        instructions(page),
        [
            "six face up to your group",
            "three to Ada’s hand and three to the deck",
            "choose any one of your cards"
        ]
    );
    let (mut longest, mut total) = (0.0_f64, 0.0);
    for seed in 0..100 {
        let (mut cards, mut envelopes) = (game_cards(), Envelopes::new(seed, &[]));
        envelopes.chance.shuffle(&mut cards);
        let (mut mats, mut passed_on) =
            (Mats::new("", &cards[6..9], &cards[9..], envelopes), vec![]);
        let mut yours = cards[..6].iter();
        while passed_on.len() < PASSES_TO_WIN && !mats.hand.is_empty() {
            mats.your_card = yours.next().unwrap().clone();
            mats.take_turn();
            if mats.answer.take().is_none() {
                passed_on.push(mats.your_card.clone());
            }
        }
        assert!((2..=4).contains(&(6 - yours.len())));
        assert!(faces(&mats.hand).iter().all(|card| passed_on.iter().all(|it| !fits(card, it))));
        (longest, total) = (longest.max(minutes(&mats)), total + minutes(&mats));
    }
    assert_eq!(((total / 100.0).round(), longest.round()), (31.0, 37.0), "minutes");
}

/// A set of game cards, a bit for each.
type Cards = u16;

fn each(cards: Cards) -> impl Iterator<Item = usize> {
    (0..12).filter(move |card| cards >> card & 1 == 1)
}

fn subsets(of: Cards, size: u32) -> impl Iterator<Item = Cards> {
    (0..=of).filter(move |it| it & !of == 0 && it.count_ones() == size)
}

/// Expected wins, turns, and turns in which the cards differ in their chance of winning.
type Outlook = [f64; 3];

struct Solver {
    /// The cards that fit each card.
    fitting: Vec<Cards>,
    plays_best: bool,
}

impl Solver {
    /// `hands` holds each hand that Ada may have, with the chance of it and of the play so far.
    fn outlook(&self, yours: Cards, hands: &[(Cards, f64)], passes: usize) -> Outlook {
        let chance: f64 = hands.iter().map(|it| it.1).sum();
        if passes == PASSES_TO_WIN || hands[0].0 == 0 {
            return [if passes == PASSES_TO_WIN { chance } else { 0.0 }, 0.0, 0.0];
        }
        let options: Vec<Outlook> =
            each(yours).map(|card| self.after(card, yours, hands, passes)).collect();
        let most_wins = options.iter().map(|it| it[0]).fold(0.0, f64::max);
        let best: Vec<Outlook> =
            options.iter().copied().filter(|it| most_wins - it[0] < 1e-12).collect();
        let matters = best.len() < options.len();
        // Equally good cards may make games of different lengths, so each is taken equally often.
        let taken = if self.plays_best { best } else { options };
        let this_turn = [0.0, chance, if matters { chance } else { 0.0 }];
        sum(taken.iter().map(|it| it.map(|part| part / taken.len() as f64)).chain([this_turn]))
    }

    fn after(&self, card: usize, yours: Cards, hands: &[(Cards, f64)], passes: usize) -> Outlook {
        let mut by_answer: BTreeMap<Option<usize>, Vec<(Cards, f64)>> = BTreeMap::new();
        for &(hand, chance) in hands {
            let answers = hand & self.fitting[card];
            if answers == 0 {
                by_answer.entry(None).or_default().push((hand, chance));
            }
            for answer in each(answers) {
                let left = (hand ^ 1 << answer, chance / f64::from(answers.count_ones()));
                by_answer.entry(Some(answer)).or_default().push(left);
            }
        }
        sum(by_answer.iter().map(|(answer, hands)| {
            self.outlook(yours ^ 1 << card, hands, passes + usize::from(answer.is_none()))
        }))
    }
}

fn sum(outlooks: impl Iterator<Item = Outlook>) -> Outlook {
    outlooks.fold([0.0; 3], |sum, it| std::array::from_fn(|at| sum[at] + it[at]))
}

/// Over all 924 deals. Those that differ only by renaming the numbers or shapes are solved once.
fn solve(plays_best: bool) -> Outlook {
    let cards = game_cards();
    let fitting =
        |top: &String| (0..12).filter(|&at| fits(&cards[at], top)).map(|at| 1 << at).sum::<u16>();
    let solver = Solver { fitting: cards.iter().map(fitting).collect(), plays_best };
    let mut kinds: BTreeMap<_, (Cards, f64)> = BTreeMap::new();
    for yours in subsets(0xfff, 6) {
        let renamed = |shapes: [usize; 3]| {
            let holds = |shape: usize, number: usize| yours >> (4 * shape + number) & 1;
            let mut numbers = [0, 1, 2, 3].map(|number| shapes.map(|shape| holds(shape, number)));
            numbers.sort_unstable();
            numbers
        };
        let orders = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];
        let kind = orders.map(renamed).into_iter().min();
        kinds.entry(kind).or_insert((yours, 0.0)).1 += 1.0 / 924.0;
    }
    sum(kinds.into_values().map(|(yours, chance)| {
        let hands: Vec<_> = subsets(0xfff ^ yours, 3).map(|hand| (hand, chance / 20.0)).collect();
        solver.outlook(yours, &hands, 0)
    }))
}

#[test]
fn choices_matter_and_thought_doubles_the_wins() {
    let figures = |[wins, turns, that_matter]: Outlook| {
        format!("{wins:.3} won, {turns:.2} turns, {:.3} matter", that_matter / turns)
    };
    assert_eq!(
        [solve(true), solve(false)].map(figures),
        ["0.723 won, 3.73 turns, 0.938 matter", "0.342 won, 3.57 turns, 0.966 matter"]
    );
    assert_says(asset!("game.html"), "about 1 game in 3, and the best play 7 in 10");
}

#[test]
fn the_worked_examples_count_the_cards_that_fit_rightly() {
    let fitting = |unseen: &[String], top: &str| {
        unseen.iter().filter(|card| fits(card, top)).cloned().collect::<Vec<_>>().join(" ")
    };
    let chart =
        pictures(asset!("game.html"), "cards").into_iter().find(|it| it.len() == 3).unwrap();
    let grey: Vec<_> =
        chart.concat().iter().filter_map(|it| Some(it.strip_prefix('~')?.into())).collect();
    assert_eq!([fitting(&grey, "2■"), fitting(&grey, "1●")], ["2▲ 1■ 3■ 4■", "3● 1■"]);
    let six = pictures(asset!("worksheet.html"), "cards").pop().unwrap().concat();
    assert_eq!([fitting(&six, "1▲"), fitting(&six, "4●")], ["2▲ 3▲ 4▲ 1■", "3● 4▲"]);
}

//! Tells beforehand whether an instance can be checked within about a minute and 2 GB.

use super::recipe::{Recipe, faces, offers, ranking};
use crate::protocol::Protocol;

const MOST_CARDS: usize = 9;
const MOST_DEALS: f64 = 25_000.0;
const MOST_TABLES: f64 = 1.5e6;
/// Lower than the limit for trying an instance, since a check of a recommended one must never be
/// given up.
const MOST_RECOMMENDED: f64 = 8e5;

pub(super) fn cards(sizes: &[usize]) -> usize {
    sizes.iter().fold(0, |sum: usize, &size| sum.saturating_add(size))
}

fn is_within(most: f64, recipe: Recipe, sizes: &[usize], valid: Option<usize>) -> bool {
    let cards = cards(sizes);
    cards <= MOST_CARDS
        && deals(sizes) <= MOST_DEALS
        && tables(recipe, sizes, valid.unwrap_or(cards).min(cards)) <= most
}

pub(super) fn is_worth_trying(recipe: Recipe, sizes: &[usize], valid: Option<usize>) -> bool {
    is_within(MOST_TABLES, recipe, sizes, valid)
}

/// How many times too low the estimate may be.
pub(super) fn margin(recipe: Recipe) -> f64 {
    match recipe {
        Recipe::Tickets(_) | Recipe::Pass(_) => 8.0,
        _ => 2.0,
    }
}

/// The largest hands like these that are sure to be checked to the end.
pub(super) fn shrunk(recipe: Recipe, sizes: &[usize], valid: Option<usize>) -> Vec<usize> {
    let mut smaller: Vec<usize> =
        sizes.iter().take(MOST_CARDS).map(|&size| size.min(MOST_CARDS)).collect();
    let least = |hand: usize| if hand == 0 && matches!(recipe, Recipe::Pass(_)) { 2 } else { 1 };
    while !is_within(MOST_RECOMMENDED / margin(recipe), recipe, &smaller, valid) {
        let spare = (0..smaller.len()).filter(|&hand| smaller[hand] > least(hand));
        match spare.max_by_key(|&hand| smaller[hand]) {
            Some(hand) => smaller[hand] -= 1,
            None => drop(smaller.pop()),
        }
    }
    smaller
}

fn factorial(number: usize) -> f64 {
    (1..=number).map(|factor| factor as f64).product()
}

fn deals(sizes: &[usize]) -> f64 {
    factorial(cards(sizes)) / sizes.iter().map(|&size| factorial(size)).product::<f64>()
}

fn choose(cards: usize, some: usize) -> f64 {
    deals(&[some, cards - some])
}

/// About how many states or rows the verifier holds at its widest step, with every shuffle in
/// place. There is a state for each order in which the cards, or a round's envelopes, can show.
pub(super) fn tables(recipe: Recipe, sizes: &[usize], valid: usize) -> f64 {
    let (cards, own) = (sizes.iter().sum(), sizes.first().copied().unwrap_or(0));
    let (deals, orders) = (deals(sizes), factorial(cards));
    let envelopes = |piles: usize| factorial(piles / 2 * 2);
    // The ways for the valid cards to lie within the hands.
    let marks = sizes.iter().map(|&size| choose(size, size / 2)).product::<f64>();
    let marks = marks.min(choose(cards, valid));
    orders.max(match recipe {
        Recipe::And | Recipe::ColourDraw => 24.0,
        Recipe::Lottery(_) => return choose(2 * cards, cards),
        Recipe::ColourToken => orders * 24.0 * 24.0,
        Recipe::Moves(text) => {
            let offers = offers(text, &faces(recipe, cards, 0));
            let ands: usize = offers.all().iter().map(|offer| offer.mentions().len() / 2).sum();
            let tickets = offers.all().len();
            orders * envelopes(2 * ands).max(factorial(tickets))
        }
        Recipe::Uniform(form) if form.protocol == Protocol::Knockout => {
            deals * marks.max(envelopes(own))
        }
        Recipe::Uniform(_) => deals * marks.max((own * cards) as f64),
        Recipe::Tickets(form) | Recipe::Pass(form) => {
            let widths: Vec<usize> =
                ranking(recipe, cards, valid).iter().flat_map(|it| it.widths()).collect();
            let pairs: usize = widths.iter().sum();
            let numbers = |width: usize| factorial(width * own) / factorial(width).powi(own as i32);
            let tiers: f64 = widths.iter().map(|&width| numbers(width)).product();
            let held = deals * factorial(own);
            match form.protocol {
                Protocol::Paper => held * numbers(pairs).max(tiers) / 2.0,
                Protocol::Knockout => (held * tiers).max(deals * envelopes(pairs * own)),
            }
        }
    })
}

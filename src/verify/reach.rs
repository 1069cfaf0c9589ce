//! Tells beforehand whether an instance can be checked within about a minute and 2 GB.

use super::recipe::{Recipe, faces, offers, ranking};
use crate::protocol::{IfNone, Protocol};

const MOST_CARDS: usize = 9;
const MOST_TABLES: f64 = 5e6;
/// An instance that is only tried may still be given up. One that is recommended must not be.
const MOST_RECOMMENDED: f64 = 3e6;

pub(super) fn cards(sizes: &[usize]) -> usize {
    sizes.iter().fold(0, |sum: usize, &size| sum.saturating_add(size))
}

fn is_within(most: f64, recipe: Recipe, sizes: &[usize], valid: Option<usize>) -> bool {
    let cards = cards(sizes);
    cards <= MOST_CARDS && tables(recipe, sizes, valid.unwrap_or(cards).min(cards)) <= most
}

pub(super) fn is_worth_trying(recipe: Recipe, sizes: &[usize], valid: Option<usize>) -> bool {
    is_within(MOST_TABLES, recipe, sizes, valid)
}

/// How many times too low the estimate may be.
pub(super) fn margin(recipe: Recipe) -> f64 {
    match recipe {
        Recipe::Tickets(_) | Recipe::Pass(_) => 16.0,
        Recipe::Uniform(form) if form.if_none == IfNone::Report => 1.0,
        Recipe::Uniform(_) | Recipe::Lottery(IfNone::PickAny) => 2.0,
        _ => 1.0,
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

/// About how many tables the verifier holds at its widest step, with every shuffle in place.
pub(super) fn tables(recipe: Recipe, sizes: &[usize], valid: usize) -> f64 {
    let (cards, own) = (sizes.iter().sum(), sizes.first().copied().unwrap_or(0));
    let deals = factorial(cards) / sizes.iter().map(|&size| factorial(size)).product::<f64>();
    let envelopes = |piles: usize| factorial(piles / 2 * 2);
    let spread = match recipe {
        Recipe::And | Recipe::ColourDraw => 1.0,
        Recipe::Lottery(_) => 2f64.powi(cards as i32) * (cards + 1).max(4) as f64 / 2.0,
        Recipe::ColourToken => 2.0 * 24.0 * 24.0,
        Recipe::Moves(text) => {
            let offers = offers(text, &faces(recipe, cards, 0));
            let ands: usize = offers.all().iter().map(|offer| offer.mentions().len() / 2).sum();
            let tickets = offers.all().len();
            envelopes(2 * ands).max(factorial(tickets) * envelopes(tickets))
        }
        Recipe::Uniform(form) if form.protocol == Protocol::Knockout => envelopes(own).max(2.0),
        Recipe::Uniform(_) => own.max(2) as f64,
        Recipe::Tickets(form) | Recipe::Pass(form) => {
            let widths: Vec<usize> =
                ranking(recipe, cards, valid).iter().flat_map(|it| it.widths()).collect();
            let pairs: usize = widths.iter().sum();
            let numbers = |width: usize| factorial(width * own) / factorial(width).powi(own as i32);
            let tiers: f64 = widths.iter().map(|&width| numbers(width)).product();
            match form.protocol {
                Protocol::Paper => (numbers(pairs) * pairs as f64).max(4.0 * tiers),
                Protocol::Knockout => tiers * envelopes(pairs * own),
            }
        }
    };
    deals * factorial(cards) * spread
}

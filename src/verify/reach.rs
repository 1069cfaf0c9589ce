//! Tells beforehand whether an instance can be checked within about a minute and 2 GB.

use super::recipe::{Recipe, ranking};
use crate::protocol::Protocol;

const MOST_CARDS: usize = 9;
const MOST_TABLES: f64 = 5e6;

/// Refuses an instance that is too large, and names the largest like it that would do.
pub(super) fn check(
    name: &str,
    recipe: Recipe,
    sizes: &[usize],
    valid: Option<usize>,
) -> Result<(), String> {
    let fits = |sizes: &[usize]| {
        let cards = sizes.iter().fold(0usize, |sum, &size| sum.saturating_add(size));
        cards <= MOST_CARDS
            && tables(recipe, sizes, valid.unwrap_or(cards).min(cards)) <= MOST_TABLES
    };
    if fits(sizes) {
        return Ok(());
    }
    let mut smaller: Vec<usize> =
        sizes.iter().take(MOST_CARDS).map(|&size| size.min(MOST_CARDS)).collect();
    while !fits(&smaller) {
        match (0..smaller.len()).max_by_key(|&hand| smaller[hand]) {
            Some(hand) if smaller[hand] > 1 => smaller[hand] -= 1,
            _ => drop(smaller.pop()),
        }
    }
    let list = |sizes: &[usize]| sizes.iter().map(usize::to_string).collect::<Vec<_>>().join(",");
    let cards: usize = smaller.iter().sum();
    let valid = valid
        .filter(|&valid| valid > cards)
        .map(|_| format!(" --valid {cards}"))
        .unwrap_or_default();
    Err(format!(
        "{name} with --sizes {} is too large to check exactly; the largest like it that would do is \
         --sizes {}{valid}. For a full-size deal, try `facedown verify audit`",
        list(sizes),
        list(&smaller),
    ))
}

fn factorial(number: usize) -> f64 {
    (1..=number).map(|factor| factor as f64).product()
}

/// About how many tables the verifier holds at its widest step.
fn tables(recipe: Recipe, sizes: &[usize], valid: usize) -> f64 {
    let (cards, own) = (sizes.iter().sum(), sizes.first().copied().unwrap_or(0));
    let deals = factorial(cards) / sizes.iter().map(|&size| factorial(size)).product::<f64>();
    let envelopes = |piles: usize| factorial(piles / 2 * 2);
    let spread = match recipe {
        Recipe::And | Recipe::ColourDraw => 1.0,
        Recipe::Lottery(_) => 2f64.powi(cards as i32) * cards as f64 / 2.0,
        Recipe::ColourToken => 24.0 * 24.0,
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

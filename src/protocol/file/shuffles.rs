//! Positions, orders and the three ways to write a shuffle.

use num_integer::Integer;
use num_rational::Ratio;

use super::Action;
use super::chance::{LARGEST_DENOMINATOR, fraction};
use crate::text::{Word, count};

const MOST_PILES: usize = 6;
const MOST_OUTCOMES: usize = 720;

/// Checks positions as written, from one, and counts them from zero.
pub(super) fn positions(written: &[i64], cards: usize) -> Result<Vec<usize>, String> {
    let mut positions = Vec::new();
    for &number in written {
        if !(1..=cards as i64).contains(&number) {
            return Err(format!("position {number} is out of range: the cards are 1 to {cards}"));
        }
        if positions.contains(&(number as usize - 1)) {
            return Err(format!("position {number} is listed twice"));
        }
        positions.push(number as usize - 1);
    }
    if positions.is_empty() { Err("no position is listed".into()) } else { Ok(positions) }
}

pub(super) fn order(written: &[i64], cards: usize) -> Result<Vec<usize>, String> {
    let not_a_permutation = |why: String| format!("the order is not a permutation: {why}");
    let order = positions(written, cards).map_err(not_a_permutation)?;
    match (0..cards).find(|position| !order.contains(position)) {
        Some(missing) => Err(not_a_permutation(format!("position {} is missing", missing + 1))),
        None => Ok(order),
    }
}

/// Positions as people count them: "1 3 2 4".
pub(super) fn numbered(positions: &[usize]) -> String {
    positions.iter().map(|position| (position + 1).to_string()).collect::<Vec<_>>().join(" ")
}

/// The order in which the cards of `from` take the places of `to`, and the rest stay.
fn moving(cards: usize, from: &[usize], to: &[usize]) -> (Vec<usize>, u32) {
    let mut order: Vec<usize> = (0..cards).collect();
    to.iter().zip(from).for_each(|(&to, &from)| order[to] = from);
    (order, 1)
}

pub(super) fn cut(written: &[i64], cards: usize) -> Result<Action, String> {
    let places = positions(written, cards)?;
    let turned = |by: usize| [&places[by..], &places[..by]].concat();
    Ok(Action::Shuffle {
        outcomes: (0..places.len()).map(|by| moving(cards, &turned(by), &places)).collect(),
        in_words: format!(
            "Cut cards {} at a secret place, each equally likely.",
            numbered(&places)
        ),
    })
}

pub(super) fn scramble(written: &[Vec<i64>], cards: usize) -> Result<Action, String> {
    let places = positions(&written.concat(), cards)?;
    if written.iter().any(|pile| pile.len() != written[0].len()) {
        return Err("the piles must be of one size, or their thickness tells them apart".into());
    }
    if written.len() > MOST_PILES {
        return Err(format!("at most {MOST_PILES} piles can be scrambled"));
    }
    let piles: Vec<&[usize]> = places.chunks(written[0].len()).collect();
    let names: Vec<String> = piles.iter().map(|pile| format!("[{}]", numbered(pile))).collect();
    Ok(Action::Shuffle {
        outcomes: orders(&piles).iter().map(|from| moving(cards, from, &places)).collect(),
        in_words: format!("Scramble the piles {}: each order is equally likely.", names.join(" ")),
    })
}

fn orders(piles: &[&[usize]]) -> Vec<Vec<usize>> {
    if piles.is_empty() {
        return vec![Vec::new()];
    }
    let starting_with = |first: usize| {
        let rest = [&piles[..first], &piles[first + 1..]].concat();
        orders(&rest).into_iter().map(move |tail| [piles[first], &tail].concat())
    };
    (0..piles.len()).flat_map(starting_with).collect()
}

/// Orders, each with its chance if it has one.
pub(super) fn general(
    written: &[(Vec<i64>, Option<&Word>)],
    cards: usize,
) -> Result<Action, String> {
    if !(1..=MOST_OUTCOMES).contains(&written.len()) {
        return Err(format!("a shuffle needs from 1 to {MOST_OUTCOMES} orders"));
    }
    let given = written.iter().filter_map(|&(_, chance)| chance);
    let mut chances = given.map(|word| fraction(&word.0)).collect::<Result<Vec<_>, _>>()?;
    if chances.is_empty() {
        chances = vec![Ratio::new(1, written.len() as u64); written.len()];
    } else if chances.len() < written.len() {
        return Err("give a chance for every order, or for none to make them equal".into());
    }
    let whole = chances.iter().try_fold(1u64, |whole, chance| {
        Some(whole.lcm(chance.denom())).filter(|&whole| whole <= LARGEST_DENOMINATOR)
    });
    let whole = whole.ok_or("the chances need a common denominator of at most a billion")?;
    let weights = chances.iter().map(|chance| (chance * whole).to_integer());
    let total = Ratio::new(weights.clone().sum(), whole);
    if total != Ratio::from(1) {
        return Err(format!(
            "the chances add up to {total}, not 1; they are exact, so write a third as 1/3"
        ));
    }
    let mut outcomes = Vec::new();
    for ((positions, _), weight) in written.iter().zip(weights) {
        outcomes.push((order(positions, cards)?, weight as u32));
    }
    let each = outcomes.iter().zip(&chances);
    let in_words = if outcomes.len() <= 3 {
        let each =
            each.map(|((order, _), chance)| format!("{} (chance {chance})", numbered(order)));
        format!("Secretly put the cards in the order {}.", crate::text::list(each, "or"))
    } else {
        format!("Secretly put the cards in one of {}.", count(outcomes.len(), "order"))
    };
    outcomes.retain(|&(_, weight)| weight > 0);
    Ok(Action::Shuffle { outcomes, in_words })
}

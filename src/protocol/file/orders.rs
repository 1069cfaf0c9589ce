//! Positions, and the two ways to write an order: as a list, or in cycles.

use rustc_hash::FxHashSet;

use super::loose::Loose;
use crate::cards::words;

/// Every old position, as the cards then lie from the left.
pub(crate) type Order = Vec<usize>;

/// Checks positions as written, from one, and counts them from zero.
pub(crate) fn positions(written: &[i64], cards: usize) -> Result<Vec<usize>, String> {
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

/// The same for piles, which must be equal.
pub(super) fn piles(written: &[Vec<i64>], cards: usize) -> Result<Vec<Vec<usize>>, String> {
    let places = positions(&written.concat(), cards)?;
    if written.iter().any(|pile| pile.len() != written[0].len()) {
        return Err("the piles must be of one size, or their thickness tells them apart".into());
    }
    Ok(places.chunks(written[0].len()).map(Vec::from).collect())
}

/// Copies piles from one row to another, where they lie in this order.
pub(super) fn move_piles<T: Copy>(piles: &[Vec<usize>], order: &[usize], from: &[T], to: &mut [T]) {
    for (pile, &source) in piles.iter().zip(order) {
        pile.iter().zip(&piles[source]).for_each(|(&at, &source)| to[at] = from[source]);
    }
}

/// What an order of piles does to a row of so many cards.
pub(crate) fn of_row(piles: &[Vec<usize>], order: &[usize], cards: usize) -> Order {
    let identity: Order = (0..cards).collect();
    let mut moved = identity.clone();
    move_piles(piles, order, &identity, &mut moved);
    moved
}

pub(crate) fn reordered<T: Clone>(cards: &[T], order: &[usize]) -> Vec<T> {
    order.iter().map(|&from| cards[from].clone()).collect()
}

/// Some places as a set of bits.
pub(crate) fn bits(places: &[usize]) -> u128 {
    places.iter().fold(0, |bits, at| bits | 1 << at)
}

/// A set of places, as bits, after their cards have been put in this order.
pub(crate) fn bits_after(order: &[usize], bits: u128) -> u128 {
    (0..).zip(order).map(|(to, from)| (bits >> from & 1) << to).sum()
}

/// The positions whose cards an order moves.
pub(crate) fn moved(order: &[usize]) -> Vec<usize> {
    (0..order.len()).filter(|&at| order[at] != at).collect()
}

/// `None` if it is neither a list of numbers nor a text.
pub(super) fn order<T>(written: &Loose<T>, cards: usize) -> Option<Result<Order, String>> {
    match written.numbers() {
        Some(numbers) => Some(from_list(&numbers, cards)),
        None => written.word().map(|text| from_cycles(text, cards)),
    }
}

fn from_list(written: &[i64], cards: usize) -> Result<Order, String> {
    let not_a_permutation = |why: String| format!("the order is not a permutation: {why}");
    let order = positions(written, cards).map_err(not_a_permutation)?;
    match (0..cards).find(|position| !order.contains(position)) {
        Some(missing) => Err(not_a_permutation(format!("position {} is missing", missing + 1))),
        None => Ok(order),
    }
}

/// In (1 3 4 2) the card at 1 goes to 3.
fn from_cycles(text: &str, cards: usize) -> Result<Order, String> {
    let misread = || {
        format!("{text:?} is no order: write cycles, as in \"(1 3)(2 4)\", or \"id\", or a list")
    };
    let (mut order, mut used): (Order, Vec<usize>) = ((0..cards).collect(), Vec::new());
    let mut rest = text.trim();
    if rest.eq_ignore_ascii_case("id") {
        return Ok(order);
    }
    loop {
        let cycle = rest.strip_prefix('(').and_then(|rest| rest.split_once(')'));
        let (inside, after) = cycle.ok_or_else(misread)?;
        let mut numbers: Vec<&str> = words(inside).collect();
        // Papers leave the spaces out where no position has two digits.
        if numbers.len() == 1 && cards < 10 {
            numbers = numbers[0].split_inclusive(|_| true).collect();
        }
        let numbers: Result<Vec<i64>, _> = numbers.into_iter().map(str::parse).collect();
        let numbers = numbers.map_err(|_| misread())?;
        let cycle = if numbers.is_empty() { Vec::new() } else { positions(&numbers, cards)? };
        // Authors differ on which of two overlapping cycles acts first.
        if let Some(shared) = cycle.iter().find(|position| used.contains(position)) {
            return Err(format!(
                "position {} is in two cycles of {text:?}; multiply them out, or use two steps",
                shared + 1
            ));
        }
        cycle.iter().zip(cycle.iter().cycle().skip(1)).for_each(|(&from, &to)| order[to] = from);
        used.extend(cycle);
        rest = after.trim_start();
        if rest.is_empty() {
            return Ok(order);
        }
    }
}

/// An order, and its chance if one is written beside it.
pub(crate) type Member<'a> = (Order, Option<&'a str>);

/// Reads a set such as `{id, (1 2)}` or `{id: 1/3, (1 2): 2/3}`, or the group `⟨(1 2 3)⟩` that some
/// orders generate. `None` if the text is neither. A group is cut short after `most` + 1 orders.
pub(super) fn set(
    text: &str,
    cards: usize,
    most: usize,
) -> Option<Result<Vec<Member<'_>>, String>> {
    let inside =
        |open: &[char], close: &[char]| text.trim().strip_prefix(open)?.strip_suffix(close);
    if let Some(members) = inside(&['{'], &['}']) {
        let members = split_outside_brackets(members).take(most + 1).map(|member| {
            let (order, chance) = member.split_once([':', '↦']).unzip();
            Ok((from_cycles(order.unwrap_or(member), cards)?, chance))
        });
        return Some(members.collect());
    }
    let generators =
        split_outside_brackets(inside(&['⟨', '〈', '〈', '<'], &['⟩', '〉', '〉', '>'])?);
    let generators: Result<Vec<Order>, _> =
        generators.take(most + 1).map(|text| from_cycles(text, cards)).collect();
    let members = |group: Vec<Order>| group.into_iter().map(|order| (order, None)).collect();
    Some(generators.map(|generators| members(group(&generators, cards, most))))
}

/// The parts of a text between those of its commas that are in no brackets.
pub(super) fn split_outside_brackets(text: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    text.split(move |symbol: char| {
        depth += i32::from("({".contains(symbol)) - i32::from(")}".contains(symbol));
        symbol == ',' && depth == 0
    })
}

/// Every product of the generators, or more than `most` of them.
pub(crate) fn group(generators: &[Order], cards: usize, most: usize) -> Vec<Order> {
    let mut group: Vec<Order> = vec![(0..cards).collect()];
    let (mut known, mut done) = (FxHashSet::from_iter(group.clone()), 0);
    while done < group.len() && group.len() <= most {
        for generator in generators {
            let product = reordered(&group[done], generator);
            group.extend(known.insert(product.clone()).then_some(product));
        }
        done += 1;
    }
    group
}

pub(crate) fn inverse(order: &[usize]) -> Order {
    let mut inverse = vec![0; order.len()];
    order.iter().enumerate().for_each(|(to, &from)| inverse[from] = to);
    inverse
}

/// The cycles of the cards that move.
pub(super) fn cycles(order: &[usize]) -> Vec<Vec<usize>> {
    let goes_to = inverse(order);
    let cycle = |first: usize| -> Vec<usize> {
        let next = |&at: &usize| Some(goes_to[at]).filter(|&to| to != first);
        std::iter::successors(Some(first), next).collect()
    };
    let starts_lowest = |cycle: &Vec<usize>| cycle.iter().all(|&at| at >= cycle[0]);
    (0..order.len()).map(cycle).filter(|cycle| cycle.len() > 1 && starts_lowest(cycle)).collect()
}

/// "(1 3)(2 4)", or "id".
pub(crate) fn in_cycles(order: &[usize]) -> String {
    let text: String = cycles(order).iter().map(|it| format!("({})", numbered(it))).collect();
    if text.is_empty() { "id".into() } else { text }
}

/// Positions as people count them: "1 3 2 4".
pub(super) fn numbered(positions: &[usize]) -> String {
    positions.iter().map(|position| (position + 1).to_string()).collect::<Vec<_>>().join(" ")
}

/// An order as its list, or in cycles where a list would be too long to follow.
pub(super) fn in_words(order: &[usize]) -> String {
    if order.len() <= 10 { numbered(order) } else { in_cycles(order) }
}

/// "[1 2] [3 4]".
pub(super) fn in_brackets(piles: &[Vec<usize>]) -> String {
    piles.iter().map(|pile| format!("[{}]", numbered(pile))).collect::<Vec<_>>().join(" ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_cycle_sends_each_card_to_the_next_position_in_it() {
        for text in ["(1 3 4 2)", "(1,3,4,2)", "(1342)", " (3 4 2 1) ()"] {
            let order = from_cycles(text, 4).unwrap();
            assert_eq!(
                (numbered(&order), in_cycles(&order)),
                ("2 4 1 3".into(), "(1 3 4 2)".into())
            );
        }
        assert_eq!(in_cycles(&from_cycles("(12 2)(3)", 12).unwrap()), "(2 12)");
        assert_eq!(in_cycles(&from_cycles("ID", 3).unwrap()), "id");
    }
}

//! The search beside a plain one, which runs on the verifier's own state with no symmetry, no
//! pruning and no proof, and lists its shuffles in another way.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use super::*;
use crate::protocol::file::{ProtocolFile, Shuffle, Value, orders};
use crate::verify::kwh;

/// Each kind's shuffles on so many cards, as the sets of orders that they choose among.
fn shuffles(kind: Kind, cards: usize) -> Vec<Shuffle> {
    let mut all = vec![Vec::from_iter(0..cards)];
    let mut order = all[0].clone();
    while crate::permutation::next_order(&mut order, |a, b| a < b) {
        all.push(order.clone());
    }
    let mut generators: Vec<Vec<Vec<usize>>> = Vec::new();
    for order in &all {
        let sizes = (1..=if kind == Kind::Cuts { 1 } else { cards / 2 })
            .flat_map(|size| (2..=cards / size).map(move |count| (size, count)));
        for (size, count) in sizes {
            let piles: Vec<Vec<usize>> = order.chunks(size).take(count).map(Vec::from).collect();
            let cut = orders::of_row(&piles, &Vec::from_iter((1..count).chain([0])), cards);
            generators.push(vec![cut.clone()]);
            generators.extend(
                (kind > Kind::Cuts).then(|| vec![cut, orders::of_row(&piles[..2], &[1, 0], cards)]),
            );
        }
        generators.extend(
            all.iter()
                .filter(|_| kind == Kind::Closed)
                .map(|other| vec![order.clone(), other.clone()]),
        );
    }
    let groups: BTreeSet<BTreeSet<_>> = generators
        .iter()
        .map(|it| orders::group(it, cards, usize::MAX).into_iter().collect())
        .collect();
    groups
        .into_iter()
        .map(|group| Shuffle::listed(group.into_iter().map(|it| (it, None)).collect()).unwrap())
        .collect()
}

struct Plain<'a> {
    file: &'a ProtocolFile,
    is_open: bool,
    shuffles: &'a [Shuffle],
    known: HashMap<(kwh::State, u8), bool>,
}

impl Plain<'_> {
    fn answer(&self, secret: usize) -> i64 {
        self.file.promise.answers(secret)[0].0[0]
    }

    fn is_ending(&self, state: &kwh::State, cards: usize) -> bool {
        if self.is_open {
            return state.rows().map(|row| self.answer(row.secret)).collect::<BTreeSet<_>>().len()
                == 1;
        }
        (0..cards).flat_map(|a| (0..cards).map(move |b| (a, b))).any(|(a, b)| {
            state.rows().all(|row| {
                Value::of_output(&[row.cards[a], row.cards[b]])
                    == Value::Number(self.answer(row.secret))
            })
        })
    }

    /// Whether the secrets that must look alike are all still possible, and equally likely.
    fn is_secure(&self, state: &kwh::State) -> bool {
        let odds: BTreeMap<usize, _> = state.odds().into_iter().collect();
        let must_match = |a: usize, b: usize| !self.is_open || self.answer(a) == self.answer(b);
        (0..4).all(|a| (0..a).all(|b| !must_match(a, b) || odds.get(&a) == odds.get(&b)))
    }

    fn can_finish(&mut self, state: &kwh::State, most: u8) -> bool {
        let mut answers = HashMap::new();
        if state.rows().any(|row| {
            *answers.entry(row.cards).or_insert(self.answer(row.secret)) != self.answer(row.secret)
        }) {
            return false;
        } else if let Some(&known) = self.known.get(&(state.clone(), most)) {
            return known;
        }
        let cards = self.file.places;
        let can = self.is_ending(state, cards)
            || (0..cards).any(|at| {
                let parts = state.turned(&[at]);
                parts.len() > 1
                    && parts.iter().all(|(_, part)| self.is_secure(&part.state))
                    && parts.iter().all(|(_, part)| self.can_finish(&part.state, most))
            })
            || most > 0
                && self
                    .shuffles
                    .iter()
                    .any(|it| self.can_finish(&state.shuffled(it, false).state, most - 1));
        self.known.insert((state.clone(), most), can);
        can
    }
}

#[test]
fn the_search_agrees_with_a_plain_one_on_every_function_of_two_bits() {
    let decks = [
        ("a b", 4, &[Kind::Cuts, Kind::Piles, Kind::Closed][..], 3),
        ("a b H", 5, &[Kind::Cuts, Kind::Piles], 2),
    ];
    let mut seen = BTreeSet::new();
    for (cards, count, kinds, most) in decks {
        for &kind in kinds {
            let shuffles = shuffles(kind, count);
            for (table, is_open) in (0..16).flat_map(|table| [(table, true), (table, false)]) {
                let terms = ["!a & !b", "!a & b", "a & !b", "a & b"].into_iter().enumerate();
                let formula = terms
                    .filter(|(at, _)| table >> at & 1 == 1)
                    .fold("0".to_owned(), |all, (_, it)| all + " | " + it);
                let task = task(cards, &formula, is_open);
                let file = task::read(&task.file_text(&["Result([0]),".into()])).unwrap();
                let start = kwh::State::new((0..4).map(|secret| (secret, file.sequence(secret))));
                let mut plain =
                    Plain { file: &file, is_open, shuffles: &shuffles, known: HashMap::new() };
                let fewest = (0..=most).find(|&most| plain.can_finish(&start, most));

                let outcome =
                    in_brief(&task, Options { shuffles: kind, most: Some(most), loops: false });
                let agrees = fewest.map_or(["none", "impossible"].contains(&&*outcome), |it| {
                    outcome == it.to_string()
                });
                assert!(
                    agrees,
                    "{cards}, {formula}, open {is_open}, {kind}: {outcome}, and plainly {fewest:?}"
                );
                seen.insert(outcome);
            }
        }
    }
    assert!(["0", "1", "2", "impossible"].iter().all(|it| seen.contains(*it)), "{seen:?}");
}

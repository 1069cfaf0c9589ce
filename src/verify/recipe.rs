//! The kinds of shipped protocol, and the cards that each is checked on.

use super::experiment::SelectionForm;
use crate::cards::{Face, Pack};
use crate::protocol::IfNone::{self, PickAny};
use crate::protocol::{Offers, Rank, Ranking, Wanted};

#[derive(Clone, Copy, Debug)]
pub(super) enum Recipe {
    And,
    Lottery(IfNone),
    Uniform(SelectionForm),
    Tickets(SelectionForm),
    Pass(SelectionForm),
    ColourDraw,
    ColourToken,
    /// The move selection, on offers as [`Offers::parse`] reads them.
    Moves(&'static str),
}

/// Red cards are the valid ones. The colour token gets two black cards, and two of one colour.
pub(super) fn faces(recipe: Recipe, cards: usize, valid: usize) -> Vec<Face> {
    let names: Vec<String> = match recipe {
        Recipe::Moves(_) => {
            let deck = Pack::Playing.parse_all("5C 5D 5H 9S 9D JC QH KS AD").unwrap_or_default();
            return deck.into_iter().take(cards).collect();
        }
        Recipe::ColourToken => {
            "W D 1R 2G 3R 4B 5Y 6G 7R".split(' ').take(cards).map(String::from).collect()
        }
        _ => (0..cards)
            .map(|card| format!("{}{}", card + 1, if card < valid { 'R' } else { 'G' }))
            .collect(),
    };
    names.iter().filter_map(|name| Pack::Uno.parse(name).ok()).collect()
}

/// For tickets: two cards of unequal weight in the top tier, and the other valid ones below.
fn ranks(recipe: Recipe, cards: usize, valid: usize) -> Option<Vec<Rank>> {
    let rank = |card: usize| match (recipe, card) {
        (Recipe::Pass(_), _) => Rank { tier: u16::from(card >= valid), weight: 1 },
        (_, 0 | 1) if card < valid => Rank { tier: 0, weight: 2 - card as u8 },
        _ => Rank { tier: 1, weight: 1 },
    };
    match recipe {
        // With the original lottery, as in Hearts, no card is invalid.
        Recipe::Tickets(form) | Recipe::Pass(form) => {
            Some((0..if form.if_none == PickAny { cards } else { valid }).map(rank).collect())
        }
        _ => None,
    }
}

pub(super) fn ranking(recipe: Recipe, cards: usize, valid: usize) -> Option<Ranking> {
    Some(Ranking::new(faces(recipe, cards, valid).into_iter().zip(ranks(recipe, cards, valid)?)))
}

pub(super) fn wanted(recipe: Recipe, faces: &[Face], valid: usize) -> Wanted {
    match ranking(recipe, faces.len(), valid) {
        Some(ranking) => Wanted::Ranked(Box::new(ranking)),
        None => Wanted::AnyOf(faces[..valid].iter().copied().collect()),
    }
}

/// Those of a recipe's offers that can be made from these cards.
pub(super) fn offers(text: &str, cards: &[Face]) -> Offers {
    let offers = Offers::parse(text, Pack::Playing).expect("the tests verify every subject");
    offers.within(cards.iter().copied().collect())
}

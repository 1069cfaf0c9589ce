//! What a learner can do to a row of cards without turning any.

use serde::{Deserialize, Serialize};

use crate::cards::Face;
use crate::protocol::file::Shuffle;
use crate::protocol::file::orders::{Order, positions};
use crate::table::{self, Envelope, Zone};

/// More piles than this have too many orders to follow at every key.
pub(super) const MOST_PILES: usize = 5;

/// Positions count from 1, as on screen and in protocol files.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Move {
    /// The first half of these cards change places with the second half.
    Swap(Vec<usize>),
    Cut(Vec<usize>),
    Scramble(Vec<Vec<usize>>),
}

/// "1 3 4".
pub(crate) fn numbers(cards: &[usize]) -> String {
    cards.iter().map(usize::to_string).collect::<Vec<_>>().join(" ")
}

/// What a move does, in the terms of a protocol file.
pub(super) enum Effect {
    Rearrange(Order),
    Shuffle(Shuffle),
}

impl Move {
    /// Each way to deal these cards, in this order, into equal piles.
    pub fn scrambles(cards: &[usize]) -> Vec<Self> {
        let counts = (2..=MOST_PILES.min(cards.len())).filter(|&it| cards.len().is_multiple_of(it));
        let dealt = |piles: usize| cards.chunks(cards.len() / piles).map(Vec::from).collect();
        counts.map(|piles| Self::Scramble(dealt(piles))).collect()
    }

    pub fn is_shuffle(&self) -> bool {
        !matches!(self, Self::Swap(_))
    }

    pub fn cards(&self) -> Vec<usize> {
        match self {
            Self::Swap(cards) | Self::Cut(cards) => cards.clone(),
            Self::Scramble(piles) => piles.concat(),
        }
    }

    pub fn in_words(&self) -> String {
        match self {
            Self::Swap(cards) => {
                let (first, second) = cards.split_at(cards.len() / 2);
                format!("swap {} with {}", numbers(first), numbers(second))
            }
            Self::Cut(cards) => format!("cut {}", numbers(cards)),
            Self::Scramble(piles) => {
                let piles = piles.iter().map(|pile| format!(" [{}]", numbers(pile)));
                format!("scramble{}", piles.collect::<String>())
            }
        }
    }

    /// As a step of a protocol file.
    pub(super) fn written(&self) -> String {
        match self {
            Self::Swap(cards) => {
                let cycles = swapped(cards).map(|(a, b)| format!("({a} {b})"));
                format!("Rearrange(\"{}\")", cycles.collect::<String>())
            }
            Self::Cut(cards) => format!("Cut({cards:?})"),
            Self::Scramble(piles) => format!("Scramble({piles:?})"),
        }
    }

    /// Checks it against a row of so many cards.
    pub(super) fn effect(&self, cards: usize) -> Result<Effect, String> {
        let signed = |pile: &[usize]| -> Vec<i64> {
            pile.iter().map(|&card| card.try_into().unwrap_or(i64::MAX)).collect()
        };
        match self {
            Self::Swap(own) if !own.len().is_multiple_of(2) => {
                Err("a swap takes an even number of cards".into())
            }
            Self::Swap(own) => {
                let mut order: Order = (0..cards).collect();
                swapped(&positions(&signed(own), cards)?).for_each(|(a, b)| order.swap(a, b));
                Ok(Effect::Rearrange(order))
            }
            Self::Cut(own) => {
                Shuffle::cut(&Vec::from_iter(own.chunks(1).map(signed)), cards).map(Effect::Shuffle)
            }
            Self::Scramble(piles) if piles.len() > MOST_PILES => {
                Err(format!("a scramble takes at most {MOST_PILES} piles"))
            }
            Self::Scramble(piles) => {
                let piles: Vec<Vec<i64>> = piles.iter().map(|pile| signed(pile)).collect();
                Shuffle::scramble(&piles, cards).map(Effect::Shuffle)
            }
        }
    }

    /// The equally likely orders that it can leave a row in, sorted.
    pub(super) fn orders(&self, cards: usize) -> Result<Vec<Order>, String> {
        let shuffle = match self.effect(cards)? {
            Effect::Rearrange(order) => return Ok(vec![order]),
            Effect::Shuffle(shuffle) => shuffle,
        };
        let (all_different, mut orders) =
            (Vec::from_iter((0..cards).map(Face::number)), Vec::new());
        shuffle.each_order(&all_different, |it, _| orders.push(shuffle.order_of_row(it, cards)));
        orders.sort_unstable();
        Ok(orders)
    }

    /// What an onlooker sees the cards do.
    pub fn seen(&self) -> Vec<table::Move> {
        let spot = |card: usize| Zone::Bench.at(card - 1, 0);
        let wrapped = |(number, card): (usize, usize)| table::Move {
            mixed: Some(Envelope { zone: Zone::Bench, number }),
            ..table::Move::new(spot(card), spot(card))
        };
        match self {
            Self::Swap(cards) => swapped(cards)
                .flat_map(|(a, b)| [(a, b), (b, a)])
                .map(|(from, to)| table::Move::new(spot(from), spot(to)))
                .collect(),
            Self::Cut(cards) => cards.iter().copied().enumerate().map(wrapped).collect(),
            Self::Scramble(piles) => (piles.iter().enumerate())
                .flat_map(|(number, pile)| pile.iter().map(move |&card| (number, card)))
                .map(wrapped)
                .collect(),
        }
    }
}

fn swapped(cards: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    let (first, second) = cards.split_at(cards.len() / 2);
    first.iter().copied().zip(second.iter().copied())
}

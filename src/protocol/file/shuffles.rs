//! The three ways to write a shuffle, and the kinds that papers sort shuffles into.

use std::collections::BTreeMap;

use dashu_int::UBig;
use dashu_int::ops::Gcd;
use dashu_ratio::RBig;

use super::chance::{LARGEST_DENOMINATOR, fraction};
use super::orders::{self, Member, Order, cycles, in_cycles, numbered};
use crate::cards::Face;
use crate::permutation::{count_orders, next_order};
use crate::table::Chance;
use crate::text::{count, list};

/// With no more than this, twice the number of their orders fits in 64 bits.
const MOST_PILES: usize = 20;
pub(super) const MOST_OUTCOMES: usize = 720;
/// More orders than this are counted in words, not spelt out.
const MOST_TOLD: usize = 3;

/// Puts equal piles of cards into a secret order. Its orders are of the piles, not of the row.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Shuffle {
    /// The positions of each pile's cards.
    piles: Vec<Vec<usize>>,
    form: Form,
}

#[derive(Clone, Debug, PartialEq)]
enum Form {
    /// Every order, equally likely. They are too many to list.
    Scramble,
    Cut(Vec<(Order, u32)>),
    /// Each order as it was written, with a weight that may be 0.
    Listed(Vec<(Order, u32)>),
}

fn factorial(number: usize) -> u64 {
    (1..=number as u64).product()
}

impl Shuffle {
    pub fn cut(written: &[Vec<i64>], cards: usize) -> Result<Self, String> {
        let piles = orders::piles(written, cards)?;
        if piles.len() == 1 && piles[0].len() > 1 {
            return Err("that is one pile; to cut its cards, write Cut([1, 2, 3])".into());
        }
        let turned = |by: usize| ((by..piles.len()).chain(0..by).collect(), 1);
        Ok(Self { form: Form::Cut((0..piles.len()).map(turned).collect()), piles })
    }

    pub fn scramble(written: &[Vec<i64>], cards: usize) -> Result<Self, String> {
        match orders::piles(written, cards)? {
            piles if piles.len() <= MOST_PILES => Ok(Self { piles, form: Form::Scramble }),
            _ => Err(format!("at most {MOST_PILES} piles can be scrambled")),
        }
    }

    /// From orders of the whole row, each with its chance if it has one.
    pub fn listed(written: Vec<Member>) -> Result<Self, String> {
        if !(1..=MOST_OUTCOMES).contains(&written.len()) {
            return Err(format!("a shuffle needs from 1 to {MOST_OUTCOMES} orders"));
        }
        let given = written.iter().filter_map(|&(_, chance)| chance);
        let mut chances = given.map(fraction).collect::<Result<Vec<_>, _>>()?;
        if chances.is_empty() {
            chances = vec![RBig::ONE / RBig::from(written.len()); written.len()];
        } else if chances.len() < written.len() {
            return Err("give a chance for every order, or for none to make them equal".into());
        }
        let whole = chances.iter().try_fold(UBig::ONE, |whole, chance| {
            let common = chance.denominator() / chance.denominator().gcd(&whole) * whole;
            Some(common).filter(|common| *common <= LARGEST_DENOMINATOR.into())
        });
        let whole = whole.ok_or("the chances need a common denominator of at most a billion")?;
        let total = chances.iter().fold(RBig::ZERO, |total, chance| total + chance);
        if total != RBig::ONE {
            return Err(format!(
                "the chances add up to {total}, not 1; they are exact, so write a third as 1/3"
            ));
        }

        let moves = |at: &usize| written.iter().any(|(order, _)| order[*at] != *at);
        let places: Vec<usize> = (0..written[0].0.len()).filter(moves).collect();
        let outcome = |((order, _), chance): (&Member, &RBig)| {
            let pile = |&at: &usize| places.partition_point(|&place| place < order[at]);
            let weight = u32::try_from((chance * &whole).floor()).expect("at most a billion");
            (places.iter().map(pile).collect(), weight)
        };
        let form = Form::Listed(written.iter().zip(&chances).map(outcome).collect());
        Ok(Self { piles: places.iter().map(|&at| vec![at]).collect(), form })
    }

    /// Its orders and their weights, unless it is a scramble.
    fn outcomes(&self) -> Option<&[(Order, u32)]> {
        match &self.form {
            Form::Scramble => None,
            Form::Cut(outcomes) | Form::Listed(outcomes) => Some(outcomes),
        }
    }

    /// How many orders it keeps in memory.
    pub(super) fn orders_listed(&self) -> usize {
        self.outcomes().map_or(0, <[_]>::len)
    }

    /// The order that moves no pile.
    pub fn identity(&self) -> Order {
        (0..self.piles.len()).collect()
    }

    /// The positions that it names.
    pub(super) fn places(&self) -> Vec<usize> {
        self.piles.concat()
    }

    /// The positions of the cards that it can move.
    pub fn moved(&self) -> Vec<usize> {
        let moves = |&pile: &usize| match self.outcomes() {
            Some(outcomes) => {
                outcomes.iter().any(|(order, weight)| *weight > 0 && order[pile] != pile)
            }
            None => self.piles.len() > 1,
        };
        (0..self.piles.len()).filter(moves).flat_map(|pile| &self.piles[pile]).copied().collect()
    }

    /// Copies the piles of `from` to `to`, in this order. The other cards of `to` are left alone.
    pub fn apply<T: Copy>(&self, order: &[usize], from: &[T], to: &mut [T]) {
        orders::move_piles(&self.piles, order, from, to);
    }

    /// What an order of its piles does to a row of so many cards.
    pub fn order_of_row(&self, order: &[usize], cards: usize) -> Order {
        orders::of_row(&self.piles, order, cards)
    }

    /// What the weights of its orders add up to.
    pub fn whole(&self) -> u64 {
        let sum = |outcomes: &[(Order, u32)]| outcomes.iter().map(|it| u64::from(it.1)).sum();
        self.outcomes().map_or_else(|| factorial(self.piles.len()), sum)
    }

    /// For a scramble, the order that sorts a row's piles. Rows that are equal once sorted have the
    /// same outcomes.
    pub fn sorting(&self, row: &[Face]) -> Option<Order> {
        let mut order = self.outcomes().is_none().then(|| self.identity())?;
        order.sort_by(|&a, &b| self.pile(a, row).cmp(self.pile(b, row)));
        Some(order)
    }

    fn pile<'a>(&'a self, pile: usize, row: &'a [Face]) -> impl Iterator<Item = Face> + 'a {
        self.piles[pile].iter().map(|&at| row[at])
    }

    /// How many different rows a scramble can make of this one, whose piles are `sorted`.
    fn different_orders(&self, sorted: &[usize], row: &[Face]) -> u64 {
        count_orders(sorted, |&a, &b| self.pile(a, row).eq(self.pile(b, row)))
    }

    /// At least as many as the orders that [`Self::each_order`] visits.
    pub fn count_orders(&self, row: &[Face]) -> u64 {
        match self.sorting(row) {
            Some(sorted) => self.different_orders(&sorted, row),
            None => self.orders_listed() as u64,
        }
    }

    /// Visits each order with its weight. Of a scramble's, one stands for all that look alike.
    pub fn each_order(&self, row: &[Face], mut visit: impl FnMut(&[usize], u64)) {
        let Some(mut order) = self.sorting(row) else {
            let possible = self.outcomes().into_iter().flatten().filter(|(_, weight)| *weight > 0);
            return possible.for_each(|(order, weight)| visit(order, (*weight).into()));
        };
        let weight = self.whole() / self.different_orders(&order, row);
        visit(&order, weight);
        while next_order(&mut order, |&a, &b| self.pile(a, row).lt(self.pile(b, row))) {
            visit(&order, weight);
        }
    }

    pub fn draw(&self, chance: &mut Chance) -> Order {
        let Some(outcomes) = self.outcomes() else {
            let mut order = self.identity();
            chance.shuffle(&mut order);
            return order;
        };
        outcomes[chance.weighted(outcomes.iter().map(|(_, weight)| *weight))].0.clone()
    }

    /// The same shuffle of other cards: `places` has the new position of each old one.
    pub(super) fn move_to(&mut self, places: &[usize]) {
        self.piles.iter_mut().flatten().for_each(|at| *at = places[*at]);
    }

    /// The shuffle with each of its listed orders undone.
    pub(super) fn inverted(&self) -> Self {
        let Form::Listed(outcomes) = &self.form else { return self.clone() };
        let outcomes = outcomes.iter().map(|(order, weight)| (orders::inverse(order), *weight));
        Self { piles: self.piles.clone(), form: Form::Listed(outcomes.collect()) }
    }
}

/// The kinds that papers sort shuffles into.
impl Shuffle {
    /// Each different order of a listed shuffle once, with its weight.
    fn distribution(&self) -> BTreeMap<&Order, u32> {
        let mut weights = BTreeMap::new();
        for (order, weight) in self.outcomes().into_iter().flatten().filter(|it| it.1 > 0) {
            *weights.entry(order).or_default() += weight;
        }
        weights
    }

    pub fn is_uniform(&self) -> bool {
        let weights = self.distribution();
        weights.values().min() == weights.values().max()
    }

    /// Whether its orders form a group.
    pub fn is_closed(&self) -> bool {
        let (orders, mut generators) = (self.distribution(), Vec::new());
        let mut group = vec![self.identity()];
        for &order in orders.keys() {
            if group.len() <= orders.len() && !group.contains(order) {
                generators.push(order.clone());
                group = orders::group(&generators, self.piles.len(), orders.len());
            }
        }
        self.outcomes().is_none() || group.len() == orders.len()
    }

    /// Whether it is a random cut: the powers of one cycle of cards, equally likely.
    pub fn is_cut(&self) -> bool {
        let orders = self.distribution();
        let is_full_cycle = |order: &&Order| cycles(order).iter().map(Vec::len).eq([orders.len()]);
        match self.outcomes() {
            _ if self.moved().is_empty() => true,
            _ if self.piles[0].len() > 1 => false,
            None => self.piles.len() == 2,
            Some(_) => orders.keys().any(is_full_cycle) && self.is_uniform() && self.is_closed(),
        }
    }
}

/// Descriptions, for a row of so many cards.
impl Shuffle {
    /// Each order of the row that is listed, with its chance.
    fn chances(&self, cards: usize) -> Vec<(Order, RBig)> {
        let chance = |(order, weight): &(Order, u32)| {
            (self.order_of_row(order, cards), RBig::from(*weight) / RBig::from(self.whole()))
        };
        self.outcomes().into_iter().flatten().map(chance).collect()
    }

    pub(super) fn in_words(&self, cards: usize) -> String {
        let cut = |what: String| format!("Cut {what} at a secret place, each equally likely.");
        let piles = orders::in_brackets(&self.piles);
        match &self.form {
            Form::Scramble => format!("Scramble the piles {piles}: each order is equally likely."),
            Form::Cut(_) if self.piles[0].len() > 1 => cut(format!("the row of piles {piles}")),
            Form::Cut(_) => cut(format!("cards {}", numbered(&self.piles.concat()))),
            Form::Listed(orders) if orders.len() > MOST_TOLD => {
                format!("Secretly put the cards in one of {}.", count(orders.len(), "order"))
            }
            Form::Listed(_) => {
                let each = self.chances(cards).into_iter();
                let each =
                    each.map(|(order, it)| format!("{} (chance {it})", orders::in_words(&order)));
                format!("Secretly put the cards in the order {}.", list(each, "or"))
            }
        }
    }

    /// As it is written beside an arrow of a tree.
    pub(super) fn in_brief(&self, cards: usize) -> String {
        let piles = orders::in_brackets(&self.piles);
        match &self.form {
            Form::Scramble => format!("scramble {piles}"),
            Form::Cut(_) if self.piles[0].len() > 1 => format!("shift {piles}"),
            Form::Cut(_) => format!("cut {}", numbered(&self.piles.concat())),
            Form::Listed(orders) if orders.len() > 2 * MOST_TOLD => {
                format!("shuffle, {}", count(orders.len(), "order"))
            }
            Form::Listed(orders) => {
                let is_even = orders.iter().all(|it| it.1 == orders[0].1);
                let members =
                    self.chances(cards).into_iter().map(|(order, chance)| match is_even {
                        true => in_cycles(&order),
                        false => format!("{}: {chance}", in_cycles(&order)),
                    });
                format!("shuffle {{{}}}", members.collect::<Vec<_>>().join(", "))
            }
        }
    }
}

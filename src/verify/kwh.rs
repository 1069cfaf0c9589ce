//! The KWH state, after Koch, Walzer and Härtel: every row of cards that may lie on the table, given
//! what has been seen, with its chance under each secret.
//!
//! Every check uses this one state. For files, trees and the workshop a row is the cards' faces. For
//! a built-in protocol it is a packed table (`exhaustive`), or the table's unknown cards (`compact`).
//!
//! Take the bit `a` on two cards, and swap them with chance 1/3:
//!
//! ```text
//! secret  cards  weight              secret  cards  weight
//!   a=0    ♣♥      1      shuffle      a=0    ♣♥      2
//!   a=1    ♥♣      1      ───────→     a=0    ♥♣      1
//!                                      a=1    ♣♥      1
//!            scale 1                   a=1    ♥♣      2      scale 1/3
//! ```
//!
//! Turning the first card then splits the rows into two states, and each has odds of 2 to 1.
//!
//! A [`State`] is always sorted, with no row twice and its weights in lowest terms. So two states are
//! equal exactly if no later step can tell them apart, and can be joined by hashing.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, Hash};

use dashu_int::ops::Gcd;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::exact::{Exact, Figure, Weight, fraction, heap_bytes};
use crate::cards::Face;
use crate::protocol::file::Shuffle;
use crate::table::Cell;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct State<Card = Face> {
    /// The number of cards in a row.
    width: usize,
    secrets: Vec<u32>,
    cards: Vec<Card>,
    weights: Vec<Weight>,
}

#[derive(Clone, Copy)]
pub(crate) struct Row<'a, Card = Face> {
    pub secret: usize,
    pub cards: &'a [Card],
    pub weight: &'a Weight,
}

/// A row's weight times `scale` is its chance, given its secret. The result of a step is scaled
/// against the state that it was made from.
#[derive(Clone, Debug)]
pub(crate) struct Scaled {
    pub state: State,
    pub scale: Exact,
}

impl<Card> Default for State<Card> {
    fn default() -> Self {
        Self { width: 0, secrets: Vec::new(), cards: Vec::new(), weights: Vec::new() }
    }
}

impl<Card: Copy> State<Card> {
    fn push(&mut self, secret: usize, cards: &[Card], weight: Weight) {
        self.width = cards.len();
        self.secrets.push(secret as u32);
        self.cards.extend_from_slice(cards);
        self.weights.push(weight);
    }

    pub fn len(&self) -> usize {
        self.weights.len()
    }

    fn row(&self, index: usize) -> Row<'_, Card> {
        let cards = &self.cards[index * self.width..][..self.width];
        Row { secret: self.secrets[index] as usize, cards, weight: &self.weights[index] }
    }

    /// By secret, and then as [`RowCard`] says.
    pub fn rows(&self) -> impl Iterator<Item = Row<'_, Card>> {
        (0..self.len()).map(|index| self.row(index))
    }

    /// About what so many rows like these take in memory, while their weights are short.
    pub fn bytes_for(&self, rows: usize) -> usize {
        rows.saturating_mul(self.width * size_of::<Card>() + size_of::<(u32, Weight)>())
    }

    pub fn bytes(&self) -> usize {
        self.bytes_for(self.len()) + self.weights.iter().map(heap_bytes).sum::<usize>()
    }

    pub fn total(&self) -> Weight {
        self.weights.iter().sum()
    }

    /// Each possible secret's total weight.
    pub fn odds(&self) -> Vec<(usize, Weight)> {
        let mut odds: Vec<(usize, Weight)> = Vec::new();
        for row in self.rows() {
            match odds.last_mut() {
                Some((secret, total)) if *secret == row.secret => *total += row.weight,
                _ => odds.push((row.secret, row.weight.clone())),
            }
        }
        odds
    }

    /// The total weight of each of so many secrets, with zero for those that are ruled out.
    pub fn by_secret(&self, secrets: usize) -> Vec<Weight> {
        let mut totals = vec![Weight::ZERO; secrets];
        self.rows().for_each(|row| totals[row.secret] += row.weight);
        totals
    }

    /// Divides the weights by their common factor, and returns it.
    fn reduce(&mut self) -> Weight {
        let mut factor = Weight::ZERO;
        for weight in &self.weights {
            if factor != *weight && !factor.is_one() {
                factor = weight.gcd(&factor);
            }
        }
        if !factor.is_one() {
            self.weights.iter_mut().for_each(|weight| *weight /= &factor);
        }
        self.secrets.shrink_to_fit();
        self.cards.shrink_to_fit();
        self.weights.shrink_to_fit();
        factor
    }
}

/// The steps of a protocol file.
impl State {
    /// One certain row for each secret. The secrets must rise.
    pub fn new(rows: impl Iterator<Item = (usize, Vec<Face>)>) -> Self {
        let mut state = Self::default();
        rows.for_each(|(secret, cards)| state.push(secret, &cards, Weight::ONE));
        state
    }

    /// Replaces each row by those that `grow` adds for it, whose shares must add up to `whole`.
    pub fn spread(&self, whole: u64, mut grow: impl FnMut(Row, &mut Outcomes)) -> Scaled {
        let mut builder = Builder::default();
        let mut cards = Vec::new();
        for row in self.rows() {
            grow(row, &mut Outcomes { row, cards: &mut cards, builder: &mut builder });
        }
        let (state, factor) = builder.finish();
        Scaled { state, scale: fraction(factor, whole.into()) }
    }

    /// Changes the cards of every row. `change` is given the row, and a copy of its cards to alter.
    pub fn changed(&self, mut change: impl FnMut(Row, &mut [Face])) -> Scaled {
        self.spread(1, |row, outcomes| outcomes.add(1, |cards| change(row, cards)))
    }

    /// `order` lists the old positions from the left.
    pub fn rearranged(&self, order: &[usize]) -> Scaled {
        self.changed(|row, cards| rearrange(row.cards, order, cards))
    }

    /// How many rows a shuffle makes of these before equal ones are joined, saturating.
    pub fn rows_after(&self, shuffle: &Shuffle) -> u64 {
        self.rows().map(|row| shuffle.count_orders(row.cards)).fold(0, u64::saturating_add)
    }

    /// A smaller state that `shuffle` takes to the same one as this, if it is a scramble: that
    /// forgets the order of its piles, so rows that differ only in it can be joined beforehand.
    pub fn sorted_for(&self, shuffle: &Shuffle) -> Option<Scaled> {
        shuffle.sorting(self.rows().next()?.cards)?;
        Some(self.changed(|row, cards| {
            shuffle.apply(&shuffle.sorting(row.cards).unwrap_or_default(), row.cards, cards);
        }))
    }

    /// A lazy shuffle leaves the cards as they are half the time.
    pub fn shuffled(&self, shuffle: &Shuffle, is_lazy: bool) -> Scaled {
        let whole = shuffle.whole();
        self.spread(whole << u8::from(is_lazy), |row, outcomes| {
            if is_lazy {
                outcomes.add(whole, |_| {});
            }
            shuffle.each_order(row.cards, |order, share| {
                outcomes.add(share, |cards| shuffle.apply(order, row.cards, cards));
            });
        })
    }

    /// Splits the rows by the number that `part` gives each. New numbers must come in order, from 0.
    pub fn parted(&self, mut part: impl FnMut(Row) -> usize) -> Vec<Scaled> {
        let mut parts: Vec<Self> = Vec::new();
        for row in self.rows() {
            let part = part(row);
            if part == parts.len() {
                parts.push(Self::default());
            }
            parts[part].push(row.secret, row.cards, row.weight.clone());
        }
        parts.into_iter().map(|mut state| Scaled { scale: state.reduce().into(), state }).collect()
    }

    /// What turning these cards can show, in order, and the state that each sight leaves.
    pub fn turned(&self, places: &[usize]) -> Vec<(Vec<Face>, Scaled)> {
        self.turned_by(places, <[Face]>::to_vec)
    }

    /// The same, with the sights that have one `key` taken together. The first stands for them all.
    pub fn turned_by<Key: Eq + Hash>(
        &self,
        places: &[usize],
        key: impl Fn(&[Face]) -> Key,
    ) -> Vec<(Vec<Face>, Scaled)> {
        let (mut known, mut keys) =
            (FxHashMap::<Vec<Face>, usize>::default(), FxHashMap::default());
        let (mut shown, mut sights) = (vec![Face::CLUB; places.len()], Vec::new());
        let parts = self.parted(|row| {
            rearrange(row.cards, places, &mut shown);
            known.get(&shown).copied().unwrap_or_else(|| {
                let part = *keys.entry(key(&shown)).or_insert_with(|| {
                    sights.push(shown.clone());
                    sights.len() - 1
                });
                known.insert(shown.clone(), part);
                part
            })
        });
        let mut parts: Vec<_> = sights.into_iter().zip(parts).collect();
        parts.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        parts
    }

    /// Each row alone.
    pub fn one_by_one(&self) -> impl Iterator<Item = Scaled> {
        self.rows().map(|row| Scaled {
            state: Self::new([(row.secret, row.cards.to_vec())].into_iter()),
            scale: row.weight.clone().into(),
        })
    }
}

pub(crate) fn rearrange(from: &[Face], order: &[usize], to: &mut [Face]) {
    to.iter_mut().zip(order).for_each(|(card, &source)| *card = from[source]);
}

/// Takes what becomes of one row.
pub(crate) struct Outcomes<'a> {
    row: Row<'a>,
    cards: &'a mut Vec<Face>,
    builder: &'a mut Builder<Face>,
}

impl Outcomes<'_> {
    /// Adds the row as `change` leaves it, with this share of its weight.
    pub fn add(&mut self, share: u64, change: impl FnOnce(&mut [Face])) {
        self.row.cards.clone_into(self.cards);
        change(self.cards);
        let weight = if share == 1 { self.row.weight.clone() } else { self.row.weight * share };
        self.builder.push(self.row.secret, self.cards, weight);
    }
}

/// What a row is made of.
pub(super) trait RowCard: Copy + Ord + Hash {
    /// One secret's rows are sorted by this, and then by their cards. Long rows often begin alike,
    /// so a hash saves most of the comparing.
    fn sort_key(row: &[Self]) -> u32 {
        FxBuildHasher.hash_one(row) as u32
    }
}

impl RowCard for Cell {}

/// Rows of faces are shown to people, and so stay in dictionary order.
impl RowCard for Face {
    fn sort_key(_: &[Self]) -> u32 {
        0
    }
}

/// Makes a state of rows that come in any order. It is quickest if their secrets rise, since each
/// secret's rows are then sorted and joined as soon as they are all there.
pub(super) struct Builder<Card> {
    state: State<Card>,
    /// The first row that has yet to be sorted.
    unsorted: usize,
    /// Room for sorting, kept to save allocations: the rows, and each one's key and index.
    scratch: (State<Card>, Vec<(u64, usize)>),
}

impl<Card> Default for Builder<Card> {
    fn default() -> Self {
        Self { state: State::default(), unsorted: 0, scratch: Default::default() }
    }
}

impl<Card: RowCard> Builder<Card> {
    pub fn push(&mut self, secret: usize, cards: &[Card], weight: Weight) {
        if self.state.secrets.last().is_some_and(|&last| last as usize != secret) {
            self.sort_from(self.unsorted);
        }
        self.state.push(secret, cards, weight);
    }

    /// Sorts the rows from `first` on, and joins those that are equal.
    fn sort_from(&mut self, first: usize) {
        fn cards<Card>(state: &State<Card>, index: usize) -> &[Card] {
            &state.cards[index * state.width..][..state.width]
        }
        let Self { state, unsorted, scratch: (loose, order) } = self;
        order.clear();
        order.extend((first..state.len()).map(|index| {
            let key = Card::sort_key(cards(state, index));
            (u64::from(state.secrets[index]) << 32 | u64::from(key), index - first)
        }));
        let compare = |rows: &State<Card>, first: usize, a: &(u64, usize), b: &(u64, usize)| {
            a.0.cmp(&b.0).then_with(|| cards(rows, first + a.1).cmp(cards(rows, first + b.1)))
        };
        if !order.is_sorted_by(|a, b| compare(state, first, a, b).is_lt()) {
            loose.width = state.width;
            move_tail(&mut state.secrets, first, &mut loose.secrets);
            move_tail(&mut state.cards, first * state.width, &mut loose.cards);
            move_tail(&mut state.weights, first, &mut loose.weights);
            order.sort_unstable_by(|a, b| compare(loose, 0, a, b));
            for equal in order.chunk_by(|a, b| compare(loose, 0, a, b).is_eq()) {
                let Row { secret, cards, weight } = loose.row(equal[0].1);
                let mut sum = weight.clone();
                equal[1..].iter().for_each(|&(_, index)| sum += &loose.weights[index]);
                state.push(secret, cards, sum);
            }
        }
        *unsorted = state.len();
    }

    /// The state, and the factor that its weights have been divided by.
    pub fn finish(mut self) -> (State<Card>, Weight) {
        self.sort_from(self.unsorted);
        if !self.state.secrets.is_sorted() {
            self.sort_from(0);
        }
        let factor = self.state.reduce();
        (self.state, factor)
    }
}

/// Replaces the items of `to` by those of `from` from `first` on.
fn move_tail<T>(from: &mut Vec<T>, first: usize, to: &mut Vec<T>) {
    to.clear();
    if first == 0 { std::mem::swap(from, to) } else { to.extend(from.drain(first..)) }
}

impl From<State> for Scaled {
    fn from(state: State) -> Self {
        Self { state, scale: Exact::ONE }
    }
}

impl Scaled {
    /// The same, scaled against whatever a state with this `scale` was.
    pub fn times(self, scale: &Exact) -> Self {
        Self { scale: self.scale * scale, ..self }
    }

    /// The chance of having come this way, under each of some secrets.
    pub fn totals(&self, secrets: &[usize]) -> Vec<Exact> {
        let odds: FxHashMap<usize, Weight> = self.state.odds().into_iter().collect();
        secrets
            .iter()
            .map(|it| odds.get(it).map_or(Exact::ZERO, |weight| &self.scale * weight))
            .collect()
    }

    /// Each way that the first so many cards may lie, with its chance under each of some secrets.
    pub fn sequences(&self, cards: usize, secrets: &[usize]) -> Vec<(Vec<Face>, Vec<Figure>)> {
        let mut sequences: BTreeMap<&[Face], BTreeMap<usize, Weight>> = BTreeMap::new();
        for row in self.state.rows() {
            *sequences.entry(&row.cards[..cards]).or_default().entry(row.secret).or_default() +=
                row.weight;
        }
        let figures = |weights: BTreeMap<usize, Weight>| {
            let figure = |it: &usize| {
                weights.get(it).map_or(Figure::ZERO, |it| Figure::of(&(&self.scale * it)))
            };
            secrets.iter().map(figure).collect()
        };
        sequences.into_iter().map(|(cards, weights)| (cards.to_vec(), figures(weights))).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::protocol::file::{pair, written};

    fn listed(it: &Scaled) -> String {
        let row = |row: Row| format!("{} {} {}", row.secret, written(row.cards), row.weight);
        format!("{}; {}", it.state.rows().map(row).collect::<Vec<_>>().join(", "), it.scale)
    }

    #[test]
    fn the_example_of_this_module_holds() {
        let bit = State::new((0..2).map(|secret| (secret, pair(secret == 1).to_vec())));
        let swap = Shuffle::listed(vec![(vec![0, 1], Some("2/3")), (vec![1, 0], Some("1/3"))]);
        let shuffled = bit.shuffled(&swap.unwrap(), false);
        assert_eq!(listed(&shuffled), "0 CH 2, 0 HC 1, 1 CH 1, 1 HC 2; 1/3");
        let turned: Vec<_> = shuffled.state.turned(&[0]).iter().map(|it| listed(&it.1)).collect();
        assert_eq!(turned, ["0 CH 2, 1 CH 1; 1", "0 HC 1, 1 HC 2; 1"]);
    }

    #[test]
    fn rows_that_come_in_any_order_are_sorted_joined_and_reduced() {
        let mut builder = Builder::default();
        for (secret, bit, weight) in [(1, true, 2u8), (1, false, 4), (0, true, 2), (1, true, 4)] {
            builder.push(secret, &pair(bit), weight.into());
        }
        let (state, factor) = builder.finish();
        assert_eq!(listed(&Scaled { state, scale: factor.into() }), "0 HC 1, 1 CH 2, 1 HC 3; 2");
    }

    #[test]
    fn a_scramble_lists_piles_that_are_alike_once() {
        let row = State::new([(0, vec![Face::CLUB, Face::HEART, Face::CLUB])].into_iter());
        let scramble = Shuffle::scramble(&[vec![1], vec![2], vec![3]], 3).unwrap();
        assert_eq!(row.rows_after(&scramble), 3);
        assert_eq!(listed(&row.shuffled(&scramble, false)), "0 CCH 1, 0 CHC 1, 0 HCC 1; 1/3");
        assert_eq!(listed(&row.shuffled(&scramble, true)), "0 CCH 1, 0 CHC 4, 0 HCC 1; 1/6");
    }
}

//! The value of a blank: one face, or a pool that stands for all the orders of several cards.
//!
//! Suppose that a scramble has mixed three envelopes which differ only in holding 1R, 2G and 3B.
//! That would make six rows. One row does instead, with the pool {1R, 2G, 3B} in all three blanks:
//! the n blanks of a row that hold one pool of n cards hold those cards, in every order equally often.
//! When one of these blanks is turned, the row becomes three, such as 1R, {2G, 3B}, {2G, 3B}.

use crate::cards::Face;
use crate::table::Blank;
use crate::verify::meter::Stopped;

/// What one row holds for one blank: a face's code, or with the top bit a [`CardSet`].
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Value(u16);

const IS_POOL: u16 = 1 << 15;

impl From<Face> for Value {
    fn from(face: Face) -> Self {
        Self(face.code())
    }
}

impl Value {
    pub fn is_pool(self) -> bool {
        self.0 & IS_POOL != 0
    }

    /// For a value that is no pool.
    pub fn face(self) -> Face {
        assert!(!self.is_pool());
        Face::from_code(self.0)
    }
}

/// Some of the cards in [`Pools`], with a bit for each.
#[derive(Clone, Copy, PartialEq, Eq)]
struct CardSet(u16);

impl CardSet {
    const EMPTY: Self = Self(0);

    fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    fn overlaps(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// The set of just its first card.
    fn first(self) -> Self {
        Self(self.0 & self.0.wrapping_neg())
    }
}

/// The cards that may be pooled: those of the game, and never a helper card.
pub(super) struct Pools(Vec<Face>);

impl Pools {
    /// Cards are pooled only if they all differ, so that two pools of one row are never equal.
    pub fn of(mut cards: Vec<Face>) -> Self {
        cards.sort_unstable();
        let differ = cards.windows(2).all(|pair| pair[0] != pair[1]);
        Self(if differ && cards.len() <= IS_POOL.ilog2() as usize { cards } else { Vec::new() })
    }

    /// The cards that a value may be. It is empty for a helper card.
    fn set(&self, value: Value) -> CardSet {
        CardSet(match value.is_pool() {
            true => value.0 & !IS_POOL,
            false => self.0.iter().position(|&card| card == value.face()).map_or(0, |bit| 1 << bit),
        })
    }

    /// A pool of one card is that card's face.
    fn value(&self, CardSet(set): CardSet) -> Value {
        if set.is_power_of_two() {
            self.0[set.ilog2() as usize].into()
        } else {
            Value(set | IS_POOL)
        }
    }

    /// Pools the cards of envelopes that are about to be put in a uniform order, wherever they differ
    /// in nothing but their card of the game. A card that is already pooled with one elsewhere is left.
    pub fn merge(&self, envelopes: &mut [Vec<Value>]) {
        let first_card =
            |envelope: &Vec<Value>| envelope.iter().position(|&it| self.set(it) != CardSet::EMPTY);
        let Some(at) = envelopes.iter().filter_map(first_card).min() else { return };
        let compare_rest = |a: &Vec<Value>, b: &Vec<Value>| {
            (&a[..at], &a[at + 1..]).cmp(&(&b[..at], &b[at + 1..]))
        };
        envelopes.sort_unstable_by(compare_rest);
        for alike in envelopes.chunk_by_mut(|a, b| compare_rest(a, b).is_eq()) {
            let is_all_here = |value: &Value| {
                let here = alike.iter().filter(|envelope| envelope[at] == *value).count();
                here == self.set(*value).len()
            };
            let values = alike.iter().map(|envelope| envelope[at]).filter(is_all_here);
            let pool = values.fold(CardSet::EMPTY, |pool, value| pool.with(self.set(value)));
            for envelope in alike.iter_mut().filter(|it| self.set(it[at]).overlaps(pool)) {
                envelope[at] = self.value(pool);
            }
        }
    }

    /// Gives a real face to the pooled blank that `pick` names, in every possible way, and goes on
    /// until it names none. `emit` gets each row that comes out, and n if its chance is 1/n.
    pub fn expand(
        &self,
        row: &[Value],
        divisor: u64,
        pick: &impl Fn(&[Value]) -> Option<Blank>,
        emit: &mut impl FnMut(&[Value], u64) -> Result<(), Stopped>,
    ) -> Result<(), Stopped> {
        let Some(blank) = pick(row) else { return emit(row, divisor) };
        let pool = self.set(row[blank]);
        for card in (0..self.0.len()).map(|bit| CardSet(1 << bit)).filter(|it| it.overlaps(pool)) {
            let rest = self.value(pool.without(card));
            let mut drawn: Vec<Value> =
                row.iter().map(|&value| if value == row[blank] { rest } else { value }).collect();
            drawn[blank] = self.value(card);
            self.expand(&drawn, divisor * pool.len() as u64, pick, emit)?;
        }
        Ok(())
    }

    /// One of the ways in which a row's cards may lie.
    pub fn any_faces(&self, row: &[Value]) -> Vec<Face> {
        let mut used = CardSet::EMPTY;
        let face = |&value: &Value| {
            if !value.is_pool() {
                return value.face();
            }
            let card = self.set(value).without(used).first();
            used = used.with(card);
            self.value(card).face()
        };
        row.iter().map(face).collect()
    }
}

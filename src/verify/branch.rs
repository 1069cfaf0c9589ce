//! A node of the KWH tree: every table that may be lying there, given what has been seen.

use std::hash::BuildHasher;
use std::rc::Rc;

use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::Ratio;
use rustc_hash::FxBuildHasher;

use crate::cards::Face;
use crate::table::{Owner, Step};

pub(super) type Exact = Ratio<BigUint>;

pub(super) fn exact(number: u128) -> Exact {
    Exact::from(BigUint::from(number))
}

/// Pairs of a secret and a table, each with a whole-number weight.
///
/// The tables of one branch look alike from outside, so they pack to rows of one length.
#[derive(Default, PartialEq, Eq, Hash)]
pub(super) struct Rows {
    words: Vec<u16>,
    weights: Vec<u128>,
}

pub(super) struct Row<'a> {
    pub secret: usize,
    pub table: &'a [u16],
    pub weight: u128,
}

impl Rows {
    pub fn len(&self) -> usize {
        self.weights.len()
    }

    fn stride(&self) -> usize {
        self.words.len().checked_div(self.len()).unwrap_or(1)
    }

    pub fn iter(&self) -> impl Iterator<Item = Row<'_>> {
        let rows = self.words.chunks_exact(self.stride()).zip(&self.weights);
        rows.map(|(row, &weight)| Row { secret: row[0].into(), table: &row[1..], weight })
    }

    pub fn push(&mut self, secret: usize, table: &mut Owner, weight: u128) {
        self.words.push(secret as u16);
        table.door().pack(&mut self.words);
        self.weights.push(weight);
    }

    /// Merges equal rows, orders them, and divides the weights by their common factor, which it
    /// returns. Two sets of rows with the same odds are then equal.
    fn normalise(&mut self) -> u128 {
        let stride = self.stride();
        let row = |index: usize| &self.words[index * stride..][..stride];
        let mut order: Vec<(u64, usize)> =
            (0..self.len()).map(|index| (FxBuildHasher.hash_one(row(index)), index)).collect();
        order.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| row(a.1).cmp(row(b.1))));

        let mut merged = Self::default();
        merged.words.reserve_exact(self.words.len());
        for equal in order.chunk_by(|a, b| a.0 == b.0 && row(a.1) == row(b.1)) {
            merged.words.extend(row(equal[0].1));
            merged.weights.push(equal.iter().map(|&(_, index)| self.weights[index]).sum());
        }
        merged.words.shrink_to_fit();
        let mut factor = 0;
        for weight in &merged.weights {
            if factor != 1 && factor != *weight {
                factor = weight.gcd(&factor);
            }
        }
        if factor > 1 {
            merged.weights.iter_mut().for_each(|weight| *weight /= factor);
        }
        *self = merged;
        factor
    }

    /// Each secret's total weight.
    pub fn by_secret(&self, secrets: usize) -> Vec<u128> {
        let mut totals = vec![0; secrets];
        self.iter().for_each(|row| totals[row.secret] += row.weight);
        totals
    }
}

/// The last turn of a transcript, which links back to the earlier ones.
pub(super) struct Seen {
    pub step: Step,
    pub faces: Vec<Face>,
    /// Whether it changed the odds between the secrets.
    pub telling: bool,
    pub before: Option<Rc<Seen>>,
}

/// All the transcripts that leave an onlooker with the same odds on the same tables.
pub(super) struct Branch {
    pub rows: Rows,
    /// A row's weight times this is its probability, given its secret.
    pub scale: Exact,
    /// One of the transcripts, to quote in a counterexample.
    pub witness: Option<Rc<Seen>>,
}

/// Gathers branches, and merges those that nothing to come could tell apart.
#[derive(Default)]
pub(super) struct Merger(rustc_hash::FxHashMap<Rows, (usize, Exact, Option<Rc<Seen>>)>);

impl Merger {
    pub fn add(&mut self, Branch { mut rows, scale, witness }: Branch) {
        let scale = scale * exact(rows.normalise());
        let order = self.0.len();
        self.0.entry(rows).and_modify(|known| known.1 += &scale).or_insert((order, scale, witness));
    }

    /// In order of arrival, so that counterexamples do not depend on hashing.
    pub fn finish(self) -> Vec<Branch> {
        let mut merged: Vec<_> = self.0.into_iter().collect();
        merged.sort_unstable_by_key(|(_, (order, ..))| *order);
        merged
            .into_iter()
            .map(|(rows, (_, scale, witness))| Branch { rows, scale, witness })
            .collect()
    }
}

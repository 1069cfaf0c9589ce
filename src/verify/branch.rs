//! A node of the KWH tree: every table that may be lying there, given what has been seen.

use std::collections::hash_map::Entry;
use std::hash::{BuildHasher, Hash, Hasher};
use std::rc::Rc;

use dashu_int::ops::Gcd;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::exact::{Exact, Weight, fraction_bytes, heap_bytes};
use super::meter::{Meter, Reservation, Stopped};
use crate::cards::Face;
use crate::table::{Owner, Step};

/// What a branch takes besides its rows, in the lists and maps that it passes through.
const BRANCH_BYTES: usize = 640;

/// Pairs of a secret and a table, each with a whole-number weight.
///
/// The tables of one branch look alike from outside, so they pack to rows of one length.
pub(super) struct Rows {
    words: Vec<u16>,
    weights: Vec<Weight>,
    memory: Reservation,
}

pub(super) struct Row<'a> {
    pub secret: usize,
    pub table: &'a [u16],
    pub weight: &'a Weight,
}

impl PartialEq for Rows {
    fn eq(&self, other: &Self) -> bool {
        self.words == other.words && self.weights == other.weights
    }
}

impl Eq for Rows {}

impl Hash for Rows {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (&self.words, &self.weights).hash(state);
    }
}

impl Rows {
    pub fn new(meter: &Rc<Meter>) -> Self {
        Self {
            words: Vec::new(),
            weights: Vec::new(),
            memory: Reservation::new(meter, BRANCH_BYTES),
        }
    }

    pub fn len(&self) -> usize {
        self.weights.len()
    }

    fn stride(&self) -> usize {
        self.words.len().checked_div(self.len()).unwrap_or(1)
    }

    pub fn iter(&self) -> impl Iterator<Item = Row<'_>> {
        let rows = self.words.chunks_exact(self.stride()).zip(&self.weights);
        rows.map(|(row, weight)| Row { secret: row[0].into(), table: &row[1..], weight })
    }

    pub fn push(&mut self, secret: usize, table: &mut Owner, weight: Weight) {
        let before = self.words.len();
        self.words.push(secret as u16);
        table.peek().pack(&mut self.words);
        self.end_row(self.words.len() - before, weight);
    }

    pub fn push_words(&mut self, secret: usize, words: &[u16], weight: Weight) {
        self.words.push(secret as u16);
        self.words.extend(words);
        self.end_row(1 + words.len(), weight);
    }

    /// The one form that all rows with the same odds share, and what it has been divided by.
    pub fn in_lowest_terms(self) -> Result<(Self, Weight), Stopped> {
        let mut rows = self.merged()?;
        let factor = rows.reduce()?;
        Ok((rows, factor))
    }

    fn end_row(&mut self, words: usize, weight: Weight) {
        self.memory.grow(words * size_of::<u16>() + size_of::<Weight>() + heap_bytes(&weight));
        self.weights.push(weight);
    }

    /// Merges equal rows, and puts them in an order that depends only on what they hold.
    fn merged(self) -> Result<Self, Stopped> {
        let (stride, meter) = (self.stride(), &self.memory.meter);
        let row = |index: usize| &self.words[index * stride..][..stride];
        let _order = Reservation::new(meter, self.len() * size_of::<(u64, usize)>());
        meter.check()?;
        let mut order: Vec<(u64, usize)> =
            (0..self.len()).map(|index| (FxBuildHasher.hash_one(row(index)), index)).collect();
        order.sort_unstable_by_key(|&(hash, _)| hash);

        let mut merged = Self::new(meter);
        merged.words.reserve_exact(self.words.len());
        merged.weights.reserve_exact(self.len());
        for alike in order.chunk_by_mut(|a, b| a.0 == b.0) {
            meter.check()?;
            alike.sort_unstable_by_key(|&(_, index)| row(index));
            for equal in alike.chunk_by(|a, b| row(a.1) == row(b.1)) {
                let mut weight = self.weights[equal[0].1].clone();
                equal[1..].iter().for_each(|&(_, index)| weight += &self.weights[index]);
                merged.words.extend(row(equal[0].1));
                merged.end_row(stride, weight);
            }
        }
        merged.words.shrink_to_fit();
        merged.weights.shrink_to_fit();
        Ok(merged)
    }

    /// Divides the weights by their common factor, which it returns. Two sets of merged rows with
    /// the same odds are then equal.
    fn reduce(&mut self) -> Result<Weight, Stopped> {
        let mut factor = Weight::ZERO;
        for weight in &self.weights {
            self.memory.meter.check()?;
            if factor != *weight {
                factor = weight.gcd(&factor);
            }
            if factor.is_one() {
                return Ok(factor);
            }
        }
        for weight in &mut self.weights {
            self.memory.meter.check()?;
            *weight /= &factor;
        }
        Ok(factor)
    }

    /// Each secret's total weight.
    pub fn by_secret(&self, secrets: usize) -> Vec<Weight> {
        let mut totals = vec![Weight::ZERO; secrets];
        self.iter().for_each(|row| totals[row.secret] += row.weight);
        totals
    }
}

/// The last turn of a transcript, which links back to the earlier ones.
pub(super) struct SeenTurn {
    pub step: Step,
    pub faces: Vec<Face>,
    /// Whether it changed the odds between the secrets.
    pub changed_odds: bool,
    pub before: Option<Rc<SeenTurn>>,
    _memory: Reservation,
}

/// All the transcripts that leave an onlooker with the same odds on the same tables.
pub(super) struct Branch {
    pub rows: Rows,
    /// A row's weight times this is its probability, given its secret.
    pub scale: Exact,
    /// One of the transcripts, to quote in a counterexample.
    pub transcript: Option<Rc<SeenTurn>>,
}

impl SeenTurn {
    pub fn new(
        step: Step,
        faces: Vec<Face>,
        changed_odds: bool,
        before: Option<Rc<Self>>,
        meter: &Rc<Meter>,
    ) -> Rc<Self> {
        let _memory = Reservation::new(meter, 2 * size_of::<Self>() + size_of_val(&faces[..]));
        Rc::new(Self { step, faces, changed_odds, before, _memory })
    }
}

impl Branch {
    pub fn in_lowest_terms(self) -> Result<Self, Stopped> {
        let (rows, factor) = self.rows.in_lowest_terms()?;
        Ok(Self { rows, scale: self.scale * factor, transcript: self.transcript })
    }
}

/// Gathers branches, and merges those that nothing to come could tell apart.
#[derive(Default)]
pub(super) struct Merger(FxHashMap<Rows, (usize, Exact, Option<Rc<SeenTurn>>)>);

impl Merger {
    pub fn add(&mut self, branch: Branch) -> Result<(), Stopped> {
        let Branch { mut rows, scale, transcript } = branch.in_lowest_terms()?;
        rows.memory.grow(fraction_bytes(&scale));
        let order = self.0.len();
        match self.0.entry(rows) {
            Entry::Occupied(known) => known.into_mut().1 += scale,
            Entry::Vacant(place) => drop(place.insert((order, scale, transcript))),
        }
        Ok(())
    }

    /// In order of arrival, so that counterexamples do not depend on hashing.
    pub fn finish(self) -> Vec<Branch> {
        let mut merged: Vec<_> = self.0.into_iter().collect();
        merged.sort_unstable_by_key(|(_, (order, ..))| *order);
        merged
            .into_iter()
            .map(|(rows, (_, scale, transcript))| Branch { rows, scale, transcript })
            .collect()
    }
}

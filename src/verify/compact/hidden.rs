//! What the blanks of a sketch may be under each secret. Many branches share one of these.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, Hash, Hasher};
use std::rc::Rc;

use dashu_int::ops::Gcd;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::pools::Pools;
use crate::cards::Face;
use crate::verify::branch::Rows;
use crate::verify::exact::{Exact, Weight, fraction, least_common_multiple};
use crate::verify::meter::{Meter, Reservation, Stopped};

/// The blanks in each envelope of a scramble.
pub(super) type Envelopes = Vec<Vec<usize>>;

pub(super) struct HiddenRows {
    /// Each has a value for every blank.
    pub rows: Rows,
    /// A fair scramble that has been made, but not yet worked into the rows.
    pub pending_scramble: Envelopes,
    /// The odds between the secrets, in lowest terms, less the secrets that are ruled out.
    pub odds: Vec<(usize, Weight)>,
    /// One way that the blanks may lie, to run steps on.
    pub sample: Vec<Face>,
    hash: u64,
    _memory: Reservation,
}

impl PartialEq for HiddenRows {
    fn eq(&self, other: &Self) -> bool {
        self.rows == other.rows && self.pending_scramble == other.pending_scramble
    }
}

impl Eq for HiddenRows {}

impl Hash for HiddenRows {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash);
    }
}

/// What was put in is these rows times the factor.
pub(super) type Scaled = (Rc<HiddenRows>, Exact);

/// Rows being gathered, by what their weights are still to be divided by.
pub(super) struct HiddenRowsBuilder {
    meter: Rc<Meter>,
    parts: BTreeMap<u64, Rows>,
}

impl HiddenRowsBuilder {
    pub fn new(meter: &Rc<Meter>) -> Self {
        Self { meter: Rc::clone(meter), parts: BTreeMap::new() }
    }

    pub fn push(
        &mut self,
        secret: usize,
        row: &[u16],
        weight: Weight,
        ways: u64,
    ) -> Result<(), Stopped> {
        let rows = self.parts.entry(ways).or_insert_with(|| Rows::new(&self.meter));
        rows.push_words(secret, row, weight);
        self.meter.work(1)
    }

    /// The merged rows, and what to multiply them by.
    pub fn finish(mut self) -> Result<(Rows, Exact), Stopped> {
        self.meter.hold(self.parts.values().map(|rows| rows.len() as u64).sum())?;
        let whole = least_common_multiple(self.parts.keys().map(|&ways| Weight::from(ways)));
        let only = (self.parts.len() == 1).then(|| self.parts.pop_first()).flatten();
        let mut all = only.map_or_else(|| Rows::new(&self.meter), |(_, rows)| rows);
        for (ways, rows) in self.parts {
            let share = &whole / Weight::from(ways);
            rows.iter().for_each(|row| all.push_words(row.secret, row.table, row.weight * &share));
        }
        let (rows, factor) = all.in_lowest_terms()?;
        Ok((rows, fraction(factor, whole)))
    }
}

/// Makes the `HiddenRows`s of one step, and hands out the same one for equal rows.
pub(super) struct Interner<'a> {
    pub meter: &'a Rc<Meter>,
    pub pools: &'a Pools,
    made: FxHashSet<Rc<HiddenRows>>,
}

impl<'a> Interner<'a> {
    pub fn new(meter: &'a Rc<Meter>, pools: &'a Pools) -> Self {
        Self { meter, pools, made: FxHashSet::default() }
    }

    pub fn intern(
        &mut self,
        builder: HiddenRowsBuilder,
        pending_scramble: Envelopes,
    ) -> Result<Scaled, Stopped> {
        let (rows, factor) = builder.finish()?;
        let mut totals: BTreeMap<usize, Weight> = BTreeMap::new();
        rows.iter().for_each(|row| *totals.entry(row.secret).or_default() += row.weight);
        let common = totals.values().fold(Weight::ZERO, |common, total| total.gcd(&common));
        let odds: Vec<_> = totals.into_iter().map(|(secret, it)| (secret, it / &common)).collect();
        let hidden = Rc::new(HiddenRows {
            hash: FxBuildHasher.hash_one((&rows, &pending_scramble)),
            sample: rows.iter().take(1).flat_map(|row| self.pools.any_faces(row.table)).collect(),
            _memory: Reservation::new(self.meter, size_of_val(&odds[..])),
            rows,
            pending_scramble,
            odds,
        });
        if let Some(same) = self.made.get(&hidden) {
            return Ok((Rc::clone(same), factor));
        }
        self.made.insert(Rc::clone(&hidden));
        Ok((hidden, factor))
    }
}

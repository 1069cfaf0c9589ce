//! The hidden half of a state: what its blanks may be under each secret. Many states share one.

use std::hash::{BuildHasher, Hash, Hasher};
use std::rc::Rc;

use dashu_int::ops::Gcd;
use rustc_hash::{FxBuildHasher, FxHashSet};

use super::pools::{Pools, Value};
use crate::cards::Face;
use crate::table::Blank;
use crate::verify::branch::{Metered, MeteredBuilder};
use crate::verify::exact::{Exact, Weight, fraction, least_common_multiple};
use crate::verify::kwh::Row;
use crate::verify::kwh::RowCard;
use crate::verify::meter::{Meter, Reservation, Stopped};

/// The blanks in each envelope of a scramble.
pub(super) type Envelopes = Vec<Vec<Blank>>;

pub(super) struct HiddenRows {
    /// A KWH state whose rows have a value for every blank.
    state: Metered<Value>,
    /// Envelopes that have been scrambled fairly, while the rows still list them in their old order.
    /// Empty if there are none.
    pub pending_scramble: Envelopes,
    /// The odds between the secrets that are still possible, in lowest terms.
    pub odds: Vec<(usize, Weight)>,
    /// One set of faces that the blanks may have, to run steps with.
    pub sample: Vec<Face>,
    hash: u64,
    _memory: Reservation,
}

impl HiddenRows {
    pub fn rows(&self) -> impl Iterator<Item = Row<'_, Value>> {
        self.state.rows()
    }

    pub fn blanks(&self) -> usize {
        self.sample.len()
    }
}

impl PartialEq for HiddenRows {
    fn eq(&self, other: &Self) -> bool {
        self.state == other.state && self.pending_scramble == other.pending_scramble
    }
}

impl Eq for HiddenRows {}

impl Hash for HiddenRows {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.hash);
    }
}

/// Rows in lowest terms, and the factor that gives back the weights that they were made from.
pub(super) type ScaledRows = (Rc<HiddenRows>, Exact);

impl RowCard for Value {}

/// Collects rows whose weights are fractions, and brings them to whole numbers at the end.
pub(super) struct FractionalRows<Card> {
    meter: Rc<Meter>,
    /// By the divisor of their weights. There is seldom more than one.
    parts: Vec<(u64, MeteredBuilder<Card>)>,
}

impl<Card: RowCard> FractionalRows<Card> {
    pub fn new(meter: &Rc<Meter>) -> Self {
        Self { meter: Rc::clone(meter), parts: Vec::with_capacity(1) }
    }

    /// Adds a row whose true weight is `weight` / `divisor`.
    pub fn push(
        &mut self,
        secret: usize,
        row: &[Card],
        weight: Weight,
        divisor: u64,
    ) -> Result<(), Stopped> {
        let part = self.parts.iter().position(|part| part.0 == divisor).unwrap_or_else(|| {
            self.parts.push((divisor, MeteredBuilder::new(&self.meter)));
            self.parts.len() - 1
        });
        self.parts[part].1.push(secret, row, weight);
        self.meter.work(1)
    }

    /// The rows in lowest terms, and the factor that gives their true weights.
    pub fn finish(mut self) -> Result<(Metered<Card>, Exact), Stopped> {
        self.meter.hold(self.parts.iter().map(|(_, rows)| rows.pushed).sum())?;
        let whole = least_common_multiple(self.parts.iter().map(|part| Weight::from(part.0)));
        let only = (self.parts.len() == 1).then(|| self.parts.pop()).flatten();
        let mut all = only.map_or_else(|| MeteredBuilder::new(&self.meter), |(_, rows)| rows);
        for (divisor, rows) in self.parts {
            let (part, factor) = rows.finish()?;
            let share = &whole / divisor * factor;
            part.rows().for_each(|row| all.push(row.secret, row.cards, row.weight * &share));
        }
        let (state, factor) = all.finish()?;
        Ok((state, fraction(factor, whole)))
    }
}

/// Makes the [`HiddenRows`] of one step, and hands out the same `Rc` for equal ones.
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
        rows: FractionalRows<Value>,
        pending_scramble: Envelopes,
    ) -> Result<ScaledRows, Stopped> {
        let (state, factor) = rows.finish()?;
        let mut odds = state.odds();
        let common = odds.iter().fold(Weight::ZERO, |common, (_, total)| total.gcd(&common));
        odds.iter_mut().for_each(|(_, total)| *total /= &common);
        odds.shrink_to_fit();
        let sample = state.rows().next().map(|row| self.pools.any_faces(row.cards));
        let hidden = Rc::new(HiddenRows {
            hash: FxBuildHasher.hash_one((&state, &pending_scramble)),
            sample: sample.unwrap_or_default(),
            _memory: Reservation::new(self.meter, size_of_val(&odds[..])),
            state,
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

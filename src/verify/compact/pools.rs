//! Cards of the game whose order is uniform, kept as one value in place of all their orders.
//!
//! A value is a face's code, or a set of the game's cards. The n blanks of a row that hold one set
//! of n cards hold those cards, in every order with the same chance.

use crate::cards::Face;
use crate::verify::meter::Stopped;

const POOL: u16 = 1 << 15;

/// The cards that may be pooled. A set has a bit for each.
pub(super) struct Pools(Vec<Face>);

pub(super) fn is_pool(value: u16) -> bool {
    value & POOL != 0
}

impl Pools {
    /// Only cards that all differ are pooled, so that no two pools of a row are one set.
    pub fn of(mut cards: Vec<Face>) -> Self {
        cards.sort_unstable();
        let differ = cards.windows(2).all(|pair| pair[0] != pair[1]);
        Self(if differ && cards.len() <= POOL.ilog2() as usize { cards } else { Vec::new() })
    }

    /// The cards that a value may be. It is empty for a helper card.
    fn set(&self, value: u16) -> u16 {
        match is_pool(value) {
            true => value & !POOL,
            false => self.0.iter().position(|card| card.code() == value).map_or(0, |bit| 1 << bit),
        }
    }

    fn value(&self, set: u16) -> u16 {
        if set.is_power_of_two() { self.0[set.ilog2() as usize].code() } else { set | POOL }
    }

    /// The envelopes are about to be put in a uniform order. So those that differ only in a card
    /// of the game may pool these cards, unless one is in a pool with a card elsewhere.
    pub fn merge(&self, envelopes: &mut [Vec<u16>]) {
        let first_card = |envelope: &Vec<u16>| envelope.iter().position(|&it| self.set(it) != 0);
        let Some(at) = envelopes.iter().filter_map(first_card).min() else { return };
        let rest =
            |a: &Vec<u16>, b: &Vec<u16>| (&a[..at], &a[at + 1..]).cmp(&(&b[..at], &b[at + 1..]));
        envelopes.sort_unstable_by(rest);
        for alike in envelopes.chunk_by_mut(|a, b| rest(a, b).is_eq()) {
            let is_whole = |value: &u16| {
                let here = alike.iter().filter(|envelope| envelope[at] == *value).count();
                here == self.set(*value).count_ones() as usize
            };
            let whole = alike.iter().map(|envelope| envelope[at]).filter(is_whole);
            let union = whole.fold(0, |union, value| union | self.set(value));
            for envelope in alike.iter_mut().filter(|it| self.set(it[at]) & union != 0) {
                envelope[at] = self.value(union);
            }
        }
    }

    /// Calls back with each way to take a card out of its pool at every blank that `pick` names in
    /// turn, and with one over that way's chance.
    pub fn draw_out(
        &self,
        row: &[u16],
        ways: u64,
        pick: &impl Fn(&[u16]) -> Option<usize>,
        emit: &mut impl FnMut(&[u16], u64) -> Result<(), Stopped>,
    ) -> Result<(), Stopped> {
        let Some(blank) = pick(row) else { return emit(row, ways) };
        let set = self.set(row[blank]);
        for card in (0..self.0.len()).map(|bit| 1 << bit).filter(|card| set & card != 0) {
            let rest =
                |&value: &u16| if value == row[blank] { self.value(set & !card) } else { value };
            let mut drawn: Vec<u16> = row.iter().map(rest).collect();
            drawn[blank] = self.value(card);
            self.draw_out(&drawn, ways * u64::from(set.count_ones()), pick, emit)?;
        }
        Ok(())
    }

    /// One of the ways that a row's cards may lie.
    pub fn any_faces(&self, row: &[u16]) -> Vec<Face> {
        let mut used = 0;
        let face = |&value: &u16| match is_pool(value) {
            false => Face::from_code(value),
            true => {
                let bit = (self.set(value) & !used).trailing_zeros();
                used |= 1 << bit;
                self.0[bit as usize]
            }
        };
        row.iter().map(face).collect()
    }
}

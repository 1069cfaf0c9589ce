//! What an onlooker with perfect memory and reasoning believes after each step of one particular
//! run.

use std::collections::BTreeMap;

use super::branch::Branch;
use super::exact::{Figure, Weight};
use super::meter::{Reservation, Stopped};
use super::odds::Odds;
use crate::cards::Face;
use crate::table::{Owner, Sight, Zone};

/// About what a sequence takes, besides its chances.
const SEQUENCE_BYTES: usize = 200;

#[derive(Clone, Debug, Default)]
pub(crate) struct Belief {
    /// The secrets that the lists below are of, where that is not all of them.
    pub inputs: Vec<usize>,
    /// The probability of each secret, all having been equally likely at the start.
    pub secrets: Vec<f64>,
    /// The KWH state: each sequence that may be on the bench, with each secret's probability of
    /// getting this far with it. Scaled to sum to 1, they would hide a leak. Empty unless the
    /// protocol is a small one.
    pub sequences: Vec<(Vec<Face>, Vec<Figure>)>,
    /// What those probabilities add up to, for each secret.
    pub totals: Vec<Figure>,
    /// Where the output is random and face down: each that may come, and its probability.
    pub outputs: Vec<(String, f64)>,
}

impl Belief {
    /// The secret that has this place in its lists.
    pub fn input(&self, place: usize) -> usize {
        self.inputs.get(place).copied().unwrap_or(place)
    }
}

pub(super) struct Spectator<'a> {
    /// The faces that each frame of the run turned up.
    turned: &'a [Vec<Face>],
    lists_sequences: bool,
    any_order: bool,
    pub beliefs: Vec<Belief>,
    memory: Reservation,
}

impl<'a> Spectator<'a> {
    pub fn new(turned: &'a [Vec<Face>], lists_sequences: bool, memory: Reservation) -> Self {
        Self { turned, memory, lists_sequences, any_order: false, beliefs: Vec::new() }
    }

    /// Whether the step under way turned up these faces in the run being watched.
    pub fn saw(&self, faces: &[Face]) -> bool {
        let mut seen = self.turned.get(self.beliefs.len()).cloned();
        if self.any_order {
            seen.iter_mut().for_each(|seen| seen.sort_unstable());
        }
        seen.is_some_and(|seen| seen == faces)
    }

    /// The next step turns a heap, of which only the sorted order is followed. So what was seen is
    /// sorted too.
    pub fn ignore_next_order(&mut self) {
        self.any_order = true;
    }

    /// Adds the belief after a step, from the one branch that agrees with all that was seen.
    pub fn think(
        &mut self,
        branch: Option<&Branch>,
        secrets: usize,
        scratch: &mut Owner,
    ) -> Result<(), Stopped> {
        self.any_order = false;
        let Some(Branch { tables, scale, .. }) = branch else {
            self.beliefs.push(Belief::default());
            return Ok(());
        };
        let odds = Odds::new(tables.by_secret(secrets));
        let mut sequences: BTreeMap<Vec<Face>, Vec<(usize, &Weight)>> = BTreeMap::new();
        for row in tables.rows().filter(|_| self.lists_sequences) {
            self.memory.meter.check()?;
            scratch.peek().unpack(row.cards);
            let mut cards = scratch.peek().sights(Zone::Bench);
            cards.extend(
                scratch.peek().sights(Zone::Chosen).into_iter().filter(|it| it.face().is_none()),
            );
            let faces = cards.into_iter().filter_map(Sight::xray_face).collect();
            sequences.entry(faces).or_default().push((row.secret, row.weight));
        }
        self.memory.grow(sequences.len() * (SEQUENCE_BYTES + secrets * size_of::<Figure>()));

        let totals = odds.weights.iter().filter(|_| self.lists_sequences);
        let totals = totals.map(|weight| Figure::of(&(scale * weight))).collect();
        let mut belief =
            Belief { secrets: odds.probabilities().collect(), totals, ..Belief::default() };
        self.memory.grow(belief.totals.len() * size_of::<Figure>());
        for (faces, mut rows) in sequences {
            self.memory.meter.check()?;
            rows.sort_unstable_by_key(|&(secret, _)| secret);
            let mut chances = vec![Figure::ZERO; secrets];
            for rows in rows.chunk_by(|a, b| a.0 == b.0) {
                let weight: Weight = rows.iter().map(|&(_, weight)| weight).sum();
                chances[rows[0].0] = Figure::of(&(scale * weight));
            }
            belief.sequences.push((faces, chances));
        }
        self.beliefs.push(belief);
        Ok(())
    }
}

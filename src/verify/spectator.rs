//! What a perfect onlooker believes after each step of one particular run.

use std::collections::BTreeMap;

use num_rational::Ratio;

use super::branch::Branch;
use crate::cards::Face;
use crate::table::{Frame, Owner, Sight, Zone};

#[derive(Clone, Debug, Default)]
pub(crate) struct Belief {
    /// The probability of each secret, all having been equally likely at the start.
    pub secrets: Vec<f64>,
    /// The KWH state: each sequence that may be on the bench, with its probability under each
    /// secret. Empty unless the protocol is a small one.
    pub sequences: Vec<(Vec<Face>, Vec<Ratio<u128>>)>,
}

pub(super) struct Spectator<'a> {
    frames: &'a [Frame],
    lists_sequences: bool,
    any_order: bool,
    pub beliefs: Vec<Belief>,
}

impl<'a> Spectator<'a> {
    pub fn new(frames: &'a [Frame], lists_sequences: bool) -> Self {
        Self { frames, lists_sequences, any_order: false, beliefs: Vec::new() }
    }

    /// Whether the step under way turned up these faces in the run being watched.
    pub fn saw(&self, faces: &[Face]) -> bool {
        let mut seen = self.frames.get(self.beliefs.len()).map(|frame| frame.turned.clone());
        if self.any_order {
            seen.iter_mut().for_each(|seen| seen.sort_unstable());
        }
        seen.is_some_and(|seen| seen == faces)
    }

    pub fn ignore_next_order(&mut self) {
        self.any_order = true;
    }

    pub fn think(&mut self, branch: Option<&Branch>, secrets: usize, scratch: &mut Owner) {
        self.any_order = false;
        let Some(Branch { rows, .. }) = branch else { return self.beliefs.push(Belief::default()) };
        let totals = rows.by_secret(secrets);
        let mut sequences: BTreeMap<Vec<Face>, Vec<Ratio<u128>>> = BTreeMap::new();
        for row in rows.iter().filter(|_| self.lists_sequences) {
            scratch.door().unpack(row.table);
            let mut cards = scratch.door().sights(Zone::Bench);
            cards.extend(
                scratch.door().sights(Zone::Chosen).into_iter().filter(|it| it.face().is_none()),
            );
            let chances = sequences
                .entry(cards.into_iter().filter_map(Sight::xray_face).collect())
                .or_insert_with(|| vec![Ratio::from(0); secrets]);
            chances[row.secret] += Ratio::new(row.weight, totals[row.secret]);
        }
        let whole: u128 = totals.iter().sum();
        self.beliefs.push(Belief {
            secrets: totals.iter().map(|&weight| weight as f64 / whole as f64).collect(),
            sequences: sequences.into_iter().collect(),
        });
    }
}

//! The KWH state at one point of a draft. It shows the way; the verdict is the verifier's.

use std::collections::BTreeMap;

use dashu_ratio::RBig;

use crate::cards::Face;
use crate::learn::row::reordered;
use crate::learn::{Lying, Move, Row};
use crate::protocol::file::{ProtocolFile, written};
use crate::table::Sight;
use crate::verify::Figure;

#[derive(Clone)]
pub(crate) struct State {
    pub row: Row,
    /// For each sequence and input, the chance of coming this way with that sequence on the table.
    chances: BTreeMap<Vec<Face>, Vec<RBig>>,
    inputs: usize,
}

impl State {
    pub(super) fn opening(file: &ProtocolFile) -> Self {
        let (inputs, mut chances) = (file.inputs.settings(), BTreeMap::new());
        for input in 0..inputs {
            let sequence = chances.entry(file.sequence(input));
            sequence.or_insert_with(|| vec![RBig::ZERO; inputs])[input] = RBig::ONE;
        }
        let lying = file.brackets(None).into_iter().flat_map(|(cards, label)| {
            cards.map(move |_| Lying { sight: Sight::Back, label: label.replace(' ', "") })
        });
        Self { row: Row(lying.collect()), chances, inputs }
    }

    pub(super) fn after(&self, it: &Move) -> Result<Self, String> {
        let orders = it.orders(self.row.0.len())?;
        let mut next = BTreeMap::new();
        for (faces, chances) in &self.chances {
            let shares: Vec<RBig> =
                chances.iter().map(|it| it / RBig::from(orders.len())).collect();
            for order in &orders {
                let sums = next.entry(reordered(faces, order));
                let sums = sums.or_insert_with(|| vec![RBig::ZERO; self.inputs]);
                sums.iter_mut().zip(&shares).for_each(|(sum, share)| *sum += share);
            }
        }
        Ok(Self { row: self.row.after(it, &orders[0]), chances: next, inputs: self.inputs })
    }

    /// What turning these cards can show, such as "CH", and the state that each sight leaves.
    pub fn cases(&self, cards: &[usize]) -> BTreeMap<String, Self> {
        let mut cases = BTreeMap::new();
        for (faces, chances) in &self.chances {
            let shown: Vec<Face> = cards.iter().map(|card| faces[card - 1]).collect();
            let case = cases.entry(written(&shown)).or_insert_with(|| Self {
                row: self.row.showing(cards, &shown),
                chances: BTreeMap::new(),
                inputs: self.inputs,
            });
            case.chances.insert(faces.clone(), chances.clone());
        }
        cases
    }

    pub fn sequences(&self) -> Vec<(Vec<Face>, Vec<Figure>)> {
        let figures = |chances: &[RBig]| chances.iter().map(Figure::of).collect();
        self.chances.iter().map(|(faces, chances)| (faces.clone(), figures(chances))).collect()
    }

    fn total(&self, input: usize) -> RBig {
        self.chances.values().fold(RBig::ZERO, |sum, chances| sum + &chances[input])
    }

    /// Each input's chance of coming this way.
    pub fn totals(&self) -> Vec<Figure> {
        (0..self.inputs).map(|input| Figure::of(&self.total(input))).collect()
    }

    /// One of the sequences that this input can have left.
    pub(super) fn sequence_for(&self, input: usize) -> Option<&[Face]> {
        self.chances.iter().find(|it| !it.1[input].is_zero()).map(|it| it.0.as_slice())
    }

    /// Two inputs that should look `alike`, of which the first is likelier to come this way.
    pub(super) fn told_apart(&self, alike: impl Fn(usize, usize) -> bool) -> Option<[usize; 2]> {
        let totals: Vec<RBig> = (0..self.inputs).map(|input| self.total(input)).collect();
        let mut pairs = (0..self.inputs).flat_map(|a| (0..self.inputs).map(move |b| [a, b]));
        pairs.find(|&[a, b]| totals[a] > totals[b] && alike(a, b))
    }
}

//! One point of a draft: the row as it is seen, and the KWH state behind it.

use std::collections::BTreeMap;
use std::rc::Rc;

use crate::cards::Face;
use crate::learn::moves::Step;
use crate::learn::{Lying, Move, Row};
use crate::protocol::file::{ProtocolFile, written};
use crate::table::Sight;
use crate::verify::Figure;
use crate::verify::kwh::{self, Scaled};

#[derive(Clone)]
pub(crate) struct State {
    pub row: Row,
    chances: Scaled,
    inputs: Rc<[usize]>,
}

impl State {
    pub(super) fn opening(file: &ProtocolFile) -> Self {
        let inputs: Rc<[usize]> = (0..file.inputs.settings()).collect();
        let chances = kwh::State::new(inputs.iter().map(|&input| (input, file.sequence(input))));
        let lying = file.brackets(None).into_iter().flat_map(|(cards, label)| {
            cards.map(move |_| Lying { sight: Sight::Back, label: label.replace(' ', "") })
        });
        Self { row: Row(lying.collect()), chances: chances.into(), inputs }
    }

    pub(super) fn after(&self, it: &Move) -> Result<Self, String> {
        let (row, chances) = match it.step(self.row.0.len())? {
            Step::Rearrange(order) => {
                (self.row.after(it, &order), self.chances.state.rearranged(&order))
            }
            Step::Shuffle(shuffle) => {
                (self.row.after(it, &[]), self.chances.state.shuffled(&shuffle, false))
            }
        };
        Ok(Self {
            row,
            chances: chances.times(&self.chances.scale),
            inputs: Rc::clone(&self.inputs),
        })
    }

    /// What turning these cards can show, such as "CH", and the state that each sight leaves.
    pub fn cases(&self, cards: &[usize]) -> BTreeMap<String, Self> {
        let places: Vec<usize> = cards.iter().map(|card| card - 1).collect();
        let case = |(shown, chances): (Vec<Face>, Scaled)| {
            let (row, chances) =
                (self.row.showing(cards, &shown), chances.times(&self.chances.scale));
            (written(&shown), Self { row, chances, inputs: Rc::clone(&self.inputs) })
        };
        self.chances.state.turned(&places).into_iter().map(case).collect()
    }

    pub fn sequences(&self) -> Vec<(Vec<Face>, Vec<Figure>)> {
        self.chances.sequences(self.row.0.len(), &self.inputs)
    }

    /// Each input's chance of coming this way.
    pub fn totals(&self) -> Vec<Figure> {
        self.chances.totals(&self.inputs).iter().map(Figure::of).collect()
    }

    /// The inputs that can come this way.
    pub(super) fn inputs(&self) -> Vec<usize> {
        self.chances.state.odds().into_iter().map(|(input, _)| input).collect()
    }

    /// One of the sequences that this input can have left.
    pub(super) fn sequence_for(&self, input: usize) -> Option<&[Face]> {
        self.chances.state.rows().find(|row| row.secret == input).map(|row| row.cards)
    }

    /// Two inputs that should look `alike`, of which the first is likelier to come this way.
    pub(super) fn told_apart(&self, alike: impl Fn(usize, usize) -> bool) -> Option<[usize; 2]> {
        let totals = self.chances.totals(&self.inputs);
        let inputs = totals.len();
        let mut pairs = (0..inputs).flat_map(|a| (0..inputs).map(move |b| [a, b]));
        pairs.find(|&[a, b]| totals[a] > totals[b] && alike(a, b))
    }
}

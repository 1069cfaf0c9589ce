//! A protocol, the secrets that it may be run on, and how to run it.

use std::rc::Rc;
use std::sync::Arc;

use super::compact::Compact;
use super::exhaustive::Exhaustive;
use super::meter::{Budget, Meter};
use super::step_log::StepLog;
use crate::cards::{Face, labels};
use crate::protocol::file::ProtocolFile;
use crate::protocol::{
    CHOSEN, IfNone, Offers, Protocol, Selection, Wanted, and, cleanup, colour_draw, colour_token,
    empty_lot, lottery, select_move,
};
use crate::table::Zone::{Chosen, Lot, Spare};
use crate::table::{Chance, Holding, Owner, Run, Stack, Step, Tamper};
use crate::text::count;

/// The options of a selection, in one of the combinations that the games use.
#[derive(Clone, Copy, Debug)]
pub(crate) struct SelectionForm {
    pub protocol: Protocol,
    pub if_none: IfNone,
    pub show: bool,
}

impl SelectionForm {
    fn on(self, owners: &[Holding]) -> Selection<'_> {
        Selection { owners, protocol: self.protocol, if_none: self.if_none, show: self.show }
    }
}

/// What is run.
#[derive(Debug)]
pub(crate) enum Procedure {
    And,
    Lottery(IfNone),
    Select(SelectionForm, Wanted),
    /// Two selections face down, the first card waiting in the matrix as in Hearts' pass.
    Pass(SelectionForm, Wanted),
    ColourDraw,
    ColourToken,
    Moves(Offers),
    File(Arc<ProtocolFile>),
}

/// One of the possible inputs, which the protocol must keep hidden.
#[derive(Clone, Debug)]
pub(crate) struct Secret {
    pub label: String,
    pub hands: Vec<Vec<Face>>,
    /// A small protocol's inputs, or which of a lottery's cards are valid.
    pub bits: Vec<bool>,
}

impl Secret {
    pub fn deal(hands: Vec<Vec<Face>>) -> Self {
        let label = hands.iter().map(|hand| labels(hand)).collect::<Vec<_>>().join(" / ");
        Self { label, hands, bits: Vec::new() }
    }

    /// Every way to set some named bits, counting up.
    pub fn inputs(names: &[String]) -> Vec<Self> {
        let secret = |number: usize| {
            let bits: Vec<bool> =
                (0..names.len()).rev().map(|bit| number >> bit & 1 == 1).collect();
            let each =
                names.iter().zip(&bits).map(|(name, &bit)| format!("{name}={}", u8::from(bit)));
            Self { label: each.collect::<Vec<_>>().join(" "), hands: Vec::new(), bits }
        };
        (0..1 << names.len()).map(secret).collect()
    }
}

#[derive(Debug)]
pub(crate) struct Experiment {
    pub name: String,
    /// The instance in a few words, such as "hands 2/1/1, 2 valid".
    pub instance: String,
    pub procedure: Procedure,
    pub secrets: Vec<Secret>,
    /// Where each of a secret's hands lies. The first is the acting one.
    pub stacks: Vec<Stack>,
}

/// The code of a built-in protocol. The tests put faulty code in its place.
pub(super) trait BuiltIn {
    fn perform(&self, run: &mut impl Run);
}

impl BuiltIn for Experiment {
    fn perform(&self, run: &mut impl Run) {
        self.perform_built_in(run);
    }
}

/// Where a pass keeps its first card.
pub(super) const ASIDE: Stack = Stack::Aside(0);

impl Experiment {
    pub fn of_file(name: &str, file: ProtocolFile) -> Self {
        let secret = |setting: usize| Secret {
            label: file.inputs.label(setting),
            hands: Vec::new(),
            bits: file.inputs.values(setting).into_iter().map(|value| value != 0).collect(),
        };
        let secrets = (0..file.inputs.settings()).map(secret).collect();
        let instance = count(file.cards(), "card");
        let procedure = Procedure::File(file.into());
        Self { name: name.into(), instance, procedure, secrets, stacks: Vec::new() }
    }

    pub fn file(&self) -> Option<&Arc<ProtocolFile>> {
        if let Procedure::File(file) = &self.procedure { Some(file) } else { None }
    }

    /// A small protocol's secret in brief, such as "01".
    pub fn brief(&self, secret: usize) -> String {
        let bits = || self.secrets[secret].bits.iter().map(|&bit| if bit { '1' } else { '0' });
        self.file().map_or_else(|| bits().collect(), |file| file.inputs.brief(secret))
    }

    /// Whether all the cards fit in one short row.
    pub fn is_small(&self) -> bool {
        matches!(self.procedure, Procedure::And | Procedure::File(_))
    }

    /// The hands' sizes, which are public and the same under every secret.
    pub fn holdings(&self) -> Vec<Holding> {
        self.stacks.iter().copied().zip(self.secrets[0].hands.iter().map(Vec::len)).collect()
    }

    /// The table as it lies before a built-in protocol's first step.
    pub fn deal(&self, secret: usize) -> Owner {
        let Secret { hands, bits, .. } = &self.secrets[secret];
        let mut owner = Owner::new(hands.len());
        self.stacks.iter().zip(hands).for_each(|(&stack, hand)| owner.add(stack, hand));
        owner.lend(&mut Vec::new(), |table| match &self.procedure {
            Procedure::And => {
                table.make_room(Chosen, 2, 2);
                (0..2).for_each(|input| table.lay_bit(Chosen.at(input, 0), bits[input]));
                table.turn_down(Chosen);
                table.make_room(Spare, 1, 2);
                table.lay_bit(Spare.at(0, 0), false);
            }
            Procedure::Lottery(_) => {
                table.spread(&self.holdings(), Lot, 3);
                bits.iter()
                    .enumerate()
                    .for_each(|(pile, &bit)| table.lay_bit(Lot.at(pile, 1), bit));
                table.turn_down(Lot);
            }
            _ => {}
        });
        owner
    }

    pub fn perform_built_in(&self, run: &mut impl Run) {
        let mut owners = self.holdings();
        match &self.procedure {
            Procedure::And => {
                and(run, Chosen.at(0, 0), Chosen.at(1, 0), Step::and(5).variant("collect"))
            }
            Procedure::Lottery(if_none) => {
                lottery(run, owners[0].1, *if_none);
                run.step(Step::lottery(7).variant("show"), |table| {
                    empty_lot(table, owners[0].0, true)
                });
                cleanup(run);
            }
            Procedure::Select(form, wanted) => form.on(&owners).run(run, wanted),
            Procedure::Pass(form, wanted) => {
                form.on(&owners).run(run, wanted);
                run.step(Step::RESULT, |table| table.put(CHOSEN, ASIDE));
                owners[0].1 -= 1;
                owners.push((ASIDE, 1));
                form.on(&owners).run(run, wanted);
            }
            Procedure::ColourDraw => colour_draw(run),
            Procedure::ColourToken => colour_token(run, &owners),
            Procedure::Moves(offers) => select_move(run, &owners, offers),
            Procedure::File(_) => {}
        }
    }

    pub(super) fn budget(&self) -> Budget {
        self.file().map_or(Budget::BUILT_IN, |file| Budget::of_file(file))
    }

    pub(super) fn exhaustive<'a>(
        &self,
        tamper: Option<&'a Tamper>,
        meter: Rc<Meter>,
    ) -> Exhaustive<'a> {
        let tables = (0..self.secrets.len()).map(|secret| self.deal(secret));
        let step_log = StepLog::new(self.sample_steps(), tamper);
        Exhaustive::new(tables, Owner::new(self.holdings().len()), step_log, meter)
    }

    pub(super) fn compact<'a>(&self, tamper: Option<&'a Tamper>, meter: Rc<Meter>) -> Compact<'a> {
        let tables = (0..self.secrets.len()).map(|secret| self.deal(secret));
        let (seats, cards) = (self.holdings().len(), self.secrets[0].hands.concat());
        Compact::new(tables, seats, cards, StepLog::new(self.sample_steps(), tamper), meter)
    }

    fn sample_steps(&self) -> Vec<Step> {
        let (mut owner, mut chance) = (self.deal(0), Chance::new(0));
        let mut run = owner.live(&mut chance).watched();
        self.perform_built_in(&mut run);
        run.into_frames().iter().map(|frame| frame.step).collect()
    }
}

//! `Use`: writes another protocol's steps into this one, so that nothing later need know of it.
//!
//! The cards that it takes stay where they lie, and its helpers get places to the right of the row.
//! Its steps are renumbered to those places, and each of its `Output`s becomes a `Return`.

use std::rc::Rc;

use super::formula::Name;
use super::loose::Loose;
use super::model::{Action, Instruction, ProtocolFile};
use super::notes::{self, Note};
use super::orders::{Order, positions};
use super::players;
use super::row::MOST_CARDS;
use super::steps::MOST_ORDERS;
use super::syntax;
use crate::cards::Face;
use crate::text::{FileError, count, list};

/// With those of the protocols that are used.
const MOST_STEPS_IN_ALL: usize = 10_000;

/// A `Use` that has been checked against the protocol that it names.
pub(super) struct Call {
    protocol: Rc<ProtocolFile>,
    /// For each place of that protocol, the one in this row, unless it is one of its own.
    taken: Vec<Option<usize>>,
    outputs: Vec<Vec<usize>>,
}

/// How many places a row of `laid` cards has, once outputs have been named to the right of it.
pub(super) fn width(laid: usize, uses: &[&syntax::Use]) -> usize {
    let outputs = uses.iter().flat_map(|it| it.outputs.lists_of_numbers().unwrap_or_default());
    let outputs: Vec<i64> = outputs.flatten().collect();
    (laid..MOST_CARDS).find(|&cards| !outputs.contains(&(cards as i64 + 1))).unwrap_or(MOST_CARDS)
}

/// Lists of positions of these sizes, which may also be written as one list.
fn lists(
    written: Option<&Loose>,
    sizes: &[usize],
    cards: usize,
    what: &str,
) -> Result<Vec<Vec<usize>>, String> {
    let lists = written
        .map_or(Some(Vec::new()), Loose::lists_of_numbers)
        .ok_or_else(|| syntax::right_form("Use"))?;
    let is_flat = written.is_some_and(|it| it.numbers().is_some());
    let all = lists.concat();
    if all.len() != sizes.iter().sum::<usize>()
        || !is_flat && !lists.iter().map(Vec::len).eq(sizes.iter().copied())
    {
        return Err(match list(sizes.iter().map(usize::to_string), "and") {
            none if none.is_empty() => format!("it has no {what}s; leave them out"),
            each => format!(
                "it has {}, on {each} cards; list the positions of each",
                count(sizes.len(), what)
            ),
        });
    }
    let mut all = if all.is_empty() { Vec::new() } else { positions(&all, cards)? }.into_iter();
    Ok(sizes.iter().map(|&size| all.by_ref().take(size).collect()).collect())
}

impl Call {
    pub fn new(
        written: &syntax::Use,
        protocol: Rc<ProtocolFile>,
        cards: usize,
    ) -> Result<Self, String> {
        let output = protocol
            .output_sizes()
            .ok_or("it leaves no cards; use a protocol that ends in Output")?;
        let mut own_places = vec![Vec::new(); protocol.inputs.all().len()];
        let mut first = 0;
        for group in &protocol.groups {
            let places = first..first + group.width;
            match group.inputs[..] {
                [] => {}
                [input] if group.is_negated => own_places[input].extend(places.rev()),
                [input] => own_places[input].extend(places),
                _ => {
                    return Err(format!(
                        "its card {:?} is laid from several inputs; use a protocol whose inputs have cards of their own",
                        group.label
                    ));
                }
            }
            first += group.width;
        }
        let reads_input = |step: &Instruction| matches!(&step.action, Action::Private { formula, .. } if formula.names().any(|it| matches!(it, Name::Input(_))));
        if protocol.steps.iter().any(reads_input) {
            return Err("it moves cards by an input that a player knows, but here its inputs are face-down cards; use one that only looks at them".into());
        }
        let sizes: Vec<usize> = own_places.iter().map(Vec::len).collect();
        let inputs = lists(written.inputs.as_ref(), &sizes, cards, "input")?;
        let mut taken = vec![None; protocol.places];
        own_places
            .concat()
            .into_iter()
            .zip(inputs.concat())
            .for_each(|(own, at)| taken[own] = Some(at));
        let outputs = lists(Some(&written.outputs), &output, cards, "output")?;
        match cards + taken.iter().filter(|it| it.is_none()).count() {
            ..=MOST_CARDS => Ok(Self { protocol, taken, outputs }),
            _ => Err(format!(
                "with its helpers, more than {MOST_CARDS} cards would lie on the table"
            )),
        }
    }

    /// Where each of the used protocol's places is, beside a row of so many.
    fn places(&self, cards: usize) -> Vec<usize> {
        let mut spare = cards..;
        self.taken.iter().filter_map(|place| place.or_else(|| spare.next())).collect()
    }

    fn helpers(&self, places: &[usize]) -> Vec<(usize, Face)> {
        let laid = self.protocol.sequence(0).into_iter().enumerate();
        laid.filter(|&(own, _)| self.taken[own].is_none())
            .map(|(own, face)| (places[own], face))
            .collect()
    }

    /// The `Return` that takes the place of the used protocol's `Output`. It clears all of that
    /// protocol's cards but those `kept`, and moves these to the places that the `Use` names.
    fn ending(&self, kept: &[usize], places: &[usize], width: usize) -> Action {
        let targets = self.outputs.concat();
        let mut cleared = [places, &targets].concat();
        cleared.retain(|at| !kept.contains(at));
        cleared.sort_unstable();
        cleared.dedup();
        let mut order: Order = (0..width).collect();
        targets.iter().zip(kept).for_each(|(&to, &from)| order[to] = from);
        // The order must be a permutation, so each place that an output leaves gets an empty one in
        // exchange.
        let (left, gaps) = (
            kept.iter().filter(|at| !targets.contains(at)),
            targets.iter().filter(|at| !kept.contains(at)),
        );
        left.zip(gaps).for_each(|(&to, &from)| order[to] = from);
        Action::Return { cleared, order, outputs: self.outputs.clone() }
    }
}

impl Action {
    /// The same on other cards, in a row of `width`: `places` has the new position of each old one.
    fn move_to(&mut self, places: &[usize], width: usize) {
        let each = |cards: &mut [usize]| cards.iter_mut().for_each(|at| *at = places[*at]);
        let reorder = |order: &mut Order| {
            let old = std::mem::replace(order, (0..width).collect());
            old.into_iter().enumerate().for_each(|(to, from)| order[places[to]] = places[from]);
        };
        match self {
            Self::Rearrange(order) | Self::Private { order, .. } => reorder(order),
            Self::Shuffle(shuffle) => shuffle.move_to(places),
            Self::Sort { piles, .. } | Self::Output(piles) => {
                piles.iter_mut().for_each(|it| each(it))
            }
            Self::Look { cards, .. } | Self::Turn { cards, .. } => each(cards),
            Self::Use { taken, helpers, .. } => {
                each(taken);
                helpers.iter_mut().for_each(|(at, _)| *at = places[*at]);
            }
            Self::Return { cleared, order, outputs } => {
                each(cleared);
                reorder(order);
                outputs.iter_mut().for_each(|it| each(it));
            }
            Self::Toss { .. }
            | Self::Choose(_)
            | Self::Label(_)
            | Self::Goto(_)
            | Self::Result(_) => {}
        }
    }
}

impl Instruction {
    fn relink(&mut self, new: impl Fn(usize) -> usize) {
        self.next = self.next.map(&new);
        self.branches_mut().into_iter().for_each(|start| *start = start.map(&new));
    }
}

impl ProtocolFile {
    /// `calls` has one for each `Use` among the steps, which must still be the file's own.
    pub(super) fn write_in(&mut self, calls: &[Call]) -> Result<(), FileError> {
        let (mut each, mut starts, mut orders) = (calls.iter(), vec![0], 0);
        for (index, step) in self.steps.iter().enumerate() {
            let call = matches!(step.action, Action::Use { .. }).then(|| each.next()).flatten();
            let inner = call.map_or(&[][..], |call| &call.protocol.steps);
            starts.push(starts[index] + 1 + inner.len());
            for step in inner.iter().chain([step]) {
                orders +=
                    if let Action::Shuffle(it) = &step.action { it.orders_listed() } else { 0 };
            }
            if starts[index + 1] > MOST_STEPS_IN_ALL || orders > MOST_ORDERS {
                let why = format!(
                    "with the protocols that it uses, a file may have at most {MOST_STEPS_IN_ALL} steps and {MOST_ORDERS} listed orders"
                );
                return Err(self.mistake(index, &why));
            }
        }
        let own: Vec<usize> = (0..self.places).collect();
        let rightmost = calls.iter().flat_map(|call| call.places(own.len())).max();
        self.places = rightmost.map_or(0, |last| last + 1).max(own.len());
        let mut each = calls.iter();
        for mut step in std::mem::take(&mut self.steps) {
            step.relink(|old| starts[old]);
            step.action.move_to(&own, self.places);
            let call = matches!(step.action, Action::Use { .. }).then(|| each.next()).flatten();
            self.steps.push(step);
            if let Some(call) = call {
                let index = self.steps.len() - 1;
                self.write_call(call, own.len()).map_err(|why| self.mistake(index, &why))?;
            }
        }
        Ok(())
    }

    /// Fills in the last step, which is a `Use`, and appends the steps that it stands for.
    fn write_call(&mut self, call: &Call, cards: usize) -> Result<(), String> {
        let (places, first) = (call.places(cards), self.steps.len());
        let Instruction { action, next, number, line, .. } = &mut self.steps[first - 1];
        let Action::Use { name, taken, helpers } = action else { return Ok(()) };
        (*taken, *helpers) =
            (call.taken.iter().flatten().copied().collect(), call.helpers(&places));
        let (name, after, number, line) = (name.clone(), next.replace(first), *number, *line);
        for inner in &call.protocol.steps {
            let within = inner.within.clone().or(Some(name.clone()));
            let mut step = Instruction {
                number,
                line,
                within,
                is_listed: false,
                notes_needed: 0,
                ..inner.clone()
            };
            step.relink(|old| first + old);
            step.action.move_to(&places, self.places);
            self.adopt(&mut step.action, &call.protocol, &name)?;
            if let Action::Output(kept) = &step.action {
                (step.action, step.next) =
                    (call.ending(&kept.concat(), &places, self.places), after);
            }
            self.steps.push(step);
        }
        Ok(())
    }

    /// Hands a used protocol's private step to the player of the same name here.
    fn adopt(&mut self, action: &mut Action, used: &Self, name: &str) -> Result<(), String> {
        let (by, notes): (&mut usize, Vec<&mut usize>) = match action {
            Action::Toss { by, note, .. } => (by, vec![note]),
            Action::Look { by, note, .. } => (by, note.iter_mut().collect()),
            Action::Private { by: Some(by), formula, .. } => {
                let notes = formula
                    .names_mut()
                    .filter_map(|it| if let Name::Note(note) = it { Some(note) } else { None });
                (by, notes.collect())
            }
            Action::Private { by: None, .. } if !self.players.is_empty() => {
                return Err(format!(
                    "{name} does not say who makes its private moves; give it players"
                ));
            }
            _ => return Ok(()),
        };
        let player = &used.players[*by].name;
        *by = players::find(&self.players, player).map_err(|_| {
            format!("{name} has steps for {player}; list {player:?} in this file's players too")
        })?;
        for note in notes {
            let Note { name: own, within, .. } = &used.notes[*note];
            let within = [&[name.to_owned()], &within[..]].concat();
            *note =
                notes::number_of(Note { player: *by, name: own.clone(), within }, &mut self.notes)?;
        }
        Ok(())
    }
}

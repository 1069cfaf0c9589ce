//! What holds on every path through a protocol's steps, whatever the cards show.

use std::collections::BTreeMap;

use super::formula::Name;
use super::model::{Action, ProtocolFile};
use super::orders::{bits, bits_after, moved};
use crate::cards::Face;
use crate::text::FileError;

type Counts = BTreeMap<Face, usize>;

fn raise(most: &mut Counts, face: Face, cards: usize) {
    most.entry(face).and_modify(|most| *most = cards.max(*most)).or_insert(cards);
}

impl Action {
    /// A bit for the note that it writes, if any.
    pub(super) fn notes_written(&self) -> u128 {
        match self {
            Self::Toss { note, .. } | Self::Look { note: Some(note), .. } => 1 << note,
            _ => 0,
        }
    }

    fn notes_read(&self) -> u128 {
        let Self::Private { formula, .. } = self else { return 0 };
        formula
            .names()
            .fold(0, |all, name| if let Name::Note(note) = name { all | 1 << note } else { all })
    }

    /// The places in which it needs a card.
    fn places_used(&self) -> Vec<usize> {
        match self {
            Self::Rearrange(order) | Self::Private { order, .. } => moved(order),
            Self::Shuffle(shuffle) => shuffle.places(),
            Self::Sort { piles, .. } | Self::Output(piles) => piles.concat(),
            Self::Use { taken, .. } => taken.clone(),
            Self::Turn { cards, .. } | Self::Look { cards, .. } => cards.clone(),
            Self::Toss { .. }
            | Self::Choose(_)
            | Self::Return { .. }
            | Self::Label(_)
            | Self::Goto(_)
            | Self::Result(_) => Vec::new(),
        }
    }

    fn empty_after(&self, empty: u128) -> u128 {
        match self {
            Self::Use { helpers, .. } => {
                helpers.iter().fold(empty, |all, (at, _)| all & !(1 << at))
            }
            Self::Return { cleared, order, outputs } => {
                bits_after(order, empty | bits(cleared)) & !bits(&outputs.concat())
            }
            _ => empty,
        }
    }
}

impl ProtocolFile {
    /// A data-flow analysis over sets of bits: for each step, the union of the sets that can reach
    /// it. The first step gets `first`, and `after` says what a step makes of a set.
    fn on_some_path(&self, first: u128, after: impl Fn(&Action, u128) -> u128) -> Vec<u128> {
        let mut found: Vec<Option<u128>> = vec![None; self.steps.len()];
        let mut pending = Vec::from_iter(self.steps.first().map(|_| (0, first)));
        while let Some((step, more)) = pending.pop() {
            let all = found[step].unwrap_or(0) | more;
            if found[step].replace(all) != Some(all) {
                let (step, next) = (&self.steps[step], self.steps[step].successors());
                pending.extend(next.into_iter().flatten().map(|it| (it, after(&step.action, all))));
            }
        }
        found.into_iter().map(Option::unwrap_or_default).collect()
    }

    /// Refuses a step that may find an empty place, or a name that has no value yet.
    pub(super) fn check_paths(&self) -> Result<(), FileError> {
        let unlaid: Vec<usize> = (self.sequence(0).len()..self.places).collect();
        let empty = self.on_some_path(bits(&unlaid), Action::empty_after);
        let unset = self.on_some_path(u128::MAX, |action, unset| unset & !action.notes_written());
        for (index, step) in self.steps.iter().enumerate() {
            if let Some(at) =
                step.action.places_used().iter().find(|&at| empty[index] >> at & 1 == 1)
            {
                let why = format!(
                    "position {} can be empty here: a Use leaves cards only in the places of its \
                     outputs; use those, or name this one among them",
                    at + 1
                );
                return Err(self.mistake(index, &why));
            }
            if let unknown @ 1.. = step.action.notes_read() & unset[index] {
                return Err(
                    self.mistake(index, &self.why_unknown(unknown.trailing_zeros() as usize))
                );
            }
        }
        Ok(())
    }

    fn why_unknown(&self, note: usize) -> String {
        let written = self.steps.iter().fold(0, |all, step| all | step.action.notes_written());
        let (name, player) = (&self.notes[note].name, &self.players[self.notes[note].player].name);
        let is_alike =
            |&other: &usize| written >> other & 1 == 1 && self.notes[other].name == *name;
        match (0..self.notes.len()).filter(is_alike).min_by_key(|&other| other != note) {
            Some(other) if other != note => format!(
                "{player} does not know {name}, which only {} has seen; let them make the move",
                self.players[self.notes[other].player].name
            ),
            Some(_) => format!(
                "{player} may not know {name} yet; put its Toss or Look on every path to here"
            ),
            None => {
                format!("{name:?} is not an input, nor the name of a Toss or a Look by {player}")
            }
        }
    }

    /// Works out which notes each step needs. The others are wiped, so that equal states are joined.
    pub(super) fn mark_needed_notes(&mut self) {
        let mut has_changed = !self.notes.is_empty();
        while std::mem::take(&mut has_changed) {
            for index in (0..self.steps.len()).rev() {
                let step = &self.steps[index];
                let later = step.successors().into_iter().flatten();
                let later = later.fold(0, |all, next| all | self.steps[next].notes_needed);
                let needed = later & !step.action.notes_written() | step.action.notes_read();
                has_changed |=
                    std::mem::replace(&mut self.steps[index].notes_needed, needed) != needed;
            }
        }
    }

    pub fn notes_needed_by(&self, step: usize) -> impl Iterator<Item = usize> {
        (0..self.notes.len()).filter(move |note| self.steps[step].notes_needed >> note & 1 == 1)
    }

    /// The most of each face that any input lays, with the helpers of the protocols that it uses.
    pub(super) fn count_deck(&self) -> BTreeMap<Face, usize> {
        let mut laid = Counts::new();
        for mut cards in (0..self.inputs.settings()).map(|setting| self.sequence(setting)) {
            cards.sort_unstable();
            cards.chunk_by(|a, b| a == b).for_each(|alike| raise(&mut laid, alike[0], alike.len()));
        }
        self.count_helpers()
            .into_iter()
            .for_each(|(face, cards)| *laid.entry(face).or_default() += cards);
        laid
    }

    pub(super) fn helpers(&self) -> usize {
        self.count_helpers().values().sum()
    }

    /// The most of each face that the used protocols bring on any path. A loop counts once.
    fn count_helpers(&self) -> Counts {
        let (mut brought, mut most) = (vec![Counts::new(); self.steps.len()], Counts::new());
        for (index, step) in self.steps.iter().enumerate() {
            let mut here = std::mem::take(&mut brought[index]);
            if let Action::Use { helpers, .. } = &step.action {
                helpers.iter().for_each(|(_, face)| *here.entry(*face).or_default() += 1);
            }
            for (&face, &cards) in &here {
                raise(&mut most, face, cards);
                let later = step.successors().into_iter().flatten().filter(|&next| next > index);
                later.for_each(|next| raise(&mut brought[next], face, cards));
            }
        }
        most
    }
}

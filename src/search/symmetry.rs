//! One form for all the states that differ only by the order of the positions, or the names of faces.
//!
//! This is colour refinement, as in graph canonicalisation. Each position and face gets a colour
//! from its role in the state, again and again until no colour splits any further. Sorting by
//! colour then gives the form. Where colours tie, one member is singled out and the colouring goes
//! on.
//!
//! A form is always the state itself, rearranged. So a tie that is broken badly can only make the
//! search meet a state twice. It cannot make two different states one.

use super::rows::{Cards, MOST_CARDS, MOST_FACES, RowTable};
use super::state::{Precision, State, WeightedRow, mixed};
use crate::protocol::file::orders::Order;

/// The colours of the positions, and then of the faces.
type Colours = [u64; MOST_CARDS + MOST_FACES];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Ties {
    /// Takes the first of each tie.
    Quick,
    /// Tries each, so that like states are sure to get the same form.
    Exact,
}

#[derive(Clone, Copy)]
pub(super) struct Symmetry<'a> {
    pub rows: &'a RowTable,
    /// For each face, the first of those that it may change names with.
    pub kinds: &'a [usize],
    pub ties: Ties,
}

impl Symmetry<'_> {
    pub fn form(self, state: State, view: Precision) -> State {
        self.form_and_order(state, view).0
    }

    /// The order lists the state's positions as they lie in its form.
    pub fn form_and_order(self, state: State, view: Precision) -> (State, Order) {
        let state = state.tidied(view);
        let mut colours = [0; MOST_CARDS + MOST_FACES];
        for (colour, &kind) in colours[MOST_CARDS..].iter_mut().zip(self.kinds) {
            *colour = mixed(0, kind as u64);
        }
        self.least_form(&state, colours, view)
    }

    fn least_form(self, state: &State, mut colours: Colours, view: Precision) -> (State, Order) {
        let mut tied = self.tied(&colours);
        while tied > 0 {
            self.refine(state, &mut colours);
            let before = std::mem::replace(&mut tied, self.tied(&colours));
            if tied == before {
                let least = self
                    .members()
                    .filter(|&it| self.is_tied(it, &colours))
                    .map(|it| colours[it])
                    .min();
                let members = self.members().filter(|&it| Some(colours[it]) == least);
                let single_out = |member: usize| {
                    let mut colours = colours;
                    colours[member] = mixed(colours[member], 1);
                    self.least_form(state, colours, view)
                };
                let tried = if self.ties == Ties::Quick { 1 } else { usize::MAX };
                return members.take(tried).map(single_out).min().expect("some members are tied");
            }
        }
        self.sorted_by(state, &colours, view)
    }

    /// The places in [`Colours`] that are in use.
    fn members(self) -> impl Iterator<Item = usize> {
        (0..self.rows.cards).chain(MOST_CARDS..MOST_CARDS + self.kinds.len())
    }

    fn is_tied(self, member: usize, colours: &Colours) -> bool {
        self.members().any(|other| other != member && colours[other] == colours[member])
    }

    /// How many members have the colour of an earlier one.
    fn tied(self, colours: &Colours) -> usize {
        let repeats =
            |all: &[u64]| (1..all.len()).filter(|&at| all[..at].contains(&all[at])).count();
        repeats(&colours[..self.rows.cards]) + repeats(&colours[MOST_CARDS..][..self.kinds.len()])
    }

    fn refine(self, state: &State, colours: &mut Colours) {
        let (cards, faces) = (self.rows.cards, self.kinds.len());
        // The colour of a face at a position, and the sum of those of the entries that have it.
        let (mut pairs, mut sums) =
            ([[0; MOST_FACES]; MOST_CARDS], [[0u64; MOST_FACES]; MOST_CARDS]);
        for (at, face) in (0..cards).flat_map(|at| (0..faces).map(move |face| (at, face))) {
            pairs[at][face] = mixed(colours[at], colours[MOST_CARDS + face]);
        }
        let of_entry = |entry: &WeightedRow| {
            let faces = self.rows.cards(entry.row)[..cards].iter().zip(&pairs);
            let row = faces
                .fold(0, |sum: u64, (&face, pairs)| sum.wrapping_add(pairs[usize::from(face)]));
            mixed(row, u64::from(entry.weight) << 8 | u64::from(entry.answer))
        };
        let mut entries = Vec::with_capacity(state.0.len());
        for case in state.cases() {
            entries.clear();
            entries.extend(case.iter().map(of_entry));
            let of_case = entries.iter().copied().fold(0, u64::wrapping_add);
            for (entry, &colour) in case.iter().zip(&entries) {
                let colour = mixed(colour, of_case);
                for (sums, &face) in sums.iter_mut().zip(&self.rows.cards(entry.row)[..cards]) {
                    sums[usize::from(face)] = sums[usize::from(face)].wrapping_add(colour);
                }
            }
        }
        let mut next = colours.map(|colour| colour.wrapping_mul(3));
        for (at, face) in (0..cards).flat_map(|at| (0..faces).map(move |face| (at, face))) {
            let colour = mixed(sums[at][face], pairs[at][face]);
            next[at] = next[at].wrapping_add(colour);
            next[MOST_CARDS + face] = next[MOST_CARDS + face].wrapping_add(colour.rotate_left(32));
        }
        *colours = next;
    }

    fn sorted_by(self, state: &State, colours: &Colours, view: Precision) -> (State, Order) {
        let mut order: Order = (0..self.rows.cards).collect();
        order.sort_unstable_by_key(|&at| colours[at]);
        // The faces of one kind are renamed among themselves.
        let mut names = [0; MOST_FACES];
        for (face, kind) in self.kinds.iter().enumerate() {
            let alike = (0..self.kinds.len()).filter(|&other| self.kinds[other] == *kind);
            let is_before =
                |&other: &usize| colours[MOST_CARDS + other] < colours[MOST_CARDS + face];
            names[face] = alike.clone().nth(alike.filter(is_before).count()).unwrap_or(face) as u8;
        }
        let moved = |entry: &WeightedRow| {
            let (old, mut new) = (self.rows.cards(entry.row), Cards::default());
            new.iter_mut()
                .zip(&order)
                .for_each(|(card, &from)| *card = names[usize::from(old[from])]);
            WeightedRow { row: self.rows.number(&new), ..*entry }
        };
        (State(state.0.iter().map(moved).collect()).tidied(view), order)
    }
}

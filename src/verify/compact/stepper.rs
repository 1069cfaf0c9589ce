//! One branch of a compact run, and what a step or a scramble makes of it.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::hidden::{Envelopes, HiddenRows, HiddenRowsBuilder, Interner, Scaled};
use super::pools::is_pool;
use super::reveal::{Part, apply_pending_scramble, reveal};
use crate::cards::Face;
use crate::table::{Cell, PublicTable, ScratchTable, StepEffect, Table};
use crate::verify::branch::{Branch, SeenTurn};
use crate::verify::exact::{Exact, Weight, fraction, least_common_multiple, numerator};
use crate::verify::meter::{Reservation, Stopped};

/// What a state takes besides its sketch, in the lists and maps that it passes through.
const STATE_BYTES: usize = 450;

/// What everyone knows of the table, and the odds on the rest.
pub(super) struct State {
    pub public: PublicTable,
    pub hidden: Rc<HiddenRows>,
    /// A row's weight times this is its probability, given its secret.
    pub scale: Exact,
    pub transcript: Option<Rc<SeenTurn>>,
    _memory: Reservation,
}

/// Whether what a step turns up is followed in every order, or in one that stands for all.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Orders {
    Every,
    One,
}

type Parts = Rc<[Part]>;

/// Carries out one step on many states, and does the work on shared rows only once.
pub(super) struct Stepper<'a> {
    interner: Interner<'a>,
    pub scratch: &'a mut ScratchTable,
    revealed: FxHashMap<(Rc<HiddenRows>, Vec<usize>), Parts>,
    settled: FxHashMap<Rc<HiddenRows>, Scaled>,
    scrambled: FxHashMap<(Rc<HiddenRows>, Vec<Face>, Envelopes), Scaled>,
}

impl<'a> Stepper<'a> {
    pub fn new(interner: Interner<'a>, scratch: &'a mut ScratchTable) -> Self {
        let (revealed, settled, scrambled) = Default::default();
        Self { interner, scratch, revealed, settled, scrambled }
    }

    fn state(&self, public: PublicTable, hidden: Rc<HiddenRows>, scale: Exact) -> State {
        let _memory = Reservation::new(self.interner.meter, STATE_BYTES + size_of_val(&*public));
        State { public, hidden, scale, transcript: None, _memory }
    }

    pub fn copy(&self, state: &State) -> State {
        self.state(state.public.clone(), Rc::clone(&state.hidden), state.scale.clone())
    }

    /// One table for each secret, all looking alike.
    pub fn start(&mut self, tables: &[PublicTable]) -> Result<State, Stopped> {
        let mut builder = HiddenRowsBuilder::new(self.interner.meter);
        for (secret, table) in tables.iter().enumerate() {
            builder.push(secret, &face_down(table, &[]), Weight::ONE, 1)?;
        }
        let (hidden, scale) = self.interner.intern(builder, Vec::new())?;
        Ok(self.state(all_blank(&tables[0]), hidden, scale))
    }

    /// Adds the states that a step leads to, under the faces that it turns up on the way.
    pub fn step(
        &mut self,
        state: State,
        act: &dyn Fn(&mut Table),
        orders: Orders,
        children: &mut BTreeMap<Vec<Face>, Vec<State>>,
    ) -> Result<(), Stopped> {
        self.interner.meter.spend(0, 1)?;
        let blanks = match self.scratch.follow(&state.public, &state.hidden.sample, act) {
            StepEffect::TurnsBlanks(blanks) => blanks,
            StepEffect::Same { after, turned } => {
                let alike = children.entry(turned).or_insert_with(|| Vec::with_capacity(1));
                alike.push(self.state(after, state.hidden, state.scale));
                return Ok(());
            }
        };
        let key = (Rc::clone(&state.hidden), blanks);
        if !self.revealed.contains_key(&key) {
            let parts = reveal(&mut self.interner, &key.0, &key.1)?;
            self.revealed.insert(key.clone(), parts.into());
        }
        for part in Rc::clone(&self.revealed[&key]).iter() {
            let ways = if orders == Orders::Every { part.orders() } else { 1 };
            self.interner.meter.hold(ways)?;
            let scale = &state.scale * &part.factor / Weight::from(ways);
            for cells in part.arrangements().take(ways as usize) {
                let public =
                    state.public.iter().map(|&it| it.as_blank().map_or(it, |at| cells[at]));
                let child = self.state(public.collect(), Rc::clone(&part.hidden), scale.clone());
                self.step(child, act, orders, children)?;
            }
        }
        Ok(())
    }

    fn apply_pending_scramble(&mut self, state: &mut State) -> Result<(), Stopped> {
        if !self.settled.contains_key(&state.hidden) {
            let settled = apply_pending_scramble(&mut self.interner, &state.hidden)?;
            self.settled.insert(Rc::clone(&state.hidden), settled);
        }
        let (hidden, factor) = self.settled[&state.hidden].clone();
        state.hidden = hidden;
        state.scale *= factor;
        Ok(())
    }

    /// Scrambles some cells fairly, in envelopes of `size`. The rows only note that it was done.
    pub fn scramble(
        &mut self,
        state: &mut State,
        cells: Range<usize>,
        size: usize,
    ) -> Result<(), Stopped> {
        self.interner.meter.spend(0, 1)?;
        self.apply_pending_scramble(state)?;
        // It forgets the order that it started from, so states that differ in that become one.
        let mut envelopes: Vec<Vec<Cell>> =
            state.public[cells.clone()].chunks(size).map(Vec::from).collect();
        envelopes.sort_unstable();
        let differs = |&at: &usize| envelopes.iter().any(|it| it[at] != envelopes[0][at]);
        let places: Vec<usize> = (0..size).filter(differs).collect();
        if places.is_empty() {
            return Ok(());
        }
        // Known cards are known no longer.
        let (mut forgotten, mut blanks) = (Vec::new(), Envelopes::new());
        for envelope in &mut envelopes {
            for &at in &places {
                assert!(envelope[at].is_face_down(), "the envelopes of a shuffle must look alike");
                if let Some(face) = envelope[at].as_known() {
                    envelope[at] = Cell::blank(state.hidden.sample.len() + forgotten.len());
                    forgotten.push(face);
                }
            }
            blanks.push(places.iter().filter_map(|&at| envelope[at].as_blank()).collect());
        }
        state.public[cells].copy_from_slice(&envelopes.concat());

        let key = (Rc::clone(&state.hidden), forgotten, blanks);
        if !self.scrambled.contains_key(&key) {
            let mut builder = HiddenRowsBuilder::new(self.interner.meter);
            for row in state.hidden.rows.iter() {
                let values = row.table.iter().copied().chain(key.1.iter().map(|face| face.code()));
                builder.push(row.secret, &values.collect::<Vec<_>>(), row.weight.clone(), 1)?;
            }
            let scrambled = self.interner.intern(builder, key.2.clone())?;
            self.scrambled.insert(key.clone(), scrambled);
        }
        let (hidden, factor) = self.scrambled[&key].clone();
        state.hidden = hidden;
        state.scale *= factor;
        Ok(())
    }

    /// Makes one state of several that an onlooker cannot tell apart.
    pub fn mixture(&mut self, mut states: Vec<State>) -> Result<State, Stopped> {
        if states.len() == 1 {
            return states.pop().ok_or(Stopped);
        }
        states.iter_mut().try_for_each(|state| self.apply_pending_scramble(state))?;
        let whole = least_common_multiple(states.iter().map(|state| state.scale.denominator()));
        let mut builder = HiddenRowsBuilder::new(self.interner.meter);
        for State { public, hidden, scale, .. } in &states {
            let share = numerator(scale) * (&whole / scale.denominator());
            for row in hidden.rows.iter() {
                builder.push(row.secret, &face_down(public, row.table), row.weight * &share, 1)?;
            }
        }
        let (hidden, factor) = self.interner.intern(builder, Vec::new())?;
        Ok(self.state(all_blank(&states[0].public), hidden, factor / whole))
    }

    /// A finished state as plain tables. A pool within one stack is laid in just one order, since
    /// only what a stack holds is judged.
    pub fn spell_out(&mut self, mut state: State) -> Result<Branch, Stopped> {
        self.apply_pending_scramble(&mut state)?;
        let stacks = self.scratch.stacks_of_blanks(&state.public, state.hidden.sample.len());
        let astray = |row: &[u16]| {
            let is_split = |blank: usize| {
                let mut pool = (0..row.len()).filter(|&other| row[other] == row[blank]);
                pool.any(|other| stacks[other].is_none() || stacks[other] != stacks[blank])
            };
            (0..row.len()).find(|&blank| is_pool(row[blank]) && is_split(blank))
        };
        let (mut builder, mut words) = (HiddenRowsBuilder::new(self.interner.meter), Vec::new());
        for row in state.hidden.rows.iter() {
            self.interner.pools.draw_out(row.table, 1, &astray, &mut |values, ways| {
                self.scratch.lay_out(&state.public, &self.interner.pools.any_faces(values));
                words.clear();
                self.scratch.table.peek().pack(&mut words);
                builder.push(row.secret, &words, row.weight.clone(), ways)
            })?;
        }
        let (rows, factor) = builder.finish()?;
        Ok(Branch { rows, scale: state.scale * factor, transcript: state.transcript })
    }
}

impl State {
    pub fn halve(&mut self) {
        self.scale *= fraction(1u8.into(), 2u8.into());
    }
}

/// The value of every face-down card, given those of the blanks.
fn face_down(public: &[Cell], blanks: &[u16]) -> Vec<u16> {
    let value =
        |cell: &Cell| cell.as_blank().map(|at| blanks[at]).or(cell.as_known().map(Face::code));
    public.iter().filter_map(value).collect()
}

fn all_blank(public: &[Cell]) -> PublicTable {
    let mut numbers = 0..;
    let blank = |&cell: &Cell| match cell.is_face_down() {
        true => Cell::blank(numbers.next().unwrap_or(0)),
        false => cell,
    };
    public.iter().map(blank).collect()
}

//! One branch of a compact run, and what a step or a scramble makes of it.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::hidden::{Draft, Envelopes, Hidden, Scaled, Store};
use super::pools::is_pool;
use super::reveal::{Part, reveal, settle};
use crate::cards::Face;
use crate::table::{Cell, Easel, Followed, Sketch, Table};
use crate::verify::branch::{Branch, Seen};
use crate::verify::exact::{Exact, Weight, fraction, least_common_multiple, numerator};
use crate::verify::meter::{Reservation, Stopped};

/// What a state takes besides its sketch, in the lists and maps that it passes through.
const STATE_BYTES: usize = 450;

/// What everyone knows of the table, and the odds on the rest.
pub(super) struct State {
    pub sketch: Sketch,
    pub hidden: Rc<Hidden>,
    /// A row's weight times this is its probability, given its secret.
    pub scale: Exact,
    pub witness: Option<Rc<Seen>>,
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
pub(super) struct Worker<'a> {
    store: Store<'a>,
    pub easel: &'a mut Easel,
    revealed: FxHashMap<(Rc<Hidden>, Vec<usize>), Parts>,
    settled: FxHashMap<Rc<Hidden>, Scaled>,
    scrambled: FxHashMap<(Rc<Hidden>, Vec<Face>, Envelopes), Scaled>,
}

impl<'a> Worker<'a> {
    pub fn new(store: Store<'a>, easel: &'a mut Easel) -> Self {
        let (revealed, settled, scrambled) = Default::default();
        Self { store, easel, revealed, settled, scrambled }
    }

    fn state(&self, sketch: Sketch, hidden: Rc<Hidden>, scale: Exact) -> State {
        let _memory = Reservation::new(self.store.meter, STATE_BYTES + size_of_val(&*sketch));
        State { sketch, hidden, scale, witness: None, _memory }
    }

    pub fn copy(&self, state: &State) -> State {
        self.state(state.sketch.clone(), Rc::clone(&state.hidden), state.scale.clone())
    }

    /// One table for each secret, all looking alike.
    pub fn start(&mut self, tables: &[Sketch]) -> Result<State, Stopped> {
        let mut draft = Draft::new(self.store.meter);
        for (secret, table) in tables.iter().enumerate() {
            draft.push(secret, &face_down(table, &[]), Weight::ONE, 1)?;
        }
        let (hidden, scale) = self.store.keep(draft, Vec::new())?;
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
        self.store.meter.spend(0, 1)?;
        let blanks = match self.easel.follow(&state.sketch, &state.hidden.sample, act) {
            Followed::Turns(blanks) => blanks,
            Followed::Alike { after, turned } => {
                let alike = children.entry(turned).or_insert_with(|| Vec::with_capacity(1));
                alike.push(self.state(after, state.hidden, state.scale));
                return Ok(());
            }
        };
        let key = (Rc::clone(&state.hidden), blanks);
        if !self.revealed.contains_key(&key) {
            let parts = reveal(&mut self.store, &key.0, &key.1)?;
            self.revealed.insert(key.clone(), parts.into());
        }
        for part in Rc::clone(&self.revealed[&key]).iter() {
            let ways = if orders == Orders::Every { part.orders() } else { 1 };
            self.store.meter.hold(ways)?;
            let scale = &state.scale * &part.factor / Weight::from(ways);
            for cells in part.arrangements().take(ways as usize) {
                let sketch =
                    state.sketch.iter().map(|&it| it.as_blank().map_or(it, |at| cells[at]));
                let child = self.state(sketch.collect(), Rc::clone(&part.hidden), scale.clone());
                self.step(child, act, orders, children)?;
            }
        }
        Ok(())
    }

    fn settle(&mut self, state: &mut State) -> Result<(), Stopped> {
        if !self.settled.contains_key(&state.hidden) {
            let settled = settle(&mut self.store, &state.hidden)?;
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
        self.store.meter.spend(0, 1)?;
        self.settle(state)?;
        // It forgets the order that it started from, so states that differ in that become one.
        let mut envelopes: Vec<Vec<Cell>> =
            state.sketch[cells.clone()].chunks(size).map(Vec::from).collect();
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
        state.sketch[cells].copy_from_slice(&envelopes.concat());

        let key = (Rc::clone(&state.hidden), forgotten, blanks);
        if !self.scrambled.contains_key(&key) {
            let mut draft = Draft::new(self.store.meter);
            for row in state.hidden.rows.iter() {
                let values = row.table.iter().copied().chain(key.1.iter().map(|face| face.code()));
                draft.push(row.secret, &values.collect::<Vec<_>>(), row.weight.clone(), 1)?;
            }
            let scrambled = self.store.keep(draft, key.2.clone())?;
            self.scrambled.insert(key.clone(), scrambled);
        }
        let (hidden, factor) = self.scrambled[&key].clone();
        state.hidden = hidden;
        state.scale *= factor;
        Ok(())
    }

    /// Makes one state of several that an onlooker cannot tell apart.
    pub fn blend(&mut self, mut states: Vec<State>) -> Result<State, Stopped> {
        if states.len() == 1 {
            return states.pop().ok_or(Stopped);
        }
        states.iter_mut().try_for_each(|state| self.settle(state))?;
        let whole = least_common_multiple(states.iter().map(|state| state.scale.denominator()));
        let mut draft = Draft::new(self.store.meter);
        for State { sketch, hidden, scale, .. } in &states {
            let share = numerator(scale) * (&whole / scale.denominator());
            for row in hidden.rows.iter() {
                draft.push(row.secret, &face_down(sketch, row.table), row.weight * &share, 1)?;
            }
        }
        let (hidden, factor) = self.store.keep(draft, Vec::new())?;
        Ok(self.state(all_blank(&states[0].sketch), hidden, factor / whole))
    }

    /// A finished state as plain tables. A pool within one stack is laid in just one order, since
    /// only what a stack holds is judged.
    pub fn spell_out(&mut self, mut state: State) -> Result<Branch, Stopped> {
        self.settle(&mut state)?;
        let stacks = self.easel.stacks_of_blanks(&state.sketch, state.hidden.sample.len());
        let astray = |row: &[u16]| {
            let is_split = |blank: usize| {
                let mut pool = (0..row.len()).filter(|&other| row[other] == row[blank]);
                pool.any(|other| stacks[other].is_none() || stacks[other] != stacks[blank])
            };
            (0..row.len()).find(|&blank| is_pool(row[blank]) && is_split(blank))
        };
        let (mut draft, mut words) = (Draft::new(self.store.meter), Vec::new());
        for row in state.hidden.rows.iter() {
            self.store.pools.draw_out(row.table, 1, &astray, &mut |values, ways| {
                self.easel.lay_out(&state.sketch, &self.store.pools.any_faces(values));
                words.clear();
                self.easel.table.peek().pack(&mut words);
                draft.push(row.secret, &words, row.weight.clone(), ways)
            })?;
        }
        let (rows, factor) = draft.finish()?;
        Ok(Branch { rows, scale: state.scale * factor, witness: state.witness })
    }
}

impl State {
    pub fn halve(&mut self) {
        self.scale *= fraction(1u8.into(), 2u8.into());
    }
}

/// The value of every face-down card, given those of the blanks.
fn face_down(sketch: &[Cell], blanks: &[u16]) -> Vec<u16> {
    let value =
        |cell: &Cell| cell.as_blank().map(|at| blanks[at]).or(cell.as_known().map(Face::code));
    sketch.iter().filter_map(value).collect()
}

fn all_blank(sketch: &[Cell]) -> Sketch {
    let mut numbers = 0..;
    let blank = |&cell: &Cell| match cell.is_face_down() {
        true => Cell::blank(numbers.next().unwrap_or(0)),
        false => cell,
    };
    sketch.iter().map(blank).collect()
}

//! One state of a compact run, and what a step or a scramble makes of it.

use std::collections::BTreeMap;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::hidden::{Envelopes, FractionalRows, HiddenRows, Interner, ScaledRows};
use super::pools::Value;
use super::reveal::{Case, apply_pending_scramble, reveal};
use crate::cards::Face;
use crate::table::{Blank, Cell, PublicTable, ScratchTable, StepEffect, Table};
use crate::verify::branch::{Branch, SeenTurn};
use crate::verify::exact::{Exact, Weight, least_common_multiple, numerator};
use crate::verify::meter::{Reservation, Stopped};

/// What a state takes besides its public table, in the lists and maps that it passes through.
const STATE_BYTES: usize = 450;

/// What an onlooker knows at one point: how the table looks, and the odds on its blanks.
pub(super) struct CompactState {
    pub public: PublicTable,
    pub hidden: Rc<HiddenRows>,
    /// A row's weight times this is the probability of getting here with that row, given its secret.
    pub scale: Exact,
    /// One of the transcripts that lead here, to quote in a counterexample.
    pub transcript: Option<Rc<SeenTurn>>,
    _memory: Reservation,
}

/// When a step turns scrambled envelopes: whether to follow every order, or one that stands for all.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Orders {
    Every,
    One,
}

type Cases = Rc<[Case]>;

/// Carries out one step on many states. It caches its work on hidden rows, since states share them.
pub(super) struct Stepper<'a> {
    interner: Interner<'a>,
    pub scratch: &'a mut ScratchTable,
    revealed: FxHashMap<(Rc<HiddenRows>, Vec<Blank>), Cases>,
    without_pending: FxHashMap<Rc<HiddenRows>, ScaledRows>,
    scrambled: FxHashMap<(Rc<HiddenRows>, Vec<Face>, Envelopes), ScaledRows>,
}

impl<'a> Stepper<'a> {
    pub fn new(interner: Interner<'a>, scratch: &'a mut ScratchTable) -> Self {
        let (revealed, without_pending, scrambled) = Default::default();
        Self { interner, scratch, revealed, without_pending, scrambled }
    }

    fn state(&self, public: PublicTable, hidden: Rc<HiddenRows>, scale: Exact) -> CompactState {
        let _memory = Reservation::new(self.interner.meter, STATE_BYTES + size_of_val(&*public));
        CompactState { public, hidden, scale, transcript: None, _memory }
    }

    pub fn copy(&self, state: &CompactState) -> CompactState {
        self.state(state.public.clone(), Rc::clone(&state.hidden), state.scale.clone())
    }

    /// The first state, from a packed table for each secret. Every face-down card is a blank.
    pub fn start(&mut self, tables: &[Vec<Cell>]) -> Result<CompactState, Stopped> {
        let mut rows = FractionalRows::new(self.interner.meter);
        for (secret, table) in tables.iter().enumerate() {
            rows.push(secret, &face_down_values(table, &[]), Weight::ONE, 1)?;
        }
        let (hidden, scale) = self.interner.intern(rows, Vec::new())?;
        Ok(self.state(all_blank(&tables[0]), hidden, scale))
    }

    /// Adds the states that a step leads to to `children`, under the faces that it turns up.
    ///
    /// If the step turns blanks, the state is split into one for each way that they may show, in which
    /// they are known cards. The step is then tried again on each, until it turns only known cards.
    pub fn step(
        &mut self,
        state: CompactState,
        act: &dyn Fn(&mut Table),
        orders: Orders,
        children: &mut BTreeMap<Vec<Face>, Vec<CompactState>>,
    ) -> Result<(), Stopped> {
        self.interner.meter.spend(0, 1)?;
        let blanks = match self.scratch.effect_of(act, &state.public, &state.hidden.sample) {
            StepEffect::TurnsBlanks(blanks) => blanks,
            StepEffect::TurnsNoBlank { after, turned } => {
                let alike = children.entry(turned).or_insert_with(|| Vec::with_capacity(1));
                alike.push(self.state(after, state.hidden, state.scale));
                return Ok(());
            }
        };
        let key = (Rc::clone(&state.hidden), blanks);
        if !self.revealed.contains_key(&key) {
            let cases = reveal(&mut self.interner, &key.0, &key.1)?;
            self.revealed.insert(key.clone(), cases.into());
        }
        for case in Rc::clone(&self.revealed[&key]).iter() {
            let followed = if orders == Orders::Every { case.orders() } else { 1 };
            self.interner.meter.hold(followed)?;
            let scale = &state.scale * &case.factor / Weight::from(followed);
            for cells in case.arrangements().take(followed as usize) {
                let public =
                    state.public.iter().map(|&it| it.as_blank().map_or(it, |at| cells[at]));
                let child = self.state(public.collect(), Rc::clone(&case.hidden), scale.clone());
                self.step(child, act, orders, children)?;
            }
        }
        Ok(())
    }

    fn apply_pending_scramble(&mut self, state: &mut CompactState) -> Result<(), Stopped> {
        if !self.without_pending.contains_key(&state.hidden) {
            let rows = apply_pending_scramble(&mut self.interner, &state.hidden)?;
            self.without_pending.insert(Rc::clone(&state.hidden), rows);
        }
        state.set_rows(self.without_pending[&state.hidden].clone());
        Ok(())
    }

    /// Scrambles some cells fairly, in envelopes of `size`. No orders are listed yet: the scramble is
    /// only noted as pending.
    pub fn scramble(
        &mut self,
        state: &mut CompactState,
        cells: Range<usize>,
        size: usize,
    ) -> Result<(), Stopped> {
        self.interner.meter.spend(0, 1)?;
        self.apply_pending_scramble(state)?;
        // The order before a fair scramble does not matter. Sorted, states that differ only in that
        // become equal, and are joined.
        let mut envelopes: Vec<Vec<Cell>> =
            state.public[cells.clone()].chunks(size).map(Vec::from).collect();
        envelopes.sort_unstable();
        // A slot is a position within an envelope. Where all hold the same, nothing gets hidden.
        let differs = |&at: &usize| envelopes.iter().any(|it| it[at] != envelopes[0][at]);
        let slots: Vec<usize> = (0..size).filter(differs).collect();
        if slots.is_empty() {
            return Ok(());
        }
        // Where the envelopes differ, a known card can no longer be followed, and becomes a new blank.
        let (mut forgotten, mut blanks) = (Vec::new(), Envelopes::new());
        for envelope in &mut envelopes {
            for &at in &slots {
                assert!(envelope[at].is_face_down(), "the envelopes of a shuffle must look alike");
                if let Some(face) = envelope[at].as_known() {
                    envelope[at] = Cell::blank(state.hidden.blanks() + forgotten.len());
                    forgotten.push(face);
                }
            }
            blanks.push(slots.iter().filter_map(|&at| envelope[at].as_blank()).collect());
        }
        state.public[cells].copy_from_slice(&envelopes.concat());

        let key = (Rc::clone(&state.hidden), forgotten, blanks);
        if !self.scrambled.contains_key(&key) {
            let (hidden, forgotten, blanks) = &key;
            let (mut rows, mut values) = (FractionalRows::new(self.interner.meter), Vec::new());
            for row in hidden.rows() {
                row.cards.clone_into(&mut values);
                values.extend(forgotten.iter().copied().map(Value::from));
                rows.push(row.secret, &values, row.weight.clone(), 1)?;
            }
            let scrambled = self.interner.intern(rows, blanks.clone())?;
            self.scrambled.insert(key.clone(), scrambled);
        }
        state.set_rows(self.scrambled[&key].clone());
        Ok(())
    }

    /// Makes one state of several that look the same to an onlooker. They may differ in which cards
    /// are known, so every face-down card becomes a blank.
    pub fn mixture(&mut self, mut states: Vec<CompactState>) -> Result<CompactState, Stopped> {
        if states.len() == 1 {
            return Ok(states.remove(0));
        }
        states.iter_mut().try_for_each(|state| self.apply_pending_scramble(state))?;
        let whole = least_common_multiple(states.iter().map(|state| state.scale.denominator()));
        let mut rows = FractionalRows::new(self.interner.meter);
        for CompactState { public, hidden, scale, .. } in &states {
            let share = numerator(scale) * (&whole / scale.denominator());
            for row in hidden.rows() {
                rows.push(
                    row.secret,
                    &face_down_values(public, row.cards),
                    row.weight * &share,
                    1,
                )?;
            }
        }
        let (hidden, factor) = self.interner.intern(rows, Vec::new())?;
        Ok(self.state(all_blank(&states[0].public), hidden, factor / whole))
    }

    /// A finished state as whole tables, for `judge`. A pool that lies within one stack is laid in
    /// just one order, since only what a stack holds is judged. Any other is listed in every order.
    pub fn list_tables(&mut self, mut state: CompactState) -> Result<Branch, Stopped> {
        self.apply_pending_scramble(&mut state)?;
        let stacks = self.scratch.stacks_of_blanks(&state.public, state.hidden.blanks());
        let in_split_pool = |row: &[Value]| {
            let is_split = |blank: Blank| {
                let mut pool = (0..row.len()).filter(|&other| row[other] == row[blank]);
                pool.any(|other| stacks[other].is_none() || stacks[other] != stacks[blank])
            };
            (0..row.len()).find(|&blank| row[blank].is_pool() && is_split(blank))
        };
        let (mut tables, mut cells) = (FractionalRows::new(self.interner.meter), Vec::new());
        let pools = self.interner.pools;
        for row in state.hidden.rows() {
            pools.expand(row.cards, 1, &in_split_pool, &mut |values, divisor| {
                self.scratch.lay_out(&state.public, &pools.any_faces(values));
                self.scratch.table.peek().pack(&mut cells);
                tables.push(row.secret, &cells, row.weight.clone(), divisor)
            })?;
        }
        let (tables, factor) = tables.finish()?;
        Ok(Branch { tables, scale: state.scale * factor, transcript: state.transcript })
    }
}

impl CompactState {
    fn set_rows(&mut self, (hidden, factor): ScaledRows) {
        self.hidden = hidden;
        self.scale *= factor;
    }
}

/// The value of every face-down card, known or blank, given the values of the blanks.
fn face_down_values(public: &[Cell], blanks: &[Value]) -> Vec<Value> {
    let value =
        |cell: &Cell| cell.as_blank().map(|at| blanks[at]).or(cell.as_known().map(Value::from));
    public.iter().filter_map(value).collect()
}

/// The same table with a blank for every face-down card, in the order of [`face_down_values`].
fn all_blank(public: &[Cell]) -> PublicTable {
    let mut numbers = 0..;
    let blank = |&cell: &Cell| match cell.is_face_down() {
        true => Cell::blank(numbers.next().unwrap_or(0)),
        false => cell,
    };
    public.iter().map(blank).collect()
}

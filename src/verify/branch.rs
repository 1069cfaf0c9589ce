//! What both runs of a built-in protocol are made of: KWH states that count against the memory
//! allowed, and the branches of the tree of all that an onlooker may see.

use std::collections::hash_map::Entry;
use std::ops::Deref;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::exact::{Exact, Weight, fraction_bytes, heap_bytes};
use super::kwh::{Builder, RowCard, State};
use super::meter::{Meter, Reservation, Stopped};
use crate::cards::Face;
use crate::table::{Cell, Owner, Step};

/// What a state takes besides its rows, in the lists and maps that it passes through.
const STATE_BYTES: usize = 640;

/// A KWH state, and the reservation of its memory.
#[derive(PartialEq, Eq, Hash)]
pub(super) struct Metered<Card> {
    state: State<Card>,
    memory: Reservation,
}

impl<Card> Deref for Metered<Card> {
    type Target = State<Card>;

    fn deref(&self) -> &State<Card> {
        &self.state
    }
}

/// A KWH state whose rows are whole packed tables. They all look alike to an onlooker.
pub(super) type Tables = Metered<Cell>;

pub(super) struct MeteredBuilder<Card> {
    builder: Builder<Card>,
    /// How many rows it has been given, of which some may be equal.
    pub pushed: u64,
    memory: Reservation,
}

impl<Card: RowCard> MeteredBuilder<Card> {
    pub fn new(meter: &Rc<Meter>) -> Self {
        Self {
            builder: Builder::default(),
            pushed: 0,
            memory: Reservation::new(meter, STATE_BYTES),
        }
    }

    pub fn push(&mut self, secret: usize, cards: &[Card], weight: Weight) {
        self.memory.grow(size_of_val(cards) + size_of::<(u32, Weight)>() + heap_bytes(&weight));
        self.pushed += 1;
        self.builder.push(secret, cards, weight);
    }

    /// The state, and the factor that its weights have been divided by.
    pub fn finish(self) -> Result<(Metered<Card>, Weight), Stopped> {
        let meter = &self.memory.meter;
        meter.check()?;
        let (state, factor) = self.builder.finish();
        let memory = Reservation::new(meter, STATE_BYTES + state.bytes());
        meter.check().map(|()| (Metered { state, memory }, factor))
    }
}

/// Faces that a step turned up. With the earlier turns that it links back to, it is a transcript.
pub(super) struct SeenTurn {
    pub step: Step,
    pub faces: Vec<Face>,
    /// Whether it changed the odds between the secrets.
    pub changed_odds: bool,
    pub before: Option<Rc<SeenTurn>>,
    _memory: Reservation,
}

/// All the transcripts that leave an onlooker with the same odds on the same tables.
pub(super) struct Branch {
    pub tables: Tables,
    /// A row's weight times this is its probability, given its secret.
    pub scale: Exact,
    /// One of the transcripts, to quote in a counterexample.
    pub transcript: Option<Rc<SeenTurn>>,
}

impl SeenTurn {
    pub fn new(
        step: Step,
        faces: Vec<Face>,
        changed_odds: bool,
        before: Option<Rc<Self>>,
        meter: &Rc<Meter>,
    ) -> Rc<Self> {
        let _memory = Reservation::new(meter, 2 * size_of::<Self>() + size_of_val(&faces[..]));
        Rc::new(Self { step, faces, changed_odds, before, _memory })
    }
}

impl Branch {
    pub fn new(
        tables: MeteredBuilder<Cell>,
        scale: &Exact,
        transcript: Option<Rc<SeenTurn>>,
    ) -> Result<Self, Stopped> {
        let (tables, factor) = tables.finish()?;
        Ok(Self { tables, scale: scale * factor, transcript })
    }

    /// Lays out one of its tables. What anyone can see is the same on all of them.
    pub fn lay_out_any(&self, scratch: &mut Owner) {
        self.tables.rows().take(1).for_each(|row| scratch.peek().unpack(row.cards));
    }
}

/// For `Run::branch`: groups a run's states by the number that `read` gives each, in rising order.
pub(super) fn grouped<T>(
    states: Vec<T>,
    mut read: impl FnMut(&mut T) -> usize,
) -> Vec<(usize, Vec<T>)> {
    let mut groups: Vec<(usize, Vec<T>)> = Vec::new();
    for mut state in states {
        let seen = read(&mut state);
        match groups.binary_search_by_key(&seen, |group| group.0) {
            Ok(group) => groups[group].1.push(state),
            Err(place) => groups.insert(place, (seen, vec![state])),
        }
    }
    groups
}

/// Gathers branches, and merges those with equal tables, which nothing to come could tell apart.
#[derive(Default)]
pub(super) struct Merger(FxHashMap<Tables, (usize, Exact, Option<Rc<SeenTurn>>)>);

impl Merger {
    pub fn add(&mut self, Branch { mut tables, scale, transcript }: Branch) {
        tables.memory.grow(fraction_bytes(&scale));
        let order = self.0.len();
        match self.0.entry(tables) {
            Entry::Occupied(known) => known.into_mut().1 += scale,
            Entry::Vacant(place) => drop(place.insert((order, scale, transcript))),
        }
    }

    /// In order of arrival, so that counterexamples do not depend on hashing.
    pub fn finish(self) -> Vec<Branch> {
        let mut merged: Vec<_> = self.0.into_iter().collect();
        merged.sort_unstable_by_key(|(_, (order, ..))| *order);
        merged
            .into_iter()
            .map(|(tables, (_, scale, transcript))| Branch { tables, scale, transcript })
            .collect()
    }
}

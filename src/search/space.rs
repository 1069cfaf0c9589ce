//! A task's states, the moves between them, and the states in which it is done.

use std::sync::Arc;

use super::meter::Meter;
use super::rows::{Possible, RowNumber, RowTable};
use super::shuffles::{self, Kind, Shuffle};
use super::state::{Precision, State, possible};
use super::symmetry::{Symmetry, Ties};
use super::task::Task;
use crate::cards::Face;
use crate::protocol::file::orders::Order;
use crate::protocol::file::{Value, is_numbered};

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Ending {
    Result(Vec<i64>),
    /// The positions of each value's cards.
    Output(Vec<Vec<usize>>),
}

/// What a turn can show, and the state that each sight leaves.
pub(super) type Sights = Vec<(Vec<Face>, State)>;

pub(super) struct Space<'a> {
    pub task: &'a Task,
    pub rows: &'a RowTable,
    pub meter: &'a Meter,
    pub kind: Kind,
    pub shuffles: Vec<Shuffle>,
    /// For shuffles of any kind: every order, with its images.
    pub orders: Vec<(Order, Arc<[RowNumber]>)>,
    kinds_of_face: Vec<usize>,
    faces_apart: Vec<usize>,
}

impl<'a> Space<'a> {
    pub fn new(task: &'a Task, kind: Kind, meter: &'a Meter) -> Self {
        let rows = &task.rows;
        let orders =
            if kind == Kind::Any { shuffles::every_order(rows, meter) } else { Vec::new() };
        let shuffles = shuffles::all(kind, rows, &orders, meter);
        Self { kind, orders, ..Self::with_only(shuffles, task, meter) }
    }

    /// The shuffles must be of piles, and the same on every choice of positions.
    pub fn with_only(shuffles: Vec<Shuffle>, task: &'a Task, meter: &'a Meter) -> Self {
        let faces_apart = (0..task.rows.faces.len()).collect();
        Self {
            task,
            rows: &task.rows,
            meter,
            kind: Kind::Piles,
            shuffles,
            orders: Vec::new(),
            kinds_of_face: kinds_of_face(task),
            faces_apart,
        }
    }

    pub fn start(&self) -> State {
        State(self.task.start.clone()).tidied(Precision::Chances)
    }

    pub fn symmetry(&self, ties: Ties) -> Symmetry<'_> {
        Symmetry { rows: self.rows, kinds: &self.kinds_of_face, ties }
    }

    /// The symmetry that only moves cards and renames no face, since that is all that a protocol
    /// can do.
    pub fn rearranging(&self) -> Symmetry<'_> {
        Symmetry { rows: self.rows, kinds: &self.faces_apart, ties: Ties::Exact }
    }

    pub fn safe_turns(&self, state: &State, view: Precision) -> Vec<usize> {
        state.safe_turns(self.rows, view, self.task.is_open)
    }

    /// `None` if it is not safe to turn these cards together.
    pub fn sights(&self, state: &State, positions: &[usize]) -> Option<Sights> {
        let mut sights = vec![(Vec::new(), state.clone())];
        for &position in positions {
            for (faces, state) in std::mem::take(&mut sights) {
                let parts: Vec<(usize, State)> = state.turned(position, self.rows).collect();
                if parts.len() > 1
                    && !self.safe_turns(&state, Precision::Chances).contains(&position)
                {
                    return None;
                }
                let seen = |face: usize| [&faces[..], &[self.rows.faces[face]]].concat();
                sights.extend(parts.into_iter().map(|(face, next)| (seen(face), next)));
            }
        }
        Some(sights)
    }

    /// Each set of unknown cards that can be turned together, the smallest first.
    pub fn joint_turns<'s>(
        &'s self,
        state: &'s State,
    ) -> impl Iterator<Item = (Vec<usize>, Sights)> {
        let safe = self.safe_turns(state, Precision::Chances);
        let mut sets: Vec<u32> = (1..1 << safe.len()).collect();
        sets.sort_by_key(|set| set.count_ones());
        sets.into_iter().filter_map(move |set| {
            let positions: Vec<usize> =
                (0..safe.len()).filter(|at| set >> at & 1 == 1).map(|at| safe[at]).collect();
            self.sights(state, &positions).map(|sights| (positions, sights))
        })
    }

    /// `None` if it would mix two answers up.
    pub fn shuffled(&self, state: &State, shuffle: &Shuffle) -> Option<State> {
        let shuffled = state.can_take(&shuffle.effect).then(|| state.shuffled(&shuffle.effect))?;
        if shuffled.is_none() {
            self.meter.skip();
        }
        shuffled
    }

    pub fn ending(&self, state: &State) -> Option<Ending> {
        let (first, last) = (state.0.first()?.answer, state.0.last()?.answer);
        if self.task.is_open {
            return (first == last)
                .then(|| Ending::Result(self.task.answers[usize::from(first)].clone()));
        }
        // An output lies where the answer alone decides the face.
        let mut places: Vec<usize> = (0..self.rows.cards).collect();
        for entries in state.by_answer() {
            let faces: Possible = possible(entries, self.rows);
            places.retain(|&at| faces.at(at).count_ones() == 1);
        }
        if places.len() < self.task.widths.iter().sum() {
            return None;
        }
        let mut outputs = vec![Vec::new()];
        self.place_outputs(state, &places, &mut outputs).then_some(Ending::Output(outputs))
    }

    /// Completes the last of `outputs`, and adds the rest, from the places that are not yet in one.
    fn place_outputs(
        &self,
        state: &State,
        places: &[usize],
        outputs: &mut Vec<Vec<usize>>,
    ) -> bool {
        let value = outputs.len() - 1;
        if outputs[value].len() == self.task.widths[value] {
            if !self.holds(state, &outputs[value], value) {
                return false;
            } else if outputs.len() == self.task.widths.len() {
                return true;
            }
            outputs.push(Vec::new());
            return self.place_outputs(state, places, outputs) || outputs.pop().is_none();
        }
        for place in places {
            if !outputs.iter().any(|taken| taken.contains(place)) {
                outputs[value].push(*place);
                if self.place_outputs(state, places, outputs) {
                    return true;
                }
                outputs[value].pop();
            }
        }
        false
    }

    /// Whether these cards read as the value, and are the same cards whatever it is.
    fn holds(&self, state: &State, places: &[usize], value: usize) -> bool {
        let mut first = None;
        state.by_answer().all(|entries| {
            let cards = self.rows.cards(entries[0].row);
            let mut faces: Vec<Face> =
                places.iter().map(|&at| self.rows.faces[usize::from(cards[at])]).collect();
            let due = Value::Number(self.task.answers[usize::from(entries[0].answer)][value]);
            Value::of_output(&faces) == due && {
                faces.sort_unstable();
                *first.get_or_insert_with(|| faces.clone()) == faces
            }
        })
    }
}

/// Which faces may swap names without changing the task. There must be as many of each, and a
/// finished state must stay finished. A bit does, with its two cards read the other way round. A
/// number, which is the place of a ♥, does not.
fn kinds_of_face(task: &Task) -> Vec<usize> {
    let (rows, has_only_bits) = (&task.rows, task.widths.iter().all(|&width| width == 2));
    let is_suit = |face: Face| [Face::CLUB, Face::HEART].contains(&face);
    let are_alike = |a: usize, b: usize| {
        let both = |is: &dyn Fn(Face) -> bool| is(rows.faces[a]) && is(rows.faces[b]);
        let keep_endings = task.is_open || both(&is_numbered) || has_only_bits && both(&is_suit);
        keep_endings && rows.copies(a).is_some() && rows.copies(a) == rows.copies(b)
    };
    (0..rows.faces.len())
        .map(|face| (0..face).find(|&other| are_alike(face, other)).unwrap_or(face))
        .collect()
}

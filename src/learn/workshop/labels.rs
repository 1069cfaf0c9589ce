//! The words under the cards, which say what everybody knows them to be.

use super::state::Branch;
use super::{Puzzle, State};
use crate::cards::Face;
use crate::learn::{VisibleCard, VisibleRow};
use crate::protocol::file::{ProtocolFile, is_numbered, pair};
use crate::table::Sight;

pub(super) fn opening_row(puzzle: &Puzzle, file: &ProtocolFile) -> VisibleRow {
    let own = file
        .brackets(None)
        .into_iter()
        .flat_map(|(cards, label)| cards.map(move |_| label.clone()));
    let labels = puzzle.labels.iter().cloned().chain(own.skip(puzzle.labels.len()));
    VisibleRow(labels.map(|label| VisibleCard { sight: Sight::Back, label }).collect())
}

pub(super) fn of_mark(pair: &mut [VisibleCard], fits: bool) {
    pair.iter_mut().for_each(|it| it.label = if fits { "✓" } else { "✗" }.into());
}

fn set(branches: &mut [Branch], places: impl Iterator<Item = usize> + Clone, label: &str) {
    for branch in branches {
        places.clone().for_each(|at| branch.row.0[at].label = label.into());
    }
}

/// A used solution's outputs get its own `names`, unless one is simply an input again.
pub(super) fn name_outputs(state: &mut State, names: &[String], file: &ProtocolFile) {
    for (cards, name) in state.outputs.clone().iter().zip(names) {
        let holds = |&(input, _): &(usize, &str)| {
            state.rows().all(|row| {
                let due = pair(file.inputs.value(row.secret, input) == 1);
                file.inputs.all()[input].is_bit && cards.iter().map(|it| row.cards[it - 1]).eq(due)
            })
        };
        let input = file.inputs.names().enumerate().find(holds).map(|(_, name)| name);
        set(&mut state.branches, cards.iter().map(|it| it - 1), input.unwrap_or(name));
    }
}

/// Whole piles are shuffled, so a place that has lost its label may still be known for a card, a
/// mark or a tag.
pub(super) fn name_roles(state: &mut State) {
    let can_be = |at: usize, is: fn(Face) -> bool| state.rows().any(|row| is(row.cards[at]));
    let is_tag = |face: Face| [Face::SPADE, Face::DIAMOND].contains(&face);
    let (row, mut roles) = (&state.row().0, Vec::new());
    for at in (0..row.len()).filter(|&at| row[at].sight != Sight::Empty) {
        if state.rows().all(|row| is_tag(row.cards[at])) {
            roles.push((at..at + 1, "tag"));
        } else if can_be(at, is_numbered)
            && !can_be(at, is_tag)
            && !can_be(at, |it| it == Face::HEART)
        {
            roles.push((at..at + 1, "card"));
            let is_bit = |cards: &[Face]| cards == pair(false) || cards == pair(true);
            if state.rows().all(|row| row.cards.get(at + 1..at + 3).is_some_and(is_bit)) {
                roles.push((at + 1..at + 3, "mark"));
            }
        }
    }
    roles.retain(|(places, _)| row[places.clone()].iter().all(|it| it.label.is_empty()));
    roles.into_iter().for_each(|(places, role)| set(&mut state.branches, places, role));
}

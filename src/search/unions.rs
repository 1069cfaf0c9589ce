//! What a shuffle by any set of orders can make of the possible rows: the union of what each of its
//! orders makes of them. One of the orders can be taken to leave the row alone, since rearranging is free.

use rustc_hash::FxHashSet;

use super::rows::RowNumber;
use super::space::Space;
use super::state::{State, WeightedRow};

/// A state with more successors than this is left unexplored.
pub(super) const MOST: usize = 50_000;

/// `None` if they are too many, or the state's rows and cases have no room in 128 bits.
pub(super) fn of(state: &State, space: &Space) -> Option<Vec<State>> {
    let (rows, answers) =
        (space.rows.len(), Vec::from_iter(state.cases().map(|case| case[0].answer)));
    if rows * answers.len() > u128::BITS as usize {
        return None;
    }
    let bits = |image: &dyn Fn(RowNumber) -> RowNumber| -> u128 {
        let bit = |entry: &WeightedRow| {
            1 << (usize::from(entry.case) * rows + usize::from(image(entry.row)))
        };
        state.0.iter().map(bit).sum()
    };
    let keeps_answers_apart = |set: u128| {
        let (mut of_earlier_answers, mut of_this_answer) = (0, 0);
        (0..answers.len()).all(|case| {
            if case > 0 && answers[case] != answers[case - 1] {
                of_earlier_answers |= of_this_answer;
            }
            let of_case = set >> (case * rows) & u128::MAX >> (u128::BITS as usize - rows);
            of_this_answer |= of_case;
            of_case & of_earlier_answers == 0
        })
    };

    let mut unions = vec![bits(&|row| row)];
    let mut known = FxHashSet::from_iter(unions.clone());
    for (_, images) in &space.orders {
        let image = bits(&|row| images[usize::from(row)]);
        if keeps_answers_apart(unions[0] | image) && !known.contains(&(unions[0] | image)) {
            for earlier in 0..unions.len() {
                let union = unions[earlier] | image;
                unions.extend((keeps_answers_apart(union) && known.insert(union)).then_some(union));
            }
        }
        if unions.len() > MOST {
            return None;
        }
    }
    let as_state = |set: u128| {
        let entry = |bit: usize| WeightedRow {
            answer: answers[bit / rows],
            case: (bit / rows) as u8,
            row: (bit % rows) as RowNumber,
            weight: 1,
        };
        State((0..rows * answers.len()).filter(|bit| set >> bit & 1 == 1).map(entry).collect())
    };
    Some(unions.into_iter().map(as_state).collect())
}

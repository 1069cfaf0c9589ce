//! Mizuki and Sone's six-card AND.

use crate::table::Zone::{Bench, Spare};
use crate::table::{Run, Spot, Step};

/// The rearrangements of steps 2 and 4, as old positions from left to right.
const AND_ORDERS: [[usize; 6]; 2] = [[0, 2, 3, 1, 4, 5], [0, 3, 1, 2, 4, 5]];

/// Replaces the pair at `x` by x ∧ y and the pair at `y` by ¬x ∧ y, all face down.
///
/// It borrows the spare ♣♥ and leaves another in its place. `collect` names the step in which the
/// pairs go back, since that belongs to the caller's protocol.
#[inline]
pub(crate) fn and(run: &mut impl Run, x: Spot, y: Spot, collect: Step) {
    let step = |number: u8| Step::and(number).round(collect.round);
    let [left, middle, right] = [0, 2, 4].map(|pile| Bench.at(pile, 0));

    run.step(step(1), |table| {
        table.make_room(Bench, 6, 1);
        table.carry::<2>(x, left);
        table.carry::<2>(Spare.at(0, 0), middle);
        table.carry::<2>(y, right);
        table.turn_down(Bench);
    });
    run.step(step(2), |table| table.reorder_cards(Bench, AND_ORDERS[0]));
    run.scramble(step(3), Bench.piles().per_envelope(3));
    run.step(step(4), |table| table.reorder_cards(Bench, AND_ORDERS[1]));
    run.step(step(5), |table| table.turn(left, 2));

    run.step(collect, |table| {
        // ♥♣ means that the outputs lie the other way round. This also turns it into ♣♥.
        if table.shows_one(left) {
            table.reorder_cards(Bench, [1, 0, 4, 5, 2, 3]);
        }
        table.carry::<2>(left, Spare.at(0, 0));
        table.carry::<2>(middle, x);
        table.carry::<2>(right, y);
        table.make_room(Bench, 0, 1);
    });
}

//! Getting the helper cards back without giving anything away. The paper stops before this.

use crate::table::Zone::{Bench, Lot, Matrix, Spare, Tickets, Token};
use crate::table::{Run, Step};

/// Returns every helper card to the supply.
///
/// Turned where they lie, the leftover pairs would show how many valid cards each player holds.
/// Scrambled as pairs, they would still show their total, and so the acting player's count. Only
/// one heap of single cards is safe: what it contains is known beforehand.
pub(crate) fn cleanup(run: &mut impl Run) {
    run.step(Step::CLEANUP.variant("gather"), |table| {
        for zone in [Matrix, Lot, Tickets, Token, Spare, Bench] {
            table.sweep(zone);
        }
    });
    run.empty_heap(Step::CLEANUP, Step::RESULT);
}

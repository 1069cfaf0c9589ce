//! The covert lottery of Shinoda et al., and the paper's modified form of it.

use super::{CHOSEN, and};
use crate::cards::Face;
use crate::table::RowKind::{Card, Marks};
use crate::table::Zone::{Chosen, Lot, Spare, Token};
use crate::table::{Run, Sight, Spot, Stack, Step, Table, Zone, ZoneRows};

/// What a lottery does when no card is valid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum IfNone {
    /// It reports that there is none, as the paper's modified lottery does.
    Report,
    /// It picks any card, as the original lottery does.
    PickAny,
}

/// What a lottery or a knockout chooses among.
pub(super) const PILES: &ZoneRows = &(Lot, &[Card, Marks]);
const TOKEN: Spot = Token.at(0, 0);

/// Moves one valid card, each equally likely, from the lot to the chosen place, still face down.
///
/// Each of the `piles` piles is a card above the pair that says whether it is valid.
pub(crate) fn lottery(run: &mut impl Run, piles: usize, if_none: IfNone) {
    run.note(Step::lottery(1).laying(PILES));
    run.scramble(Step::lottery(2), Lot.piles());
    keep_first_one(run, Lot, piles, if_none);
    run.scramble(Step::lottery(6), Lot.piles());
    run.step(Step::lottery(7), |table| {
        if let Some(winner) = turn_pairs(table, Lot) {
            choose(table, Lot.at(winner, 0));
        }
    });
}

/// Steps 3 to 5: passes the token along the piles, so that only the first 1 stays a 1.
pub(super) fn keep_first_one(run: &mut impl Run, zone: Zone, piles: usize, if_none: IfNone) {
    run.step(Step::lottery(3), |table| {
        table.make_room(Token, 1, 2);
        table.lay_bit(TOKEN, true);
        table.turn_down(Token);
        table.make_room(Spare, 1, 2);
        table.lay_bit(Spare.at(0, 0), false);
    });
    for pile in 0..piles {
        let (step, pair) = (Step::lottery(4).round(pile), zone.at(pile, 1));
        if if_none == IfNone::PickAny && pile + 1 == piles {
            run.step(step.variant("last"), |table| {
                table.retire(pair);
                table.retire(zone.at(pile, 2));
                table.carry::<2>(TOKEN, pair);
            });
        } else {
            run.note(step);
            and(run, pair, TOKEN, step.variant("collect"));
        }
    }
    run.note(Step::lottery(5));
}

/// Turns every pile's pair, and finds the one that shows 1.
pub(super) fn turn_pairs(table: &mut Table, zone: Zone) -> Option<usize> {
    for pile in 0..table.piles(zone) {
        table.turn(zone.at(pile, 1), 2);
    }
    table.find(zone.at(0, 1), Face::BETA)
}

pub(super) fn choose(table: &mut Table, card: Spot) {
    table.make_room(Chosen, 1, 1);
    table.carry::<1>(card, CHOSEN);
}

/// Turns the chosen card up if it is to be shown, and puts the others into `hand`.
pub(crate) fn empty_lot(table: &mut Table, hand: Stack, show: bool) {
    if show && table.sight(CHOSEN) != Sight::Empty {
        table.turn(CHOSEN, 1);
    }
    for pile in 0..table.piles(Lot) {
        table.put(Lot.at(pile, 0), hand);
    }
}

//! The knockout: finds the leftmost 1 with one shuffle a round, where the lottery takes one a pile.
//!
//! Scrambling many envelopes at once, each with a marker, is Shinagawa and Nuida's batching.

use super::lottery::IfNone;
use crate::cards::Face;
use crate::table::RowKind::{Card, Duel, Marks, Number};
use crate::table::Zone::{Bench, Lot};
use crate::table::{Run, Spot, Step, Table, Zone, ZoneRows};

/// An envelope's rows: the duel's marker, one card of the left pile's pair, a card and its pair.
pub(super) const MARKER: usize = 0;
pub(super) const DECIDER: usize = 1;
const CARD: usize = 2;
const PAIR: usize = 3;

/// Runs duels among the zone's piles until one is left. `lose` takes away each beaten card, and
/// `win` the last one if it is to be selected.
pub(super) fn knockout(
    run: &mut impl Run,
    zone: Zone,
    piles: usize,
    if_none: IfNone,
    lose: impl Fn(&mut Table, Spot),
    win: impl Fn(&mut Table, Spot),
) {
    hold_duels(run, zone, piles, lose);
    let turn_pair = if_none == IfNone::Report;
    let last = Step::knockout(4).variant(if turn_pair { "" } else { "unturned" });
    run.step(last, |table| {
        if piles > 0 && turn_pair {
            table.turn(zone.at(0, 1), 2);
        }
        if piles > 0 && (!turn_pair || table.shows_one(zone.at(0, 1))) {
            win(table, zone.at(0, 0));
        }
    });
}

/// Steps 1 to 3, round after round. The pile that is left holds the leftmost 1, if there was one.
pub(super) fn hold_duels(
    run: &mut impl Run,
    zone: Zone,
    piles: usize,
    lose: impl Fn(&mut Table, Spot),
) {
    let envelopes: &ZoneRows =
        if zone == Lot { &(Bench, &[Duel, Card, Marks]) } else { &(Bench, &[Duel, Number, Marks]) };
    let (mut left, mut round) = (piles, 0);
    while left > 1 {
        let duels = left / 2;
        let step = |number: u8| Step::knockout(number).round(round);
        run.step(step(1).laying(envelopes), |table| fill_envelopes(table, zone, duels));
        run.scramble(step(2), Bench.piles());
        run.step(step(3), |table| {
            (0..2 * duels).for_each(|envelope| table.turn(Bench.at(envelope, MARKER), 2));
        });
        run.step(step(3).variant("advance"), |table| {
            unpack::<3>(table, CARD, |duel| [zone.at(2 * duel, 0), zone.at(2 * duel + 1, 0)]);
            for loser in (0..duels).map(|duel| 2 * duel + 1) {
                lose(table, zone.at(loser, 0));
                table.retire(zone.at(loser, 1));
                table.retire(zone.at(loser, 2));
            }
            table.close_up(zone);
        });
        (left, round) = (left - duels, round + 1);
    }
}

/// A ✓ is ♥♣, so the ♣ goes with the left card exactly when that is valid. The ♣ then points at the
/// result, as it does in the six-card AND.
fn fill_envelopes(table: &mut Table, zone: Zone, duels: usize) {
    table.make_room(Bench, 2 * duels, PAIR + 2);
    for duel in 0..duels {
        let (left, right) = (2 * duel, 2 * duel + 1);
        table.lay_along(Bench.at(left, MARKER), 2, Face::duel(duel));
        table.carry::<1>(zone.at(left, 2), Bench.at(left, DECIDER));
        table.carry::<1>(zone.at(left, 0), Bench.at(left, CARD));
        table.lay_bit(Bench.at(left, PAIR), true);
        table.carry::<1>(zone.at(left, 1), Bench.at(right, DECIDER));
        table.carry::<3>(zone.at(right, 0), Bench.at(right, CARD));
    }
    table.turn_down(Bench);
}

/// Empties each opened envelope, from its row `first` on. What came with the ♣ goes to the first of
/// its duel's `places`, and the rest to the second.
pub(super) fn unpack<const N: usize>(
    table: &mut Table,
    first: usize,
    places: impl Fn(usize) -> [Spot; 2],
) {
    for envelope in 0..table.piles(Bench) {
        if let Some(marker) = table.face(Bench.at(envelope, MARKER)) {
            let [winner, loser] = places(marker.after(Face::duel(0)));
            let won = table.face(Bench.at(envelope, DECIDER)) == Some(Face::ALPHA);
            table.carry::<N>(Bench.at(envelope, first), if won { winner } else { loser });
        }
    }
    table.sweep(Bench);
}

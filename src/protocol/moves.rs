//! The move selection: a move of several cards, chosen by what else the hand holds or lacks.
//!
//! It turns the card selection round. The pairs say "is mine" and go down before the first
//! shuffle, so once the cards are shown, anyone can pick up the bit for any card.

use super::knockout::{DECIDER, MARKER, hold_duels, unpack};
use super::select::{COLUMNS, FIRST_MARK_ROW, THETA_ROW, tag_with_owners};
use super::tickets::TICKETS;
use super::{Offer, Offers, cleanup};
use crate::cards::{Face, FaceSet};
use crate::table::RowKind::{Duel, Marks, Number, Tier};
use crate::table::Zone::{Bench, Chosen, Matrix, Tickets};
use crate::table::{Holding, Run, Step, Table, ZoneRows};

/// An AND's envelope is a marker, the card that decides it, and this pair.
const ENVELOPE_PAIR: usize = DECIDER + 1;
const ENVELOPES: &ZoneRows = &(Bench, &[Duel, Marks]);
const TICKETS_IN_TIERS: &ZoneRows = &(Tickets, &[Tier, Number, Marks]);

/// Leaves the cards of one move face up in the chosen place, or none if no offer is open.
///
/// The move is that of an offer open to the first owner, from the best tier that has any, each
/// such offer being equally likely.
pub(crate) fn select_move(run: &mut impl Run, owners: &[Holding], offers: &Offers) {
    let (depth, moves) = (offers.depth(), offers.moves());
    run.step(Step::moves(1).laying(COLUMNS), |table| {
        table.spread(owners, Matrix, FIRST_MARK_ROW + 2 * depth);
    });
    run.step(Step::moves(2), |table| tag_with_owners(table, owners));
    run.step(Step::moves(2).variant("pairs"), |table| mark_own(table, owners[0].1, depth));
    run.step(Step::moves(2).variant("hide"), |table| table.turn_down(Matrix));
    run.scramble(Step::moves(3), Matrix.piles());
    run.step(Step::moves(4), |table| table.turn_row(Matrix, 0));
    let tickets = if offers.tiers() > 1 { TICKETS_IN_TIERS } else { TICKETS };
    run.step(Step::moves(5).variant("list").laying(tickets), |table| {
        list_offers(table, offers, &moves)
    });
    if offers.tiers() > 1 {
        run.step(Step::moves(5).variant("tiers"), |table| {
            first_piles(offers)
                .for_each(|(pile, offer)| table.lay(Tickets.at(pile, 0), Face::duel(offer.tier())));
        });
    }
    run.step(Step::moves(5), |table| take_pairs(table, offers));
    // Left in the matrix, they would make some columns thicker than others in step 10.
    run.step(Step::moves(5).variant("spare"), |table| {
        table.retire_rows(Matrix, FIRST_MARK_ROW..FIRST_MARK_ROW + 2 * depth);
    });
    and_each_offer(run, offers);
    scramble_tickets(run, offers.tiers());
    run.note(Step::moves(8).variant("begin"));
    hold_duels(run, Tickets, offers.all().len(), |table, number| table.retire(number));
    run.step(Step::moves(8), open_last_ticket);
    run.step(Step::moves(9), |table| take_out_move(table, &moves));
    run.step(Step::moves(10).variant("hide"), |table| table.turn_down(Matrix));
    run.scramble(Step::moves(10), Matrix.piles());
    run.step(Step::moves(11), |table| table.turn_row(Matrix, THETA_ROW));
    run.step(Step::moves(11).variant("return"), |table| {
        table.return_to_owners(Matrix, owners);
    });
    cleanup(run);
}

/// Step 2: 1s under the acting hand, whose `own` columns come first, and 0s under the rest.
fn mark_own(table: &mut Table, own: usize, depth: usize) {
    for column in 0..table.piles(Matrix) {
        for pair in 0..depth {
            table.lay_bit(Matrix.at(column, FIRST_MARK_ROW + 2 * pair), column < own);
        }
    }
}

/// A ticket's pair lies below its number, and below its tier's marker if there are several tiers.
fn pair_row(offers: &Offers) -> usize {
    1 + usize::from(offers.tiers() > 1)
}

/// The column in which each card shows.
fn columns(table: &Table) -> [usize; FaceSet::MOST] {
    let mut columns = [usize::MAX; FaceSet::MOST];
    for column in 0..table.piles(Matrix) {
        if let Some(card) = table.face(Matrix.at(column, 0)) {
            columns[usize::from(card.index())] = column;
        }
    }
    columns
}

/// Each offer, and where its piles begin: it has one for each card that it mentions.
fn first_piles(offers: &Offers) -> impl Iterator<Item = (usize, &Offer)> {
    offers.all().iter().scan(0, |free, offer| {
        Some((std::mem::replace(free, *free + offer.mentions().len()), offer))
    })
}

/// Step 5 begins with a number card for each offer. The number is that of the move: one of the
/// offer's own would tell what else the hand holds.
fn list_offers(table: &mut Table, offers: &Offers, moves: &[FaceSet]) {
    let piles = offers.all().iter().map(|offer| offer.mentions().len()).sum();
    let row = pair_row(offers);
    table.make_room(Tickets, piles, row + 2);
    for (pile, offer) in first_piles(offers) {
        let number = moves.partition_point(|&other| other < offer.plays);
        table.lay(Tickets.at(pile, row - 1), Face::number(number));
    }
}

/// Step 5: gives each offer a pair from under every card that it mentions.
fn take_pairs(table: &mut Table, offers: &Offers) {
    let (columns, row) = (columns(table), pair_row(offers));
    let mut next_row = [FIRST_MARK_ROW; FaceSet::MOST];
    for (first, offer) in first_piles(offers) {
        for (pile, card) in (first..).zip(offer.mentions().indices()) {
            let [top, bottom] = [0, 1].map(|half| Matrix.at(columns[card], next_row[card] + half));
            // Swapped, "is mine" becomes "is not mine".
            let pair =
                if offer.must_hold().has_index(card) { [top, bottom] } else { [bottom, top] };
            table.carry::<1>(pair[0], Tickets.at(pile, row));
            table.carry::<1>(pair[1], Tickets.at(pile, row + 1));
            next_row[card] += 2;
        }
    }
}

/// Step 6: ANDs each offer's pairs two at a time, with one shuffle a round for all offers.
fn and_each_offer(run: &mut impl Run, offers: &Offers) {
    let row = pair_row(offers);
    let mut widths: Vec<usize> = offers.all().iter().map(|offer| offer.mentions().len()).collect();
    for round in 0.. {
        // The left pile of each duel. An offer's odd pair waits for the next round.
        let (mut duels, mut first) = (Vec::new(), 0);
        for width in &mut widths {
            duels.extend((0..*width / 2).map(|duel| first + 2 * duel));
            first += *width;
            *width = width.div_ceil(2);
        }
        if duels.is_empty() {
            return;
        }
        let step = Step::moves(6).round(round);
        run.step(step.variant("fill").laying(ENVELOPES), |table| {
            fill_envelopes(table, &duels, row)
        });
        run.scramble(step, Bench.piles());
        run.step(step.variant("turn"), |table| {
            (0..table.piles(Bench)).for_each(|envelope| table.turn(Bench.at(envelope, MARKER), 2));
        });
        run.step(step.variant("keep"), |table| keep_winners(table, &duels, row));
    }
}

/// x ∧ y as a duel. A 1 is ♥♣, so x's ♣ goes with y if x is 1, and with a fresh 0 if it is not.
fn fill_envelopes(table: &mut Table, duels: &[usize], row: usize) {
    table.make_room(Bench, 2 * duels.len(), ENVELOPE_PAIR + 2);
    for (duel, &x) in duels.iter().enumerate() {
        let (left, right) = (2 * duel, 2 * duel + 1);
        table.lay_along(Bench.at(left, MARKER), 2, Face::duel(duel));
        table.carry::<1>(Tickets.at(x, row + 1), Bench.at(left, DECIDER));
        table.carry::<2>(Tickets.at(x + 1, row), Bench.at(left, ENVELOPE_PAIR));
        table.carry::<1>(Tickets.at(x, row), Bench.at(right, DECIDER));
        table.lay_bit(Bench.at(right, ENVELOPE_PAIR), false);
    }
    table.turn_down(Bench);
}

fn keep_winners(table: &mut Table, duels: &[usize], row: usize) {
    let places = |duel: usize| [duels[duel], duels[duel] + 1].map(|pile| Tickets.at(pile, row));
    unpack::<2>(table, ENVELOPE_PAIR, places);
    for x in duels {
        table.retire(Tickets.at(x + 1, row));
        table.retire(Tickets.at(x + 1, row + 1));
    }
    table.close_up(Tickets);
}

/// Step 7: one shuffle puts every tier's tickets into a secret order.
fn scramble_tickets(run: &mut impl Run, tiers: usize) {
    let step = Step::moves(7);
    run.step(step.variant("hide"), |table| table.turn_down(Tickets));
    run.scramble(step, Tickets.piles());
    if tiers > 1 {
        run.step(step.variant("tiers"), |table| table.turn_row(Tickets, 0));
        run.step(step.variant("sort").laying(TICKETS), |table| {
            let mut order: Vec<usize> = (0..table.piles(Tickets)).collect();
            order.sort_by_key(|&ticket| table.face(Tickets.at(ticket, 0)));
            table.reorder(Tickets, &order);
            table.retire_rows(Tickets, 0..1);
        });
    }
}

/// The end of step 8, when the knockout has left one ticket.
fn open_last_ticket(table: &mut Table) {
    if table.piles(Tickets) > 0 {
        table.turn(Tickets.at(0, 1), 2);
        if table.shows_one(Tickets.at(0, 1)) {
            table.turn(Tickets.at(0, 0), 1);
        }
    }
}

/// Step 9: takes out the cards of the move whose number shows, if one does.
fn take_out_move(table: &mut Table, moves: &[FaceSet]) {
    let Some(number) = table.face(Tickets.at(0, 0)) else { return };
    let (cards, columns) = (moves[number.after(Face::number(0))], columns(table));
    table.make_room(Chosen, cards.len(), 1);
    for (pile, card) in cards.indices().enumerate() {
        table.carry::<1>(Matrix.at(columns[card], 0), Chosen.at(pile, 0));
        table.retire(Matrix.at(columns[card], THETA_ROW));
    }
    table.close_up(Matrix);
}

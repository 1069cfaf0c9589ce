//! Tickets: a lottery in which some cards come first and some have more chances.

use super::knockout::knockout;
use super::lottery::{IfNone, choose, keep_first_one, turn_pairs};
use super::{Protocol, Ranking};
use crate::cards::Face;
use crate::table::RowKind::{Marks, Number};
use crate::table::Zone::{Lot, Tickets};
use crate::table::{Run, Spot, Step, Table, ZoneRows};

pub(super) const TICKETS: &ZoneRows = &(Tickets, &[Number, Marks]);

/// Moves one of the lot's `cards` cards to the chosen place, as `ranking` promises.
pub(super) fn draw_ticket(
    run: &mut impl Run,
    cards: usize,
    ranking: &Ranking,
    protocol: Protocol,
    if_none: IfNone,
) {
    let tickets = cards * ranking.pairs();
    run.step(Step::tickets(2).laying(TICKETS), |table| {
        table.make_room(Tickets, tickets, 3);
        for pair in 0..ranking.pairs() {
            for (ticket, card) in (pair * cards..).zip(0..cards) {
                table.lay(Tickets.at(ticket, 0), Face::number(card));
                table.carry::<2>(Lot.at(card, 1 + 2 * pair), Tickets.at(ticket, 1));
            }
        }
    });
    run.step(Step::tickets(2).variant("hide"), |table| table.turn_down(Tickets));

    let mut first = 0;
    for (tier, width) in ranking.widths().enumerate() {
        let end = first + width * cards;
        run.scramble(Step::tickets(3).round(tier), Tickets.piles().only(first..end));
        first = end;
    }

    match protocol {
        Protocol::Paper => {
            keep_first_one(run, Tickets, tickets, if_none);
            run.scramble(Step::tickets(4), Tickets.piles());
            run.step(Step::tickets(4).variant("turn"), |table| {
                if let Some(winner) = turn_pairs(table, Tickets) {
                    redeem(table, Tickets.at(winner, 0));
                }
            });
        }
        Protocol::Knockout => {
            knockout(run, Tickets, tickets, if_none, |table, number| table.retire(number), redeem);
        }
    }
}

/// Turns the winning ticket's number card, and chooses the card that it names.
fn redeem(table: &mut Table, number: Spot) {
    table.turn(number, 1);
    if let Some(face) = table.face(number) {
        choose(table, Lot.at(face.after(Face::number(0)), 0));
    }
}

//! The colour token: names a colour in proportion to the hand's, and shows no card.

use super::draw::lay_options;
use super::lottery::choose;
use super::select::{
    FIRST_MARK_ROW, hide_cards_and_show_owners, lay_out_and_show_cards, own_column, return_cards,
};
use crate::cards::{Colour, Face, UnoCard};
use crate::table::RowKind::{Card, ColourToken, Tag};
use crate::table::Zone::{Bench, Matrix};
use crate::table::{Holding, Run, Sight, Spot, Step, Table, ZoneRows};

const COLUMNS: &ZoneRows = &(Matrix, &[Card, Tag, ColourToken]);

/// Leaves a colour token face up in the chosen place. The first owner must hold a card.
pub(crate) fn colour_token(run: &mut impl Run, owners: &[Holding]) {
    lay_out_and_show_cards(run, owners, 1);
    run.step(Step::select(6).variant("colour").laying(COLUMNS), |table| {
        for column in 0..table.piles(Matrix) {
            let card = table.face(Matrix.at(column, 0));
            if let Some(colour) = card.and_then(|face| UnoCard::from(face).colour()) {
                table.lay(Matrix.at(column, FIRST_MARK_ROW), Face::token(colour));
            }
        }
    });
    run.branch(
        |table| places_without_token(table).count(),
        |run, black_cards| (0..black_cards).for_each(|round| draw_secret_token(run, round)),
    );
    hide_cards_and_show_owners(run);
    run.step(Step::select(10).variant("colour"), |table| {
        if let Some(column) = own_column(table, 0) {
            let token = Matrix.at(column, FIRST_MARK_ROW);
            table.turn(token, 1);
            choose(table, token);
        }
    });
    return_cards(run, owners);
}

/// A black card's token is drawn face down. If it were known, the colour named in the end could
/// tell that the card behind it was not black.
fn draw_secret_token(run: &mut impl Run, round: usize) {
    let step = |number: u8| Step::colour(number).round(round);
    run.step(step(1), |table| {
        lay_options(table, &Colour::ALL.map(Face::token));
        table.turn_down(Bench);
    });
    run.scramble(step(2), Bench.piles());
    run.step(step(3), |table| {
        let place = places_without_token(table).next();
        if let Some(place) = place {
            table.carry::<1>(Bench.at(0, 0), place);
        }
        table.sweep(Bench);
    });
}

fn places_without_token(table: &Table) -> impl Iterator<Item = Spot> {
    (0..table.piles(Matrix))
        .map(|column| Matrix.at(column, FIRST_MARK_ROW))
        .filter(|&place| table.sight(place) == Sight::Empty)
}

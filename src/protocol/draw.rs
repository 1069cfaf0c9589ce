//! A draw in the open: scramble some different cards and turn one.

use super::CHOSEN;
use super::lottery::choose;
use crate::cards::{Colour, Face};
use crate::table::Zone::Bench;
use crate::table::{Run, Step, Table};

/// Leaves one of `options`, each equally likely, face up in the chosen place.
pub(crate) fn public_draw(run: &mut impl Run, options: &[Face]) {
    run.step(Step::draw(1), |table| lay_options(table, options));
    run.step(Step::draw(1).variant("hide"), |table| table.turn_down(Bench));
    run.scramble(Step::draw(2), Bench.piles());
    run.step(Step::draw(3), |table| table.turn(Bench.at(0, 0), 1));
    run.step(Step::RESULT.variant("draw"), |table| {
        choose(table, Bench.at(0, 0));
        assert!(table.face(CHOSEN).is_some());
        // These cards never met a secret, so they need no clean-up shuffle.
        table.turn(Bench.at(1, 0), options.len() - 1);
        table.sweep(Bench);
    });
}

/// The paper's way to give a black card its colour.
pub(crate) fn colour_draw(run: &mut impl Run) {
    public_draw(run, &Colour::ALL.map(Face::token));
}

pub(super) fn lay_options(table: &mut Table, options: &[Face]) {
    table.make_room(Bench, options.len(), 1);
    for (pile, &face) in options.iter().enumerate() {
        table.lay(Bench.at(pile, 0), face);
    }
}

//! The paper's card selection, in twelve steps.

use super::knockout::knockout;
use super::lottery::{IfNone, PILES, choose, empty_lot, lottery};
use super::tickets::draw_ticket;
use super::{Protocol, Ranking, cleanup};
use crate::cards::{Face, FaceSet};
use crate::table::RowKind::{Card, Marks, Tag};
use crate::table::Zone::{Lot, Matrix};
use crate::table::{Holding, Run, Spot, Step, Table, ZoneRows};

/// The matrix row that holds each card's θ. The card is above it, and its pairs below.
pub(super) const THETA_ROW: usize = 1;
pub(super) const FIRST_MARK_ROW: usize = 2;
pub(super) const COLUMNS: &ZoneRows = &(Matrix, &[Card, Tag, Marks]);

#[derive(Clone, Copy)]
pub(crate) struct Selection<'a> {
    /// Every stack that takes part, in the order of their θ cards. The first is the one that acts.
    pub owners: &'a [Holding],
    pub protocol: Protocol,
    pub if_none: IfNone,
    /// Whether the selected card is turned up. Left down, it tells only that there was one.
    pub show: bool,
}

/// Which cards a selection is after.
#[derive(Clone, Debug)]
pub(crate) enum Wanted {
    AnyOf(FaceSet),
    Ranked(Box<Ranking>),
}

impl Wanted {
    /// What the selection promises: each card's chance to come out of `hand`, as a weight.
    pub fn chances(&self, hand: &[Face], if_none: IfNone) -> Vec<u32> {
        let chances: Vec<u32> = match self {
            Self::AnyOf(valid) => hand.iter().map(|&card| valid.contains(card).into()).collect(),
            Self::Ranked(ranking) => ranking.chances(hand.iter().copied()).collect(),
        };
        let none = chances.iter().all(|&chance| chance == 0);
        if none && if_none == IfNone::PickAny { vec![1; hand.len()] } else { chances }
    }
}

impl Selection<'_> {
    pub fn run(&self, run: &mut impl Run, wanted: &Wanted) {
        match wanted {
            Wanted::AnyOf(valid) => self.uniform(run, |face| valid.contains(face)),
            Wanted::Ranked(ranking) => self.ranked(run, ranking),
        }
    }

    /// Moves one valid card of the first owner, each equally likely, to the chosen place.
    pub fn uniform(&self, run: &mut impl Run, valid: impl Fn(Face) -> bool) {
        lay_out_and_show_cards(run, self.owners, 2);
        run.step(Step::select(6), |table| {
            table.lay_bits(Matrix, FIRST_MARK_ROW, |face, _| valid(face));
        });
        hide_cards_and_show_owners(run);
        let (hand, cards) = self.owners[0];
        run.step(Step::select(10).laying(PILES), |table| take_own_columns(table, cards, 1));
        match self.protocol {
            Protocol::Paper => lottery(run, cards, self.if_none),
            Protocol::Knockout => {
                let lose = |table: &mut Table, card: Spot| table.put(card, hand);
                knockout(run, Lot, cards, self.if_none, lose, choose);
            }
        }
        self.finish(run);
    }

    /// Like [`Self::uniform`], but from the best tier that the hand holds, by weight.
    pub fn ranked(&self, run: &mut impl Run, ranking: &Ranking) {
        let pairs = ranking.pairs();
        lay_out_and_show_cards(run, self.owners, 2 * pairs);
        run.step(Step::select(6).variant("tickets"), |table| {
            table.lay_bits(Matrix, FIRST_MARK_ROW, |face, pair| ranking.is_one(face, pair));
        });
        hide_cards_and_show_owners(run);
        let cards = self.owners[0].1;
        run.step(Step::select(10).variant("tickets").laying(PILES), |table| {
            take_own_columns(table, cards, pairs)
        });
        draw_ticket(run, cards, ranking, self.protocol, self.if_none);
        self.finish(run);
    }

    fn finish(&self, run: &mut impl Run) {
        run.step(Step::select(11), |table| empty_lot(table, self.owners[0].0, self.show));
        return_cards(run, self.owners);
    }
}

/// Steps 1 to 5. `mark_rows` is the room to leave for step 6.
pub(super) fn lay_out_and_show_cards(run: &mut impl Run, owners: &[Holding], mark_rows: usize) {
    run.step(Step::select(1).laying(COLUMNS), |table| {
        table.spread(owners, Matrix, FIRST_MARK_ROW + mark_rows);
    });
    run.step(Step::select(2), |table| tag_with_owners(table, owners));
    run.step(Step::select(3), |table| table.turn_down(Matrix));
    run.scramble(Step::select(4), Matrix.piles());
    run.step(Step::select(5), |table| table.turn_row(Matrix, 0));
}

/// Step 2. It is forced inline so that the row's number is a constant in the loop.
#[inline(always)]
pub(super) fn tag_with_owners(table: &mut Table, owners: &[Holding]) {
    let mut first = 0;
    for (index, &(_, cards)) in owners.iter().enumerate() {
        table.lay_along(Matrix.at(first, THETA_ROW), cards, Face::theta(index));
        first += cards;
    }
}

/// Steps 7 to 9.
pub(super) fn hide_cards_and_show_owners(run: &mut impl Run) {
    run.step(Step::select(7), |table| table.turn_down(Matrix));
    run.scramble(Step::select(8), Matrix.piles());
    run.step(Step::select(9), |table| table.turn_row(Matrix, THETA_ROW));
}

/// The first column from `from` on that shows θ1.
#[inline]
pub(super) fn own_column(table: &Table, from: usize) -> Option<usize> {
    table.find(Matrix.at(from, THETA_ROW), Face::theta(0))
}

/// Step 10: moves the θ1 columns to the lot, less their θ.
///
/// Forced inline, so that in a uniform selection `pairs` is the constant 1.
#[inline(always)]
fn take_own_columns(table: &mut Table, cards: usize, pairs: usize) {
    table.make_room(Lot, cards, 1 + 2 * pairs);
    let mut from = 0;
    for pile in 0..cards {
        let Some(column) = own_column(table, from) else { break };
        table.carry::<1>(Matrix.at(column, 0), Lot.at(pile, 0));
        table.retire(Matrix.at(column, THETA_ROW));
        for row in (0..pairs).map(|pair| 2 * pair) {
            table.carry::<2>(Matrix.at(column, FIRST_MARK_ROW + row), Lot.at(pile, 1 + row));
        }
        from = column + 1;
    }
}

/// Step 12, and the clean-up.
pub(super) fn return_cards(run: &mut impl Run, owners: &[Holding]) {
    run.step(Step::select(12), |table| table.return_to_owners(Matrix, owners));
    cleanup(run);
}

//! One point of a draft: the row as it is seen, and the KWH state behind it.
//!
//! A turn makes a case of each sight. Marking and sorting show cards too, but go on to one next step
//! whatever they show. So a point has a *branch* for each thing that may have been seen there, and
//! branches whose KWH states have become equal are joined, as the verifier joins them.

use std::collections::BTreeMap;

use super::{DraftStep, Puzzle, labels};
use crate::cards::Face;
use crate::learn::VisibleRow;
use crate::learn::moves::{Effect, Move};
use crate::protocol::file::notes::NOTHING;
use crate::protocol::file::orders::{self, positions, reordered};
use crate::protocol::file::{ProtocolFile, is_numbered, pair, written};
use crate::table::Sight;
use crate::verify::kwh::{self, Scaled};

/// A state is worked out again at every change, so it is kept to this many rows, and to this many
/// before equal ones are joined. Ten cards of two suits never come near either.
const MOST_ROWS: usize = 20_000;
const MOST_ROWS_IN_A_SHUFFLE: u64 = 500_000;

#[derive(Clone)]
pub(super) struct Branch {
    pub row: VisibleRow,
    /// Its rows may be longer than `row`, by empty places that a used solution can fill.
    pub chances: Scaled,
}

#[derive(Clone)]
pub(crate) struct State {
    pub(super) branches: Vec<Branch>,
    /// Where the last step left each of its values, if it used a solution.
    pub outputs: Vec<Vec<usize>>,
}

/// Positions from 1, as places from 0.
pub(super) fn places(cards: &[usize]) -> Vec<usize> {
    cards.iter().map(|card| card - 1).collect()
}

impl Branch {
    pub fn then(&self, row: VisibleRow, chances: Scaled) -> Self {
        Self { row, chances: chances.times(&self.chances.scale) }
    }

    fn rearranged(&self, order: &[usize]) -> Self {
        self.then(VisibleRow(reordered(&self.row.0, order)), self.chances.state.rearranged(order))
    }

    fn turned(&self, cards: &[usize]) -> impl Iterator<Item = (Vec<Face>, Self)> {
        self.chances.state.turned(&places(cards)).into_iter().map(|(shown, chances)| {
            let row = self.row.showing(cards, &shown);
            (shown, self.then(row, chances))
        })
    }

    fn marked(&self, card: usize, fitting: &[usize]) -> Vec<Self> {
        let mark = |(shown, mut branch): (Vec<Face>, Self)| {
            let fits = fitting.iter().any(|&number| Face::number(number - 1) == shown[0]);
            labels::of_mark(&mut branch.row.0[card..card + 2], fits);
            let mut order = Vec::from_iter(0..branch.row.0.len());
            order.swap(card, card + usize::from(fits));
            branch.rearranged(&order)
        };
        self.turned(&[card]).map(mark).collect()
    }

    fn sorted(&self, piles: &[Vec<usize>]) -> Vec<Self> {
        let tags = Vec::from_iter(piles.iter().filter_map(|pile| pile.last().copied()));
        let piles = Vec::from_iter(piles.iter().map(|pile| places(pile)));
        let sort = |(shown, branch): (Vec<Face>, Self)| {
            let mut order = Vec::from_iter(0..piles.len());
            order.sort_by_key(|&pile| shown[pile]);
            branch.rearranged(&orders::of_row(&piles, &order, branch.row.0.len()))
        };
        self.turned(&tags).map(sort).collect()
    }
}

impl State {
    pub(super) fn opening(puzzle: &Puzzle, file: &ProtocolFile) -> Self {
        let row = labels::opening_row(puzzle, file);
        let width = row.0.len().max(if puzzle.builds_on_others { puzzle.most_cards } else { 0 });
        let rows = (0..file.inputs.settings()).map(|input| {
            let mut cards = file.sequence(input);
            cards.resize(width, NOTHING);
            (input, cards)
        });
        Self::of([Branch { row, chances: kwh::State::new(rows).into() }])
    }

    pub(super) fn of(all: impl IntoIterator<Item = Branch>) -> Self {
        let mut branches: Vec<Branch> = Vec::new();
        for branch in all {
            match branches.iter_mut().find(|it| it.chances.state == branch.chances.state) {
                Some(equal) => equal.chances.scale += branch.chances.scale,
                None => branches.push(branch),
            }
        }
        Self { branches, outputs: Vec::new() }
    }

    /// The branch that is drawn. The first would show the cards in order, as if nobody had shuffled.
    pub(super) fn shown(&self) -> &Branch {
        &self.branches[self.branches.len() * 5 / 12]
    }

    pub fn row(&self) -> &VisibleRow {
        &self.shown().row
    }

    /// Whether the cards that are drawn are only one of the ways in which they may lie.
    pub fn is_an_example(&self) -> bool {
        self.branches.len() > 1
    }

    /// Whether the same steps would do the same from both.
    pub(super) fn is_like(&self, other: &Self) -> bool {
        let is_there =
            |own: &Branch| other.branches.iter().any(|it| it.chances.state == own.chances.state);
        self.branches.len() == other.branches.len() && self.branches.iter().all(is_there)
    }

    /// The positions that hold a card.
    pub fn cards(&self) -> Vec<usize> {
        (1..).zip(&self.row().0).filter(|it| it.1.sight != Sight::Empty).map(|it| it.0).collect()
    }

    /// The positions that always hold a numbered card.
    pub fn numbered_cards(&self) -> Vec<usize> {
        let is_numbered = |card: &usize| self.rows().all(|row| is_numbered(row.cards[card - 1]));
        self.cards().into_iter().filter(is_numbered).collect()
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = kwh::Row<'_>> {
        self.branches.iter().flat_map(|branch| branch.chances.state.rows())
    }

    /// Refuses positions that are past the row or empty.
    pub(super) fn check(&self, cards: &[usize]) -> Result<(), String> {
        let row = &self.row().0;
        if cards.is_empty() || cards.iter().any(|card| !(1..=row.len()).contains(card)) {
            return Err(format!("the cards here are 1 to {}", row.len()));
        }
        match cards.iter().find(|&card| row[card - 1].sight == Sight::Empty) {
            Some(card) => Err(format!("no card lies at {card}")),
            None => Ok(()),
        }
    }

    pub(super) fn after(
        &self,
        step: &DraftStep,
        puzzle: &Puzzle,
        file: &ProtocolFile,
    ) -> Result<Self, String> {
        self.check(&step.cards())?;
        positions(
            &Vec::from_iter(step.cards().into_iter().map(|it| it as i64)),
            self.row().0.len(),
        )?;
        let fitting = puzzle.objective.fitting_cards();
        let mut state = match (step, step.as_move()) {
            (_, Some(it)) => self.moved(&it)?,
            (DraftStep::Use(name, cards), _) => self.using(name, cards, puzzle, file)?,
            (DraftStep::Mark(cards), _) if !fitting.is_empty() => {
                cards.iter().try_fold(self.clone(), |state, &card| state.marked(card, &fitting))?
            }
            (DraftStep::Sort(piles), _) if !fitting.is_empty() => {
                if piles.iter().any(|pile| pile.len() != piles[0].len()) {
                    return Err("the piles must be of one size".into());
                }
                Self::of(self.branches.iter().flat_map(|branch| branch.sorted(piles)))
            }
            _ => return Err("this puzzle has no tags or marks to lay".into()),
        };
        if state.rows().count() > MOST_ROWS {
            return Err(too_mixed());
        }
        if puzzle.objective.has_numbers() {
            labels::name_roles(&mut state);
        }
        Ok(state)
    }

    fn moved(&self, it: &Move) -> Result<Self, String> {
        let shuffle = match it.effect(self.row().0.len())? {
            Effect::Rearrange(order) => {
                return Ok(Self::of(self.branches.iter().map(|branch| branch.rearranged(&order))));
            }
            Effect::Shuffle(shuffle) => shuffle,
        };
        let rows = self.branches.iter().map(|branch| branch.chances.state.rows_after(&shuffle));
        if rows.sum::<u64>() > MOST_ROWS_IN_A_SHUFFLE {
            return Err(too_mixed());
        }
        Ok(Self::of(self.branches.iter().map(|branch| {
            branch.then(branch.row.after(it, &[]), branch.chances.state.shuffled(&shuffle, false))
        })))
    }

    fn marked(&self, card: usize, fitting: &[usize]) -> Result<Self, String> {
        if !self.numbered_cards().contains(&card) {
            return Err(format!("only numbered cards are marked, and card {card} may not be one"));
        }
        if !self.rows().all(|row| row.cards.get(card..card + 2) == Some(&pair(false))) {
            return Err(format!(
                "card {card} needs a pair to its right that is sure to be 0, for its mark"
            ));
        }
        Ok(Self::of(self.branches.iter().flat_map(|branch| branch.marked(card, fitting))))
    }

    /// What turning these cards can show, such as "CH", and the state that each sight leaves.
    pub(super) fn cases(&self, cards: &[usize]) -> BTreeMap<String, Self> {
        let mut cases: BTreeMap<String, Vec<Branch>> = BTreeMap::new();
        for (shown, branch) in self.branches.iter().flat_map(|branch| branch.turned(cards)) {
            cases.entry(written(&shown)).or_default().push(branch);
        }
        cases.into_iter().map(|(case, branches)| (case, Self::of(branches))).collect()
    }

    /// The cards of these that a turn would show, and the name of each case.
    pub fn turn(&self, cards: &[usize]) -> Result<(Vec<usize>, Vec<String>), String> {
        self.check(cards)?;
        match self.row().face_down(cards) {
            cards if cards.is_empty() => {
                Err("that is face up already; a shuffle turns its cards down again".into())
            }
            cards => Ok((cards.clone(), self.cases(&cards).into_keys().collect())),
        }
    }
}

fn too_mixed() -> String {
    "the cards could then lie in too many ways to follow; shuffle them in larger piles".into()
}

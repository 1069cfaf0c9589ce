//! One point of a draft: the row as it is seen, and the KWH state behind it.
//!
//! A turn makes a case of each sight. Marking and sorting show cards too, but go on to one next step
//! whatever they show. So a point has a *branch* for each thing that may have been seen there, and
//! branches whose KWH states have become equal are joined, as the verifier joins them.

use std::collections::BTreeMap;

use super::{Puzzle, Step, labels};
use crate::cards::Face;
use crate::learn::moves::{Effect, Move};
use crate::learn::{Lying, Row, numbers};
use crate::protocol::file::notes::NOTHING;
use crate::protocol::file::orders::{self, positions, reordered};
use crate::protocol::file::{ProtocolFile, is_numbered, pair, written};
use crate::table::Sight;
use crate::text::count;
use crate::verify::kwh::{self, Scaled};

/// A state is worked out again at every change, so it is kept to this many rows, and to this many
/// before equal ones are joined. Ten cards of two suits never come near either.
const MOST_ROWS: usize = 20_000;
const MOST_ROWS_IN_A_SHUFFLE: u64 = 500_000;

#[derive(Clone)]
pub(super) struct Branch {
    pub row: Row,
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
fn places(cards: &[usize]) -> Vec<usize> {
    cards.iter().map(|card| card - 1).collect()
}

/// Parts some cards into groups of these sizes.
pub(super) fn groups(mut cards: &[usize], sizes: &[usize]) -> Vec<Vec<usize>> {
    sizes.iter().filter_map(|&size| Some(cards.split_off(..size)?.to_vec())).collect()
}

impl Branch {
    fn then(&self, row: Row, chances: Scaled) -> Self {
        Self { row, chances: chances.times(&self.chances.scale) }
    }

    fn rearranged(&self, order: &[usize]) -> Self {
        self.then(Row(reordered(&self.row.0, order)), self.chances.state.rearranged(order))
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

    /// Every solution has passed the verifier, so each gives what its puzzle promises and shows
    /// nothing of the cards. That is all that need be known of it here.
    fn after_using(&self, used: &Puzzle, inputs: &[Vec<usize>], outputs: &[Vec<usize>]) -> Self {
        let model = used.model();
        let answers = |row: kwh::Row| {
            model.promise.answers(setting_on(model, inputs, row.cards).unwrap_or_default())
        };
        let total = |answers: &[(Vec<i64>, u64)]| answers.iter().map(|it| it.1).sum::<u64>();
        let totals = (0..model.inputs.settings()).map(|it| total(model.promise.answers(it)));
        let whole = totals.fold(1, |whole, it| if whole % it == 0 { whole } else { whole * it });
        let chances = self.chances.state.spread(whole, |row, outcomes| {
            for (values, weight) in answers(row) {
                outcomes.add(weight * whole / total(answers(row)), |cards| {
                    inputs.iter().flatten().for_each(|card| cards[card - 1] = NOTHING);
                    for (output, &value) in outputs.iter().zip(values) {
                        let faces = match output[..] {
                            [_] => vec![card_drawn(model, inputs, value, row.cards)],
                            _ => pair(value == 1).into(),
                        };
                        output.iter().zip(faces).for_each(|(card, face)| cards[card - 1] = face);
                    }
                });
            }
        });
        let (mut row, empty) =
            (self.row.clone(), Lying { sight: Sight::Empty, label: String::new() });
        row.0
            .resize(outputs.iter().flatten().copied().fold(row.0.len(), usize::max), empty.clone());
        inputs.iter().flatten().for_each(|card| row.0[card - 1] = empty.clone());
        outputs.iter().flatten().for_each(|card| row.0[card - 1].sight = Sight::Back);
        self.then(row, chances)
    }
}

/// The setting of a used puzzle's inputs that some cards of a row hold, if they hold one.
fn setting_on(model: &ProtocolFile, inputs: &[Vec<usize>], row: &[Face]) -> Option<usize> {
    let values = model.inputs.all().iter().zip(inputs).map(|(input, cards)| {
        match reordered(row, &places(cards))[..] {
            // A lottery never turns its cards, so any numbered card can stand in for its own.
            [card] => is_numbered(card).then_some(*input.values.start()),
            ref faces => [false, true].into_iter().position(|bit| faces == pair(bit)),
        }
    });
    model.inputs.setting_of(&values.collect::<Option<Vec<usize>>>()?)
}

/// The card that stands in for the one that a lottery calls `number`, or the ♣ for none.
fn card_drawn(model: &ProtocolFile, inputs: &[Vec<usize>], number: i64, row: &[Face]) -> Face {
    let mut each = model.inputs.all().iter().zip(inputs);
    let drawn = each.find(|(input, _)| !input.is_bit && *input.values.start() as i64 == number);
    drawn.map_or(Face::CLUB, |(_, card)| row[card[0] - 1])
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

    fn of(all: impl IntoIterator<Item = Branch>) -> Self {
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

    pub fn row(&self) -> &Row {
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
        step: &Step,
        puzzle: &Puzzle,
        file: &ProtocolFile,
    ) -> Result<Self, String> {
        self.check(&step.cards())?;
        positions(
            &Vec::from_iter(step.cards().into_iter().map(|it| it as i64)),
            self.row().0.len(),
        )?;
        let fitting = puzzle.goal.fitting_cards();
        let mut state = match (step, step.as_move()) {
            (_, Some(it)) => self.moved(&it)?,
            (Step::Use(name, cards), _) => self.using(name, cards, puzzle, file)?,
            (Step::Mark(cards), _) if !fitting.is_empty() => {
                cards.iter().try_fold(self.clone(), |state, &card| state.marked(card, &fitting))?
            }
            (Step::Sort(piles), _) if !fitting.is_empty() => {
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
        if puzzle.goal.has_numbers() {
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

    fn using(
        &self,
        name: &str,
        cards: &[usize],
        puzzle: &Puzzle,
        file: &ProtocolFile,
    ) -> Result<Self, String> {
        let used = puzzle.earlier_moves().find(|(it, _)| it.name == name);
        let (used, as_move) = used.ok_or(format!("{name:?} is not a move in this puzzle"))?;
        let (sizes, title, takes) = (used.input_sizes(), &as_move.name, &as_move.takes);
        let wanted = sizes.iter().sum();
        if cards.len() != wanted {
            return Err(format!("{title} takes {}. First choose {takes}", count(wanted, "card")));
        }
        let inputs = groups(cards, &sizes);
        if self.rows().any(|row| setting_on(used.model(), &inputs, row.cards).is_none()) {
            return Err(format!(
                "{title} takes {takes}. Cards {} are not always that",
                numbers(cards)
            ));
        }
        let outputs = self.places_for(&used.goal.output_sizes(), &inputs, puzzle.most_cards)?;
        let branches = self.branches.iter().map(|it| it.after_using(used, &inputs, &outputs));
        let branches = Self::of(branches).branches;
        let mut state = Self { branches, outputs };
        labels::name_outputs(&mut state, &as_move.gives, file);
        Ok(state)
    }

    /// Each output lies where the input with its number did. One more takes the first free pair of places.
    fn places_for(
        &self,
        sizes: &[usize],
        inputs: &[Vec<usize>],
        room: usize,
    ) -> Result<Vec<Vec<usize>>, String> {
        let taken = self.cards();
        let free = Vec::from_iter((1..=room).filter(|it| !taken.contains(it)));
        let spare = free.windows(2).find(|it| it[0] + 1 == it[1]).or(free.get(..2));
        let places = |value: usize| {
            let mut places = inputs.get(value).map(Vec::as_slice).or(spare).map(Vec::from)?;
            places.sort_unstable();
            Some(places)
        };
        let outputs: Option<_> = (0..sizes.len()).map(places).collect();
        outputs.ok_or(format!("this table has room for {room} cards"))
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

//! What a solution does to a state when it is used as a move.

use super::state::{Branch, places};
use super::{Puzzle, State, labels};
use crate::cards::Face;
use crate::learn::{VisibleCard, numbers};
use crate::protocol::file::notes::NOTHING;
use crate::protocol::file::orders::reordered;
use crate::protocol::file::{ProtocolFile, is_numbered, pair};
use crate::table::Sight;
use crate::text::count;
use crate::verify::kwh;

impl State {
    pub(super) fn using(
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
        let outputs =
            self.places_for(&used.objective.output_sizes(), &inputs, puzzle.most_cards)?;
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
}

impl Branch {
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
            (self.row.clone(), VisibleCard { sight: Sight::Empty, label: String::new() });
        row.0
            .resize(outputs.iter().flatten().copied().fold(row.0.len(), usize::max), empty.clone());
        inputs.iter().flatten().for_each(|card| row.0[card - 1] = empty.clone());
        outputs.iter().flatten().for_each(|card| row.0[card - 1].sight = Sight::Back);
        self.then(row, chances)
    }
}

/// Parts some cards into groups of these sizes.
pub(super) fn groups(mut cards: &[usize], sizes: &[usize]) -> Vec<Vec<usize>> {
    sizes.iter().filter_map(|&size| Some(cards.split_off(..size)?.to_vec())).collect()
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

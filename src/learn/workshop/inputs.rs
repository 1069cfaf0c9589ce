//! What a point of a draft says of the inputs: who can get there, and whether that gives one away.

use std::collections::BTreeSet;

use super::{DraftOutline, ItemKind, Objective, Position, State};
use crate::cards::Face;
use crate::protocol::file::{in_a_row, is_numbered};
use crate::verify::Figure;

/// One input's line in a state that is too large for the grid.
pub(crate) struct Sample {
    pub name: String,
    /// One of the ways that the cards may lie, unless the input cannot come this way.
    pub cards: Option<Vec<Face>>,
    pub chance: Figure,
}

impl DraftOutline {
    fn settings(&self) -> Vec<usize> {
        (0..self.opening.inputs.settings()).collect()
    }

    /// The numbers of the cards that are dealt: Ada's two, and then the deck's.
    fn deal(&self, input: usize) -> Vec<Face> {
        self.opening.sequence(input).into_iter().filter(|&it| is_numbered(it)).collect()
    }

    /// "a=0 b=1", or the cards themselves where the inputs are only a way to lay those.
    pub fn name_of(&self, input: usize) -> String {
        let inputs = &self.opening.inputs;
        match self.puzzle.objective {
            Objective::Play(_) => {
                let deal = self.deal(input);
                format!("Ada's {} (deck {})", in_a_row(&deal[..2]), in_a_row(&deal[2..]))
            }
            Objective::Prove(_) | Objective::Cheat(_) => {
                in_a_row(&self.puzzle.model().sequence(input))
            }
            _ => {
                let each =
                    inputs.all().iter().zip(inputs.values(input)).filter(|it| it.0.count() > 1);
                each.map(|(it, value)| format!("{}={value}", it.name)).collect::<Vec<_>>().join(" ")
            }
        }
    }

    /// The input that the learner has laid as a cheat.
    pub(super) fn cheat(&self) -> Option<usize> {
        let hearts = &self.draft.hearts;
        let values = (1..=self.opening.inputs.all().len()).map(|it| hearts.contains(&it).into());
        self.opening.inputs.setting_of(&Vec::from_iter(values)).filter(|_| !hearts.is_empty())
    }

    /// Each way that the cards may lie, with its chance under each input.
    pub fn sequences(&self, state: &State) -> Vec<(Vec<Face>, Vec<Figure>)> {
        state.shown().chances.sequences(state.row().0.len(), &self.settings())
    }

    /// Each input's chance of coming this way.
    pub fn totals(&self, state: &State) -> Vec<Figure> {
        state.shown().chances.totals(&self.settings()).iter().map(Figure::of).collect()
    }

    pub fn samples(&self, state: &State) -> Vec<Sample> {
        let (chances, promise) = (&state.shown().chances, &self.opening.promise);
        let (mut inputs, totals) = (self.settings(), chances.totals(&self.settings()));
        inputs.retain(|&input| match self.puzzle.objective {
            Objective::Play(_) => self.deal(input).chunks(2).all(|it| it.is_sorted()),
            Objective::Prove(_) => promise.is_witness(input) || !totals[input].is_zero(),
            // The others would give the puzzle's answer away.
            Objective::Cheat(_) => promise.is_witness(input) || self.cheat() == Some(input),
            _ => true,
        });
        match self.puzzle.objective {
            Objective::Play(_) => inputs.sort_by_key(|&input| self.deal(input)),
            _ => inputs.sort_by_key(|&input| !promise.is_witness(input)),
        }
        let sample = |input: usize| {
            let rows = Vec::from_iter(chances.state.rows().filter(|row| row.secret == input));
            let row = rows.get(input % rows.len().max(1));
            let name = match self.puzzle.objective {
                Objective::Play(_) => format!("Ada has {}", in_a_row(&self.deal(input)[..2])),
                _ if promise.is_witness(input) => format!("ship  {}", self.name_of(input)),
                _ if promise.is_proof() => format!("cheat {}", self.name_of(input)),
                _ => self.name_of(input),
            };
            let cards = row.map(|row| row.cards[..state.row().0.len()].to_vec());
            Sample { name, cards, chance: Figure::of(&totals[input]) }
        };
        inputs.into_iter().map(sample).collect()
    }

    /// Two inputs that should look alike, of which the first is likelier to reach this item.
    pub fn leak_at(&self, item: usize) -> Option<[usize; 2]> {
        let (promise, inputs) = (&self.opening.promise, self.settings());
        let must_look_alike = |&[a, b]: &[usize; 2]| match self.puzzle.objective {
            Objective::Leave(_) | Objective::Draw(_) => true,
            Objective::Prove(_) | Objective::Cheat(_) => {
                promise.is_witness(a) && promise.is_witness(b)
            }
            Objective::Say(..) | Objective::Toss | Objective::Play(_) => {
                promise.answers(a) == promise.answers(b)
            }
            Objective::Free => false,
        };
        // Two deals that give Ada the same hand would make a poor example.
        let hand = |input: usize| BTreeSet::from_iter(self.deal(input).into_iter().take(2));
        let is_play = matches!(self.puzzle.objective, Objective::Play(_));
        let is_same_hand = |&[a, b]: &[usize; 2]| is_play && hand(a) == hand(b);
        // The cards that are on screen come first.
        let state = &self.items[item].state;
        [state.shown()].into_iter().chain(&state.branches).find_map(|branch| {
            let totals = branch.chances.totals(&inputs);
            let pairs = inputs.iter().flat_map(|&a| inputs.iter().map(move |&b| [a, b]));
            pairs
                .filter(must_look_alike)
                .filter(|&[a, b]| totals[a] > totals[b])
                .min_by_key(is_same_hand)
        })
    }

    /// The cases with no answer yet in which only one thing can rightly be said, and what that is.
    pub fn settled_cases(&self) -> Vec<(Position, i64)> {
        let answers = |input: usize| self.opening.promise.answers(input).iter().map(|it| it.0[0]);
        let settled = |state: &State| {
            let suits_all =
                |value: &i64| state.rows().all(|row| answers(row.secret).any(|it| it == *value));
            let values = Vec::from_iter(answers(state.rows().next()?.secret).filter(suits_all));
            (values.len() == 1).then(|| values[0])
        };
        let is_said = matches!(
            self.puzzle.objective,
            Objective::Say(..) | Objective::Play(_) | Objective::Prove(_)
        );
        let open = self.items.iter().filter(|it| is_said && it.kind == ItemKind::Open);
        open.filter_map(|it| Some((it.position.clone(), settled(&it.state)?))).collect()
    }

    /// The bits that some run on this input ends with.
    pub(super) fn answer_for(&self, input: usize) -> Vec<bool> {
        let answer = self.items.iter().filter(|it| it.kind.is_ending()).find_map(|item| {
            let faces = item.state.rows().find(|row| row.secret == input)?.cards;
            match &item.kind {
                ItemKind::Say(value) => Some(vec![*value == 1]),
                ItemKind::Leave(cards) => {
                    Some(cards.chunks(2).map(|pair| faces[pair[0] - 1] == Face::HEART).collect())
                }
                _ => None,
            }
        });
        answer.unwrap_or_default()
    }
}

//! A page on which the learner handles the cards, to reach one goal after another.

use serde::Deserialize;

use super::{Move, VisibleCard, VisibleRow, numbers, pictured};
use crate::cards::Face;
use crate::protocol::file::orders::reordered;
use crate::table::{Chance, Sight};

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Exercise {
    pub title: String,
    /// Groups of cards, each with a label. Of those parted by `|`, one is laid at random.
    cards: Vec<(String, String)>,
    /// The cards that begin face up.
    #[serde(default)]
    up: Vec<usize>,
    /// Whether the cards are also shown as a ring, once they are all up.
    #[serde(default)]
    pub ring: bool,
    pub tasks: Vec<Task>,
}

/// One goal of an exercise. A task that asks for no move and no turn ends the page.
#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Task {
    /// It is passed over unless the face-up cards are one of these, parted by `|`.
    when: Option<String>,
    pub text: String,
    pub make: Option<Move>,
    /// Another move that does as well.
    or: Option<Move>,
    /// What is said if another shuffle is tried.
    pub other_shuffle: Option<String>,
    #[serde(default)]
    pub turn: Vec<usize>,
}

fn faces(words: &str) -> Vec<Face> {
    words.split_whitespace().filter_map(|word| pictured(word).0.face()).collect()
}

/// One go at an exercise. Its shuffles are real, so screens get only `row`, which hides the faces.
pub(crate) struct Attempt {
    pub exercise: Exercise,
    pub row: VisibleRow,
    faces: Vec<Face>,
    task: usize,
    /// The cards of the present task that have been turned already.
    turned: Vec<usize>,
    chance: Chance,
}

impl Attempt {
    pub fn new(exercise: Exercise, mut chance: Chance) -> Self {
        let (mut laid, mut row) = (Vec::new(), Vec::new());
        for (ways, label) in &exercise.cards {
            let ways: Vec<&str> = ways.split('|').collect();
            laid.extend(faces(ways[chance.below(ways.len())]));
            row.resize(laid.len(), VisibleCard { sight: Sight::Back, label: label.clone() });
        }
        let mut attempt = Self {
            row: VisibleRow(row),
            faces: laid,
            task: 0,
            turned: Vec::new(),
            chance,
            exercise,
        };
        attempt.turn_over(&attempt.exercise.up.clone());
        attempt
    }

    pub fn again(&mut self) {
        *self = Self::new(self.exercise.clone(), Chance::new(self.chance.word()));
    }

    pub fn task(&self) -> &Task {
        &self.exercise.tasks[self.task]
    }

    pub fn is_over(&self) -> bool {
        self.task().make.is_none() && self.task().turn.is_empty()
    }

    /// The keys that reach the present goal, as marked text.
    pub fn hint(&self) -> String {
        let make = &self.task().make;
        let cards = make.as_ref().map_or_else(|| self.still_to_turn(), Move::cards);
        let key = match make {
            None => "<turn>".into(),
            Some(Move::Swap(_)) => "<swap>".into(),
            Some(Move::Cut(_)) => "<cut>".into(),
            Some(_) if Move::scrambles(&cards).len() == 1 => "<scramble>".into(),
            Some(piles) => format!("<scramble>, and take \"{}\"", piles.in_words()),
        };
        match cards.iter().copied().eq(1..=self.faces.len()) {
            true => format!("With no card chosen, press {key}."),
            false => format!("Type *{}* and press {key}.", numbers(&cards)),
        }
    }

    fn turn_over(&mut self, cards: &[usize]) {
        for card in cards {
            let sight = &mut self.row.0[card - 1].sight;
            *sight =
                if *sight == Sight::Back { Sight::Up(self.faces[card - 1]) } else { Sight::Back };
        }
    }

    fn go_on(&mut self) {
        let up: Vec<Face> = self.row.0.iter().filter_map(|it| it.sight.face()).collect();
        let applies = |task: &Task| {
            task.when.as_ref().is_none_or(|ways| ways.split('|').any(|way| faces(way) == up))
        };
        let later = self.exercise.tasks[self.task + 1..].iter().position(applies);
        self.task += later.map_or(0, |later| later + 1);
    }

    /// Makes the move if it is the one asked for, however its cards were chosen.
    pub fn make(&mut self, it: &Move) -> bool {
        let orders = |it: &Move| it.orders(self.faces.len()).ok();
        let Task { make, or, .. } = self.task();
        let asked: Vec<_> = make.iter().chain(or).filter_map(orders).collect();
        let Some(orders) = orders(it).filter(|own| asked.contains(own)) else {
            return false;
        };
        let order = &orders[self.chance.below(orders.len())];
        (self.row, self.faces) = (self.row.after(it, order), reordered(&self.faces, order));
        self.go_on();
        true
    }

    fn still_to_turn(&self) -> Vec<usize> {
        self.task().turn.iter().copied().filter(|card| !self.turned.contains(card)).collect()
    }

    /// Turns the cards over if they are among those asked for. The rest may follow later.
    pub fn turn(&mut self, cards: &[usize]) -> bool {
        let asked = self.still_to_turn();
        let is_asked = cards.iter().all(|card| asked.contains(card));
        if is_asked {
            self.turn_over(cards);
            self.turned.extend(cards);
        }
        if is_asked && cards.len() == asked.len() {
            self.turned.clear();
            self.go_on();
        }
        is_asked
    }
}

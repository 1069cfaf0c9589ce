//! The full record of a game, hidden cards included. Saves and logs are made from it.

use crate::cards::Face;
use crate::games::{Event, Outcome};
use crate::table::{Owner, Stack};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Entry {
    pub event: Event,
    pub outcome: Option<Outcome>,
    /// Every hand of a deal; or one list, of the card drawn or set aside, or of the hand shown.
    pub cards: Vec<Vec<Face>>,
}

impl Entry {
    /// Notes an event whose cards have just moved.
    pub(super) fn new(
        event: Event,
        outcome: Option<Outcome>,
        owner: &mut Owner,
        players: usize,
    ) -> Self {
        let mut top = |stack: Stack| vec![owner.door().faces(stack).rev().take(1).collect()];
        let cards = match event {
            Event::Drew { seat, .. } => top(Stack::Hand(seat)),
            Event::SetAside { seat } => top(Stack::Aside(seat)),
            Event::Showed { seat, .. } => vec![owner.door().sorted(Stack::Hand(seat))],
            Event::Dealt => {
                (0..players).map(|seat| owner.door().sorted(Stack::Hand(seat))).collect()
            }
            _ => Vec::new(),
        };
        Self { event, outcome, cards }
    }

    /// The card drawn or set aside.
    pub fn card(&self) -> Option<Face> {
        self.cards.first()?.first().copied()
    }
}

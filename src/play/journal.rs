//! The full record of a game, hidden cards included. Saves and logs are made from it.

use crate::cards::Face;
use crate::games::{Event, Exchange, Outcome};
use crate::table::{Owner, Stack};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct JournalEntry {
    pub event: Event,
    pub outcome: Option<Outcome>,
    /// The hidden cards that the event moved. For a deal or a pass, there is a list for every seat.
    /// Otherwise there is at most one, of the cards drawn, taken, set aside, given or shown.
    pub cards: Vec<Vec<Face>>,
}

impl JournalEntry {
    /// Notes an event whose cards have just moved.
    pub(super) fn new(
        event: Event,
        outcome: Option<Outcome>,
        owner: &mut Owner,
        players: usize,
    ) -> Self {
        let mut top = |stack: Stack, count: usize| {
            let mut cards: Vec<Face> = owner.peek().faces(stack).rev().take(count).collect();
            cards.sort_unstable();
            vec![cards]
        };
        let cards = match event {
            Event::Drew { seat, .. } | Event::Took { seat, .. } => top(Stack::Hand(seat), 1),
            Event::SetAside { seat } => top(Stack::Aside(seat), 1),
            Event::Exchanged(Exchange::Gift { to, cards, .. }) => {
                top(Stack::Hand(to), cards.into())
            }
            Event::Exchanged(Exchange::Asides { cards, .. }) => {
                (0..players).flat_map(|seat| top(Stack::Hand(seat), cards.into())).collect()
            }
            Event::Showed { seat, .. } => vec![owner.peek().sorted(Stack::Hand(seat))],
            Event::Dealt => {
                (0..players).map(|seat| owner.peek().sorted(Stack::Hand(seat))).collect()
            }
            _ => Vec::new(),
        };
        Self { event, outcome, cards }
    }

    /// The card drawn, taken or set aside.
    pub fn card(&self) -> Option<Face> {
        self.cards.first()?.first().copied()
    }
}

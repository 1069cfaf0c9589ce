//! What a person has to do on their turn, and which cards a press would take.

use std::cmp::Reverse;

use crate::cards::{Face, FaceSet, chips};
use crate::games::{Need, Seat, SetKind};
use crate::play::{Input, View};
use crate::text::count;
use crate::tui::widgets::shortened;

pub enum TurnTask {
    PlayCard,
    /// The cursor raises a whole set, unless cards have been marked one by one.
    PlaySet(SetKind),
    /// Mark so many cards, for another seat.
    HandOver {
        left: usize,
        to: Seat,
    },
    /// The cursor is in this seat's face-down hand.
    Take {
        from: Seat,
    },
    OnlyMove(OnlyMove),
}

/// A move in which no choice would make a difference, so that one press makes it.
pub struct OnlyMove {
    pub cards: FaceSet,
    pub moves: Vec<Input>,
    pub verb: &'static str,
    /// Why it is due, as a sentence.
    pub news: String,
    /// What the press does, in words that follow "to".
    pub deed: String,
}

impl TurnTask {
    pub fn of(view: &View) -> Self {
        match *view.game.need() {
            Need::Set { kind: SetKind::Pair, .. } => Self::OnlyMove(pairing(view)),
            Need::Set { kind, .. } => Self::PlaySet(kind),
            Need::SetAside { left, to, forced: true, .. } => {
                Self::OnlyMove(tribute(view, left, to))
            }
            Need::SetAside { left, to, .. } => Self::HandOver { left, to },
            Need::Take { from, .. } => Self::Take { from },
            _ => Self::PlayCard,
        }
    }

    /// Where the cursor starts: on the card `picked` while waiting, if it can be played, or on the
    /// weakest that can, or else on the button.
    pub fn first_place(&self, view: &View, picked: Option<Face>) -> usize {
        let hand = view.own_hand();
        match self {
            Self::HandOver { .. } => hand.iter().position(|&it| Some(it) == picked).unwrap_or(0),
            Self::Take { from } => view.hand_sizes[*from] / 2,
            Self::OnlyMove(_) => hand.len(),
            Self::PlayCard | Self::PlaySet(_) => (0..hand.len())
                .filter(|&place| view.playable.contains(hand[place]))
                .min_by_key(|&place| (Some(hand[place]) != picked, view.game.strength(hand[place])))
                .unwrap_or(hand.len()),
        }
    }
}

/// The playable set to raise when the cursor is at `place`: the one with the fewest cards to the left
/// of the cursor, and of those the largest.
pub fn set_at(view: &View, place: usize) -> Option<FaceSet> {
    let hand = view.own_hand();
    let (&card, before): (_, FaceSet) = (hand.get(place)?, hand[..place].iter().copied().collect());
    let sets = view.sets.iter().copied().filter(|set| set.contains(card));
    sets.min_by_key(|&set| ((set & before).len(), Reverse(set.len()), Reverse(set & before)))
}

/// Old Maid: laying down every pair of the hand, from its right end.
fn pairing(view: &View) -> OnlyMove {
    let (mut cards, mut moves) = (FaceSet::NONE, Vec::new());
    for &card in view.own_hand().iter().rev() {
        let is_free = |pair: &&FaceSet| pair.contains(card) && (**pair & cards).is_empty();
        if let Some(&pair) = view.sets.iter().rfind(is_free) {
            cards = cards | pair;
            moves.push(Input::PlaySet(pair));
        }
    }
    let (verb, news) = match (view.taken, moves.len()) {
        (Some(card), 0) => ("go on", format!("You took {}, which makes no pair.", card.chip())),
        (Some(card), _) => ("pair up", format!("You took {}, which makes a pair.", card.chip())),
        (None, 0) => ("go on", "You have no pair.".into()),
        (None, pairs) => ("pair up", format!("You were dealt {}.", count(pairs, "pair"))),
    };
    let deed = ["go on", "lay it down", "lay them down"][moves.len().min(2)];
    // Before the first turn, a hand that could still hold a pair is asked once more.
    if moves.is_empty() || view.taken.is_none() && view.own_hand().len() >= cards.len() + 2 {
        moves.push(Input::Decline);
    }
    OnlyMove { cards, moves, verb, news, deed: deed.into() }
}

/// President: handing over the highest cards of the hand.
fn tribute(view: &View, left: usize, to: Seat) -> OnlyMove {
    let owed = view.own_hand().iter().rev().filter(|&&card| view.playable.contains(card));
    let cards: Vec<Face> = owed.take(left).copied().collect();
    let (named, to) = (chips(cards.iter().rev().copied()), shortened(view.name(to), 12));
    OnlyMove {
        cards: cards.iter().copied().collect(),
        moves: cards.into_iter().map(Input::SetAside).collect(),
        verb: "give",
        news: format!("You owe {to} your highest cards."),
        deed: format!("give {named}"),
    }
}

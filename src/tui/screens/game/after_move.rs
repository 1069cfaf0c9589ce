//! What follows a move, which decides how long the move and its protocol run stay on screen.

use crate::games::{Event, Need, Question, SetKind};
use crate::play::View;

/// What comes after the latest move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AfterMove {
    /// A person has to act.
    Person,
    /// The same player goes on: to draw, to try the drawn card, or to name a colour.
    SameTurn,
    /// A hand is searched for one more of the pairs that it was dealt.
    OpeningPair,
    NewTurn,
}

impl AfterMove {
    pub fn after(view: &View) -> Self {
        match (*view.game.need(), view.latest) {
            _ if view.waiting_for.is_some() => Self::Person,
            _ if is_opening_pair(view) => Self::OpeningPair,
            (Need::Turn(turn), Some((Event::Drew { seat, penalty: false }, _)))
                if turn.seat == seat =>
            {
                Self::SameTurn
            }
            (Need::Choose { question: Question::Call, .. }, _) => Self::NewTurn,
            (Need::Choose { .. } | Need::Ask { .. } | Need::SetAside { .. }, _)
            | (Need::Draw { penalty: false, .. }, _)
            | (Need::Refill, Some((Event::Declined { .. }, _))) => Self::SameTurn,
            _ => Self::NewTurn,
        }
    }
}

/// Whether a pair is looked for in a hand as it was dealt, before the first turn.
pub fn is_opening_pair(view: &View) -> bool {
    let has_taken = matches!(view.latest, Some((Event::Took { .. }, _)));
    matches!(view.game.need(), Need::Set { kind: SetKind::Pair, .. }) && !has_taken
}

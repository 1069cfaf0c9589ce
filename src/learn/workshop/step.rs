//! A step of a draft that leads on to one next step, whatever the cards show.

use serde::{Deserialize, Serialize};

use super::Puzzle;
use crate::learn::{Move, numbers};

/// Positions count from 1. It is stored with the learner's progress, where the first three are
/// written just as a [`Move`] is.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum DraftStep {
    Swap(Vec<usize>),
    Cut(Vec<usize>),
    Scramble(Vec<Vec<usize>>),
    /// Runs a solution of the puzzle with this name on these cards. It does not say which solution,
    /// so a draft stays good when the learner finds a first one, or a better one.
    Use(String, Vec<usize>),
    /// Turns each of these cards, and if it fits, makes a 1 of the 0 to its right.
    Mark(Vec<usize>),
    /// Turns the last card of each pile, and orders the piles by those.
    Sort(Vec<Vec<usize>>),
}

impl From<Move> for DraftStep {
    fn from(it: Move) -> Self {
        match it {
            Move::Swap(cards) => Self::Swap(cards),
            Move::Cut(cards) => Self::Cut(cards),
            Move::Scramble(piles) => Self::Scramble(piles),
        }
    }
}

impl DraftStep {
    pub fn as_move(&self) -> Option<Move> {
        match self.clone() {
            Self::Swap(cards) => Some(Move::Swap(cards)),
            Self::Cut(cards) => Some(Move::Cut(cards)),
            Self::Scramble(piles) => Some(Move::Scramble(piles)),
            Self::Use(..) | Self::Mark(_) | Self::Sort(_) => None,
        }
    }

    pub(super) fn cards(&self) -> Vec<usize> {
        match self {
            Self::Swap(cards) | Self::Cut(cards) | Self::Use(_, cards) | Self::Mark(cards) => {
                cards.clone()
            }
            Self::Scramble(piles) | Self::Sort(piles) => piles.concat(),
        }
    }

    /// Whether it turns cards up on the table.
    pub fn shows_cards(&self) -> bool {
        matches!(self, Self::Mark(_) | Self::Sort(_))
    }

    pub fn in_words(&self) -> String {
        match self {
            Self::Use(puzzle, cards) => {
                let it = Puzzle::find(puzzle).and_then(|it| Puzzle::all()[it].as_move.as_ref());
                format!("use {} on {}", it.map_or(puzzle, |it| &it.name), numbers(cards))
            }
            Self::Mark(cards) => format!("mark {}", numbers(cards)),
            Self::Scramble(piles) => format!("scramble {}", piles_in_brief(piles)),
            Self::Sort(piles) => format!("sort {}", piles_in_brief(piles)),
            _ => self.as_move().map(|it| it.in_words()).unwrap_or_default(),
        }
    }
}

/// "[1 2] [3 4]", or "[1–4] [5–8]" where the piles hold too many cards to list on one line.
fn piles_in_brief(piles: &[Vec<usize>]) -> String {
    let is_long = piles.iter().map(Vec::len).sum::<usize>() > 10;
    let pile = |pile: &Vec<usize>| match pile[..] {
        [first, _, .., last] if is_long && pile.iter().copied().eq(first..=last) => {
            format!("[{first}–{last}]")
        }
        _ => format!("[{}]", numbers(pile)),
    };
    piles.iter().map(pile).collect::<Vec<_>>().join(" ")
}

//! Names for the places where cards lie.

use std::ops::Range;

/// A stack of cards that outlasts a protocol run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Stack {
    Deck,
    /// Played cards that are out of sight.
    Discards,
    /// Played cards still on show. The rules keep their own note of these faces.
    Board,
    Hand(usize),
    /// Cards that a seat has chosen to pass on.
    Aside(usize),
}

impl Stack {
    #[inline]
    pub(super) fn index(self) -> usize {
        match self {
            Self::Deck => 0,
            Self::Discards => 1,
            Self::Board => 2,
            Self::Hand(seat) => 3 + 2 * seat,
            Self::Aside(seat) => 4 + 2 * seat,
        }
    }

    pub(super) fn count_for(seats: usize) -> usize {
        Self::Hand(seats).index()
    }
}

/// A stack, and how many cards it holds.
pub(crate) type Holding = (Stack, usize);

/// A working area: a row of piles of equal height, empty between runs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Zone {
    /// A column for every card that takes part, above its owner's θ card and its pairs.
    Matrix,
    /// What a lottery chooses among: the acting player's cards, each above the pairs that say
    /// whether it is valid.
    Lot,
    /// Number cards that stand for cards or moves, where some are to have more chances than others.
    Tickets,
    /// The lottery's pair that stays 1 until it has met a valid card.
    Token,
    /// The ♣♥ that each AND borrows and gives back.
    Spare,
    /// The AND's six cards, the knockout's envelopes, or a small protocol's whole sequence.
    Bench,
    /// Used helper cards that are still face down.
    Heap,
    /// Where a run leaves its result.
    Chosen,
}

impl Zone {
    pub const ALL: [Self; 8] = [
        Self::Matrix,
        Self::Lot,
        Self::Tickets,
        Self::Token,
        Self::Spare,
        Self::Bench,
        Self::Heap,
        Self::Chosen,
    ];

    pub const fn at(self, pile: usize, row: usize) -> Spot {
        Spot { zone: self, pile, row }
    }

    /// Every pile of the zone, each in an envelope of its own.
    pub const fn piles(self) -> Group {
        Group { zone: self, piles: None, per_envelope: 1 }
    }
}

/// One card's place. Consecutive cards run down a pile and on into the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Spot {
    pub zone: Zone,
    pub pile: usize,
    pub row: usize,
}

/// Anywhere that a card can come from or go to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Place {
    Spot(Spot),
    Stack(Stack),
    /// The box of helper cards.
    Supply,
}

impl Place {
    pub fn spot(self) -> Option<Spot> {
        if let Self::Spot(spot) = self { Some(spot) } else { None }
    }
}

impl From<Spot> for Place {
    fn from(spot: Spot) -> Self {
        Self::Spot(spot)
    }
}

impl From<Stack> for Place {
    fn from(stack: Stack) -> Self {
        Self::Stack(stack)
    }
}

/// The piles that one pile-scramble shuffle takes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Group {
    pub zone: Zone,
    /// `None` for all of the zone's.
    pub piles: Option<Range<usize>>,
    pub per_envelope: usize,
}

impl Group {
    pub fn only(self, piles: Range<usize>) -> Self {
        Self { piles: Some(piles), ..self }
    }

    pub fn per_envelope(self, piles: usize) -> Self {
        Self { per_envelope: piles, ..self }
    }
}

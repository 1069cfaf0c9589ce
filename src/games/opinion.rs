//! Turns a game's opinion of each card into tiers and weights.

use super::{Game, Strategy};
use crate::cards::{Face, FaceSet, Pack};
use crate::protocol::{Rank, Ranking};
use crate::table::Counts;

/// Each unit of weight puts one more pair under every column, so the range is kept small.
const HEAVIEST: usize = 4;

/// A strategy's view of the cards at one turn, from public facts alone.
#[derive(Clone, Copy)]
pub(crate) struct Opinion<'a> {
    pub strategy: Strategy,
    pub game: &'a dyn Game,
    pub pack: Pack,
    /// The turn's levels. A strategy only ranks the cards within each, so it can never prefer an
    /// illegal one.
    pub levels: &'a [FaceSet],
}

impl Opinion<'_> {
    /// Ranks at least these cards. A card's rank does not depend on which are asked about.
    pub fn rank(self, asked: FaceSet, counts: Counts) -> Ranking {
        let Self { strategy, game, pack, levels } = self;
        // A weight depends on where a card stands among all the others, so all must be graded.
        let asked = if strategy == Strategy::Weighted { FaceSet::ALL } else { asked };
        let (in_play, mut ranking) = (game.in_play(), Ranking::default());
        for (level, &cards) in levels.iter().enumerate() {
            let (cards, first_tier) = (cards & in_play & asked, (level as u16) << 8);
            if cards.is_empty() {
                continue;
            }
            let mut grades = Grades::new();
            for face in pack.among(cards) {
                let grade =
                    if strategy == Strategy::Uniform { 0 } else { game.preference(face, counts) };
                grades.add(face, grade);
            }
            for (better, (grade, cards)) in grades.best_first().enumerate() {
                let rank = if strategy == Strategy::Weighted {
                    let others = grades.len() - 1;
                    let weight = 1 + (others - better) * (HEAVIEST - 1) / others.max(1);
                    Rank { tier: first_tier, weight: weight as u8 }
                } else {
                    Rank { tier: first_tier + grade as u16, weight: 1 }
                };
                ranking.add(cards, rank);
            }
        }
        ranking
    }
}

/// Cards sorted by a game's preference, with no comparisons: a strategy does this at every turn.
struct Grades {
    /// For each grade, one more than its index in `cards`, or 0. A set for every grade would take
    /// longer to clear than to use.
    slots: [u8; 256],
    cards: [FaceSet; FaceSet::MOST],
    len: u8,
    /// A bit for each grade that has any cards.
    given: [u64; 4],
}

impl Grades {
    fn new() -> Self {
        Self { slots: [0; 256], cards: [FaceSet::NONE; FaceSet::MOST], len: 0, given: [0; 4] }
    }

    fn add(&mut self, face: Face, grade: u8) {
        let grade = usize::from(grade);
        if self.slots[grade] == 0 {
            self.len += 1;
            self.slots[grade] = self.len;
            self.given[grade / 64] |= 1 << (grade % 64);
        }
        let cards = &mut self.cards[usize::from(self.slots[grade] - 1)];
        *cards = *cards | FaceSet::of(face);
    }

    fn len(&self) -> usize {
        self.len.into()
    }

    fn best_first(&self) -> impl Iterator<Item = (usize, FaceSet)> {
        let word = |(word, &bits): (usize, &u64)| {
            FaceSet::from_bits(bits).indices().map(move |bit| 64 * word + bit)
        };
        let with_cards = |grade: usize| (grade, self.cards[usize::from(self.slots[grade] - 1)]);
        self.given.iter().enumerate().flat_map(word).map(with_cards)
    }
}

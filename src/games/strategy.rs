//! Turns a game's opinion of each card into tiers and weights.

use super::Game;
use crate::cards::{Face, FaceSet, Pack};
use crate::protocol::{Rank, Ranking};
use crate::table::Counts;
use crate::text::keywords;

keywords! {
    pub(crate) enum Strategy {
        /// The paper's player: any valid card, each equally likely
        #[default]
        Uniform = "uniform",
        /// Leans toward good cards, but may play any valid one
        Weighted = "weighted",
        /// Plays from the best tier that it holds
        Sharp = "sharp",
    }
}

/// Each unit of weight puts one more pair under every column, so the range is kept small.
const HEAVIEST: usize = 4;

impl Strategy {
    /// Ranks the cards from public facts alone. Legality comes first: `levels` are only subdivided.
    pub fn ranking(
        self,
        game: &dyn Game,
        pack: Pack,
        levels: &[FaceSet],
        counts: Counts,
    ) -> Ranking {
        let in_play = game.in_play();
        let mut ranked: Vec<(Face, Rank)> = Vec::new();
        for (level, &cards) in levels.iter().enumerate() {
            let opinion = |face: Face| match self {
                Self::Uniform => (face, 0),
                _ => (face, game.preference(face, counts)),
            };
            let cards = cards & in_play;
            let opinions: Vec<(Face, u8)> =
                pack.faces().filter(|&face| cards.contains(face)).map(opinion).collect();
            let mut grades: Vec<u8> = opinions.iter().map(|&(_, preference)| preference).collect();
            grades.sort_unstable();
            grades.dedup();

            let first_tier = (level as u16) << 8;
            ranked.extend(opinions.into_iter().map(|(face, preference)| {
                let rank = if self == Self::Weighted {
                    let worse = grades.iter().filter(|&&grade| grade > preference).count();
                    let weight = 1 + worse * (HEAVIEST - 1) / (grades.len() - 1).max(1);
                    Rank { tier: first_tier, weight: weight as u8 }
                } else {
                    Rank { tier: first_tier + u16::from(preference), weight: 1 }
                };
                (face, rank)
            }));
        }
        Ranking::new(ranked)
    }
}

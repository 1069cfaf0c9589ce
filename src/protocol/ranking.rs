//! Tiers and weights: a strategy's public opinion of every card.

use crate::cards::{Face, Pack, words};

/// Keeps a typed ranking's matrix to a size that can be laid out and printed.
const MOST_PAIRS: usize = 32;

/// Tier 0 is the best. Within a tier, a card's chance is in proportion to its weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Rank {
    pub tier: u16,
    pub weight: u8,
}

/// Cards without a rank are invalid.
#[derive(Clone, Debug)]
pub(crate) struct Ranking {
    ranks: [Option<Rank>; 64],
    /// Each tier in use with its largest weight, best first.
    tiers: Vec<Rank>,
}

impl Ranking {
    pub fn new(ranked: impl IntoIterator<Item = (Face, Rank)>) -> Self {
        let mut ranks = [None; 64];
        let mut tiers: Vec<Rank> = Vec::new();
        for (face, rank) in ranked {
            ranks[usize::from(face.index())] = Some(rank);
            match tiers.binary_search_by_key(&rank.tier, |known| known.tier) {
                Ok(index) => tiers[index].weight = tiers[index].weight.max(rank.weight),
                Err(index) => tiers.insert(index, rank),
            }
        }
        Self { ranks, tiers }
    }

    /// Reads `7R=0:3 W=1:1`: card=tier:weight. The weight may be left out.
    pub fn parse(text: &str, pack: Pack) -> Result<Self, String> {
        let mut ranked: Vec<(Face, Rank)> = Vec::new();
        for word in words(text) {
            let misread = || {
                format!(
                    "cannot read {word:?}: write card=tier:weight, such as 7R=0:3, with a weight from 1 to {MOST_PAIRS}"
                )
            };
            let (card, rank) = word.split_once('=').ok_or_else(misread)?;
            let (tier, weight) = rank.split_once(':').unwrap_or((rank, "1"));
            let card = pack.parse(card).map_err(|error| error.to_string())?;
            let (Ok(tier), Ok(weight @ 1..)) = (tier.parse(), weight.parse()) else {
                return Err(misread());
            };
            if ranked.iter().any(|&(known, _)| known == card) {
                return Err(format!("{card} is ranked twice"));
            }
            ranked.push((card, Rank { tier, weight }));
        }
        let ranking = Self::new(ranked);
        match ranking.pairs() {
            ..=MOST_PAIRS => Ok(ranking),
            pairs => Err(format!(
                "the tiers' largest weights add up to {pairs}; keep that to {MOST_PAIRS}"
            )),
        }
    }

    pub fn of(&self, face: Face) -> Option<Rank> {
        self.ranks[usize::from(face.index())]
    }

    /// Each card's chance to be selected from `hand`, as a whole-number weight.
    pub fn chances<I>(&self, hand: I) -> impl Iterator<Item = u32> + Clone
    where
        I: Iterator<Item = Face> + Clone,
    {
        let best = hand.clone().filter_map(|face| self.of(face)).map(|rank| rank.tier).min();
        hand.map(move |face| match self.of(face) {
            Some(rank) if Some(rank.tier) == best => u32::from(rank.weight),
            _ => 0,
        })
    }

    /// How many pairs each tier puts under a column, best tier first.
    pub fn widths(&self) -> impl Iterator<Item = usize> {
        self.tiers.iter().map(|tier| usize::from(tier.weight))
    }

    pub fn pairs(&self) -> usize {
        self.widths().sum()
    }

    /// For each pair under a column, the tier and least weight that make it a 1.
    pub(super) fn thresholds(&self) -> impl Iterator<Item = Rank> {
        self.tiers
            .iter()
            .flat_map(|&top| (1..=top.weight).map(move |weight| Rank { weight, ..top }))
    }

    pub(super) fn meets(&self, face: Face, least: Rank) -> bool {
        self.of(face).is_some_and(|rank| rank.tier == least.tier && rank.weight >= least.weight)
    }
}

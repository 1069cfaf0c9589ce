//! Tiers and weights: a strategy's public opinion of every card.

use crate::cards::{Face, FaceSet, Pack, words};

/// Keeps a typed ranking's matrix to a size that can be laid out and printed.
const MOST_PAIRS: usize = 32;

/// Tier 0 is the best. Within a tier, a card's chance is in proportion to its weight.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Rank {
    pub tier: u16,
    pub weight: u8,
}

/// Cards without a rank are invalid.
#[derive(Clone, Debug)]
pub(crate) struct Ranking {
    /// The pairs under a column, best tier first.
    pairs: Vec<Pair>,
}

/// One of the pairs that lie under every card. It encodes 1 under the cards `ones`, which are those
/// of `least`'s tier that have at least its weight.
#[derive(Clone, Copy, Debug)]
struct Pair {
    least: Rank,
    ones: FaceSet,
}

impl Default for Ranking {
    fn default() -> Self {
        Self { pairs: Vec::with_capacity(MOST_PAIRS) }
    }
}

impl Ranking {
    pub fn new(ranked: impl IntoIterator<Item = (Face, Rank)>) -> Self {
        let mut ranking = Self::default();
        ranked.into_iter().for_each(|(face, rank)| ranking.add(FaceSet::of(face), rank));
        ranking
    }

    /// Ranks some cards that have no rank yet.
    pub fn add(&mut self, cards: FaceSet, rank: Rank) {
        for least in (0..rank.weight).map(|below| Rank { weight: below + 1, ..rank }) {
            match self.pairs.iter().rposition(|pair| pair.least <= least) {
                Some(at) if self.pairs[at].least == least => {
                    self.pairs[at].ones = self.pairs[at].ones | cards;
                }
                before => {
                    self.pairs.insert(before.map_or(0, |at| at + 1), Pair { least, ones: cards });
                }
            }
        }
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
        self.pairs.iter().rfind(|pair| pair.ones.contains(face)).map(|pair| pair.least)
    }

    /// Each card's chance to be selected from `hand`, as a whole-number weight.
    pub fn chances<I>(&self, hand: I) -> impl Iterator<Item = u32> + Clone
    where
        I: Iterator<Item = Face> + Clone,
    {
        let held: FaceSet = hand.clone().collect();
        let best = self.tiers().find(|tier| !(tier[0].ones & held).is_empty()).unwrap_or_default();
        hand.map(move |face| best.iter().map(|pair| u32::from(pair.ones.contains(face))).sum())
    }

    fn tiers(&self) -> impl Iterator<Item = &[Pair]> {
        self.pairs.chunk_by(|a, b| a.least.tier == b.least.tier)
    }

    /// How many pairs each tier puts under a column, best tier first.
    pub fn widths(&self) -> impl Iterator<Item = usize> {
        self.tiers().map(<[Pair]>::len)
    }

    pub fn pairs(&self) -> usize {
        self.pairs.len()
    }

    /// Whether a pair under this card is a 1.
    pub(super) fn is_one(&self, face: Face, pair: usize) -> bool {
        self.pairs[pair].ones.contains(face)
    }
}

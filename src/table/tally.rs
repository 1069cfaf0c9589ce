//! What a run costs by hand, counted as the cards move.

use crate::cards::Pack;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Tally {
    pub shuffles: u32,
    /// Counted separately from `shuffles`, because the paper's figure leaves the clean-up out.
    pub cleanup_shuffles: u32,
    /// Helper cards taken from the supply.
    pub helpers: u32,
    /// The ♣♥ pairs among them.
    pub pairs: u32,
    /// The most helper cards of one other kind, which is usually the deck's θ.
    pub most_alike: u32,
}

impl Tally {
    /// How many more real decks supply these helper cards, given that those of one kind must
    /// look alike. The most wanted kinds get the faces that a deck has most copies of.
    pub fn decks(&self, pack: Pack) -> u32 {
        let mut copies: Vec<u32> = pack.faces().map(|face| pack.copies(face) as u32).collect();
        copies.sort_unstable_by(|a, b| b.cmp(a));
        let mut wanted = [self.pairs, self.pairs, self.most_alike];
        wanted.sort_unstable_by(|a, b| b.cmp(a));
        wanted.iter().zip(copies).map(|(cards, each)| cards.div_ceil(each)).max().unwrap_or(0)
    }
}

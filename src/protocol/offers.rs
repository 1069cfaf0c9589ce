//! Offers: a strategy's public list of moves, each with the hands that it is meant for.

use crate::cards::{FaceSet, Pack, words};

/// A move, and the hands that may make it. It is *open* to a hand that holds some cards and lacks
/// others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Offer {
    /// The cards that the move plays.
    pub plays: FaceSet,
    holds: FaceSet,
    lacks: FaceSet,
    /// Tier 0 is the best.
    tier: u8,
}

impl Offer {
    /// Open to whoever holds the move's cards.
    pub fn of(plays: FaceSet) -> Self {
        Self { plays, holds: plays, lacks: FaceSet::NONE, tier: 0 }
    }

    pub fn holding(self, cards: FaceSet) -> Self {
        Self { holds: self.holds | cards, ..self }
    }

    /// The hand must hold none of `cards`, apart from those that the offer already asks for.
    pub fn lacking(self, cards: FaceSet) -> Self {
        Self { lacks: self.lacks | cards & !self.holds, ..self }
    }

    pub fn in_tier(self, tier: u8) -> Self {
        Self { tier, ..self }
    }

    pub fn is_open_to(&self, hand: FaceSet) -> bool {
        hand & self.mentions() == self.holds
    }

    /// Whether a hand of this size could meet the offer, which everyone can tell.
    pub fn fits(&self, cards: usize) -> bool {
        self.holds.len() <= cards
    }

    pub fn mentions(&self) -> FaceSet {
        self.holds | self.lacks
    }

    pub(super) fn must_hold(&self) -> FaceSet {
        self.holds
    }

    pub(super) fn tier(&self) -> usize {
        self.tier.into()
    }
}

/// The offers of one run, best tier first. Every card that they mention must be on the table, once.
#[derive(Clone, Debug)]
pub(crate) struct Offers(Vec<Offer>);

impl Offers {
    pub fn new(mut offers: Vec<Offer>) -> Self {
        offers.sort_by_key(|offer| offer.tier);
        // Tiers are numbered without gaps, since each gets a marker card.
        for (number, tier) in offers.chunk_by_mut(|a, b| a.tier == b.tier).enumerate() {
            tier.iter_mut().for_each(|offer| offer.tier = number as u8);
        }
        Self(offers)
    }

    /// Reads `5C 5D +9S -5H =1 / 9S`: each offer's move, then any more cards to hold, any to lack,
    /// and its tier if that is not 0.
    pub fn parse(text: &str, pack: Pack) -> Result<Self, String> {
        let card =
            |word: &str| pack.parse(word).map(FaceSet::of).map_err(|error| error.to_string());
        let read = |text: &str| {
            let mut offer = Offer::of(FaceSet::NONE);
            for word in words(text) {
                offer = match word.split_at_checked(1) {
                    Some(("+", held)) => offer.holding(card(held)?),
                    Some(("-", lacked)) => offer.lacking(card(lacked)?),
                    Some(("=", tier)) => {
                        offer.in_tier(tier.parse().map_err(|_| format!("{tier:?} is no tier"))?)
                    }
                    _ => Offer { plays: offer.plays | card(word)?, ..offer.holding(card(word)?) },
                };
            }
            let is_sound = !offer.plays.is_empty() && (offer.holds & offer.lacks).is_empty();
            is_sound.then_some(offer).ok_or(format!(
                "the offer {:?} needs a move, and must not lack what it holds",
                text.trim()
            ))
        };
        text.split('/').map(read).collect::<Result<_, _>>().map(Self::new)
    }

    /// Only the offers that mention none but these cards.
    pub fn within(mut self, cards: FaceSet) -> Self {
        self.0.retain(|offer| (offer.mentions() & !cards).is_empty());
        Self::new(self.0)
    }

    pub fn all(&self) -> &[Offer] {
        &self.0
    }

    pub fn tiers(&self) -> usize {
        self.0.last().map_or(0, |worst| worst.tier() + 1)
    }

    /// What the move selection promises: one of these offers' moves, each offer equally likely.
    pub fn best_for(&self, hand: FaceSet) -> impl Iterator<Item = &Offer> + Clone {
        let open = self.0.iter().filter(move |offer| offer.is_open_to(hand));
        let best = open.clone().next().map(|offer| offer.tier);
        open.take_while(move |offer| Some(offer.tier) == best)
    }

    /// The different moves. A move's place in this list is its number.
    pub fn moves(&self) -> Vec<FaceSet> {
        let mut moves: Vec<FaceSet> = self.0.iter().map(|offer| offer.plays).collect();
        moves.sort_unstable();
        moves.dedup();
        moves
    }

    /// The most offers that mention one card.
    pub(super) fn depth(&self) -> usize {
        let mut mentions = [0; FaceSet::MOST];
        let cards = self.0.iter().flat_map(|offer| offer.mentions().indices());
        cards.for_each(|card| mentions[card] += 1);
        mentions.into_iter().max().unwrap_or(0)
    }
}

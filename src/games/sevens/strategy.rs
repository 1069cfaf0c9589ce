//! Which card to part with in Sevens.

use crate::cards::{FaceSet, Pack, PlayingCard};
use crate::protocol::Offer;

/// From a 7 to the end of its row.
const FURTHEST: u8 = 6;

/// The further a card is from the 7, the fewer cards it opens up for the others.
pub(super) fn preference(card: PlayingCard) -> u8 {
    FURTHEST - card.rank_ace_low().abs_diff(7)
}

/// The card that leads to the furthest card held beyond it, or else the one furthest from the 7.
pub(super) fn offers(valid: FaceSet) -> Vec<Offer> {
    let mut offers = Vec::new();
    for card in Pack::Playing.among(valid).map(PlayingCard::from) {
        let (play, rank) = (Offer::of(FaceSet::of(card)), card.rank_ace_low());
        let beyond =
            (1..=13).filter(|&other| other < rank && rank <= 7 || other > rank && rank >= 7);
        offers.extend(beyond.map(|other| {
            let goal = FaceSet::of(PlayingCard::new(other, card.suit()));
            play.holding(goal).in_tier(FURTHEST - other.abs_diff(rank))
        }));
        offers.push(play.in_tier(FURTHEST + preference(card)));
    }
    offers
}

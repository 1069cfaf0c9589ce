//! Which card to part with in Sevens.

use crate::cards::{FaceSet, Pack, PlayingCard};
use crate::protocol::Offer;

/// The number of cards from a 7 to the end of its row.
const FURTHEST: u8 = 6;

/// The further a card is from the 7, the fewer cards it opens up for the others.
pub(super) fn preference(card: PlayingCard) -> u8 {
    FURTHEST - card.rank_ace_low().abs_diff(7)
}

/// The cards that cannot be played until this one has been.
fn beyond(card: PlayingCard) -> impl Iterator<Item = PlayingCard> {
    let rank = card.rank_ace_low();
    let ranks =
        (1..=13).filter(move |&other| other < rank && rank <= 7 || other > rank && rank >= 7);
    ranks.map(move |other| PlayingCard::new(other, card.suit()))
}

pub(super) fn reason(card: PlayingCard, hand: FaceSet) -> String {
    let held = beyond(card).filter(|&goal| hand.contains(goal));
    match held.min_by_key(|&goal| preference(goal)) {
        Some(goal) => format!("It opens the way to your {}.", goal.face().chip()),
        None => "No move helps your hand, and this helps the others least.".into(),
    }
}

/// Prefers the card that opens the way to the furthest card that the hand holds, or else the one
/// furthest from the 7.
pub(super) fn offers(valid: FaceSet) -> Vec<Offer> {
    let mut offers = Vec::new();
    for card in Pack::Playing.among(valid).map(PlayingCard::from) {
        let (play, rank) = (Offer::of(FaceSet::of(card)), card.rank_ace_low());
        offers.extend(beyond(card).map(|goal| {
            play.holding(FaceSet::of(goal)).in_tier(FURTHEST - goal.rank_ace_low().abs_diff(rank))
        }));
        offers.push(play.in_tier(FURTHEST + preference(card)));
    }
    offers
}

//! Which set to play in President. To play a rank *whole* is to keep no card of it in the hand.

use super::{HIGHEST, President, one_of};
use crate::cards::FaceSet;
use crate::games::Need;
use crate::protocol::Offer;

/// Plays the weakest rank that can be played whole, or else part of the strongest.
pub(super) fn sharp(game: &President, unseen: FaceSet) -> Vec<Offer> {
    let mut offers = Vec::new();
    for (set, strength, rank) in game.plays(unseen) {
        offers.push(Offer::of(set).lacking(rank).in_tier(strength));
        // Breaking a rank up needs no offer on lead, where any rank can be played whole, or if the
        // set has all its rank's cards.
        if game.to_beat().is_some() && set != rank {
            offers.push(Offer::of(set).in_tier(2 * HIGHEST + 1 - strength));
        }
    }
    offers
}

pub(super) fn reason(game: &President, cards: FaceSet, hand: FaceSet) -> &'static str {
    match game.need {
        Need::SetAside { .. } => "They are your lowest cards.",
        _ if one_of(cards).rank_mates() & hand == cards => {
            "No lower play is allowed that keeps your sets whole."
        }
        _ => "Every play breaks up a set, so break up the strongest.",
    }
}

/// More offers mean more chances. Every set has one, a rank played whole has a second, and a weak
/// one a third.
pub(super) fn weighted(game: &President, unseen: FaceSet) -> Vec<Offer> {
    let mut offers = Vec::new();
    for (set, strength, rank) in game.plays(unseen) {
        offers.push(Offer::of(set));
        let more = if strength <= HIGHEST / 2 { 2 } else { 1 };
        offers.extend(std::iter::repeat_n(Offer::of(set).lacking(rank), more));
    }
    offers
}

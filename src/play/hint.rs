//! What a sharp player would do with a person's hand. It sees that hand, and no other.

use super::Session;
use crate::cards::{Face, FaceSet, chips};
use crate::games::{Need, Strategy};
use crate::protocol::Offers;

pub(crate) struct Hint {
    /// Empty if there is nothing to play, or if no choice is better than another.
    pub cards: FaceSet,
    pub words: String,
}

impl Session {
    /// For the person who must act now.
    pub fn hint(&mut self) -> Option<Hint> {
        let seat = self.waiting_for()?;
        let hand = self.held(seat);
        let no_cards = |words: &str| Some(Hint { cards: FaceSet::NONE, words: words.into() });
        let need = *self.game.need();
        let (verb, cards) = match need {
            Need::Take { .. } => {
                return no_cards("Any card is as good as another: they are shuffled.");
            }
            Need::SetAside { left, .. } => ("Part with", self.best_of(hand, left)),
            Need::Turn(turn) => {
                let (playable, _) = self.playable(&turn);
                ("Play", self.best_offer(hand).unwrap_or_else(|| self.best_of(playable, 1)))
            }
            _ => ("Play", self.best_offer(hand)?),
        };
        if cards.is_empty() {
            return no_cards("You have nothing that can be played.");
        }
        let named = chips(self.setup.game.pack.among(cards));
        let reason = match need {
            _ if cards == hand && self.owner.counts().hand(seat) == cards.len() => {
                "It empties your hand.".into()
            }
            Need::Turn(turn) if self.playable(&turn).0 == cards => {
                "Nothing else can be played.".into()
            }
            _ => self.game.reason(cards, hand, self.owner.counts()),
        };
        Some(Hint { cards, words: format!("{verb} {named}. {reason}") })
    }

    /// `None` if the strategy makes no offers in this game.
    fn best_offer(&self, hand: FaceSet) -> Option<FaceSet> {
        let offers = Offers::new(self.game.offers(Strategy::Sharp, self.game.in_play())?);
        Some(offers.best_for(hand).next().map_or(FaceSet::NONE, |offer| offer.plays))
    }

    fn best_of(&self, cards: FaceSet, count: usize) -> FaceSet {
        let mut cards: Vec<Face> = self.setup.game.pack.among(cards).collect();
        cards.sort_by_key(|&card| self.game.preference(card, self.owner.counts()));
        cards.into_iter().take(count).collect()
    }
}

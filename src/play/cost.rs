//! What games would take to play by hand.

use crate::games::Event;
use crate::table::Tally;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Cost {
    /// A set of cards is one play.
    pub plays: u64,
    /// Turns that ended with a play, a pass, or the taking of a card.
    pub turns: u64,
    pub selections: u64,
    /// Shuffles made for decisions. Shuffling the deck is not one of them.
    pub shuffles: u64,
    pub cleanup_shuffles: u64,
    /// The most helper cards of each sort that any one run took, which is what a real table must
    /// supply.
    pub supply: Tally,
}

impl From<Tally> for Cost {
    fn from(run: Tally) -> Self {
        Self {
            shuffles: run.shuffles.into(),
            cleanup_shuffles: run.cleanup_shuffles.into(),
            supply: Tally { shuffles: 0, cleanup_shuffles: 0, ..run },
            ..Self::default()
        }
    }
}

impl Cost {
    pub(super) fn count(&mut self, event: &Event) {
        let is_play = matches!(event, Event::Played { .. } | Event::PlayedSet { .. });
        self.plays += u64::from(is_play || matches!(event, Event::Paired { .. }));
        self.turns +=
            u64::from(is_play || matches!(event, Event::Passed { .. } | Event::Took { .. }));
    }

    pub fn add(&mut self, more: Self) {
        self.plays += more.plays;
        self.turns += more.turns;
        self.selections += more.selections;
        self.shuffles += more.shuffles;
        self.cleanup_shuffles += more.cleanup_shuffles;
        self.supply.helpers = self.supply.helpers.max(more.supply.helpers);
        self.supply.pairs = self.supply.pairs.max(more.supply.pairs);
        self.supply.most_alike = self.supply.most_alike.max(more.supply.most_alike);
    }
}

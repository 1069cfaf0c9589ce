//! The yardstick engine, which looks at the hand. Only the simulator uses it.

use super::engine::Decider;
use crate::cards::{Colour, Face, UnoCard};
use crate::games::Seat;
use crate::protocol::{IfNone, Wanted};
use crate::table::{Chance, Counts, Owner, Sight, Stack};

pub(super) struct Ideal<'a> {
    pub owner: &'a mut Owner,
    pub chance: &'a mut Chance,
}

impl Decider for Ideal<'_> {
    fn counts(&self) -> Counts<'_> {
        self.owner.counts()
    }

    fn select(&mut self, seat: Seat, wanted: &Wanted, if_none: IfNone, show: bool) -> Sight {
        let hand = self.owner.door().faces(Stack::Hand(seat));
        let picked = match wanted {
            Wanted::AnyOf(valid) => {
                let mut valid = hand.clone().filter(|&face| valid.contains(face));
                let count = valid.clone().count();
                (count > 0).then(|| self.chance.below(count)).and_then(|nth| valid.nth(nth))
            }
            Wanted::Ranked(ranking) => {
                let chances = ranking.chances(hand.clone());
                let any = chances.clone().any(|chance| chance > 0);
                any.then(|| self.chance.weighted(chances)).and_then(|nth| hand.clone().nth(nth))
            }
        };
        let picked = picked.or_else(|| match if_none {
            IfNone::Report => None,
            IfNone::PickAny => hand.clone().nth(self.chance.below(hand.count())),
        });
        let Some(card) = picked else { return Sight::Empty };
        self.owner.door().bring_to_top(Stack::Hand(seat), card);
        if show { Sight::Up(card) } else { Sight::Back }
    }

    fn colour_of_hand(&mut self, seat: Seat) -> Colour {
        let nth = self.chance.below(self.owner.counts().hand(seat));
        let card = self.owner.door().faces(Stack::Hand(seat)).nth(nth);
        let colour = card.and_then(|face| UnoCard::from(face).colour());
        colour.unwrap_or_else(|| Colour::ALL[self.chance.below(Colour::ALL.len())])
    }

    fn draw(&mut self, options: &[Face]) -> usize {
        self.chance.below(options.len())
    }

    fn scramble_hand(&mut self, seat: Seat) {
        self.owner.live(self.chance).shuffle_stack(Stack::Hand(seat));
    }
}

//! The ideal engine, which looks at the hand and picks as the protocols would. Only the simulator
//! uses it, for speed and as a check on them.

use super::engine::Decider;
use crate::cards::{Colour, Face, FaceSet, UnoCard};
use crate::games::{Opinion, Seat};
use crate::protocol::{IfNone, Offers};
use crate::table::{Chance, Counts, Owner, Sight, Stack};

pub(super) struct Ideal<'a> {
    pub owner: &'a mut Owner,
    pub chance: &'a mut Chance,
}

impl Ideal<'_> {
    /// Puts the card at the place that was picked on top of the hand.
    #[inline]
    fn raise(&mut self, seat: Seat, picked: Option<usize>, if_none: IfNone, show: bool) -> Sight {
        let place = match (picked, if_none) {
            (Some(place), _) => place,
            (None, IfNone::PickAny) => self.chance.below(self.owner.counts().hand(seat)),
            (None, IfNone::Report) => return Sight::Empty,
        };
        let card = self.owner.peek().raise(Stack::Hand(seat), place);
        if show { Sight::Up(card) } else { Sight::Back }
    }
}

impl Decider for Ideal<'_> {
    fn counts(&self) -> Counts<'_> {
        self.owner.counts()
    }

    /// Forced inline, because a call costs much beside so short a pick.
    #[inline(always)]
    fn select(&mut self, seat: Seat, valid: FaceSet, if_none: IfNone, show: bool) -> Sight {
        // To avoid a branch, every place is written, and `count` moves on only past a valid one. No
        // hand has 128 cards.
        let (mut places, mut count) = ([0u8; 128], 0);
        for (place, face) in self.owner.peek().faces(Stack::Hand(seat)).enumerate() {
            places[count % 128] = place as u8;
            count += usize::from(valid.contains(face));
        }
        let picked = (count > 0).then(|| places[count - 1 - self.chance.below(count)].into());
        self.raise(seat, picked, if_none, show)
    }

    fn select_ranked(&mut self, seat: Seat, by: Opinion, if_none: IfNone, show: bool) -> Sight {
        let held = self.owner.peek().faces(Stack::Hand(seat)).collect();
        let ranking = by.rank(held, self.counts());
        let chances = ranking.chances(self.owner.peek().faces(Stack::Hand(seat)));
        let picked =
            chances.clone().any(|chance| chance > 0).then(|| self.chance.weighted(chances));
        self.raise(seat, picked, if_none, show)
    }

    fn select_move(&mut self, seat: Seat, offers: &Offers) -> FaceSet {
        let mut open = offers.best_for(self.owner.peek().faces(Stack::Hand(seat)).collect());
        let count = open.clone().count();
        let picked = (count > 0).then(|| open.nth(self.chance.below(count))).flatten();
        let cards = picked.map_or(FaceSet::NONE, |offer| offer.plays);
        self.owner.peek().bring_all_to_top(Stack::Hand(seat), cards);
        cards
    }

    fn colour_of_hand(&mut self, seat: Seat) -> Colour {
        let nth = self.chance.below(self.owner.counts().hand(seat));
        let card = self.owner.peek().faces(Stack::Hand(seat)).nth(nth);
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

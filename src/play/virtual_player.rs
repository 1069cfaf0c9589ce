//! How the table acts for a virtual player. Nothing here can see a hand.

use super::engine::Decider;
use super::{Role, Setup};
use crate::cards::{Colour, Face, FaceSet};
use crate::games::{
    Choice, Event, Game, MOST_PLAYERS, Need, Opinion, Otherwise, Question, Seat, Strategy, Turn,
};
use crate::protocol::{IfNone, Offer, Offers};
use crate::table::{Sight, Stack};

pub(super) struct VirtualPlayer<'a, D> {
    pub decider: D,
    pub setup: &'a Setup,
    pub game: &'a dyn Game,
    /// How many selections, of a card or of a move, have been run.
    pub selections: &'a mut u64,
}

impl<D: Decider> VirtualPlayer<'_, D> {
    /// Meets a need that calls for a decision. A chosen card is left on top of the hand.
    ///
    /// Forced inline down to the ideal engine's pick, which saves that engine about a tenth.
    #[inline(always)]
    pub fn decide(&mut self, need: &Need) -> Option<Event> {
        Some(match *need {
            Need::Turn(ref turn) => return self.take_turn(turn),
            Need::Choose { seat, question } => {
                Event::Chose { seat, choice: self.answer(seat, question) }
            }
            Need::Ask { seat, topic } => {
                let seen = self.select(seat, topic.cards(), IfNone::Report, false);
                Event::Answered { seat, topic, holds: seen != Sight::Empty }
            }
            Need::Set { seat, kind } => kind.event(seat, self.select_set(seat)),
            Need::Take { seat, from } => {
                self.decider.scramble_hand(from);
                Event::Took { seat, from }
            }
            Need::SetAside { seat, forced, .. } => self.set_aside(seat, forced),
            Need::Lot => Event::First(self.draw_lot()),
            _ => return None,
        })
    }

    /// A person has no strategy, so whatever the table decides for them is uniform.
    fn strategy(&self, seat: Seat) -> Strategy {
        match self.setup.players[seat].role {
            Role::Virtual(strategy) => strategy,
            Role::Person => Strategy::Uniform,
        }
    }

    /// Where only one card can be in question, there is nothing to prefer. The paper's player then
    /// makes the same move with fewer cards and shuffles.
    fn strategy_on(&self, turn: &Turn) -> Strategy {
        match self.strategy(turn.seat) {
            Strategy::Uniform => Strategy::Uniform,
            _ if turn.only_drawn || self.decider.counts().hand(turn.seat) == 1 => Strategy::Uniform,
            strategy => strategy,
        }
    }

    fn select(&mut self, seat: Seat, valid: FaceSet, if_none: IfNone, show: bool) -> Sight {
        *self.selections += 1;
        self.decider.select(seat, valid, if_none, show)
    }

    fn select_ranked(
        &mut self,
        seat: Seat,
        strategy: Strategy,
        levels: &[FaceSet],
        if_none: IfNone,
        show: bool,
    ) -> Sight {
        let opinion = Opinion { strategy, game: self.game, pack: self.setup.game.pack, levels };
        *self.selections += 1;
        self.decider.select_ranked(seat, opinion, if_none, show)
    }

    /// The cards that offers may mention. Concealed discards are among them, or the offers would
    /// remind everyone which cards are left.
    fn unseen(&self) -> FaceSet {
        let concealed =
            if self.setup.conceal_discards { self.game.discarded() } else { FaceSet::NONE };
        self.game.in_play() | concealed
    }

    /// Where the size of the hand rules out every offer, everyone knows the result without a run.
    fn select_move(&mut self, seat: Seat, mut offers: Vec<Offer>) -> FaceSet {
        let cards = self.decider.counts().hand(seat);
        offers.retain(|offer| offer.fits(cards));
        if offers.is_empty() {
            return FaceSet::NONE;
        }
        *self.selections += 1;
        self.decider.select_move(seat, &Offers::new(offers))
    }

    #[inline(never)]
    fn select_set(&mut self, seat: Seat) -> FaceSet {
        let unseen = self.unseen();
        let uniform = || self.game.sets(unseen).into_iter().map(Offer::of).collect();
        let offers = self.game.offers(self.strategy(seat), unseen).unwrap_or_else(uniform);
        self.select_move(seat, offers)
    }

    /// A card by the strategy's offers if it makes any, and otherwise by tickets.
    #[inline(never)]
    fn select_by_strategy(&mut self, turn: &Turn, strategy: Strategy, if_none: IfNone) -> Sight {
        let Some(offers) = self.game.offers(strategy, self.unseen()) else {
            return self.select_ranked(turn.seat, strategy, &turn.levels, if_none, true);
        };
        let cards = self.select_move(turn.seat, offers);
        self.setup.game.pack.among(cards).next().map_or(Sight::Empty, Sight::Up)
    }

    /// It returns an `Option` and is forced inline only so that the event is built in place, and
    /// never copied.
    #[inline(always)]
    fn take_turn(&mut self, turn: &Turn) -> Option<Event> {
        let (seat, strategy) = (turn.seat, self.strategy_on(turn));
        let if_none =
            if turn.otherwise == Otherwise::Never { IfNone::PickAny } else { IfNone::Report };
        // A lottery tells only valid cards from the rest, which is enough for two levels. A third
        // needs tickets.
        let seen = if strategy == Strategy::Uniform && turn.levels[2].is_empty() {
            self.select(seat, turn.levels[0], if_none, true)
        } else {
            self.select_by_strategy(turn, strategy, if_none)
        };
        match seen.face() {
            Some(card) => Some(Event::Played { seat, card }),
            None => Some(turn.declined()),
        }
    }

    fn draw_lot(&mut self) -> Seat {
        let (counts, mut numbers) = (self.decider.counts(), Vec::with_capacity(MOST_PLAYERS));
        let seats = (0..self.setup.players.len()).filter(|&seat| counts.hand(seat) > 0);
        numbers.extend(seats.map(Face::number));
        numbers[self.decider.draw(&numbers)].after(Face::number(0))
    }

    fn set_aside(&mut self, seat: Seat, forced: bool) -> Event {
        let strategy = if forced { Strategy::Sharp } else { self.strategy(seat) };
        if strategy != Strategy::Uniform {
            self.select_ranked(seat, strategy, &[FaceSet::ALL], IfNone::PickAny, false);
        } else if self.decider.counts().of(Stack::Aside(seat)) == 0 {
            self.decider.scramble_hand(seat);
        }
        Event::SetAside { seat }
    }

    fn answer(&mut self, seat: Seat, question: Question) -> Choice {
        if question == Question::Call {
            return Choice::Call(true);
        }
        if self.strategy(seat) != Strategy::Uniform {
            if question == Question::Colour && self.decider.counts().hand(seat) > 0 {
                return Choice::Colour(self.decider.colour_of_hand(seat));
            }
            if let Some(choice) = self.game.advice(question, self.decider.counts()) {
                return choice;
            }
        }
        if question == Question::Colour {
            // By far the commonest question: the lists below would cost ideal UNO 4% more.
            return Choice::Colour(Colour::ALL[self.decider.draw(&Colour::ALL.map(Face::token))]);
        }
        let choices = question.choices(seat, self.setup.players.len());
        choices[self.decider.draw(&cards_for(&choices))]
    }
}

/// The card that stands for each choice in a public draw.
pub(super) fn cards_for(choices: &[Choice]) -> Vec<Face> {
    let card = |(index, choice): (usize, &Choice)| match *choice {
        Choice::Colour(colour) => Face::token(colour),
        _ => Face::number(index),
    };
    choices.iter().enumerate().map(card).collect()
}

//! Rebuilds a game by replaying its moves through the rules.

use super::saved_move::SavedMove;
use super::{Input, Session, dealing};
use crate::cards::Face;
use crate::games::{Event, Need};
use crate::table::Stack;

impl Session {
    pub(super) fn replay(&mut self, recorded: &SavedMove) -> Result<(), String> {
        let (need, players) = (*self.game.need(), self.setup.players.len());
        let pack = self.setup.game.pack;
        let face = |text: &str| pack.parse(text).map_err(|error| error.to_string());
        let out_of_turn = || "it is not what had to happen next".to_owned();
        let event = match (recorded, need) {
            (SavedMove::Play(_, card), _) => {
                return self.submit_as(recorded, Input::Play(face(card)?));
            }
            (SavedMove::Set(_, cards), _) => {
                let cards = pack.parse_all(cards).map_err(|error| error.to_string())?;
                return self.submit_as(recorded, Input::PlaySet(cards.into_iter().collect()));
            }
            (SavedMove::Take(_, card), Need::Take { seat, from }) => {
                self.pick_up(from, face(card)?)?;
                Event::Took { seat, from }
            }
            (SavedMove::Aside(_, card), _) => {
                return self.submit_as(recorded, Input::SetAside(face(card)?));
            }
            (SavedMove::Decline(_) | SavedMove::Pass(_), _) => {
                return self.submit_as(recorded, Input::Decline);
            }
            (SavedMove::Choose(_, word), Need::Choose { seat, question }) => {
                let choice =
                    question.choices(seat, players).into_iter().find(|it| it.word() == *word);
                let choice = choice.ok_or_else(|| format!("{word:?} is not one of the choices"))?;
                Event::Chose { seat, choice }
            }
            (SavedMove::Deal(hands), Need::Deal { each }) => self.stack_deck(hands, each)?,
            (&SavedMove::First(seat), Need::Lot)
                if seat < players && self.owner.counts().hand(seat) > 0 =>
            {
                Event::First(seat)
            }
            (SavedMove::Holds(..), Need::Ask { seat, topic }) => self.answer(seat, topic),
            (SavedMove::Open(card), Need::Open { accepts }) if accepts.contains(face(card)?) => {
                Event::Opened(self.find_in_deck(face(card)?)?)
            }
            (SavedMove::Draw(_, card), Need::Draw { seat, penalty }) => {
                self.find_in_deck(face(card)?)?;
                Event::Drew { seat, penalty }
            }
            (_, Need::Refill | Need::Exchange(_) | Need::Show { .. }) => {
                let mut dealer = self.owner.dealer(&mut self.chance, self.trail.as_mut());
                dealing::prepare(&mut dealer, &need, &*self.game, players)
                    .ok_or_else(out_of_turn)?
            }
            _ => return Err(out_of_turn()),
        };
        self.commit(need, event);
        self.confirm(recorded)
    }

    fn submit_as(&mut self, recorded: &SavedMove, input: Input) -> Result<(), String> {
        self.submit(input)?;
        self.confirm(recorded)
    }

    /// Checks the rest of the move, such as its seat, against what the rules made of it.
    fn confirm(&self, recorded: &SavedMove) -> Result<(), String> {
        match self.journal().last().map(|entry| SavedMove::of(entry, self.setup.game.pack)) {
            Some(made) if made != *recorded && !matches!(made, SavedMove::Deal(_)) => {
                Err(format!("the game calls for {made:?}"))
            }
            _ => Ok(()),
        }
    }

    fn find_in_deck(&mut self, card: Face) -> Result<Face, String> {
        let found = self.owner.peek().bring_to_top(Stack::Deck, card);
        found.then_some(card).ok_or_else(|| format!("there is no {card} left in the deck"))
    }

    /// Lays a new deck in the order that deals these hands.
    fn stack_deck(&mut self, hands: &[String], each: Option<usize>) -> Result<Event, String> {
        let (pack, players) = (self.setup.game.pack, self.setup.players.len());
        if hands.len() != players {
            return Err(format!("{} hands are dealt to {players} players", hands.len()));
        }
        let mut rest = self.setup.game.deck();
        let (size, mut dealt) = (rest.len(), Vec::new());
        for (seat, hand) in hands.iter().enumerate().rev() {
            let hand = pack.parse_all(hand).map_err(|error| error.to_string())?;
            let share = dealing::share(each, seat, players, size);
            if hand.len() != share {
                return Err(format!("seat {seat} is dealt {} cards, not {share}", hand.len()));
            }
            if let Some(card) = hand.iter().find(|card| self.setup.game.left_out.contains(card)) {
                return Err(format!("{} is played without {card}", self.setup.game.title));
            }
            pack.take(&mut rest, &hand)?;
            dealt.extend(hand);
        }
        self.owner.clear();
        self.owner.add(Stack::Deck, &[rest, dealt].concat());
        Ok(Event::Dealt)
    }
}

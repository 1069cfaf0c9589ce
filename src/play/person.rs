//! What a person may do. This may peek at their own hand.

use super::Session;
use crate::cards::{Face, FaceSet, chips};
use crate::games::{Choice, Event, Need, Otherwise, Seat, SetKind, Turn};
use crate::table::Stack;
use crate::text::count;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Input {
    Play(Face),
    /// One or more cards, where the game needs a set.
    PlaySet(FaceSet),
    /// The card at this place of another player's scrambled hand, counted from zero.
    Take(usize),
    /// Draw, pass, take the penalty or have no pair: whichever the turn offers.
    Decline,
    Choose(Choice),
    SetAside(Face),
}

impl Session {
    /// The card that a person has just drawn, if it is the only one they may play.
    pub(super) fn drawn(&mut self, turn: &Turn) -> Option<Face> {
        let top = self.owner.peek().faces(Stack::Hand(turn.seat)).next_back();
        top.filter(|_| turn.only_drawn)
    }

    /// The cards of the hand that may be played, and the level that they belong to.
    pub(super) fn playable(&mut self, turn: &Turn) -> (FaceSet, usize) {
        let held = match self.drawn(turn) {
            Some(card) => FaceSet::of(card),
            None => self.owner.peek().faces(Stack::Hand(turn.seat)).collect(),
        };
        turn.level_for(held).map_or((FaceSet::NONE, 0), |level| (turn.levels[level] & held, level))
    }

    pub(super) fn held(&mut self, seat: Seat) -> FaceSet {
        self.owner.peek().faces(Stack::Hand(seat)).collect()
    }

    /// The sets that the hand may play now.
    pub(super) fn playable_sets(&mut self, seat: Seat) -> Vec<FaceSet> {
        let held = self.held(seat);
        self.game.sets(held)
    }

    /// Where the rules force the `left` best cards out of a hand: those that may be given, ties
    /// included.
    pub(super) fn owed(&mut self, seat: Seat, left: usize) -> FaceSet {
        let hand = self.owner.peek().sorted(Stack::Hand(seat));
        let grade = |card: Face| self.game.preference(card, self.owner.counts());
        let ahead_of = |card: Face| hand.iter().filter(|&&it| grade(it) < grade(card)).count();
        hand.iter().copied().filter(|&card| ahead_of(card) < left).collect()
    }

    /// Makes the waiting person's move, or says why the rules forbid it.
    pub fn act(&mut self, input: Input) -> Result<(), String> {
        self.waiting_for().ok_or("It is not your turn.")?;
        self.submit(input)
    }

    /// Checks and makes a move for whichever seat is to act.
    pub(super) fn submit(&mut self, input: Input) -> Result<(), String> {
        let need = *self.game.need();
        let event = match (need, input) {
            (Need::Turn(turn), Input::Play(card)) => self.play(&turn, card)?,
            (Need::Turn(turn), Input::Decline) => {
                let may_decline = turn.optional && self.setup.is_person(turn.seat);
                let must_play = !may_decline && !self.playable(&turn).0.is_empty();
                if must_play || turn.otherwise == Otherwise::Never {
                    return Err(format!(
                        "You can play a {}, so you must.",
                        self.setup.game.pack.noun()
                    ));
                }
                turn.declined()
            }
            (Need::Set { seat, kind }, Input::PlaySet(cards)) => {
                self.pick_up_set(seat, cards)?;
                kind.event(seat, cards)
            }
            (Need::Set { seat, kind }, Input::Decline) => {
                let may_pass = kind == SetKind::Follow && self.setup.is_person(seat);
                if !may_pass && !self.playable_sets(seat).is_empty() {
                    return Err(format!("You must play {}.", self.game.wanted(0)));
                }
                kind.event(seat, FaceSet::NONE)
            }
            (Need::Take { seat, from }, Input::Take(place)) => {
                self.pull_out(from, place)?;
                Event::Took { seat, from }
            }
            (Need::SetAside { seat, left, forced, .. }, Input::SetAside(card)) => {
                self.pick_up(seat, card)?;
                if forced && !self.owed(seat, left).contains(card) {
                    return Err(format!(
                        "{} can't be given: you need {}.",
                        card.chip(),
                        self.game.wanted(0)
                    ));
                }
                Event::SetAside { seat }
            }
            (Need::Choose { seat, question }, Input::Choose(choice))
                if question.choices(seat, self.setup.players.len()).contains(&choice) =>
            {
                Event::Chose { seat, choice }
            }
            _ => return Err("That cannot be done now.".into()),
        };
        self.commit(need, event);
        Ok(())
    }

    fn play(&mut self, turn: &Turn, card: Face) -> Result<Event, String> {
        let (playable, level) = self.playable(turn);
        if playable.contains(card) {
            self.pick_up(turn.seat, card)?;
            return Ok(Event::Played { seat: turn.seat, card });
        }
        Err(match self.drawn(turn) {
            Some(drawn) if drawn != card => {
                format!("After drawing, only the drawn card, {}, may be played.", drawn.chip())
            }
            _ if turn.levels[level].contains(card) => not_held(card),
            _ => format!("{} can't be played: you need {}.", card.chip(), self.game.wanted(level)),
        })
    }

    fn pick_up_set(&mut self, seat: Seat, cards: FaceSet) -> Result<(), String> {
        let pack = self.setup.game.pack;
        if let Some(card) = pack.among(cards & !self.held(seat)).next() {
            return Err(not_held(card));
        } else if cards.is_empty() {
            return Err(format!("Choose {}.", self.game.wanted(0)));
        } else if !self.playable_sets(seat).contains(&cards) {
            let (cards, wanted) = (chips(pack.among(cards)), self.game.wanted(0));
            return Err(format!("{cards} can't be played: you need {wanted}."));
        }
        self.owner.peek().bring_all_to_top(Stack::Hand(seat), cards);
        Ok(())
    }

    /// Scrambles a hand, and brings the card at `place` to the top unseen.
    fn pull_out(&mut self, from: Seat, place: usize) -> Result<(), String> {
        let cards = self.owner.counts().hand(from);
        if place >= cards {
            return Err(format!(
                "That hand has only {}.",
                count(cards, self.setup.game.pack.noun())
            ));
        }
        self.dealer().shuffle(Stack::Hand(from));
        self.dealer().raise(Stack::Hand(from), place);
        Ok(())
    }

    pub(super) fn pick_up(&mut self, seat: Seat, card: Face) -> Result<(), String> {
        let held = self.owner.peek().bring_to_top(Stack::Hand(seat), card);
        if held { Ok(()) } else { Err(not_held(card)) }
    }
}

fn not_held(card: Face) -> String {
    format!("{} is not in the hand.", card.chip())
}

//! What each card and each answer does.

use super::Uno;
use super::options::Stacking;
use crate::cards::{Symbol, UnoCard};
use crate::games::{Choice, Exchange, Need, Outcome, Question, Seat, Topic};
use crate::table::Counts;

impl Uno {
    pub(super) fn lay(&mut self, card: UnoCard) {
        self.round.top = Some(card);
        self.round.colour = card.colour();
    }

    pub(super) fn begin(&mut self, seat: Seat) -> Option<Outcome> {
        self.round.turn = seat;
        match self.round.top.filter(|_| self.options.opening_card_acts)?.symbol() {
            Symbol::Skip => return self.lose_turn(0),
            Symbol::DrawTwo => return self.lose_turn(2),
            Symbol::Reverse => return self.reverse(),
            Symbol::Wild => {
                self.round.interlude = Some(Need::Choose { seat, question: Question::Colour })
            }
            Symbol::Number(_) | Symbol::DrawFour => {}
        }
        None
    }

    pub(super) fn question_for(&self, card: UnoCard) -> Option<Question> {
        match card.symbol() {
            Symbol::Wild | Symbol::DrawFour => Some(Question::Colour),
            Symbol::Number(7) if self.options.seven_o && self.players > 2 => {
                Some(Question::Partner)
            }
            _ => None,
        }
    }

    pub(super) fn play(&mut self, seat: Seat, card: UnoCard, counts: Counts) -> Option<Outcome> {
        let (colour_before, out) = (self.round.colour, counts.hand(seat) == 0);
        self.lay(card);
        self.round.suspect = None;
        self.round.winner = out.then_some(seat);
        // Going out wins before any swap.
        let question = self.question_for(card).filter(|&asked| !out || asked == Question::Colour);
        if let Some(question) = question {
            self.round.interlude = Some(Need::Choose { seat, question });
        }

        let symbol = card.symbol();
        let reversed = if symbol == Symbol::Reverse { self.reverse() } else { None };
        self.end_turn();
        let outcome = match symbol {
            Symbol::Skip => self.lose_turn(0),
            Symbol::Reverse if self.players == 2 => self.lose_turn(0),
            Symbol::DrawTwo => self.attack(2, out),
            Symbol::DrawFour => {
                if self.options.challenge && self.round.pending == 0 && !out {
                    self.round.suspect = colour_before.map(|colour| (seat, colour));
                }
                self.attack(4, out)
            }
            Symbol::Number(0 | 7) if self.options.seven_o && !out && question.is_none() => {
                // Between two players, a swap is the same as passing the hands on.
                self.round.interlude = Some(Need::Exchange(Exchange::Hands(self.after(0))));
                None
            }
            _ => reversed,
        };
        outcome.filter(|_| !out)
    }

    fn reverse(&mut self) -> Option<Outcome> {
        self.round.anticlockwise = !self.round.anticlockwise;
        Some(Outcome::Reversed)
    }

    /// The next player draws at once, unless they may stack or challenge.
    fn attack(&mut self, cards: usize, out: bool) -> Option<Outcome> {
        self.round.pending += cards;
        let may_answer = self.options.stacking != Stacking::Off || self.round.suspect.is_some();
        if may_answer && !out { None } else { self.lose_turn(0) }
    }

    /// The player to move takes the pending cards and `extra` more, and misses the turn.
    ///
    /// Every +2 and +4 ends here: one that opens the round, one just played, and a stack of them.
    fn lose_turn(&mut self, extra: usize) -> Option<Outcome> {
        let victim = self.round.turn;
        self.round.owed.add(victim, std::mem::take(&mut self.round.pending) + extra);
        self.round.suspect = None;
        self.end_turn();
        Some(Outcome::Skipped(victim))
    }

    pub(super) fn decline(&mut self, seat: Seat) -> Option<Outcome> {
        if self.round.pending == 0 {
            self.round.owed.add(seat, 1);
            self.round.has_drawn = true;
        } else if self.round.suspect.is_some() {
            self.round.interlude = Some(Need::Choose { seat, question: Question::Challenge });
        } else {
            return self.lose_turn(0);
        }
        None
    }

    pub(super) fn choose(&mut self, seat: Seat, choice: Choice) -> Option<Outcome> {
        let round = &mut self.round;
        match choice {
            Choice::Colour(colour) => round.colour = Some(colour),
            Choice::Partner(other) => {
                round.interlude = Some(Need::Exchange(Exchange::Swap(seat, other)))
            }
            Choice::Challenge(false) => return self.lose_turn(0),
            Choice::Challenge(true) => {
                let (seat, colour) = round.suspect?;
                round.interlude = Some(Need::Ask { seat, topic: Topic::Colour(colour) });
            }
            Choice::Call(in_time) => {
                round.called[seat] = true;
                round.owed.add(seat, if in_time { 0 } else { 2 });
            }
            Choice::End(_) => {}
        }
        None
    }

    pub(super) fn settle_challenge(&mut self, offender: Seat, guilty: bool) -> Option<Outcome> {
        if !guilty {
            return self.lose_turn(2);
        }
        self.round.suspect = None;
        self.round.owed.add(offender, std::mem::take(&mut self.round.pending));
        None
    }
}

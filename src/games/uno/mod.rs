//! UNO, as the paper gives it. docs/player/games.md fills its gaps and lists the switches.

mod debts;
mod effects;
mod options;
mod strategy;

use debts::Debts;
use options::{Options, Stacking};

use super::{
    Choice, Event, Game, GameInfo, MOST_PLAYERS, Match, Need, Otherwise, Outcome, Question, Scores,
    Seat, Target, Turn,
};
use crate::cards::{Colour, Face, FaceSet, Pack, Symbol, UnoCard};
use crate::table::{Counts, Stack};

pub(crate) const INFO: GameInfo = GameInfo {
    name: "uno",
    title: "UNO",
    kind: "match colours and numbers",
    tagline: "Match the colour or the number, and be first to empty your hand.",
    pack: Pack::Uno,
    left_out: &[],
    play: "card",
    players: 2..=MOST_PLAYERS,
    switches: options::SWITCHES,
    paper_lacks: Some("The paper's rules: no scoring, no UNO call and no +4 challenge."),
    as_match: Some(&MATCH),
    help: include_str!("../../../assets/rules/uno.txt"),
    start: |players, rules| {
        let options = Options::new(rules);
        Box::new(Uno {
            players,
            options,
            scores: match options.match_to_500 {
                true => Scores::new(players, MATCH.target(players, rules)),
                false => Scores::unkept(players),
            },
            need: DEAL,
            round: Round::default(),
        })
    },
};

const DEAL: Need = Need::Deal { each: Some(7) };
const MATCH: Match = Match {
    switch: Some(&options::MATCH_TO_500),
    targets: |_| [Target::Points(200), Target::Points(500)],
    lowest_wins: false,
};

#[derive(Clone, Debug)]
pub(crate) struct Uno {
    players: usize,
    options: Options,
    scores: Scores,
    need: Need,
    pub round: Round,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Round {
    pub top: Option<UnoCard>,
    /// `None` until a black card's colour has been named.
    pub colour: Option<Colour>,
    pub anticlockwise: bool,
    /// The cards that the player to move must stack on, challenge or take.
    pub pending: usize,
    turn: Seat,
    /// The player to move has drawn in this turn.
    has_drawn: bool,
    /// What must be dealt with before the next turn, such as naming a colour.
    interlude: Option<Need>,
    /// Who played a +4 that can still be challenged, and on which colour.
    suspect: Option<(Seat, Colour)>,
    /// Cards that each seat has yet to draw.
    owed: Debts,
    /// The seats that are down to one card, and have called UNO or been made to draw for not
    /// calling.
    called: [bool; MOST_PLAYERS],
    winner: Option<Seat>,
}

/// The cards that may be played on `top` while `colour` is in force.
pub(crate) fn follows(top: UnoCard, colour: Option<Colour>) -> FaceSet {
    UnoCard::BLACK | top.same_symbol() | colour.map_or(FaceSet::NONE, Colour::cards)
}

pub(crate) fn wanted_in_words(top: UnoCard, colour: Colour) -> String {
    match top.symbol() {
        Symbol::Wild | Symbol::DrawFour => format!("a {} or a black card", colour.name()),
        Symbol::Number(8) => format!("a {} card, an 8 or a black card", colour.name()),
        symbol => format!("a {} card, a {} or a black card", colour.name(), symbol.name()),
    }
}

#[inline]
fn can_draw(counts: Counts) -> bool {
    counts.of(Stack::Deck) + counts.of(Stack::Discards) > 0
}

impl Uno {
    /// Who played the +4 that can be challenged now, and the colour that was in force before it.
    pub fn suspect(&self) -> Option<(Seat, Colour)> {
        self.round.suspect
    }

    fn after(&self, seat: Seat) -> Seat {
        let next = seat + if self.round.anticlockwise { self.players - 1 } else { 1 };
        if next >= self.players { next - self.players } else { next }
    }

    fn end_turn(&mut self) {
        self.round.turn = self.after(self.round.turn);
        self.round.has_drawn = false;
    }

    fn valid(&self) -> FaceSet {
        let Some(top) = self.round.top else { return FaceSet::NONE };
        match (self.round.pending, self.options.stacking) {
            (0, _) => follows(top, self.round.colour),
            (_, Stacking::Mixed) => follows(top, self.round.colour) & UnoCard::DRAWING,
            _ => top.same_symbol(),
        }
    }

    /// Works out what must happen next, once any event has been taken in.
    fn look_ahead(&mut self, counts: Counts) {
        if let Some(need) = &self.round.interlude {
            (self.need, self.round.interlude) = (*need, None);
        } else if let Some(seat) = self.call_due(counts) {
            self.need = Need::Choose { seat, question: Question::Call };
        } else if let Some(seat) = self.draw_due(counts) {
            let penalty = !(self.round.has_drawn && seat == self.round.turn);
            self.need = if counts.of(Stack::Deck) > 0 {
                Need::Draw { seat, penalty }
            } else {
                Need::Refill
            };
        } else if let Some(winner) = self.round.winner {
            self.need = self.show_after(winner, winner);
        } else if self.round.pending > 0 && self.options.stacking == Stacking::Off {
            self.need = Need::Choose { seat: self.round.turn, question: Question::Challenge };
        } else {
            self.need = Need::Turn(self.turn(counts));
        }
    }

    #[inline]
    fn turn(&self, counts: Counts) -> Turn {
        let Round { turn: seat, pending, has_drawn, .. } = self.round;
        let must_go_on = has_drawn && self.options.draw_until_playable;
        let otherwise = match pending {
            0 if can_draw(counts) && (!has_drawn || must_go_on) => Otherwise::Draw,
            0 => Otherwise::Pass,
            cards => Otherwise::TakePenalty(cards),
        };
        let turn = Turn::forced(seat, self.valid(), otherwise);
        Turn { optional: !must_go_on, only_drawn: has_drawn, covers: true, ..turn }
    }

    fn call_due(&mut self, counts: Counts) -> Option<Seat> {
        if !self.options.uno_call || self.round.winner.is_some() {
            return None;
        }
        let called = &mut self.round.called[..self.players];
        (0..self.players).for_each(|seat| called[seat] &= counts.hand(seat) == 1);
        (0..self.players).find(|&seat| counts.hand(seat) == 1 && !called[seat])
    }

    fn draw_due(&mut self, counts: Counts) -> Option<Seat> {
        let round = &mut self.round;
        // A player whose +4 may yet be challenged draws later, since the challenge is about the
        // hand as it was.
        let seat = round.owed.first_except(round.suspect.map(|(seat, _)| seat))?;
        if can_draw(counts) {
            Some(seat)
        } else {
            round.owed = Debts::default();
            None
        }
    }

    /// The next hand to count for the winner, or the end of the round.
    fn show_after(&mut self, shown: Seat, winner: Seat) -> Need {
        let seat = (shown + 1) % self.players;
        if self.options.match_to_500 && seat != winner {
            return Need::Show { seat };
        }
        self.scores.end_round();
        if self.scores.has_reached_target() { Need::Over } else { DEAL }
    }
}

impl Game for Uno {
    fn need(&self) -> &Need {
        &self.need
    }

    fn apply(&mut self, event: &Event, counts: Counts) -> Option<Outcome> {
        let mut outcome = None;
        match *event {
            Event::Dealt => {
                let acts = self.options.opening_card_acts;
                let refused = if acts { FaceSet::of(UnoCard::DRAW_FOUR) } else { UnoCard::BLACK };
                self.round =
                    Round { interlude: Some(Need::Open { accepts: !refused }), ..Round::default() };
            }
            Event::Opened(card) => {
                self.lay(card.into());
                self.round.interlude = Some(Need::Lot);
            }
            Event::First(seat) => outcome = self.begin(seat),
            Event::Played { seat, card } => outcome = self.play(seat, card.into(), counts),
            Event::Declined { seat } => outcome = self.decline(seat),
            Event::Passed { .. } => self.end_turn(),
            Event::Drew { seat, .. } => self.round.owed.pay_one(seat),
            Event::Chose { seat, choice } => outcome = self.choose(seat, choice),
            Event::Answered { seat, holds, .. } => outcome = self.settle_challenge(seat, holds),
            Event::Showed { seat, worth } => {
                let winner = self.round.winner?;
                self.scores.add(winner, worth);
                let points = self.scores.this_round()[winner];
                self.need = self.show_after(seat, winner);
                let counted = !matches!(self.need, Need::Show { .. });
                return counted.then_some(Outcome::Bonus { seat: winner, points });
            }
            _ => {}
        }
        self.look_ahead(counts);
        outcome
    }

    fn scores(&self) -> &Scores {
        &self.scores
    }

    fn winners(&self) -> Vec<Seat> {
        // Only a round's winner scores, so the last round's winner has also won the match.
        self.round.winner.into_iter().collect()
    }

    fn wanted(&self, _level: usize) -> String {
        let Some((top, colour)) = self.round.top.zip(self.round.colour) else {
            return String::new();
        };
        match (self.round.pending, self.options.stacking, top) {
            (0, ..) => wanted_in_words(top, colour),
            (_, Stacking::Mixed, UnoCard::DRAW_FOUR) => format!("a +4 or a {} +2", colour.name()),
            (_, Stacking::Mixed, _) => "a +2 or a +4".into(),
            _ => format!("a {}", top.symbol().name()),
        }
    }

    fn question_after(&self, card: Face, counts: Counts) -> Option<Question> {
        self.question_for(card.into()).filter(|_| counts.hand(self.round.turn) > 1)
    }

    fn worth(&self, card: Face) -> u32 {
        match UnoCard::from(card).symbol() {
            Symbol::Number(number) => number.into(),
            Symbol::Skip | Symbol::Reverse | Symbol::DrawTwo => 20,
            Symbol::Wild | Symbol::DrawFour => 50,
        }
    }

    fn preference(&self, card: Face, counts: Counts) -> u8 {
        strategy::grade(self, card.into(), counts).0
    }

    fn advice(&self, question: Question, counts: Counts) -> Option<Choice> {
        let seat = self.need.seat().filter(|_| question == Question::Partner)?;
        let others = (1..self.players).map(|offset| (seat + offset) % self.players);
        others.min_by_key(|&other| counts.hand(other)).map(Choice::Partner)
    }

    fn reason(&self, cards: FaceSet, _hand: FaceSet, counts: Counts) -> String {
        let card = INFO.pack.among(cards).next();
        card.map_or("", |card| strategy::grade(self, card.into(), counts).1).into()
    }

    fn snapshot(&self) -> Box<dyn Game> {
        Box::new(self.clone())
    }
}

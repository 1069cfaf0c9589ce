//! Hearts, as the paper gives it: no passing, and any card may be led.

mod options;
mod strategy;
mod trick;

use options::Options;
pub(crate) use trick::Trick;
use trick::{PLAYERS, QUEEN_OF_SPADES, point_cards};

use super::{
    Event, Exchange, Game, GameInfo, Match, Need, Otherwise, Outcome, Scores, Seat, Target, Turn,
    search,
};
use crate::cards::{Face, FaceSet, Pack, PlayingCard, Suit};
use crate::table::{Counts, Stack};

pub(crate) const INFO: GameInfo = GameInfo {
    name: "hearts",
    title: "Hearts",
    kind: "avoid taking tricks",
    tagline: "Follow suit, and dodge the hearts and the queen of spades.",
    pack: Pack::Playing,
    left_out: &[],
    play: "card",
    players: PLAYERS..=PLAYERS,
    switches: options::SWITCHES,
    paper_lacks: Some(
        "The paper's rules: no passing, any card may lead, and no shooting the moon.",
    ),
    as_match: Some(&MATCH),
    help: include_str!("../../../assets/rules/hearts.txt"),
    start: |_, rules| {
        Box::new(Hearts {
            options: Options::new(rules),
            scores: Scores::new(PLAYERS, MATCH.target(PLAYERS, rules)),
            need: DEAL,
            first_leader: None,
            trick: Trick::default(),
            last_trick: None,
            played: FaceSet::NONE,
        })
    },
};

const DEAL: Need = Need::Deal { each: None };
const TWO_OF_CLUBS: PlayingCard = PlayingCard::new(2, Suit::Clubs);
const CARDS_PASSED: usize = 3;
const ALL_POINTS: u32 = 26;
const MATCH: Match = Match {
    switch: None,
    targets: |_| [Target::Points(50), Target::Points(100)],
    lowest_wins: true,
};

#[derive(Clone, Debug)]
pub(crate) struct Hearts {
    options: Options,
    scores: Scores,
    need: Need,
    /// Who led the game's first trick, once the lot has been drawn.
    first_leader: Option<Seat>,
    pub trick: Trick,
    pub last_trick: Option<Trick>,
    played: FaceSet,
}

impl Hearts {
    /// How many seats clockwise this round's cards are passed: left, across, right, none.
    fn pass_distance(&self) -> usize {
        if self.options.pass_three { (self.scores.rounds().len() + 1) % PLAYERS } else { 0 }
    }

    /// Whether this is the round in four in which the cards are not passed.
    pub fn skips_passing(&self) -> bool {
        self.options.pass_three && self.pass_distance() == 0
    }

    fn next_pass(&self, counts: Counts) -> Need {
        let distance = self.pass_distance();
        let left = |seat: Seat| CARDS_PASSED - counts.of(Stack::Aside(seat));
        match (0..PLAYERS).find(|&seat| left(seat) > 0) {
            Some(seat) => Need::SetAside {
                seat,
                left: left(seat),
                to: (seat + distance) % PLAYERS,
                forced: false,
            },
            None => Need::Exchange(Exchange::Asides { seats: distance, cards: CARDS_PASSED as u8 }),
        }
    }

    fn find_leader(&mut self) -> Need {
        match self.first_leader {
            _ if self.options.two_of_clubs_opens => search::ask(0, TWO_OF_CLUBS),
            Some(first) => {
                let round = self.scores.rounds().len();
                self.lead((first + round) % PLAYERS)
            }
            None => Need::Lot,
        }
    }

    fn lead(&mut self, seat: Seat) -> Need {
        self.trick = Trick::led_by(seat);
        self.turn(seat)
    }

    fn turn(&self, seat: Seat) -> Need {
        let (levels, covers) = (self.levels(), self.trick.suit().is_none());
        Need::Turn(Turn { levels, covers, ..Turn::forced(seat, FaceSet::NONE, Otherwise::Never) })
    }

    /// The turn's levels: a card of one may be played only if the hand has none of those before it.
    fn levels(&self) -> [FaceSet; 3] {
        let first_trick = self.last_trick.is_none();
        let keep_clean = first_trick && self.options.clean_first_trick;
        let unbroken = self.options.hearts_must_break && (self.played & point_cards()).is_empty();
        let (hearts, clean) = (Suit::Hearts.cards(), !point_cards());
        let or_any = |cards: FaceSet| [cards, !cards, FaceSet::NONE];
        match self.trick.suit().map(Suit::cards) {
            Some(suit) if keep_clean => [suit, clean & !suit, !clean & !suit],
            Some(suit) => or_any(suit),
            None if first_trick && self.options.two_of_clubs_opens => {
                or_any(FaceSet::of(TWO_OF_CLUBS))
            }
            None if keep_clean && unbroken => [clean, FaceSet::of(QUEEN_OF_SPADES), hearts],
            None if keep_clean => or_any(clean),
            None if unbroken => or_any(!hearts),
            None => or_any(FaceSet::ALL),
        }
    }

    fn play(&mut self, seat: Seat, card: PlayingCard, counts: Counts) -> Option<Outcome> {
        self.trick.cards[seat] = Some(card);
        self.played = self.played | FaceSet::of(card);
        let next = (seat + 1) % PLAYERS;
        if next != self.trick.leader {
            self.need = self.turn(next);
            return None;
        }
        let ((taker, _), points) = (self.trick.winning()?, self.trick.points());
        self.scores.add(taker, points);
        self.last_trick = Some(self.trick);
        self.need = self.lead(taker);
        let moon = if counts.hand(taker) == 0 { self.end_round() } else { None };
        moon.or(Some(Outcome::Trick { seat: taker, points }))
    }

    fn end_round(&mut self) -> Option<Outcome> {
        let round = self.scores.this_round_mut();
        let shooter = round.iter().position(|&points| points == ALL_POINTS);
        let shooter = shooter.filter(|_| self.options.shoot_the_moon);
        if shooter.is_some() {
            round.iter_mut().for_each(|points| *points = ALL_POINTS - *points);
        }
        self.scores.end_round();
        self.need = if self.scores.has_reached_target() { Need::Over } else { DEAL };
        shooter.map(Outcome::Moon)
    }
}

impl Game for Hearts {
    fn need(&self) -> &Need {
        &self.need
    }

    fn apply(&mut self, event: &Event, counts: Counts) -> Option<Outcome> {
        match *event {
            Event::Dealt => {
                (self.last_trick, self.played) = (None, FaceSet::NONE);
                let passes = self.pass_distance() > 0;
                self.need = if passes { self.next_pass(counts) } else { self.find_leader() };
            }
            Event::SetAside { .. } => self.need = self.next_pass(counts),
            Event::Exchanged(_) => self.need = self.find_leader(),
            Event::First(seat) => {
                self.first_leader = Some(seat);
                self.need = self.lead(seat);
            }
            Event::Answered { seat, holds, .. } => {
                let holder = search::holder(seat, holds, PLAYERS);
                self.need =
                    holder.map_or(search::ask(seat + 1, TWO_OF_CLUBS), |seat| self.lead(seat));
                return holder.map(Outcome::Starts);
            }
            Event::Played { seat, card } => return self.play(seat, card.into(), counts),
            _ => {}
        }
        None
    }

    fn scores(&self) -> &Scores {
        &self.scores
    }

    fn winners(&self) -> Vec<Seat> {
        self.scores.seats_with(self.scores.totals().min().unwrap_or(0))
    }

    fn wanted(&self, level: usize) -> String {
        let cards = self.levels()[level];
        match self.trick.suit() {
            Some(suit) if level == 0 => format!("a {}", suit.singular()),
            _ if cards == FaceSet::of(TWO_OF_CLUBS) => Face::from(TWO_OF_CLUBS).chip().into(),
            _ if (cards & point_cards()).is_empty() => "a card without points".into(),
            None if (cards & Suit::Hearts.cards()).is_empty() => "any card but a heart".into(),
            _ => "any card".into(),
        }
    }

    fn in_play(&self) -> FaceSet {
        !self.played
    }

    fn preference(&self, card: Face, _counts: Counts) -> u8 {
        strategy::grade(self, card.into()).0
    }

    fn reason(&self, cards: FaceSet, _hand: FaceSet, _counts: Counts) -> String {
        let card = INFO.pack.among(cards).next();
        card.map_or("", |card| strategy::grade(self, card.into()).1).into()
    }

    fn snapshot(&self) -> Box<dyn Game> {
        Box::new(self.clone())
    }
}

//! Muggins with a double-six set, as the paper gives it: two ends and no spinner.

mod line;
mod strategy;

pub(crate) use line::{TileLine, score};

use super::{
    Choice, End, Event, Game, GameInfo, Match, Need, Otherwise, Outcome, Question, Scores, Seat,
    Switch, Target, Turn, search,
};
use crate::cards::{Face, FaceSet, Pack, Tile};
use crate::table::{Counts, Stack};

const END_BONUS: Switch = Switch::on_in_standard(
    "end_bonus",
    "End bonus",
    "Going out, or holding fewest pips in a block, scores the others' pips to the nearest five.",
);
const MATCH_PLAY: Switch = Switch::on_in_standard(
    "match_play",
    "Match play",
    "Rounds are played until someone reaches the match's target.",
);
const MATCH: Match = Match {
    switch: Some(&MATCH_PLAY),
    targets: |players| [Target::Points(100), Target::Points(if players == 2 { 250 } else { 200 })],
    lowest_wins: false,
};

pub(crate) const INFO: GameInfo = GameInfo {
    name: "dominoes",
    title: "Dominoes",
    kind: "score in fives",
    tagline: "Muggins: score whenever the open ends add up to a multiple of five.",
    pack: Pack::Tiles,
    left_out: &[],
    play: "tile",
    players: 2..=4,
    switches: &[END_BONUS, MATCH_PLAY],
    paper_lacks: Some("The paper's rules: one round, and no bonus for going out."),
    as_match: Some(&MATCH),
    help: include_str!("../../../assets/rules/dominoes.txt"),
    start: |players, rules| {
        Box::new(Dominoes {
            players,
            end_bonus: rules.is_on(&END_BONUS),
            scores: Scores::new(players, MATCH.target(players, rules)),
            need: DEAL,
            line: TileLine::default(),
            sought: 6,
            unplaced: None,
            passes: 0,
            pips_shown: Vec::new(),
        })
    },
};

const DEAL: Need = Need::Deal { each: Some(5) };

#[derive(Clone, Debug)]
pub(crate) struct Dominoes {
    players: usize,
    end_bonus: bool,
    scores: Scores,
    need: Need,
    pub line: TileLine,
    /// The doublet being asked for, to find who starts.
    sought: u8,
    /// A tile that has been played and waits for its end to be chosen.
    pub unplaced: Option<Tile>,
    passes: usize,
    pips_shown: Vec<u32>,
}

impl Dominoes {
    fn turn(&self, seat: Seat, counts: Counts) -> Need {
        let valid = self.line.ends.map_or(FaceSet::ALL, |ends| ends.fitting());
        let otherwise = if counts.of(Stack::Deck) > 0 { Otherwise::Draw } else { Otherwise::Pass };
        Need::Turn(Turn::forced(seat % self.players, valid, otherwise))
    }

    fn ask(&self, seat: Seat) -> Need {
        search::ask(seat, Tile::new(self.sought, self.sought))
    }

    fn answered(&mut self, seat: Seat, holds: bool, counts: Counts) -> Option<Outcome> {
        if holds {
            self.need = self.turn(seat, counts);
            return Some(Outcome::Starts(seat));
        }
        if seat + 1 < self.players {
            self.need = self.ask(seat + 1);
        } else if self.sought > 0 {
            self.sought -= 1;
            self.need = self.ask(0);
        } else {
            self.need = DEAL;
            return Some(Outcome::Redeal);
        }
        None
    }

    fn end_question(&self, tile: Tile) -> Option<Question> {
        let (left, right) = (self.line.after(tile, End::Left)?, self.line.after(tile, End::Right)?);
        Some(Question::End { matters: !left.mirrors(right), totals: [left.total(), right.total()] })
    }

    fn lay(&mut self, seat: Seat, tile: Tile, end: End, counts: Counts) -> Option<Outcome> {
        let points = self.line.lay(tile, end)?.points();
        self.scores.add(seat, points);
        self.passes = 0;
        self.need = if counts.hand(seat) == 0 { self.stop() } else { self.turn(seat + 1, counts) };
        Some(Outcome::Laid { end, points })
    }

    fn stop(&mut self) -> Need {
        if self.end_bonus { Need::Show { seat: 0 } } else { self.end_round() }
    }

    fn showed(&mut self, seat: Seat, pips: u32, counts: Counts) -> Option<Outcome> {
        self.pips_shown.push(pips);
        if seat + 1 < self.players {
            self.need = Need::Show { seat: seat + 1 };
            return None;
        }
        let pips = std::mem::take(&mut self.pips_shown);
        let seats = || 0..self.players;
        let has_fewest =
            |&seat: &Seat| seats().all(|other| other == seat || pips[other] > pips[seat]);
        let earner =
            seats().find(|&seat| counts.hand(seat) == 0).or_else(|| seats().find(has_fewest));
        let bonus = earner.map(|seat| {
            let points = (pips.iter().sum::<u32>() - pips[seat] + 2) / 5 * 5;
            self.scores.add(seat, points);
            Outcome::Bonus { seat, points }
        });
        self.need = self.end_round();
        bonus
    }

    fn end_round(&mut self) -> Need {
        self.scores.end_round();
        if self.scores.has_reached_target() { Need::Over } else { DEAL }
    }
}

impl Game for Dominoes {
    fn need(&self) -> &Need {
        &self.need
    }

    fn apply(&mut self, event: &Event, counts: Counts) -> Option<Outcome> {
        match *event {
            Event::Dealt => {
                (self.line, self.sought, self.passes) = (TileLine::default(), 6, 0);
                self.need = self.ask(0);
            }
            Event::Answered { seat, holds, .. } => return self.answered(seat, holds, counts),
            Event::Played { seat, card } => {
                let tile = Tile::from(card);
                let Some(question) = self.end_question(tile) else {
                    let fits_left = self.line.after(tile, End::Left).is_some();
                    return self.lay(
                        seat,
                        tile,
                        if fits_left { End::Left } else { End::Right },
                        counts,
                    );
                };
                (self.unplaced, self.need) = (Some(tile), Need::Choose { seat, question });
            }
            Event::Chose { seat, choice: Choice::End(end) } => {
                let tile = self.unplaced.take()?;
                return self.lay(seat, tile, end, counts);
            }
            Event::Declined { seat } => self.need = Need::Draw { seat, penalty: false },
            Event::Drew { seat, .. } => self.need = self.turn(seat, counts),
            Event::Passed { seat } => {
                self.passes += 1;
                let blocked = self.passes == self.players;
                self.need = if blocked { self.stop() } else { self.turn(seat + 1, counts) };
            }
            Event::Showed { seat, worth } => return self.showed(seat, worth, counts),
            _ => {}
        }
        None
    }

    fn scores(&self) -> &Scores {
        &self.scores
    }

    fn winners(&self) -> Vec<Seat> {
        self.scores.seats_with(self.scores.highest())
    }

    fn wanted(&self, _level: usize) -> String {
        match self.line.ends.map(|ends| (ends.number(End::Left), ends.number(End::Right))) {
            None => "any tile".into(),
            Some((left, right)) if left == right => format!("a tile with a {left}"),
            Some((left, right)) => format!("a tile with a {left} or a {right}"),
        }
    }

    fn question_after(&self, card: Face, _counts: Counts) -> Option<Question> {
        self.end_question(card.into())
            .filter(|asked| matches!(asked, Question::End { matters: true, .. }))
    }

    fn worth(&self, card: Face) -> u32 {
        Tile::from(card).pips().into()
    }

    fn in_play(&self) -> FaceSet {
        !self.line.played
    }

    fn preference(&self, card: Face, _counts: Counts) -> u8 {
        strategy::best_move(&self.line, card.into()).map_or(u8::MAX, |(grade, _)| grade)
    }

    fn advice(&self, _question: Question, _counts: Counts) -> Option<Choice> {
        strategy::best_move(&self.line, self.unplaced?).map(|(_, end)| Choice::End(end))
    }

    fn reason(&self, cards: FaceSet, _hand: FaceSet, _counts: Counts) -> String {
        let card = INFO.pack.among(cards).next();
        card.and_then(|tile| strategy::reason(&self.line, tile.into())).unwrap_or_default()
    }

    fn snapshot(&self) -> Box<dyn Game> {
        Box::new(self.clone())
    }
}

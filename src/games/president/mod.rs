//! President: sets of one rank, each beaten by as many cards of a higher one. 2 is the highest.

mod options;
mod strategy;

use options::Options;

use super::sets::{by_rank, left_alone, still_in};
use super::{
    Event, Exchange, Game, GameInfo, Match, Need, Outcome, Scores, Seat, SetKind, Shed, Strategy,
    Target, search,
};
use crate::cards::{Face, FaceSet, Pack, PlayingCard, Suit, chips};
use crate::protocol::Offer;
use crate::table::Counts;

pub(crate) const INFO: GameInfo = GameInfo {
    name: "president",
    title: "President",
    kind: "beat the last set played",
    tagline: "Beat each set of cards with a higher one, and be first to empty your hand.",
    pack: Pack::Playing,
    left_out: &[],
    play: "set",
    players: 3..=8,
    switches: options::SWITCHES,
    paper_lacks: Some("The plain rules: one round, so no exchange of cards."),
    as_match: Some(&MATCH),
    help: include_str!("../../../assets/rules/president.txt"),
    start: |players, rules| {
        Box::new(President {
            options: Options::new(rules),
            players,
            scores: Scores::new(players, MATCH.target(players, rules)),
            need: DEAL,
            trick: Vec::new(),
            finished: Vec::new(),
            reversed: false,
            played: FaceSet::NONE,
        })
    },
};

const DEAL: Need = Need::Deal { each: None };
const OPENER: PlayingCard = PlayingCard::new(3, Suit::Clubs);
const HIGHEST: u8 = 12;
const MATCH: Match = Match {
    switch: Some(&options::EXCHANGE),
    targets: |_| [Target::Rounds(3), Target::Rounds(5)],
    lowest_wins: false,
};
pub(crate) const CARDS_EXCHANGED: u8 = 2;

#[derive(Clone, Debug)]
pub(crate) struct President {
    options: Options,
    players: usize,
    scores: Scores,
    need: Need,
    /// The sets on the board, and who played them. A finished trick stays until the next lead.
    pub trick: Vec<(Seat, FaceSet)>,
    /// The seats in the order in which they went out. It stays until the next round's first lead
    /// is due, since the exchange goes by it.
    pub finished: Vec<Seat>,
    /// A revolution has made 3 the highest rank.
    pub reversed: bool,
    played: FaceSet,
}

/// From 0 for a 3 up to 12 for a 2.
fn height(card: PlayingCard) -> u8 {
    (card.rank_ace_high() + 10) % 13
}

/// Any one card of a set that is not empty.
fn one_of(set: FaceSet) -> PlayingCard {
    Pack::Playing.among(set).next().map_or(OPENER, PlayingCard::from)
}

impl President {
    /// The set that the next player has to beat. There is none on lead.
    pub fn to_beat(&self) -> Option<FaceSet> {
        let following = matches!(self.need, Need::Set { kind: SetKind::Follow, .. });
        self.trick.last().filter(|_| following).map(|&(_, set)| set)
    }

    /// The sets that may be played from these cards, each with its strength and all its rank's cards.
    fn plays(&self, among: FaceSet) -> Vec<(FaceSet, u8, FaceSet)> {
        let to_beat = self.to_beat().map(|set| (set.len(), self.strength(one_of(set).into())));
        let mut plays = Vec::with_capacity(FaceSet::MOST);
        for (card, rank) in by_rank(among) {
            let strength = self.strength(card.into());
            if to_beat.is_none_or(|(_, beaten)| strength > beaten) {
                let fits = |set: &FaceSet| to_beat.is_none_or(|(size, _)| set.len() == size);
                plays.extend(rank.subsets().filter(fits).map(|set| (set, strength, rank)));
            }
        }
        plays
    }

    fn first_lead(&mut self, seat: Seat) -> Option<Outcome> {
        self.finished.clear();
        self.need = Need::Set { seat, kind: SetKind::Lead };
        Some(Outcome::Starts(seat))
    }

    /// The last round's winner and loser.
    fn exchangers(&self) -> Option<(Seat, Seat)> {
        self.finished.first().copied().zip(self.finished.last().copied())
    }

    fn play(&mut self, seat: Seat, cards: FaceSet, counts: Counts) -> Shed {
        if self.to_beat().is_none() {
            self.trick.clear();
        }
        self.trick.push((seat, cards));
        self.played = self.played | cards;
        let revolution = self.options.revolution && cards.len() == Suit::ALL.len();
        self.reversed ^= revolution;
        let out = (counts.hand(seat) == 0).then_some(seat);
        if out.is_some() {
            self.go_out(seat);
        }
        let loser = left_alone(self.players, counts);
        let clears = self.options.eight_clears && one_of(cards).rank_ace_high() == 8;
        let leader = match loser {
            Some(loser) => {
                self.end_round(loser);
                None
            }
            None if clears => self.clear_trick(seat, counts),
            None => self.move_on(seat, counts),
        };
        Shed { revolution, out, leader, loser }
    }

    fn go_out(&mut self, seat: Seat) {
        self.finished.push(seat);
        self.scores.add(seat, (self.players - self.finished.len()) as u32);
    }

    fn end_round(&mut self, loser: Seat) {
        self.go_out(loser);
        self.scores.end_round();
        self.need = if self.scores.has_reached_target() { Need::Over } else { DEAL };
    }

    /// Gives the turn to the next seat with cards, unless it comes back to whoever played last.
    /// Returns the new trick's leader if it does.
    fn move_on(&mut self, seat: Seat, counts: Counts) -> Option<Seat> {
        let &(last, _) = self.trick.last()?;
        let seats = (seat + 1..).map(|next| next % self.players);
        match seats.take_while(|&next| next != last).find(|&next| counts.hand(next) > 0) {
            Some(seat) => {
                self.need = Need::Set { seat, kind: SetKind::Follow };
                None
            }
            None => self.clear_trick(last, counts),
        }
    }

    fn clear_trick(&mut self, winner: Seat, counts: Counts) -> Option<Seat> {
        let seat = still_in(winner, self.players, counts).next()?;
        self.need = Need::Set { seat, kind: SetKind::Lead };
        Some(seat)
    }
}

fn give(seat: Seat, to: Seat, forced: bool) -> Need {
    Need::SetAside { seat, left: CARDS_EXCHANGED.into(), to, forced }
}

impl Game for President {
    fn need(&self) -> &Need {
        &self.need
    }

    fn apply(&mut self, event: &Event, counts: Counts) -> Option<Outcome> {
        match (*event, &mut self.need) {
            (Event::Dealt, _) => {
                self.trick.clear();
                (self.reversed, self.played) = (false, FaceSet::NONE);
                let tribute = self.exchangers().map(|(first, last)| give(last, first, true));
                self.need = tribute.unwrap_or(search::ask(0, OPENER));
            }
            (Event::Answered { seat, holds, .. }, _) => {
                match search::holder(seat, holds, self.players) {
                    Some(holder) => return self.first_lead(holder),
                    None => self.need = search::ask(seat + 1, OPENER),
                }
            }
            (Event::SetAside { seat }, &mut Need::SetAside { left: 1, to, .. }) => {
                self.need =
                    Need::Exchange(Exchange::Gift { from: seat, to, cards: CARDS_EXCHANGED });
            }
            (Event::SetAside { .. }, Need::SetAside { left, .. }) => *left -= 1,
            (Event::Exchanged(Exchange::Gift { from, to, .. }), _) => {
                if self.finished.last() == Some(&to) {
                    return self.first_lead(to);
                }
                self.need = give(to, from, false);
            }
            (Event::PlayedSet { seat, cards }, _) => {
                return self.play(seat, cards, counts).if_any();
            }
            (Event::Passed { seat }, _) => {
                return Shed { leader: self.move_on(seat, counts), ..Shed::default() }.if_any();
            }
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
        let Some(set) = self.to_beat() else {
            let giving = matches!(self.need, Need::SetAside { .. });
            return if giving { "your two highest cards" } else { "one to four cards of one rank" }
                .into();
        };
        let size = ["a card", "a pair", "three of a kind", "four of a kind"][set.len() - 1];
        let way = if self.reversed { "lower" } else { "higher" };
        format!("{size} {way} than {}", chips(Pack::Playing.among(set)))
    }

    fn sets(&self, among: FaceSet) -> Vec<FaceSet> {
        self.plays(among).into_iter().map(|(set, ..)| set).collect()
    }

    /// A revolution does not change how a hand is sorted, so that no card jumps on screen.
    fn sort_key(&self, card: Face) -> u8 {
        let card = PlayingCard::from(card);
        4 * height(card) + card.suit() as u8
    }

    fn strength(&self, card: Face) -> u8 {
        if self.reversed { HIGHEST - height(card.into()) } else { height(card.into()) }
    }

    fn in_play(&self) -> FaceSet {
        !self.played
    }

    fn discarded(&self) -> FaceSet {
        self.trick.iter().fold(self.played, |rest, &(_, set)| rest & !set)
    }

    fn offers(&self, strategy: Strategy, unseen: FaceSet) -> Option<Vec<Offer>> {
        match strategy {
            Strategy::Uniform => None,
            Strategy::Weighted => Some(strategy::weighted(self, unseen)),
            Strategy::Sharp => Some(strategy::sharp(self, unseen)),
        }
    }

    /// In the exchange, the highest cards must go, and the lowest are best given back.
    fn preference(&self, card: Face, _counts: Counts) -> u8 {
        let forced = matches!(self.need, Need::SetAside { forced: true, .. });
        if forced { HIGHEST - height(card.into()) } else { height(card.into()) }
    }

    fn reason(&self, cards: FaceSet, hand: FaceSet, _counts: Counts) -> String {
        strategy::reason(self, cards, hand).into()
    }

    fn snapshot(&self) -> Box<dyn Game> {
        Box::new(self.clone())
    }
}

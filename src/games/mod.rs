//! The rules of each game, as a machine over public state.
//!
//! A game says what it [`Need`]s next and is told the [`Event`] that followed. It never holds a
//! hand: all it learns of the table is how many cards lie where.

pub(crate) mod dominoes;
mod event;
pub(crate) mod hearts;
mod length;
mod need;
pub(crate) mod old_maid;
mod opinion;
pub(crate) mod president;
mod rule_names;
mod rules;
mod scores;
mod search;
mod sets;
pub(crate) mod sevens;
mod strategy;
pub(crate) mod uno;

use std::any::Any;
use std::ops::RangeInclusive;

pub(crate) use event::{Choice, End, Event, Exchange, Outcome, Shed, Topic};
pub(crate) use length::{Length, Match, Target};
pub(crate) use need::{Need, Otherwise, Question, SetKind, Turn};
pub(crate) use opinion::Opinion;
pub(crate) use rules::{Preset, Rules, Switch};
pub(crate) use scores::Scores;
pub(crate) use strategy::Strategy;

use crate::cards::{Face, FaceSet, Pack};
use crate::protocol::Offer;
use crate::table::Counts;
use crate::text::find_keyword;

pub(crate) const GAMES: &[&GameInfo] =
    &[&uno::INFO, &sevens::INFO, &hearts::INFO, &dominoes::INFO, &president::INFO, &old_maid::INFO];

pub(crate) const MOST_PLAYERS: usize = 10;

/// Seats count from zero, and clockwise is seat + 1.
pub(crate) type Seat = usize;

#[derive(Debug)]
pub(crate) struct GameInfo {
    /// As typed in commands and stored in saves.
    pub name: &'static str,
    pub title: &'static str,
    /// What sort of game it is, in a few words.
    pub kind: &'static str,
    pub tagline: &'static str,
    pub pack: Pack,
    /// The cards of the pack that stay in the box.
    pub left_out: &'static [Face],
    /// What one play puts down, such as "card" or "pair".
    pub play: &'static str,
    pub players: RangeInclusive<usize>,
    pub switches: &'static [Switch],
    /// One line that tells a player which familiar rules are missing when every switch is off.
    pub paper_lacks: Option<&'static str>,
    /// `None` for a game that is always a single deal.
    pub as_match: Option<&'static Match>,
    /// The rules in brief, for the help screen.
    pub help: &'static str,
    pub start: fn(players: usize, rules: &Rules) -> Box<dyn Game>,
}

impl PartialEq for GameInfo {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl GameInfo {
    pub fn named(name: &str) -> Result<&'static Self, String> {
        let names: Vec<&str> = GAMES.iter().map(|game| game.name).collect();
        find_keyword(name, &names).map(|index| GAMES[index])
    }

    pub fn deck(&self) -> Vec<Face> {
        let mut deck = self.pack.cards();
        self.left_out.iter().for_each(|left_out| deck.retain(|card| card != left_out));
        deck
    }

    pub fn check_players(&self, players: usize) -> Result<(), String> {
        let (title, fewest, most) = (self.title, self.players.start(), self.players.end());
        match players {
            _ if self.players.contains(&players) => Ok(()),
            _ if fewest == most => {
                Err(format!("{title} takes exactly {most} players, not {players}"))
            }
            _ => Err(format!("{title} takes {fewest} to {most} players, not {players}")),
        }
    }
}

pub(crate) trait Game: Any {
    /// What must happen next.
    fn need(&self) -> &Need;

    /// Takes in what met the current need. `counts` is the table after the cards have moved.
    fn apply(&mut self, event: &Event, counts: Counts) -> Option<Outcome>;

    fn scores(&self) -> &Scores;

    /// Meaningful once the game is over.
    fn winners(&self) -> Vec<Seat>;

    /// One of the current turn's levels in words, such as "a heart".
    fn wanted(&self, level: usize) -> String;

    /// The sets that would meet the current [`Need::Set`], and are made only of these cards.
    fn sets(&self, _among: FaceSet) -> Vec<FaceSet> {
        Vec::new()
    }

    /// What the player will be asked after playing `card`, so that they can still back out.
    fn question_after(&self, _card: Face, _counts: Counts) -> Option<Question> {
        None
    }

    /// Where a card stands in a sorted hand.
    fn sort_key(&self, card: Face) -> u8 {
        card.index()
    }

    /// Where cards beat each other: a card beats those of lower strength.
    fn strength(&self, _card: Face) -> u8 {
        0
    }

    /// What a card left in a hand counts when hands are shown.
    fn worth(&self, _card: Face) -> u32 {
        0
    }

    /// The cards not publicly known to be out of play. Strategies rank only these.
    fn in_play(&self) -> FaceSet {
        FaceSet::ALL
    }

    /// The played cards that lie out of sight, in a game that makes offers.
    fn discarded(&self) -> FaceSet {
        FaceSet::NONE
    }

    /// The strategy's offers for this turn, if it reads the hand. They may mention only `unseen`.
    fn offers(&self, _strategy: Strategy, _unseen: FaceSet) -> Option<Vec<Offer>> {
        None
    }

    /// The strategy: how good it is to part with `card` now. Lower is better.
    fn preference(&self, card: Face, counts: Counts) -> u8;

    /// Why the sharp strategy parts with these cards of a person's `hand`, in a short sentence.
    fn reason(&self, cards: FaceSet, hand: FaceSet, counts: Counts) -> String;

    /// The strategy's answer to a question, where public facts give one.
    fn advice(&self, _question: Question, _counts: Counts) -> Option<Choice> {
        None
    }

    /// A copy of the game, for a view.
    fn snapshot(&self) -> Box<dyn Game>;
}

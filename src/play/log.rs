//! The journal in words, less whatever its reader may not know.

use super::{JournalEntry, Setup};
use crate::cards::{FaceSet, Pack, chips};
use crate::games::{Choice, Event, Exchange, Outcome, Seat, Shed, Topic};
use crate::text::count;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Audience {
    Spectator,
    Seat(Seat),
    Everything,
}

impl Audience {
    pub fn sees(self, seat: Seat) -> bool {
        self == Self::Everything || self == Self::Seat(seat)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct LogLine {
    /// Who did it. The text follows their name.
    pub seat: Option<Seat>,
    pub text: String,
}

pub(super) fn describe(
    entries: &[JournalEntry],
    setup: &Setup,
    audience: Audience,
) -> Vec<LogLine> {
    let mut log = Log { setup, audience, lines: Vec::new() };
    let is_one_line = |a: &JournalEntry, b: &JournalEntry| match (a.event, b.event) {
        // Drawing again, after a card that did not fit.
        (Event::Drew { seat, penalty: false }, Event::Declined { seat: same }) => seat == same,
        (Event::Declined { seat }, Event::Drew { seat: same, penalty: false }) => seat == same,
        (Event::Drew { .. } | Event::SetAside { .. }, _) => a.event == b.event,
        _ => false,
    };
    for entries in entries.chunk_by(is_one_line) {
        log.event(entries);
        entries.iter().filter_map(|entry| entry.outcome).for_each(|outcome| log.outcome(outcome));
    }
    log.lines
}

struct Log<'a> {
    setup: &'a Setup,
    audience: Audience,
    lines: Vec<LogLine>,
}

impl Log<'_> {
    fn say(&mut self, seat: impl Into<Option<Seat>>, text: impl Into<String>) {
        self.lines.push(LogLine { seat: seat.into(), text: text.into() });
    }

    /// The seat's latest line among the last `within`, if it starts with `verb`.
    fn recent(&mut self, seat: Seat, verb: &str, within: usize) -> Option<&mut String> {
        let line = self.lines.iter_mut().rev().take(within).find(|line| line.seat == Some(seat))?;
        line.text.starts_with(verb).then_some(&mut line.text)
    }

    /// The cards by name for those who may see them, and by number for the rest.
    fn cards(&self, seat: Seat, entries: &[JournalEntry]) -> String {
        let cards = entries.iter().flat_map(|entry| entry.cards.iter().flatten().copied());
        if self.audience.sees(seat) {
            chips(cards)
        } else {
            count(cards.count(), self.setup.game.pack.noun())
        }
    }

    fn set(&self, cards: FaceSet) -> String {
        chips(self.setup.game.pack.among(cards))
    }

    fn event(&mut self, entries: &[JournalEntry]) {
        match entries[0].event {
            Event::Dealt => self.say(None, "A new deal"),
            Event::Opened(card) => self.say(None, format!("{} opens", card.chip())),
            Event::First(seat) => self.say(seat, "won the draw to start"),
            Event::Answered { seat, topic: Topic::Opener(card), holds } => {
                self.say(seat, format!("had {}{}", if holds { "" } else { "no " }, card.chip()));
            }
            Event::Answered { seat, topic: Topic::Colour(colour), holds: true } => {
                self.say(seat, format!("had {}: a bluff", colour.name()));
            }
            Event::Answered { seat, topic: Topic::Colour(colour), holds: false } => {
                self.say(seat, format!("had no {}: honest", colour.name()));
            }
            Event::Played { seat, card } => self.say(seat, format!("played {}", card.chip())),
            Event::PlayedSet { seat, cards } => {
                self.say(seat, format!("played {}", self.set(cards)))
            }
            Event::Paired { seat, cards } => {
                self.say(seat, format!("laid down {}", self.set(cards)))
            }
            Event::NoPair { seat } => match self.recent(seat, "laid down", 1) {
                Some(_) => self.say(seat, "had no more pairs"),
                None => self.say(seat, "had no pair"),
            },
            Event::Took { seat, from } => {
                // Its old holder knows which card has gone.
                let card = self.cards(if self.audience.sees(from) { from } else { seat }, entries);
                self.say(seat, format!("took {card} from {}", self.setup.players[from].object()));
            }
            Event::Declined { seat } if entries.len() > 1 => {
                self.say(seat, format!("drew {}", self.cards(seat, entries)))
            }
            Event::Declined { seat } if self.setup.is_person(seat) => {}
            Event::Declined { seat } => self.say(seat, "could not play"),
            Event::Passed { seat } => self.say(seat, "passed"),
            Event::Drew { seat, .. } => {
                self.say(seat, format!("drew {}", self.cards(seat, entries)))
            }
            Event::SetAside { seat } => {
                self.say(seat, format!("set aside {}", self.cards(seat, entries)))
            }
            Event::Chose { seat, choice } => self.choice(seat, choice),
            Event::Refilled => self.say(None, "The discards are the new deck"),
            Event::Exchanged(Exchange::Swap(..)) => {}
            Event::Exchanged(Exchange::Hands(_)) => self.say(None, "Every hand moves on"),
            Event::Exchanged(Exchange::Asides { .. }) => {
                self.say(None, "The cards are passed");
                let seen =
                    entries[0].cards.iter().enumerate().filter(|it| self.audience.sees(it.0));
                for (seat, cards) in seen.collect::<Vec<_>>() {
                    self.say(seat, format!("got {}", chips(cards.iter().copied())));
                }
            }
            Event::Exchanged(Exchange::Gift { from, to, .. }) => {
                let cards = self.cards(if self.audience.sees(to) { to } else { from }, entries);
                self.say(from, format!("gave {cards} to {}", self.setup.players[to].object()));
            }
            Event::Showed { .. } if entries[0].card().is_none() => {}
            Event::Showed { seat, worth } => {
                self.say(
                    seat,
                    format!("showed {} ({worth})", chips(entries[0].cards[0].iter().copied())),
                );
            }
        }
    }

    fn choice(&mut self, seat: Seat, choice: Choice) {
        match choice {
            // After a +4, the line about its victim lies in between.
            Choice::Colour(colour) => match self.recent(seat, "played", 2) {
                Some(played) => *played += &format!(" as {}", colour.name()),
                None => self.say(seat, format!("named {}", colour.name())),
            },
            Choice::End(_) => {}
            Choice::Challenge(true) => self.say(seat, "challenged the +4"),
            Choice::Challenge(false) => self.say(seat, "accepted the +4"),
            Choice::Partner(other) => {
                self.say(
                    seat,
                    format!("swapped hands with {}", self.setup.players[other].object()),
                );
            }
            Choice::Call(true) => self.say(seat, "called UNO!"),
            Choice::Call(false) => self.say(seat, "forgot to call UNO"),
        }
    }

    fn outcome(&mut self, outcome: Outcome) {
        match outcome {
            Outcome::Skipped(seat) => self.say(seat, "missed a turn"),
            Outcome::Reversed => self.say(None, "Play changes direction"),
            Outcome::Starts(seat) if self.setup.game.pack == Pack::Tiles => {
                self.say(seat, "will start, with any tile")
            }
            Outcome::Starts(seat) => self.say(seat, "will start"),
            Outcome::Trick { seat, points: 0 } => self.say(seat, "took the trick"),
            Outcome::Trick { seat, points } => self.say(seat, format!("took the trick: +{points}")),
            Outcome::Moon(seat) => self.say(seat, "shot the moon!"),
            Outcome::Laid { points: 0, .. } => {}
            Outcome::Laid { points, .. } => {
                if let Some(played) = self.lines.last_mut() {
                    played.text += &format!(": +{points}");
                }
            }
            Outcome::Bonus { seat, points } => self.say(seat, format!("scored {points}")),
            Outcome::Redeal => self.say(None, "Nobody has a doublet"),
            Outcome::Shed(Shed { revolution, out, leader, loser }) => {
                if revolution {
                    self.say(None, "Revolution! The ranks turn round");
                }
                let news = [(out, "went out"), (leader, "will lead"), (loser, "came last")];
                for (seat, entries) in news.into_iter().filter(|(seat, _)| seat.is_some()) {
                    self.say(seat, entries);
                }
            }
        }
    }
}

//! The save format. Every released version of it must keep opening: see tests/fixtures.

use std::collections::BTreeMap;
use std::path::Path;

use serde::{Deserialize, Serialize};

use super::{Entry, Player, Role, Session, Setup};
use crate::cards::{Face, Pack, notation};
use crate::games::{Event, GameInfo, Preset, Rules, Seat, Switch};
use crate::protocol::Protocol;
use crate::text::{Document, FileError, MEBIBYTE, printable};

/// Version 2 added the moves `Set` and `Take`.
const VERSION: u32 = 2;
const LARGEST: u64 = 16 * MEBIBYTE;
const PERSON: &str = "person";

/// One event with its hidden cards, so that replaying it needs no random stream.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(super) enum Move {
    Deal(Vec<String>),
    Open(String),
    First(Seat),
    Holds(Seat, bool),
    Play(Seat, String),
    Decline(Seat),
    Pass(Seat),
    Choose(Seat, String),
    Draw(Seat, String),
    Refill(),
    Aside(Seat, String),
    Exchange(),
    Show(Seat),
    Set(Seat, String),
    Take(Seat, String),
}

impl Move {
    pub fn of(entry: &Entry, pack: Pack) -> Self {
        let card = || notation(entry.card().as_slice());
        match entry.event {
            Event::Dealt => Self::Deal(entry.cards.iter().map(|hand| notation(hand)).collect()),
            Event::Opened(card) => Self::Open(card.to_string()),
            Event::First(seat) => Self::First(seat),
            Event::Answered { seat, holds, .. } => Self::Holds(seat, holds),
            Event::Played { seat, card } => Self::Play(seat, card.to_string()),
            Event::PlayedSet { seat, cards } | Event::Paired { seat, cards } => {
                Self::Set(seat, notation(&pack.among(cards).collect::<Vec<Face>>()))
            }
            Event::Took { seat, .. } => Self::Take(seat, card()),
            Event::Declined { seat } | Event::NoPair { seat } => Self::Decline(seat),
            Event::Passed { seat } => Self::Pass(seat),
            Event::Chose { seat, choice } => Self::Choose(seat, choice.word()),
            Event::Drew { seat, .. } => Self::Draw(seat, card()),
            Event::Refilled => Self::Refill(),
            Event::SetAside { seat } => Self::Aside(seat, card()),
            Event::Exchanged(_) => Self::Exchange(),
            Event::Showed { seat, .. } => Self::Show(seat),
        }
    }
}

const MOVE_NAMES: &[&str] = &[
    "Deal", "Open", "First", "Holds", "Play", "Decline", "Pass", "Choose", "Draw", "Refill",
    "Aside", "Exchange", "Show", "Set", "Take",
];

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Written {
    version: u32,
    /// CRC-32 of this struct as compact JSON, with this field zero. Layout does not affect it.
    checksum: u32,
    game: String,
    /// Each seat's name, and "person" or its strategy.
    seats: Vec<(String, String)>,
    switches: BTreeMap<String, String>,
    protocol: Protocol,
    conceal_discards: bool,
    moves: Vec<Move>,
}

impl Written {
    fn checksum(&mut self) -> u32 {
        let stored = std::mem::take(&mut self.checksum);
        let json = serde_json::to_vec(self).unwrap_or_default();
        self.checksum = stored;
        crc32fast::hash(&json)
    }

    fn setup(&self, document: &Document) -> Result<Setup, FileError> {
        let game = GameInfo::named(&self.game).map_err(|why| document.error_in("game", why))?;
        let player = |(name, role): &(String, String)| {
            let role = if role == PERSON { Role::Person } else { Role::Virtual(role.parse()?) };
            Ok(Player { name: printable(name), role })
        };
        let players = game
            .check_players(self.seats.len())
            .and_then(|()| self.seats.iter().map(player).collect());
        let mut rules = Rules::new(Preset::Paper);
        for (key, value) in &self.switches {
            let set = Switch::named(key).and_then(|switch| Ok((switch, switch.value(value)?)));
            let (switch, value) = set.map_err(|why| document.error_in("switches", why))?;
            rules.set(switch, value);
        }
        Ok(Setup {
            game,
            players: players.map_err(|why| document.error_in("seats", why))?,
            rules,
            protocol: self.protocol,
            conceal_discards: self.conceal_discards,
        })
    }
}

/// A save whose every move has been checked against the rules.
#[derive(Clone)]
#[cfg_attr(test, derive(Debug))]
pub(crate) struct Save {
    pub setup: std::rc::Rc<Setup>,
    pub(super) moves: Vec<Move>,
    pub finished: bool,
}

impl Save {
    pub fn of(session: &Session) -> Self {
        let pack = session.setup.game.pack;
        let moves = session.journal().iter().map(|entry| Move::of(entry, pack)).collect();
        Self { setup: session.setup.clone(), moves, finished: session.is_over() }
    }

    pub fn len(&self) -> usize {
        self.moves.len()
    }

    pub fn to_ron(&self) -> String {
        let setup = &self.setup;
        let seat = |player: &Player| match player.role {
            Role::Person => (player.name.clone(), PERSON.to_owned()),
            Role::Virtual(strategy) => (player.name.clone(), strategy.to_string()),
        };
        // Switches are stored one by one, so that a preset may change without changing old games.
        let switch =
            |switch: &Switch| (switch.key.into(), switch.values[setup.rules.get(switch)].into());
        let mut written = Written {
            version: VERSION,
            checksum: 0,
            game: setup.game.name.into(),
            seats: setup.players.iter().map(seat).collect(),
            switches: setup.game.switches.iter().map(switch).collect(),
            protocol: setup.protocol,
            conceal_discards: setup.conceal_discards,
            moves: self.moves.clone(),
        };
        written.checksum = written.checksum();
        let layout = ron::ser::PrettyConfig::new().depth_limit(2).new_line("\n");
        ron::ser::to_string_pretty(&written, layout).expect("a save is plain data") + "\n"
    }

    pub fn load(path: &Path) -> Result<Self, FileError> {
        Self::read(&Document::read(path, LARGEST)?)
    }

    pub fn read(document: &Document) -> Result<Self, FileError> {
        document.check_version(VERSION)?;
        let damaged = |error: FileError| FileError {
            message: format!("the save is damaged: {}", error.message),
            ..error
        };
        let mut written: Written = document.parse().map_err(damaged)?;
        let setup = written.setup(document).map_err(damaged)?.into();
        let edited = written.checksum() != written.checksum;
        let mut save = Self { setup, moves: written.moves, finished: false };
        save.finished = save.check().map_err(|(index, why)| {
            let line = document.lines_of(MOVE_NAMES).nth(index);
            document.error(line, format!("move {} of the save breaks the rules: {why}", index + 1))
        })?;
        if edited {
            return Err(document
                .error_in("checksum", "the save was edited or damaged: its checksum is wrong"));
        }
        Ok(save)
    }
}

//! The save format. Every released version of it must keep opening: see tests/fixtures.

use std::collections::BTreeMap;
use std::path::Path;
use std::rc::Rc;

use ron::extensions::Extensions;
use serde::{Deserialize, Serialize};

use super::saved_move::SavedMove;
use super::{Player, Role, Session, Setup};
use crate::cards::expand_chips;
use crate::games::{GameInfo, Length, Preset, Rules, Switch};
use crate::protocol::Protocol;
use crate::storage;
use crate::table::{Chance, Stack};
use crate::text::{Document, FileError, MEBIBYTE, printable};

/// Version 2 added the moves `Set` and `Take`, and version 3 `length`, `pace` and `shuffles`.
const VERSION: u32 = 3;
const LARGEST: u64 = 16 * MEBIBYTE;
const PERSON: &str = "person";

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct StoredSave {
    version: u32,
    /// CRC-32 of this struct as compact JSON, with this field zero. Layout does not affect it.
    checksum: u32,
    game: String,
    /// Each seat's name, and "person" or its strategy.
    seats: Vec<(String, String)>,
    switches: BTreeMap<String, String>,
    protocol: Protocol,
    conceal_discards: bool,
    // Left out where they are absent, so that an older save keeps its checksum.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    length: Option<Length>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pace: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    shuffles: Option<u64>,
    moves: Vec<SavedMove>,
}

impl StoredSave {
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
        rules.length = self.length.unwrap_or(Length::Full);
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
    pub setup: Rc<Setup>,
    pub(super) moves: Vec<SavedMove>,
    pub(super) finished: bool,
    /// The name of the pace that it was being played at.
    pub(super) pace: Option<String>,
    /// How many its protocols have taken, if they have been counted from the deal on.
    pub(super) shuffles: Option<u64>,
}

impl Save {
    pub fn of(session: &Session) -> Self {
        let pack = session.setup.game.pack;
        let moves = session.journal().iter().map(|entry| SavedMove::of(entry, pack)).collect();
        let (setup, finished) = (session.setup.clone(), session.is_over());
        Self { setup, moves, finished, pace: None, shuffles: None }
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
        let mut written = StoredSave {
            version: VERSION,
            checksum: 0,
            game: setup.game.name.into(),
            seats: setup.players.iter().map(seat).collect(),
            switches: setup.game.switches.iter().map(switch).collect(),
            protocol: setup.protocol,
            conceal_discards: setup.conceal_discards,
            length: Some(setup.rules.length),
            pace: self.pace.clone(),
            shuffles: self.shuffles,
            moves: self.moves.clone(),
        };
        written.checksum = written.checksum();
        let layout = ron::ser::PrettyConfig::new().depth_limit(2).new_line("\n");
        let options = ron::Options::default().with_default_extension(Extensions::IMPLICIT_SOME);
        options.to_string_pretty(&written, layout).expect("a save is plain data") + "\n"
    }

    pub fn load(path: &Path) -> Result<Self, FileError> {
        Self::read(&storage::read(path, LARGEST)?)
    }

    pub fn read(document: &Document) -> Result<Self, FileError> {
        document.check_version(VERSION)?;
        let damaged = |error: FileError| FileError {
            message: format!("the save is damaged: {}", error.message),
            ..error
        };
        let mut written: StoredSave = document.parse().map_err(damaged)?;
        let setup = written.setup(document).map_err(damaged)?.into();
        let edited = written.checksum() != written.checksum;
        let StoredSave { moves, pace, shuffles, .. } = written;
        let mut save = Self { setup, moves, finished: false, pace, shuffles };
        save.finished = save.check().map_err(|(index, why)| {
            let line = document.lines_of(SavedMove::NAMES).nth(index);
            document.error(line, format!("move {} of the save breaks the rules: {why}", index + 1))
        })?;
        if edited {
            return Err(document
                .error_in("checksum", "the save was edited or damaged: its checksum is wrong"));
        }
        Ok(save)
    }

    /// The game after its first `moves` moves. A card that has just been drawn is on top of its hand,
    /// where the next recorded move looks for it.
    pub(super) fn replayed(&self, moves: usize, chance: Chance) -> Session {
        let mut session = Session::new(self.setup.clone(), chance);
        for recorded in self.moves.iter().take(moves) {
            session.replay(recorded).expect("a Save holds only moves that the rules allow");
        }
        session
    }

    /// The same, ready to go on with fresh chance.
    pub(super) fn session(&self, moves: usize, chance: Chance) -> Session {
        let mut session = self.replayed(moves, chance);
        // A save knows which cards are in the deck and in each hand, but not their order.
        let hidden = (0..self.setup.players.len()).filter(|&seat| !self.setup.is_person(seat));
        hidden
            .map(Stack::Hand)
            .chain([Stack::Deck])
            .for_each(|stack| session.dealer().shuffle(stack));
        session
    }

    /// Whether the moves finish the game; or the first illegal one, and what is wrong with it.
    fn check(&self) -> Result<bool, (usize, String)> {
        let mut session = Session::new(self.setup.clone(), Chance::new(0));
        for (index, recorded) in self.moves.iter().enumerate() {
            session.replay(recorded).map_err(|why| (index, expand_chips(&why)))?;
        }
        Ok(session.is_over())
    }
}

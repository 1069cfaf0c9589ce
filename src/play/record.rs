//! The personal record: games played and won, by game and by the opponents' strategy, with
//! streaks and best scores.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{fs, io};

use serde::{Deserialize, Serialize};

use super::{Role, Setup};
use crate::games::{Length, Scores, Seat};
use crate::storage::DataFile;
use crate::text::FileError;

/// Version 2 added `streaks` and `best_scores`.
const VERSION: u32 = 2;
pub(crate) const MIXED: &str = "mixed";

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Results {
    pub played: u32,
    pub won: u32,
}

/// Games won in a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Streak {
    pub now: u32,
    pub longest: u32,
}

/// What a game has just added to the record.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Achievements {
    pub wins_in_a_row: u32,
    pub has_beaten_best: bool,
}

#[derive(Debug, Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Record {
    version: u32,
    /// By the game's name, and then by the opponents' strategy or [`MIXED`].
    games: BTreeMap<String, BTreeMap<String, Results>>,
    #[serde(default)]
    streaks: BTreeMap<String, Streak>,
    /// By the game's name, and then by the length of the match.
    #[serde(default)]
    best_scores: BTreeMap<String, BTreeMap<String, u32>>,
    /// The fingerprints of the games counted, since one save can be played to its end twice.
    counted: BTreeSet<u32>,
}

/// A game that has just been played to its end.
pub(super) struct Played<'a> {
    pub setup: &'a Setup,
    pub winners: Vec<Seat>,
    pub scores: &'a Scores,
    pub fingerprint: u32,
    pub was_resumed: bool,
}

impl Record {
    pub fn results(&self, game: &str, opponents: &str) -> Results {
        self.games.get(game).and_then(|by| by.get(opponents)).copied().unwrap_or_default()
    }

    pub fn streak(&self, game: &str) -> Streak {
        self.streaks.get(game).copied().unwrap_or_default()
    }

    pub fn best_score(&self, game: &str, length: Length) -> Option<u32> {
        self.best_scores.get(game)?.get(length.name()).copied()
    }

    fn add(&mut self, game: &Played, person: Seat, opponents: &str) -> Achievements {
        let (name, has_won) = (game.setup.game.name, game.winners.contains(&person));
        self.version = VERSION;
        let by_opponents = self.games.entry(name.into()).or_default();
        let results = by_opponents.entry(opponents.into()).or_default();
        results.played = results.played.saturating_add(1);
        results.won = results.won.saturating_add(has_won.into());

        let streak = self.streaks.entry(name.into()).or_default();
        streak.now = if has_won { streak.now.saturating_add(1) } else { 0 };
        streak.longest = streak.longest.max(streak.now);
        let mut achievements = Achievements { wins_in_a_row: streak.now, has_beaten_best: false };

        if let Some(as_match) = game.setup.game.as_match.filter(|_| game.scores.kept) {
            let (score, length) = (game.scores.total(person), as_match.length(&game.setup.rules));
            let by_length = self.best_scores.entry(name.into()).or_default();
            let best = by_length.entry(length.name().into()).or_insert(score);
            achievements.has_beaten_best =
                if as_match.lowest_wins { score < *best } else { score > *best };
            *best = if achievements.has_beaten_best { score } else { *best };
        }
        achievements
    }
}

pub(crate) struct RecordFile(DataFile);

impl RecordFile {
    pub(super) fn in_folder(folder: &Path) -> Self {
        Self(DataFile::new(folder.join("record.ron")))
    }

    pub fn read(&self) -> Result<Record, FileError> {
        Ok(self.0.parse(VERSION)?.unwrap_or_default())
    }

    /// Adds a game to the record, but only if one person played it against virtual players.
    pub(super) fn count(&self, game: &Played) -> Result<Achievements, FileError> {
        let Some(person) = game.setup.only_person() else { return Ok(Achievements::default()) };
        let strategies = game.setup.players.iter().filter_map(|player| match player.role {
            Role::Virtual(strategy) => Some(strategy.name()),
            Role::Person => None,
        });
        let opponents =
            strategies.reduce(|all, next| if all == next { all } else { MIXED }).unwrap_or(MIXED);

        let mut achievements = Achievements::default();
        self.0.update(|_| {
            let mut record = self.read()?;
            if !record.counted.insert(game.fingerprint) && game.was_resumed {
                return Ok(None);
            }
            achievements = record.add(game, person, opponents);
            let layout =
                ron::ser::PrettyConfig::new().depth_limit(2).compact_arrays(true).new_line("\n");
            let text =
                ron::ser::to_string_pretty(&record, layout).expect("a record is plain data") + "\n";
            Ok(Some(text))
        })?;
        Ok(achievements)
    }

    /// Gives a file that cannot be read another name, so that a new record can begin.
    pub fn set_aside(&self) -> io::Result<PathBuf> {
        let path = self.0.path();
        let mut names = (1..).map(|number: u64| path.with_extension(format!("damaged-{number}")));
        let free = names.find(|name| !name.exists()).unwrap_or_default();
        fs::rename(path, &free).map(|()| free)
    }
}

//! The game loop: meets each need of a game by the dealer, a protocol or a person.
//!
//! A `session` is one game in progress. A screen gets it only as a `host`, which shows no hidden
//! card, and a `lobby` deals and resumes those.

mod cost;
mod dealing;
mod engine;
mod hint;
mod host;
mod ideal;
mod journal;
mod lobby;
mod log;
mod person;
mod practice;
mod record;
mod recorded_run;
mod restore;
mod save;
mod saved_move;
mod session;
mod setup;
mod store;
mod view;
mod virtual_player;

pub(crate) use cost::Cost;
pub(crate) use engine::Engine;
pub(crate) use hint::Hint;
pub(crate) use host::{Finished, Host, ReplayedMove};
pub(crate) use journal::JournalEntry;
pub(crate) use lobby::{Lobby, SavedGame};
pub(crate) use log::LogLine;
pub(crate) use person::Input;
pub(crate) use practice::Practice;
pub(crate) use record::{Achievements, MIXED, Record, Results};
pub(crate) use recorded_run::RecordedRun;
pub(crate) use save::Save;
pub(crate) use session::Session;
pub(crate) use setup::{Player, Role, Setup};
pub(crate) use store::{SaveFile, Store};
pub(crate) use view::View;

#[cfg(test)]
pub(crate) mod tests;

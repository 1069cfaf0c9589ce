//! The terminal front end.
//!
//! A [`Screen`](screen::Screen) takes keys and time, and draws on a canvas. Only `terminal` and
//! `events` touch the real terminal, so tests drive the whole [`App`] with a clock of their own.

mod app;
mod canvas;
mod events;
#[cfg(feature = "benchmarks")]
mod exhibit;
mod game;
mod help;
mod key;
mod lesson;
mod menu;
mod prose;
mod replay;
mod run;
mod screen;
mod shared;
mod table;
mod terminal;
mod theme;
mod widgets;

pub(crate) use app::{App, Start};
pub(crate) use events::run;
#[cfg(feature = "benchmarks")]
pub use exhibit::Exhibit;
pub(crate) use shared::Shared;

#[cfg(test)]
mod tests;

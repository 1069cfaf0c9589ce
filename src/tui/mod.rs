//! The terminal front end. Each folder imports only from those listed after it.
//!
//! | Folder | Job |
//! |---|---|
//! | `terminal` | The real terminal and the main loop. Tests drive the [`App`] without them. |
//! | `app` | The stack of screens |
//! | `screens` | The menu, a game, a lesson, a replay and the help |
//! | `tabletop` | A game's table: seats, board, hand and moves |
//! | `stage` | A protocol run: its cards, its captions and its clock |
//! | `motion` | Cards on their way from one picture to the next |
//! | `widgets` | Cards, bars, lists and dialogs |
//! | `input` | Keys, and the commands that they are listed as |
//! | `theme` | Colours |

mod app;
mod input;
mod motion;
mod screens;
mod stage;
mod tabletop;
mod terminal;
mod theme;
mod widgets;

#[cfg(feature = "benchmarks")]
pub use app::benchmark::BenchScreen;
pub(crate) use app::{App, Start};
pub(crate) use screens::shared::{Colouring, Shared};
pub(crate) use terminal::run;

#[cfg(test)]
mod tests;

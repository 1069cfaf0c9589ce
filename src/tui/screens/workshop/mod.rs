//! The workshop: the list of puzzles, and the table at which a protocol is built.

mod advice;
mod commands;
mod editor;
mod keys;
mod options;
mod puzzles;
mod samples;
mod screen;
mod view;

pub use puzzles::Puzzles;
pub use screen::PuzzleScreen;

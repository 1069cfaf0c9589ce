//! The screens. Each takes keys and time, and draws on a canvas.

pub mod game;
pub mod game_run;
mod grid;
mod handling;
pub mod help;
pub mod lesson;
pub mod library;
pub mod menu;
pub mod read_her_hand;
pub mod replay;
mod rules;
pub mod screen;
mod search;
pub mod shared;
mod tree;
pub mod workshop;

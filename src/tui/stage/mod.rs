//! A protocol run on screen. It draws recorded frames, which hold only what an onlooker sees.
//!
//! A [`Recording`] is the run, and a [`Playback`] a place in it. `picture` lays the cards of one
//! moment out by the rows that the steps name, and knows no step; the words are in `caption`, `labels`
//! and `outline`. `inset` lays the same cards out in a corner of a small window.

mod annotation;
pub mod caption;
mod cell;
pub mod dots;
pub mod example;
pub mod inset;
mod labels;
mod offers;
mod outline;
pub mod picture;
mod plan;
mod playback;
mod recording;
mod shape;
mod speed;
pub mod steps;
pub mod strip;
mod tags;
mod words;
mod zone_layout;

pub use playback::Playback;
pub use recording::{Detail, Moment, Recording, Script};
pub use speed::Speed;
pub use tags::Tags;

#[cfg(test)]
mod tests;

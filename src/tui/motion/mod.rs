//! The one layer that moves cards on screen.
//!
//! A screen says where its cards lie, as a [`Spread`]. Given two spreads and the public moves that
//! lead from one to the other, a [`Travel`] draws every picture in between. It knows no protocol
//! and no game, and sees nothing that is not in one of the two pictures.
//!
//! A picture's *ground* is all of it that does not move, such as the felt and the labels.

mod flight;
mod path;
mod spread;
mod travel;

pub use path::{between, eased};
pub use spread::Spread;
pub use travel::{TICK, Travel};

#[cfg(test)]
mod tests;

//! The protocol view. It draws recorded frames, which hold only what an onlooker sees.

mod bench;
pub mod caption;
mod cell;
mod film;
mod lottery;
mod motion;
pub mod picture;
mod playback;
mod shelf;
mod timing;
mod viewer;
mod workbench;

pub use film::{Film, Script};
pub use playback::Playback;
pub use timing::Speed;
pub use viewer::{Occasion, Viewer};

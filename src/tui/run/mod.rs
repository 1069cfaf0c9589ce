//! The protocol view. It draws recorded frames, which hold only what an onlooker sees.

mod bench;
pub(super) mod caption;
mod cell;
mod film;
mod lottery;
mod motion;
mod playback;
mod shelf;
pub(super) mod stage;
mod timing;
mod viewer;
mod workbench;

pub(super) use film::{Film, Script};
pub(super) use playback::Playback;
pub(super) use timing::Speed;
pub(super) use viewer::{Occasion, Viewer};

//! The protocols, each written once, a numbered step at a time.
//!
//! They are generic over [`Run`](crate::table::Run), so games, traces, lessons and the verifier
//! all execute this code, and none of it can read a face-down card.

mod and;
mod cleanup;
mod colour;
mod draw;
pub(crate) mod file;
mod knockout;
mod lottery;
mod moves;
pub(crate) mod narration;
mod offers;
mod ranking;
mod select;
mod tickets;
mod variant;

pub(crate) use and::and;
pub(crate) use cleanup::cleanup;
pub(crate) use colour::colour_token;
pub(crate) use draw::{colour_draw, public_draw};
pub(crate) use lottery::{IfNone, empty_lot, lottery};
pub(crate) use moves::select_move;
pub(crate) use offers::{Offer, Offers};
pub(crate) use ranking::{Rank, Ranking};
pub(crate) use select::{Selection, Wanted};
pub(crate) use variant::Protocol;

use crate::table::{Spot, Zone};

/// Where every protocol leaves its result.
pub(crate) const CHOSEN: Spot = Zone::Chosen.at(0, 0);

#[cfg(test)]
mod move_tests;
#[cfg(test)]
pub(crate) mod tests;

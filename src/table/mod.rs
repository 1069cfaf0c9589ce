//! The table: the only module that can read a face-down card.
//!
//! Protocols get a [`Table`], which moves and turns cards and shows the faces of turned ones. Rules
//! and strategies get [`Counts`]. Everything that may rightly see more holds the [`Owner`], and
//! calls [`Owner::peek`].
//!
//! Between runs, the cards lie in [`Stack`]s: the hands, the deck and the discards. A run lays them
//! out in [`Zone`]s, each a row of piles, and adds *helper cards* from a supply, such as the ♣ and
//! ♥ that encode bits. A shuffle wraps piles in *envelopes*, so that each moves as one piece.

mod card;
mod chance;
mod dealer;
mod heap;
mod layout;
mod live;
mod moves;
mod owner;
mod packing;
mod place;
mod public_table;
mod record;
mod rows;
mod run;
mod stacks;
mod step;
mod tally;
#[cfg(test)]
mod tests;
mod trail;

pub use card::FaceDown;
pub(crate) use card::Sight;
pub(crate) use chance::Chance;
pub(crate) use dealer::Dealer;
pub(crate) use layout::Counts;
pub(crate) use live::Live;
pub(crate) use moves::Table;
pub(crate) use owner::Owner;
pub(crate) use packing::Cell;
pub(crate) use place::{Group, Holding, Place, Spot, Stack, Zone};
pub(crate) use public_table::{Blank, PublicTable, ScratchTable, StepEffect};
pub(crate) use record::{Arrangement, FollowedCard, Frame, ZoneView};
pub(crate) use rows::{RowKind, ZoneRows};
pub(crate) use run::{Fault, Run, RunFile, Tamper};
pub(crate) use step::{FileStep, Step, StepName};
pub(crate) use tally::Tally;
pub(crate) use trail::{Envelope, Move, Trail};

//! Invents protocols, or proves that there are none. See docs/researcher/search.md.
//!
//! A `task` has a `space` of KWH states, packed as in `state`, with the `shuffles` and turns between
//! them. `finite` finds the fewest shuffles and `loops` few expected ones, while `proof` tries to
//! rule both out; `run` takes turns between them. What is found becomes a `plan`, is written as a
//! file, and counts only once the verifier has passed that file. `midway` asks the same of a state
//! that someone has reached by hand.

mod finite;
mod graph;
mod loops;
mod meter;
mod midway;
mod outcome;
mod plan;
mod proof;
mod rows;
mod run;
mod shortest;
mod shuffles;
mod space;
mod state;
mod symmetry;
mod task;
mod unions;
mod write;

pub(crate) use meter::Meter;
#[cfg(test)]
pub(crate) use midway::takes_more_than;
pub(crate) use midway::{Prospect, prospect};
pub(crate) use outcome::{Found, Outcome, search};
pub(crate) use run::Options;
pub(crate) use shuffles::Kind;
pub(crate) use task::Task;

#[cfg(test)]
mod tests;

//! Checks protocol files, which may loop, by the graph of their KWH states.
//!
//! `advance` takes one step on a state, and `graph` explores all the states that can be reached.
//! `flow` works out how likely each is. From the states in which runs end, `ends` finds wrong
//! answers and `leak` what a viewer learns. `verdicts` calls them in turn.

mod advance;
mod beliefs;
pub(super) mod cost;
mod ends;
pub(super) mod example;
mod flow;
mod graph;
mod leak;
mod proof;
pub(crate) mod replay;
mod verdicts;
mod words;

pub(crate) use beliefs::View;
pub(crate) use cost::Cost;
pub(super) use ends::{Answer, promised};
pub(crate) use example::Example;
pub(super) use graph::{Graph, Node, NodeKind, Viewpoint, Walk, in_proportion};
pub(super) use leak::entitled;
pub(crate) use proof::Proof;
pub(crate) use verdicts::check_shuffle;
pub(super) use verdicts::judge;

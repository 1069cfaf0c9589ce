//! Checks protocol files, which may loop, by the graph of their KWH states.

pub(super) mod cost;
mod ends;
pub(super) mod example;
mod flow;
mod graph;
mod verdicts;
mod words;

pub(crate) use cost::Cost;
pub(super) use ends::promised;
pub(crate) use example::Example;
pub(super) use graph::{Graph, Kind, Viewpoint};
pub(super) use verdicts::judge;

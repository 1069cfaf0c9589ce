//! Checks protocol files, which may loop, by the graph of their KWH states.

pub(super) mod cost;
pub(super) mod example;
mod flow;
mod graph;
mod judge;
mod words;

pub(crate) use cost::Cost;
pub(crate) use example::Example;
pub(super) use graph::{Graph, Kind, Viewpoint};
pub(super) use judge::{judge, promised};

#[cfg(test)]
mod tests;

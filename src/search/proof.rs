//! Proves that no protocol exists, or that a state needs at least so many shuffles.
//!
//! Forget the chances, and keep only which rows are possible. Every step of a real protocol is still
//! a move here: a turn that gives nothing away shows the same faces in the cases that must look
//! alike. So what cannot be done here cannot be done at all. These graphs are finite, and so that can
//! be decided. The converse does not hold.

use super::graph::{Graph, NEVER, Unexplored};
use super::space::Space;
use super::state::{Precision, State};

/// A graph, and the fewest shuffles that each of its states could possibly take.
struct Level<'a> {
    graph: Graph<'a>,
    least: Vec<u8>,
    /// The graph has a way to finish, so exploring it further can prove nothing.
    has_a_way: bool,
}

pub(super) struct Proof<'a> {
    /// The coarser graph is smaller, and the finer one proves more.
    levels: Vec<Level<'a>>,
    with_loops: bool,
}

impl<'a> Proof<'a> {
    pub fn new(space: &'a Space<'a>, with_loops: bool) -> Self {
        // With an open answer, every turn is safe in the coarser one.
        let views =
            &[Precision::RowsByAnswer, Precision::RowsByCase][usize::from(space.task.is_open)..];
        let level = |&view: &Precision| Level {
            graph: Graph::new(space, view),
            least: Vec::new(),
            has_a_way: false,
        };
        Self { levels: views.iter().map(level).collect(), with_loops }
    }

    /// Explores each graph until it has done this much `work`. Says whether there is no protocol.
    pub fn extend(&mut self, work: usize) -> bool {
        let with_loops = self.with_loops;
        let solved = |graph: &Graph, unexplored: Unexplored| match with_loops {
            true => {
                graph.can_end(unexplored).into_iter().map(|it| if it { 0 } else { NEVER }).collect()
            }
            false => graph.fewest_shuffles(unexplored),
        };
        self.levels.iter_mut().filter(|level| !level.has_a_way).any(|level| {
            level.graph.explore(work, |_| false);
            level.least = solved(&level.graph, Unexplored::CanFinish);
            level.has_a_way = solved(&level.graph, Unexplored::Cannot)[0] != NEVER;
            level.least[0] == NEVER
        })
    }

    /// Whether more work could still show that there is no protocol.
    pub fn is_open(&self) -> bool {
        self.levels.iter().any(|level| !level.has_a_way && !level.graph.is_whole())
    }

    /// Where loops are allowed it is 0, or else [`NEVER`].
    pub fn least_shuffles(&self, state: &State) -> u8 {
        // A graph that has been barely begun would cost more to consult than it saves.
        let whole =
            self.levels.iter().filter(|level| level.graph.is_whole() && !level.least.is_empty());
        whole.filter_map(|level| Some(level.least[level.graph.number(state)?])).max().unwrap_or(0)
    }
}

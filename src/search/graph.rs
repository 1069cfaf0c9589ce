//! The states that a task can reach, as one view shows them, and the moves between them.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::shuffles::Kind;
use super::space::Space;
use super::state::{Precision, State};
use super::symmetry::Ties;
use super::unions;

/// So many states are explored side by side.
const BATCH: usize = 32;
pub(super) const NEVER: u8 = u8::MAX;

pub(super) struct Moves<T> {
    /// Each safe position, and what each of its faces leaves, rising.
    pub turns: Vec<(usize, Vec<T>)>,
    pub shuffles: Vec<T>,
}

pub(super) enum Node {
    Unexplored,
    Ending,
    Explored(Moves<u32>),
}

/// What to suppose of the states that have not been explored.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Unexplored {
    /// That they can be finished. This is the safe side for proving that there is no protocol.
    CanFinish,
    /// That they cannot. This is the safe side for finding a protocol.
    Cannot,
}

pub(super) struct Graph<'a> {
    pub space: &'a Space<'a>,
    pub view: Precision,
    /// The first is the start.
    pub nodes: Vec<Node>,
    pub states: Vec<Arc<State>>,
    numbers: FxHashMap<Arc<State>, u32>,
    /// The states to explore, the most promising first: each one's priority, number and distance
    /// from the start.
    waiting: BinaryHeap<Reverse<(u32, u32, u32)>>,
    /// The rows of all the states that it has made, which is a measure of the time taken.
    pub work: usize,
}

impl<'a> Graph<'a> {
    pub fn new(space: &'a Space<'a>, view: Precision) -> Self {
        let (nodes, states, numbers, waiting) = Default::default();
        let mut graph = Self { space, view, nodes, states, numbers, waiting, work: 0 };
        graph.add(graph.form(space.start()), 0);
        graph
    }

    /// The canonical form that a state is stored in. With chances it must be exact, since a
    /// protocol is read off that graph by looking states up again.
    fn form(&self, state: State) -> State {
        let ties = if self.view == Precision::Chances { Ties::Exact } else { Ties::Quick };
        self.space.symmetry(ties).form(state, self.view)
    }

    pub fn number(&self, state: &State) -> Option<usize> {
        self.numbers.get(&self.form(state.clone())).map(|&number| number as usize)
    }

    pub fn is_whole(&self) -> bool {
        self.waiting.is_empty()
    }

    fn add(&mut self, form: State, distance: u32) -> u32 {
        if let Some(&number) = self.numbers.get(&form) {
            return number;
        }
        let (number, is_ending) = (self.nodes.len() as u32, self.space.ending(&form).is_some());
        self.space.meter.keep_state(form.bytes() + 2 * size_of::<Node>());
        if !is_ending {
            // Weights can grow without end, so states with short ones are explored first.
            let digits = form.0.iter().map(|entry| entry.weight.ilog2()).max().unwrap_or(0);
            self.waiting.push(Reverse((distance + 3 * digits, number, distance)));
        }
        let form = Arc::new(form);
        self.nodes.push(if is_ending { Node::Ending } else { Node::Unexplored });
        self.states.push(Arc::clone(&form));
        self.numbers.insert(form, number);
        number
    }

    /// Goes on until it has done this much `work` in all. A state that `is_hopeless` gets no moves.
    pub fn explore(&mut self, work: usize, is_hopeless: impl Fn(&State) -> bool + Sync) {
        while self.work < work && !self.is_whole() && self.space.meter.goes_on() {
            // Where one state has very many moves, a whole batch would overshoot.
            let size = (BATCH * 2000 / self.space.shuffles.len().max(1)).clamp(2, BATCH);
            let batch: Vec<_> = std::iter::from_fn(|| self.waiting.pop()).take(size).collect();
            let moves_of = |&Reverse((_, number, _)): &Reverse<(u32, u32, u32)>| {
                let state = &self.states[number as usize];
                match is_hopeless(state) {
                    true => (Some(Moves { turns: Vec::new(), shuffles: Vec::new() }), 1),
                    false => self.moves(state),
                }
            };
            let found: Vec<(Option<Moves<State>>, usize)> =
                batch.par_iter().map(moves_of).collect();
            for (Reverse((_, number, distance)), (moves, work)) in batch.into_iter().zip(found) {
                self.work += work;
                let Some(Moves { turns, shuffles }) = moves else { continue };
                self.space.meter.take(4 * shuffles.len() + 64 * turns.len());
                let mut numbers = |forms: Vec<State>, distance: u32| -> Vec<u32> {
                    forms.into_iter().map(|form| self.add(form, distance)).collect()
                };
                let turns =
                    turns.into_iter().map(|(at, forms)| (at, numbers(forms, distance))).collect();
                let shuffles = numbers(shuffles, distance + 1);
                self.nodes[number as usize] = Node::Explored(Moves { turns, shuffles });
            }
        }
    }

    /// A state's moves, and the work that it took to list them. `None` leaves it unexplored, which
    /// is always sound.
    fn moves(&self, state: &State) -> (Option<Moves<State>>, usize) {
        let space = self.space;
        let shuffled = if space.kind == Kind::Any && self.view != Precision::Chances {
            unions::of(state, space)
        } else {
            let in_time =
                space.shuffles.chunks(256).take_while(|_| space.meter.goes_on()).flatten();
            Some(in_time.filter_map(|shuffle| space.shuffled(state, shuffle)).collect())
        };
        let Some(shuffled) = shuffled else { return (None, 10 * unions::MOST) };
        let work = shuffled.iter().map(|it| it.0.len()).sum::<usize>()
            + state.0.len()
            + space.shuffles.len() / 4;
        let mut shuffles = distinct(shuffled.into_iter().map(|it| it.tidied(self.view)));
        shuffles = distinct(
            shuffles.into_iter().take_while(|_| space.meter.goes_on()).map(|it| self.form(it)),
        );
        shuffles.retain(|next| next != state);
        let turn = |position: usize| {
            (
                position,
                state.turned(position, space.rows).map(|(_, next)| self.form(next)).collect(),
            )
        };
        let turns = space.safe_turns(state, self.view).into_iter().map(turn).collect();
        (space.meter.goes_on().then_some(Moves { turns, shuffles }), work)
    }

    /// For each state, the fewest shuffles on the longest path of a protocol without loops.
    pub fn fewest_shuffles(&self, unexplored: Unexplored) -> Vec<u8> {
        let mut fewest: Vec<u8> =
            self.goals(unexplored).map(|it| if it { 0 } else { NEVER }).collect();
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for (number, Moves { turns, shuffles }) in self.explored().rev() {
                let of = |&next: &u32| fewest[next as usize];
                let turns = turns.iter().filter_map(|(_, outcomes)| outcomes.iter().map(of).max());
                let one_more =
                    |count: u8| if count == NEVER { NEVER } else { (count + 1).min(NEVER - 1) };
                let best =
                    turns.chain(shuffles.iter().map(of).map(one_more)).min().unwrap_or(NEVER);
                has_changed |= best < fewest[number];
                fewest[number] = fewest[number].min(best);
            }
        }
        fewest
    }

    /// For each state, whether it can reach an ending with probability 1, loops allowed: it has a
    /// way to one that never risks a state which has none.
    pub fn can_end(&self, unexplored: Unexplored) -> Vec<bool> {
        let mut is_safe = vec![true; self.nodes.len()];
        loop {
            let (mut reaches, mut has_changed): (Vec<bool>, _) =
                (self.goals(unexplored).collect(), true);
            while std::mem::take(&mut has_changed) {
                for (number, Moves { turns, shuffles }) in self.explored().rev() {
                    let leads_on = |outcomes: &[u32]| {
                        outcomes.iter().all(|&it| is_safe[it as usize])
                            && outcomes.iter().any(|&it| reaches[it as usize])
                    };
                    let mut moves = turns.iter().map(|it| &it.1[..]).chain(shuffles.chunks(1));
                    if is_safe[number] && !reaches[number] && moves.any(leads_on) {
                        (reaches[number], has_changed) = (true, true);
                    }
                }
            }
            if reaches == is_safe {
                return reaches;
            }
            is_safe = reaches;
        }
    }

    fn goals(&self, unexplored: Unexplored) -> impl Iterator<Item = bool> {
        self.nodes.iter().map(move |node| match node {
            Node::Ending => true,
            Node::Unexplored => unexplored == Unexplored::CanFinish,
            Node::Explored(_) => false,
        })
    }

    pub fn explored(&self) -> impl DoubleEndedIterator<Item = (usize, &Moves<u32>)> {
        self.nodes.iter().enumerate().filter_map(|(number, node)| match node {
            Node::Explored(moves) => Some((number, moves)),
            _ => None,
        })
    }
}

fn distinct(states: impl Iterator<Item = State>) -> Vec<State> {
    let mut states: Vec<State> = states.collect();
    states.sort_unstable();
    states.dedup();
    states
}

//! Finds a protocol that may loop, with few expected shuffles.
//!
//! The states explored so far are a Markov decision process, which is solved by value iteration. An
//! open answer must be reached whatever it is, so each has an expectation of its own.

use super::graph::{Graph, Moves, NEVER, Unexplored};
use super::plan::Step;
use super::proof::Proof;
use super::space::Space;
use super::state::{Precision, State, total, weights_at};

const MOST_SWEEPS: usize = 2000;
const CLOSE: f64 = 1e-7;
/// A state that expects more shuffles than this is taken never to end.
const ENDLESS: f64 = 200.0;

pub(super) struct LoopFinder<'a> {
    graph: Graph<'a>,
    /// How many expectations each state has: one, or one for each open answer.
    width: usize,
    expected: Vec<f64>,
}

/// A state that a move may lead to, and its chance with each answer.
type Successor = (usize, Vec<f64>);

impl<'a> LoopFinder<'a> {
    pub fn new(space: &'a Space<'a>) -> Self {
        let width = if space.task.is_open { space.task.answers.len() } else { 1 };
        Self { graph: Graph::new(space, Precision::Chances), width, expected: Vec::new() }
    }

    pub fn is_whole(&self) -> bool {
        self.graph.is_whole()
    }

    /// Explores until it has done this much `work`, and returns the shuffles that the best protocol
    /// among those states expects.
    pub fn extend(&mut self, work: usize, proof: &Proof) -> Option<f64> {
        self.graph.explore(work, |state| proof.least_shuffles(state) == NEVER);
        let can_end = self.graph.can_end(Unexplored::Cannot);
        if !can_end[0] {
            return None;
        }
        let value = |&can_end: &bool| {
            std::iter::repeat_n(if can_end { 0.0 } else { f64::INFINITY }, self.width)
        };
        self.expected = can_end.iter().flat_map(value).collect();

        let is_safe = |outcomes: &[u32]| outcomes.iter().all(|&it| can_end[it as usize]);
        let choices = |(number, Moves { turns, shuffles }): (usize, &Moves<u32>)| {
            let state = &self.graph.states[number];
            let turn = |(position, outcomes): &(usize, Vec<u32>)| -> Vec<Successor> {
                outcomes.iter().map(|&it| it as usize).zip(self.chances(state, *position)).collect()
            };
            let turns: Vec<Vec<Successor>> =
                turns.iter().filter(|it| is_safe(&it.1)).map(turn).collect();
            let shuffles: Vec<u32> =
                shuffles.iter().copied().filter(|&it| is_safe(&[it])).collect();
            (number, self.answers(state), turns, shuffles)
        };
        let choices: Vec<_> =
            self.graph.explored().rev().filter(|it| can_end[it.0]).map(choices).collect();
        for _ in 0..MOST_SWEEPS {
            let mut change: f64 = 0.0;
            for (number, answers, turns, shuffles) in &choices {
                let sum = |&&next: &&u32| self.of(next as usize).iter().sum::<f64>();
                let shuffle = shuffles.iter().min_by(|a, b| sum(a).total_cmp(&sum(b)));
                let shuffle = shuffle.map(|&next| self.after_shuffle(answers, next as usize));
                let moves = turns.iter().map(|outcomes| self.after_turn(outcomes)).chain(shuffle);
                let best = moves.min_by(|a, b| a.iter().sum::<f64>().total_cmp(&b.iter().sum()));
                for (old, new) in
                    self.expected[number * self.width..].iter_mut().zip(best.unwrap_or_default())
                {
                    change = change.max(if new < ENDLESS { (new - *old).abs() } else { 0.0 });
                    *old = new;
                }
            }
            if change < CLOSE / 100.0 {
                break;
            }
        }
        let start = self.of(0);
        start.iter().all(|&it| it < ENDLESS).then(|| start.iter().sum::<f64>() / self.width as f64)
    }

    fn of(&self, number: usize) -> &[f64] {
        &self.expected[number * self.width..][..self.width]
    }

    /// 1 for each expectation that the state has, and 0 for an open answer that it has ruled out.
    fn answers(&self, state: &State) -> Vec<f64> {
        let mut answers = vec![0.0; self.width];
        state
            .by_answer()
            .for_each(|entries| answers[usize::from(entries[0].answer) % self.width] = 1.0);
        answers
    }

    /// For each face that the turn can show, rising, its chance with each answer.
    fn chances(&self, state: &State, position: usize) -> Vec<Vec<f64>> {
        let rows = self.graph.space.rows;
        let mut chances = vec![vec![0.0; self.width]; rows.faces.len()];
        for case in state.cases() {
            for (chances, weight) in chances.iter_mut().zip(weights_at(case, position, rows)) {
                chances[usize::from(case[0].answer) % self.width] =
                    weight as f64 / total(case) as f64;
            }
        }
        chances.retain(|chances| chances.iter().any(|&chance| chance > 0.0));
        chances
    }

    fn after_shuffle(&self, answers: &[f64], next: usize) -> Vec<f64> {
        answers.iter().zip(self.of(next)).map(|(one, later)| one + later).collect()
    }

    fn after_turn(&self, outcomes: &[Successor]) -> Vec<f64> {
        let part =
            |answer: usize, (next, chances): &Successor| chances[answer] * self.of(*next)[answer];
        (0..self.width).map(|answer| outcomes.iter().map(|it| part(answer, it)).sum()).collect()
    }

    /// The first step of a best way to finish. Of several, it takes one that leads to states which
    /// the protocol `has_already`, to keep it short.
    pub fn best_step(&self, state: &State, has_already: &dyn Fn(&State) -> bool) -> Option<Step> {
        let space = self.graph.space;
        let number = |next: &State| {
            let is_solved =
                |&it: &usize| it < self.expected.len() / self.width && self.of(it)[0].is_finite();
            self.graph.number(next).filter(is_solved)
        };
        let turn = |position: usize| {
            let next: Vec<State> =
                state.turned(position, space.rows).map(|(_, next)| next).collect();
            let numbers: Vec<usize> = next.iter().map(number).collect::<Option<_>>()?;
            let outcomes: Vec<Successor> =
                numbers.into_iter().zip(self.chances(state, position)).collect();
            Some((Step::Turn(vec![position]), self.after_turn(&outcomes), next))
        };
        let shuffle = |shuffle: usize| {
            let next = space.shuffled(state, &space.shuffles[shuffle])?;
            let expected = self.after_shuffle(&self.answers(state), number(&next)?);
            Some((Step::Shuffle(shuffle), expected, vec![next]))
        };
        let turns = space.safe_turns(state, Precision::Chances).into_iter().filter_map(turn);
        let steps = turns.chain((0..space.shuffles.len()).filter_map(shuffle));
        let steps: Vec<(Step, f64, Vec<State>)> =
            steps.map(|(step, expected, next)| (step, expected.iter().sum(), next)).collect();
        let least = steps.iter().map(|step| step.1).min_by(f64::total_cmp)?;
        let is_new = |next: &&State| !has_already(next) && space.ending(next).is_none();
        let best = steps.into_iter().filter(|step| step.1 < least + CLOSE);
        best.min_by_key(|(_, _, next)| next.iter().filter(is_new).count()).map(|step| step.0)
    }
}

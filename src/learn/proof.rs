//! A page on which the learner takes a part in a zero-knowledge proof.
//!
//! Every check is made by running one of the library's protocol files, and reading what it turned up.

use serde::Deserialize;

use crate::cards::Face;
use crate::protocol::file::{Action, Draw, ProtocolFile, Run, Value, library};
use crate::table::Chance;

/// The cards of one region of the map: a ♥ among them marks its colour.
const COLOURS: usize = 3;
const SUDOKU_CELLS: usize = 16;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub(crate) enum Figure {
    Map,
    Sudoku,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
pub(crate) enum Part {
    /// The learner lays a solution.
    Prover,
    /// The learner lays something that is no solution.
    Cheat,
    /// A stranger lays the cards, and the learner picks each border.
    Verifier,
    /// The learner is told each border before laying the cards.
    Faker,
}

#[derive(Clone, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ProofPage {
    pub title: String,
    pub figure: Figure,
    pub part: Part,
    /// What is said while there is more to do, and what afterwards.
    pub task: String,
    pub after: String,
}

/// Some cells are turned up, after a shuffle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Check {
    pub cells: Vec<usize>,
    /// The colours or numbers that showed, counted from zero.
    pub shown: Vec<usize>,
    pub has_passed: bool,
}

/// A figure's protocol. A *laying* gives each of its inputs a value, counted from zero.
pub(crate) struct Proof {
    figure: Figure,
    file: ProtocolFile,
    /// The two regions of each border of the map, in the order of the verifier's challenges.
    pub borders: Vec<Vec<usize>>,
    /// The cell that each input fills.
    pub blanks: Vec<usize>,
    pub chance: Chance,
}

impl Proof {
    pub fn new(figure: Figure, chance: Chance) -> Self {
        let name = if figure == Figure::Map { "map-colouring" } else { "sudoku" };
        let (_, file) = library::find(name).expect("the tests take every lesson");
        let proof = Self { figure, file, borders: Vec::new(), blanks: Vec::new(), chance };
        Self { borders: proof.find_borders(), blanks: proof.find_blanks(), ..proof }
    }

    pub fn inputs(&self) -> usize {
        self.file.inputs.all().len()
    }

    /// How many values an input can have.
    pub fn values(&self) -> usize {
        self.file.inputs.all()[0].count()
    }

    fn setting(&self, laying: &[usize]) -> usize {
        let inputs = self.file.inputs.all().iter().zip(laying);
        let values: Vec<usize> = inputs.map(|(it, value)| it.values.start() + value).collect();
        self.file.inputs.setting_of(&values).expect("every value is in its range")
    }

    pub fn is_solution(&self, laying: &[usize]) -> bool {
        self.file.promise.is_witness(self.setting(laying))
    }

    /// Each cell's value, with the givens of a Sudoku.
    pub fn cells(&self, laying: &[usize]) -> Vec<usize> {
        match self.figure {
            Figure::Map => laying.into(),
            Figure::Sudoku => self.read(&self.file.sequence(self.setting(laying))[..SUDOKU_CELLS]),
        }
    }

    fn find_blanks(&self) -> Vec<usize> {
        let all_first = self.cells(&vec![0; self.inputs()]);
        let cell_of = |input: usize| {
            let laying: Vec<usize> = (0..self.inputs()).map(|it| (it == input).into()).collect();
            self.cells(&laying).iter().zip(&all_first).position(|(new, old)| new != old)
        };
        (0..self.inputs()).filter_map(cell_of).collect()
    }

    fn read(&self, faces: &[Face]) -> Vec<usize> {
        let colour = |cards: &[Face]| cards.iter().position(|&card| card == Face::HEART);
        match self.figure {
            Figure::Map => faces.chunks(COLOURS).filter_map(colour).collect(),
            Figure::Sudoku => faces.iter().map(|face| face.after(Face::number(0))).collect(),
        }
    }

    fn find_borders(&self) -> Vec<Vec<usize>> {
        let challenges = self.file.steps.iter().find_map(|step| match &step.action {
            Action::Choose(starts) => Some(starts.iter().flatten()),
            _ => None,
        });
        challenges.into_iter().flatten().map(|&step| self.cells_turned(step)).collect()
    }

    fn cells_turned(&self, step: usize) -> Vec<usize> {
        let cards_each = if self.figure == Figure::Map { COLOURS } else { 1 };
        let cards = self.file.steps[step].action.shown();
        cards.into_iter().step_by(cards_each).map(|card| card / cards_each).collect()
    }

    /// The borders whose two sides have one colour.
    pub fn clashes(&self, laying: &[usize]) -> Vec<usize> {
        let borders = self.borders.iter().enumerate();
        borders.filter(|(_, it)| laying[it[0]] == laying[it[1]]).map(|(at, _)| at).collect()
    }

    /// A random colouring of the map that has just these clashes.
    pub fn colouring_with(&mut self, clashes: &[usize]) -> Vec<usize> {
        let all = (0..self.file.inputs.settings()).map(|it| self.file.inputs.values(it));
        let mut fitting: Vec<Vec<usize>> = all.filter(|it| self.clashes(it) == clashes).collect();
        fitting.swap_remove(self.chance.below(fitting.len()))
    }

    /// The best chance that a cheat has to pass so many rounds of the map's proof.
    pub fn cheats_chance(&self, rounds: usize) -> f64 {
        let borders = self.borders.len() as f64;
        ((borders - 1.0) / borders).powi(rounds as i32)
    }

    /// Runs the proof once, up to the first check that fails. On the map, `border` is the one to
    /// open; without it the verifier draws one.
    pub fn run(&mut self, laying: &[usize], border: Option<usize>) -> Vec<Check> {
        // Only the first draws of a run can be steered, so the scramble is drawn here too.
        let steering = border.map(|border| {
            let mut colours: Vec<usize> = (0..COLOURS).collect();
            self.chance.shuffle(&mut colours);
            vec![Draw::Order(colours), Draw::Number(border + 1)]
        });
        let (setting, steering) = (self.setting(laying), steering.unwrap_or_default());
        let Run { steps, answer, .. } = self.file.run(setting, &mut self.chance, None, &steering);
        let turns = steps
            .iter()
            .filter(|it| matches!(self.file.steps[it.step].action, Action::Turn { .. }));
        let mut checks: Vec<Check> = turns
            .map(|turn| Check {
                cells: self.cells_turned(turn.step),
                shown: self.read(&turn.seen),
                has_passed: true,
            })
            .collect();
        if let Some(last) = checks.last_mut() {
            last.has_passed = matches!(answer.as_deref(), Ok([Value::Number(1)]));
        }
        checks
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    #[test]
    fn a_cheat_with_one_clash_is_caught_at_that_border_and_no_other() {
        let mut proof = Proof::new(Figure::Map, Chance::new(1));
        for clash in 0..6 {
            let laying = proof.colouring_with(&[clash]);
            assert!(!proof.is_solution(&laying));
            let caught = (0..6).filter(|&it| !proof.run(&laying, Some(it))[0].has_passed);
            assert_eq!(caught.collect::<Vec<_>>(), [clash]);
        }
        assert!((proof.cheats_chance(2) - 25.0 / 36.0).abs() < 1e-12);
    }

    #[test]
    fn a_fake_shows_every_two_different_colours_as_often_as_a_real_proof_does() {
        let mut proof = Proof::new(Figure::Map, Chance::new(2));
        let (real, fake) = (proof.colouring_with(&[]), vec![1, 0, 0, 0, 0]);
        for laying in [real, fake] {
            let mut seen = BTreeMap::new();
            for _ in 0..1200 {
                *seen.entry(proof.run(&laying, Some(0)).remove(0).shown).or_insert(0) += 1;
            }
            assert_eq!(seen.len(), 6);
            assert!(seen.iter().all(|(it, times)| it[0] != it[1] && (150..250).contains(times)));
        }
    }

    #[test]
    fn a_sudoku_passes_twelve_checks_or_stops_at_the_line_that_is_wrong() {
        let mut proof = Proof::new(Figure::Sudoku, Chance::new(3));
        assert_eq!(proof.blanks, [0, 2, 4, 6, 11]);
        let checks = proof.run(&[2, 3, 3, 2, 3], None);
        assert!(checks.len() == 12 && checks.iter().all(|it| it.has_passed));
        let checks = proof.run(&[2, 3, 3, 2, 0], None);
        assert!(checks.len() == 3 && checks[2].cells == [8, 9, 10, 11] && !checks[2].has_passed);
    }
}

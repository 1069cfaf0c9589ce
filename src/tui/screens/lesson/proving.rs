//! A learner's part in a proof: the state, and what the keys do to it.

use super::paging::Paging;
use crate::learn::{Check, Figure, Part, Proof, ProofPage};
use crate::table::Chance;
use crate::tui::input::{Command, Key, cycle};

/// The rounds of the map after which an honest prover or a faker has seen enough.
const ROUNDS: usize = 4;
/// A cheat who has passed so many rounds is let go.
const ROUNDS_FOR_A_CHEAT: usize = 12;

pub struct Proving {
    pub page: ProofPage,
    pub proof: Proof,
    /// What the learner has filled in. The verifier sees none.
    pub laying: Vec<usize>,
    /// The blanks of a Sudoku that have not been touched.
    pub empty: Vec<usize>,
    /// An input, or for the verifier a border.
    pub cursor: usize,
    pub checks: Vec<Check>,
    /// The checks of a Sudoku's run that have not been shown yet.
    to_come: Vec<Check>,
    /// The border that a faker has been told of.
    pub told: usize,
    /// The rounds of a real prover, to set beside a faker's.
    pub real_rounds: Vec<Check>,
    pub stranger_cheats: bool,
    pub is_over: bool,
    pub refusal: Option<&'static str>,
}

impl Proving {
    pub fn new(page: &ProofPage, chance: Chance) -> Self {
        let mut proof = Proof::new(page.figure, chance);
        let laying = match page.part {
            Part::Cheat => proof.colouring_with(&[]),
            _ => vec![0; proof.inputs()],
        };
        Self {
            told: proof.chance.below(proof.borders.len().max(1)),
            // A cheat is the one worth meeting, but a verifier must not be able to count on it.
            stranger_cheats: proof.chance.below(3) > 0,
            empty: (0..laying.len()).filter(|_| page.figure == Figure::Sudoku).collect(),
            page: page.clone(),
            proof,
            laying,
            cursor: 0,
            checks: Vec::new(),
            to_come: Vec::new(),
            real_rounds: Vec::new(),
            is_over: false,
            refusal: None,
        }
    }

    pub fn is_caught(&self) -> bool {
        self.checks.last().is_some_and(|check| !check.has_passed)
    }

    /// A Sudoku's cards lie untouched through all its checks.
    pub fn can_change(&self) -> bool {
        !self.is_over && self.page.part != Part::Verifier && self.to_come.is_empty()
    }

    pub fn commands(&self) -> Vec<Command> {
        let (sideways, enter) = (&[Key::Left, Key::Right], &[Key::Enter]);
        let mut commands = match (self.page.figure, self.page.part) {
            _ if self.is_over => Paging::commands(true),
            (_, Part::Verifier) => vec![
                Command::new(sideways, "border", "choose a border"),
                Command::new(enter, "open it", "turn up its two sides"),
                Command::new(&[Key::Answer], "believe", "stop, and believe the stranger"),
            ],
            (Figure::Map, _) => vec![
                Command::new(sideways, "region", "go to a region"),
                Command::new(&[Key::Space], "colour", "give it the next colour"),
                Command::new(enter, "round", "lay the cards, and have a border opened"),
            ],
            (Figure::Sudoku, _) => vec![
                Command::new(sideways, "blank", "go to a blank").listed_if(self.can_change()),
                Command::new(&[Key::Space], "number", "the next number (or type it)")
                    .listed_if(self.can_change()),
                Command::new(enter, "check", "have the next four lines checked"),
            ],
        };
        commands.push(Command::new(&[Key::Undo], "again", "start this page again"));
        commands
    }

    pub fn press(&mut self, key: Key) -> Paging {
        self.refusal.take_if(|_| !matches!(key, Key::Point(_)));
        let is_verifier = self.page.part == Part::Verifier;
        let places = if is_verifier { self.proof.borders.len() } else { self.laying.len() };
        let values = self.proof.values();
        match key {
            Key::Undo => *self = Self::new(&self.page, Chance::new(self.proof.chance.word())),
            _ if self.is_over => return Paging::when_reading(key),
            Key::Left | Key::Right => self.cursor = cycle(self.cursor, places, key == Key::Right),
            Key::Point(place) if place < places => self.cursor = place,
            Key::Pick(place) if place < places => {
                self.cursor = place;
                return self.press(if is_verifier { Key::Enter } else { Key::Space });
            }
            Key::Space | Key::Up | Key::Down if self.empty.contains(&self.cursor) => {
                self.fill_in(0)
            }
            Key::Space | Key::Up | Key::Down if self.can_change() => {
                self.laying[self.cursor] =
                    cycle(self.laying[self.cursor], values, key != Key::Down);
            }
            Key::Digit(digit) if self.can_change() && (1..=values).contains(&digit) => {
                self.fill_in(digit - 1);
                self.cursor = cycle(self.cursor, places, true);
            }
            Key::Answer if is_verifier => self.is_over = true,
            Key::Enter if !self.empty.is_empty() => {
                self.refusal = Some("Fill in every blank first.")
            }
            Key::Enter if self.page.figure == Figure::Sudoku => self.check_next_lines(),
            Key::Enter => self.play_round(),
            _ => return Paging::for_key(key),
        }
        Paging::Stay
    }

    fn fill_in(&mut self, value: usize) {
        self.laying[self.cursor] = value;
        self.empty.retain(|&blank| blank != self.cursor);
    }

    /// All the rows, all the columns or all the blocks.
    fn check_next_lines(&mut self) {
        if self.checks.is_empty() {
            self.to_come = self.proof.run(&self.laying, None);
        }
        self.checks.extend(self.to_come.drain(..self.to_come.len().min(4)));
        self.is_over = self.to_come.is_empty();
    }

    fn play_round(&mut self) {
        let (part, borders) = (self.page.part, self.proof.borders.len());
        let is_solution = self.proof.is_solution(&self.laying);
        self.refusal = match part {
            Part::Prover if !is_solution => {
                Some("Two neighbours still have one colour. Be honest first.")
            }
            Part::Cheat if is_solution => {
                Some("That is a true colouring. Give two neighbours one colour.")
            }
            Part::Faker if self.proof.clashes(&self.laying).contains(&self.told) => Some(
                "That would be caught on film. Make the two regions that you were told of differ.",
            ),
            _ => None,
        };
        if self.refusal.is_some() {
            return;
        }
        let round = match part {
            Part::Prover | Part::Cheat => self.proof.run(&self.laying, None),
            Part::Faker => self.proof.run(&self.laying, Some(self.told)),
            Part::Verifier => {
                // A cheat hides the clash somewhere new each round, so no choice of border is better.
                let clash = self.stranger_cheats.then(|| self.proof.chance.below(borders));
                let laying = self.proof.colouring_with(clash.as_slice());
                self.proof.run(&laying, Some(self.cursor))
            }
        };
        self.checks.extend(round);
        if part == Part::Faker {
            let solution = self.proof.colouring_with(&[]);
            self.real_rounds.extend(self.proof.run(&solution, None));
            (self.laying, self.told) =
                (vec![0; self.laying.len()], self.proof.chance.below(borders));
        }
        self.is_over = self.is_caught()
            || match part {
                Part::Prover | Part::Faker => self.checks.len() == ROUNDS,
                Part::Cheat => self.checks.len() == ROUNDS_FOR_A_CHEAT,
                Part::Verifier => false,
            };
    }
}

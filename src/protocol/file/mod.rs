//! Small protocols in the Mizuki–Shizuya model, read from RON files. See docs/protocol-files.md.

mod chance;
mod faces;
mod formula;
mod loose;
mod perform;
mod read;
mod shuffles;
mod syntax;

use std::path::Path;

use crate::cards::Face;
use crate::text::{Document, FileError};

use faces::Case;
pub(crate) use perform::Stuck;

/// The protocols that come with the program, by name.
pub(crate) const SHIPPED: &[(&str, &str)] = &[
    ("not", include_str!("../../../assets/protocols/not.ron")),
    ("coin", include_str!("../../../assets/protocols/coin.ron")),
    ("five-card", include_str!("../../../assets/protocols/five-card.ron")),
    ("xor", include_str!("../../../assets/protocols/xor.ron")),
    ("copy", include_str!("../../../assets/protocols/copy.ron")),
];

#[derive(Debug)]
pub(crate) struct ProtocolFile {
    pub name: String,
    pub inputs: Vec<String>,
    /// The opening sequence, from left to right.
    pub groups: Vec<CardGroup>,
    /// Each output's formula as written, and its truth table: bit n is the value for input n.
    pub outputs: Vec<(String, u64)>,
    /// Every step, branches included, in the order of the file.
    pub steps: Vec<Instruction>,
    /// The steps that are not inside a branch.
    main: Vec<usize>,
    file: String,
}

#[derive(Debug)]
pub(crate) struct CardGroup {
    pub label: String,
    cards: Cards,
}

#[derive(Debug)]
enum Cards {
    Single(Face),
    /// A pair that encodes a bit, given as a truth table over the inputs.
    Pair(u64),
}

#[derive(Debug)]
pub(crate) struct Instruction {
    pub action: Action,
    line: Option<usize>,
}

/// Positions count from zero here, and from one in files and on screen.
#[derive(Debug)]
pub(crate) enum Action {
    Rearrange(Vec<usize>),
    Shuffle {
        outcomes: Vec<(Vec<usize>, u32)>,
        in_words: String,
    },
    Turn {
        cards: Vec<usize>,
        cases: Vec<Case>,
    },
    /// Announces the outputs.
    Result(Vec<bool>),
    /// Names the face-down pairs that hold the outputs.
    Output(Vec<[usize; 2]>),
}

/// ♣♥ is 0 and ♥♣ is 1.
fn pair(bit: bool) -> [Face; 2] {
    if bit { [Face::HEART, Face::CLUB] } else { [Face::CLUB, Face::HEART] }
}

impl CardGroup {
    pub fn width(&self) -> usize {
        if matches!(self.cards, Cards::Pair(_)) { 2 } else { 1 }
    }
}

impl ProtocolFile {
    pub fn shipped(name: &str) -> Option<Result<Self, FileError>> {
        let (_, text) = SHIPPED.iter().find(|(known, _)| *known == name)?;
        Some(Document::from_bytes(Path::new(name), text.as_bytes()).and_then(|it| Self::read(&it)))
    }

    /// The cards to lay for input number `input`, whose highest bit is the first input.
    pub fn sequence(&self, input: usize) -> Vec<Face> {
        let cards = |group: &CardGroup| match group.cards {
            Cards::Single(face) => vec![face],
            Cards::Pair(table) => pair(table >> input & 1 == 1).to_vec(),
        };
        self.groups.iter().flat_map(cards).collect()
    }

    /// The cards that should hold the outputs in the end.
    pub fn promised(&self, input: usize) -> Vec<Face> {
        self.outputs.iter().flat_map(|(_, table)| pair(table >> input & 1 == 1)).collect()
    }

    /// Each announced bit in words.
    pub fn results(&self, bits: &[bool]) -> Vec<String> {
        let words = |((formula, _), &bit): (&(String, u64), &bool)| match formula.as_str() {
            "0" | "1" => format!("the result is always {}", u8::from(bit)),
            _ => format!("{formula} = {}", u8::from(bit)),
        };
        self.outputs.iter().zip(bits).map(words).collect()
    }

    pub fn explain(&self, stuck: &Stuck) -> FileError {
        let (line, message) = match *stuck {
            Stuck::NoCase { step, ref shown } => {
                let shown: String = shown.iter().map(Face::to_string).collect();
                let message = format!("the cards can show {shown}, but there is no case for it");
                (self.steps[step].line, format!("step {}: {message}", step + 1))
            }
            Stuck::NoEnd => (
                self.steps.last().and_then(|step| step.line),
                "the protocol can run out of steps; end every path with Result or Output".into(),
            ),
        };
        FileError { file: self.file.clone(), line, message }
    }
}

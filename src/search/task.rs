//! What is searched for: some cards, and what is to be computed from them.

use std::path::Path;

use super::rows::{MOST_CARDS, MOST_ROWS, RowTable};
use super::state::WeightedRow;
use crate::cards::Face;
use crate::protocol::file::ProtocolFile;
use crate::text::{Document, FileError, to_ascii};

const MOST_SETTINGS: usize = 64;
/// The line of the inputs in the text that `file_text` makes. The cards and the formulas are on the
/// next two.
const LINE_OF_INPUTS: usize = 4;
/// The words of a formula that are no names.
const OPERATORS: [&str; 8] = ["and", "or", "xor", "not", "mod", "min", "max", "distinct"];

pub(crate) struct Task {
    /// As a file writes them.
    inputs: Vec<String>,
    cards: String,
    computes: Vec<String>,
    /// Whether the answer is announced, and not left face down.
    pub(super) is_open: bool,
    pub(super) rows: RowTable,
    /// How the cards lie at first, with a case for each setting of the inputs.
    pub(super) start: Vec<WeightedRow>,
    pub(super) answers: Vec<Vec<i64>>,
    /// The cards that each value takes face down: two for a bit, and one for each value of a number.
    pub(super) widths: Vec<usize>,
}

fn name(declaration: &str) -> &str {
    declaration.split(['<', '=']).next().unwrap_or_default().trim()
}

/// The names in a row of cards or a formula, which are neither suits nor operators.
fn names_in(text: &str) -> impl Iterator<Item = &str> {
    let is_name = |word: &&str| {
        let is_suits = word.chars().all(|letter| "CHSD".contains(letter));
        word.starts_with(char::is_alphabetic)
            && !is_suits
            && !OPERATORS.contains(&&*word.to_lowercase())
    };
    text.split(|sign: char| !sign.is_alphanumeric() && sign != '_').filter(is_name)
}

fn quoted(text: &str) -> String {
    ron::to_string(text).unwrap_or_default()
}

/// A whole file, with `steps` as its lines.
fn file_text(inputs: &[String], cards: &str, computes: &[String], steps: &[String]) -> String {
    let list = |words: &[String]| Vec::from_iter(words.iter().map(|it| quoted(it))).join(", ");
    let line =
        |step: &String| if step.is_empty() { "\n".into() } else { format!("        {step}\n") };
    let task = [inputs.join(" "), cards.into(), computes.join(" ")].join(" ");
    let lays_by_value =
        cards.split('#').skip(1).any(|it| !it.starts_with(|it: char| it.is_ascii_digit()));
    let is_format_3 = lays_by_value
        || ["..", "/", "min(", "max(", "distinct("].iter().any(|it| task.contains(it));
    format!(
        "(\n    version: {},\n    source: \"found by facedown search\",\n    inputs: [{}],\n    \
         cards: {},\n    computes: [{}],\n    steps: [\n{}    ],\n)\n",
        if is_format_3 { 3 } else { 2 },
        list(inputs),
        quoted(cards),
        list(computes),
        String::from_iter(steps.iter().map(line)),
    )
}

pub(super) fn read(text: &str) -> Result<ProtocolFile, FileError> {
    ProtocolFile::read(&Document::from_bytes(Path::new("found"), text.as_bytes())?)
}

impl Task {
    /// A name in `cards` is a bit, unless `inputs` declares it otherwise.
    pub fn new(
        inputs: &[String],
        cards: &str,
        computes: &[String],
        is_open: bool,
    ) -> Result<Self, String> {
        let declared = inputs.iter().flat_map(|it| it.split(',')).flat_map(split_declarations);
        let mut inputs: Vec<String> = declared.collect();
        for used in names_in(cards) {
            if inputs.iter().all(|it| name(it) != used) {
                inputs.push(used.into());
            }
        }
        let ending = format!("Result({:?}),", vec![0; computes.len()]);
        let file = read(&file_text(&inputs, cards, computes, &[ending])).map_err(|mistake| {
            let flag = ["--inputs", "--cards", "--computes"]
                .get(mistake.line.unwrap_or(0).wrapping_sub(LINE_OF_INPUTS));
            format!("{}: {}", flag.unwrap_or(&"--computes"), mistake.message)
        })?;
        Self::of(&file, computes.to_vec(), is_open)
    }

    /// The task that a protocol solves.
    pub fn of_file(file: &ProtocolFile) -> Result<Self, String> {
        let has_single_cards = file.output_sizes().is_some_and(|sizes| sizes.contains(&1));
        let refusals = [
            (file.promise.is_random(), "its answer is drawn by chance"),
            (file.promise.is_proof(), "it is a proof"),
            (
                file.trusts_private_moves() || !file.players.is_empty(),
                "it has players or private moves",
            ),
            (!file.uses().is_empty(), "it takes helper cards for the protocols that it uses"),
            (has_single_cards, "an output of it is a single card"),
        ];
        if let Some((_, why)) = refusals.into_iter().find(|(applies, _)| *applies) {
            return Err(format!(
                "{why}, and the search knows only formulas that are computed in the open from one row"
            ));
        }
        Self::of(file, file.promise.names.iter().map(|it| to_ascii(it)).collect(), file.announces())
    }

    fn of(file: &ProtocolFile, computes: Vec<String>, is_open: bool) -> Result<Self, String> {
        let laid = (0..file.inputs.settings()).map(|setting| (setting, file.sequence(setting), 1));
        Self::starting_from(laid, file, computes, is_open)
    }

    /// `start` has each row that may lie there: its setting of the inputs, its cards and its weight.
    pub(super) fn starting_from(
        start: impl Iterator<Item = (usize, Vec<Face>, u32)>,
        file: &ProtocolFile,
        computes: Vec<String>,
        is_open: bool,
    ) -> Result<Self, String> {
        let settings = 0..file.inputs.settings();
        if settings.len() > MOST_SETTINGS {
            return Err(format!(
                "the inputs can be set in {} ways, and the search takes at most {MOST_SETTINGS}",
                settings.len()
            ));
        }
        let start = Vec::from_iter(start);
        let laid = Vec::from_iter(start.iter().map(|(_, cards, _)| cards.clone()));
        let rows = RowTable::of(&laid).ok_or(format!(
            "that is too many cards: the search takes at most {MOST_CARDS}, which can lie in at most {MOST_ROWS} ways"
        ))?;
        let due: Vec<&Vec<i64>> =
            settings.map(|setting| &file.promise.answers(setting)[0].0).collect();
        let mut answers: Vec<Vec<i64>> = due.iter().copied().cloned().collect();
        answers.sort_unstable();
        answers.dedup();
        if !is_open && answers.iter().flatten().any(|&value| value < 0) {
            return Err(
                "a value below 0 cannot lie face down; add to the formula, or use --open".into()
            );
        }
        let width = |value: usize| {
            answers.iter().map(|it| it[value].clamp(1, 99) as usize + 1).max().unwrap_or(2)
        };
        let number = |answer: &Vec<i64>| answers.partition_point(|other| other < answer) as u8;
        let entry = |(setting, cards, weight): (usize, Vec<Face>, u32)| WeightedRow {
            answer: number(due[setting]),
            case: setting as u8,
            row: rows.laid(&cards),
            weight,
        };
        Ok(Self {
            inputs: file.inputs.all().iter().map(|input| input.declaration()).collect(),
            cards: file.row_as_written.clone(),
            start: start.into_iter().map(entry).collect(),
            widths: (0..computes.len()).map(width).collect(),
            computes,
            is_open,
            rows,
            answers,
        })
    }

    pub fn cards(&self) -> usize {
        self.rows.cards
    }

    pub(super) fn file_text(&self, steps: &[String]) -> String {
        file_text(&self.inputs, &self.cards, &self.computes, steps)
    }
}

/// "a<3 b < 3" is two declarations.
fn split_declarations(text: &str) -> Vec<String> {
    let mut declarations: Vec<String> = Vec::new();
    for word in text.split_whitespace() {
        match declarations.last_mut() {
            Some(last) if !word.starts_with(char::is_alphabetic) => *last += word,
            _ => declarations.push(word.into()),
        }
    }
    declarations
}

//! Checks a written protocol, and names each mistake with its place.

use super::formula::{in_symbols, is_name, truth_table};
use super::syntax::{self, STEP_NAMES, Written};
use super::{Action, CardGroup, Cards, Case, Instruction, ProtocolFile, shuffles};
use crate::cards::{Face, words};
use crate::text::{Document, Entries, FileError, count, printable};

const MOST_INPUTS: usize = 6;
const MOST_CARDS: usize = 16;
const MOST_STEPS: usize = 500;

impl ProtocolFile {
    pub fn read(document: &Document) -> Result<Self, FileError> {
        document.check_version(syntax::VERSION)?;
        let written: Written = document.parse()?;
        let inputs = written.inputs;
        check_inputs(&inputs).map_err(|why| document.error_in("inputs", why))?;
        let groups =
            groups(&written.cards, &inputs).map_err(|why| document.error_in("cards", why))?;

        let output = |formula: &str| Ok((in_symbols(formula), truth_table(formula, &inputs)?));
        let outputs: Result<Vec<_>, String> = match written.computes.len() {
            1..=8 => written.computes.iter().map(|formula| output(&formula.0)).collect(),
            _ => Err("list from 1 to 8 formulas, such as [\"a & b\"]".into()),
        };
        let outputs = outputs.map_err(|why| document.error_in("computes", why))?;

        let mut reader = Reader {
            document,
            lines: document.lines_of(STEP_NAMES).collect(),
            cards: groups.iter().map(CardGroup::width).sum(),
            outputs: outputs.len(),
            announces: None,
            steps: Vec::new(),
        };
        let main = reader.block(&written.steps)?;
        let file = document.error(None, "").file;
        let name = printable(written.name.as_deref().unwrap_or(&file));
        Ok(Self { name, inputs, groups, outputs, steps: reader.steps, main, file })
    }
}

fn check_inputs(inputs: &[String]) -> Result<(), String> {
    if !(1..=MOST_INPUTS).contains(&inputs.len()) {
        return Err(format!("list from 1 to {MOST_INPUTS} inputs"));
    }
    for (index, name) in inputs.iter().enumerate() {
        if !is_name(name) || ["C", "H"].contains(&name.as_str()) || name.chars().count() > 8 {
            return Err(format!("{name:?} cannot name an input: use a short word, not C or H"));
        }
        if inputs[..index].contains(name) {
            return Err(format!("input {name:?} is listed twice"));
        }
    }
    Ok(())
}

fn suit(symbol: char) -> Option<Face> {
    match symbol {
        'C' | 'c' | '♣' => Some(Face::CLUB),
        'H' | 'h' | '♥' => Some(Face::HEART),
        _ => None,
    }
}

fn groups(text: &str, inputs: &[String]) -> Result<Vec<CardGroup>, String> {
    let group = |word: &str| {
        let name = word.strip_prefix(['!', '¬']).unwrap_or(word);
        if ["0", "1"].contains(&name) || inputs.iter().any(|input| input == name) {
            let cards = Cards::Pair(truth_table(word, inputs)?);
            return Ok(CardGroup { label: in_symbols(word), cards });
        }
        let face = word.parse().ok().and_then(suit);
        let face = face.ok_or(format!("{word:?} is not an input, !input, 0, 1, C or H"))?;
        Ok(CardGroup { label: face.label(), cards: Cards::Single(face) })
    };
    let groups = words(text).map(group).collect::<Result<Vec<_>, String>>()?;
    match groups.iter().map(CardGroup::width).sum() {
        1..=MOST_CARDS => Ok(groups),
        cards => Err(format!("that is {}; lay from 1 to {MOST_CARDS}", count(cards, "card"))),
    }
}

struct Reader<'a> {
    document: &'a Document,
    lines: Vec<usize>,
    cards: usize,
    outputs: usize,
    /// Whether the endings met so far are `Result`s.
    announces: Option<bool>,
    steps: Vec<Instruction>,
}

impl Reader<'_> {
    fn block(&mut self, written: &[syntax::Step]) -> Result<Vec<usize>, FileError> {
        let mut block: Vec<usize> = Vec::new();
        for step in written {
            let (index, document) = (self.steps.len(), self.document);
            let line = self.lines.get(index).copied();
            let mistake = |why: String| document.error(line, format!("step {}: {why}", index + 1));
            if index == MOST_STEPS {
                return Err(mistake(format!("a protocol may have at most {MOST_STEPS} steps")));
            }
            let before = block.last().map(|&last| &self.steps[last].action);
            if matches!(before, Some(Action::Result(_) | Action::Output(_))) {
                return Err(mistake(
                    "it is never reached: the step before ends the protocol".into(),
                ));
            }
            let action = self.action(step).map_err(mistake)?;
            self.steps.push(Instruction { action, line });
            block.push(index);

            let syntax::Step::Turn { cases: Entries(cases), .. } = step else { continue };
            for (case, (_, steps)) in cases.iter().enumerate() {
                let steps = self.block(steps)?;
                if let Action::Turn { cases, .. } = &mut self.steps[index].action {
                    cases[case].steps = steps;
                }
            }
        }
        Ok(block)
    }

    fn action(&mut self, step: &syntax::Step) -> Result<Action, String> {
        match step {
            syntax::Step::Rearrange(order) => {
                shuffles::order(order, self.cards).map(Action::Rearrange)
            }
            syntax::Step::Shuffle(outcomes) => shuffles::general(outcomes, self.cards),
            syntax::Step::Scramble(piles) => shuffles::scramble(piles, self.cards),
            syntax::Step::Cut(cards) => shuffles::cut(cards, self.cards),
            syntax::Step::Turn { cards, cases: Entries(written) } => {
                let cards = shuffles::positions(cards, self.cards)?;
                let mut cases: Vec<Case> = Vec::new();
                for (key, _) in written {
                    cases.push(case(key, cards.len(), &cases)?);
                }
                Ok(Action::Turn { cards, cases })
            }
            syntax::Step::Result(bits) => {
                self.check_ending(true, bits.len())?;
                match bits.iter().find(|bit| !matches!(bit, 0 | 1)) {
                    Some(other) => Err(format!("a result is 0 or 1, not {other}")),
                    None => Ok(Action::Result(bits.iter().map(|&bit| bit == 1).collect())),
                }
            }
            syntax::Step::Output(pairs) => {
                self.check_ending(false, pairs.len())?;
                if pairs.iter().any(|pair| pair.len() != 2) {
                    return Err("each output is two positions, as in Output([[3, 4]])".into());
                }
                let positions = shuffles::positions(&pairs.concat(), self.cards)?;
                Ok(Action::Output(positions.as_chunks().0.to_vec()))
            }
        }
    }

    fn check_ending(&mut self, announces: bool, values: usize) -> Result<(), String> {
        if *self.announces.get_or_insert(announces) != announces {
            return Err("end every path with Result, or every path with Output".into());
        }
        if values != self.outputs {
            let (given, wanted) = (count(values, "value"), count(self.outputs, "formula"));
            return Err(format!("it gives {given}, but computes lists {wanted}"));
        }
        Ok(())
    }
}

fn case(key: &str, cards: usize, earlier: &[Case]) -> Result<Case, String> {
    if earlier.last().is_some_and(|case| case.patterns.is_empty()) {
        return Err("\"else\" must be the last case".into());
    }
    let mut patterns = Vec::new();
    for text in key.split('|').filter(|_| !key.trim().eq_ignore_ascii_case("else")) {
        let faces = text.chars().filter(|c| !c.is_whitespace()).map(suit);
        let pattern = faces.collect::<Option<Vec<Face>>>().filter(|faces| faces.len() == cards);
        let pattern = pattern.ok_or_else(|| {
            format!("case {:?} must be {}, each C or H", text.trim(), count(cards, "letter"))
        })?;
        if earlier.iter().any(|case| case.patterns.contains(&pattern)) {
            return Err(format!("case {:?} is given twice", text.trim()));
        }
        if !patterns.contains(&pattern) {
            patterns.push(pattern);
        }
        if patterns.len() > MOST_STEPS {
            return Err(format!("a case may list at most {MOST_STEPS} patterns; use \"else\""));
        }
    }
    if earlier.len() == MOST_STEPS {
        return Err(format!("a turn may have at most {MOST_STEPS} cases"));
    }
    Ok(Case { patterns, steps: Vec::new() })
}

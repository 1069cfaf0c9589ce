//! Checks a written protocol, and names each mistake with its place.

use super::faces::{case, suit, without_selectors};
use super::formula::{in_symbols, is_name, truth_table};
use super::loose::Loose;
use super::syntax::{self, STEP_NAMES, Step, Written};
use super::{Action, CardGroup, Cards, Case, Instruction, ProtocolFile, shuffles};
use crate::cards::{Face, words};
use crate::text::{Document, FileError, Word, count, printable, whole_number};

const MOST_INPUTS: usize = 6;
const MOST_CARDS: usize = 16;
const MOST_STEPS: usize = 500;
const MOST_NESTED: usize = 100;

fn too_deep() -> String {
    format!("cases are nested too deeply; the limit is {MOST_NESTED} inside one another")
}

impl ProtocolFile {
    pub fn read(document: &Document) -> Result<Self, FileError> {
        document.check_version(syntax::VERSION)?;
        // A case lies in three brackets, and the innermost step takes a few more.
        if let Some(line) = document.line_deeper_than(3 * MOST_NESTED + 10) {
            return Err(document.error(Some(line), too_deep()));
        }
        let written: Written = document.parse_with(syntax::EXTENSIONS)?;
        if written.version.is_some_and(|Word(it)| whole_number(&it).is_none_or(|it| it < 0)) {
            let message = format!("expected a whole number, as in version: {}", syntax::VERSION);
            return Err(document.error_in("version", message));
        }
        let inputs = inputs(&written.inputs).map_err(|why| document.error_in("inputs", why))?;
        let groups =
            groups(&written.cards, &inputs).map_err(|why| document.error_in("cards", why))?;

        let output = |formula: &str| Ok((in_symbols(formula), truth_table(formula, &inputs)?));
        let outputs: Result<Vec<_>, String> = match written.computes.words() {
            Some(formulas) if (1..=8).contains(&formulas.len()) => {
                formulas.into_iter().map(output).collect()
            }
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
        let main = reader.block(&written.steps, 0)?;
        let file = document.error(None, "").file;
        let name = printable(written.name.as_ref().map_or(&file, |Word(name)| name));
        Ok(Self { name, inputs, groups, outputs, steps: reader.steps, main, file })
    }
}

fn inputs(written: &Loose) -> Result<Vec<String>, String> {
    let names = written.words().unwrap_or_default().into_iter().flat_map(words);
    let inputs: Vec<String> = names.map(String::from).collect();
    if !(1..=MOST_INPUTS).contains(&inputs.len()) {
        return Err(format!("list from 1 to {MOST_INPUTS} inputs, such as [\"a\", \"b\"]"));
    }
    for (index, name) in inputs.iter().enumerate() {
        if !is_name(name) || ["C", "H"].contains(&name.as_str()) || name.chars().count() > 8 {
            return Err(format!("{name:?} cannot name an input: use a short word, not C or H"));
        }
        if inputs[..index].contains(name) {
            return Err(format!("input {name:?} is listed twice"));
        }
    }
    Ok(inputs)
}

fn groups(written: &Loose, inputs: &[String]) -> Result<Vec<CardGroup>, String> {
    let text = written.words().ok_or("expected a row of cards, such as \"a b C H\"")?.join(" ");
    let is_input = |name: &str| inputs.iter().any(|input| input == name);
    let mut groups = Vec::new();
    for word in words(&without_selectors(&text)) {
        let name = word.strip_prefix(['!', '¬', '~']).unwrap_or(word);
        if ["0", "1"].contains(&name) || is_input(name) {
            let cards = Cards::Pair(truth_table(word, inputs)?);
            groups.push(CardGroup { label: in_symbols(word), cards });
            continue;
        }
        // With an input called c, "ch" could be meant either way.
        let single = |symbol: char| suit(symbol).filter(|_| !is_input(&symbol.to_string()));
        let faces: Vec<Face> =
            word.chars().map(single).collect::<Option<_>>().ok_or_else(|| {
                format!("{word:?} is not an input, !input, 0, 1, C or H; put spaces between those")
            })?;
        let group = |face: Face| CardGroup { label: face.label(), cards: Cards::Single(face) };
        groups.extend(faces.into_iter().map(group));
    }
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
    fn block(&mut self, written: &[Step], depth: usize) -> Result<Vec<usize>, FileError> {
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
            if depth == MOST_NESTED && !step.cases().is_empty() {
                return Err(mistake(too_deep()));
            }
            let action = self.action(step).map_err(mistake)?;
            self.steps.push(Instruction { action, line });
            block.push(index);

            for (case, (_, steps)) in step.cases().iter().enumerate() {
                let steps = self.block(steps, depth + 1)?;
                if let Action::Turn { cases, .. } = &mut self.steps[index].action {
                    cases[case].steps = steps;
                }
            }
        }
        Ok(block)
    }

    fn action(&mut self, step: &Step) -> Result<Action, String> {
        let form = || step.right_form();
        let numbers = |written: &Loose| written.numbers().ok_or_else(form);
        match step {
            Step::Rearrange(order) => {
                shuffles::order(&numbers(order)?, self.cards).map(Action::Rearrange)
            }
            Step::Shuffle(outcomes) => {
                let outcomes = outcomes.items().iter().map(|outcome| match outcome {
                    Loose::Fields(it) => Some((it.order.numbers()?, it.chance.as_ref())),
                    Loose::List(_) => Some((outcome.numbers()?, None)),
                    Loose::Word(_) => None,
                });
                shuffles::general(
                    &outcomes.collect::<Option<Vec<_>>>().ok_or_else(form)?,
                    self.cards,
                )
            }
            Step::Scramble(piles) => {
                shuffles::scramble(&piles.lists_of_numbers().ok_or_else(form)?, self.cards)
            }
            Step::Cut(cards) => shuffles::cut(&numbers(cards)?, self.cards),
            Step::Turn(turn) => {
                let cards = match turn {
                    Loose::Fields(turn) => turn.cards.numbers(),
                    bare => bare.numbers(),
                };
                let cards = shuffles::positions(&cards.ok_or_else(form)?, self.cards)?;
                if step.cases().len() > MOST_STEPS {
                    return Err(format!("a turn may have at most {MOST_STEPS} cases"));
                }
                let mut cases: Vec<Case> = Vec::new();
                for (key, _) in step.cases() {
                    cases.push(case(key, cards.len(), &cases)?);
                }
                Ok(Action::Turn { cards, cases })
            }
            Step::Result(bits) => {
                let bits = numbers(bits)?;
                self.check_ending(true, bits.len())?;
                match bits.iter().find(|bit| !matches!(bit, 0 | 1)) {
                    Some(other) => Err(format!("a result is 0 or 1, not {other}")),
                    None => Ok(Action::Result(bits.iter().map(|&bit| bit == 1).collect())),
                }
            }
            Step::Output(pairs) => {
                let pairs = pairs.numbers().map(|pair| vec![pair]).or(pairs.lists_of_numbers());
                let pairs = pairs.filter(|pairs| pairs.iter().all(|pair| pair.len() == 2));
                let pairs = pairs.ok_or_else(form)?;
                self.check_ending(false, pairs.len())?;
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

//! A protocol's secret inputs, and the numbering of all the ways to set them.

use std::ops::RangeInclusive;

use crate::cards::words;

const MOST_INPUTS: usize = 32;
const MOST_SETTINGS: usize = 65_536;
const LONGEST_NAME: usize = 16;
const LARGEST_VALUE: usize = 1_000_000;
/// Names that no input may have: faces, and the operators that are words.
const RESERVED: &[&str] = &["C", "H", "and", "or", "xor", "not"];

/// A name and its values: of an input, or of a draw or a coin, which are written alike.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Input {
    pub name: String,
    pub values: RangeInclusive<usize>,
    /// Whether it was written with no bounds. `a<2` has the same values, but is encoded as a
    /// number.
    pub is_bit: bool,
}

/// A setting gives every input a value. Settings count up, with the first input changing slowest.
#[derive(Clone, Debug)]
pub(crate) struct Inputs {
    inputs: Vec<Input>,
    /// For each input, how many settings in a row share one of its values.
    runs: Vec<usize>,
}

pub(super) fn is_word_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The text with no spaces round any of these signs.
fn closed_up(text: &str, signs: &[&str]) -> String {
    let close =
        |text: String, sign: &&str| text.split(sign).map(str::trim).collect::<Vec<_>>().join(sign);
    signs.iter().fold(text.into(), close)
}

impl Input {
    /// Reads `a`, `a<4` or `a=1..4`.
    pub(super) fn read(written: &str) -> Result<Self, String> {
        let word = closed_up(written, &["<", "=", ".."]);
        let (name, bounds) = word.split_at(word.find(['<', '=']).unwrap_or(word.len()));
        let is_name = name.starts_with(char::is_alphabetic) && name.chars().all(is_word_part);
        if !is_name || RESERVED.contains(&name) || name.chars().count() > LONGEST_NAME {
            return Err(format!("{name:?} cannot be a name: use a short word, not C or H"));
        }
        let values = match bounds.split_at_checked(1) {
            None => 0..=1,
            Some(("<", bound)) => {
                let bound = bound.parse().ok().filter(|&bound: &usize| bound >= 2);
                let mend =
                    format!("in {word:?}, put a number from 2 up after <, as in \"{name}<4\"");
                0..=bound.ok_or(mend)? - 1
            }
            Some((_, range)) => {
                let ends = range.split_once("..").and_then(|(first, last)| {
                    Some(first.parse().ok()?..=last.trim_start_matches(['.', '=']).parse().ok()?)
                });
                ends.filter(|it| !it.is_empty() && *it.end() <= LARGEST_VALUE).ok_or(format!(
                    "in {word:?}, put a rising range of whole numbers from 0 to a million after =, as \
                     in \"{name}=1..4\""
                ))?
            }
        };
        Ok(Self { name: name.into(), values, is_bit: bounds.is_empty() })
    }

    pub fn count(&self) -> usize {
        self.values.end() - self.values.start() + 1
    }

    /// As it is written.
    pub fn declaration(&self) -> String {
        match (self.is_bit, *self.values.start(), self.values.end()) {
            (true, ..) => self.name.clone(),
            (_, 0, last) => format!("{}<{}", self.name, last + 1),
            (_, first, last) => format!("{}={first}..{last}", self.name),
        }
    }
}

impl Inputs {
    /// `what` they are is for messages: inputs, or draws.
    pub(super) fn read(written: &[&str], what: &str) -> Result<Self, String> {
        let text = closed_up(&written.join(" "), &["<", "=", ".."]);
        let inputs: Vec<Input> = words(&text).map(Input::read).collect::<Result<_, _>>()?;
        if inputs.len() > MOST_INPUTS {
            return Err(format!("list at most {MOST_INPUTS} {what}"));
        }
        if inputs.iter().map(Input::count).fold(1, usize::saturating_mul) > MOST_SETTINGS {
            return Err(format!(
                "the {what} can be set in more than {MOST_SETTINGS} ways; use fewer or smaller ones"
            ));
        }
        Self::of(inputs)
    }

    fn of(inputs: Vec<Input>) -> Result<Self, String> {
        for (index, Input { name, .. }) in inputs.iter().enumerate() {
            if inputs[..index].iter().any(|earlier| earlier.name == *name) {
                return Err(format!("the name {name:?} is listed twice"));
            }
        }
        let run = |index: usize| inputs[index + 1..].iter().map(Input::count).product();
        Ok(Self { runs: (0..inputs.len()).map(run).collect(), inputs })
    }

    pub(super) fn followed_by(&self, more: &Self) -> Result<Self, String> {
        Self::of([&self.inputs[..], &more.inputs].concat())
    }

    pub fn all(&self) -> &[Input] {
        &self.inputs
    }

    pub fn is_empty(&self) -> bool {
        self.inputs.is_empty()
    }

    pub fn settings(&self) -> usize {
        self.inputs.iter().map(Input::count).product()
    }

    pub(super) fn position(&self, name: &str) -> Option<usize> {
        self.inputs.iter().position(|input| input.name == name)
    }

    pub fn value(&self, setting: usize, index: usize) -> usize {
        let input = &self.inputs[index];
        input.values.start() + setting / self.runs[index] % input.count()
    }

    pub fn values(&self, setting: usize) -> Vec<usize> {
        (0..self.inputs.len()).map(|index| self.value(setting, index)).collect()
    }

    /// The setting that gives these values, if there is one.
    pub fn setting_of(&self, values: &[usize]) -> Option<usize> {
        let part = |((input, run), value): ((&Input, &usize), &usize)| {
            input.values.contains(value).then(|| (value - input.values.start()) * run)
        };
        let parts = self.inputs.iter().zip(&self.runs).zip(values).map(part);
        parts.sum::<Option<usize>>().filter(|_| values.len() == self.inputs.len())
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.inputs.iter().map(|input| input.name.as_str())
    }

    /// "a=0 b=3".
    pub fn label(&self, setting: usize) -> String {
        let each = self.names().zip(self.values(setting));
        each.map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(" ")
    }

    /// "with a=0 b=3, ", or nothing if there are no inputs.
    pub(super) fn with(&self, setting: usize) -> String {
        if self.is_empty() { String::new() } else { format!("with {}, ", self.label(setting)) }
    }

    /// "03", or "0,12" where a value may have two digits.
    pub fn brief(&self, setting: usize) -> String {
        let joint = if self.inputs.iter().any(|input| *input.values.end() > 9) { "," } else { "" };
        self.values(setting).iter().map(usize::to_string).collect::<Vec<_>>().join(joint)
    }

    /// Reads `a=1 b=0`, `1,0` or `10`.
    pub fn setting(&self, text: &str) -> Result<usize, String> {
        let text = closed_up(text, &["="]);
        let mut given: Vec<&str> = words(&text).collect();
        if let [digits] = given[..]
            && self.inputs.len() > 1
            && !digits.contains('=')
        {
            given = digits.split_inclusive(|_| true).collect();
        }
        let value = |(index, name): (usize, &str)| {
            let named = given.iter().find_map(|it| it.strip_prefix(name)?.strip_prefix('='));
            named.or(given.get(index).copied())?.parse().ok()
        };
        let values: Option<Vec<usize>> = self.names().enumerate().map(value).collect();
        let values = values.filter(|values| values.len() == given.len());
        let mut each = self.inputs.iter().zip(values.iter().flatten());
        if let Some((Input { name, values, .. }, value)) =
            each.find(|(it, value)| !it.values.contains(value))
        {
            return Err(format!(
                "{name} runs from {} to {}, so it cannot be {value}",
                values.start(),
                values.end()
            ));
        }
        values.and_then(|values| self.setting_of(&values)).ok_or_else(|| {
            let (first, last) = (self.label(0), self.label(self.settings() - 1));
            match self.is_empty() {
                true => "this protocol has no inputs; leave it out".into(),
                false => format!("give every input a value, from {first:?} to {last:?}"),
            }
        })
    }
}

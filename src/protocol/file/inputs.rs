//! A protocol's secret inputs, and the numbering of all the ways to set them.

use crate::cards::words;

const MOST_INPUTS: usize = 10;
const MOST_SETTINGS: usize = 1024;
const LONGEST_NAME: usize = 8;
/// Faces, and the operators that are words.
const RESERVED: &[&str] = &["C", "H", "and", "or", "xor", "not"];

#[derive(Clone, Debug)]
pub(super) struct Input {
    pub name: String,
    /// The 4 of `a<4`. A bit has none.
    pub below: Option<usize>,
}

/// A setting gives every input a value. Settings count up, with the first input changing slowest.
#[derive(Clone, Debug)]
pub(crate) struct Inputs(Vec<Input>);

pub(super) fn is_word_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

impl Input {
    fn read(word: &str) -> Result<Self, String> {
        let (name, below) = word.split_once('<').map_or((word, None), |(a, b)| (a, Some(b)));
        let is_name = name.starts_with(char::is_alphabetic) && name.chars().all(is_word_part);
        if !is_name || RESERVED.contains(&name) || name.chars().count() > LONGEST_NAME {
            return Err(format!("{name:?} cannot name an input: use a short word, not C or H"));
        }
        let bound = |text: &str| {
            let bound = text.parse().ok().filter(|&bound: &usize| bound >= 2);
            bound.ok_or(format!("in {word:?}, put a number from 2 up after <, as in \"{name}<4\""))
        };
        Ok(Self { name: name.into(), below: below.map(bound).transpose()? })
    }

    fn values(&self) -> usize {
        self.below.unwrap_or(2)
    }
}

impl Inputs {
    pub(super) fn read(written: &[&str]) -> Result<Self, String> {
        let text = written.join(" ").split('<').map(str::trim).collect::<Vec<_>>().join("<");
        let inputs: Vec<Input> = words(&text).map(Input::read).collect::<Result<_, _>>()?;
        if !(1..=MOST_INPUTS).contains(&inputs.len()) {
            return Err(format!("list from 1 to {MOST_INPUTS} inputs, such as [\"a\", \"b<4\"]"));
        }
        for (index, Input { name, .. }) in inputs.iter().enumerate() {
            if inputs[..index].iter().any(|earlier| earlier.name == *name) {
                return Err(format!("input {name:?} is listed twice"));
            }
        }
        if inputs.iter().map(Input::values).fold(1, usize::saturating_mul) > MOST_SETTINGS {
            return Err(format!(
                "the inputs can be set in more than {MOST_SETTINGS} ways; use fewer or smaller ones"
            ));
        }
        Ok(Self(inputs))
    }

    pub fn settings(&self) -> usize {
        self.0.iter().map(Input::values).product()
    }

    pub(super) fn named(&self, name: &str) -> Option<&Input> {
        self.0.iter().find(|input| input.name == name)
    }

    pub fn values(&self, mut setting: usize) -> Vec<usize> {
        let mut values = vec![0; self.0.len()];
        for (value, input) in values.iter_mut().zip(&self.0).rev() {
            (*value, setting) = (setting % input.values(), setting / input.values());
        }
        values
    }

    /// One input's value under each setting.
    pub(super) fn column(&self, name: &str) -> Option<Vec<i64>> {
        let index = self.0.iter().position(|input| input.name == name)?;
        let run: usize = self.0[index + 1..].iter().map(Input::values).product();
        let value = |setting: usize| (setting / run % self.0[index].values()) as i64;
        Some((0..self.settings()).map(value).collect())
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.0.iter().map(|input| input.name.as_str())
    }

    /// "a=0 b=3".
    pub fn label(&self, setting: usize) -> String {
        let each = self.names().zip(self.values(setting));
        each.map(|(name, value)| format!("{name}={value}")).collect::<Vec<_>>().join(" ")
    }

    /// "03", or "0,12" where a value may have two digits.
    pub fn brief(&self, setting: usize) -> String {
        let joint = if self.0.iter().any(|input| input.values() > 10) { "," } else { "" };
        self.values(setting).iter().map(usize::to_string).collect::<Vec<_>>().join(joint)
    }

    /// Reads `a=1 b=0`, `1,0` or `10`.
    pub fn setting(&self, text: &str) -> Result<usize, String> {
        let text = text.split('=').map(str::trim).collect::<Vec<_>>().join("=");
        let given: Vec<&str> = words(&text).collect();
        let is_meant = |&setting: &usize| {
            let (label, values) = (self.label(setting), self.values(setting));
            given == [self.brief(setting)]
                || given.iter().copied().eq(values.iter().map(usize::to_string))
                || given.len() == values.len() && words(&label).all(|it| given.contains(&it))
        };
        (0..self.settings()).find(is_meant).ok_or_else(|| {
            let (first, last) = (self.label(0), self.label(self.settings() - 1));
            format!("give every input a value, from {first:?} to {last:?}")
        })
    }
}

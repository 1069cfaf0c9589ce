//! What a protocol should give: the values of formulas, or results by chance.

use super::formula::{in_symbols, values};
use super::inputs::Inputs;
use crate::cards::words;
use crate::text::{Word, whole_number};

const MOST_VALUES: usize = 8;
const MOST_RESULTS: usize = 100;

#[derive(Clone, Debug)]
pub(crate) struct Promise {
    /// What each value is called: its formula, unless it comes by chance.
    pub names: Vec<String>,
    pub is_random: bool,
    /// For each setting of the inputs, the answers that may come and their weights.
    answers: Vec<Vec<(Vec<i64>, u64)>>,
}

impl Promise {
    pub(super) fn computes(formulas: &[&str], inputs: &Inputs) -> Result<Self, String> {
        if !(1..=MOST_VALUES).contains(&formulas.len()) {
            return Err(format!("list from 1 to {MOST_VALUES} formulas, such as [\"a & b\"]"));
        }
        let columns = formulas.iter().map(|formula| values(formula, inputs));
        let columns: Vec<Vec<i64>> = columns.collect::<Result<_, _>>()?;
        let certain = |setting: usize| vec![(columns.iter().map(|it| it[setting]).collect(), 1)];
        Ok(Self {
            names: formulas.iter().copied().map(in_symbols).collect(),
            is_random: false,
            answers: (0..inputs.settings()).map(certain).collect(),
        })
    }

    pub(super) fn chances(written: &[(String, Word)], inputs: &Inputs) -> Result<Self, String> {
        if !(1..=MOST_RESULTS).contains(&written.len()) {
            return Err(format!(
                "list from 1 to {MOST_RESULTS} results, as in {{\"0\": \"!a\", \"1\": \"a\"}}"
            ));
        }
        let mut answers = vec![Vec::new(); inputs.settings()];
        let mut results: Vec<Vec<i64>> = Vec::new();
        for (key, Word(formula)) in written {
            let result: Option<Vec<i64>> =
                words(key).map(|word| whole_number(word)?.try_into().ok()).collect();
            let result = result.filter(|values| (1..=MOST_VALUES).contains(&values.len()));
            let result = result.ok_or(format!("{key:?} is no result: write a whole number"))?;
            if results.contains(&result) {
                return Err(format!("the result {key:?} is given twice"));
            }
            if results.first().is_some_and(|first| first.len() != result.len()) {
                return Err(format!("the result {key:?} must have as many values as the first"));
            }
            for (setting, weight) in values(formula, inputs)?.into_iter().enumerate() {
                let weight = u64::try_from(weight).map_err(|_| {
                    let setting = inputs.label(setting);
                    format!("with {setting}, {formula:?} is {weight}; a chance is never negative")
                })?;
                answers[setting].extend((weight > 0).then(|| (result.clone(), weight)));
            }
            results.push(result);
        }
        if let Some(setting) = answers.iter().position(Vec::is_empty) {
            let setting = inputs.label(setting);
            return Err(format!("with {setting}, every formula is 0; give some result a chance"));
        }
        let names = match results[0].len() {
            1 => vec!["the result".into()],
            values => (1..=values).map(|value| format!("result {value}")).collect(),
        };
        Ok(Self { names, is_random: true, answers })
    }

    pub fn answers(&self, setting: usize) -> &[(Vec<i64>, u64)] {
        &self.answers[setting]
    }

    pub(super) fn computes_nothing(&self) -> bool {
        self.names.iter().all(|name| is_constant(name))
    }

    /// Each announced value in words.
    pub(super) fn announced(&self, values: &[i64]) -> Vec<String> {
        let words = |(name, value): (&String, &i64)| {
            if is_constant(name) {
                format!("the result is always {value}")
            } else if self.is_random {
                format!("{name} is {value}")
            } else if name.contains(['<', '>', '=']) {
                format!("({name}) = {value}")
            } else {
                format!("{name} = {value}")
            }
        };
        self.names.iter().zip(values).map(words).collect()
    }
}

/// Whether a formula is a bare number.
fn is_constant(formula: &str) -> bool {
    formula.parse::<i64>().is_ok()
}

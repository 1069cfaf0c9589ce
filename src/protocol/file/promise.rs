//! What a protocol should give: the values of formulas, answers by chance, or a verdict on a claim.

use std::sync::Arc;

use super::formula::{Calculator, conjuncts, in_symbols};
use super::inputs::Inputs;
use crate::cards::words;
use crate::text::{Word, whole_number};

const MOST_VALUES: usize = 16;
const MOST_RESULTS: usize = 100;
/// A limit on the number of settings of the inputs times the answers to try for each.
const MOST_PAIRS: usize = 1 << 20;

/// The field of the file that makes the promise.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Goal {
    Computes,
    Chances,
    Draws,
    /// The answer is 1 for a witness, which must be accepted, and 0 for any other input.
    Proves,
}

#[derive(Clone, Debug)]
pub(crate) struct Promise {
    pub goal: Goal,
    /// What each value is called: its formula, unless it comes by chance.
    pub names: Vec<String>,
    /// For each setting of the inputs, the answers that may come and their weights.
    answers: Vec<Vec<(Vec<i64>, u64)>>,
    /// For each setting of a proof, the first part of its claim that fails.
    broken_rules: Vec<Option<Arc<str>>>,
}

fn check_pairs(inputs: &Inputs, answers: usize, what: &str) -> Result<(), String> {
    match inputs.settings().saturating_mul(answers) {
        ..=MOST_PAIRS => Ok(()),
        _ => Err(format!(
            "the inputs and the {what} can be paired in more than {MOST_PAIRS} ways; use fewer of either"
        )),
    }
}

impl Promise {
    pub(super) fn computes(formulas: &[&str], calculator: Calculator) -> Result<Self, String> {
        if !(1..=MOST_VALUES).contains(&formulas.len()) {
            return Err(format!("list from 1 to {MOST_VALUES} formulas, such as [\"a & b\"]"));
        }
        let columns = formulas.iter().map(|formula| calculator.values(formula));
        let columns: Vec<Vec<i64>> = columns.collect::<Result<_, _>>()?;
        let certain = |setting: usize| vec![(columns.iter().map(|it| it[setting]).collect(), 1)];
        Ok(Self {
            names: formulas.iter().copied().map(in_symbols).collect(),
            goal: Goal::Computes,
            answers: (0..calculator.inputs.settings()).map(certain).collect(),
            broken_rules: Vec::new(),
        })
    }

    pub(super) fn proves(formula: &str, calculator: Calculator) -> Result<Self, String> {
        calculator.read(formula)?;
        let mut broken_rules = vec![None; calculator.inputs.settings()];
        for rule in conjuncts(formula) {
            let (values, rule) = (calculator.values(rule)?, Arc::from(in_symbols(rule)));
            for (broken, _) in broken_rules.iter_mut().zip(values).filter(|it| it.1 == 0) {
                broken.get_or_insert_with(|| Arc::clone(&rule));
            }
        }
        let answers = broken_rules.iter().map(|it| vec![(vec![it.is_none().into()], 1)]).collect();
        Ok(Self { goal: Goal::Proves, names: vec![in_symbols(formula)], answers, broken_rules })
    }

    pub(super) fn read_draws(written: &[&str], inputs: &Inputs) -> Result<Inputs, String> {
        let draws = Inputs::read(written, "draws")?;
        if !(1..=MOST_VALUES).contains(&draws.all().len()) {
            return Err(format!("list from 1 to {MOST_VALUES} draws, such as [\"x=1..3\"]"));
        }
        check_pairs(inputs, draws.settings(), "draws")?;
        inputs.followed_by(&draws).map(|_| draws)
    }

    /// The settings of the draws that fit a formula, which may use the inputs too, equally likely.
    pub(super) fn such_that(
        formula: &str,
        draws: &Inputs,
        calculator: Calculator,
    ) -> Result<Self, String> {
        let inputs = calculator.inputs;
        let both = Calculator { inputs: &inputs.followed_by(draws)?, ..calculator };
        let fits = both
            .values(formula)
            .map_err(|why| why.replace("of the inputs", "of the inputs or draws"))?;
        let answer =
            |draw: usize| (draws.values(draw).into_iter().map(|it| it as i64).collect(), 1);
        let fitting =
            |fits: &[i64]| (0..fits.len()).filter(|&it| fits[it] != 0).map(answer).collect();
        let answers: Vec<Vec<_>> = fits.chunks(draws.settings()).map(fitting).collect();
        match answers.iter().position(Vec::is_empty) {
            Some(setting) => {
                Err(format!("{}no draw fits such_that; allow one", inputs.with(setting)))
            }
            None => Ok(Self {
                goal: Goal::Draws,
                names: draws.names().map(String::from).collect(),
                answers,
                broken_rules: Vec::new(),
            }),
        }
    }

    pub(super) fn chances(
        written: &[(String, Word)],
        calculator: Calculator,
    ) -> Result<Self, String> {
        let inputs = calculator.inputs;
        if !(1..=MOST_RESULTS).contains(&written.len()) {
            return Err(format!(
                "list from 1 to {MOST_RESULTS} results, as in {{\"0\": \"!a\", \"1\": \"a\"}}"
            ));
        }
        check_pairs(inputs, written.len(), "results")?;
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
            for (setting, weight) in calculator.values(formula)?.into_iter().enumerate() {
                let weight = u64::try_from(weight).map_err(|_| {
                    let setting = inputs.with(setting);
                    format!("{setting}{formula:?} is {weight}; a chance is never negative")
                })?;
                answers[setting].extend((weight > 0).then(|| (result.clone(), weight)));
            }
            results.push(result);
        }
        if let Some(setting) = answers.iter().position(Vec::is_empty) {
            let setting = inputs.with(setting);
            return Err(format!("{setting}every formula is 0; give some result a chance"));
        }
        let names = match results[0].len() {
            1 => vec!["the result".into()],
            values => (1..=values).map(|value| format!("result {value}")).collect(),
        };
        Ok(Self { goal: Goal::Chances, names, answers, broken_rules: Vec::new() })
    }

    /// The same with its settings numbered anew: `settings` has the old number of each.
    pub(super) fn renumbered(&self, settings: &[usize]) -> Self {
        let answers = settings.iter().map(|&old| self.answers[old].clone()).collect();
        let broken_rules = settings.iter().filter_map(|&old| self.broken_rules.get(old).cloned());
        Self {
            goal: self.goal,
            names: self.names.clone(),
            answers,
            broken_rules: broken_rules.collect(),
        }
    }

    pub fn answers(&self, setting: usize) -> &[(Vec<i64>, u64)] {
        &self.answers[setting]
    }

    pub fn is_random(&self) -> bool {
        matches!(self.goal, Goal::Chances | Goal::Draws)
    }

    pub fn is_proof(&self) -> bool {
        self.goal == Goal::Proves
    }

    pub fn is_witness(&self, setting: usize) -> bool {
        self.is_proof() && self.answers[setting][0].0 == [1]
    }

    /// The first part of a proof's claim that a setting fails.
    pub fn broken_rule(&self, setting: usize) -> Option<&str> {
        self.broken_rules.get(setting)?.as_deref()
    }

    /// The settings that an honest run may have: a proof's witnesses, or else all of them.
    pub fn honest_settings(&self) -> Vec<usize> {
        (0..self.answers.len()).filter(|&it| !self.is_proof() || self.is_witness(it)).collect()
    }

    pub(super) fn computes_nothing(&self) -> bool {
        !self.is_proof() && self.names.iter().all(|name| is_constant(name))
    }

    /// "x=1 y=3" for draws, and otherwise "1, 3".
    pub fn label(&self, values: &[impl ToString]) -> String {
        let values = values.iter().map(ToString::to_string);
        match self.goal {
            Goal::Draws => {
                let each =
                    self.names.iter().zip(values).map(|(name, value)| format!("{name}={value}"));
                each.collect::<Vec<_>>().join(" ")
            }
            _ => values.collect::<Vec<_>>().join(", "),
        }
    }

    /// Each announced value in words.
    pub(super) fn announced(&self, values: &[i64]) -> Vec<String> {
        let words = |(name, value): (&String, &i64)| {
            if is_constant(name) {
                format!("the result is always {value}")
            } else if self.is_random() {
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

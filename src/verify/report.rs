//! The verdicts, from exact arithmetic. Only the leak's bits are floating point.

use std::collections::BTreeMap;

use num_traits::{ToPrimitive, Zero};

use super::branch::{Exact, exact};
use super::counterexample;
use super::error::VerifyError;
use super::experiment::{Distribution, Experiment};
use super::leaf::{Leaf, OpenResult, likelihoods};
use crate::table::{Sight, Step, Tamper, Zone};
use crate::text::list;

#[derive(Clone, Debug)]
pub(crate) struct Report {
    /// How the protocol breaks its promise, if it does.
    pub wrong: Option<String>,
    /// Two secrets, and something seen that tells them apart, if there is such a thing.
    pub leak: Option<String>,
    /// I(secret; transcript | result), with all secrets equally likely.
    pub leak_bits: f64,
    /// For each result, the chance of guessing the secret from that result alone.
    pub blind_guess: BTreeMap<OpenResult, f64>,
    pub shuffles: Vec<Step>,
    /// The most tables that were held at once.
    pub tables: u64,
}

impl Experiment {
    pub fn verify(&self, tamper: Option<&Tamper>) -> Result<Report, VerifyError> {
        let mut worlds = self.worlds(tamper);
        let performed = self.perform(&mut worlds);
        if worlds.gave_up {
            return Err(VerifyError::TooLarge(self.name.clone()));
        }
        performed?;
        if let Some(tamper) = tamper {
            check_exists(tamper, &worlds.shuffles, &self.name)?;
        }

        let secrets = self.secrets.len();
        let (mut outcomes, mut astray) = (vec![Distribution::new(); secrets], None);
        let mut leaves = Vec::new();
        for branch in &worlds.branches {
            let mut weights = BTreeMap::new();
            for row in branch.rows.iter() {
                worlds.scratch.door().unpack(row.table);
                let (result, all_home) = self.inspect(row.secret, &mut worlds.scratch);
                *weights.entry((row.secret, result)).or_insert(0) += row.weight;
                astray = astray.or((!all_home).then_some(row.secret));
            }
            for ((secret, result), weight) in weights {
                *outcomes[secret].entry(result).or_default() += exact(weight) * &branch.scale;
            }
            let result =
                worlds.scratch.door().sights(Zone::Chosen).into_iter().map(Sight::without_xray);
            leaves.push(Leaf {
                branch,
                result: result.collect(),
                weights: branch.rows.by_secret(secrets),
            });
        }

        let astray = astray.map(|secret| counterexample::astray(self, secret));
        let wrong =
            (0..secrets).find_map(|secret| counterexample::wrong(self, secret, &outcomes[secret]));
        let chances = chances_of_results(&leaves, secrets);
        let leaky = leaves.iter().filter(|leaf| !is_independent(leaf, &chances[&leaf.result]));
        let leaky: Vec<(f64, &Leaf)> =
            leaky.map(|leaf| (bits(leaf, &chances[&leaf.result]), leaf)).collect();
        let clearest = leaky.iter().rev().max_by(|a, b| a.0.total_cmp(&b.0)).map(|&(_, leaf)| leaf);
        let likelihood =
            |leaf: &Leaf| float(&(exact(leaf.weights.iter().sum()) * &leaf.branch.scale));
        Ok(Report {
            wrong: astray.or(wrong),
            leak: clearest.map(|leaf| counterexample::leak(self, leaf, &chances[&leaf.result])),
            leak_bits: leaky.iter().fold(0.0, |sum, (bits, leaf)| sum + bits * likelihood(leaf))
                / secrets as f64,
            blind_guess: chances
                .iter()
                .map(|(result, chances)| (result.clone(), best_guess(chances)))
                .collect(),
            shuffles: worlds.shuffles.clone(),
            tables: worlds.peak,
        })
    }
}

pub(super) fn check_exists(
    tamper: &Tamper,
    shuffles: &[Step],
    name: &str,
) -> Result<(), VerifyError> {
    if shuffles.iter().any(|&step| tamper.fault_at(step).is_some()) {
        return Ok(());
    }
    let mut names: Vec<String> = Vec::new();
    for step in shuffles {
        let by_round = step.name == tamper.name || step.name == "shuffle";
        let name =
            if by_round { format!("{}@{}", step.name, step.round + 1) } else { step.name.into() };
        if !names.contains(&name) {
            names.push(name);
        }
    }
    let choices = if names.is_empty() {
        "it has none".into()
    } else {
        format!("choose {}", list(names, "or"))
    };
    Err(VerifyError::NoSuchShuffle { name: name.into(), wanted: tamper.to_string(), choices })
}

/// P(result | secret).
fn chances_of_results(leaves: &[Leaf], secrets: usize) -> BTreeMap<OpenResult, Vec<Exact>> {
    let mut chances: BTreeMap<OpenResult, Vec<Exact>> = BTreeMap::new();
    for leaf in leaves {
        let chances =
            chances.entry(leaf.result.clone()).or_insert_with(|| vec![Exact::zero(); secrets]);
        for (chance, &weight) in
            chances.iter_mut().zip(&leaf.weights).filter(|(_, weight)| **weight > 0)
        {
            *chance += exact(weight) * &leaf.branch.scale;
        }
    }
    chances
}

fn is_independent(leaf: &Leaf, chances: &[Exact]) -> bool {
    let mut each = likelihoods(leaf, chances).map(|(_, likelihood)| likelihood);
    let first = each.next();
    each.all(|likelihood| Some(likelihood) == first)
}

/// How far the leaf moves an onlooker's beliefs from where the result alone leaves them.
fn bits(leaf: &Leaf, chances: &[Exact]) -> f64 {
    let result_total: f64 = chances.iter().map(float).sum();
    let leaf_total = leaf.weights.iter().sum::<u128>() as f64;
    let term = |(&weight, chance): (&u128, &Exact)| {
        let (after, before) = (weight as f64 / leaf_total, float(chance) / result_total);
        if weight == 0 { 0.0 } else { after * (after / before).log2() }
    };
    leaf.weights.iter().zip(chances).map(term).sum()
}

fn best_guess(chances: &[Exact]) -> f64 {
    chances.iter().map(float).fold(0.0, f64::max) / chances.iter().map(float).sum::<f64>()
}

fn float(number: &Exact) -> f64 {
    number.to_f64().unwrap_or(0.0)
}

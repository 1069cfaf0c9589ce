//! The verdicts, from exact arithmetic. Only the leak's bits are floating point.

use std::collections::BTreeMap;

use super::branch::Branch;
use super::counterexample;
use super::error::VerifyError;
use super::exact::{Exact, Weight, fraction_bytes, numerator, quotient};
use super::experiment::{Distribution, Experiment};
use super::meter::{Claim, Meter, Stopped};
use super::odds::Odds;
use super::progress::Progress;
use super::worlds::Worlds;
use crate::cards::Face;
use crate::table::{Sight, Step, Tamper, Zone};
use crate::text::list;

/// A smaller leak counts as this, since a float would soon make it zero.
const LEAST_LEAK: f64 = 1e-300;
/// About what one chance takes in a map, besides its digits.
const ENTRY_BYTES: usize = 200;

/// A result as the onlookers see it.
pub(crate) type OpenResult = Vec<Sight>;

#[derive(Clone, Debug, Default)]
pub(crate) struct Report {
    /// How the protocol breaks its promise, if it does.
    pub wrong: Option<String>,
    /// Two secrets, and something seen that tells them apart, if there is such a thing.
    pub leak: Option<String>,
    /// I(secret; transcript | result), with all secrets equally likely. Zero only with no leak.
    pub leak_bits: f64,
    /// For each result, the chance of guessing the secret from that result alone.
    pub blind_guess: BTreeMap<OpenResult, f64>,
    pub shuffles: Vec<Step>,
    /// The most tables that were held at once.
    pub tables: u64,
}

impl Report {
    /// The leak in bits, to three `decimals` or more. One too small for them reads as 2.95e-21,
    /// so that only a secure protocol gets "0".
    pub fn leak_figure(&self, decimals: usize) -> String {
        match self.leak_bits {
            _ if self.leak.is_none() => "0".into(),
            ..=LEAST_LEAK => format!("under {LEAST_LEAK:e}"),
            bits @ ..0.001 => format!("{bits:.2e}"),
            bits => format!("{bits:.*}", decimals.max(3)),
        }
    }

    /// The leak to six decimals, or to six digits if it is small.
    pub fn rounded_leak(&self) -> f64 {
        let bits = self.leak_bits;
        let digits = if bits < 0.001 { format!("{bits:.5e}") } else { format!("{bits:.6}") };
        digits.parse().unwrap_or(bits)
    }
}

/// The branches that end in one open result, and that result's chance under each secret.
struct Ending<'a> {
    leaves: Vec<(usize, &'a Branch)>,
    chances: Vec<Exact>,
}

impl Experiment {
    pub fn verify(&self, tamper: Option<&Tamper>) -> Result<Report, VerifyError> {
        self.verify_with(tamper, &Progress::default())
    }

    /// As `verify`, for another thread to watch or cancel.
    pub fn verify_with(
        &self,
        tamper: Option<&Tamper>,
        progress: &Progress,
    ) -> Result<Report, VerifyError> {
        self.judge(self.worlds(tamper, Meter::new(self.budget(), progress)), tamper)
    }

    pub(super) fn judge(
        &self,
        mut worlds: Worlds,
        tamper: Option<&Tamper>,
    ) -> Result<Report, VerifyError> {
        self.follow(&mut worlds)?;
        if let Some(tamper) = tamper {
            check_exists(tamper, &worlds.shuffles, &self.name)?;
        }
        let mut report = Report {
            shuffles: worlds.shuffles.clone(),
            tables: worlds.meter.most_rows(),
            ..Report::default()
        };
        self.check_results(&mut worlds, &mut report)
            .and_then(|()| self.check_secrecy(&mut worlds, &mut report))
            .map_err(|Stopped| self.why_stopped(&worlds.meter))?;
        worlds.meter.progress.reach(100);
        Ok(report)
    }

    fn check_results(&self, worlds: &mut Worlds, report: &mut Report) -> Result<(), Stopped> {
        let Worlds { branches, scratch, meter, .. } = worlds;
        let mut outcomes = vec![Distribution::new(); self.secrets.len()];
        let mut claim = Claim::new(meter, 0);
        for branch in branches {
            let mut weights: BTreeMap<(usize, Vec<Face>), Weight> = BTreeMap::new();
            for row in branch.rows.iter() {
                meter.check()?;
                scratch.door().unpack(row.table);
                let (result, all_home) = self.inspect(row.secret, scratch);
                if !all_home {
                    report.wrong = Some(counterexample::astray(self, row.secret));
                    return Ok(());
                }
                *weights.entry((row.secret, result)).or_default() += row.weight;
            }
            for ((secret, result), weight) in weights {
                meter.check()?;
                let sum = outcomes[secret].entry(result).or_default();
                add(sum, &branch.scale * weight, &mut claim);
            }
        }
        let mut each = outcomes.iter().enumerate();
        report.wrong =
            each.find_map(|(secret, actual)| counterexample::wrong(self, secret, actual));
        Ok(())
    }

    fn check_secrecy(&self, worlds: &mut Worlds, report: &mut Report) -> Result<(), Stopped> {
        let Worlds { branches, scratch, meter, .. } = worlds;
        let secrets = self.secrets.len();
        let mut endings: BTreeMap<OpenResult, Ending> = BTreeMap::new();
        let mut claim = Claim::new(meter, 0);
        for (place, branch) in branches.iter().enumerate() {
            meter.check()?;
            branch.rows.iter().take(1).for_each(|row| scratch.door().unpack(row.table));
            let result = scratch.door().sights(Zone::Chosen).into_iter().map(Sight::without_xray);
            let ending = endings.entry(result.collect()).or_insert_with(|| Ending {
                leaves: Vec::new(),
                chances: vec![Exact::ZERO; secrets],
            });
            ending.leaves.push((place, branch));
            for (chance, weight) in ending.chances.iter_mut().zip(branch.rows.by_secret(secrets)) {
                if !weight.is_zero() {
                    add(chance, &branch.scale * weight, &mut claim);
                }
            }
        }

        // The leaf that tells the most is the one to quote, and of equals the first.
        let mut clearest = (f64::NEG_INFINITY, 0);
        for (result, Ending { leaves, chances }) in endings {
            let before = Odds::of_chances(&chances);
            for (place, branch) in leaves {
                meter.check()?;
                let after = Odds::new(branch.rows.by_secret(secrets));
                if after == before {
                    continue;
                }
                let (bits, scale) = (after.bits_from(&before), &branch.scale);
                let chance = quotient(&(numerator(scale) * &after.total), scale.denominator());
                report.leak_bits += bits * chance / secrets as f64;
                if bits > clearest.0 || bits == clearest.0 && place < clearest.1 {
                    clearest = (bits, place);
                    report.leak =
                        Some(counterexample::leak(self, branch, &result, &after, &before));
                }
            }
            report.blind_guess.insert(result, before.probabilities().fold(0.0, f64::max));
        }
        if report.leak.is_some() {
            report.leak_bits = report.leak_bits.max(LEAST_LEAK);
        }
        Ok(())
    }
}

fn add(sum: &mut Exact, chance: Exact, claim: &mut Claim) {
    if sum.is_zero() {
        claim.grow(ENTRY_BYTES + fraction_bytes(&chance));
    }
    *sum += chance;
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

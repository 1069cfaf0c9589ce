//! Prints the audit's findings, as tables or as JSON.

use std::io;

use serde_json::{Value, json};

use super::output::Output;
use crate::text::to_ascii;
use crate::verify::audit::{FALSE_ALARM, Finding, Trial};

/// What stands in place of a protocol's name, as a target and in JSON.
pub(super) const AUDIT: &str = "audit";

pub(super) fn line(findings: &[&Finding], runs: u64, alarmed: bool) -> Value {
    let test = |it: &Finding| {
        let (feature, Finding { chi_squared, degrees, p, .. }) = (to_ascii(it.feature), it);
        json!({"feature": feature, "chi_squared": chi_squared, "degrees": degrees, "p": p})
    };
    let tests: Vec<Value> = findings.iter().copied().map(test).collect();
    json!({"protocol": AUDIT, "proof": false, "runs": runs, "leak_found": alarmed, "tests": tests})
}

fn print_trial(out: &mut Output, trial: &Trial, findings: &[Finding], runs: u64) -> io::Result<()> {
    let Trial { turn, top, hands: [first, second], played, .. } = trial;
    let method = format!(
        "{turn} on {top} was run {runs} times with the hand [{first}] and as often with \
         [{second}]. Both play {played}, so whatever else differs is a leak."
    );
    out.paragraph("", &method)?;
    out.line("")?;
    out.line(format!(
        "{:40} {:>11} {:>7} {:>7}",
        "what was compared", "chi-squared", "degrees", "p"
    ))?;
    for it in findings {
        let flag = if it.is_alarming() { "  DIFFERS" } else { "" };
        let p = if it.p < 0.0001 { "<0.0001".into() } else { format!("{:.4}", it.p) };
        out.line(format!(
            "{:40} {:>11.1} {:>7} {p:>7}{flag}",
            it.feature, it.chi_squared, it.degrees
        ))?;
    }
    out.line("")
}

pub(super) fn print(
    out: &mut Output,
    results: &[(&Trial, Vec<Finding>)],
    runs: u64,
    seed: u64,
    alarmed: bool,
) -> io::Result<()> {
    out.line(format!("A statistical audit from seed {seed}: evidence, not proof."))?;
    out.line("")?;
    results.iter().try_for_each(|(trial, findings)| print_trial(out, trial, findings, runs))?;
    let verdict = if alarmed {
        "The two deals can be told apart."
    } else {
        "No difference was found. A leak that these features miss is not ruled out."
    };
    let audits = 1.0 / FALSE_ALARM;
    out.paragraph("", &format!("{verdict} A false alarm comes about once in {audits} audits."))
}

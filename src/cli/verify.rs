//! `facedown verify`: exact verdicts, and the statistical audit.

use std::io;
use std::path::Path;
use std::process::ExitCode;

use rayon::prelude::*;
use serde::Serialize;
use serde_json::{Value, json};

use super::flags::at_least;
use super::output::{Output, progress_bar, with_percent_bar};
use super::{Context, FAULT_FOUND, Failure, Outcome};
use crate::protocol::Protocol;
use crate::table::Tamper;
use crate::text::{find_keyword, list, to_ascii};
use crate::verify::audit::{self, Audit, Finding};
use crate::verify::trials::Trial;
use crate::verify::{Experiment, Progress, Report, VerifyError, catalogue};

const AUDIT: &str = "audit";

#[derive(clap::Args)]
#[command(after_help = help())]
pub(super) struct VerifyArgs {
    /// A shipped protocol, `audit`, or a protocol file [default: every shipped protocol]
    #[arg(value_name = "PROTOCOL|FILE")]
    target: Option<String>,
    /// The sizes of the hands, the acting one first; for a lottery, its number of cards
    #[arg(long, value_delimiter = ',', value_name = "N[,N...]", requires = "target")]
    sizes: Vec<usize>,
    /// How many of the cards are valid
    #[arg(long, value_name = "N", requires = "target")]
    valid: Option<usize>,
    /// Leaves out a shuffle, such as select.8 or cleanup; and.3@2 is the second time only
    #[arg(long, value_name = "STEP", requires = "target")]
    without: Option<Tamper>,
    /// For `audit`: the runs of each deal [default: 20000]
    #[arg(long, value_name = "N", requires = "target", value_parser = at_least::<100>)]
    runs: Option<u64>,
    /// For `audit`: the protocol that selects a card [default: paper]
    #[arg(long, ignore_case = true, requires = "target")]
    protocol: Option<Protocol>,
    /// Prints a line of JSON for each protocol
    #[arg(long)]
    json: bool,
}

fn help() -> String {
    format!(
        "Shipped protocols: {}.\n\nExamples:\n  facedown verify\n  facedown verify lottery --sizes 5\n  \
         facedown verify select --sizes 2,1,1 --valid 2 --without select.8\n  facedown verify audit\n  \
         facedown verify my-protocol.ron",
        catalogue::names().join(", ")
    )
}

#[derive(Serialize)]
struct Line<'a> {
    protocol: &'a str,
    correct: bool,
    secure: bool,
    leak_bits: f64,
    counterexample: Option<String>,
    instance: &'a str,
    secrets: usize,
}

/// The verdict stands even if nobody stays to read it.
fn status(fault: bool, printed: io::Result<()>) -> Outcome {
    match printed {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(if fault { ExitCode::from(FAULT_FOUND) } else { ExitCode::SUCCESS }),
    }
}

pub(super) fn run(context: &Context, args: &VerifyArgs) -> Outcome {
    let mut out = context.output();
    if args.target.as_ref().is_some_and(|target| target.eq_ignore_ascii_case(AUDIT)) {
        return run_audit(context, args, &mut out);
    }
    if args.runs.is_some() || args.protocol.is_some() {
        return Err("--runs and --protocol belong to `verify audit`; for the knockout, use `verify knockout`".to_owned().into());
    }
    let experiments: Vec<Experiment> = match &args.target {
        Some(target) => vec![find(target, args)?],
        None => catalogue::names()
            .into_iter()
            .map(|name| catalogue::experiment(name, &[], None))
            .collect::<Result<_, _>>()?,
    };
    let reports = check_all(&experiments, args.without.as_ref())?;
    let printed = if args.json {
        let mut verdicts = experiments.iter().zip(&reports);
        verdicts.try_for_each(|(experiment, report)| out.json(&line(experiment, report)))
    } else {
        print_table(&mut out, &experiments, &reports, args.without.as_ref())
    };
    let fault = reports.iter().any(|report| report.wrong.is_some() || report.leak.is_some());
    status(fault, printed.and_then(|()| out.flush()))
}

/// Ctrl-C needs no care here: nothing catches it, so it ends the program at once.
fn check_all(
    experiments: &[Experiment],
    without: Option<&Tamper>,
) -> Result<Vec<Report>, VerifyError> {
    let each: Vec<Progress> = experiments.iter().map(|_| Progress::default()).collect();
    let percent = || each.iter().map(Progress::percent).sum::<u64>() / each.len() as u64;
    with_percent_bar("done", percent, || {
        let checks = experiments.par_iter().zip(&each).with_max_len(1);
        checks.map(|(experiment, progress)| experiment.verify_with(without, progress)).collect()
    })
}

fn find(target: &str, args: &VerifyArgs) -> Result<Experiment, Failure> {
    let names = catalogue::names();
    if find_keyword(target, &names).is_ok() {
        return Ok(catalogue::experiment_for(
            target,
            &args.sizes,
            args.valid,
            args.without.as_ref(),
        )?);
    }
    if !Path::new(target).exists() {
        return Err(format!(
            "{target:?} is neither a file nor a protocol; choose {AUDIT}, {}",
            list(names, "or")
        )
        .into());
    }
    if !args.sizes.is_empty() || args.valid.is_some() {
        return Err("a protocol file sets its own size; leave out --sizes and --valid"
            .to_owned()
            .into());
    }
    Ok(Experiment::load(Path::new(target))?)
}

fn line<'a>(experiment: &'a Experiment, report: &Report) -> Line<'a> {
    let faults: Vec<&str> = report.wrong.iter().chain(&report.leak).map(String::as_str).collect();
    Line {
        protocol: &experiment.name,
        correct: report.wrong.is_none(),
        secure: report.leak.is_none(),
        leak_bits: report.rounded_leak(),
        counterexample: (!faults.is_empty()).then(|| to_ascii(&faults.join(" "))),
        instance: &experiment.instance,
        secrets: experiment.secrets.len(),
    }
}

fn print_table(
    out: &mut Output,
    experiments: &[Experiment],
    reports: &[Report],
    without: Option<&Tamper>,
) -> io::Result<()> {
    let width = |text: fn(&Experiment) -> &String| {
        experiments.iter().map(|it| text(it).chars().count()).fold(8, usize::max)
    };
    let (names, instances) = (width(|it| &it.name), width(|it| &it.instance));
    out.line(format!(
        "{:names$}  {:instances$}  secrets correct secure leak, bits",
        "protocol", "instance"
    ))?;
    for (Experiment { name, instance, secrets, .. }, report) in experiments.iter().zip(reports) {
        let verdict = |fault: &Option<String>| if fault.is_some() { "NO" } else { "yes" };
        let (correct, secure) = (verdict(&report.wrong), verdict(&report.leak));
        let leak = report.leak_figure(6);
        out.line(format!(
            "{name:names$}  {instance:instances$}  {:>7} {correct:7} {secure:6} {leak}",
            secrets.len()
        ))?;
    }
    for report in reports {
        for (verdict, fault) in [("Not correct.", &report.wrong), ("Not secure.", &report.leak)] {
            if let Some(fault) = fault {
                out.line("")?;
                out.paragraph("", &format!("{verdict} {fault}"))?;
            }
        }
    }
    out.line("")?;
    let without = without.map(|tamper| format!(", without {tamper}")).unwrap_or_default();
    let tables = reports.iter().map(|report| report.tables).max().unwrap_or(0);
    out.paragraph("", &format!("Every secret and every shuffle outcome was followed{without}, in exact arithmetic: up to {tables} possible tables at once."))
}

fn run_audit(context: &Context, args: &VerifyArgs, out: &mut Output) -> Outcome {
    if !args.sizes.is_empty() || args.valid.is_some() {
        return Err("the audit uses fixed full-size deals; leave out --sizes and --valid"
            .to_owned()
            .into());
    }
    let (runs, seed) = (args.runs.unwrap_or(20_000), context.seed());
    let audit = Audit::new(args.protocol.unwrap_or_default(), args.without.as_ref())?;
    let bar = progress_bar(runs.saturating_mul(2 * audit.trials.len() as u64), "runs");
    let run = |&trial: &&'static Trial| (trial, audit.run(trial, runs, seed, || bar.inc(1)));
    let results: Vec<(&Trial, Vec<Finding>)> = audit.trials.iter().map(run).collect();
    let findings: Vec<&Finding> = results.iter().flat_map(|(_, findings)| findings).collect();
    drop(bar);
    let alarmed = findings.iter().any(|finding| finding.is_alarming());
    let printed = if args.json {
        out.json(&audit_line(&findings, runs, alarmed))
    } else {
        print_audit(out, &results, runs, seed, alarmed)
    };
    status(alarmed, printed.and_then(|()| out.flush()))
}

fn audit_line(findings: &[&Finding], runs: u64, alarmed: bool) -> Value {
    let test = |&Finding { feature, chi_squared, degrees, p }: &Finding| json!({"feature": to_ascii(feature), "chi_squared": chi_squared, "degrees": degrees, "p": p});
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

fn print_audit(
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
    let audits = 1.0 / audit::FALSE_ALARM;
    out.paragraph("", &format!("{verdict} A false alarm comes about once in {audits} audits."))
}

//! `facedown verify`: exact verdicts, and the statistical audit.

use std::io;
use std::path::Path;
use std::process::ExitCode;

use rayon::prelude::*;
use serde_json::json;

use super::file_reports::{print_marks, print_players, print_proofs, print_trust};
use super::findings::{self, AUDIT};
use super::flags::at_least;
use super::output::{Output, note, progress_bar, with_percent_bar};
use super::target::{expand_wildcards, find_file, find_task, has_wildcard, library_help};
use super::verdicts::{Mark, Verdict, print_costs, print_faults, print_method, print_table};
use super::{BAD_INPUT, Context, FAULT_FOUND, Failure, Outcome};
use crate::protocol::Protocol;
use crate::protocol::file::{RESULT_HINT, Task, library};
use crate::table::Tamper;
use crate::text::{find_keyword, list};
use crate::verify::audit::{Audit, Finding, Trial};
use crate::verify::{Experiment, Progress, VerifyError, catalogue};

const LIBRARY: &str = "library";
const INVERSE_HINT: &str = "It would pass if its lists said where each card goes, as a paper's \
    one-line form does. Here a list says where each card comes from; cycles such as \"(1 3 2)\" \
    mean what they do in papers.";

#[derive(clap::Args)]
#[command(after_help = help())]
pub(super) struct VerifyArgs {
    /// Shipped protocols, protocol files, the library's, `library` for all of those, `-` for
    /// standard input, or `audit` [default: every shipped protocol]
    #[arg(value_name = "PROTOCOL|FILE")]
    targets: Vec<String>,
    /// The sizes of the hands, the acting one first and the deck last; for a lottery, its number of cards
    #[arg(long, value_delimiter = ',', value_name = "N[,N...]", requires = "targets")]
    sizes: Vec<usize>,
    /// How many of the cards are valid
    #[arg(long, value_name = "N", requires = "targets")]
    valid: Option<usize>,
    /// Leaves out a shuffle, such as select.8 or cleanup; and.3@2 is the second time only, and
    /// shuffle@4 is step 4 of a file
    #[arg(long, value_name = "STEP", requires = "targets")]
    without: Option<Tamper>,
    /// Judges these players of a file as one, who share all that they see. It may be repeated
    #[arg(long, value_name = "PLAYER,PLAYER", requires = "targets")]
    together: Vec<String>,
    /// Marks each file against the task of this puzzle or library protocol, in place of its own.
    /// Where both have the name, library/NAME is the library's
    #[arg(long = "as", value_name = "NAME", requires = "targets")]
    task: Option<String>,
    /// For `audit`: the runs of each deal [default: 20000]
    #[arg(long, value_name = "N", requires = "targets", value_parser = at_least::<100>)]
    runs: Option<u64>,
    /// For `audit`: the protocol that selects a card [default: paper]
    #[arg(long, ignore_case = true, requires = "targets")]
    protocol: Option<Protocol>,
    /// Prints a line of JSON for each protocol
    #[arg(long)]
    json: bool,
}

fn help() -> String {
    format!(
        "Shipped protocols: {}.\n\n{}\n\nExamples:\n  facedown verify\n  facedown verify lottery --sizes 5\n  \
         facedown verify select --sizes 2,1,1 --valid 2 --without select.8\n  facedown verify audit\n  \
         facedown verify my-protocol.ron\n  facedown verify secret-santa --together Ann,Bob\n  \
         facedown verify --as five-card-and class/*.ron --json",
        catalogue::names().join(", "),
        library_help()
    )
}

/// The exit status gives the verdict even if the output was cut off, as by a closed pipe.
fn status(fault: bool, printed: io::Result<()>) -> Outcome {
    match printed {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(if fault { ExitCode::from(FAULT_FOUND) } else { ExitCode::SUCCESS }),
    }
}

pub(super) fn run(context: &Context, args: &VerifyArgs) -> Outcome {
    let mut out = context.output();
    match (args.targets.iter().any(|it| it.eq_ignore_ascii_case(AUDIT)), args.targets.len()) {
        (true, 1) => return run_audit(context, args, &mut out),
        (true, _) => return Err("run `verify audit` by itself".to_owned().into()),
        _ => {}
    }
    if args.runs.is_some() || args.protocol.is_some() {
        let why = "--runs and --protocol belong to `verify audit`; for the knockout, use `verify \
                   knockout`";
        return Err(why.to_owned().into());
    }
    let targets = targets(&args.targets);
    let task = args.task.as_deref().map(find_task).transpose()?;
    let mut checked = check_all(&targets, task.as_ref(), args);
    // A lone target that fails is plain bad input, with no line of JSON.
    if let [Err(_)] = checked[..] {
        checked.remove(0)?;
    }
    let (mut verdicts, mut failures, mut printed) = (Vec::new(), Vec::new(), Ok(()));
    for (target, outcome) in targets.iter().zip(checked) {
        if args.json {
            printed = printed.and_then(|()| match &outcome {
                Ok(verdict) => out.json(&verdict.line()),
                Err(why) => out.json(&json!({"protocol": target, "error": why.to_string()})),
            });
        }
        match outcome {
            Ok(verdict) => verdicts.push(verdict),
            Err(failure) => failures.push(failure),
        }
    }
    if !args.json && !verdicts.is_empty() {
        printed = print(&mut out, &verdicts, args);
    }
    let fault = verdicts.iter().any(|verdict| !verdict.passes());
    let status = status(fault, printed.and_then(|()| out.flush()))?;
    failures.iter().for_each(|failure| note(&format!("error: {failure}")));
    Ok(if failures.is_empty() { status } else { ExitCode::from(BAD_INPUT) })
}

fn targets(given: &[String]) -> Vec<String> {
    if given.is_empty() {
        return catalogue::names().into_iter().map(String::from).collect();
    }
    let each = given.iter().flat_map(|target| {
        match target.eq_ignore_ascii_case(LIBRARY) && !Path::new(target).is_file() {
            true => library::names().map(String::from).collect(),
            false => expand_wildcards(target),
        }
    });
    each.collect()
}

/// Ctrl-C needs no care here: nothing catches it, so it ends the program at once.
fn check_all(
    targets: &[String],
    task: Option<&Task>,
    args: &VerifyArgs,
) -> Vec<Result<Verdict, Failure>> {
    let each: Vec<Progress> = targets.iter().map(|_| Progress::default()).collect();
    let percent = || each.iter().map(Progress::percent).sum::<u64>() / each.len() as u64;
    with_percent_bar("done", percent, || {
        let checks = targets.par_iter().zip(&each).with_max_len(1);
        checks.map(|(target, progress)| check(target, task, args, progress)).collect()
    })
}

/// Applies `--as` and `--together` to a file. One that answers another question than the task's
/// keeps its own.
fn prepare(
    experiment: Experiment,
    task: Option<&Task>,
    teams: &[String],
) -> Result<(Experiment, Option<Mark>), String> {
    if task.is_none() && teams.is_empty() {
        return Ok((experiment, None));
    }
    let name = &experiment.name;
    let own = experiment
        .file()
        .ok_or(format!("{name} is built in; --as and --together are for protocol files"))?;
    let (mut file, mark) = match task.map(|task| (task, task.title.clone(), task.set_for(own))) {
        Some((task, title, Ok(file))) => {
            (file, Some(Mark { title, mismatch: None, breach: task.breach_by(own) }))
        }
        Some((_, title, Err(why))) => {
            ((**own).clone(), Some(Mark { title, mismatch: Some(why), breach: None }))
        }
        None => ((**own).clone(), None),
    };
    for team in teams {
        file.judge_together(file.viewer(team).map_err(|why| format!("{name}: --together: {why}"))?);
    }
    Ok((Experiment::of_file(name, file), mark))
}

fn check(
    target: &str,
    task: Option<&Task>,
    args: &VerifyArgs,
    progress: &Progress,
) -> Result<Verdict, Failure> {
    let (experiment, mark) = prepare(find(target, args)?, task, &args.together)?;
    let hint = || {
        let inverted =
            experiment.file().filter(|_| args.without.is_none())?.with_lists_inverted()?;
        let report = Experiment::of_file(target, inverted).verify(None).ok()?;
        (!report.has_fault()).then_some(INVERSE_HINT)
    };
    match experiment.verify_with(args.without.as_ref(), progress) {
        Ok(mut report) => {
            let hint = match experiment.file().filter(|_| report.has_fault()) {
                Some(file) if file.has_positions_as_result() => Some(RESULT_HINT),
                Some(_) => hint(),
                None => None,
            };
            if let Some(Mark { title, mismatch: Some(why), .. }) = &mark {
                report.wrong = Some(format!("It answers another question than {title}: {why}."));
                (report.example, report.proof) = (None, None);
            }
            Ok(Verdict { experiment, report, hint, mark })
        }
        // A list that was meant as its inverse can send cards astray, and so show a sight that has
        // no case.
        Err(mistake @ VerifyError::File(_)) => Err(hint()
            .map_or_else(|| mistake.to_string(), |hint| format!("{mistake}. {hint}"))
            .into()),
        Err(other) => Err(other.into()),
    }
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
    let Some((name, file)) = find_file(Path::new(target))? else {
        return Err(format!(
            "{target:?} is neither a file nor a protocol; choose {AUDIT}, {LIBRARY}, {}. {}",
            list(names, "or"),
            library_help()
        )
        .into());
    };
    if !args.sizes.is_empty() || args.valid.is_some() {
        return Err("a protocol file sets its own size; leave out --sizes and --valid"
            .to_owned()
            .into());
    }
    Ok(Experiment::of_file(&name, file))
}

fn print(out: &mut Output, verdicts: &[Verdict], args: &VerifyArgs) -> io::Result<()> {
    let is_expanded = verdicts.len() > 1 && args.targets.iter().any(|it| has_wildcard(it));
    print_table(out, verdicts)?;
    print_players(out, verdicts)?;
    print_proofs(out, verdicts)?;
    if !args.targets.is_empty() {
        print_costs(out, verdicts)?;
    }
    print_faults(out, verdicts, args.targets.len() > 1 || is_expanded)?;
    print_trust(out, verdicts)?;
    print_method(out, verdicts, args.without.as_ref())?;
    print_marks(out, verdicts)
}

fn run_audit(context: &Context, args: &VerifyArgs, out: &mut Output) -> Outcome {
    if !args.sizes.is_empty() || args.valid.is_some() {
        return Err("the audit uses fixed full-size deals; leave out --sizes and --valid"
            .to_owned()
            .into());
    }
    if args.task.is_some() || !args.together.is_empty() {
        return Err("--as and --together are for protocol files; leave them out".to_owned().into());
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
        out.json(&findings::line(&findings, runs, alarmed))
    } else {
        findings::print(out, &results, runs, seed, alarmed)
    };
    status(alarmed, printed.and_then(|()| out.flush()))
}

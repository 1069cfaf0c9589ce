//! Prints the verifier's verdicts, as tables or as JSON.

use std::io;

use serde::Serialize;

use super::file_json::FileFields;
use super::output::Output;
use crate::cards::Face;
use crate::protocol::file::{self, ProtocolFile};
use crate::table::Tamper;
use crate::text::to_ascii;
use crate::verify::{Cost, Experiment, Figure, Report};

pub(super) struct Verdict {
    pub experiment: Experiment,
    pub report: Report,
    /// What may be the cause of a fault.
    pub hint: Option<&'static str>,
    pub mark: Option<Mark>,
}

/// How a file stands to the task that it is marked against.
pub(super) struct Mark {
    pub title: String,
    /// How the file's own task differs from this one, if it does.
    pub mismatch: Option<String>,
    /// What it relies on that the task does not provide.
    pub breach: Option<String>,
}

#[derive(Serialize)]
pub(super) struct VerdictJson<'a> {
    protocol: &'a str,
    correct: Option<bool>,
    secure: Option<bool>,
    leak_bits: Option<f64>,
    counterexample: Option<String>,
    instance: &'a str,
    secrets: usize,
    #[serde(flatten)]
    file: Option<FileFields<'a>>,
}

impl Verdict {
    pub fn passes(&self) -> bool {
        !self.report.has_fault() && self.mark.as_ref().is_none_or(|mark| mark.breach.is_none())
    }

    fn faults(&self) -> impl Iterator<Item = (&'static str, &str)> {
        faults_of(&self.report).chain(self.hint.map(|hint| ("", hint)))
    }

    fn cost(&self) -> Option<(&ProtocolFile, &Cost)> {
        Some((self.experiment.file()?, self.report.cost.as_ref()?))
    }

    pub fn line(&self) -> VerdictJson<'_> {
        let Self { experiment, report, .. } = self;
        let faults: Vec<&str> = self.faults().map(|(_, words)| words).collect();
        VerdictJson {
            protocol: &experiment.name,
            correct: report.is_correct(),
            secure: report.is_secure(),
            leak_bits: report.is_secure().map(|_| report.rounded_leak()),
            counterexample: (!faults.is_empty()).then(|| to_ascii(&faults.join(" "))),
            instance: &experiment.instance,
            secrets: experiment.secrets.len(),
            file: experiment.file().map(|file| FileFields::of(file, self)),
        }
    }
}

pub(super) fn width<'a>(texts: impl Iterator<Item = &'a String>, least: usize) -> usize {
    texts.map(|text| text.chars().count()).fold(least, usize::max)
}

/// A verdict in a table.
pub(super) fn yes_or_no(verdict: Option<bool>) -> &'static str {
    verdict.map_or("?", |it| if it { "yes" } else { "NO" })
}

pub(super) fn print_table(out: &mut Output, verdicts: &[Verdict]) -> io::Result<()> {
    let names = width(verdicts.iter().map(|it| &it.experiment.name), 8);
    let instances = width(verdicts.iter().map(|it| &it.experiment.instance), 8);
    out.line(format!(
        "{:names$}  {:instances$}  secrets correct secure leak, bits",
        "protocol", "instance"
    ))?;
    for Verdict { experiment: Experiment { name, instance, secrets, .. }, report, .. } in verdicts {
        let (correct, secure) = (yes_or_no(report.is_correct()), yes_or_no(report.is_secure()));
        let leak = report.leak_figure(6);
        out.line(format!(
            "{name:names$}  {instance:instances$}  {:>7} {correct:7} {secure:6} {leak}",
            secrets.len()
        ))?;
    }
    Ok(())
}

/// "2♣ 3♥", with numbered cards in runs, as in "#1–#5".
fn deck(cost: &Cost) -> String {
    let cards: Vec<(Face, usize)> = cost.deck.iter().map(|(&face, &cards)| (face, cards)).collect();
    let is_single = |&(face, cards): &(Face, usize)| file::is_numbered(face) && cards == 1;
    let runs = cards.chunk_by(|a, b| is_single(a) && is_single(b) && b.0.after(a.0) == 1);
    let words = runs.map(|run| match run {
        [(first, _), .., (last, _)] => format!("{}–{}", first.label(), last.label()),
        [card] if is_single(card) => card.0.label(),
        _ if file::is_numbered(run[0].0) => format!("{}×{}", run[0].1, run[0].0.label()),
        _ => format!("{}{}", run[0].1, run[0].0.label()),
    });
    words.collect::<Vec<_>>().join(" ")
}

/// The row that papers tabulate, for each protocol file.
pub(super) fn print_costs(out: &mut Output, verdicts: &[Verdict]) -> io::Result<()> {
    let files = verdicts.iter().filter_map(|it| Some((&it.experiment.name, it.cost()?)));
    let rows: Vec<_> = files.map(|(name, (file, cost))| (name, file, cost, deck(cost))).collect();
    if rows.is_empty() {
        return Ok(());
    }
    let (names, decks) =
        (width(rows.iter().map(|it| it.0), 8), width(rows.iter().map(|it| &it.3), 4));
    out.line("")?;
    out.line(format!(
        "{:names$}  {:decks$}  shuffles at most  uniform closed cuts",
        "protocol", "deck"
    ))?;
    for (name, _, cost, deck) in &rows {
        let expected = cost.expected_shuffles.as_ref().map(|it| Figure::of(it).to_string());
        let expected = expected.unwrap_or("no end".into());
        let most = cost.most_shuffles.map_or("no bound".into(), |most| most.to_string());
        let [uniform, closed, cuts] =
            [cost.uniform, cost.closed, cost.cuts].map(|it| if it { "yes" } else { "no" });
        out.line(format!(
            "{name:names$}  {deck:decks$}  {expected:8} {most:8} {uniform:7} {closed:6} {cuts}"
        ))?;
    }
    let mut sources = rows.iter().filter_map(|it| Some((it.0, it.1.source.as_ref()?))).peekable();
    if sources.peek().is_some() {
        out.line("")?;
    }
    sources.try_for_each(|(name, source)| out.line(format!("{name:names$}  {source}")))
}

/// Each fault's opening words, and the rest.
pub(super) fn faults_of(report: &Report) -> impl Iterator<Item = (&'static str, &str)> {
    let each = [("Not correct. ", &report.wrong), ("Not secure. ", &report.leak)];
    each.into_iter().filter_map(|(opening, words)| Some((opening, words.as_deref()?)))
}

pub(super) fn print_faults(
    out: &mut Output,
    verdicts: &[Verdict],
    name_each: bool,
) -> io::Result<()> {
    for verdict in verdicts {
        let name = &verdict.experiment.name;
        let whose = if name_each { format!("{name}: ") } else { String::new() };
        let partial = verdict.report.is_partial.then_some((
            "",
            "Not all of its states could be followed, so it may leak more than was found.",
        ));
        for (opening, words) in verdict.faults().chain(partial) {
            out.line("")?;
            out.paragraph("", &format!("{whose}{opening}{words}"))?;
        }
    }
    Ok(())
}

pub(super) fn print_method(
    out: &mut Output,
    verdicts: &[Verdict],
    without: Option<&Tamper>,
) -> io::Result<()> {
    if verdicts.iter().any(|it| it.report.example.is_some()) && without.is_none() {
        out.line("")?;
        out.paragraph(
            "",
            "To watch a file's counterexample, run `facedown learn FILE` and press c.",
        )?;
    }
    if verdicts.iter().all(|it| it.report.is_partial) {
        return Ok(());
    }
    let without = without.map(|tamper| format!(", without {tamper}")).unwrap_or_default();
    out.line("")?;
    let tables = verdicts.iter().map(|it| it.report.tables).max().unwrap_or(0);
    let method = format!(
        "Every secret and every shuffle outcome was followed{without}, in exact arithmetic, with \
         up to {tables} tables held at once."
    );
    out.paragraph("", &method)
}

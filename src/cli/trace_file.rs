//! `facedown trace FILE`: one run of a protocol file, as a handout.

use std::io;
use std::path::Path;
use std::process::ExitCode;

use serde_json::{Value, json};

use super::output::{Output, WIDTH};
use super::target::open_file;
use super::{Context, Outcome, file_json, verdicts};
use crate::cards::{Face, labels};
use crate::protocol::file::{Action, ProtocolFile, Run, Viewer, written};
use crate::table::{Chance, FileStep, Frame, Sight, StepName, Tamper, Zone};
use crate::text::{count, list};
use crate::verify::replay::{self, Watching};
use crate::verify::{Example, Experiment, check_shuffle};

/// A run that never ends is printed for this many steps.
const MOST_UNFINISHED_STEPS: usize = 60;

/// Which runs to print.
pub(super) struct Runs<'a> {
    pub file: &'a Path,
    pub input: Option<&'a str>,
    pub without: Option<&'a Tamper>,
    pub counterexample: bool,
    pub runs: u64,
    pub json: bool,
}

struct Traced {
    run: Run,
    frames: Vec<Frame>,
    /// The frame by which a counterexample has leaked.
    leaks_at: Option<usize>,
}

pub(super) fn run(context: &Context, args: &Runs) -> Outcome {
    let (name, file) = open_file(args.file)?;
    let input = args.input.map(|text| file.inputs.setting(text)).transpose();
    let (mut input, mut steering) = (input.map_err(|why| format!("--input: {why}"))?, Vec::new());
    let (mut fault, mut shown) = (None, None);
    check_shuffle(&name, &file, args.without)?;
    if args.counterexample {
        let report = Experiment::of_file(&name, file.clone()).verify(args.without)?;
        fault =
            verdicts::faults_of(&report).next().map(|(opening, words)| [opening, words].concat());
        let example = report
            .example
            .ok_or(format!("{name} is correct and secure, so it has no counterexample"))?;
        (input, steering) =
            (Some(example.input), example.steering(&file, args.without).unwrap_or_default());
        shown = Some(example);
    }
    let (seed, mut out) = (context.seed(), context.output());
    let (mut chance, honest) = (Chance::new(seed), file.promise.honest_settings());
    for index in 0..args.runs {
        let input = input.unwrap_or_else(|| match honest.len() {
            0 => chance.below(file.inputs.settings()),
            settings => honest[chance.below(settings)],
        });
        let run = file.run(input, &mut chance, args.without, &steering);
        let watching =
            Watching { viewer: Viewer::EVERYONE, tamper: args.without, ..Watching::default() };
        let ending = run.answer.clone();
        let frames = replay::frames(&file, &run, watching);
        let leaks_at = shown.as_ref().and_then(|example| leaking_frame(example, &frames));
        let traced = Traced { run, frames, leaks_at };
        if !args.json {
            let nth = (args.runs > 1).then(|| format!(", run {} of {}", index + 1, args.runs));
            print(&mut out, &format!("seed {seed}{}", nth.unwrap_or_default()), &file, &traced)?;
            fault.iter().try_for_each(|words| out.paragraph("", words))?;
        } else if ending.is_ok() {
            out.json(&line(&file, &traced))?;
        }
        if let Err(stuck) = ending {
            out.flush()?;
            return Err(file.explain(&stuck).into());
        }
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

fn leaking_frame(example: &Example, frames: &[Frame]) -> Option<usize> {
    let mut frames = frames.iter().enumerate();
    let mut find = |(step, seen): &(usize, Vec<Face>)| {
        let shows = |frame: &Frame| frame.turned == *seen || frame.noted == *seen;
        // A sort has two frames that both list the cards turned. The first is wanted.
        let is_it = |frame: &Frame| {
            frame.step.round == *step
                && frame.step.name != StepName::File(FileStep::Sort)
                && shows(frame)
        };
        frames.find(|(_, frame)| is_it(frame)).map(|(index, _)| index)
    };
    example.turns[..example.telling_turns?].iter().try_fold(None, |_, turn| find(turn).map(Some))?
}

fn shuffles(frames: &[Frame]) -> u32 {
    frames.last().map_or(0, |frame| frame.tally.shuffles)
}

fn line(file: &ProtocolFile, Traced { run, frames, .. }: &Traced) -> Value {
    let mut fields = json!({
        "input": file_json::input(file, run.setting),
        "cards": written(&file.sequence(run.setting)),
        "shuffles": shuffles(frames),
        "result": run.answer.as_deref().ok().map(file_json::answer),
    });
    file_json::add_sights(&mut fields, file, run.steps.iter().map(|it| (it.step, &it.seen[..])));
    if file.promise.is_proof() {
        fields["accepted"] = (fields["result"] == json!([1])).into();
    }
    fields
}

fn print(out: &mut Output, heading: &str, file: &ProtocolFile, traced: &Traced) -> io::Result<()> {
    out.line(format!("{} ({heading})", file.name))?;
    let source = file.source.as_ref().map(|source| format!("Source: {source}."));
    for words in source.iter().chain(&file.about) {
        out.line("")?;
        out.paragraph("", words)?;
    }
    out.line("")?;
    let (input, cards) = (traced.run.setting, labels(&file.sequence(traced.run.setting)));
    let witness = match file.promise.broken_rule(input) {
        _ if !file.promise.is_proof() => String::new(),
        None => ", which is a witness".into(),
        Some(rule) => format!(", which breaks the rule {rule}"),
    };
    let opening = match file.inputs.is_empty() {
        true => format!("There are no inputs, and the row is {cards}."),
        false => format!(
            "The input is {}{witness}. At a real table, nobody would see that the row is {cards}.",
            file.inputs.label(input)
        ),
    };
    out.paragraph("", &opening)?;
    out.line("Below, ? is a face-down card.")?;
    if !file.players.is_empty() {
        out.line("What a player sees in private is told here too.")?;
    }

    let mut explained = Vec::new();
    let shown = if traced.run.answer.is_ok() { usize::MAX } else { MOST_UNFINISHED_STEPS };
    for (nth, frame) in traced.frames.iter().enumerate().take(shown) {
        let (told, index) = (file.narrate(frame), file.index_of(frame.step));
        out.line("")?;
        let step = index.map_or("start".into(), |index| {
            let line = file.steps[index].line.map(|line| format!(", line {line}"));
            format!("step {}{}", file.steps[index].number, line.unwrap_or_default())
        });
        out.line(format!("[{step}] {}", told.title))?;
        out.paragraph("  ", &told.does)?;
        let is_drawn = |index: usize| {
            !frame.turned.is_empty() || matches!(file.steps[index].action, Action::Return { .. })
        };
        if index.is_none_or(is_drawn) {
            draw(out, &frame.zone(Zone::Bench).sights)?;
        }
        if traced.leaks_at == Some(nth) {
            out.paragraph(
                "  ",
                "UNSAFE: what has been seen up to here gives a secret away. The end says which.",
            )?;
        } else if !explained.contains(&told.why) {
            out.paragraph("  ", &told.why)?;
            explained.push(told.why);
        }
    }
    out.line("")?;
    let Ok(answer) = &traced.run.answer else { return Ok(()) };
    if !file.announces() {
        let each =
            file.promise.names.iter().zip(answer).map(|(name, it)| format!("{it} for {name}"));
        out.paragraph("", &format!("Turned over, the output would show {}.", list(each, "and")))?;
    }
    let shuffles = count(shuffles(&traced.frames) as usize, "shuffle");
    out.line(format!("Cost by hand: {} and {shuffles}.", count(file.cards(), "card")))?;
    out.line("")
}

/// The row of cards, under their positions.
fn draw(out: &mut Output, row: &[Sight]) -> io::Result<()> {
    const CELL: usize = 4;
    let filled = row.iter().rposition(|&sight| sight != Sight::Empty).map_or(0, |last| last + 1);
    let cards: Vec<(usize, &Sight)> = (1..).zip(&row[..filled]).collect();
    for band in cards.chunks(WIDTH / CELL - 1) {
        let face = |sight: &Sight| match sight {
            Sight::Up(face) => face.label(),
            Sight::Empty => String::new(),
            _ => "?".into(),
        };
        let numbers: String = band.iter().map(|(number, _)| format!("{number:>CELL$}")).collect();
        let faces: String = band.iter().map(|(_, it)| format!("{:>CELL$}", face(it))).collect();
        ["", &numbers, &faces].iter().try_for_each(|line| out.line(format!("  {line}")))?;
    }
    out.line("")
}

//! The words at a learner's table: the line under it, and its lists.

use ratatui::text::Line;

use super::lab::{Choosing, LabState, OUTCOMES};
use super::spectator;
use crate::config::Keymap;
use crate::learn::Trial;
use crate::table::{Fault, Frame, Tamper};
use crate::text::{capitalised, ordinal};
use crate::tui::theme;
use crate::tui::widgets::{prose, shortened};
use crate::verify::Report;

pub fn task(state: &LabState, keys: &Keymap) -> Line<'static> {
    let told = |words: &str| prose::line(prose::marked(&keys.stress(words), theme::INFO));
    if let Some(check) = &state.check {
        return told(&format!(
            "Following every possible run: {}%. <back> stops that.",
            check.percent()
        ));
    }
    match (state.guessed, &state.report) {
        (Some(is_right), _) => score(state, is_right, keys),
        _ if state.is_guessing => {
            told("The input is secret. Step through the run, then guess it with <guess>.")
        }
        _ if state.stuck.is_some() => {
            prose::line(state.stuck.iter().map(|why| (capitalised(why), theme::BAD)))
        }
        (_, Some(report)) if state.trial.tamper.is_some() || report.has_fault() => {
            verdict(state, report)
        }
        (_, None) if state.trial.tamper.is_some() => prose::line([(
            "A shuffle is broken, and the leak has not been worked out.",
            theme::BAD,
        )]),
        _ => told(&state.lab.task),
    }
}

fn score(state: &LabState, is_right: bool, keys: &Keymap) -> Line<'static> {
    let score = state.score;
    let share = 100.0 * score.from_results / score.guesses as f64;
    let alone =
        state.report.as_ref().map(|_| format!(" With no leak, {share:.0}% is the best to expect."));
    let tally = format!(
        "You have {} of {}.{} <guess>: again",
        score.right,
        score.guesses,
        alone.unwrap_or_default()
    );
    let (lead, style) = if is_right { ("Right! ", theme::GOOD) } else { ("Wrong. ", theme::BAD) };
    prose::line([(lead, style.bold()), (&keys.name_keys(&tally), theme::PLAIN)])
}

fn verdict(state: &LabState, report: &Report) -> Line<'static> {
    let (leaks, is_wrong) = (report.leak.is_some(), report.wrong.is_some());
    let is_only_unfair = !leaks && is_wrong && state.lab.is_only_unfair(report);
    let predicted = match state.predicted.map(|it| (OUTCOMES[it].0, OUTCOMES[it].1)) {
        // An unfair result gives something away too, so whoever expected a leak was not far off.
        Some((true, _)) if is_only_unfair && !report.is_partial => {
            let fault = "No turned card tells too much, but the result itself is unfair.";
            return prose::line([("Close. ", theme::ACCENT), (fault, theme::BAD.bold())]);
        }
        Some(outcome) if outcome == (leaks, is_wrong) => "As you said. ",
        Some(_) => "Not so. ",
        None => "",
    };
    let subject = match state.trial.tamper.as_ref().map(|it| it.fault) {
        Some(Fault::LeftOut) => "Shuffle left out: ",
        Some(Fault::Biased) => "Lazy shuffle: ",
        None => "This protocol: ",
    };
    let lead = [(predicted, theme::ACCENT), (subject, theme::STRONG)];
    if !leaks && !is_wrong && !report.is_partial {
        let harmless = ("no harm here. Other shuffles may cover.", theme::GOOD);
        return prose::line(lead.into_iter().chain([harmless]));
    }
    let secrecy = match (leaks, report.is_partial) {
        (true, _) if report.leak_bits == 0.0 => {
            (leak_to_a_player(state, report), theme::BAD.bold())
        }
        (true, _) => (format!("leaks {} bits", report.leak_figure(3)), theme::BAD.bold()),
        (_, true) => ("no leak found".into(), theme::GOOD),
        _ if report.proof.is_some() => ("shows nothing".into(), theme::GOOD),
        _ => ("shows only the result".into(), theme::GOOD),
    };
    let is_secure = !leaks && !report.is_partial;
    let results = match (is_wrong, state.lab.is_only_unfair(report)) {
        (true, _) if report.proof.as_ref().is_some_and(|it| !it.is_sound()) => {
            ("a cheat always passes", theme::BAD.bold())
        }
        (true, _) if report.proof.is_some() => ("a witness can fail", theme::BAD.bold()),
        (true, true) if is_secure => ("which is unfair", theme::BAD.bold()),
        (true, false) if is_secure => ("which is wrong", theme::BAD.bold()),
        (true, true) => ("results are unfair", theme::BAD.bold()),
        (true, false) => ("results are wrong", theme::BAD.bold()),
        _ => ("results are right", theme::GOOD),
    };
    prose::line(lead.into_iter().chain([(&*secrecy.0, secrecy.1), (", ", theme::PLAIN), results]))
}

/// Names the first player who learns anything.
fn leak_to_a_player(state: &LabState, report: &Report) -> String {
    let first = report.players.iter().position(|leak| leak.bits > 0.0).zip(state.lab.file());
    first.map_or("leaks".into(), |(nth, file)| {
        format!("leaks {} to {}", report.players[nth].in_bits(), file.name_of(file.viewers[nth]))
    })
}

/// What is laid, as far as the learner's seat knows it.
pub fn input(state: &LabState) -> Line<'static> {
    let Trial { input, viewer, .. } = state.trial;
    let Some(file) = state.lab.file().filter(|_| !state.is_guessing) else {
        let label = if state.is_guessing { "secret" } else { &state.lab.inputs()[input].label };
        return prose::line([("input ", theme::MUTED), (label, theme::STRONG)]);
    };
    let value = |(index, name): (usize, &str)| match !state.hides_input()
        || file.knows_input(viewer, index)
    {
        true => format!("{name}={}", file.inputs.value(input, index)),
        false => format!("{name}=?"),
    };
    let values = file.inputs.names().enumerate().map(value).collect::<Vec<_>>().join(" ");
    let kind =
        match (file.promise.is_proof() && !state.hides_input(), file.promise.is_witness(input)) {
            _ if file.inputs.is_empty() => ("no inputs", theme::MUTED),
            (true, true) => ("witness ", theme::GOOD),
            (true, false) => ("cheat ", theme::BAD),
            (false, _) => ("input ", theme::MUTED),
        };
    prose::line([kind, (&values, theme::STRONG)])
}

/// Whose seat the learner is in, if the protocol has players.
pub fn seat(state: &LabState) -> Line<'static> {
    let Some(file) = state.lab.file().filter(|file| !file.viewers.is_empty()) else {
        return Line::default();
    };
    prose::line([("you are ", theme::MUTED), (&file.name_of(state.trial.viewer), theme::ACCENT)])
}

/// Which shuffle it is, and its title. A file's goes by its step, as `verify` names it, and any
/// other by the run's counter.
fn name_and_title(way: &Tamper, state: &LabState) -> (String, String) {
    if let Some((file, step)) = state.lab.file().zip(way.round) {
        let index = file.steps.partition_point(|it| it.number <= step);
        return (format!("step {}'s shuffle", step + 1), file.in_brief(index));
    }
    let recording = &state.playback.recording;
    let shuffles = recording.frames.iter().filter(|it| it.shuffled.is_some());
    let mut places = (1..).zip(shuffles).filter(|(_, it)| way.fault_at(it.step).is_some());
    let Some((first, frame)) = places.next() else { return ("a shuffle".into(), String::new()) };
    let name = match places.last() {
        Some((last, _)) => format!("{}–{} shuffles", ordinal(first), ordinal(last)),
        None => format!("{} shuffle", ordinal(first)),
    };
    (name, recording.narrate(&Frame { fault: None, ..frame.clone() }).title)
}

pub fn choices(state: &LabState, what: Choosing) -> (&'static str, Vec<Line<'static>>) {
    let (secrets, proof) =
        (state.lab.inputs(), state.lab.file().filter(|it| it.promise.is_proof()));
    let inputs = state.listed(what).into_iter().map(|input| {
        let mut line = spectator::secret(secrets[input], state.lab.is_exact);
        line.extend(proof.map(|file| match file.promise.is_witness(input) {
            true => prose::span("  witness", theme::GOOD),
            false => prose::span("  cheat", theme::MUTED),
        }));
        line
    });
    // Each shuffle can be broken in two ways.
    let way = |way: &Tamper| {
        let fault = if way.fault == Fault::LeftOut { "left out" } else { "lazy" };
        if state.ways_to_break.len() == 2 {
            let how =
                if way.fault == Fault::Biased { ": half the time it is only mimed" } else { "" };
            return format!("the shuffle {fault}{how}").into();
        }
        let (name, title) = name_and_title(way, state);
        let (which, title) = (format!("{name} {fault}"), shortened(&title, 40));
        prose::line([(format!("{which:28}"), theme::PLAIN), (title, theme::MUTED)])
    };
    match what {
        Choosing::Input => ("Choose the input", inputs.collect()),
        Choosing::Guess => ("Which was it?", inputs.collect()),
        Choosing::Outcome(_) => ("What will come of that?", OUTCOMES.map(|it| it.2.into()).into()),
        Choosing::Break => {
            let ways = state.ways_to_break.iter().map(way);
            ("Break a shuffle", ["every shuffle fair".into()].into_iter().chain(ways).collect())
        }
    }
}

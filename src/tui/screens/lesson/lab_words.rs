//! The words at a learner's table: the line under it, and its lists.

use ratatui::text::Line;

use super::lab::{Choosing, Inquiry, OUTCOMES};
use super::spectator;
use crate::config::Keymap;
use crate::table::{Fault, Frame, Tamper};
use crate::text::{capitalised, ordinal};
use crate::tui::theme;
use crate::tui::widgets::{prose, shortened};
use crate::verify::Report;

pub fn task(inquiry: &Inquiry, keys: &Keymap) -> Line<'static> {
    let told = |words: &str| prose::line(prose::marked(&keys.stress(words), theme::INFO));
    if let Some(check) = &inquiry.check {
        return told(&format!(
            "Following every possible run: {}%. <back> stops that.",
            check.percent()
        ));
    }
    match (inquiry.guessed, &inquiry.report) {
        (Some(is_right), _) => score(inquiry, is_right, keys),
        _ if inquiry.mystery => {
            told("The input is secret. Step through the run, then guess it with <guess>.")
        }
        _ if inquiry.stuck.is_some() => {
            prose::line(inquiry.stuck.iter().map(|why| (capitalised(why), theme::BAD)))
        }
        (_, Some(report)) if inquiry.trial.tamper.is_some() || report.has_fault() => {
            verdict(inquiry, report)
        }
        (_, None) if inquiry.trial.tamper.is_some() => prose::line([(
            "A shuffle is broken, and the leak has not been worked out.",
            theme::BAD,
        )]),
        _ => told(&inquiry.lab.task),
    }
}

fn score(inquiry: &Inquiry, is_right: bool, keys: &Keymap) -> Line<'static> {
    let score = inquiry.score;
    let share = 100.0 * score.from_results / score.guesses as f64;
    let alone = inquiry
        .report
        .as_ref()
        .map(|_| format!(" With no leak, {share:.0}% is the best to expect."));
    let tally = format!(
        "You have {} of {}.{} <guess>: again",
        score.right,
        score.guesses,
        alone.unwrap_or_default()
    );
    let (lead, style) = if is_right { ("Right! ", theme::GOOD) } else { ("Wrong. ", theme::BAD) };
    prose::line([(lead, style.bold()), (&keys.spell(&tally), theme::PLAIN)])
}

fn verdict(inquiry: &Inquiry, report: &Report) -> Line<'static> {
    let (leaks, is_wrong) = (report.leak.is_some(), report.wrong.is_some());
    let predicted = match inquiry.predicted.map(|it| (OUTCOMES[it].0, OUTCOMES[it].1)) {
        Some(outcome) if outcome == (leaks, is_wrong) => "As you said. ",
        Some(_) => "Not so. ",
        None => "",
    };
    let subject = match inquiry.trial.tamper.as_ref().map(|it| it.fault) {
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
        (true, _) => (format!("leaks {} bits", report.leak_figure(3)), theme::BAD.bold()),
        (_, true) => ("no leak found".into(), theme::GOOD),
        _ => ("shows only the result".into(), theme::GOOD),
    };
    let is_sealed = !leaks && !report.is_partial;
    let results = match (is_wrong, inquiry.lab.is_only_unfair(report)) {
        (true, true) if is_sealed => ("which is unfair", theme::BAD.bold()),
        (true, false) if is_sealed => ("which is wrong", theme::BAD.bold()),
        (true, true) => ("results are unfair", theme::BAD.bold()),
        (true, false) => ("results are wrong", theme::BAD.bold()),
        _ => ("results are right", theme::GOOD),
    };
    prose::line(lead.into_iter().chain([(&*secrecy.0, secrecy.1), (", ", theme::PLAIN), results]))
}

/// Which shuffle it is, and its title. A file's goes by its step, as `verify` names it, and any
/// other by the run's counter.
fn name_and_title(way: &Tamper, inquiry: &Inquiry) -> (String, String) {
    if let Some((file, step)) = inquiry.lab.file().zip(way.round) {
        return (format!("step {}'s shuffle", step + 1), file.in_brief(step));
    }
    let recording = &inquiry.playback.recording;
    let shuffles = recording.frames.iter().filter(|it| it.shuffled.is_some());
    let mut places = (1..).zip(shuffles).filter(|(_, it)| way.fault_at(it.step).is_some());
    let Some((first, frame)) = places.next() else { return ("a shuffle".into(), String::new()) };
    let name = match places.last() {
        Some((last, _)) => format!("{}–{} shuffles", ordinal(first), ordinal(last)),
        None => format!("{} shuffle", ordinal(first)),
    };
    (name, recording.narrate(&Frame { fault: None, ..frame.clone() }).title)
}

pub fn choices(inquiry: &Inquiry, what: Choosing) -> (&'static str, Vec<Line<'static>>) {
    let inputs =
        inquiry.lab.inputs().into_iter().map(|it| spectator::secret(it, inquiry.lab.is_exact));
    // Each shuffle can be broken in two ways.
    let way = |way: &Tamper| {
        let fault = if way.fault == Fault::LeftOut { "left out" } else { "lazy" };
        if inquiry.ways_to_break.len() == 2 {
            let how =
                if way.fault == Fault::Biased { ": half the time it is only mimed" } else { "" };
            return format!("the shuffle {fault}{how}").into();
        }
        let (name, title) = name_and_title(way, inquiry);
        let (which, title) = (format!("{name} {fault}"), shortened(&title, 40));
        prose::line([(format!("{which:28}"), theme::PLAIN), (title, theme::MUTED)])
    };
    match what {
        Choosing::Input => ("Choose the input", inputs.collect()),
        Choosing::Guess => ("Which was it?", inputs.collect()),
        Choosing::Outcome(_) => ("What will come of that?", OUTCOMES.map(|it| it.2.into()).into()),
        Choosing::Break => {
            let ways = inquiry.ways_to_break.iter().map(way);
            ("Break a shuffle", ["every shuffle fair".into()].into_iter().chain(ways).collect())
        }
    }
}

//! Draws a learner's table: the input, the cards, the spectator, the caption and the task.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::lab::{Bench, Choosing};
use super::spectator;
use crate::table::{Fault, Tamper};
use crate::tui::input::Key;
use crate::tui::stage::{caption, picture};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Carve, cells, chip, dialog, list, prose};

pub fn draw(canvas: &mut Canvas, mut area: Rect, bench: &Bench, has_next_page: bool) {
    let whole = area;
    status(canvas, area.cut_top(1).padded(1, 0), bench);
    let mut foot = area.cut_bottom(1).padded(1, 0);
    if has_next_page && !bench.mystery && bench.guessed.is_none() {
        let key = if bench.playback.is_at_end() { "enter" } else { "tab" };
        let onward = prose::line([(key, theme::ACCENT), (" ▸", theme::MUTED)]);
        let place = foot.cut_right(cells(onward.width()));
        canvas.line(place, onward);
        canvas.target(place, Key::NextPage);
        foot.cut_right(1);
    }
    canvas.line(foot, task(bench));
    caption::draw(canvas, area.cut_bottom(caption::HEIGHT), &bench.playback);
    if bench.spectator_shown {
        spectator::draw(canvas, &mut area, bench);
    }
    picture::draw(canvas, area, &bench.playback);
    if let Some((what, cursor)) = bench.choosing {
        choices(canvas, whole, bench, what, cursor);
    }
}

fn status(canvas: &mut Canvas, mut area: Rect, bench: &Bench) {
    if bench.trial.xray {
        canvas.centre(area.cut_right(7), " X-RAY ", theme::XRAY_BADGE);
        area.cut_right(1);
    }
    let secret = bench.lab.inputs()[bench.trial.input];
    let legend = bench.playback.film.narrator().into_iter().flat_map(|it| it.legend());
    let mut line = Line::default();
    for ((theta, name, cards), hand) in legend.zip(&secret.hands).filter(|_| secret.bits.is_empty())
    {
        line.push_span(prose::span(theta.label(), chip::paint(theta, false)));
        line.push_span(format!(" {name} "));
        if !bench.mystery && (bench.lab.is_exact || line.spans.len() == 2) {
            line.extend(chip::in_row(hand, area.width));
        } else {
            line.push_span(prose::span(
                if bench.mystery { "? ".repeat(cards) } else { String::new() },
                theme::MUTED,
            ));
        }
        line.push_span(" ");
    }
    if line.spans.is_empty() {
        let input = if bench.mystery { "secret" } else { &secret.label };
        line = prose::line([("input ", theme::MUTED), (input, theme::STRONG)]);
    }
    canvas.line(area, line);
}

fn task(bench: &Bench) -> Line<'static> {
    let score = bench.score;
    let tally = format!(
        "You have {} of {}; blind guessing would expect {:.1}. g: again",
        score.right, score.guesses, score.blind
    );
    match (bench.guessed, &bench.trial.tamper, &bench.report) {
        (Some(true), ..) => prose::line([("Right! ", theme::GOOD.bold()), (&tally, theme::PLAIN)]),
        (Some(false), ..) => prose::line([("Wrong. ", theme::BAD.bold()), (&tally, theme::PLAIN)]),
        _ if bench.mystery => prose::line([(
            "The input is secret. Step through the run, then guess it with g.",
            theme::INFO,
        )]),
        _ if bench.stuck.is_some() => prose::line([(
            "This run reaches a turn that the protocol has no case for.",
            theme::BAD,
        )]),
        (_, tamper, Some(report))
            if tamper.is_some() || report.leak.is_some() || report.wrong.is_some() =>
        {
            let verdict = |is_fault: bool, fault: String, fine: &str| {
                if is_fault { (fault, theme::BAD.bold()) } else { (fine.into(), theme::GOOD) }
            };
            prose::line([
                (tamper.as_ref().map_or("This protocol".into(), broken) + ": ", theme::STRONG),
                verdict(
                    report.leak.is_some(),
                    format!("leaks {:.3} bits", report.leak_bits),
                    "leaks nothing",
                ),
                (", ".into(), theme::PLAIN),
                verdict(report.wrong.is_some(), "results are wrong".into(), "results are right"),
            ])
        }
        (_, Some(tamper), None) => {
            prose::line([(broken(tamper) + ": the leak cannot be worked out.", theme::BAD)])
        }
        _ => prose::line([(&bench.lab.task, theme::INFO)]),
    }
}

fn broken(tamper: &Tamper) -> String {
    format!("{tamper} {}", if tamper.fault == Fault::LeftOut { "off" } else { "biased" })
}

/// A shuffle's title in the narration, since its name alone says little.
fn title_of(way: &Tamper, bench: &Bench) -> String {
    let film = &bench.playback.film;
    let frame =
        film.frames.iter().find(|it| it.shuffled.is_some() && way.fault_at(it.step).is_some());
    let told = frame.map(|frame| {
        film.narrate(&{
            let mut fair = frame.clone();
            fair.fault = None;
            fair
        })
    });
    let told = told.unwrap_or_default();
    // A file's shuffles all have one title, so the start of the description says more.
    let start = told.does.split([',', ':']).next().filter(|start| start.len() <= 48);
    start.filter(|_| film.narrator().is_none()).map_or(told.title, String::from)
}

fn choices(canvas: &mut Canvas, area: Rect, bench: &Bench, what: Choosing, cursor: usize) {
    let inputs = || {
        bench.lab.inputs().into_iter().map(|it| spectator::secret(it, bench.lab.is_exact)).collect()
    };
    let (title, items): (&str, Vec<Line>) = match what {
        Choosing::Input => ("Choose the input", inputs()),
        Choosing::Guess => ("Which was it?", inputs()),
        Choosing::Break => {
            let way = |way: &Tamper| {
                prose::line([
                    (format!("{:21}", broken(way)), theme::PLAIN),
                    (title_of(way, bench), theme::MUTED),
                ])
            };
            let sound = Line::from("every shuffle fair");
            (
                "Break a shuffle",
                [sound].into_iter().chain(bench.ways_to_break.iter().map(way)).collect(),
            )
        }
    };
    let width = cells(items.iter().map(Line::width).max().unwrap_or(0)) + 4;
    canvas.tint(area, theme::PAGE.patch(theme::FAINT));
    let inside = dialog::open(canvas, area, title, width, cells(items.len()));
    list::draw(canvas, inside, items, cursor);
}

//! Draws a learner's table: the input, the cards, the spectator, the caption and the task.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::{Line, Span};

use super::lab::{Bench, Choosing};
use super::spectator;
use crate::config::Keymap;
use crate::table::{Fault, Tamper};
use crate::text::capitalised;
use crate::tui::input::Key;
use crate::tui::motion::Spread;
use crate::tui::stage::caption::{Caption, HEIGHT};
use crate::tui::stage::{Moment, picture, strip};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, cells, chip, dialog, list, prose, width};

/// Beside a stage that has room for a whole matrix, a wide window lists the steps.
const WIDE: u16 = 120;
const NARROWEST_SIDE: u16 = 31;

pub fn draw(canvas: &mut Canvas, area: Rect, bench: &Bench, has_next_page: bool) {
    let (playback, is_wide) = (&bench.playback, area.width >= WIDE);
    let [top, body, foot] = Layout::vertical([Length(1), Fill(1), Length(1)]).areas(area);
    let belief = bench.beliefs.get(playback.moment().done - 1).filter(|_| bench.spectator_shown);
    let side =
        if belief.is_some() || is_wide { (area.width * 2 / 7).max(NARROWEST_SIDE) } else { 0 };
    let bars_below = belief.filter(|_| bench.lab.case(0).0.is_small());
    let bar_rows = bars_below
        .map_or(0, |it| (cells(it.secrets.len()) + 1).min(body.height.saturating_sub(HEIGHT + 9)));

    let [stage, caption, bars, side, steps] = if is_wide {
        let [left, right] = Layout::horizontal([Fill(1), Length(side)]).areas(body);
        let wanted = picture::height_wanted(left.width, playback.moment()).max(left.height * 3 / 5);
        let stage = wanted.min(left.height.saturating_sub(HEIGHT + 1 + bar_rows));
        let [stage, caption, bars] =
            Layout::vertical([Length(stage), Length(HEIGHT + 1), Fill(1)]).areas(left);
        let rows =
            belief.map_or(0, |it| spectator::rows_wanted(it, bench).min(right.height * 2 / 3));
        let [side, steps] = Layout::vertical([Length(rows), Fill(1)]).areas(right);
        [stage, caption, bars, side, steps]
    } else {
        let [above, caption] = Layout::vertical([Fill(1), Length(HEIGHT)]).areas(body);
        let [left, side] = Layout::horizontal([Fill(1), Length(side)]).areas(above);
        let [stage, bars] = Layout::vertical([Fill(1), Length(bar_rows)]).areas(left);
        [stage, caption, bars, side, Rect::ZERO]
    };
    let margin = |area: Rect| area.inner(Margin::new(1, 0));
    canvas.show(Caption(playback, canvas.keys.clone()), caption);
    canvas.focus(caption);
    canvas.show(playback.step_list(), margin(steps));
    match (belief, bars_below) {
        (_, Some(belief)) => {
            spectator::state(canvas, margin(side), belief, bench);
            spectator::bar_chart(canvas, margin(bars), belief, bench);
        }
        (Some(belief), _) => spectator::bar_chart(canvas, margin(side), belief, bench),
        _ => {}
    }
    advise(canvas, margin(foot), bench, has_next_page);
    playback.draw(canvas, |canvas, moment| {
        let mut spread = Spread::default();
        status(canvas, &mut spread, margin(top), bench, moment);
        picture::draw(canvas, &mut spread, stage, moment, false);
        spread
    });
    if let Some((what, cursor)) = bench.choosing {
        choices(canvas, area, bench, what, cursor);
    }
}

fn advise(canvas: &mut Canvas, area: Rect, bench: &Bench, has_next_page: bool) {
    let key =
        &*canvas.keys.label(&[if bench.playback.is_at_end() { Key::Enter } else { Key::NextPage }]);
    let goes_on = has_next_page && !bench.mystery && bench.guessed.is_none();
    let [words, onward] =
        Layout::horizontal([Fill(1), Length(if goes_on { width(key) + 3 } else { 0 })]).areas(area);
    canvas.show(task(bench, &canvas.keys), words);
    canvas.show(prose::line([(key, theme::ACCENT), (" ▸", theme::MUTED)]).right_aligned(), onward);
    canvas.target(onward, Key::NextPage);
}

/// The input, or each owner's tag and hand. The cards come from there, and go back.
fn status(canvas: &mut Canvas, spread: &mut Spread, area: Rect, bench: &Bench, moment: Moment) {
    let [area, badge] =
        Layout::horizontal([Fill(1), Length(if bench.trial.xray { 8 } else { 0 })]).areas(area);
    canvas.show(Span::styled(" X-RAY ", theme::XRAY_BADGE).into_right_aligned_line(), badge);
    let area = strip::helpers(canvas, spread, area, moment);
    let (secret, tags) = (bench.lab.inputs()[bench.trial.input], moment.tags());
    let mut line = Line::default();
    for (index, ((stack, name), hand)) in tags.owners.iter().zip(&secret.hands).enumerate() {
        spread.home(*stack, Rect { x: area.x + cells(line.width()), width: 3, ..area }.clamp(area));
        if !secret.bits.is_empty() {
            break;
        }
        line.push_span(Span::styled(format!(" {} ", tags.label(*stack)), tags.style(*stack)));
        line.push_span(format!("{}{name} ", if index == 0 { " " } else { "" }));
        match bench.mystery {
            true => line.push_span(Span::styled("? ".repeat(hand.len()), theme::MUTED)),
            false if bench.lab.is_exact || index == 0 => {
                line.extend(chip::in_row(hand, area.width))
            }
            false => {}
        }
    }
    if line.spans.is_empty() {
        let input = if bench.mystery { "secret" } else { &secret.label };
        line = prose::line([("input ", theme::MUTED), (input, theme::STRONG)]);
    }
    canvas.show(line, area);
}

fn task(bench: &Bench, keys: &Keymap) -> Line<'static> {
    let score = bench.score;
    let tally = format!(
        "You have {} of {}; blind guessing would expect {:.1}. {}: again",
        score.right,
        score.guesses,
        score.blind,
        keys.label(&[Key::Guess])
    );
    if let Some(check) = &bench.check {
        let words =
            format!("Following every possible run: {}%. <back> stops that.", check.percent());
        return prose::line([(keys.spell(&words), theme::INFO)]);
    }
    match (bench.guessed, &bench.trial.tamper, &bench.report) {
        (Some(true), ..) => prose::line([("Right! ", theme::GOOD.bold()), (&tally, theme::PLAIN)]),
        (Some(false), ..) => prose::line([("Wrong. ", theme::BAD.bold()), (&tally, theme::PLAIN)]),
        _ if bench.mystery => prose::line([(
            keys.spell("The input is secret. Step through the run, then guess it with <guess>."),
            theme::INFO,
        )]),
        _ if bench.stuck.is_some() => {
            prose::line(bench.stuck.iter().map(|why| (capitalised(why), theme::BAD)))
        }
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
                    format!("leaks {} bits", report.leak_figure(3)),
                    if report.is_partial { "no leak found" } else { "leaks nothing" },
                ),
                (", ".into(), theme::PLAIN),
                verdict(report.wrong.is_some(), "results are wrong".into(), "results are right"),
            ])
        }
        (_, Some(tamper), None) => {
            prose::line([(broken(tamper) + ": the leak has not been worked out.", theme::BAD)])
        }
        _ => prose::line([(keys.spell(&bench.lab.task), theme::INFO)]),
    }
}

fn broken(tamper: &Tamper) -> String {
    format!("{tamper} {}", if tamper.fault == Fault::LeftOut { "off" } else { "biased" })
}

/// A shuffle's title in the narration, since its name alone says little.
fn title_of(way: &Tamper, bench: &Bench) -> String {
    let recording = &bench.playback.recording;
    let frame =
        recording.frames.iter().find(|it| it.shuffled.is_some() && way.fault_at(it.step).is_some());
    let told = frame.map(|frame| {
        recording.narrate(&{
            let mut fair = frame.clone();
            fair.fault = None;
            fair
        })
    });
    let told = told.unwrap_or_default();
    // A file's shuffles all have one title, so the start of the description says more.
    let start = told.does.split([',', ':']).next().filter(|start| start.len() <= 48);
    start.filter(|_| recording.narrator().is_none()).map_or(told.title, String::from)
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

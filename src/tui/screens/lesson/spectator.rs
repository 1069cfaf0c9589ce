//! What a spectator knows: a bar for each secret, and a small protocol's KWH state.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::lab::Bench;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Carve, Pattern, bars, cells, chip, prose};
use crate::verify::{Belief, Secret};

const NARROWEST: u16 = 31;
const CHANCE_WIDTH: usize = 5;

/// A secret in brief. Of a full deal, only the first hand.
pub fn secret(secret: &Secret, whole: bool) -> Line<'static> {
    if !secret.bits.is_empty() {
        return Line::from(secret.label.clone());
    }
    let hands = secret.hands.iter().take(if whole { usize::MAX } else { 1 });
    let mut spans: prose::Spans = hands
        .flat_map(|hand| {
            chip::in_row(hand, u16::MAX).into_iter().chain([prose::span("/ ", theme::FAINT)])
        })
        .collect();
    spans.truncate(spans.len().saturating_sub(2));
    Line::from(spans)
}

/// Takes the room that it needs from the stage.
pub fn draw(canvas: &mut Canvas, stage: &mut Rect, bench: &Bench) {
    let Some(belief) = bench.beliefs.get(bench.playback.at) else { return };
    let mut panel = stage.cut_right((stage.width * 2 / 7).max(NARROWEST));
    panel.cut_right(1);
    if bench.lab.case(0).0.is_small() {
        state(canvas, panel, belief, bench);
        let rows = cells(belief.secrets.len()).min(stage.height.saturating_sub(9));
        panel = stage.cut_bottom(rows + 2).cut_top(rows + 1).padded(1, 0);
        panel = panel.middle(panel.width.min(60), panel.height);
    }
    bar_chart(canvas, panel, belief, bench);
}

fn title(canvas: &mut Canvas, area: Rect, words: &str) {
    canvas.show(bars::rule(prose::line([(words, theme::MUTED)])), area);
}

/// The first of as many secrets as fit, such that the true one is among them unless it is hidden.
fn first_shown(bench: &Bench, room: usize) -> usize {
    if bench.mystery { 0 } else { bench.trial.input / room.max(1) * room }
}

fn bar_chart(canvas: &mut Canvas, mut area: Rect, belief: &Belief, bench: &Bench) {
    let room = usize::from(area.height.saturating_sub(1));
    let some = if belief.secrets.len() > room {
        format!(" ({room} of {})", belief.secrets.len())
    } else {
        String::new()
    };
    let owners = bench.playback.film.narrator().into_iter().flat_map(|it| it.legend());
    let owners: Vec<&str> = owners.map(|(_, name, _)| name).collect();
    let heading = match owners.len() {
        2.. if some.is_empty() => format!("spectator: {}", owners.join("/")),
        _ => format!("a spectator's belief{some}"),
    };
    title(canvas, area.cut_top(1), &heading);
    let labels: Vec<Line> = bench.lab.inputs().into_iter().map(|it| secret(it, true)).collect();
    let label_width = cells(labels.iter().map(Line::width).max().unwrap_or(0)) + 1;
    let rows = labels.into_iter().zip(&belief.secrets).enumerate().skip(first_shown(bench, room));
    for (mut row, (index, (label, &chance))) in area.rows().zip(rows) {
        let is_true = !bench.mystery && index == bench.trial.input;
        canvas.centre(row.cut_left(1), if is_true { "▸" } else { "" }, theme::ACCENT);
        canvas.line(row.cut_left(label_width), label);
        let style = if chance > 0.0 { theme::STRONG } else { theme::FAINT };
        canvas.line(
            row.cut_right(5),
            prose::line([(format!("{:.0}%", 100.0 * chance), style)]).right_aligned(),
        );
        canvas.show(Pattern("·", theme::FAINT), row);
        let length = (chance * f64::from(row.width)).ceil() as u16;
        canvas.show(Pattern("▆", theme::INFO), row.cut_left(length));
    }
}

fn state(canvas: &mut Canvas, mut area: Rect, belief: &Belief, bench: &Bench) {
    title(canvas, area.cut_top(1), "KWH state: chance by input");
    let inputs = bench.lab.inputs();
    let cards = belief.sequences.first().map_or(0, |(cards, _)| cards.len());
    let chances = belief.sequences.iter().flat_map(|(_, chances)| chances);
    let widest = chances.map(|chance| chance.to_string().len()).chain([inputs[0].bits.len()]).max();
    let each = (widest.unwrap_or(0) + 1).max(CHANCE_WIDTH);
    let room = usize::from(area.width).saturating_sub(cards + 1) / each;
    let columns = || (first_shown(bench, room)..inputs.len()).take(room);

    let heading = |input: usize| {
        let bits: String =
            inputs[input].bits.iter().map(|&bit| if bit { '1' } else { '0' }).collect();
        let is_true = !bench.mystery && input == bench.trial.input;
        (format!("{bits:>each$}"), if is_true { theme::ACCENT } else { theme::MUTED })
    };
    let corner = (" ".repeat(cards + 1), theme::PLAIN);
    canvas.line(area.cut_top(1), prose::line([corner].into_iter().chain(columns().map(heading))));

    let more = belief.sequences.len().saturating_sub(area.height.into());
    if more > 0 {
        canvas.line(
            area.cut_bottom(1),
            prose::line([(format!(" and {} more", more + 1), theme::MUTED)]),
        );
    }
    let lines = belief.sequences.iter().map(|(faces, chances)| {
        let mut line = Line::from(" ");
        line.extend(faces.iter().map(|&face| prose::span(face.label(), chip::paint(face, false))));
        line.extend(columns().map(|input| match *chances[input].numer() {
            0 => prose::span(format!("{:>each$}", "·"), theme::FAINT),
            _ => prose::span(format!("{:>each$}", chances[input].to_string()), theme::STRONG),
        }));
        line
    });
    canvas.lines(area, lines);
}

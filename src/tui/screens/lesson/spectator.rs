//! What a spectator knows: a bar for each secret, and a small protocol's KWH state.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Text};
use ratatui::widgets::LineGauge;

use super::lab::Bench;
use crate::cards::Face;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Centred, bars, cells, chip, prose};
use crate::verify::{Belief, Secret};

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

/// The rows that the panel at the side can put to use, and one to part it from the next.
pub fn rows_wanted(belief: &Belief, bench: &Bench) -> u16 {
    match bench.lab.case(0).0.is_small() {
        true => cells(bench.beliefs.iter().map(|it| it.sequences.len()).max().unwrap_or(0)) + 3,
        false => cells(belief.secrets.len()) + 2,
    }
}

/// Draws a title over the area, and returns the rest.
fn titled(canvas: &mut Canvas, area: Rect, words: &str) -> Rect {
    let block = bars::rule(Line::styled(words, theme::MUTED));
    canvas.show(&block, area);
    block.inner(area)
}

/// As many secrets as there is room for, in their usual order: the likeliest, and among equals
/// the true one unless it is hidden.
fn likeliest(belief: &Belief, bench: &Bench, room: usize) -> Vec<usize> {
    let mut secrets: Vec<usize> = (0..belief.secrets.len()).collect();
    secrets.sort_by_key(|&it| bench.mystery || it != bench.trial.input);
    secrets.sort_by(|&a, &b| belief.secrets[b].total_cmp(&belief.secrets[a]));
    secrets.truncate(room);
    secrets.sort_unstable();
    secrets
}

pub fn bar_chart(canvas: &mut Canvas, area: Rect, belief: &Belief, bench: &Bench) {
    let room = usize::from(area.height.saturating_sub(1));
    let some = if belief.secrets.len() > room {
        format!("the {room} likeliest of {}", belief.secrets.len())
    } else {
        String::new()
    };
    let owners = bench.playback.recording.narrator().into_iter().flat_map(|it| it.legend());
    let owners: Vec<&str> = owners.map(|(_, name, _)| name).collect();
    let heading = match owners.len() {
        2.. if some.is_empty() => format!("spectator: {}", owners.join("/")),
        _ if some.is_empty() => "a spectator's belief".into(),
        _ if area.width >= 45 => format!("a spectator's belief: {some}"),
        _ => some,
    };
    let area = titled(canvas, area, &heading);
    let labels: Vec<Line> = bench.lab.inputs().into_iter().map(|it| secret(it, true)).collect();
    let label_width = cells(labels.iter().map(Line::width).max().unwrap_or(0)) + 1;
    let shown = likeliest(belief, bench, room);
    let rows =
        labels.into_iter().zip(&belief.secrets).enumerate().filter(|it| shown.contains(&it.0));
    for (row, (index, (label, &chance))) in area.rows().zip(rows) {
        let is_true = !bench.mystery && index == bench.trial.input;
        let [mark, name, bar, figure] =
            Layout::horizontal([Length(1), Length(label_width - 1), Fill(1), Length(5)]).areas(row);
        canvas.show(Centred(if is_true { "▸" } else { "" }, theme::ACCENT), mark);
        canvas.show(label, name);
        // Any chance at all gets a bar that can be seen.
        let least = if chance > 0.0 { 1.5 / f64::from(bar.width.max(2)) } else { 0.0 };
        let gauge = LineGauge::default().label("").ratio(chance.max(least).min(1.0));
        let gauge = gauge
            .filled_symbol("▆")
            .filled_style(theme::INFO)
            .unfilled_symbol("·")
            .unfilled_style(theme::FAINT);
        canvas.show(gauge, bar);
        let style = if chance > 0.0 { theme::STRONG } else { theme::FAINT };
        canvas.show(Line::styled(format!("{:.0}%", 100.0 * chance), style).right_aligned(), figure);
    }
}

pub fn state(canvas: &mut Canvas, area: Rect, belief: &Belief, bench: &Bench) {
    let inputs = bench.lab.inputs();
    let brief = |input: usize| bench.lab.case(0).0.brief(input);
    let cards =
        belief.sequences.iter().map(|(cards, _)| sequence(cards).width()).fold(0, usize::max);
    let chances = belief.sequences.iter().flat_map(|(_, chances)| chances);
    let widest =
        chances.map(|chance| chance.to_string().len()).chain([brief(inputs.len() - 1).len()]).max();
    let each = (widest.unwrap_or(0) + 1).max(CHANCE_WIDTH);
    let room = usize::from(area.width).saturating_sub(cards + 1) / each;
    let shown = likeliest(belief, bench, room);
    let columns = || shown.iter().copied();
    let title = match shown.len() < inputs.len() {
        true => format!("KWH state: {} of {} inputs", shown.len(), inputs.len()),
        false => "KWH state: chance by input".into(),
    };
    let [head, area] = Layout::vertical([Length(1), Fill(1)]).areas(titled(canvas, area, &title));

    let heading = |input: usize| {
        let bits = brief(input);
        let is_true = !bench.mystery && input == bench.trial.input;
        (format!("{bits:>each$}"), if is_true { theme::ACCENT } else { theme::MUTED })
    };
    let corner = (" ".repeat(cards + 1), theme::PLAIN);
    canvas.show(prose::line([corner].into_iter().chain(columns().map(heading))), head);

    let more = belief.sequences.len().saturating_sub(area.height.into());
    let [area, foot] = Layout::vertical([Fill(1), Length(cells(more.min(1)))]).areas(area);
    canvas.show(Line::styled(format!(" and {} more", more + 1), theme::MUTED), foot);
    let lines = belief.sequences.iter().map(|(faces, chances)| {
        let mut line = Line::from(" ");
        line.extend(sequence(faces).spans);
        line.extend(columns().map(|input| match *chances[input].numer() {
            0 => prose::span(format!("{:>each$}", "·"), theme::FAINT),
            _ => prose::span(format!("{:>each$}", chances[input].to_string()), theme::STRONG),
        }));
        line
    });
    canvas.show(Text::from_iter(lines), area);
}

/// A row of cards in as little room as keeps them apart.
fn sequence(faces: &[Face]) -> Line<'static> {
    let label = |face: &Face| face.label().replace('#', "");
    let room = faces.iter().map(|face| label(face).chars().count()).fold(1, usize::max);
    let room = if room > 1 { room + 1 } else { 1 };
    let card =
        |face: &Face| prose::span(format!("{:>room$}", label(face)), chip::paint(*face, false));
    faces.iter().map(card).collect()
}

//! What a spectator knows: a bar for each secret, and a small protocol's KWH state.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;
use ratatui::widgets::LineGauge;

use super::lab::Inquiry;
use crate::tui::screens::grid::Grid;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Centred, bars, cells, chip, prose};
use crate::verify::{Belief, Secret};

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
pub fn rows_wanted(belief: &Belief, inquiry: &Inquiry) -> u16 {
    match inquiry.lab.case(0).0.is_small() {
        true => cells(inquiry.beliefs.iter().map(|it| it.sequences.len()).max().unwrap_or(0)) + 4,
        false => cells(belief.secrets.len()) + 2,
    }
}

/// As many secrets as there is room for, in their usual order: the likeliest, and among equals
/// the true one unless it is hidden.
fn likeliest(belief: &Belief, inquiry: &Inquiry, room: usize) -> Vec<usize> {
    let mut secrets: Vec<usize> = (0..belief.secrets.len()).collect();
    secrets.sort_by_key(|&it| inquiry.mystery || it != inquiry.trial.input);
    secrets.sort_by(|&a, &b| belief.secrets[b].total_cmp(&belief.secrets[a]));
    secrets.truncate(room);
    secrets.sort_unstable();
    secrets
}

pub fn bar_chart(canvas: &mut Canvas, area: Rect, belief: &Belief, inquiry: &Inquiry) {
    let room = usize::from(area.height.saturating_sub(1));
    let some = if belief.secrets.len() > room {
        format!("the {room} likeliest of {}", belief.secrets.len())
    } else {
        String::new()
    };
    let owners = inquiry.playback.recording.narrator().into_iter().flat_map(|it| it.legend());
    let owners: Vec<&str> = owners.map(|(_, name, _)| name).collect();
    let heading = match owners.len() {
        2.. if some.is_empty() => format!("spectator: {}", owners.join("/")),
        _ if some.is_empty() => "a spectator's belief".into(),
        _ if area.width >= 45 => format!("a spectator's belief: {some}"),
        _ => some,
    };
    let area = bars::titled(canvas, area, &heading);
    let labels: Vec<Line> = inquiry.lab.inputs().into_iter().map(|it| secret(it, true)).collect();
    let label_width = cells(labels.iter().map(Line::width).max().unwrap_or(0)) + 1;
    let shown = likeliest(belief, inquiry, room);
    let rows =
        labels.into_iter().zip(&belief.secrets).enumerate().filter(|it| shown.contains(&it.0));
    for (row, (index, (label, &chance))) in area.rows().zip(rows) {
        let is_true = !inquiry.mystery && index == inquiry.trial.input;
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

pub fn state(canvas: &mut Canvas, area: Rect, belief: &Belief, inquiry: &Inquiry) {
    let heading = |input: usize| {
        let is_true = !inquiry.mystery && input == inquiry.trial.input;
        (inquiry.lab.case(0).0.brief(input), if is_true { theme::ACCENT } else { theme::MUTED })
    };
    let inputs = belief.secrets.len();
    let headings = vec![("input".into(), (0..inputs).map(heading).collect())];
    let grid = Grid { sequences: &belief.sequences, totals: &belief.totals, headings };
    let shown = likeliest(belief, inquiry, grid.inputs_that_fit(area.width));
    let title = match shown.len() < inputs {
        true => format!("KWH state: {} of {inputs} inputs", shown.len()),
        false => "KWH state: chance by input".into(),
    };
    let area = bars::titled(canvas, area, &title);
    grid.draw(canvas, area, &shown);
}

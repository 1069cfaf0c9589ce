//! What a spectator knows: a bar for each secret, and a small protocol's KWH state.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;
use ratatui::widgets::LineGauge;

use super::lab::LabState;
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
pub fn rows_wanted(belief: &Belief, state: &LabState) -> u16 {
    match state.lab.has_grid {
        true => cells(state.beliefs.iter().map(|it| it.sequences.len()).max().unwrap_or(0)) + 4,
        false => cells(bars_wanted(belief)) + 2,
    }
}

/// A hidden draw has a bar for each outcome, and anything else one for each secret.
pub fn bars_wanted(belief: &Belief) -> usize {
    if belief.outputs.is_empty() { belief.secrets.len() } else { belief.outputs.len() }
}

/// Whether this place in a belief's lists is the true input's, and may be marked.
fn is_true(belief: &Belief, place: usize, state: &LabState) -> bool {
    !state.hides_input() && belief.input(place) == state.trial.input
}

/// The indices of the `room` largest chances, in rising order. Among equal chances, a marked one is kept.
fn likeliest(chances: &[f64], is_marked: impl Fn(usize) -> bool, room: usize) -> Vec<usize> {
    let mut places: Vec<usize> = (0..chances.len()).collect();
    places.sort_by_key(|&it| !is_marked(it));
    places.sort_by(|&a, &b| chances[b].total_cmp(&chances[a]));
    places.truncate(room);
    places.sort_unstable();
    places
}

pub fn bar_chart(canvas: &mut Canvas, area: Rect, belief: &Belief, state: &LabState) {
    let (room, bars) = (usize::from(area.height.saturating_sub(1)), bars_wanted(belief));
    let some = if bars > room { format!("the {room} likeliest of {bars}") } else { String::new() };
    let seat = state.lab.file().map(|file| file.names_of(state.trial.viewer).concat());
    let who = seat.filter(|name| !name.is_empty()).unwrap_or("a spectator".into());
    let owners = state.playback.recording.narrator().into_iter().flat_map(|it| it.legend());
    let owners: Vec<&str> = owners.map(|(_, name, _)| name).collect();
    let heading = match owners.len() {
        2.. if some.is_empty() => format!("spectator: {}", owners.join("/")),
        _ if some.is_empty() => format!("{who}'s belief"),
        _ if area.width >= 45 => format!("{who}'s belief: {some}"),
        _ => some,
    };
    let area = bars::titled(canvas, area, &heading);
    let (secrets, is_of_outputs) = (state.lab.inputs(), !belief.outputs.is_empty());
    let chances: Vec<f64> = match is_of_outputs {
        true => belief.outputs.iter().map(|(_, chance)| *chance).collect(),
        false => belief.secrets.clone(),
    };
    let is_marked = |place: usize| !is_of_outputs && is_true(belief, place, state);
    let label = |&place: &usize| match belief.outputs.get(place) {
        Some((label, _)) => Line::from(label.clone()),
        None => secret(secrets[belief.input(place)], true),
    };
    let shown = likeliest(&chances, is_marked, room);
    let labels: Vec<Line> = shown.iter().map(label).collect();
    let label_width = cells(labels.iter().map(Line::width).max().unwrap_or(0)) + 1;
    for (row, (place, label)) in area.rows().zip(shown.into_iter().zip(labels)) {
        let (is_true, chance) = (is_marked(place), chances[place]);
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

pub fn kwh_state(canvas: &mut Canvas, area: Rect, belief: &Belief, state: &LabState) {
    let is_marked = |place: usize| is_true(belief, place, state);
    let heading = |place: usize| {
        let style = if is_marked(place) { theme::ACCENT } else { theme::MUTED };
        (state.lab.case(0).0.brief(belief.input(place)), style)
    };
    let has_inputs = state.lab.file().is_none_or(|file| !file.inputs.is_empty());
    let inputs = belief.secrets.len();
    let headings =
        Vec::from_iter(has_inputs.then(|| ("input".into(), (0..inputs).map(heading).collect())));
    let grid = Grid { sequences: &belief.sequences, totals: &belief.totals, headings };
    let shown = likeliest(&belief.secrets, is_marked, grid.inputs_that_fit(area.width));
    let title = match shown.len() < inputs {
        _ if !has_inputs => "KWH state".into(),
        true => format!("KWH state: {} of {inputs} inputs", shown.len()),
        false => "KWH state: chance by input".into(),
    };
    let area = bars::titled(canvas, area, &title);
    grid.draw(canvas, area, &shown);
}

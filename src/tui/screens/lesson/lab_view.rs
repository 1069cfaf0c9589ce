//! Draws a learner's table: the input, the cards, the spectator, the caption and the task.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::{Line, Span};

use super::lab::LabState;
use super::lab_words::{choices, input, seat, task};
use super::spectator;
use crate::protocol::file::ProtocolFile;
use crate::tui::input::Key;
use crate::tui::motion::Spread;
use crate::tui::stage::caption::{Caption, HEIGHT};
use crate::tui::stage::{Moment, picture, strip};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, cells, chip, dialog, prose, width};

/// Beside a stage that has room for a whole matrix, a wide window lists the steps.
const WIDE: u16 = 120;
const NARROWEST_SIDE: u16 = 31;

pub fn draw(canvas: &mut Canvas, area: Rect, state: &LabState, has_next_page: bool) {
    let (playback, is_wide) = (&state.playback, area.width >= WIDE);
    let [top, body, foot] = Layout::vertical([Length(1), Fill(1), Length(1)]).areas(area);
    let belief = state.beliefs.get(playback.moment().done - 1).filter(|_| state.spectator_shown);
    let side =
        if belief.is_some() || is_wide { (area.width * 2 / 7).max(NARROWEST_SIDE) } else { 0 };
    let bars_below = belief.filter(|_| state.lab.has_grid);
    // Each band of a file's cards takes a row, and one for its labels. A narrow stage has 8 in a band.
    let bands = |file: &ProtocolFile| file.lines().len().max(file.places.div_ceil(8));
    let least_stage = state.lab.file().map_or(0, |file| 2 * cells(bands(file))).max(9);
    let bar_rows = bars_below.map_or(0, |it| {
        (cells(spectator::bars_wanted(it)) + 1)
            .min(body.height.saturating_sub(HEIGHT + least_stage))
    });

    let [stage, caption, bars, side, steps] = if is_wide {
        let [left, right] = Layout::horizontal([Fill(1), Length(side)]).areas(body);
        let wanted = picture::height_wanted(left.width, playback.moment()).max(left.height * 3 / 5);
        let stage = wanted.min(left.height.saturating_sub(HEIGHT + 1 + bar_rows));
        let [stage, caption, bars] =
            Layout::vertical([Length(stage), Length(HEIGHT + 1), Fill(1)]).areas(left);
        let rows =
            belief.map_or(0, |it| spectator::rows_wanted(it, state).min(right.height * 2 / 3));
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
            spectator::kwh_state(canvas, margin(side), belief, state);
            spectator::bar_chart(canvas, margin(bars), belief, state);
        }
        (Some(belief), _) => spectator::bar_chart(canvas, margin(side), belief, state),
        _ => {}
    }
    advise(canvas, margin(foot), state, has_next_page);
    playback.draw(canvas, |canvas, moment| {
        let mut spread = Spread::default();
        status(canvas, &mut spread, margin(top), state, moment);
        picture::draw(canvas, &mut spread, stage, moment, false);
        spread
    });
    if let Some((what, cursor)) = state.choosing {
        let (title, items) = choices(state, what);
        dialog::choices(canvas, area, title, items, cursor);
    }
}

fn advise(canvas: &mut Canvas, area: Rect, state: &LabState, has_next_page: bool) {
    let task = task(state, &canvas.keys);
    let (key, does) = match state.playback.is_at_end() {
        true => (Key::Enter, " next page ▸"),
        false => (Key::NextPage, " skip this run ▸"),
    };
    let onward = prose::line([(&*canvas.keys.label(&[key]), theme::ACCENT), (does, theme::MUTED)]);
    // If the task fills its line, the key goes on the line above, where the caption leaves room.
    let is_crowded = cells(task.width() + onward.width()) >= area.width;
    let [_, place] = Layout::horizontal([Fill(1), Length(cells(onward.width()))])
        .areas(Rect { y: area.y - u16::from(is_crowded), ..area });
    canvas.show(task, area);
    if has_next_page && !state.is_guessing && state.guessed.is_none() {
        canvas.show(onward, place);
        canvas.target(place, Key::NextPage);
    }
}

/// The line above the stage: the input, or each owner's tag and hand. Cards travel from it and back.
fn status(canvas: &mut Canvas, spread: &mut Spread, area: Rect, state: &LabState, moment: Moment) {
    let [area, badge] =
        Layout::horizontal([Fill(1), Length(if state.trial.xray { 8 } else { 0 })]).areas(area);
    canvas.show(Span::styled(" X-RAY ", theme::XRAY_BADGE).into_right_aligned_line(), badge);
    let area = strip::helpers(canvas, spread, area, moment);
    let (secret, tags) = (state.lab.inputs()[state.trial.input], moment.tags());
    let mut line = Line::default();
    // A full deal shows one hand, which must leave room for the other owners' names.
    let others = tags.owners.iter().skip(1).map(|(_, name)| width(name) + 4).sum::<u16>();
    for (index, ((stack, name), hand)) in tags.owners.iter().zip(&secret.hands).enumerate() {
        spread.home(*stack, Rect { x: area.x + cells(line.width()), width: 3, ..area }.clamp(area));
        if !secret.bits.is_empty() {
            break;
        }
        line.push_span(Span::styled(format!(" {} ", tags.label(*stack)), tags.style(*stack)));
        line.push_span(format!("{}{name} ", if index == 0 { " " } else { "" }));
        match state.is_guessing {
            _ if index > 0 && !state.lab.is_exact => {}
            true => line.push_span(Span::styled("? ".repeat(hand.len()), theme::MUTED)),
            false => line.extend(chip::in_row(
                hand,
                area.width
                    .saturating_sub(cells(line.width()) + if index == 0 { others } else { 0 }),
            )),
        }
    }
    if line.spans.is_empty() {
        line = input(state);
    }
    let seat = seat(state);
    let seat_width = if seat.width() > 0 { cells(seat.width()) + 1 } else { 0 };
    let [area, right] = Layout::horizontal([Fill(1), Length(seat_width)]).areas(area);
    canvas.show(seat, right);
    canvas.show(line, area);
}

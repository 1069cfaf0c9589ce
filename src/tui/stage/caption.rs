//! The words under the stage: what this step does, and why it gives nothing away.

use std::cmp::Ordering;

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::Playback;
use super::timing::Speed;
use crate::cards::Face;
use crate::protocol::narration::{Narration, Narrator};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Carve, bars, chip, prose, shortened};

/// The rule with the step's title, and four rows of text.
pub const HEIGHT: u16 = 5;
const WIDEST: u16 = 120;

pub fn draw(canvas: &mut Canvas, mut area: Rect, playback: &Playback) {
    let (film, frame) = (&playback.film, playback.frame());
    let mut told = film.narrate(frame);
    let is_spoilt = film.frames[..playback.at].iter().any(|earlier| earlier.fault.is_some());
    let in_doubt = is_spoilt && (!frame.turned.is_empty() || frame.step.name == "result");
    if in_doubt {
        told.why =
            "An earlier shuffle was spoilt, so the usual argument may fail. Watch the bars.".into();
    }
    let title = prose::line([(&told.title, theme::ACCENT)]);
    canvas.show(
        bars::rule(title).title(
            bars::title(prose::line([(film.trail(playback.at), theme::INFO)])).right_aligned(),
        ),
        area.cut_top(1),
    );

    let area = area.padded(1, 0).cut_left(WIDEST);
    let too_fast = playback.is_playing() && playback.speed != Speed::READING && film.uses("select");
    match film.narrator().filter(|_| too_fast) {
        Some(narrator) => canvas.lines(area, outline(narrator, playback)),
        None => canvas.lines(area, lines(&told, in_doubt || frame.fault.is_some(), area.width)),
    }
}

pub fn lines(told: &Narration, is_risky: bool, width: u16) -> Vec<Line<'static>> {
    let mut lines = prose::wrap([(&told.does, theme::STRONG.not_bold())], width);
    let (lead, style) = if is_risky { ("Danger: ", theme::BAD) } else { ("Why: ", theme::GOOD) };
    lines.extend(prose::wrap([(lead, style.bold()), (&told.why, style)], width));
    lines
}

/// Text that stays still while the steps race by.
fn outline(narrator: &Narrator, playback: &Playback) -> Vec<Line<'static>> {
    let frames = playback.film.frames[..=playback.at].iter().rev();
    let step = frames.map(|it| it.step).find(|step| step.protocol() == "select");
    let reached =
        [6, 10, 11].partition_point(|&first| step.and_then(|it| it.number()) >= Some(first));
    let line = |(part, told): (usize, Narration)| {
        let (mark, does, why) = match part.cmp(&reached) {
            Ordering::Less => ("✓", theme::MUTED, theme::MUTED),
            Ordering::Equal => ("▶", theme::STRONG, theme::GOOD),
            Ordering::Greater => (" ", theme::MUTED, theme::MUTED),
        };
        prose::line([
            (format!("{mark} "), theme::ACCENT),
            (format!("{:53}", told.does), does),
            (told.why, why),
        ])
    };
    narrator.outline(playback.frame()).into_iter().enumerate().map(line).collect()
}

/// The shuffles so far, and the helper cards taken.
pub fn counters(playback: &Playback) -> Line<'static> {
    let (now, in_all) = (playback.frame().tally, playback.film.last().tally);
    let parts = [
        ("shuffles ".into(), theme::MUTED),
        (format!("{}/{}", now.shuffles, in_all.shuffles), theme::STRONG),
        ("  helper cards ".into(), theme::MUTED),
        (format!("{:<3}", now.helpers), theme::STRONG),
    ];
    // A protocol file brings all its cards with it.
    let has_helpers = in_all.helpers > 0 && playback.film.narrator().is_some();
    prose::line(parts.into_iter().take(if has_helpers { 4 } else { 2 }))
}

/// Who each θ stands for, in as much detail as fits.
pub fn legend(narrator: &Narrator, width: u16) -> Line<'static> {
    let with_names = |most: u16, counted: bool| -> Line<'static> {
        let entry = |(theta, name, cards): (Face, &str, usize)| {
            let cards = if counted { format!(" {cards}  ") } else { " ".into() };
            [
                prose::span(theta.label(), chip::paint(theta, false)),
                prose::span(format!(" {}", shortened(name, most)), theme::PLAIN),
                prose::span(cards, theme::MUTED),
            ]
        };
        narrator.legend().flat_map(entry).collect()
    };
    let tries = [(20, true), (8, true), (8, false), (4, false), (3, false)];
    let mut tries = tries.into_iter().map(|(most, counted)| with_names(most, counted));
    tries
        .find(|line| line.width() <= usize::from(width) + 1)
        .unwrap_or_else(|| with_names(2, false))
}

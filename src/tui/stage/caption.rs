//! The words that go with the stage: what is being done, and why it gives nothing away.

use std::cmp::Ordering;

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Text};
use ratatui::widgets::{Paragraph, Widget};

use super::recording::{Detail, Moment};
use super::words::with_things;
use super::{Playback, steps};
use crate::config::Keymap;
use crate::protocol::narration::Narration;
use crate::table::{RowKind, Zone};
use crate::tui::theme;
use crate::tui::widgets::{bars, cells, middle, prose};

/// A title and four rows of text, or a row for each of five scenes.
pub const HEIGHT: u16 = 5;
const WIDEST: u16 = 110;

pub struct Caption<'a>(pub &'a Playback, pub Keymap);

impl Widget for Caption<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let moment = self.0.moment();
        match (moment.recording.outline(moment.detail), moment.detail) {
            (Some(_), Detail::Scenes) => Scenes(moment, false).render(area, buffer),
            (Some(tour), _) => {
                let (page, pages) = (self.0.page(), tour.scenes.len());
                let place = format!("tour {}/{pages}", page + 1);
                let told = &tour.scenes[page];
                titled(
                    &Narration { does: self.1.name_keys(&told.does), ..told.clone() },
                    ("Why this is safe: ", theme::GOOD),
                    &place,
                    moment,
                    area,
                    buffer,
                );
            }
            (None, _) => self.step(area, buffer),
        }
    }
}

impl Caption<'_> {
    fn step(self, area: Rect, buffer: &mut Buffer) {
        let (moment, index) = (self.0.moment(), self.0.told_by());
        let (recording, frame) = (moment.recording, &moment.recording.frames[index]);
        let mut told = recording.narrate(frame);
        let is_spoilt = moment.so_far().iter().any(|earlier| earlier.fault.is_some());
        let has_turned = moment.so_far()[index..].iter().any(|it| !it.turned.is_empty());
        let in_doubt =
            is_spoilt && (has_turned || self.0.is_at_end() && recording.narrator().is_some());
        if in_doubt {
            told.why =
                "An earlier shuffle was spoilt, so the usual argument may fail. Watch the bars."
                    .into();
        }
        // A full matrix leaves no room for its rows' names.
        let matrix = moment.cards().zone(Zone::Matrix);
        if frame.step.depth() == 0
            && !matrix.is_empty()
            && moment.cards().zone(Zone::Lot).is_empty()
            && moment.cards().zone(Zone::Tickets).is_empty()
            && matrix.piles() > 20
        {
            let has_tokens = moment.shape(Zone::Matrix).rows.contains(&RowKind::ColourToken);
            told.title += &format!(
                " (rows: {}, tag, {})",
                recording.pack.noun(),
                if has_tokens { "token" } else { "mark" }
            );
        }
        let lead = if in_doubt || frame.fault.is_some() {
            ("Danger: ", theme::BAD)
        } else {
            ("Why: ", theme::GOOD)
        };
        titled(&told, lead, &steps::trail(recording, index), moment, area, buffer);
    }
}

fn titled(
    told: &Narration,
    lead: (&str, Style),
    place: &str,
    moment: Moment,
    area: Rect,
    buffer: &mut Buffer,
) {
    let (title, remark) = told.title.split_at(told.title.find(" (").unwrap_or(told.title.len()));
    let block = bars::rule(prose::line([(title, theme::ACCENT), (remark, theme::MUTED)]))
        .title(bars::title(Line::styled(place.to_owned(), theme::INFO)).right_aligned());
    let text = block.inner(area).inner(Margin::new(1, 0));
    block.render(area, buffer);
    Paragraph::new(lines(told, lead, moment, text.width.min(WIDEST))).render(text, buffer);
}

pub(super) fn lines(
    told: &Narration,
    (lead, style): (&str, Style),
    moment: Moment,
    width: u16,
) -> Vec<Line<'static>> {
    let mut lines = prose::wrap(with_things(&told.does, theme::STRONG.not_bold(), moment), width);
    if !told.why.is_empty() {
        let why = with_things(&told.why, style, moment);
        lines.extend(prose::wrap([(lead.to_owned(), style.bold())].into_iter().chain(why), width));
    }
    lines
}

/// The sentences stay in place for the whole run, and the present one is lit until it is over.
pub struct Scenes<'a>(pub Moment<'a>, pub bool);

impl Widget for Scenes<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let Self(moment, is_over) = self;
        let moment = Moment { detail: Detail::Scenes, ..moment };
        let Some(outline) = moment.recording.outline(moment.detail) else { return };
        let now = if is_over { usize::MAX } else { outline.scene_at(moment.done) };
        let line = |(scene, told): (usize, &Narration)| {
            let (sign, style) = match scene.cmp(&now) {
                Ordering::Less => (" ", theme::MUTED),
                Ordering::Equal => ("▶", theme::STRONG),
                Ordering::Greater => (" ", theme::FAINT),
            };
            let number =
                (format!("{sign}{} ", scene + 1), if scene == now { theme::ACCENT } else { style });
            prose::line([number].into_iter().chain(with_things(&told.does, style, moment)))
        };
        let text = Text::from_iter(outline.scenes.iter().enumerate().map(line));
        let place = middle(area, area.width, cells(text.height()));
        text.render(place, buffer);
    }
}

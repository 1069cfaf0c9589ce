//! The score sheet: a row a player, with as many of the latest rounds as fit.

use std::iter::once;

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;
use ratatui::widgets::{Row, Table, Widget};

use crate::games::{Need, Target};
use crate::play::View;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, cells, row, shortened, width};

const COLUMN: u16 = 4;
const TOTAL: u16 = 6;

pub fn height(view: &View) -> u16 {
    1 + cells(view.hand_sizes.len())
}

fn name_width(view: &View) -> u16 {
    view.setup.players.iter().map(|player| width(&player.name)).max().unwrap_or(0).clamp(5, 16)
}

fn rounds(view: &View) -> Vec<&[u32]> {
    let scores = view.game.scores();
    let under_way = !matches!(*view.game.need(), Need::Over | Need::Deal { .. });
    let rounds: Vec<&[u32]> =
        scores.rounds().chain(under_way.then(|| scores.this_round())).collect();
    // A single round would only repeat the totals.
    if rounds.len() > 1 { rounds } else { Vec::new() }
}

/// The width that shows every round.
pub fn full_width(view: &View) -> u16 {
    (name_width(view) + TOTAL).saturating_add(COLUMN.saturating_mul(cells(rounds(view).len())))
}

/// What the match is played to.
pub fn target(canvas: &mut Canvas, area: Rect, view: &View) {
    let is_a_race = view.setup.game.as_match.is_some_and(|it| !it.lowest_wins);
    let scores = view.game.scores();
    let words = match scores.target {
        Target::OneRound => return,
        Target::Points(points) if scores.highest() >= points && *view.game.need() != Need::Over => {
            format!(" {points} has been reached: this is the last round")
        }
        Target::Points(points) if is_a_race => format!(" playing to {points}"),
        Target::Points(points) => format!(" until someone has {points}: lowest wins"),
        Target::Rounds(rounds) => format!(" {rounds} rounds: most points wins"),
    };
    canvas.show(Line::styled(words, theme::ON_FELT), row(area, 0));
}

pub struct Sheet<'a>(pub &'a View);

impl Widget for Sheet<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let (view, all) = (self.0, rounds(self.0));
        let names = name_width(view).min(area.width / 2);
        let room = usize::from(area.width.saturating_sub(names + TOTAL) / COLUMN);
        let shown = all.len().saturating_sub(room)..all.len();
        let figure = |text: String, style: Style| Line::styled(text, style).right_aligned();
        let player = |(seat, total): (usize, u32)| {
            let name = Line::styled(shortened(view.name(seat), names), theme::seat(seat));
            let each =
                shown.clone().map(|round| figure(all[round][seat].to_string(), theme::MUTED));
            Row::new(once(name).chain(each).chain([figure(total.to_string(), theme::STRONG)]))
        };
        let titles = shown.clone().map(|round| format!("r{}", round + 1));
        let titles = titles.chain((!all.is_empty()).then(|| "total".into()));
        let header = once("score".into()).chain(titles.map(|title| figure(title, theme::PLAIN)));
        let widths =
            once(Fill(1)).chain(shown.clone().map(|_| Length(COLUMN))).chain([Length(TOTAL)]);
        Table::new(view.game.scores().totals().enumerate().map(player), widths)
            .header(Row::new(header).style(theme::MUTED))
            .column_spacing(0)
            .render(area, buffer);
    }
}

//! The score sheet: a row a player, with as many of the latest rounds as fit.

use ratatui::layout::Rect;

use crate::games::Need;
use crate::play::View;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Carve, cells, prose, shortened, width};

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

pub fn draw(canvas: &mut Canvas, mut area: Rect, view: &View) {
    let names = area.cut_left(name_width(view).min(area.width / 2));
    let totals = area.cut_right(TOTAL);
    let mut column = |place: Rect, title: String, values: &[u32], style: ratatui::style::Style| {
        let title = prose::line([(title, theme::FAINT)]);
        let values = values.iter().map(|value| prose::line([(value.to_string(), style)]));
        canvas.lines(place, [title].into_iter().chain(values).map(|line| line.right_aligned()));
    };
    let scores: Vec<u32> = view.game.scores().totals().collect();
    let (rounds, room) = (rounds(view), usize::from(area.width / COLUMN));
    column(totals, if rounds.is_empty() { "" } else { "total" }.into(), &scores, theme::STRONG);
    for (round, values) in rounds.iter().enumerate().rev().take(room) {
        column(area.cut_right(COLUMN), format!("r{}", round + 1), values, theme::MUTED);
    }
    let name = |seat: usize| (shortened(view.name(seat), names.width), theme::seat(seat));
    let labels = [("score".into(), theme::FAINT)].into_iter().chain((0..scores.len()).map(name));
    canvas.lines(names, labels.map(|label| prose::line([label])));
}

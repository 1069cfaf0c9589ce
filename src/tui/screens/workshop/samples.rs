//! A state that is too large for the grid: one way that the cards may lie, for each input.

use ratatui::layout::Rect;
use ratatui::text::{Line, Text};

use crate::learn::workshop::Sample;
use crate::tui::screens::grid::{cards, chance};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, bars, cells, prose};

const EXAMPLE: &str = "for example";
const CHANCE_WIDTH: usize = 6;

fn widths(samples: &[Sample]) -> [usize; 2] {
    let names = samples.iter().map(|it| it.name.chars().count());
    let rows = samples.iter().filter_map(|it| it.cards.as_ref()).map(Vec::len);
    [names.max().unwrap_or(0) + 1, rows.fold(EXAMPLE.len(), usize::max)]
}

pub fn columns_wanted(samples: &[Sample]) -> u16 {
    cells(1 + widths(samples).iter().sum::<usize>() + CHANCE_WIDTH)
}

pub fn draw(canvas: &mut Canvas, area: Rect, samples: &[Sample]) {
    let area = bars::titled(canvas, area, "what may be lying there");
    let ([names, rows], room) = (widths(samples), usize::from(area.height).saturating_sub(1));
    let heading = format!(" {:names$}{EXAMPLE:rows$}{:>CHANCE_WIDTH$}", "if", "total");
    let line = |sample: &Sample| {
        let mut line = prose::line([(format!(" {:names$}", sample.name), theme::PLAIN)]);
        line.extend(cards(sample.cards.as_deref().unwrap_or_default()));
        let (figure, style) = chance(sample.chance);
        let rest = (1 + names + rows + CHANCE_WIDTH).saturating_sub(line.width());
        line.push_span(prose::span(format!("{figure:>rest$}"), style));
        line
    };
    let shown = if samples.len() > room { room.saturating_sub(1) } else { samples.len() };
    let more = Line::styled(format!(" and {} more", samples.len() - shown), theme::MUTED);
    let lines = samples[..shown].iter().map(line).chain((shown < samples.len()).then_some(more));
    canvas.show(
        Text::from_iter([Line::styled(heading, theme::MUTED)].into_iter().chain(lines)),
        area,
    );
}

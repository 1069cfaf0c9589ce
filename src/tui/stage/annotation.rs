//! Writes the labels round a zone's cards.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::labels;
use super::plan::Placed;
use super::recording::Moment;
use super::zone_layout::{NAME_WIDTH, RowLayout};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Centred, shortened, width};

/// The rows' names at the left, the positions above, and the brackets below.
pub fn annotate(
    canvas: &mut Canvas,
    Placed { layout, scale, area }: &Placed,
    places: &[Rect],
    moment: Moment,
) {
    let (zone, first) = (layout.zone, places[0]);
    let has_cards =
        |row: &RowLayout| moment.occupied(zone).any(|spot| row.cards.contains(&spot.row));
    if first.x >= area.x + NAME_WIDTH && !scale.is_squared_up() {
        for (row, place) in layout.rows_in(*scale, first).filter(|(row, _)| has_cards(row)) {
            let beside = Rect::new(
                first.x - NAME_WIDTH,
                place.y + (place.height - 1) / 2,
                NAME_WIDTH - 1,
                1,
            );
            canvas.show(Line::styled(row.name, theme::ON_FELT).right_aligned(), beside);
        }
    }
    for (pile, place) in places
        .iter()
        .enumerate()
        .filter(|_| layout.has_head && moment.cards().zone(zone).piles() > 0)
    {
        let came = moment.frame().moves.iter().find(|it| it.to == zone.at(pile, 0).into());
        let from = came
            .and_then(|it| it.from.spot())
            .filter(|spot| spot.zone == zone)
            .map_or(pile, |it| it.pile);
        let style = if from == pile { theme::ON_FELT } else { theme::ACCENT };
        let number = (from + 1).to_string();
        match layout.number_width(*scale) {
            0 if width(&number) > place.width => {}
            0 => canvas.show(
                Centred(&number, style),
                Rect { y: place.y.saturating_sub(1), height: 1, ..*place },
            ),
            room => {
                let beside =
                    Rect::new(place.x.saturating_sub(room), place.y + place.height / 2, room, 1);
                canvas.show(Line::styled(number, style).right_aligned(), beside);
            }
        }
    }
    for (piles, name) in labels::under(zone, moment).into_iter().filter(|_| layout.has_foot) {
        // Where the piles run over into another band, the bracket goes under the longer part.
        let parts = places.get(piles).unwrap_or_default().chunk_by(|a, b| a.y == b.y);
        let Some([start, others @ ..]) = parts.rev().max_by_key(|part| part.len()) else {
            continue;
        };
        let covered = others.iter().fold(*start, |all, it| all.union(*it));
        // Once their marks have gone to the tickets, the lot's cards keep their numbers close by.
        let filled = layout.rows_in(*scale, *start).filter(|(row, _)| has_cards(row)).last();
        let y = filled.map_or(covered.bottom(), |(_, place)| place.bottom());
        if y < area.bottom() {
            bracket(canvas, Rect { y, height: 1, ..covered }, &name, !others.is_empty());
        }
    }
}

fn bracket(canvas: &mut Canvas, area: Rect, name: &str, has_arms: bool) {
    if has_arms && width(name) + 2 <= area.width {
        let arms = format!("╰{}╯", "─".repeat(usize::from(area.width - 2)));
        canvas.show(Span::styled(arms, theme::FELT_LINE), area);
    }
    let padded = if width(name) + 4 <= area.width { format!(" {name} ") } else { name.into() };
    canvas.show(Centred(&shortened(&padded, area.width), theme::STRONG.not_bold()), area);
}

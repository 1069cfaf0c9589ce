//! A few cards in a row, drawn large, with their positions above and named brackets below.

use std::ops::Range;

use ratatui::layout::Rect;

use super::{Playback, motion};
use crate::table::{Sight, Spot, Zone};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Carve, cells, shortened, width};

/// Width, height and gap, the largest first.
const SIZES: [(u16, u16, u16); 5] = [(11, 7, 2), (7, 5, 1), (5, 4, 1), (3, 3, 1), (3, 3, 0)];

#[derive(Default)]
pub struct Workbench {
    pub spots: Vec<Spot>,
    pub brackets: Vec<(Range<usize>, String)>,
    /// The positions that this step shuffles.
    pub shuffled: Vec<usize>,
    pub numbered: bool,
}

impl Workbench {
    /// The bench zone as it lies.
    pub fn of_bench(cards: usize) -> Self {
        let spots = (0..cards).map(|pile| Zone::Bench.at(pile, 0)).collect();
        Self { spots, shuffled: (0..cards).collect(), numbered: true, brackets: Vec::new() }
    }

    /// Names neighbouring groups of `size` cards each.
    pub fn named(self, size: usize, names: &[&str]) -> Self {
        let bracket =
            |(index, name): (usize, &&str)| (index * size..(index + 1) * size, name.to_string());
        Self { brackets: names.iter().enumerate().map(bracket).collect(), ..self }
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, playback: &Playback) {
        let (frame, count) = (playback.frame(), cells(self.spots.len()));
        let span = |(width, _, gap): (u16, u16, u16)| (count * (width + gap)).saturating_sub(gap);
        let fits = |&size: &(u16, u16, u16)| span(size) <= area.width && size.1 + 2 <= area.height;
        let size @ (width, height, gap) = SIZES.into_iter().find(fits).unwrap_or(SIZES[4]);
        let mut area = area.middle(span(size), height + 2);
        let (numbers, brackets) = (area.cut_top(1), area.cut_bottom(1));
        let field = area;
        let homes: Vec<Rect> =
            (0..count).map(|_| area.cut_left(width + gap).cut_left(width)).collect();

        let order = playback.film.order(frame);
        let per_envelope = frame.shuffled.as_ref().map_or(1, |group| group.per_envelope);
        let is_shuffle = frame.shuffled.as_ref().is_some_and(|group| group.zone == Zone::Bench);
        for (index, (&spot, &home)) in self.spots.iter().zip(&homes).enumerate() {
            let from = order.and_then(|order| order.get(index).copied()).unwrap_or(index);
            let mut sight = frame.zone(spot.zone).at(spot.pile, spot.row);
            let earlier = playback.before().map(|it| it.zone(spot.zone).at(spot.pile, spot.row));
            let lit =
                from != index || earlier.map(Sight::without_xray) != Some(sight.without_xray());
            let place = match playback.motion() {
                Some(progress) if is_shuffle && self.shuffled.contains(&index) => {
                    sight = sight.without_xray();
                    let first = index / per_envelope * per_envelope;
                    let envelope = homes[first].union(homes[first + per_envelope - 1]);
                    let moved = motion::stir(envelope, first, field, progress);
                    Rect { x: moved.x + home.x - envelope.x, ..home }
                }
                Some(progress) => motion::slide(homes[from], home, progress),
                None => home,
            };
            let mood = Card {
                lit,
                helper: true,
                followed: frame.after.followed == Some(spot),
                ..Card::BACK
            };
            canvas.card(&Card { sight, ..mood.clone() }, place);
            if self.numbered && !(is_shuffle && playback.motion().is_some()) {
                let style = if from == index { theme::FAINT } else { theme::ACCENT };
                canvas.centre(Rect { y: numbers.y, ..place }, &(from + 1).to_string(), style);
            }
        }
        for (cards, name) in &self.brackets {
            if let Some(covered) =
                homes.get(cards.clone()).and_then(|it| it.iter().copied().reduce(Rect::union))
            {
                bracket(canvas, Rect { y: brackets.y, height: 1, ..covered }, name);
            }
        }
    }
}

pub fn bracket(canvas: &mut Canvas, area: Rect, name: &str) {
    if width(name) + 2 <= area.width {
        canvas.put(
            area.x,
            area.y,
            &format!("╰{}╯", "─".repeat(usize::from(area.width - 2))),
            theme::FAINT,
        );
    }
    let padded = if width(name) + 4 <= area.width { format!(" {name} ") } else { name.into() };
    canvas.centre(area, &shortened(&padded, area.width), theme::INFO);
}

//! A zone's piles side by side, as large as the room allows, in as many bands as it takes.

use std::ops::Range;

use ratatui::layout::Rect;

use super::{Playback, cell, motion};
use crate::table::{Sight, Zone};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Carve, cells};

const LABEL_WIDTH: u16 = 6;

pub struct Row {
    pub label: &'static str,
    /// Which cards of each pile lie in this row.
    pub cards: Range<usize>,
    pub helper: bool,
}

pub struct Shelf {
    pub zone: Zone,
    pub rows: Vec<Row>,
    /// The widest label that a card here can have.
    pub letters: u16,
    /// The number of piles to keep room for.
    pub room: usize,
    /// What to write under each pile, if there is room.
    pub notes: Vec<String>,
    pub pointer: Option<usize>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Scale {
    Huge,
    Large,
    Apart,
    Boxed,
    Spaced,
    Tight,
    /// One cell a pile, which shows only its last row.
    Dot,
}

impl Scale {
    fn smaller(self) -> Option<Self> {
        [Self::Large, Self::Apart, Self::Boxed, Self::Spaced, Self::Tight, Self::Dot]
            .get(self as usize)
            .copied()
    }

    /// The row under each band, for notes or just for air.
    fn foot(self) -> u16 {
        u16::from(matches!(self, Self::Huge | Self::Large | Self::Spaced))
    }
}

impl Shelf {
    fn rows(&self, scale: Scale) -> &[Row] {
        &self.rows[if scale == Scale::Dot { self.rows.len() - 1 } else { 0 }..]
    }

    /// A pile's width, and the gap after it.
    fn pile_width(&self, scale: Scale) -> (u16, u16) {
        match scale {
            Scale::Huge => (10, 3),
            Scale::Large => (6, 2),
            Scale::Apart => (self.letters + 2, 1),
            Scale::Boxed => (self.letters + 2, 0),
            Scale::Spaced | Scale::Tight => (self.letters, 1),
            Scale::Dot => (1, 0),
        }
    }

    fn row_height(row: &Row, scale: Scale) -> u16 {
        match (scale, row.helper) {
            (Scale::Huge, false) => 7,
            (Scale::Large, false) => 4,
            (Scale::Huge | Scale::Large | Scale::Apart | Scale::Boxed, _) => 3,
            _ => 1,
        }
    }

    fn pile_height(&self, scale: Scale) -> u16 {
        self.rows(scale).iter().map(|row| Self::row_height(row, scale)).sum()
    }

    fn bands(&self, piles: usize, scale: Scale, width: u16) -> usize {
        let (pile, gap) = self.pile_width(scale);
        let per_band = (width.saturating_sub(LABEL_WIDTH) + gap) / (pile + gap);
        piles.div_ceil(per_band.max(1).into()).max(1)
    }

    fn height(&self, scale: Scale, width: u16) -> u16 {
        let bands = cells(self.bands(self.room, scale, width));
        let unused_foot = if self.notes.is_empty() { scale.foot() } else { 0 };
        bands.saturating_mul(self.pile_height(scale) + scale.foot()) - unused_foot
    }

    fn draw(&self, canvas: &mut Canvas, mut area: Rect, scale: Scale, playback: &Playback) {
        let piles = playback.frame().zone(self.zone).piles();
        let ((width, gap), height) = (self.pile_width(scale), self.pile_height(scale));
        let per_band = piles.div_ceil(self.bands(piles, scale, area.width)).max(1);
        let used = LABEL_WIDTH + cells(per_band) * (width + gap) - gap;
        // The cards are centred, and their labels too only if the margin cannot hold them.
        area.cut_left(area.width.saturating_sub(used + LABEL_WIDTH) / 2);
        let (mut homes, mut seams): (Vec<Rect>, Vec<Rect>) = Default::default();
        while homes.len() < piles && area.height >= height {
            let mut band = area.cut_top(height + scale.foot()).cut_top(height);
            if scale == Scale::Tight && homes.len() + per_band < piles {
                seams.push(band.row(height - 1).cut_left(used));
            }
            self.draw_labels(canvas, band.cut_left(LABEL_WIDTH), scale, playback);
            let count = per_band.min(piles - homes.len());
            homes.extend((0..count).map(|_| band.cut_left(width + gap).cut_left(width)));
        }

        let shuffled = playback.frame().shuffled.as_ref().filter(|group| group.zone == self.zone);
        let moving = shuffled.map_or(0..0, |group| group.piles.clone().unwrap_or(0..piles));
        let field = homes.iter().take(moving.end).skip(moving.start).copied().reduce(Rect::union);
        for (pile, &home) in homes.iter().enumerate() {
            let stirring = playback.motion().zip(field).filter(|_| moving.contains(&pile));
            let place = stirring
                .map_or(home, |(progress, field)| motion::stir(home, pile, field, progress));
            self.draw_pile(canvas, place, pile, scale, playback);
            self.draw_note(canvas, home, pile, scale);
        }
        // With no row to spare between bands, an underline parts them.
        seams.into_iter().for_each(|seam| canvas.tint(seam, theme::PLAIN.underlined()));
        if let Some(last) = homes.last().filter(|_| homes.len() < piles) {
            let more = format!(" and {} more", piles - homes.len());
            canvas.put(last.right().saturating_sub(cells(more.len())), last.y, &more, theme::PAGE);
        }
    }

    fn has_changed(&self, pile: usize, row: &Row, playback: &Playback) -> bool {
        let (frame, before) = (playback.frame(), playback.before().map(|it| it.zone(self.zone)));
        row.cards.clone().any(|card| {
            let earlier = before.map_or(Sight::Empty, |before| before.at(pile, card));
            earlier.without_xray() != frame.zone(self.zone).at(pile, card).without_xray()
        })
    }

    fn draw_labels(&self, canvas: &mut Canvas, mut area: Rect, scale: Scale, playback: &Playback) {
        let piles = playback.frame().zone(self.zone).piles();
        for row in self.rows(scale) {
            let place = area.cut_top(Self::row_height(row, scale));
            let changed = (0..piles).any(|pile| self.has_changed(pile, row, playback));
            let (mark, style) = if changed { ("▸", theme::ACCENT) } else { (" ", theme::FAINT) };
            canvas.put(
                place.x,
                place.y + (place.height - 1) / 2,
                &format!("{:>5}{mark}", row.label),
                style,
            );
        }
    }

    fn draw_pile(
        &self,
        canvas: &mut Canvas,
        mut area: Rect,
        pile: usize,
        scale: Scale,
        playback: &Playback,
    ) {
        let frame = playback.frame();
        // A card in an envelope is hidden even from the x-ray.
        let wrapped = frame.shuffled.is_some() && playback.motion().is_some();
        let some = frame
            .shuffled
            .as_ref()
            .filter(|it| it.zone == self.zone)
            .and_then(|it| it.piles.as_ref());
        let is_singled_out = some.is_some_and(|piles| piles.contains(&pile));
        for row in self.rows(scale) {
            let sight = |card: usize| frame.zone(self.zone).at(pile, card);
            let sights = row.cards.clone().map(sight);
            let mut sights: Vec<Sight> =
                sights.map(|it| if wrapped { it.without_xray() } else { it }).collect();
            // The colour token has been turned where it lay, though it counts as chosen.
            if self.pointer == Some(pile) && self.zone == Zone::Matrix && sights == [Sight::Empty] {
                sights = vec![frame.chosen()];
            }
            let mood = Card {
                lit: self.pointer == Some(pile)
                    || is_singled_out
                    || self.has_changed(pile, row, playback),
                helper: row.helper,
                followed: frame.after.followed == Some(self.zone.at(pile, row.cards.start)),
                ..Card::BACK
            };
            let place = area.cut_top(Self::row_height(row, scale));
            cell::draw(canvas, place, &sights, &mood, &playback.film.tiers);
        }
    }

    fn draw_note(&self, canvas: &mut Canvas, home: Rect, pile: usize, scale: Scale) {
        let under = Rect { y: home.bottom(), height: 1, ..home };
        match (self.pointer == Some(pile), self.notes.get(pile)) {
            (true, Some(_)) if scale.foot() > 0 => canvas.centre(under, "▲", theme::ACCENT),
            (true, _) if self.zone != Zone::Matrix && home.height < 3 => {
                canvas.centre(home, "▼", theme::CURSOR);
            }
            (_, Some(note)) if scale.foot() > 0 => canvas.centre(under, note, theme::MUTED),
            _ => {}
        }
    }
}

/// Draws shelves one above another, shrinking the tallest until all fit. Returns their areas.
pub fn stack(
    canvas: &mut Canvas,
    mut area: Rect,
    shelves: &[Shelf],
    playback: &Playback,
) -> Vec<Rect> {
    let mut scales = vec![Scale::Huge; shelves.len()];
    let width = area.width;
    let height = |index: usize, scales: &[Scale]| shelves[index].height(scales[index], width);
    let total = |scales: &[Scale]| {
        (0..scales.len()).map(|it| height(it, scales)).fold(0, u16::saturating_add)
    };
    // Large cards in several bands would not read as one row.
    let is_ragged = |index: usize, scales: &[Scale]| {
        (scales[index] as u8) < Scale::Boxed as u8
            && shelves[index].bands(shelves[index].room, scales[index], width) > 1
    };
    loop {
        let shrinkable = (0..shelves.len()).filter(|&index| scales[index].smaller().is_some());
        let tallest = shrinkable
            .max_by_key(|&index| height(index, &scales) * 2 / cells(shelves[index].rows.len() + 1));
        let ragged = (0..shelves.len()).find(|&index| is_ragged(index, &scales));
        let Some(index) = ragged.or(tallest.filter(|_| total(&scales) > area.height)) else {
            break;
        };
        scales[index] = scales[index].smaller().unwrap_or(Scale::Dot);
    }
    let air = area.height.saturating_sub(total(&scales)) / (cells(shelves.len()) + 1);
    let draw = |(index, shelf): (usize, &Shelf)| {
        area.cut_top(air);
        let place = area.cut_top(height(index, &scales));
        shelf.draw(canvas, place, scales[index], playback);
        place
    };
    shelves.iter().enumerate().map(draw).collect()
}

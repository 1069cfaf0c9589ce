//! Lays a zone's piles out side by side, as large as the room allows. Like the words of a paragraph
//! they wrap, and each line of piles is a *band*.

use std::ops::Range;

use ratatui::layout::Rect;

use crate::table::Zone;
use crate::tui::widgets::{cells, middle};

/// Room at the left for the rows' names.
pub const NAME_WIDTH: u16 = 7;

pub struct RowLayout {
    pub name: &'static str,
    /// Which cards of each pile lie in this row.
    pub cards: Range<usize>,
    pub helper: bool,
    /// Whether it is drawn as tall as a card of the game.
    pub tall: bool,
    /// Whether, when it is face up, a squared-up pile shows it rather than a face-up row above it.
    pub is_preferred: bool,
}

/// From the largest to the smallest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scale {
    Giant,
    Huge,
    Large,
    Medium,
    Boxed,
    Snug,
    /// One row of cells a card.
    Flat,
    /// Each pile is *squared up*: its cards lie on one another, and only one shows.
    Folded,
    /// The same in a single cell.
    Dot,
}

impl Scale {
    pub const ALL: [Self; 9] = {
        use Scale::*;
        [Giant, Huge, Large, Medium, Boxed, Snug, Flat, Folded, Dot]
    };

    pub fn is_squared_up(self) -> bool {
        self >= Self::Folded
    }

    pub fn row_height(self, tall: bool) -> u16 {
        let (card, helper) = match self {
            Self::Giant => (11, 5),
            Self::Huge => (7, 3),
            Self::Large => (5, 3),
            Self::Medium => (5, 1),
            Self::Boxed | Self::Snug => (3, 1),
            Self::Flat | Self::Folded | Self::Dot => (1, 1),
        };
        if tall { card } else { helper }
    }
}

pub struct ZoneLayout {
    pub zone: Zone,
    pub rows: Vec<RowLayout>,
    pub piles: usize,
    /// When piles are squared up, several may share a place. This has each one's, or is empty if
    /// none do.
    pub heaps: Vec<usize>,
    /// The piles of each band, where a protocol file lays its cards in lines.
    pub lines: Vec<Range<usize>>,
    /// The widest label that a card here can have.
    pub letters: u16,
    pub largest: Scale,
    /// Whether there is a row above the piles, for their numbers.
    pub has_head: bool,
    /// Whether there is a row under each band, for words or the token.
    pub has_foot: bool,
}

impl ZoneLayout {
    /// The room at the left of each pile for its number. A long row has them there, and not above.
    pub fn number_width(&self, scale: Scale) -> u16 {
        let is_banded = !self.lines.is_empty() || self.piles > 9 && scale >= Scale::Flat;
        match self.has_head && is_banded && scale != Scale::Dot {
            true => cells(self.piles.to_string().len()) + 1,
            false => 0,
        }
    }

    fn head(&self, scale: Scale) -> u16 {
        (self.has_head && self.number_width(scale) == 0).into()
    }

    /// The lines that it keeps to. The smallest scales fill the width instead.
    fn lines(&self, scale: Scale) -> &[Range<usize>] {
        if scale.is_squared_up() { &[] } else { &self.lines }
    }

    /// A pile's width, and the gap after it.
    fn pitch(&self, scale: Scale) -> (u16, u16) {
        let numbers = self.number_width(scale);
        match scale {
            Scale::Flat | Scale::Folded if numbers > 0 => (3, numbers),
            Scale::Large | Scale::Medium if numbers > 0 => (7, numbers),
            Scale::Boxed | Scale::Snug if numbers > 0 => (5, numbers),
            Scale::Huge if numbers > 0 => (11, numbers),
            Scale::Giant if numbers > 0 => (17, numbers),
            Scale::Giant => (17, 3),
            Scale::Huge => (11, 2),
            Scale::Large | Scale::Medium => (7, 1),
            Scale::Boxed => (self.letters + 2, 1),
            Scale::Snug => (self.letters + 2, 0),
            Scale::Flat | Scale::Folded => (self.letters, 1),
            Scale::Dot => (1, 0),
        }
    }

    fn pile_height(&self, scale: Scale) -> u16 {
        let rows = self.rows.iter().map(|row| scale.row_height(row.tall));
        if scale.is_squared_up() { 1 } else { rows.sum() }
    }

    /// The rows under a band. Bands never touch, unless their piles are squared up.
    fn foot(&self, scale: Scale) -> u16 {
        u16::from(self.has_foot || !scale.is_squared_up())
    }

    /// Which place a pile takes, counted from the first.
    pub fn slot(&self, scale: Scale, pile: usize) -> usize {
        self.heaps.get(pile).copied().filter(|_| scale.is_squared_up()).unwrap_or(pile)
    }

    fn slots(&self, scale: Scale) -> usize {
        self.piles.checked_sub(1).map_or(0, |last| self.slot(scale, last) + 1)
    }

    pub fn bands(&self, scale: Scale, width: u16) -> usize {
        match self.lines(scale).len() {
            0 => self.slots(scale).div_ceil(self.across(scale, width).max(1)).max(1),
            lines => lines,
        }
    }

    /// How many piles there is room for in one band.
    fn across(&self, scale: Scale, width: u16) -> usize {
        let (pile, gap) = self.pitch(scale);
        ((width + gap).saturating_sub(self.number_width(scale)) / (pile + gap)).into()
    }

    pub fn height(&self, scale: Scale, width: u16) -> u16 {
        let bands = cells(self.bands(scale, width))
            .saturating_mul(self.pile_height(scale) + self.foot(scale));
        let unused_foot = if self.has_foot { 0 } else { self.foot(scale) };
        (bands - unused_foot).saturating_add(self.head(scale))
    }

    /// The scales that suit it, the largest first. Only the matrix and a file's lines have large cards in
    /// several bands: the other zones are one row, and should read as one.
    pub fn scales(&self, width: u16) -> impl Iterator<Item = Scale> {
        Scale::ALL.into_iter().filter(move |&scale| match scale {
            _ if !self.lines(scale).is_empty() => {
                self.lines.iter().all(|line| line.len() <= self.across(scale, width))
            }
            Scale::Flat | Scale::Folded | Scale::Dot => true,
            _ if scale < self.largest => false,
            Scale::Snug if self.zone == Zone::Matrix => false,
            Scale::Boxed | Scale::Medium | Scale::Large if self.zone == Zone::Matrix => true,
            _ => self.bands(scale, width) == 1,
        })
    }

    /// The largest scale, from `largest` down, at which it fits an area.
    pub fn fit(&self, area: Rect, largest: Scale) -> Scale {
        let fits =
            |&scale: &Scale| scale >= largest && self.height(scale, area.width) <= area.height;
        self.scales(area.width).find(fits).unwrap_or(Scale::Dot)
    }

    /// Each pile's place, in the middle of `area`. Piles that find no room share the last.
    pub fn places(&self, scale: Scale, area: Rect) -> Vec<Rect> {
        let ((width, gap), height) = (self.pitch(scale), self.pile_height(scale));
        let (lines, numbers) = (self.lines(scale), self.number_width(scale));
        let evenly = || self.slots(scale).div_ceil(self.bands(scale, area.width)).max(1);
        let per_band = lines.iter().map(Range::len).max().unwrap_or_else(evenly);
        let wide = cells(per_band) * (width + gap) - gap + numbers;
        let all = middle(area, wide, self.height(scale, area.width));
        let (top, band) =
            (all.y + self.head(scale) * u16::from(all.height > height), height + self.foot(scale));
        let room = usize::from(all.bottom().saturating_sub(top + height) / band + 1) * per_band;
        let place = |slot: usize| {
            let (across, down) = (cells(slot % per_band), cells(slot / per_band));
            Rect::new(all.x + numbers + across * (width + gap), top + down * band, width, height)
        };
        let slot = |pile: usize| match lines.iter().position(|line| line.contains(&pile)) {
            Some(line) => line * per_band + pile - lines[line].start,
            None => self.slot(scale, pile),
        };
        (0..self.piles).map(|pile| place(slot(pile).min(room - 1))).collect()
    }

    /// Each row's place within a pile's.
    pub fn rows_in(&self, scale: Scale, pile: Rect) -> impl Iterator<Item = (&RowLayout, Rect)> {
        self.rows.iter().scan(pile.y, move |y, row| {
            // Without borders, the small rows of piles that touch would run together.
            let inset = u16::from(scale == Scale::Snug && !row.tall);
            let place =
                Rect::new(pile.x + inset, *y, pile.width - 2 * inset, scale.row_height(row.tall));
            *y += if scale.is_squared_up() { 0 } else { place.height };
            Some((row, place))
        })
    }
}

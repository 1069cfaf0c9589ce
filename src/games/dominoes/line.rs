//! The line of tiles on the table.

use std::collections::VecDeque;

use crate::cards::{FaceSet, Tile};
use crate::games::End;

/// An open end: its number, and whether it is a doublet's.
type Tip = (u8, bool);

/// What it scores to make the open ends add up to this total.
pub(crate) fn score(total: u32) -> u32 {
    if total.is_multiple_of(5) { total } else { 0 }
}

/// The two open ends, which are all that the rules look at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ends {
    tips: [Tip; 2],
    lone: bool,
}

impl Ends {
    fn first(tile: Tile) -> Self {
        let doublet = tile.low == tile.high;
        Self { tips: [(tile.low, doublet), (tile.high, doublet)], lone: true }
    }

    pub fn number(self, end: End) -> u8 {
        self.tips[end as usize].0
    }

    /// What an end adds to the total. A doublet counts both halves, and a lone tile its pips once.
    pub fn count(self, end: End) -> u32 {
        let (number, doublet) = self.tips[end as usize];
        u32::from(number) * if doublet && !self.lone { 2 } else { 1 }
    }

    pub fn total(self) -> u32 {
        self.count(End::Left) + self.count(End::Right)
    }

    pub fn points(self) -> u32 {
        score(self.total())
    }

    pub fn fitting(self) -> FaceSet {
        Tile::bearing(self.number(End::Left)) | Tile::bearing(self.number(End::Right))
    }

    /// The ends once `tile` is laid at `end`, if it fits there.
    pub fn after(mut self, tile: Tile, end: End) -> Option<Self> {
        self.tips[end as usize] = (tile.opposite(self.number(end))?, tile.low == tile.high);
        Some(Self { lone: false, ..self })
    }

    /// Whether the two are the same, or the same with left and right swapped.
    pub fn mirrors(self, other: Self) -> bool {
        self.tips == other.tips || self.tips == [other.tips[1], other.tips[0]]
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct TileLine {
    /// Each tile's left and right numbers.
    pub tiles: VecDeque<(u8, u8)>,
    pub ends: Option<Ends>,
    pub last_laid: Option<End>,
    pub played: FaceSet,
}

impl TileLine {
    /// The ends once `tile` is laid at `end`. The first tile counts as laid at the left.
    pub fn after(&self, tile: Tile, end: End) -> Option<Ends> {
        match self.ends {
            Some(ends) => ends.after(tile, end),
            None => (end == End::Left).then(|| Ends::first(tile)),
        }
    }

    pub fn lay(&mut self, tile: Tile, end: End) -> Option<Ends> {
        let ends = self.after(tile, end)?;
        let outer = ends.number(end);
        match end {
            End::Left => self.tiles.push_front((outer, tile.pips() - outer)),
            End::Right => self.tiles.push_back((tile.pips() - outer, outer)),
        }
        (self.ends, self.last_laid) = (Some(ends), Some(end));
        self.played = self.played | FaceSet::of(tile);
        self.ends
    }
}

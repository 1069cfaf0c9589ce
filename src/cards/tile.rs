//! Double-six dominoes: `5-6`, the smaller number first.

use std::fmt;

use super::{Face, FaceSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Tile {
    pub low: u8,
    pub high: u8,
}

/// The index of the doublet that starts each run of tiles: 0-0, 0-1 … 0-6, 1-1, 1-2 …
const DOUBLETS: [u8; 7] = [0, 7, 13, 18, 22, 25, 27];

impl Tile {
    pub fn new(a: u8, b: u8) -> Self {
        Self { low: a.min(b), high: a.max(b) }
    }

    pub fn pips(self) -> u8 {
        self.low + self.high
    }

    /// The seven tiles that have `number` on them.
    pub fn bearing(number: u8) -> FaceSet {
        (0..=6).map(|other| Self::new(number, other)).collect()
    }

    /// The far half when `number` is the near one, if the tile has it.
    pub fn opposite(self, number: u8) -> Option<u8> {
        (self.low == number || self.high == number).then(|| self.pips() - number)
    }

    pub(super) fn parse(text: &str) -> Option<Self> {
        match *text.as_bytes() {
            [a @ b'0'..=b'6', b'-', b @ b'0'..=b'6'] => Some(Self::new(a - b'0', b - b'0')),
            _ => None,
        }
    }
}

impl From<Face> for Tile {
    fn from(face: Face) -> Self {
        let low = DOUBLETS.iter().rposition(|&first| first <= face.index()).unwrap_or(0);
        Self { low: low as u8, high: low as u8 + face.index() - DOUBLETS[low] }
    }
}

impl From<Tile> for Face {
    fn from(tile: Tile) -> Self {
        let index = DOUBLETS[usize::from(tile.low)] + tile.high - tile.low;
        Self::from_code(Self::FIRST_TILE.code() + u16::from(index))
    }
}

impl fmt::Display for Tile {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}-{}", self.low, self.high)
    }
}

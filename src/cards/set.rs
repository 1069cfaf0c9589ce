//! A set of faces from one deck.

use std::ops::{BitAnd, BitOr, Not};

use super::Face;

/// No deck has more than 64 different faces, so a set is one word and validity one bit test.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct FaceSet(u64);

impl FaceSet {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(u64::MAX);
    pub const MOST: usize = u64::BITS as usize;

    pub const fn from_bits(bits: u64) -> Self {
        Self(bits)
    }

    pub fn of(face: impl Into<Face>) -> Self {
        Self(1 << face.into().index())
    }

    pub fn contains(self, face: impl Into<Face>) -> bool {
        self.has_index(face.into().index().into())
    }

    pub fn has_index(self, index: usize) -> bool {
        self.0 >> index & 1 == 1
    }

    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// Each face's place within its deck, from the lowest.
    pub fn indices(self) -> impl Iterator<Item = usize> + Clone {
        let mut rest = self.0;
        std::iter::from_fn(move || {
            let lowest = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
            rest &= rest - 1;
            Some(lowest)
        })
    }

    /// Every set that this one includes, apart from the empty one.
    pub fn subsets(self) -> impl Iterator<Item = Self> {
        let next = move |bits: &u64| Some(bits.wrapping_sub(self.0) & self.0);
        std::iter::successors(next(&0), next).take_while(|&bits| bits != 0).map(Self)
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }
}

impl BitOr for FaceSet {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for FaceSet {
    type Output = Self;
    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Not for FaceSet {
    type Output = Self;
    fn not(self) -> Self {
        Self(!self.0)
    }
}

impl<F: Into<Face>> FromIterator<F> for FaceSet {
    fn from_iter<I: IntoIterator<Item = F>>(faces: I) -> Self {
        faces.into_iter().fold(Self::NONE, |set, face| set | Self::of(face))
    }
}

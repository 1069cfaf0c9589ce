//! A card as an object, with a side that may be hidden.

use crate::cards::Face;

/// A card lying face down. It can be counted, and nothing more.
///
/// It has no accessor, and cannot be compared, hashed, printed, copied or serialised. This
/// compiles:
///
/// ```
/// let table = facedown::CardTable::new(vec![vec!["7R"]], 1).unwrap();
/// let card = &table.hand(0).unwrap()[0];
/// let _ = card;
/// ```
///
/// Each of these differs only in its last line, the peek, and does not:
///
/// ```compile_fail,E0616
/// let table = facedown::CardTable::new(vec![vec!["7R"]], 1).unwrap();
/// let card = &table.hand(0).unwrap()[0];
/// let _ = card.0;
/// ```
///
/// ```compile_fail,E0277
/// let table = facedown::CardTable::new(vec![vec!["7R"]], 1).unwrap();
/// let card = &table.hand(0).unwrap()[0];
/// let _ = <facedown::FaceDown as Clone>::clone(card);
/// ```
///
/// ```compile_fail,E0507
/// let table = facedown::CardTable::new(vec![vec!["7R"]], 1).unwrap();
/// let card = &table.hand(0).unwrap()[0];
/// let _copy = *card;
/// ```
///
/// ```compile_fail,E0369
/// let table = facedown::CardTable::new(vec![vec!["7R"]], 1).unwrap();
/// let card = &table.hand(0).unwrap()[0];
/// let _ = card == card;
/// ```
///
/// ```compile_fail,E0277
/// let table = facedown::CardTable::new(vec![vec!["7R"]], 1).unwrap();
/// let card = &table.hand(0).unwrap()[0];
/// let _ = format!("{card:?}");
/// ```
///
/// ```compile_fail,E0277
/// let table = facedown::CardTable::new(vec![vec!["7R"]], 1).unwrap();
/// let card = &table.hand(0).unwrap()[0];
/// let _ = std::hash::Hash::hash(card, &mut std::hash::DefaultHasher::new());
/// ```
///
/// ```compile_fail,E0277
/// let table = facedown::CardTable::new(vec![vec!["7R"]], 1).unwrap();
/// let card = &table.hand(0).unwrap()[0];
/// let _ = serde_json::to_string(card);
/// ```
pub struct FaceDown(pub(super) Slot);

/// One place on the table: empty, or a card with either side up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Slot(pub u16);

const DOWN: u16 = 1 << 15;
/// A bit that travels with a card, and that no step can see. The x-ray follows a flagged card
/// through the shuffles, and the verifier flags cards to learn where a step moves them.
const FLAG: u16 = 1 << 14;
const FACE: u16 = FLAG - 1;

/// What an onlooker sees in one place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Sight {
    Empty,
    Back,
    Up(Face),
    /// A face-down card whose face is shown all the same: by a lesson's x-ray, or to one who has
    /// looked.
    Through(Face),
}

impl Sight {
    /// The face of a card that lies face up.
    pub fn face(self) -> Option<Face> {
        if let Self::Up(face) = self { Some(face) } else { None }
    }

    /// The face, if it lies face up or the x-ray shows it.
    pub fn xray_face(self) -> Option<Face> {
        if let Self::Up(face) | Self::Through(face) = self { Some(face) } else { None }
    }

    /// The same place with the x-ray switched off.
    pub fn without_xray(self) -> Self {
        if matches!(self, Self::Through(_)) { Self::Back } else { self }
    }
}

impl Slot {
    pub const EMPTY: Self = Self(FACE);

    /// Any number can be made a `Face`, but none passes for a face-down card or a flagged one.
    pub fn face_up(face: Face) -> Self {
        Self(face.code() & FACE)
    }

    pub fn face_down(face: Face) -> Self {
        Self(face.code() & FACE | DOWN)
    }

    /// The two face-up cards that encode a bit. They are chosen as one `u32`, which needs no
    /// branch.
    pub fn pair(bit: bool) -> [Self; 2] {
        let word =
            |[first, second]: [Face; 2]| u32::from(first.code()) | u32::from(second.code()) << 16;
        let word = if bit { word(Face::pair(true)) } else { word(Face::pair(false)) };
        [Self(word as u16), Self((word >> 16) as u16)]
    }

    pub fn is_empty(self) -> bool {
        self == Self::EMPTY
    }

    pub fn is_up(self) -> bool {
        self.0 & !FLAG < FACE
    }

    pub fn is_down(self) -> bool {
        self.0 & DOWN != 0
    }

    pub fn shows(self, face: Face) -> bool {
        self.0 & !FLAG == Self::face_up(face).0
    }

    /// Which θ this is, if it is one of the first `thetas` and lies face up.
    #[inline(always)]
    pub fn theta_shown(self, thetas: usize) -> Option<usize> {
        // For a face-down card or an empty place this gives a number far past that of the last θ.
        let number = usize::from(self.0 & !FLAG).wrapping_sub(Face::theta(0).code().into());
        (number < thetas.min(Face::MOST_THETAS)).then_some(number)
    }

    pub fn turned_up(self) -> Self {
        Self(self.0 & !DOWN)
    }

    pub fn turned_down(self) -> Self {
        if self.is_empty() { self } else { Self(self.0 | DOWN) }
    }

    pub fn flagged(self) -> Self {
        if self.is_empty() { self } else { Self(self.0 | FLAG) }
    }

    pub fn is_flagged(self) -> bool {
        self.0 & FLAG != 0
    }

    /// The face, whichever side is up.
    pub fn peek(self) -> Face {
        Face::from_code(self.0 & FACE)
    }

    pub fn visible(self) -> Option<Face> {
        self.is_up().then(|| self.peek())
    }

    pub fn sight(self, xray: bool) -> Sight {
        match self.visible() {
            Some(face) => Sight::Up(face),
            None if self.is_empty() => Sight::Empty,
            None if xray => Sight::Through(self.peek()),
            None => Sight::Back,
        }
    }

    pub fn take(&mut self) -> Self {
        std::mem::replace(self, Self::EMPTY)
    }
}

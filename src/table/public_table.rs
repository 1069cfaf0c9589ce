//! For the verifier's `compact` run: a table as everyone knows it, and what a step does to one.
//!
//! A protocol's step is code that wants a real table. So [`ScratchTable`] fills the blanks with any
//! faces that fit, runs the step, and works out where each blank went.

use std::ops::Range;

use super::card::Slot;
use super::moves::Table;
use super::owner::Owner;
use super::packing::Cell;
use super::place::Group;
use crate::cards::Face;

const CARDS_LOST: &str = "face-down cards would be lost";

/// A packed table in which each face-down card is either known to everyone, or a blank.
pub(crate) type PublicTable = Box<[Cell]>;

/// The number of a face-down card that onlookers do not know. A table's blanks count up from 0.
pub(crate) type Blank = usize;

impl Cell {
    /// It is stored as a flagged face-down card with the number for its face.
    pub fn blank(blank: Blank) -> Self {
        Self(Slot::face_down(Face::from_code(blank as u16)).flagged())
    }

    /// A face-down card whose face everyone can work out.
    pub fn known(face: Face) -> Self {
        Self(Slot::face_down(face))
    }

    pub fn is_face_down(self) -> bool {
        self.0.is_down()
    }

    pub fn as_blank(self) -> Option<Blank> {
        self.0.is_flagged().then(|| self.0.peek().code().into())
    }

    pub fn as_known(self) -> Option<Face> {
        (self.is_face_down() && self.as_blank().is_none()).then(|| self.0.peek())
    }
}

/// What a step does to all the real tables that fit a public one.
pub(crate) enum StepEffect {
    /// It turns up no blank, so it does the same to them all. It may turn up known cards.
    TurnsNoBlank { after: PublicTable, turned: Vec<Face> },
    /// It turns up some of these blanks, so what it does next may depend on their faces.
    TurnsBlanks(Vec<Blank>),
}

/// What a cell was before a step, as a number whose bits can be carried by the cards' flags.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Origin(usize);

impl Origin {
    const NOT_FACE_DOWN: Self = Self(0);
    const KNOWN: Self = Self(1);

    fn blank(blank: Blank) -> Self {
        Self(blank + 2)
    }

    fn as_blank(self) -> Option<Blank> {
        self.0.checked_sub(2)
    }
}

/// A real table on which public tables are laid out, to run steps on them.
pub(crate) struct ScratchTable {
    pub table: Owner,
    /// These two are kept only to save allocations.
    cells: Vec<Cell>,
    origins: Vec<Origin>,
}

impl ScratchTable {
    pub fn new(seats: usize) -> Self {
        Self { table: Owner::new(seats), cells: Vec::new(), origins: Vec::new() }
    }

    /// Lays a public table out with these faces for its blanks.
    pub fn lay_out(&mut self, public: &[Cell], faces: &[Face]) {
        self.lay_out_flagged(public, faces, 0);
    }

    /// The same, with a flag on each card whose [`Origin`] has this bit.
    fn lay_out_flagged(&mut self, public: &[Cell], faces: &[Face], bit: usize) {
        self.cells.clear();
        self.cells.extend(public.iter().map(|&cell| {
            let (slot, origin) = match cell.as_blank() {
                Some(blank) => (Slot::face_down(faces[blank]), Origin::blank(blank)),
                None if cell.is_face_down() => (cell.0, Origin::KNOWN),
                None => (cell.0, Origin::NOT_FACE_DOWN),
            };
            Cell(if origin.0 & bit == 0 { slot } else { slot.flagged() })
        }));
        self.table.peek().unpack(&self.cells);
    }

    /// Learns what a step does by running it with `faces` in the blanks. Any faces that may lie
    /// there will do, since a step cannot read a face-down card.
    pub fn effect_of(
        &mut self,
        act: &dyn Fn(&mut Table),
        public: &[Cell],
        faces: &[Face],
    ) -> StepEffect {
        let mut turned = Vec::new();
        self.lay_out_flagged(public, faces, 1);
        self.table.lend(&mut turned, act);
        match turned.is_empty() {
            true => {
                StepEffect::TurnsNoBlank { after: self.follow_moves(public, faces, act), turned }
            }
            false => self.follow_turns(public, faces, act, turned),
        }
    }

    /// For a step that turns nothing, and so cannot notice false faces. Each face-down card is flagged
    /// and given its index in `public` for a face. After one more run, those say where it came from.
    fn follow_moves(
        &mut self,
        public: &[Cell],
        faces: &[Face],
        act: &dyn Fn(&mut Table),
    ) -> PublicTable {
        // Helper cards stay helper cards, since only those may be swept away.
        let first = |face: Face| if face.is_helper() { Face::number(0) } else { Face::custom(0) };
        let mut missing = 0;
        self.cells.clear();
        self.cells.extend(public.iter().zip(0..).map(|(&cell, index)| {
            if !cell.is_face_down() {
                return cell;
            }
            missing += 1;
            let face = cell.as_blank().map_or(cell.0.peek(), |blank| faces[blank]);
            Cell(Slot::face_down(Face::from_code(first(face).code() + index)).flagged())
        }));
        self.table.peek().unpack(&self.cells);
        self.table.lend(&mut Vec::new(), act);
        self.table.peek().pack(&mut self.cells);
        let original = |&Cell(slot): &Cell| {
            if !slot.is_flagged() {
                return Cell(slot);
            }
            missing -= 1;
            public[slot.peek().after(first(slot.peek()))]
        };
        let after = self.cells.iter().map(original).collect();
        assert!(missing == 0, "{CARDS_LOST}");
        after
    }

    /// A step that turns cards needs their real faces, which leaves only the flag to follow them by.
    /// So it is run once for each bit of their [`Origin`]s, and the flags that end in each place
    /// give the origin of the card there. The run for the lowest bit has been made, and `turned` these.
    fn follow_turns(
        &mut self,
        public: &[Cell],
        faces: &[Face],
        act: &dyn Fn(&mut Table),
        turned: Vec<Face>,
    ) -> StepEffect {
        self.origins.clear();
        for bit in (0..=(faces.len() + 1).ilog2()).map(|power| 1 << power) {
            if bit > 1 {
                self.lay_out_flagged(public, faces, bit);
                self.table.lend(&mut Vec::with_capacity(turned.len()), act);
            }
            self.table.peek().pack(&mut self.cells);
            self.origins.resize(self.cells.len(), Origin::NOT_FACE_DOWN);
            for (origin, cell) in self.origins.iter_mut().zip(&self.cells) {
                origin.0 |= if cell.0.is_flagged() { bit } else { 0 };
            }
        }
        let cards = self.cells.iter().map(|cell| cell.0).zip(self.origins.iter().copied());
        let were_down = cards.clone().filter(|&(_, origin)| origin != Origin::NOT_FACE_DOWN);
        let (now_up, left) = were_down
            .clone()
            .fold((0, 0), |(up, left), (slot, _)| (up + usize::from(!slot.is_down()), left + 1));
        let face_down = public.iter().filter(|cell| cell.is_face_down()).count();
        // Only a card that has been turned can go back to the supply.
        assert!(left <= face_down && face_down + now_up <= left + turned.len(), "{CARDS_LOST}");
        let blanks: Vec<Blank> = match now_up == turned.len() {
            true => {
                were_down.filter(|it| !it.0.is_down()).filter_map(|it| it.1.as_blank()).collect()
            }
            // A card was turned and then hidden or taken away, and it may have been any.
            false => (0..faces.len()).collect(),
        };
        if !blanks.is_empty() {
            return StepEffect::TurnsBlanks(blanks);
        }
        let cell = |(slot, origin): (Slot, Origin)| match origin.as_blank() {
            Some(blank) => Cell::blank(blank),
            None if origin == Origin::NOT_FACE_DOWN => Cell(slot),
            None if slot.is_down() => Cell::known(slot.peek()),
            None => Cell(Slot::face_up(slot.peek())),
        };
        StepEffect::TurnsNoBlank { after: cards.map(cell).collect(), turned }
    }

    /// Where a group's cards lie in a public table, and how many go into each envelope.
    pub fn envelopes(&mut self, public: &[Cell], group: &Group) -> (Range<usize>, usize) {
        self.table.peek().unpack(public);
        self.table.peek().packed_envelopes(group)
    }

    /// For each blank that lies in a stack, a number for that stack.
    pub fn stacks_of_blanks(&self, public: &[Cell], blanks: usize) -> Vec<Option<usize>> {
        let (mut stacks, mut rest) = (vec![None; blanks], public);
        for stack in 0..self.table.stacks() {
            let (cards, after) = rest[1..].split_at(rest[0].as_count());
            cards.iter().filter_map(|it| it.as_blank()).for_each(|it| stacks[it] = Some(stack));
            rest = after;
        }
        stacks
    }
}

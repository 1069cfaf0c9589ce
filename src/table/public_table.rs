//! For the verifier: a table with blanks in place of the face-down cards that nobody knows.

use std::ops::Range;

use super::card::Slot;
use super::moves::Table;
use super::owner::Owner;
use super::place::Group;
use crate::cards::Face;

const CARDS_LOST: &str = "face-down cards would be lost";

/// One word of a packed table. A blank is a face-down card with flag on it, and a number for a face.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Cell(u16);

impl Cell {
    pub fn blank(number: usize) -> Self {
        Self(Slot::face_down(Face::from_code(number as u16)).flagged().0)
    }

    /// A face-down card whose face everyone can work out.
    pub fn known(face: Face) -> Self {
        Self(Slot::face_down(face).0)
    }

    pub fn is_face_down(self) -> bool {
        Slot(self.0).is_down()
    }

    pub fn as_blank(self) -> Option<usize> {
        Slot(self.0).is_flagged().then(|| Slot(self.0).peek().code().into())
    }

    pub fn as_known(self) -> Option<Face> {
        (self.is_face_down() && self.as_blank().is_none()).then(|| Slot(self.0).peek())
    }
}

pub(crate) type PublicTable = Box<[Cell]>;

/// What a step does to every table that fits a sketch.
pub(crate) enum StepEffect {
    /// It turns up no blank, so it does the same to them all.
    Same { after: PublicTable, turned: Vec<Face> },
    /// It turns up some of these blanks on at least one.
    TurnsBlanks(Vec<usize>),
}

/// Lays sketches out on a real table, to run steps on them.
pub(crate) struct ScratchTable {
    pub table: Owner,
    words: Vec<u16>,
    origins: Vec<usize>,
}

impl ScratchTable {
    pub fn new(seats: usize) -> Self {
        Self { table: Owner::new(seats), words: Vec::new(), origins: Vec::new() }
    }

    /// A table's sketch, in which every card is known.
    pub fn pack(table: &mut Owner) -> PublicTable {
        let mut words = Vec::new();
        table.peek().pack(&mut words);
        words.into_iter().map(Cell).collect()
    }

    /// Lays a sketch out with these faces for its blanks.
    pub fn lay_out(&mut self, public: &[Cell], faces: &[Face]) {
        self.lay_out_flagged(public, faces, 0);
    }

    /// Each face-down card has a number: a blank's own plus 2, or 1 if it is known. Those whose
    /// number has the bit `flag` are flagged.
    fn lay_out_flagged(&mut self, public: &[Cell], faces: &[Face], flag: usize) {
        self.words.clear();
        self.words.extend(public.iter().map(|&cell| {
            let (slot, number) = match cell.as_blank() {
                Some(blank) => (Slot::face_down(faces[blank]), blank + 2),
                None => (Slot(cell.0), cell.is_face_down().into()),
            };
            if number & flag == 0 { slot.0 } else { slot.flagged().0 }
        }));
        self.table.peek().unpack(&self.words);
    }

    /// Runs a step on one table that fits the sketch, to learn what it does to them all.
    pub fn follow(
        &mut self,
        public: &[Cell],
        faces: &[Face],
        act: &dyn Fn(&mut Table),
    ) -> StepEffect {
        let mut turned = Vec::new();
        self.lay_out_flagged(public, faces, 1);
        self.table.lend(&mut turned, act);
        match turned.is_empty() {
            true => StepEffect::Same { after: self.follow_moves(public, faces, act), turned },
            false => self.follow_turns(public, faces, act, turned),
        }
    }

    /// For a step that turns nothing. It cannot notice that each face-down card is flagged and has its
    /// place in the sketch for a face, which afterwards says where each card went.
    fn follow_moves(
        &mut self,
        public: &[Cell],
        faces: &[Face],
        act: &dyn Fn(&mut Table),
    ) -> PublicTable {
        // Helper cards stay helper cards, since only those may be swept away.
        let first = |face: Face| if face.is_helper() { Face::number(0) } else { Face::custom(0) };
        let mut unseen = 0;
        self.words.clear();
        self.words.extend(public.iter().zip(0..).map(|(&cell, place)| {
            if !cell.is_face_down() {
                return cell.0;
            }
            unseen += 1;
            let face = cell.as_blank().map_or(Slot(cell.0).peek(), |blank| faces[blank]);
            Slot::face_down(Face::from_code(first(face).code() + place)).flagged().0
        }));
        self.table.peek().unpack(&self.words);
        self.table.lend(&mut Vec::new(), act);
        self.words.clear();
        self.table.peek().pack(&mut self.words);
        let cell = |&word: &u16| {
            if !Slot(word).is_flagged() {
                return Cell(word);
            }
            unseen -= 1;
            public[Slot(word).peek().after(first(Slot(word).peek()))]
        };
        let after = self.words.iter().map(cell).collect();
        assert!(unseen == 0, "{CARDS_LOST}");
        after
    }

    /// A step that turns cards needs their real faces. It is run once for each bit of the cards'
    /// numbers, and the flag, which no step can see, spells out where each card went. The run for
    /// the lowest bit has been made, and `turned` these faces.
    fn follow_turns(
        &mut self,
        public: &[Cell],
        faces: &[Face],
        act: &dyn Fn(&mut Table),
        turned: Vec<Face>,
    ) -> StepEffect {
        self.origins.clear();
        for flag in (0..=(faces.len() + 1).ilog2()).map(|bit| 1 << bit) {
            if flag > 1 {
                self.lay_out_flagged(public, faces, flag);
                self.table.lend(&mut Vec::with_capacity(turned.len()), act);
            }
            self.words.clear();
            self.table.peek().pack(&mut self.words);
            self.origins.resize(self.words.len(), 0);
            for (origin, &word) in self.origins.iter_mut().zip(&self.words) {
                *origin |= if Slot(word).is_flagged() { flag } else { 0 };
            }
        }
        let cards = self.words.iter().map(|&word| Slot(word)).zip(self.origins.iter().copied());
        let now_up = cards.clone().filter(|(slot, origin)| *origin > 0 && !slot.is_down());
        let (still_up, left) = cards.clone().fold((0, 0), |(up, left), (slot, origin)| {
            (up + usize::from(origin > 0 && !slot.is_down()), left + usize::from(origin > 0))
        });
        let face_down = public.iter().filter(|cell| cell.is_face_down()).count();
        // Only a card that has been turned can go back to the supply.
        assert!(left <= face_down && face_down + still_up <= left + turned.len(), "{CARDS_LOST}");
        let blanks: Vec<usize> = match still_up == turned.len() {
            true => now_up.filter_map(|(_, origin)| origin.checked_sub(2)).collect(),
            // A card was turned and then hidden or taken away, and it may have been any.
            false => (0..faces.len()).collect(),
        };
        if !blanks.is_empty() {
            return StepEffect::TurnsBlanks(blanks);
        }
        let cell = |(slot, origin): (Slot, usize)| match origin {
            0 => Cell(slot.0),
            1 if slot.is_down() => Cell::known(slot.peek()),
            1 => Cell(Slot::face_up(slot.peek()).0),
            blank => Cell::blank(blank - 2),
        };
        StepEffect::Same { after: cards.map(cell).collect(), turned }
    }

    /// Where a group's cards lie in a sketch, and how many go into each envelope.
    pub fn envelopes(&mut self, public: &[Cell], group: &Group) -> (Range<usize>, usize) {
        self.words.clear();
        self.words.extend(public.iter().map(|cell| cell.0));
        self.table.peek().unpack(&self.words);
        self.table.peek().packed_envelopes(group)
    }

    /// For each blank that lies in a stack, a number for that stack.
    pub fn stacks_of_blanks(&self, public: &[Cell], blanks: usize) -> Vec<Option<usize>> {
        let (mut stacks, mut rest) = (vec![None; blanks], public);
        for stack in 0..self.table.stacks() {
            let (cards, after) = rest[1..].split_at(rest[0].0.into());
            cards.iter().filter_map(|it| it.as_blank()).for_each(|it| stacks[it] = Some(stack));
            rest = after;
        }
        stacks
    }
}

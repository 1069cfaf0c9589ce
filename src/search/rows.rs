//! Every way in which a task's cards can lie, numbered so that a state can be packed.

use rustc_hash::FxHashMap;

use crate::cards::Face;

/// A row's number.
pub(super) type RowNumber = u16;

pub(super) const MOST_CARDS: usize = 10;
pub(super) const MOST_FACES: usize = 12;
pub(super) const MOST_ROWS: usize = 5040;

/// Each card of a row, as its face's number. Places past the last card hold 0.
pub(super) type Cards = [u8; MOST_CARDS];

/// For each position, a bit for each face that may lie there.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Possible(u128);

impl Possible {
    pub fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn at(self, position: usize) -> u16 {
        (self.0 >> (MOST_FACES * position)) as u16 & ((1 << MOST_FACES) - 1)
    }
}

pub(super) struct RowTable {
    pub cards: usize,
    /// The different faces, rising.
    pub faces: Vec<Face>,
    rows: Vec<Cards>,
    possible: Vec<Possible>,
    numbers: FxHashMap<Cards, RowNumber>,
}

impl RowTable {
    /// All that can be made by rearranging these. `None` if they are past a limit.
    pub fn of(laid: &[Vec<Face>]) -> Option<Self> {
        let (cards, mut faces) = (laid.first()?.len(), laid.concat());
        faces.sort_unstable();
        faces.dedup();
        if cards > MOST_CARDS || faces.len() > MOST_FACES {
            return None;
        }
        let (rows, possible, numbers) = Default::default();
        let mut all = Self { cards, faces, rows, possible, numbers };
        laid.iter().for_each(|row| all.add(all.in_numbers(row)));
        let mut done = 0;
        while let Some(&row) = all.rows.get(done).filter(|_| all.len() <= MOST_ROWS) {
            for position in 1..cards {
                let mut swapped = row;
                swapped.swap(position - 1, position);
                all.add(swapped);
            }
            done += 1;
        }
        (all.len() <= MOST_ROWS).then_some(all)
    }

    fn add(&mut self, row: Cards) {
        self.numbers.entry(row).or_insert_with(|| {
            let bit = |position: usize| 1 << (MOST_FACES * position + usize::from(row[position]));
            self.possible.push(Possible((0..self.cards).map(bit).sum()));
            self.rows.push(row);
            self.rows.len() as RowNumber - 1
        });
    }

    fn in_numbers(&self, faces: &[Face]) -> Cards {
        let number = |face: &Face| self.faces.partition_point(|other| other < face) as u8;
        std::array::from_fn(|position| faces.get(position).map_or(0, number))
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    /// The number of one of the rows that this was made from.
    pub fn laid(&self, faces: &[Face]) -> RowNumber {
        self.number(&self.in_numbers(faces))
    }

    pub fn number(&self, cards: &Cards) -> RowNumber {
        self.numbers[cards]
    }

    pub fn cards(&self, row: RowNumber) -> &Cards {
        &self.rows[usize::from(row)]
    }

    pub fn possible(&self, row: RowNumber) -> Possible {
        self.possible[usize::from(row)]
    }

    /// What an order, which lists the old positions from the left, makes of each row.
    pub fn images(&self, order: &[usize]) -> Vec<RowNumber> {
        let image = |row: &Cards| {
            self.number(&std::array::from_fn(|at| order.get(at).map_or(0, |&from| row[from])))
        };
        self.rows.iter().map(image).collect()
    }

    /// How many cards have this face, if that is the same in every row.
    pub fn copies(&self, face: usize) -> Option<usize> {
        let copies =
            |row: &Cards| row[..self.cards].iter().filter(|&&it| usize::from(it) == face).count();
        Some(copies(&self.rows[0]))
            .filter(|&first| self.rows.iter().all(|row| copies(row) == first))
    }
}

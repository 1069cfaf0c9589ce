//! Simulated cards and envelopes, and the slips that people make with them.

use crate::table::Chance;

#[derive(Clone, Debug)]
pub struct Card {
    face: String,
    is_up: bool,
}

impl Card {
    pub fn down(face: &str) -> Self {
        Self { face: face.into(), is_up: false }
    }

    pub fn turn_up(&mut self) -> &str {
        self.is_up = true;
        &self.face
    }

    pub fn turn_down(&mut self) {
        self.is_up = false;
    }

    /// Whoever follows the steps is blind to a face-down card.
    pub fn read(&self) -> &str {
        assert!(self.is_up, "a step needs the face of a face-down card");
        &self.face
    }

    /// For judging the result afterwards.
    pub fn peek(&self) -> &str {
        &self.face
    }
}

/// An answer, face down.
pub fn pair(is_yes: bool) -> Vec<Card> {
    Vec::from(if is_yes { ["♥", "♣"] } else { ["♣", "♥"] }.map(Card::down))
}

pub fn faces(cards: &[Card]) -> Vec<String> {
    cards.iter().map(|card| card.peek().into()).collect()
}

/// The people have seen one of the signs that a page tells them to stop at.
#[derive(Debug)]
pub struct SomethingWrong;

pub fn check(is_well: bool) -> Result<(), SomethingWrong> {
    is_well.then_some(()).ok_or(SomethingWrong)
}

pub struct Envelopes {
    pub chance: Chance,
    /// Which stacks go in upside down, counting all that are packed from zero.
    pub upside_down: Vec<usize>,
    pub packed: usize,
    pub mixes: usize,
}

impl Envelopes {
    pub fn new(seed: u64, upside_down: &[usize]) -> Self {
        Self { chance: Chance::new(seed), upside_down: upside_down.into(), packed: 0, mixes: 0 }
    }

    pub fn pack(&mut self, stack: &mut [Card]) {
        assert!(stack.iter().all(|card| !card.is_up), "a face-up card goes into an envelope");
        if self.upside_down.contains(&self.packed) {
            stack.reverse();
        }
        self.packed += 1;
    }

    pub fn mix<T>(&mut self, things: &mut [T]) {
        self.mixes += 1;
        self.chance.shuffle(things);
    }

    pub fn scramble(&mut self, rows: &mut [Vec<Card>]) {
        rows.iter_mut().for_each(|row| self.pack(row));
        self.mix(rows);
    }
}

/// Turns the left card of the AND's two rows, which must differ.
pub fn turn_left_cards(rows: &mut [Vec<Card>; 2]) -> Result<(), SomethingWrong> {
    let [top, bottom] = rows;
    check(top[0].turn_up() != bottom[0].turn_up())
}

pub fn take_pair_beside(face: &str, rows: &mut [Vec<Card>; 2]) -> Vec<Card> {
    rows.iter_mut().find(|row| row[0].read() == face).unwrap().split_off(1)
}

//! The score sheet.

use super::{MOST_PLAYERS, Seat};

type Row = [u32; MOST_PLAYERS];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Scores {
    players: usize,
    finished: Vec<Row>,
    current: Row,
    /// Whether the game keeps score at all.
    pub kept: bool,
}

impl Scores {
    pub fn new(players: usize, kept: bool) -> Self {
        Self { players, finished: Vec::new(), current: Row::default(), kept }
    }

    pub fn add(&mut self, seat: Seat, points: u32) {
        self.current[seat] += points;
    }

    pub fn this_round(&self) -> &[u32] {
        &self.current[..self.players]
    }

    pub fn this_round_mut(&mut self) -> &mut [u32] {
        &mut self.current[..self.players]
    }

    pub fn end_round(&mut self) {
        self.finished.push(std::mem::take(&mut self.current));
    }

    /// The finished rounds.
    pub fn rounds(&self) -> impl ExactSizeIterator<Item = &[u32]> + DoubleEndedIterator {
        self.finished.iter().map(|row| &row[..self.players])
    }

    pub fn total(&self, seat: Seat) -> u32 {
        self.current[seat] + self.finished.iter().map(|row| row[seat]).sum::<u32>()
    }

    pub fn totals(&self) -> impl Iterator<Item = u32> {
        (0..self.players).map(|seat| self.total(seat))
    }

    pub fn highest(&self) -> u32 {
        self.totals().max().unwrap_or(0)
    }

    /// Ties share the win.
    pub fn seats_with(&self, total: u32) -> Vec<Seat> {
        (0..self.players).filter(|&seat| self.total(seat) == total).collect()
    }
}

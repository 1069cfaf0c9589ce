//! The score sheet.

use super::{MOST_PLAYERS, Seat, Target};

type RoundPoints = [u32; MOST_PLAYERS];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Scores {
    players: usize,
    finished: Vec<RoundPoints>,
    current: RoundPoints,
    /// Whether the game keeps score at all.
    pub kept: bool,
    pub target: Target,
}

impl Scores {
    pub fn new(players: usize, target: Target) -> Self {
        Self { players, finished: Vec::new(), current: RoundPoints::default(), kept: true, target }
    }

    /// For a single deal that is not scored.
    pub fn unkept(players: usize) -> Self {
        Self { kept: false, ..Self::new(players, Target::OneRound) }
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

    /// Whether the round that has just ended was the last.
    pub fn has_reached_target(&self) -> bool {
        match self.target {
            Target::OneRound => true,
            Target::Points(points) => self.highest() >= points,
            Target::Rounds(rounds) => self.finished.len() >= rounds,
        }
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

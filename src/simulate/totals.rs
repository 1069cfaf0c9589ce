//! Statistics over many games. They are whole numbers, so the order of adding does not matter.

use crate::play::{Cost, Session};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Totals {
    pub games: u64,
    pub rounds: u64,
    /// By seat. A shared win counts for each who shares it.
    pub wins: Vec<u64>,
    pub scores: Vec<u64>,
    pub cost: Cost,
    /// How many games had each number of plays.
    pub lengths: Vec<u64>,
}

impl Totals {
    pub(super) fn new(players: usize) -> Self {
        Self { wins: vec![0; players], scores: vec![0; players], ..Self::default() }
    }

    pub(super) fn add(&mut self, session: &Session) {
        let (game, cost) = (session.game(), session.cost());
        self.games += 1;
        self.rounds += game.scores().rounds().len() as u64;
        game.winners().into_iter().for_each(|seat| self.wins[seat] += 1);
        self.scores
            .iter_mut()
            .zip(game.scores().totals())
            .for_each(|(sum, score)| *sum += u64::from(score));
        self.cost.add(cost);
        let length = cost.plays as usize;
        self.lengths.resize(self.lengths.len().max(length + 1), 0);
        self.lengths[length] += 1;
    }

    pub(super) fn merged(mut self, other: Self) -> Self {
        let add = |sums: &mut Vec<u64>, more: &[u64]| {
            sums.resize(sums.len().max(more.len()), 0);
            sums.iter_mut().zip(more).for_each(|(sum, more)| *sum += more);
        };
        add(&mut self.wins, &other.wins);
        add(&mut self.scores, &other.scores);
        add(&mut self.lengths, &other.lengths);
        self.cost.add(other.cost);
        Self { games: self.games + other.games, rounds: self.rounds + other.rounds, ..self }
    }

    pub fn per_game(&self, total: u64) -> f64 {
        total as f64 / self.games as f64
    }

    /// Wilson's 95% interval for a seat's chance to win.
    pub fn win_interval(&self, seat: usize) -> (f64, f64) {
        const Z: f64 = 1.959_964;
        let (games, rate) = (self.games as f64, self.per_game(self.wins[seat]));
        let centre = rate + Z * Z / (2.0 * games);
        let spread = Z * (rate * (1.0 - rate) / games + Z * Z / (4.0 * games * games)).sqrt();
        let scale = 1.0 + Z * Z / games;
        (((centre - spread) / scale).max(0.0), ((centre + spread) / scale).min(1.0))
    }
}

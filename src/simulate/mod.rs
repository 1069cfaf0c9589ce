//! Many games between virtual players, in parallel.

mod log;
mod totals;

use std::io::{self, Write};
use std::ops::Range;
use std::rc::Rc;

use rayon::prelude::*;

pub(crate) use totals::Totals;

use crate::play::{Engine, Session, Setup};
use crate::table::Chance;

/// Games that one thread plays at one table before it looks for more work.
const GAMES_PER_CHUNK: u64 = 32;

pub(crate) struct Simulation {
    pub setup: Setup,
    pub games: u64,
    pub engine: Engine,
    pub seed: u64,
}

impl Simulation {
    /// Game n always uses stream n of the seed, so the threads do not affect the result.
    pub fn run(
        &self,
        log: Option<&mut dyn Write>,
        progress: &(dyn Fn(u64) + Sync),
    ) -> io::Result<Totals> {
        let chunks = self.games.div_ceil(GAMES_PER_CHUNK);
        let empty = || Totals::new(self.setup.players.len());
        let play = |chunk: u64, logged: bool| {
            let first = chunk * GAMES_PER_CHUNK;
            let games = first..self.games.min(first.saturating_add(GAMES_PER_CHUNK));
            let played = self.play(games.clone(), logged);
            progress(games.end - games.start);
            played
        };
        let Some(log) = log else {
            return Ok((0..chunks)
                .into_par_iter()
                .map(|chunk| play(chunk, false).0)
                .reduce(empty, Totals::merged));
        };
        // Lines must be written in order, so only one batch of them is held at a time.
        let (mut totals, batch) = (empty(), 2 * rayon::current_num_threads());
        for first in (0..chunks).step_by(batch) {
            let batch = first..chunks.min(first + batch as u64);
            for (more, lines) in
                batch.into_par_iter().map(|chunk| play(chunk, true)).collect::<Vec<_>>()
            {
                log.write_all(lines.as_bytes())?;
                totals = totals.merged(more);
            }
        }
        log.flush()?;
        Ok(totals)
    }

    fn play(&self, games: Range<u64>, logged: bool) -> (Totals, String) {
        let mut session =
            Session::simulated(Rc::new(self.setup.clone()), Chance::new(0), self.engine, logged);
        let (mut totals, mut lines) = (Totals::new(self.setup.players.len()), String::new());
        for game in games {
            session.restart(Chance::stream(self.seed, game));
            session.play_on();
            totals.add(&session);
            if logged {
                lines += &log::line(&session);
            }
        }
        (totals, lines)
    }
}

#[cfg(test)]
mod tests;

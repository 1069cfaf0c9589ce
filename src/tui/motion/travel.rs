//! Cards on their way from one picture to the next.

use std::time::Duration;

use ratatui::buffer::Buffer;

use super::flight::{self, Flight};
use super::path::{self, Heaps};
use super::spread::Spread;
use crate::table::Move;
use crate::tui::widgets::{Canvas, Card};

/// How often something that moves is drawn again.
pub const TICK: Duration = Duration::from_millis(25);

/// An animation: some moves, and how far it has got.
pub struct Travel {
    moves: Vec<Move>,
    length: Duration,
    /// The time still to go, in whichever direction it runs.
    left: Duration,
    backwards: bool,
}

impl Travel {
    pub fn new(moves: Vec<Move>, length: Duration) -> Self {
        Self { moves, length, left: length, backwards: false }
    }

    /// The same pictures, last to first.
    pub fn backwards(self) -> Self {
        Self { backwards: true, ..self }
    }

    /// Goes back the way it came, from where it has got to.
    pub fn turn_round(&mut self) {
        (self.left, self.backwards) = (self.length - self.left, !self.backwards);
    }

    /// Says whether the cards are still on their way.
    pub fn pass(&mut self, time: Duration) -> bool {
        self.left = self.left.saturating_sub(time);
        !self.left.is_zero()
    }

    /// 0 at the earlier picture, and 1 at the later.
    pub fn progress(&self) -> f32 {
        let done = if self.backwards { self.left } else { self.length - self.left };
        done.as_secs_f32() / self.length.as_secs_f32().max(f32::MIN_POSITIVE)
    }

    /// Each closure draws a picture's ground and returns its cards. Only the later ground is seen.
    pub fn draw(
        &self,
        canvas: &mut Canvas,
        earlier: impl FnOnce(&mut Canvas) -> Spread,
        later: impl FnOnce(&mut Canvas) -> Spread,
    ) {
        let before = earlier(&mut Canvas::new(&mut Buffer::default(), canvas.abilities));
        let after = later(canvas);
        let flights = flight::plan(&before, &after, &self.moves);
        let (heaps, now) = (Heaps::of(&flights, &after), self.progress());
        let mut aloft: Vec<(&Flight, f32)> = Vec::new();
        for flight in &flights {
            let (Flight { from, to, .. }, (start, end)) = (flight, flight.times);
            let time = (now - start) / (end - start);
            if flight.is_move && from.area == to.area && flight.mixed.is_none() && !to.is_seen {
                // It is about to be covered, and stays in sight until then.
                from.is_seen.then(|| canvas.card(from.card, from.area));
            } else if time <= 0.0 || time >= 1.0 {
                let end = if time <= 0.0 { from } else { to };
                end.is_seen.then(|| canvas.card(end.card, end.area));
            } else if flight.is_move {
                aloft.push((flight, time));
            } else if to.is_seen || from.is_seen && time < 0.5 {
                draw_open(canvas, flight, time);
            }
        }
        // Helper cards that lie under others at both ends would only be drawn over again.
        aloft.retain(|(it, _)| it.from.is_seen || it.to.is_seen || !it.to.card.helper);
        for (flight, time) in aloft {
            match flight.mixed {
                // In an envelope, a card is hidden even from the x-ray.
                Some(envelope) => {
                    let helper =
                        if time < 0.5 { flight.from.card.helper } else { flight.to.card.helper };
                    let back = Card { helper, ..Card::BACK };
                    canvas.card(&back, heaps.path(flight, envelope, time));
                }
                None => draw_open(canvas, flight, time),
            }
        }
    }
}

fn draw_open(canvas: &mut Canvas, flight: &Flight, time: f32) {
    // Helper cards travel to and from the supply face down, since that many moving letters cannot
    // be read.
    let back = Card { helper: true, ..Card::BACK };
    let is_put_away = [flight.from, flight.to].iter().any(|end| end.card.helper && !end.is_seen)
        && flight.is_move;
    let card = if is_put_away {
        &back
    } else if time < 0.5 {
        flight.from.card
    } else {
        flight.to.card
    };
    canvas.card(card, path::open(flight, time));
}

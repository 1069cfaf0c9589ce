//! A protocol run in a game, kept to be shown again.

use std::rc::Rc;

use crate::games::Need;
use crate::home::sample_game;
use crate::play::{RecordedRun, View};
use crate::tui::stage::{Recording, Script};

/// A run, and how the table stood when it began.
#[derive(Clone)]
pub struct GameRun {
    pub recording: Rc<Recording>,
    pub view: Rc<View>,
}

impl GameRun {
    pub fn new(RecordedRun { frames, narrator, .. }: RecordedRun, view: Rc<View>) -> Self {
        let recording = Recording::new(frames, Script::Protocol(narrator), view.setup.game.pack);
        Self { recording: recording.into(), view }
    }

    pub fn has_tour(&self) -> bool {
        // Where the rules name the one card to play, the run hides nothing worth a tour.
        let has_a_choice = match *self.view.game.need() {
            Need::Turn(turn) => turn.levels[0].len() > 1,
            need => matches!(need, Need::Set { .. }),
        };
        has_a_choice && self.recording.has_tour()
    }

    /// For the tour outside a game: the first turn that plays a card in a sample game of UNO.
    pub fn sample() -> Option<Self> {
        let mut host = sample_game()?;
        while host.need() != Need::Over {
            let view = Rc::new(host.view(None));
            let run = host.advance().map(|showing| Self::new(showing, view));
            if let Some(found) =
                run.filter(|it| it.has_tour() && it.recording.last().chosen().face().is_some())
            {
                return Some(found);
            }
        }
        None
    }
}

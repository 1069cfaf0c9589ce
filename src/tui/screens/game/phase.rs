//! The states of the game screen. `flow` has the ways from one to the next.

use std::time::Duration;

use super::forced::Forced;
use super::picker::Picker;
use crate::games::Seat;
use crate::tui::stage::Playback;

/// The buttons under the result of a game.
pub const ENDINGS: [&str; 3] = ["Rematch", "Replay", "Menu"];

pub enum Phase {
    /// A protocol run is being played back. The game has already made the move that it led to.
    ShowingRun(Box<Playback>),
    /// The table shows the latest move for this much longer.
    ShowingMove(Duration),
    /// `ShowingMove`, with the clock stopped.
    Paused(Duration),
    /// People share the terminal, and this one's hand stays covered until they ask for it.
    Curtain(Seat),
    /// A person chooses from their hand.
    Choosing,
    /// A person has no choice, and is shown why before the move is made for them.
    Forced(Forced),
    /// A person answers a question, such as which colour comes next.
    Asking(Picker),
    /// A person has this much longer to call UNO.
    CallingUno(Duration),
    /// The round's scores. If no person plays, the next round starts by itself after this long.
    RoundOver(Option<Duration>),
    /// The game's result, with the cursor on this one of the [`ENDINGS`].
    GameOver(usize),
    /// The box of `RoundOver` or `GameOver` has been closed, to look at the table.
    ResultPutAside,
}

impl Phase {
    /// The time left in a phase that ends by a countdown. A run's playback has its own clock.
    pub fn countdown(&mut self) -> Option<&mut Duration> {
        match self {
            Self::ShowingMove(left)
            | Self::Forced(Forced { left, .. })
            | Self::CallingUno(left)
            | Self::RoundOver(Some(left)) => Some(left),
            _ => None,
        }
    }
}

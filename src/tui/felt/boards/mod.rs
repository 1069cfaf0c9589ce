//! The middle of the table, which is different in each game.

mod dominoes;
mod hearts;
mod sevens;
mod uno;

use ratatui::layout::Rect;

use super::Shown;
use crate::cards::Face;
use crate::play::View;
use crate::tui::motion::Spread;
use crate::tui::widgets::Canvas;

pub struct Board {
    game: &'static str,
    /// Draws what is printed on the felt. The cards go into the spread, and so they travel.
    pub draw: fn(&mut Canvas, &mut Spread, Rect, Shown),
    /// Whether the hand needs a button beside it, to draw or pass with.
    pub has_button: bool,
    pub gist: fn(&View) -> Option<Gist>,
}

/// The board in a few words and cards, for when a protocol run covers it.
#[derive(Default)]
pub struct Gist {
    pub words: String,
    pub cards: Vec<Face>,
}

const BOARDS: &[Board] = &[uno::BOARD, sevens::BOARD, hearts::BOARD, dominoes::BOARD];

pub fn of(view: &View) -> &'static Board {
    let board = BOARDS.iter().find(|board| board.game == view.setup.game.name);
    board.expect("the tests draw every game")
}

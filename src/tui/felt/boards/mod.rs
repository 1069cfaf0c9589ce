//! The middle of the table, which is different in each game.

mod dominoes;
mod hearts;
mod sevens;
mod uno;

use ratatui::layout::Rect;

use crate::play::View;
use crate::tui::widgets::Canvas;

pub struct Board {
    game: &'static str,
    pub draw: fn(&mut Canvas, Rect, &View),
    /// Whether the hand needs a button beside it, to draw or pass with.
    pub has_button: bool,
    /// The board in a few words, for when a protocol run covers it.
    pub gist: fn(&View) -> Option<String>,
}

const BOARDS: &[Board] = &[uno::BOARD, sevens::BOARD, hearts::BOARD, dominoes::BOARD];

pub fn of(view: &View) -> &'static Board {
    let board = BOARDS.iter().find(|board| board.game == view.setup.game.name);
    board.expect("the tests draw every game")
}

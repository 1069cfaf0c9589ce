//! A game's table, drawn from a view and nothing else.

pub mod boards;
pub mod hand;
pub mod log;
mod panes;
mod seats;
pub mod sheet;

pub use panes::Panes;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};

use crate::games::{Need, Seat};
use crate::play::View;
use crate::table::{Arrangement, Stack};
use crate::tui::motion::Spread;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, middle};

/// The table at one moment.
#[derive(Clone, Copy)]
pub struct Shown<'a> {
    pub view: &'a View,
    /// How the cards lie while a protocol has taken some of them away.
    pub run: Option<&'a Arrangement>,
    pub is_round: bool,
    /// The place that a person points at, in a hand that is held out to them.
    pub pointed: Option<usize>,
    /// While a person chooses an end for a tile: the one pointed at, and what each would total.
    pub ends_offered: Option<(usize, [u32; 2])>,
}

impl Shown<'_> {
    /// How many cards of a hand or the deck are in their place.
    pub fn held(&self, stack: Stack) -> usize {
        match (self.run, stack) {
            (Some(run), _) => run.held(stack),
            (None, Stack::Hand(seat)) => self.view.hand_sizes[seat],
            (None, Stack::Deck) => self.view.deck,
            _ => 0,
        }
    }

    /// The seat whose cards travel to and from the foot of the screen, where they lie face up.
    pub fn in_hand(&self) -> Option<Seat> {
        self.view.viewer.filter(|_| self.run.is_none())
    }

    /// The seat whose cards are held out in the middle, for another to take one.
    pub fn held_out(&self) -> Option<Seat> {
        let Need::Take { from, .. } = *self.view.game.need() else { return None };
        Some(from).filter(|&from| self.view.viewer != Some(from))
    }
}

/// Draws the felt and what is beside it, and lays the seats' and the board's cards.
/// `log_back` is how far the log has been scrolled.
pub fn draw(canvas: &mut Canvas, panes: &Panes, shown: Shown, log_back: usize) -> Spread {
    let view = shown.view;
    let side = panes.side.inner(Margin::new(1, 0));
    let [scores, moves] = match view.game.scores().kept {
        true if side.width >= 50 && side.height >= sheet::height(view) => {
            Layout::horizontal([Fill(2), Fill(3)]).spacing(2).areas(side)
        }
        true if view.hand_sizes.len() <= 4 || side.height >= 26 => {
            Layout::vertical([Length(sheet::height(view)), Fill(1)]).areas(side)
        }
        _ => [Rect::ZERO, side],
    };
    canvas.show(sheet::Sheet(view), scores);
    canvas.show(log::Moves { view, back: log_back }, moves);

    canvas.fill(panes.felt, theme::FELT);
    let mut spread = Spread::default();
    let board = seats::draw(canvas, &mut spread, panes.felt, shown);
    // A board says where these lie, if it has a place for them.
    for stack in [Stack::Deck, Stack::Discards, Stack::Board] {
        spread.home(stack, middle(board, 7, 5));
    }
    (boards::of(view).draw)(canvas, &mut spread, board, shown);
    spread
}

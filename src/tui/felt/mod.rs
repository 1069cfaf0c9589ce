//! The game table, drawn from a view and nothing else.

pub mod boards;
pub mod hand;
pub mod log;
mod seats;
pub mod sheet;

use ratatui::layout::Rect;

use crate::play::View;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Carve};

/// The parts of the table that a screen fills in itself.
pub struct Places {
    /// The felt and the row below it, which leaves the log in view.
    pub dialogs: Rect,
    pub prompt: Rect,
    pub hand: Rect,
}

/// `log_back` is how far the log has been scrolled.
pub fn draw(canvas: &mut Canvas, mut area: Rect, view: &View, log_back: usize) -> Places {
    let hand = area.cut_bottom(if area.height >= 34 { 9 } else { 6 });
    let prompt = area.cut_bottom(1);

    let mut side = area.cut_right((area.width * 3 / 10).clamp(24, 44));
    side.cut_left(1);
    if view.game.scores().kept && (view.hand_sizes.len() <= 4 || side.height >= 26) {
        canvas.show(sheet::Sheet(view), side.cut_top(sheet::height(view)).cut_left(side.width - 1));
    }
    log::draw(canvas, side, view, log_back);

    canvas.fill(area, theme::FELT);
    let dialogs = Rect { height: area.height + prompt.height, ..area };
    seats::draw(canvas, &mut area, view);
    (boards::of(view).draw)(canvas, area, view);
    Places { dialogs, prompt: prompt.padded(1, 0), hand: hand.padded(1, 0) }
}

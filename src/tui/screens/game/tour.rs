//! What is offered at the end of the tour.

use ratatui::layout::{Layout, Rect};
use ratatui::text::Text;

use crate::config::Pace;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, dialog, list, prose};

/// Each offer's pace, or `None` for the course, with its name and what it is.
pub const OFFERS: [(Option<Pace>, &str, &str); 3] = [
    (Some(Pace::Watch), "Watch", "see each virtual turn, in about four seconds"),
    (Some(Pace::Quick), "Quick", "see only the card that is played"),
    (None, "Learn", "take the course on why it works, then play on"),
];

const WIDTH: u16 = 58;

pub fn offer(canvas: &mut Canvas, area: Rect, cursor: usize) {
    canvas.fill(area, theme::FELT);
    let inside =
        dialog::open(canvas, area, "That was one turn. How shall the game go on?", WIDTH, 7);
    let [offers, note] = Layout::vertical([3, 1]).spacing(1).vertical_margin(1).areas(inside);
    let item = |(_, name, about): (_, &str, &str)| {
        prose::line([(format!("{name:8}"), theme::STRONG), (about.into(), theme::PLAIN)])
    };
    list::draw(canvas, offers, OFFERS.map(item).into(), cursor);
    let words = canvas
        .keys
        .spell("Later, *<change_pace>* changes the pace, and *<help>* has this tour again.");
    canvas.show(Text::from(prose::line(prose::marked(&words, theme::MUTED))).centered(), note);
}

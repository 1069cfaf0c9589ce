//! Five cards laid in a ring, so that a row's ends are seen to touch.

use ratatui::layout::Rect;

use crate::table::Sight;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Centred, middle};

pub const SIZE: (u16, u16) = (17, 9);
/// Clockwise from the top.
const PLACES: [(u16, u16); 5] = [(6, 0), (12, 3), (10, 6), (2, 6), (0, 3)];
const LINKS: [(u16, u16, &str); 7] = [
    (11, 1, "─"),
    (12, 1, "──╮"),
    (14, 2, "│"),
    (7, 7, "───"),
    (2, 2, "│"),
    (2, 1, "╭──"),
    (5, 1, "─"),
];

pub fn draw(canvas: &mut Canvas, area: Rect, cards: impl IntoIterator<Item = Sight>) {
    let area = middle(area, SIZE.0, SIZE.1);
    let at =
        |x: u16, y: u16, width: u16, height: u16| Rect::new(area.x + x, area.y + y, width, height);
    for (x, y, link) in LINKS {
        canvas.show(Centred(link, theme::ON_FELT), at(x, y, link.chars().count() as u16, 1));
    }
    for (sight, (x, y)) in cards.into_iter().zip(PLACES) {
        canvas.card(&Card { helper: true, ..Card::new(sight) }, at(x, y, 5, 3));
    }
}

//! The program's name, as a row of cards of which half are face down.

use ratatui::layout::{Margin, Rect};

use crate::cards::Colour;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Centred, Large, Plate, middle, row};

const CARD: (u16, u16) = (9, 7);
pub const HEIGHT: u16 = CARD.1 + 1;

pub fn draw(canvas: &mut Canvas, area: Rect) {
    let places = middle(area, 8 * CARD.0 + 2, HEIGHT);
    for (index, letter) in (0..).zip(["F", "A", "C", "E", "D", "O", "W", "N"]) {
        let colour = Colour::ALL.get(usize::from(index));
        let (x, y) = if colour.is_some() { (0, 0) } else { (2, 1) };
        let place = Rect::new(places.x + index * CARD.0 + x, places.y + y, CARD.0, CARD.1);
        let style = colour.map_or(theme::CARD_BACK, |&colour| theme::uno(Some(colour)));
        canvas.show(Plate("", style), place);
        let ink = if colour.is_some() { theme::PLAIN } else { theme::STRONG };
        let inside = place.inner(Margin::new(1, 1));
        canvas.tint(inside, ink);
        match Large::fitting(letter, inside, canvas.abilities) {
            Some(large) => canvas.show(large, inside),
            None => canvas.show(Centred(letter, ink), row(place, CARD.1 / 2)),
        }
    }
}

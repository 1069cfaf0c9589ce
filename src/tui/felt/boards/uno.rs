//! The deck, the top card, the colour in force and the direction of play.

use ratatui::layout::Rect;

use super::Board;
use crate::cards::Face;
use crate::games::uno::{INFO, Uno};
use crate::play::View;
use crate::table::Sight;
use crate::tui::input::Key;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Carve, Plate};

pub const BOARD: Board = Board { game: INFO.name, draw, gist, has_button: true };

fn gist(view: &View) -> Option<String> {
    let round = &view.state::<Uno>()?.round;
    let top = round.top?;
    let named = round.colour.filter(|_| top.colour().is_none()).map(|it| format!(" {}", it.name()));
    Some(format!("on {}{}", Face::from(top).chip(), named.unwrap_or_default()))
}

fn draw(canvas: &mut Canvas, area: Rect, view: &View) {
    let Some(Uno { round, .. }) = view.state::<Uno>() else { return };
    let (width, height) = if area.height >= 18 { (17, 11) } else { (11, 7) };
    let mut area = area.middle(area.width, height + 4);
    let arrow = if round.anticlockwise {
        "◀──── order of play ─────"
    } else {
        "───── order of play ────▶"
    };
    canvas.centre(area.cut_top(2), arrow, theme::ON_FELT);

    let mut piles = area.cut_top(height).middle(2 * width + 4, height);
    let (deck, top) = (piles.cut_left(width), piles.cut_right(width));
    canvas.card(&Card::new(if view.deck > 0 { Sight::Back } else { Sight::Empty }), deck);
    canvas.target(deck, Key::Char('d'));
    canvas.card(&Card::new(round.top.map_or(Sight::Empty, |it| Sight::Up(it.into()))), top);

    let under = |pile: Rect| Rect { y: area.y, height: 1, ..pile };
    canvas.centre(under(deck), &format!("deck {}", view.deck), theme::ON_FELT);
    if let Some(colour) = round.colour {
        let beside = Rect { x: top.right() + 3, width: 10, ..top }.middle(10, 4);
        canvas.centre(beside, "colour", theme::ON_FELT);
        let swatch = Rect { y: beside.y + 1, height: 3, ..beside };
        canvas.show(Plate(colour.name(), theme::uno(Some(colour))), swatch);
    }
    match round.pending {
        0 => canvas.centre(under(top), "top card", theme::ON_FELT),
        cards => canvas.centre(under(top), &format!(" {cards} to draw "), theme::ALERT),
    }
}

//! A game's picture, beside the lists that set it up.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Flex, Layout, Margin, Rect};
use ratatui::widgets::Paragraph;

use crate::cards::Pack;
use crate::games::GameInfo;
use crate::tui::input::Key;
use crate::tui::tabletop::boards;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Centred, Plate, cells, middle, prose};

/// A few of the game's cards in the colours chosen, and what its button does, if it has one.
pub fn draw(canvas: &mut Canvas, area: Rect, game: &GameInfo, verb: Option<&str>) {
    let area = Rect { height: area.height.min(18), ..area };
    canvas.fill(area, theme::FELT);
    let parts = Layout::vertical([Length(7), Length(1), Fill(1), Length(3)]);
    let [fan, title, tagline, button] = parts.areas(area.inner(Margin::new(2, 1)));
    let pack = game.pack;
    let (cards, card_width) = match pack {
        Pack::Uno => ("7R SY 2G +B", 7),
        Pack::Playing => ("7D AH QS 7C", 7),
        Pack::Tiles => ("3-5 5-5", 13),
    };
    let cards = boards::for_game(game).preview.unwrap_or(cards);
    let cards = pack.parse_all(cards).unwrap_or_default();
    let places = Layout::horizontal(vec![card_width; cards.len()]).flex(Flex::Center).split(fan);
    for (index, (&place, card)) in places.iter().zip(cards).enumerate() {
        canvas.card(&Card::up(card), Rect { y: place.y + cells(index % 2), height: 5, ..place });
    }
    canvas.show(Centred(game.title, theme::ACCENT), title);
    let words = prose::wrap([(game.tagline, theme::PLAIN)], tagline.width);
    canvas.show(Paragraph::new(words).centered(), tagline);
    if let Some(verb) = verb {
        canvas.show(
            Plate(&canvas.keys.name_keys(&format!("{verb} (<confirm>)")), theme::CURSOR),
            middle(button, 21, 3),
        );
        canvas.target(button, Key::Enter);
    }
}

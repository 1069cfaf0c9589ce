//! A row for each suit, with the places that can be filled next.

use ratatui::layout::Rect;

use super::Board;
use crate::cards::{Face, PlayingCard, Suit};
use crate::games::sevens::{INFO, Sevens};
use crate::play::View;
use crate::table::Sight;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Carve, DASHED};

pub const BOARD: Board = Board { game: INFO.name, draw, gist, has_button: true };

/// A card's width and height, and the gap to the next in each direction. The largest comes first.
const SIZES: [(u16, u16, u16); 3] = [(7, 5, 1), (5, 4, 0), (3, 2, 1)];

fn gist(view: &View) -> Option<String> {
    Some(format!("after {}", Face::from(view.state::<Sevens>()?.last?).chip()))
}

fn draw(canvas: &mut Canvas, area: Rect, view: &View) {
    let Some(game) = view.state::<Sevens>() else { return };
    let whole = |(width, height, gap): (u16, u16, u16)| {
        (13 * (width + gap) - gap, 4 * (height + gap) - gap)
    };
    let fits =
        |&size: &(u16, u16, u16)| whole(size).0 <= area.width && whole(size).1 <= area.height;
    let size @ (width, height, gap) = SIZES.into_iter().find(fits).unwrap_or(SIZES[2]);
    let mut area = area.middle(whole(size).0, whole(size).1);
    for suit in Suit::ALL {
        let mut row = area.cut_top(height + gap).cut_top(height);
        for card in (1..=13).map(|rank| PlayingCard::new(rank, suit)) {
            let place = row.cut_left(width + gap).cut_left(width);
            if game.is_played(card) {
                canvas.card(&Card::new(Sight::Up(card.into())), place);
                if game.last == Some(card) {
                    canvas.tint(place, theme::JUST_PLAYED);
                }
            } else if game.valid().contains(card) {
                slot(canvas, place, card, view.playable.contains(card));
            } else {
                canvas.centre(place.row((height - 1) / 2), "·", theme::FELT_LINE);
            }
        }
    }
}

/// An empty place that `card` could fill now.
fn slot(canvas: &mut Canvas, place: Rect, card: PlayingCard, is_held: bool) {
    canvas.fill(place, theme::SLOT);
    if place.height >= 3 {
        canvas.show(DASHED.border_style(theme::PLAIN), place);
    }
    let style = if is_held { theme::ACCENT } else { theme::PLAIN };
    let rank = card.rank_label() + "?";
    let first = place.height.saturating_sub(1) / 2;
    canvas.centre(place.row(first), &rank, style);
    canvas.centre(place.row(first + 1), &card.suit().symbol().to_string(), style);
}

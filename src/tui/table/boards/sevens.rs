//! A row for each suit, with the places that can be filled next.

use ratatui::layout::Rect;

use super::Board;
use crate::cards::{Face, PlayingCard, Suit};
use crate::games::sevens::{INFO, Sevens};
use crate::play::View;
use crate::table::Sight;
use crate::tui::canvas::{Canvas, Carve, DASHED};
use crate::tui::theme;
use crate::tui::widgets::card::{self, Mood};

pub const BOARD: Board = Board { game: INFO.name, draw, gist };

/// A card's width and height, and the gap to the next in each direction. The largest comes first.
const SIZES: [(u16, u16, u16); 4] = [(7, 5, 1), (5, 4, 0), (3, 2, 1), (3, 1, 1)];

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
    let size @ (width, height, gap) = SIZES.into_iter().find(fits).unwrap_or(SIZES[3]);
    let mut area = area.middle(whole(size).0, whole(size).1);
    for suit in Suit::ALL {
        let mut row = area.cut_top(height + gap).cut_top(height);
        for card in (1..=13).map(|rank| PlayingCard::new(rank, suit)) {
            let place = row.cut_left(width + gap).cut_left(width);
            if game.is_played(card) {
                card::draw(canvas, place, Sight::Up(card.into()), Mood::default());
                if game.last == Some(card) {
                    canvas.tint(place, theme::JUST_PLAYED);
                }
            } else if game.valid().contains(card) {
                canvas.border(place, DASHED, theme::FELT_LINE);
                let style =
                    if view.playable.contains(card) { theme::ACCENT } else { theme::ON_FELT };
                if height < 3 {
                    canvas.fill(place, theme::FELT);
                }
                canvas.centre(
                    place.row((height - 1) / 2),
                    &format!("{}?", card.rank_label()),
                    style,
                );
                canvas.centre(
                    place.row(height.div_ceil(2).max(1)),
                    &suit.symbol().to_string(),
                    style,
                );
            } else {
                canvas.centre(place.row((height - 1) / 2), "·", theme::FELT_LINE);
            }
        }
    }
}

//! A row for each suit, with the places that can be filled next.

use ratatui::layout::Rect;

use super::{Board, BoardSummary};
use crate::cards::{PlayingCard, Suit};
use crate::games::sevens::{INFO, Sevens};
use crate::play::View;
use crate::table::Stack;
use crate::tui::motion::Spread;
use crate::tui::tabletop::Shown;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Centred, DASHED, middle, row};

pub const BOARD: Board = Board::new(INFO.name, draw, summary);

/// A card's width and height, and the gaps to the next across and down. The largest comes first.
const SIZES: [[u16; 4]; 6] =
    [[7, 5, 1, 1], [7, 5, 0, 0], [5, 4, 0, 0], [3, 2, 1, 1], [3, 2, 0, 1], [3, 2, 0, 0]];

fn summary(view: &View) -> Option<BoardSummary> {
    Some(BoardSummary {
        words: "last card".into(),
        cards: vec![view.state::<Sevens>()?.last?.into()],
    })
}

fn draw(canvas: &mut Canvas, spread: &mut Spread, area: Rect, Shown { view, .. }: Shown) {
    let Some(game) = view.state::<Sevens>() else { return };
    let whole = |[width, height, across, down]: [u16; 4]| {
        (13 * (width + across) - across, 4 * (height + down) - down)
    };
    let fits = |&size: &[u16; 4]| whole(size).0 <= area.width && whole(size).1 <= area.height;
    let size @ [width, height, across, down] = SIZES.into_iter().find(fits).unwrap_or(SIZES[5]);
    let area = middle(area, whole(size).0, whole(size).1);
    for (suit, rank) in
        Suit::ALL.into_iter().flat_map(|suit| (1..=13).map(move |rank| (suit, rank)))
    {
        let card = PlayingCard::new(rank, suit);
        let (x, y) = (u16::from(rank - 1) * (width + across), suit as u16 * (height + down));
        let place = Rect::new(area.x + x, area.y + y, width, height);
        if game.is_played(card) {
            spread.lay(
                Stack::Board,
                Card { lit: game.last == Some(card), ..Card::up(card) },
                place,
            );
        } else if game.valid().contains(card) {
            slot(canvas, place, card, view.playable.contains(card));
        } else {
            canvas.show(Centred("·", theme::FELT_LINE), row(place, (height - 1) / 2));
        }
    }
}

/// An empty place that `card` could fill now.
fn slot(canvas: &mut Canvas, place: Rect, card: PlayingCard, is_held: bool) {
    canvas.fill(place, theme::SLOT);
    canvas.show((place.height >= 3).then_some(DASHED), place);
    let style = if is_held { theme::ACCENT } else { theme::PLAIN };
    let first = place.height.saturating_sub(1) / 2;
    canvas.show(Centred(&(card.rank_label() + "?"), style), row(place, first));
    canvas.show(Centred(&card.suit().symbol().to_string(), style), row(place, first + 1));
}

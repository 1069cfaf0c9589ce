//! The trick in the round, and the last one beside it.

use ratatui::layout::Rect;

use super::Board;
use crate::cards::Face;
use crate::games::Seat;
use crate::games::hearts::{Hearts, INFO, Trick};
use crate::play::View;
use crate::table::Sight;
use crate::text::count;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Carve, DASHED, prose, shortened};

pub const BOARD: Board = Board { game: INFO.name, draw, gist, has_button: false };

fn in_order(trick: &Trick) -> impl Iterator<Item = (Seat, Face)> {
    let seats = (0..trick.cards.len()).map(|offset| (trick.leader + offset) % trick.cards.len());
    seats.filter_map(|seat| Some((seat, trick.cards[seat]?.into())))
}

fn gist(view: &View) -> Option<String> {
    let cards = in_order(&view.state::<Hearts>()?.trick).map(|(_, card)| card.chip().to_string());
    Some(cards.collect::<Vec<_>>().join(" ")).filter(|cards| !cards.is_empty())
}

fn draw(canvas: &mut Canvas, mut area: Rect, view: &View) {
    let Some(game) = view.state::<Hearts>() else { return };
    // A finished trick stays in the middle until the next is led.
    let finished = game.last_trick.as_ref().filter(|_| game.trick.played() == 0);
    let aside = area.cut_right((area.width / 4).max(14)).middle(14, 7);
    if let Some(last) = &game.last_trick {
        summary(
            canvas,
            aside,
            view,
            last,
            if finished.is_some() { "this trick" } else { "last trick" },
        );
    }
    cross(canvas, area, view, finished.unwrap_or(&game.trick));
}

/// Seat 0 is at the bottom, and the others follow clockwise.
fn cross(canvas: &mut Canvas, area: Rect, view: &View, trick: &Trick) {
    let (width, height) = if area.height >= 18 { (11, 7) } else { (7, 5) };
    let middle = area.middle(width, 2 * height + 1);
    let beside = |x: u16| Rect { x, ..middle.middle(width, height) };
    let places = [
        Rect { y: middle.bottom() - height, height, ..middle },
        beside(middle.x.saturating_sub(width + 5)),
        Rect { height, ..middle },
        beside(middle.right() + 5),
    ];
    for (seat, place) in places.into_iter().enumerate() {
        let is_winning = trick.winning().is_some_and(|(winner, _)| winner == seat);
        match trick.cards[seat] {
            Some(card) => canvas.card(&Card::new(Sight::Up(card.into())), place),
            None => canvas.show(DASHED.border_style(theme::FELT_LINE), place),
        }
        if is_winning {
            canvas.tint(place, theme::JUST_PLAYED);
        }
        let name =
            format!("{}{}", if is_winning { "★ " } else { "" }, shortened(view.name(seat), 9));
        let name = prose::line([(name, theme::seat(seat))]);
        match seat {
            0 => canvas.line(Rect::new(place.right() + 1, place.bottom() - 1, 11, 1), name),
            2 => canvas.line(Rect::new(place.right() + 1, place.y, 11, 1), name),
            _ => canvas.line(
                Rect::new(place.x.saturating_sub(2), place.bottom(), width + 4, 1),
                name.centered(),
            ),
        }
    }
}

fn summary(canvas: &mut Canvas, area: Rect, view: &View, trick: &Trick, title: &str) {
    let taker = trick.winning().map(|(seat, _)| seat);
    let row = |(seat, card): (Seat, Face)| {
        let mark = if taker == Some(seat) { " ★" } else { "" };
        let padding = if card.label().chars().count() < 3 { "  " } else { " " };
        let name = shortened(view.name(seat), 6);
        prose::line([
            (format!("{}{padding}{name}", card.chip()), theme::ON_FELT),
            (mark.into(), theme::ACCENT),
        ])
    };
    let points = prose::line([(count(trick.points() as usize, "point"), theme::STRONG)]);
    let lines =
        [prose::line([(title, theme::ON_FELT)])].into_iter().chain(in_order(trick).map(row));
    canvas.lines(area, lines.chain([points]));
}

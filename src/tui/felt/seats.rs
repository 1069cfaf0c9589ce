//! The players along the top of the table, in the order of play.

use ratatui::layout::Rect;

use crate::cards::Pack;
use crate::games::{Seat, Strategy};
use crate::play::{Role, View};
use crate::table::Sight;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Carve, cells, shortened, width};

const NARROWEST: u16 = 11;
const WIDEST: u16 = 26;

/// Takes the rows that it needs from the top of the felt.
pub fn draw(canvas: &mut Canvas, felt: &mut Rect, view: &View) {
    let seats: Vec<Seat> = (0..view.hand_sizes.len()).collect();
    let rows = seats.len().div_ceil(usize::from(felt.width / NARROWEST).max(1));
    let roomy = felt.height >= 26;
    felt.cut_top(u16::from(roomy || rows == 1));
    let per_row = seats.len().div_ceil(rows);
    let each = (felt.width / cells(per_row)).min(WIDEST);
    for row in seats.chunks(per_row) {
        let strip = felt.cut_top(if roomy && rows == 1 { 4 } else { 2 });
        let places = strip.middle(each * cells(row.len()), strip.height).split(row.len());
        for (&seat, mut place) in row.iter().zip(places) {
            place.cut_left(1);
            place.cut_right(u16::from(each > NARROWEST));
            plaque(canvas, place, view, seat);
        }
    }
}

fn plaque(canvas: &mut Canvas, mut area: Rect, view: &View, seat: Seat) {
    let is_active = view.game.need().seat() == Some(seat);
    let mut title = area.cut_top(1);
    canvas.fill(title, if is_active { theme::CURSOR } else { theme::BAR.patch(theme::seat(seat)) });
    canvas.put(title.x, title.y, if is_active { "▶" } else { " " }, theme::PLAIN);
    title.cut_left(1);
    let scores = view.game.scores();
    let remark = match view.setup.players[seat].role {
        _ if scores.kept => scores.total(seat).to_string(),
        Role::Virtual(strategy) if strategy != Strategy::Uniform => strategy.to_string(),
        _ => String::new(),
    };
    if !remark.is_empty()
        && (scores.kept || width(&remark) + width(view.name(seat)) + 2 <= title.width)
    {
        let place = title.cut_right(width(&remark) + 2);
        canvas.centre(place, &remark, theme::PLAIN.not_bold());
    }
    canvas.put(title.x, title.y, &shortened(view.name(seat), title.width), theme::PLAIN);

    let cards = view.hand_sizes[seat];
    canvas.fill(area, theme::BAR);
    let is_uno = cards == 1 && view.setup.game.pack == Pack::Uno;
    let (count, style) = if is_uno {
        (" UNO ".into(), theme::ALERT)
    } else {
        (format!("{cards:>2} "), theme::STRONG)
    };
    let corner = area.cut_right(width(&count));
    canvas.put(corner.x, corner.y + corner.height / 2, &count, style);
    area.cut_left(1);
    if area.height >= 3 {
        let shown = cells(cards).min(area.width.saturating_sub(4));
        let pitch = (area.width.saturating_sub(5) / shown.saturating_sub(1).max(1)).clamp(1, 2);
        for index in 0..shown {
            let place = Rect { x: area.x + index * pitch, width: 4, ..area };
            canvas.card(&Card::new(Sight::Back), place);
        }
    } else {
        let backs = "▌".repeat(cards.min(area.width.into()));
        canvas.put(area.x, area.y, &backs, ratatui::style::Style { bg: None, ..theme::CARD_BACK });
    }
}

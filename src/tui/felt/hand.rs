//! The strip at the foot of the table: one hand, its backs, or every hand open.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::cards::{Face, FaceSet, Pack};
use crate::play::View;
use crate::table::Sight;
use crate::tui::input::Key;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Carve, cells, chip, prose, shortened, tile, width};

/// A fan shows this much of each card at the least: its edge and its name.
const LEAST_PITCH: u16 = 3;

pub struct Hand<'a> {
    pub cards: &'a [Face],
    pub pack: Pack,
    /// The cards that may be chosen, while there is a choice to make.
    pub playable: Option<FaceSet>,
    pub cursor: Option<usize>,
    pub marked: &'a [usize],
}

/// The places of `count` cards in a fan, with a row free above them. `None` if they do not fit.
fn fan(area: Rect, count: usize, pack: Pack) -> Option<Vec<Rect>> {
    let count = cells(count).max(1);
    let (width, height) = match pack {
        Pack::Tiles if count * tile::WITH_PIPS.0 <= area.width => tile::WITH_PIPS,
        Pack::Tiles => (5, 5),
        _ if area.height >= 8 && count * 5 + 6 <= area.width => (11, 7),
        _ => (7, 5),
    };
    let pitch = (area.width.checked_sub(width)? / (count - 1).max(1)).min(width + 1);
    let mut row = area.middle(pitch * (count - 1) + width, height + 1);
    row.cut_top(1);
    let place = |index: u16| Rect { x: row.x + index * pitch, width, ..row };
    (pitch >= LEAST_PITCH).then(|| (0..count).map(place).collect())
}

impl Hand<'_> {
    fn mood(&self, card: Face) -> Card {
        Card { dim: self.playable.is_some_and(|cards| !cards.contains(card)), ..Card::BACK }
    }

    /// The sign under a card, which says the same as its colours do.
    fn sign(&self, index: usize) -> (&'static str, ratatui::style::Style) {
        match (self.cursor == Some(index), self.marked.contains(&index)) {
            (true, true) => ("▲✓", theme::ACCENT),
            (true, false) => ("▲", theme::ACCENT),
            (false, true) => ("✓", theme::GOOD),
            _ if self.playable.is_some() && !self.mood(self.cards[index]).dim => ("•", theme::GOOD),
            _ => ("", theme::PLAIN),
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let Some(places) = fan(area, self.cards.len(), self.pack) else {
            return self.draw_grid(canvas, area);
        };
        let mut covered_to = 0;
        for (index, (&card, home)) in self.cards.iter().zip(places).enumerate() {
            let raised = self.cursor == Some(index) || self.marked.contains(&index);
            let place = Rect { y: home.y - u16::from(raised), ..home };
            canvas.card(&Card { sight: Sight::Up(card), ..self.mood(card).clone() }, place);
            let (sign, style) = self.sign(index);
            if raised || home.x >= covered_to {
                canvas.put(
                    home.x + 1,
                    if raised { place.bottom() } else { home.y - 1 },
                    sign,
                    style,
                );
            }
            covered_to = if raised { home.right() - 1 } else { covered_to };
            canvas
                .target(Rect { y: home.y - 1, height: home.height + 1, ..home }, Key::Pick(index));
        }
    }

    /// Small cards in rows, for a hand too large to fan. It scrolls if even that is not enough.
    fn draw_grid(&self, canvas: &mut Canvas, mut area: Rect) {
        let pitch = if self.pack == Pack::Uno { 3 } else { 4 };
        let rows = self.cards.len().div_ceil(usize::from(area.width / pitch).max(1));
        let (per_row, rows_shown) =
            (self.cards.len().div_ceil(rows), usize::from(area.height / 3).max(1));
        let first_row =
            self.cursor.unwrap_or(0).min(self.cards.len() - 1) / per_row / rows_shown * rows_shown;
        for (row, cards) in self.cards.chunks(per_row).enumerate().skip(first_row).take(rows_shown)
        {
            let mut strip = area.cut_top(3).middle(pitch * cells(per_row), 3);
            for (index, &card) in (row * per_row..).zip(cards) {
                let mut place = strip.cut_left(pitch).cut_left(pitch - 1);
                canvas.target(place, Key::Pick(index));
                let (sign, style) = self.sign(index);
                canvas.centre(place.cut_bottom(1), sign, style);
                canvas.card(&Card { sight: Sight::Up(card), ..self.mood(card).clone() }, place);
            }
        }
        let hidden = self.cards.len().saturating_sub((first_row + rows_shown) * per_row);
        if hidden > 0 {
            canvas.put(area.right(), area.y - 2, &format!("+{hidden} more"), theme::MUTED);
        }
    }
}

pub fn backs(canvas: &mut Canvas, area: Rect, count: usize, pack: Pack) {
    let places = (1..=count).rev().find_map(|shown| fan(area, shown, pack));
    for place in places.unwrap_or_default() {
        canvas.card(&Card::new(Sight::Back), place);
    }
}

/// Every hand that the view has in sight, by name.
pub fn open(canvas: &mut Canvas, area: Rect, view: &View) {
    let seats = view.hands.len();
    let columns = seats.div_ceil(area.height.max(1).into());
    let per_column = seats.div_ceil(columns);
    let height = (area.height / cells(per_column)).min(2);
    let names =
        view.setup.players.iter().map(|player| width(&player.name)).max().unwrap_or(0).min(10);
    let places = area
        .split(columns)
        .into_iter()
        .flat_map(|mut column| (0..per_column).map(move |_| column.cut_top(height)));
    for (seat, mut place) in (0..seats).zip(places) {
        let name = shortened(view.name(seat), names);
        canvas.line(place.cut_left(names + 1), prose::line([(name, theme::seat(seat))]));
        let cards = view.hands[seat].as_deref().unwrap_or_default();
        if cards.is_empty() {
            canvas.line(place, prose::line([("out", theme::MUTED)]));
        }
        let per_row =
            usize::from(place.width / 4).max(cards.len().div_ceil(height.max(1).into())).max(1);
        canvas.lines(
            place,
            cards.chunks(per_row).map(|row| Line::from(chip::in_row(row, place.width))),
        );
    }
}

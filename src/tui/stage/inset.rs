//! A run in a corner of a small window: the whole matrix at a cell a card, and the work below it.

use ratatui::layout::Rect;
use ratatui::text::Span;

use super::recording::Moment;
use super::{cell, labels, offers, plan};
use crate::cards::{Face, Kind, Pack};
use crate::table::{RowKind, Sight, Spot, Zone};
use crate::tui::motion::Spread;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Plate, cells, chip, middle, row};

/// The token, the hand's cards, and their marks.
const WORK_HEIGHT: u16 = 3;
const CHOSEN_WIDTH: u16 = 5;
/// The acting hand's tag, at the left of its cards.
const TAG_WIDTH: u16 = 2;

/// Adds the cards of one moment to `spread`. Once the run `is_over`, its result has been taken away.
pub fn draw(canvas: &mut Canvas, spread: &mut Spread, area: Rect, moment: Moment, is_over: bool) {
    let room = Rect { height: area.height.saturating_sub(WORK_HEIGHT), ..area };
    let grid = Grid::fitting(room, moment);
    lay_matrix(spread, &grid, moment);

    let top = (grid.area.bottom() + 1).min(room.bottom());
    let work = Rect { y: top, height: WORK_HEIGHT, ..area };
    let chosen = Rect { x: work.right().saturating_sub(CHOSEN_WIDTH), width: CHOSEN_WIDTH, ..work };
    let width = work.width.saturating_sub(TAG_WIDTH + CHOSEN_WIDTH + 1);
    let piles = Rect { x: work.x + TAG_WIDTH, width, ..work };
    if let Some((label, style)) = moment.tags().print(0) {
        canvas.show(Span::styled(label, style), row(work, 1));
    }
    for zone in [Zone::Lot, Zone::Tickets, Zone::Bench] {
        lay_piles(spread, piles, zone, moment);
    }
    lay_result(canvas, spread, chosen, moment, is_over);
}

/// How the matrix is folded into bands.
struct Grid {
    area: Rect,
    card_width: u16,
    pitch: u16,
    /// With two, a tag and its mark share a row, and whichever is face up lies on top.
    rows: u16,
    per_band: usize,
}

impl Grid {
    /// With the cards' whole names if there is room, and otherwise with one letter each.
    fn fitting(room: Rect, moment: Moment) -> Self {
        let piles = moment.room(Zone::Matrix).piles.max(1);
        let name = if moment.recording.pack == Pack::Uno { 2 } else { 3 };
        let grid = |(card_width, rows): (u16, u16)| {
            let gap = u16::from(card_width > 1);
            let pitch = card_width + gap;
            let bands = piles.div_ceil(((room.width + gap) / pitch).max(1).into());
            let per_band = piles.div_ceil(bands);
            let across = middle(room, cells(per_band) * pitch - gap, room.height);
            let area = Rect { height: cells(bands) * rows, ..across };
            Self { area, card_width, pitch, rows, per_band }
        };
        let mut roomier = [(name, 3), (name, 2), (1, 3)].into_iter().map(grid);
        roomier.find(|it| it.area.height <= room.height).unwrap_or_else(|| grid((1, 2)))
    }

    fn place(&self, pile: usize, row: usize) -> Rect {
        let (across, band) = (cells(pile % self.per_band), cells(pile / self.per_band));
        let y = self.area.y + band * self.rows + cells(row).min(self.rows - 1);
        Rect::new(self.area.x + across * self.pitch, y, self.card_width, 1)
    }
}

fn lay_matrix(spread: &mut Spread, grid: &Grid, moment: Moment) {
    let (shape, cards) = (moment.shape(Zone::Matrix), moment.cards());
    let has_work = [Zone::Lot, Zone::Chosen].into_iter().any(|it| !cards.zone(it).is_empty());
    for pile in 0..shape.piles {
        let is_up = |card: usize| cards.at(Zone::Matrix.at(pile, card)).face().is_some();
        for (index, (kind, in_row)) in shape.cards_by_row().enumerate() {
            let is_tucked = grid.rows == 2 && index == 2 && (is_up(1) || !is_up(in_row.start));
            let spots = in_row.map(|card| Zone::Matrix.at(pile, card));
            // The others' tags and the ✗ marks are faint, so that what matters stands out.
            let shows =
                |face: Face| spots.clone().step_by(2).any(|it| cards.at(it) == Sight::Up(face));
            let is_beside_the_point = match kind {
                RowKind::Tag => is_up(1) && !shows(Face::theta(0)),
                RowKind::Marks => is_up(2) && !shows(Face::BETA),
                _ => false,
            };
            let look = Card { dim: has_work && !is_up(0) || is_beside_the_point, ..Card::BACK };
            lay_row(spread, grid.place(pile, index), spots, (kind, look), is_tucked, moment);
        }
    }
}

/// The hand's cards above their marks or their tickets, or else the tickets alone, or a draw's
/// cards. Piles that find no room share a cell.
fn lay_piles(spread: &mut Spread, area: Rect, zone: Zone, moment: Moment) {
    let (shape, cards) = (moment.shape(zone), moment.cards());
    let count = shape.piles.max(1);
    let (pitch, width) = match area.width / cells(count) {
        // A ticket is printed with its move, or with nothing.
        room if moment.has_offers() && room > offers::LETTERS => {
            (offers::LETTERS + 1, offers::LETTERS)
        }
        3.. if !moment.has_offers() => (3, 2),
        room => (room.clamp(1, 2), 1),
    };
    let span = usize::from(area.width).min(count * usize::from(pitch));
    let place = |pile: usize| Rect { x: area.x + cells(pile * span / count), width, ..area };
    // A mark that shows ✓ is laid last, so that it is not covered.
    let shows_one = |pile: usize| cards.zone(zone).pile(pile).contains(&Sight::Up(Face::BETA));
    let mut order: Vec<usize> = (0..shape.piles).collect();
    order.sort_by_key(|&pile| shows_one(pile));
    for pile in order {
        for (kind, in_row) in shape.cards_by_row() {
            let line = match kind {
                RowKind::Card | RowKind::Loose => 1,
                RowKind::Number if !moment.uses(Zone::Lot) => 1,
                RowKind::Marks => 2,
                _ => continue,
            };
            let spots = in_row.map(|card| zone.at(pile, card));
            lay_row(spread, row(place(pile), line), spots, (kind, Card::BACK), false, moment);
        }
    }
    if plan::token_passes(moment) == Some(zone) && !moment.is_token_spent() {
        let token = Card { print: Some(("▼".into(), theme::CURSOR)), ..Card::BACK };
        let (spots, above) = (moment.occupied(Zone::Token), row(place(moment.token_pile()), 0));
        lay_row(spread, above, spots, (RowKind::Marks, token), false, moment);
    }
}

fn lay_row(
    spread: &mut Spread,
    area: Rect,
    spots: impl Iterator<Item = Spot>,
    (kind, look): (RowKind, Card),
    is_tucked: bool,
    moment: Moment,
) {
    let spots: Vec<Spot> = spots.filter(|&it| moment.cards().at(it) != Sight::Empty).collect();
    let face = spots.first().and_then(|&spot| moment.cards().at(spot).face());
    let letter = face.filter(|it| area.width == 1 && !it.is_helper());
    let print = letter.map(|face| (one_letter(face), chip::paint(face, false))).or(look.print);
    let like = Card { helper: kind != RowKind::Card, print, ..look };
    cell::lay(spread, area, &spots, &like, is_tucked, moment);
}

/// An UNO card's number or symbol, a playing card's suit, or a tile's higher number.
fn one_letter(face: Face) -> String {
    match face.kind() {
        Kind::Playing(card) => card.suit().symbol().into(),
        Kind::Tile(tile) => tile.high.to_string(),
        _ => chip::label(face).chars().take(1).collect(),
    }
}

/// A set is fanned out to the left, where the tickets have dwindled to one.
fn lay_result(canvas: &mut Canvas, spread: &mut Spread, area: Rect, moment: Moment, is_over: bool) {
    let chosen: Vec<Spot> = moment.occupied(Zone::Chosen).collect();
    match labels::result(moment).filter(|_| chosen.is_empty()) {
        Some(word) => {
            canvas.show(Plate(if word == "none" { "✗" } else { &word }, theme::MUTED), area)
        }
        None => canvas.card(&Card::new(Sight::Empty), area),
    }
    for (index, &spot) in chosen.iter().enumerate().filter(|_| !is_over) {
        let x = area.x.saturating_sub((CHOSEN_WIDTH - 1) * cells(chosen.len() - 1 - index));
        spread.lay(
            spot,
            Card { lit: true, ..Card::new(moment.cards().at(spot)) },
            Rect { x, ..area },
        );
    }
}

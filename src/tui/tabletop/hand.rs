//! The strip at the foot of the table: one hand, its backs, or every hand open.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span, Text};

use crate::cards::{Face, FaceSet, Pack};
use crate::games::Seat;
use crate::play::View;
use crate::table::Stack;
use crate::tui::input::Key;
use crate::tui::motion::Spread;
use crate::tui::theme;
use crate::tui::widgets::{
    Canvas, Card, Centred, cells, chip, middle, row, shortened, tile, width,
};

/// A fan shows this much of each card at the least: its edge and its name.
const LEAST_PITCH: u16 = 3;

/// The room at each side of a page of cards, for saying how many more there are.
const MORE_WIDTH: u16 = 5;

pub struct Hand<'a> {
    pub seat: Seat,
    pub cards: &'a [Face],
    pub pack: Pack,
    /// The cards that may be chosen, while there is a choice to make.
    pub playable: Option<FaceSet>,
    pub cursor: Option<usize>,
    pub marked: FaceSet,
    /// The card that has just been taken from another hand.
    pub fresh: Option<Face>,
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
    let all = middle(area, pitch * (count - 1) + width, height + 1);
    let place = |index: u16| Rect::new(all.x + index * pitch, all.y + 1, width, height);
    (pitch >= LEAST_PITCH).then(|| (0..count).map(place).collect())
}

impl<'a> Hand<'a> {
    /// The viewer's hand, with no choice to make. `None` for a spectator.
    pub fn of(view: &'a View) -> Option<Self> {
        let (seat, cards, pack) = (view.viewer?, view.own_hand(), view.setup.game.pack);
        let (marked, fresh) = (FaceSet::NONE, view.taken);
        Some(Self { seat, cards, pack, playable: None, cursor: None, marked, fresh })
    }

    fn card(&self, index: usize) -> Card {
        let face = self.cards[index];
        let dim = self.playable.is_some_and(|cards| !cards.contains(face));
        Card { dim, lit: self.fresh == Some(face), ..Card::up(face) }
    }

    /// The sign under a card, which says the same as its colours do.
    fn sign(&self, index: usize) -> (&'static str, Style) {
        match (self.cursor == Some(index), self.marked.contains(self.cards[index])) {
            (true, true) => ("▲✓", theme::ACCENT),
            (true, false) => ("▲", theme::ACCENT),
            (false, true) => ("✓", theme::GOOD),
            _ if self.playable.is_some() && !self.card(index).dim => ("•", theme::GOOD),
            _ => ("", theme::PLAIN),
        }
    }

    pub fn lay(&self, canvas: &mut Canvas, spread: &mut Spread, area: Rect) {
        let Some(places) = fan(area, self.cards.len(), self.pack) else {
            return self.lay_grid(canvas, spread, area);
        };
        // The sign under a raised card keeps clear of the card before, if the fan is loose enough.
        let overlap = places.get(1).map_or(0, |second| places[0].right().saturating_sub(second.x));
        let (is_tight, pitch) = (2 * overlap >= places[0].width, places[0].width - overlap);
        let overlap = if is_tight { 0 } else { overlap };
        for (index, home) in places.into_iter().enumerate().take(self.cards.len()) {
            let raised = self.cursor == Some(index) || self.marked.contains(self.cards[index]);
            // A card that cannot be played is drawn lower, which shows even without colours.
            let card = self.card(index);
            let place =
                Rect { y: home.y + u16::from(card.dim && !raised) - u16::from(raised), ..home };
            spread.lay(Stack::Hand(self.seat), card, place);
            let (sign, style) = self.sign(index);
            let indent = if raised && index > 0 { overlap.max(1) } else { 1 };
            let y = if raised { place.bottom() } else { home.y - 1 };
            let beside = Rect::new(home.x + indent, y, 2, 1);
            canvas.show(Span::styled(sign, style), beside);
            if raised && is_tight {
                // In a tight fan, the card before would cover it.
                let padded = Span::styled(format!(" {sign:4}"), theme::PAGE.patch(style));
                spread.sign(padded, Rect::new(home.x, y, pitch, 1));
            }
            canvas
                .target(Rect { y: home.y - 1, height: home.height + 1, ..home }, Key::Pick(index));
            if self.cursor == Some(index) {
                canvas.focus(place.inner(Margin::new(1, 1)));
            }
        }
    }

    /// Small cards in rows, for a hand too large to fan. It is paged if even that is not enough.
    fn lay_grid(&self, canvas: &mut Canvas, spread: &mut Spread, area: Rect) {
        let (count, pitch) = (self.cards.len(), if self.pack == Pack::Uno { 3 } else { 4 });
        let rows_shown = usize::from(area.height / 3).max(1);
        let across = |margin: u16| usize::from(area.width.saturating_sub(margin) / pitch).max(1);
        let most = if across(0) * rows_shown >= count { across(0) } else { across(2 * MORE_WIDTH) };
        let per_row = count.div_ceil(count.div_ceil(most));
        let page = per_row * rows_shown;
        let first = self.cursor.unwrap_or(0).min(count - 1) / page * page;
        let (shown, grid) =
            (first..count.min(first + page), middle(area, pitch * cells(per_row), area.height));
        for index in 0..count {
            let nth = index.clamp(first, shown.end - 1) - first;
            let (x, y) = (cells(nth % per_row) * pitch, cells(nth / per_row) * 3);
            let place = Rect::new(grid.x + x, grid.y + y, pitch - 1, 3);
            if !shown.contains(&index) {
                spread.tuck(Stack::Hand(self.seat), self.card(index), Rect { height: 2, ..place });
                continue;
            }
            spread.lay(Stack::Hand(self.seat), self.card(index), Rect { height: 2, ..place });
            let (sign, style) = self.sign(index);
            canvas.show(Centred(sign, style), row(place, 2));
            canvas.target(place, Key::Pick(index));
            if self.cursor == Some(index) {
                canvas.focus(place);
            }
        }
        let more =
            |cards: usize, words: String| (cards > 0).then(|| Text::styled(words, theme::MUTED));
        canvas.show(more(first, format!("◂ {first}\nmore")), area);
        let later = count - shown.end;
        canvas.show(more(later, format!("{later} ▸\nmore")).map(Text::right_aligned), area);
    }
}

pub fn backs(canvas: &mut Canvas, area: Rect, count: usize, pack: Pack) {
    let places = (1..=count).rev().find_map(|shown| fan(area, shown, pack));
    places.into_iter().flatten().for_each(|place| canvas.card(&Card::BACK, place));
}

/// Every hand that the view has in sight, by name.
pub fn open(canvas: &mut Canvas, area: Rect, view: &View) {
    let seats = view.hands.len();
    if view.hand_sizes.iter().all(|&cards| cards == 0) {
        return;
    }
    let columns = seats.div_ceil(area.height.max(1).into());
    let per_column = seats.div_ceil(columns);
    let height = (area.height / cells(per_column)).min(2);
    let names =
        view.setup.players.iter().map(|player| width(&player.name)).max().unwrap_or(0).min(10);
    let columns = Layout::horizontal(vec![Fill(1); columns]).split(area);
    let places = columns
        .iter()
        .flat_map(|&it| Layout::vertical(vec![height; per_column]).split(it).to_vec());
    for (seat, place) in (0..seats).zip(places) {
        let [name, place] = Layout::horizontal([Length(names), Fill(1)]).spacing(1).areas(place);
        canvas.show(Span::styled(shortened(view.name(seat), names), theme::seat(seat)), name);
        let cards = view.hands[seat].as_deref().unwrap_or_default();
        canvas.show(cards.is_empty().then(|| Span::styled("out", theme::MUTED)), place);
        let per_row =
            usize::from(place.width / 4).max(cards.len().div_ceil(height.max(1).into())).max(1);
        let rows = cards.chunks(per_row).map(|row| Line::from(chip::in_row(row, place.width)));
        canvas.show(Text::from_iter(rows), place);
    }
}

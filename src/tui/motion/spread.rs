//! Where the cards of one picture lie.

use ratatui::layout::Rect;
use ratatui::text::Span;

use crate::table::{Place, Stack, Zone};
use crate::tui::widgets::{Canvas, Card};

pub(super) struct LaidCard {
    pub place: Place,
    pub card: Card,
    pub area: Rect,
    /// It lies under another, and is seen only while it moves.
    pub is_tucked: bool,
}

/// The cards of one picture, each with its place on the table and its area on screen. Later ones
/// lie on top.
#[derive(Default)]
pub struct Spread {
    pub(super) pieces: Vec<LaidCard>,
    signs: Vec<(Span<'static>, Rect)>,
    homes: Vec<(Place, Rect)>,
    zones: Vec<(Zone, Rect)>,
}

impl Spread {
    pub fn lay(&mut self, place: impl Into<Place>, card: Card, area: Rect) {
        self.pieces.push(LaidCard { place: place.into(), card, area, is_tucked: false });
    }

    /// Lays a card out of sight, under whatever else is there.
    pub fn tuck(&mut self, place: impl Into<Place>, card: Card, area: Rect) {
        self.pieces.push(LaidCard { place: place.into(), card, area, is_tucked: true });
    }

    /// Lays a neat stack, of which only the top card's back is seen.
    pub fn stack(&mut self, stack: Stack, cards: usize, area: Rect) {
        self.home(stack, area);
        (0..cards.min(1)).for_each(|_| self.lay(stack, Card::BACK, area));
        (1..cards).for_each(|_| self.tuck(stack, Card::BACK, area));
    }

    /// Where cards come from and go to in a place whose cards are not drawn.
    pub fn home(&mut self, place: impl Into<Place>, area: Rect) {
        self.homes.push((place.into(), area));
    }

    /// Where cards that are only passing through a zone are shuffled.
    pub fn zone(&mut self, zone: Zone, area: Rect) {
        self.zones.push((zone, area));
    }

    /// Writes on top of the cards, while they are at rest.
    pub fn sign(&mut self, words: Span<'static>, area: Rect) {
        self.signs.push((words, area));
    }

    pub fn home_of(&self, place: Place) -> Option<Rect> {
        self.homes.iter().rfind(|(known, _)| *known == place).map(|&(_, area)| area)
    }

    pub(super) fn area_of(&self, zone: Zone) -> Option<Rect> {
        self.zones.iter().find(|(known, _)| *known == zone).map(|&(_, area)| area)
    }

    /// Draws the cards at rest.
    pub fn paint(&self, canvas: &mut Canvas) {
        let shown = self.pieces.iter().filter(|piece| !piece.is_tucked);
        shown.for_each(|piece| canvas.card(&piece.card, piece.area));
        self.signs.iter().for_each(|(words, area)| canvas.show(words, *area));
    }
}

//! A row of cards as the person at the table sees it.

use super::Move;
use crate::cards::Face;
use crate::protocol::file::orders::reordered;
use crate::table::Sight;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct VisibleCard {
    pub sight: Sight,
    /// What everybody knows it to be, such as one of a's cards.
    pub label: String,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct VisibleRow(pub Vec<VisibleCard>);

impl VisibleRow {
    /// The row after a move. A swap puts it in `order`. A shuffle ignores that: its cards are turned
    /// down and lose their labels, since nobody knows afterwards which is which.
    pub(super) fn after(&self, it: &Move, order: &[usize]) -> Self {
        if !it.is_shuffle() {
            return Self(reordered(&self.0, order));
        }
        let mut row = self.clone();
        for card in it.cards() {
            row.0[card - 1] = VisibleCard { sight: Sight::Back, label: String::new() };
        }
        row
    }

    /// The row with these cards turned up, showing these faces.
    pub(super) fn showing(&self, cards: &[usize], faces: &[Face]) -> Self {
        let mut row = self.clone();
        cards.iter().zip(faces).for_each(|(card, &face)| row.0[card - 1].sight = Sight::Up(face));
        row
    }

    /// Those of some cards that lie face down, from the left.
    pub fn face_down(&self, cards: &[usize]) -> Vec<usize> {
        let is_down = |card: &usize| cards.contains(card) && self.0[card - 1].sight == Sight::Back;
        (1..=self.0.len()).filter(is_down).collect()
    }
}

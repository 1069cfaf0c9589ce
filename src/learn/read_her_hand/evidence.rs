//! What one card selection turned up, read from its public frames.

use crate::cards::{Face, FaceSet};
use crate::table::{Frame, Sight, Step, Zone};

pub(crate) struct Evidence {
    /// Every card in the game, in the order shown, and whether it got a ✓.
    pub cards: Vec<(Face, bool)>,
    /// The tags, in the order shown. The first owner's is Ada's.
    pub tags: Vec<Face>,
    /// The two cards that each AND turned up.
    pub and_pairs: Vec<Face>,
    pub played: Option<Face>,
    /// The cards that the clean-up turned up.
    pub used_marks: Vec<Face>,
}

impl Evidence {
    pub fn of(frames: &[Frame]) -> Self {
        let at = |step: Step| {
            frames
                .iter()
                .filter(move |it| (it.step.name, it.step.variant) == (step.name, step.variant))
        };
        let turned = |step: Step| at(step).flat_map(|it| it.turned.clone()).collect();
        let marked = |frame: &Frame| {
            let matrix = frame.zone(Zone::Matrix);
            let column = |pile: &[Sight]| match *pile {
                [card, _tag, mark, _] => card.face().map(|it| (it, mark == Sight::Up(Face::BETA))),
                _ => None,
            };
            matrix.sights.chunks(matrix.height).filter_map(column).collect::<Vec<_>>()
        };
        Self {
            cards: at(Step::select(6)).flat_map(marked).collect(),
            tags: turned(Step::select(9)),
            and_pairs: turned(Step::and(5)),
            played: frames.last().and_then(|last| last.chosen().face()),
            used_marks: turned(Step::CLEANUP.variant("turn")),
        }
    }

    /// The cards that got a ✓.
    pub fn fitting(&self) -> FaceSet {
        self.cards.iter().filter(|(_, fits)| *fits).map(|&(card, _)| card).collect()
    }

    /// The cards that Ada may still hold, for all that someone with this hand knows, in order.
    pub fn candidates(&self, own_hand: &[Face]) -> Vec<Face> {
        let is_open = |card: &Face| !own_hand.contains(card) && Some(*card) != self.played;
        let mut cards: Vec<Face> = self.cards.iter().map(|it| it.0).filter(is_open).collect();
        cards.sort_unstable();
        cards
    }

    /// How many cards Ada began the turn with.
    pub fn hand_size(&self) -> usize {
        self.tags.iter().filter(|&&tag| tag == Face::theta(0)).count()
    }
}

//! How a built-in protocol must leave the table: its result with the promised side up, every other
//! card of the game in the hand that it came from, and nothing else.

use super::experiment::{ASIDE, Experiment, Procedure};
use crate::cards::Face;
use crate::table::Zone::{Chosen, Spare};
use crate::table::{Owner, Sight, Stack, Zone};

/// What is wrong with a finished table, whatever its result is.
#[derive(Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    ResultShown,
    ResultHidden,
    ResultOutOfPlace,
    LeftIn(Zone),
    PutOn(Stack),
    SpareNotReturned,
    WrongHand,
}

impl Experiment {
    /// Whether the protocol promises to show its result. If not, it may show only how many cards
    /// the result has.
    fn shows_result(&self) -> bool {
        match &self.procedure {
            Procedure::And | Procedure::Pass(..) => false,
            Procedure::Select(form, _) => form.show,
            Procedure::Lottery(_) | Procedure::Moves(_) => true,
            Procedure::ColourDraw | Procedure::ColourToken | Procedure::File(_) => true,
        }
    }

    /// What onlookers may learn from a finished table: no more of its result than is promised.
    pub(super) fn open_result(&self, table: &mut Owner) -> Vec<Sight> {
        let allowed = |sight: Sight| match sight {
            Sight::Up(_) if !self.shows_result() => Sight::Back,
            _ => sight.without_xray(),
        };
        table.peek().sights(Chosen).into_iter().map(allowed).collect()
    }

    /// Checks what anyone can see of a finished table.
    pub(super) fn check_layout(&self, table: &mut Owner) -> Result<(), Flaw> {
        let is_and = matches!(self.procedure, Procedure::And);
        let result = table.peek().sights(Chosen);
        let cards = result.iter().filter(|&&sight| sight != Sight::Empty).count();
        match (result.iter().filter_map(|sight| sight.face()).count(), self.shows_result()) {
            (1.., false) => return Err(Flaw::ResultShown),
            (shown, true) if shown < cards => return Err(Flaw::ResultHidden),
            _ => {}
        }
        // A game collects the top card of each pile, from the first on, so the result must have no
        // gaps.
        let piles = table.lend(&mut Vec::new(), |table| table.piles(Chosen));
        if cards > 0 && (cards < result.len() || !is_and && piles != cards) {
            return Err(Flaw::ResultOutOfPlace);
        }
        for zone in Zone::ALL.into_iter().filter(|&zone| zone != Chosen) {
            let left = table.peek().sights(zone);
            if is_and && zone == Spare {
                if left != Face::pair(false).map(Sight::Up) {
                    return Err(Flaw::SpareNotReturned);
                }
            } else if left.iter().any(|&sight| sight != Sight::Empty) {
                return Err(Flaw::LeftIn(zone));
            }
        }
        let is_pass = matches!(self.procedure, Procedure::Pass(..));
        let asides = (0..self.secrets[0].hands.len()).map(Stack::Aside);
        let hands = (0..self.stacks.len()).map(Stack::Hand);
        let all =
            [Stack::Deck, Stack::Discards, Stack::Board].into_iter().chain(asides).chain(hands);
        let mut others = all.filter(|stack| !self.stacks.contains(stack));
        let expected = |stack: Stack| usize::from(is_pass && stack == ASIDE);
        let stray = others.find(|&stack| table.counts().of(stack) > expected(stack));
        stray.map_or(Ok(()), |stack| Err(Flaw::PutOn(stack)))
    }

    /// A finished table's result, hidden parts included.
    pub(super) fn result(&self, secret: usize, table: &mut Owner) -> Result<Vec<Face>, Flaw> {
        let hands = &self.secrets[secret].hands;
        let mut result: Vec<Face> =
            if hands.is_empty() { Vec::new() } else { table.peek().sorted(ASIDE) };
        result.extend(table.peek().sights(Chosen).into_iter().filter_map(Sight::xray_face));
        let is_home = |(seat, dealt): (usize, &Vec<Face>)| {
            let mut held = table.peek().sorted(self.stacks[seat]);
            held.extend(result.iter().filter(|card| seat == 0 && !card.is_helper()));
            held.len() == dealt.len() && dealt.iter().all(|card| held.contains(card))
        };
        if hands.iter().enumerate().all(is_home) { Ok(result) } else { Err(Flaw::WrongHand) }
    }
}

//! A short game of UNO from a given position, in which a shuffle may be left out.
//!
//! This is the only way to a game with a broken shuffle. It is never saved or counted in the record.

use std::rc::Rc;

use super::{Session, Setup};
use crate::cards::Face;
use crate::games::{Event, Need, Seat};
use crate::table::{Chance, Stack, Tamper};

pub(crate) struct Practice {
    pub setup: Rc<Setup>,
    pub hands: Vec<Vec<Face>>,
    pub deck: Vec<Face>,
    pub top: Face,
    pub first: Seat,
    pub tamper: Option<Tamper>,
}

impl Session {
    pub(super) fn of_practice(practice: Practice, chance: Chance) -> Self {
        let Practice { setup, hands, deck, top, first, tamper } = practice;
        let mut session = Self::new(setup, chance);
        session.tamper = tamper;
        session.owner.clear();
        for (seat, hand) in hands.iter().enumerate() {
            session.owner.add(Stack::Hand(seat), hand);
        }
        session.owner.add(Stack::Deck, &[deck, vec![top]].concat());
        // The hands are in place, so the rules are told of a deal that moves no card.
        session.commit(Need::Over, Event::Dealt);
        for event in [Event::Opened(top), Event::First(first)] {
            session.commit(*session.game.need(), event);
        }
        session.set_up_entries = session.journal().len();
        session
    }
}

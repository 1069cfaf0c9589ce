//! The things a virtual player can have done for it, and the protocols that do them.

use super::Setup;
use crate::cards::{Colour, Face, FaceSet, Kind};
use crate::games::{Opinion, Seat};
use crate::protocol::{IfNone, Offers, Selection, Wanted, colour_token, public_draw, select_move};
use crate::table::{Counts, Holding, Live, Sight, Stack};
use crate::text::keywords;

keywords! {
    pub(crate) enum Engine {
        /// Runs the real protocol for every decision
        #[default]
        Protocol = "protocol",
        /// Looks at the hand and picks from the same distribution, as a yardstick
        Ideal = "ideal",
    }
}

/// What carries out a virtual player's decisions: the protocols, or for the simulator the ideal
/// engine.
pub(super) trait Decider {
    fn counts(&self) -> Counts<'_>;

    /// Selects a card and leaves it on top of the hand. Returns what everyone saw of it.
    fn select(&mut self, seat: Seat, valid: FaceSet, if_none: IfNone, show: bool) -> Sight;

    /// The same, by a strategy's tiers and weights.
    fn select_ranked(&mut self, seat: Seat, by: Opinion, if_none: IfNone, show: bool) -> Sight;

    /// Selects a move and leaves its cards on top of the hand. They are none if no offer is open.
    fn select_move(&mut self, seat: Seat, offers: &Offers) -> FaceSet;

    /// A colour in proportion to those in a hand that is not empty.
    fn colour_of_hand(&mut self, seat: Seat) -> Colour;

    /// The index of one of `options`, each equally likely.
    fn draw(&mut self, options: &[Face]) -> usize;

    fn scramble_hand(&mut self, seat: Seat);
}

/// Decides by protocol. It holds a run but no `Owner`, and so cannot peek at a card.
pub(super) struct ByProtocol<'a, 'run, const WATCHED: bool> {
    pub run: &'a mut Live<'run, WATCHED>,
    pub setup: &'a Setup,
    /// The stacks of the latest run's matrix.
    pub owners: &'a mut Vec<Holding>,
    /// The moves of the latest watched move selection, by number.
    pub moves: &'a mut Vec<FaceSet>,
}

impl<const WATCHED: bool> ByProtocol<'_, '_, WATCHED> {
    fn run_selection(&mut self, seat: Seat, wanted: &Wanted, if_none: IfNone, show: bool) -> Sight {
        self.setup.matrix_for(seat, self.run.counts(), self.owners);
        let selection =
            Selection { owners: self.owners, protocol: self.setup.protocol, if_none, show };
        selection.run(self.run, wanted);
        self.run.take_chosen(Stack::Hand(seat))
    }

    /// Reads a helper card that a protocol has chosen, and returns it to the supply.
    fn take_token(&mut self) -> Face {
        self.run.take_chosen(Stack::Board).face().expect("the protocol turns one token")
    }
}

impl<const WATCHED: bool> Decider for ByProtocol<'_, '_, WATCHED> {
    fn counts(&self) -> Counts<'_> {
        self.run.counts()
    }

    fn select(&mut self, seat: Seat, valid: FaceSet, if_none: IfNone, show: bool) -> Sight {
        self.run_selection(seat, &Wanted::AnyOf(valid), if_none, show)
    }

    fn select_ranked(&mut self, seat: Seat, by: Opinion, if_none: IfNone, show: bool) -> Sight {
        let ranking = by.rank(FaceSet::ALL, self.counts());
        self.run_selection(seat, &Wanted::Ranked(Box::new(ranking)), if_none, show)
    }

    fn select_move(&mut self, seat: Seat, offers: &Offers) -> FaceSet {
        self.setup.matrix_for(seat, self.run.counts(), self.owners);
        if WATCHED {
            *self.moves = offers.moves();
        }
        select_move(self.run, self.owners, offers);
        self.run.take_chosen_move(Stack::Hand(seat))
    }

    fn colour_of_hand(&mut self, seat: Seat) -> Colour {
        self.setup.matrix_for(seat, self.run.counts(), self.owners);
        colour_token(self.run, self.owners);
        match self.take_token().kind() {
            Kind::Token(colour) => colour,
            other => unreachable!("only colour tokens were laid, not {other:?}"),
        }
    }

    fn draw(&mut self, options: &[Face]) -> usize {
        self.owners.clear();
        public_draw(self.run, options);
        let token = self.take_token();
        options.iter().position(|&option| option == token).expect("only the options were laid")
    }

    fn scramble_hand(&mut self, seat: Seat) {
        self.run.shuffle_stack(Stack::Hand(seat));
    }
}

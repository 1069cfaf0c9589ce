//! President's switches.

use crate::games::{Rules, Switch};

/// In the order of the menu.
pub(super) const SWITCHES: &[Switch] = &[EXCHANGE, REVOLUTION, EIGHT_CLEARS];

pub(super) const EXCHANGE: Switch = Switch::on_in_standard(
    "exchange",
    "Exchange",
    "From the second round, whoever came last gives the winner their two highest cards, gets any two back, and leads.",
);
const REVOLUTION: Switch = Switch::off_in_standard(
    "revolution",
    "Revolution",
    "Four of a kind turns the order of the ranks round, until the round ends or the next four.",
);
const EIGHT_CLEARS: Switch = Switch::off_in_standard(
    "eight_clears",
    "Eights clear",
    "Eights end the trick at once, and their player leads the next.",
);

/// The switches in force, looked up once for the whole game.
#[derive(Clone, Copy, Debug)]
pub(super) struct Options {
    pub revolution: bool,
    pub eight_clears: bool,
}

impl Options {
    pub fn new(rules: &Rules) -> Self {
        Self { revolution: rules.is_on(&REVOLUTION), eight_clears: rules.is_on(&EIGHT_CLEARS) }
    }
}

//! Hearts' switches. With all of them on, the game is OpenSpiel's default `hearts`.

use crate::games::{Rules, Switch};

/// In the order of the menu.
pub(super) const SWITCHES: &[Switch] =
    &[PASS_THREE, TWO_OF_CLUBS_OPENS, CLEAN_FIRST_TRICK, HEARTS_MUST_BREAK, SHOOT_THE_MOON];

const PASS_THREE: Switch = Switch::on_in_standard(
    "pass_three",
    "Pass three cards",
    "Before each round, pass three cards: left, across, right, then a round with no pass.",
);
const TWO_OF_CLUBS_OPENS: Switch = Switch::on_in_standard(
    "two_of_clubs_opens",
    "2♣ opens",
    "Whoever holds 2♣ leads it to the first trick.",
);
const CLEAN_FIRST_TRICK: Switch = Switch::on_in_standard(
    "clean_first_trick",
    "Clean first trick",
    "No heart or Q♠ on the first trick, unless the hand holds nothing else.",
);
const HEARTS_MUST_BREAK: Switch = Switch::on_in_standard(
    "hearts_must_break",
    "Hearts must break",
    "No leading a heart until a heart or Q♠ has been played, unless the hand is all hearts.",
);
const SHOOT_THE_MOON: Switch = Switch::on_in_standard(
    "shoot_the_moon",
    "Shoot the moon",
    "Taking all 26 points gives 26 to each of the others instead.",
);

/// The switches in force, looked up once for the whole game.
#[derive(Clone, Copy, Debug)]
pub(super) struct Options {
    pub pass_three: bool,
    pub two_of_clubs_opens: bool,
    pub clean_first_trick: bool,
    pub hearts_must_break: bool,
    pub shoot_the_moon: bool,
}

impl Options {
    pub fn new(rules: &Rules) -> Self {
        Self {
            pass_three: rules.is_on(&PASS_THREE),
            two_of_clubs_opens: rules.is_on(&TWO_OF_CLUBS_OPENS),
            clean_first_trick: rules.is_on(&CLEAN_FIRST_TRICK),
            hearts_must_break: rules.is_on(&HEARTS_MUST_BREAK),
            shoot_the_moon: rules.is_on(&SHOOT_THE_MOON),
        }
    }
}

//! UNO's switches: the official rules that the paper leaves out, and some popular variants.

use crate::games::{Rules, Switch};

/// In the order of the menu.
pub(super) const SWITCHES: &[Switch] =
    &[MATCH_TO_500, OPENING_CARD_ACTS, CHALLENGE, UNO_CALL, STACKING, DRAW_UNTIL_PLAYABLE, SEVEN_O];

pub(super) const MATCH_TO_500: Switch = Switch::on_in_standard(
    "match_to_500",
    "Scoring",
    "The winner of a round scores the others' cards: face value, actions 20, black 50.",
);
const OPENING_CARD_ACTS: Switch = Switch::on_in_standard(
    "opening_card_acts",
    "Opening card acts",
    "An opening Skip or +2 hits the first player, Reverse turns, and Wild lets them name a colour.",
);
const CHALLENGE: Switch = Switch::on_in_standard(
    "challenge",
    "+4 challenge",
    "A +4 played while holding the colour in force can be challenged. The loser draws.",
);
const UNO_CALL: Switch = Switch::on_in_standard(
    "uno_call",
    "UNO call",
    "A person who is down to one card must call UNO in time, or draw two.",
);
const STACKING: Switch = Switch {
    key: "stacking",
    label: "Stacking",
    about: "Answer a +2 or +4 with another, of the same kind or of either, and pass the total on.",
    values: &["off", "same", "mixed"],
    standard: 0,
};
const DRAW_UNTIL_PLAYABLE: Switch = Switch::off_in_standard(
    "draw_until_playable",
    "Draw until playable",
    "Whoever draws goes on drawing until a card can be played, and plays it.",
);
const SEVEN_O: Switch = Switch::off_in_standard(
    "seven_o",
    "Seven-O",
    "A 7 swaps hands with a player of your choice. A 0 passes every hand on.",
);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stacking {
    Off,
    Same,
    Mixed,
}

/// The switches in force, looked up once for the whole game.
#[derive(Clone, Copy, Debug)]
pub(super) struct Options {
    pub match_to_500: bool,
    pub opening_card_acts: bool,
    pub challenge: bool,
    pub uno_call: bool,
    pub stacking: Stacking,
    pub draw_until_playable: bool,
    pub seven_o: bool,
}

impl Options {
    pub fn new(rules: &Rules) -> Self {
        Self {
            match_to_500: rules.is_on(&MATCH_TO_500),
            opening_card_acts: rules.is_on(&OPENING_CARD_ACTS),
            challenge: rules.is_on(&CHALLENGE),
            uno_call: rules.is_on(&UNO_CALL),
            stacking: [Stacking::Off, Stacking::Same, Stacking::Mixed][rules.get(&STACKING)],
            draw_until_playable: rules.is_on(&DRAW_UNTIL_PLAYABLE),
            seven_o: rules.is_on(&SEVEN_O),
        }
    }
}

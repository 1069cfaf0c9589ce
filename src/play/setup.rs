//! Who plays what, under which rules.

use crate::games::{GameInfo, Rules, Seat, Strategy};
use crate::protocol::Protocol;
use crate::table::{Counts, Holding, Stack};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Person,
    Virtual(Strategy),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Player {
    pub name: String,
    pub role: Role,
}

impl Player {
    /// The name of a person who plays alone and has given none.
    pub const YOU: &str = "You";

    pub fn is_you(&self) -> bool {
        self.name == Self::YOU
    }

    /// The name in the middle of a sentence.
    pub fn object(&self) -> &str {
        if self.is_you() { "you" } else { &self.name }
    }

    pub fn possessive(&self) -> String {
        if self.is_you() { "your".into() } else { format!("{}'s", self.name) }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Setup {
    pub game: &'static GameInfo,
    pub players: Vec<Player>,
    pub rules: Rules,
    pub protocol: Protocol,
    pub conceal_discards: bool,
}

impl Setup {
    pub fn is_person(&self, seat: Seat) -> bool {
        self.players[seat].role == Role::Person
    }

    pub fn people(&self) -> impl Iterator<Item = Seat> {
        (0..self.players.len()).filter(|&seat| self.is_person(seat))
    }

    /// The seat of the person, if there is exactly one. Their hand can then always be on screen.
    pub fn only_person(&self) -> Option<Seat> {
        self.people().next().filter(|_| self.people().count() == 1)
    }

    /// Lists the stacks that take part in a run for `seat`, in the order of their θ cards.
    pub(super) fn matrix_for(&self, seat: Seat, counts: Counts, owners: &mut Vec<Holding>) {
        let players = self.players.len();
        let seats = (seat..seat + players).map(|at| if at < players { at } else { at - players });
        owners.clear();
        owners.extend(seats.clone().map(|seat| counts.holding(Stack::Hand(seat))));
        // Cards set aside stay in the matrix, or step 5 would show which ones are missing.
        let mut add =
            |stack: Stack| owners.extend(Some(counts.holding(stack)).filter(|it| it.1 > 0));
        seats.map(Stack::Aside).for_each(&mut add);
        add(Stack::Deck);
        if self.conceal_discards {
            add(Stack::Discards);
        }
    }

    pub fn name_of(&self, stack: Stack) -> String {
        match stack {
            Stack::Hand(seat) => self.players[seat].name.clone(),
            Stack::Aside(seat) => format!("{} pass", self.players[seat].possessive()),
            Stack::Deck => self.game.pack.stock().into(),
            Stack::Discards | Stack::Board => "discards".into(),
        }
    }
}

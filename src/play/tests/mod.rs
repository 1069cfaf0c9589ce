//! The rules, line by line, and the suite that every game passes.

mod dominoes;
mod every_game;
mod hearts;
mod old_maid;
mod president;
mod saves;
mod scene;
mod sevens;
mod uno;
mod uno_switches;

use std::rc::Rc;

pub use every_game::any_setup;
pub use scene::Scene;

use super::{Input, Player, Role, Session, Setup};
use crate::games::{Exchange, GameInfo, Need, Strategy};
use crate::protocol::Protocol;
use crate::table::{Chance, Stack};

pub const BOT: Role = Role::Virtual(Strategy::Uniform);

pub fn setup(game: &str, rules: &str, roles: &[Role]) -> Setup {
    let name = |seat: usize| {
        ["Ann", "Ben", "Cat", "Dan"].get(seat).map_or(format!("P{seat}"), |it| it.to_string())
    };
    Setup {
        game: GameInfo::named(game).unwrap(),
        players: roles
            .iter()
            .enumerate()
            .map(|(seat, &role)| Player { name: name(seat), role })
            .collect(),
        rules: rules.parse().unwrap(),
        protocol: Protocol::Paper,
        conceal_discards: false,
    }
}

pub fn start(setup: Setup, seed: u64) -> Session {
    Session::new(Rc::new(setup), Chance::new(seed))
}

impl Session {
    /// One event: the table's, or a random legal one of the person who is to act.
    pub fn random_move(&mut self, chance: &mut Chance) {
        let Some(seat) = self.waiting_for() else {
            self.step(false);
            return;
        };
        let mut hand = self.owner.peek().sorted(Stack::Hand(seat));
        chance.shuffle(&mut hand);
        let mut inputs: Vec<Input> = match *self.game.need() {
            Need::Choose { question, .. } => question
                .choices(seat, self.setup.players.len())
                .into_iter()
                .map(Input::Choose)
                .collect(),
            Need::SetAside { .. } => hand.into_iter().map(Input::SetAside).collect(),
            Need::Set { .. } => {
                let mut sets = self.view(Some(seat)).sets;
                chance.shuffle(&mut sets);
                sets.into_iter().map(Input::PlaySet).chain([Input::Decline]).collect()
            }
            Need::Take { from, .. } => {
                vec![Input::Take(chance.below(self.owner.counts().hand(from)))]
            }
            _ => hand.into_iter().map(Input::Play).chain([Input::Decline]).collect(),
        };
        if chance.below(4) == 0 || matches!(inputs[0], Input::Choose(_)) {
            chance.shuffle(&mut inputs);
        }
        assert!(inputs.into_iter().any(|input| self.act(input).is_ok()), "a person is stuck");
    }

    pub fn hands(&mut self) -> Vec<Option<Vec<crate::cards::Face>>> {
        self.open_view().hands
    }

    /// Deals every card that `viewer` cannot see anew.
    pub fn redeal_hidden(&mut self, viewer: Option<usize>, chance: &mut Chance) {
        let others = (0..self.setup.players.len()).filter(|&seat| Some(seat) != viewer);
        let stacks = others.flat_map(|seat| [Stack::Hand(seat), Stack::Aside(seat)]);
        let holdings: Vec<_> = stacks.map(|stack| self.owner.counts().holding(stack)).collect();
        let mut dealer = self.owner.dealer(chance, None);
        holdings.iter().for_each(|&(stack, _)| dealer.pass_all(stack, Stack::Deck));
        dealer.shuffle(Stack::Deck);
        holdings.iter().for_each(|&(stack, cards)| dealer.pass(Stack::Deck, stack, cards));
        // The journal remembers hidden cards too.
        let faces: Vec<_> = self.setup.game.pack.faces().collect();
        for entry in self.journal.iter_mut().flatten() {
            use crate::games::Event::{Dealt, Drew, Exchanged, SetAside, Took};
            let is_hidden = |list: usize| match entry.event {
                Exchanged(Exchange::Asides { .. }) => Some(list) != viewer,
                Drew { seat, .. } | SetAside { seat } => Some(seat) != viewer,
                Took { seat: to, from } | Exchanged(Exchange::Gift { from, to, .. }) => {
                    viewer != Some(from) && viewer != Some(to)
                }
                event => event == Dealt,
            };
            let lists = entry.cards.iter_mut().enumerate().filter(|it| is_hidden(it.0));
            for card in lists.flat_map(|(_, cards)| cards) {
                *card = faces[chance.below(faces.len())];
            }
        }
    }
}

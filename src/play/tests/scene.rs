//! A position set up by hand, to test one rule in.

use super::super::saved_move::SavedMove;
use super::*;
use crate::cards::{Face, notation};
use crate::games::{Choice, Event, Seat};

pub struct Scene(pub Session);

impl Scene {
    /// Hands are separated by `/`. A hand that starts with `bot` or `sharp` is a virtual player's.
    pub fn new(game: &str, rules: &str, hands: &str) -> Self {
        let role = |hand: &str| match hand.split_whitespace().next() {
            Some("bot") => BOT,
            Some("sharp") => Role::Virtual(Strategy::Sharp),
            _ => Role::Person,
        };
        let mut scene =
            Self(start(setup(game, rules, &hands.split('/').map(role).collect::<Vec<_>>()), 1));
        for (seat, hand) in hands.split('/').enumerate() {
            for card in scene.cards(&hand.replace("bot", "").replace("sharp", "")) {
                assert!(scene.0.owner.peek().bring_to_top(Stack::Deck, card), "no {card} left");
                scene.0.dealer().pass_top(Stack::Deck, Stack::Hand(seat));
            }
        }
        scene.0.commit(Need::Over, Event::Dealt);
        scene
    }

    /// UNO with seat 0 to move on `top`.
    pub fn uno(rules: &str, top: &str, hands: &str) -> Self {
        let mut scene = Self::new("uno", rules, hands);
        scene.0.replay(&SavedMove::Open(top.into())).unwrap();
        scene.first(0)
    }

    pub fn first(mut self, seat: Seat) -> Self {
        self.0.replay(&SavedMove::First(seat)).unwrap();
        self
    }

    /// The same position, with other shuffles to come.
    pub fn seeded(mut self, seed: u64) -> Self {
        self.0.chance = Chance::new(seed);
        self
    }

    pub fn set_protocol(&mut self, protocol: Protocol) {
        Rc::make_mut(&mut self.0.setup).protocol = protocol;
    }

    pub fn rename(&mut self, seat: Seat, name: &str) {
        Rc::make_mut(&mut self.0.setup).players[seat].name = name.into();
    }

    pub fn cards(&self, text: &str) -> Vec<Face> {
        self.0.setup.game.pack.parse_all(text).unwrap()
    }

    /// Leaves just these cards in the deck, the first on top, and takes the rest out of the game.
    pub fn deck(mut self, cards: &str) -> Self {
        let cards: Vec<Face> = self.cards(cards).into_iter().rev().collect();
        let stacks = (0..self.0.setup.players.len()).map(Stack::Hand).chain([Stack::Board]);
        let kept: Vec<_> = stacks.map(|stack| (stack, self.0.owner.peek().sorted(stack))).collect();
        self.0.owner.clear();
        kept.iter().for_each(|(stack, cards)| self.0.owner.add(*stack, cards));
        self.0.owner.add(Stack::Deck, &cards);
        self
    }

    /// Plays on until a person must act, but not into the next deal.
    pub fn settle(&mut self) -> &mut Self {
        while !matches!(self.need(), Need::Deal { .. }) && self.0.step(false) {}
        self
    }

    fn input(&self, word: &str) -> Input {
        fn misfit(word: &str, need: Need) -> ! {
            panic!("{word:?} is no move here. The game waits for {need:?}")
        }
        let (need, players) = (self.need(), self.0.setup.players.len());
        let cards =
            || self.0.setup.game.pack.parse_all(word).unwrap_or_else(|_| misfit(word, need));
        match need {
            _ if word == "decline" => Input::Decline,
            Need::Choose { seat, question } => {
                let is_meant = |choice: &Choice| choice.word().replace(' ', "") == word;
                Input::Choose(
                    question
                        .choices(seat, players)
                        .into_iter()
                        .find(is_meant)
                        .unwrap_or_else(|| misfit(word, need)),
                )
            }
            Need::SetAside { .. } => Input::SetAside(cards()[0]),
            Need::Set { .. } => Input::PlaySet(cards().into_iter().collect()),
            Need::Take { .. } => Input::Take(word.parse().unwrap_or_else(|_| misfit(word, need))),
            _ => Input::Play(cards()[0]),
        }
    }

    /// Makes people's moves, a word each: a card, a set as `5C,5D`, a place, a choice, or `decline`.
    #[track_caller]
    pub fn act(&mut self, words: &str) -> &mut Self {
        for word in words.split_whitespace() {
            let input = self.settle().input(word);
            self.0.act(input).unwrap();
        }
        self.settle()
    }

    pub fn refuses(&mut self, word: &str) -> bool {
        let input = self.settle().input(word);
        self.0.act(input).is_err()
    }

    /// The latest lines of the log, as `viewer` reads them.
    pub fn log(&mut self, viewer: Option<Seat>, lines: usize) -> String {
        let view = self.0.view(viewer);
        let line = |it: &crate::play::LogLine| {
            let name = it.seat.map_or(String::new(), |seat| format!("{} ", view.name(seat)));
            name + &crate::cards::expand_chips(&it.text)
        };
        view.log[view.log.len() - lines..].iter().map(line).collect::<Vec<_>>().join("; ")
    }

    pub fn need(&self) -> Need {
        *self.0.game.need()
    }

    pub fn turn(&mut self) -> Seat {
        self.settle().need().seat().unwrap()
    }

    pub fn playable(&mut self) -> String {
        let seat = self.turn();
        let view = self.0.view(Some(seat));
        notation(
            &view
                .own_hand()
                .iter()
                .copied()
                .filter(|&card| view.playable.contains(card))
                .collect::<Vec<_>>(),
        )
    }

    pub fn hand(&mut self, seat: Seat) -> String {
        notation(&self.0.owner.peek().sorted(Stack::Hand(seat)))
    }

    pub fn sizes(&mut self) -> Vec<usize> {
        self.0.view(None).hand_sizes
    }

    pub fn scores(&self) -> Vec<u32> {
        self.0.game.scores().totals().collect()
    }

    /// `None` while the game goes on.
    pub fn winners(&self) -> Option<Vec<Seat>> {
        self.0.is_over().then(|| self.0.game.winners())
    }
}

/// Whole games between uniform virtual players.
pub fn games(game: &str, rules: &str, players: usize, count: u64) -> impl Iterator<Item = Session> {
    let setup = Rc::new(setup(game, rules, &vec![BOT; players]));
    (0..count).map(move |seed| {
        let mut session = Session::new(setup.clone(), Chance::new(seed));
        session.play_on();
        session
    })
}

/// How often each of `cells` values comes out of `value`, over games.
pub fn tally(
    games: impl Iterator<Item = Session>,
    cells: usize,
    value: impl Fn(Event) -> Option<usize>,
) -> Vec<u32> {
    let mut counts = vec![0; cells];
    for game in games {
        game.journal()
            .iter()
            .filter_map(|entry| value(entry.event))
            .for_each(|cell| counts[cell] += 1);
    }
    counts
}

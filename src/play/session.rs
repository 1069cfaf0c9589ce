//! One game in progress.

use std::rc::Rc;

use super::engine::{ByProtocol, Engine};
use super::ideal::Ideal;
use super::virtual_player::VirtualPlayer;
use super::{Cost, JournalEntry, Setup, dealing};
use crate::cards::{Face, FaceSet};
use crate::games::{Choice, End, Event, Game, Need, Question, Seat, Topic};
use crate::table::{Chance, Dealer, Frame, Holding, Live, Move, Owner, Stack, Tamper, Trail};

pub(crate) struct Session {
    pub(super) setup: Rc<Setup>,
    pub(super) game: Box<dyn Game>,
    pub(super) owner: Owner,
    pub(super) chance: Chance,
    pub(super) journal: Option<Vec<JournalEntry>>,
    /// The moves of cards between the stacks, where a screen shows them.
    pub(super) trail: Option<Trail>,
    pub(super) engine: Engine,
    /// The shuffle that a practice game leaves out of its watched runs.
    pub(super) tamper: Option<Tamper>,
    /// The entries of the journal that only set up a practice game, and are left out of the log.
    pub(super) set_up_entries: usize,
    has_people: bool,
    cost: Cost,
    deck: Vec<Face>,
    /// The stacks in the latest run.
    pub(super) matrix: Vec<Holding>,
    /// The moves that the latest watched move selection chose among, by number.
    pub(super) offered: Vec<FaceSet>,
    /// The latest watched run's frames, and how its result was cleared away.
    pub(super) recording: (Vec<Frame>, Vec<Move>),
}

impl Session {
    /// A game to be played by protocol, with a journal.
    pub fn new(setup: Rc<Setup>, chance: Chance) -> Self {
        Self::simulated(setup, chance, Engine::Protocol, true)
    }

    pub fn simulated(setup: Rc<Setup>, chance: Chance, engine: Engine, keep_journal: bool) -> Self {
        let deck = setup.game.deck();
        let mut owner = Owner::new(setup.players.len());
        owner.add(Stack::Deck, &deck);
        Self {
            game: (setup.game.start)(setup.players.len(), &setup.rules),
            journal: keep_journal.then(Vec::new),
            has_people: setup.people().count() > 0,
            cost: Cost::default(),
            matrix: Vec::new(),
            offered: Vec::new(),
            recording: Default::default(),
            trail: None,
            tamper: None,
            set_up_entries: 0,
            setup,
            owner,
            chance,
            engine,
            deck,
        }
    }

    /// Starts a new game at the same table, exactly as a new session would.
    pub fn restart(&mut self, chance: Chance) {
        self.game = (self.setup.game.start)(self.setup.players.len(), &self.setup.rules);
        self.owner.clear();
        self.owner.add(Stack::Deck, &self.deck);
        self.journal.iter_mut().for_each(Vec::clear);
        (self.chance, self.cost) = (chance, Cost::default());
    }

    pub fn setup(&self) -> &Rc<Setup> {
        &self.setup
    }

    pub fn game(&self) -> &dyn Game {
        self.game.as_ref()
    }

    pub fn cost(&self) -> Cost {
        self.cost
    }

    pub fn journal(&self) -> &[JournalEntry] {
        self.journal.as_deref().unwrap_or_default()
    }

    pub fn is_over(&self) -> bool {
        matches!(*self.game.need(), Need::Over)
    }

    /// Plays on until the game is over or a person must act.
    pub fn play_on(&mut self) {
        while self.step(false) {}
    }

    /// Meets one need of the game. It returns false if a person must act, or the game is over.
    ///
    /// This is a simulation's innermost loop. Needs and events are borrowed and never copied, since
    /// reading one that has just been written stalls the processor. For the same reason it is
    /// forced inline, with all that makes or takes an event. That saves the ideal engine a fifth of
    /// its time.
    #[inline(always)]
    pub(super) fn step(&mut self, watched: bool) -> bool {
        if self.has_people {
            let need = *self.game.need();
            if self.person_for(need).is_some() {
                return false;
            } else if let Some(event) = self.announce(need) {
                self.commit(need, event);
                return true;
            }
        }
        let Self { setup, game, owner, chance, cost, matrix, offered, recording, trail, .. } = self;
        let (setup, game, players) = (&**setup, &**game, setup.players.len());
        let (need, mut trail) = (game.need(), trail.as_mut().filter(|_| watched));
        let by_dealer =
            dealing::prepare(&mut owner.dealer(chance, trail.as_deref_mut()), need, game, players);
        let decision = match self.engine {
            _ if by_dealer.is_some() => None,
            Engine::Ideal => {
                let (decider, selections) = (Ideal { owner, chance }, &mut cost.selections);
                VirtualPlayer { decider, setup, game, selections }.decide(need)
            }
            Engine::Protocol if watched => {
                let mut run = owner.live(chance).watched().tampered(self.tamper.as_ref());
                let decision = decide_by_protocol(&mut run, setup, game, matrix, offered, cost);
                *recording = run.into_record();
                decision
            }
            Engine::Protocol => decide_by_protocol(
                &mut owner.live(chance).unwatched(),
                setup,
                game,
                matrix,
                offered,
                cost,
            ),
        };
        let Some(event) = by_dealer.as_ref().or(decision.as_ref()) else { return false };
        dealing::carry_out(&mut owner.dealer(chance, trail), need, event, players);
        self.tell(event);
        true
    }

    /// The person who must act now.
    pub fn waiting_for(&self) -> Option<Seat> {
        self.person_for(*self.game.need())
    }

    #[inline]
    fn person_for(&self, need: Need) -> Option<Seat> {
        let seat = need.seat().filter(|&seat| self.setup.is_person(seat))?;
        let theirs = match need {
            Need::Choose { question: Question::End { matters, .. }, .. } => matters,
            Need::Choose { .. } => self.owner.counts().hand(seat) > 0,
            Need::Turn(_) | Need::Set { .. } | Need::Take { .. } | Need::SetAside { .. } => true,
            _ => false,
        };
        theirs.then_some(seat)
    }

    /// What a person simply says, with no protocol and no choice to make.
    #[inline]
    fn announce(&mut self, need: Need) -> Option<Event> {
        let seat = need.seat().filter(|&seat| self.setup.is_person(seat))?;
        match need {
            Need::Ask { topic: topic @ Topic::Opener(_), .. } => Some(self.answer(seat, topic)),
            Need::Choose { question: Question::End { .. }, .. } => {
                Some(Event::Chose { seat, choice: Choice::End(End::Right) })
            }
            _ => None,
        }
    }

    pub(super) fn answer(&mut self, seat: Seat, topic: Topic) -> Event {
        let holds =
            self.owner.peek().faces(Stack::Hand(seat)).any(|card| topic.cards().contains(card));
        Event::Answered { seat, topic, holds }
    }

    pub(super) fn dealer(&mut self) -> Dealer<'_> {
        self.owner.dealer(&mut self.chance, self.trail.as_mut())
    }

    pub(super) fn take_moves(&mut self) -> Vec<Move> {
        self.trail.as_mut().map(Trail::take).unwrap_or_default()
    }

    /// Moves an event's cards, and tells the game and the journal.
    pub(super) fn commit(&mut self, need: Need, event: Event) {
        let players = self.setup.players.len();
        dealing::carry_out(&mut self.dealer(), &need, &event, players);
        self.tell(&event);
    }

    /// Forced inline as a part of [`Self::step`].
    #[inline(always)]
    fn tell(&mut self, event: &Event) {
        self.cost.count(event);
        let outcome = self.game.apply(event, self.owner.counts());
        if let Some(journal) = &mut self.journal {
            journal.push(JournalEntry::new(
                *event,
                outcome,
                &mut self.owner,
                self.setup.players.len(),
            ));
        }
    }
}

/// Forced inline as a part of [`Session::step`].
#[inline(always)]
fn decide_by_protocol<const WATCHED: bool>(
    run: &mut Live<WATCHED>,
    setup: &Setup,
    game: &dyn Game,
    owners: &mut Vec<Holding>,
    moves: &mut Vec<FaceSet>,
    cost: &mut Cost,
) -> Option<Event> {
    let (decider, selections) = (ByProtocol { run, setup, owners, moves }, &mut cost.selections);
    let decision = VirtualPlayer { decider, setup, game, selections }.decide(game.need());
    assert!(
        run.has_served_only(game.need().seat()),
        "a decision may take one run, on its own hand"
    );
    cost.add(Cost::from(run.tally()));
    decision
}

#[cfg(test)]
mod tests {
    use super::super::engine::Decider;
    use super::*;
    use crate::play::tests::{BOT, setup};
    use crate::protocol::IfNone;

    #[test]
    fn a_second_selection_or_one_from_another_hand_is_noticed() {
        let served_only_seat_0 = |seats: &[Seat]| {
            let mut session = Session::new(setup("uno", "paper", &[BOT; 2]).into(), Chance::new(1));
            session.step(false);
            let Session { setup, owner, chance, matrix, offered, .. } = &mut session;
            let mut run = owner.live(chance).unwatched();
            let mut decider = ByProtocol { run: &mut run, setup, owners: matrix, moves: offered };
            seats
                .iter()
                .for_each(|&seat| _ = decider.select(seat, FaceSet::ALL, IfNone::Report, true));
            run.has_served_only(Some(0))
        };
        assert_eq!([&[0][..], &[0, 0], &[1]].map(served_only_seat_0), [true, false, false]);
    }
}

//! One game in progress.

use std::rc::Rc;

use super::engine::{ByProtocol, Engine};
use super::ideal::Ideal;
use super::virtual_player::{VirtualPlayer, cards_for};
use super::{Cost, Entry, Setup, chores};
use crate::cards::{Face, FaceSet, chips};
use crate::games::{Choice, Event, Game, Need, Otherwise, Question, Seat};
use crate::protocol::narration::{Goal, Narrator};
use crate::table::{Chance, Dealer, Frame, Holding, Live, Move, Owner, Stack, Trail};

pub(crate) struct Session {
    pub(super) setup: Rc<Setup>,
    pub(super) game: Box<dyn Game>,
    pub(super) owner: Owner,
    pub(super) chance: Chance,
    pub(super) journal: Option<Vec<Entry>>,
    /// The moves of cards between the stacks, where a screen shows them.
    pub(super) trail: Option<Trail>,
    pub(super) engine: Engine,
    has_people: bool,
    cost: Cost,
    deck: Vec<Face>,
    /// The stacks in the latest run, and its moves and its record if it was watched.
    matrix: Vec<Holding>,
    offered: Vec<FaceSet>,
    record: (Vec<Frame>, Vec<Move>),
}

/// A protocol run as the onlookers saw it.
#[derive(Clone, Debug)]
pub(crate) struct Showing {
    pub frames: Vec<Frame>,
    /// How its result was cleared away.
    pub afterwards: Vec<Move>,
    pub narrator: Narrator,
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
            record: Default::default(),
            trail: None,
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

    pub fn journal(&self) -> &[Entry] {
        self.journal.as_deref().unwrap_or_default()
    }

    pub fn is_over(&self) -> bool {
        matches!(*self.game.need(), Need::Over)
    }

    /// Plays on until the game is over or a person must act.
    pub fn play_on(&mut self) {
        while self.step(false) {}
    }

    /// Meets one need that is not a person's, and returns the protocol run that met it, if any.
    pub fn advance(&mut self) -> Option<Showing> {
        let narrator = self.narrator(*self.game.need());
        self.step(true);
        let (frames, afterwards) =
            Some(std::mem::take(&mut self.record)).filter(|it| !it.0.is_empty())?;
        let name = |&holding: &Holding| (holding, self.setup.name_of(holding.0));
        let owners = self.matrix.iter().map(name).collect();
        let (mut narrator, pack) = (narrator?, self.setup.game.pack);
        if frames[0].step.protocol() == "moves" {
            let meaning = |(number, &cards): (usize, &FaceSet)| {
                (Face::number(number), chips(pack.among(cards)))
            };
            narrator.goal = Goal::Move;
            narrator.meanings = self.offered.iter().enumerate().map(meaning).collect();
        }
        Some(Showing {
            frames,
            afterwards,
            narrator: Narrator { owners, noun: pack.noun(), ..narrator },
        })
    }

    /// False if there is nothing to do without a person.
    ///
    /// A simulation spends its life here, so needs and events stay borrowed: copying one that has
    /// just been written stalls the processor. For the same reason it is forced inline, with all
    /// that hands it an event or takes one, which saves the ideal engine a fifth of its time.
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
        let Self { setup, game, owner, chance, cost, matrix, offered, record, trail, .. } = self;
        let (setup, game, players) = (&**setup, &**game, setup.players.len());
        let (need, mut trail) = (game.need(), trail.as_mut().filter(|_| watched));
        let chore =
            chores::prepare(&mut owner.dealer(chance, trail.as_deref_mut()), need, game, players);
        let decision = match self.engine {
            _ if chore.is_some() => None,
            Engine::Ideal => {
                let (decider, selections) = (Ideal { owner, chance }, &mut cost.selections);
                VirtualPlayer { decider, setup, game, selections }.decide(need)
            }
            Engine::Protocol if watched => {
                let mut run = owner.live(chance).watched();
                let decision = decide_by_protocol(&mut run, setup, game, matrix, offered, cost);
                *record = run.into_record();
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
        let Some(event) = chore.as_ref().or(decision.as_ref()) else { return false };
        chores::carry_out(&mut owner.dealer(chance, trail), need, event, players);
        self.tell(event);
        true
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
        chores::carry_out(&mut self.dealer(), &need, &event, players);
        self.tell(&event);
    }

    /// Forced inline as a part of [`Self::step`].
    #[inline(always)]
    fn tell(&mut self, event: &Event) {
        self.cost.count(event);
        let outcome = self.game.apply(event, self.owner.counts());
        if let Some(journal) = &mut self.journal {
            journal.push(Entry::new(*event, outcome, &mut self.owner, self.setup.players.len()));
        }
    }

    /// What to say about the run that meets `need`. The lot for first player is not shown.
    fn narrator(&self, need: Need) -> Option<Narrator> {
        let seat: Seat = need.seat()?;
        let whose = self.setup.players[seat].possessive();
        Some(match need {
            Need::Turn(turn) if turn.otherwise == Otherwise::Never => {
                Narrator::new(Goal::PlayAny, whose, self.game.wanted(0))
            }
            Need::Turn(_) | Need::Set { .. } => {
                Narrator::new(Goal::Play, whose, self.game.wanted(0))
            }
            Need::Ask { topic, .. } => Narrator::new(Goal::Ask, whose, topic.in_words()),
            Need::SetAside { .. } => Narrator::new(Goal::SetAside, whose, "any card"),
            Need::Choose { question, .. } => {
                let (goal, subject) = match question {
                    Question::Colour => (Goal::Colour, "the colour".into()),
                    Question::End { .. } => (Goal::Draw, "the end".into()),
                    Question::Partner => (Goal::Draw, format!("{whose} partner")),
                    Question::Challenge | Question::Call => (Goal::Draw, format!("{whose} answer")),
                };
                let choices = question.choices(seat, self.setup.players.len());
                let meaning = |choice: &Choice| match *choice {
                    Choice::Partner(other) => self.setup.players[other].name.clone(),
                    _ => choice.word(),
                };
                let meanings =
                    cards_for(&choices).into_iter().zip(choices.iter().map(meaning)).collect();
                Narrator { meanings, ..Narrator::new(goal, whose, subject) }
            }
            _ => return None,
        })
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
    cost.add(Cost::from(run.tally()));
    decision
}

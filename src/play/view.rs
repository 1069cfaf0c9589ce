//! What one seat, or a spectator, can see. Screens draw this and nothing else.

use std::any::Any;
use std::rc::Rc;

use super::log::{Audience, describe};
use super::{Cost, JournalEntry, LogLine, Session, Setup};
use crate::cards::{Face, FaceSet};
use crate::games::{Event, Game, Need, Outcome, Question, Seat};
use crate::table::Stack;

/// Older events are left out of a view's log, so that a move never gets slower as a match goes on.
const EVENTS_IN_LOG: usize = 1000;

pub(crate) struct View {
    pub setup: Rc<Setup>,
    pub game: Box<dyn Game>,
    pub hand_sizes: Vec<usize>,
    pub deck: usize,
    pub viewer: Option<Seat>,
    /// The person who must act now.
    pub waiting_for: Option<Seat>,
    /// The hands in sight, sorted: the viewer's own, and all of them once they have been opened.
    pub hands: Vec<Option<Vec<Face>>>,
    /// What the viewer may play now, or may give where the rules force the choice.
    pub playable: FaceSet,
    /// Where the viewer needs a set: every one that they may play. `playable` has all their cards.
    pub sets: Vec<FaceSet>,
    /// What the viewer's turn calls for, in words.
    pub wanted: String,
    pub drawn: Option<Face>,
    /// The card that the viewer has just taken from another hand.
    pub taken: Option<Face>,
    /// The playable cards that lead to a question.
    pub questions: Vec<(Face, Question)>,
    pub log: Vec<LogLine>,
    pub latest: Option<(Event, Option<Outcome>)>,
    pub cost: Cost,
}

impl View {
    pub fn state<G: Game>(&self) -> Option<&G> {
        (self.game.as_ref() as &dyn Any).downcast_ref()
    }

    pub fn own_hand(&self) -> &[Face] {
        self.viewer.and_then(|seat| self.hands[seat].as_deref()).unwrap_or_default()
    }

    pub fn name(&self, seat: Seat) -> &str {
        &self.setup.players[seat].name
    }
}

impl Session {
    /// The table as a person in `viewer`'s seat sees it. There is no view from a virtual seat.
    pub fn view(&mut self, viewer: Option<Seat>) -> View {
        let viewer = viewer.filter(|&seat| self.setup.is_person(seat));
        self.view_for(viewer, viewer.map_or(Audience::Spectator, Audience::Seat))
    }

    /// The table with every hand open, for replaying a game that has ended.
    pub(super) fn open_view(&mut self) -> View {
        self.view_for(None, Audience::Everything)
    }

    fn view_for(&mut self, viewer: Option<Seat>, audience: Audience) -> View {
        let seats = 0..self.setup.players.len();
        let over = self.is_over();
        let in_sight = |seat: Seat| {
            (over || audience.sees(seat)).then(|| {
                let mut hand: Vec<Face> = self.owner.peek().faces(Stack::Hand(seat)).collect();
                hand.sort_unstable_by_key(|&card| self.game.sort_key(card));
                hand
            })
        };
        let hands: Vec<Option<Vec<Face>>> = seats.clone().map(in_sight).collect();
        let own_need =
            Some(*self.game.need()).filter(|it| it.seat().is_some_and(|seat| Some(seat) == viewer));
        let mut sets = Vec::new();
        let ((playable, level), drawn, is_turn) = match own_need {
            Some(Need::Turn(turn)) => (self.playable(&turn), self.drawn(&turn), true),
            Some(Need::Set { seat, .. }) => {
                sets = self.playable_sets(seat);
                ((sets.iter().fold(FaceSet::NONE, |all, &set| all | set), 0), None, true)
            }
            Some(Need::SetAside { seat, left, forced: true, .. }) => {
                ((self.owed(seat, left), 0), None, true)
            }
            _ => ((FaceSet::NONE, 0), None, false),
        };
        let counts = self.owner.counts();
        let playable_faces = self.setup.game.pack.among(playable);
        let question = |card: Face| Some((card, self.game.question_after(card, counts)?));
        let journal = self.journal();
        let is_own_take = |entry: &&JournalEntry| matches!(entry.event, Event::Took { seat, .. } if Some(seat) == viewer);
        View {
            setup: Rc::clone(&self.setup),
            game: self.game.snapshot(),
            hand_sizes: seats.map(|seat| counts.hand(seat)).collect(),
            deck: counts.of(Stack::Deck),
            wanted: if is_turn { self.game.wanted(level) } else { String::new() },
            questions: playable_faces.filter_map(question).collect(),
            log: describe(
                &journal[journal.len().saturating_sub(EVENTS_IN_LOG).max(self.set_up_entries)..],
                &self.setup,
                audience,
            ),
            latest: journal.last().map(|entry| (entry.event, entry.outcome)),
            taken: journal.last().filter(is_own_take).and_then(JournalEntry::card),
            cost: self.cost(),
            waiting_for: self.waiting_for(),
            viewer,
            hands,
            playable,
            sets,
            drawn,
        }
    }
}

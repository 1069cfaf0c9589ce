//! A recorded run, with what a screen needs to know about it as a whole.

use std::sync::Arc;

use super::offers::Offered;
use super::outline::Outline;
use super::shape::{NamedRows, Shape};
use super::tags::Tags;
use crate::cards::Pack;
use crate::protocol::file::ProtocolFile;
use crate::protocol::narration::{Goal, Narration, Narrator};
use crate::table::{Arrangement, Frame, Move, Place, Sight, Spot, Trail, Zone};

pub enum Script {
    Protocol(Narrator),
    File(Arc<ProtocolFile>),
}

/// How much of a run is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Detail {
    /// Every step, by the paper's numbers.
    Steps,
    /// A few scenes, in plain words.
    Scenes,
    /// The same cards, with each thing named as it first appears.
    Tour,
    /// The main steps in about a second, with no sentences.
    Brisk,
}

/// A point in a run, between two steps.
#[derive(Clone, Copy)]
pub struct Moment<'a> {
    pub recording: &'a Recording,
    pub detail: Detail,
    /// How many steps have been taken.
    pub done: usize,
}

/// For each zone, the largest shape that it is ever shown in.
type Rooms = [Shape; Zone::ALL.len()];

/// It has at least one frame.
pub struct Recording {
    pub frames: Vec<Frame>,
    pub script: Script,
    pub pack: Pack,
    /// How many pairs each tier of tickets puts under a card, best first.
    pub(super) tiers: Vec<usize>,
    pub(super) tags: Tags,
    pub(super) offered: Offered,
    rows: NamedRows,
    scenes: Outline,
    tour: Outline,
    brisk: Outline,
    /// By detail.
    rooms: [Rooms; 4],
}

impl Recording {
    pub fn new(frames: Vec<Frame>, script: Script, pack: Pack) -> Self {
        // Only a tier of tickets is scrambled apart from the rest of its zone.
        let tier = |frame: &Frame| {
            let tickets = frame.shuffled.as_ref()?.piles.as_ref()?.len();
            tickets.checked_div(frame.zone(Zone::Lot).piles())
        };
        let tiers: Vec<usize> = frames.iter().filter_map(tier).collect();
        let narrator = if let Script::Protocol(narrator) = &script { Some(narrator) } else { None };
        let owners = narrator
            .iter()
            .flat_map(|it| &it.owners)
            .map(|((stack, _), name)| (*stack, name.clone()));
        let owners: Vec<_> = owners.collect();
        let tags = Tags { acting: owners.first().map(|owner| owner.0), owners };
        let [scenes, tour, brisk] =
            narrator.map(|it| Outline::all(it, &frames, &tiers, pack)).unwrap_or_default();
        let rows = NamedRows::of(&frames);
        let rooms =
            [None, Some(&scenes), Some(&tour), Some(&brisk)].map(|it| rooms(&frames, &rows, it));
        let offered = narrator.map(Offered::of).unwrap_or_default();
        Self { frames, script, pack, tiers, tags, offered, rows, scenes, tour, brisk, rooms }
    }

    pub fn last(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    pub fn narrator(&self) -> Option<&Narrator> {
        if let Script::Protocol(narrator) = &self.script { Some(narrator) } else { None }
    }

    pub fn narrate(&self, frame: &Frame) -> Narration {
        match &self.script {
            Script::Protocol(narrator) => narrator.narrate(frame),
            Script::File(file) => file.narrate(frame),
        }
    }

    /// `None` for every step, or if this run has no such outline.
    pub(super) fn outline(&self, detail: Detail) -> Option<&Outline> {
        let outline = match detail {
            Detail::Steps => return None,
            Detail::Scenes => &self.scenes,
            Detail::Tour => &self.tour,
            Detail::Brisk => &self.brisk,
        };
        (!outline.stops.is_empty()).then_some(outline)
    }

    pub fn has_tour(&self) -> bool {
        self.outline(Detail::Tour).is_some()
    }

    /// Each card's one move between two moments.
    pub(super) fn moves(&self, earlier: usize, later: usize) -> Vec<Move> {
        let mut trail = Trail::default();
        self.frames[earlier..later].iter().for_each(|frame| trail.add(frame.moves.iter().copied()));
        trail.take()
    }
}

impl<'a> Moment<'a> {
    /// The step that has just been taken, or else the first.
    pub fn frame(self) -> &'a Frame {
        &self.recording.frames[self.done.saturating_sub(1)]
    }

    pub fn cards(self) -> &'a Arrangement {
        if self.done == 0 { &self.frame().before } else { &self.frame().after }
    }

    /// Where a zone's cards lie.
    pub(super) fn occupied(self, zone: Zone) -> impl Iterator<Item = Spot> {
        let view = self.cards().zone(zone);
        let cards = view.sights.iter().enumerate().filter(|(_, sight)| **sight != Sight::Empty);
        cards.map(move |(card, _)| zone.at(card / view.height, card % view.height))
    }

    pub fn tags(self) -> &'a Tags {
        &self.recording.tags
    }

    pub fn so_far(self) -> &'a [Frame] {
        &self.recording.frames[..self.done]
    }

    pub fn is_step_by_step(self) -> bool {
        self.detail == Detail::Steps
    }

    /// Whether the tickets stand for moves, and not for the cards of a hand.
    pub(super) fn has_offers(self) -> bool {
        self.recording.narrator().is_some_and(|narrator| narrator.goal == Goal::Move)
    }

    /// Whether the token lies on the table with nothing more to do.
    pub(super) fn is_token_spent(self) -> bool {
        let is_in = |place: Place, zone: Zone| place.spot().is_some_and(|spot| spot.zone == zone);
        let is_sent = |it: &Move| is_in(it.from, Zone::Token) && !is_in(it.to, Zone::Heap);
        let mut to_come = self.recording.frames[self.done..].iter().flat_map(|frame| &frame.moves);
        let has_just_come = self.frame().moves.iter().any(|it| is_in(it.to, Zone::Token));
        self.cards().zone(Zone::Token).piles() > 0 && !has_just_come && !to_come.any(is_sent)
    }

    /// The token is with the pile whose round has been reached.
    pub(super) fn token_pile(self) -> usize {
        let with_token =
            self.so_far().iter().rev().take_while(|it| it.before.zone(Zone::Token).piles() > 0);
        with_token.map(|frame| frame.step.round).max().unwrap_or(0)
    }

    /// The spare pair is drawn only when every step is shown, since the other details leave out the
    /// ANDs that borrow it.
    pub(super) fn shows_spare(self) -> bool {
        self.is_step_by_step() && !self.cards().zone(Zone::Spare).is_empty()
    }

    pub(super) fn shape(self, zone: Zone) -> Shape {
        Shape::of(self.cards().zone(zone), self.recording.rows.after(self.done, zone))
    }

    /// Whether a zone is ever shown with cards in it.
    pub(super) fn uses(self, zone: Zone) -> bool {
        self.room(zone).piles > 0
    }

    /// The most piles that a zone is ever shown with, and the most cards in one. Room is kept for
    /// them throughout, so that nothing shifts between steps.
    pub(super) fn room(self, zone: Zone) -> Shape {
        self.recording.rooms[self.detail as usize][zone as usize]
    }
}

fn rooms(frames: &[Frame], rows: &NamedRows, outline: Option<&Outline>) -> Rooms {
    let shown: Vec<usize> = match outline.filter(|it| !it.stops.is_empty()) {
        Some(outline) => outline.stops.iter().map(|stop| stop.done).collect(),
        None => (1..=frames.len()).collect(),
    };
    Zone::ALL.map(|zone| {
        let shape = |&done: &usize| Shape::of(frames[done - 1].zone(zone), rows.after(done, zone));
        shown.iter().map(shape).filter(|it| it.piles > 0).fold(Shape::NONE, Shape::widened)
    })
}

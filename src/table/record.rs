//! The record of a run: what each step moved and turned, and how it left the table.

use std::rc::Rc;

use super::card::{Sight, Slot};
use super::layout::Layout;
use super::place::{Group, Spot, Stack, Zone};
use super::run::Fault;
use super::step::Step;
use super::tally::Tally;
use super::trail::{Envelope, Move, Trail};
use crate::cards::Face;

/// One zone as an onlooker sees it: its places, pile after pile, `height` to a pile.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ZoneView {
    pub height: usize,
    pub sights: Vec<Sight>,
}

impl ZoneView {
    pub fn piles(&self) -> usize {
        self.sights.len() / self.height
    }

    pub fn is_empty(&self) -> bool {
        self.sights.iter().all(|&sight| sight == Sight::Empty)
    }

    pub fn pile(&self, pile: usize) -> &[Sight] {
        &self.sights[pile * self.height..][..self.height]
    }

    pub fn at(&self, pile: usize, row: usize) -> Sight {
        self.sights.get(pile * self.height + row).copied().unwrap_or(Sight::Empty)
    }
}

/// How the cards lie at one moment, as an onlooker sees them.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Arrangement {
    /// Shared with the moment before where nothing changed: a run may have a thousand frames.
    zones: [Rc<ZoneView>; Zone::ALL.len()],
    stacks: Vec<usize>,
    /// Where the card that the x-ray follows lies.
    pub followed: Option<Spot>,
}

impl Arrangement {
    pub fn zone(&self, zone: Zone) -> &ZoneView {
        &self.zones[zone as usize]
    }

    pub fn at(&self, spot: Spot) -> Sight {
        self.zone(spot.zone).at(spot.pile, spot.row)
    }

    /// Shows the face of a face-down card, for a viewer who has learnt it in private.
    pub fn show_known(&mut self, spot: Spot, face: Face) {
        let zone = Rc::make_mut(&mut self.zones[spot.zone as usize]);
        if let Some(sight @ Sight::Back) = zone.sights.get_mut(spot.pile * zone.height + spot.row) {
            *sight = Sight::Through(face);
        }
    }

    /// How many cards are in a stack, and not laid out.
    pub fn held(&self, stack: Stack) -> usize {
        self.stacks.get(stack.index()).copied().unwrap_or(0)
    }
}

/// One step, as an onlooker sees it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Frame {
    pub step: Step,
    pub before: Rc<Arrangement>,
    pub after: Rc<Arrangement>,
    /// The moves that an onlooker saw. For a shuffled card that is a move to its own place, marked
    /// as mixed.
    pub moves: Vec<Move>,
    /// The faces that this step turned up, in order.
    pub turned: Vec<Face>,
    /// What else the viewer of a protocol file's run has learnt in this step, such as their own coin.
    pub noted: Vec<Face>,
    pub tally: Tally,
    /// The piles that this step shuffled. Their new order is not recorded.
    pub shuffled: Option<Group>,
    pub fault: Option<Fault>,
}

impl Frame {
    pub fn zone(&self, zone: Zone) -> &ZoneView {
        self.after.zone(zone)
    }

    pub fn chosen(&self) -> Sight {
        self.zone(Zone::Chosen).at(0, 0)
    }
}

/// The card for the x-ray to follow: the one at `spot` in frame number `frame`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct FollowedCard {
    pub frame: usize,
    pub spot: Spot,
}

type ZoneSlots = [Vec<Slot>; Zone::ALL.len()];

pub(super) struct Recorder {
    pub frames: Vec<Frame>,
    pub turned: Vec<Face>,
    /// `None` where the frames need no moves.
    pub trail: Option<Trail>,
    latest: Rc<Arrangement>,
    /// What `latest` was made from, so that a zone which no step has touched costs one comparison.
    slots: ZoneSlots,
    xray: bool,
    follow: Option<FollowedCard>,
}

impl Recorder {
    pub fn new(layout: &Layout, xray: bool, follow: Option<FollowedCard>) -> Self {
        let mut slots = ZoneSlots::default();
        let latest = arrangement(layout, xray, None, &mut slots);
        Self {
            frames: Vec::new(),
            turned: Vec::new(),
            trail: Some(Trail::default()),
            latest,
            slots,
            xray,
            follow,
        }
    }

    #[cold]
    #[inline(never)]
    pub fn capture(&mut self, step: Step, layout: &mut Layout, tally: Tally) -> &mut Frame {
        let index = self.frames.len();
        if let Some(follow) = self.follow.filter(|follow| follow.frame == index)
            && !layout.slot(follow.spot).is_empty()
        {
            let slot = &mut layout.slots_mut(follow.spot, 1)[0];
            *slot = slot.flagged();
        }
        let after = arrangement(layout, self.xray, Some(&self.latest), &mut self.slots);
        let moves = self.take_moves();
        self.frames.push(Frame {
            step,
            before: std::mem::replace(&mut self.latest, Rc::clone(&after)),
            after,
            moves,
            turned: std::mem::take(&mut self.turned),
            noted: Vec::new(),
            tally,
            shuffled: None,
            fault: None,
        });
        &mut self.frames[index]
    }

    pub fn take_moves(&mut self) -> Vec<Move> {
        self.trail.as_mut().map(Trail::take).unwrap_or_default()
    }

    /// Notes which of a group's piles went into envelopes, and nothing of where they came out.
    #[cold]
    pub fn wrap(&mut self, layout: &Layout, group: &Group, takes_part: impl Fn(usize) -> bool) {
        let (Some(trail), zone) = (&mut self.trail, group.zone) else { return };
        let all = 0..layout.zone(zone).slots.len() / layout.zone(zone).height;
        let piles = group.piles.clone().unwrap_or(all).filter(|&pile| takes_part(pile));
        let wrapped = |spot: Spot| Move {
            mixed: Some(Envelope { zone, number: spot.pile / group.per_envelope }),
            ..Move::new(spot, spot)
        };
        trail.add(piles.flat_map(|pile| layout.cards_of(zone, pile)).map(wrapped));
    }
}

/// How the cards lie now. `slots` are those that `before` was made from, and are brought up to date.
///
/// A zone is shared with `before` exactly if it looks the same. Sharing by its slots alone would let
/// `Rc::ptr_eq` tell whether a shuffle has moved any card.
fn arrangement(
    layout: &Layout,
    xray: bool,
    before: Option<&Arrangement>,
    slots: &mut ZoneSlots,
) -> Rc<Arrangement> {
    let zones = Zone::ALL.map(|zone| {
        let (piles, old_slots) = (layout.zone(zone), &mut slots[zone as usize]);
        let old = before.map(|it| &it.zones[zone as usize]).filter(|it| it.height == piles.height);
        if let Some(old) = old.filter(|_| *old_slots == piles.slots) {
            return Rc::clone(old);
        }
        old_slots.clone_from(&piles.slots);
        let sights: Vec<Sight> = piles.slots.iter().map(|slot| slot.sight(xray)).collect();
        match old {
            Some(old) if old.sights == sights => Rc::clone(old),
            _ => Rc::new(ZoneView { height: piles.height, sights }),
        }
    });
    let stacks = layout.stacks.iter().map(Vec::len).collect();
    Rc::new(Arrangement { zones, stacks, followed: xray.then(|| find_flagged(layout)).flatten() })
}

fn find_flagged(layout: &Layout) -> Option<Spot> {
    Zone::ALL.into_iter().find_map(|zone| {
        let piles = layout.zone(zone);
        let index = piles.slots.iter().position(|slot| slot.is_flagged())?;
        Some(zone.at(index / piles.height, index % piles.height))
    })
}

//! The record of a run: what the table looked like after each step.

use std::rc::Rc;

use super::card::Sight;
use super::layout::Layout;
use super::place::{Group, Spot, Zone};
use super::run::{Fault, Step};
use super::tally::Tally;
use crate::cards::Face;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ZoneView {
    pub height: usize,
    pub sights: Vec<Sight>,
}

impl ZoneView {
    pub fn piles(&self) -> usize {
        self.sights.len() / self.height
    }

    pub fn pile(&self, pile: usize) -> &[Sight] {
        &self.sights[pile * self.height..][..self.height]
    }

    pub fn at(&self, pile: usize, row: usize) -> Sight {
        self.sights.get(pile * self.height + row).copied().unwrap_or(Sight::Empty)
    }
}

/// The table after one step, as an onlooker sees it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Frame {
    pub step: Step,
    /// Shared with the frame before where nothing changed: a run may have a thousand frames.
    zones: [Rc<ZoneView>; Zone::ALL.len()],
    /// The faces that this step turned up, in order.
    pub turned: Vec<Face>,
    pub tally: Tally,
    /// The piles that this step shuffled. Their new order is not recorded.
    pub shuffled: Option<Group>,
    pub fault: Option<Fault>,
    /// Where the card that the x-ray follows now lies.
    pub followed: Option<Spot>,
}

impl Frame {
    pub fn zone(&self, zone: Zone) -> &ZoneView {
        &self.zones[zone as usize]
    }

    pub fn chosen(&self) -> Sight {
        self.zone(Zone::Chosen).at(0, 0)
    }
}

/// The card for the x-ray to follow: the one at `spot` in frame number `frame`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Ink {
    pub frame: usize,
    pub spot: Spot,
}

#[derive(Default)]
pub(super) struct Recorder {
    pub frames: Vec<Frame>,
    pub turned: Vec<Face>,
    pub xray: bool,
    pub ink: Option<Ink>,
}

impl Recorder {
    #[cold]
    #[inline(never)]
    pub fn capture(&mut self, step: Step, layout: &mut Layout, tally: Tally) -> &mut Frame {
        let index = self.frames.len();
        if let Some(ink) = self.ink.filter(|ink| ink.frame == index)
            && !layout.slot(ink.spot).is_empty()
        {
            let slot = &mut layout.slots_mut(ink.spot, 1)[0];
            *slot = slot.inked();
        }
        let zones = Zone::ALL.map(|zone| {
            let piles = layout.zone(zone);
            let sights = piles.slots.iter().map(|slot| slot.sight(self.xray)).collect();
            let view = ZoneView { height: piles.height, sights };
            match self.frames.last().map(|frame| &frame.zones[zone as usize]) {
                Some(before) if **before == view => Rc::clone(before),
                _ => Rc::new(view),
            }
        });
        let followed = self.ink.and_then(|_| find_ink(layout));
        let turned = std::mem::take(&mut self.turned);
        let (shuffled, fault) = (None, None);
        self.frames.push(Frame { step, zones, turned, tally, shuffled, fault, followed });
        &mut self.frames[index]
    }
}

fn find_ink(layout: &Layout) -> Option<Spot> {
    Zone::ALL.into_iter().find_map(|zone| {
        let piles = layout.zone(zone);
        let index = piles.slots.iter().position(|slot| slot.is_inked())?;
        Some(zone.at(index / piles.height, index % piles.height))
    })
}

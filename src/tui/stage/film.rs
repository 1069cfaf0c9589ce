//! A recorded run, with what a screen needs to know about it as a whole.

use std::sync::Arc;

use crate::cards::Pack;
use crate::protocol::AND_ORDERS;
use crate::protocol::file::{Action, ProtocolFile};
use crate::protocol::narration::{Narration, Narrator};
use crate::table::{Frame, Step, Zone};

pub enum Script {
    Protocol(Narrator),
    File(Arc<ProtocolFile>),
}

/// It has at least one frame.
pub struct Film {
    pub frames: Vec<Frame>,
    pub script: Script,
    pub pack: Pack,
    /// How many pairs each tier of tickets puts under a card, best first.
    pub tiers: Vec<usize>,
    most_piles: [usize; Zone::ALL.len()],
}

impl Film {
    pub fn new(frames: Vec<Frame>, script: Script, pack: Pack) -> Self {
        let most_piles =
            Zone::ALL.map(|zone| frames.iter().map(|it| it.zone(zone).piles()).max().unwrap_or(0));
        let tier = |frame: &Frame| {
            let tickets = frame.shuffled.as_ref()?.piles.as_ref()?.len();
            tickets.checked_div(frame.zone(Zone::Lot).piles())
        };
        let tiers =
            frames.iter().filter(|it| it.step.name == "tickets.3").filter_map(tier).collect();
        Self { frames, script, pack, tiers, most_piles }
    }

    /// Room is kept for this many throughout, so that cards do not change size between steps.
    pub fn most_piles(&self, zone: Zone) -> usize {
        self.most_piles[zone as usize]
    }

    pub fn last(&self) -> &Frame {
        &self.frames[self.frames.len() - 1]
    }

    pub fn uses(&self, protocol: &str) -> bool {
        self.frames.iter().any(|frame| frame.step.protocol() == protocol)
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

    /// The instruction of a protocol file that this frame carries out.
    pub fn action(&self, frame: &Frame) -> Option<&Action> {
        let Script::File(file) = &self.script else { return None };
        file.steps.get(frame.step.round).filter(|_| frame.step.name != "start").map(|it| &it.action)
    }

    /// The open rearrangement that this frame makes, as old positions from left to right.
    pub fn order(&self, frame: &Frame) -> Option<&[usize]> {
        match (frame.step.name, self.action(frame)) {
            ("and.2", _) => Some(&AND_ORDERS[0]),
            ("and.4", _) => Some(&AND_ORDERS[1]),
            (_, Some(Action::Rearrange(order))) => Some(order),
            _ => None,
        }
    }

    /// Where a frame lies, from the outermost protocol in: "select 10/12 ▸ lottery 4/7".
    pub fn trail(&self, at: usize) -> String {
        if matches!(self.script, Script::File(_)) {
            return format!("step {}/{}", at + 1, self.frames.len());
        }
        let mut steps: Vec<Step> = Vec::new();
        for frame in self.frames[..=at].iter().rev() {
            if steps.last().is_none_or(|inner| frame.step.depth() < inner.depth()) {
                steps.push(frame.step);
            }
        }
        steps.into_iter().rev().map(place).collect::<Vec<_>>().join(" ▸ ")
    }
}

fn place(step: Step) -> String {
    let (name, steps) = match step.protocol() {
        "select" => ("select", 12),
        "lottery" => ("lottery", 7),
        "and" => ("AND", 5),
        "cleanup" => ("clean-up", 0),
        name @ ("tickets" | "knockout") => (name, 4),
        name => (name, 3),
    };
    step.number().map_or(name.into(), |number| format!("{name} {number}/{steps}"))
}

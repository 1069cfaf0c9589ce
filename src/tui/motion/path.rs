//! Where a card is at each moment of its flight. A shuffle's path depends on nothing but the time.

use std::f32::consts::{PI, TAU};

use ratatui::layout::Rect;
use rustc_hash::FxHashMap;

use super::flight::{Flight, FlightEnd};
use super::spread::Spread;
use crate::table::{Envelope, Zone};

/// The part of a shuffle that the cards take to gather, and again to spread out.
const GATHERING: f32 = 0.38;
const MOST_STIR: f32 = 7.0;

/// Slow at both ends.
pub fn eased(progress: f32) -> f32 {
    (1.0 - (progress.clamp(0.0, 1.0) * PI).cos()) / 2.0
}

/// An area on its way from one place and size to another.
pub fn between(from: Rect, to: Rect, part: f32) -> Rect {
    let mix = |a: u16, b: u16| (f32::from(a) + (f32::from(b) - f32::from(a)) * part).round() as u16;
    Rect::new(
        mix(from.x, to.x),
        mix(from.y, to.y),
        mix(from.width, to.width),
        mix(from.height, to.height),
    )
}

fn shifted(area: Rect, (right, down): (f32, f32)) -> Rect {
    let by = |at: u16, cells: f32| (f32::from(at) + cells).round() as u16;
    Rect::new(by(area.x, right), by(area.y, down), area.width, area.height)
}

fn centre(area: Rect) -> (f32, f32) {
    (
        f32::from(area.x) + f32::from(area.width) / 2.0,
        f32::from(area.y) + f32::from(area.height) / 2.0,
    )
}

/// An open move, `time` being the part of its flight that has passed.
pub fn open(Flight { from, to, is_move, .. }: &Flight, time: f32) -> Rect {
    let mut area = between(from.area, to.area, eased(time));
    // Cards that change places in one row pass above and below each other.
    if *is_move && from.area.y == to.area.y && from.area.height >= 3 && from.area.x != to.area.x {
        let lift = if to.area.x > from.area.x { -2.0 } else { 2.0 };
        area = shifted(area, (0.0, lift * (time * PI).sin()));
    }
    if from.card.sight != to.card.sight && area.height >= 3 {
        let quickness = if from.area == to.area { 1.0 } else { 3.0 };
        let facing = ((2.0 * time - 1.0).abs() * quickness).min(1.0);
        let hidden =
            ((1.0 - facing) * f32::from(area.width.saturating_sub(3)) / 2.0).round() as u16;
        (area.x, area.width) = (area.x + hidden, area.width - 2 * hidden);
    }
    area
}

/// The heaps that shuffled cards gather in.
pub struct Heaps {
    /// What each zone's shuffle covers, and how many envelopes it has.
    fields: FxHashMap<Zone, (Rect, usize)>,
    envelopes: FxHashMap<Envelope, Rect>,
}

fn lies_in(end: &FlightEnd, zone: Zone) -> bool {
    end.place.spot().is_some_and(|spot| spot.zone == zone)
}

impl Heaps {
    pub fn of(flights: &[Flight], after: &Spread) -> Self {
        let mut heaps = Self { fields: FxHashMap::default(), envelopes: FxHashMap::default() };
        for (Flight { from, to, .. }, envelope) in
            flights.iter().filter_map(|it| Some((it, it.mixed?)))
        {
            let area = match after.area_of(envelope.zone) {
                _ if lies_in(from, envelope.zone) => from.area,
                Some(zone) => zone,
                None if from.place.spot().is_some() => from.area,
                None if to.place.spot().is_some() => to.area,
                None => continue,
            };
            let (field, envelopes) = heaps.fields.entry(envelope.zone).or_insert((area, 0));
            *field = field.union(area);
            *envelopes += usize::from(!heaps.envelopes.contains_key(&envelope));
            let whole = heaps.envelopes.entry(envelope).or_insert(area);
            *whole = whole.union(area);
        }
        heaps
    }

    /// A shuffled card goes to the heap, circles there with all the others, and comes out again.
    /// Halfway, every envelope lies exactly on every other.
    pub fn path(&self, flight: &Flight, envelope: Envelope, time: f32) -> Rect {
        let end = if time < 0.5 { &flight.from } else { &flight.to };
        let (Some(&(field, envelopes)), Some(&whole)) =
            (self.fields.get(&envelope.zone), self.envelopes.get(&envelope))
        else {
            return open(flight, time);
        };
        let keeps_shape =
            lies_in(&flight.from, envelope.zone) && lies_in(&flight.to, envelope.zone);
        let (start, heap) = (centre(if keeps_shape { whole } else { end.area }), centre(field));
        let gathered = eased(time.min(1.0 - time) / GATHERING);
        let stir =
            (1.0 + envelopes as f32 / 3.0).min(MOST_STIR) * ((time - 0.5).abs() * 6.0).min(1.0);
        // The golden angle spreads any number of envelopes evenly.
        let angle = TAU * (time + envelope.number as f32 * 0.382);
        let way =
            (heap.0 - start.0 + stir * angle.cos(), heap.1 - start.1 + stir * angle.sin() / 3.0);
        shifted(end.area, (way.0 * gathered, way.1 * gathered))
    }
}

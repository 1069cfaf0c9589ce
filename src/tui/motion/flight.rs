//! Pairs each card of one picture with its place in the next.

use ratatui::layout::Rect;
use rustc_hash::FxHashMap;

use super::spread::{LaidCard, Spread};
use crate::table::{Envelope, Move, Place, Spot, Stack, Zone};
use crate::tui::widgets::Card;

/// When many cards move, they start one after another. The last starts within this part of the
/// time.
const LONGEST_DELAY: f32 = 0.55;
const DELAY_A_PILE: f32 = 0.05;

static BACK: Card = Card::BACK;

/// Where a flight starts or ends.
#[derive(Clone, Copy)]
pub struct FlightEnd<'a> {
    pub place: Place,
    pub area: Rect,
    pub card: &'a Card,
    pub is_seen: bool,
}

/// One card's way from the earlier picture to the later.
pub struct Flight<'a> {
    pub from: FlightEnd<'a>,
    pub to: FlightEnd<'a>,
    /// False for a card that keeps its place, though that may be drawn elsewhere.
    pub is_move: bool,
    pub mixed: Option<Envelope>,
    /// The parts of the whole time at which it sets off and arrives.
    pub times: (f32, f32),
}

impl<'a> From<&'a LaidCard> for FlightEnd<'a> {
    fn from(piece: &'a LaidCard) -> Self {
        Self { place: piece.place, area: piece.area, card: &piece.card, is_seen: !piece.is_tucked }
    }
}

/// The cards of one picture that have no partner yet, by their numbers in it.
#[derive(Default)]
struct Unpaired {
    spots: FxHashMap<Spot, usize>,
    stacks: FxHashMap<Stack, Vec<usize>>,
}

impl Unpaired {
    fn of(spread: &Spread) -> Self {
        let mut unpaired = Self::default();
        unpaired.spots.reserve(spread.pieces.len());
        for (index, piece) in spread.pieces.iter().enumerate() {
            match piece.place {
                Place::Spot(spot) => _ = unpaired.spots.insert(spot, index),
                Place::Stack(stack) => unpaired.stacks.entry(stack).or_default().push(index),
                Place::Supply => {}
            }
        }
        unpaired
    }

    fn take(&mut self, place: Place) -> Option<usize> {
        match place {
            Place::Spot(spot) => self.spots.remove(&spot),
            Place::Stack(stack) => self.stacks.get_mut(&stack)?.pop(),
            Place::Supply => None,
        }
    }
}

/// The flights to places out of sight, and then one for each card of `after`, in its order.
pub fn plan<'a>(before: &'a Spread, after: &'a Spread, moves: &[Move]) -> Vec<Flight<'a>> {
    let (mut old, mut new) = (Unpaired::of(before), Unpaired::of(after));
    let stays = |from: &'a LaidCard, to: &'a LaidCard| Flight {
        from: from.into(),
        to: to.into(),
        is_move: false,
        mixed: None,
        times: (0.0, 1.0),
    };
    let mut arriving: Vec<Flight> = after.pieces.iter().map(|piece| stays(piece, piece)).collect();
    for (from, to) in staying_in_stacks([before, after], [&mut old, &mut new], moves) {
        // A card that was out of sight in its stack comes into view where it lies.
        if !before.pieces[from].is_tucked {
            arriving[to] = stays(&before.pieces[from], &after.pieces[to]);
        }
    }

    let mut leaving = Vec::new();
    let is_drawn = |it: &&Move| {
        let has = |cards: &Unpaired, place: Place| {
            place.spot().is_none_or(|spot| cards.spots.contains_key(&spot))
        };
        has(&old, it.from) && has(&new, it.to)
    };
    let moves: Vec<&Move> = moves.iter().filter(is_drawn).collect();
    for (it, times) in moves.iter().zip(staggered(moves.iter().copied().enumerate().map(queue))) {
        let (from, to) = (old.take(it.from), new.take(it.to));
        let from = from.map(|index| FlightEnd::from(&before.pieces[index]));
        let landing = to.map(|index| FlightEnd::from(&after.pieces[index]));
        let unseen = |spread: &Spread, place: Place, card: &'a Card| {
            Some(FlightEnd { place, area: spread.home_of(place)?, card, is_seen: false })
        };
        let sets_off_as = landing.filter(|_| it.from == Place::Supply).map(|end| end.card);
        let from = from.or_else(|| unseen(before, it.from, sets_off_as.unwrap_or(&BACK)));
        let landing = landing.or_else(|| unseen(after, it.to, from?.card));
        if let Some((from, landing)) = from.zip(landing) {
            // A card that goes back to the supply is not shown being shuffled on the way.
            let mixed = it.mixed.filter(|_| it.to != Place::Supply);
            let times = if mixed.is_some() { (0.0, 1.0) } else { times };
            let flight = Flight { from, to: landing, is_move: true, mixed, times };
            match to {
                Some(index) => arriving[index] = flight,
                None => leaving.push(flight),
            }
        }
    }

    for (&spot, &to) in &new.spots {
        if let Some(from) = old.take(spot.into()) {
            arriving[to] = stays(&before.pieces[from], &after.pieces[to]);
        }
    }
    turn_in_a_wave(&mut arriving);
    leaving.extend(arriving);
    leaving
}

/// Pairs the cards that stay in each stack, by their faces. It leaves enough unpaired for those
/// that go and come.
fn staying_in_stacks(
    [before, after]: [&Spread; 2],
    [old, new]: [&mut Unpaired; 2],
    moves: &[Move],
) -> Vec<(usize, usize)> {
    let mut pairs = Vec::new();
    for (&stack, later) in &mut new.stacks {
        let earlier = old.stacks.entry(stack).or_default();
        let gone = moves.iter().filter(|it| it.from == stack.into()).count();
        let come = moves.iter().filter(|it| it.to == stack.into()).count();
        let mut stay = earlier.len().saturating_sub(gone).min(later.len().saturating_sub(come));
        later.retain(|&to| {
            let is_like =
                |&from: &usize| before.pieces[from].card.sight == after.pieces[to].card.sight;
            let partner = earlier.iter().position(is_like).filter(|_| stay > 0);
            pairs.extend(partner.map(|index| (earlier.remove(index), to)));
            stay -= usize::from(partner.is_some());
            partner.is_none()
        });
        // Cards leave from the top, and arrive from the bottom up.
        later.reverse();
    }
    pairs
}

/// The group of cards that this one starts in turn with, and its place in that. A pile's cards
/// start together.
fn queue((index, it): (usize, &Move)) -> (Option<Zone>, usize) {
    let spot = it.to.spot().filter(|spot| spot.zone != Zone::Heap).or(it.from.spot());
    spot.map_or((None, index), |spot| (Some(spot.zone), spot.pile))
}

fn staggered(queued: impl Iterator<Item = (Option<Zone>, usize)>) -> Vec<(f32, f32)> {
    let queued: Vec<(Option<Zone>, usize)> = queued.collect();
    let mut lengths: FxHashMap<Option<Zone>, (usize, usize)> = FxHashMap::default();
    for &(queue, place) in &queued {
        let (first, last) = lengths.entry(queue).or_insert((place, place));
        (*first, *last) = (place.min(*first), place.max(*last));
    }
    let times = |(queue, place): (Option<Zone>, usize)| {
        let (first, last) = lengths[&queue];
        let longest = (DELAY_A_PILE * (last - first) as f32).min(LONGEST_DELAY);
        let delay = longest * (place - first) as f32 / (last - first).max(1) as f32;
        (delay, delay + 1.0 - longest)
    };
    queued.into_iter().map(times).collect()
}

/// Cards that are turned where they lie are turned from left to right.
fn turn_in_a_wave(flights: &mut [Flight]) {
    let is_turned = |it: &&mut Flight| {
        !it.is_move && it.from.area == it.to.area && it.from.card.sight != it.to.card.sight
    };
    let turned: Vec<&mut Flight> = flights.iter_mut().filter(is_turned).collect();
    let piles = turned.iter().map(|it| (None, it.to.place.spot().map_or(0, |spot| spot.pile)));
    let times = staggered(piles);
    turned.into_iter().zip(times).for_each(|(flight, times)| flight.times = times);
}

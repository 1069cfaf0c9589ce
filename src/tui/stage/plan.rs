//! Divides the stage among the zones. The matrix is above, and the zones that work on cards taken
//! from it are below: these are called the *work*. The result lies at their left.

use std::ops::Range;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Flex, Layout, Margin, Rect};

use super::offers;
use super::recording::{Moment, Script};
use super::shape::Shape;
use super::zone_layout::{RowLayout, Scale, ZoneLayout};
use crate::cards::Pack;
use crate::table::{RowKind, Zone, ZoneView};
use crate::tui::widgets::{cells, middle};

/// From this height on, the matrix has a title too, and the result is drawn larger.
const TALL: u16 = 22;
/// What is left for the other zones while the matrix is being worked on.
const LEAST_WORK: u16 = 4;
/// With more tickets than this, a run is *crowded*. Room is then not kept for them all throughout,
/// since the few that the duels leave would be lost in it.
const CROWD: usize = 24;
/// Between the cards of a result.
pub const FAN_PITCH: u16 = 3;

pub struct Placed {
    pub layout: ZoneLayout,
    pub scale: Scale,
    pub area: Rect,
}

#[derive(Default)]
pub struct Plan {
    pub layouts: Vec<Placed>,
    pub matrix_title: Rect,
    pub work_title: Rect,
    /// Where the result goes.
    pub chosen: Rect,
    /// Room for words, once the cards have gone.
    pub middle: Rect,
    /// Whether the step is about the work, so that the matrix is dimmed.
    pub matrix_rests: bool,
}

/// What the matrix must leave room for.
struct Work<'a> {
    layouts: &'a [ZoneLayout],
    width: u16,
    least_height: u16,
    has_begun: bool,
    /// Whether this step shuffles or turns the matrix itself.
    is_on_matrix: bool,
}

impl Work<'_> {
    fn height(&self, largest: Scale) -> u16 {
        height_of(self.layouts, self.width, largest)
    }
}

/// How a zone's rows are named and drawn.
fn rows(zone: Zone, shape: Shape, moment: Moment) -> Vec<RowLayout> {
    let row = |(kind, cards): (RowKind, Range<usize>)| {
        let name = match kind {
            RowKind::Card => moment.recording.pack.noun(),
            RowKind::Tag => "tag",
            RowKind::Tier => "tier",
            RowKind::Number if moment.has_offers() => "move",
            RowKind::Number if moment.is_step_by_step() => "for",
            RowKind::Number => "ticket",
            RowKind::Duel => "duel",
            RowKind::Marks => "mark",
            RowKind::ColourToken => "token",
            RowKind::Loose => "",
        };
        let tall = kind == RowKind::Card || zone == Zone::Bench && kind == RowKind::Loose;
        // Only the steps explain the number on a card's ticket. Otherwise its ✓ or ✗ says more.
        let is_number_unexplained = !moment.has_offers() && !moment.is_step_by_step();
        let is_preferred = zone == Zone::Tickets && kind == RowKind::Marks && is_number_unexplained;
        RowLayout { name, cards, helper: kind != RowKind::Card, tall, is_preferred }
    };
    shape.cards_by_row().map(row).collect()
}

/// How a zone of this shape is laid out. `None` if it has no piles.
fn layout_of(zone: Zone, shape: Shape, width: u16, moment: Moment) -> Option<ZoneLayout> {
    let piles = shape.piles;
    let is_row_of_cards = zone == Zone::Bench && shape.rows == [RowKind::Loose];
    let letters = match zone {
        Zone::Matrix | Zone::Lot if moment.recording.pack == Pack::Uno => 2,
        Zone::Tickets if moment.has_offers() => offers::LETTERS,
        Zone::Heap if !moment.uses(Zone::Tickets) => 1,
        Zone::Heap | Zone::Tickets => 2,
        _ if is_row_of_cards => (width / cells(piles).max(1)).saturating_sub(3).clamp(1, 5),
        Zone::Chosen => 5,
        _ => 3,
    };
    let is_waiting_for_tickets = zone == Zone::Lot && moment.uses(Zone::Tickets);
    let has_foot = is_row_of_cards
        || is_waiting_for_tickets
        || zone == Zone::Chosen
        || Some(zone) == token_passes(moment);
    // The AND's cards must not be much larger than the lot's, nor the last few tickets than the
    // first many.
    let largest = if zone == Zone::Bench && moment.uses(Zone::Lot) {
        Scale::Large
    } else if zone != Zone::Matrix && is_crowded(moment) {
        Scale::Huge
    } else {
        Scale::Giant
    };
    let has_head = is_row_of_cards && moment.is_step_by_step();
    let is_like = |it: &&ZoneView| it.piles() == piles && !it.is_empty();
    let frames = moment.recording.frames.iter().map(|frame| frame.zone(zone));
    let tickets = [moment.cards().zone(zone)].into_iter().chain(frames);
    let tickets =
        tickets.take_while(|_| zone == Zone::Tickets && moment.has_offers()).find(is_like);
    (piles > 0).then(|| ZoneLayout {
        heaps: tickets.map(offers::of_each_pile).unwrap_or_default(),
        lines: match &moment.recording.script {
            Script::File(file) if is_row_of_cards => file.lines(),
            _ => Vec::new(),
        },
        zone,
        rows: rows(zone, shape, moment),
        piles,
        letters,
        largest,
        has_head,
        has_foot,
    })
}

/// The zone whose piles the token passes along, if there is a token.
pub fn token_passes(moment: Moment) -> Option<Zone> {
    let piles = [Zone::Tickets, Zone::Lot].into_iter().find(|&zone| moment.uses(zone));
    piles.filter(|_| moment.uses(Zone::Token))
}

/// Whether the run's inputs and outputs are pairs that lie in the chosen place from the start.
fn works_on_chosen(moment: Moment) -> bool {
    moment.recording.frames[0].before.zone(Zone::Chosen).piles() > 0
}

fn work(width: u16, moment: Moment) -> Vec<ZoneLayout> {
    let zones = [Zone::Lot, Zone::Tickets]
        .into_iter()
        .chain(works_on_chosen(moment).then_some(Zone::Chosen));
    zones
        .chain([Zone::Bench])
        .filter_map(|zone| layout_of(zone, moment.room(zone), width, moment))
        .collect()
}

fn is_crowded(moment: Moment) -> bool {
    moment.has_offers() && moment.room(Zone::Tickets).piles > CROWD
}

/// Only the zones that are in use, as they are now.
fn work_in_hand(width: u16, moment: Moment) -> Vec<ZoneLayout> {
    let in_use = |&zone: &Zone| !moment.cards().zone(zone).is_empty();
    let zones = [Zone::Tickets, Zone::Bench].into_iter().filter(in_use);
    zones.filter_map(|zone| layout_of(zone, moment.shape(zone), width, moment)).collect()
}

/// The height of some layouts, each at the largest scale that suits it from `largest` down.
fn height_of(layouts: &[ZoneLayout], width: u16, largest: Scale) -> u16 {
    let unbounded = Rect::new(0, 0, width, u16::MAX);
    let heights = layouts.iter().map(|layout| layout.height(layout.fit(unbounded, largest), width));
    heights.fold(0, u16::saturating_add)
}

/// As much height as a run without a matrix can put to use.
pub fn height_wanted(width: u16, moment: Moment) -> u16 {
    if moment.uses(Zone::Matrix) {
        return u16::MAX;
    }
    let layouts = work(width, moment);
    height_of(&layouts, width, Scale::Giant).saturating_add(2 * cells(layouts.len()) + 2)
}

impl Plan {
    pub fn new(area: Rect, moment: Moment) -> Self {
        let (cards, frame, is_tall) = (moment.cards(), moment.frame(), area.height >= TALL);
        let (chosen_width, chosen_height) =
            if is_tall && area.width >= 90 { (11, 7) } else { (7, 5) };
        let has_result = moment.recording.narrator().is_some() && !works_on_chosen(moment);
        let fanned = FAN_PITCH * cells(cards.zone(Zone::Chosen).piles().saturating_sub(1));
        let is_far_off = is_crowded(moment) && cards.zone(Zone::Tickets).piles() > 1;
        let margin = if has_result && !is_far_off { chosen_width + fanned + 3 } else { 0 };
        let width = area.width.saturating_sub(margin);
        let fullest = work(width, moment);
        let work =
            if is_crowded(moment) { work_in_hand(width, moment) } else { work(width, moment) };
        let matrix = layout_of(Zone::Matrix, moment.room(Zone::Matrix), area.width, moment);

        let is_in_use = |zone: Zone| !cards.zone(zone).is_empty();
        let is_result_apart =
            is_in_use(Zone::Chosen) && frame.before.zone(Zone::Chosen).piles() > 0;
        let has_work = work.iter().any(|layout| is_in_use(layout.zone)) || is_result_apart;
        let is_worked_on = frame.shuffled.as_ref().is_some_and(|group| group.zone == Zone::Matrix)
            || frame.moves.is_empty()
                && frame.before.zone(Zone::Matrix).height == cards.zone(Zone::Matrix).height
                && frame.before.zone(Zone::Matrix) != cards.zone(Zone::Matrix);
        let mut plan = Self { matrix_rests: has_work && !is_worked_on, ..Self::default() };

        // On a tall stage the matrix keeps one size throughout.
        let layouts = if is_tall { &fullest } else { &work };
        let beside = Work {
            layouts,
            width,
            least_height: chosen_height + 1,
            has_begun: has_work,
            is_on_matrix: is_worked_on,
        };
        let mut below = matrix.map_or(area, |it| plan.place_matrix(it, area, &beside, moment));

        let has_title = moment.uses(Zone::Matrix) || moment.uses(Zone::Lot);
        [plan.work_title, below] =
            Layout::vertical([Length(has_title.into()), Fill(1)]).areas(below);
        let [side, bench] = Layout::horizontal([Length(margin), Fill(1)]).areas(below);
        let side = Rect { width: side.width.saturating_sub(fanned), ..side };
        plan.chosen = middle(side, chosen_width, chosen_height + 1);
        plan.chosen.height = plan.chosen.height.saturating_sub(1);
        plan.middle = bench;
        if [Zone::Matrix, Zone::Lot, Zone::Tickets, Zone::Bench].into_iter().any(is_in_use)
            || !is_in_use(Zone::Heap)
        {
            plan.stack(work, bench, moment);
        } else {
            // The clean-up's heap has the stage to itself, apart from the result.
            let area = Rect { x: bench.x, width, ..area }.inner(Margin::new(1, is_tall.into()));
            let heap = layout_of(Zone::Heap, moment.shape(Zone::Heap), width, moment);
            let heap =
                heap.map(|layout| Placed { scale: layout.fit(area, Scale::Large), layout, area });
            (plan.layouts, plan.work_title) = (heap.into_iter().collect(), Rect::ZERO);
        }
        plan
    }

    /// Returns what is left of the area below it.
    fn place_matrix(
        &mut self,
        matrix: ZoneLayout,
        area: Rect,
        work: &Work,
        moment: Moment,
    ) -> Rect {
        let is_tall = area.height >= TALL;
        let has_been_laid = moment.done > 0 && moment.frame().tally.helpers > 0;
        let is_gone = has_been_laid && moment.cards().zone(Zone::Matrix).is_empty();
        let [title, rest] = Layout::vertical([Length(is_tall.into()), Fill(1)]).areas(area);
        let leaves = |scale: Scale, largest: Scale| {
            let below = work.height(largest).max(work.least_height);
            matrix.height(scale, area.width).saturating_add(below) < rest.height
        };
        let beside_work = matrix.scales(area.width).find(|&scale| match scale {
            Scale::Flat | Scale::Folded if is_tall && is_crowded(moment) => {
                leaves(scale, Scale::Folded)
            }
            Scale::Flat => leaves(scale, Scale::Boxed),
            Scale::Folded | Scale::Dot => leaves(scale, Scale::Flat),
            _ => leaves(scale, Scale::Large),
        });
        let scale = beside_work.unwrap_or(if is_tall && is_crowded(moment) {
            Scale::Folded
        } else {
            Scale::Dot
        });
        // It does not grow again as the tickets become fewer.
        let scale = if is_crowded(moment) && !is_tall { scale.max(Scale::Folded) } else { scale };
        let rows = matrix.height(scale, area.width);
        // On a small stage the matrix takes all the room until the work begins, and then shrinks.
        let makes_way = scale.is_squared_up() || !is_tall && scale > Scale::Medium;
        let rows = match makes_way {
            true if work.has_begun && work.is_on_matrix => {
                rest.height.saturating_sub(LEAST_WORK).max(rows)
            }
            true if work.has_begun || is_gone => rows,
            true => rest.height,
            false if rows + work.height(Scale::Large) + 5 <= rest.height => rows + 2,
            false => rows,
        };
        let [above, below] = Layout::vertical([Length(rows), Fill(1)]).areas(rest);
        let scale = matrix.fit(above, if makes_way { Scale::Giant } else { scale });
        self.matrix_title = title;
        self.layouts.push(Placed { layout: matrix, scale, area: above });
        below
    }

    /// Puts layouts one above another, shrinking the tallest until all fit.
    fn stack(&mut self, layouts: Vec<ZoneLayout>, area: Rect, moment: Moment) {
        let mut heights: Vec<u16> =
            layouts.iter().map(|it| it.height(it.fit(area, Scale::Giant), area.width)).collect();
        let smaller = |index: usize, heights: &[u16]| {
            let layout = &layouts[index];
            let all =
                layout.scales(area.width).map(|scale| (scale, layout.height(scale, area.width)));
            all.into_iter().find(|&(_, height)| height < heights[index])
        };
        while heights.iter().sum::<u16>() > area.height {
            // A pile is squared up only when nothing else helps.
            let choices =
                (0..layouts.len()).filter_map(|index| Some((index, smaller(index, &heights)?)));
            let best =
                choices.max_by_key(|&(index, (scale, _))| (!scale.is_squared_up(), heights[index]));
            let Some((index, (_, height))) = best else { break };
            heights[index] = height;
        }
        let areas = Layout::vertical(heights).flex(Flex::SpaceEvenly).split(area);
        for (fullest, &area) in layouts.into_iter().zip(&*areas) {
            let zone = fullest.zone;
            let layout = layout_of(zone, moment.shape(zone), area.width, moment).unwrap_or(fullest);
            self.layouts.push(Placed { scale: layout.fit(area, Scale::Giant), layout, area });
        }
    }
}

//! Lays out the cards of one moment of a run. It goes by zones and moves, and knows no step.

use ratatui::layout::{Margin, Rect};
use ratatui::text::{Line, Text};

use super::annotation::annotate;
use super::plan::{self, Placed, Plan};
use super::recording::{Detail, Moment, Script};
use super::zone_layout::{RowLayout, Scale};
use super::{cell, labels, words};
use crate::table::{Place, Sight, Spot, Zone};
use crate::tui::motion::Spread;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Centred, bars, cells, middle, prose, shortened};

pub use super::plan::height_wanted;

/// Draws the stage's ground, and adds its cards to `spread`. Once the run `is_over`, its result
/// has been taken away. Returns room for words in the middle.
pub fn draw(
    canvas: &mut Canvas,
    spread: &mut Spread,
    area: Rect,
    moment: Moment,
    is_over: bool,
) -> Rect {
    canvas.fill(area, theme::FELT);
    let plan = Plan::new(area, moment);
    let title = |words: String, is_lit: bool| {
        let style = if is_lit { theme::ACCENT } else { theme::ON_FELT };
        bars::rule(Line::styled(words, style)).border_style(theme::FELT_LINE)
    };
    let is_cleared = moment.done > 0
        && Zone::ALL
            .into_iter()
            .all(|zone| zone == Zone::Chosen || moment.cards().zone(zone).is_empty());
    if !is_cleared {
        canvas.show(title(labels::matrix_title(moment), false), plan.matrix_title);
        canvas.show(title(labels::work_title(moment), plan.matrix_rests), plan.work_title);
    }

    let mut chosen: Vec<Spot> = moment.occupied(Zone::Chosen).filter(|_| !is_over).collect();
    for placed in &plan.layouts {
        let places = placed.layout.places(placed.scale, placed.area);
        let is_dim = placed.layout.zone == Zone::Matrix && plan.matrix_rests;
        lay_zone(canvas, spread, placed, &places, is_dim, moment, &mut chosen);
        annotate(canvas, placed, &places, moment);
        if plan::token_passes(moment) == Some(placed.layout.zone) {
            lay_token(canvas, spread, &places, moment);
        }
    }
    lay_result(canvas, spread, plan.chosen, &chosen, moment, is_over);

    if moment.detail == Detail::Tour && moment.done == 0 {
        lay_acting_hand(canvas, spread, area, moment);
    }
    if is_cleared && !is_over && !plan.chosen.is_empty() {
        let free = Rect { y: area.y, height: area.height, ..plan.middle }.inner(Margin::new(1, 0));
        let text = match moment.detail {
            Detail::Steps => prose::paragraphs(&labels::cost(moment), free.width.min(44)),
            Detail::Scenes | Detail::Brisk => Text::default(),
            Detail::Tour => words::recap(moment, free.width),
        };
        let place = middle(free, cells(text.width()), cells(text.height()));
        canvas.show(text, place);
    }
    Rect { y: area.y, height: area.height, ..plan.middle }
}

/// The zone that the x-ray can pick a card to follow from.
pub fn foremost(moment: Moment) -> Option<Zone> {
    let has_top_card = |&zone: &Zone| moment.occupied(zone).any(|spot| spot.row == 0);
    [Zone::Lot, Zone::Matrix, Zone::Bench, Zone::Heap].into_iter().find(has_top_card)
}

/// Which card to draw at a place. Usually that is its own. But a card that has only just been
/// chosen is still drawn where it lay, and the spare pair is drawn in the middle of the empty
/// bench.
fn shown_at(spot: Spot, moment: Moment, chosen: &mut Vec<Spot>) -> Option<Spot> {
    let cards = moment.cards();
    // A zone keeps the room of its tallest piles.
    if cards.zone(spot.zone).piles() > 0 && spot.row >= cards.zone(spot.zone).height {
        return None;
    }
    if cards.at(spot) != Sight::Empty {
        chosen.retain(|&it| it != spot);
        return Some(spot);
    }
    if spot.zone == Zone::Bench && cards.zone(Zone::Bench).piles() == 0 {
        let spare = Zone::Spare.at(0, spot.pile.checked_sub(2).filter(|&card| card < 2)?);
        return moment.shows_spare().then_some(spare);
    }
    let came_from_here = |card: &Spot| {
        moment.frame().moves.iter().any(|it| it.from == spot.into() && it.to == Place::Spot(*card))
    };
    // This is not done for a move of several cards: their columns close up, so only some of the
    // places are still free.
    let is_fresh = moment.frame().before.zone(Zone::Chosen).piles() == 0 && !moment.has_offers();
    chosen
        .iter()
        .position(|card| is_fresh && came_from_here(card))
        .map(|index| chosen.remove(index))
}

/// One row of one pile, and the cards to draw there.
struct PileRow<'a> {
    row: &'a RowLayout,
    area: Rect,
    spots: Vec<Spot>,
}

/// The row that a squared-up pile shows: one that is face up, unless the pile is `dim`, or else the
/// first that has a card.
fn row_on_top(rows: &[PileRow], dim: bool, moment: Moment) -> Option<usize> {
    let rank = |(index, PileRow { row, spots, .. }): (usize, &PileRow)| {
        let is_face_up = moment.cards().at(*spots.first()?).face().is_some() && !dim;
        Some((!is_face_up, !(is_face_up && row.is_preferred), index))
    };
    rows.iter().enumerate().filter_map(rank).min().map(|(.., index)| index)
}

fn lay_zone(
    canvas: &mut Canvas,
    spread: &mut Spread,
    Placed { layout, scale, .. }: &Placed,
    places: &[Rect],
    dim: bool,
    moment: Moment,
    chosen: &mut Vec<Spot>,
) {
    let (zone, cards) = (layout.zone, moment.cards());
    places.iter().copied().reduce(Rect::union).into_iter().for_each(|all| spread.zone(zone, all));
    let singled_out = moment
        .frame()
        .shuffled
        .as_ref()
        .filter(|it| it.zone == zone)
        .and_then(|it| it.piles.clone());
    let has_token = plan::token_passes(moment) == Some(zone) && !cards.zone(Zone::Token).is_empty();
    let lit_piles = singled_out.or_else(|| {
        Some(moment.token_pile())
            .filter(|&at| has_token && at == moment.frame().step.round)
            .map(|at| at..at + 1)
    });
    // Envelopes that have been mixed would seem to belong to the moves above them.
    let makes_way = zone == Zone::Tickets && labels::shows_envelopes(moment);
    let looked_at = match &moment.recording.script {
        Script::File(file) if moment.done > 0 => file.looked_at(moment.frame().step),
        _ => Vec::new(),
    };
    for (pile, &place) in places.iter().enumerate() {
        let mut rows = Vec::with_capacity(layout.rows.len());
        for (row, area) in layout.rows_in(*scale, place) {
            let spots = row.cards.clone().map(|card| zone.at(pile, card));
            let spots = spots.filter_map(|spot| shown_at(spot, moment, chosen)).collect();
            rows.push(PileRow { row, area, spots });
        }
        let on_top = row_on_top(&rows, dim, moment);
        let is_under = pile > 0 && layout.slot(*scale, pile - 1) == layout.slot(*scale, pile);
        for (index, PileRow { row, area, spots }) in rows.iter().enumerate() {
            let is_chosen =
                zone != Zone::Chosen && spots.iter().any(|spot| spot.zone == Zone::Chosen);
            let lit = is_chosen
                || looked_at.contains(&pile)
                || lit_piles.as_ref().is_some_and(|piles| piles.contains(&pile));
            let mut like = Card { helper: row.helper, dim: dim && !is_chosen, lit, ..Card::BACK };
            let is_blank =
                |&spot: &Spot| dim && *scale == Scale::Dot || cards.at(spot) == Sight::Back;
            let is_in_crowd = zone != Zone::Matrix && moment.has_offers();
            if (dim || is_in_crowd) && scale.is_squared_up() && spots.first().is_some_and(is_blank)
            {
                // Half a row high, so that the bands stay apart.
                let ink = if dim { theme::FADED } else { theme::SMALL_HELPER_BACK };
                like.print = Some(("▄".repeat(area.width.into()), ink));
            }
            cell::lay(
                spread,
                *area,
                spots,
                &like,
                makes_way || is_under || scale.is_squared_up() && on_top != Some(index),
                moment,
            );
            if spots.is_empty()
                && row.tall
                && area.height >= 3
                && zone != Zone::Matrix
                && is_in_demand(zone, moment)
            {
                canvas.card(&Card::new(Sight::Empty), *area);
            }
        }
    }
}

/// Whether a zone's empty places are outlined: the lot's while it will be used again, and the
/// bench's while it serves the lot.
fn is_in_demand(zone: Zone, moment: Moment) -> bool {
    let to_come = &moment.recording.frames[moment.done.saturating_sub(1)..];
    let is_near =
        zone == Zone::Lot || moment.is_step_by_step() && moment.cards().zone(Zone::Lot).piles() > 0;
    is_near && to_come.iter().any(|it| it.zone(zone).piles() > 0)
}

fn lay_token(canvas: &mut Canvas, spread: &mut Spread, places: &[Rect], moment: Moment) {
    let Some(pile) = places.get(moment.token_pile()) else { return };
    let (name, width) =
        if pile.width >= 4 { ("token", pile.width.max(5)) } else { ("▲", pile.width) };
    let like = Card { helper: true, print: Some((name.into(), theme::CURSOR)), ..Card::BACK };
    let spots: Vec<Spot> = moment.occupied(Zone::Token).collect();
    // A token that is done with is hidden. Left under the last pile, it would seem to point at it.
    if let Some(supply) = spread.home_of(Place::Supply).filter(|_| moment.is_token_spent()) {
        return spots
            .into_iter()
            .for_each(|spot| spread.tuck(spot, Card { helper: true, ..Card::BACK }, supply));
    }
    // Under the x-ray the token shows its faces, so its name goes beside it.
    if spots.first().is_some_and(|&spot| moment.cards().at(spot).xray_face().is_some()) {
        let beside = Rect::new(pile.x.saturating_sub(6), pile.bottom(), 5, 1);
        canvas.show(Centred("token", theme::ACCENT), beside);
    }
    cell::lay(spread, Rect::new(pile.x, pile.bottom(), width, 1), &spots, &like, false, moment);
}

/// Several cards are fanned out.
fn lay_result(
    canvas: &mut Canvas,
    spread: &mut Spread,
    area: Rect,
    cards: &[Spot],
    moment: Moment,
    is_over: bool,
) {
    for (index, &spot) in (0..).zip(cards).filter(|_| !area.is_empty()) {
        let followed = moment.cards().followed == Some(spot);
        let card = Card { lit: true, followed, ..Card::new(moment.cards().at(spot)) };
        // A card this low has its name in the middle, where the next one would cover it.
        let (pitch, width) = match area.height {
            ..4 if cards.len() > 1 => (plan::FAN_PITCH + 1, plan::FAN_PITCH),
            _ => (plan::FAN_PITCH, area.width),
        };
        spread.lay(spot, card, Rect { x: area.x + pitch * index, width, ..area });
    }
    let is_here = !cards.is_empty() || moment.cards().zone(Zone::Chosen).is_empty();
    if let Some(words) = labels::result(moment).filter(|_| is_here && !is_over && !area.is_empty())
    {
        canvas.card(&Card::new(Sight::Empty), area);
        let fanned = plan::FAN_PITCH * cells(cards.len().saturating_sub(1));
        let under = Rect::new(area.x.saturating_sub(1), area.bottom(), area.width + fanned + 2, 1);
        canvas.show(Centred(&shortened(&words, under.width), theme::ACCENT), under);
    }
}

/// The tour begins with the hand that it is about.
fn lay_acting_hand(canvas: &mut Canvas, spread: &mut Spread, area: Rect, moment: Moment) {
    let Some(hand) = moment.recording.tags.acting else { return };
    canvas.fill(area, theme::FELT);
    let cards = cells(moment.cards().held(hand)).max(1);
    let pitch = (area.width.saturating_sub(15) / (cards - 1).max(1)).min(9);
    let all = middle(area, pitch * (cards - 1) + 11, 9);
    (0..cards).for_each(|card| {
        spread.lay(hand, Card::BACK, Rect::new(all.x + card * pitch, all.y, 11, 7))
    });
    canvas.show(
        Centred(&labels::hand(moment), theme::STRONG),
        Rect { y: all.bottom() - 1, height: 1, ..area },
    );
}

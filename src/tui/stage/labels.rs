//! The few words that stand beside the cards.

use std::ops::Range;

use super::offers;
use super::recording::{Moment, Script};
use crate::cards::Face;
use crate::protocol::narration::Goal;
use crate::table::{Sight, StepName, Zone};
use crate::text::{capitalised, count, ordinal};

/// Names for runs of a zone's piles.
pub type Brackets = Vec<(Range<usize>, String)>;

fn equal_parts<S: ToString>(piles: usize, names: impl IntoIterator<Item = S>) -> Brackets {
    let part = |(index, name): (usize, S)| (index * piles..(index + 1) * piles, name.to_string());
    names.into_iter().enumerate().map(part).filter(|(_, name)| !name.is_empty()).collect()
}

pub fn under(zone: Zone, moment: Moment) -> Brackets {
    let (cards, step) = (moment.cards(), moment.frame().step);
    let piles = cards.zone(zone).piles();
    match (zone, &moment.recording.script) {
        (Zone::Bench, Script::File(file)) => file.brackets((moment.done > 1).then_some(step)),
        (Zone::Bench, Script::Protocol(narrator)) if piles > 0 => {
            let names = narrator.labels(moment.frame());
            equal_parts(piles / names.len().max(1), names)
        }
        (Zone::Bench, _) if moment.shows_spare() => equal_parts(2, ["", "spare ✗"]),
        (Zone::Chosen, _) if moment.done == 0 => equal_parts(1, ["x", "y"]),
        (Zone::Chosen, _) if !cards.zone(zone).is_empty() => equal_parts(1, ["x ∧ y", "¬x ∧ y"]),
        (Zone::Lot, _) if cards.zone(Zone::Tickets).piles() > 0 => {
            equal_parts(1, (0..piles).map(|pile| Face::number(pile).label()))
        }
        (Zone::Tickets, _) if matches!(step.name, StepName::Tickets(2 | 3)) => {
            let (mut first, hand) = (0, cards.zone(Zone::Lot).piles());
            let tier = |(pairs, tier): (&usize, usize)| {
                first += pairs * hand;
                let name = match tier {
                    _ if moment.is_step_by_step() => format!("T{tier}"),
                    1 => "best".into(),
                    _ if tier == moment.recording.tiers.len() => "worst".into(),
                    _ => ordinal(tier),
                };
                (first - pairs * hand..first, name)
            };
            moment.recording.tiers.iter().zip(1..).map(tier).collect()
        }
        _ => Vec::new(),
    }
}

pub fn matrix_title(moment: Moment) -> String {
    format!("hidden {}s", moment.recording.pack.noun())
}

/// "Ada's 7 cards".
pub fn hand(moment: Moment) -> String {
    let Some(narrator) = moment.recording.narrator() else { return String::new() };
    let cards = narrator.owners.first().map_or(0, |((_, cards), _)| *cards);
    format!("{} {}", capitalised(&narrator.whose), count(cards, narrator.noun))
}

/// Whether the steps of a move selection are at a round of duels.
pub fn shows_envelopes(moment: Moment) -> bool {
    moment.has_offers() && moment.is_step_by_step() && !moment.cards().zone(Zone::Bench).is_empty()
}

pub fn work_title(moment: Moment) -> String {
    match moment.recording.narrator() {
        Some(_) if shows_envelopes(moment) => "envelopes, two for each duel".into(),
        Some(_) if moment.has_offers() => {
            // Cards fly across it, and so it must be read at a glance.
            let title = "possible moves".to_owned();
            let tickets = moment.cards().zone(Zone::Tickets);
            let offers = offers::of_each_pile(tickets).last().map(|last| last + 1);
            // In the middle of a duel, most tickets are in their envelopes.
            match offers
                .filter(|_| !tickets.is_empty() && moment.cards().zone(Zone::Bench).is_empty())
            {
                Some(offers) => format!("{title}: {}", count(offers, "ticket")),
                None => title,
            }
        }
        Some(narrator) if narrator.goal == Goal::Colour => "the colour".into(),
        _ => hand(moment),
    }
}

/// What the place of the result says, once there is one.
pub fn result(moment: Moment) -> Option<String> {
    let narrator = moment.recording.narrator()?;
    Some(match (moment.cards().at(Zone::Chosen.at(0, 0)), narrator.goal) {
        (Sight::Empty, _)
            if !moment.so_far().iter().rev().take(12).any(|it| narrator.finds_none(it)) =>
        {
            return None;
        }
        (Sight::Empty, Goal::Ask) => "no".into(),
        (Sight::Empty, _) => "none".into(),
        (_, Goal::Ask) => "yes".into(),
        (Sight::Up(face), _) if face.is_helper() => narrator.name(face),
        _ => "chosen".into(),
    })
}

/// What the run would have taken by hand.
pub fn cost(moment: Moment) -> String {
    let (tally, pack) = (moment.frame().tally, moment.recording.pack);
    let mut cost =
        format!("By hand, this run takes\n*{}*", count(tally.shuffles as usize, "shuffle"));
    if tally.cleanup_shuffles > 0 {
        cost += &format!(", and {} to clean up", tally.cleanup_shuffles);
    }
    cost += &format!("\n*{}*", count(tally.helpers as usize, "helper card"));
    if tally.decks(pack) > 1 {
        let sets =
            count(tally.decks(pack) as usize, if pack.noun() == "tile" { "set" } else { "deck" });
        cost += &format!(
            "\n\nHelpers of one kind must look alike, so it would take {sets} of this game to find enough."
        );
    }
    cost
}

//! The stage for picking one of the hand's piles: by lottery, by tickets or by knockout.

use ratatui::layout::Rect;

use super::picture::{letters, marks, plain_shelf};
use super::shelf::{self, Row, Shelf};
use super::{Playback, bench, workbench};
use crate::cards::Face;
use crate::protocol::CHOSEN;
use crate::table::{Sight, Zone};
use crate::tui::widgets::{Canvas, Card, Carve};

pub fn draw(canvas: &mut Canvas, mut area: Rect, playback: &Playback) {
    let (frame, film) = (playback.frame(), &playback.film);
    let mut shelves = vec![lot(playback)];
    if frame.zone(Zone::Tickets).piles() > 0 {
        // The cards only wait while their tickets do the work.
        shelves[0].rows.truncate(1);
        let rows = vec![
            Row { label: "for", cards: 0..1, helper: true },
            Row { label: "mark", cards: 1..3, helper: true },
        ];
        shelves.push(contestants(Zone::Tickets, rows, 2, playback));
    }

    let mut below = if film.uses("knockout") {
        shelves.push(envelopes(playback));
        shelf::stack(canvas, area, &shelves, playback).pop().unwrap_or(area)
    } else {
        let below = area.cut_bottom(if area.height >= 24 { 11 } else { 7 });
        shelf::stack(canvas, area, &shelves, playback);
        below
    };

    let is_decided = frame.chosen() != Sight::Empty || frame.step.name == "select.11";
    if is_decided {
        let (width, height) = if below.height >= 9 { (11, 7) } else { (7, 5) };
        let mut place = below.middle(width + 4, height + 1);
        let name = if frame.chosen() == Sight::Empty { "none" } else { "chosen" };
        workbench::bracket(canvas, place.cut_bottom(1), name);
        let mood = Card { lit: true, followed: frame.after.followed == Some(CHOSEN), ..Card::BACK };
        canvas.card(&Card { sight: frame.chosen(), ..mood.clone() }, place.padded(2, 0));
    } else if !film.uses("knockout") {
        below.cut_top(below.height.saturating_sub(9));
        bench::of_and(frame).draw(canvas, below, playback);
    }
}

fn lot(playback: &Playback) -> Shelf {
    let pack = playback.film.pack;
    let rows =
        vec![Row { label: pack.noun(), cards: 0..1, helper: false }, marks(Zone::Lot, 1, playback)];
    if playback.frame().zone(Zone::Tickets).piles() == 0 {
        return contestants(Zone::Lot, rows, letters(pack), playback);
    }
    let notes =
        (0..playback.frame().zone(Zone::Lot).piles()).map(|pile| Face::number(pile).label());
    Shelf { notes: notes.collect(), ..plain_shelf(Zone::Lot, rows, letters(pack), playback) }
}

/// The piles that the token passes along, with a pointer at the one it has reached.
fn contestants(zone: Zone, rows: Vec<Row>, letters: u16, playback: &Playback) -> Shelf {
    let (frame, film) = (playback.frame(), &playback.film);
    let piles = frame.zone(zone);
    let cards = frame.zone(Zone::Lot).piles();
    let tiers = film
        .tiers
        .iter()
        .zip(1..)
        .flat_map(|(width, tier)| std::iter::repeat_n(tier, width * cards));
    let in_tiers = zone == Zone::Tickets && matches!(frame.step.name, "tickets.2" | "tickets.3");
    let mut tiers = tiers.filter(|_| in_tiers);
    let note = |pile: usize| match (piles.at(pile, 1).face(), tiers.next()) {
        (Some(first), _) => u8::from(first == Face::BETA).to_string(),
        (None, Some(tier)) => format!("T{tier}"),
        (None, None) => String::new(),
    };
    let passing = frame.step.name == "lottery.4" || frame.step.protocol() == "and";
    Shelf {
        notes: (0..piles.piles()).map(note).collect(),
        pointer: passing.then_some(frame.step.round),
        ..plain_shelf(zone, rows, letters, playback)
    }
}

fn envelopes(playback: &Playback) -> Shelf {
    let holds_cards = playback.film.tiers.is_empty();
    let label = if holds_cards { playback.film.pack.noun() } else { "for" };
    let rows = vec![
        Row { label: "duel", cards: 0..2, helper: true },
        Row { label, cards: 2..3, helper: !holds_cards },
        Row { label: "valid", cards: 3..5, helper: true },
    ];
    plain_shelf(Zone::Bench, rows, 3, playback)
}

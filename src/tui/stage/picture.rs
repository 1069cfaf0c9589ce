//! Chooses what to show of each step: the matrix, the lottery, the bench, the heap or the result.

use ratatui::layout::Rect;

use super::film::Script;
use super::shelf::{self, Row, Shelf};
use super::workbench::Workbench;
use super::{Playback, bench, lottery};
use crate::cards::{Face, Pack};
use crate::table::{Frame, Sight, Zone};
use crate::text::count;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Carve, cells, prose};

/// The zone that a step is about.
pub fn focus(frame: &Frame) -> Zone {
    match (frame.step.protocol(), frame.step.name) {
        (_, "select.10" | "select.11") if frame.step.variant != "colour" => Zone::Lot,
        ("select", _) | (_, "colour.3") => Zone::Matrix,
        ("cleanup", _) => Zone::Heap,
        ("result", _) => Zone::Chosen,
        _ if frame.zone(Zone::Lot).piles() > 0 || frame.step.protocol() == "knockout" => Zone::Lot,
        _ => Zone::Bench,
    }
}

pub fn draw(canvas: &mut Canvas, area: Rect, playback: &Playback) {
    let frame = playback.frame();
    match (focus(frame), &playback.film.script) {
        (_, Script::File(file)) => bench::of_file(file, playback).draw(canvas, area, playback),
        (Zone::Matrix, _) => drop(shelf::stack(canvas, area, &[matrix(playback)], playback)),
        (Zone::Lot, _) => lottery::draw(canvas, area, playback),
        (Zone::Heap, _) => {
            let rows = vec![Row { label: "heap", cards: 0..1, helper: true }];
            let letters = if playback.film.tiers.is_empty() { 1 } else { 2 };
            shelf::stack(
                canvas,
                area,
                &[plain_shelf(Zone::Heap, rows, letters, playback)],
                playback,
            );
        }
        (Zone::Chosen, _) => result(canvas, area, playback),
        _ if frame.step.protocol() == "and" => bench::of_and(frame).draw(canvas, area, playback),
        _ => Workbench::of_bench(frame.zone(Zone::Bench).piles()).draw(canvas, area, playback),
    }
}

pub(super) fn plain_shelf(zone: Zone, rows: Vec<Row>, letters: u16, playback: &Playback) -> Shelf {
    let room = playback.film.most_piles(zone);
    Shelf { zone, rows, letters, room, notes: Vec::new(), pointer: None }
}

pub(super) fn letters(pack: Pack) -> u16 {
    if pack == Pack::Uno { 2 } else { 3 }
}

/// The row of a pile's marks, which start at card `first`.
pub(super) fn marks(zone: Zone, first: usize, playback: &Playback) -> Row {
    let height = playback.frame().zone(zone).height;
    let label = match (height.saturating_sub(first), playback.film.tiers.len()) {
        (1, _) => "token",
        (0 | 2, _) => "valid",
        (_, 1) => "odds",
        _ => "tier",
    };
    Row { label, cards: first..height.max(first), helper: true }
}

fn matrix(playback: &Playback) -> Shelf {
    let (frame, pack) = (playback.frame(), playback.film.pack);
    let rows = vec![
        Row { label: pack.noun(), cards: 0..1, helper: false },
        Row { label: "owner", cards: 1..2, helper: true },
        marks(Zone::Matrix, 2, playback),
    ];
    let columns = frame.zone(Zone::Matrix);
    let first_own =
        (0..columns.piles()).find(|&pile| columns.at(pile, 1) == Sight::Up(Face::theta(0)));
    let pointer = first_own.filter(|_| frame.step.name == "select.10");
    Shelf { pointer, ..plain_shelf(Zone::Matrix, rows, letters(pack), playback) }
}

fn result(canvas: &mut Canvas, area: Rect, playback: &Playback) {
    let (frame, pack) = (playback.frame(), playback.film.pack);
    let tally = frame.tally;
    let mut cost = format!("*{}*", count(tally.shuffles as usize, "shuffle"));
    if tally.cleanup_shuffles > 0 {
        cost += &format!(", and {} to clean up", tally.cleanup_shuffles);
    }
    cost += &format!("\n*{}*", count(tally.helpers as usize, "helper card"));
    if tally.decks(pack) > 1 {
        let sets =
            count(tally.decks(pack) as usize, if pack == Pack::Tiles { "set" } else { "deck" });
        cost += &format!(
            "\n\nHelpers of one kind must look alike, so you would need {sets} to supply them."
        );
    }

    let mut area = area.middle(46, 7);
    let mut place = area.cut_left(13);
    place.cut_left(if pack == Pack::Tiles { 0 } else { 2 });
    canvas.card(&Card::new(frame.chosen()), place);
    if frame.chosen() == Sight::Empty {
        canvas.centre(place.row(3), "none", theme::MUTED);
    }
    area.cut_left(3);
    let lines = prose::paragraphs(&format!("By hand, this run takes\n{cost}"), area.width).lines;
    canvas.lines(area.middle(area.width, cells(lines.len())), lines);
}

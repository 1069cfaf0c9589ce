//! A recorded selection as a narrated walk-through in plain text.

use std::io;

use super::output::{Output, WIDTH};
use crate::cards::{Colour, Face, Pack, UnoCard, labels};
use crate::protocol::narration::Narrator;
use crate::table::{Frame, Sight, Zone, ZoneView};
use crate::text::count;

/// A longer row of single cards says nothing more, and takes pages.
const MOST_HEAP_SHOWN: usize = 48;

pub(super) struct Deal {
    pub hands: Vec<Vec<Face>>,
    pub deck: Vec<Face>,
    pub top: UnoCard,
    pub colour: Colour,
}

pub(super) fn print(
    out: &mut Output,
    heading: &str,
    deal: &Deal,
    narrator: &Narrator,
    frames: &[Frame],
) -> io::Result<()> {
    out.line(format!("THE CARD SELECTION ({heading})"))?;
    out.line("")?;
    out.line(format!(
        "The top card is {}, and the colour in force is {}.",
        deal.top,
        deal.colour.name()
    ))?;
    out.line("P1 is the virtual player. At a real table, nobody would see these hands:")?;
    for (index, (theta, name, cards)) in narrator.legend().enumerate() {
        let held = deal.hands.get(index).map_or_else(|| count(cards, "card"), |hand| labels(hand));
        out.paragraph("  ", &format!("{} {name}: {held}", theta.label()))?;
    }
    out.line("Below, ? is a face-down card.")?;

    let mut explained = Vec::new();
    for frame in frames {
        let (step, told) = (frame.step, narrator.narrate(frame));
        let indent = "    ".repeat(step.depth());
        // A loop is explained the first time round. After that, only what it turns up is news.
        if explained.contains(&(step.name, step.variant)) {
            if !frame.turned.is_empty() {
                out.line("")?;
                let round = step.round + 1;
                out.paragraph(
                    &indent,
                    &format!(
                        "Round {round} goes the same way. {} shows {}.",
                        step.name,
                        labels(&frame.turned)
                    ),
                )?;
            }
            continue;
        }
        explained.push((step.name, step.variant));
        out.line("")?;
        out.line(format!("{indent}[{}] {}", step.name, told.title))?;
        out.paragraph(&format!("{indent}  "), &told.does)?;
        if let Some(zone) = zone_of(frame) {
            draw(out, &format!("{indent}    "), frame.zone(zone))?;
        }
        out.paragraph(&format!("{indent}  "), &format!("Why nothing leaks: {}", told.why))?;
    }

    let tally = frames.last().map(|frame| frame.tally).unwrap_or_default();
    out.line("")?;
    let cost = format!(
        "Cost by hand: {} shuffles and {} more for the clean-up, and {} helper cards. Helper cards of one kind must look alike, so they come from {}.",
        tally.shuffles,
        tally.cleanup_shuffles,
        tally.helpers,
        count(tally.decks(Pack::Uno) as usize, "more UNO deck"),
    );
    out.paragraph("", &cost)?;
    out.line("")
}

/// The cards worth drawing for a step: those of a few, or those with something new to see.
fn zone_of(frame: &Frame) -> Option<Zone> {
    match (frame.step.name, frame.step.variant) {
        ("select.2" | "select.5" | "select.6" | "select.9", _) => Some(Zone::Matrix),
        ("lottery.1" | "lottery.7", _) => Some(Zone::Lot),
        ("tickets.2", "") | ("tickets.4", "turn") => Some(Zone::Tickets),
        ("and.1" | "and.5" | "knockout.3", "") => Some(Zone::Bench),
        ("cleanup", "turn") if frame.zone(Zone::Heap).piles() <= MOST_HEAP_SHOWN => {
            Some(Zone::Heap)
        }
        _ => None,
    }
}

fn draw(out: &mut Output, indent: &str, zone: &ZoneView) -> io::Result<()> {
    let cell = |sight: Sight| match sight {
        Sight::Up(face) => face.label(),
        Sight::Empty => String::new(),
        Sight::Back | Sight::Through(_) => "?".into(),
    };
    // Pairs start an even number of rows from the bottom, and share a line.
    let singles = if zone.height > 3 && zone.height % 2 == 1 {
        3
    } else if zone.height > 3 {
        2
    } else {
        1
    };
    let lines = |pile: usize| -> Vec<String> {
        let (singles, pairs) = zone.pile(pile).split_at(singles);
        let pairs = pairs.chunks(2).map(|pair| pair.iter().copied().map(cell).collect());
        singles.iter().copied().map(cell).chain(pairs).collect()
    };
    let columns: Vec<Vec<String>> = (0..zone.piles()).map(lines).collect();
    let width = columns.iter().flatten().map(|text| text.chars().count() + 1).max().unwrap_or(1);
    for band in columns.chunks((WIDTH - indent.len()) / width) {
        out.line("")?;
        for row in
            (0..band[0].len()).filter(|&row| band.iter().any(|column| !column[row].is_empty()))
        {
            let cells: String =
                band.iter().map(|column| format!("{:width$}", column[row])).collect();
            out.line(format!("{indent}{cells}"))?;
        }
    }
    out.line("")
}

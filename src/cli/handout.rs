//! A recorded selection as a narrated walk-through in plain text.

use std::io;

use super::output::{Output, WIDTH};
use crate::cards::{Colour, Face, Pack, UnoCard, labels};
use crate::protocol::Ranking;
use crate::protocol::narration::Narrator;
use crate::table::StepName::{And, Cleanup, Knockout, Lottery, Select, Tickets};
use crate::table::{Frame, Sight, Step, Zone, ZoneView};
use crate::text::{count, list};

/// A larger heap is not drawn: it would take pages, and show nothing more.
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
    ranking: Option<&Ranking>,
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
    if let Some(ranking) = ranking {
        print_tiers(out, ranking)?;
    }
    out.paragraph(
        "",
        "Everyone knows which cards are in the game, but not who holds which. Below, ? is a \
         face-down card, and R, Y, G and B are red, yellow, green and blue. ♣, ♥ and the tags θ1, θ2 and so \
         on are helper cards, all with one back. A mark is two of them: ♥♣ is ✓, or 1, and ♣♥ \
         is ✗, or 0. ∧ means \"and\", and ¬ means \"not\". Your own \
         shuffles will come out differently, so go by what your cards show.",
    )?;

    // A loop is explained the first time round, and later rounds say only what is new.
    for steps in frames.chunk_by(|a, b| a.step.round > 0 && a.step.round == b.step.round) {
        out.line("")?;
        match steps {
            [frame] => print_step(out, narrator, frame)?,
            _ => print_round(out, narrator, steps)?,
        }
    }

    let tally = frames.last().map(|frame| frame.tally).unwrap_or_default();
    out.line("")?;
    let cost = format!(
        "Cost by hand: {} shuffles and {} more for the clean-up, and {} helper cards. \
         Helper cards of one kind must look alike, so they come from {}.",
        tally.shuffles,
        tally.cleanup_shuffles,
        tally.helpers,
        count(tally.decks(Pack::Uno) as usize, "more UNO deck"),
    );
    out.paragraph("", &cost)?;
    out.line("")
}

fn print_tiers(out: &mut Output, ranking: &Ranking) -> io::Result<()> {
    out.line("The strategy is public. Cards in none of its tiers are invalid:")?;
    let mut ranked: Vec<_> =
        Pack::Uno.faces().filter_map(|face| Some((face, ranking.of(face)?))).collect();
    ranked.sort_by_key(|(_, rank)| rank.tier);
    let tiers = ranked.chunk_by(|a, b| a.1.tier == b.1.tier).zip(ranking.widths());
    for (number, (cards, pairs)) in (1..).zip(tiers) {
        let weights = cards.iter().map(|(face, rank)| format!("{face} weighs {}", rank.weight));
        let (pairs, weights) = (count(pairs, "pair"), list(weights, "and"));
        out.paragraph("  ", &format!("T{number}, with {pairs} under every card: {weights}"))?;
    }
    Ok(())
}

/// Prints a step's heading, and returns the indent of its text.
fn print_heading(out: &mut Output, step: Step, title: &str) -> io::Result<String> {
    let indent = "    ".repeat(step.depth());
    out.line(format!("{indent}[{}] {title}", step.name))?;
    Ok(indent + "  ")
}

fn print_step(out: &mut Output, narrator: &Narrator, frame: &Frame) -> io::Result<()> {
    let told = narrator.narrate(frame);
    let indent = print_heading(out, frame.step, &told.title)?;
    out.paragraph(&indent, &told.does)?;
    if let Some(cards) = picture(frame) {
        draw(out, &indent, &cards)?;
    }
    if let Some(more) = narrator.by_hand(frame) {
        out.paragraph(&indent, &more)?;
    }
    out.paragraph(&indent, &format!("Why nothing leaks: {}", told.why))
}

/// A later round of a loop: the steps up to its turn, what that shows, and what follows from it.
fn print_round(out: &mut Output, narrator: &Narrator, round: &[Frame]) -> io::Result<()> {
    let [first, .., turn, last] = round else { return Ok(()) };
    let indent = print_heading(out, first.step, &narrator.narrate(first).title)?;
    let (from, to) = (first.step.name, turn.step.name);
    let with = match first.step.name {
        Lottery(4) => format!("with pile {} and the new token", first.step.round + 1),
        _ => "on what is left".into(),
    };
    out.paragraph(
        &indent,
        &format!("Repeat the steps from {from} to {to}, {with}. This time you see:"),
    )?;
    draw(out, &indent, turn.zone(Zone::Bench))?;
    out.paragraph(&indent, &narrator.narrate(last).does)?;
    narrator.by_hand(last).map_or(Ok(()), |more| out.paragraph(&indent, &more))
}

/// The zone to draw for a step, if it is small or the step shows something new in it.
fn picture(frame: &Frame) -> Option<ZoneView> {
    let zone = match (frame.step.name, frame.step.variant) {
        (Select(2) | Select(5) | Select(6) | Select(9), _) => Zone::Matrix,
        (Lottery(1) | Lottery(7), _) => Zone::Lot,
        (Tickets(2), "") | (Tickets(4), "turn") => Zone::Tickets,
        (And(1) | And(5) | Knockout(3), "") => Zone::Bench,
        (Cleanup, "turn") if frame.zone(Zone::Heap).piles() <= MOST_HEAP_SHOWN => Zone::Heap,
        _ => return None,
    };
    let mut cards = frame.zone(zone).clone();
    // The step ends by taking the chosen card away, but its words are about where it lay.
    if frame.step.name == Lottery(7) {
        for (now, &before) in cards.sights.iter_mut().zip(&frame.before.zone(zone).sights) {
            if *now == Sight::Empty {
                *now = before;
            }
        }
    }
    Some(cards)
}

fn draw(out: &mut Output, indent: &str, zone: &ZoneView) -> io::Result<()> {
    let indent = format!("{indent}  ");
    let cell = |sight: Sight| match sight {
        Sight::Up(face) => face.label(),
        Sight::Empty => String::new(),
        Sight::Back | Sight::Through(_) => "?".into(),
    };
    // Pairs start an even number of rows from the bottom, and share a line.
    let singles = if zone.height > 3 { 2 + zone.height % 2 } else { 1 };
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

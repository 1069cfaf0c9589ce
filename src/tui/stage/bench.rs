//! What lies on the workbench, and what its brackets say, in the AND and in protocol files.

use super::Playback;
use super::workbench::Workbench;
use crate::cards::Face;
use crate::protocol::file::{Action, ProtocolFile};
use crate::table::{Frame, Zone};

/// The AND's six places. Between ANDs they hold the pairs that wait for the next.
pub fn of_and(frame: &Frame) -> Workbench {
    let bench = Workbench::of_bench(6);
    let waiting = |pairs: [(Zone, usize); 3]| Workbench {
        spots: pairs
            .into_iter()
            .flat_map(|(zone, pile)| [zone.at(pile, 0), zone.at(pile, 1)])
            .collect(),
        ..Workbench::default()
    };
    let in_lottery = frame.zone(Zone::Lot).piles() > 0;
    match (frame.step.name, frame.step.variant) {
        ("and.1", _) => bench.named(2, &["x", "0", if in_lottery { "y = t" } else { "y" }]),
        ("and.2" | "and.3", _) => bench.named(3, &["one half", "the other half"]),
        ("and.4", _) => bench.named(2, &["x or ¬x", "0 or y", "y or 0"]),
        ("and.5", "") if frame.turned.first() == Some(&Face::BETA) => {
            bench.named(2, &["shows 1", "¬x ∧ y", "x ∧ y"])
        }
        ("and.5", "") => bench.named(2, &["shows 0", "x ∧ y", "¬x ∧ y"]),
        _ if in_lottery => {
            let pairs = [(Zone::Bench, 0), (Zone::Spare, 0), (Zone::Token, 0)];
            waiting(pairs).named(2, &["x", "spare 0", "token t"])
        }
        _ => {
            let pairs = [(Zone::Spare, 0), (Zone::Chosen, 0), (Zone::Chosen, 1)];
            waiting(pairs).named(2, &["spare", "x ∧ y", "¬x ∧ y"])
        }
    }
}

pub fn of_file(file: &ProtocolFile, playback: &Playback) -> Workbench {
    let frame = playback.frame();
    let cards = frame.zone(Zone::Bench).piles();
    let mut bench = Workbench::of_bench(cards);
    let outputs = file.outputs.iter().map(|(formula, _)| formula);
    match playback.film.action(frame) {
        None => {
            let mut first = 0;
            for group in &file.groups {
                bench.brackets.push((first..first + group.width(), group.label.clone()));
                first += group.width();
            }
        }
        Some(Action::Shuffle { outcomes, .. }) => {
            bench.shuffled.retain(|&at| outcomes.iter().any(|(order, _)| order[at] != at));
        }
        Some(Action::Result(bits)) => {
            bench.brackets.push((0..cards, file.results(bits).join(", ")));
        }
        // The outputs are drawn where they lay.
        Some(Action::Output(pairs)) => {
            for (output, (name, &[first, second])) in outputs.zip(pairs).enumerate() {
                bench.spots[first] = Zone::Chosen.at(output, 0);
                bench.spots[second] = Zone::Chosen.at(output, 1);
                if second == first + 1 {
                    bench.brackets.push((first..second + 1, name.clone()));
                } else {
                    bench.brackets.extend([first, second].map(|at| (at..at + 1, name.clone())));
                }
            }
        }
        Some(Action::Rearrange(_) | Action::Turn { .. }) => {}
    }
    bench
}

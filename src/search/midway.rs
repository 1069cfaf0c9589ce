//! Whether a protocol that someone has begun can still be finished, with the moves that they have.

use super::finite::Finder;
use super::meter::Meter;
use super::proof::Proof;
use super::run::{Finding, count_shuffles};
use super::shuffles::cuts_and_scrambles;
use super::space::Space;
use super::task::Task;
use crate::protocol::file::ProtocolFile;
use crate::protocol::file::notes::NOTHING;
use crate::verify::kwh;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Prospect {
    /// With no more than so many shuffles.
    Possible(usize),
    /// With these cards and no loop, however many shuffles are made.
    Impossible,
    Undecided,
}

/// Searches for a way to `file`'s formulas from a state in which nothing has leaked so far. It may
/// rearrange and turn cards, cut them, and scramble up to `most_piles` piles.
pub(crate) fn prospect(
    state: &kwh::State,
    file: &ProtocolFile,
    is_open: bool,
    most_piles: usize,
    meter: &Meter,
) -> Prospect {
    let start = state.rows().map(|row| {
        let cards = row.cards.iter().copied().filter(|&it| it != NOTHING).collect();
        Some((row.secret, cards, u32::try_from(row.weight).ok()?))
    });
    let task = start.collect::<Option<Vec<_>>>().and_then(|start| {
        Task::starting_from(start.into_iter(), file, file.promise.names.clone(), is_open).ok()
    });
    let Some(task) = task else { return Prospect::Undecided };

    // Most cases need only turns, and listing the shuffles would take far longer than seeing that.
    let bare = Space::with_only(Vec::new(), &task, meter);
    if !bare.start().has_answers_apart(&task.rows) {
        return Prospect::Impossible;
    } else if Finder::new(&bare).can_finish(&bare.start(), 0, &Proof::new(&bare, false)) {
        return Prospect::Possible(0);
    }
    let space = Space::with_only(cuts_and_scrambles(most_piles, &task.rows, meter), &task, meter);
    let (mut proof, mut least) = (Proof::new(&space, false), 1);
    match count_shuffles(&space, &Finder::new(&space), &mut proof, None, &mut least) {
        Ok(()) => Prospect::Possible(least.into()),
        Err(Finding::Impossible) => Prospect::Impossible,
        Err(_) => Prospect::Undecided,
    }
}

/// Whether every protocol for a task takes more than so many uniform pile shuffles. It leaves out a
/// whole search's attempt to prove that no number is enough, which takes most of the time.
#[cfg(test)]
pub(crate) fn takes_more_than(task: &Task, shuffles: u8) -> bool {
    let meter = Meter::new(None, crate::verify::Progress::default());
    let space = match shuffles {
        0 => Space::with_only(Vec::new(), task, &meter),
        _ => Space::new(task, super::Kind::Piles, &meter),
    };
    let can_finish =
        Finder::new(&space).can_finish(&space.start(), shuffles, &Proof::new(&space, false));
    !can_finish && meter.goes_on() && !meter.has_skipped()
}

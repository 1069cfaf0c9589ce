//! Acts a run of a protocol file out on a table, whose frames the screens and handouts show.

use std::rc::Rc;

use crate::cards::Face;
use crate::protocol::file::notes::{NOTHING, noted};
use crate::protocol::file::{Action, ProtocolFile, Run, START, Taken, Viewer, orders, pair};
use crate::table::Zone::{Bench, Chosen};
use crate::table::{
    Chance, FileStep, FollowedCard, Frame, Live, Owner, Run as _, RunFile, Sight, Spot, Stack,
    Step, Table, Tamper,
};

/// How a run is watched.
#[derive(Clone, Copy, Default)]
pub(crate) struct Watching<'a> {
    pub viewer: Viewer,
    pub xray: bool,
    pub follow: Option<FollowedCard>,
    pub tamper: Option<&'a Tamper>,
}

pub(crate) fn frames(file: &ProtocolFile, run: &Run, watching: Watching) -> Vec<Frame> {
    // Every shuffle's outcome is already in `run`, so this chance is never used.
    let (mut owner, mut unused) = (Owner::new(0), Chance::new(0));
    let sequence = file.sequence(run.setting);
    owner.lend(&mut Vec::new(), |table| {
        table.make_room(Bench, file.places, 1);
        sequence.iter().enumerate().for_each(|(at, &face)| table.lay(Bench.at(at, 0), face));
        table.turn_down(Bench);
    });
    let mut live = match watching.xray {
        true => owner.peek().xray(&mut unused, watching.follow),
        false => owner.live(&mut unused).watched(),
    };
    live.note(START);
    let identity: Vec<usize> = (0..file.places).collect();
    for taken in &run.steps {
        let step = |kind: FileStep| Step::of_file(kind).round(taken.step);
        let order = taken.order.as_ref().unwrap_or(&identity);
        match &file.steps[taken.step].action {
            Action::Rearrange(_) => {
                live.step(step(FileStep::Rearrange), |table| table.reorder(Bench, order))
            }
            Action::Shuffle(shuffle) => {
                let (moved, fault) = (shuffle.moved(), file.fault_at(taken.step, watching.tamper));
                hide(&mut live, step(FileStep::Hide), &moved);
                live.shuffle_as(step(FileStep::Shuffle), Bench, order, &moved, fault);
            }
            Action::Private { order: offered, .. } => {
                let moved = orders::moved(offered);
                hide(&mut live, step(FileStep::Hide), &moved);
                live.move_privately(step(FileStep::Private), Bench, order, &moved);
            }
            Action::Turn { cards, .. } => {
                live.step(step(FileStep::Turn), |table| turn(table, cards))
            }
            sort @ Action::Sort { .. } => {
                live.step(step(FileStep::Key), |table| turn(table, &sort.shown()));
                live.step(step(FileStep::Sort), |table| table.reorder(Bench, order));
            }
            Action::Toss { .. } => live.note(step(FileStep::Toss)),
            Action::Look { .. } => live.note(step(FileStep::Look)),
            Action::Choose(_) => live.note(step(FileStep::Choose)),
            Action::Use { helpers, .. } => live.step(step(FileStep::Use), |table| {
                for &(at, face) in helpers {
                    table.lay(Bench.at(at, 0), face);
                    table.hide(Bench.at(at, 0));
                }
            }),
            Action::Return { cleared, outputs, .. } => live.step(step(FileStep::Return), |table| {
                cleared.iter().for_each(|&at| table.put(Bench.at(at, 0), Stack::Deck));
                table.reorder(Bench, order);
                outputs.iter().flatten().for_each(|&at| table.hide(Bench.at(at, 0)));
            }),
            Action::Label(_) => {}
            Action::Goto(_) => live.note(step(FileStep::Goto)),
            Action::Result(values) => {
                live.step(step(FileStep::Announce), |table| announce(table, values))
            }
            Action::Output(outputs) => {
                live.step(step(FileStep::Output), |table| take_out(table, outputs))
            }
        }
    }
    let mut frames = live.into_frames();
    let viewer = if watching.xray { Viewer::EVERYONE } else { watching.viewer };
    let mut steps =
        run.steps.iter().filter(|it| !matches!(file.steps[it.step].action, Action::Label(_)));
    for index in 0..frames.len() {
        if let Some(taken) = file.step_taken_in(frames[index].step).and_then(|_| steps.next()) {
            frames[index].noted = learnt(file, run, taken, viewer);
            show_known(&file.steps[taken.step].action, &mut frames[index..]);
        }
    }
    frames
}

/// What a viewer learns in a step, besides the cards that its frame turns up.
fn learnt(file: &ProtocolFile, run: &Run, taken: &Taken, viewer: Viewer) -> Vec<Face> {
    match &file.steps[taken.step].action {
        Action::Turn { .. } => Vec::new(),
        Action::Private { by: Some(by), .. } if viewer.includes(*by) => {
            vec![noted(taken.order.is_some().into())]
        }
        Action::Output(outputs) if (0..outputs.len()).any(|it| file.is_given(viewer, it)) => {
            let cards = outputs.iter().enumerate().flat_map(|(value, cards)| {
                cards.iter().map(
                    move |&at| if file.is_given(viewer, value) { run.row[at] } else { NOTHING },
                )
            });
            cards.collect()
        }
        _ if file.is_seen_by(viewer, taken.step) => taken.seen.clone(),
        _ => Vec::new(),
    }
}

/// Draws the cards that the viewer looks at in the first of these frames with their faces.
fn show_known(action: &Action, frames: &mut [Frame]) {
    let spots: Vec<Spot> = match action {
        Action::Look { cards, .. } => cards.iter().map(|&at| Bench.at(at, 0)).collect(),
        Action::Output(outputs) => {
            let piles = outputs.iter().enumerate();
            piles
                .flat_map(|(pile, cards)| (0..cards.len()).map(move |row| Chosen.at(pile, row)))
                .collect()
        }
        _ => return,
    };
    let [frame, later @ ..] = frames else { return };
    for (spot, &face) in spots.into_iter().zip(&frame.noted).filter(|it| *it.1 != NOTHING) {
        Rc::make_mut(&mut frame.after).show_known(spot, face);
    }
    if let Some(next) = later.first_mut() {
        next.before = Rc::clone(&frame.after);
    }
}

fn turn(table: &mut Table, cards: &[usize]) {
    cards.iter().for_each(|&at| table.turn(Bench.at(at, 0), 1));
}

/// What an onlooker sees in the chosen place once a step has ended the protocol.
pub(super) fn open_result(ending: &Action) -> Vec<Sight> {
    let piles: Vec<Vec<Sight>> = match ending {
        Action::Result(values) => {
            values.iter().map(|&it| faces_of(it).into_iter().map(Sight::Up).collect()).collect()
        }
        Action::Output(outputs) => outputs.iter().map(|it| vec![Sight::Back; it.len()]).collect(),
        _ => Vec::new(),
    };
    let height = piles.iter().map(Vec::len).fold(1, usize::max);
    let padded = |pile: Vec<Sight>| pile.into_iter().chain(std::iter::repeat(Sight::Empty));
    piles.into_iter().flat_map(|pile| padded(pile).take(height)).collect()
}

/// Turns down those of some cards that are up: they would show where a secret move took them.
fn hide(run: &mut Live, step: Step, cards: &[usize]) {
    let any_up = |table: &Table| cards.iter().any(|&at| table.face(Bench.at(at, 0)).is_some());
    run.branch(
        |table| any_up(table).into(),
        |run, any_up| {
            if any_up == 1 {
                run.step(step, |table| cards.iter().for_each(|&at| table.hide(Bench.at(at, 0))));
            }
        },
    );
}

/// A bit as its pair, and any other number in digits.
fn faces_of(value: i64) -> Vec<Face> {
    match value {
        0 | 1 => pair(value == 1).to_vec(),
        _ => value.to_string().bytes().map(Face::sign).collect(),
    }
}

fn announce(table: &mut Table, values: &[i64]) {
    let piles: Vec<Vec<Face>> = values.iter().copied().map(faces_of).collect();
    table.make_room(Chosen, piles.len(), piles.iter().map(Vec::len).fold(1, usize::max));
    for (pile, faces) in piles.iter().enumerate() {
        faces.iter().enumerate().for_each(|(row, &face)| table.lay(Chosen.at(pile, row), face));
    }
}

fn take_out(table: &mut Table, outputs: &[Vec<usize>]) {
    table.make_room(Chosen, outputs.len(), outputs.iter().map(Vec::len).fold(1, usize::max));
    for (pile, output) in outputs.iter().enumerate() {
        for (row, &at) in output.iter().enumerate() {
            table.hide(Bench.at(at, 0));
            table.carry::<1>(Bench.at(at, 0), Chosen.at(pile, row));
        }
    }
}

//! Built-in protocols with a fault planted in them. Each must fail, and be told why.

use std::cell::Cell;

use crate::cards::Face;
use crate::protocol::CHOSEN;
use crate::table::Zone::{Bench, Chosen, Heap, Lot, Matrix, Spare, Token};
use crate::table::{Group, Run, Sight, Stack, Step, Table};
use crate::verify::catalogue::experiment;
use crate::verify::experiment::BuiltIn;
use crate::verify::{Experiment, Progress, Report};

type Act = fn(&mut Table);

/// A step that no protocol has.
const EXTRA: Step = Step::select(13);

/// A mistake in a protocol's code. A step is named as `select.5`, or with its variant as
/// `cleanup gather`.
#[derive(Clone, Copy)]
pub enum Plant {
    Nothing,
    /// Does something more after the step.
    After(&'static str, Act),
    Instead(&'static str, Act),
    /// Scrambles only the piles from one up to another.
    From(&'static str, usize, usize),
    /// Takes one more step when the protocol is over.
    AtTheEnd(Act),
    /// Empties the heap by separate steps, with one more after the turn.
    WhileHeapShows(Act),
    /// Notes whether the cards show in rising order, and if so leaves `select.8` out.
    SkipsByMemory,
    /// Notes the same, and if so does something more in `select.9`.
    ActsByMemory(Act),
}

pub struct Planted<'a>(pub &'a Experiment, pub Plant);

impl BuiltIn for Planted<'_> {
    fn perform(&self, run: &mut impl Run) {
        self.0.perform_built_in(&mut Faulty { run, plant: self.1, was_rising: Cell::new(false) });
        if let Plant::AtTheEnd(act) = self.1 {
            run.step(EXTRA, act);
        }
    }
}

/// `Run` with no generics, so that the protocols are compiled once for all the runs that are given a fault.
trait AnyRun {
    fn take(&mut self, step: Step, act: &dyn Fn(&mut Table));
    fn mix(&mut self, step: Step, group: Group);
    fn empty(&mut self, scramble: Step, sweep: Step);
}

impl<R: Run> AnyRun for R {
    fn take(&mut self, step: Step, act: &dyn Fn(&mut Table)) {
        self.step(step, act);
    }

    fn mix(&mut self, step: Step, group: Group) {
        self.scramble(step, group);
    }

    fn empty(&mut self, scramble: Step, sweep: Step) {
        self.empty_heap(scramble, sweep);
    }
}

struct Faulty<'a> {
    run: &'a mut dyn AnyRun,
    plant: Plant,
    was_rising: Cell<bool>,
}

impl Faulty<'_> {
    fn faulty_step(&mut self, step: Step, act: &dyn Fn(&mut Table)) {
        let is = |name: &str| {
            let (name, variant) = name.split_once(' ').unwrap_or((name, ""));
            step.name == name && step.variant == variant
        };
        self.run.take(step, &|table| {
            match self.plant {
                Plant::Instead(name, other) if is(name) => other(table),
                _ => act(table),
            }
            match self.plant {
                Plant::After(name, more) if is(name) => more(table),
                Plant::ActsByMemory(more) if is("select.9") && self.was_rising.get() => more(table),
                Plant::SkipsByMemory | Plant::ActsByMemory(_) if is("select.5") => {
                    let shown = (0..table.piles(Matrix)).map(|it| table.face(Matrix.at(it, 0)));
                    self.was_rising.set(shown.is_sorted());
                }
                _ => {}
            }
        });
    }
}

impl Run for Faulty<'_> {
    fn step(&mut self, step: Step, act: impl Fn(&mut Table)) {
        self.faulty_step(step, &act);
    }

    fn note(&mut self, _: Step) {}

    fn scramble(&mut self, step: Step, group: Group) {
        match self.plant {
            Plant::From(name, first, end) if step.name == name => {
                self.run.mix(step, group.only(first..end))
            }
            Plant::SkipsByMemory if step.name == "select.8" && self.was_rising.get() => {}
            _ => self.run.mix(step, group),
        }
    }

    fn empty_heap(&mut self, scramble: Step, sweep: Step) {
        let Plant::WhileHeapShows(act) = self.plant else {
            return self.run.empty(scramble, sweep);
        };
        self.run.mix(scramble, Heap.piles());
        self.run.take(scramble.variant("turn"), &|table| table.turn_zone(Heap));
        self.run.take(EXTRA, &act);
        self.run.take(sweep, &|table| table.sweep(Heap));
    }

    fn branch(&mut self, _: impl Fn(&Table) -> usize, _: impl Fn(&mut Self, usize)) {
        unreachable!("nothing is planted in a protocol that branches")
    }
}

fn check(name: &str, plant: Plant) -> Report {
    let experiment = experiment(name, &[], None).unwrap();
    let (planted, budget) = (Planted(&experiment, plant), experiment.budget());
    experiment.verify_built_in(&planted, budget, None, &Progress::default()).unwrap()
}

#[track_caller]
fn is_wrong(name: &str, plant: Plant, why: &str) -> Report {
    let report = check(name, plant);
    assert!(report.wrong.as_ref().is_some_and(|it| it.contains(why)), "{name}: {:?}", report.wrong);
    report
}

#[test]
fn a_result_that_must_stay_face_down_may_not_be_shown() {
    let show = Plant::AtTheEnd(|table| table.turn_zone(Chosen));
    for name in ["ask", "knockout-ask", "and", "knockout-pass"] {
        let leak = is_wrong(name, show, "must stay face down").leak.unwrap();
        assert!(leak.contains("select.13 shows"), "{leak}");
    }
    is_wrong("and", Plant::AtTheEnd(|table| table.turn(Chosen.at(1, 1), 1)), "must stay face down");
    let glimpse = Plant::AtTheEnd(|table| {
        table.turn_zone(Chosen);
        table.turn_down(Chosen);
    });
    assert!(check("ask", glimpse).leak.unwrap().contains("select.13 shows"));
}

#[test]
fn a_result_that_is_promised_must_be_shown_where_a_game_looks_for_it() {
    let never_shows = Plant::Instead("select.11", |table| {
        crate::protocol::empty_lot(table, Stack::Hand(1), false)
    });
    is_wrong("select", never_shows, "must be shown");
    for name in ["lottery", "knockout", "moves", "colour-draw"] {
        is_wrong(name, Plant::AtTheEnd(|table| table.turn_down(Chosen)), "must be shown");
    }
    is_wrong("ask", Plant::AtTheEnd(|table| table.put(CHOSEN, Stack::Aside(0))), "set aside");
    let move_along = Plant::AtTheEnd(|table| {
        table.make_room(Bench, 1, 1);
        table.carry::<1>(CHOSEN, Bench.at(0, 0));
        table.make_room(Chosen, 2, 1);
        table.carry::<1>(Bench.at(0, 0), Chosen.at(1, 0));
    });
    is_wrong("colour-draw", move_along, "would not find it");
}

#[test]
fn code_that_assumes_the_first_seat_or_spares_the_deck_is_caught() {
    let to_the_first_seat = Plant::Instead("select.11", |table| {
        crate::protocol::empty_lot(table, Stack::Hand(0), true)
    });
    for name in ["select", "tickets", "knockout"] {
        is_wrong(name, to_the_first_seat, "wrong hand");
        let holdings = experiment(name, &[], None).unwrap().holdings();
        let in_hands = holdings.iter().filter(|it| it.0 != Stack::Deck).map(|it| it.1).sum();
        assert!(check(name, Plant::From("select.4", 0, in_hands)).leak.is_some(), "{name}");
    }
}

fn open_a_hand_if_the_heap_starts_with_beta(table: &mut Table) {
    if table.face(Heap.at(0, 0)) == Some(Face::BETA) {
        table.spread(&[(Stack::Hand(0), 1)], Bench, 1);
        table.turn(Bench.at(0, 0), 1);
        table.put(Bench.at(0, 0), Stack::Hand(0));
    }
}

#[test]
fn a_step_that_reads_the_heap_is_followed_through_every_order() {
    let act = open_a_hand_if_the_heap_starts_with_beta;
    let leak = check("knockout", Plant::WhileHeapShows(act)).leak.unwrap();
    assert!(leak.contains("cleanup shows ♥") && leak.contains("select.13 shows"), "{leak}");
    // Where one order stands for all, the heap has gone before any step can look.
    let look = Plant::AtTheEnd(|table| assert_eq!(table.sight(Heap.at(0, 0)), Sight::Empty));
    assert!(!check("select", look).has_fault());
}

#[test]
fn a_step_may_not_remember_what_it_saw() {
    let report = is_wrong("select", Plant::SkipsByMemory, "remembers something");
    assert_eq!(report.is_secure(), None);
    let peek = Plant::ActsByMemory(|table| table.turn(Matrix.at(0, 0), 1));
    is_wrong("select", peek, "select.9 goes differently");
}

#[test]
fn the_table_must_end_empty() {
    let all_but_the_token: Act =
        |table| [Matrix, Lot, Spare].into_iter().for_each(|it| table.sweep(it));
    is_wrong(
        "select",
        Plant::Instead("cleanup gather", all_but_the_token),
        "left in the token area",
    );
    is_wrong("select", Plant::Instead("cleanup gather", |_| {}), "left in the matrix area");
    let pocket = Plant::After("lottery.7", |table| table.put(Token.at(0, 0), Stack::Deck));
    is_wrong("lottery", pocket, "end up on the deck");
    is_wrong("and", Plant::AtTheEnd(|table| table.turn_down(Spare)), "spare ♣♥");
}

#[test]
fn a_move_that_real_cards_do_not_allow_is_a_verdict() {
    let copy = Plant::After("select.7", |table| table.reorder(Matrix, &[0, 0, 2, 3]));
    is_wrong("select", copy, "Step select.7 cannot be carried out: a new order must list each");
    let cover = Plant::After("lottery.7", |table| table.lay_bit(Token.at(0, 0), true));
    is_wrong(
        "select",
        cover,
        "Step lottery.7 cannot be carried out: face-down cards would be lost",
    );
    is_wrong(
        "select",
        Plant::Instead("select.7", |_| {}),
        "select.8 cannot be carried out: the envelopes",
    );
}

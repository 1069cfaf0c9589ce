//! The shortcuts, against the run that lists every table.

use std::collections::BTreeMap;

use super::Compact;
use crate::cards::{Face, labels};
use crate::protocol::CHOSEN;
use crate::table::Zone::{Bench, Lot, Matrix};
use crate::table::{Fault, Owner, Run, Sight, Stack, Step, Table, Tamper, Zone};
use crate::testing::uno;
use crate::verify::branch::Branch;
use crate::verify::catalogue::experiment;
use crate::verify::exact::Exact;
use crate::verify::experiment::BuiltIn;
use crate::verify::meter::{Budget, Meter};
use crate::verify::step_log::StepLog;
use crate::verify::tests::planted::{Plant, Planted};
use crate::verify::{Experiment, Progress, Report};

/// For each belief that an onlooker may end with, the chance of each secret's each result and the
/// hands that it leaves. Every verdict is a function of this.
type Endings = BTreeMap<Vec<Exact>, BTreeMap<(usize, Vec<Sight>, Vec<Vec<Face>>), Exact>>;

fn endings(experiment: &Experiment, branches: &[Branch]) -> Endings {
    let (seats, mut endings) = (experiment.holdings().len(), Endings::new());
    let mut table = Owner::new(seats);
    for Branch { tables, scale, .. } in branches {
        let weights = tables.by_secret(experiment.secrets.len());
        let total: dashu_int::UBig = weights.iter().sum();
        let belief: Vec<Exact> = weights.into_iter().map(|it| Exact::from(it) / &total).collect();
        let chances = endings.entry(belief).or_default();
        for row in tables.rows() {
            table.peek().unpack(row.cards);
            let stacks = (0..seats).flat_map(|seat| [Stack::Hand(seat), Stack::Aside(seat)]);
            let hands =
                stacks.chain([Stack::Deck]).map(|stack| table.peek().sorted(stack)).collect();
            let key = (row.secret, table.peek().sights(Zone::Chosen), hands);
            *chances.entry(key).or_default() += scale * row.weight;
        }
    }
    endings
}

fn agreed(experiment: &Experiment, tamper: Option<&Tamper>, plant: Plant) -> Report {
    let meter = Meter::new(experiment.budget(), &Progress::default());
    let mut plain = experiment.exhaustive(tamper, meter.clone());
    let mut compact = experiment.compact(tamper, meter.clone());
    if let Plant::Nothing = plant {
        experiment.perform_built_in(&mut plain);
        experiment.perform_built_in(&mut compact);
    } else {
        Planted(experiment, plant).perform(&mut plain);
        Planted(experiment, plant).perform(&mut compact);
    }
    let shuffles = compact.step_log.shuffles.clone();
    let (name, branches) = (&experiment.name, compact.into_branches().unwrap());
    assert!(!branches.is_empty() && shuffles == plain.step_log.shuffles, "{name} {tamper:?}");
    assert!(
        endings(experiment, &branches) == endings(experiment, &plain.branches),
        "{name} {tamper:?}"
    );
    experiment.judge(&branches, shuffles, tamper, &meter).unwrap()
}

#[test]
fn they_agree_with_each_shuffle_fair_left_out_and_biased() {
    for (name, sizes, valid) in [
        ("and", &[][..], None),
        ("lottery", &[3], None),
        ("lottery-original", &[2], None),
        ("select", &[2, 1, 1], Some(2)),
        ("select", &[3, 1], Some(2)),
        ("select-original", &[2, 2], Some(1)),
        ("ask", &[2, 2], Some(3)),
        ("tickets", &[1, 2], Some(3)),
        ("tickets", &[2, 1], Some(1)),
        ("pass", &[2, 1], Some(3)),
        ("knockout", &[3, 1], Some(2)),
        ("knockout-original", &[2, 2], Some(1)),
        ("knockout-ask", &[2, 2], Some(2)),
        ("knockout-tickets", &[1, 2], Some(3)),
        ("knockout-pass", &[2, 1], Some(3)),
        ("colour-draw", &[], None),
        ("colour-token", &[1, 1], None),
        ("moves-triples", &[2, 1], None),
    ] {
        let experiment = experiment(name, sizes, valid).unwrap();
        let fair = agreed(&experiment, None, Plant::Nothing);
        assert!(!fair.has_fault(), "{name}");
        for (step, fault) in
            fair.shuffles.iter().flat_map(|it| [(it, Fault::LeftOut), (it, Fault::Biased)])
        {
            let tamper = Tamper { name: step.name.to_string(), round: Some(step.round), fault };
            // Listing the orders of a large heap takes minutes.
            if step.name != "cleanup" || fault != Fault::Biased || name == "select" {
                agreed(&experiment, Some(&tamper), Plant::Nothing);
            }
        }
    }
}

fn second_hands_column(table: &Table) -> usize {
    table.find(Matrix.at(0, 1), Face::theta(1)).unwrap()
}

#[test]
fn they_agree_on_planted_faults_and_catch_them() {
    let peek_and_hide: fn(&mut Table) = |table| {
        table.turn(Lot.at(0, 0), 1);
        table.hide(Lot.at(0, 0));
    };
    // What this does depends on the order in which the cards were shown, so no order can stand
    // for the others.
    let mislay: fn(&mut Table) = |table| {
        let shown = |column: usize| table.face(Matrix.at(column, 0));
        if (0..3).all(|column| shown(column) > shown(column + 1)) {
            table.make_room(Bench, 1, 1);
            table.carry::<1>(Matrix.at(0, 0), Bench.at(0, 0));
            table.carry::<1>(Matrix.at(3, 0), Matrix.at(0, 0));
            table.carry::<1>(Bench.at(0, 0), Matrix.at(3, 0));
        }
    };
    let peek_if_none: fn(&mut Table) = |table| {
        if table.sight(CHOSEN) == Sight::Empty {
            table.turn(Matrix.at(second_hands_column(table), 0), 1);
        }
    };
    for (nth, (is_wrong, plant)) in [
        (false, Plant::After("select.10", peek_and_hide)),
        (true, Plant::After("select.5", mislay)),
        (false, Plant::After("select.11", peek_if_none)),
        (
            false,
            Plant::After("select.9", |table| {
                table.turn(Matrix.at(second_hands_column(table), 2), 1)
            }),
        ),
        (false, Plant::After("select.5", |table| table.turn(Matrix.at(0, 1), 1))),
        (false, Plant::From("select.4", 1, 4)),
        (false, Plant::From("select.8", 0, 3)),
    ]
    .into_iter()
    .enumerate()
    {
        let reports = [("knockout", 1), ("select", 2)].map(|(name, valid)| {
            agreed(&experiment(name, &[2, 2], Some(valid)).unwrap(), None, plant)
        });
        assert_eq!(reports.iter().any(|report| report.wrong.is_some()), is_wrong, "{nth}");
        assert!(reports.iter().any(|report| report.leak.is_some()), "{nth}");
    }
}

#[test]
fn a_pool_that_ends_in_two_hands_is_listed_in_every_order() {
    // A card of the hand and one of the deck change places.
    let deal_blind: fn(&mut Table) = |table| {
        table.put(Lot.at(0, 0), Stack::Deck);
        table.put(Matrix.at(second_hands_column(table), 0), Stack::Hand(1));
    };
    let experiment = experiment("ask", &[2, 2], Some(0)).unwrap();
    let report = agreed(&experiment, None, Plant::After("lottery.7", deal_blind));
    assert!(report.wrong.unwrap().contains("wrong hand"));
}

/// Each state as: its matrix, column by column; its rows; its pending scramble; its scale.
fn described(run: &mut Compact) -> Vec<String> {
    let Compact { states, scratch, .. } = run;
    let describe = |state: &super::CompactState| {
        let (matrix, _) = scratch.envelopes(&state.public, &Matrix.piles());
        let cells = state.public[matrix].iter().zip(scratch.table.peek().sights(Matrix));
        let cells = cells.map(|(cell, sight)| match cell.as_blank() {
            Some(blank) => format!("#{blank}"),
            None => sight.xray_face().unwrap().label(),
        });
        let rows = state.hidden.rows().map(|row| {
            let faces = Vec::from_iter(row.cards.iter().map(|value| value.face()));
            format!("{}: {} ×{}", row.secret, labels(&faces), row.weight)
        });
        let (cells, rows) = (Vec::from_iter(cells).join(" "), Vec::from_iter(rows).join(", "));
        format!("{cells}; {rows}; {:?}; {}", state.hidden.pending_scramble, state.scale)
    };
    states.iter().map(describe).collect()
}

#[test]
fn the_example_of_this_module_holds() {
    let deals = [["1R", "2G"], ["2G", "1R"]].map(|hands| Owner::dealt(&hands.map(uno)));
    let meter = Meter::new(Budget::BUILT_IN, &Progress::default());
    let log = StepLog::new(Vec::new(), None);
    let (mut run, step) =
        (Compact::new(deals.into_iter(), 2, uno("1R 2G"), log, meter), Step::CLEANUP);
    run.step(step, |table| {
        table.spread(&[(Stack::Hand(0), 1), (Stack::Hand(1), 1)], Matrix, 2);
        (0..2).for_each(|seat| table.lay(Matrix.at(seat, 1), Face::theta(seat)));
        table.turn_down(Matrix);
    });
    assert_eq!(described(&mut run), ["#0 θ1 #1 θ2; 0: 1R 2G ×1, 1: 2G 1R ×1; []; 1"]);

    run.scramble(step, Matrix.piles());
    let pending = "#0 #2 #1 #3; 0: 1R 2G θ1 θ2 ×1, 1: 2G 1R θ1 θ2 ×1; [[0, 2], [1, 3]]; 1";
    assert_eq!(described(&mut run), [pending]);

    run.step(step, |table| table.turn_row(Matrix, 0));
    let rest = "0: θ1 θ2 ×1, 1: θ2 θ1 ×1; []; 1/2";
    assert_eq!(
        described(&mut run),
        [format!("1R #0 2G #1; {rest}"), format!("2G #1 1R #0; {rest}")]
    );
    assert!(std::rc::Rc::ptr_eq(&run.states[0].hidden, &run.states[1].hidden));

    run.step(step, |table| table.turn_down(Matrix));
    run.scramble(step, Matrix.piles());
    assert_eq!(run.states.len(), 1);
}

//! Known answers, limits, and the parts that the claims rest on.

mod plain;

use proptest::prelude::*;

use super::proof::Proof;
use super::space::Space;
use super::state::{Precision, State, WeightedRow};
use super::symmetry::Ties;
use super::*;
use crate::protocol::file::library;
use crate::testing::seeded;
use crate::verify::{Experiment, Progress};

fn unlimited() -> Meter {
    Meter::new(None, Progress::default())
}

/// Formulas are separated by commas.
fn task(cards: &str, computes: &str, is_open: bool) -> Task {
    Task::new(&[], cards, &Vec::from_iter(computes.split(',').map(String::from)), is_open).unwrap()
}

fn in_brief(task: &Task, options: Options) -> String {
    match search(task, options, &unlimited()).unwrap() {
        Outcome::Found(found) => match found.cost.most_shuffles {
            Some(shuffles) => {
                format!("{shuffles}{}", if found.is_fewest { "" } else { " or fewer" })
            }
            None => format!("{} expected", found.cost.expected_shuffles.unwrap()),
        },
        Outcome::Undecided(why) => format!("undecided: {why}"),
        other => other.name().into(),
    }
}

fn finite(shuffles: Kind) -> Options {
    Options { shuffles, ..Options::default() }
}

#[test]
fn the_known_fewest_shuffles_and_impossibilities() {
    use Kind::*;
    for (cards, computes, is_open, kind, answer) in [
        ("a b", "a & b", true, Piles, "2"),
        ("a b H", "a & b", true, Cuts, "1"),
        ("a b", "a ^ b", false, Piles, "1"),
        ("a b C H", "a & b", false, Piles, "1"),
        ("a b C H", "a & b", false, Cuts, "2"),
        ("a b c", "a + b + c > 1", false, Piles, "3"),
        ("a 0 0", "a,a", false, Piles, "1"),
        ("a#1#2 b#3#4", "a ^ b", false, Piles, "1"),
        ("a b", "!a", false, Cuts, "0"),
        ("a b", "a ^ b", false, Any, "1 or fewer"),
        ("a b", "a ^ b", false, Cuts, "impossible"),
        ("a b", "a & b", false, Any, "impossible"),
        ("a b H", "a & b", false, Closed, "impossible"),
        ("a#1#2 b#3#4", "a & b", false, Closed, "impossible"),
        ("a H C H", "a,a", false, Any, "impossible"),
        ("{a & b} H", "a", true, Piles, "impossible"),
    ] {
        assert_eq!(
            in_brief(&task(cards, computes, is_open), finite(kind)),
            answer,
            "{cards}: {computes}"
        );
    }
}

#[test]
fn the_known_answers_with_loops() {
    for (cards, computes, shuffles, answer) in [
        ("a b", "a & b", Kind::Cuts, "impossible"),
        ("a C H", "a,a", Kind::Any, "impossible"),
        ("a b C H", "a & b", Kind::Piles, "1 or fewer"),
        ("a#1#2 b#3#4", "a & b", Kind::Cuts, "6 expected"),
        ("a H C H", "a,a", Kind::Any, "2 expected"),
    ] {
        let options = Options { shuffles, most: None, loops: true };
        assert_eq!(in_brief(&task(cards, computes, false), options), answer, "{cards}: {computes}");
    }
}

#[test]
fn a_number_is_left_as_the_place_of_a_heart() {
    let sum = Task::new(&["a < 3, b<3".into()], "a b", &["(a + b) % 3".into()], false).unwrap();
    assert_eq!(in_brief(&sum, finite(Kind::Piles)), "1");
}

#[test]
fn none_is_claimed_only_where_every_uniform_shuffle_was_tried() {
    let within_one = |shuffles| {
        in_brief(&task("a b", "a & b", true), Options { shuffles, most: Some(1), loops: false })
    };
    assert_eq!(within_one(Kind::Closed), "none");
    let short = in_brief(
        &task("a b H", "a & b", false),
        Options { shuffles: Kind::Any, most: Some(1), loops: false },
    );
    assert!(
        short.starts_with("undecided")
            && short.contains("within 1 shuffle, among those that were tried"),
        "{short}"
    );
}

#[test]
fn no_proof_rules_out_what_the_library_does() {
    let mut checked = 0;
    for (name, file) in library::names().filter_map(library::find) {
        let Ok(task) = Task::of_file(&file) else { continue };
        let cost = Experiment::of_file(name, file).verify(None).unwrap().cost.unwrap();
        let kind = match (cost.cuts, cost.closed) {
            (true, _) => Kind::Cuts,
            (_, false) => Kind::Any,
            // The larger protocols shuffle only piles, whose moves are far quicker to list.
            _ if task.cards() > 6 => Kind::Piles,
            _ => Kind::Closed,
        };
        if task.cards() <= 8 {
            let meter = unlimited();
            let space = Space::new(&task, kind, &meter);
            let mut proof = Proof::new(&space, cost.most_shuffles.is_none());
            assert!(!proof.extend(150_000), "{name}");
            assert!(
                usize::from(proof.least_shuffles(&space.start()))
                    <= cost.most_shuffles.unwrap_or(0),
                "{name}"
            );
            checked += 1;
        }
    }
    assert!(checked >= 17, "{checked}");
}

#[test]
fn every_group_of_orders_is_listed_once() {
    // On cards that all differ, no two groups have the same orbits. The counts leave out the trivial one.
    for (cards, groups) in [("a#1#2 #3", 5), ("a#1#2 #3 #4", 29), ("a#1#2 #3 #4 #5", 155)] {
        let (task, meter) = (task(cards, "a", false), unlimited());
        assert_eq!(Space::new(&task, Kind::Closed, &meter).shuffles.len(), groups);
    }
}

#[test]
fn a_task_that_is_too_large_is_refused_or_left_undecided() {
    let refusal = |cards: &str, computes: &str| {
        Task::new(&[], cards, &[computes.into()], false).err().unwrap()
    };
    assert!(refusal("a b c d e f", "a").contains("at most 10"));
    assert!(refusal("a#1#2 #3 #4 #5 #6 #7 #8", "a").contains("at most 5040 ways"));
    assert!(refusal("{a} {b} {c} {d} {e} {f} {g}", "a").contains("128 ways"));
    let nine = task("a b c d H", "a & b & c & d", false);
    assert!(
        search(&nine, finite(Kind::Closed), &unlimited())
            .err()
            .unwrap()
            .contains("use cuts or piles")
    );

    let hard = task("a b c", "a & b & c", false);
    let undecided = |meter: Meter| match search(&hard, finite(Kind::Piles), &meter).unwrap() {
        Outcome::Undecided(why) => why,
        other => panic!("{}", other.name()),
    };
    assert!(
        undecided(Meter::with_bytes(600_000))
            .starts_with("It would take more than 2 GB. Without loops")
    );
    let cancelled = Progress::default();
    cancelled.cancel();
    assert!(undecided(Meter::new(None, cancelled)).starts_with("The search was stopped."));
}

#[test]
fn a_mistake_in_a_task_names_its_flag() {
    let error = |inputs: &str, cards: &str, computes: &str| {
        Task::new(&[inputs.into()], cards, &[computes.into()], false).err().unwrap()
    };
    assert!(error("a<x", "a b", "a").starts_with("--inputs: "));
    assert!(error("", "a b #0", "a").starts_with("--cards: "));
    assert!(error("", "a b", "a & c").starts_with("--computes: "));
    assert!(error("", "a \"b\nC", "a").starts_with("--cards: "));
    assert!(error("", "a b", "a - b").contains("use --open"));
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_state_has_one_form_however_its_cards_are_rearranged(
        is_numbered in any::<bool>(),
        shuffles in prop::collection::vec(any::<prop::sample::Index>(), 0..3),
        order in Just((0..5).collect::<Vec<usize>>()).prop_shuffle(),
    ) {
        let task = task(if is_numbered { "a#1#2 b#3#4 #5" } else { "a b H" }, "a & b", false);
        let meter = unlimited();
        let space = Space::new(&task, Kind::Piles, &meter);
        let shuffled = |state: State, index: &prop::sample::Index| state.shuffled(&index.get(&space.shuffles).effect).unwrap();
        let state = shuffles.iter().fold(space.start(), shuffled);
        let images = space.rows.images(&order);
        let moved = State(state.0.iter().map(|it| WeightedRow { row: images[usize::from(it.row)], ..*it }).collect());
        for symmetry in [space.symmetry(Ties::Exact), space.rearranging()] {
            prop_assert_eq!(symmetry.form(moved.clone(), Precision::Chances), symmetry.form(state.clone(), Precision::Chances));
        }
    }
}

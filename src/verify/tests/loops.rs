//! Protocol files that loop, whether or not their states close.

use super::{beliefs, check, check_bytes, cost_row, from_library, read, run};
use crate::testing::assert_fits;
use crate::verify::meter::Budget;
use crate::verify::{Progress, VerifyError};

#[test]
fn real_runs_of_a_loop_take_as_many_shuffles_as_its_chances_say() {
    let experiment = from_library("four-card-and");
    let mut rounds = [0; 6];
    for seed in 0..3000 {
        let (frames, answer) = run(&experiment, seed as usize % 4, seed, &[]);
        assert_eq!(answer.unwrap(), format!("[Number({})]", u8::from(seed % 4 == 3)));
        rounds[(frames.last().unwrap().tally.shuffles as usize / 2 - 2).min(5)] += 1;
    }
    let stays = |round: i32| (2.0f64 / 3.0).powi(round) / if round < 5 { 3.0 } else { 1.0 };
    assert_fits(&rounds, &(0..6).map(stays).collect::<Vec<_>>());
}

/// Shows a's first card through a swap that stays with chance 2/3, and stops on a fair coin.
const PEEKING: &str = r#"inputs: a, cards: "{a} {!a} a C H", computes: a, steps: [
    Label(again),
    Shuffle([(order: id, chance: 2/3), (order: "(1 2)", chance: 1/3)]),
    Turn(cards: 1, cases: {H: [], C: [Rearrange("(1 2)")]}),
    Private(when: "!a", order: "(1 2)"),
    Cut(5, 6),
    Turn(cards: 5, cases: {H: [Goto(again)], C: [Output(3, 4)]})]"#;

#[test]
fn a_leak_whose_states_never_close_is_found_and_weighed_from_below() {
    let report = check(PEEKING);
    assert!(report.is_partial && report.leak_figure(3).starts_with("at least 0."));
    assert_eq!((report.is_correct(), report.is_secure()), (Some(true), Some(false)));
    assert_eq!(cost_row(&report), "3C 3H 4 None closed");

    // n looks come with chance 2^-n, and each shows a rightly with chance 2/3.
    let (mut bits, mut hearts) = (0.0, vec![1.0f64]);
    for looks in 1..60 {
        let at = |count: Option<usize>| count.and_then(|it| hearts.get(it)).copied().unwrap_or(0.0);
        hearts =
            (0..=looks).map(|it| at(Some(it)) / 3.0 + at(it.checked_sub(1)) * 2.0 / 3.0).collect();
        let told =
            hearts.iter().zip(hearts.iter().rev()).map(|(a, b)| a * (2.0 * a / (a + b)).log2());
        bits += told.sum::<f64>() / 2f64.powi(looks as i32);
    }
    assert!((report.leak_bits - bits).abs() < 1e-9, "{} for {bits}", report.leak_bits);
}

#[test]
fn states_that_never_close_are_never_passed() {
    let drifting = |end: &str| {
        let text = format!(
            r#"inputs: a, cards: "a C H C H", computes: a, steps: [Label(again),
            Shuffle([(order: id, chance: 2/3), (order: "(3 4)", chance: 1/3)]),
            Cut(5, 6), Turn(cards: 5, cases: {{H: [Goto(again)], C: [{end}]}})]"#
        );
        check_bytes(text.as_bytes())
    };
    assert!(drifting("Output(1, 2)").unwrap_err().contains("undecided"));
    for end in ["Output(2, 1)", "Goto(again)"] {
        let report = drifting(end).unwrap();
        assert_eq!((report.is_correct(), report.is_secure()), (Some(false), None), "{end}");
        assert_eq!(report.leak_figure(6), "?");
    }
}

#[test]
fn a_fault_is_reported_even_if_the_chances_are_too_much_work() {
    let walk = |end: &str| {
        let text = format!(
            r#"inputs: a, cards: "a #1 #2 #3 #4 #5 C H", computes: a, steps: [Label(x),
            Shuffle([(order: "(3 4 5 6 7)", chance: 1/3), (order: "(3 4)", chance: 2/3)]),
            Cut(8, 9), Turn(cards: 8, cases: {{H: [Goto(x)], C: [{end}]}})]"#
        );
        let budget = Budget { rows_in_all: 30_000, ..Budget::FOR_A_FILE };
        read(text.as_bytes()).unwrap().verify_within(budget, None, &Progress::default())
    };
    let wrong = walk("Output(2, 1)").unwrap();
    assert!(wrong.cost.is_none() && wrong.wrong.unwrap().contains("but it is sometimes 1"));
    let leaky = walk("Turn(1), Output(1, 2)").unwrap();
    assert_eq!((leaky.is_correct(), leaky.leak_figure(3).as_str()), (None, "over 0"));
    assert!(matches!(walk("Output(1, 2)"), Err(VerifyError::Undecided(_))));
}

#[test]
fn a_closed_loop_s_leak_and_length_are_exact() {
    // Each time round it ends with chance 1/4, shows a with chance 1/4, or goes round unharmed.
    let text = r##"inputs: a, cards: "a #1 #2 #3 #4", computes: a, steps: [Label(again), Cut(3, 4, 5, 6),
        Turn(cards: 3, cases: {"#1": [Output(1, 2)], "#2": [Turn(1)], else: []}), Goto(again)]"##;
    let report = check(text);
    assert!(!report.is_partial && (report.leak_bits - 0.5).abs() < 1e-12);
    assert!(cost_row(&report).ends_with(" 4 None uniform closed cuts"));
}

#[test]
fn a_loop_that_ends_under_only_some_inputs_is_wrong() {
    let text = r#"inputs: a, cards: "a a", computes: a, steps: [
        Label(again), Turn(cards: 3, cases: {H: [Goto(again)], C: [Output(1, 2)]})]"#;
    let report = check(text);
    assert!(report.wrong.as_ref().unwrap().starts_with("With the input [a=1], it never ends."));
    assert_eq!(
        (report.rounded_leak(), cost_row(&report).as_str()),
        (1.0, "2C 2H none None uniform closed cuts")
    );
}

#[test]
fn a_spectator_follows_a_loop() {
    for name in ["four-card-and", "standard-and", "three-card-and"] {
        let experiment = from_library(name);
        let frames = run(&experiment, 3, 4, &[]).0;
        let beliefs = beliefs(&experiment, &frames, None);
        let last = if name == "three-card-and" { 1.0 } else { 0.25 };
        assert_eq!((beliefs.len(), beliefs.last().unwrap().secrets[3]), (frames.len(), last));
    }
}

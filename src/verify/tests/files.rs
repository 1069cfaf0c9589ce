//! The verdicts on protocol files that do not loop.

use super::{check, check_bytes, cost_row, edit, from_library, run};

#[test]
fn a_wrong_output_is_caught() {
    let wrong = check(&edit("xor", "[[3, 4]]", "[[4, 3]]")).wrong.unwrap();
    assert_eq!(
        wrong,
        "With the input [a=0 b=0], the result should be 0, but it is always 1. For example, step 4 \
         (line 14) shows ♣ ♥, and step 6 (line 18) gives 1."
    );
    assert!(check(&edit("five-card", "a & b", "a | b")).wrong.is_some());
    assert!(
        check(&edit("copy", "[[3, 4], [5, 6]]", "[[3, 5], [4, 6]]"))
            .wrong
            .unwrap()
            .contains("not a bit")
    );
}

#[test]
fn any_rational_distribution_is_weighed_exactly() {
    let unfair = r#"inputs: [a], cards: "a", computes: [0], steps: [
        shuffle([(order: [1, 2], chance: 2/3), (order: [2, 1], chance: "1/3")]),
        TURN(cards: [1, 2]), result([0])]"#;
    let report = check_bytes(unfair.as_bytes()).unwrap();
    assert!(report.wrong.is_none() && (report.leak_bits - 0.081704).abs() < 1e-6);
    let barely = unfair.replace("2/3", "0.500000001").replace("1/3", "0.499999999");
    assert!(check_bytes(barely.as_bytes()).unwrap().leak.is_some());
}

#[test]
fn turned_cards_go_face_down_before_they_are_shuffled() {
    let text = r#"inputs: [a], cards: "a 0", computes: [a],
        steps: [Turn(cards: [3, 4]), Scramble([[3], [4]]), Turn(cards: [3]), Output([[1, 2]])]"#;
    let report = check_bytes(text.as_bytes()).unwrap();
    assert_eq!((report.wrong, report.leak), (None, None));
}

#[test]
fn a_question_mark_stands_for_either_face_and_the_first_case_wins() {
    let or = |cases: &str| {
        let steps = format!("[Turn(cards: [1, 3], cases: {{{cases}}})]");
        let text = format!("inputs: [a, b], cards: \"a b\", computes: \"a | b\", steps: {steps}");
        check_bytes(text.as_bytes()).map(|report| report.wrong)
    };
    assert_eq!(or("H?: [Result(1)], \"?H\": [Result(1)], \"C?\": [Result(0)]"), Ok(None));
    assert_eq!(
        or("H?: [Result(1)], C?: [Result(0)]").unwrap().unwrap(),
        "With the input [a=0 b=1], the result should be 1, but it is always 0. For example, step 1 \
         (line 1) shows ♣ ♥, and step 3 (line 1) gives 0."
    );
    assert!(or("H?: [Result(1)], HH: []").unwrap_err().contains("\"HH\" is never reached"));
}

#[test]
fn a_shuffle_s_kind_depends_on_its_orders_and_not_on_how_it_is_written() {
    for (shuffle, kinds) in [
        (r#"Shuffle(["(3 5 4)", "id", "(3 4 5)"])"#, " uniform closed cuts"),
        (r#"Shuffle(["id", "(3 4)", "id", "(3 4)"])"#, " uniform closed cuts"),
        (r#"Shuffle(["id", "(3 4)", "id"])"#, " closed"),
        (r#"Shuffle(["id", "(3 4 5)"])"#, " uniform"),
        (r#"Shuffle(["(3 4)", "(5 6)"])"#, " uniform"),
        (r#"Shuffle(["id", "(3 4)", "(5 6)", "(3 4)(5 6)"])"#, " uniform closed"),
        ("Scramble([3, 4, 5])", " uniform closed"),
    ] {
        let text =
            format!("inputs: a, cards: \"a SDSD\", computes: a, steps: [{shuffle}, Output(1, 2)]");
        assert_eq!(cost_row(&check(&text)), format!("1C 1H 2S 2D 1 Some(1){kinds}"), "{shuffle}");
    }
}

#[test]
fn an_output_s_numbers_must_be_known() {
    let chooses = |shows: &str| {
        check(&format!(
            r#"inputs: a, cards: "a#1#2 a#3#4", computes: a, steps: [
            Scramble([[1, 2], [3, 4]]), {shows} Output(1, 2)]"#
        ))
    };
    assert!(chooses("").wrong.unwrap().starts_with("Which numbers an output lies on"));
    let report = chooses("Cut(3, 4), Turn(3),");
    assert_eq!((report.wrong, report.leak), (None, None));
}

#[test]
fn results_are_any_whole_numbers_and_are_told_apart() {
    let text = r#"inputs: "a<3", cards: a, computes: ["1000000 * a - 7", "a"], steps: [Turn(cards: [1, 2],
        cases: {HC: [Result(-7, 0)], CH: [Result(999993, 1)], CC: [Result(1999993, 2)]})]"#;
    let report = check(text);
    assert_eq!((report.wrong, report.leak, report.blind_guess.len()), (None, None, 3));
}

#[test]
fn a_private_move_looks_the_same_whether_or_not_it_is_made() {
    let experiment = from_library("private-millionaires");
    let seen = |input: usize| {
        let frames = run(&experiment, input, 1, &[]).0;
        frames.into_iter().filter(|frame| frame.step.name == "private").collect::<Vec<_>>()
    };
    assert!(seen(0).iter().all(|frame| frame.moves.len() == 2 && frame.tally.shuffles == 0));
    assert!((1..16).all(|input| seen(input) == seen(0) && seen(input).len() == 3));
}

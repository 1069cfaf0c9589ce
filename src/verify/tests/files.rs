//! Loops, numbered cards, whole numbers, private moves and chances, from the text to the verdict.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::{One, ToPrimitive, Zero};

use super::{check_bytes, read};
use crate::protocol::file::library::{self, PUBLISHED};
use crate::protocol::file::{Action, Stuck, written};
use crate::table::{Chance, Frame, Tamper, Zone};
use crate::testing::assert_fits;
use crate::verify::meter::Budget;
use crate::verify::{Experiment, Progress, Report, VerifyError};

fn text_of(name: &str) -> &'static str {
    PUBLISHED.iter().find(|(known, _)| *known == name).unwrap().1
}

fn edit(name: &str, from: &str, to: &str) -> String {
    assert!(text_of(name).contains(from), "{from}");
    text_of(name).replacen(from, to, 1)
}

fn check(text: &str) -> Report {
    check_bytes(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"))
}

fn experiment(name: &str) -> Experiment {
    Experiment::of_file(name, library::find(name).unwrap().1)
}

fn row(report: &Report) -> String {
    let cost = report.cost.as_ref().unwrap();
    let deck: String =
        cost.deck.iter().map(|(&it, cards)| format!("{cards}{} ", written(&[it]))).collect();
    let kinds = [(cost.uniform, " uniform"), (cost.closed, " closed"), (cost.cuts, " cuts")];
    let kinds: String = kinds.iter().filter(|it| it.0).map(|it| it.1).collect();
    let expected = cost.expected_shuffles.as_ref().map_or("none".into(), ToString::to_string);
    format!("{deck}{expected} {:?}{kinds}", cost.most_shuffles)
}

#[test]
fn every_published_protocol_is_correct_secure_and_credited() {
    for name in library::names() {
        let experiment = experiment(name);
        let (report, file) = (experiment.verify(None).unwrap(), experiment.file().unwrap());
        assert_eq!((report.wrong, report.leak, report.is_partial), (None, None, false), "{name}");
        assert!(file.source.as_ref().unwrap().starts_with("after ") && file.about.is_some());
    }
}

#[test]
fn the_rows_are_those_of_the_papers() {
    for (name, expected) in [
        ("four-card-and", "2C 2H 8 None closed"),
        ("five-card-and", "2C 3H 14/3 Some(6)"),
        ("eight-card-and", "4C 4H 2 None uniform closed cuts"),
        ("standard-and", "1#1 1#2 1#3 1#4 1#5 19/2 None uniform closed cuts"),
        ("standard-xor", "1#1 1#2 1#3 1#4 1 Some(1) uniform closed"),
        ("five-card", "2C 3H 1 Some(1) uniform closed cuts"),
        ("addition", "6C 2H 1 Some(1) uniform closed"),
        ("three-card-and", "2C 1H 0 Some(0) uniform closed cuts"),
        ("lottery-of-three", "5C 5H 1#1 1#2 1#3 5 Some(5) uniform closed"),
    ] {
        assert_eq!(row(&experiment(name).verify(None).unwrap()), expected, "{name}");
    }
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
        assert_eq!(row(&check(&text)), format!("1C 1H 2S 2D 1 Some(1){kinds}"), "{shuffle}");
    }
}

#[test]
fn no_published_protocol_can_do_without_a_shuffle() {
    for name in library::names() {
        let experiment = experiment(name);
        for step in experiment.verify(None).unwrap().shuffles {
            let tamper: Tamper = format!("shuffle@{}", step.round + 1).parse().unwrap();
            let report = experiment.verify(Some(&tamper));
            // A turn may also come to show what no case expects.
            let is_caught =
                report.map_or_else(|it| it.to_string().contains("no case"), |it| it.has_fault());
            assert!(is_caught, "{name} without {tamper}");
        }
    }
}

fn run(
    experiment: &Experiment,
    input: usize,
    seed: u64,
    steering: &[usize],
) -> (Vec<Frame>, Result<String, Stuck>) {
    let (file, mut chance) = (experiment.file().unwrap(), Chance::new(seed));
    let mut owner = file.deal(input);
    let mut live = owner.live(&mut chance).watched();
    let ending = file.perform(&mut live, steering);
    let frames = live.into_frames();
    let answer = file.answer(frames.last().unwrap().step.round, &owner.door().sights(Zone::Chosen));
    (frames, ending.map(|()| format!("{answer:?}")))
}

#[test]
fn a_planted_fault_is_caught_and_its_example_can_be_run_again() {
    let thirds = r#"chance: "1/3"), (order: "(1 2)(3 4)", chance: "2/3""#;
    let halves = r#"chance: "1/2"), (order: "(1 2)(3 4)", chance: "1/2""#;
    for (name, from, to, is_correct, is_secure, words) in [
        ("four-card-and", thirds, halves, Some(true), Some(false), "times as likely"),
        (
            "four-card-and",
            "Output([2, 4])",
            "Output([4, 2])",
            Some(false),
            Some(true),
            "should be 0",
        ),
        ("four-card-and", r#"Shuffle(["id", "(2 3)"]),"#, "", Some(true), Some(false), "(line "),
        (
            "eight-card-and",
            "Output([7, 8])",
            "Output([7, 1])",
            Some(false),
            Some(true),
            "not a bit",
        ),
        (
            "eight-card-and",
            r#"Goto("cut")"#,
            r#"Label("x"), Goto("x")"#,
            Some(false),
            Some(true),
            "never ends with probability 1/2",
        ),
        ("standard-and", "Cut([3, 4, 5])", "Cut([4, 5])", Some(false), Some(false), "never ends"),
        (
            "standard-and",
            "Cut([2, 3, 4, 5]),",
            "Scramble([2, 3, 4, 5]),",
            Some(false),
            Some(true),
            "1/2",
        ),
        ("millionaires", "{2 > b}", "{2 >= b}", Some(false), Some(true), "[a=2 b=2]"),
        ("addition", "(4 3 2 1)", "(1 2 3 4)", Some(false), Some(true), "should be 0, but it is 2"),
        ("three-card-and", "\"!b\"", "\"b\"", Some(false), Some(true), "[a=1 b=0]"),
        (
            "lottery-of-two",
            "\"2\": \"b\"",
            "\"2\": \"2 * b\"",
            Some(false),
            Some(true),
            "of 1 should be 1/3",
        ),
    ] {
        let experiment = read(edit(name, from, to).as_bytes()).unwrap();
        let report = experiment.verify(None).unwrap();
        assert_eq!(
            (report.is_correct(), report.is_secure()),
            (is_correct, is_secure),
            "{name}: {to}"
        );
        let example = report.example.as_ref().unwrap();
        let fault = report.wrong.as_ref().or(report.leak.as_ref()).unwrap();
        assert!(fault.contains(words), "{fault}");

        let steering = example.steering(experiment.file().unwrap(), None).unwrap();
        let (frames, answer) = run(&experiment, example.input, 5, &steering);
        let turns = frames.iter().filter(|it| !it.turned.is_empty());
        let turns: Vec<_> = turns.map(|it| (it.step.round, it.turned.clone())).collect();
        assert!(turns.starts_with(&example.turns), "{name}: {to}");
        assert_eq!(
            answer.ok(),
            example.answer.as_ref().map(|it| format!("{it:?}")),
            "{name}: {to}"
        );
    }
}

#[test]
fn real_runs_of_a_loop_take_as_many_shuffles_as_its_chances_say() {
    let experiment = experiment("four-card-and");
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
    assert_eq!(row(&report), "3C 3H 4 None closed");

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
    assert!(row(&report).ends_with(" 4 None uniform closed cuts"));
}

#[test]
fn a_loop_that_ends_under_only_some_inputs_is_wrong() {
    let text = r#"inputs: a, cards: "a a", computes: a, steps: [
        Label(again), Turn(cards: 3, cases: {H: [Goto(again)], C: [Output(1, 2)]})]"#;
    let report = check(text);
    assert!(report.wrong.as_ref().unwrap().starts_with("With the input [a=1], it never ends."));
    assert_eq!(
        (report.rounded_leak(), row(&report).as_str()),
        (1.0, "2C 2H none None uniform closed cuts")
    );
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
    let experiment = experiment("private-millionaires");
    let seen = |input: usize| {
        let frames = run(&experiment, input, 1, &[]).0;
        frames.into_iter().filter(|frame| frame.step.name == "private").collect::<Vec<_>>()
    };
    assert!(seen(0).iter().all(|frame| frame.moves.len() == 2 && frame.tally.shuffles == 0));
    assert!((1..16).all(|input| seen(input) == seen(0) && seen(input).len() == 3));
}

#[test]
fn a_spectator_follows_a_loop() {
    for name in ["four-card-and", "standard-and", "three-card-and"] {
        let experiment = experiment(name);
        let frames = run(&experiment, 3, 4, &[]).0;
        let beliefs = experiment.beliefs(&frames, None).unwrap();
        let last = if name == "three-card-and" { 1.0 } else { 0.25 };
        assert_eq!((beliefs.len(), beliefs.last().unwrap().secrets[3]), (frames.len(), last));
    }
}

/// The chance of each number of shuffles up to `most`, by running every outcome of a protocol's
/// steps on a plain list of faces.
fn lengths(name: &str, most: usize) -> Vec<BigRational> {
    let file = library::find(name).unwrap().1;
    let mut lengths = vec![BigRational::zero(); most + 1];
    let mut states = BTreeMap::from([(vec![], BigRational::one())]);
    for (shuffles, length) in lengths.iter_mut().enumerate() {
        let mut next = BTreeMap::new();
        for (steering, chance) in states {
            let frames = run(&experiment(name), 1, 0, &steering).0;
            let Some(frame) = frames.iter().filter(|it| it.step.name == "shuffle").nth(shuffles)
            else {
                *length += chance;
                continue;
            };
            let Action::Shuffle(shuffle) = &file.steps[frame.step.round].action else { panic!() };
            let whole: u32 = shuffle.outcomes.iter().map(|it| it.1).sum();
            for (outcome, (_, weight)) in shuffle.outcomes.iter().enumerate() {
                let share = BigRational::new((*weight).into(), whole.into());
                next.insert([&steering[..], &[outcome]].concat(), &chance * share);
            }
        }
        states = next;
    }
    lengths
}

#[test]
fn the_expected_shuffles_are_the_mean_over_all_runs() {
    let lengths = lengths("five-card-and", 6);
    let mean: BigRational =
        (0..).zip(&lengths).map(|(it, chance)| chance * BigRational::from_integer(it.into())).sum();
    assert_eq!(
        (lengths.iter().sum::<BigRational>().to_f64(), mean.to_string()),
        (Some(1.0), "14/3".into())
    );
}

#[test]
fn each_mistake_in_format_2_is_named_with_its_line_and_mend() {
    for (name, from, to, message) in [
        (
            "four-card-and",
            "Goto(\"B\")",
            "Goto(\"C\")",
            "line 15: step 7: there is no label \"C\"; choose \"A\" or \"B\"",
        ),
        (
            "four-card-and",
            "Label(\"B\")",
            "Label(\"A\")",
            "line 25: step 15: step 8 is called \"A\" too",
        ),
        (
            "four-card-and",
            "Goto(\"A\")]",
            "Goto(\"A\"), Turn(1)]",
            "line 14: step 6: it is never reached",
        ),
        ("four-card-and", "(2 3)", "(2 5)", "line 12: step 2: position 5 is out of range"),
        ("four-card-and", "(2 3)", "(2 3)(3 4)", "line 12: step 2: position 3 is in two cycles"),
        ("four-card-and", "(2 3)", "2 3", "line 12: step 2: \"2 3\" is no order: write cycles"),
        (
            "four-card-and",
            "Output([2, 4])",
            "Output([2, 4, 1])",
            "line 28: step 18: an output has 3 cards here and 2",
        ),
        ("standard-xor", "a#1#2", "a#1#1", "line 8: \"a#1#1\" must name two different numbers"),
        ("standard-xor", "b#3#4", "#0 #3", "line 8: \"#0\" is not an input"),
        ("standard-xor", "\"#1 #2\": [], ", "", "line 12: step 2: the cards can show #1 #2, but"),
        ("millionaires", "a<4", "a<1", "line 8: in \"a<1\", put a number from 2 up"),
        ("millionaires", "a<4", "a<999", "line 8: the inputs can be set in more than 1024 ways"),
        ("millionaires", "a<4", "a<40", "line 9: that is 44 cards; lay from 1 to 40"),
        ("millionaires", "a {0", "!a {0", "line 9: \"!a\" needs a bit"),
        ("millionaires", "{3 > b}", "{3 > b", "line 9: a } is missing"),
        (
            "addition",
            "Cut([[1, 5], [2, 6],",
            "Cut([[1, 5, 2, 6],",
            "line 11: step 1: the piles must be of one size",
        ),
        ("three-card-and", "when: \"!b\", ", "", "line 11: \"when\" is missing"),
        ("three-card-and", "!b", "!c", "line 11: step 1: \"c\" is not one of the inputs"),
        ("lottery-of-two", "\"0\": \"!a & !b\", ", "", "line 10: with a=0 b=0, every formula is 0"),
        (
            "lottery-of-two",
            "\"1\": \"a\"",
            "\"1\": \"a - b\"",
            "line 10: with a=0 b=1, \"a - b\" is -1",
        ),
        (
            "lottery-of-two",
            "chances:",
            "computes: a, chances:",
            "line 10: give either computes or chances",
        ),
        ("lottery-of-two", "Result(0)", "Output(1, 2)", "with chances, end every path with Result"),
    ] {
        let error = check_bytes(edit(name, from, to).as_bytes()).unwrap_err();
        assert!(error.starts_with("p.ron, line") && error.contains(message), "{to}: {error}");
    }
}

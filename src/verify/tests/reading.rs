//! How protocol files are read: spellings, mistakes and damage.

use proptest::prelude::*;

use super::{check_bytes, edit, read};
use crate::protocol::file::library::listed;
use crate::testing::seeded;

#[test]
fn each_mistake_is_named_with_its_place() {
    for (from, to, message) in [
        (
            "[1, 3, 2, 4]",
            "[1, 3, 3, 4]",
            "line 11: step 1: the order is not a permutation: position 3 is listed twice",
        ),
        (
            "[1, 3, 2, 4]",
            "[1, 3, 2]",
            "line 11: step 1: the order is not a permutation: position 4 is missing",
        ),
        (
            "cards: [1, 2]",
            "cards: [1, 5]",
            "line 14: step 4: position 5 is out of range: the cards are 1 to 4",
        ),
        (
            "[1, 2, 4, 3]",
            "[0, 2, 4, 3]",
            "line 16: step 5: the order is not a permutation: position 0 is out",
        ),
        ("\"CH\": [],", "", "line 14: step 4: the cards can show CH, but there is no case for it"),
        ("\"CH\":", "\"CHH\":", "line 14: step 4: case \"CHH\" must be 2 faces"),
        ("\"CH\":", "\"HC\":", "line 14: step 4: case \"HC\" is given twice"),
        ("Output([[3, 4]]),", "", "can run out of steps"),
        (
            "Output([[3, 4]])",
            "Result([1, 0])",
            "line 18: step 6: it gives 2 values, but computes lists 1 formula",
        ),
        ("[[1, 2], [3, 4]]", "[[1], [3, 4]]", "line 12: step 2: the piles must be of one size"),
        (
            "Scramble([[1, 2], [3, 4]])",
            "Shuffle([(order: [1,2,3,4], chance: 1/3)])",
            "add up to 1/3, not 1",
        ),
        ("Scramble", "Scrample", "line 12: "),
        ("a ^ b", "a ^ c", "line 9: \"c\" is not one of the inputs"),
        ("\"a b\"", "\"a q\"", "line 8: \"q\" is not an input"),
        ("computes", "compute", "line 9: unknown field \"compute\""),
        ("version: 2", "version: 5, novelty: 3", "line 2: format 5 is newer"),
    ] {
        let error = check_bytes(edit("xor", from, to).as_bytes()).unwrap_err();
        assert!(error.starts_with("p.ron") && error.contains(message), "{to}: {error}");
    }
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
        ("millionaires", "a<4", "a<99999", "line 8: the inputs can be set in more than 65536 ways"),
        ("millionaires", "a<4", "a<125", "line 9: that is more than 128 cards"),
        ("millionaires", "a {0", "!a {0", "line 9: \"!a\" needs a bit"),
        ("millionaires", "{3 > b}", "{3 > b", "line 9: a } is missing"),
        (
            "addition",
            "Cut([[1, 5], [2, 6],",
            "Cut([[1, 5, 2, 6],",
            "line 11: step 1: the piles must be of one size",
        ),
        ("three-card-and", "when: \"!b\", ", "", "line 12: \"when\" is missing"),
        ("three-card-and", "!b", "!c", "line 12: step 1: \"c\" is not an input"),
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
        ("lottery-of-two", "Result(0)", "Output(1, 2)", "or every path with Output"),
    ] {
        let error = check_bytes(edit(name, from, to).as_bytes()).unwrap_err();
        assert!(error.starts_with("p.ron, line") && error.contains(message), "{to}: {error}");
    }
}

#[test]
fn cases_nest_as_deep_as_the_limit_says() {
    let nested = |depth: usize| {
        let (open, close) = ("Turn(cards: [3], cases: {C: [".repeat(depth), "]})".repeat(depth));
        let steps = format!(
            "{open}Shuffle([(order: [1, 2, 3], chance: Some(1))]), Output([[1, 2]]){close}"
        );
        check_bytes(
            format!("inputs: [a], cards: \"a C\", computes: [a], steps: [{steps}]").as_bytes(),
        )
    };
    for depth in [13, 100] {
        let report = nested(depth).unwrap();
        assert_eq!((report.wrong, report.leak), (None, None));
    }
    for depth in [101, 400, 30_000] {
        assert!(nested(depth).unwrap_err().contains("nested too deeply; the limit is 100"));
    }
}

const TIDY: &str = r#"(
    name: "007", inputs: ["a", "b"], cards: "a !b C H", computes: ["a & !b | b"],
    steps: [
        Shuffle([(order: [1, 2, 3, 4, 6, 5], chance: "1/2"), (order: [1, 2, 3, 4, 5, 6], chance: "1/2")]),
        Scramble([[5], [6]]),
        Cut([5, 6]),
        Turn(cards: [5]),
        Turn(cards: [1, 2], cases: {"HC": [Output([[1, 2]])], "CH | CC": [], "else": []}),
        Output([[3, 4]]),
    ],
)"#;

#[test]
fn what_people_type_reads_as_the_tidy_file() {
    let meaning = |text: &str| {
        let file = read(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"));
        let mut file = crate::protocol::file::ProtocolFile::clone(file.file().unwrap());
        file.row_as_written.clear();
        format!("{file:?}")
    };
    for (from, forms) in [
        ("\"007\"", &["007", "r##\"007\"##", "Some('007')"][..]),
        ("(\n", &["( # a comment\n", "Protocol(version: 0x1,\n", "(version: \"1\",\n"]),
        ("[\"a\", \"b\"]", &["\"a b\"", "\"a, b\"", "(a, b)"]),
        (
            "a !b C H",
            &["a ~b CH", "a,¬b,♣♥", "a !b ♧ ♡", "a !b ♣\u{fe0f}♥\u{fe0f}", "a !b c ❤\u{fe0f}"],
        ),
        ("\"a !b C H\"", &["[a, \"!b\", ♣, ♥\u{fe0f}]"]),
        ("[\"a & !b | b\"]", &["\"a & !b | b\"", "[\"a && ~b || b\"]"]),
        ("\"1/2\"", &["50%", "\"50 %\"", "0.5", "5e-1", "1/2"]),
        ("(order: [1, 2, 3, 4, 6, 5]", &["Outcome(order: (1, 2, 3, 4, 6, 5)"]),
        (
            ", chance: \"1/2\"), (order: [1, 2, 3, 4, 5, 6], chance: \"1/2\")",
            &["), [1, 2, 3, 4, 5, 6]"],
        ),
        ("[[5], [6]]", &["[5, 6]", "[5], [6]", "5, 6"]),
        ("Cut([5, 6])", &["Cut(5, 6)", "cut([05, 0x6],)"]),
        ("Turn(cards: [5])", &["Turn([5])", "Turn(5)", "Turn(cards: 5)"]),
        ("\"HC\"", &["\"♥, ♣\"", "\"♡ ♧\"", "♥\u{fe0f}♣\u{fe0f}", "hc"]),
        ("CH | CC", &["CH, CC", "C,H | C,C"]),
        ("[[5], [6]]", &["[5..6]", "5...6", "{5, 6}"]),
        ("Cut([5, 6])", &["Cut([5..6])", "(cut, {5, 6})"]),
        ("Turn(cards: [1, 2], cases:", &["Turn([1, 2], cases:", "Turn([1, 2],", "Turn({1, 2},"]),
        ("[Output([[1, 2]])]", &["Output([[1, 2]])", "(output, 1, 2)"]),
        ("Shuffle(", &["Shuf(", "(shuf, "]),
        ("(order: [1, 2, 3, 4, 6, 5], chance: \"1/2\")", &["([1, 2, 3, 4, 6, 5], 0.5)"]),
        ("\"else\"", &["_", "Else"]),
        ("[[3, 4]]", &["[3, 4]", "3, 4", "[(3, 4)]"]),
    ] {
        assert!(TIDY.contains(from));
        for form in forms {
            assert_eq!(meaning(&TIDY.replacen(from, form, 1)), meaning(TIDY), "{form}");
        }
    }
}

#[test]
fn a_paper_s_orders_and_shuffles_mean_what_ours_do() {
    let steps = |step: &str| {
        let text = format!("inputs: a, cards: \"a 0\", computes: a, steps: [{step}, Output(1, 2)]");
        let file = read(text.as_bytes()).unwrap_or_else(|error| panic!("{error}\n{text}"));
        format!("{:?}", file.file().unwrap().steps)
    };
    for (ours, theirs) in [
        (r#"Rearrange("(1 2)(3 4)")"#, &[r#"Perm("(1 2)(3 4)")"#, "(perm, (1 2)(3 4))"][..]),
        (r#"Rearrange("(1 3 2)")"#, &["Perm((1 3 2))", "perm(1 3 2)"]),
        (
            r#"Shuffle(["id", "(1 2 3)", "(1 3 2)"])"#,
            &[r#"Shuf("⟨(1 2 3)⟩")"#, "(shuf, ⟨(1 2 3)⟩)", r#"Shuffle(["<(1,2,3)>"])"#],
        ),
        (r#"Shuffle(["id", "(1 2)", "(3 4)", "(1 2)(3 4)"])"#, &[r#"Shuf("⟨(1 2), (3 4)⟩")"#]),
        (r#"Shuffle(["id", "(1 2)"])"#, &[r#"Shuf("{id, (1, 2)}")"#, "Shuf({id, (1 2)})"]),
        (
            r#"Shuffle([(order: "id", chance: "1/3"), (order: "(1 2)", chance: "2/3")])"#,
            &[r#"Shuf([("id", "1/3"), ("(1 2)", 2/3)])"#, r#"Shuf("{id: 1/3, (1 2) ↦ 2/3}")"#],
        ),
    ] {
        theirs.iter().for_each(|theirs| assert_eq!(steps(theirs), steps(ours), "{theirs}"));
    }
}

#[test]
fn what_cannot_be_read_is_answered_with_the_right_form() {
    for (from, to, line, form) in [
        ("Turn(cards: [5])", "Restart", 7, "step 4: Restart is no step; put Label(\"again\")"),
        ("Turn(cards: [5])", "restart()", 7, "write Goto(\"again\") here"),
        ("\"else\": []", "\"else\": Abort", 8, "step 7: Abort is no step; end with a Result"),
        ("Cut([5, 6])", "Cut", 6, "step 3: Cut needs brackets after it: expected positions"),
        ("Cut([5, 6])", "cut [5, 6]", 6, "Cut([1, 2, 3])"),
        ("Cut([5, 6])", "\"Cut\"", 6, "step 3: expected a step, with no quotes"),
        ("Cut([5, 6])", "Cut([1..3, 4..6])", 6, "[[1..3], [4..6]]"),
        ("Cut([5, 6])", "Cut([5..9999999999])", 6, "position 7 is out of range"),
        ("Output([[1, 2]])", "Result(1, 2)", 8, "write Output in its place"),
        ("Output([[1, 2]])", "Result([[1, 2]])", 8, "write Output in its place"),
        ("Turn(cards: [5])", "Turn()", 7, "Turn([1, 2])"),
        ("Turn(cards: [5])", "Turn(card: 5)", 7, "expected cards or cases"),
        ("Turn(cards: [5])", "Flip([5])", 7, "Goto, Turn, Result or Output"),
        ("Turn(cards: [5])", "Rearrange([[1, 2]])", 7, "Rearrange([2, 1, 3])"),
        ("Cut([5, 6])", "Cut([[5, 6]])", 6, "Cut([1, 2, 3])"),
        ("Cut([5, 6])", "Cut(cards: [5, 6])", 6, "with no field names"),
        ("Cut([5, 6])", "Shuffle([5, 6])", 6, "Shuffle([[1, 2], [2, 1]])"),
        ("[[3, 4]]", "[x]", 9, "Output([[3, 4], [5, 6]])"),
        ("\"HC\"", "1", 8, "2 faces, each C, H, S, D, a number as in #3, or ?"),
        ("\"1/2\"", "1 / 2", 4, "needs \"quotes\""),
        ("\"a !b C H\"", "a b", 2, "needs \"quotes\""),
        ("[\"a & !b | b\"]", "!a", 2, "needs \"quotes\""),
        ("a !b C H", "ab", 2, "put spaces between"),
        ("name:", "version: 1.5, name:", 2, "as in version: 4"),
    ] {
        let error = check_bytes(TIDY.replacen(from, to, 1).as_bytes()).unwrap_err();
        assert!(
            error.starts_with(&format!("p.ron, line {line}: ")) && error.contains(form),
            "{to}: {error}"
        );
    }
    let late = "steps: [Turn(cards: [1])],\ninputs: [c], computes: c,\ncards: ch";
    assert!(check_bytes(late.as_bytes()).unwrap_err().starts_with("p.ron, line 3: \"ch\" is not"));
}

fn step() -> impl Strategy<Value = String> {
    let some = || Just(vec![1, 2, 3, 4, 5]).prop_shuffle();
    let leaf = prop_oneof![
        some().prop_map(|order| format!("Rearrange({order:?})")),
        (some(), 0..6usize).prop_map(|(order, n)| format!("Cut({:?})", &order[..n])),
        (some(), 0..5).prop_map(|(order, n)| {
            format!(
                "Shuffle([(order: {order:?}, chance: {n}/4), (order: [1,2,3,4,5], chance: {}/4)])",
                4 - n
            )
        }),
        some().prop_map(|order| format!("Turn(cards: {:?})", &order[..2])),
    ];
    leaf.prop_recursive(3, 12, 3, |inner| {
        (1..6, prop::collection::vec(inner, 0..3), any::<bool>()).prop_map(|(card, steps, ends)| {
            let other = if ends { "Result([1])" } else { "" };
            format!("Turn(cards: [{card}], cases: {{C: [{}], H: [{other}]}})", steps.join(","))
        })
    })
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn no_bytes_panic(bytes in prop::collection::vec(any::<u8>(), 0..200)) {
        prop_assert!(check_bytes(&bytes).unwrap_err().starts_with("p.ron"));
    }

    #[test]
    fn no_damage_to_a_good_file_panics(
        file in 0..listed().count(),
        edits in prop::collection::vec((any::<prop::sample::Index>(), 0..4usize, "[-0-9CH\\[\\](){},:|/*\"'#!é\\\\ ]{0,3}"), 1..4),
    ) {
        let mut bytes = listed().nth(file).unwrap().1.as_bytes().to_vec();
        for (place, removed, inserted) in edits {
            let start = place.index(bytes.len());
            bytes.splice(start..(start + removed).min(bytes.len()), inserted.bytes());
        }
        if let Err(error) = check_bytes(&bytes) {
            prop_assert!(error.starts_with("p.ron"), "{error}");
        }
    }

    #[test]
    fn any_well_formed_protocol_gets_a_sane_verdict(steps in prop::collection::vec(step(), 0..6)) {
        let steps: String = steps.iter().map(|step| format!("{step},")).collect();
        let text = format!("inputs: [a, b], cards: \"a H b\", computes: [0], steps: [{steps} Result([0])]");
        match check_bytes(text.as_bytes()) {
            Ok(report) => {
                prop_assert!((0.0..=2.0 + 1e-9).contains(&report.leak_bits));
                prop_assert_eq!(report.leak.is_some(), report.leak_bits > 0.0);
            }
            Err(error) => prop_assert!(error.contains("no position is listed"), "{error}"),
        }
    }
}

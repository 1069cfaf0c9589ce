//! Protocols as steps of others, and the limits of a file.

use std::path::Path;

use super::{check, check_bytes, cost_row};
use crate::protocol::file::ProtocolFile;
use crate::text::Document;
use crate::verify::{Experiment, Report};

/// Checks the first of some files that lie side by side.
fn in_folder(files: &[(String, String)]) -> Result<Report, String> {
    let open = |name: &str| {
        let (_, text) = files.iter().find(|(known, _)| known == name)?;
        Some(Document::from_bytes(Path::new(name), text.as_bytes()))
    };
    let file = ProtocolFile::read_in(&open(&files[0].0).unwrap().unwrap(), &open);
    Experiment::of_file("p", file.map_err(|it| it.to_string())?)
        .verify(None)
        .map_err(|it| it.to_string())
}

fn of_three(computes: &str, steps: &str) -> String {
    format!(
        "inputs: [a, b, c], players: [Bob, Ann], cards: \"a b c\", computes: {computes},\nsteps: [{steps}]"
    )
}

#[test]
fn any_and_can_be_used_twice_and_its_helpers_are_counted() {
    for (and, cost) in [
        ("six-card-and", "5C 5H 2 Some(2) uniform closed"),
        ("eight-card-and", "7C 7H 4 None uniform closed cuts"),
        ("four-card-and", "3C 3H 16 None closed"),
        ("private-and", "5C 5H 0 Some(0) uniform closed cuts"),
    ] {
        let steps = format!(
            r#"Use("{and}", inputs: [[1, 2], [3, 4]], outputs: [[3, 4]]),
            Use("{and}", inputs: [5, 6, 3, 4], outputs: [2, 1]), Output(2, 1)"#
        );
        let report = check(&of_three("\"a & b & c\"", &steps));
        assert_eq!((cost_row(&report).as_str(), report.has_fault()), (cost, false), "{and}");
        assert!(check(&of_three("\"a & b\"", &steps)).wrong.is_some());
    }
}

#[test]
fn outputs_may_go_to_new_places_and_only_one_branch_s_helpers_count() {
    let copy = r#"Use("copy", inputs: [[1, 2]], outputs: [[7, 8], [1, 2]])"#;
    let xor = r#"Use("xor", inputs: [[7, 8], [3, 4]], outputs: [[3, 4]])"#;
    let steps = format!("Choose([[{copy}], [{copy}]]), {xor}, Output([[1, 2], [3, 4], [5, 6]])");
    let report = check(&of_three(r#"[a, "a ^ b", c]"#, &steps));
    assert_eq!(
        (cost_row(&report).as_str(), report.has_fault()),
        ("5C 5H 2 Some(2) uniform closed", false)
    );
}

#[test]
fn a_file_beside_is_used_and_its_leak_is_found_at_the_use() {
    let files = |shuffle: &str| {
        let inner = format!(
            r#"inputs: [x, y], cards: "!x y", computes: "x == y", steps: [{shuffle}
            Turn([1, 2], {{CH: Output(3, 4), HC: Output(4, 3)}})]"#
        );
        let outer = of_three(
            "\"a == c\"",
            r#"Use("same", inputs: [[1, 2], [5, 6]], outputs: [[3, 4]]), Output(3, 4)"#,
        );
        [("outer.ron".into(), outer), ("same.ron".into(), inner)]
    };
    assert!(!in_folder(&files("Scramble([[1, 3], [2, 4]]),")).unwrap().has_fault());
    assert!(
        in_folder(&files("")).unwrap().leak.unwrap().contains("step 1, in same (line 2) shows")
    );
}

#[test]
fn each_mistake_in_a_use_is_named_with_its_line_and_mend() {
    let and = r#"Use("six-card-and", inputs: [[1, 2], [3, 4]], outputs: [[1, 2]])"#;
    for (steps, message) in [
        (format!("{and}, Output(3, 4)"), "step 2: position 3 can be empty here"),
        (format!("{and}, Turn(4)"), "step 2: position 4 can be empty here"),
        (format!("{and}, Cut(2, 3)"), "step 2: position 3 can be empty here"),
        (format!("{and}, Rearrange(\"(3 5)\")"), "step 2: position 3 can be empty here"),
        (format!("{and}, {and}"), "step 2: position 3 can be empty here"),
        (format!("Label(x), {and}, Goto(x)"), "step 2: position 3 can be empty here"),
        (format!("{and}, Turn(7)"), "step 2: position 7 is out of range"),
        (and.replace(", [3, 4]]", "]"), "it has 2 inputs, on 2 and 2 cards"),
        (and.replace("[3, 4]", "[2, 3]"), "position 2 is listed twice"),
        (and.replace("[[1, 2]])", "[[1, 9]])"), "position 9 is out of range"),
        (
            and.replace("[[1, 2], [3, 4]]", "[[1, 3], [2, 4]]") + ", Output(1, 2)",
            "step 1, in six-card-and: the cards can show CC",
        ),
        (and.replace("six-card-and", "five-card"), "use a protocol that ends in Output"),
        (and.replace("six-card-and", "seven-card-and"), "neither in the library nor a file beside"),
        (and.replace("six-card-and", "../and.ron"), "is a path; put the file beside this one"),
    ] {
        let error = check_bytes(of_three("a", &steps).as_bytes()).unwrap_err();
        assert!(
            error.starts_with("p.ron, line 2: step") && error.contains(message),
            "{steps}: {error}"
        );
    }
    let alone = of_three("a", &and.replace("six-card", "private")).replace("Bob, ", "");
    assert!(
        check_bytes(alone.as_bytes()).unwrap_err().contains("list \"Bob\" in this file's players")
    );
}

#[test]
fn a_use_that_leads_back_to_itself_or_doubles_on_and_on_is_refused() {
    let using = |name: &str, other: &str, times: usize| {
        let steps = format!(r#"Use("{other}", inputs: [1, 2], outputs: [1, 2]),"#).repeat(times);
        (
            name.to_owned(),
            format!("inputs: a, cards: a, computes: a, steps: [{steps} Output(1, 2)]"),
        )
    };
    for files in [
        vec![using("a.ron", "a.ron", 1)],
        vec![using("a.ron", "a", 1)],
        vec![using("a.ron", "b", 1), using("b.ron", "c", 1), using("c.ron", "b.ron", 1)],
    ] {
        assert!(in_folder(&files).unwrap_err().contains("leads back to itself"));
    }
    let chain = |length: usize, times: usize| {
        let link = |nth: usize| {
            using(&format!("f{nth}"), &format!("f{}", nth + 1), times * usize::from(nth < length))
        };
        in_folder(&Vec::from_iter((0..=length).map(link)))
    };
    assert!(!chain(16, 1).unwrap().has_fault());
    assert!(chain(17, 1).unwrap_err().contains("in chains of at most 16"));
    assert!(chain(16, 2).unwrap_err().contains("at most 10000 steps"));
}

#[test]
fn a_file_may_reach_each_limit_and_not_pass_it() {
    let file = |inputs: &str, cards: &str, steps: &str| {
        let text = format!(
            "inputs: [{inputs}], cards: \"{cards}\", computes: 0, steps: [{steps} Result(0)]"
        );
        check_bytes(text.as_bytes()).map(|report| report.has_fault())
    };
    let (wide, cuts) =
        (|cards: usize| "C ".repeat(cards), |steps: usize| "Cut(1),".repeat(steps - 1));
    let long = |length: usize| format!("{{{}}}", "0".repeat(length - 1) + "1");
    let cases = [
        (
            file("", &wide(128), "Cut(1..128), Turn(128),"),
            file("", &wide(129), ""),
            "lay at most 128",
        ),
        (file("\"a<65536\"", "C", ""), file("\"a<65537\"", "C", ""), "more than 65536 ways"),
        (file("", "C", &cuts(2000)), file("", "C", &cuts(2001)), "at most 2000 steps"),
        (file("", &long(4000), ""), file("", &long(4001), ""), "at most 4000 characters"),
        (
            file("", &wide(21), "Scramble(1..20),"),
            file("", &wide(21), "Scramble(1..21),"),
            "at most 20 piles",
        ),
    ];
    for (within, past, message) in cases {
        assert_eq!(within, Ok(false), "{message}");
        assert!(past.unwrap_err().contains(message), "{message}");
    }
    let different: String = (1..=20).map(|number| format!("#{number} ")).collect();
    assert!(
        file("", &different, "Scramble(1..20),").unwrap_err().contains("too many possible tables")
    );
    let costly = format!("{{distinct({}a)}}", "a,".repeat(1900));
    assert!(file("\"a<65536\"", &costly, "").unwrap_err().contains("too much work"));
}

const CARRIER: &str = include_str!("../../../tests/fixtures/protocol-v4.ron");

#[test]
fn carried_protocols_come_before_the_library_and_may_use_one_another() {
    let report = check(CARRIER);
    assert_eq!(
        (cost_row(&report).as_str(), report.has_fault()),
        ("3C 3H 1 Some(1) uniform closed", false)
    );
    assert!(check(&CARRIER.replace("Output(1, 2)", "Output(2, 1)")).wrong.is_some());

    // Another file sees none of them.
    let user = of_three(
        r#"["!a & !b ^ c"]"#,
        r#"Use("neither", inputs: [1..4], outputs: [1, 2]),
        Use("xor", inputs: [1, 2, 5, 6], outputs: [1, 2]), Output(1, 2)"#,
    );
    let files = [("p".into(), user), ("neither.ron".into(), CARRIER.into())];
    assert!(!in_folder(&files).unwrap().has_fault());
}

#[test]
fn each_mistake_in_carrying_is_named_with_its_line() {
    for (from, to, message) in [
        ("Output(1, 2)", "Output(1, 9)", "line 22: step 3: position 9 is out of range"),
        ("Output([[1, 2]])", "Output([[1, 9]])", "line 10: step 3: position 9"),
        ("\"xor\": (", "\"xorr\": (", "line 12: no step uses the protocol \"xorr\""),
        ("\"xor\": (", "flip: (", "line 15: the protocol \"flip\" is given twice"),
        ("\"xor\": (", "(", "line 15: expected each name with its protocol"),
        ("six-card-and", "xor", "xor leads back to itself"),
        (
            "cards: \"a\",",
            "cards: \"a\", protocols: {},",
            "line 13: a carried protocol carries none",
        ),
        ("protocols: {", "protocols: 3, more: {", "line 12: expected each name"),
    ] {
        let error = check_bytes(CARRIER.replace(from, to).as_bytes()).unwrap_err();
        assert!(error.contains(message), "{to}: {error}");
    }
}

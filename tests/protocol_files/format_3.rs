//! Players, proofs and marking, through the commands.

use serde_json::{Value, json};

use super::{Home, lines, text};

const PLAYERS: &str = include_str!("../fixtures/protocol-v3.ron");
const PROOF: &str = include_str!("../fixtures/proof-v3.ron");

fn fields(line: &Value, names: &str) -> Value {
    names.split(' ').map(|name| line[name].clone()).collect()
}

#[test]
fn files_of_format_3_keep_their_verdicts() {
    let home = Home::new();
    home.write("players.ron", PLAYERS);
    home.write("proof.ron", PROOF);
    let found = lines(&text(home.run("verify players.ron proof.ron --json").code(1)));
    // Half the time Bob sees n, which is one of three.
    assert_eq!(
        fields(&found[0], "correct secure leak_bits players expected_shuffles uses"),
        json!([true, false, 0.0, {"Ann": 0.0, "Bob": 0.792481, "Cy": 0.0}, "3", ["six-card-and"]])
    );
    assert_eq!(found[0]["example"]["player"], "Bob");
    assert_eq!(
        fields(&found[1], "correct secure leak_bits witnesses cheat_chance rounds complete sound"),
        json!([true, true, 0.0, 6, "1/3", 13, true, true])
    );
    let team = &lines(&text(home.run("verify players.ron --together Bob,Ann --json").code(1)))[0];
    assert_eq!(team["players"], json!({"Ann,Bob": 1.0, "Cy": 0.0}));
    home.refuses("verify players.ron --together Ann,Di", "choose Ann, Bob or Cy");
    insta::assert_snapshot!(text(home.run("verify players.ron proof.ron secret-santa").code(1)));
}

#[test]
fn the_manual_s_examples_pass() {
    let home = Home::new();
    let pages = [
        include_str!("../../docs/researcher/protocol-files.md"),
        include_str!("../../docs/researcher/players.md"),
        include_str!("../../docs/researcher/proofs.md"),
    ];
    let examples = pages.iter().flat_map(|page| page.split("```ron").skip(1));
    let whole =
        examples.map(|it| it.split("```").next().unwrap()).filter(|it| it.contains("steps:"));
    let passed = whole.map(|example| {
        home.write("example.ron", example);
        home.run("verify example.ron").success()
    });
    assert_eq!(passed.count(), 6);
}

#[test]
fn a_trace_tells_coins_looks_challenges_and_used_steps() {
    let home = Home::new();
    home.write("players.ron", PLAYERS);
    insta::assert_snapshot!(text(home.run("trace players.ron --input 1,1,3 --seed 2").success()));
    for run in lines(&text(home.run("trace private-xor --input 10 --runs 8 --json").success())) {
        let seen = if run["private"][0]["number"] == 0 { ["H", "C"] } else { ["C", "H"] };
        assert_eq!(run["private"][1], json!({"step": 3, "line": 15, "by": "Bob", "faces": seen}));
    }
    let runs = lines(&text(home.run("trace kakuro --runs 20 --json").success()));
    assert!(runs.iter().all(|run| run["accepted"] == true && run["challenges"][0]["step"] == 1));
}

#[test]
fn an_unsound_proof_s_cheat_is_traced_and_a_lone_witness_shows_nothing() {
    let home = Home::new();
    home.write("lax.ron", &PROOF.replace("(a, b, c)", "(a, b, c) & a < b & b < c"));
    let report = text(home.run("verify lax.ron").code(1)).replace('\n', " ");
    assert!(report.contains("only one witness") && report.contains("shows nothing"), "{report}");
    let run = &lines(&text(home.run("trace lax.ron --counterexample --json").success()))[0];
    assert_eq!(fields(run, "input accepted"), json!([{"a": 1, "b": 3, "c": 2}, true]));
}

#[test]
fn a_tree_forks_on_what_its_seat_sees_and_marks_what_tells_too_much() {
    let home = Home::new();
    let steps = |arguments: &str, test: fn(&Value) -> bool| {
        let tree = &lines(&text(home.run(&format!("tree {arguments} --format json")).success()))[0];
        let states = tree["states"].as_array().unwrap().iter().filter(|it| test(it));
        let mut steps: Vec<u64> = states.map(|state| state["step"].as_u64().unwrap()).collect();
        steps.dedup();
        steps
    };
    let forks = |state: &Value| state["arrows"].as_array().unwrap().len() > 1;
    let is_unsafe = |state: &Value| state["unsafe"] == true;
    assert_eq!(steps("private-xor", forks), [0; 0]);
    assert_eq!(steps("private-xor --seat Ann", forks), [1]);
    assert_eq!(steps("private-xor --seat Bob", forks), [3]);
    assert_eq!(steps("private-xor --seat Ann,Bob", is_unsafe), [3]);
    for safe in ["private-xor --seat Bob", "secret-santa --seat Di", "werewolves", "kakuro"] {
        assert_eq!(steps(safe, is_unsafe), [0; 0], "{safe}");
    }
    assert_eq!(steps("werewolves --without shuffle@3", is_unsafe), [4]);
    let santa = include_str!("../../assets/library/secret-santa.ron");
    home.write("shown.ron", &santa.replace("Output(", "Turn(1), Output("));
    assert_eq!(steps("shown.ron", is_unsafe), [5]);
    assert_eq!(steps("shown.ron --seat Ann", is_unsafe), [0; 0]);
    insta::assert_snapshot!(text(home.run("tree private-xor --seat Ann").success()));
}

#[test]
fn a_used_file_is_found_beside_its_user_and_not_in_the_working_folder() {
    let home = Home::new();
    let using = |name: &str| {
        format!(
            "inputs: a, cards: a, computes: a, steps: [Use({name}, inputs: [1, 2], outputs: [1, 2]), Output(1, 2)]"
        )
    };
    home.write("class/mine.ron", &using("same"));
    home.write("same.ron", "inputs: a, cards: a, computes: a, steps: [Output(1, 2)]");
    home.refuses("verify class/mine.ron", "nor a file beside this one");
    home.write("class/same.ron", "inputs: a, cards: a, computes: a, steps: [Output(1, 2)]");
    home.run("verify class/mine.ron").success();
    home.write("class/same.ron", &using("mine"));
    home.refuses("tree class/mine.ron", "leads back to itself");
}

#[test]
fn homework_cannot_pass_by_changing_the_question() {
    let home = Home::new();
    let and =
        r#"Scramble([[1, 3, 4], [2, 5, 6]]), Turn([1, 2], {CH: Output(3, 4), HC: Output(5, 6)})"#;
    let private = r#"Private(when: "a & b", order: "(1 2)"), Output(1, 2)"#;
    for (inputs, cards, computes, steps, mark) in [
        ("a, b", "a 0 b", "a & b", and, "passes."),
        ("y, x", "x 0 y", "x & y", and, "passes."),
        ("b, a", "a 0 b", "0", and, "passes."),
        (
            "a, b",
            "a b",
            "a & b",
            "Use(\"six-card-and\", inputs: [1..4], outputs: [1, 2]), Output(1, 2)",
            "passes; it uses six-card-and.",
        ),
        ("a, b", "a b", "a", "Output(1, 2)", "should be 0, but it is always 1"),
        (
            "a, b",
            "{a & b} {!(a & b)}",
            "a & b",
            "Output(1, 2)",
            "it starts with \"a ∧ b\" on the table",
        ),
        ("a, b", "a 0 b b", "a & b", and, "it starts with \"b\" on the table"),
        ("a", "a 0 a", "a", and, "its inputs are a, and the task's are a and b"),
        (
            "a, b",
            "a b",
            "0",
            "Result(0)",
            "it ends in a Result, and the task in a face-down Output",
        ),
        (
            "a, b",
            "a 0 b",
            "a & b",
            &and.replace("3, 4),", "3),").replace("5, 6)}", "5)}"),
            "its output lies on 1 card",
        ),
        ("a, b", "0", "a & b", private, "fails: it trusts private moves"),
        ("a, b", "a 0 b 0 0 0", "a & b", and, "more than the 10 cards"),
    ] {
        home.write(
            "in.ron",
            &format!(
                "inputs: [{inputs}], cards: '{cards}', computes: '{computes}', steps: [{steps}]"
            ),
        );
        let status = i32::from(!mark.starts_with("passes"));
        let report =
            text(home.run("verify --as six-card-and in.ron").code(status)).replace('\n', " ");
        assert!(report.contains(mark) || report.contains(&mark.replace('∧', "&")), "{report}");
        let line =
            &lines(&text(home.run("verify --as six-card-and in.ron --json").code(status)))[0];
        assert_eq!(fields(line, "task passes"), json!(["the puzzle six-card-and", status == 0]));
    }
    home.write(
        "toss.ron",
        "inputs: a, cards: a, computes: 0, steps: [Choose([Result(0), Result(1)])]",
    );
    assert!(text(home.run("verify --as coin toss.ron").code(1)).contains("its chance from Choose"));
    home.refuses("verify --as free in.ron", "has no task");
    home.refuses("verify --as nand in.ron", "The puzzles are not, coin");
}

#[test]
fn a_library_task_brings_its_players_and_its_claim() {
    let home = Home::new();
    home.run("verify --as five-card-and five-card four-card-trick").success();
    home.run("verify --as library/five-card-and four-card-and standard-and").success();
    home.run("verify --as library/five-card-and five-card").code(1);

    let santa = include_str!("../../assets/library/secret-santa.ron");
    let peeks = santa.replace("Output(", "Look(by: Ann, cards: [6]), Output(");
    home.write("greedy.ron", &peeks.replace(r#"gives: ["Ann", "Bob""#, r#"gives: ["Ann", "Ann""#));
    home.run("verify greedy.ron").success();
    assert!(text(home.run("verify --as secret-santa greedy.ron").code(1)).contains("Ann learns"));

    let kakuro = include_str!("../../assets/library/kakuro.ron");
    home.write(
        "easy.ron",
        &(kakuro.split("proves:").next().unwrap().to_owned() + "proves: 1, steps: [Accept])"),
    );
    home.run("verify easy.ron").success();
    assert!(
        text(home.run("verify --as kakuro easy.ron kakuro").code(1)).contains("It is not sound")
    );
}

#[test]
fn a_trace_can_leave_out_a_shuffle_and_marks_the_turn_that_then_leaks() {
    let home = Home::new();
    let told = text(home.run("trace sudoku --without shuffle@4 --counterexample").success());
    let marked = told.split("\n[").filter(|step| step.contains("UNSAFE"));
    assert_eq!(
        Vec::from_iter(marked.map(|it| it.lines().next().unwrap())),
        ["step 5, line 28] Turn"]
    );
    home.refuses("trace kakuro --without shuffle@3", "choose shuffle@2 (line 18), shuffle@6");
    let told = text(home.run("trace kakuro --input 1,4,2,2").success());
    assert!(told.contains("breaks the rule c + d == 5"), "{told}");
}

#[test]
fn a_library_file_can_be_printed_and_used_as_one_s_own() {
    let home = Home::new();
    assert!(text(home.run("library").success()).contains("Zero-knowledge proofs\n  map-colouring"));
    home.write("mine.ron", &text(home.run("library Secret_Santa --ascii").success()));
    home.run("verify --as secret-santa mine.ron").success();
    home.refuses("library santa", "secret-santa");
}

#[test]
fn a_wide_tree_keeps_within_the_numbers_that_tex_can_read() {
    let tikz = text(Home::new().run("tree kakuro --format tikz").success());
    let columns = tikz.split(" at (").skip(1).filter_map(|it| it.split(',').next()?.parse().ok());
    let widest = columns.map(f64::abs).fold(0.0, f64::max);
    assert!((164.0..16_384.0).contains(&widest), "{widest}");
}

//! The commands, their JSON and their exit statuses, as a script sees them.

mod common;
mod handout;
mod manual;
mod protocol_files;
mod search;

use std::io::Read;
use std::process::{Command, Stdio};

use assert_cmd::assert::{Assert, OutputAssertExt};
use common::{BINARY, Home};
use serde_json::{Value, json};

const TRACE: &str = "trace --hands 7R,4G,W/2Y,SB --top 2R";

impl Home {
    fn command(&self, line: &str) -> Command {
        let mut command = Command::new(BINARY);
        command.args(line.split(' ')).envs(self.variables()).current_dir(self.path());
        command
    }

    fn run(&self, line: &str) -> Assert {
        self.command(line).assert()
    }

    #[track_caller]
    fn refuses(&self, line: &str, cause: &str) {
        let output = self.run(line).code(2).stdout("").get_output().clone();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(message.contains(cause), "{line}: {message}");
        assert_eq!(message.matches("error:").count(), 1, "{message}");
    }
}

fn text(run: Assert) -> String {
    String::from_utf8(run.get_output().stdout.clone()).unwrap()
}

fn printed(line: &str) -> String {
    text(Home::new().run(line).success())
}

fn lines(text: &str) -> Vec<Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn trace_reports_the_selection_its_cost_and_all_that_was_turned() {
    let runs = lines(&printed(&format!("{TRACE} --runs 30 --seed 1 --json")));
    assert_eq!(runs.len(), 30);
    for run in &runs {
        let cost = ["shuffles", "cleanup_shuffles", "extra_cards"].map(|field| &run[field]);
        assert_eq!(cost, [7, 1, 325]);
        assert_eq!(run["reveals"][0]["step"], "select.5");
        assert_eq!(run["reveals"][0]["faces"].as_array().unwrap().len(), 107);
        assert_eq!(run["deck"].as_array().unwrap().len(), 102);
        assert!(!run["hands"][0].as_array().unwrap().contains(&run["selected"]));
    }
    let mut selected: Vec<_> = runs.iter().map(|run| run["selected"].as_str().unwrap()).collect();
    selected.sort();
    selected.dedup();
    assert_eq!(selected, ["7R", "W"]);
}

#[test]
fn trace_takes_a_ranking_a_protocol_and_a_hand_with_nothing_to_play() {
    let run = |line: &str| lines(&printed(&format!("{line} --json"))).remove(0);
    assert_eq!(run(&format!("{TRACE} --rank 4g=0:3,W=1:1"))["selected"], "4G");
    assert_eq!(
        run("trace --hands 1R,2R,3R,4R,5R,6R,7R/W --top 9R --protocol knockout")["shuffles"],
        5
    );
    assert_eq!(run("trace --hands 4G/2Y --top w:b")["selected"], Value::Null);
}

#[test]
fn a_trace_is_a_handout() {
    let line = "trace --hands 7R,4G/2Y --top 2R --deck 1B --seed 3";
    insta::assert_snapshot!(printed(line));
    assert!(printed(&format!("{line} --ascii")).is_ascii());
}

#[test]
fn plain_commands_fall_back_to_ascii_where_symbols_cannot_be_shown() {
    let home = Home::new();
    for line in [TRACE, "simulate uno --games 5", "verify and --without and.3"] {
        assert!(!text(home.run(line)).is_ascii(), "{line}");
        for (name, value) in [("LC_ALL", "C"), ("LANG", "fr_FR.ISO-8859-1"), ("TERM", "vt100")] {
            let printed = text(home.command(line).env(name, value).assert());
            assert!(printed.len() > 100 && printed.is_ascii(), "{name}={value} {line}");
        }
    }
}

#[test]
fn verify_exits_with_1_when_it_finds_a_fault() {
    let line = "verify select --sizes 2,1,1 --valid 2 --json";
    let sound = lines(&printed(line)).remove(0);
    assert_eq!((&sound["secure"], &sound["counterexample"]), (&json!(true), &Value::Null));

    let broken =
        lines(&text(Home::new().run(&format!("{line} --without select.8")).code(1))).remove(0);
    let verdict = ["protocol", "correct", "secure", "leak_bits"].map(|field| &broken[field]);
    assert_eq!(json!(verdict), json!(["select", true, false, 2.268273]));
    assert!(broken["counterexample"].is_string());
}

#[test]
fn verify_checks_a_students_file() {
    let home = Home::new();
    let xor = include_str!("../assets/protocols/xor.ron");
    home.write("mine.ron", xor);
    home.run("verify mine.ron").success();
    home.write("mine.ron", &xor.replace("a ^ b", "a & b"));
    assert!(text(home.run("verify mine.ron").code(1)).contains("Not correct."));
    home.write("mine.ron", &xor.replacen("[1, 3, 2, 4]", "[1, 3, 3, 4]", 1));
    home.refuses("verify mine.ron", "mine.ron, line 11");
    home.refuses("learn mine.ron", "not a permutation");
}

#[test]
fn a_tiny_leak_keeps_its_digits_in_text_and_json() {
    let home = Home::new();
    let steps = "Shuffle([(order: [1, 2], chance: 51%), (order: [2, 1], chance: 49%)]),".repeat(6);
    let file = format!("inputs: a, cards: a, computes: 0, steps: [{steps} Turn(1), Result(0)]");
    home.write("blur.ron", &file);
    assert!(text(home.run("verify blur.ron").code(1)).contains("NO     2.95e-21\n"));
    assert!(text(home.run("verify blur.ron --json").code(1)).contains(":2.95464e-21,"));
}

#[cfg(unix)]
#[test]
fn a_long_check_shows_progress_and_ends_at_ctrl_c() {
    use std::io::Write;

    let home = Home::new();
    let pty = portable_pty::native_pty_system().openpty(Default::default()).unwrap();
    let mut command = portable_pty::CommandBuilder::new(BINARY);
    // The second file is never typed, so the check cannot end first.
    command.args(["verify", "and", "-"]);
    command.cwd(home.path());
    home.variables().into_iter().for_each(|(name, value)| command.env(name, value));
    let mut child = pty.slave.spawn_command(command).unwrap();
    drop(pty.slave);

    let (mut screen, mut keys) =
        (pty.master.try_clone_reader().unwrap(), pty.master.take_writer().unwrap());
    let mut shown = Vec::new();
    while !shown.ends_with(b"50/100 done") {
        let mut byte = [0];
        screen.read_exact(&mut byte).unwrap();
        shown.extend(byte);
    }
    keys.write_all(b"\x03").unwrap();
    assert!(child.wait().unwrap().signal().is_some());
}

#[test]
fn the_totals_of_a_simulation_agree_with_its_log() {
    let home = Home::new();
    let line = "simulate dominoes --players 2 --games 70 --seed 5 --log games.jsonl --json";
    let totals = lines(&text(home.run(line).success())).remove(0);
    let games = lines(&std::fs::read_to_string(home.path().join("games.jsonl")).unwrap());
    assert_eq!(totals["games"], games.len());

    let list = |value: &Value| value.as_array().unwrap().clone();
    let events = games.iter().flat_map(|game| list(&game["rounds"][0]["events"]));
    let plays: Vec<Value> = events.filter(|event| event["play"].is_string()).collect();
    assert_eq!(totals["plays"], plays.len());
    assert!(plays.iter().all(|play| play["end"] == "left" || play["end"] == "right"));
    let wins = |seat: usize| {
        games.iter().filter(|game| list(&game["winners"]).contains(&json!(seat))).count()
    };
    assert_eq!(totals["wins"], json!([wins(0), wins(1)]));
    for field in ["rounds", "selections", "shuffles", "seconds"] {
        assert!(totals[field].as_f64().unwrap() > 0.0, "{field}");
    }
}

#[test]
fn a_log_named_dash_goes_to_standard_output_and_the_report_to_standard_error() {
    let home = Home::new();
    let line = "simulate uno --games 3 --seed 5 --log";
    home.run(&format!("{line} games.jsonl")).success();
    let log = std::fs::read_to_string(home.path().join("games.jsonl")).unwrap();
    for (flag, report) in [("", "3 games in"), (" --json", "\"games\":3")] {
        let run = home.run(&format!("{line} -{flag}")).success().stdout(log.clone());
        assert!(String::from_utf8_lossy(&run.get_output().stderr).contains(report));
    }
    assert!(!home.path().join("-").exists());
}

#[test]
fn a_file_named_dash_is_standard_input() {
    let home = Home::new();
    let piped = |line: &str, input: &str| {
        assert_cmd::Command::from_std(home.command(line)).write_stdin(input).assert()
    };
    let xor = include_str!("../assets/protocols/xor.ron");
    let verdicts = lines(&text(piped("verify - - --json", xor).success()));
    assert_eq!(verdicts.iter().filter(|it| it["secure"] == true).count(), 2);
    piped("verify -", &xor.replace("a ^ b", "a & b")).code(1);
    assert_eq!(
        text(piped("tree -", xor).success()).lines().last(),
        printed("tree xor").lines().last()
    );
    assert!(text(piped("config --config -", "bots: 7").success()).contains("bots: 7"));
    let refused = piped("verify -", "steps: [").code(2);
    assert!(String::from_utf8_lossy(&refused.get_output().stderr).contains("standard input, line"));
}

#[test]
fn verify_expands_wildcards_where_the_shell_has_not() {
    let home = Home::new();
    let xor = include_str!("../assets/protocols/xor.ron");
    for name in ["b.ron", "a.ron", "notes.txt", ".hidden.ron"] {
        home.write(&format!("class[1]/{name}"), xor);
    }
    for pattern in ["class[1]/*.ron", "cl*/?.ron"] {
        let verdicts = lines(&text(home.run(&format!("verify {pattern} --json")).success()));
        let names = verdicts.iter().map(|it| it["protocol"].as_str().unwrap().replace('\\', "/"));
        assert_eq!(names.collect::<Vec<_>>(), ["class[1]/a.ron", "class[1]/b.ron"]);
    }
    home.refuses("verify *.ron", "there is no file *.ron");
}

#[test]
fn the_plain_report_gives_wins_lengths_and_the_cost() {
    let report = printed("simulate uno --games 100 --seed 1");
    insta::assert_snapshot!(report.split_once('\n').unwrap().1);
}

#[test]
fn config_prints_the_layered_settings_and_names_their_files() {
    let home = Home::new();
    home.write("config/facedown/config.ron", "(pace: Quick, bots: 5)");
    home.write("config.ron", "bots: 2");
    home.write("other.ron", "bots: 7");
    let run = home.run("config").success();
    assert!(String::from_utf8_lossy(&run.get_output().stderr).contains("config.ron, then ."));
    let settings = text(run);
    assert!(settings.contains("pace: Quick") && settings.contains("bots: 2"), "{settings}");
    assert!(text(home.run("config --config other.ron")).contains("bots: 7"));

    home.write("printed.ron", &settings);
    assert_eq!(text(home.run("config --config printed.ron")), settings);
}

#[test]
fn kit_prints_everything_or_the_parts_named() {
    let pages = |line: &str| printed(line).matches("<section").count();
    assert_eq!(["kit", "kit Santa", "kit santa and"].map(pages), [15, 1, 3]);
    Home::new().refuses("kit santta", "five-card, and, player, game, santa, sudoku");
}

#[test]
fn bad_input_gets_one_message_and_status_2() {
    let home = Home::new();
    home.write("broken.ron", "(\n  pase: Quick,\n)");
    home.write("save.ron", "(version: 99)");
    for (line, cause) in [
        ("trace --hands 7X/2Y --top 2R", "unknown card \"7X\""),
        ("trace --hands 7R,7R/7R --top 2R", "too many of 7R"),
        ("trace --hands 7R/2Y --top W", "needs its colour"),
        ("play --bots 10", "2 to 10 players, not 11"),
        ("play chess", "chess"),
        ("play --rules sevenz", "sevenz"),
        ("play sevens --rules seven_o", "not a switch of Sevens"),
        ("simulate uno --games 0", "1 or more"),
        ("play --config broken.ron", "broken.ron, line 2"),
        ("config --config missing.ron", "missing.ron"),
        ("simulate hearts --players 3", "exactly 4"),
        ("simulate uno --log no/such/folder", "cannot be written"),
        ("verify select --sizes 7,7,7", "the largest like it"),
        ("verify and --without select.8", "and.3"),
        ("resume", "no unfinished game"),
        ("resume save.ron", "newer"),
        ("replay", "no finished game"),
        ("learn 99", "neither a file nor a lesson"),
        ("play", "`facedown trace` or `facedown simulate`"),
    ] {
        home.refuses(line, cause);
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let home = Home::new();
    let mut command = home.command(&format!("{TRACE} --runs 1000000 --json"));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
    child.wait_with_output().unwrap().assert().success().stderr("");
}

#[test]
fn a_verdict_outlasts_a_closed_pipe() {
    let home = Home::new();
    for (line, status) in [
        ("verify select --without select.8", 1),
        ("verify select --without select.8 --json", 1),
        ("verify audit --runs 400 --seed 1 --without select.8", 1),
        ("verify select", 0),
    ] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        home.command(line).stdout(writer).assert().code(status).stderr("");
    }
}

#[test]
fn it_has_help_a_version_and_completions() {
    assert!(printed("--help").contains("Examples:"));
    assert_eq!(printed("--version").trim(), concat!("facedown ", env!("CARGO_PKG_VERSION")));
    for shell in ["bash", "zsh", "fish"] {
        assert!(printed(&format!("completions {shell}")).contains("conceal-discards"));
    }
}

#[test]
fn a_protocol_file_of_format_1_still_checks() {
    let home = Home::new();
    home.write("old.ron", include_str!("fixtures/protocol-v1.ron"));
    home.run("verify old.ron").success();
}

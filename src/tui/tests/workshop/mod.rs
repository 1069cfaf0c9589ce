mod building_up;
mod hints;

use super::*;
use crate::config::Keymap;
use crate::learn::workshop::Puzzle;
use crate::protocol::file::ProtocolFile;
use crate::text::MEBIBYTE;
use crate::verify::Experiment;

pub fn at(name: &str) -> User {
    User::at(Start::Puzzle(Puzzle::find(name).unwrap()), Pace::Watch)
}

impl User {
    /// Each sign is a key. A dot is Enter, _ is the space bar, [ is Home, and ^, v and > are arrows.
    pub(super) fn types(&mut self, signs: &str) -> &mut Self {
        for sign in signs.chars().filter(|&sign| sign != ' ') {
            match sign {
                '.' => self.press("enter"),
                '^' => self.press("up"),
                'v' => self.press("down"),
                '>' => self.press("right"),
                '_' => self.press("space"),
                '[' => self.press("home"),
                _ => self.press(&sign.to_string()),
            };
        }
        self
    }
}

/// Each puzzle's keys: a solution, a faulty attempt, and the counterexample to that.
const ATTEMPTS: &[(&str, &str, &str, &str)] = &[
    ("not", "12s 12a", "12a", "Wrong. With a=0 the answer should be 1, but yours can be 0."),
    ("coin", "c t a0 a1", "t a0 a1", "Wrong. With a=0, the answer is 0 more than half the time."),
    (
        "differ",
        "c t a1 a0 a1 a1 a0 a1",
        "t a0 a1 a1 a0",
        "It leaks. The answers are right. But when the cards show ♣ ♥ ♣ ♥, that helps an onlooker to tell a=0 b=0 from a=1 b=1",
    ),
    ("mend", "v d c", "", "to tell a=0 b=0 from a=0 b=1"),
    (
        "five-card-and",
        "12s c t a1 a0 a0 a1 a1 a0 a0 a1 a0 a1",
        "c t a1 a0 a0 a1 a1 a0 a0 a1 a0 a1",
        "Wrong. With a=0 b=1 the answer should be 0, but yours can be 1",
    ),
    (
        "or",
        "45s c t a0 a1 a1 a0 a0 a1 a1 a0 a1 a0",
        "t a0 a1 a1 a1",
        "to tell a=1 b=1 from a=0 b=1",
    ),
    ("xor", "1324m. 12t 34a 34s 34a", "12t 34a 43a", "to tell a=0 b=1 from a=1 b=0"),
    (
        "copy",
        "135246m. 12t 3456a 4365a",
        "135246m. 12t 3456a 3456a",
        "With a=0 the answer should be 0 and 0, but yours can be 1 and 1 after the cards show ♥ ♣",
    ),
    (
        "six-card-and",
        "134256m. 12t 34a 56a",
        "134256m. 12t 34a 34a",
        "With a=0 b=1 the answer should be 0, but yours can be 1 after the cards show ♥ ♣",
    ),
    ("equality", "2345s c t a0 a0 a1 a0 a0 a1 a0 a0", "t a1 a0 a0 a0 a0 a0 a0 a1", "It leaks."),
    (
        "millionaires",
        "142536mv. 123t 6t a0 a1 5t a0 a1 4t a0 a1",
        "123t 6t a0 a1 5t a0 a1 4t a0",
        "It leaks.",
    ),
    (
        "four-card-and",
        "m. 23c 2t 4t a1 a0 1t a0 a1",
        "23c 2t 4t a1 a0 1t a0 a1",
        "to tell a=1 b=0 from a=0 b=1",
    ),
    (
        "and-of-three",
        "o. ov. 178234m. 12t 712856m. 78t 12a 56a 321456m. 34t 21a 56a",
        "1234y4 1256y2 12a",
        "With a=0 b=0 c=1 the answer should be 0, but yours can be 1.",
    ),
    (
        "adder",
        "o. ov. o. ov. 135246m. 12t 37564812m. 34t 5678a 1287a 47653821m. 34t 2187a 6578a",
        "12y3 34y3 1234y4 5678y2 5612a",
        "With a=0 b=1 the answer should be 0 and 1, but yours can be 1 and 0.",
    ),
    ("token", "156234m. 12t 5634a 3456a", "12t 5634a 3456a", "to tell a=0 t=1 from a=1 t=0"),
    (
        "draw-of-two",
        "123456m. 2389y7 5689y7 m 258t 7a 4a 1a",
        "2389y7 5689y7 m 258t 7a 4a 1a",
        "With a=1 b=1, #1 and #2 should be equally likely, but #1 comes too often.",
    ),
    (
        "draw-of-three",
        "123456789m 2300>_>_y7 5600>_>_y7 8900>_>_y7 m. 25800>_t 0a 7a 4a 1a",
        "123456789m 2300>_>_y7 5600>_>_y7 8900>_>_y7 25800>_t 0a 7a 4a 1a",
        "It leaks. The answers are right.",
    ),
    (
        "virtual-player",
        "m. r m. g. 123567y8 1t f",
        "m. r g. 123567y8 1t f",
        "It leaks. She plays the right cards. But when the cards show",
    ),
    ("find-the-cheat", "14a", "13a", "You lay ♥♣♥♣, and are caught: the cards can show ♣♥♣♥"),
    ("mend-the-proof", "o. vvd ^d c t f", "vvvvvvvvvvvv a0", "The real ship ♣♣♥♥ can be rejected"),
];

#[test]
fn every_puzzle_is_solved_by_keys_as_well_as_the_best_known_and_its_export_passes() {
    let names: Vec<_> = Puzzle::names().into_iter().filter(|it| *it != "free").collect();
    assert_eq!(names, Vec::from_iter(ATTEMPTS.iter().map(|it| it.0)));
    for (name, solution, ..) in ATTEMPTS {
        let mut user = at(name);
        let puzzle = &Puzzle::all()[Puzzle::find(name).unwrap()];
        user.expect_no("Solved").types(solution).expect("Solved!").expect(&puzzle.moral);
        assert_eq!(
            user.sees("That is the best possible") || user.sees("equals the best known"),
            !puzzle.best.is_empty(),
            "{}",
            user.screen()
        );
        let Ok(task) = puzzle.task() else { continue };
        let path = user
            .types("x")
            .expect("Written.")
            .home
            .path()
            .join(format!("data/protocols/{name}.ron"));
        let file = ProtocolFile::read(&crate::storage::read(&path, MEBIBYTE).unwrap()).unwrap();
        assert_eq!(task.breach_by(&file), None);
        for file in [task.set_for(&file).unwrap(), file] {
            assert!(!Experiment::of_file(name, file).verify(None).unwrap().has_fault(), "{name}");
        }
    }
}

#[test]
fn every_faulty_attempt_gets_its_counterexample_and_can_be_watched() {
    for (name, _, attempt, counterexample) in ATTEMPTS {
        let mut user = at(name);
        user.types(attempt).settle().expect(counterexample);
        if *name != "find-the-cheat" {
            user.expect("w shows that run.");
            user.types("w").expect("Lay out the cards").press("esc").expect(counterexample);
        }
        user.press("esc")
            .expect("Workshop")
            .expect("0 of 12 solved")
            .expect("0 of 6 solved")
            .expect("0 of 2 solved");
    }
}

#[test]
fn every_task_and_hint_is_on_screen_in_full() {
    for puzzle in Puzzle::all() {
        let mut user = at(&puzzle.name);
        user.expect(&Keymap::default().name_keys(&puzzle.task.replace('*', "")))
            .expect_no("inputs ─");
        puzzle.introduction.iter().for_each(|it| _ = user.expect(&Keymap::default().name_keys(it)));
        puzzle
            .hints
            .iter()
            .for_each(|hint| _ = user.types("i").expect(&Keymap::default().name_keys(hint)));
        user.press("esc").expect(&puzzle.summary);
    }
}

#[test]
fn solutions_unlike_the_hints_are_accepted_and_priced() {
    at("not").types("21a").expect("Solved!");
    at("differ").types("1324m. t a0 a1 a1 a0").expect("Solved!");
    at("mend")
        .types("v c")
        .expect("5 cards, 2 shuffles. The best possible on 5 cards is 1 shuffle.");
    // The six-card AND, with its answer turned up.
    let mut user = at("five-card-and");
    user.types("o. 163245m. 12t 6t a0 a1 4t a0 a1").expect("Solved!").expect("6 cards, 1 shuffle.");
}

#[test]
fn a_puzzle_is_solved_with_the_mouse_alone() {
    let mut user = at("coin");
    user.click("cut").click("[1]").click(" turn ").click("answer ");
    user.expect("Your answer").click("say 0").click(" a answer").click("say 1").expect("Solved!");
}

#[test]
fn a_leaking_turn_is_pointed_out_at_once_and_can_be_undone() {
    let mut user = at("xor");
    let before = user.screen();
    user.types("12t")
        .expect("This turn leaks. These cards are likelier to show with a=0 b=0 than with a=1 b=0");
    assert_eq!(user.types("u").expect("1 step taken back").types("v").screen(), before);
    user.types("u").expect("There is nothing to undo");
}

#[test]
fn moves_that_make_no_sense_are_refused_with_the_reason() {
    let mut user = at("six-card-and");
    user.types("123s").expect("A swap takes two cards");
    user.types("1c").expect("A shuffle takes two cards or more");
    user.types("a").expect("Choose the 2 face-down cards that hold the answer");
    user.types("x").expect("Give every case an answer first");
    user.types("3t 3t").expect("That is face up already");
    at("four-card-and").types("o").expect_no("one more");
}

#[test]
fn the_free_table_says_what_a_protocol_computes() {
    at("free").types("1324m. 12t 34a 43a").expect("It works.").expect("00→0 01→1 10→1 11→0");
    at("free").types("ovv. 56a").expect("000→0 001→1 010→0 011→1");
    at("free").types("12c 12a").expect("not always one and the same bit");
    at("free").types("1t 34a a0").expect("Choose the 2 face-down cards");
}

#[test]
fn an_export_never_replaces_a_file_that_differs() {
    let mut user = at("not");
    let folder = user.types("21a x x u 12s a x").home.path().join("data/protocols");
    assert!(std::fs::read_to_string(folder.join("not.ron")).unwrap().contains("Output([[2, 1]])"));
    assert_eq!(folder.read_dir().unwrap().count(), 2);
}

/// The moves, turns and answers in the list of steps, or `None` while a dialog may cover it.
fn listed_steps(screen: &str) -> Option<Vec<String>> {
    let left = screen.lines().map(|line| line.chars().take(80).collect::<String>());
    let list = left.skip_while(|line| !line.starts_with(" ──") && !line.starts_with(" ─ "));
    let verbs = [
        "swap ",
        "cut ",
        "scramble ",
        "turn ",
        "use ",
        "mark 1",
        "sort ",
        "say ",
        "the answer is ",
        "accept",
        "reject",
    ];
    let step = |line: String| {
        let start = verbs.iter().filter_map(|verb| line.find(verb)).min()?;
        Some(line[start..].split("  ").next()?.trim().to_owned())
    };
    let steps = list
        .take_while(|line| !line.contains(" s swap ") && !line.contains(" a lay "))
        .filter_map(step);
    (!screen.contains("cancel")).then(|| steps.collect())
}

#[test]
fn no_keys_break_a_puzzle_or_remove_steps_silently_and_the_early_warning_agrees_with_the_verifier()
{
    let mut chance = crate::table::Chance::new(7);
    let keys: Vec<char> = "scmmttaaaauudd^^^^vofyrg".chars().collect();
    let in_a_dialog: Vec<char> = "01..v^".chars().collect();
    let (mut verdicts, mut losses) = (0, 0);
    for puzzle in Puzzle::all() {
        let mut user = at(&puzzle.name);
        user.size = (100, 42);
        user.app.shared.settings.motion = crate::config::Motion::Off;
        let (mut before, mut is_asked) = (None::<Vec<String>>, false);
        for _ in 0..70 {
            let keys = if is_asked { &in_a_dialog } else { &keys };
            if !is_asked {
                user.types(["", "", "1", "12", "34", "23", "1234", "1324"][chance.below(8)]);
            }
            let screen = user.types(&keys[chance.below(keys.len())].to_string()).screen();
            verdicts += usize::from(
                ["Solved!", "It leaks.", "Wrong."].iter().any(|it| screen.contains(it)),
            );
            assert!(!(screen.contains("Solved!") && screen.contains("  leaks")), "{screen}");

            let now = listed_steps(&screen);
            is_asked = now.is_none();
            let Some(now) = now else { continue };
            let times =
                |steps: &[String], step: &String| steps.iter().filter(|it| *it == step).count();
            // A list with a scroll bar does not show all its steps.
            let now = Some(now).filter(|_| !screen.replace("↑↓", "").contains('↓'));
            if let (Some(before), Some(now)) = (&before, &now)
                && before.iter().any(|step| times(now, step) < times(before, step))
            {
                losses += 1;
                let is_told = screen.contains("removed: u undoes") || screen.contains("taken back");
                assert!(is_told, "{before:?} became\n{screen}");
            }
            before = now;
        }
    }
    assert!(verdicts > 20 && losses > 50, "{verdicts} verdicts, {losses} losses");
}

#[test]
fn a_turn_before_an_answer_leads_into_its_cases() {
    let mut user = at("six-card-and");
    user.types("34a 134256m. 1t").expect("▶ if ♣: the answer is 3 4");
    user.types("34a").expect("turn 1").expect("▶ if ♥: the answer is 3 4").expect_no("removed");
    user.types("56a").expect("Solved!").expect("1 step removed");
}

#[test]
fn an_answer_that_would_cut_steps_off_asks_first() {
    let mut user = at("six-card-and");
    user.types("134256m. 12t 34a 56a").press("home").types("v 34a");
    user.expect("remove 3 later steps").types(".").expect("Solved!");
    user.types("34a v.").expect("3 steps removed: u undoes").expect_no("turn 1 2");
    user.types("u").expect("Solved!");
}

#[test]
fn a_move_that_keeps_cases_from_coming_up_says_so() {
    let mut user = at("differ");
    user.types("t a0 a1").press("home").types("23s").expect("1 step removed");
    user.expect("Some steps are gone").types("^v d").expect("if ♣♥♥♣: say 1");
}

#[test]
fn the_list_follows_from_puzzle_to_puzzle() {
    let mut user = User::at(Start::Puzzle(0), Pace::Watch);
    user.press("tab tab esc").expect(&format!("▶ 3 {}", Puzzle::all()[2].title));
}

#[test]
fn a_leak_is_not_excused_by_an_answer_that_must_stay_face_down() {
    at("not").types("t 21a 21a").expect("Your answer lies face up").expect_no("answers are right");
    at("xor").types("12t 34a 43a").expect("nobody may learn anything").expect_no("answer alone");
}

#[test]
fn a_coin_made_of_new_cards_is_not_said_to_have_touched_the_cheat_s() {
    let mut user = at("coin");
    user.expect("Nobody else may learn a").types("o. ov. 34c 34t a0 a1");
    user.expect("Solved!").expect_no("trace of a");
}

#[test]
fn settled_cases_are_filled_in_with_one_key_and_no_others_are() {
    at("five-card-and").types("12s c t").expect("In 10 cases").types("f").expect("Solved!");
    at("or").types("45s c t a0").expect("In 9 cases").types("f").expect("Solved!");
    // With no swap, five of the rings come both with the answer 0 and with 1.
    let mut user = at("five-card-and");
    user.types("c t f")
        .expect("to do")
        .expect_no("fill in")
        .types("f")
        .expect("No case is settled");
    at("coin").types("c t f").expect("No case is settled");
}

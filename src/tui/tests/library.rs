use super::*;
use crate::learn::Lesson;
use crate::protocol::file::{ProtocolFile, library};
use crate::text::Document;
use crate::verify::Experiment;

#[test]
fn every_protocol_of_the_library_runs_to_its_end_and_has_a_tree() {
    let mut user = User::at(Start::Menu, Pace::Watch);
    user.click("Library")
        .expect("Results said aloud")
        .expect("14/3 expected")
        .expect("Heather et al. 2014");
    for name in library::names() {
        user.expect(name).press("x").expect("X-RAY").press("end").settle();
        let endings = ["Announce the result", "Take the output", "the verifier accepts"];
        assert!(endings.iter().any(|ending| user.sees(ending)), "{name}");
        user.press("esc t").expect("KWH tree").press("end").expect("└─").press("esc down");
    }
    user.press("b").expect("Break a shuffle").press("down enter enter").expect("left out: leaks");
}

#[test]
fn a_counterexample_too_rare_to_meet_is_replayed() {
    let text = r#"inputs: "a<3", cards: "a C H", computes: a, steps: [
        Shuffle([(order: id, chance: 0.999999), (order: "(4 5)", chance: 0.000001)]),
        Turn(cards: 4, cases: {C: [Output(1, 2, 3)], H: [Output(1, 3, 2)]})]"#;
    let mut user = at_table(text);
    user.expect("input a=0")
        .expect("shows only the result, which is wrong")
        .press("c end")
        .settle();
    user.expect("input a=1").expect("cards 1 3 2 hold a");
    user.press("r end").settle().expect("cards 1 2 3 hold a");
}

#[test]
fn the_help_cuts_no_entry_short() {
    let mut user = User::at(Start::Menu, Pace::Watch);
    user.click("Library").press("? end").expect("the same, under the x-ray").expect_no("…");
    user.press("esc enter ? end").expect("break one of the shuffles").expect_no("…");
}

#[test]
fn the_tree_opens_from_the_table_and_shows_what_has_been_broken() {
    let (name, file) = library::find("six-card-and").unwrap();
    let lesson = Lesson::of_file(Experiment::of_file(name, file).into());
    let mut user = User::at(Start::Lesson(lesson), Pace::Watch);
    let is_unsafe = |user: &mut User| {
        user.press("t").expect("KWH tree");
        let found = (0..9).any(|_| user.sees("UNSAFE") || user.press("space").sees("UNSAFE"));
        user.press("esc").expect("input");
        found
    };
    assert!(!is_unsafe(&mut user));
    assert!(is_unsafe(user.press("b down enter enter")));
}

fn at_table(text: &str) -> User {
    let file = ProtocolFile::read(&Document::from_bytes("p".as_ref(), text.as_bytes()).unwrap());
    let lesson = Lesson::of_file(Experiment::of_file("p", file.unwrap()).into());
    User::at(Start::Lesson(lesson), Pace::Watch)
}

#[test]
fn a_private_look_shows_its_cards_in_that_seat_alone() {
    let mut user = at_table(include_str!("../../../assets/library/private-and.ron"));
    user.press("right right right").settle().expect("you are an onlooker").expect("Bob looks");
    user.expect_no("and sees").press("v").settle().expect("you are Ann").expect_no("and sees");
    user.press("v").settle().expect("you are Bob").expect("a=? b=?").expect("and sees");
    user.expect("Bob's belief").press("left left").settle().expect_no("It comes out");
    user.press("v v").settle().expect("It comes out flip = ");
}

#[test]
fn a_leak_to_a_player_is_replayed_from_their_seat() {
    let text = include_str!("../../../assets/library/private-xor.ron");
    let mut user = at_table(&text.replace("when: \"flip\"", "when: \"0\""));
    user.expect("leaks 1 bit to Bob").press("c right right right").settle();
    user.expect("you are Bob").expect("and sees ♣ ♥, so seen = 0").expect("50%");
}

#[test]
fn a_cheat_is_replayed_and_the_witnesses_are_offered_first() {
    let text = include_str!("../../../assets/library/map-colouring.ron");
    let mut user = at_table(&text.replace("e != b\"", "e != b & a != c\""));
    user.expect("witness a=0 b=1 c=2").expect("a cheat always passes").press("c end").settle();
    user.expect("cheat a=0 b=1 c=0 d=1 e=2").expect("the verifier accepts");
    user.press("i home enter").settle().expect("witness a=0 b=1 c=2");
    at_table(text).expect("c cheat").press("c end").settle().expect("cheat a=").expect("accepts");
}

#[test]
fn every_step_of_format_3_can_be_walked_in_every_seat() {
    let mut user = at_table(include_str!("../../../tests/fixtures/protocol-v3.ron"));
    for _ in 0..4 {
        user.press("home")
            .press(&["right"; 20].join(" "))
            .settle()
            .expect("Take the output")
            .press("v");
    }
}

#[test]
fn a_long_row_keeps_its_lines_and_every_card_its_number() {
    let mut user = at_table(include_str!("../../../assets/library/sudoku.ron"));
    user.press("x").settle().expect("5#4   6#2   7#3   8#1").expect("17#1  18#2  19#3  20#4");
    let long = format!("cards: '{}', computes: 0, steps: [Result(0)]", "C H ".repeat(12));
    at_table(&long).press("x").settle().expect("17 ♣  18 ♥").expect("24 ♥");
    let longest = long.replace("C H ", "CHCHCHCHCH").replace("cards: '", "cards: 'SSSSSSSS\n");
    at_table(&longest.replace('\'', "\"")).press("x end").settle().expect("The end");
}

#[test]
fn the_search_says_whether_a_protocol_can_be_done_better_and_opens_what_it_finds() {
    let mut user = User::at(Start::Menu, Pace::Watch);
    let ask_of = |user: &mut User, name: &str| {
        let place = library::names().position(|it| it == name).unwrap();
        user.press(&format!("home{}", " down".repeat(place))).expect(name).press("d");
    };
    user.click("Library");
    ask_of(&mut user, "six-card-and");
    user.expect("Can it be done better?").expect("No.").expect_no("Step through").press("esc");

    ask_of(&mut user, "eight-card-and");
    user.expect("Yes.").expect("so this one is better").press("enter end").settle();
    user.expect("as the search found it").expect("Take the output").press("esc esc");

    ask_of(&mut user, "sudoku");
    user.expect("The search cannot take this one: it is a proof");
}

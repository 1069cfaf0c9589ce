//! Solved puzzles as moves, the virtual player, and the proofs.

use super::*;
use crate::learn::workshop::{Solutions, Toolbox};
use crate::protocol::file::library;

const ADDER: &str = "12y3 34y3 1234y4 5678y2 1256a";

fn solution(name: &str) -> &'static str {
    ATTEMPTS.iter().find(|it| it.0 == name).unwrap().1
}

impl User {
    /// Opens a puzzle in a new window, with the same progress.
    fn reopen(&mut self, name: &str) -> &mut Self {
        self.app =
            App::new(Start::Puzzle(Puzzle::find(name).unwrap()), shared(&self.home, Pace::Watch));
        self
    }

    fn exported(&mut self, name: &str) -> String {
        let path = self.types("x").home.path().join(format!("data/protocols/{name}.ron"));
        std::fs::read_to_string(path).unwrap()
    }
}

fn read(text: &str) -> ProtocolFile {
    let document = crate::text::Document::from_bytes("p".as_ref(), text.as_bytes()).unwrap();
    ProtocolFile::read(&document).unwrap()
}

#[test]
fn the_virtual_player_is_built_from_the_learner_s_own_solutions_in_a_few_moves() {
    let mut user = at("xor");
    for name in ["xor", "copy", "six-card-and"] {
        user.reopen(name).types(solution(name)).expect("Solved!");
    }
    user.reopen("token").types("34y3 1234y4 12y3 3478y2 1234a").expect("Solved!");
    user.reopen("draw-of-two").types(solution("draw-of-two")).expect("Solved!");
    user.reopen("virtual-player").size = (132, 60);
    let screen = user.types(solution("virtual-player")).expect("Solved!").screen();
    // Six moves, and three answers.
    assert_eq!(listed_steps(&screen).unwrap().len(), 9, "{screen}");

    user.types("w").expect("face down: Ada, 0, ♠, Ada, 0, ♠, deck").press("esc");

    let text = user.exported("virtual-player");
    let file = read(&text);
    assert_eq!(file.uses(), ["copy", "draw-of-two", "six-card-and", "token", "xor"]);
    assert!(file.uses().iter().all(|name| text.contains(&format!("{name:?}: (\n"))), "{text}");
    let report = Experiment::of_file("p", file).verify(None).unwrap();
    assert_eq!((report.is_correct(), report.is_secure()), (Some(true), Some(true)));
    let cost = report.cost.unwrap();
    user.types("^").expect(&format!(
        "leaks: {} cards, {} shuffles",
        cost.cards(),
        cost.most_shuffles.unwrap()
    ));
}

#[test]
fn every_solution_that_is_lent_passes_the_verifier_at_the_price_that_is_shown() {
    let toolbox =
        Toolbox::of(&Puzzle::all()[Puzzle::find("virtual-player").unwrap()], &Solutions::new());
    assert_eq!(toolbox.0.len(), 9);
    for tool in &toolbox.0 {
        let (name, file) =
            (&tool.outline.puzzle.name, tool.outline.file(&toolbox).unwrap().unwrap());
        let report = Experiment::of_file(name, file).verify(None).unwrap();
        assert!(!report.has_fault() && tool.outline.broken_rule().is_none(), "{name}");
        let cost = report.cost.unwrap();
        assert_eq!(
            (cost.cards(), cost.most_shuffles),
            (tool.price.cards, Some(tool.price.shuffles)),
            "{name}"
        );
    }
}

#[test]
fn a_draft_outlasts_a_first_and_a_better_solution_of_what_it_uses() {
    let mut user = at("adder");
    user.types("y").expect("lent, of puzzle 9").expect_no("yours").press("esc");
    user.types(ADDER).expect("Solved!").expect("14 cards, 4 shuffles");
    assert!(user.exported("adder").contains("Lent by the workshop"));

    user.reopen("six-card-and").types("134256m. 134256m. 12t 34a 56a").expect("Solved!");
    user.reopen("adder").expect("use AND on 1 2 3 4").expect("leaks: 14 cards, 5 shuffles");
    user.press("esc").expect("✓ 14 cards, 5 shuffles");
    user.reopen("six-card-and").types("vd").expect("1 shuffle");
    user.reopen("adder").expect("leaks: 14 cards, 4 shuffles").types("y").expect("✓ yours");
    user.press("esc esc").expect("✓ 14 cards, 4 shuffles");

    // What lies on the earlier puzzle's table is not its solution.
    user.reopen("six-card-and").types("o^^.").expect_no("scramble [");
    user.reopen("adder").expect("leaks: 14 cards, 4 shuffles");
}

#[test]
fn a_used_solution_is_opened_to_any_depth_and_cannot_be_changed_there() {
    let mut user = at("six-card-and");
    user.types(solution("six-card-and")).reopen("draw-of-three").types("123456y");
    user.press("v").expect("Inside the workshop's lottery of two").types("vv").press("v");
    user.expect("Inside the workshop's token step").expect("until you solve puzzle 16");
    let before = user.types("v").screen();
    assert_eq!(user.types("d c 12s u o a x").screen(), before);
    user.press("esc esc").expect("Use a solved puzzle on cards 1 2 3 4 5 6");

    user.reopen("and-of-three").types("1234y4").press("v").expect("Inside your AND");
    user.expect("scramble [1 3 4] [2 5 6]").press("esc esc").expect("0 of 6 solved");
}

#[test]
fn a_solution_is_refused_cards_that_are_not_its_inputs() {
    let mut user = at("adder");
    user.types("123y4").expect("AND takes 4 cards. First choose two pairs");
    user.types("1324y4").expect("Cards 1 3 2 4 are not always that");
    user.types("1234y4 34s").expect("No card lies at 3");
    at("adder").types("12y3 56s ^^d").expect("The later steps would not work then");
    at("adder").types("12y3 12y3 12y3 12y3").expect("This table has room for 10 cards");
    at("draw-of-three").types("231564y8").expect("are not always that");
    at("six-card-and").types("1234y").expect_no("Use a solved");
}

#[test]
fn a_card_that_is_laid_later_does_not_take_the_place_of_a_copy() {
    let mut user = at("adder");
    user.types(ADDER)
        .types("o.")
        .expect("use XOR on 6 7 8 9")
        .expect("Solved!")
        .expect_no("removed");
}

#[test]
fn the_best_half_adder_on_six_cards_can_be_built() {
    let last = "o. ov. 135246m. 512643m. 135246m. 12t 5634a 6543a";
    let mut user = at("adder");
    user.types(last).types("[vv 56t vvvvv 512643s").types("[v 12t vvvvvvvvvvvvvv 135246s");
    user.expect("Solved!").expect("6 cards, 3 shuffles. That");
}

#[test]
fn a_lottery_may_not_look_at_its_cards_or_pass_a_heart_off_as_one() {
    // The verifier would pass this, since #1 is known here. On a real hand it would show a card.
    let mut user = at("draw-of-two");
    user.types("1t").expect("That breaks a rule. A turn can show a numbered card");
    user.types(solution("draw-of-two")).expect("Wrong. A turn can show").expect_no("Solved");
    let heart_for_the_first = format!("ov. 10s {}", solution("draw-of-two"));
    at("draw-of-two")
        .types(&heart_for_the_first.replace(" m ", " 123456789m "))
        .expect("Wrong. Your answer can be a ♥");
}

#[test]
fn marking_or_sorting_with_no_scramble_before_it_is_a_leak_at_once() {
    at("virtual-player")
        .types("r")
        .expect("mark 1 5 9 13 leaks")
        .expect("This leaks. These cards are likelier to show with Ada's #2 #4 (deck #1 #3) than with Ada's #2 #3");
    let mut user = at("virtual-player");
    user.types("m. r").expect("✓").expect("one way that the cards can show").expect_no("leaks");
    user.types("r").expect("Card 1 needs a pair to its right that is sure to be 0");
    user.types("g.").expect("[13–16] leaks").types("u m. g.").expect_no("leaks");
    at("virtual-player").types("c 1234567890c 123456789c").expect("too many ways to follow");
}

#[test]
fn a_cheat_only_lays_the_cards_and_is_not_shown_the_way() {
    let mut user = at("find-the-cheat");
    user.expect_no("cheat ♥♣♣♥").types("w").expect("These steps are not yours");
    user.types("vd").expect("These steps are not yours").expect("cut 1 2 3 4");
    user.types("a").expect("First choose the cards");
    user.types("23a").expect("♣♥♥♣ is a real ship").types("41a").expect("Solved!");
    user.reopen("find-the-cheat").expect("Solved!").types("w").expect("Lay out the cards");
    at("mend-the-proof").expect("A cheat who lays ♥♣♣♥ has no ship, and always passes.");
    at("mend-the-proof").types("vd vvvvvvvvvvv a0").expect("nobody may learn where the ship lies");
}

#[test]
fn released_numbers_and_names_open_what_they_did() {
    let released = "not coin differ mend five-card-and or xor copy six-card-and equality millionaires four-card-and free";
    for (place, name) in released.split(' ').enumerate() {
        assert_eq!([name, &(place + 1).to_string()].map(Puzzle::find), [Some(place); 2]);
    }
    // For `verify --as`, a puzzle comes before the library's protocol of that name.
    let new = &Puzzle::names()[released.split(' ').count()..];
    assert!(new.iter().all(|name| library::find(name).is_none()), "{new:?}");
}

#[test]
fn the_list_has_chapters_and_shows_them_all_where_there_is_room() {
    let mut user = User::at(Start::Workshop, Pace::Watch);
    user.expect("▶ 1 The opposite").expect("Chapter 3").expect_no("All three");
    user.press("right").expect("▶ 14 All three").expect("is now a move").expect_no("The opposite");
    user.press("up").expect("▶ 13 The free table").click("Chapter 3").expect("▶ 20 Find the cheat");
    user.size = (100, 40);
    user.expect("The opposite").click("A virtual player").expect("Ada holds two");
    for chapter in Puzzle::chapters() {
        User::at(Start::Puzzle(chapter.puzzles.start), Pace::Watch)
            .press("esc")
            .expect(chapter.introduction);
    }
}

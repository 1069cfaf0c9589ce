use std::collections::BTreeSet;

use super::*;
use crate::config::Keymap;
use crate::learn::{
    self, CHAPTERS, Exercise, Figure, Lab, Lesson, Page, Part, ProofPage, Question,
};

fn open(lesson: &Lesson, page: usize) -> User {
    let mut user = User::at(Start::Lesson(lesson.clone()), Pace::Watch);
    (0..page).for_each(|_| _ = user.press("tab"));
    user
}

fn first_lab(name: &str) -> User {
    let lesson = Lesson::named(name).unwrap();
    open(&lesson, lesson.pages.iter().position(|page| matches!(page, Page::Lab(_))).unwrap())
}

fn spelt(text: &str) -> String {
    Keymap::default().name_keys(&text.replace('*', ""))
}

fn work_through(user: &mut User, lab: &Lab) {
    user.expect(&spelt(&lab.task));
    let keys = (1..=25).find(|_| user.press("right").sees("enter next page ▸"));
    assert!(keys.is_some(), "this table takes too many keys:\n{}", user.screen());
    user.press("home i down enter x f right right r").expect("X-RAY").press("x").expect_no("X-RAY");
    user.press("down home");
    assert!((0..500).any(|_| user.press("right").sees("enter next page ▸")), "{}", user.screen());
    user.expect(&spelt(&lab.task)).press("right");
}

/// Does what the hints on screen say, and nothing else. Returns the tasks that came up.
fn handle_cards(user: &mut User, exercise: &Exercise) -> Vec<usize> {
    let mut met = Vec::new();
    loop {
        let index = exercise.tasks.iter().position(|task| user.sees(&spelt(&task.text)));
        let index = index.unwrap_or_else(|| panic!("no whole task on\n{}", user.screen()));
        assert!(!met.contains(&index), "its hint does not get it done:\n{}", user.screen());
        met.push(index);
        let task = &exercise.tasks[index];
        if task.make.is_none() && task.turn.is_empty() {
            return met;
        }
        let screen = user.expect_no("Type ").expect_no("With no card").types("i").screen();
        let hint = screen
            .lines()
            .map(str::trim)
            .skip_while(|it| !it.starts_with("Type ") && !it.starts_with("With no card"));
        let hint = hint.take(2).collect::<Vec<_>>().join(" ");
        let (cards, rest) = hint.split_once("press ").unwrap_or_else(|| panic!("{screen}"));
        user.types(&cards.replace(|it: char| !it.is_ascii_digit(), "")).types(&rest[..1]);
        if let Some(piles) = rest.split('"').nth(1) {
            assert!((0..4).any(|_| user.press("down").sees(&format!("▶ {piles} │"))), "{piles}");
            user.press("enter");
        }
    }
}

/// Plays the learner's part in a proof to its end.
fn take_part(user: &mut User, page: &ProofPage) {
    user.expect(&spelt(&page.task));
    for _ in 0..20 {
        match (page.figure, page.part) {
            _ if user.sees(&spelt(&page.after)) => return,
            (Figure::Sudoku, _) => user.types("34434."),
            (_, Part::Prover) => user.types("12123."),
            (_, Part::Cheat) => user.types("11223."),
            (_, Part::Verifier) => user.types("...a").expect(&spelt(&page.after)),
            (_, Part::Faker) if user.sees("c–d will be") || user.sees("d–a will be") => {
                user.types("11121.")
            }
            (_, Part::Faker) => user.types("12113."),
        };
        if user.sees("Your prediction") || !user.sees(&page.title) {
            // Enter has gone on from a page that was finished.
            user.press("backspace");
        }
    }
    panic!("the page never ends:\n{}", user.screen());
}

fn answer(user: &mut User, question: &Question, right: bool) {
    let answer = question.answers.iter().find(|it| it.right == right).unwrap();
    assert_eq!(question.answers.iter().filter(|it| it.right).count(), 1, "{}", question.question);
    user.expect(&question.question);
    let is_marked = |user: &mut User| {
        user.screen().lines().any(|it| it.trim() == format!("▶ ○ {}", answer.text))
    };
    assert!((0..3).any(|_| is_marked(user.press("down"))), "{}", user.screen());
    user.press("enter");
}

fn expect_reasons(user: &mut User, question: &Question, right: bool) {
    user.expect(if right { "Right." } else { "Not quite." });
    let reason = |right| &question.answers.iter().find(|it| it.right == right).unwrap().because;
    user.expect(reason(true)).expect(reason(right));
}

#[test]
fn every_lesson_can_be_taken_at_80_by_24_by_doing_what_it_says() {
    for name in learn::names() {
        let lesson = Lesson::named(name).unwrap();
        let has = |kind: fn(&Page) -> bool| lesson.pages.iter().any(kind);
        assert!(
            has(|it| matches!(it, Page::Lab(_) | Page::Proof(_)))
                && has(|it| matches!(it, Page::Predict(_))),
            "{name}"
        );
        assert!(has(|it| matches!(it, Page::Do(_) | Page::Proof(_) | Page::Play { .. })), "{name}");
        let (mut user, mut predicted) = (open(&lesson, 0), None);
        for page in &lesson.pages {
            match page {
                Page::Read(page) => {
                    page.picture.iter().for_each(|(_, caption)| _ = user.expect(caption));
                    user.expect(&page.title).expect(&spelt(&page.text)).press("enter");
                }
                Page::Do(exercise) => {
                    let mut met = BTreeSet::new();
                    for _ in 0..30 {
                        if met.len() < exercise.tasks.len() {
                            met.extend(handle_cards(user.types("u"), exercise));
                        }
                    }
                    assert_eq!(met.len(), exercise.tasks.len(), "{name}");
                    user.press("enter");
                }
                Page::Predict(question) => {
                    answer(&mut user, question, false);
                    user.expect_no("Not quite.");
                    predicted = Some(question);
                }
                Page::Reveal() => {
                    expect_reasons(&mut user, predicted.take().unwrap(), false);
                    user.press("enter");
                }
                Page::Lab(recipe) => work_through(&mut user, &recipe.build().unwrap()),
                Page::Tally(tally) => {
                    user.expect(&spelt(&tally.before)).press("enter").expect("300 runs each");
                    user.expect(&tally.after).press("enter");
                }
                Page::Ask(questions) => {
                    for (question, right) in questions.iter().zip([true, false, true]) {
                        answer(&mut user, question, right);
                        expect_reasons(&mut user, question, right);
                        user.press("enter");
                    }
                }
                Page::Proof(page) => {
                    take_part(&mut user, page);
                    user.press("enter");
                }
                Page::Play { level, page } => {
                    user.expect(&spelt(&page.text)).press("enter");
                    user.expect(&format!("Read her hand · level {level}")).press("esc");
                }
                Page::File(_) => unreachable!(),
            }
        }
        user.expect(&format!("{} ✓", lesson.summary));
        assert!(predicted.is_none(), "{name}");
    }
}

#[test]
fn released_names_and_numbers_open_the_same_lessons() {
    let released = "bits shuffles five-card xor-copy and lottery selection full-deal games cost tickets colour knockout moves";
    for (index, name) in released.split(' ').enumerate() {
        assert_eq!(Lesson::named(name).unwrap().number, Some(index));
        assert_eq!(Lesson::named(&(index + 1).to_string()).unwrap().number, Some(index));
    }
}

#[test]
fn every_lesson_is_in_one_chapter() {
    assert_eq!(CHAPTERS.iter().map(|it| it.lessons).sum::<usize>(), learn::names().len());
}

#[test]
fn a_lessons_main_steps_all_come_up_and_the_others_can_be_asked_for() {
    let lessons = learn::names().into_iter().map(|name| Lesson::named(name).unwrap());
    for page in lessons.flat_map(|lesson| lesson.pages) {
        let Page::Lab(recipe) = page else { continue };
        let lab = recipe.build().unwrap();
        let (frames, _) = lab.run(&learn::Trial::new(&lab, 1));
        for step in lab.main_steps.iter().flat_map(|it| it.split("..")) {
            assert!(frames.iter().any(|frame| frame.step.key() == step), "{step}");
        }
    }
    let mut user = first_lab("selection");
    user.press("right right").expect("select 4/12").press("down left").expect("select 3/12");
    user.press("up").expect("select 4/12");
}

fn proof_page(figure: Figure, part: Part) -> User {
    let lesson = Lesson::named("proofs").unwrap();
    let is_it =
        |page: &Page| matches!(page, Page::Proof(it) if (it.figure, it.part) == (figure, part));
    open(&lesson, lesson.pages.iter().position(is_it).unwrap())
}

#[test]
fn each_part_in_a_proof_is_held_to_its_rules() {
    proof_page(Figure::Map, Part::Prover).types(".").expect("Be honest first").expect_no("round 1");
    proof_page(Figure::Map, Part::Cheat).types(".").expect("That is a true colouring");
    proof_page(Figure::Map, Part::Cheat).types("11111.").expect("Caught, in round 1.");
    proof_page(Figure::Map, Part::Faker).types(".").expect("would be caught on film");
    proof_page(Figure::Sudoku, Part::Prover)
        .types(".")
        .expect("every blank first")
        .types("34431.")
        .expect("row 3")
        .expect("Caught");
}

#[test]
fn a_verifier_catches_only_cheats_and_sees_their_chance_fall() {
    let (mut user, mut caught) = (proof_page(Figure::Map, Part::Verifier), 0);
    for _ in 0..12 {
        user.types("u").expect("100%").expect_no("a: ");
        let is_caught = (0..40).any(|_| user.types(".").sees("You caught a cheat"));
        if !is_caught {
            user.expect("<1%").types("a").expect("You believed an honest prover");
        }
        caught += usize::from(is_caught);
    }
    assert!((1..12).contains(&caught), "{caught}");
}

#[test]
fn a_protocol_that_computes_nothing_has_no_result_in_its_tree() {
    first_lab("shuffles").press("t").expect("end").expect_no("result");
}

fn at_the_questions() -> (User, Vec<Question>) {
    let lesson = Lesson::named("bits").unwrap();
    let Some(Page::Ask(questions)) = lesson.pages.last() else { unreachable!() };
    (open(&lesson, lesson.pages.len() - 1), questions.clone())
}

#[test]
fn a_question_cannot_be_passed_by_trying_each_answer() {
    let (mut user, questions) = at_the_questions();
    answer(&mut user, &questions[0], false);
    user.press("down left tab down").expect("Not quite.").expect("0 right").press("enter");
    answer(&mut user, &questions[1], false);
    user.expect("No questions are left").press("enter").expect("Computing on secrets");
    user.press("esc").expect_no("✓");
}

#[test]
fn a_lesson_is_ticked_on_disk_as_soon_as_it_is_passed() {
    let (mut user, questions) = at_the_questions();
    answer(&mut user, &questions[0], true);
    answer(user.press("enter"), &questions[1], true);
    User::in_home(user.home, Start::Course, Pace::Watch).expect("one secret bit ✓ ▶ 2 Shuffles");
}

#[test]
fn a_move_that_is_not_asked_for_is_named_and_not_made() {
    let mut user = open(&Lesson::named("five-card").unwrap(), 1);
    user.types(".").expect("Reach the goal first").expect_no("1st");
    user.types("45t").expect("Not that: you chose to turn 4 5.").expect_no("Type 1 2");
    user.types("i").expect("Type 1 2 and press s.");
    user.types("21s").expect("Your ♥ is next to the middle one");
}

#[test]
fn cards_may_be_turned_one_by_one_and_a_wrong_shuffle_gets_its_reason() {
    let mut user = open(&Lesson::named("games").unwrap(), 1);
    user.types("3t").expect_no("Not that").types("i").expect("Type 5 6 and");
    user.types("1t").expect("Not that").types("6t5t").expect("extend the diamonds");
    open(&Lesson::named("cost").unwrap(), 2).types("m.").expect("the ✓ could be counted");
    open(&Lesson::named("colour").unwrap(), 1).types("c").expect("is now a random one");
}

#[test]
fn the_grid_shows_a_lazy_shuffles_leak_after_the_turn() {
    let mut user = first_lab("shuffles");
    user.press("end").expect("total 1/2 1/2").expect("no result to announce");
    user.press("b down down enter").expect_no("leaks 0.189").press("enter end");
    user.expect("Not so. Lazy shuffle: leaks 0.189 bits, results are right");
    assert!(user.sees("3/4 1/4") || user.sees("1/4 3/4"), "{}", user.screen());
}

#[test]
fn the_shuffles_that_lessons_name_by_number_are_the_ones_meant() {
    first_lab("lottery").press("b").expect("2nd–4th shuffles lazy").expect("5th shuffle lazy");
    first_lab("lottery")
        .press("b down enter down down enter")
        .expect("As you said. Shuffle left out: shows only the result, which is unfair");
    first_lab("lottery")
        .press("b down enter down enter")
        .expect("Close. No turned card tells too much, but the result itself is unfair.");
    first_lab("selection")
        .expect("top card 2R")
        .press("b down down down enter enter")
        .expect("Shuffle left out: leaks");
    first_lab("selection").press("b down down down down down enter enter").expect("no harm here");
    first_lab("colour").press("b down down down enter enter").expect("which is unfair");
}

#[test]
fn a_full_deals_hand_can_be_hidden_and_guessed() {
    let mut user = first_lab("full-deal");
    user.press("g").expect("Ada ? ? ? ? ? ? ?").press("end g enter").expect("of 1.");
}

#[test]
fn breaking_a_shuffle_shows_the_leak_and_lets_the_learner_guess_better() {
    let mut user = first_lab("and");
    user.press("b down enter down enter")
        .expect("As you said. Shuffle left out: leaks 1.000 bits, results are right");
    let mut right = 0;
    for _ in 0..40 {
        // The first row of the bars that is not at 0% is as good a guess as any.
        let screen = user.press("g end").screen();
        let bars = screen.lines().filter(|line| line.contains('%'));
        let likely = bars.take_while(|line| line.contains(" 0%")).count();
        user.press("g");
        (0..likely).for_each(|_| _ = user.press("down"));
        right += usize::from(user.press("enter").sees("Right!"));
    }
    user.expect(&format!("You have {right} of 40. With no leak, 25% is the best to expect"));
    assert!(right > 14, "{right}");
}

#[test]
fn a_secret_input_cannot_be_x_rayed() {
    first_lab("and")
        .press("x g")
        .expect_no("X-RAY")
        .press("x f")
        .expect_no("X-RAY")
        .expect("secret");
}

#[test]
fn a_live_game_has_no_x_ray() {
    let mut user = User::facing(Scene::uno("paper", "2R", "bot 3R 4G / 1B"), Pace::Step);
    let before = user.buffer();
    assert!(user.press("x f").buffer() == before);
}

fn lesson_of(text: &str) -> User {
    let document = crate::text::Document::from_bytes("test.ron".as_ref(), text.as_bytes()).unwrap();
    let file = crate::protocol::file::ProtocolFile::read(&document).unwrap();
    let lesson = Lesson::of_file(crate::verify::Experiment::of_file("test", file).into());
    User::at(Start::Lesson(lesson), Pace::Watch)
}

#[test]
fn inputs_that_do_not_fit_are_counted_and_the_likeliest_stay_in_view() {
    let mut user = lesson_of(
        r#"inputs: [a, b, c, d], cards: "a b c d", computes: [a], steps: [Turn(cards: [1, 3, 5, 7], cases: {
            "HHHH | HHHC | HHCH | HHCC | HCHH | HCHC | HCCH | HCCC": [Result([1])], "else": [Result([0])]})]"#,
    );
    user.settle().expect("likeliest of 16").expect("of 16 inputs");
    for _ in 0..6 {
        user.press("g right").expect("100%").press("g enter");
    }
}

#[test]
fn a_leak_too_small_for_three_decimals_is_not_shown_as_zero() {
    let shuffle = r#"Shuffle([(order: [1, 2, 3, 4], chance: "0.501"), (order: [2, 1, 4, 3], chance: "0.499")])"#;
    let text = format!(
        r#"inputs: [a], cards: "a 0", computes: [0], steps: [{shuffle}, Turn(cards: [1]), Result([0])]"#
    );
    lesson_of(&text).settle().expect("leaks 2.89e-6 bits");
}

#[test]
fn the_bill_the_token_and_every_owner_can_be_read() {
    first_lab("selection")
        .press("end")
        .expect("alike,")
        .expect("so it would take 2 decks of this game");
    first_lab("lottery").press("right right").expect("X-RAY").expect("token ✓");
    first_lab("games").expect("D Dee");
}

fn step_to(user: &mut User, title: &str) {
    assert!((0..99).any(|_| user.press("right").sees(title)), "{}", user.screen());
}

#[test]
fn a_moves_cards_leave_the_row_together_and_a_cards_number_lies_next_to_it() {
    let mut user = first_lab("moves");
    step_to(&mut user, "Take out the move");
    insta::assert_snapshot!("move_taken_out", user.screen());
    let mut user = first_lab("tickets");
    step_to(&mut user, "Make the tickets");
    insta::assert_snapshot!("tickets_made", user.screen());
}

#[test]
fn the_last_of_the_most_inputs_there_can_be_is_chosen_from_the_list() {
    let mut user = lesson_of(
        r#"inputs: "a<65536", cards: "{a > 0}", proves: "a < 1", steps: [Turn([1], {C: Accept, H: Reject})]"#,
    );
    user.press("i end enter end").settle().expect("cheat a=65535").expect("the verifier rejects");
}

#[test]
fn the_teachers_table_names_the_shuffles_as_lesson_7_lists_them() {
    let mut user = first_lab("selection");
    let listed = user.press("b").screen().matches(" left out").count();
    let rows = include_str!("../../../docs/teacher/teaching.md")
        .lines()
        .filter_map(|row| row.split('|').nth(1));
    let named: Vec<&str> = rows
        .map(str::trim)
        .filter(|it| it.starts_with(char::is_numeric) && it.contains("shuffle"))
        .collect();
    named.iter().for_each(|name| _ = user.expect(&format!("{name} left out")));
    assert_eq!(named.len(), listed);
}

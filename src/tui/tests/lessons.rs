use super::*;
use crate::config::Keymap;
use crate::learn::{self, Lab, Lesson, Page};

fn open(lesson: &Lesson, page: usize) -> User {
    let mut user = User::at(Start::Lesson(lesson.clone()), Pace::Watch);
    (0..page).for_each(|_| _ = user.press("tab"));
    user
}

fn first_lab(name: &str) -> User {
    let lesson = Lesson::named(name).unwrap();
    open(&lesson, lesson.pages.iter().position(|page| matches!(page, Page::Lab(_))).unwrap())
}

fn work_through(user: &mut User, lab: &Lab) {
    let task = Keymap::default().spell(&lab.task);
    user.expect(&task);
    user.press("i down enter x f right right r").expect("X-RAY").press("x").expect_no("X-RAY");
    assert!((0..500).any(|_| user.press("right").sees("enter ▸")), "{}", user.screen());
    user.expect(&task);
}

#[test]
fn every_lesson_can_be_taken_at_80_by_24() {
    for name in learn::names() {
        let lesson = Lesson::named(name).unwrap();
        assert!(lesson.pages.iter().any(|page| matches!(page, Page::Lab(_))), "{name}");
        let mut user = open(&lesson, 0);
        for page in &lesson.pages {
            match page {
                Page::Read { text, picture, .. } => {
                    picture.iter().for_each(|(_, caption)| _ = user.expect(caption));
                    user.expect(&Keymap::default().spell(&text.replace('*', "")));
                }
                Page::Lab(recipe) => work_through(&mut user, &recipe.build().unwrap()),
                Page::Ask { question, answers } => {
                    assert_eq!(answers.iter().filter(|answer| answer.right).count(), 1, "{name}");
                    for answer in answers {
                        user.press("enter")
                            .expect(&Keymap::default().spell(question))
                            .expect(&answer.text);
                        let verdict = if answer.right { "Right." } else { "Not quite." };
                        user.expect(
                            &Keymap::default().spell(&format!("{verdict} {}", answer.because)),
                        )
                        .press("down");
                    }
                }
                Page::File(_) => unreachable!(),
            }
            user.press("enter");
        }
        user.expect(&format!("{} ✓", lesson.summary));
    }
}

#[test]
fn breaking_a_shuffle_shows_the_leak_and_lets_the_learner_beat_blind_guessing() {
    let mut user = first_lab("and");
    user.press("b down enter").expect("and.3 off: leaks 1.000 bits, results are right");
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
    user.expect(&format!("You have {right} of 40; blind guessing would expect 10.0"));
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

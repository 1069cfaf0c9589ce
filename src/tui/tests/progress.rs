use super::workshop::at;
use super::*;
use crate::learn::workshop::Puzzle;

const RELEASED: &str = include_str!("../../../tests/fixtures/progress-v1.ron");

fn with_file(text: &str, start: Start) -> User {
    let home = tempfile::tempdir().unwrap();
    std::fs::create_dir(home.path().join("data")).unwrap();
    std::fs::write(home.path().join("data/progress.ron"), text).unwrap();
    User::in_home(home, start, Pace::Watch)
}

fn stored(user: &User) -> String {
    std::fs::read_to_string(user.home.path().join("data/progress.ron")).unwrap()
}

#[test]
fn a_half_built_protocol_is_on_disk_after_every_move() {
    let mut user = at("xor");
    let steps = "scramble [1 3] [2 4]";
    user.types("1324m. 12t 34a").expect(steps);
    let mut user = with_file(&stored(&user), Start::Puzzle(Puzzle::find("xor").unwrap()));
    user.expect(steps).expect("if ♥♣: to do").types("43a").expect("Solved!");
}

#[test]
fn the_best_solution_outlasts_worse_ones_and_can_be_brought_back() {
    let mut user = at("coin");
    user.types("c c t a0 a1").press("esc").expect("✓ 2 cards, 2 shuffles");
    user.types(". v d").press("esc").expect("✓ 2 cards, 1 shuffle");
    user.types(". c")
        .expect("2 shuffles")
        .types("o^.")
        .expect("Solved! Always right, and nothing leaks: 2 cards, 1 shuffle");
}

#[test]
fn format_1_opens_whole_and_names_from_elsewhere_are_kept() {
    let mut user = with_file(RELEASED, Start::Workshop);
    user.expect("without looking ✓ 2 cards, 0 shuffles")
        .expect("nobody sees begun")
        .expect("you can make begun");
    user.press("right up enter").expect("cut 1 2 5").expect("swap 3 with 7").expect("say 1");
    user.press("esc home down enter").types("c");
    assert!(stored(&user).contains("a-later-lesson") && stored(&user).contains(r#"["H", "c"]"#));
    with_file(RELEASED, Start::Course).expect("one secret bit ✓");
}

#[test]
fn what_a_release_wrote_in_format_1_is_kept_whole_and_its_solutions_become_moves() {
    let played = include_str!("../../../tests/fixtures/progress-v1-played.ron");
    let mut user = with_file(played, Start::Workshop);
    user.expect("can rig ✓ 4 cards, 1 shuffle").expect("not enough ✓ 5 cards, 2 shuffles");
    user.press("right enter").types("1234y").expect("AND two pairs ✓ yours").types("4");
    let (now, lines) = (stored(&user), played.lines().filter(|line| !line.contains("version")));
    assert!(now.contains("version: 2") && lines.clone().all(|line| now.contains(line)), "{now}");
    assert_eq!(now.lines().count(), lines.count() + 2);
    with_file(played, Start::Puzzle(2)).expect("swap 2 with 3").expect("if ♣♥♥♣: say 1");
}

#[test]
fn format_2_opens_whole() {
    let text = include_str!("../../../tests/fixtures/progress-v2.ron");
    let open = |name: &str| with_file(text, Start::Puzzle(Puzzle::find(name).unwrap()));
    open("find-the-cheat").expect("You lay ♥♣♥♣");
    open("virtual-player").expect("mark 1 5").expect("sort [1 2 3 4] [9 10 11 12]");
    let mut user = open("adder");
    user.expect("use COPY on 1 2").types("12s u").press("esc").expect("✓ 10 cards, 2 shuffles");
    assert_eq!(stored(&user), text);
}

#[test]
fn a_damaged_file_is_reported_and_left_alone() {
    let cut_short = &RELEASED[..RELEASED.len() / 2];
    let cases = [
        (cut_short.to_owned(), "progress.ron"),
        (RELEASED.replace("version: 1", "version: 3"), "format 3 is newer"),
        (RELEASED.replace("Cut([1, 2, 5])", "Cut([0, 2, 5])"), "in \"free\""),
        (RELEASED.replace("Swap([3, 7])", "Swap([3])"), "an even number"),
        (RELEASED.replace("Turn([1, 2]", "Turn([1, 99]"), "the cards here are 1 to 5"),
    ];
    for (text, cause) in cases {
        for start in [Start::Workshop, Start::Puzzle(0), Start::Course] {
            with_file(&text, start).expect("Progress is not being kept").expect(cause);
        }
        let mut user = with_file(&text, Start::Puzzle(0));
        user.types("21a").press("esc").expect("✓ 2 cards");
        assert_eq!(stored(&user), text);
    }
}

#[test]
fn two_windows_do_not_lose_each_others_progress() {
    let mut first = at("not");
    let mut second = at("coin");
    second.app = App::new(Start::Puzzle(1), shared(&first.home, Pace::Watch));
    first.types("21a");
    second
        .types("c t a0 a1")
        .press("esc")
        .expect("✓ 2 cards, 0 shuffles")
        .expect("✓ 2 cards, 1 shuffle");
}

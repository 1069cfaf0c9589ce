//! The personal record.

use std::fs;

use super::saves::{kept_elsewhere, make_read_only, playing, resuming, unfinished};
use super::*;
use crate::games::Strategy;
use crate::play::Results;
use crate::play::tests::{BOT, setup};

/// Plays to the end, and says whether the person won.
fn finish(user: &mut User) -> bool {
    assert!((0..200).any(|_| user.press("enter").sees("Rematch")));
    user.sees("★ Ann")
}

fn results(user: &User, against: &str) -> Results {
    user.store().record().read().unwrap().results("dominoes", against)
}

#[test]
fn games_are_counted_by_the_opponents_strategy_and_shown_in_the_menu() {
    let mut user = playing(tempfile::tempdir().unwrap(), "dominoes");
    let mut won = 0;
    for _ in 0..4 {
        won += u32::from(finish(&mut user));
        user.press("enter");
    }
    assert_eq!(results(&user, "uniform"), Results { played: 4, won });

    let (sharp, mixed) =
        (Role::Virtual(Strategy::Sharp), [PERSON, BOT, Role::Virtual(Strategy::Sharp)]);
    for roles in [&[PERSON, sharp, sharp][..], &mixed, &[PERSON, PERSON, BOT]] {
        user =
            User::in_home(user.home, Start::Play(setup("dominoes", "paper", roles)), Pace::Quick);
        finish(&mut user);
    }
    assert_eq!(["uniform", "sharp", "mixed"].map(|it| results(&user, it).played), [4, 1, 1]);
    user.press("m").click("Record").expect(&format!("Dominoes {won} of 4 ·")).expect("of 6");
}

#[test]
fn a_resumed_game_counts_once_and_a_replay_never() {
    let (user, path) = kept_elsewhere("mine.ron");
    make_read_only(&path);
    let mut user = resuming(user, &path);
    assert_eq!(results(&user, "uniform").played, 0);
    finish(&mut user);
    user.press("right enter").expect("replay").press("end esc");
    let mut user = resuming(user, &path);
    finish(&mut user);
    let finished = user.store().list(true).remove(0);
    let user = resuming(user, &finished);
    assert_eq!((results(&user, "uniform").played, unfinished(&user).len()), (1, 0));
}

#[test]
fn a_damaged_record_blocks_nothing_and_is_replaced_only_when_asked() {
    let mut user = playing(tempfile::tempdir().unwrap(), "dominoes");
    let path = user.home.path().join("data/record.ron");
    fs::write(&path, "(version: 1, gam").unwrap();
    finish(&mut user);
    user.expect("not counted in your record")
        .press("m")
        .click("Record")
        .expect("cannot be read")
        .press("enter");
    assert_eq!(fs::read_to_string(&path).unwrap(), "(version: 1, gam");
    user.click("Record").press("right enter").expect("is kept as").press("up").expect("Dominoes ·");
    assert_eq!(fs::read_to_string(path.with_extension("damaged-1")).unwrap(), "(version: 1, gam");
}

#[test]
fn a_record_of_format_1_opens_whole() {
    let mut user = playing(tempfile::tempdir().unwrap(), "dominoes");
    fs::write(
        user.home.path().join("data/record.ron"),
        include_str!("../../../tests/fixtures/record-v1.ron"),
    )
    .unwrap();
    finish(&mut user);
    assert_eq!(results(&user, "uniform").played, 3);
    user.press("m").click("Record").expect("UNO 2 of 7 · 0 of 1 · 2 of 8");
}

#[test]
fn a_record_of_format_2_opens_whole_and_keeps_streaks_and_best_scores() {
    let mut user = playing(tempfile::tempdir().unwrap(), "dominoes");
    let stored = include_str!("../../../tests/fixtures/record-v2.ron");
    fs::write(user.home.path().join("data/record.ron"), stored).unwrap();
    let (mut now, mut longest, mut best) = (0, 0, 1);
    for _ in 0..100 {
        now = if finish(&mut user) { now + 1 } else { 0 };
        let screen = user.screen();
        let row =
            screen.lines().find_map(|line| line.split_once("│")?.1.trim().strip_prefix("Ann "));
        let score: u32 = row.unwrap().split_whitespace().next().unwrap().parse().unwrap();
        assert_eq!(user.sees(&format!("That is {now} wins in a row")), now > 1);
        assert_eq!(user.sees("your best score yet"), score > best);
        (longest, best) = (longest.max(now), best.max(score));
        user.press("enter");
        if longest > 1 && now == 0 {
            break;
        }
    }
    assert!(longest > 1 && best > 1);
    user.press("m").click("Record").expect("Hearts 2 3 · 4 31");
    assert!(user.screen().contains("most wins   best score:   best score:"), "{}", user.screen());
    user.expect(&format!("Dominoes {now} {longest} {best} · ·"));
}

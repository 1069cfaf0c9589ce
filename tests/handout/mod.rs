//! The handout of a selection, followed to the letter.

use std::collections::HashSet;

use super::printed;

const DEAL: &str = "trace --hands 7R,4G,W/2Y --top 2R --deck 1B";

/// A handout on one line.
fn words(line: &str) -> String {
    printed(line).split_whitespace().collect::<Vec<_>>().join(" ")
}

fn pair(bit: bool) -> [char; 2] {
    if bit { ['♥', '♣'] } else { ['♣', '♥'] }
}

fn rearranged(row: &[char], handout: &str, step: &str) -> Vec<char> {
    let order = handout.split_once(step).unwrap().1.split_once("in the order ").unwrap().1;
    order.chars().filter_map(|c| c.to_digit(10)).take(6).map(|at| row[at as usize - 1]).collect()
}

#[test]
fn every_and_comes_out_right_on_either_branch_and_leaves_a_spare_zero() {
    let mut seen = HashSet::new();
    for seed in 0..6 {
        let handout = words(&format!("{DEAL} --seed {seed}"));
        let rounds = handout.split_once("[and.5]").unwrap().1.split_once("[lottery.5]").unwrap().0;
        for (round, text) in rounds.split("meets the token").enumerate() {
            let shows_one = text.contains("♥ ♣ ? ? ? ?");
            seen.insert((round, shows_one));
            assert!(text.contains(if shows_one {
                "After ♣♥ it is"
            } else {
                "After ♥♣ it is"
            }));
            // What is said of the other branch comes last.
            let told = text.split("it is the other way round").next().unwrap();
            let wins_middle = told.contains("The middle pair (\"this one wins\")");
            assert_ne!(wins_middle, told.contains("The right pair (\"this one wins\")"));
            for (x, y) in [(false, false), (false, true), (true, false), (true, true)] {
                let mut row = rearranged(&[x, false, y].map(pair).concat(), &handout, "[and.2]");
                row.rotate_left(if x == shows_one { 0 } else { 3 });
                let mut row = rearranged(&row, &handout, "[and.4]");
                if told.contains("Swap the turned ♥♣") {
                    row.swap(0, 1);
                }
                row[2..].rotate_left(if wins_middle { 0 } else { 2 });
                assert_eq!(row, [false, x && y, !x && y].map(pair).concat(), "{text}");
            }
        }
    }
    assert_eq!(seen.len(), 6, "three rounds, each on both branches");
}

#[test]
fn the_chosen_card_is_drawn_above_its_one() {
    let handout = words(&format!("{DEAL} --seed 1"));
    assert!(handout.contains("It is the chosen one. ? ? ? ♣♥ ♥♣ ♣♥"), "{handout}");
}

#[test]
fn tickets_come_with_their_tiers_and_every_tier_is_scrambled() {
    let handout = words(&format!("{DEAL} --rank 7R=0:2,W=3:1 --protocol knockout --seed 1"));
    for told in [
        "T1, with 2 pairs under every card: 7R weighs 2",
        "T2, with 1 pair under every card: W weighs 1",
        "Scramble tier 1",
        "Scramble tier 2",
        "so turn its number too",
    ] {
        assert!(handout.contains(told), "{told}");
    }
}

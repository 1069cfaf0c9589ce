//! The five-card trick and the six-card AND.

use super::by_hand::*;
use super::{instructions, pictures};
use crate::testing::assert_fits;

fn has_three_hearts_together(ring: &[String]) -> bool {
    ring.concat().repeat(2).contains("♥♥♥")
}

/// The ring that is turned up, and whether it is read as "both said yes".
fn five_card_trick(left: bool, right: bool, hands: &mut Envelopes) -> (Vec<String>, bool) {
    let mut row = Vec::new();
    for instruction in instructions(asset!("five-card.html")) {
        match instruction {
            "♥♣ for yes, ♣♥ for no" => {
                row = [pair(left), vec![Card::down("♥")], pair(right)].concat()
            }
            "Swap the two cards on the left" => row.swap(0, 1),
            "Stack the row" => hands.pack(&mut row),
            "Cut the stack" => row.rotate_left(hands.chance.below(5)),
            "If the three ♥ are side by side, you both said yes" => {
                let ring: Vec<String> = row.iter_mut().map(|card| card.turn_up().into()).collect();
                return (ring.clone(), has_three_hearts_together(&ring));
            }
            other => panic!("{other}"),
        }
    }
    panic!("the page gives no result")
}

#[test]
fn the_five_card_trick_is_right_and_hides_a_no_whichever_way_it_is_stacked() {
    for slip in [&[][..], &[0]] {
        let rings = [(false, false), (false, true), (true, false), (true, true)].map(|(a, b)| {
            let runs = (0..60).map(|seed| five_card_trick(a, b, &mut Envelopes::new(seed, slip)));
            let runs: std::collections::BTreeSet<_> = runs.collect();
            assert!(runs.len() == 5 && runs.iter().all(|(_, both)| *both == (a && b)));
            runs
        });
        assert!(rings[0] == rings[1] && rings[1] == rings[2]);
    }
}

#[test]
fn the_worksheets_middle_ring_alone_says_yes() {
    let rings = pictures(asset!("worksheet.html"), "ring");
    let says: Vec<bool> = rings.iter().map(|it| has_three_hearts_together(&it[0])).collect();
    assert_eq!(says, [false, true, false]);
}

/// The answer, still face down, and whether the ♣ was on top.
fn and(
    ann: &[Card],
    ben: &[Card],
    hands: &mut Envelopes,
) -> Result<(Vec<Card>, bool), SomethingWrong> {
    let mut rows = [Vec::new(), Vec::new()];
    for instruction in instructions(asset!("and.html")) {
        match instruction {
            "left card to the top row, right card to the bottom row" => {
                rows = [vec![ann[0].clone()], vec![ann[1].clone()]];
            }
            "♣♥ to the top row" => rows[0].extend(pair(false)),
            "Ben’s pair to the bottom row" => rows[1].extend_from_slice(ben),
            "Scramble the rows" => hands.scramble(&mut rows),
            "Turn the left card of each row" => turn_left_cards(&mut rows)?,
            "The pair beside that ♣ is the result" => {
                return Ok((take_pair_beside("♣", &mut rows), rows[0][0].read() == "♣"));
            }
            other => panic!("{other}"),
        }
    }
    panic!("the page gives no result")
}

fn all_agree(answers: &[bool], hands: &mut Envelopes) -> Result<bool, SomethingWrong> {
    let mut so_far = pair(answers[0]);
    for &answer in &answers[1..] {
        so_far = and(&so_far, &pair(answer), hands)?.0;
    }
    let shown: Vec<&str> = so_far.iter_mut().map(Card::turn_up).collect();
    check(shown[0] != shown[1]).map(|()| shown[0] == "♥")
}

#[test]
fn the_and_is_right_and_its_club_is_on_top_half_the_time() {
    for (ann, ben) in [(false, false), (false, true), (true, false), (true, true)] {
        let (mut hands, mut on_top) = (Envelopes::new(1, &[]), [0; 2]);
        for _ in 0..200 {
            let (answer, is_on_top) = and(&pair(ann), &pair(ben), &mut hands).unwrap();
            assert_eq!(faces(&answer), faces(&pair(ann && ben)));
            on_top[usize::from(is_on_top)] += 1;
        }
        assert_fits(&on_top, &[1.0; 2]);
    }
}

#[test]
fn four_people_learn_whether_all_agree_even_after_a_stack_goes_in_upside_down() {
    let mut recoveries = 0;
    for votes in 0..16 {
        let answers = [1, 2, 4, 8].map(|bit| votes & bit != 0);
        // Three ANDs pack six stacks, so the last slip is none.
        for slip in 0..=6 {
            let mut hands = Envelopes::new(votes * 7 + slip as u64, &[slip]);
            let result = all_agree(&answers, &mut hands).or_else(|SomethingWrong| {
                recoveries += 1;
                all_agree(&answers, &mut hands)
            });
            assert_eq!(result.unwrap(), votes == 15, "{answers:?} {slip}");
        }
    }
    assert!(recoveries > 0);
}

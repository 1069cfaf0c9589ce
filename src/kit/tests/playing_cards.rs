//! Secret Santa and the Sudoku proof: followed by hand, and written as files for the verifier.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::by_hand::*;
use super::{assert_says, instructions, pictures};
use crate::protocol::file::ProtocolFile;
use crate::testing::assert_fits;
use crate::text::Document;
use crate::verify::{Experiment, Report};

fn verify(text: &str) -> Report {
    let document = Document::from_bytes(Path::new("kit.ron"), text.as_bytes()).unwrap();
    let file = ProtocolFile::read(&document).unwrap_or_else(|error| panic!("{error}\n{text}"));
    Experiment::of_file("kit.ron", file).verify(None).unwrap()
}

fn leaks(report: &Report) -> bool {
    !report.is_secure().unwrap()
}

/// Whom each person gives to.
fn santa(people: usize, envelopes: &mut Envelopes) -> Result<Vec<usize>, SomethingWrong> {
    let mut steps = instructions(asset!("santa.html"));
    let again = steps.iter().position(|&it| it == "Do steps 2 and 3 again").unwrap();
    steps.splice(again..=again, steps[1..4].to_vec());
    let mut pairs: Vec<Vec<Card>> = Vec::new();
    let mut sticking_out = None;
    for step in steps {
        match step {
            "lay its ♦ in a top row and its ♠ below" => {
                let of =
                    |number| Vec::from(['♦', '♠'].map(|it| Card::down(&format!("{number}{it}"))));
                pairs = (0..people).map(of).collect();
            }
            "Lay each top-row card on the card below it" => {
                pairs.iter_mut().for_each(|it| envelopes.pack(it))
            }
            "Mix the envelopes" => envelopes.mix(&mut pairs),
            // That is the order in which a pair is kept here.
            "The card on top goes in the top row, and the other below it" => {}
            "Slide the bottom row one place to the right" => {
                for pair in &mut pairs {
                    let own = pair.pop();
                    pair.extend(std::mem::replace(&mut sticking_out, own));
                }
            }
            "move it to the gap on the left" => pairs[0].extend(sticking_out.take()),
            "Turn the top row face up" => {
                check(pairs.iter_mut().all(|it| it[0].turn_up().ends_with('♦')))?
            }
            "take the card below your own number" => {
                let drawn = |number: usize| {
                    let pair =
                        pairs.iter().find(|it| it[0].read() == format!("{number}♦")).unwrap();
                    pair[1].peek().trim_end_matches(['♦', '♠']).parse().unwrap()
                };
                return Ok((0..people).map(drawn).collect());
            }
            other => panic!("{other}"),
        }
    }
    panic!("the page gives no result")
}

fn is_one_ring(gives_to: &[usize]) -> bool {
    let round = std::iter::successors(Some(gives_to[0]), |&at| (at != 0).then(|| gives_to[at]));
    round.take(gives_to.len() + 1).count() == gives_to.len()
}

#[test]
fn santa_makes_one_ring_of_any_group_even_after_a_pair_goes_in_upside_down() {
    for people in 4..=13 {
        // Two mixes pack two pairs for each person, so the last slip is none.
        for slip in 0..=2 * people {
            let mut envelopes = Envelopes::new(slip as u64, &[slip]);
            let first = santa(people, &mut envelopes);
            assert_eq!(first.is_err(), slip < 2 * people);
            assert!(is_one_ring(&first.or_else(|_| santa(people, &mut envelopes)).unwrap()));
        }
    }
}

#[test]
fn santa_draws_every_ring_equally_often() {
    let (mut envelopes, mut counts) = (Envelopes::new(1, &[]), BTreeMap::new());
    (0..600).for_each(|_| *counts.entry(santa(4, &mut envelopes).unwrap()).or_insert(0) += 1);
    assert_fits(&Vec::from_iter(counts.into_values()), &[1.0; 6]);
}

#[test]
fn the_verifier_finds_that_santa_leaks_nothing_unless_its_second_mix_is_skipped() {
    // The ♦ are #5 to #8, and each lies before its ♠. Sorting turns the ♦ and finds each person's.
    let file = |second_mix: &str| {
        verify(&format!(
            r##"version: 3, inputs: [], players: ["A", "B", "C", "D"], gives: ["A", "B", "C", "D"],
            cards: "#5 #1 #6 #2 #7 #3 #8 #4",
            draws: ["a=1..4", "b=1..4", "c=1..4", "d=1..4"],
            such_that: ["distinct(a, b, c, d) & a != 1 & b != 2 & c != 3 & d != 4",
                "!(a == 2 & b == 1) & !(a == 3 & c == 1) & !(a == 4 & d == 1)"],
            steps: [
                Scramble([[1, 2], [3, 4], [5, 6], [7, 8]]),
                Rearrange("(2 4 6 8)"),
                {second_mix}
                Sort(piles: [[1, 2], [3, 4], [5, 6], [7, 8]], by: 1),
                Output([[2], [4], [6], [8]]),
            ]"##
        ))
    };
    let printed = file("Scramble([[1, 2], [3, 4], [5, 6], [7, 8]]),");
    assert_eq!(
        (printed.is_correct(), leaks(&printed), printed.players.len()),
        (Some(true), false, 4)
    );
    assert!(leaks(&file("")));
}

#[test]
fn santas_pictures_follow_from_each_other() {
    let rows = pictures(asset!("santa.html"), "cards").into_iter().filter(|it| it.len() == 2);
    let [laid, mixed, mut shifted, again, turned] = Vec::from_iter(rows).try_into().unwrap();
    let pairs = |rows: &[Vec<String>]| -> BTreeSet<String> {
        rows[0]
            .iter()
            .zip(&rows[1])
            .map(|(top, below)| format!("{top}{below}").replace('~', ""))
            .collect()
    };
    assert_eq!(pairs(&laid), pairs(&mixed));
    assert_eq!((&shifted[0], &shifted[1][1..]), (&mixed[0], &mixed[1][..]));
    shifted[1].swap_remove(0);
    assert!(pairs(&shifted) == pairs(&again) && pairs(&again) == pairs(&turned));
    assert_eq!(Vec::from_iter(pairs(&turned)), ["2♦4♠", "3♦2♠", "4♦A♠", "A♦3♠"], "the ring drawn");
}

/// A grid's 16 numbers in reading order, with 0 for a blank.
type Numbers = Vec<usize>;

/// The cells of each pile, for the rows, the columns and the boxes.
fn challenges() -> [[[usize; 4]; 4]; 3] {
    [([0, 4, 8, 12], [0, 1, 2, 3]), ([0, 1, 2, 3], [0, 4, 8, 12]), ([0, 2, 8, 10], [0, 1, 4, 5])]
        .map(|(starts, steps)| starts.map(|start| steps.map(|step| start + step)))
}

fn puzzles() -> [Numbers; 2] {
    let numbers =
        |rows: Vec<Vec<String>>| rows.concat().iter().map(|it| it.parse().unwrap_or(0)).collect();
    Vec::from_iter(pictures(asset!("sudoku.html"), "sudoku").into_iter().map(numbers))
        .try_into()
        .unwrap()
}

/// Every way to fill the blanks with the cards that the clues leave over.
fn layings(grid: &Numbers) -> Vec<Numbers> {
    let Some(blank) = grid.iter().position(|&it| it == 0) else { return vec![grid.clone()] };
    let left = (1..=4).filter(|number| grid.iter().filter(|&it| it == number).count() < 4);
    left.flat_map(|number| layings(&[&grid[..blank], &[number], &grid[blank + 1..]].concat()))
        .collect()
}

fn passed(grid: &Numbers) -> [bool; 3] {
    let is_full =
        |pile: &[usize; 4]| (1..=4).all(|number| pile.iter().any(|&at| grid[at] == number));
    challenges().map(|piles| piles.iter().all(is_full))
}

fn solutions(puzzle: &Numbers) -> Vec<Numbers> {
    layings(puzzle).into_iter().filter(|grid| passed(grid) == [true; 3]).collect()
}

fn written(grid: &Numbers) -> String {
    let row = |row: &[usize]| row.iter().map(usize::to_string).collect::<String>();
    grid.chunks(4).map(row).collect::<Vec<_>>().join(", ")
}

/// One round. Returns whether the prover got through.
fn sudoku_round(puzzle: &Numbers, laying: &Numbers, envelopes: &mut Envelopes) -> bool {
    let stack =
        |number| Vec::from(['♥', '♣', '♦', '♠'].map(|it| Card::down(&format!("{number}{it}"))));
    let mut stacks = [1, 2, 3, 4].map(stack);
    let (mut grid, mut piles, mut challenge) = (Vec::new(), Vec::new(), None);
    let number = |face: &str| face[..1].parse::<usize>().unwrap();
    for instruction in instructions(asset!("sudoku.html")) {
        match instruction {
            "shuffles each stack" => stacks.iter_mut().for_each(|stack| envelopes.mix(stack)),
            "lays the clues face up and the rest face down" => {
                grid = laying.iter().map(|it| stacks[it - 1].pop().unwrap()).collect();
            }
            "check the clues" => {
                let mut clues = grid.iter_mut().zip(puzzle).filter(|it| *it.1 > 0);
                if clues.any(|(card, &clue)| number(card.turn_up()) != clue) {
                    return false;
                }
            }
            "draws one" => challenge = Some(challenges()[envelopes.chance.below(3)]),
            "Gather each row, column or box into a pile" => {
                grid.iter_mut().for_each(Card::turn_down);
                piles = challenge.unwrap().map(|cells| cells.map(|at| grid[at].clone())).into();
                piles.iter_mut().for_each(|pile| envelopes.pack(pile));
            }
            "Shuffle each pile" => piles.iter_mut().for_each(|pile| envelopes.mix(pile)),
            "Each must hold A, 2, 3 and 4" => {
                let shown = |pile: &mut [Card; 4]| {
                    BTreeSet::from_iter(pile.iter_mut().map(|it| number(it.turn_up())))
                };
                return piles.iter_mut().all(|pile| shown(pile).len() == 4);
            }
            other => panic!("{other}"),
        }
    }
    panic!("the page gives no result")
}

#[test]
fn both_solutions_of_puzzle_a_pass_every_round_however_the_piles_are_stacked() {
    let [puzzle, _] = puzzles();
    let [first, second] = solutions(&puzzle).try_into().unwrap();
    assert_says(asset!("answers.html"), &format!("{} and {}.", written(&first), written(&second)));
    let mut envelopes = Envelopes::new(1, &Vec::from_iter((0..400).step_by(3)));
    for solution in [first, second] {
        assert!((0..50).all(|_| sudoku_round(&puzzle, &solution, &mut envelopes)));
    }
}

#[test]
fn the_best_bluff_on_puzzle_b_passes_two_rounds_in_three() {
    let [_, puzzle] = puzzles();
    assert!(solutions(&puzzle).is_empty());
    let bluff = layings(&puzzle).into_iter().find(|it| passed(it) == [true, false, true]).unwrap();
    assert_says(asset!("answers.html"), &format!("{}. It fails only on columns", written(&bluff)));
    let (mut envelopes, mut counts) = (Envelopes::new(2, &[]), [0; 2]);
    (0..300).for_each(|_| counts[usize::from(sudoku_round(&puzzle, &bluff, &mut envelopes))] += 1);
    assert_fits(&counts, &[1.0, 2.0]);
}

/// Puzzle A as a file, with 16 different cards as in a real pack. `which` is the solution laid.
///
/// The clues are public, so only the hidden cards of each pile are shuffled and turned.
fn sudoku_file(shuffles_suits: bool) -> String {
    let [puzzle, _] = puzzles();
    let [first, second] = solutions(&puzzle).try_into().unwrap();
    let blanks = |cells: &[usize]| {
        Vec::from_iter(cells.iter().filter(|&&at| puzzle[at] == 0).map(|at| at + 1))
    };
    let holding =
        |grid: &Numbers, number| blanks(&Vec::from_iter((0..16).filter(|&at| grid[at] == number)));

    // The cards lie as in the first solution, and the prover moves them for the second.
    let (mut steps, mut order) = (String::new(), Vec::from_iter(1..=16));
    for number in 1..=4 {
        if shuffles_suits {
            steps += &format!("Scramble({:?}),", holding(&first, number));
        }
        for (from, to) in holding(&first, number).into_iter().zip(holding(&second, number)) {
            order[to - 1] = from;
        }
    }
    steps += &format!("Private(when: \"which\", order: {order:?}),");
    let show = |cells: [usize; 4]| match &blanks(&cells)[..] {
        [one] => format!("Turn([{one}]),"),
        several => format!("Scramble({several:?}), Turn({several:?}),"),
    };
    let lists = challenges().map(|piles| format!("[{}]", piles.map(show).concat())).join(",");
    let cards: String = (1..=16).map(|card| format!("#{card} ")).collect();
    format!(
        r#"version: 3, inputs: ["which"], cards: "{cards}", proves: "which <= 1",
        steps: [{steps} Choose([{lists}]), Accept]"#
    )
}

#[test]
fn the_verifier_finds_that_the_sudoku_leaks_nothing_unless_its_suits_are_left_in_order() {
    assert!(!leaks(&verify(&sudoku_file(true))));
    assert!(leaks(&verify(&sudoku_file(false))));
}

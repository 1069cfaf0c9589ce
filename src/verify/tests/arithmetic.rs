//! Awkward chances, against a plain model that shares no code with the verifier, nor its numbers.

use std::collections::BTreeMap;

use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive, Zero};
use proptest::prelude::*;

use super::check_bytes;
use crate::testing::seeded;
use crate::verify::Report;

fn swaps(order: &str, stay: &str, swap: &str, times: usize) -> String {
    let same = ["", "", "[1,2]", "[1,2,3]", "[1,2,3,4]"][order.split(',').count()];
    format!("Shuffle([(order: {same}, chance: {stay}), (order: {order}, chance: {swap})]),")
        .repeat(times)
}

/// One input's pair, swapped again and again, and then shown.
fn blurred(stay: &str, swap: &str, times: usize) -> Report {
    let steps = swaps("[2,1]", stay, swap, times) + "Turn(cards: [1, 2]), Result([0])";
    check_bytes(format!("inputs: [a], cards: a, computes: [0], steps: [{steps}]").as_bytes())
        .unwrap()
}

#[test]
fn long_runs_of_biased_shuffles_do_not_overflow() {
    for times in [4, 60, 499] {
        let steps = swaps("[1,2,4,3]", "0.333333333", "0.666666667", times) + "Output([[1, 2]])";
        let text = format!("inputs: [a], cards: \"a C H\", computes: [a], steps: [{steps}]");
        let report = check_bytes(text.as_bytes()).unwrap();
        assert_eq!((report.leak_figure(6), report.wrong, report.leak), ("0".into(), None, None));
    }
}

#[test]
fn a_leak_is_never_shown_as_zero() {
    // A bias of e, n times over, leaks (2e)^2n / (2 ln 2) bits when that is small.
    for (times, figure, number) in [
        (1, "2.89e-4", 2.88558e-4),
        (6, "2.95e-21", 2.95464e-21),
        (80, "1.05e-272", 1.05425e-272),
        (400, "under 1e-300", 1e-300),
    ] {
        let report = blurred("0.51", "0.49", times);
        assert_eq!((report.leak_figure(3), report.rounded_leak()), (figure.into(), number));
    }
    assert_eq!(blurred("3/4", "1/4", 1).leak_figure(3), "0.189");
    let leak = blurred("0.51", "0.49", 400).leak.unwrap();
    assert!(leak.contains("about 1+5.16e-680 times as likely"), "{leak}");
}

#[test]
fn a_fault_on_a_path_too_rare_for_a_float_is_found() {
    let rarely = swaps("[1,2,4,3]", "0.999999999", "0.000000001", 1);
    let file = |fault: &str| {
        let nest = |inner: String, _| {
            let back = "Rearrange([1,2,4,3])";
            format!("{rarely} Turn(cards: [3], cases: {{C: [], H: [{back}, {inner}]}})")
        };
        let steps = (0..11).fold(fault.to_owned(), nest);
        let text = format!(
            "inputs: [a], cards: \"a C H\", computes: [a], steps: [{steps}, Output([[1, 2]])]"
        );
        check_bytes(text.as_bytes()).unwrap()
    };
    assert_eq!(file("Turn(cards: [1])").leak_figure(6), "1.00e-99");
    let wrong = file("Rearrange([2,1,3,4])").wrong.unwrap();
    assert!(wrong.starts_with(
        "With the input [a=0], the result should be 0, but it is 1 with probability about 1.00e-99."
    ));
}

#[derive(Clone, Debug)]
enum Move {
    /// Takes the first order with the chance in `CHANCES`, and otherwise the second.
    Shuffle(Vec<usize>, Vec<usize>, usize),
    Turn(usize),
}

const CHANCES: [(&str, i64, i64); 6] = [
    ("1/3", 1, 3),
    ("0.199", 199, 1000),
    ("0.333333333", 333_333_333, 1_000_000_000),
    ("0.500000001", 500_000_001, 1_000_000_000),
    ("123456789/999999937", 123_456_789, 999_999_937),
    ("0.5", 1, 2),
];

fn text(moves: &[Move]) -> String {
    let step = |step: &Move| match step {
        Move::Turn(card) => format!("Turn(cards: [{card}]),"),
        Move::Shuffle(first, second, chance) => {
            let (written, top, bottom) = CHANCES[*chance];
            let other = format!("(order: {second:?}, chance: {}/{bottom})", bottom - top);
            format!("Shuffle([(order: {first:?}, chance: {written}), {other}]),")
        }
    };
    let steps: String = moves.iter().map(step).collect();
    format!("inputs: [a], cards: \"a C H\", computes: [a], steps: [{steps} Output([[1, 2]])]")
}

/// Whether it is correct, and each transcript's chance under either input.
fn model(moves: &[Move]) -> (bool, BTreeMap<Vec<bool>, [BigRational; 2]>) {
    let (mut correct, mut transcripts) = (true, BTreeMap::<_, [BigRational; 2]>::new());
    for a in [false, true] {
        let mut states = BTreeMap::from([((vec![a, !a, false, true], vec![]), BigRational::one())]);
        for step in moves {
            let mut next: BTreeMap<_, BigRational> = BTreeMap::new();
            for ((cards, seen), chance) in states {
                match step {
                    Move::Turn(card) => {
                        let seen = [&seen[..], &[cards[card - 1]]].concat();
                        next.insert((cards, seen), chance);
                    }
                    Move::Shuffle(first, second, which) => {
                        let (_, top, bottom) = CHANCES[*which];
                        for (order, top) in [(first, top), (second, bottom - top)] {
                            let cards = order.iter().map(|from| cards[from - 1]).collect();
                            *next.entry((cards, seen.clone())).or_default() +=
                                &chance * BigRational::new(top.into(), bottom.into());
                        }
                    }
                }
            }
            states = next;
        }
        for ((cards, seen), chance) in states {
            correct &= cards[..2] == [a, !a];
            transcripts.entry(seen).or_default()[usize::from(a)] += chance;
        }
    }
    (correct, transcripts)
}

/// A transcript's share of the leak, from the entropy of a coin whose bias is known exactly.
fn bits([zero, one]: &[BigRational; 2]) -> f64 {
    let bias = ((zero - one) / (zero + one)).abs().to_f64().unwrap();
    let nats = match bias {
        1.0 => 2.0 * std::f64::consts::LN_2,
        ..0.5 => (-bias * bias).ln_1p() + 2.0 * bias * bias.atanh(),
        _ => (1.0 + bias) * bias.ln_1p() + (1.0 - bias) * (-bias).ln_1p(),
    };
    (zero + one).to_f64().unwrap() * nats / (4.0 * std::f64::consts::LN_2)
}

fn moves() -> impl Strategy<Value = Vec<Move>> {
    let orders =
        [[1, 2, 3, 4], [1, 2, 4, 3], [2, 1, 3, 4], [2, 1, 4, 3], [3, 4, 1, 2], [2, 3, 4, 1]];
    // With few of the orders on offer, the protocol is often correct, or secure.
    (2..=orders.len(), 1..=3usize).prop_flat_map(move |(offered, first_turned)| {
        let order = || (0..offered).prop_map(move |index| orders[index].to_vec());
        let shuffle = (order(), order(), 0..CHANCES.len());
        let shuffle = shuffle.prop_map(|(first, second, it)| Move::Shuffle(first, second, it));
        let turns = prop::collection::vec((first_turned..=4).prop_map(Move::Turn), 0..4);
        (prop::collection::vec(shuffle, 0..40), turns)
            .prop_map(|(shuffles, turns)| [shuffles, turns].concat())
            .prop_shuffle()
    })
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn verdicts_and_leaks_agree_with_plain_big_rationals(moves in moves()) {
        let report = check_bytes(text(&moves).as_bytes()).unwrap();
        let (correct, transcripts) = model(&moves);
        let secure = transcripts.values().all(|[zero, one]| (zero - one).is_zero());
        prop_assert_eq!((report.wrong.is_none(), report.leak.is_none()), (correct, secure));
        let leak = if secure { 0.0 } else { transcripts.values().map(bits).sum::<f64>().max(1e-300) };
        prop_assert!((report.leak_bits - leak).abs() <= 1e-8 * leak, "{} for {leak}", report.leak_bits);
    }
}

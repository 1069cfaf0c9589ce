//! One card selection on the first turn of four-player UNO: 107 cards, seven of them in the hand.

use divan::Bencher;
use facedown::CardTable;

fn main() {
    divan::main();
}

#[divan::bench(sample_size = 1000)]
fn first_turn(bencher: Bencher) {
    let hands: Vec<Vec<u8>> = [0..7, 7..14, 14..21, 21..28, 28..107].map(Vec::from_iter).into();
    let mut table = CardTable::new(hands, 1).expect("107 cards fit");
    // Only the others hold valid cards, so the hand stays whole. The steps are the same.
    bencher.bench_local(|| {
        let selected = table.select(0, |&card| card >= 80).expect("there is a hand 0");
        assert_eq!((selected.card, selected.shuffles, selected.helper_cards), (None, 11, 325));
    });
}

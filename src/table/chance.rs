//! Seeded, exactly uniform randomness.

use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};

/// ChaCha, and integer arithmetic on 64-bit words only, so a seed plays alike on every platform.
pub(crate) struct Chance {
    generator: ChaCha8Rng,
    /// Words drawn ahead in bulk, which is several times cheaper than one at a time.
    words: [u64; WORDS_AHEAD],
    used: usize,
}

const WORDS_AHEAD: usize = 32;

/// One word gives six indices below the first bound, or five below the second. Either way they
/// take no more than 54 bits, which leaves rejection rare.
const BOUND_FOR_SIX: usize = 512;
const BOUND_FOR_FIVE: usize = 1782;

impl Chance {
    pub fn new(seed: u64) -> Self {
        Self::stream(seed, 0)
    }

    /// One of a seed's independent streams, so that games can be played in any order.
    pub fn stream(seed: u64, stream: u64) -> Self {
        let mut generator = ChaCha8Rng::seed_from_u64(seed);
        generator.set_stream(stream);
        Self { generator, words: [0; WORDS_AHEAD], used: WORDS_AHEAD }
    }

    pub fn fresh_seed() -> u64 {
        rand::random()
    }

    pub fn word(&mut self) -> u64 {
        if self.used >= WORDS_AHEAD {
            self.refill();
        }
        let word = self.words[self.used % WORDS_AHEAD];
        self.used += 1;
        word
    }

    #[inline(never)]
    fn refill(&mut self) {
        self.generator.fill(&mut self.words);
        self.used = 0;
    }

    /// A number below `bound`, which must not be zero.
    #[inline]
    pub fn below(&mut self, bound: usize) -> usize {
        indices::<1>(bound, || self.word())[0]
    }

    /// The index of one weight, in proportion to it. The weights must not all be zero.
    pub fn weighted(&mut self, weights: impl Iterator<Item = u32> + Clone) -> usize {
        let mut left = self.below(weights.clone().sum::<u32>() as usize) as u32;
        let mut weights = weights;
        let found = weights.position(|weight| {
            let here = left < weight;
            left = left.wrapping_sub(weight);
            here
        });
        found.unwrap_or(0)
    }

    /// Fisher–Yates.
    #[inline(never)]
    pub fn shuffle<T>(&mut self, mut items: &mut [T]) {
        while items.len() > BOUND_FOR_FIVE {
            items = self.place::<1, T>(items);
        }
        while items.len() > BOUND_FOR_SIX {
            items = self.place::<5, T>(items);
        }
        while items.len() >= 6 {
            items = self.place::<6, T>(items);
        }
        match items.len() {
            5 => self.place::<4, T>(items),
            4 => self.place::<3, T>(items),
            3 => self.place::<2, T>(items),
            2 => self.place::<1, T>(items),
            _ => items,
        };
    }

    /// Takes the Fisher–Yates steps for the last `N` items, and returns those that are still to be
    /// shuffled.
    ///
    /// This and [`indices`] are forced inline, which keeps the indices in registers and saves 6%.
    #[inline(always)]
    fn place<'a, const N: usize, T>(&mut self, items: &'a mut [T]) -> &'a mut [T] {
        let len = items.len();
        for (settled, index) in indices::<N>(len, || self.word()).into_iter().enumerate() {
            items.swap(len - 1 - settled, index);
        }
        &mut items[..len - N]
    }
}

/// Uniform indices below `bound`, `bound - 1` and so on, all from one word: the batched method of
/// Brackett-Rozinsky and Lemire.
///
/// The indices are the digits of one number below the product of the bounds. Redrawing when the
/// leftover is under 2⁶⁴ mod that product gives every such number equally many words.
#[inline(always)]
fn indices<const N: usize>(bound: usize, mut word: impl FnMut() -> u64) -> [usize; N] {
    loop {
        let mut leftover = word();
        let digits: [usize; N] = std::array::from_fn(|place| {
            let wide = u128::from(leftover) * (bound - place) as u128;
            leftover = wide as u64;
            (wide >> 64) as usize
        });
        // No product reaches 2⁵⁴, so nearly every word is accepted without working it out.
        if leftover >> 54 != 0 || is_fair(leftover, bound, N) {
            return digits;
        }
    }
}

#[cold]
#[inline(never)]
fn is_fair(leftover: u64, bound: usize, digits: usize) -> bool {
    let product: u64 = (0..digits).map(|place| (bound - place) as u64).product();
    leftover >= product.wrapping_neg() % product
}

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::*;
    use crate::testing::assert_fits;

    #[test]
    fn every_order_of_up_to_seven_is_equally_likely() {
        let mut chance = Chance::new(1);
        for len in 2..=7usize {
            let orders: usize = (1..=len).product();
            let mut seen = HashMap::new();
            for _ in 0..orders * 40 {
                let mut items: Vec<_> = (0..len).collect();
                chance.shuffle(&mut items);
                *seen.entry(items).or_insert(0) += 1;
            }
            assert_eq!(seen.len(), orders);
            assert_fits(&seen.into_values().collect::<Vec<_>>(), &vec![1.0; orders]);
        }
    }

    #[test]
    fn in_a_long_row_a_card_lands_anywhere() {
        let mut chance = Chance::new(2);
        for (len, card) in [(107, 0), (107, 53), (107, 106), (520, 519), (520, 3)] {
            let mut landed = vec![0; len];
            for _ in 0..len * 20 {
                let mut items: Vec<_> = (0..len).collect();
                chance.shuffle(&mut items);
                landed[items.iter().position(|&item| item == card).unwrap()] += 1;
            }
            assert_fits(&landed, &vec![1.0; len]);
        }
    }

    #[test]
    fn no_batch_outgrows_the_shortcut_that_accepts_its_word() {
        for (bound, places) in [(BOUND_FOR_SIX, 6), (BOUND_FOR_FIVE, 5)] {
            assert!((bound as u128).pow(places) <= 1 << 54);
        }
    }

    #[test]
    fn places_settled_from_one_word_are_independent() {
        let mut chance = Chance::new(4);
        // The same batch of six, and neighbouring batches.
        for (first, second) in [(19, 14), (14, 13)] {
            let mut pairs = vec![0; 400];
            for _ in 0..20_000 {
                let mut items: Vec<usize> = (0..20).collect();
                chance.shuffle(&mut items);
                pairs[items[first] * 20 + items[second]] += 1;
            }
            let possible = (0..400).map(|pair| f64::from(pair / 20 != pair % 20));
            assert_fits(&pairs, &possible.collect::<Vec<_>>());
        }
    }

    #[test]
    fn a_word_that_would_bias_the_draw_is_rejected() {
        // 2⁶⁴ mod (7·6·5) is 16, and word 0 leaves 0 over.
        let mut words = [0, u64::MAX].into_iter();
        assert_eq!(indices::<3>(7, || words.next().unwrap()), [6, 5, 4]);
        // Word 1 leaves 210 over, and stands.
        assert_eq!(indices::<3>(7, || 1), [0, 0, 0]);
    }

    #[test]
    fn weights_are_honoured() {
        let mut chance = Chance::new(3);
        let mut counts = [0; 4];
        for _ in 0..6000 {
            counts[chance.weighted([3, 0, 1, 2].into_iter())] += 1;
        }
        assert_fits(&counts, &[3.0, 0.0, 1.0, 2.0]);
    }
}

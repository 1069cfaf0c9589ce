//! How much the transcripts of a built-in protocol tell about the secret, beyond their result.
//! Whether anything leaks is decided exactly. Only the size of a leak, in bits, is floating point.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::branch::Tables;
use super::exact::{Exact, Figure, Weight, fraction, fraction_bytes, numerator, quotient};
use super::meter::{Meter, Reservation, Stopped};
use super::odds::Odds;
use crate::table::Sight;

/// A smaller leak counts as this, since a float would soon make it zero.
pub(super) const LEAST_LEAK: f64 = 1e-300;
/// About what one chance takes in a map, besides its digits.
const ENTRY_BYTES: usize = 200;

/// A result as the onlookers see it.
pub(crate) type OpenResult = Vec<Sight>;

/// One way for the protocol to end. A row's weight times `scale` is its probability, given its secret.
pub(super) struct Leaf<'a> {
    pub tables: &'a Tables,
    pub scale: &'a Exact,
    pub open: OpenResult,
}

/// Which leaf to quote, of those that leak.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Quote {
    /// The one that tells the most, and of equals the first.
    Clearest,
    First,
}

#[derive(Default)]
pub(super) struct Secrecy {
    pub bits: f64,
    pub blind_guess: FxHashMap<OpenResult, f64>,
    pub telling: Option<Telling>,
}

/// A leaf that tells two secrets apart, though both can give its result.
pub(super) struct Telling {
    pub leaf: usize,
    pub likely: usize,
    pub unlikely: usize,
    /// In proportion to the leaf's chance under each of the two.
    odds: (Weight, Weight),
}

/// Each result's chance under each secret.
pub(super) fn chances(
    leaves: &[Leaf],
    secrets: usize,
    meter: &Rc<Meter>,
) -> Result<BTreeMap<OpenResult, Vec<Exact>>, Stopped> {
    let (mut results, mut memory) = (BTreeMap::new(), Reservation::new(meter, 0));
    for leaf in leaves {
        // This counts the work of `weigh` too, which also looks at every secret of every leaf.
        meter.work(secrets as u64 / 8)?;
        let chances =
            results.entry(leaf.open.clone()).or_insert_with(|| vec![Exact::ZERO; secrets]);
        for (chance, weight) in chances.iter_mut().zip(leaf.tables.by_secret(secrets)) {
            if !weight.is_zero() {
                add(chance, leaf.scale * weight, &mut memory);
            }
        }
    }
    Ok(results)
}

/// Compares the odds after each leaf with those that its result alone would leave.
pub(super) fn weigh(
    leaves: &[Leaf],
    chances: &BTreeMap<OpenResult, Vec<Exact>>,
    quote: Quote,
    meter: &Meter,
) -> Result<Secrecy, Stopped> {
    let odds: FxHashMap<&OpenResult, Odds> =
        chances.iter().map(|(result, chances)| (result, Odds::of_chances(chances))).collect();
    let (mut secrecy, mut clearest) = (Secrecy::default(), f64::NEG_INFINITY);
    for (index, Leaf { tables, scale, open }) in leaves.iter().enumerate() {
        meter.check()?;
        let Some(before) = odds.get(open) else { continue };
        let secrets = before.weights.len();
        let after = Odds::new(tables.by_secret(secrets));
        if after == *before {
            continue;
        }
        let bits = after.bits_from(before);
        let chance = quotient(&(numerator(scale) * &after.total), scale.denominator());
        secrecy.bits += bits * chance / secrets as f64;
        if secrecy.telling.is_none() || quote == Quote::Clearest && bits > clearest {
            (clearest, secrecy.telling) = (bits, Some(Telling::new(index, &after, before)));
        }
    }
    if secrecy.telling.is_some() {
        secrecy.bits = secrecy.bits.max(LEAST_LEAK);
    }
    let best_guess = |odds: &Odds| odds.probabilities().fold(0.0, f64::max);
    secrecy.blind_guess = odds.iter().map(|(&it, odds)| (it.clone(), best_guess(odds))).collect();
    Ok(secrecy)
}

impl Telling {
    pub fn new(leaf: usize, after: &Odds, before: &Odds) -> Self {
        // The leaf's likelihood under one secret, against that under another.
        let weigh = |a: usize, b: usize| &after.weights[a] * &before.weights[b];
        let compare = |&a: &usize, &b: &usize| weigh(a, b).cmp(&weigh(b, a));
        let possible = || (0..before.weights.len()).filter(|&it| !before.weights[it].is_zero());
        let likely = possible().max_by(compare).unwrap_or(0);
        let unlikely = possible().min_by(compare).unwrap_or(0);
        Self { leaf, likely, unlikely, odds: (weigh(likely, unlikely), weigh(unlikely, likely)) }
    }

    pub fn in_words(&self, secret: impl Fn(usize) -> String, result: &str, seen: &str) -> String {
        let (likely, unlikely, (high, low)) =
            (secret(self.likely), secret(self.unlikely), self.odds.clone());
        let verdict = if low.is_zero() {
            "That can happen with the first, and never with the second".to_owned()
        } else {
            let times = Figure::of(&fraction(high, low));
            format!("That is {times:#} times as likely with the first as with the second")
        };
        format!("Take {likely} and {unlikely}. {result} Suppose {seen}. {verdict}.")
    }
}

/// Adds to a sum, and reserves its memory the first time.
pub(super) fn add(sum: &mut Exact, chance: Exact, memory: &mut Reservation) {
    if sum.is_zero() {
        memory.grow(ENTRY_BYTES + fraction_bytes(&chance));
    }
    *sum += chance;
}

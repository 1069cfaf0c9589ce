//! The odds between the secrets, and how far apart two sets of them are.

use std::f64::consts::LN_2;

use super::exact::{
    Exact, Weight, distance, least_common_multiple, log2_of_quotient, numerator, quotient,
};

/// A weight for each secret, of which only the proportions matter.
pub(super) struct Odds {
    pub weights: Vec<Weight>,
    pub total: Weight,
}

impl PartialEq for Odds {
    fn eq(&self, other: &Self) -> bool {
        self.weights.iter().zip(&other.weights).all(|(a, b)| a * &other.total == b * &self.total)
    }
}

impl Odds {
    pub fn new(weights: Vec<Weight>) -> Self {
        Self { total: weights.iter().sum(), weights }
    }

    pub fn of_chances(chances: &[Exact]) -> Self {
        let common = least_common_multiple(chances.iter().map(Exact::denominator));
        Self::new(chances.iter().map(|it| &common / it.denominator() * numerator(it)).collect())
    }

    pub fn probabilities(&self) -> impl Iterator<Item = f64> {
        self.weights.iter().map(|weight| quotient(weight, &self.total))
    }

    /// The Kullback–Leibler divergence from `before`, which must allow all that these odds do.
    ///
    /// The usual sum of a·ln(a/b) cancels to noise when the odds are close. Adding b − a to each
    /// term leaves the sum alone and makes no term negative, and a − b is taken exactly.
    pub fn bits_from(&self, before: &Self) -> f64 {
        let whole = &self.total * &before.total;
        let nats = |(now, then): (&Weight, &Weight)| {
            let (now, then) = (now * &before.total, then * &self.total);
            let (a, b) = (quotient(&now, &whole), quotient(&then, &whole));
            if now.is_zero() {
                return b;
            }
            let change = quotient(&distance(&now, &then), &then);
            if change < 1e-3 {
                let x = if now < then { -change } else { change };
                b * x * x * (1.0 / 2.0 - x / 6.0 + x * x / 12.0)
            } else {
                a * log2_of_quotient(&now, &then) * LN_2 + b - a
            }
        };
        self.weights.iter().zip(&before.weights).map(nats).sum::<f64>() / LN_2
    }
}

//! Numbers of any size, and how they are shown.

use std::borrow::Borrow;
use std::fmt;

use dashu_int::UBig;
use dashu_int::ops::{BitTest, Gcd, UnsignedAbs};
use dashu_ratio::RBig;

/// A whole number. It needs no allocation below 2^128, which is the usual case.
pub(crate) type Weight = UBig;
pub(crate) type Exact = RBig;

pub(super) fn fraction(top: Weight, bottom: Weight) -> Exact {
    Exact::from_parts(top.into(), bottom)
}

pub(super) fn numerator(number: &Exact) -> Weight {
    number.numerator().unsigned_abs()
}

pub(super) fn distance(a: &Weight, b: &Weight) -> Weight {
    if a > b { a - b } else { b - a }
}

pub(super) fn least_common_multiple(numbers: impl Iterator<Item = impl Borrow<Weight>>) -> Weight {
    numbers.fold(Weight::ONE, |whole, next| next.borrow() / next.borrow().gcd(&whole) * whole)
}

/// About how many bytes a number takes besides its own place.
pub(super) fn heap_bytes(number: &impl BitTest) -> usize {
    match number.bit_len() {
        ..=128 => 0,
        bits => bits / 7 + 48,
    }
}

pub(super) fn fraction_bytes(number: &Exact) -> usize {
    heap_bytes(number.numerator()) + heap_bytes(number.denominator())
}

/// A quotient as a float and a power of two to multiply it by, so that any size keeps its digits.
fn scaled_quotient(top: &Weight, bottom: &Weight) -> (f64, f64) {
    let [(top, up), (bottom, down)] = [top, bottom].map(|number| {
        let shift = number.bit_len().saturating_sub(64);
        ((number >> shift).to_f64().value(), shift as f64)
    });
    (top / bottom, up - down)
}

pub(super) fn quotient(top: &Weight, bottom: &Weight) -> f64 {
    let (digits, power) = scaled_quotient(top, bottom);
    digits * power.exp2()
}

pub(super) fn log2_of_quotient(top: &Weight, bottom: &Weight) -> f64 {
    let (digits, power) = scaled_quotient(top, bottom);
    digits.log2() + power
}

/// A number to show: exact if that is short, and otherwise never to be mistaken for 0 or 1.
///
/// `{:#}` words it for a sentence.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Figure {
    Fraction(u32, u32),
    /// Two to this power.
    About(f64),
    /// One minus, or one plus, two to this power.
    BelowOne(f64),
    AboveOne(f64),
}

impl Figure {
    pub(super) const ZERO: Self = Self::Fraction(0, 1);

    pub fn of(number: &Exact) -> Self {
        let (top, bottom) = (&numerator(number), number.denominator());
        if let (Ok(top), Ok(bottom)) = (top.try_into(), bottom.try_into()) {
            return Self::Fraction(top, bottom);
        }
        match log2_of_quotient(&distance(top, bottom), bottom) {
            -7.0.. => Self::About(log2_of_quotient(top, bottom)),
            gap if top < bottom => Self::BelowOne(gap),
            gap => Self::AboveOne(gap),
        }
    }

    pub fn is_zero(self) -> bool {
        self == Self::ZERO
    }
}

impl fmt::Display for Figure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let about = if f.alternate() { "about " } else { "~" };
        f.pad(&match *self {
            Self::Fraction(top, 1) => top.to_string(),
            Self::Fraction(top, bottom) => format!("{top}/{bottom}"),
            Self::About(power @ -6.0..10.0) => format!("{about}{:.3}", power.exp2()),
            Self::About(power) => format!("{about}{}", scientific(power)),
            Self::BelowOne(power) => format!("{about}1-{}", scientific(power)),
            Self::AboveOne(power) => format!("{about}1+{}", scientific(power)),
        })
    }
}

/// Two to a power, as in 2.95e-21, even where no float could hold it.
fn scientific(power: f64) -> String {
    let tens = power * std::f64::consts::LOG10_2;
    // Digits that round up to 10.00 belong to the next power.
    let exponent = (tens - 9.995f64.log10()).floor() + 1.0;
    format!("{:.2}e{}", 10f64.powf(tens - exponent), exponent as i64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_figure_is_short_and_never_passes_for_0_or_1() {
        let ten = |power: usize| Weight::from(10u8).pow(power);
        for (top, bottom, shown) in [
            (Weight::ZERO, ten(30), "0"),
            (ten(30) * 3u8, ten(30), "3"),
            (ten(30) * 199u8, ten(33), "199/1000"),
            (ten(30) / 3u8, ten(30), "~0.333"),
            (ten(0) * 25u8, ten(900), "~2.50e-899"),
            (ten(20) - 1u8, ten(30), "~1.00e-10"),
            (ten(900) * 4u8, ten(0), "~4.00e900"),
            (ten(900) - 3u8, ten(900), "~1-3.00e-900"),
            (ten(20) + 7u8, ten(20), "~1+7.00e-20"),
        ] {
            assert_eq!(Figure::of(&fraction(top, bottom)).to_string(), shown);
        }
    }
}

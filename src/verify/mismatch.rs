//! A result that comes more often than it should, in words.

use super::exact::{Exact, Figure};

/// "always 1", "1 with probability 1/2", or "sometimes 1" if the chance is not known.
pub(super) fn how_often(what: &str, chance: Option<&Exact>) -> String {
    match chance {
        Some(chance) if chance.is_one() => format!("always {what}"),
        Some(chance) => format!("{what} with probability {:#}", Figure::of(chance)),
        None => format!("sometimes {what}"),
    }
}

/// `came` comes with `chance`, and should with `promised`. `right` is the result, if only one is.
pub(super) fn in_words(
    came: &str,
    chance: Option<&Exact>,
    promised: &Exact,
    right: Option<String>,
) -> String {
    let often = how_often(came, chance);
    match right {
        Some(right) => format!("the result should be {right}, but it is {often}"),
        None => format!(
            "the result is {often}, but the probability of {came} should be {:#}",
            Figure::of(promised)
        ),
    }
}

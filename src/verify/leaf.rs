//! Where a branch ends.

use num_traits::Zero;

use super::branch::{Branch, Exact, exact};
use crate::table::Sight;

/// A result as the onlookers see it.
pub(crate) type OpenResult = Vec<Sight>;

/// Where a branch ends: its result, and each secret's weight in it.
pub(super) struct Leaf<'a> {
    pub branch: &'a Branch,
    pub result: OpenResult,
    pub weights: Vec<u128>,
}

/// How likely the leaf is under each secret that can give its result, up to a common factor.
pub(super) fn likelihoods(leaf: &Leaf, chances: &[Exact]) -> impl Iterator<Item = (usize, Exact)> {
    let possible = chances.iter().enumerate().filter(|(_, chance)| !chance.is_zero());
    possible.map(|(secret, chance)| (secret, exact(leaf.weights[secret]) / chance))
}

//! Helpers that the unit tests share.

#[cfg(unix)]
#[path = "../tests/common/pty.rs"]
pub mod pty;

use statrs::distribution::{ChiSquared, ContinuousCDF};

use crate::cards::{Face, Pack};

pub fn uno(text: &str) -> Vec<Face> {
    Pack::Uno.parse_all(text).unwrap()
}

/// Fails unless `counts` could well have been drawn in proportion to `weights`.
#[track_caller]
pub fn assert_fits(counts: &[u32], weights: &[f64]) {
    assert_eq!(counts.len(), weights.len());
    let scale = f64::from(counts.iter().sum::<u32>()) / weights.iter().sum::<f64>();
    let (mut statistic, mut cells) = (0.0, 0.0);
    for (&count, &weight) in counts.iter().zip(weights) {
        if weight == 0.0 {
            assert_eq!(count, 0, "something impossible happened: {counts:?}");
        } else {
            statistic += (f64::from(count) - weight * scale).powi(2) / (weight * scale);
            cells += 1.0;
        }
    }
    if cells > 1.0 {
        let p = ChiSquared::new(cells - 1.0).unwrap().sf(statistic);
        assert!(p > 1e-4, "p = {p}: {counts:?} against {weights:?}");
    }
}

/// Property tests draw the same cases on every run.
pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(7),
        failure_persistence: None,
        ..Default::default()
    }
}

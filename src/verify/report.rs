//! What a check finds.

use rustc_hash::FxHashMap;

use super::file::Proof;
use super::file::cost::Cost;
use super::file::example::Example;
use super::secrecy::{LEAST_LEAK, OpenResult};
use crate::table::Step;

#[derive(Clone, Debug, Default)]
pub(crate) struct Report {
    /// How the protocol breaks its promise, if it does.
    pub wrong: Option<String>,
    /// Whether a built-in protocol that is `wrong` gives only allowed results, with the wrong
    /// chances.
    pub is_only_unfair: bool,
    /// Two secrets, and something seen that tells them apart, if there is such a thing.
    pub leak: Option<String>,
    /// I(secret; transcript | result), with all secrets equally likely. Zero only if an onlooker
    /// learns nothing.
    pub leak_bits: f64,
    /// What each of a file's viewers learns, as far as they were judged.
    pub players: Vec<Leakage>,
    pub proof: Option<Proof>,
    /// For each result, the chance of guessing the secret from that result alone.
    pub blind_guess: FxHashMap<OpenResult, f64>,
    pub shuffles: Vec<Step>,
    /// The most tables that were held at once.
    pub tables: u64,
    /// For a protocol file: what it takes, and a run that shows its first fault.
    pub cost: Option<Cost>,
    pub example: Option<Example>,
    /// The check could not follow every run, so the leak may be larger. Such a report always has a
    /// fault.
    pub is_partial: bool,
    /// Whether the runs that were not followed could also give a wrong result.
    pub(super) may_be_wrong: bool,
}

impl Report {
    /// For a protocol that breaks a premise of the verifier, so that what it leaks is not known.
    pub(super) fn of_unsound(why: String) -> Self {
        Self { wrong: Some(why), is_partial: true, ..Self::default() }
    }

    pub fn has_fault(&self) -> bool {
        self.wrong.is_some() || self.leak.is_some()
    }

    /// `None` if that is undecided.
    pub fn is_correct(&self) -> Option<bool> {
        (self.wrong.is_some() || !self.may_be_wrong).then_some(self.wrong.is_none())
    }

    pub fn is_secure(&self) -> Option<bool> {
        (self.leak.is_some() || !self.is_partial).then_some(self.leak.is_none())
    }

    fn leakage(&self) -> Leakage {
        Leakage { bits: self.leak_bits, is_partial: self.is_partial }
    }

    pub fn leak_figure(&self, decimals: usize) -> String {
        self.leakage().figure(decimals)
    }

    pub fn rounded_leak(&self) -> f64 {
        self.leakage().rounded()
    }
}

/// The size of a leak.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Leakage {
    pub bits: f64,
    /// Whether it may be larger.
    pub is_partial: bool,
}

impl Leakage {
    /// In bits, to three `decimals` or more. One too small for them reads as 2.95e-21, so that only no
    /// leak at all gets "0".
    pub fn figure(self, decimals: usize) -> String {
        let least = if self.is_partial { "at least " } else { "" };
        match self.bits {
            0.0 => if self.is_partial { "?" } else { "0" }.into(),
            ..=LEAST_LEAK if self.is_partial => "over 0".into(),
            ..=LEAST_LEAK => format!("under {LEAST_LEAK:e}"),
            bits @ ..0.001 => format!("{least}{bits:.2e}"),
            bits => format!("{least}{bits:.*}", decimals.max(3)),
        }
    }

    /// "1 bit", or "0.792 bits".
    pub fn in_bits(self) -> String {
        let figure = self.figure(3);
        let figure = figure.trim_end_matches(".000");
        format!("{figure} {}", if figure.rsplit(' ').next() == Some("1") { "bit" } else { "bits" })
    }

    /// To six decimals, or to six digits if it is small.
    pub fn rounded(self) -> f64 {
        let bits = self.bits;
        let digits = if bits < 0.001 { format!("{bits:.5e}") } else { format!("{bits:.6}") };
        digits.parse().unwrap_or(bits)
    }
}

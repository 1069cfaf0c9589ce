//! The protocol files that come with the program.

use std::path::Path;

use super::model::ProtocolFile;
use crate::text::{Document, find_keyword};

macro_rules! embedded {
    ($($folder:literal / $name:literal)+) => {
        &[$(($name, include_str!(concat!("../../../assets/", $folder, "/", $name, ".ron")))),+]
    };
}

/// Those that the lessons use, by name.
pub(crate) const SHIPPED: &[(&str, &str)] = embedded! {
    "protocols"/"not" "protocols"/"coin" "protocols"/"five-card" "protocols"/"xor" "protocols"/"copy"
};

/// Protocols of one kind.
pub(crate) struct Section {
    pub kind: &'static str,
    /// A few words that explain the section's entries.
    pub key: &'static str,
    pub files: &'static [(&'static str, &'static str)],
}

pub(crate) const SECTIONS: &[Section] = &[
    Section {
        kind: "Results said aloud",
        key: "a and b are secret bits: ♣♥ is 0, and ♥♣ is 1",
        files: embedded! {
            "protocols"/"five-card"
            "library"/"four-card-trick"
            "library"/"six-card-trick"
            "library"/"six-card-majority"
        },
    },
    Section {
        kind: "Outputs left face down",
        key: "the answer is a pair that nobody sees",
        files: embedded! {
            "library"/"eight-card-and"
            "library"/"six-card-and"
            "library"/"five-card-and"
            "library"/"four-card-and"
            "protocols"/"xor"
            "library"/"eight-card-copy"
            "protocols"/"copy"
            "library"/"eight-card-majority"
            "library"/"half-adder"
            "library"/"full-adder"
        },
    },
    Section {
        kind: "On a standard deck",
        key: "#1 #2 is 0, and #2 #1 is 1",
        files: embedded! {
            "library"/"standard-and"
            "library"/"standard-xor"
            "library"/"standard-copy"
        },
    },
    Section {
        kind: "On whole numbers",
        key: "a number is the place of the ♥ in a row, from 0",
        files: embedded! {
            "library"/"millionaires"
            "library"/"addition"
        },
    },
    Section {
        kind: "By private moves",
        key: "a trusted player moves cards out of sight",
        files: embedded! {
            "library"/"three-card-and"
            "library"/"private-and"
            "library"/"private-xor"
            "library"/"private-millionaires"
        },
    },
    Section {
        kind: "Random draws",
        key: "nobody can steer who gets what",
        files: embedded! {
            "library"/"secret-santa"
            "library"/"werewolves"
            "library"/"lottery-of-two"
            "library"/"lottery-of-three"
        },
    },
    Section {
        kind: "Zero-knowledge proofs",
        key: "show that you have a solution, but not which",
        files: embedded! {
            "library"/"map-colouring"
            "library"/"sudoku"
            "library"/"kakuro"
        },
    },
    Section {
        kind: "Found by the search",
        key: "with no claim that they are new",
        files: embedded! {
            "library"/"found-and-by-cuts"
            "library"/"found-five-card-and"
            "library"/"found-majority"
        },
    },
];

/// The name and text of each protocol of the library.
pub(crate) fn listed() -> impl Iterator<Item = &'static (&'static str, &'static str)> {
    SECTIONS.iter().flat_map(|section| section.files)
}

/// A built-in file's proper name and text, however the name was spelt.
pub(super) fn document(name: &str) -> Option<(&'static str, Document)> {
    let is_meant = |(known, _): &&(&str, &str)| find_keyword(name, &[known]).is_ok();
    let (name, text) = SHIPPED.iter().chain(listed()).find(is_meant)?;
    Some((name, Document::from_bytes(Path::new(name), text.as_bytes()).ok()?))
}

pub(crate) fn find(name: &str) -> Option<(&'static str, ProtocolFile)> {
    let (name, document) = document(name)?;
    Some((name, ProtocolFile::read(&document).expect("the tests read every built-in file")))
}

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    listed().map(|(name, _)| *name)
}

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

/// Published ones: with an open result, with a face-down output, on a standard deck, and on numbers.
pub(crate) const PUBLISHED: &[(&str, &str)] = embedded! {
    "protocols"/"five-card"
    "library"/"four-card-trick"
    "library"/"three-card-and"
    "library"/"six-card-trick"
    "library"/"six-card-majority"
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
    "library"/"standard-and"
    "library"/"standard-xor"
    "library"/"standard-copy"
    "library"/"millionaires"
    "library"/"private-millionaires"
    "library"/"addition"
    "library"/"lottery-of-two"
    "library"/"lottery-of-three"
};

/// A built-in file and its proper name, however that was spelt.
pub(crate) fn find(name: &str) -> Option<(&'static str, ProtocolFile)> {
    let is_meant = |(known, _): &&(&str, &str)| find_keyword(name, &[known]).is_ok();
    let (name, text) = SHIPPED.iter().chain(PUBLISHED).find(is_meant)?;
    let document = Document::from_bytes(Path::new(name), text.as_bytes());
    let file = document.and_then(|document| ProtocolFile::read(&document));
    Some((name, file.expect("the tests read every built-in file")))
}

pub(crate) fn names() -> impl Iterator<Item = &'static str> {
    PUBLISHED.iter().map(|(name, _)| *name)
}

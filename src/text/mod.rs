//! Text that people type or read.

mod atomic;
mod decode;
mod document;
mod keyword;
mod number;
mod symbols;
pub(crate) mod terminal;
mod tidy;
mod tokens;

pub(crate) use atomic::write_atomically;
pub(crate) use document::{Document, FileError, MEBIBYTE};
pub(crate) use keyword::{Entries, Word, find_keyword, keywords};
pub(crate) use number::whole_number;
pub(crate) use symbols::{ascii_for, printable, to_ascii};

/// "1 card", "2 cards".
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// "a", "a or b", "a, b or c".
pub(crate) fn list<S: AsRef<str>>(items: impl IntoIterator<Item = S>, last_joint: &str) -> String {
    let items: Vec<S> = items.into_iter().collect();
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        Some((last, rest)) if !rest.is_empty() => {
            format!("{} {last_joint} {last}", rest.join(", "))
        }
        _ => items.concat(),
    }
}

pub(crate) fn ordinal(number: usize) -> String {
    let ending = match (number % 100, number % 10) {
        (11..=13, _) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        (_, 3) => "rd",
        _ => "th",
    };
    format!("{number}{ending}")
}

pub(crate) fn capitalised(text: &str) -> String {
    let mut chars = text.chars();
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect()
}

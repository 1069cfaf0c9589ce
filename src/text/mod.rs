//! Text that people type or read.

mod decode;
mod document;
mod keyword;
mod tidy;

pub(crate) use document::{Document, FileError, MEBIBYTE};
pub(crate) use keyword::{Entries, Word, find_keyword, keywords};

/// Drops whatever could move a terminal's cursor, reverse its text or pass for a card.
pub(crate) fn printable(text: &str) -> String {
    let hidden = |c: char| {
        c.is_control()
            || matches!(c, '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
            || matches!(c, '\u{e000}'..='\u{f8ff}' | '\u{f0000}'..)
    };
    text.chars().filter(|&c| !hidden(c)).collect()
}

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

pub(crate) fn capitalised(text: &str) -> String {
    let mut chars = text.chars();
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect()
}

/// The ASCII stand-in for one of the program's own symbols. Each takes one cell, like the symbol.
pub(crate) fn ascii_for(symbol: char) -> Option<char> {
    const PAIRS: &str = "äaαaβbθt♣C♦D♠S♥H─-━=═=│|┃|║|╭+╮+╰+╯+┌+┐+└+┘+┏+┓+┗+┛+╔+╗+╚+╝+┬+┴+├+┤+┼+\
        ▒#░.▓#█#▀#▄#▌#▐#←<→>↑^↓v▲^▼v▶>◀<▸>◂<↻>↺<·-•*●o○o★*✓v✗x…~–-×x∧&∨|¬!⊕^⊘O⇄R╲\\╱/▪#╌-╎:▆#";
    if symbol.is_ascii() {
        return None;
    }
    let at = PAIRS.find(symbol)?;
    PAIRS[at + symbol.len_utf8()..].chars().next()
}

pub(crate) fn to_ascii(text: &str) -> String {
    text.chars().map(|symbol| ascii_for(symbol).unwrap_or(symbol)).collect()
}

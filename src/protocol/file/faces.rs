//! The two faces as people type them, and the cases that are made of them.

use crate::cards::{Face, words};
use crate::text::count;

const MOST_PATTERNS: usize = 500;

/// What the turned cards must show, with a bit for each from the lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Pattern {
    /// The cards that matter.
    named: usize,
    hearts: usize,
}

impl Pattern {
    fn takes(self, hearts: usize) -> bool {
        hearts & self.named == self.hearts
    }

    fn covers(self, other: Self) -> bool {
        self.named & other.named == self.named && self.takes(other.hearts)
    }
}

#[derive(Debug)]
pub(crate) struct Case {
    /// With no pattern, the case takes whatever is left.
    patterns: Vec<Pattern>,
    pub(super) steps: Vec<usize>,
}

impl Case {
    /// `hearts` has a bit set for each turned card that shows one.
    pub(super) fn takes(&self, hearts: usize) -> bool {
        self.patterns.is_empty() || self.patterns.iter().any(|pattern| pattern.takes(hearts))
    }
}

pub(super) fn suit(symbol: char) -> Option<Face> {
    match symbol {
        'C' | 'c' | '♣' | '♧' => Some(Face::CLUB),
        'H' | 'h' | '♥' | '♡' | '❤' => Some(Face::HEART),
        _ => None,
    }
}

/// Phones and emoji pickers put an invisible mark after a suit.
pub(super) fn without_selectors(text: &str) -> String {
    text.replace(['\u{fe0e}', '\u{fe0f}'], "")
}

fn pattern(text: &str, cards: usize) -> Option<Pattern> {
    let place = |symbol: char| if symbol == '?' { Some(None) } else { suit(symbol).map(Some) };
    let faces: Vec<Option<Face>> =
        words(text).flat_map(str::chars).map(place).collect::<Option<_>>()?;
    let mask = |is_set: fn(&Option<Face>) -> bool| {
        faces.iter().enumerate().map(|(bit, face)| usize::from(is_set(face)) << bit).sum()
    };
    (faces.len() == cards).then(|| Pattern {
        named: mask(Option::is_some),
        hearts: mask(|&face| face == Some(Face::HEART)),
    })
}

/// Commas part the cards of one pattern, or whole patterns: the number of cards tells which.
fn patterns(text: &str, cards: usize) -> Option<Vec<Pattern>> {
    let whole = pattern(text, cards).map(|pattern| vec![pattern]);
    whole.or_else(|| text.split(',').map(|part| pattern(part, cards)).collect())
}

pub(super) fn case(key: &str, cards: usize, earlier: &[Case]) -> Result<Case, String> {
    if earlier.last().is_some_and(|case| case.patterns.is_empty()) {
        return Err("\"else\" must be the last case".into());
    }
    let (key, mut case) =
        (without_selectors(key), Case { patterns: Vec::new(), steps: Vec::new() });
    if key.trim().eq_ignore_ascii_case("else") || key.trim() == "_" {
        return Ok(case);
    }
    for text in key.split('|').map(str::trim) {
        let patterns = patterns(text, cards).ok_or_else(|| {
            let letters = count(cards, "letter");
            format!("case {text:?} must be {letters}, each C, H or ? for either, or be \"else\"")
        })?;
        for pattern in patterns {
            match earlier.iter().flat_map(|case| &case.patterns).find(|it| it.covers(pattern)) {
                Some(same) if *same == pattern => {
                    return Err(format!("case {text:?} is given twice"));
                }
                Some(_) => {
                    return Err(format!(
                        "case {text:?} is never reached: put it before the case with ?"
                    ));
                }
                None if case.patterns.contains(&pattern) => {}
                None if case.patterns.len() == MOST_PATTERNS => {
                    return Err(format!(
                        "a case may list at most {MOST_PATTERNS} patterns; use \"else\""
                    ));
                }
                None => case.patterns.push(pattern),
            }
        }
    }
    Ok(case)
}

//! Faces as people type them, and the cases that are made of them.

use rustc_hash::FxHashSet;

use crate::cards::{Face, Kind};
use crate::text::{count, to_ascii};

const MOST_PATTERNS: usize = 500;
/// Every later pattern of the turn is compared with each of these.
const MOST_WITH_GAPS: usize = 2000;
pub(super) const HIGHEST_NUMBER: usize = 99;

/// What each turned card must show, if it matters.
type Pattern = Vec<Option<Face>>;

fn covers(pattern: &[Option<Face>], other: impl Iterator<Item = Option<Face>>) -> bool {
    pattern.iter().zip(other).all(|(&wanted, face)| wanted.is_none() || wanted == face)
}

#[derive(Clone, Debug)]
pub(crate) struct Case {
    /// With no pattern, the case takes whatever is left.
    patterns: Vec<Pattern>,
    /// The step that it leads to.
    pub(super) next: Option<usize>,
}

impl Case {
    pub(super) fn takes(&self, shown: &[Face]) -> bool {
        let fits = |pattern: &Pattern| covers(pattern, shown.iter().copied().map(Some));
        self.patterns.is_empty() || self.patterns.iter().any(fits)
    }
}

pub(super) fn suit(symbol: char) -> Option<Face> {
    match symbol {
        'C' | 'c' | '♣' | '♧' => Some(Face::CLUB),
        'H' | 'h' | '♥' | '♡' | '❤' => Some(Face::HEART),
        'S' | 's' | '♠' | '♤' => Some(Face::SPADE),
        'D' | 'd' | '♦' | '♢' => Some(Face::DIAMOND),
        _ => None,
    }
}

pub(crate) fn is_numbered(face: Face) -> bool {
    matches!(face.kind(), Kind::Number(_))
}

/// Faces as a file writes them: `CHH`, or `#1 #4`.
pub(crate) fn written(faces: &[Face]) -> String {
    to_ascii(&in_a_row(faces))
}

/// Faces with no more space between them than numbers need.
pub(crate) fn in_a_row(faces: &[Face]) -> String {
    let joint = if faces.iter().copied().any(is_numbered) { " " } else { "" };
    faces.iter().map(|face| face.label()).collect::<Vec<_>>().join(joint)
}

/// Phones and emoji pickers put an invisible mark after a suit.
pub(super) fn without_selectors(text: &str) -> String {
    text.replace(['\u{fe0e}', '\u{fe0f}'], "")
}

/// Reads suits, numbered cards and `?`, with or without gaps between them.
pub(super) fn pattern(text: &str) -> Option<Pattern> {
    let (mut pattern, mut symbols) = (Pattern::new(), text.chars().peekable());
    while let Some(symbol) = symbols.next() {
        match symbol {
            '?' => pattern.push(None),
            '#' => {
                let digits: String =
                    std::iter::from_fn(|| symbols.next_if(char::is_ascii_digit)).collect();
                let number = digits.parse().ok().filter(|it| (1..=HIGHEST_NUMBER).contains(it))?;
                pattern.push(Some(Face::number(number - 1)));
            }
            _ if symbol == ',' || symbol.is_whitespace() => {}
            _ => pattern.push(Some(suit(symbol)?)),
        }
    }
    Some(pattern)
}

/// Commas part the cards of one pattern, or whole patterns: the number of cards tells which.
fn patterns(text: &str, cards: usize) -> Option<Vec<Pattern>> {
    let one = |text: &str| pattern(text).filter(|pattern| pattern.len() == cards);
    one(text).map(|pattern| vec![pattern]).or_else(|| text.split(',').map(one).collect())
}

/// The cases of a turn of so many cards, from their keys.
pub(super) fn cases<'a>(
    keys: impl Iterator<Item = &'a str>,
    cards: usize,
) -> Result<Vec<Case>, String> {
    let mut cases: Vec<Case> = Vec::new();
    let (mut earlier, mut with_gaps) = (FxHashSet::<Pattern>::default(), Vec::<Pattern>::new());
    for key in keys.map(without_selectors) {
        if cases.last().is_some_and(|case| case.patterns.is_empty()) {
            return Err("\"else\" must be the last case".into());
        }
        let mut own: Vec<Pattern> = Vec::new();
        let is_else = key.trim().eq_ignore_ascii_case("else") || key.trim() == "_";
        for text in key.split('|').map(str::trim).filter(|_| !is_else) {
            for pattern in patterns(text, cards).ok_or_else(|| misshapen(text, cards))? {
                if earlier.contains(&pattern) {
                    return Err(format!("case {text:?} is given twice"));
                }
                if with_gaps.iter().any(|wider| covers(wider, pattern.iter().copied())) {
                    return Err(format!(
                        "case {text:?} is never reached: put it before the case with ?"
                    ));
                }
                if !own.contains(&pattern) {
                    own.push(pattern);
                }
                if own.len() > MOST_PATTERNS {
                    return Err(format!(
                        "a case may list at most {MOST_PATTERNS} patterns; use \"else\""
                    ));
                }
            }
        }
        earlier.extend(own.iter().cloned());
        with_gaps.extend(own.iter().filter(|pattern| pattern.contains(&None)).cloned());
        if with_gaps.len() > MOST_WITH_GAPS {
            return Err(format!("a turn may have at most {MOST_WITH_GAPS} patterns with ?"));
        }
        cases.push(Case { patterns: own, next: None });
    }
    Ok(cases)
}

fn misshapen(text: &str, cards: usize) -> String {
    format!(
        "case {text:?} must be {}, each C, H, S, D, a number as in #3, or ? for any; or be \"else\"",
        count(cards, "face")
    )
}

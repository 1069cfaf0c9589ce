//! Faces as people type them, and the cases that are made of them.

use std::ops::Range;

use rustc_hash::FxHashSet;

use super::notes::NOTHING;
use super::orders::split_outside_brackets;
use crate::cards::{Face, Kind};
use crate::text::{count, to_ascii};

const MOST_PATTERNS: usize = 500;
/// A limit on patterns with wildcards, since every later pattern of the turn is compared with each.
const MOST_WITH_GAPS: usize = 2000;
pub(super) const HIGHEST_NUMBER: usize = 128;

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
struct Pattern {
    /// What each turned card must show, if it matters.
    faces: Vec<Option<Face>>,
    /// The runs of them that may come in any order. Each is sorted.
    in_any_order: Vec<Range<usize>>,
}

impl Pattern {
    /// Whether it matches these cards, whatever the faces of those that are `None`.
    fn covers(&self, shown: &[Option<Face>]) -> bool {
        let in_place = |(at, wanted): (usize, &Option<Face>)| {
            wanted.is_none()
                || *wanted == shown[at]
                || self.in_any_order.iter().any(|run| run.contains(&at))
        };
        let has_enough = |run: &Range<usize>| {
            let mut wanted =
                self.faces[run.clone()].chunk_by(|a, b| a == b).filter(|it| it[0].is_some());
            wanted.all(|it| {
                shown[run.clone()].iter().filter(|&face| *face == it[0]).count() >= it.len()
            })
        };
        self.faces.iter().enumerate().all(in_place) && self.in_any_order.iter().all(has_enough)
    }

    fn is_wide(&self) -> bool {
        self.faces.contains(&None) || !self.in_any_order.is_empty()
    }

    /// Reads faces, of which those in braces may come in any order.
    fn read(mut text: &str) -> Option<Self> {
        let mut read = Self::default();
        while let Some((before, rest)) = text.split_once('{') {
            let (inside, after) = rest.split_once('}')?;
            let mut run = pattern(inside)?;
            run.sort_unstable();
            read.faces.extend(pattern(before)?);
            read.in_any_order.push(read.faces.len()..read.faces.len() + run.len());
            read.faces.extend(run);
            text = after;
        }
        read.faces.extend(pattern(text)?);
        read.in_any_order.retain(|run| run.len() > 1);
        Some(read)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Case {
    /// With no pattern, the case takes whatever is left.
    patterns: Vec<Pattern>,
    /// The step that it leads to.
    pub(super) next: Option<usize>,
}

impl Case {
    pub(super) fn takes(&self, shown: &[Option<Face>]) -> bool {
        self.patterns.is_empty() || self.patterns.iter().any(|pattern| pattern.covers(shown))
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
    let label = |&face: &Face| if face == NOTHING { "·".into() } else { face.label() };
    faces.iter().map(label).collect::<Vec<_>>().join(joint)
}

/// Phones and emoji pickers put an invisible mark after a suit.
pub(super) fn without_selectors(text: &str) -> String {
    text.replace(['\u{fe0e}', '\u{fe0f}'], "")
}

/// Reads suits, numbered cards and `?`, with or without gaps between them.
pub(super) fn pattern(text: &str) -> Option<Vec<Option<Face>>> {
    let (mut pattern, mut symbols) = (Vec::new(), text.chars().peekable());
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

/// Commas may separate the cards of one pattern, or whole patterns. The number of cards tells
/// which.
fn patterns(text: &str, cards: usize) -> Option<Vec<Pattern>> {
    let one = |text: &str| Pattern::read(text).filter(|pattern| pattern.faces.len() == cards);
    one(text)
        .map(|pattern| vec![pattern])
        .or_else(|| split_outside_brackets(text).map(one).collect())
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
                let covers = |wider: &Pattern| wider.covers(&pattern.faces);
                if pattern.in_any_order.is_empty() && with_gaps.iter().any(covers) {
                    return Err(format!(
                        "case {text:?} is never reached: put it before the case with ? or braces"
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
        with_gaps.extend(own.iter().filter(|pattern| pattern.is_wide()).cloned());
        if with_gaps.len() > MOST_WITH_GAPS {
            return Err(format!(
                "a turn may have at most {MOST_WITH_GAPS} patterns with ? or braces"
            ));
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

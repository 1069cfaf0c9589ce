//! Splits RON, as people type it, into tokens.

use std::ops::Range;

#[derive(Clone, Copy)]
pub(crate) enum Token<'a> {
    /// White space, a comment or a `#![enable(…)]` line.
    Gap(&'a str),
    Word(&'a str),
    /// A string in RON's own quotes, quotes included.
    Literal(&'a str),
    /// The inside of a string in other quotes.
    Quoted(&'a str),
    Mark(char),
}

/// Each token, and the bytes of the text that it takes.
pub(super) fn tokens(text: &str) -> impl Iterator<Item = (Token<'_>, Range<usize>)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let (token, length) = next_token(&text[end..], text[end..].chars().next()?);
        end += length;
        Some((token, end - length..end))
    })
}

fn next_token(text: &str, first: char) -> (Token<'_>, usize) {
    let gap = |length: usize| (Token::Gap(&text[..length]), length);
    let literal = |length: usize| (Token::Literal(&text[..length]), length);
    let line_end = || text.find('\n').unwrap_or(text.len());
    let mark = (Token::Mark(first), first.len_utf8());
    match first {
        _ if is_space(first) => gap(text.len() - text.trim_start_matches(is_space).len()),
        '/' if text.starts_with("//") => gap(line_end()),
        // An unclosed comment is left for the parser to report.
        '/' if text.starts_with("/*") => block_comment(text).map_or(literal(text.len()), gap),
        '#' if text.starts_with("#![") => gap(text.find(']').map_or(text.len(), |end| end + 1)),
        '#' => gap(line_end()),
        '"' => literal(string(text)),
        '\'' if text.starts_with(r"'\''") || text.starts_with(r#"'\"'"#) => {
            (Token::Quoted(&text[2..3]), 4)
        }
        '\'' | '‘' | '“' | '„' => {
            let closers: &[char] =
                if "'‘".contains(first) { &['\'', '’'] } else { &['”', '“', '"'] };
            let inside = &text[first.len_utf8()..];
            match inside.char_indices().find(|(_, c)| closers.contains(c) || *c == '\n') {
                Some((end, closer)) if closer != '\n' => {
                    (Token::Quoted(&inside[..end]), first.len_utf8() + end + closer.len_utf8())
                }
                _ => mark,
            }
        }
        _ => match (raw_string(text), word(text)) {
            (Some(length), _) => literal(length),
            (_, 0) => mark,
            (_, length) => {
                let word = &text[..length];
                (Token::Word(word.strip_prefix("r#").unwrap_or(word)), length)
            }
        },
    }
}

/// RON counts the marks of writing direction too.
fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{200e}' | '\u{200f}')
}

/// The length of `r"…"`, `r#"…"#` and so on, if the text starts with one.
fn raw_string(text: &str) -> Option<usize> {
    let after = text.strip_prefix('r')?;
    let hashes = &after[..after.len() - after.trim_start_matches('#').len()];
    let inside = after[hashes.len()..].strip_prefix('"')?;
    let rest = inside.split_once(&format!("\"{hashes}")).map_or("", |(_, rest)| rest);
    Some(text.len() - rest.len())
}

fn word(text: &str) -> usize {
    let belongs = |at: usize, c: char| match c {
        '/' => text[at + 1..].starts_with(|next: char| next.is_ascii_digit()),
        // Inside a word, as in `a#1#2`, it starts a comment only if a space follows.
        '#' => !text[at + 1..].starts_with(' '),
        // Accents and emoji selectors.
        '\u{300}'..='\u{36f}' | '\u{fe0e}' | '\u{fe0f}' => true,
        _ => c.is_alphanumeric() || "_-+.%?♣♥♧♡♠♦♤♢".contains(c),
    };
    text.char_indices().find(|&(at, c)| !belongs(at, c)).map_or(text.len(), |(at, _)| at)
}

fn string(text: &str) -> usize {
    let mut escaped = true;
    let closes = |c: char| {
        let closes = c == '"' && !escaped;
        escaped = c == '\\' && !escaped;
        closes
    };
    text.find(closes).map_or(text.len(), |end| end + 1)
}

fn block_comment(text: &str) -> Option<usize> {
    let (bytes, mut depth, mut at) = (text.as_bytes(), 0, 0);
    loop {
        match bytes.get(at..at + 2)? {
            b"/*" => (depth, at) = (depth + 1, at + 2),
            b"*/" if depth == 1 => return Some(at + 2),
            b"*/" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
}

//! Splits RON, as people type it, into tokens.

pub(super) enum Token<'a> {
    /// White space, a comment or a `#![enable(…)]` line.
    Gap(&'a str),
    Word(&'a str),
    /// A string in RON's own quotes, quotes included.
    Literal(&'a str),
    /// The inside of a string in other quotes.
    Quoted(&'a str),
    Mark(char),
}

pub(super) fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let (token, length) = next_token(rest, rest.chars().next()?);
        rest = &rest[length..];
        Some(token)
    })
}

fn next_token(text: &str, first: char) -> (Token<'_>, usize) {
    let gap = |length: usize| (Token::Gap(&text[..length]), length);
    let literal = |length: usize| (Token::Literal(&text[..length]), length);
    let line_end = || text.find('\n').unwrap_or(text.len());
    let mark = (Token::Mark(first), first.len_utf8());
    match first {
        _ if first.is_whitespace() => gap(text.len() - text.trim_start().len()),
        '/' if text.starts_with("//") => gap(line_end()),
        // An unclosed comment is left for the parser to report.
        '/' if text.starts_with("/*") => block_comment(text).map_or(literal(text.len()), gap),
        '#' if text.starts_with("#![") => gap(text.find(']').map_or(text.len(), |end| end + 1)),
        '"' => literal(string(text)),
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
        'r' if text.starts_with("r\"") || text.starts_with("r#\"") => {
            let (start, closer) = if text.starts_with("r#") { (3, "\"#") } else { (2, "\"") };
            literal(text[start..].find(closer).map_or(text.len(), |end| start + end + closer.len()))
        }
        _ => match word(text) {
            0 => mark,
            length => (Token::Word(&text[..length]), length),
        },
    }
}

fn word(text: &str) -> usize {
    let belongs = |at: usize, c: char| match c {
        '/' => text[at + 1..].starts_with(|next: char| next.is_ascii_digit()),
        _ => c.is_alphanumeric() || "_-+.♣♥".contains(c),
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

//! Rewrites RON as people type it into RON as the parser wants it, keeping every line in place.

use super::capitalised;
use super::tokens::{Token, tokens};

/// Strict RON, and the line of each field name and each name before a bracket.
#[derive(Debug, Default)]
pub(super) struct Tidy {
    pub ron: String,
    pub names: Vec<(String, usize)>,
}

pub(super) fn tidy(text: &str) -> Tidy {
    let tokens: Vec<Token> = tokens(text).collect();
    let solid = |from: usize| tokens[from..].iter().filter(|token| !matches!(token, Token::Gap(_)));
    let mut first = solid(0);
    let bracketed = matches!(
        (first.next(), first.next()),
        (Some(Token::Mark('(')), _) | (Some(Token::Word(_)), Some(Token::Mark('(')))
    );

    let mut tidy = Tidy { ron: if bracketed { "" } else { "(" }.into(), names: Vec::new() };
    let (mut line, mut brackets) = (1, Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        let piece = match *token {
            Token::Gap(gap) => format!(" {}", "\n".repeat(gap.matches('\n').count())),
            Token::Literal(literal) => literal.to_owned(),
            Token::Quoted(inside) => format!("\"{}\"", inside.replace('"', "\\\"")),
            Token::Mark(mark) => {
                match mark {
                    '(' | '[' | '{' => brackets.push(mark),
                    ')' | ']' | '}' => drop(brackets.pop()),
                    _ => {}
                }
                mark.into()
            }
            Token::Word(word) => {
                let name = match solid(index + 1).next() {
                    // The outer brackets may be given any name.
                    Some(Token::Mark('(')) if bracketed && brackets.is_empty() => String::new(),
                    Some(Token::Mark('(')) => capitalised(&word.to_lowercase()),
                    Some(Token::Mark(':')) if brackets.last() != Some(&'{') => {
                        word.to_lowercase().replace('-', "_")
                    }
                    _ => {
                        tidy.ron += &value(word);
                        continue;
                    }
                };
                tidy.names.push((name.clone(), line));
                name
            }
        };
        line += piece.matches('\n').count();
        tidy.ron += &piece;
    }
    if !bracketed {
        tidy.ron.push(')');
    }
    tidy
}

/// Bare words become strings, so that one reader serves `Watch`, `watch` and `"WATCH"`.
fn value(word: &str) -> String {
    match word.to_lowercase().as_str() {
        boolean @ ("true" | "false") => boolean.to_owned(),
        _ if word == "None" || word.parse::<i64>().is_ok() => word.to_owned(),
        _ => format!("\"{word}\""),
    }
}

//! The protocols that a file carries in its `protocols` field, so that it needs no file beside it.
//!
//! Each is cut out as a document of its own, and read as any used protocol is. Blank lines take the
//! place of what is cut, so that a mistake is still reported with its line in the whole file.

use std::collections::BTreeMap;
use std::ops::Range;

use super::read::MOST_USED;
use super::shorthand::{Node, is_called, items, named, outermost};
use crate::text::{Document, FileError, Token};

const FORM: &str = r#"expected each name with its protocol, as in protocols: {"not": (inputs: …)}"#;

#[derive(Default)]
pub(super) struct Carried {
    /// The file that carries them.
    pub file: String,
    pub protocols: BTreeMap<String, Document>,
}

/// The document with no protocols in it, and those that it had. `None` if it has no such field.
pub(super) fn split(document: &Document) -> Result<Option<(Document, Carried)>, FileError> {
    let fields = outermost(document);
    let mut values = items(&fields).map(named).filter(|it| is_called(it.0, "protocols"));
    let map = match values.next() {
        None => return Ok(None),
        Some((_, [map])) if map.is('{') => map,
        Some(_) => return Err(document.error_in("protocols", FORM)),
    };
    let blank = |span: Range<usize>| {
        let lines = document.line_at(span.end) - document.line_at(span.start);
        (span, "\n".repeat(lines))
    };
    let end = document.tokens().last().map_or(0, |(_, span)| span.end);
    let mut protocols = BTreeMap::new();
    for entry in items(&map.inside) {
        let mistake = |why: &str| document.error(Some(document.line_at(entry[0].span.start)), why);
        let (name, span) = match named(entry) {
            (Some(key), [protocol]) if protocol.is('(') => (name(key), &protocol.span),
            _ => (None, &entry[0].span),
        };
        let name = name.ok_or_else(|| mistake(FORM))?;
        if protocols.len() == MOST_USED {
            return Err(mistake(&format!("a file may carry at most {MOST_USED} protocols")));
        }
        let alone = document.edited(&[blank(0..span.start), (span.end..end, String::new())]);
        if protocols.insert(name.to_owned(), alone).is_some() {
            return Err(mistake(&format!("the protocol {name:?} is given twice")));
        }
    }
    let rest = document.edited(&[blank(map.span.start + 1..map.span.end - 1)]);
    Ok(Some((rest, Carried { file: document.error(None, "").file, protocols })))
}

fn name<'a>(key: &Node<'a>) -> Option<&'a str> {
    match key.token {
        Token::Word(name) | Token::Quoted(name) => Some(name.trim()),
        Token::Literal(quoted) => quoted.split('"').nth(1).map(str::trim),
        Token::Gap(_) | Token::Mark(_) => None,
    }
}

//! Boolean formulas over a protocol's inputs, evaluated straight into truth tables.

use crate::text::printable;

const LONGEST: usize = 400;

/// From the loosest binding to the tightest.
const OPERATORS: [&[&str]; 3] =
    [&["|", "∨", "or", "||"], &["^", "⊕", "xor", "⊻"], &["&", "∧", "and", "&&"]];
const NOT: &[&str] = &["!", "¬", "not", "~"];

/// A formula as the lessons write it.
pub(super) fn in_symbols(formula: &str) -> String {
    let signs = OPERATORS.iter().chain([&NOT]);
    let plain = printable(formula).replace("&&", "&").replace("||", "|").replace('~', "!");
    signs.fold(plain.replace('⊻', "^"), |text, signs| text.replace(signs[0], signs[1]))
}

pub(super) fn is_name(word: &str) -> bool {
    let reserved = OPERATORS.iter().chain([&NOT]).any(|words| words.contains(&word));
    word.starts_with(char::is_alphabetic) && word.chars().all(is_word_part) && !reserved
}

fn is_word_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Bit n of the table is the formula's value for input n, whose highest bit is the first input.
pub(super) fn truth_table(formula: &str, inputs: &[String]) -> Result<u64, String> {
    if formula.len() > LONGEST {
        return Err(format!("a formula may have at most {LONGEST} characters"));
    }
    let mut parser = Parser { rest: formula, inputs };
    let table = parser.binary(0)?;
    match parser.peek() {
        "" => Ok(table),
        extra => Err(format!("in {formula:?}, expected &, ^ or | before {extra:?}")),
    }
}

struct Parser<'a> {
    rest: &'a str,
    inputs: &'a [String],
}

impl<'a> Parser<'a> {
    fn peek(&self) -> &'a str {
        let text = self.rest.trim_start();
        if text.starts_with("&&") || text.starts_with("||") {
            return &text[..2];
        }
        let word = text.find(|c| !is_word_part(c)).unwrap_or(text.len());
        &text[..word.max(text.chars().next().map_or(0, char::len_utf8))]
    }

    fn next(&mut self) -> &'a str {
        let token = self.peek();
        self.rest = &self.rest.trim_start()[token.len()..];
        token
    }

    fn accept(&mut self, spellings: &[&str]) -> bool {
        let found = spellings.iter().any(|known| known.eq_ignore_ascii_case(self.peek()));
        if found {
            self.next();
        }
        found
    }

    fn binary(&mut self, level: usize) -> Result<u64, String> {
        let Some(spellings) = OPERATORS.get(level) else { return self.unary() };
        let mut table = self.binary(level + 1)?;
        while self.accept(spellings) {
            let right = self.binary(level + 1)?;
            table = [table | right, table ^ right, table & right][level];
        }
        Ok(table)
    }

    fn unary(&mut self) -> Result<u64, String> {
        if self.accept(NOT) {
            return Ok(!self.unary()?);
        }
        match self.next() {
            "0" => Ok(0),
            "1" => Ok(u64::MAX),
            "(" => {
                let table = self.binary(0)?;
                self.accept(&[")"]).then_some(table).ok_or_else(|| "a ) is missing".into())
            }
            "" => Err("a formula ends too soon".into()),
            sign if !sign.starts_with(is_word_part) => {
                Err(format!("expected an input, 0, 1, ! or ( in place of {sign:?}"))
            }
            name => {
                let from_end = self.inputs.iter().rev().position(|input| input == name);
                let bit = from_end.ok_or_else(|| format!("{name:?} is not one of the inputs"))?;
                Ok((0..64).filter(|input| input >> bit & 1 == 1).map(|input| 1 << input).sum())
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn table(formula: &str) -> Result<u64, String> {
        truth_table(formula, &["a".into(), "b".into()]).map(|table| table & 0b1111)
    }

    #[test]
    fn operators_bind_in_the_usual_order() {
        assert_eq!(table("a"), Ok(0b1100));
        assert_eq!(table("a AND not b"), Ok(0b0100));
        assert_eq!(table("a | b & 0"), Ok(0b1100));
        assert_eq!(table("~a&&b || a && ~b"), Ok(0b0110));
        assert_eq!(in_symbols("~a&&b || a"), "¬a∧b ∨ a");
        assert_eq!(table("!(a ^ b)"), Ok(0b1001));
    }

    #[test]
    fn mistakes_are_named() {
        assert_eq!(table("a & c").unwrap_err(), "\"c\" is not one of the inputs");
        assert_eq!(table("(a").unwrap_err(), "a ) is missing");
        assert!(table("a b").unwrap_err().contains("before \"b\""));
    }
}

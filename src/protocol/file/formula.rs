//! Formulas over a protocol's inputs, worked out at once for every setting of them.

use super::inputs::{Inputs, is_word_part};
use crate::text::printable;

const LONGEST: usize = 400;

/// An operator's spellings, and what it does. `None` is an overflow, or a remainder by zero.
type Operator = (&'static [&'static str], fn(i64, i64) -> Option<i64>);

/// From the loosest binding to the tightest. Logic takes any number but 0 as true.
const LEVELS: [&[Operator]; 6] = [
    &[(&["|", "∨", "or", "||"], |a, b| Some((a != 0 || b != 0).into()))],
    &[(&["^", "⊕", "xor", "⊻"], |a, b| Some(((a != 0) != (b != 0)).into()))],
    &[(&["&", "∧", "and", "&&"], |a, b| Some((a != 0 && b != 0).into()))],
    &[
        (&["<"], |a, b| Some((a < b).into())),
        (&["<=", "≤"], |a, b| Some((a <= b).into())),
        (&[">"], |a, b| Some((a > b).into())),
        (&[">=", "≥"], |a, b| Some((a >= b).into())),
        (&["==", "="], |a, b| Some((a == b).into())),
        (&["!=", "≠"], |a, b| Some((a != b).into())),
    ],
    &[(&["+"], i64::checked_add), (MINUS, i64::checked_sub)],
    &[(&["*", "×", "·"], i64::checked_mul), (&["%", "mod"], i64::checked_rem_euclid)],
];
const COMPARISONS: usize = 3;
const NOT: &[&str] = &["!", "¬", "not", "~"];
const MINUS: &[&str] = &["-", "−", "–"];
const LONG_SIGNS: [&str; 6] = ["&&", "||", "<=", ">=", "==", "!="];

/// A formula as the lessons write it, in signs that have a stand-in on any terminal.
pub(super) fn in_symbols(formula: &str) -> String {
    #[rustfmt::skip]
    const RESPELT: [(&str, &str); 13] = [
        ("&&", "∧"), ("&", "∧"), ("||", "∨"), ("|", "∨"), ("^", "⊕"), ("⊻", "⊕"), ("~", "¬"),
        ("!=", "≠"), ("!", "¬"), ("≠", "!="), ("≤", "<="), ("≥", ">="), ("−", "-"),
    ];
    RESPELT.iter().fold(printable(formula), |text, (from, to)| text.replace(from, to))
}

/// The formula's value under each setting of the inputs.
pub(super) fn values(formula: &str, inputs: &Inputs) -> Result<Vec<i64>, String> {
    if formula.chars().count() > LONGEST {
        return Err(format!("a formula may have at most {LONGEST} characters"));
    }
    let mut parser = Parser { formula, rest: formula, inputs };
    let values = parser.binary(0)?;
    match parser.peek() {
        "" => Ok(values),
        extra => Err(format!(
            "in {formula:?}, expected &, ^, |, +, -, *, % or a comparison before {extra:?}"
        )),
    }
}

/// Whether the formula holds under each setting.
pub(super) fn truths(formula: &str, inputs: &Inputs) -> Result<Vec<bool>, String> {
    Ok(values(formula, inputs)?.into_iter().map(|value| value != 0).collect())
}

struct Parser<'a> {
    formula: &'a str,
    rest: &'a str,
    inputs: &'a Inputs,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> &'a str {
        let text = self.rest.trim_start();
        if LONG_SIGNS.iter().any(|sign| text.starts_with(sign)) {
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

    fn binary(&mut self, level: usize) -> Result<Vec<i64>, String> {
        let Some(operators) = LEVELS.get(level) else { return self.unary() };
        let (mut left, mut is_chained) = (self.binary(level + 1)?, false);
        while let Some((_, apply)) = operators.iter().find(|(signs, _)| self.accept(signs)) {
            if std::mem::replace(&mut is_chained, true) && level == COMPARISONS {
                let formula = self.formula;
                return Err(format!(
                    "in {formula:?}, join comparisons with &, as in a < b & b < c"
                ));
            }
            let right = self.binary(level + 1)?;
            left = self.combine(&left, &right, *apply)?;
        }
        Ok(left)
    }

    fn combine(
        &self,
        left: &[i64],
        right: &[i64],
        apply: fn(i64, i64) -> Option<i64>,
    ) -> Result<Vec<i64>, String> {
        let value = |(setting, (&a, &b)): (usize, (&i64, &i64))| {
            apply(a, b).ok_or_else(|| {
                let (formula, setting) = (self.formula, self.inputs.label(setting));
                match b {
                    0 => format!("with {setting}, {formula:?} takes a remainder by 0"),
                    _ => format!("with {setting}, {formula:?} grows too large to work out"),
                }
            })
        };
        left.iter().zip(right).enumerate().map(value).collect()
    }

    fn unary(&mut self) -> Result<Vec<i64>, String> {
        let constant = |value: i64| vec![value; self.inputs.settings()];
        let zero = constant(0);
        if self.accept(NOT) {
            return Ok(self.unary()?.into_iter().map(|value| (value == 0).into()).collect());
        }
        if self.accept(MINUS) {
            let value = self.unary()?;
            return self.combine(&zero, &value, i64::checked_sub);
        }
        match self.next() {
            "(" => {
                let values = self.binary(0)?;
                self.accept(&[")"]).then_some(values).ok_or_else(|| "a ) is missing".into())
            }
            "" => Err("a formula ends too soon".into()),
            sign if !sign.starts_with(is_word_part) => {
                Err(format!("expected an input, a number, ! or ( in place of {sign:?}"))
            }
            number if number.starts_with(|first: char| first.is_ascii_digit()) => {
                let value = number.parse().map_err(|_| {
                    format!("{number:?} is no whole number of up to 18 digits; a product needs *")
                })?;
                Ok(vec![value; zero.len()])
            }
            name => {
                self.inputs.column(name).ok_or_else(|| format!("{name:?} is not one of the inputs"))
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of_bits(formula: &str) -> Result<Vec<i64>, String> {
        values(formula, &Inputs::read(&["a", "b"]).unwrap())
    }

    #[test]
    fn operators_bind_in_the_usual_order() {
        for (formula, expected) in [
            ("a", [0, 0, 1, 1]),
            ("a AND not b", [0, 0, 1, 0]),
            ("a | b & 0", [0, 0, 1, 1]),
            ("~a&&b || a && ~b", [0, 1, 1, 0]),
            ("!(a ^ b)", [1, 0, 0, 1]),
            ("1 + 2 * a - b - 1", [0, -1, 2, 1]),
            ("(b - 3 * a) % 5", [0, 1, 2, 3]),
            ("-b % 4", [0, 3, 0, 3]),
            ("a + b > 0 & a != b", [0, 1, 1, 0]),
            ("(a <= b) + (a >= b) + !a", [3, 2, 1, 2]),
            ("2 * a & 4 == 4", [0, 0, 1, 1]),
        ] {
            assert_eq!(of_bits(formula).unwrap(), expected, "{formula}");
        }
        assert_eq!(in_symbols("~a&&b || a != !b"), "¬a∧b ∨ a != ¬b");
    }

    #[test]
    fn mistakes_are_named() {
        for (formula, message) in [
            ("a & c", "\"c\" is not one of the inputs"),
            ("(a", "a ) is missing"),
            ("a b", "before \"b\""),
            ("2a", "a product needs *"),
            ("0 < a < 2", "join comparisons with &"),
            ("1 % (1 - b)", "with a=0 b=1, \"1 % (1 - b)\" takes a remainder by 0"),
            ("a * 9999999999 * 9999999999", "with a=1 b=0,"),
        ] {
            assert!(of_bits(formula).unwrap_err().contains(message), "{formula}");
        }
    }
}

//! Formulas over a protocol's inputs, and over what its players have tossed or looked at.

use std::cell::Cell;

use super::inputs::{Inputs, is_word_part};
use crate::text::printable;

const LONGEST: usize = 4000;
/// The parser recurses, so this keeps it within any thread's stack.
const DEEPEST: usize = 400;
/// The operations that reading one file may take, over all its formulas and settings.
const MOST_WORK: usize = 400_000_000;

/// An operator's spellings, and what it does. `None` is an overflow, or a division by zero.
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
    &[
        (&["*", "×", "·"], i64::checked_mul),
        (&["/", "÷"], i64::checked_div_euclid),
        (&["%", "mod"], i64::checked_rem_euclid),
    ],
];
/// A function of one or more values.
type Function = fn(&[i64]) -> Option<i64>;

const FUNCTIONS: &[(&str, Function)] = &[
    ("distinct", |all| Some((1..all.len()).all(|at| !all[..at].contains(&all[at])).into())),
    ("min", |all| all.iter().copied().min()),
    ("max", |all| all.iter().copied().max()),
    ("abs", |all| all[0].checked_abs()),
];
const AND: usize = 2;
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

/// The parts of a well-formed formula that must all hold: `a`, `b` and `c | d` of `(a & b) & (c | d)`.
pub(super) fn conjuncts(formula: &str) -> Vec<&str> {
    let is_of_level = |level: usize, token: &str| {
        LEVELS[level][0].0.iter().any(|it| it.eq_ignore_ascii_case(token))
    };
    let formula = formula.trim();
    let (mut rest, mut depth, mut parts, mut start) = (formula, 0, Vec::new(), 0);
    let mut is_bracketed = formula.starts_with('(');
    while let token = first_token(rest)
        && !token.is_empty()
    {
        let at = formula.len() - rest.trim_start().len();
        rest = &formula[at + token.len()..];
        depth += i32::from(token == "(") - i32::from(token == ")");
        is_bracketed &= depth > 0 || rest.is_empty();
        if depth == 0 && (0..AND).any(|level| is_of_level(level, token)) {
            return vec![formula];
        }
        if depth == 0 && is_of_level(AND, token) {
            parts.push(&formula[start..at]);
            start = at + token.len();
        }
    }
    match parts.is_empty() {
        true if is_bracketed => conjuncts(&formula[1..formula.len() - 1]),
        true => vec![formula],
        false => parts.into_iter().chain([&formula[start..]]).flat_map(conjuncts).collect(),
    }
}

fn first_token(text: &str) -> &str {
    let text = text.trim_start();
    if LONG_SIGNS.iter().any(|sign| text.starts_with(sign)) {
        return &text[..2];
    }
    let word = text.find(|c| !is_word_part(c)).unwrap_or(text.len());
    &text[..word.max(text.chars().next().map_or(0, char::len_utf8))]
}

/// What a name in a formula stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Name {
    Input(usize),
    /// What a player has noted of a coin or a look.
    Note(usize),
}

/// One step of a calculation on a stack.
#[derive(Clone, Copy, Debug)]
enum Operation {
    Number(i64),
    Name(Name),
    Binary(fn(i64, i64) -> Option<i64>),
    Function(Function, usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Formula {
    operations: Vec<Operation>,
}

/// Why a formula has no value.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Undefined {
    ByZero,
    TooLarge,
    /// The note with this number holds no value.
    Note(usize),
}

impl Undefined {
    pub(super) fn in_words(self) -> &'static str {
        match self {
            Self::ByZero => "divides or takes a remainder by 0",
            Self::TooLarge => "grows too large to work out",
            Self::Note(_) => "uses a name that has no value",
        }
    }
}

impl Formula {
    /// `resolve` says what each name stands for, or why it cannot be used.
    pub(super) fn read(
        formula: &str,
        resolve: &mut dyn FnMut(&str) -> Result<Name, String>,
    ) -> Result<Self, String> {
        if formula.chars().count() > LONGEST {
            return Err(format!("a formula may have at most {LONGEST} characters"));
        }
        let mut parser =
            Parser { formula, rest: formula, resolve, operations: Vec::new(), depth: 0 };
        parser.binary(0)?;
        match parser.peek() {
            "" => Ok(Self { operations: parser.operations }),
            extra => Err(format!(
                "in {formula:?}, expected &, ^, |, +, -, *, /, % or a comparison before {extra:?}"
            )),
        }
    }

    /// About how many operations it takes to work out once.
    pub fn work(&self) -> usize {
        let each = self.operations.iter().map(|operation| match operation {
            Operation::Function(_, values) => 1 + values * values / 8,
            _ => 1,
        });
        each.sum()
    }

    pub(super) fn names(&self) -> impl Iterator<Item = Name> {
        self.operations
            .iter()
            .filter_map(|it| if let Operation::Name(name) = it { Some(*name) } else { None })
    }

    pub(super) fn names_mut(&mut self) -> impl Iterator<Item = &mut Name> {
        self.operations
            .iter_mut()
            .filter_map(|it| if let Operation::Name(name) = it { Some(name) } else { None })
    }

    /// `stack` is room to work in.
    pub(super) fn value(
        &self,
        stack: &mut Vec<i64>,
        look_up: impl Fn(Name) -> Result<usize, Undefined>,
    ) -> Result<i64, Undefined> {
        stack.clear();
        for &operation in &self.operations {
            let top = stack.len();
            let (taken, value) = match operation {
                Operation::Number(number) => (0, number),
                Operation::Name(name) => (0, look_up(name)? as i64),
                Operation::Binary(apply) => {
                    let why =
                        if stack[top - 1] == 0 { Undefined::ByZero } else { Undefined::TooLarge };
                    (2, apply(stack[top - 2], stack[top - 1]).ok_or(why)?)
                }
                Operation::Function(apply, values) => {
                    (values, apply(&stack[top - values..]).ok_or(Undefined::TooLarge)?)
                }
            };
            stack.truncate(top - taken);
            stack.push(value);
        }
        Ok(stack[0])
    }
}

/// Works out formulas over inputs alone, for every setting of them.
#[derive(Clone, Copy)]
pub(super) struct Calculator<'a> {
    pub inputs: &'a Inputs,
    /// What has been done so far, for a file and all that it uses.
    pub work: &'a Cell<usize>,
}

impl Calculator<'_> {
    pub fn read(self, text: &str) -> Result<Formula, String> {
        Formula::read(text, &mut |name| {
            let input = self.inputs.position(name).map(Name::Input);
            input.ok_or_else(|| format!("{name:?} is not one of the inputs"))
        })
    }

    pub fn values(self, text: &str) -> Result<Vec<i64>, String> {
        self.values_of(&self.read(text)?, text)
    }

    pub fn values_of(self, formula: &Formula, text: &str) -> Result<Vec<i64>, String> {
        let (settings, mut stack) = (self.inputs.settings(), Vec::new());
        self.work.set(self.work.get().saturating_add(formula.work().saturating_mul(settings)));
        if self.work.get() > MOST_WORK {
            return Err(
                "the formulas are too much work for so many settings; shorten them, or use \
                        fewer inputs"
                    .into(),
            );
        }
        let value = |setting: usize| {
            let value = formula.value(&mut stack, |name| match name {
                Name::Input(input) => Ok(self.inputs.value(setting, input)),
                Name::Note(note) => Err(Undefined::Note(note)),
            });
            value.map_err(|why| format!("{}{text:?} {}", self.inputs.with(setting), why.in_words()))
        };
        (0..settings).map(value).collect()
    }
}

struct Parser<'a, 'b> {
    formula: &'a str,
    rest: &'a str,
    resolve: &'b mut dyn FnMut(&str) -> Result<Name, String>,
    operations: Vec<Operation>,
    depth: usize,
}

impl<'a> Parser<'a, '_> {
    fn peek(&self) -> &'a str {
        first_token(self.rest)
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

    fn binary(&mut self, level: usize) -> Result<(), String> {
        let Some(operators) = LEVELS.get(level) else { return self.unary() };
        self.binary(level + 1)?;
        let mut is_chained = false;
        while let Some((_, apply)) = operators.iter().find(|(signs, _)| self.accept(signs)) {
            if std::mem::replace(&mut is_chained, true) && level == COMPARISONS {
                let formula = self.formula;
                return Err(format!(
                    "in {formula:?}, join comparisons with &, as in a < b & b < c"
                ));
            }
            self.binary(level + 1)?;
            self.operations.push(Operation::Binary(*apply));
        }
        Ok(())
    }

    fn unary(&mut self) -> Result<(), String> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(format!("a formula may be nested at most {DEEPEST} deep"));
        }
        if self.accept(NOT) {
            self.unary()?;
            self.operations.push(Operation::Function(|it| Some((it[0] == 0).into()), 1));
        } else if self.accept(MINUS) {
            self.unary()?;
            self.operations.push(Operation::Function(|it| it[0].checked_neg(), 1));
        } else if self.accept(&["("]) {
            self.binary(0)?;
            self.close()?;
        } else {
            let operation = self.operand()?;
            self.operations.push(operation);
        }
        self.depth -= 1;
        Ok(())
    }

    fn close(&mut self) -> Result<(), String> {
        self.accept(&[")"]).then_some(()).ok_or_else(|| "a ) is missing".into())
    }

    fn operand(&mut self) -> Result<Operation, String> {
        match self.next() {
            "" => Err("a formula ends too soon".into()),
            sign if !sign.starts_with(is_word_part) => {
                Err(format!("expected an input, a number, ! or ( in place of {sign:?}"))
            }
            number if number.starts_with(|first: char| first.is_ascii_digit()) => {
                number.parse().map(Operation::Number).map_err(|_| {
                    format!("{number:?} is no whole number of up to 18 digits; a product needs *")
                })
            }
            name if self.accept(&["("]) => self.call(name),
            name => (self.resolve)(name).map(Operation::Name),
        }
    }

    fn call(&mut self, name: &str) -> Result<Operation, String> {
        let function = FUNCTIONS.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
        let &(name, apply) = function.ok_or_else(|| {
            format!("{name:?} is no function; use distinct, min, max or abs, or * for a product")
        })?;
        let mut values = 0;
        while values == 0 || self.accept(&[","]) {
            self.binary(0)?;
            values += 1;
        }
        if name == "abs" && values > 1 {
            return Err("abs takes one value, as in abs(a - b)".into());
        }
        self.close().map(|()| Operation::Function(apply, values))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of_bits(formula: &str) -> Result<Vec<i64>, String> {
        let inputs = &Inputs::read(&["a", "b"], "inputs").unwrap();
        Calculator { inputs, work: &Cell::new(0) }.values(formula)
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
            ("(7 + a) / (b + 1) * 2", [14, 6, 16, 8]),
            ("(b - 3 * a) / 2", [0, 0, -2, -1]),
            ("distinct(a, 2, b)", [0, 1, 1, 0]),
            ("MAX(a, b) - min(a, b, 5) + abs(-3 * b)", [0, 4, 1, 3]),
            ("2 * a & 4 == 4", [0, 0, 1, 1]),
        ] {
            assert_eq!(of_bits(formula).unwrap(), expected, "{formula}");
        }
        assert_eq!(in_symbols("~a&&b || a != !b"), "¬a∧b ∨ a != ¬b");
    }

    #[test]
    fn a_formula_is_parted_only_where_all_its_parts_must_hold() {
        assert_eq!(
            conjuncts(" ((a AND b)) && (c | d) ∧ !(e & f)"),
            ["a", "b", "c | d", "!(e & f)"]
        );
        for whole in ["a & b | c", "a ^ b & c", "(a & b) == (c & d)", "min(a & b, c)"] {
            assert_eq!(conjuncts(whole), [whole]);
        }
    }

    #[test]
    fn mistakes_are_named() {
        for (formula, message) in [
            ("a & c", "\"c\" is not one of the inputs"),
            ("(a", "a ) is missing"),
            ("a b", "before \"b\""),
            ("2a", "a product needs *"),
            ("0 < a < 2", "join comparisons with &"),
            ("1 % (1 - b)", "with a=0 b=1, \"1 % (1 - b)\" divides or takes a remainder"),
            ("a / b", "with a=0 b=0, \"a / b\" divides"),
            ("sum(a, b)", "\"sum\" is no function"),
            ("min()", "in place of \")\""),
            (&"(".repeat(4000), "nested at most 400 deep"),
            ("a * 9999999999 * 9999999999", "with a=1 b=0,"),
        ] {
            assert!(of_bits(formula).unwrap_err().contains(message), "{formula}");
        }
    }
}

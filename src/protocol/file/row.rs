//! The row of cards that a protocol starts from.

use super::faces::{HIGHEST_NUMBER, is_numbered, pattern, without_selectors};
use super::formula::{Calculator, Name, in_symbols};
use super::inputs::{Inputs, is_word_part};
use crate::cards::Face;
use crate::text::count;

/// Sets of places are kept as the bits of a `u128`.
pub(super) const MOST_CARDS: usize = 128;

/// Neighbouring cards that one word of `cards` lays.
#[derive(Clone, Debug)]
pub(crate) struct CardGroup {
    pub label: String,
    pub width: usize,
    /// The faces under each setting in turn, or just once if they depend on no input.
    faces: Vec<Face>,
    /// The inputs that it names.
    pub(super) inputs: Vec<usize>,
    pub(super) encoding: Encoding,
    /// Whether it is a bit's opposite, as `!a` is.
    pub(super) is_negated: bool,
    /// Whether a line of `cards` ends after it.
    pub(super) ends_line: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Encoding {
    Suits,
    Numbers,
    Place,
    Formula,
    Value,
    Fixed,
}

impl CardGroup {
    pub(super) fn faces(&self, setting: usize) -> &[Face] {
        &self.faces[if self.inputs.is_empty() { 0 } else { setting * self.width }..][..self.width]
    }

    /// Lays the cards that `lay` gives for a formula's value.
    fn of_formula<Cards: IntoIterator<Item = Face>>(
        text: &str,
        encoding: Encoding,
        calculator: Calculator,
        lay: impl Fn(i64) -> Result<Cards, String>,
    ) -> Result<Self, String> {
        let formula = calculator.read(text)?;
        let inputs = formula
            .names()
            .filter_map(|it| if let Name::Input(input) = it { Some(input) } else { None });
        let mut inputs: Vec<usize> = inputs.collect();
        inputs.sort_unstable();
        inputs.dedup();
        let (mut values, mut faces) = (calculator.values_of(&formula, text)?, Vec::new());
        if inputs.is_empty() {
            values.truncate(1);
        }
        for (setting, &value) in values.iter().enumerate() {
            faces.extend(lay(value).map_err(|why| calculator.inputs.with(setting) + &why)?);
        }
        let (label, width) = (in_symbols(text.trim()), faces.len() / values.len());
        Ok(Self { label, width, faces, inputs, encoding, is_negated: false, ends_line: false })
    }
}

/// ♣♥ is 0 and ♥♣ is 1.
pub(crate) fn pair(bit: bool) -> [Face; 2] {
    [heart_if(bit), heart_if(!bit)]
}

fn heart_if(holds: bool) -> Face {
    if holds { Face::HEART } else { Face::CLUB }
}

pub(super) fn groups(text: &str, calculator: Calculator) -> Result<Vec<CardGroup>, String> {
    let (text, mut groups) = (without_selectors(text), Vec::<CardGroup>::new());
    let is_gap = |c: char| c == ',' || c.is_whitespace();
    let (mut rest, mut cards) = (text.trim_start_matches(is_gap), 0);
    while !rest.is_empty() && cards <= MOST_CARDS {
        let end = rest.find(|c| is_gap(c) || c == '{').unwrap_or(rest.len());
        let (word, mut after) = rest.split_at(end);
        let input = word.strip_prefix('#').filter(|it| calculator.inputs.position(it).is_some());
        if ["", "#"].contains(&word)
            && let Some(inside) = after.strip_prefix('{')
        {
            let formula;
            (formula, after) = inside.split_once('}').ok_or("a } is missing")?;
            groups.push(match word {
                "#" => by_value(formula, calculator)?,
                _ => CardGroup::of_formula(formula, Encoding::Formula, calculator, |it| {
                    Ok([heart_if(it != 0)])
                })?,
            });
        } else if let Some(name) = input {
            groups.push(by_value(name, calculator)?);
        } else if let Some(group) = encoded(word, calculator)? {
            groups.push(group);
        } else {
            groups.extend(fixed(word, calculator.inputs)?.take(MOST_CARDS + 1));
        }
        rest = after.trim_start_matches(is_gap);
        if let Some(last) = groups.last_mut() {
            last.ends_line = after[..after.len() - rest.len()].contains('\n') && !rest.is_empty();
        }
        cards = groups.iter().map(|it| it.width).sum();
    }
    match cards {
        1..=MOST_CARDS => Ok(groups),
        0 => Err("lay at least one card".into()),
        _ => Err(format!("that is more than {MOST_CARDS} cards; lay at most {MOST_CARDS}")),
    }
}

/// The card of `#a` or `#{a + 1}`.
fn by_value(formula: &str, calculator: Calculator) -> Result<CardGroup, String> {
    let group = CardGroup::of_formula(formula, Encoding::Value, calculator, |value| {
        match usize::try_from(value) {
            Ok(number @ 1..=HIGHEST_NUMBER) => Ok([Face::number(number - 1)]),
            _ => Err(format!(
                "{formula:?} asks for the card #{value}, but they run from 1 to {HIGHEST_NUMBER}; \
                 write an input as in \"a=1..4\", or its card as in #{{a + 1}}"
            )),
        }
    })?;
    let is_name = group.label.chars().all(is_word_part);
    let label = if is_name { format!("#{}", group.label) } else { format!("#{{{}}}", group.label) };
    Ok(CardGroup { label, ..group })
}

/// The cards of a word such as `a`, `!a`, `0` or `a#1#2`, if it is one.
fn encoded(word: &str, calculator: Calculator) -> Result<Option<CardGroup>, String> {
    let (value, numbers) = word.split_at(word.find('#').unwrap_or(word.len()));
    let name = value.strip_prefix(['!', '¬', '~']).unwrap_or(value);
    let input = calculator.inputs.position(name).map(|it| &calculator.inputs.all()[it]);
    if input.is_none() && !["0", "1"].contains(&name) {
        return Ok(None);
    }
    if let Some(input) = input.filter(|input| !input.is_bit) {
        if word != name {
            return Err(format!(
                "{word:?} needs a bit, but {name} is a whole number; write {name} alone, or single \
                 cards such as {{{name} > 0}}"
            ));
        }
        if input.count() > MOST_CARDS {
            let cards = count(input.count(), "card");
            return Err(format!("{name} alone would be {cards}; lay at most {MOST_CARDS}"));
        }
        let row = |value: i64| Ok(input.values.clone().map(move |it| heart_if(it as i64 == value)));
        return CardGroup::of_formula(name, Encoding::Place, calculator, row).map(Some);
    }
    let ([low, high], encoding) = match pattern(numbers).as_deref() {
        Some([]) => (pair(false), Encoding::Suits),
        Some(&[Some(a), Some(b)]) if a != b && is_numbered(a) && is_numbered(b) => {
            ([a.min(b), a.max(b)], Encoding::Numbers)
        }
        _ => {
            return Err(format!(
                "{word:?} must name two different numbers from 1 to {HIGHEST_NUMBER}, as in \
                 {value}#1#2"
            ));
        }
    };
    let lay = |bit: i64| Ok(if bit == 0 { [low, high] } else { [high, low] });
    let group = CardGroup::of_formula(value, encoding, calculator, lay)?;
    Ok(Some(CardGroup { is_negated: name != value, ..group }))
}

/// The cards of a word such as `CH` or `#5`.
fn fixed(word: &str, inputs: &Inputs) -> Result<impl Iterator<Item = CardGroup>, String> {
    // With an input called c, "ch" could be meant either way, and a lone d is likelier a slip.
    let is_unclear = ["s", "d"].contains(&word)
        || word.chars().any(|symbol| inputs.position(&symbol.to_string()).is_some());
    let faces = pattern(word).and_then(|faces| faces.into_iter().collect::<Option<Vec<Face>>>());
    let faces = faces.filter(|_| !is_unclear).ok_or_else(|| {
        format!(
            "{word:?} is not an input, !input, 0, 1, C, H, S, D, #1 to #{HIGHEST_NUMBER}, #input, \
             {{formula}} or #{{formula}}; put spaces between those"
        )
    })?;
    Ok(faces.into_iter().map(|face| CardGroup {
        label: face.label(),
        width: 1,
        faces: vec![face],
        inputs: Vec::new(),
        encoding: Encoding::Fixed,
        is_negated: false,
        ends_line: false,
    }))
}

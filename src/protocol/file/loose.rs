//! Values that people bracket in more ways than one.

use std::fmt;
use std::marker::PhantomData;
use std::ops::RangeInclusive;

use serde::de::value::MapAccessDeserializer;
use serde::de::{Deserialize, DeserializeSeed, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use crate::text::whole_number;

/// A longer range is cut short here. No valid list is this long, so it is still refused.
const MOST_NUMBERS: usize = 200;

/// A value as it was typed: a word, a list of such values, or the named fields of a `T`.
pub(super) enum Loose<T = NoFields> {
    Word(String),
    List(Vec<Self>),
    /// Boxed, since the parser holds one of every kind on its stack for each level of cases.
    Fields(Box<T>),
}

/// A type with named fields that can say how it should be written, for error messages.
pub(super) trait Shape {
    const FORM: &str;
    /// Whether its fields may stand inside a list.
    const IS_LISTED: bool = false;
}

pub(super) enum NoFields {}

impl Shape for NoFields {
    const FORM: &str = "a word, a number or a list in [square brackets]";
}

impl<'de> Deserialize<'de> for NoFields {
    fn deserialize<D: Deserializer<'de>>(_: D) -> Result<Self, D::Error> {
        Err(Error::custom(format!("expected {}, with no field names", Self::FORM)))
    }
}

impl<T> Loose<T> {
    /// Anything but a list stands for a list of one.
    pub fn items(&self) -> &[Self] {
        if let Self::List(items) = self { items } else { std::slice::from_ref(self) }
    }

    pub fn words(&self) -> Option<Vec<&str>> {
        let words = self.items().iter().map(|item| match item {
            Self::Word(word) => Some(word.as_str()),
            _ => None,
        });
        words.collect()
    }

    /// The one word that it holds, with or without brackets round it.
    pub fn word(&self) -> Option<&str> {
        self.words().filter(|words| words.len() == 1).map(|words| words[0])
    }

    /// A range such as `1..6` stands for all its numbers.
    pub fn numbers(&self) -> Option<Vec<i64>> {
        let each: Option<Vec<_>> = self.words()?.into_iter().map(range).collect();
        Some(each?.into_iter().flatten().take(MOST_NUMBERS).collect())
    }

    /// Numbers outside any inner brackets are a list each.
    pub fn lists_of_numbers(&self) -> Option<Vec<Vec<i64>>> {
        let lists = self.items().iter().take(MOST_NUMBERS).map(|item| match item {
            Self::Word(_) => Some(item.numbers()?.into_iter().map(|number| vec![number]).collect()),
            _ => Some(vec![item.numbers()?]),
        });
        Some(lists.collect::<Option<Vec<Vec<_>>>>()?.concat())
    }

    /// Whether it is like `[1..3, 4..6]`, which could be six single cards or two piles.
    pub fn is_ranges_of_one_length(&self) -> bool {
        let words = self.words().unwrap_or_default();
        let lengths = words.iter().map(|word| range(word).map(|it| it.take(MOST_NUMBERS).count()));
        let lengths: Vec<Option<usize>> = lengths.collect();
        lengths.len() > 1 && lengths.iter().all(|&it| it == lengths[0] && it > Some(1))
    }

    /// The two halves of a pair such as `("id", "1/2")`. Anything else is an order with no chance.
    pub fn with_chance(&self) -> (&Self, Option<&str>) {
        match self.items() {
            [order, Self::Word(chance)] if self.numbers().is_none() => (order, Some(chance)),
            _ => (self, None),
        }
    }
}

/// Reads `3`, or `1..6` with both ends included.
fn range(word: &str) -> Option<RangeInclusive<i64>> {
    let number = |text: &str| i64::try_from(whole_number(text)?).ok();
    let (first, last) = word.split_once("..").unwrap_or((word, word));
    Some(number(first)?..=number(last.trim_start_matches(['.', '=']))?).filter(|it| !it.is_empty())
}

impl<'de, T: Shape + Deserialize<'de>> Deserialize<'de> for Loose<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(LooseVisitor { in_list: false, shape: PhantomData })
    }
}

struct LooseVisitor<T> {
    in_list: bool,
    shape: PhantomData<T>,
}

impl<'de, T: Shape + Deserialize<'de>> DeserializeSeed<'de> for LooseVisitor<T> {
    type Value = Loose<T>;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Loose<T>, D::Error> {
        input.deserialize_any(self)
    }
}

impl<'de, T: Shape + Deserialize<'de>> Visitor<'de> for LooseVisitor<T> {
    type Value = Loose<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(T::FORM)
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Loose<T>, E> {
        Ok(Loose::Word(text.to_owned()))
    }

    fn visit_bool<E: Error>(self, value: bool) -> Result<Loose<T>, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<Loose<T>, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<Loose<T>, E> {
        self.visit_str(&value.to_string())
    }

    /// Empty brackets, or a field's name among values that have none.
    fn visit_unit<E: Error>(self) -> Result<Loose<T>, E> {
        Err(E::custom(format!("expected {}", T::FORM)))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Loose<T>, A::Error> {
        let mut list = Vec::new();
        while let Some(item) = items.next_element_seed(Self { in_list: true, ..self })? {
            list.push(item);
        }
        Ok(Loose::List(list))
    }

    fn visit_map<A: MapAccess<'de>>(self, fields: A) -> Result<Loose<T>, A::Error> {
        if self.in_list && !T::IS_LISTED {
            return self.visit_unit();
        }
        T::deserialize(MapAccessDeserializer::new(fields)).map(|it| Loose::Fields(Box::new(it)))
    }
}

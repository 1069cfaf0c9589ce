//! Config values. Each is checked as it is read, so that an error gets its line.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{Deserialize, Deserializer, Error, MapAccess, SeqAccess, Visitor};

use crate::cards::words;
use crate::games::{GameInfo, Rules, Strategy, Switch};
use crate::text::{Word, printable, whole_number};

pub(super) struct Number<const LEAST: usize, const MOST: usize>(pub usize);

impl<'de, const LEAST: usize, const MOST: usize> Deserialize<'de> for Number<LEAST, MOST> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Word::parse(input, |text| {
            let number = whole_number(text).and_then(|number| usize::try_from(number).ok());
            number
                .filter(|number| (LEAST..=MOST).contains(number))
                .map(Self)
                .ok_or(format!("expected a number from {LEAST} to {MOST}, found {text}"))
        })
    }
}

pub(super) struct Flag(pub bool);

impl<'de> Deserialize<'de> for Flag {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Word::parse(input, |text| match text.trim().to_lowercase().as_str() {
            "true" | "on" | "yes" => Ok(Self(true)),
            "false" | "off" | "no" => Ok(Self(false)),
            _ => Err(format!("expected true or false, found {text:?}")),
        })
    }
}

pub(super) struct GameName(pub &'static GameInfo);

impl<'de> Deserialize<'de> for GameName {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Word::parse(input, GameInfo::named).map(Self)
    }
}

pub(super) struct RuleSet(pub Rules);

impl<'de> Deserialize<'de> for RuleSet {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Word::parse(input, str::parse).map(Self)
    }
}

/// Something that a list holds.
pub(super) trait Item: Sized {
    fn read(text: &str) -> Result<Vec<Self>, String>;
}

impl Item for Strategy {
    fn read(text: &str) -> Result<Vec<Self>, String> {
        words(text).map(str::parse).collect()
    }
}

/// A player's name.
impl Item for String {
    fn read(text: &str) -> Result<Vec<Self>, String> {
        match printable(text).trim() {
            "" => Err("expected a name with something in it".into()),
            name => Ok(vec![name.into()]),
        }
    }
}

/// A list, or a single value that stands for a list of one.
pub(super) struct List<T>(pub Vec<T>);

impl<'de, T: Item> Deserialize<'de> for List<T> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(ListVisitor(PhantomData)).map(Self)
    }
}

struct ListVisitor<T>(PhantomData<T>);

impl<'de, T: Item> Visitor<'de> for ListVisitor<T> {
    type Value = Vec<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a word, or a list of them in [square brackets]")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Vec<T>, E> {
        T::read(text).map_err(E::custom)
    }

    fn visit_bool<E: Error>(self, value: bool) -> Result<Vec<T>, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<Vec<T>, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<Vec<T>, E> {
        self.visit_str(&value.to_string())
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut words: A) -> Result<Vec<T>, A::Error> {
        let mut items = Vec::new();
        while let Some(Word(text)) = words.next_element()? {
            items.extend(T::read(&text).map_err(Error::custom)?);
        }
        Ok(items)
    }
}

/// `(stacking: mixed, seven_o: on)`.
pub(super) struct Switches(pub Rules);

impl<'de> Deserialize<'de> for Switches {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(SwitchesVisitor).map(Self)
    }
}

struct SwitchesVisitor;

impl<'de> Visitor<'de> for SwitchesVisitor {
    type Value = Rules;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("switches in brackets, such as (seven_o: on)")
    }

    fn visit_unit<E: Error>(self) -> Result<Rules, E> {
        Ok(Rules::default())
    }

    /// ron takes brackets with only white space in them for a sequence.
    fn visit_seq<A: SeqAccess<'de>>(self, mut words: A) -> Result<Rules, A::Error> {
        match words.next_element::<Word>()? {
            None => Ok(Rules::default()),
            Some(Word(key)) => {
                Err(Error::custom(format!("expected a value too, as in ({key}: on)")))
            }
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<Rules, A::Error> {
        let (mut rules, mut given) = (Rules::default(), Vec::new());
        while let Some(Word(key)) = entries.next_key()? {
            let switch = Switch::named(&key).map_err(Error::custom)?;
            if given.contains(&switch) {
                return Err(Error::custom(format!("{key:?} is given twice")));
            }
            let Word(value) = entries.next_value()?;
            rules.set(switch, switch.value(&value).map_err(Error::custom)?);
            given.push(switch);
        }
        Ok(rules)
    }
}

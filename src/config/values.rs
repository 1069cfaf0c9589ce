//! Config values. Each is checked as it is read, so that an error gets its line.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{
    Deserialize, DeserializeOwned, Deserializer, Error, MapAccess, SeqAccess, Visitor,
};
use unicode_width::UnicodeWidthChar;

use super::actions::Action;
use super::keys::key_named;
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
        // Joiners, fillers and the empty Braille cell take room or none, and show nothing.
        let is_seen = |c: char| {
            c.width() > Some(0)
                && !c.is_whitespace()
                && !"\u{115f}\u{2800}\u{3164}\u{ffa0}".contains(c)
        };
        match printable(text).trim() {
            name if name.chars().any(is_seen) => Ok(vec![name.into()]),
            _ => Err("expected a name with something in it".into()),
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

/// Something with names and values, in brackets.
pub(super) trait NamedValues: Default {
    const EXAMPLE: (&str, &str);
    type Name: PartialEq;
    type Value: DeserializeOwned;

    fn name(text: &str) -> Result<Self::Name, String>;
    fn set(&mut self, name: &Self::Name, value: Self::Value) -> Result<(), String>;
}

/// `(stacking: mixed, seven_o: on)`.
#[derive(Default)]
pub(super) struct Switches(pub Rules);

impl NamedValues for Switches {
    const EXAMPLE: (&str, &str) = ("switches", "seven_o: on");
    type Name = &'static Switch;
    type Value = Word;

    fn name(text: &str) -> Result<&'static Switch, String> {
        Switch::named(text)
    }

    fn set(&mut self, switch: &&'static Switch, value: Word) -> Result<(), String> {
        switch.value(&value.0).map(|value| self.0.set(switch, value))
    }
}

/// `(draw: "x", quit: ["q", "f10"])`.
#[derive(Default)]
pub(super) struct Bindings(pub Vec<(Action, Vec<String>)>);

pub(super) struct KeyName(String);

impl Item for KeyName {
    fn read(text: &str) -> Result<Vec<Self>, String> {
        Ok(vec![Self(key_named(text)?)])
    }
}

impl NamedValues for Bindings {
    const EXAMPLE: (&str, &str) = ("actions", "draw: \"x\"");
    type Name = Action;
    type Value = List<KeyName>;

    fn name(text: &str) -> Result<Action, String> {
        Action::named(text)
    }

    fn set(&mut self, &action: &Action, keys: List<KeyName>) -> Result<(), String> {
        // With these, any other action can be picked in the help.
        let is_needed = matches!(action, Action::Help | Action::Right | Action::Enter);
        if keys.0.is_empty() && is_needed {
            return Err(format!(
                "{} needs a key, to pick other actions in the help",
                action.name()
            ));
        }
        self.0.push((action, keys.0.into_iter().map(|key| key.0).collect()));
        Ok(())
    }
}

impl<'de> Deserialize<'de> for Switches {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(NamedValuesVisitor(PhantomData))
    }
}

impl<'de> Deserialize<'de> for Bindings {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(NamedValuesVisitor(PhantomData))
    }
}

struct NamedValuesVisitor<T>(PhantomData<T>);

impl<'de, T: NamedValues> Visitor<'de> for NamedValuesVisitor<T> {
    type Value = T;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} in brackets, such as ({})", T::EXAMPLE.0, T::EXAMPLE.1)
    }

    fn visit_unit<E: Error>(self) -> Result<T, E> {
        Ok(T::default())
    }

    /// ron takes brackets with only white space in them for a sequence.
    fn visit_seq<A: SeqAccess<'de>>(self, mut words: A) -> Result<T, A::Error> {
        let value = T::EXAMPLE.1.split_once(' ').unwrap_or_default().1;
        match words.next_element::<Word>()? {
            None => Ok(T::default()),
            Some(Word(key)) => {
                Err(Error::custom(format!("expected a value too, as in ({key}: {value})")))
            }
        }
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<T, A::Error> {
        let (mut table, mut given) = (T::default(), Vec::new());
        while let Some(Word(key)) = entries.next_key()? {
            let name = T::name(&key).map_err(Error::custom)?;
            if given.contains(&name) {
                return Err(Error::custom(format!("{key:?} is given twice")));
            }
            table.set(&name, entries.next_value()?).map_err(Error::custom)?;
            given.push(name);
        }
        Ok(table)
    }
}

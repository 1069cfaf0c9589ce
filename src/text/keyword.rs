//! Words from a fixed list, read in any case, and the serde glue for them.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{Deserialize, Deserializer, Error, MapAccess, Visitor};

use super::wording::list;

/// The position of `text` among `known`, whatever its case and whichever dash it uses.
pub(crate) fn find_keyword(text: &str, known: &[&str]) -> Result<usize, String> {
    let plain = |word: &str| word.trim().to_lowercase().replace(['-', '_'], "");
    let wanted = plain(text);
    known
        .iter()
        .position(|word| plain(word) == wanted)
        .ok_or_else(|| format!("expected {}, found {text:?}", list(known, "or")))
}

/// Declares an enum whose variants are keywords in flags and files.
macro_rules! keywords {
    ($(#[$meta:meta])* $visibility:vis enum $name:ident {
        $($(#[$variant_meta:meta])* $variant:ident = $word:literal,)+
    }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
        $visibility enum $name { $($(#[$variant_meta])* #[value(name = $word)] $variant,)+ }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),+];

            pub fn name(self) -> &'static str {
                [$($word),+][self as usize]
            }
        }

        impl std::str::FromStr for $name {
            type Err = String;
            fn from_str(text: &str) -> Result<Self, String> {
                $crate::text::find_keyword(text, &[$($word),+]).map(|index| Self::ALL[index])
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                f.pad(self.name())
            }
        }

        impl serde::Serialize for $name {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self.name())
            }
        }

        impl<'de> serde::Deserialize<'de> for $name {
            fn deserialize<D: serde::Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
                $crate::text::Word::parse(input, str::parse)
            }
        }
    };
}
pub(crate) use keywords;

/// A single value as it was typed, whether as a word, a string, a number or a boolean.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Word(pub String);

impl Word {
    /// Reads a word and converts it on the spot, so that an error gets the word's own line.
    pub fn parse<'de, D: Deserializer<'de>, T, E: fmt::Display>(
        input: D,
        convert: impl FnOnce(&str) -> Result<T, E>,
    ) -> Result<T, D::Error> {
        convert(&Self::deserialize(input)?.0).map_err(Error::custom)
    }
}

impl<'de> Deserialize<'de> for Word {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(WordVisitor)
    }
}

struct WordVisitor;

impl Visitor<'_> for WordVisitor {
    type Value = Word;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a single word or number")
    }

    fn visit_str<E: Error>(self, text: &str) -> Result<Word, E> {
        Ok(Word(text.to_owned()))
    }

    fn visit_bool<E: Error>(self, value: bool) -> Result<Word, E> {
        Ok(Word(value.to_string()))
    }

    fn visit_u64<E: Error>(self, value: u64) -> Result<Word, E> {
        Ok(Word(value.to_string()))
    }

    fn visit_i64<E: Error>(self, value: i64) -> Result<Word, E> {
        Ok(Word(value.to_string()))
    }
}

/// A map's entries, in the order in which they were written.
#[derive(Clone, Debug)]
pub(crate) struct Entries<V>(pub Vec<(String, V)>);

impl<V> Default for Entries<V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<'de, V: Deserialize<'de>> Deserialize<'de> for Entries<V> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_map(EntriesVisitor(PhantomData))
    }
}

struct EntriesVisitor<V>(PhantomData<V>);

impl<'de, V: Deserialize<'de>> Visitor<'de> for EntriesVisitor<V> {
    type Value = Entries<V>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map in braces")
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
        let entries = std::iter::from_fn(|| map.next_entry().transpose());
        let entries = entries.map(|entry| entry.map(|(Word(key), value)| (key, value)));
        entries.collect::<Result<_, _>>().map(Entries)
    }
}

//! The one reader of RON files: configs, protocol files and saves.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use ron::extensions::Extensions;
use serde::de::DeserializeOwned;

use super::decode::decode;
use super::tidy::{Tidy, tidy};

pub(crate) const MEBIBYTE: u64 = 1 << 20;

#[derive(Debug, thiserror::Error)]
#[error("{file}{}: {message}", line.map(|line| format!(", line {line}")).unwrap_or_default())]
pub(crate) struct FileError {
    pub file: String,
    pub line: Option<usize>,
    pub message: String,
}

impl FileError {
    pub fn new(path: &Path, message: impl ToString) -> Self {
        Self { file: path.display().to_string(), line: None, message: message.to_string() }
    }
}

#[derive(Debug)]
pub(crate) struct Document {
    file: String,
    tidy: Tidy,
}

impl Document {
    /// Reads a file of at most `limit` bytes, in whichever encoding it was saved.
    pub fn read(path: &Path, limit: u64) -> Result<Self, FileError> {
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(limit + 1).read_to_end(&mut bytes))
            .map_err(|error| FileError::new(path, format!("cannot be read: {error}")))?;
        if bytes.len() as u64 > limit {
            let message = format!("larger than {} MiB; is it the right file?", limit / MEBIBYTE);
            return Err(FileError::new(path, message));
        }
        Self::from_bytes(path, &bytes)
    }

    pub fn from_bytes(path: &Path, bytes: &[u8]) -> Result<Self, FileError> {
        let text = decode(bytes).map_err(|message| FileError::new(path, message))?;
        Ok(Self { file: path.display().to_string(), tidy: tidy(&text) })
    }

    pub fn parse<T: DeserializeOwned>(&self) -> Result<T, FileError> {
        let options = ron::Options::default()
            .with_default_extension(Extensions::IMPLICIT_SOME | Extensions::UNWRAP_NEWTYPES)
            .with_recursion_limit(100);
        options.from_str(&self.tidy.ron).map_err(|error| {
            let line = match error.code {
                // By the time a value has been judged, the parser may be on a later line.
                ron::Error::Message(_) => self.last_line_used_before(error.span.end),
                _ => error.span.end.line,
            };
            let message = match error.code {
                ron::Error::Eof => "the file ends too soon; is it cut short?".into(),
                ron::Error::NoSuchStructField { expected, found, .. } => {
                    format!("unknown field {found:?}; expected {}", super::list(expected, "or"))
                }
                ron::Error::MissingStructField { field, .. } => format!("{field:?} is missing"),
                ron::Error::DuplicateStructField { field, .. } => {
                    format!("{field:?} is given twice")
                }
                ron::Error::ExpectedComma => {
                    "expected a comma before this, or a closing bracket".into()
                }
                ron::Error::ExpectedMapColon => "expected a colon after the name".into(),
                ron::Error::ExpectedIdentifier => "expected a name; comments start with //".into(),
                ron::Error::ExpectedArray => "expected a list in [square brackets]".into(),
                ron::Error::ExceededRecursionLimit => "brackets are nested too deeply".into(),
                other => other.to_string(),
            };
            self.error(Some(line), message)
        })
    }

    fn last_line_used_before(&self, end: ron::error::Position) -> usize {
        let lines = (1..=end.line).zip(self.tidy.ron.lines());
        let is_used = |&(number, line): &(usize, &str)| {
            let before = if number == end.line { end.col.saturating_sub(1) } else { usize::MAX };
            line.chars().take(before).any(char::is_alphanumeric)
        };
        lines.filter(is_used).last().map_or(end.line, |(number, _)| number)
    }

    /// The lines on which any of `names` stands as a field or before a bracket, in order.
    pub fn lines_of<'a>(&'a self, names: &'a [&str]) -> impl Iterator<Item = usize> + 'a {
        let found = self.tidy.names.iter().filter(|(name, _)| names.contains(&name.as_str()));
        found.map(|&(_, line)| line)
    }

    /// An error in the value of a field.
    pub fn error_in(&self, field: &str, message: impl ToString) -> FileError {
        self.error(self.lines_of(&[field]).next(), message)
    }

    pub fn error(&self, line: Option<usize>, message: impl ToString) -> FileError {
        FileError { file: self.file.clone(), line, message: message.to_string() }
    }

    /// Refuses a format from the future before its unknown fields can give a misleading error.
    pub fn check_version(&self, newest: u32) -> Result<(), FileError> {
        let ron = &self.tidy.ron;
        let after = ron.split_once("version").filter(|_| self.lines_of(&["version"]).count() > 0);
        let digits = after.map_or("", |(_, after)| after.trim_start_matches([' ', '\n', ':']));
        let digits = digits.split(|c: char| !c.is_ascii_digit()).next().unwrap_or_default();
        match digits.parse::<u64>() {
            Ok(version) if version > newest.into() => Err(self.error_in(
                "version",
                format!(
                    "format {version} is newer than this facedown reads ({newest}); upgrade it"
                ),
            )),
            _ => Ok(()),
        }
    }
}

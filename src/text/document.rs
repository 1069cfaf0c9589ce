//! The one reader of RON files: configs, protocol files and saves.

use std::borrow::Cow;
use std::ops::Range;
use std::path::Path;

use ron::extensions::Extensions;
use serde::de::DeserializeOwned;

use super::decode::decode;
use super::tidy::{Spelling, Tidy, tidy};
use super::tokens::{Token, tokens};
use super::wording::list;

pub(crate) const MEBIBYTE: u64 = 1 << 20;
/// The parser recurses, so this keeps it within any thread's stack.
const DEEPEST: usize = 400;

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
    text: String,
    tidy: Tidy,
}

impl Document {
    /// The bytes may be in whichever encoding an editor saves.
    pub fn from_bytes(path: &Path, bytes: &[u8]) -> Result<Self, FileError> {
        let text = decode(bytes).map_err(|message| FileError::new(path, message))?;
        let tidy = tidy(&text, Spelling::AsTyped);
        let document = Self { file: path.display().to_string(), tidy, text };
        document.check_for_colour_codes().map(|()| document)
    }

    /// Text that was copied from a terminal may hold its escape codes, which no editor shows well.
    /// They do no harm in a comment or a string.
    fn check_for_colour_codes(&self) -> Result<(), FileError> {
        const ESCAPE: char = '\u{1b}';
        const WHY: &str = "there is a terminal's colour code here (the escape character, shown as \
                           ^[ or ESC); remove the codes, or copy the text again without colours";
        let tokens = self.text.contains(ESCAPE).then(|| self.tokens());
        match tokens.into_iter().flatten().find(|it| matches!(it.0, Token::Mark(ESCAPE))) {
            Some((_, bytes)) => Err(self.error(Some(self.line_at(bytes.start)), WHY)),
            None => Ok(()),
        }
    }

    /// Each token as it was typed, and the bytes that it takes.
    pub fn tokens(&self) -> impl Iterator<Item = (Token<'_>, Range<usize>)> {
        tokens(&self.text)
    }

    pub fn line_at(&self, byte: usize) -> usize {
        1 + self.text[..byte].matches('\n').count()
    }

    /// The document with some ranges of bytes replaced. They must be in order, and not overlap.
    pub fn edited(&self, edits: &[(Range<usize>, String)]) -> Self {
        let (mut text, mut done) = (String::new(), 0);
        for (range, replacement) in edits {
            text.extend([&self.text[done..range.start], replacement]);
            done = range.end;
        }
        text += &self.text[done..];
        Self { file: self.file.clone(), tidy: tidy(&text, Spelling::AsTyped), text }
    }

    pub fn parse<T: DeserializeOwned>(&self) -> Result<T, FileError> {
        self.parse_with(Extensions::empty())
    }

    pub fn parse_with<T: DeserializeOwned>(&self, more: Extensions) -> Result<T, FileError> {
        if let Some(line) = self.line_deeper_than(DEEPEST) {
            let message = format!("brackets are nested too deeply; the limit is {DEEPEST}");
            return Err(self.error(Some(line), message));
        }
        let options = ron::Options::default()
            .with_default_extension(Extensions::IMPLICIT_SOME | Extensions::UNWRAP_NEWTYPES | more)
            .without_recursion_limit();
        let mut ron = Cow::from(&self.tidy.ron);
        let mut parsed = options.from_str(&ron);
        // A `Word` takes any spelling. Serde's own integers and booleans need the standard one.
        if let Err(error) = &parsed
            && matches!(error.code, ron::Error::ExpectedInteger | ron::Error::ExpectedBoolean)
        {
            ron = tidy(&self.text, Spelling::Standard).ron.into();
            parsed = options.from_str(&ron);
        }
        parsed.map_err(|error| {
            let line = match error.code {
                // By the time a value has been judged, the parser may be on a later line.
                ron::Error::Message(_) => last_line_used_before(&ron, error.span.end),
                _ => error.span.end.line,
            };
            let message = match error.code {
                ron::Error::Eof => "the file ends too soon; is it cut short?".into(),
                ron::Error::NoSuchStructField { expected, found, .. } => {
                    format!("unknown field {found:?}; expected {}", list(expected, "or"))
                }
                ron::Error::MissingStructField { field, .. } => format!("{field:?} is missing"),
                ron::Error::DuplicateStructField { field, .. } => {
                    format!("{field:?} is given twice")
                }
                ron::Error::ExpectedComma => {
                    "expected a comma before this, or a closing bracket; text with spaces or signs \
                     in it needs \"quotes\""
                        .into()
                }
                ron::Error::ExpectedMapColon => "expected a colon after the name".into(),
                ron::Error::ExpectedIdentifier => {
                    "expected a name; comments start with // or #".into()
                }
                ron::Error::ExpectedArray => "expected a list in [square brackets]".into(),
                ron::Error::UnexpectedChar(sign) => {
                    format!("text with {sign} in it needs \"quotes\", unless the {sign} is a slip")
                }
                ron::Error::NoSuchEnumVariant { expected, found, .. } => {
                    format!("unknown name {found:?}; expected {}", list(expected, "or"))
                }
                other => other.to_string(),
            };
            self.error(Some(line), message)
        })
    }

    /// The first line that stands in more than `depth` brackets, besides the outer ones.
    pub fn line_deeper_than(&self, depth: usize) -> Option<usize> {
        self.tidy.depths.get(depth).copied()
    }

    /// The lines on which any of `names` stands as a field or before a bracket, in order.
    pub fn lines_of<'a>(&'a self, names: &'a [&str]) -> impl Iterator<Item = usize> + 'a {
        let found = self.tidy.names.iter().filter(|name| names.contains(&name.text.as_str()));
        found.map(|name| name.line)
    }

    /// An error in the value of a field: of several with its name, the outermost.
    pub fn error_in(&self, field: &str, message: impl ToString) -> FileError {
        let named = self.tidy.names.iter().filter(|name| name.text == field);
        self.error(named.min_by_key(|name| name.depth).map(|name| name.line), message)
    }

    pub fn error(&self, line: Option<usize>, message: impl ToString) -> FileError {
        FileError { file: self.file.clone(), line, message: message.to_string() }
    }

    /// Refuses a format from the future before its unknown fields can give a misleading error.
    pub fn check_version(&self, newest: u32) -> Result<(), FileError> {
        match self.tidy.version {
            Some(version) if version > newest.into() => Err(self.error_in(
                "version",
                format!(
                    "format {version} is newer than this facedown reads ({newest}); upgrade it"
                ),
            )),
            _ => Ok(()),
        }
    }
}

fn last_line_used_before(ron: &str, end: ron::error::Position) -> usize {
    let lines = (1..=end.line).zip(ron.lines());
    let is_used = |&(number, line): &(usize, &str)| {
        let before = if number == end.line { end.col.saturating_sub(1) } else { usize::MAX };
        line.chars().take(before).any(char::is_alphanumeric)
    };
    lines.filter(is_used).last().map_or(end.line, |(number, _)| number)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn document(text: &str) -> Document {
        Document::from_bytes(Path::new("d.ron"), text.as_bytes()).unwrap()
    }

    #[test]
    fn the_version_is_the_outermost_field_of_that_name() {
        for (text, is_read) in [
            ("(name: \"XOR, version 2\", version: 1)", true),
            ("name: \"version: 2\", /* version: 3 */ inner: (version: 4), version: 1", true),
            ("names: [version], bots: 2", true),
            ("(name: \"Base conversion\", version: 9)", false),
            ("inner: (version: 1), Version /* new */ :\t0x2", false),
            ("version: Some(2)", false),
            ("version: \"2\"", false),
            ("version: 99999999999999999999", false),
        ] {
            assert_eq!(document(text).check_version(1).is_ok(), is_read, "{text}");
        }
    }

    #[test]
    fn a_colour_code_is_named_with_its_line_unless_it_is_in_a_comment_or_a_string() {
        let coloured = "bots: 2,\n\u{1b}[32mpace\u{1b}[0m: Watch";
        let error = Document::from_bytes(Path::new("d.ron"), coloured.as_bytes()).unwrap_err();
        assert!(error.to_string().starts_with("d.ron, line 2: there is a terminal's colour code"));
        assert!(document("// \u{1b}[0m\nname: \"\u{1b}[1mAnn\"").lines_of(&["name"]).eq([2]));
    }

    #[test]
    fn plain_fields_take_any_spelling_of_their_values() {
        #[derive(Debug, PartialEq, serde::Deserialize)]
        struct Plain {
            flag: bool,
            seats: Vec<u8>,
        }
        let parsed = document("flag: True, seats: [01, 0x2, 3]").parse();
        assert_eq!(parsed.ok(), Some(Plain { flag: true, seats: vec![1, 2, 3] }));
    }
}

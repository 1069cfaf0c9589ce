//! Checks a written protocol, and names each mistake with its place.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::path::Path;
use std::rc::Rc;

use super::carried::{self, Carried};
use super::formula::Calculator;
use super::inputs::Inputs;
use super::loose::Loose;
use super::model::ProtocolFile;
use super::players::{self, Player, Viewer};
use super::promise::Promise;
use super::steps::{self, Header, MOST_NESTED, too_deep};
use super::syntax::{self, FileSyntax, Step};
use super::uses::{self, Call};
use super::{library, row, shorthand};
use crate::text::{Document, FileError, Word, count, printable, whole_number};

/// How many other protocols a file may use, and how long a chain they may form.
pub(super) const MOST_USED: usize = 64;
const LONGEST_CHAIN: usize = 16;

/// Opens the file of this name beside the one that is being read, if there is one.
pub(crate) type Folder<'a> = &'a dyn Fn(&str) -> Option<Result<Document, FileError>>;

impl ProtocolFile {
    /// Reads a protocol that may use the library's.
    pub fn read(document: &Document) -> Result<Self, FileError> {
        Self::read_in(document, &|_| None)
    }

    /// Reads one that may use other files too.
    pub fn read_in(document: &Document, folder: Folder) -> Result<Self, FileError> {
        let path = document.error(None, "").file;
        let name = Path::new(&path).file_name().unwrap_or_default().to_string_lossy();
        let chain = vec![Source::File(name.into())];
        let (used, carried) = Default::default();
        Reading { folder, chain, carried, used, work: &Cell::new(0) }.file(document)
    }
}

#[derive(PartialEq)]
enum Source {
    File(String),
    Library(String),
    /// By the file that carries it, and its name there.
    Carried(String, String),
}

/// Where the name of a used protocol is looked up.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Scope {
    CarriedBy(String),
    FolderAndLibrary,
    Library,
}

/// The reading of one file, and of all that it uses.
struct Reading<'a> {
    folder: Folder<'a>,
    /// The protocols that are being read, each of which uses the next.
    chain: Vec<Source>,
    /// Those of the file that is being read.
    carried: Rc<Carried>,
    used: BTreeMap<(Scope, String), Rc<ProtocolFile>>,
    work: &'a Cell<usize>,
}

impl Reading<'_> {
    fn file(&mut self, document: &Document) -> Result<ProtocolFile, FileError> {
        document.check_version(syntax::VERSION)?;
        // A case lies in three brackets, and the innermost step takes a few more.
        if let Some(line) = document.line_deeper_than(3 * MOST_NESTED + 10) {
            return Err(document.error(Some(line), too_deep()));
        }
        let (rest, carried) = carried::split(document)?.unzip();
        if let Some(Source::Carried(..)) = self.chain.last() {
            let why = "a carried protocol carries none; put them all in the file's own list";
            return match carried {
                Some(_) => Err(document.error_in("protocols", why)),
                None => self.protocol(document),
            };
        }
        let outer = std::mem::replace(&mut self.carried, carried.unwrap_or_default().into());
        let file = self.protocol(rest.as_ref().unwrap_or(document))?;
        // With a slip in its name, a library protocol might be used in its place unnoticed.
        let is_unused = |name: &&String| !self.used.contains_key(&self.key(name));
        if let Some(name) = self.carried.protocols.keys().find(is_unused) {
            let why = format!("no step uses the protocol {name:?}; mend the name, or remove it");
            return Err(document.error_in("protocols", why));
        }
        self.carried = outer;
        Ok(file)
    }

    fn protocol(&mut self, document: &Document) -> Result<ProtocolFile, FileError> {
        let written_out = shorthand::written_out(document)?;
        let document = written_out.as_ref().unwrap_or(document);
        let written: &FileSyntax = &document.parse_with(syntax::EXTENSIONS)?;
        let in_field = |field: &'static str| move |why: String| document.error_in(field, why);
        let version = written.version.as_ref().map(|Word(it)| whole_number(it).unwrap_or(-1));
        if version.is_some_and(|version| version < 0) {
            let message = format!("expected a whole number, as in version: {}", syntax::VERSION);
            return Err(document.error_in("version", message));
        }
        let inputs = words(written.inputs.as_ref(), r#"["a", "b<4"]"#)
            .and_then(|words| Inputs::read(&words, "inputs"))
            .map_err(in_field("inputs"))?;
        let calculator = Calculator { inputs: &inputs, work: self.work };
        let players = written.players.as_ref().map(|it| players::read(it, &inputs));
        let players = players.transpose().map_err(in_field("players"))?.unwrap_or_default();
        let row_as_written = words(Some(&written.cards), r#"the row "a b C H""#);
        let row_as_written = row_as_written.map_err(in_field("cards"))?.join(" ");
        let groups = row::groups(&row_as_written, calculator).map_err(in_field("cards"))?;
        let promise = promise(document, written, calculator)?;

        let mut all = Vec::new();
        written.steps.iter().for_each(|step| step.flatten(&mut all));
        let used = all.iter().enumerate().filter_map(|(index, step)| match step {
            Step::Use(Loose::Fields(used)) => Some((index, &**used)),
            _ => None,
        });
        let (indices, used): (Vec<usize>, Vec<&syntax::Use>) = used.unzip();
        let cards = uses::width(groups.iter().map(|group| group.width).sum(), &used);
        let lines: &[usize] = &Vec::from_iter(document.lines_of(&syntax::step_names()));
        let is_format_1 = version == Some(1);
        let header = Header {
            document,
            lines,
            is_format_1,
            calculator,
            players: &players,
            cards,
            promise: &promise,
        };
        let (steps, notes) = steps::read(header, &written.steps)?;
        let call = |(index, written): (usize, &syntax::Use)| {
            let name = written.protocol.0.trim();
            let call = self.used(name).and_then(|protocol| {
                Call::new(written, protocol, cards)
                    .map_err(|why| format!("{name} cannot be used so: {why}"))
            });
            call.map_err(|why| steps::mistake(document, lines, index, &why))
        };
        let calls: Vec<Call> = indices.into_iter().zip(used).map(call).collect::<Result<_, _>>()?;

        let path = document.error(None, "").file;
        let mut file = ProtocolFile {
            name: printable(written.name.as_ref().map_or(&path, |Word(name)| name)),
            source: written.source.as_ref().map(on_one_line),
            about: written.about.as_ref().map(on_one_line),
            viewers: (0..players.len()).map(Viewer::of).collect(),
            gives: gives(written, &players, &promise).map_err(in_field("gives"))?,
            has_secret_outputs: version >= Some(3) || !players.is_empty() || promise.is_random(),
            inputs,
            players,
            groups,
            row_as_written,
            places: cards,
            notes,
            deck: BTreeMap::new(),
            promise,
            steps,
            file: path,
        };
        if file.announces() && !file.gives.is_empty() {
            let why = "only an Output can be given to someone; everyone learns this file's result";
            return Err(document.error_in("gives", why));
        }
        file.write_in(&calls)?;
        file.check_paths()?;
        file.mark_needed_notes();
        file.deck = file.count_deck();
        Ok(file)
    }

    /// A protocol of the library, or one that is carried, uses no file.
    fn is_in_folder(&self) -> bool {
        matches!(self.chain.last(), Some(Source::File(_)))
    }

    fn key(&self, name: &str) -> (Scope, String) {
        let scope = match self.carried.protocols.contains_key(name) {
            true => Scope::CarriedBy(self.carried.file.clone()),
            false if self.is_in_folder() => Scope::FolderAndLibrary,
            false => Scope::Library,
        };
        (scope, name.into())
    }

    /// A carried protocol comes first, then a file of just that name, then the library's, and then a
    /// file with `.ron` added.
    fn find(&self, name: &str) -> Result<(Source, Document), String> {
        if let Some(carried) = self.carried.protocols.get(name) {
            let source = Source::Carried(self.carried.file.clone(), name.into());
            return Ok((source, carried.edited(&[])));
        }
        if name.contains(['/', '\\', ':']) {
            return Err(format!(
                "{name:?} is a path; put the file beside this one, and give its name alone"
            ));
        }
        let file = |name: String| {
            let document = self.is_in_folder().then(|| (self.folder)(&name))??;
            Some(document.map(|it| (Source::File(name), it)).map_err(|why| why.to_string()))
        };
        let built_in =
            || library::document(name).map(|(name, it)| Ok((Source::Library(name.into()), it)));
        file(name.into()).or_else(built_in).or_else(|| file(format!("{name}.ron"))).unwrap_or_else(|| {
            Err(format!(
                "{name:?} is neither in the library nor a file beside this one; `facedown verify --help` lists the library"
            ))
        })
    }

    fn used(&mut self, name: &str) -> Result<Rc<ProtocolFile>, String> {
        let key = self.key(name);
        if let Some(protocol) = self.used.get(&key) {
            return Ok(Rc::clone(protocol));
        }
        let (source, document) = self.find(name)?;
        if self.chain.contains(&source) {
            return Err(format!(
                "{name} leads back to itself; a protocol cannot use itself, so loop with Label and Goto"
            ));
        }
        if self.chain.len() > LONGEST_CHAIN || self.used.len() >= MOST_USED {
            return Err(format!(
                "a file may use at most {MOST_USED} others, in chains of at most {LONGEST_CHAIN}"
            ));
        }
        self.chain.push(source);
        let protocol = Rc::new(self.file(&document).map_err(|mistake| mistake.to_string())?);
        self.chain.pop();
        self.used.insert(key, Rc::clone(&protocol));
        Ok(protocol)
    }
}

/// The words of a field, of which a missing one has none.
fn words<'a>(field: Option<&'a Loose>, example: &str) -> Result<Vec<&'a str>, String> {
    field
        .map_or(Some(Vec::new()), Loose::words)
        .ok_or_else(|| format!("expected something like {example}"))
}

fn on_one_line(Word(text): &Word) -> String {
    printable(&text.split_whitespace().collect::<Vec<_>>().join(" "))
}

fn gives(
    written: &FileSyntax,
    players: &[Player],
    promise: &Promise,
) -> Result<Vec<usize>, String> {
    let names = words(written.gives.as_ref(), r#"["Ann", "Bob"]"#)?;
    let names = names.into_iter().flat_map(|names| names.split(','));
    let gives: Vec<usize> =
        names.map(|name| players::find(players, name)).collect::<Result<_, _>>()?;
    match promise.names.len() {
        values if gives.len() <= values => Ok(gives),
        values => Err(format!(
            "it names {}, but the output has {}; list one for each value, from the first",
            count(gives.len(), "player"),
            count(values, "value")
        )),
    }
}

fn promise(
    document: &Document,
    written: &FileSyntax,
    calculator: Calculator,
) -> Result<Promise, FileError> {
    let FileSyntax { computes, chances, draws, such_that, proves, .. } = written;
    let given = [
        ("computes", computes.is_some()),
        ("chances", chances.is_some()),
        ("draws", draws.is_some()),
        ("proves", proves.is_some()),
    ];
    let given: Vec<&str> = given.into_iter().filter(|it| it.1).map(|it| it.0).collect();
    if such_that.is_some() && draws.is_none() {
        return Err(document.error_in("such_that", r#"it needs draws, as in draws: ["x=1..3"]"#));
    }
    let field = match given[..] {
        [field] => field,
        [first, second, ..] => {
            return Err(
                document.error_in(second, format!("give either {first} or {second}, not both"))
            );
        }
        [] => {
            let why = r#""computes" is missing: say what should come out, as in computes: ["a & b"], or give chances, draws or proves"#;
            return Err(document.error_in("steps", why));
        }
    };
    // Several conditions must all hold.
    let condition = |field: &Option<Loose>| match &words(field.as_ref(), r#""a != b""#)?[..] {
        [] if field.is_none() => Ok("1".to_owned()),
        [] => Err(r#"give a formula, such as "a != b""#.to_owned()),
        [one] => Ok((*one).to_owned()),
        all => Ok(format!("({})", all.join(") & ("))),
    };
    let promise = if let Some(chances) = chances {
        Promise::chances(&chances.0, calculator)
    } else if proves.is_some() {
        condition(proves).and_then(|formula| Promise::proves(&formula, calculator))
    } else if draws.is_some() {
        let draws = words(draws.as_ref(), r#"["x=1..3"]"#)
            .and_then(|words| Promise::read_draws(&words, calculator.inputs))
            .map_err(|why| document.error_in(field, why))?;
        let promise =
            condition(such_that).and_then(|it| Promise::such_that(&it, &draws, calculator));
        return promise.map_err(|why| document.error_in("such_that", why));
    } else {
        words(computes.as_ref(), r#"["a & b"]"#)
            .and_then(|words| Promise::computes(&words, calculator))
    };
    promise.map_err(|why| document.error_in(field, why))
}

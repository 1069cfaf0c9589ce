//! Writes out the short forms of steps that papers use, and that RON has no syntax for.
//!
//! `Turn([1], {C: Perm((1 2))})` becomes `Turn(cards: [1], cases: {C: [Rearrange("(1 2)")]})`. Lines
//! stay where they are, and whatever is not understood here is left for the parser to report.

use std::ops::Range;

use super::syntax::{right_form, step_names};
use crate::text::{Document, FileError, Token, find_keyword, list};

const OTHER_NAMES: &[(&str, &str)] =
    &[("perm", "Rearrange"), ("permute", "Rearrange"), ("shuf", "Shuffle")];
/// The field whose name a step may leave out, if its value comes first.
const FIRST_FIELDS: &[(&str, &str)] = &[
    ("Turn", "cards"),
    ("Use", "protocol"),
    ("Sort", "piles"),
    ("Toss", "by"),
    ("Look", "by"),
    ("Private", "by"),
];

/// A token, or a pair of brackets with all that they hold.
pub(super) struct Node<'a> {
    /// Of brackets, the opening one.
    pub token: Token<'a>,
    pub span: Range<usize>,
    pub inside: Vec<Node<'a>>,
}

impl Node<'_> {
    pub fn is(&self, mark: char) -> bool {
        matches!(self.token, Token::Mark(own) if own == mark)
    }

    fn word(&self) -> Option<&str> {
        if let Token::Word(word) = self.token { Some(word) } else { None }
    }

    fn any(&self, test: &impl Fn(&Self) -> bool) -> bool {
        test(self) || self.inside.iter().any(|node| node.any(test))
    }
}

/// `None` unless the brackets pair up.
fn nodes(document: &Document) -> Option<Vec<Node<'_>>> {
    let (mut open, mut nodes): (Vec<(Node, Vec<Node>)>, Vec<Node>) = Default::default();
    for (token, span) in document.tokens() {
        let node = Node { token, span, inside: Vec::new() };
        match token {
            Token::Gap(_) => {}
            Token::Mark('(' | '[' | '{') => open.push((node, std::mem::take(&mut nodes))),
            Token::Mark(close @ (')' | ']' | '}')) => {
                let (opening, outer) = open.pop()?;
                let pairs = [('(', ')'), ('[', ']'), ('{', '}')];
                pairs.iter().find(|pair| opening.is(pair.0) && close == pair.1)?;
                let inside = std::mem::replace(&mut nodes, outer);
                nodes.push(Node { span: opening.span.start..node.span.end, inside, ..opening });
            }
            _ => nodes.push(node),
        }
    }
    open.is_empty().then_some(nodes)
}

/// What stands inside the file's outer brackets, which are optional. Brackets must not be nested so
/// deeply that following them could overflow the stack.
pub(super) fn outermost(document: &Document) -> Vec<Node<'_>> {
    let mut nodes = nodes(document).unwrap_or_default();
    match &mut nodes[..] {
        [outer] | [_, outer] if outer.is('(') => std::mem::take(&mut outer.inside),
        _ => nodes,
    }
}

/// What stands between commas.
pub(super) fn items<'a, 'b>(nodes: &'a [Node<'b>]) -> impl Iterator<Item = &'a [Node<'b>]> {
    nodes.split(|node| node.is(',')).filter(|item| !item.is_empty())
}

/// An item's name or key, if it has one, and its value.
pub(super) fn named<'a, 'b>(item: &'a [Node<'b>]) -> (Option<&'a Node<'b>>, &'a [Node<'b>]) {
    match item {
        [name, colon, value @ ..] if colon.is(':') => (Some(name), value),
        _ => (None, item),
    }
}

pub(super) fn is_called(name: Option<&Node>, wanted: &str) -> bool {
    name.and_then(Node::word).is_some_and(|word| word.eq_ignore_ascii_case(wanted))
}

/// `None` if there is nothing to write out.
pub(super) fn written_out(document: &Document) -> Result<Option<Document>, FileError> {
    let fields = &outermost(document);
    let mut editor = Editor { document, edits: Vec::new(), steps: 0 };
    for (name, value) in items(fields).map(named) {
        if is_called(name, "steps") && value.first().is_some_and(|list| list.is('[')) {
            editor.block(&value[..1])?;
        }
    }
    editor.edits.sort_by_key(|(range, _)| range.start);
    Ok((!editor.edits.is_empty()).then(|| document.edited(&editor.edits)))
}

struct Editor<'a> {
    document: &'a Document,
    edits: Vec<(Range<usize>, String)>,
    /// How many have been met.
    steps: usize,
}

impl Editor<'_> {
    fn insert(&mut self, at: usize, text: &str) {
        self.edits.push((at..at, text.into()));
    }

    fn replace_mark(&mut self, at: usize, text: &str) {
        self.edits.push((at..at + 1, text.into()));
    }

    fn mistake(&self, at: &Node, why: &str) -> FileError {
        let line = self.document.line_at(at.span.start);
        self.document.error(Some(line), format!("step {}: {why}", self.steps))
    }

    /// A list of steps, or one step that stands for a list.
    fn block(&mut self, block: &[Node]) -> Result<(), FileError> {
        let (Some(first), Some(last)) = (block.first(), block.last()) else { return Ok(()) };
        if first.is('[') {
            return items(&first.inside).try_for_each(|step| self.step(step));
        }
        self.insert(first.span.start, "[");
        self.step(block)?;
        self.insert(last.span.end, "]");
        Ok(())
    }

    fn step(&mut self, step: &[Node]) -> Result<(), FileError> {
        self.steps += 1;
        let (name, arguments) = match (step, &step[0].inside[..]) {
            // As in (turn, {1, 2}).
            ([tuple], [name, comma, arguments @ ..]) if tuple.is('(') && comma.is(',') => {
                self.replace_mark(tuple.span.start, "");
                self.replace_mark(comma.span.start, "(");
                (name, Some(arguments))
            }
            ([name, brackets, ..], _) if brackets.is('(') => (name, Some(&brackets.inside[..])),
            _ => (&step[0], None),
        };
        let proper = self.proper_name(name)?;
        let is_bare = matches!(proper, "Accept" | "Reject");
        if is_bare && arguments.is_none() {
            self.insert(name.span.end, "()");
            return Ok(());
        }
        let Some(arguments) = arguments else {
            let form = right_form(proper);
            return Err(self.mistake(name, &format!("{proper} needs brackets after it: {form}")));
        };
        match proper {
            "Rearrange" | "Shuffle" => self.quote_cycles(arguments),
            "Choose" => self.challenges(name, arguments)?,
            _ if is_bare && !arguments.is_empty() => {
                return Err(self.mistake(name, &right_form(proper)));
            }
            _ => self.fields(proper, arguments)?,
        }
        Ok(())
    }

    /// A list of lists of steps, with or without its outer brackets.
    fn challenges(&mut self, name: &Node, arguments: &[Node]) -> Result<(), FileError> {
        match items(arguments).collect::<Vec<_>>()[..] {
            [[lists]] if lists.is('[') => items(&lists.inside).try_for_each(|it| self.block(it)),
            [] | [_] => Err(self.mistake(name, &right_form("Choose"))),
            _ => {
                self.insert(arguments[0].span.start, "[");
                items(arguments).try_for_each(|it| self.block(it))?;
                self.insert(arguments[arguments.len() - 1].span.end, "]");
                Ok(())
            }
        }
    }

    fn proper_name(&mut self, name: &Node) -> Result<&'static str, FileError> {
        let (names, word) = (step_names(), name.word().unwrap_or_default());
        let other = OTHER_NAMES.iter().find(|(other, _)| other.eq_ignore_ascii_case(word));
        if let Some(proper) =
            find_keyword(word, &names).ok().map(|it| names[it]).or(other.map(|it| it.1))
        {
            self.edits.extend((word != proper).then(|| (name.span.clone(), proper.into())));
            return Ok(proper);
        }
        let why = match word.to_lowercase().as_str() {
            "restart" | "repeat" | "retry" | "loop" => format!(
                "{word} is no step; put Label(\"again\") where the cards start over, and write \
                 Goto(\"again\") here"
            ),
            "abort" | "fail" | "stop" | "halt" | "end" => format!(
                "{word} is no step; end with a Result, an Output or, in a proof, Reject; or try \
                 again with Label and Goto"
            ),
            "" => format!("expected a step, with no quotes round it: {}", list(names, "or")),
            _ => format!("{word} is no step; expected {}", list(names, "or")),
        };
        Err(self.mistake(name, &why))
    }

    /// Puts quotes round cycles, sets and groups that have none, such as `⟨(1 2 3)⟩`.
    fn quote_cycles(&mut self, arguments: &[Node]) {
        let (Some(first), Some(last)) = (arguments.first(), arguments.last()) else { return };
        let has_gaps = |nodes: &[Node]| {
            nodes.windows(2).any(|two| two.iter().all(|it| it.word().is_some() || it.is('(')))
        };
        let is_ron = |node: &Node| {
            node.is('[') || matches!(node.token, Token::Literal(_) | Token::Quoted(_))
        };
        if arguments.iter().any(|node| node.any(&is_ron)) {
            return;
        }
        let is_set = "{⟨〈〈<".chars().any(|mark| first.is(mark));
        let is_cycles = arguments.iter().all(|node| node.is('('))
            && (arguments.len() > 1 || has_gaps(&first.inside));
        if is_set || is_cycles {
            self.insert(first.span.start, "\"");
            self.insert(last.span.end, "\"");
        } else if has_gaps(arguments) && arguments.iter().all(|node| node.word().is_some()) {
            self.insert(first.span.start, "\"(");
            self.insert(last.span.end, ")\"");
        }
    }

    fn fields(&mut self, step: &str, arguments: &[Node]) -> Result<(), FileError> {
        let is_set = |node: &Node| node.is('{') && !node.inside.iter().any(|it| it.is(':'));
        let fields: Vec<_> = items(arguments).map(named).filter(|it| !it.1.is_empty()).collect();
        let is_cases = |nth: usize| {
            let (name, value) = fields[nth];
            let is_unnamed_map = name.is_none() && nth > 0 && value[0].is('{');
            step == "Turn" && (is_called(name, "cases") || is_unnamed_map)
        };
        let has_more = (1..fields.len()).any(|nth| fields[nth].0.is_some() || is_cases(nth));
        let first_field = FIRST_FIELDS.iter().find(|(own, _)| *own == step).filter(|_| has_more);
        for (nth, &(name, value)) in fields.iter().enumerate() {
            let span = &value[0].span;
            match (name, first_field) {
                (None, Some((_, field))) if nth == 0 => {
                    self.insert(span.start, &format!("{field}: "))
                }
                (None, _) if is_cases(nth) => self.insert(span.start, "cases: "),
                _ => {}
            }
            if is_cases(nth) {
                let cases = items(&value[0].inside).map(named).filter(|(key, _)| key.is_some());
                cases.filter(|_| value[0].is('{')).try_for_each(|(_, steps)| self.block(steps))?;
            } else if is_set(&value[0]) {
                self.replace_mark(span.start, "[");
                self.replace_mark(span.end - 1, "]");
            }
        }
        Ok(())
    }
}

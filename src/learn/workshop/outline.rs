//! A draft written out: every step that can be reached, the state there, and its protocol file.

use std::rc::Rc;

use super::draft::Block;
use super::{Draft, End, Goal, Position, Price, Puzzle, State};
use crate::cards::Face;
use crate::learn::Move;
use crate::protocol::file::ProtocolFile;
use crate::text::Document;

/// Under what a protocol file may have, so that every finished draft is one.
const MOST_STEPS: usize = 450;

#[derive(PartialEq)]
pub(crate) enum ItemKind {
    /// The cards as they are laid, or as a turn leaves them.
    Start,
    Move(Move),
    Turn(Vec<usize>),
    Open,
    Say(i64),
    Leave(Vec<usize>),
}

impl ItemKind {
    /// Whether the learner put it there.
    fn is_step(&self) -> bool {
        !matches!(self, Self::Start | Self::Open)
    }

    /// Whether it is an answer, or the place for one.
    pub fn is_ending(&self) -> bool {
        matches!(self, Self::Open | Self::Say(_) | Self::Leave(_))
    }
}

/// One line of the list of steps.
pub(crate) struct Item {
    /// Where a new move would go.
    pub position: Position,
    pub kind: ItemKind,
    /// Whether a case begins here.
    pub opens_case: bool,
    pub state: Rc<State>,
}

pub(crate) struct Outline {
    pub puzzle: &'static Puzzle,
    pub draft: Draft,
    pub items: Vec<Item>,
    pub price: Price,
    /// The inputs, the cards and the promise, with no steps.
    pub opening: ProtocolFile,
    steps: String,
}

pub(super) fn read_protocol(text: &str) -> Result<ProtocolFile, String> {
    let document = Document::from_bytes("workshop".as_ref(), text.as_bytes());
    document.and_then(|it| ProtocolFile::read(&it)).map_err(|mistake| mistake.message)
}

impl Outline {
    pub fn of(puzzle: &'static Puzzle, draft: Draft) -> Result<Self, String> {
        if draft.line.size() > MOST_STEPS {
            return Err(format!("a protocol here may have at most {MOST_STEPS} steps"));
        }
        let opening = read_protocol(&puzzle.file(&draft, puzzle.formulas(), ""))?;
        let (state, line) = (Rc::new(State::opening(&opening)), draft.line.clone());
        if state.row.0.len() > puzzle.most_cards {
            return Err(format!("this table has room for {} cards", puzzle.most_cards));
        }
        let price = Price { cards: state.row.0.len(), shuffles: 0 };
        let (items, steps) = Default::default();
        let mut outline = Self { puzzle, draft, items, price, opening, steps };
        outline.price.shuffles = outline.follow(&line, &[], state)?;
        Ok(outline)
    }

    /// Lists a line and its cases. Returns the most shuffles on any way through it.
    fn follow(
        &mut self,
        line: &Block,
        cases: &[String],
        mut state: Rc<State>,
    ) -> Result<usize, String> {
        let indent = "    ".repeat(2 + 2 * cases.len());
        let item = |moves: usize, kind: ItemKind, opens_case: bool, state: &Rc<State>| Item {
            position: Position { cases: cases.into(), moves },
            kind,
            opens_case: opens_case && !cases.is_empty(),
            state: Rc::clone(state),
        };
        // A case that holds nothing but its answer takes one line.
        let is_bare =
            !cases.is_empty() && line.moves.is_empty() && !matches!(line.end, End::Turn(..));
        self.items.extend((!is_bare).then(|| item(0, ItemKind::Start, true, &state)));
        for (index, it) in line.moves.iter().enumerate() {
            state = Rc::new(state.after(it)?);
            self.items.push(item(index + 1, ItemKind::Move(it.clone()), false, &state));
            self.steps += &format!("{indent}{},\n", it.written());
        }
        let (kind, step) = match &line.end {
            End::Open => (ItemKind::Open, String::new()),
            End::Turn(cards, _) => {
                (ItemKind::Turn(cards.clone()), format!("Turn(cards: {cards:?}, cases: {{"))
            }
            End::Say(value) => (ItemKind::Say(*value), format!("Result({value}),")),
            End::Leave(cards) => (
                ItemKind::Leave(cards.clone()),
                format!("Output({:?}),", Vec::from_iter(cards.chunks(2))),
            ),
        };
        self.check(&kind, state.row.0.len())?;
        self.items.push(item(line.moves.len(), kind, is_bare, &state));
        self.steps += &format!("{indent}{step}\n");

        let mut later = 0;
        if let End::Turn(cards, known) = &line.end {
            for (case, state) in state.cases(cards) {
                self.steps += &format!("{indent}    {case:?}: [\n");
                let line = known.get(&case).cloned().unwrap_or_default();
                later = later.max(self.follow(&line, &[cases, &[case]].concat(), state.into())?);
                self.steps += &format!("{indent}    ],\n");
            }
            self.steps += &format!("{indent}}}),\n");
        }
        Ok(later + line.moves.iter().filter(|it| it.is_shuffle()).count())
    }

    /// Refuses an ending that is not of the kind that the puzzle asks for.
    fn check(&self, kind: &ItemKind, cards: usize) -> Result<(), String> {
        if let ItemKind::Turn(named) | ItemKind::Leave(named) = kind
            && (named.is_empty() || named.iter().any(|card| !(1..=cards).contains(card)))
        {
            return Err(format!("the cards here are 1 to {cards}"));
        }
        let length = |kind: &ItemKind| match kind {
            ItemKind::Say(_) => Some(0),
            ItemKind::Leave(cards) => Some(cards.len()),
            _ => None,
        };
        let Some(given) = length(kind) else { return Ok(()) };
        let wanted = match &self.puzzle.goal {
            Goal::Say(..) | Goal::Toss => 0,
            Goal::Leave(formulas) => 2 * formulas.len(),
            Goal::Free => {
                self.items.iter().find_map(|it| length(&it.kind)).unwrap_or(given / 2 * 2)
            }
        };
        match (kind, wanted) {
            (ItemKind::Say(0 | 1), 0) => Ok(()),
            (ItemKind::Leave(_), 1..) if given == wanted => Ok(()),
            (ItemKind::Leave(_), _) if given % 2 == 1 => {
                Err("a face-down answer takes two cards".into())
            }
            (_, 0) => Err("every answer here is a 0 or a 1, said aloud".into()),
            _ => Err(format!("choose the {wanted} face-down cards that hold the answer, in order")),
        }
    }

    /// The first step still to be filled in, from this item on and round again.
    pub fn next_open(&self, from: usize) -> Option<usize> {
        let mut round = (from..self.items.len()).chain(0..from.min(self.items.len()));
        round.find(|&index| matches!(self.items[index].kind, ItemKind::Open))
    }

    /// How many of its steps another outline does not have in the same case.
    pub fn steps_missing_from(&self, other: &Self) -> usize {
        let mut unmatched: Vec<&Item> = other.items.iter().collect();
        let is_missing = |own: &&Item| {
            let is_same =
                |it: &&Item| it.kind == own.kind && it.position.cases == own.position.cases;
            unmatched.iter().position(is_same).map(|at| unmatched.remove(at)).is_none()
        };
        self.items.iter().filter(|it| it.kind.is_step()).filter(is_missing).count()
    }

    /// The steps that an answer at this item would cut off. It is 0 if they are only another answer.
    pub fn steps_cut_off_at(&self, item: usize) -> usize {
        let Item { position, kind, .. } = &self.items[item];
        let later = self.items[item + usize::from(matches!(kind, ItemKind::Move(_)))..].iter();
        let later = later.take_while(|it| it.position.cases.starts_with(&position.cases));
        let steps: Vec<&Item> = later.filter(|it| it.kind.is_step()).collect();
        if steps.iter().all(|it| it.kind.is_ending()) { 0 } else { steps.len() }
    }

    /// Two inputs that the turns up to an item tell apart, though the puzzle forbids that.
    pub fn leak_at(&self, item: usize) -> Option<[usize; 2]> {
        let promise = &self.opening.promise;
        self.items[item].state.told_apart(|a, b| match self.puzzle.goal {
            Goal::Leave(_) => true,
            Goal::Free => false,
            _ => promise.answers(a) == promise.answers(b),
        })
    }

    /// The cases with no answer yet in which only one thing can rightly be said, and what that is.
    pub fn settled_cases(&self) -> Vec<(Position, i64)> {
        let answers = |input: usize| self.opening.promise.answers(input).iter().map(|it| it.0[0]);
        let settled = |item: &Item| {
            let inputs = item.state.inputs();
            let suits_all =
                |value: &i64| inputs.iter().all(|&it| answers(it).any(|it| it == *value));
            match Vec::from_iter(answers(inputs[0]).filter(suits_all))[..] {
                [value] => Some((item.position.clone(), value)),
                _ => None,
            }
        };
        let is_said = matches!(self.puzzle.goal, Goal::Say(..));
        self.items
            .iter()
            .filter(|it| is_said && it.kind == ItemKind::Open)
            .filter_map(settled)
            .collect()
    }

    /// The values that some run on this input ends with.
    pub(super) fn answer_for(&self, input: usize) -> Vec<bool> {
        let answer = |item: &Item| {
            let faces = item.state.sequence_for(input)?;
            match &item.kind {
                ItemKind::Say(value) => Some(vec![*value == 1]),
                ItemKind::Leave(cards) => {
                    Some(cards.chunks(2).map(|pair| faces[pair[0] - 1] == Face::HEART).collect())
                }
                _ => None,
            }
        };
        self.items.iter().find_map(answer).unwrap_or_default()
    }

    /// On the free table, a protocol promises what it is seen to do.
    fn formulas_met(&self) -> Vec<String> {
        let inputs = &self.opening.inputs;
        let term = |input: usize| {
            let each = inputs.names().zip(inputs.values(input));
            let each =
                each.map(|(name, value)| format!("{}{name}", if value == 0 { "!" } else { "" }));
            each.collect::<Vec<_>>().join(" & ")
        };
        let formula = |value: usize| {
            let ones = (0..inputs.settings()).filter(|&input| self.answer_for(input)[value]);
            let terms: Vec<String> = ones.map(term).collect();
            if terms.is_empty() { "0".into() } else { terms.join(" | ") }
        };
        (0..self.answer_for(0).len()).map(formula).collect()
    }

    /// The protocol file, once no step is left to fill in.
    pub fn text(&self) -> Option<String> {
        let is_whole = self.next_open(0).is_none();
        is_whole.then(|| match self.puzzle.goal {
            Goal::Free => self.puzzle.file(&self.draft, &self.formulas_met(), &self.steps),
            _ => self.puzzle.file(&self.draft, self.puzzle.formulas(), &self.steps),
        })
    }

    pub fn file(&self) -> Option<Result<ProtocolFile, String>> {
        self.text().as_deref().map(read_protocol)
    }
}

//! Checks the written steps, and links each to the one that follows it.

use super::faces;
use super::formula::{Calculator, Formula, Name, in_symbols};
use super::inputs::Input;
use super::loose::Loose;
use super::model::{Action, Instruction};
use super::notes::{self, LARGEST_NOTED, Note};
use super::orders::{self, Order, positions};
use super::players::{self, Player};
use super::promise::{Goal, Promise};
use super::shuffles::{MOST_OUTCOMES, Shuffle};
use super::syntax::{self, Outcome, Step};
use crate::text::{Document, FileError, Word, count, list, printable};

const MOST_STEPS: usize = 2000;
const MOST_CASES: usize = 500;
pub(super) const MOST_NESTED: usize = 100;
/// Over all the shuffles of a file.
pub(super) const MOST_ORDERS: usize = 360_000;

/// Papers write `(result, 3, 4)` for the cards that hold the answer.
pub(crate) const RESULT_HINT: &str = "Result announces numbers. If those are the positions of \
    face-down cards, as in a paper, write Output in its place.";

pub(super) fn too_deep() -> String {
    format!("cases are nested too deeply; the limit is {MOST_NESTED} inside one another")
}

/// What the rest of the file says, which the steps must agree with.
pub(super) struct Header<'a> {
    pub document: &'a Document,
    /// The line of each step.
    pub lines: &'a [usize],
    pub is_format_1: bool,
    pub calculator: Calculator<'a>,
    pub players: &'a [Player],
    pub cards: usize,
    pub promise: &'a Promise,
}

/// A mistake in the step that has this index among the file's own.
pub(super) fn mistake(document: &Document, lines: &[usize], index: usize, why: &str) -> FileError {
    document.error(lines.get(index).copied(), format!("step {}: {why}", index + 1))
}

/// The file's own steps, in which a `Use` has only its name so far, and the notes that they name.
pub(super) fn read(
    header: Header,
    written: &[Step],
) -> Result<(Vec<Instruction>, Vec<Note>), FileError> {
    let mut reader = Reader { header, steps: Vec::new(), notes: Vec::new(), orders: 0 };
    reader.block(written, 0, None)?;
    reader.link_jumps()?;
    Ok((reader.steps, reader.notes))
}

/// A step and all those inside it.
fn size(step: &Step) -> usize {
    1 + step.blocks().into_iter().flatten().map(size).sum::<usize>()
}

struct Reader<'a> {
    header: Header<'a>,
    steps: Vec<Instruction>,
    notes: Vec<Note>,
    orders: usize,
}

impl Reader<'_> {
    fn mistake(&self, index: usize, why: &str) -> FileError {
        mistake(self.header.document, self.header.lines, index, why)
    }

    /// Returns where the block starts. `after` is the step that follows it.
    fn block(
        &mut self,
        written: &[Step],
        depth: usize,
        after: Option<usize>,
    ) -> Result<Option<usize>, FileError> {
        let first = self.steps.len();
        for (place, step) in written.iter().enumerate() {
            let index = self.steps.len();
            let action = check_place(&written[..place], step, index, depth)
                .and_then(|()| self.action(step))
                .map_err(|why| self.mistake(index, &why))?;
            let next = if place + 1 < written.len() { Some(index + size(step)) } else { after };
            self.steps.push(Instruction {
                action,
                number: index + 1,
                line: self.header.lines.get(index).copied(),
                within: None,
                next,
                is_in_case: depth > 0,
                is_listed: step.lists_an_order(),
                notes_needed: 0,
            });
            for (branch, steps) in step.blocks().into_iter().enumerate() {
                let start = self.block(steps, depth + 1, next)?;
                *self.steps[index].branches_mut()[branch] = start;
            }
        }
        Ok(if written.is_empty() { after } else { Some(first) })
    }

    fn labels(&self) -> impl Iterator<Item = (usize, &String)> {
        self.steps.iter().enumerate().filter_map(|(index, step)| match &step.action {
            Action::Label(name) => Some((index, name)),
            _ => None,
        })
    }

    fn link_jumps(&mut self) -> Result<(), FileError> {
        for index in 0..self.steps.len() {
            let Action::Goto(wanted) = &self.steps[index].action else { continue };
            let Some((label, _)) = self.labels().find(|(_, name)| *name == wanted) else {
                let mend = match list(self.labels().map(|(_, name)| format!("{name:?}")), "or") {
                    known if known.is_empty() => format!("put Label({wanted:?}) where it leads"),
                    known => format!("choose {known}"),
                };
                return Err(self.mistake(index, &format!("there is no label {wanted:?}; {mend}")));
            };
            self.steps[index].next = Some(label);
        }
        Ok(())
    }

    fn order<T>(&self, written: &Loose<T>, step: &Step) -> Result<Order, String> {
        orders::order(written, self.header.cards).ok_or_else(|| step.right_form())?
    }

    fn shuffle(&self, written: &Loose<Outcome>, step: &Step) -> Result<Shuffle, String> {
        let set = written.word().and_then(|it| orders::set(it, self.header.cards, MOST_OUTCOMES));
        let listed = written.items().iter().map(|outcome| match outcome {
            Loose::Fields(it) => {
                Ok((self.order(&it.order, step)?, it.chance.as_ref().map(|Word(it)| it.as_str())))
            }
            Loose::Word(_) if outcome.numbers().is_some() => Err(step.right_form()),
            _ => Ok((self.order(outcome.with_chance().0, step)?, outcome.with_chance().1)),
        });
        Shuffle::listed(set.unwrap_or_else(|| listed.collect())?)
    }

    fn action(&mut self, step: &Step) -> Result<Action, String> {
        let (form, cards) = (|| step.right_form(), self.header.cards);
        let name = |written: &Loose| written.word().map(|it| printable(it.trim())).ok_or_else(form);
        let piles = |written: &Loose| match written.is_ranges_of_one_length() {
            true => Err("if each range is a pile, give it brackets, as in [[1..3], [4..6]]; if \
                         not, list the cards"
                .to_owned()),
            false => written.lists_of_numbers().ok_or_else(form),
        };
        let action = match step {
            Step::Rearrange(order) => Action::Rearrange(self.order(order, step)?),
            Step::Shuffle(outcomes) => Action::Shuffle(self.shuffle(outcomes, step)?),
            Step::Scramble(written) => Action::Shuffle(Shuffle::scramble(&piles(written)?, cards)?),
            Step::Cut(written) => Action::Shuffle(Shuffle::cut(&piles(written)?, cards)?),
            Step::Sort(Loose::Fields(sort)) => {
                let piles = orders::piles(&piles(&sort.piles)?, cards)?;
                let (size, by) = (piles[0].len(), sort.by.as_ref().map(Loose::numbers));
                match by.unwrap_or((size == 1).then(|| vec![1])).as_deref() {
                    Some(&[by]) if (1..=size as i64).contains(&by) => {
                        Action::Sort { piles, by: by as usize - 1 }
                    }
                    _ => {
                        return Err(format!(
                            "say which card of each pile to turn, from by: 1 to by: {size}"
                        ));
                    }
                }
            }
            Step::Toss(Loose::Fields(toss)) => {
                let (by, coin) = (self.player(&toss.by)?, Input::read(&toss.name.0)?);
                if *coin.values.end() > LARGEST_NOTED {
                    return Err(format!("a coin may show numbers up to {LARGEST_NOTED}"));
                }
                Action::Toss { by, note: self.new_note(by, &coin.name)?, values: coin.values }
            }
            Step::Look(Loose::Fields(look)) => {
                let cards = positions(&look.cards.numbers().ok_or_else(form)?, cards)?;
                let by = self.player(&look.by)?;
                let note =
                    match look.name.as_ref().map(|Word(name)| Input::read(name)).transpose()? {
                        Some(read) if read.is_bit => Some(self.new_note(by, &read.name)?),
                        Some(read) => {
                            return Err(format!(
                                "the cards give the value; write name: {:?}",
                                read.name
                            ));
                        }
                        None => None,
                    };
                Action::Look { by, cards, note }
            }
            Step::Private(Loose::Fields(private)) => self.private(private, step)?,
            Step::Use(Loose::Fields(used)) => Action::Use {
                name: printable(used.protocol.0.trim()),
                taken: Vec::new(),
                helpers: Vec::new(),
            },
            Step::Sort(_) | Step::Toss(_) | Step::Look(_) | Step::Private(_) | Step::Use(_) => {
                return Err(form());
            }
            Step::Choose(lists) if (1..=MOST_CASES).contains(&lists.len()) => {
                Action::Choose(vec![None; lists.len()])
            }
            Step::Choose(_) => {
                return Err(format!("list from 1 to {MOST_CASES} challenges; {}", form()));
            }
            Step::Accept() | Step::Reject() if !self.header.promise.is_proof() => {
                return Err("only a proof accepts or rejects; say what it proves, as in proves: \"a != b\", or end with Result".into());
            }
            Step::Accept() => Action::Result(vec![1]),
            Step::Reject() => Action::Result(vec![0]),
            Step::Result(_) | Step::Output(_) if self.header.promise.is_proof() => {
                return Err("with proves, end every path with Accept or Reject".into());
            }
            Step::Label(written) => {
                let name = name(written)?;
                if let Some((twin, _)) = self.labels().find(|(_, known)| **known == name) {
                    return Err(format!("step {} is called {name:?} too; rename one", twin + 1));
                }
                Action::Label(name)
            }
            Step::Goto(written) => Action::Goto(name(written)?),
            Step::Turn(turn) => {
                let turned = match turn {
                    Loose::Fields(turn) => turn.cards.numbers(),
                    bare => bare.numbers(),
                };
                let cards = positions(&turned.ok_or_else(form)?, cards)?;
                if step.cases().len() > MOST_CASES {
                    return Err(format!("a turn may have at most {MOST_CASES} cases"));
                }
                let keys = step.cases().iter().map(|(key, _)| key.as_str());
                Action::Turn { cases: faces::cases(keys, cards.len())?, cards }
            }
            Step::Result(values) => {
                let result = values.numbers().ok_or_else(form).and_then(|it| self.result(it));
                let meant = values.lists_of_numbers().unwrap_or_default().concat();
                result.map_err(|why| match meant.len() > 1 && positions(&meant, cards).is_ok() {
                    true => format!("{why}. {RESULT_HINT}"),
                    false => why,
                })?
            }
            Step::Output(outputs) => {
                let outputs = outputs.numbers().map(|one| vec![one]).or(outputs.lists_of_numbers());
                self.output(&outputs.ok_or_else(form)?)?
            }
        };
        if let Action::Shuffle(shuffle) = &action {
            self.orders += shuffle.orders_listed();
        }
        match self.orders {
            ..=MOST_ORDERS => Ok(action),
            _ => Err(format!("a protocol's shuffles may have at most {MOST_ORDERS} orders in all")),
        }
    }

    fn player(&self, Word(name): &Word) -> Result<usize, String> {
        players::find(self.header.players, name)
    }

    fn note(&mut self, player: usize, name: &str) -> Result<usize, String> {
        notes::number_of(Note { player, name: name.into(), within: Vec::new() }, &mut self.notes)
    }

    fn new_note(&mut self, player: usize, name: &str) -> Result<usize, String> {
        match self.header.calculator.inputs.position(name) {
            Some(_) => Err(format!("{name:?} is the name of an input; choose another")),
            None => self.note(player, name),
        }
    }

    fn private(&mut self, written: &syntax::Private, step: &Step) -> Result<Action, String> {
        let (Header { calculator, players, .. }, Word(text)) = (&self.header, &written.when);
        let (calculator, players) = (*calculator, *players);
        let by = written.by.as_ref().map(|name| self.player(name)).transpose()?;
        let formula = match (by, players.first()) {
            (None, None) => calculator.read(text)?,
            (None, Some(Player { name, .. })) => {
                return Err(format!("say who makes the move, as in Private(by: {name:?}, …)"));
            }
            (Some(by), _) => {
                Formula::read(text, &mut |name| match calculator.inputs.position(name) {
                    Some(input) if players[by].inputs.contains(&input) => Ok(Name::Input(input)),
                    Some(_) => Err(format!(
                        "{} does not know {name}; list it as theirs in players, or let them Look at its cards",
                        players[by].name
                    )),
                    None => self.note(by, name).map(Name::Note),
                })?
            }
        };
        // One that uses notes is worked out as the protocol runs.
        if formula.names().all(|name| matches!(name, Name::Input(_))) {
            calculator.values_of(&formula, text)?;
        }
        Ok(Action::Private {
            by,
            when: in_symbols(text),
            formula,
            order: self.order(&written.order, step)?,
        })
    }

    fn first_ending(&self) -> Option<&Action> {
        self.steps.iter().map(|step| &step.action).find(|action| action.is_ending())
    }

    fn check_ending(&self, announces: bool, values: usize) -> Result<(), String> {
        if self.first_ending().is_some_and(|it| matches!(it, Action::Result(_)) != announces) {
            return Err("end every path with Result, or every path with Output".into());
        }
        let (given, wanted) = (count(values, "value"), self.header.promise.names.len());
        let wanted = match self.header.promise.goal {
            _ if values == wanted => return Ok(()),
            Goal::Chances => format!("a result in chances has {wanted}"),
            Goal::Draws => format!("draws lists {wanted}"),
            Goal::Computes | Goal::Proves => format!("computes lists {}", count(wanted, "formula")),
        };
        let mend = "; give each value its own brackets, as in Output([[1], [2]])";
        Err(format!(
            "it gives {given}, but {wanted}{}",
            if !announces && values == 1 { mend } else { "" }
        ))
    }

    fn result(&self, values: Vec<i64>) -> Result<Action, String> {
        self.check_ending(true, values.len())?;
        match values.iter().find(|value| self.header.is_format_1 && !matches!(value, 0 | 1)) {
            Some(other) => Err(format!("a result is 0 or 1, not {other}; or write version: 2")),
            None => Ok(Action::Result(values)),
        }
    }

    fn output(&self, written: &[Vec<i64>]) -> Result<Action, String> {
        self.check_ending(false, written.len())?;
        positions(&written.concat(), self.header.cards)?;
        // Otherwise the way that the outputs lie would be a result of its own.
        if let Some(Action::Output(first)) = self.first_ending()
            && let Some((first, own)) = first.iter().zip(written).find(|(a, b)| a.len() != b.len())
        {
            return Err(format!(
                "an output has {} cards here and {} in the first Output; make them alike",
                own.len(),
                first.len()
            ));
        }
        let outputs = written.iter().map(|output| positions(output, self.header.cards));
        outputs.collect::<Result<_, _>>().map(Action::Output)
    }
}

/// `before` are the steps before this one in its own list.
fn check_place(before: &[Step], step: &Step, index: usize, depth: usize) -> Result<(), String> {
    if index == MOST_STEPS {
        return Err(format!("a protocol may have at most {MOST_STEPS} steps"));
    }
    if depth == MOST_NESTED && !step.blocks().is_empty() {
        return Err(too_deep());
    }
    match (before.last(), step) {
        (_, Step::Label(_)) => Ok(()),
        (Some(Step::Result(_) | Step::Output(_) | Step::Accept() | Step::Reject()), _) => {
            Err("it is never reached: the step before ends the protocol".into())
        }
        (Some(Step::Goto(_)), _) => {
            Err("it is never reached: the step before is a Goto; put a Label between them".into())
        }
        _ => Ok(()),
    }
}

//! A draft on the table: the marked step, the changes that can be undone, and the verdict.

use std::sync::Arc;

use crate::learn::workshop::{Draft, End, Item, ItemKind, Outline, Position, Puzzle, Verdict};
use crate::learn::{Job, Move};
use crate::verify::{Experiment, Report, VerifyError};

pub struct Editor {
    pub outline: Outline,
    /// The item whose cards are on the table.
    pub at: usize,
    earlier: Vec<(Draft, usize)>,
    /// The protocol, once no step is left to fill in.
    pub finished: Option<Arc<Experiment>>,
    pub check: Option<Job<Result<Report, VerifyError>>>,
    pub verdict: Option<Verdict>,
    /// What the last change took out of the list of steps, which the screen must say.
    pub loss: Option<Loss>,
}

#[derive(Clone, Copy)]
pub enum Loss {
    Removed(usize),
    /// A new move keeps their cases from coming up.
    CutOff(usize),
    Undone(usize),
}

impl Editor {
    pub fn new(puzzle: &'static Puzzle, draft: Option<&Draft>) -> Self {
        let stored = draft.and_then(|draft| Outline::of(puzzle, draft.clone()).ok());
        let outline = stored.unwrap_or_else(|| {
            Outline::of(puzzle, puzzle.start.clone()).expect("the tests solve every puzzle")
        });
        let at = outline.next_open(0).unwrap_or(0);
        let mut editor = Self {
            outline,
            at,
            earlier: Vec::new(),
            finished: None,
            check: None,
            verdict: None,
            loss: None,
        };
        editor.begin_check();
        editor
    }

    pub fn item(&self) -> &Item {
        &self.outline.items[self.at]
    }

    pub fn is_solved(&self) -> bool {
        matches!(self.verdict, Some(Verdict::Solved(_)))
    }

    fn begin_check(&mut self) {
        (self.check, self.verdict, self.finished) = (None, None, None);
        match self.outline.file() {
            Some(Ok(file)) => {
                let experiment = Arc::new(Experiment::of_file(&self.outline.puzzle.name, file));
                self.finished = Some(Arc::clone(&experiment));
                let check = Job::start(move |progress| experiment.verify_with(None, progress));
                let report = self.check.insert(check).prompt_answer();
                self.judge(report);
            }
            Some(Err(why)) => self.verdict = Some(Verdict::Wrong(why)),
            None => {}
        }
    }

    pub fn look_for_verdict(&mut self) {
        self.judge(self.check.as_ref().and_then(Job::answer));
    }

    fn judge(&mut self, report: Option<Result<Report, VerifyError>>) {
        let Some(report) = report else { return };
        self.check = None;
        self.verdict = Some(match report {
            Ok(report) => Verdict::of(&self.outline, &report),
            Err(why) => Verdict::Wrong(why.to_string()),
        });
    }

    /// Every new outline is put on the table here, so that no step can go uncounted.
    fn show(&mut self, outline: Outline, loss: fn(usize) -> Loss) -> Draft {
        let missing = self.outline.steps_missing_from(&outline);
        self.loss = (missing > 0).then(|| loss(missing));
        let before = std::mem::replace(&mut self.outline, outline);
        self.begin_check();
        before.draft
    }

    /// Makes a change at the marked step, and marks the last step at the position that it returns.
    fn change(
        &mut self,
        loss: fn(usize) -> Loss,
        change: impl FnOnce(&mut Draft, Position) -> Position,
    ) -> Result<(), String> {
        let mut draft = self.outline.draft.clone();
        let then = change(&mut draft, self.item().position.clone());
        let before = self.show(Outline::of(self.outline.puzzle, draft)?, loss);
        self.earlier.push((before, self.at));
        let mut there = self.outline.items.iter().enumerate().filter(|it| it.1.position == then);
        let first = there.next().map_or(0, |(index, _)| index);
        self.at = there.find(|it| it.1.kind == ItemKind::Open).map_or(first, |(index, _)| index);
        Ok(())
    }

    fn go_to_next_open(&mut self) {
        self.at = self.outline.next_open(self.at).unwrap_or(self.at);
    }

    pub fn insert(&mut self, it: Move) -> Result<(), String> {
        self.change(Loss::CutOff, |draft, at| {
            draft.insert(&at, it);
            Position { moves: at.moves + 1, ..at }
        })
    }

    /// Marks the first of its cases.
    pub fn turn(&mut self, cards: &[usize]) -> Result<(), String> {
        let state = &self.item().state;
        let cards = state.row.face_down(cards);
        if cards.is_empty() {
            return Err("that is face up already; a shuffle turns its cards down again".into());
        }
        let cases: Vec<String> = state.cases(&cards).into_keys().collect();
        self.change(Loss::CutOff, |draft, at| {
            let first = Position { cases: [&at.cases, &cases[..1]].concat(), moves: 0 };
            draft.turn(&at, cards, cases);
            first
        })?;
        // The later steps have only moved into the cases.
        self.loss = None;
        Ok(())
    }

    /// Marks the next case that has no answer, or else the answer after this one.
    pub fn end(&mut self, end: End) -> Result<(), String> {
        self.change(Loss::Removed, |draft, at| {
            draft.end(&at, end);
            at
        })?;
        let items = &self.outline.items;
        let mut endings = (self.at..items.len()).filter(|&it| items[it].kind.is_ending());
        self.at = self.outline.next_open(self.at).or(endings.nth(1)).unwrap_or(self.at);
        Ok(())
    }

    pub fn fill_in_settled_cases(&mut self) -> Result<(), String> {
        let settled = self.outline.settled_cases();
        if settled.is_empty() {
            return Err(
                "no case is settled: that takes one with a single right thing to say aloud".into(),
            );
        }
        let filled = self.change(Loss::Removed, |draft, at| {
            settled.iter().for_each(|(case, value)| draft.end(case, End::Say(*value)));
            at
        });
        filled.map(|()| self.go_to_next_open())
    }

    pub fn remove(&mut self) -> Result<(), String> {
        match self.item().kind {
            ItemKind::Start | ItemKind::Open => Err("mark the step to remove with <up> and <down>, or take back the last change with <undo>".into()),
            ItemKind::Move(_) => self.change(Loss::Removed, |draft, at| {
                draft.remove(&at);
                Position { moves: at.moves - 1, ..at }
            }),
            _ => self.end(End::Open),
        }
    }

    pub fn replace(&mut self, with: Draft) -> Result<(), String> {
        let replaced = self.change(Loss::Removed, |draft, _| {
            *draft = with;
            Position::default()
        });
        replaced.map(|()| self.go_to_next_open())
    }

    pub fn undo(&mut self) -> Result<(), String> {
        let (draft, at) = self.earlier.pop().ok_or("there is nothing to undo")?;
        self.show(Outline::of(self.outline.puzzle, draft)?, Loss::Undone);
        self.at = at;
        Ok(())
    }
}

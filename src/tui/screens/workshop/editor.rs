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
}

impl Editor {
    pub fn new(puzzle: &'static Puzzle, draft: Option<&Draft>) -> Self {
        let stored = draft.and_then(|draft| Outline::of(puzzle, draft.clone()).ok());
        let outline = stored.unwrap_or_else(|| {
            Outline::of(puzzle, puzzle.start.clone()).expect("the tests solve every puzzle")
        });
        let at = outline.next_open(0).unwrap_or(0);
        let mut editor =
            Self { outline, at, earlier: Vec::new(), finished: None, check: None, verdict: None };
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

    /// Makes a change at the marked step, and marks the last step at the position that it returns.
    fn change(
        &mut self,
        change: impl FnOnce(&mut Draft, Position) -> Position,
    ) -> Result<(), String> {
        let mut draft = self.outline.draft.clone();
        let then = change(&mut draft, self.item().position.clone());
        let outline = Outline::of(self.outline.puzzle, draft)?;
        let before = std::mem::replace(&mut self.outline, outline);
        self.earlier.push((before.draft, self.at));
        let mut there = self.outline.items.iter().enumerate().filter(|it| it.1.position == then);
        let first = there.next().map_or(0, |(index, _)| index);
        self.at =
            there.find(|it| matches!(it.1.kind, ItemKind::Open)).map_or(first, |(index, _)| index);
        self.begin_check();
        Ok(())
    }

    fn go_to_next_open(&mut self) {
        self.at = self.outline.next_open(self.at).unwrap_or(self.at);
    }

    pub fn insert(&mut self, it: Move) -> Result<(), String> {
        self.change(|draft, at| {
            draft.insert(&at, it);
            Position { moves: at.moves + 1, ..at }
        })
    }

    pub fn turn(&mut self, cards: &[usize]) -> Result<(), String> {
        let state = &self.item().state;
        let cards = state.row.face_down(cards);
        if cards.is_empty() {
            return Err("that is face up already; a shuffle turns its cards down again".into());
        }
        let cases = state.cases(&cards).into_keys().collect();
        let turned = self.change(|draft, at| {
            draft.turn(&at, cards, cases);
            at
        });
        turned.map(|()| self.go_to_next_open())
    }

    pub fn end(&mut self, end: End) -> Result<(), String> {
        let ended = self.change(|draft, at| {
            draft.end(&at, end);
            at
        });
        ended.map(|()| self.go_to_next_open())
    }

    pub fn remove(&mut self) -> Result<(), String> {
        match self.item().kind {
            ItemKind::Start | ItemKind::Open => Err("mark the step to remove with <up> and <down>, or take back the last change with <undo>".into()),
            ItemKind::Move(_) => self.change(|draft, at| {
                draft.remove(&at);
                Position { moves: at.moves - 1, ..at }
            }),
            _ => self.end(End::Open),
        }
    }

    pub fn replace(&mut self, with: Draft) -> Result<(), String> {
        let replaced = self.change(|draft, _| {
            *draft = with;
            Position::default()
        });
        replaced.map(|()| self.go_to_next_open())
    }

    pub fn undo(&mut self) -> Result<(), String> {
        let (draft, at) = self.earlier.pop().ok_or("there is nothing to undo")?;
        (self.outline, self.at) = (Outline::of(self.outline.puzzle, draft)?, at);
        self.begin_check();
        Ok(())
    }
}

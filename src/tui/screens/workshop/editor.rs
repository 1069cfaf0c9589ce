//! A draft on the table: the marked step, the changes that can be undone, and the verdict.

use std::rc::Rc;
use std::sync::Arc;

use crate::learn::Job;
use crate::learn::workshop::{
    Added, Draft, DraftOutline, DraftStep, End, Item, ItemKind, Objective, Position, Price, Puzzle,
    Tool, Toolbox, Verdict,
};
use crate::verify::{Experiment, Report, VerifyError};

pub struct Editor {
    pub outline: DraftOutline,
    pub toolbox: Rc<Toolbox>,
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
    pub fn new(puzzle: &'static Puzzle, draft: Option<&Draft>, toolbox: Rc<Toolbox>) -> Self {
        let stored = draft.and_then(|draft| DraftOutline::of(puzzle, draft.clone()).ok());
        let outline = stored.unwrap_or_else(|| {
            DraftOutline::of(puzzle, puzzle.start.clone()).expect("the tests solve every puzzle")
        });
        let at = outline.next_open(0).unwrap_or(0);
        let mut editor = Self {
            outline,
            toolbox,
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

    pub fn price(&self) -> Price {
        self.toolbox.price(&self.outline)
    }

    /// The solution that the marked step uses, or else the last one that is used before it.
    pub fn nearest_tool(&self) -> Option<&Tool> {
        self.outline.items[..=self.at].iter().rev().find_map(|item| match &item.kind {
            ItemKind::Move(DraftStep::Use(name, _)) => self.toolbox.find(name),
            _ => None,
        })
    }

    fn begin_check(&mut self) {
        (self.check, self.verdict, self.finished) = (None, None, None);
        let file = self.outline.file(&self.toolbox);
        let experiment = |file| Arc::new(Experiment::of_file(&self.outline.puzzle.name, file));
        match file.map(|file| file.map(experiment)) {
            Some(Ok(experiment))
                if matches!(self.outline.puzzle.objective, Objective::Cheat(_)) =>
            {
                self.verdict = Verdict::of_cheat(&self.outline);
                // Watching it would show the cheat.
                self.finished = self.is_solved().then_some(experiment);
            }
            Some(Ok(experiment)) => {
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
        let file = self.finished.as_ref().and_then(|it| it.file());
        let Some((report, file)) = report.zip(file) else { return };
        self.check = None;
        self.verdict = Some(match (self.outline.broken_rule(), report) {
            (Some(rule), _) => Verdict::Wrong(rule.into()),
            (_, Ok(report)) => Verdict::of(&self.outline, self.price(), file, &report),
            (_, Err(why)) => Verdict::Wrong(why.to_string()),
        });
    }

    /// Every new outline is put on the table here, so that no step can go uncounted.
    fn show(&mut self, outline: DraftOutline, loss: fn(usize) -> Loss) -> Draft {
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
        let before = self.show(DraftOutline::of(self.outline.puzzle, draft)?, loss);
        self.earlier.push((before, self.at));
        let mut there = self.outline.items.iter().enumerate().filter(|it| it.1.position == then);
        let first = there.next().map_or(0, |(index, _)| index);
        self.at = there.find(|it| it.1.kind == ItemKind::Open).map_or(first, |(index, _)| index);
        Ok(())
    }

    fn go_to_next_open(&mut self) {
        self.at = self.outline.next_open(self.at).unwrap_or(self.at);
    }

    pub fn insert(&mut self, it: DraftStep) -> Result<(), String> {
        self.outline.check_step(self.at, &it)?;
        self.change(Loss::CutOff, |draft, at| {
            draft.insert(&at, it);
            Position { moves: at.moves + 1, ..at }
        })
        .map_err(later_step_fails)
    }

    /// Marks the first of its cases.
    pub fn turn(&mut self, cards: &[usize]) -> Result<(), String> {
        let (cards, cases) = self.item().state.turn(cards)?;
        self.change(Loss::CutOff, |draft, at| {
            let first = Position { cases: [&at.cases, &cases[..1]].concat(), moves: 0 };
            draft.turn(&at, cards, cases);
            first
        })?;
        // The later steps have only moved into the cases.
        self.loss = None;
        Ok(())
    }

    /// Marks the next case that has no answer, or else the answer after this one, or else this one.
    pub fn end(&mut self, end: End) -> Result<(), String> {
        self.change(Loss::Removed, |draft, at| {
            draft.end(&at, end);
            at
        })?;
        let items = &self.outline.items;
        let endings = (self.at..items.len()).filter(|&it| items[it].kind.is_ending());
        self.at = self.outline.next_open(self.at).or(endings.take(2).last()).unwrap_or(self.at);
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
            }).map_err(later_step_fails),
            _ => self.end(End::Open),
        }
    }

    /// Its steps may be renumbered, but none is lost.
    pub fn add_cards(&mut self, added: Added) -> Result<(), String> {
        let (draft, before) =
            (self.outline.draft.with(added, self.outline.cards_laid()), self.outline.items.len());
        self.replace(draft)?;
        self.loss.take_if(|_| self.outline.items.len() == before);
        Ok(())
    }

    pub fn replace(&mut self, with: Draft) -> Result<(), String> {
        let replaced = self.change(Loss::Removed, |draft, _| {
            *draft = with;
            Position::default()
        });
        replaced.map(|()| self.go_to_next_open())
    }

    pub fn lay_hearts(&mut self, hearts: Vec<usize>) -> Result<(), String> {
        self.change(Loss::Removed, |draft, at| {
            draft.hearts = hearts;
            at
        })
    }

    pub fn undo(&mut self) -> Result<(), String> {
        let (draft, at) = self.earlier.pop().ok_or("there is nothing to undo")?;
        self.show(DraftOutline::of(self.outline.puzzle, draft)?, Loss::Undone);
        self.at = at;
        Ok(())
    }
}

fn later_step_fails(why: String) -> String {
    format!("the later steps would not work then: {why}")
}

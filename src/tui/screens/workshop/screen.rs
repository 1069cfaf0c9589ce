//! A puzzle's screen: what the keys do.

use std::time::Duration;

use ratatui::layout::Rect;

use super::advice::Message;
use super::editor::Editor;
use super::options::{Choice, Options};
use super::view::{FIRST_STEP, View};
use crate::config::Scope;
use crate::learn::workshop::{End, Goal, ItemKind, Puzzle};
use crate::tui::Shared;
use crate::tui::input::{Command, Key};
use crate::tui::screens::handling::{self, Deed, Handling};
use crate::tui::screens::lesson::LessonScreen;
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::widgets::{Canvas, dialog, list};

pub struct PuzzleScreen {
    number: usize,
    editor: Editor,
    handling: Handling,
    options: Option<Options>,
    message: Option<Message>,
    hints_given: usize,
    exported: Option<String>,
}

impl PuzzleScreen {
    pub fn new(number: usize, shared: &mut Shared) -> Self {
        shared.open_notebook();
        let puzzle = &Puzzle::all()[number];
        Self {
            number,
            editor: Editor::new(puzzle, shared.notes().drafts.get(&puzzle.name)),
            handling: Handling::new(shared.settings.motion),
            options: None,
            message: None,
            hints_given: 0,
            exported: None,
        }
    }

    fn buttons(&self) -> Vec<Command> {
        let rest = [
            Command::new(&[Key::Answer], "answer", "end this case with an answer"),
            Command::new(&[Key::Undo], "undo", "take back the last change"),
            Command::new(&[Key::Hint], "hint", "a hint (again: a plainer one)"),
        ];
        handling::moves().into_iter().chain(rest).collect()
    }

    /// Stores the draft, and the solution if it is the best yet.
    fn keep(&self, shared: &mut Shared) {
        let outline = &self.editor.outline;
        let (name, draft) = (&outline.puzzle.name, &outline.draft);
        let is_solved = self.editor.is_solved() && !outline.puzzle.is_free();
        let is_best =
            |best: Option<&(_, _)>| is_solved && best.is_none_or(|it| outline.price < it.0);
        let stored = shared.notes().drafts.get(name).unwrap_or(&outline.puzzle.start);
        if stored != draft || is_best(shared.notes().best.get(name)) {
            shared.note(|notes| {
                notes.drafts.insert(name.clone(), draft.clone());
                notes.drafts.retain(|known, _| known != name || *draft != outline.puzzle.start);
                if is_best(notes.best.get(name)) {
                    notes.best.insert(name.clone(), (outline.price, draft.clone()));
                }
            });
        }
    }

    fn perform(&mut self, deed: Deed) -> Result<(), String> {
        let before = self.editor.item().state.row.clone();
        match deed {
            Deed::Refused(why) => return Err(why.into()),
            Deed::Move(it) => {
                self.editor.insert(it.clone())?;
                self.handling.show(before, Some(&it));
            }
            Deed::Turn(cards) => {
                self.editor.turn(&cards)?;
                self.handling.show(before, None);
            }
        }
        Ok(())
    }

    fn answer(&mut self) -> Result<(), String> {
        match &self.editor.outline.puzzle.goal {
            goal @ (Goal::Say(..) | Goal::Toss | Goal::Free)
                if !matches!(goal, Goal::Free) || self.handling.chosen.is_empty() =>
            {
                self.handling.chosen.clear();
                self.options = Some(Options::answers(goal));
                Ok(())
            }
            _ => {
                let cards = self.handling.take_chosen(self.editor.item().state.row.0.len());
                self.end(End::Leave(cards))
            }
        }
    }

    /// Asks first if the answer would cut later steps off.
    fn end(&mut self, end: End) -> Result<(), String> {
        match self.editor.outline.steps_cut_off_at(self.editor.at) {
            0 => return self.editor.end(end),
            steps => self.options = Some(Options::before_cutting_off(steps, end)),
        }
        Ok(())
    }

    fn choose(&mut self, mut options: Options, key: Key) -> Result<(), String> {
        let says = |digit: usize| {
            options
                .items
                .iter()
                .position(|it| matches!(it.1, Choice::Say(value) if value == digit as i64))
        };
        let key =
            if let Key::Digit(digit) = key { says(digit).map_or(key, Key::Pick) } else { key };
        if !list::steer(&mut options.cursor, options.items.len(), key) {
            self.options = (key != Key::Esc).then_some(options);
            return Ok(());
        }
        self.handling.stop();
        match options.items.swap_remove(options.cursor).1 {
            Choice::Say(value) => self.end(End::Say(value)),
            Choice::EndAnyway(end) => self.editor.end(end),
            Choice::Nothing => Ok(()),
            Choice::Draft(draft) => self.editor.replace(draft),
        }
    }

    /// The next step's move is played, so that going down the list plays the protocol.
    fn mark(&mut self, item: usize) {
        let (before, is_next) = (self.editor.item().state.row.clone(), item == self.editor.at + 1);
        self.editor.at = item.min(self.editor.outline.items.len() - 1);
        self.handling.stop();
        if let (ItemKind::Move(it), true) = (&self.editor.item().kind, is_next) {
            self.handling.show(before, Some(it));
        }
    }

    fn export(&mut self, shared: &Shared) -> Result<(), String> {
        let text = self.editor.outline.text().ok_or("give every case an answer first")?;
        let path = shared.home.export(self.editor.outline.puzzle, &text)?;
        self.message = Some(Message::Exported(path.clone()));
        self.exported = Some(path);
        Ok(())
    }

    fn work(&mut self, key: Key, shared: &Shared) -> Result<(), String> {
        let cards = self.editor.item().state.row.0.len();
        if let Some(options) = self.options.take() {
            return self.choose(options, key);
        }
        if self.handling.takes(key, cards) {
            return self.handling.press(key, cards).map_or(Ok(()), |deed| self.perform(deed));
        }
        match key {
            Key::Up => self.mark(self.editor.at.saturating_sub(1)),
            Key::Down => self.mark(self.editor.at + 1),
            Key::Home => self.mark(0),
            Key::End => self.mark(usize::MAX),
            Key::Pick(item) if item >= FIRST_STEP => self.mark(item - FIRST_STEP),
            Key::Answer => return self.answer(),
            Key::Fill => return self.editor.fill_in_settled_cases(),
            Key::Export => return self.export(shared),
            Key::Watch => return Err("give every case an answer first".into()),
            Key::More => {
                self.handling.chosen.clear();
                self.options = Some(Options::more(&self.editor.outline, shared.notes()));
            }
            Key::Hint => {
                self.message =
                    Some(Message::Hint(self.hints_given % self.editor.outline.puzzle.hints.len()));
                self.hints_given += 1;
            }
            Key::Undo | Key::Remove => {
                self.handling = Handling::new(shared.settings.motion);
                return if key == Key::Undo { self.editor.undo() } else { self.editor.remove() };
            }
            _ => {}
        }
        Ok(())
    }
}

impl Screen for PuzzleScreen {
    fn commands(&self) -> Vec<Command> {
        if self.options.is_some() || self.handling.is_asking() {
            return dialog::commands();
        }
        let (is_finished, is_solved) = (self.editor.finished.is_some(), self.editor.is_solved());
        let mut commands = vec![
            Command::new(&[Key::NextPage], "next", "the next puzzle").listed_if(is_solved),
            Command::new(&[Key::Watch], "watch", "watch your protocol run").listed_if(is_finished),
            Command::new(&[Key::Export], "export", "write it to a protocol file")
                .listed_if(is_solved),
            Command::new(&[Key::Fill], "fill in", "answer the cases that are settled")
                .listed_if(!self.editor.outline.settled_cases().is_empty()),
        ];
        commands.extend(self.handling.commands().into_iter().map(|it| it.listed_if(!is_finished)));
        commands.extend([
            Command::new(&[Key::Up, Key::Down], "step", "mark a step, and see its cards"),
            Command::new(&[Key::Remove], "remove", "remove the marked step"),
            Command::new(&[Key::More], "more", "add a card, or start again"),
            Command::new(&[Key::Esc], "list", "the list of puzzles"),
        ]);
        commands.extend(self.buttons().into_iter().map(|it| it.listed_if(false)));
        commands
    }

    fn scope(&self) -> Scope {
        Scope::Workshop
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go {
        let is_free = self.options.is_none() && !self.handling.takes(key, 0);
        match (key, &self.editor.finished) {
            (Key::Esc, _) if is_free => return Go::Close,
            (Key::NextPage, _) if is_free => {
                return Go::Press(Key::Pick((self.number + 1) % Puzzle::all().len()));
            }
            (Key::Watch, Some(protocol)) if is_free => {
                let first = Some(Key::Counterexample);
                return Go::open(LessonScreen::of_protocol(
                    protocol.clone(),
                    first,
                    "workshop",
                    shared,
                ));
            }
            _ => {}
        }
        // A hint stays while it is followed, until there is a verdict to read.
        let before = self.editor.outline.draft.clone();
        self.message.take_if(|message| {
            !matches!(message, Message::Hint(_)) && !matches!(key, Key::Point(_))
        });
        self.editor.loss.take_if(|_| !matches!(key, Key::Point(_)));
        if let Err(why) = self.work(key, shared) {
            self.message = Some(Message::Refused(why));
        }
        if self.editor.finished.is_some() && self.editor.outline.draft != before {
            self.message = None;
        }
        self.keep(shared);
        Go::Stay
    }

    fn pass(&mut self, time: Duration, shared: &mut Shared) {
        self.handling.pass(time);
        if self.editor.check.is_some() {
            self.editor.look_for_verdict();
            self.keep(shared);
        }
    }

    fn timeout(&self) -> Option<Duration> {
        self.handling.timeout().or(self.editor.check.as_ref().map(|_| Duration::from_millis(50)))
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, _shared: &Shared) {
        let (editor, handling, message) = (&self.editor, &self.handling, self.message.as_ref());
        View { number: self.number, editor, handling, message, buttons: self.buttons() }
            .draw(canvas, area);
        self.handling.draw_question(canvas, area);
        if let Some(Options { title, items, cursor }) = &self.options {
            let items = items.iter().map(|(words, _)| words.clone().into()).collect();
            dialog::choices(canvas, area, title, items, *cursor);
        }
    }

    fn guide(&self) -> String {
        include_str!("../../../../assets/help/workshop.txt").into()
    }

    fn exit_message(&self) -> Option<String> {
        self.exported.as_ref().map(|path| format!("Your protocol is in {path}"))
    }
}

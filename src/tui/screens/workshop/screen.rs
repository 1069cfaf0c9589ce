//! A puzzle's screen: what it keeps, where it leads, and its hints.

use std::rc::Rc;
use std::time::Duration;

use ratatui::layout::Rect;

use super::advice::Message;
use super::editor::Editor;
use super::options::ChoiceList;
use super::view::View;
use crate::config::{Motion, Scope};
use crate::learn::VisibleRow;
use crate::learn::workshop::{Draft, Objective, Outlook, Puzzle, Tool, Toolbox, record_solution};
use crate::tui::Shared;
use crate::tui::input::{Command, Key};
use crate::tui::screens::handling::Handling;
use crate::tui::screens::lesson::LessonScreen;
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::widgets::Canvas;

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Building,
    /// The steps are a given proof, and the learner only lays the cards.
    Cheating,
    /// A solution that serves as a move has been opened, to be read.
    Inside {
        is_own: bool,
    },
}

pub struct PuzzleScreen {
    pub(super) mode: Mode,
    pub(super) editor: Editor,
    pub(super) handling: Handling,
    pub(super) options: Option<ChoiceList>,
    message: Option<Message>,
    hints_given: usize,
    /// The draft whose outlook was last asked for.
    asked_about: Option<Draft>,
    exported: Option<String>,
}

impl PuzzleScreen {
    pub fn new(number: usize, shared: &mut Shared) -> Self {
        shared.open_notebook();
        let (puzzle, notes) = (&Puzzle::all()[number], shared.notes());
        let toolbox = Rc::new(Toolbox::of(puzzle, &notes.best));
        let mode = if let Objective::Cheat(_) = puzzle.objective {
            Mode::Cheating
        } else {
            Mode::Building
        };
        Self::of(
            mode,
            Editor::new(puzzle, notes.drafts.get(&puzzle.name), toolbox),
            shared.settings.motion,
        )
    }

    fn of(mode: Mode, editor: Editor, motion: Motion) -> Self {
        let mut handling = Handling::new(motion);
        handling.pile = editor.outline.puzzle.pile;
        Self {
            mode,
            editor,
            handling,
            options: None,
            message: None,
            hints_given: 0,
            asked_about: None,
            exported: None,
        }
    }

    fn inside(&self, tool: &Tool, motion: Motion) -> Self {
        let (outline, toolbox) = (&tool.outline, Rc::clone(&self.editor.toolbox));
        let editor = Editor::new(outline.puzzle, Some(&outline.draft), toolbox);
        Self::of(Mode::Inside { is_own: tool.is_own }, editor, motion)
    }

    pub(super) fn puzzle(&self) -> &'static Puzzle {
        self.editor.outline.puzzle
    }

    pub(super) fn row(&self) -> &VisibleRow {
        self.editor.item().state.row()
    }

    /// Stores the draft, and the solution if it is the best yet.
    fn keep(&self, shared: &mut Shared) {
        let (outline, puzzle, notes) = (&self.editor.outline, self.puzzle(), shared.notes());
        let (name, draft) = (&puzzle.name, &outline.draft);
        let is_best = self.editor.is_solved()
            && !puzzle.is_free()
            && notes.best.get(name).is_none_or(|(best, _)| self.editor.price() < *best);
        let is_new = notes.drafts.get(name).unwrap_or(&puzzle.start) != draft;
        if (is_new || is_best) && !matches!(self.mode, Mode::Inside { .. }) {
            shared.note(|notes| {
                notes.drafts.insert(name.clone(), draft.clone());
                notes.drafts.retain(|known, _| known != name || *draft != puzzle.start);
                if is_best {
                    record_solution(&mut notes.best, outline);
                }
            });
        }
    }

    /// The first hint on any steps is their outlook, and the next are the puzzle's own.
    pub(super) fn hint(&mut self, shared: &Shared) {
        let (puzzle, draft) = (self.puzzle(), &self.editor.outline.draft);
        let has_outlook = self.mode == Mode::Building
            && !puzzle.is_free()
            && !self.editor.is_solved()
            && draft.steps != puzzle.start.steps;
        if has_outlook && self.asked_about.replace(draft.clone()).as_ref() != Some(draft) {
            let search = Outlook::start(puzzle, draft.clone(), shared.notes().best.clone());
            self.message = Some(Message::Searching(search));
        } else {
            self.message = Some(Message::Hint(self.hints_given % puzzle.hints.len()));
            self.hints_given += 1;
        }
    }

    fn is_searching(&self) -> bool {
        matches!(self.message, Some(Message::Searching(_)))
    }

    fn look_for_outlook(&mut self) {
        let Some(Message::Searching(search)) = &self.message else { return };
        let Some(outlook) = search.answer_within(Duration::ZERO) else { return };
        if let Ok(Outlook::Hopeless { since, .. }) = outlook {
            self.go_to(since);
        }
        self.message =
            Some(outlook.map_or_else(|why| Message::Refused(why.to_string()), Message::Outlook));
    }

    pub(super) fn export(&mut self, shared: &Shared) -> Result<(), String> {
        let text = self
            .editor
            .outline
            .text(&self.editor.toolbox)
            .ok_or("give every case an answer first")?;
        let path = shared.home.export(self.puzzle(), &text)?;
        self.message = Some(Message::Exported(path.clone()));
        self.exported = Some(path);
        Ok(())
    }

    /// The screen that a key leads to, if it leaves this one.
    fn leave(&self, key: Key, shared: &mut Shared) -> Option<Go> {
        let tool = match &self.options {
            Some(options) => options.tool().and_then(|name| self.editor.toolbox.find(name)),
            None => self.editor.nearest_tool().filter(|_| !self.handling.is_asking()),
        };
        Some(match key {
            Key::Inside => Go::open(self.inside(tool?, shared.settings.motion)),
            _ if self.options.is_some() || self.handling.takes(key, 0) => return None,
            Key::Esc if !self.is_searching() => Go::Close,
            Key::NextPage if !matches!(self.mode, Mode::Inside { .. }) => {
                Go::Press(Key::Pick((self.puzzle().place() + 1) % Puzzle::all().len()))
            }
            Key::Watch => {
                let (protocol, first) = (self.editor.finished.clone()?, Some(Key::Counterexample));
                Go::open(LessonScreen::of_protocol(protocol, first, "workshop", shared))
            }
            _ => return None,
        })
    }
}

impl Screen for PuzzleScreen {
    fn commands(&self) -> Vec<Command> {
        self.key_bar()
    }

    fn scope(&self) -> Scope {
        Scope::Workshop
    }

    fn press(&mut self, key: Key, shared: &mut Shared) -> Go {
        if let Some(go) = self.leave(key, shared) {
            self.message.take_if(|message| matches!(message, Message::Searching(_)));
            return go;
        }
        // A hint stays while it is followed, until there is a verdict to read.
        let before = self.editor.outline.draft.clone();
        if !matches!(key, Key::Point(_)) {
            self.message.take_if(|message| !matches!(message, Message::Hint(_)));
            self.editor.loss = None;
        }
        if let Err(why) = self.work(key, shared) {
            self.message = Some(Message::Refused(why));
        }
        let is_judged = self.editor.finished.is_some() || self.editor.verdict.is_some();
        if is_judged && self.editor.outline.draft != before {
            self.message = None;
        }
        self.keep(shared);
        Go::Stay
    }

    fn pass(&mut self, time: Duration, shared: &mut Shared) {
        self.handling.pass(time);
        self.look_for_outlook();
        if self.editor.check.is_some() {
            self.editor.look_for_verdict();
            self.keep(shared);
        }
    }

    fn timeout(&self) -> Option<Duration> {
        let is_waiting = self.editor.check.is_some() || self.is_searching();
        self.handling.timeout().or(is_waiting.then_some(Duration::from_millis(50)))
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect, _shared: &Shared) {
        let (editor, handling, message) = (&self.editor, &self.handling, self.message.as_ref());
        View { mode: self.mode, editor, handling, message, buttons: self.buttons().0 }
            .draw(canvas, area);
        self.handling.draw_question(canvas, area);
        self.options.iter().for_each(|options| options.draw(canvas, area));
    }

    fn guide(&self) -> String {
        include_str!("../../../../assets/help/workshop.txt").into()
    }

    fn exit_message(&self) -> Option<String> {
        self.exported.as_ref().map(|path| format!("Your protocol is in {path}"))
    }
}

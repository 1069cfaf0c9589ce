//! A puzzle's screen: what the keys do.

use std::rc::Rc;
use std::time::Duration;

use ratatui::layout::Rect;

use super::advice::Message;
use super::editor::Editor;
use super::options::{Choice, Options};
use super::view::{FIRST_STEP, View};
use crate::config::{Motion, Scope};
use crate::learn::workshop::{
    Draft, End, Goal, ItemKind, Outlook, Puzzle, Step, Tool, Toolbox, record_solution,
};
use crate::learn::{Move, Row};
use crate::tui::Shared;
use crate::tui::input::{Command, Key};
use crate::tui::screens::handling::{self, Deed, Handling};
use crate::tui::screens::lesson::LessonScreen;
use crate::tui::screens::screen::{Go, Screen};
use crate::tui::widgets::{Canvas, dialog};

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
    mode: Mode,
    editor: Editor,
    handling: Handling,
    options: Option<Options>,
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
        let mode = if let Goal::Cheat(_) = puzzle.goal { Mode::Cheating } else { Mode::Building };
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

    fn puzzle(&self) -> &'static Puzzle {
        self.editor.outline.puzzle
    }

    fn row(&self) -> &Row {
        self.editor.item().state.row()
    }

    /// The moves that this puzzle has.
    fn moves(&self) -> Vec<Command> {
        let mut moves = match self.mode {
            Mode::Building => Vec::from(handling::moves()),
            Mode::Cheating => {
                return vec![Command::new(&[Key::Answer], "lay ♥", "lay ♥ at the chosen cards")];
            }
            Mode::Inside { .. } => return Vec::new(),
        };
        if self.puzzle().builds_on_others {
            moves.push(Command::new(&[Key::Use], "use", "use a solved puzzle as a move"));
        }
        if let Goal::Play(_) = self.puzzle().goal {
            moves.push(Command::new(&[Key::Mark], "mark", "show cards, and ✓ those that fit"));
            moves.push(Command::new(&[Key::Sort], "sort", "sort piles by their tags"));
        }
        moves.push(Command::new(&[Key::Answer], "answer", "end this case with an answer"));
        moves
    }

    /// What stands under the table, and what there is no room for there.
    fn buttons(&self) -> (Vec<Command>, Vec<Command>) {
        let aids = vec![
            Command::new(&[Key::Undo], "undo", "take back the last change"),
            Command::new(&[Key::Hint], "hint", "can it still be done? (again: a hint)"),
        ];
        match self.moves() {
            moves if moves.is_empty() => Default::default(),
            moves if moves.len() > 6 => (moves, aids),
            moves => ([moves, aids].concat(), Vec::new()),
        }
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

    /// A used solution is shown as its cards being wrapped up together.
    fn play(&mut self, before: Row, step: &Step) {
        let seen = if let Step::Use(_, cards) = step {
            Some(Move::Scramble(vec![cards.clone()]))
        } else {
            step.as_move()
        };
        self.handling.show(before, seen.as_ref());
    }

    fn insert(&mut self, step: Step) -> Result<(), String> {
        let before = self.row().clone();
        self.editor.insert(step.clone())?;
        self.play(before, &step);
        Ok(())
    }

    fn perform(&mut self, deed: Deed) -> Result<(), String> {
        match deed {
            Deed::Refused(why) => Err(why.into()),
            Deed::Move(it) => self.insert(it.into()),
            Deed::Turn(cards) => {
                let before = self.row().clone();
                self.editor.turn(&cards).map(|()| self.handling.show(before, None))
            }
        }
    }

    /// The chosen cards, or else these. They are then no longer chosen.
    fn chosen_or(&mut self, usual: Vec<usize>) -> Vec<usize> {
        Some(std::mem::take(&mut self.handling.chosen)).filter(|it| !it.is_empty()).unwrap_or(usual)
    }

    fn answer(&mut self) -> Result<(), String> {
        let goal = &self.puzzle().goal;
        if goal.meanings().is_empty() || self.puzzle().is_free() && !self.handling.chosen.is_empty()
        {
            let cards = self.chosen_or(self.editor.item().state.cards());
            return self.end(End::Leave(cards));
        }
        self.handling.chosen.clear();
        self.options = Some(Options::answers(goal));
        Ok(())
    }

    /// Asks first if the answer would cut later steps off.
    fn end(&mut self, end: End) -> Result<(), String> {
        match self.editor.outline.steps_cut_off_at(self.editor.at) {
            0 => return self.editor.end(end),
            steps => self.options = Some(Options::before_cutting_off(steps, end)),
        }
        Ok(())
    }

    fn take(&mut self, choice: Choice) -> Result<(), String> {
        self.options = None;
        self.handling.stop();
        match choice {
            Choice::Say(value) => self.end(End::Say(value)),
            Choice::EndAnyway(end) => self.editor.end(end),
            Choice::Step(step) => self.insert(step),
            Choice::Add(cards) => self.editor.add_cards(cards),
            Choice::Draft(draft) => self.editor.replace(draft),
            Choice::Nothing => Ok(()),
        }
    }

    /// The next step's move is played, so that going down the list plays the protocol.
    fn go_to(&mut self, item: usize) {
        let (before, is_next) = (self.row().clone(), item == self.editor.at + 1);
        self.editor.at = item.min(self.editor.outline.items.len() - 1);
        self.handling.stop();
        let cards = self.row().0.len();
        self.handling.chosen.retain(|&card| card <= cards);
        if let (ItemKind::Move(step), true) =
            (&self.editor.item().kind, is_next && item == self.editor.at)
        {
            self.play(before, &step.clone());
        }
    }

    /// The first hint on any steps is their outlook, and the next are the puzzle's own.
    fn hint(&mut self, shared: &Shared) {
        let (puzzle, draft) = (self.puzzle(), &self.editor.outline.draft);
        let has_outlook = self.mode == Mode::Building
            && !puzzle.is_free()
            && !self.editor.is_solved()
            && draft.line != puzzle.start.line;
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

    fn export(&mut self, shared: &Shared) -> Result<(), String> {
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

    fn work(&mut self, key: Key, shared: &Shared) -> Result<(), String> {
        if let Some(options) = &mut self.options {
            return options.press(key).map_or(Ok(()), |choice| self.take(choice));
        }
        match key {
            _ if self.handling.is_asking() => return self.build(key, shared),
            Key::Up => self.go_to(self.editor.at.saturating_sub(1)),
            Key::Down => self.go_to(self.editor.at + 1),
            Key::Home => self.go_to(0),
            Key::End => self.go_to(usize::MAX),
            Key::Pick(item) if item >= FIRST_STEP => self.go_to(item - FIRST_STEP),
            Key::Inside => return Err("mark a step that uses a solved puzzle first".into()),
            _ if matches!(self.mode, Mode::Inside { .. }) => {}
            Key::Hint => self.hint(shared),
            Key::Undo => {
                self.handling.reset();
                return self.editor.undo();
            }
            _ if self.mode == Mode::Cheating => return self.cheat(key),
            _ => return self.build(key, shared),
        }
        Ok(())
    }

    fn cheat(&mut self, key: Key) -> Result<(), String> {
        match key {
            Key::Answer if self.handling.chosen.is_empty() => Err("first choose the cards that are to be ♥".into()),
            Key::Answer => self.editor.lay_hearts(std::mem::take(&mut self.handling.chosen)),
            Key::Swap | Key::Cut | Key::Scramble | Key::Turn | Key::Remove | Key::More | Key::Fill | Key::Export | Key::Watch => {
                Err("these steps are not yours: a cheat only lays the cards. Choose those that are to be ♥, and press <answer>".into())
            }
            _ => {
                self.handling.press(key, self.row().0.len());
                Ok(())
            }
        }
    }

    fn build(&mut self, key: Key, shared: &Shared) -> Result<(), String> {
        let (state, is_offered) =
            (Rc::clone(&self.editor.item().state), self.moves().iter().any(|it| it.keys == [key]));
        let places = state.row().0.len();
        if self.handling.takes(key, places) {
            // The whole row is only the places that hold a card.
            if handling::moves().iter().any(|it| it.keys == [key]) && !self.handling.is_asking() {
                self.handling.chosen = self.chosen_or(state.cards());
            }
            return self.handling.press(key, places).map_or(Ok(()), |deed| self.perform(deed));
        }
        match key {
            Key::Use if is_offered => {
                let cards = self.chosen_or(state.cards());
                self.options = Some(Options::tools(&self.editor.toolbox, &cards));
            }
            Key::Mark if is_offered => {
                let cards =
                    Some(self.chosen_or(state.numbered_cards())).filter(|it| !it.is_empty());
                return self
                    .insert(Step::Mark(cards.ok_or("no place is sure to hold a numbered card")?));
            }
            Key::Sort if is_offered => {
                let sorts = Options::sorts(&self.chosen_or(state.cards()), self.handling.pile);
                self.options = Some(sorts.ok_or("these cards make no equal piles")?);
            }
            Key::Answer => return self.answer(),
            Key::Fill => return self.editor.fill_in_settled_cases(),
            Key::Export => return self.export(shared),
            Key::Watch => return Err("give every case an answer first".into()),
            Key::More => {
                self.handling.chosen.clear();
                self.options = Some(Options::more(&self.editor.outline, shared.notes()));
            }
            Key::Remove => {
                self.handling.reset();
                return self.editor.remove();
            }
            _ => {}
        }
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
        let inside =
            Command::new(&[Key::Inside], "look inside", "see the steps of a solved puzzle");
        if self.options.is_some() || self.handling.is_asking() {
            let has_tools = self.options.as_ref().is_some_and(|it| it.tool().is_some());
            return dialog::commands().into_iter().chain(has_tools.then_some(inside)).collect();
        }
        let (is_finished, is_solved) = (self.editor.finished.is_some(), self.editor.is_solved());
        let inside = self.editor.nearest_tool().map(|_| inside);
        let step = Command::new(&[Key::Up, Key::Down], "step", "mark a step, and see its cards");
        let watch =
            Command::new(&[Key::Watch], "watch", "watch the protocol run").listed_if(is_finished);
        if let Mode::Inside { .. } = self.mode {
            let back = Command::new(&[Key::Esc], "back", "back to your puzzle");
            return [step].into_iter().chain(inside).chain([watch, back]).collect();
        }
        let (buttons, aids) = self.buttons();
        let building = |command: Command| (self.mode == Mode::Building).then_some(command);
        let mut commands = vec![
            Command::new(&[Key::NextPage], "next", "the next puzzle").listed_if(is_solved),
            watch,
        ];
        commands.extend(building(
            Command::new(&[Key::Export], "export", "write it to a protocol file")
                .listed_if(is_solved),
        ));
        commands.extend(building(
            Command::new(&[Key::Fill], "fill in", "answer the cases that are settled")
                .listed_if(!self.editor.outline.settled_cases().is_empty()),
        ));
        commands.extend(aids.into_iter().map(|it| it.listed_if(!is_solved)).chain(inside));
        commands.extend(self.handling.commands().into_iter().map(|it| it.listed_if(!is_finished)));
        commands.push(step);
        commands.extend(building(Command::new(&[Key::Remove], "remove", "remove the marked step")));
        commands.extend(building(Command::new(&[Key::More], "more", "add a card, or start again")));
        commands.push(Command::new(&[Key::Esc], "list", "the list of puzzles"));
        commands.extend(buttons.into_iter().map(|it| it.listed_if(false)));
        commands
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

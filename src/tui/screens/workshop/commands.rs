//! What a puzzle's screen offers: its buttons and its key bar.

use super::screen::{Mode, PuzzleScreen};
use crate::learn::workshop::Objective;
use crate::tui::input::{Command, Key};
use crate::tui::screens::handling;
use crate::tui::widgets::dialog;

impl PuzzleScreen {
    /// The moves that this puzzle has.
    pub(super) fn moves(&self) -> Vec<Command> {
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
        if let Objective::Play(_) = self.puzzle().objective {
            moves.push(Command::new(&[Key::Mark], "mark", "show cards, and ✓ those that fit"));
            moves.push(Command::new(&[Key::Sort], "sort", "sort piles by their tags"));
        }
        moves.push(Command::new(&[Key::Answer], "answer", "end this case with an answer"));
        moves
    }

    /// What stands under the table, and what there is no room for there.
    pub(super) fn buttons(&self) -> (Vec<Command>, Vec<Command>) {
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

    pub(super) fn key_bar(&self) -> Vec<Command> {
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
}

//! What the keys do to a puzzle's table.

use std::rc::Rc;

use super::options::{Choice, ChoiceList};
use super::screen::{Mode, PuzzleScreen};
use super::view::FIRST_STEP;
use crate::learn::workshop::{DraftStep, End, ItemKind};
use crate::learn::{Move, VisibleRow};
use crate::tui::Shared;
use crate::tui::input::Key;
use crate::tui::screens::handling::{self, CardRequest};

impl PuzzleScreen {
    pub(super) fn work(&mut self, key: Key, shared: &Shared) -> Result<(), String> {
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
            return self
                .handling
                .press(key, places)
                .map_or(Ok(()), |request| self.perform(request));
        }
        match key {
            Key::Use if is_offered => {
                let cards = self.chosen_or(state.cards());
                self.options = Some(ChoiceList::tools(&self.editor.toolbox, &cards));
            }
            Key::Mark if is_offered => {
                let cards =
                    Some(self.chosen_or(state.numbered_cards())).filter(|it| !it.is_empty());
                return self.insert(DraftStep::Mark(
                    cards.ok_or("no place is sure to hold a numbered card")?,
                ));
            }
            Key::Sort if is_offered => {
                let sorts = ChoiceList::sorts(&self.chosen_or(state.cards()), self.handling.pile);
                self.options = Some(sorts.ok_or("these cards make no equal piles")?);
            }
            Key::Answer => return self.answer(),
            Key::Fill => return self.editor.fill_in_settled_cases(),
            Key::Export => return self.export(shared),
            Key::Watch => return Err("give every case an answer first".into()),
            Key::More => {
                self.handling.chosen.clear();
                self.options = Some(ChoiceList::more(&self.editor.outline, shared.notes()));
            }
            Key::Remove => {
                self.handling.reset();
                return self.editor.remove();
            }
            _ => {}
        }
        Ok(())
    }

    fn take(&mut self, choice: Choice) -> Result<(), String> {
        self.options = None;
        self.handling.stop();
        match choice {
            Choice::Say(value) => self.end(End::Say(value)),
            Choice::EndAnyway(end) => self.editor.end(end),
            Choice::DraftStep(step) => self.insert(step),
            Choice::Add(cards) => self.editor.add_cards(cards),
            Choice::Draft(draft) => self.editor.replace(draft),
            Choice::Nothing => Ok(()),
        }
    }

    fn perform(&mut self, request: CardRequest) -> Result<(), String> {
        match request {
            CardRequest::Refused(why) => Err(why.into()),
            CardRequest::Move(it) => self.insert(it.into()),
            CardRequest::Turn(cards) => {
                let before = self.row().clone();
                self.editor.turn(&cards).map(|()| self.handling.show(before, None))
            }
        }
    }

    fn insert(&mut self, step: DraftStep) -> Result<(), String> {
        let before = self.row().clone();
        self.editor.insert(step.clone())?;
        self.play(before, &step);
        Ok(())
    }

    /// A used solution is shown as its cards being wrapped up together.
    fn play(&mut self, before: VisibleRow, step: &DraftStep) {
        let seen = if let DraftStep::Use(_, cards) = step {
            Some(Move::Scramble(vec![cards.clone()]))
        } else {
            step.as_move()
        };
        self.handling.show(before, seen.as_ref());
    }

    /// The chosen cards, or else these. They are then no longer chosen.
    fn chosen_or(&mut self, usual: Vec<usize>) -> Vec<usize> {
        Some(std::mem::take(&mut self.handling.chosen)).filter(|it| !it.is_empty()).unwrap_or(usual)
    }

    fn answer(&mut self) -> Result<(), String> {
        let objective = &self.puzzle().objective;
        if objective.meanings().is_empty()
            || self.puzzle().is_free() && !self.handling.chosen.is_empty()
        {
            let cards = self.chosen_or(self.editor.item().state.cards());
            return self.end(End::Leave(cards));
        }
        self.handling.chosen.clear();
        self.options = Some(ChoiceList::answers(objective));
        Ok(())
    }

    /// Asks first if the answer would cut later steps off.
    fn end(&mut self, end: End) -> Result<(), String> {
        match self.editor.outline.steps_cut_off_at(self.editor.at) {
            0 => return self.editor.end(end),
            steps => self.options = Some(ChoiceList::before_cutting_off(steps, end)),
        }
        Ok(())
    }

    /// The next step's move is played, so that going down the list plays the protocol.
    pub(super) fn go_to(&mut self, item: usize) {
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
}

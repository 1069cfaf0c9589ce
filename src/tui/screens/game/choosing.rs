//! What the keys do while a person chooses from a hand.

use super::GameScreen;
use super::picker::Picker;
use super::scene::Phase;
use super::task::Task;
use crate::cards::{Face, FaceSet};
use crate::games::{Need, Seat};
use crate::play::Input;
use crate::tui::Shared;
use crate::tui::input::{Command, Key, cycle};

impl GameScreen {
    pub(super) fn commands_for_choosing(&self) -> Vec<Command> {
        let (scene, arrows) = (&self.scene, &[Key::Left, Key::Right]);
        let (task, way_out) = (Task::of(&scene.view), scene.way_out());
        let verb = match task {
            Task::Chore(chore) => {
                return vec![Command::new(
                    &[Key::Enter],
                    chore.verb,
                    "make the only move there is",
                )];
            }
            Task::Take { .. } => {
                return vec![
                    Command::new(arrows, "choose", "choose a face-down card"),
                    Command::new(&[Key::Enter], "take", "take it"),
                ];
            }
            Task::HandOver { .. } => "mark",
            Task::PlayCard | Task::PlaySet(_) => "play",
        };
        let on_button = scene.cursor == scene.view.own_hand().len();
        let verb = way_out.clone().filter(|_| on_button).unwrap_or(verb.into());
        let mut commands = vec![
            Command::new(arrows, "choose", "choose from your hand"),
            Command::new(&[Key::Enter], verb, "play or mark what you chose"),
        ];
        commands
            .extend(way_out.map(|verb| Command::new(&[Key::Draw], verb, "draw or pass instead")));
        if matches!(task, Task::PlaySet(_)) {
            commands.push(Command::new(&[Key::Space], "mark", "pick a set card by card"));
            commands.push(Command::unlisted(&[Key::Esc], "take the marks off"));
        }
        commands
            .extend(scene.may_call_early().then(|| Command::new(&[Key::Uno], "UNO!", "call UNO")));
        commands
    }

    pub(super) fn choose(&mut self, key: Key, shared: &mut Shared) {
        let scene = &mut self.scene;
        let (task, was_at) = (Task::of(&scene.view), scene.cursor);
        let is_decisive = matches!(key, Key::Enter | Key::Space | Key::Pick(_));
        let places = match task {
            Task::Chore(chore) if is_decisive => return self.make(&chore.moves, shared),
            Task::Chore(_) => return scene.complaint = None,
            Task::Take { from } => scene.view.hand_sizes[from],
            _ => scene.view.own_hand().len() + usize::from(scene.way_out().is_some()),
        };
        scene.cursor = match key {
            Key::Left | Key::Right => cycle(scene.cursor, places, key == Key::Right),
            Key::Home => 0,
            Key::End => places.saturating_sub(1),
            Key::Pick(place) | Key::Point(place) if place < places => place,
            Key::Enter | Key::Space => scene.cursor,
            Key::Esc if matches!(task, Task::PlaySet(_)) => {
                scene.marked.clear();
                scene.cursor
            }
            Key::Draw if !matches!(task, Task::Take { .. }) => {
                return self.make(&[Input::Decline], shared);
            }
            Key::Uno => return scene.called_early = scene.may_call_early(),
            _ => return,
        };
        scene.complaint = None;
        let place = scene.cursor;
        match (task, scene.view.own_hand().get(place)) {
            _ if !is_decisive => {}
            (Task::Take { .. }, _) => self.make(&[Input::Take(place)], shared),
            (_, None) => self.make(&[Input::Decline], shared),
            (Task::HandOver { left, to }, _) => self.mark_to_hand_over(left, to),
            (Task::PlaySet(_), Some(&card)) => self.take_set(card, key, was_at == place, shared),
            (_, Some(&card)) => self.take_card(card, shared),
        }
    }

    fn take_card(&mut self, card: Face, shared: &mut Shared) {
        let scene = &mut self.scene;
        let question = scene.view.questions.iter().find(|(raised_by, _)| *raised_by == card);
        match (*scene.view.game.need(), question) {
            (Need::Turn(turn), Some(&(_, question))) => {
                scene.phase =
                    Phase::Asking(Picker::of(question, Some(card), turn.seat, &scene.view));
            }
            _ => self.make(&[Input::Play(card)], shared),
        }
    }

    /// `was_raised` says that the cursor was on the card already.
    fn take_set(&mut self, card: Face, key: Key, was_raised: bool, shared: &mut Shared) {
        let scene = &mut self.scene;
        let (is_click, raised) = (matches!(key, Key::Pick(_)), scene.raised());
        let marks = key == Key::Space || is_click && !scene.marked.is_empty();
        if raised.is_empty() || marks && !scene.view.playable.contains(card) {
            // The rules say why not.
            self.make(&[Input::PlaySet(FaceSet::of(card))], shared);
        } else if marks {
            scene.toggle_mark();
            let marked = scene.raised();
            // A card that does not go with the others starts a new set.
            if !scene.view.sets.iter().any(|&set| set & marked == marked) {
                scene.marked = vec![scene.cursor];
            }
        } else if !is_click || was_raised || raised.len() == 1 {
            // A click never plays cards that were not seen to be raised with this one.
            self.make(&[Input::PlaySet(raised)], shared);
        }
    }

    fn mark_to_hand_over(&mut self, left: usize, to: Seat) {
        let scene = &mut self.scene;
        scene.toggle_mark();
        if scene.marked.len() == left {
            let cards: Vec<Face> =
                scene.marked.iter().map(|&at| scene.view.own_hand()[at]).collect();
            scene.phase = Phase::Asking(Picker::for_handing_over(&cards, to, &scene.view));
        }
    }
}

//! What the keys do while a person chooses from a hand.

use std::rc::Rc;

use super::GameScreen;
use super::phase::Phase;
use super::picker::Picker;
use super::task::TurnTask;
use crate::cards::{Face, FaceSet};
use crate::games::{Need, Seat};
use crate::play::{Hint, Input};
use crate::tui::Shared;
use crate::tui::input::{Command, Key, cycle};

impl GameScreen {
    pub(super) fn commands_for_choosing(&self) -> Vec<Command> {
        let (scene, arrows) = (&self.scene, &[Key::Left, Key::Right]);
        let (task, button_verb) = (TurnTask::of(&scene.view), scene.button_verb());
        let verb = match task {
            TurnTask::OnlyMove(only) => {
                return vec![Command::new(&[Key::Enter], only.verb, "make the only move there is")];
            }
            TurnTask::Take { .. } => {
                return vec![
                    Command::new(arrows, "choose", "choose a face-down card"),
                    Command::new(&[Key::Enter], "take", "take it"),
                ];
            }
            TurnTask::HandOver { left, .. }
                if scene.marked.len() + 1 == left && !scene.marked.contains(&scene.cursor) =>
            {
                "mark the last"
            }
            TurnTask::HandOver { .. } => "mark",
            TurnTask::PlayCard | TurnTask::PlaySet(_) => "play",
        };
        let on_button = scene.cursor == scene.view.own_hand().len();
        let verb = button_verb.clone().filter(|_| on_button).unwrap_or(verb.into());
        let mut commands = vec![
            Command::new(arrows, "choose", "choose from your hand"),
            Command::new(&[Key::Enter], verb, "play or mark what you chose"),
        ];
        commands.extend(
            button_verb.map(|verb| Command::new(&[Key::Draw], verb, "draw or pass instead")),
        );
        commands.push(Command::new(&[Key::Suggest], "hint", "what a sharp player would do"));
        if matches!(task, TurnTask::PlaySet(_)) {
            commands.push(Command::new(&[Key::Space], "mark", "pick a set card by card"));
            commands.push(Command::unlisted(&[Key::Esc], "take the marks off"));
        }
        commands
            .extend(scene.may_call_early().then(|| Command::new(&[Key::Uno], "UNO!", "call UNO")));
        commands
    }

    pub(super) fn choose(&mut self, key: Key, shared: &mut Shared) {
        let scene = &mut self.scene;
        let (task, was_at) = (TurnTask::of(&scene.view), scene.cursor);
        let is_decisive = matches!(key, Key::Enter | Key::Space | Key::Pick(_));
        let view = Rc::clone(&scene.view);
        let hand = view.own_hand();
        let places: Vec<usize> = match task {
            TurnTask::OnlyMove(only) if is_decisive => return self.make_moves(&only.moves, shared),
            TurnTask::OnlyMove(_) => return scene.complaint = None,
            TurnTask::Take { from } => (0..scene.view.hand_sizes[from]).collect(),
            TurnTask::HandOver { .. } => (0..hand.len()).collect(),
            TurnTask::PlayCard | TurnTask::PlaySet(_) => (0..hand.len())
                .filter(|&place| scene.view.playable.contains(hand[place]))
                .chain(scene.button_verb().map(|_| hand.len()))
                .collect(),
        };
        let nth = |index: usize| places.get(index).copied().unwrap_or(was_at);
        let at = places.iter().position(|&place| place == was_at).unwrap_or(0);
        scene.cursor = match key {
            Key::Left | Key::Right => nth(cycle(at, places.len(), key == Key::Right)),
            Key::Home => nth(0),
            Key::End => nth(places.len().saturating_sub(1)),
            Key::Pick(place) | Key::Point(place) if places.contains(&place) => place,
            // An unplayable card is tried anyway, so that the rules' refusal says what is wrong.
            Key::Pick(place) if place < hand.len() => match task {
                TurnTask::PlayCard => return self.make_moves(&[Input::Play(hand[place])], shared),
                TurnTask::PlaySet(_) => {
                    return self.make_moves(&[Input::PlaySet(FaceSet::of(hand[place]))], shared);
                }
                _ => return,
            },
            Key::Enter | Key::Space => scene.cursor,
            Key::Esc if matches!(task, TurnTask::PlaySet(_)) => {
                scene.marked.clear();
                scene.cursor
            }
            Key::Draw if !matches!(task, TurnTask::Take { .. }) => {
                return self.make_moves(&[Input::Decline], shared);
            }
            Key::Suggest => return self.give_hint(),
            Key::Uno => return scene.called_early = scene.may_call_early(),
            _ => return,
        };
        scene.complaint = None;
        scene.hint = None;
        let place = scene.cursor;
        match (task, scene.view.own_hand().get(place)) {
            _ if !is_decisive => {}
            (TurnTask::Take { .. }, _) => self.make_moves(&[Input::Take(place)], shared),
            (_, None) => self.make_moves(&[Input::Decline], shared),
            (TurnTask::HandOver { left, to }, _) => self.mark_to_hand_over(left, to),
            (TurnTask::PlaySet(_), _) => self.take_set(key, was_at == place, shared),
            (_, Some(&card)) => self.take_card(card, shared),
        }
    }

    /// Shows a hint, and puts the cursor on its move, so that one more press makes it.
    fn give_hint(&mut self) {
        let (Some(Hint { cards, words }), scene) = (self.host.hint(), &mut self.scene) else {
            return;
        };
        (scene.hint, scene.complaint) = (Some(words), None);
        let hand = scene.view.own_hand();
        let places: Vec<usize> = (0..hand.len()).filter(|&it| cards.contains(hand[it])).collect();
        let Some(&first) = places.first() else { return };
        (scene.cursor, scene.marked) = (first, Vec::new());
        scene.marked = match TurnTask::of(&scene.view) {
            TurnTask::PlaySet(_) if scene.raised() != cards => places,
            TurnTask::HandOver { .. } => places[1..].into(),
            _ => Vec::new(),
        };
    }

    fn take_card(&mut self, card: Face, shared: &mut Shared) {
        let scene = &mut self.scene;
        let question = scene.view.questions.iter().find(|(raised_by, _)| *raised_by == card);
        match (*scene.view.game.need(), question) {
            (Need::Turn(turn), Some(&(_, question))) => {
                scene.phase =
                    Phase::Asking(Picker::of(question, Some(card), turn.seat, &scene.view));
            }
            _ => self.make_moves(&[Input::Play(card)], shared),
        }
    }

    /// `was_raised` says that the cursor was on the card already.
    fn take_set(&mut self, key: Key, was_raised: bool, shared: &mut Shared) {
        let scene = &mut self.scene;
        let (is_click, raised) = (matches!(key, Key::Pick(_)), scene.raised());
        let marks = key == Key::Space || is_click && !scene.marked.is_empty();
        if marks {
            scene.toggle_mark();
            let marked = scene.raised();
            // A card that does not go with the others starts a new set.
            if !scene.view.sets.iter().any(|&set| set & marked == marked) {
                scene.marked = vec![scene.cursor];
            }
        } else if !is_click || was_raised || raised.len() == 1 {
            // A click never plays cards that were not seen to be raised with this one.
            self.make_moves(&[Input::PlaySet(raised)], shared);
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

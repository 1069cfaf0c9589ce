//! The question about Ada's hand, and the learner's answer as it takes shape.

use ratatui::layout::{Flex, Layout, Rect};

use crate::cards::{Face, FaceSet};
use crate::learn::read_her_hand::{Answer, Evidence, Level, Question};
use crate::text::count;
use crate::tui::input::{Command, Key};
use crate::tui::theme;
use crate::tui::widgets::{Button, Canvas, Card, Centred, Plate, dialog, middle, prose, row};

pub struct Answering {
    level: &'static Level,
    /// The cards to choose among, where the answer is cards. The button comes after them.
    candidates: Vec<Face>,
    /// How many cards Ada began with.
    hand_size: usize,
    chosen: FaceSet,
    cursor: usize,
    hints_given: usize,
    refusal: Option<String>,
}

impl Answering {
    pub fn new(level: &'static Level, evidence: &Evidence, own_hand: &[Face]) -> Self {
        Self {
            level,
            candidates: evidence.candidates(own_hand),
            hand_size: evidence.hand_size(),
            chosen: FaceSet::NONE,
            cursor: 0,
            hints_given: 0,
            refusal: None,
        }
    }

    pub fn commands(&self) -> Vec<Command> {
        let is_on_card =
            self.level.question != Question::Count && self.cursor < self.candidates.len();
        vec![
            Command::new(&[Key::Left, Key::Right], "move", "go to a card or an answer"),
            match is_on_card {
                true => Command::new(
                    &[Key::Enter],
                    "choose",
                    "say that this card is hers, or take that back",
                ),
                false => Command::new(&[Key::Enter], "answer", "give this answer"),
            },
            Command::new(&[Key::Suggest], "hint", "a hint, and then a plainer one"),
        ]
    }

    /// Returns the answer once it is given.
    pub fn press(&mut self, key: Key) -> Option<Answer> {
        self.refusal.take_if(|_| !matches!(key, Key::Point(_)));
        let is_count = self.level.question == Question::Count;
        let places = if is_count { self.hand_size } else { self.candidates.len() + 1 };
        match key {
            Key::Left => self.cursor = self.cursor.saturating_sub(1),
            Key::Right => self.cursor = (self.cursor + 1).min(places - 1),
            Key::Suggest => self.hints_given = self.hints_given % self.level.hints.len() + 1,
            Key::Point(place) if place < places => self.cursor = place,
            Key::Pick(place) if place < places => {
                self.cursor = place;
                return self.press(Key::Enter);
            }
            Key::Enter | Key::Space if is_count => return Some(Answer::Count(self.cursor + 1)),
            Key::Enter | Key::Space => return self.choose(),
            _ => {}
        }
        None
    }

    fn choose(&mut self) -> Option<Answer> {
        let (held, is_whole_hand) = (self.hand_size - 1, self.level.question == Question::Hand);
        if let Some(&card) = self.candidates.get(self.cursor) {
            let (card, was_chosen) = (FaceSet::of(card), self.chosen.contains(card));
            if !was_chosen && self.chosen.len() == held {
                self.refusal = Some(format!(
                    "She has only {} left. Take one back first.",
                    count(held, "card")
                ));
                return None;
            }
            self.chosen = if was_chosen { self.chosen & !card } else { self.chosen | card };
            if self.chosen.len() == held && !was_chosen {
                self.cursor = self.candidates.len();
            }
        } else if is_whole_hand && self.chosen.len() < held {
            let (held, chosen) = (count(held, "card"), self.chosen.len());
            self.refusal = Some(format!("She has {held} left, and you have chosen {chosen}."));
        } else {
            return Some(Answer::Cards(self.chosen));
        }
        None
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let rows = Layout::vertical([1, 6, 1]).spacing(1).flex(Flex::Center);
        let [asked, choices, remark] = rows.areas(area);
        let question = match self.level.question {
            Question::Hand => {
                format!("Which {} does Ada still hold?", count(self.hand_size - 1, "card"))
            }
            Question::Fitting => "Did her other card fit too? If so, choose which it is.".into(),
            Question::Count => {
                "How many of her cards fitted, counting the one that she played?".into()
            }
        };
        canvas.show(Centred(&question, theme::ACCENT), asked);
        let hint = self.hints_given.checked_sub(1).map(|it| (&self.level.hints[it], theme::INFO));
        let remark_line = self.refusal.as_ref().map(|why| (why, theme::BAD)).or(hint);
        canvas.show(prose::line(remark_line).centered(), remark);
        if self.level.question == Question::Count {
            let buttons: Vec<Button> =
                (1..=self.hand_size).map(|it| Button::new(count(it, "card"))).collect();
            return dialog::buttons(
                canvas,
                middle(choices, choices.width, 3),
                &buttons,
                self.cursor,
            );
        }
        let widths = self.candidates.iter().map(|_| 7).chain([18]);
        let places = Layout::horizontal(widths).spacing(1).flex(Flex::Center).split(choices);
        for (index, &place) in places.iter().enumerate() {
            let (is_at_cursor, under) = (index == self.cursor, row(place, 5));
            let label = match self.candidates.get(index) {
                Some(&card) => {
                    canvas.card(&Card::up(card), Rect { height: 5, ..place });
                    if self.chosen.contains(card) { "hers" } else { "" }
                }
                None => {
                    let is_none =
                        self.chosen.is_empty() && self.level.question == Question::Fitting;
                    let style = if is_at_cursor { theme::CURSOR } else { theme::RAISED };
                    let words = if is_none { "It did not fit" } else { "That's it" };
                    canvas.show(Plate(words, style), Rect { y: place.y + 1, height: 3, ..place });
                    ""
                }
            };
            let pointer = if is_at_cursor { "▲" } else { "" };
            canvas.show(Centred(&format!("{pointer}{label}"), theme::ACCENT), under);
            canvas.target(place, Key::Pick(index));
            if is_at_cursor {
                canvas.focus(under);
            }
        }
    }
}

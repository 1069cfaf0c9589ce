//! A page on which the learner swaps, shuffles and turns the cards.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Flex, Layout, Rect};

use super::paging::Paging;
use super::reading::TEXT_WIDTH;
use super::ring;
use crate::config::Motion;
use crate::learn::{Attempt, Move, numbers};
use crate::table::Sight;
use crate::tui::input::{Command, Key};
use crate::tui::screens::handling::{self, Deed, Handling};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Centred, dialog, prose};

pub struct Practice {
    attempt: Attempt,
    pub handling: Handling,
    refusal: Option<String>,
}

impl Practice {
    pub fn new(attempt: Attempt, motion: Motion) -> Self {
        Self { attempt, handling: Handling::new(motion), refusal: None }
    }

    pub fn commands(&self) -> Vec<Command> {
        if self.handling.is_asking() {
            return dialog::commands();
        }
        let mut commands =
            if self.attempt.is_over() { Paging::commands(true) } else { self.handling.commands() };
        commands.push(Command::new(&[Key::Undo], "again", "start this page again"));
        commands.extend(handling::moves().map(|it| it.listed_if(false)));
        commands
    }

    pub fn press(&mut self, key: Key) -> Paging {
        let cards = self.attempt.row.0.len();
        self.refusal.take_if(|_| !matches!(key, Key::Point(_)));
        match key {
            Key::Undo if !self.handling.is_asking() => {
                self.attempt.again();
                self.handling.chosen.clear();
                self.handling.stop();
            }
            _ if self.attempt.is_over() => return Paging::when_reading(key),
            _ if self.handling.takes(key, cards) => {
                self.handling.press(key, cards).into_iter().for_each(|deed| self.perform(deed));
            }
            _ => return Paging::for_key(key),
        }
        Paging::Stay
    }

    fn perform(&mut self, deed: Deed) {
        let (before, task) = (self.attempt.row.clone(), self.attempt.task());
        let turn = |cards: &[usize]| format!("turn {}", numbers(cards));
        let asked = task.make.as_ref().map_or_else(|| turn(&task.turn), Move::in_words);
        let instead = |tried: String| Some(format!("That would {tried}. This step is: {asked}."));
        match deed {
            Deed::Move(it) if self.attempt.make(&it) => self.handling.show(before, Some(&it)),
            Deed::Turn(cards) if self.attempt.turn(&cards) => self.handling.show(before, None),
            Deed::Move(it) => self.refusal = instead(it.in_words()),
            Deed::Turn(cards) => self.refusal = instead(turn(&cards)),
            Deed::Refused(why) => self.refusal = Some(why.into()),
        }
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let (Attempt { exercise, row, .. }, page) =
            (&self.attempt, area.centered_horizontally(Length(TEXT_WIDTH)));
        let rows = Layout::vertical([1, ring::SIZE.1, 1, 7]).spacing(1).flex(Flex::Center);
        let [title, felt, buttons, words] = rows.areas(page);
        canvas.show(Centred(&exercise.title, theme::ACCENT), title);
        let mut text =
            prose::paragraphs(&canvas.keys.stress(&self.attempt.task().text), words.width);
        text.extend(
            self.refusal.iter().flat_map(|why| prose::wrap([(why, theme::BAD)], words.width)),
        );
        canvas.show(text, words);

        let side = if exercise.ring { ring::SIZE.0 + 6 } else { 0 };
        let [cards, side] = Layout::horizontal([Fill(1), Length(side)]).areas(felt);
        canvas.fill(side, theme::FELT);
        let sights = row.0.iter().map(|it| it.sight);
        if exercise.ring
            && self.handling.timeout().is_none()
            && sights.clone().all(|it| it != Sight::Back)
        {
            ring::draw(canvas, side, sights);
        }
        self.handling.draw(canvas, cards, row, &[]);
        if self.attempt.is_over() {
            canvas.target(page, Key::Enter);
        } else {
            handling::buttons(canvas, buttons, &handling::moves());
        }
        self.handling.draw_question(canvas, area);
    }
}

//! A page on which the learner swaps, shuffles and turns the cards.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Flex, Layout, Rect};

use super::paging::Paging;
use super::reading::TEXT_WIDTH;
use super::ring;
use crate::config::Motion;
use crate::learn::{Attempt, numbers};
use crate::table::Sight;
use crate::tui::input::{Command, Key};
use crate::tui::screens::handling::{self, CardRequest, Handling};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Centred, dialog, prose};

pub struct Practice {
    attempt: Attempt,
    pub handling: Handling,
    refusal: Option<String>,
    shows_hint: bool,
}

impl Practice {
    pub fn new(attempt: Attempt, motion: Motion) -> Self {
        Self { attempt, handling: Handling::new(motion), refusal: None, shows_hint: false }
    }

    pub fn commands(&self) -> Vec<Command> {
        if self.handling.is_asking() {
            return dialog::commands();
        }
        let mut commands =
            if self.attempt.is_over() { Paging::commands(true) } else { self.handling.commands() };
        let hint = Command::new(&[Key::Hint], "hint", "show the keys for this goal");
        commands.extend((!self.attempt.is_over()).then_some(hint));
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
                self.shows_hint = false;
                self.handling.chosen.clear();
                self.handling.stop();
            }
            _ if self.attempt.is_over() => return Paging::when_reading(key),
            Key::Hint if !self.handling.is_asking() => self.shows_hint = true,
            // On other pages it goes on, so here it must not quietly choose a card.
            Key::Enter if !self.handling.is_asking() => {
                self.refusal = Some(
                    "Reach the goal first, or skip it with <next_page>. <hint> gives the keys."
                        .into(),
                );
            }
            _ if self.handling.takes(key, cards) => {
                self.handling
                    .press(key, cards)
                    .into_iter()
                    .for_each(|request| self.perform(request));
            }
            _ => return Paging::for_key(key),
        }
        Paging::Stay
    }

    fn perform(&mut self, request: CardRequest) {
        let before = self.attempt.row.clone();
        let reason = self.attempt.task().other_shuffle.clone();
        let is_not_it = |tried: String| {
            Some(format!(
                "Not that: you chose to {tried}. Try again, or press <hint> for the keys."
            ))
        };
        match request {
            CardRequest::Move(it) if self.attempt.make(&it) => {
                self.handling.show(before, Some(&it))
            }
            CardRequest::Turn(cards) if self.attempt.turn(&cards) => {
                self.handling.show(before, None)
            }
            CardRequest::Move(it) if it.is_shuffle() && reason.is_some() => self.refusal = reason,
            CardRequest::Move(it) => self.refusal = is_not_it(it.in_words()),
            CardRequest::Turn(cards) => {
                self.refusal = is_not_it(format!("turn {}", numbers(&cards)))
            }
            CardRequest::Refused(why) => self.refusal = Some(why.into()),
        }
        self.shows_hint &= self.refusal.is_some();
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let (Attempt { exercise, row, .. }, page) =
            (&self.attempt, area.centered_horizontally(Length(TEXT_WIDTH)));
        let rows = Layout::vertical([1, ring::SIZE.1, 1, 7]).spacing(1).flex(Flex::Center);
        let [title, felt, buttons, words] = rows.areas(page);
        canvas.show(Centred(&exercise.title, theme::ACCENT), title);
        let mut text =
            prose::paragraphs(&canvas.keys.stress(&self.attempt.task().text), words.width);
        let hint = self.shows_hint.then(|| (self.attempt.hint(), theme::INFO));
        if let Some((remark, style)) = self.refusal.clone().map(|why| (why, theme::BAD)).or(hint) {
            text.extend(prose::wrap(
                prose::marked(&canvas.keys.stress(&remark), style),
                words.width,
            ));
        }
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

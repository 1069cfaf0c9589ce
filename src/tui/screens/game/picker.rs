//! A question to a person. Nothing is played until it has been answered.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Text;

use crate::cards::{Colour, Face, UnoCard, chips};
use crate::games::uno::Uno;
use crate::games::{Choice, Question, Seat, dominoes};
use crate::play::{Input, View};
use crate::text::{capitalised, count};
use crate::tui::input::{Key, cycle};
use crate::tui::tabletop::boards;
use crate::tui::theme;
use crate::tui::widgets::{Button, Canvas, cells, dialog, prose, shortened};

const WIDTH: u16 = 52;

pub struct Picker {
    title: String,
    note: String,
    buttons: Vec<Button>,
    /// The moves that each button makes. A button with none backs out.
    answers: Vec<Vec<Input>>,
    cursor: usize,
    /// What each end of a line of tiles would total. That question is asked on the board itself.
    totals: Option<[u32; 2]>,
    pub may_back_out: bool,
}

impl Picker {
    /// `card` is the one that raises the question, if it is still in the hand.
    pub fn of(question: Question, card: Option<Face>, seat: Seat, view: &View) -> Self {
        let choices = question.choices(seat, view.hand_sizes.len());
        let (title, note) = match question {
            Question::Colour => ("Name a colour", "The next card must match it.".into()),
            Question::End { .. } => ("Which end?", String::new()),
            Question::Partner => ("Swap hands with whom?", String::new()),
            Question::Challenge | Question::Call => ("Challenge the +4?", bluff(view)),
        };
        let held = |colour: Colour| {
            view.own_hand().iter().filter(|&&it| UnoCard::from(it).colour() == Some(colour)).count()
        };
        let totals = if let Question::End { totals, .. } = question { Some(totals) } else { None };
        let merit = |index: &usize| match choices[*index] {
            Choice::Colour(colour) => held(colour),
            Choice::Partner(other) => usize::MAX - view.hand_sizes[other],
            Choice::End(end) => totals.map_or(0, |it| dominoes::score(it[end as usize]) as usize),
            _ => 0,
        };
        let moves = |&choice: &Choice| {
            card.map(Input::Play).into_iter().chain([Input::Choose(choice)]).collect()
        };
        Self {
            title: card.map_or(title.into(), |card| format!("{} {title}", card.chip())),
            buttons: choices.iter().map(|&choice| button(choice, view)).collect(),
            answers: choices.iter().map(moves).collect(),
            cursor: (0..choices.len()).rev().max_by_key(merit).unwrap_or(0),
            may_back_out: card.is_some(),
            note,
            totals,
        }
    }

    pub fn for_handing_over(cards: &[Face], to: Seat, view: &View) -> Self {
        let verb = capitalised(boards::of(view).handing_over.0);
        Self {
            title: format!("{verb} these to {}?", view.name(to)),
            note: chips(cards.iter().copied()),
            buttons: vec![Button::new(verb + " them"), Button::new("Choose again")],
            answers: vec![cards.iter().copied().map(Input::SetAside).collect(), Vec::new()],
            cursor: 0,
            totals: None,
            may_back_out: true,
        }
    }

    /// The moves to make, once the key has settled the question.
    pub fn press(&mut self, key: Key) -> Option<Vec<Input>> {
        let colours = [Key::Red, Key::Yellow, Key::Green, Key::Blue].into_iter().zip(Colour::ALL);
        if let Some((_, colour)) = colours.into_iter().find(|(naming, _)| *naming == key) {
            let answer = Input::Choose(Choice::Colour(colour));
            return self.answers.iter().find(|moves| moves.contains(&answer)).cloned();
        }
        match key {
            Key::Left | Key::Up => self.cursor = cycle(self.cursor, self.answers.len(), false),
            Key::Right | Key::Down => self.cursor = cycle(self.cursor, self.answers.len(), true),
            Key::Point(button) if button < self.answers.len() => self.cursor = button,
            Key::Pick(button) => return self.answers.get(button).cloned(),
            Key::Enter | Key::Space => return self.answers.get(self.cursor).cloned(),
            Key::Esc if self.may_back_out => return Some(Vec::new()),
            _ => {}
        }
        None
    }

    /// The end that is pointed at, and what each would total.
    pub fn ends_offered(&self) -> Option<(usize, [u32; 2])> {
        Some((self.cursor, self.totals?))
    }

    pub fn is_for_colour(&self) -> bool {
        self.buttons.iter().any(|button| button.paint.is_some())
    }

    /// Sits low in `area`, so that as much of the board as possible stays in view.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let mut note = prose::wrap([(&self.note, theme::PLAIN)], WIDTH);
        note.retain(|_| !self.note.is_empty());
        let rows =
            dialog::button_rows(&self.buttons, WIDTH) * if self.is_for_colour() { 3 } else { 1 };
        let height = cells(note.len()) + rows;
        let [_, low] = Layout::vertical([Fill(1), Length(height + 2)]).areas(area);
        let inside = dialog::open(canvas, low, &self.title, WIDTH, height);
        let [words, answers] = Layout::vertical([Fill(1), Length(rows)]).areas(inside);
        canvas.show(Text::from(note).centered(), words);
        dialog::buttons(canvas, answers, &self.buttons, self.cursor);
    }
}

fn bluff(view: &View) -> String {
    let suspect = view.state::<Uno>().and_then(Uno::suspect);
    suspect.map_or(String::new(), |(seat, colour)| {
        let (name, colour) = (shortened(view.name(seat), 12), colour.name());
        format!(
            "It was a bluff if {name} held a {colour} card. The protocol finds out, and shows no \
             card. If so, {name} draws 4. If not, you draw 6."
        )
    })
}

fn button(choice: Choice, view: &View) -> Button {
    Button::new(match choice {
        Choice::Colour(colour) => {
            return Button {
                label: capitalised(colour.name()),
                paint: Some(theme::uno(Some(colour))),
            };
        }
        Choice::Partner(other) => {
            format!("{}: {}", shortened(view.name(other), 8), count(view.hand_sizes[other], "card"))
        }
        Choice::Challenge(false) => "Draw 4".into(),
        _ => capitalised(&choice.word()),
    })
}

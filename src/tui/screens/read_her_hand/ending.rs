//! How a level has ended: Ada's hand is opened, beside what the learner said.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Text;

use crate::cards::{Face, Pack, chips};
use crate::learn::read_her_hand::{Answer, Level, Question};
use crate::text::count;
use crate::tui::theme;
use crate::tui::widgets::{Button, Canvas, Card, Centred, cells, dialog, middle, prose, row};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sequel {
    NextLevel,
    Again,
    Leave,
}

pub struct Ending {
    pub dealt: Vec<Face>,
    pub said: Answer,
    pub was_right: bool,
    pub has_won: bool,
    /// The likeliest wish comes first.
    pub sequels: Vec<Sequel>,
    pub cursor: usize,
}

/// "she holds 7R 4Y".
pub fn in_words(answer: Answer, question: Question) -> String {
    match (answer, question) {
        (Answer::Count(cards), _) => format!("{} fitted", count(cards, "card")),
        (Answer::Cards(cards), Question::Fitting) if cards.is_empty() => {
            "her other card did not fit".into()
        }
        (Answer::Cards(cards), _) => format!("she kept {}", chips(Pack::Uno.among(cards))),
    }
}

impl Ending {
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, level: &Level) {
        let [headline, body, buttons] =
            Layout::vertical([1, 8, 1]).spacing(1).areas(middle(area, 76, 12));
        let (words, style) = match (level.left_out.is_some(), self.was_right, self.has_won) {
            (true, true, true) => ("You read her hand, and you won!", theme::GOOD),
            (true, true, false) => ("You read her rightly, but Ada won the game.", theme::BAD),
            (true, false, true) => ("You won the game, but by luck: you misread her.", theme::BAD),
            (true, false, false) => ("You misread her, and Ada won.", theme::BAD),
            (false, true, true) => ("A lucky guess, and you won the game.", theme::ACCENT),
            (false, true, false) => ("A lucky guess, but Ada won the game.", theme::ACCENT),
            (false, false, true) => {
                ("Ada kept her secret, though you won the game.", theme::ACCENT)
            }
            (false, false, false) => ("Ada kept her secret, and won.", theme::ACCENT),
        };
        canvas.show(Centred(words, style.bold()), headline);

        let [felt, words] = Layout::horizontal([Length(27), Fill(1)]).spacing(2).areas(body);
        canvas.fill(felt, theme::FELT);
        let hand = middle(felt, 8 * cells(self.dealt.len()) - 1, 6);
        for (&card, x) in self.dealt.iter().zip((hand.x..).step_by(8)) {
            canvas.card(&Card::up(card), Rect::new(x, hand.y, 7, 5));
        }
        canvas.show(
            Centred("Ada's hand was", theme::STRONG),
            Rect { y: row(hand, 5).y, height: 1, ..felt },
        );

        let verdict =
            if self.was_right { (" Right.", theme::GOOD) } else { (" Not so.", theme::BAD) };
        let said = format!("You said: {}.", in_words(self.said, level.question));
        let mut text =
            Text::from(prose::wrap([(said.as_str(), theme::STRONG), verdict], words.width));
        text.push_line("");
        let needs_advice = self.was_right && !self.has_won && level.left_out.is_some();
        text.extend(prose::paragraphs(
            if needs_advice { &level.advice } else { &level.lesson },
            words.width,
        ));
        canvas.show(text, words);

        let name = |sequel: &Sequel| {
            Button::new(match sequel {
                Sequel::NextLevel => "Next level",
                Sequel::Again => "Deal again",
                Sequel::Leave => "Leave",
            })
        };
        dialog::buttons(
            canvas,
            buttons,
            &Vec::from_iter(self.sequels.iter().map(name)),
            self.cursor,
        );
    }
}

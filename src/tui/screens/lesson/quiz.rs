//! Questions. Each gets one answer, so none can be passed by trying them all.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Text;

use super::paging::Paging;
use super::reading::TEXT_WIDTH;
use crate::learn::{Answer, Question};
use crate::table::Chance;
use crate::tui::input::{Command, Key};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Centred, cells, list, middle, prose};

const RIGHT_ANSWERS_NEEDED: usize = 2;

#[derive(Clone)]
pub struct Asked {
    question: Question,
    cursor: usize,
    picked: Option<usize>,
}

impl Asked {
    pub fn new(question: &Question, chance: &mut Chance) -> Self {
        let mut question = question.clone();
        chance.shuffle(&mut question.answers);
        Self { question, cursor: 0, picked: None }
    }

    /// Says whether the key picked an answer.
    pub fn press(&mut self, key: Key) -> bool {
        let picks = list::steer(&mut self.cursor, self.question.answers.len(), key);
        self.picked = picks.then_some(self.cursor).or(self.picked);
        picks
    }

    fn is_right(&self) -> Option<bool> {
        self.picked.map(|picked| self.question.answers[picked].right)
    }

    pub fn commands(confirm: &'static str) -> Vec<Command> {
        vec![
            Command::new(&[Key::Up, Key::Down], "choose", "choose an answer"),
            Command::new(&[Key::Enter], confirm, "give that answer"),
            Command::new(&[Key::Left], "back", "the page before"),
        ]
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, title: &str, is_judged: bool, foot: &str) {
        let Question { question, answers } = &self.question;
        let question = prose::wrap([(canvas.keys.name_keys(question), theme::STRONG)], TEXT_WIDTH);
        let rows = [
            Length(1),
            Length(cells(question.len())),
            Length(cells(answers.len())),
            Fill(1),
            Length(1),
        ];
        let [heading, asked, listed, reasons, last] =
            Layout::vertical(rows).spacing(1).areas(middle(area, TEXT_WIDTH, 20));
        canvas.show(Centred(title, theme::ACCENT), heading);
        canvas.show(Text::from(question), asked);
        canvas.show(prose::line([(canvas.keys.name_keys(foot), theme::INFO)]), last);
        let item = |(index, answer): (usize, &Answer)| {
            let mark = match (is_judged, answer.right) {
                (true, true) => ("✓ ", theme::GOOD),
                (true, false) if self.picked == Some(index) => ("✗ ", theme::BAD),
                _ => ("○ ", theme::MUTED),
            };
            prose::line([mark, (&answer.text, theme::PLAIN)])
        };
        list::draw(canvas, listed, answers.iter().enumerate().map(item).collect(), self.cursor);
        if !is_judged {
            return;
        }
        canvas.target(area, Key::Enter);
        let missed = self.picked.map(|it| &answers[it]).filter(|it| !it.right);
        let lead = if self.is_right() == Some(true) { "Right. " } else { "✓ " };
        let right = answers.iter().filter(|it| it.right).map(|it| (lead, theme::GOOD, it));
        let told = missed.map(|it| ("Not quite. ", theme::BAD, it)).into_iter().chain(right);
        let lines = told.flat_map(|(lead, style, answer)| {
            let because = canvas.keys.name_keys(&answer.because);
            prose::wrap([(lead, style.bold()), (&because, theme::PLAIN)], TEXT_WIDTH)
        });
        canvas.show(Text::from_iter(lines), reasons);
    }
}

/// A lesson's last page. A miss is explained, and another question takes its place.
pub struct Quiz {
    questions: Vec<Asked>,
    at: usize,
}

impl Quiz {
    pub fn new(questions: &[Question], chance: &mut Chance) -> Self {
        Self { questions: questions.iter().map(|it| Asked::new(it, chance)).collect(), at: 0 }
    }

    fn count(&self, is_right: bool) -> usize {
        self.questions.iter().filter(|it| it.is_right() == Some(is_right)).count()
    }

    pub fn is_passed(&self) -> bool {
        self.count(true) >= RIGHT_ANSWERS_NEEDED
    }

    fn is_failed(&self) -> bool {
        self.questions.len() - self.count(false) < RIGHT_ANSWERS_NEEDED
    }

    fn is_judged(&self) -> bool {
        self.questions[self.at].picked.is_some()
    }

    pub fn commands(&self) -> Vec<Command> {
        if self.is_judged() { Paging::commands(true) } else { Asked::commands("answer") }
    }

    pub fn press(&mut self, key: Key) -> Paging {
        match key {
            Key::Left => return Paging::Back,
            _ if !self.is_judged() => _ = self.questions[self.at].press(key),
            Key::Enter | Key::Space | Key::Right if self.is_passed() => return Paging::On,
            Key::Enter | Key::Space | Key::Right if self.is_failed() => return Paging::Again,
            Key::Enter | Key::Space | Key::Right => self.at += 1,
            _ => {}
        }
        Paging::for_key(key)
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let title =
            format!("Check yourself: {} right, of {RIGHT_ANSWERS_NEEDED} needed", self.count(true));
        let foot = match () {
            () if !self.is_judged() => "You have one try at each question.",
            () if self.is_passed() => "That finishes the lesson. <confirm> goes on.",
            () if self.is_failed() => {
                "No questions are left. <confirm> takes you through the lesson once more."
            }
            () => "<confirm> brings the next question.",
        };
        self.questions[self.at].draw(canvas, area, &title, self.is_judged(), foot);
    }
}

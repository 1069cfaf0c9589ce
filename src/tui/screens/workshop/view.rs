//! Draws a puzzle's table: the task, the cards, the steps so far, the KWH state and the advice.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::{Line, Text};

use super::advice::{Message, advice};
use super::editor::{Editor, Loss};
use crate::learn::numbers;
use crate::learn::workshop::{Goal, Item, ItemKind};
use crate::text::count;
use crate::tui::input::{Command, Key};
use crate::tui::screens::grid::Grid;
use crate::tui::screens::handling::{self, Handling};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, bars, cells, list, prose};

/// Clicks on the steps are numbered from here, past those on the cards.
pub const FIRST_STEP: usize = 100;
const WIDEST: u16 = 132;

pub struct View<'a> {
    pub number: usize,
    pub editor: &'a Editor,
    pub handling: &'a Handling,
    pub message: Option<&'a Message>,
    pub buttons: Vec<Command>,
}

impl View<'_> {
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let (outline, item) = (&self.editor.outline, self.editor.item());
        let [header, area] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        let title = format!("{} {}", self.number + 1, outline.puzzle.title);
        let right = Line::styled(outline.price.to_string(), theme::MUTED);
        canvas.show(bars::Header { title: &title, detail: "", right }, header);

        let air = u16::from(area.height >= 30);
        let area =
            area.centered_horizontally(Length(WIDEST.min(area.width))).inner(Margin::new(1, air));
        let [task, body, buttons, foot] =
            Layout::vertical([Length(2), Fill(1), Length(1), Length(3)]).spacing(air).areas(area);
        canvas.show(prose::paragraphs(&canvas.keys.stress(&outline.puzzle.task), task.width), task);

        let (sequences, totals) = (item.state.sequences(), item.state.totals());
        let grid = Grid { sequences: &sequences, totals: &totals, headings: self.headings() };
        let inputs = outline.opening.inputs.settings();
        let for_cards = (cells(item.state.row.0.len()) * 5).min(body.width - 31);
        let side =
            grid.columns_wanted(inputs).max(30).max(body.width / 3).min(body.width - for_cards - 1);
        let [left, side] = Layout::horizontal([Fill(1), Length(side)]).spacing(1).areas(body);
        let [felt, steps] = Layout::vertical([Length(8 + 5 * air), Fill(1)]).areas(left);
        let shown: Vec<usize> = (0..inputs.min(grid.inputs_that_fit(side.width))).collect();
        let title = match shown.len() < inputs {
            true => format!("{} of the {inputs} inputs", shown.len()),
            false => "what may be lying there".into(),
        };
        let side = bars::titled(canvas, side, &title);
        grid.draw(canvas, side, &shown);

        let rule = bars::rule(self.title_of_steps(canvas));
        canvas.show(&rule, steps);
        let steps = rule.inner(steps);
        let items = outline.items.iter().enumerate().map(|(index, it)| self.step(index, it));
        list::draw_beside(canvas, steps, items.collect(), self.editor.at, FIRST_STEP);
        handling::buttons(canvas, buttons, &self.buttons);
        let (lead, style, words) =
            advice(self.editor, self.message, !self.handling.chosen.is_empty());
        let words = canvas.keys.stress(&words);
        let words = [(&*lead, style.bold())].into_iter().chain(prose::marked(&words, theme::PLAIN));
        canvas.show(Text::from(prose::wrap(words, foot.width)), foot);
        if self.editor.is_solved() {
            canvas.target(foot, Key::NextPage);
        }
        let lit: &[usize] = if let ItemKind::Turn(cards) | ItemKind::Leave(cards) = &item.kind {
            cards
        } else {
            &[]
        };
        self.handling.draw(canvas, felt, &item.state.row, lit);
    }

    /// A loss is told here, since a verdict may take all the room under the table.
    fn title_of_steps(&self, canvas: &Canvas) -> Line<'static> {
        let words = match self.editor.loss {
            None => return Line::styled("your steps", theme::MUTED),
            Some(Loss::Undone(steps)) => format!("{} taken back", count(steps, "step")),
            Some(Loss::Removed(steps) | Loss::CutOff(steps)) => {
                format!("{} removed: <undo> undoes", count(steps, "step"))
            }
        };
        Line::styled(format!(" {} ", canvas.keys.name_keys(&words)), theme::ALERT)
    }

    /// A row for each input, and one for what the puzzle asks of it.
    fn headings(&self) -> Vec<(String, Vec<(String, ratatui::style::Style)>)> {
        let (file, goal) = (&self.editor.outline.opening, &self.editor.outline.puzzle.goal);
        let settings = || 0..file.inputs.settings();
        let input = |(nth, name): (usize, &str)| {
            let values =
                settings().map(|it| (file.inputs.values(it)[nth].to_string(), theme::MUTED));
            (format!("if {name} is"), values.collect())
        };
        let mut headings: Vec<_> = file.inputs.names().enumerate().map(input).collect();
        if let Goal::Say(..) | Goal::Leave(_) = goal {
            let due = |it: usize| (file.promise.answers(it)[0].0[0].to_string(), theme::ACCENT);
            headings.push(("goal".into(), settings().map(due).collect()));
        }
        headings
    }

    fn step(&self, index: usize, item: &Item) -> Line<'static> {
        let cases = &item.position.cases;
        let indent = " ".repeat((2 * cases.len()).saturating_sub(item.opens_case.into()));
        let case = cases.last().filter(|_| item.opens_case);
        let case = case.map(|it| format!("if {}: ", it.replace('C', "♣").replace('H', "♥")));
        let (words, style) = match &item.kind {
            ItemKind::Start if item.opens_case => (String::new(), theme::PLAIN),
            ItemKind::Start => ("lay the cards".into(), theme::MUTED),
            ItemKind::Move(it) => (it.in_words(), theme::PLAIN),
            ItemKind::Turn(cards) => (format!("turn {}", numbers(cards)), theme::PLAIN),
            ItemKind::Open => ("to do".into(), theme::INFO),
            ItemKind::Say(value) => (format!("say {value}"), theme::STRONG),
            ItemKind::Leave(cards) => (format!("the answer is {}", numbers(cards)), theme::STRONG),
        };
        let leaks = item.opens_case && self.editor.outline.leak_at(index).is_some();
        prose::line([
            (indent, theme::PLAIN),
            (case.unwrap_or_default(), theme::ACCENT),
            (words, style),
            (if leaks { "  leaks" } else { "" }.into(), theme::BAD),
        ])
    }
}

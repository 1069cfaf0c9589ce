//! Draws a puzzle's table: the task, the cards, the steps so far, the KWH state and the advice.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Margin, Rect};
use ratatui::text::{Line, Text};

use super::advice::{Message, advice};
use super::editor::{Editor, Loss};
use super::samples;
use super::screen::Mode;
use crate::cards::Face;
use crate::learn::workshop::{Item, ItemKind, Objective};
use crate::learn::{VisibleRow, numbers};
use crate::table::Sight;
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
    pub mode: Mode,
    pub editor: &'a Editor,
    pub handling: &'a Handling,
    pub message: Option<&'a Message>,
    pub buttons: Vec<Command>,
}

impl View<'_> {
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let (puzzle, item) = (self.editor.outline.puzzle, self.editor.item());
        let [header, area] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        self.draw_header(canvas, header);

        let air = u16::from(area.height >= 30);
        let area =
            area.centered_horizontally(Length(WIDEST.min(area.width))).inner(Margin::new(1, air));
        let [task, body, buttons, foot] =
            Layout::vertical([Length(2), Fill(1), Length(1), Length(3)]).spacing(air).areas(area);
        canvas.show(prose::paragraphs(&canvas.keys.stress(&puzzle.task), task.width), task);

        let [felt, steps] = self.draw_state(canvas, body, 8 + 5 * air);
        let rule = bars::rule(self.title_of_steps(canvas));
        canvas.show(&rule, steps);
        let items =
            self.editor.outline.items.iter().enumerate().map(|(index, it)| self.step(index, it));
        list::draw_beside(canvas, rule.inner(steps), items.collect(), self.editor.at, FIRST_STEP);
        handling::buttons(canvas, buttons, &self.buttons);
        let (lead, style, words) =
            advice(self.mode, self.editor, self.message, !self.handling.chosen.is_empty());
        let words = canvas.keys.stress(&words);
        let words = [(&*lead, style.bold())].into_iter().chain(prose::marked(&words, theme::PLAIN));
        canvas.show(Text::from(prose::wrap(words, foot.width)), foot);
        if self.editor.is_solved() {
            canvas.target(foot, Key::NextPage);
        }
        let lit = match &item.kind {
            ItemKind::Turn(cards) | ItemKind::Leave(cards) => cards.clone(),
            _ => item.state.outputs.concat(),
        };
        self.handling.draw(canvas, felt, &self.row(), &lit);
    }

    fn draw_header(&self, canvas: &mut Canvas, area: Rect) {
        let puzzle = self.editor.outline.puzzle;
        let title = match (self.mode, &puzzle.as_move) {
            (Mode::Inside { is_own }, Some(it)) => {
                format!("Inside {} {}", if is_own { "your" } else { "the workshop's" }, it.name)
            }
            _ => format!("{} {}", puzzle.place() + 1, puzzle.title),
        };
        let detail = if self.editor.item().state.is_an_example() {
            "one way that the cards can show"
        } else {
            ""
        };
        let right = Line::styled(self.editor.price().to_string(), theme::MUTED);
        canvas.show(bars::Header { title: &title, detail, right }, area);
    }

    /// A cheat knows the cards that they have laid, and sees through them until the first step.
    fn row(&self) -> VisibleRow {
        let (mut row, hearts) =
            (self.editor.item().state.row().clone(), &self.editor.outline.draft.hearts);
        for (card, visible) in
            (1..).zip(&mut row.0).filter(|_| self.editor.at == 0 && !hearts.is_empty())
        {
            visible.sight =
                Sight::Through(if hearts.contains(&card) { Face::HEART } else { Face::CLUB });
        }
        row
    }

    /// Draws what may be lying there, and returns the room that is left for the cards and the steps.
    fn draw_state(&self, canvas: &mut Canvas, body: Rect, card_rows: u16) -> [Rect; 2] {
        let (outline, state) = (&self.editor.outline, &self.editor.item().state);
        let under_the_cards = Layout::vertical([Length(card_rows), Fill(1)]);
        let beside = |columns: u16| Layout::horizontal([Fill(1), Length(columns)]).spacing(1);
        if outline.puzzle.objective.has_numbers() || outline.puzzle.objective.is_proof() {
            let all = outline.samples(state);
            let beside = beside(samples::columns_wanted(&all).max(34).max(body.width / 3));
            let [felt, steps, side] = if outline.puzzle.objective.is_proof() {
                let [left, side] = beside.areas(body);
                let [felt, steps] = under_the_cards.areas(left);
                [felt, steps, side]
            } else {
                let [felt, below] = under_the_cards.areas(body);
                let [steps, side] = beside.areas(below);
                [felt, steps, side]
            };
            samples::draw(canvas, side, &all);
            return [felt, steps];
        }
        let (sequences, totals) = (outline.sequences(state), outline.totals(state));
        let grid = Grid { sequences: &sequences, totals: &totals, headings: self.headings() };
        let inputs = outline.opening.inputs.settings();
        let for_cards = (cells(state.row().0.len()) * 5).min(body.width - 31);
        let side =
            grid.columns_wanted(inputs).max(30).max(body.width / 3).min(body.width - for_cards - 1);
        let [left, side] = beside(side).areas(body);
        let shown: Vec<usize> = (0..inputs.min(grid.inputs_that_fit(side.width))).collect();
        let title = match shown.len() < inputs {
            true => format!("{} of the {inputs} inputs", shown.len()),
            false => "what may be lying there".into(),
        };
        let side = bars::titled(canvas, side, &title);
        grid.draw(canvas, side, &shown);
        under_the_cards.areas(left)
    }

    /// A loss is told here, since a verdict may take all the room under the table.
    fn title_of_steps(&self, canvas: &Canvas) -> Line<'static> {
        let words = match self.editor.loss {
            None if self.mode != Mode::Building => return Line::styled("its steps", theme::MUTED),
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
        let (file, objective) =
            (&self.editor.outline.opening, &self.editor.outline.puzzle.objective);
        let settings = || 0..file.inputs.settings();
        let input = |(nth, name): (usize, &str)| {
            let values =
                settings().map(|it| (file.inputs.values(it)[nth].to_string(), theme::MUTED));
            (format!("if {name} is"), values.collect())
        };
        let mut headings: Vec<_> = file.inputs.names().enumerate().map(input).collect();
        if let Objective::Say(..) | Objective::Leave(_) = objective {
            let due = |it: usize| {
                (file.promise.answers(it)[0].0.iter().map(i64::to_string).collect(), theme::ACCENT)
            };
            headings.push(("goal".into(), settings().map(due).collect()));
        }
        headings
    }

    fn step(&self, index: usize, item: &Item) -> Line<'static> {
        let cases = &item.position.cases;
        let indent = " ".repeat((2 * cases.len()).saturating_sub(item.opens_case.into()));
        let case = item.case_in_words().filter(|_| item.opens_case).map(|it| format!("if {it}: "));
        let is_proof = self.editor.outline.puzzle.objective.is_proof();
        let (words, style) = match &item.kind {
            ItemKind::Start if item.opens_case => (String::new(), theme::PLAIN),
            ItemKind::Start => ("lay the cards".into(), theme::MUTED),
            ItemKind::Move(it) => (it.in_words(), theme::PLAIN),
            ItemKind::Turn(cards) => (format!("turn {}", numbers(cards)), theme::PLAIN),
            ItemKind::Open => ("to do".into(), theme::INFO),
            ItemKind::Say(0) if is_proof => ("reject".into(), theme::PLAIN),
            ItemKind::Say(_) if is_proof => ("accept".into(), theme::GOOD),
            ItemKind::Say(value) => (format!("say {value}"), theme::STRONG),
            ItemKind::Leave(cards) => (format!("the answer is {}", numbers(cards)), theme::STRONG),
        };
        let shows_cards = matches!(&item.kind, ItemKind::Move(step) if step.shows_cards());
        let leaks =
            (item.opens_case || shows_cards) && self.editor.outline.leak_at(index).is_some();
        prose::line([
            (indent, theme::PLAIN),
            (case.unwrap_or_default(), theme::ACCENT),
            (words, style),
            (if leaks { "  leaks" } else { "" }.into(), theme::BAD),
        ])
    }
}

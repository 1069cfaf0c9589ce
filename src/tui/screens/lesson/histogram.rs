//! Two histograms that fill up, run by run: one with a fair shuffle, and one without.

use std::collections::BTreeSet;
use std::time::Duration;

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Flex, Layout, Rect};
use ratatui::style::Style;
use ratatui::symbols::bar::THREE_LEVELS;
use ratatui::text::Line;
use ratatui::widgets::{Bar, BarChart};

use super::paging::Paging;
use super::reading::TEXT_WIDTH;
use crate::cards::Face;
use crate::config::Motion;
use crate::learn::Tally;
use crate::table::Chance;
use crate::tui::input::{Command, Key};
use crate::tui::motion::TICK;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Centred, bars, cells, chip, middle, prose};

const FILLING: Duration = Duration::from_secs(5);
const BAR_WIDTH: u16 = 7;
const BAR_GAP: u16 = 2;

pub struct Histograms {
    tally: Tally,
    outcomes: [Vec<Vec<Face>>; 2],
    /// `None` until it is started.
    filled_for: Option<Duration>,
    motion: Motion,
}

impl Histograms {
    pub fn new(tally: &Tally, chance: Chance, motion: Motion) -> Self {
        let outcomes = tally.outcomes(chance).expect("the tests take every lesson");
        Self { tally: tally.clone(), outcomes, filled_for: None, motion }
    }

    fn is_full(&self) -> bool {
        self.filled_for == Some(FILLING)
    }

    /// The first few come slowly enough to be seen one by one.
    fn runs(&self) -> usize {
        let part = self.filled_for.unwrap_or_default().div_duration_f32(FILLING);
        (part * part * Tally::RUNS as f32) as usize
    }

    pub fn commands(&self) -> Vec<Command> {
        if self.is_full() {
            Paging::commands(true)
        } else {
            vec![Command::new(&[Key::Enter], "run", "make the runs")]
        }
    }

    pub fn press(&mut self, key: Key) -> Paging {
        if self.is_full() || !matches!(key, Key::Enter | Key::Space | Key::Right) {
            return Paging::when_reading(key);
        }
        let is_seen = self.filled_for.is_none() && self.motion == Motion::Full;
        self.filled_for = Some(if is_seen { Duration::ZERO } else { FILLING });
        Paging::Stay
    }

    pub fn pass(&mut self, time: Duration) {
        self.filled_for = self.filled_for.map(|so_far| FILLING.min(so_far + time));
    }

    pub fn timeout(&self) -> Option<Duration> {
        self.filled_for.filter(|_| !self.is_full()).map(|_| 2 * TICK)
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        canvas.target(area, Key::Enter);
        let rows = Layout::vertical([1, 13, 5]).spacing(1).flex(Flex::Center);
        let [title, charts, words] = rows.areas(area.centered_horizontally(Length(TEXT_WIDTH)));
        let Tally { headings, before, after, .. } = &self.tally;
        canvas.show(
            Centred(&format!("{}: {} runs each", self.tally.title, self.runs()), theme::ACCENT),
            title,
        );
        let text = canvas.keys.stress(if self.is_full() { after } else { before });
        canvas.show(prose::paragraphs(&text, words.width), words);
        let [left, right] = Layout::horizontal([Fill(1), Fill(1)]).spacing(4).areas(charts);
        let (left, right) =
            (bars::titled(canvas, left, &headings.0), bars::titled(canvas, right, &headings.1));
        self.chart(canvas, left, &self.outcomes[0], theme::GOOD);
        self.chart(canvas, right, &self.outcomes[1], theme::BAD);
    }

    fn chart(&self, canvas: &mut Canvas, area: Rect, runs: &[Vec<Face>], style: Style) {
        let kinds: BTreeSet<&Vec<Face>> = self.outcomes.iter().flatten().collect();
        let area = middle(area, cells(kinds.len()) * (BAR_WIDTH + BAR_GAP) - BAR_GAP, area.height);
        let [chart, labels, counts] = Layout::vertical([Fill(1), Length(1), Length(1)]).areas(area);
        let mut bars = Vec::new();
        for (faces, x) in kinds.into_iter().zip((area.x..).step_by((BAR_WIDTH + BAR_GAP).into())) {
            let times = runs[..self.runs()].iter().filter(|it| *it == faces).count();
            bars.push(Bar::new(times as u64).text_value(""));
            let under = |row: Rect| Rect { x, width: BAR_WIDTH, ..row };
            canvas.show(Line::from(chip::in_row(faces, BAR_WIDTH + 1)).centered(), under(labels));
            canvas.show(Centred(&times.to_string(), theme::STRONG), under(counts));
        }
        let bars = BarChart::vertical(bars).bar_width(BAR_WIDTH).bar_gap(BAR_GAP);
        canvas.show(bars.max(Tally::RUNS as u64).bar_style(style).bar_set(THREE_LEVELS), chart);
    }
}

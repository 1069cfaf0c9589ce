//! A KWH state: each sequence that may lie on the table, and its chance under each input.

use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Text};

use crate::cards::Face;
use crate::protocol::file::in_a_row;
use crate::protocol::file::notes::NOTHING;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, cells, chip, prose};
use crate::verify::Figure;

pub struct Grid<'a> {
    pub sequences: &'a [(Vec<Face>, Vec<Figure>)],
    pub totals: &'a [Figure],
    /// Rows above the sequences: a name, and a word for each input.
    pub headings: Vec<(String, Vec<(String, Style)>)>,
}

/// A row of cards in as little room as keeps them apart.
pub fn cards(faces: &[Face]) -> Line<'static> {
    let label = |face: &Face| in_a_row(&[*face]).replace('#', "");
    let room = faces.iter().map(|face| label(face).chars().count()).fold(1, usize::max);
    let room = if room > 1 { room + 1 } else { 1 };
    let paint = |face: Face| if face == NOTHING { theme::FAINT } else { chip::paint(face, false) };
    let card = |face: &Face| prose::span(format!("{:>room$}", label(face)), paint(*face));
    faces.iter().map(card).collect()
}

impl Grid<'_> {
    /// The widths of the first column, and of each of the others.
    fn widths(&self) -> (usize, usize) {
        let names = self.headings.iter().map(|(name, _)| name.chars().count());
        let first = self.sequences.iter().map(|(faces, _)| cards(faces).width()).chain(names).max();
        let chances = self
            .sequences
            .iter()
            .flat_map(|it| &it.1)
            .chain(self.totals)
            .map(|it| it.to_string().len());
        let words = self.headings.iter().flat_map(|it| &it.1).map(|(word, _)| word.chars().count());
        (first.unwrap_or(0) + 1, chances.chain(words).fold(3, usize::max) + 1)
    }

    pub fn columns_wanted(&self, inputs: usize) -> u16 {
        let (first, each) = self.widths();
        cells(first + each * inputs)
    }

    pub fn inputs_that_fit(&self, width: u16) -> usize {
        let (first, each) = self.widths();
        usize::from(width).saturating_sub(first) / each
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, inputs: &[usize]) {
        let (first, each) = self.widths();
        let each = (usize::from(area.width).saturating_sub(first) / inputs.len().max(1))
            .clamp(each, each.max(5));
        let line = |mut name: Line<'static>, cell: &dyn Fn(usize) -> (String, Style)| {
            name.spans.insert(0, " ".into());
            name.push_span(" ".repeat(first.saturating_sub(name.width())));
            let words = inputs.iter().map(|&input| cell(input));
            name.extend(words.map(|(word, style)| prose::span(format!("{word:>each$}"), style)));
            name
        };
        let headings = self.headings.iter().map(|(name, words)| {
            line(prose::line([(name, theme::MUTED)]), &|input| words[input].clone())
        });
        let sequences = self.sequences.iter().take(area.height.into());
        let sequences =
            sequences.map(|(faces, chances)| line(cards(faces), &|input| chance(chances[input])));
        let rows = self.headings.len() + self.sequences.len();
        let more = (rows + 1).saturating_sub(area.height.into());
        let shown = cells(rows.saturating_sub(more + more.min(1)));
        let [listed, cut, total] = Layout::vertical([shown, cells(more.min(1)), 1]).areas(area);
        canvas.show(Text::from_iter(headings.chain(sequences)), listed);
        canvas.show(Line::styled(format!(" and {} more", more + 1), theme::MUTED), cut);
        let name = prose::line([("total", theme::MUTED)]);
        canvas.show(line(name, &|input| (chance(self.totals[input]).0, theme::INFO)), total);
    }
}

pub fn chance(chance: Figure) -> (String, Style) {
    match chance {
        _ if chance.is_zero() => ("·".into(), theme::FAINT),
        // A bare 1 would be taken for a bit.
        Figure::Fraction(1, 1) => ("1/1".into(), theme::STRONG),
        _ => (chance.to_string(), theme::STRONG),
    }
}

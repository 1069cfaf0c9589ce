//! Large letters, three rows high, for the faces of large cards.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::widgets::Widget;

use super::measure::{cells, middle};
use crate::tui::theme::Abilities;

/// Five rows of dots each. Two rows of dots make one row of half blocks.
const GLYPHS: &[(char, [&str; 5])] = &[
    ('0', ["###", "# #", "# #", "# #", "###"]),
    ('1', ["## ", " # ", " # ", " # ", "###"]),
    ('2', ["###", "  #", "###", "#  ", "###"]),
    ('3', ["###", "  #", " ##", "  #", "###"]),
    ('4', ["# #", "# #", "###", "  #", "  #"]),
    ('5', ["###", "#  ", "###", "  #", "###"]),
    ('6', ["###", "#  ", "###", "# #", "###"]),
    ('7', ["###", "  #", "  #", "  #", "  #"]),
    ('8', ["###", "# #", "###", "# #", "###"]),
    ('9', ["###", "# #", "###", "  #", "###"]),
    ('+', ["   ", " # ", "###", " # ", "   "]),
    ('⊘', [" ### ", "#  ##", "# # #", "##  #", " ### "]),
    ('⇄', [" #   # ", "###  # ", " #   # ", " #  ###", " #   # "]),
    ('A', [" # ", "# #", "###", "# #", "# #"]),
    ('C', ["###", "#  ", "#  ", "#  ", "###"]),
    ('D', ["## ", "# #", "# #", "# #", "## "]),
    ('E', ["###", "#  ", "## ", "#  ", "###"]),
    ('F', ["###", "#  ", "## ", "#  ", "#  "]),
    ('J', ["  #", "  #", "  #", "# #", "###"]),
    ('K', ["# #", "# #", "## ", "# #", "# #"]),
    ('N', ["#   #", "##  #", "# # #", "#  ##", "#   #"]),
    ('O', ["###", "# #", "# #", "# #", "###"]),
    ('Q', ["### ", "# # ", "# # ", "### ", "  ##"]),
    ('W', ["#   #", "#   #", "# # #", "# # #", " # # "]),
];

/// It is drawn in the middle of its area, in the colours that are there already.
pub struct Large(Vec<[&'static str; 5]>);

impl Large {
    /// `None` if the area is too small, or a letter cannot be drawn.
    pub fn fitting(text: &str, area: Rect, abilities: Abilities) -> Option<Self> {
        let glyph = |letter: char| GLYPHS.iter().find(|(known, _)| *known == letter).map(|it| it.1);
        let large = Self(text.chars().map(glyph).collect::<Option<_>>()?);
        (!abilities.ascii_only && area.height >= 3 && large.width() <= area.width).then_some(large)
    }

    fn width(&self) -> u16 {
        cells(self.dots(0).len())
    }

    fn dots(&self, row: usize) -> String {
        let rows = self.0.iter().map(|glyph| glyph.get(row).copied().unwrap_or(""));
        rows.collect::<Vec<_>>().join(" ")
    }
}

impl Widget for Large {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        for (row, place) in middle(area, self.width(), 3).rows().enumerate() {
            let (upper, lower) = (self.dots(2 * row), self.dots(2 * row + 1));
            let lower = lower.chars().chain(std::iter::repeat(' '));
            let block = |halves: (char, char)| match halves {
                ('#', '#') => '█',
                ('#', _) => '▀',
                (_, '#') => '▄',
                _ => ' ',
            };
            upper.chars().zip(lower).map(block).collect::<String>().render(place, buffer);
        }
    }
}

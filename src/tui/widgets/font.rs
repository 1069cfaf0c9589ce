//! Large letters, three rows high, for the faces of large cards.

use ratatui::layout::Rect;
use ratatui::style::Style;

use crate::tui::widgets::canvas::{Canvas, Carve, cells};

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

/// Draws `text` large in the middle of `area`, or says that it cannot.
pub fn draw(canvas: &mut Canvas, area: Rect, text: &str, style: Style) -> bool {
    let glyph = |letter: char| GLYPHS.iter().find(|(known, _)| *known == letter).map(|it| it.1);
    let Some(glyphs) = text.chars().map(glyph).collect::<Option<Vec<[&str; 5]>>>() else {
        return false;
    };
    let dots = |row: usize| -> String {
        glyphs
            .iter()
            .map(|glyph| glyph.get(row).copied().unwrap_or(""))
            .collect::<Vec<_>>()
            .join(" ")
    };
    let width = cells(dots(0).len());
    if canvas.abilities.ascii_only || width > area.width || area.height < 3 {
        return false;
    }
    for (row, place) in area.middle(width, 3).rows().enumerate() {
        let (upper, lower) = (dots(2 * row), dots(2 * row + 1));
        let lower = lower.chars().chain(std::iter::repeat(' '));
        let block = |halves: (char, char)| match halves {
            ('#', '#') => '█',
            ('#', _) => '▀',
            (_, '#') => '▄',
            _ => ' ',
        };
        canvas.put(
            place.x,
            place.y,
            &upper.chars().zip(lower).map(block).collect::<String>(),
            style,
        );
    }
    true
}

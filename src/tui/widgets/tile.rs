//! A domino: with pips where there is room for them, and otherwise with numerals.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::card;
use crate::tui::theme;
use crate::tui::widgets::canvas::{Canvas, Carve};

/// The size at which a tile that lies flat shows its pips.
pub const WITH_PIPS: (u16, u16) = (13, 5);

/// The three rows of each half.
const PIPS: [[&str; 3]; 7] = [
    ["     ", "     ", "     "],
    ["     ", "  ●  ", "     "],
    ["    ●", "     ", "●    "],
    ["    ●", "  ●  ", "●    "],
    ["●   ●", "     ", "●   ●"],
    ["●   ●", "  ●  ", "●   ●"],
    ["● ● ●", "     ", "● ● ●"],
];

/// It lies flat unless the area is more tall than wide.
pub fn draw(canvas: &mut Canvas, area: Rect, (first, second): (u8, u8), paint: Style) {
    let mut inside = area.padded(1, 1);
    let upright = area.height >= 5 && area.width < WITH_PIPS.0;
    let solid = !upright && canvas.abilities.colour && !canvas.abilities.ascii_only;
    if solid {
        slab(canvas, area, paint);
    } else {
        card::blank(canvas, area, "", paint);
    }
    let near = if upright {
        let near = inside.cut_top(inside.height / 2);
        let bar = inside.cut_top(1);
        canvas.put(area.x, bar.y, &format!("├{}┤", "─".repeat(bar.width.into())), theme::PLAIN);
        near
    } else {
        let near = inside.cut_left(inside.width / 2);
        let bar = inside.cut_left(1);
        canvas.pattern(bar, "│", theme::PLAIN);
        if !solid {
            canvas.put(bar.x, area.y, "┬", theme::PLAIN);
            canvas.put(bar.x, bar.bottom(), "┴", theme::PLAIN);
        }
        near
    };
    for (half, number) in [(near, first), (inside, second)] {
        let style = if paint == theme::dimmed(false) { theme::PLAIN } else { theme::pips(number) };
        if half.width >= 5 && half.height >= 3 {
            let rows = half.middle(5, 3).rows().zip(PIPS[usize::from(number)]);
            rows.for_each(|(row, pips)| canvas.put(row.x, row.y, pips, style));
        } else {
            canvas.centre(half.row(half.height / 2), &number.to_string(), style);
        }
    }
}

/// Its edges are half cells, so that tiles in a line do not run together.
fn slab(canvas: &mut Canvas, area: Rect, paint: Style) {
    let edge = Style { fg: paint.bg, ..theme::PLAIN };
    canvas.border(area, ["▗", "▖", "▘", "▝", "▄", "▐"], edge);
    let mut inside = area.padded(1, 1);
    canvas.fill(inside, paint);
    canvas.pattern(Rect { y: inside.bottom(), height: 1, ..inside }, "▀", edge);
    inside.x += 1;
    canvas.pattern(inside.cut_right(1), "▌", edge);
}

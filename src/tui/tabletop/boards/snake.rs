//! Winds a line of dominoes from row to row. Those in the middle shrink first, so that the tiles at
//! the open ends keep their pips for as long as there is room.

use ratatui::layout::Rect;

use crate::tui::theme;
use crate::tui::widgets::{Canvas, Centred, Pattern, cells, middle, tile};

type Size = (u16, u16);

/// The place for the next tile, beyond each end.
const OPEN_END: Size = (4, 3);

pub struct Snake {
    /// The open place at the left end, each tile, and the open place at the right end. With each
    /// is whether its row runs from right to left.
    pub places: Vec<(Rect, bool)>,
    /// The cell after each row's last tile, and the height of the middle of the next row.
    turns: Vec<(Rect, u16)>,
    field: Rect,
}

impl Snake {
    /// `doubles` says of each tile whether it lies crosswise.
    pub fn fitting(area: Rect, doubles: &[bool]) -> Self {
        // A column at each side is for the turns.
        let width = area.width.saturating_sub(2);
        let rows = |large_at_each_end: usize, double: Size| {
            let size = |(index, &is_double): (usize, &bool)| {
                let is_large = index.min(doubles.len() - 1 - index) < large_at_each_end;
                match (is_large, is_double) {
                    (true, true) => double,
                    (true, false) => tile::WITH_PIPS,
                    (false, true) => tile::SMALL_CROSSWISE,
                    (false, false) => tile::SMALL,
                }
            };
            let tiles = doubles.iter().enumerate().map(size);
            in_rows([OPEN_END].into_iter().chain(tiles).chain([OPEN_END]), width)
        };
        let half = doubles.len().div_ceil(2);
        let squat = (1..=half).rev().map(|large| rows(large, tile::SQUAT_CROSSWISE));
        let mut choices = [rows(half, tile::CROSSWISE)].into_iter().chain(squat);
        let fits =
            |rows: &Vec<Vec<Size>>| rows.iter().map(|row| height(row)).sum::<u16>() <= area.height;
        Self::of(area, &choices.find(fits).unwrap_or_else(|| rows(0, tile::CROSSWISE)))
    }

    fn of(area: Rect, rows: &[Vec<Size>]) -> Self {
        let tall: u16 = rows.iter().map(|row| height(row)).sum();
        let gaps = cells(rows.len() - 1);
        let gap = u16::from(tall + gaps <= area.height);
        let widest = rows.iter().map(|row| length(row)).max().unwrap_or(0);
        let field = middle(area, widest, tall + gap * gaps);
        let (mut snake, mut top) = (Self { places: Vec::new(), turns: Vec::new(), field }, field.y);
        for (index, row) in rows.iter().enumerate() {
            let (is_backwards, y) = (index % 2 == 1, top + height(row) / 2);
            // The first row ends at its turn, and the others begin at theirs.
            let mut along = if index == 0 { widest - length(row) } else { 0 };
            for &(width, height) in row {
                let x = field.x + if is_backwards { widest - along - width } else { along };
                snake.places.push((Rect::new(x, y - height / 2, width, height), is_backwards));
                along += width;
            }
            top += height(row) + gap;
            if let Some(next) = rows.get(index + 1) {
                let x = field.x + if is_backwards { 0 } else { along };
                snake.turns.push((Rect::new(x, y, widest - along, 1), top + height(next) / 2));
            }
        }
        snake
    }

    /// Draws the line from the end of each row to the beginning of the next.
    pub fn draw_turns(&self, canvas: &mut Canvas) {
        for (index, &(rest_of_row, next_y)) in self.turns.iter().enumerate() {
            let (x, [top, bottom]) = match index % 2 {
                0 => (self.field.right(), ["╮", "╯"]),
                _ => (self.field.x.saturating_sub(1), ["╭", "╰"]),
            };
            let y = rest_of_row.y;
            canvas.show(Pattern("─", theme::ON_FELT), rest_of_row);
            canvas.show(Pattern("│", theme::ON_FELT), Rect::new(x, y, 1, next_y - y));
            canvas.show(Centred(top, theme::ON_FELT), Rect::new(x, y, 1, 1));
            canvas.show(Centred(bottom, theme::ON_FELT), Rect::new(x, next_y, 1, 1));
        }
    }
}

fn in_rows(sizes: impl Iterator<Item = Size>, width: u16) -> Vec<Vec<Size>> {
    let mut rows: Vec<Vec<Size>> = Vec::new();
    for size in sizes {
        match rows.last_mut() {
            Some(row) if length(row) + size.0 <= width => row.push(size),
            _ => rows.push(vec![size]),
        }
    }
    rows
}

fn length(row: &[Size]) -> u16 {
    row.iter().map(|size| size.0).sum()
}

fn height(row: &[Size]) -> u16 {
    row.iter().map(|size| size.1).max().unwrap_or(0)
}

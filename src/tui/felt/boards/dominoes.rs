//! The line of tiles, winding from row to row, and what its open ends add up to.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Span;

use super::{Board, Gist};
use crate::cards::{Face, Tile};
use crate::games::End;
use crate::games::dominoes::{Dominoes, INFO, Line};
use crate::play::View;
use crate::table::Stack;
use crate::tui::felt::Shown;
use crate::tui::motion::Spread;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Centred, Pattern, cells, middle, prose, row, tile};

pub const BOARD: Board = Board::new(INFO.name, draw, gist);

const SIZES: [(u16, u16); 3] = [tile::WITH_PIPS, (9, 3), (5, 3)];

fn gist(view: &View) -> Option<Gist> {
    let game = view.state::<Dominoes>()?;
    let [left, right] =
        game.line.ends.map(|ends| [End::Left, End::Right].map(|end| ends.number(end)))?;
    let cards = game.unplaced.into_iter().map(Face::from).collect();
    Some(Gist { words: format!("ends {left} and {right}"), cards })
}

fn draw(canvas: &mut Canvas, spread: &mut Spread, area: Rect, shown: Shown) {
    let Some(Dominoes { line, unplaced, .. }) = shown.view.state::<Dominoes>() else { return };
    let foot_rows = if area.height >= 16 { 2 } else { 1 };
    let [field, foot] =
        Layout::vertical([Fill(1), Length(foot_rows)]).horizontal_margin(2).areas(area);
    let [sums, boneyard, name] =
        Layout::horizontal([Fill(1), Length(3), Length(11)]).spacing(1).areas(row(foot, 0));
    spread.stack(Stack::Deck, shown.held(Stack::Deck), boneyard);
    canvas.show(Span::styled(format!("boneyard {}", shown.view.deck), theme::ON_FELT), name);
    let Some(ends) = line.ends else {
        return canvas.show(Span::styled("highest doublet starts", theme::ON_FELT), sums);
    };
    if let Some(tile) = *unplaced {
        spread.lay(Stack::Board, Card::up(tile), Rect { width: 3, ..sums });
        canvas.show(Span::styled("    fits both ends", theme::ON_FELT), sums);
    } else {
        let (left, right, total) = (ends.count(End::Left), ends.count(End::Right), ends.total());
        let sum =
            format!("{}ends: {left} + {right} = ", if sums.width >= 26 { "open " } else { "" });
        let style = if ends.points() > 0 { theme::CURSOR } else { theme::STRONG };
        canvas.show(prose::line([(sum, theme::ON_FELT), (format!(" {total} "), style)]), sums);
    }
    snake(canvas, spread, field, line);
}

fn snake(canvas: &mut Canvas, spread: &mut Spread, area: Rect, line: &Line) {
    let tiles = line.tiles.len();
    let rows = |width: u16| tiles.div_ceil(usize::from(area.width / width).max(1));
    let fits = |&(width, height): &(u16, u16)| cells(rows(width)) * height <= area.height;
    let (width, height) = SIZES.into_iter().find(fits).unwrap_or(SIZES[2]);
    let (rows, per_row) =
        (cells(rows(width)), usize::from(area.width / width).clamp(1, tiles.max(1)));
    let pitch = height + u16::from(rows * (height + 1) <= area.height);
    let field = middle(area, cells(per_row) * width, (rows * pitch).saturating_sub(pitch - height));

    for (index, &(left, right)) in line.tiles.iter().enumerate() {
        let (row, along) = (index / per_row, index % per_row);
        let backwards = row % 2 == 1;
        let column = if backwards { per_row - 1 - along } else { along };
        let place =
            Rect::new(field.x + cells(column) * width, field.y + cells(row) * pitch, width, height);
        let is_last = index + 1 == tiles;
        let is_latest = if line.last_laid == Some(End::Left) { index == 0 } else { is_last };
        let reversed = (left > right) != backwards;
        spread.lay(
            Stack::Board,
            Card { lit: is_latest, reversed, ..Card::up(Tile::new(left, right)) },
            place,
        );

        let (before, after, y) = (place.x.saturating_sub(1), place.right(), place.y + height / 2);
        if index == 0 {
            canvas.show(Centred("L", theme::ACCENT), Rect::new(before, y, 1, 1));
        }
        let onward = if backwards { before } else { after };
        if is_last {
            canvas.show(Centred("R", theme::ACCENT), Rect::new(onward, y, 1, 1));
        } else if along + 1 == per_row {
            let (top, bottom) = if backwards { ("╭", "╰") } else { ("╮", "╯") };
            canvas.show(Pattern("│", theme::ON_FELT), Rect::new(onward, y, 1, pitch));
            canvas.show(Centred(top, theme::ON_FELT), Rect::new(onward, y, 1, 1));
            canvas.show(Centred(bottom, theme::ON_FELT), Rect::new(onward, y + pitch, 1, 1));
        }
    }
}

//! The line of tiles, winding from row to row, and what its open ends add up to.

use ratatui::layout::Rect;

use super::Board;
use crate::cards::{Face, Tile};
use crate::games::End;
use crate::games::dominoes::{Dominoes, INFO, Line};
use crate::play::View;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Carve, Pattern, cells, prose, tile};

pub const BOARD: Board = Board { game: INFO.name, draw, gist, has_button: true };

const SIZES: [(u16, u16); 3] = [tile::WITH_PIPS, (9, 3), (5, 3)];

fn gist(view: &View) -> Option<String> {
    let game = view.state::<Dominoes>()?;
    let (left, right) =
        game.line.ends.map(|ends| (ends.number(End::Left), ends.number(End::Right)))?;
    Some(match game.unplaced {
        Some(tile) => format!("{} fits both ends", Face::from(tile).chip()),
        None => format!("ends {left} and {right}"),
    })
}

fn draw(canvas: &mut Canvas, mut area: Rect, view: &View) {
    let Some(Dominoes { line, .. }) = view.state::<Dominoes>() else { return };
    let foot = area.cut_bottom(if area.height >= 14 { 2 } else { 1 }).padded(2, 0);
    canvas.line(
        foot,
        prose::line([(format!("boneyard {}", view.deck), theme::ON_FELT)]).right_aligned(),
    );
    let Some(ends) = line.ends else {
        return canvas.centre(
            area.middle(area.width, 1),
            "The highest doublet's holder leads",
            theme::ON_FELT,
        );
    };
    let (left, right, total) = (ends.count(End::Left), ends.count(End::Right), ends.total());
    let sum = format!("open ends: {left} + {right} = ");
    let style = if ends.points() > 0 { theme::CURSOR } else { theme::STRONG };
    canvas.line(foot, prose::line([(sum, theme::ON_FELT), (format!(" {total} "), style)]));
    snake(canvas, area.padded(2, 0), line);
}

fn snake(canvas: &mut Canvas, area: Rect, line: &Line) {
    let tiles = line.tiles.len();
    let rows = |width: u16| tiles.div_ceil(usize::from(area.width / width).max(1));
    let fits = |&(width, height): &(u16, u16)| cells(rows(width)) * height <= area.height;
    let (width, height) = SIZES.into_iter().find(fits).unwrap_or(SIZES[2]);
    let (rows, per_row) =
        (cells(rows(width)), usize::from(area.width / width).clamp(1, tiles.max(1)));
    let pitch = height + u16::from(rows * (height + 1) <= area.height);
    let field = area.middle(cells(per_row) * width, (rows * pitch).saturating_sub(pitch - height));

    for (index, &(left, right)) in line.tiles.iter().enumerate() {
        let (row, along) = (index / per_row, index % per_row);
        let backwards = row % 2 == 1;
        let column = if backwards { per_row - 1 - along } else { along };
        let place =
            Rect::new(field.x + cells(column) * width, field.y + cells(row) * pitch, width, height);
        let is_last = index + 1 == tiles;
        let is_latest = if line.last_laid == Some(End::Left) { index == 0 } else { is_last };
        let reversed = (left > right) != backwards;
        canvas.card(&Card { lit: is_latest, reversed, ..Card::up(Tile::new(left, right)) }, place);

        let (before, after, y) = (place.x.saturating_sub(1), place.right(), place.y + height / 2);
        if index == 0 {
            canvas.put(before, y, "L", theme::ACCENT);
        }
        let onward = if backwards { before } else { after };
        if is_last {
            canvas.put(onward, y, "R", theme::ACCENT);
        } else if along + 1 == per_row {
            let (top, bottom) = if backwards { ("╭", "╰") } else { ("╮", "╯") };
            canvas.show(Pattern("│", theme::ON_FELT), Rect::new(onward, y, 1, pitch));
            canvas.put(onward, y, top, theme::ON_FELT);
            canvas.put(onward, y + pitch, bottom, theme::ON_FELT);
        }
    }
}

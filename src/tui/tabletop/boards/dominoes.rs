//! The line of tiles, and what its open ends add up to.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Span;

use super::snake::Snake;
use super::{Board, BoardSummary};
use crate::cards::{Face, Tile};
use crate::games::End;
use crate::games::dominoes::{self, Dominoes, INFO, TileLine};
use crate::play::View;
use crate::table::Stack;
use crate::tui::input::Key;
use crate::tui::motion::Spread;
use crate::tui::tabletop::Shown;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Centred, DASHED, prose, row};

pub const BOARD: Board = Board::new(INFO.name, draw, summary);

fn summary(view: &View) -> Option<BoardSummary> {
    let game = view.state::<Dominoes>()?;
    let [left, right] =
        game.line.ends.map(|ends| [End::Left, End::Right].map(|end| ends.number(end)))?;
    let cards = game.unplaced.into_iter().map(Face::from).collect();
    Some(BoardSummary { words: format!("ends {left} and {right}"), cards })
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
        return canvas
            .show(Span::styled("the highest doublet's holder starts", theme::ON_FELT), sums);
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
    lay_line(canvas, spread, Rect { x: area.x, width: area.width, ..field }, line, shown);
}

fn lay_line(canvas: &mut Canvas, spread: &mut Spread, area: Rect, line: &TileLine, shown: Shown) {
    let doubles: Vec<bool> = line.tiles.iter().map(|(left, right)| left == right).collect();
    let snake = Snake::fitting(area, &doubles);
    snake.draw_turns(canvas);
    let last = line.tiles.len();
    for (index, &(left, right)) in (1..).zip(&line.tiles) {
        let (place, is_backwards) = snake.places[index];
        let lit = index == if line.last_laid == Some(End::Left) { 1 } else { last };
        let reversed = (left > right) != is_backwards;
        spread.lay(
            Stack::Board,
            Card { lit, reversed, crosswise: left == right, ..Card::up(Tile::new(left, right)) },
            place,
        );
    }
    for (end, [open, tile]) in [(End::Left, [0, 1]), (End::Right, [last + 1, last])] {
        let place = snake.places[open].0;
        match shown.ends_offered {
            Some((pointed, totals)) => {
                offer_end(canvas, place, totals[end as usize], pointed == end as usize);
                canvas.target(place, Key::Pick(end as usize));
                canvas.target(snake.places[tile].0, Key::Pick(end as usize));
            }
            None => {
                let number = line.ends.map_or(0, |ends| ends.number(end));
                canvas.show(DASHED.style(theme::FELT_LINE), place);
                canvas.show(Centred(&format!("{number}?"), theme::ON_FELT), row(place, 1));
            }
        }
    }
}

/// Marks an end that the tile could go to, with what the ends would then total or score.
fn offer_end(canvas: &mut Canvas, place: Rect, total: u32, is_pointed_at: bool) {
    canvas.fill(place, if is_pointed_at { theme::CURSOR } else { theme::RAISED });
    let sign = if dominoes::score(total) > 0 { '+' } else { '=' };
    canvas.show(Centred(&format!("{sign}{total}"), theme::PLAIN.bold()), row(place, 1));
    if is_pointed_at {
        canvas.show(Centred("▼▼", theme::PLAIN), row(place, 0));
        canvas.show(Centred("▲▲", theme::PLAIN), row(place, 2));
        canvas.focus(row(place, 1));
    }
}

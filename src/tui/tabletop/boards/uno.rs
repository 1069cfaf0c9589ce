//! The deck, the top card, the colour in force and the direction of play.

use ratatui::layout::{Flex, Layout, Rect};

use super::{Board, BoardSummary};
use crate::games::uno::{INFO, Uno};
use crate::play::View;
use crate::table::{Sight, Stack};
use crate::tui::input::Key;
use crate::tui::motion::Spread;
use crate::tui::tabletop::Shown;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Centred, Plate};

pub const BOARD: Board = Board::new(INFO.name, draw, summary);

const SWATCH_WIDTH: u16 = 10;

fn summary(view: &View) -> Option<BoardSummary> {
    let round = &view.state::<Uno>()?.round;
    let top = round.top?;
    let named = round.colour.filter(|_| top.colour().is_none());
    let words = named.map_or("top card".into(), |colour| format!("{} on", colour.name()));
    Some(BoardSummary { words, cards: vec![top.into()] })
}

fn draw(canvas: &mut Canvas, spread: &mut Spread, area: Rect, shown: Shown) {
    let Some(Uno { round, .. }) = shown.view.state::<Uno>() else { return };
    let (width, height) = if area.height >= 16 && area.width >= 60 { (17, 11) } else { (11, 7) };
    let [order, piles, names] = Layout::vertical([2, height, 1]).flex(Flex::Center).areas(area);
    let arrow = match (shown.is_round, round.anticlockwise) {
        (true, true) => "↺ anticlockwise",
        (true, false) => "↻ clockwise",
        (false, true) => "◀───── play order ──────",
        (false, false) => "────── play order ─────▶",
    };
    canvas.show(round.top.map(|_| Centred(arrow, theme::ON_FELT)), order);

    // With room for a margin as wide as the swatch, the two piles are in the very middle.
    let margin = area.width.saturating_sub(2 * width + SWATCH_WIDTH + 11).min(SWATCH_WIDTH);
    let parts = Layout::horizontal([margin, width, width, SWATCH_WIDTH]);
    let [_, deck, top, beside] = parts.spacing(3).flex(Flex::Center).areas(piles);
    for place in [deck, top] {
        canvas.card(&Card::new(Sight::Empty), place);
    }
    spread.stack(Stack::Deck, shown.held(Stack::Deck), deck);
    canvas.target(deck, Key::Draw);
    spread.home(Stack::Discards, top);
    round.top.into_iter().for_each(|card| spread.lay(Stack::Board, Card::up(card), top));

    let under = |pile: Rect| Rect { x: pile.x, width: pile.width, ..names };
    canvas.show(Centred(&format!("deck {}", shown.view.deck), theme::ON_FELT), under(deck));
    match round.pending {
        0 => canvas.show(Centred("top card", theme::ON_FELT), under(top)),
        cards => canvas.show(Centred(&format!(" {cards} to draw "), theme::ALERT), under(top)),
    }
    if let Some(colour) = round.colour {
        let [name, swatch] = Layout::vertical([1, 3]).flex(Flex::Center).areas(beside);
        canvas.show(Centred("colour", theme::ON_FELT), name);
        canvas.show(Plate(colour.name(), theme::uno(Some(colour))), swatch);
    }
}

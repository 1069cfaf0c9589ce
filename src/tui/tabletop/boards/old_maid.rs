//! The pairs that are down, in a column for each rank, and the hand that is held out to take from.

use ratatui::layout::{Flex, Layout, Margin, Rect};

use super::{Board, BoardSummary, discards, in_order_of_arrival, named};
use crate::cards::{Pack, PlayingCard, Suit, chips};
use crate::games::old_maid::{INFO, OldMaid};
use crate::games::{Game, Need, Seat};
use crate::play::View;
use crate::table::Stack;
use crate::text::capitalised;
use crate::tui::input::Key;
use crate::tui::motion::Spread;
use crate::tui::tabletop::Shown;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Centred, DASHED, cells, middle, prose, row, shortened};

pub const BOARD: Board = Board {
    standing,
    verdict,
    has_strategies: false,
    preview: Some("5C 5H QS"),
    ..Board::new(INFO.name, draw, summary)
};

const RANKS: u16 = 13;
const QUEEN: u8 = 12;

/// How a pair lies: a card's size, and how far down its partner is.
#[derive(Clone, Copy)]
struct Size {
    width: u16,
    height: u16,
    drop: u16,
}

/// The largest comes first.
const SIZES: [Size; 3] = [
    Size { width: 7, height: 5, drop: 3 },
    Size { width: 3, height: 2, drop: 2 },
    Size { width: 3, height: 1, drop: 1 },
];

impl Size {
    fn pair_height(self) -> u16 {
        self.height + self.drop
    }

    /// The two pairs of a rank, and a row between them.
    fn rank_height(self) -> u16 {
        2 * self.pair_height() + 1
    }
}

fn summary(view: &View) -> Option<BoardSummary> {
    let &(_, pair) = view.state::<OldMaid>()?.pairs.last()?;
    Some(BoardSummary { words: "last pair".into(), cards: Pack::Playing.among(pair).collect() })
}

fn standing(view: &View, _seat: Seat) -> Option<String> {
    (!matches!(view.game.need(), Need::Deal { .. })).then(|| "safe".into())
}

fn verdict(view: &View) -> Option<[String; 2]> {
    let seat = view.state::<OldMaid>()?.loser?;
    let (player, queen) = (&view.setup.players[seat], view.hands[seat].as_deref()?);
    let (name, is) = (shortened(&player.name, 24), if player.is_you() { "are" } else { "is" });
    let winners = match view.game.winners()[..] {
        [only] => capitalised(&named(view, only)) + " won.",
        _ => "All the others share the win.".into(),
    };
    let queen = chips(queen.iter().copied());
    Some([format!("{name} {is} the Old Maid"), format!("{queen} found no partner. {winners}")])
}

fn draw(canvas: &mut Canvas, spread: &mut Spread, area: Rect, shown: Shown) {
    let Some(game) = shown.view.state::<OldMaid>() else { return };
    // Below the pairs there must be room for a hand, and for a line of words.
    let fits = |it: &Size| RANKS * it.width <= area.width && it.rank_height() + 9 <= area.height;
    let size = SIZES.into_iter().find(fits).unwrap_or(SIZES[2]);
    let air = u16::from(area.height >= size.rank_height() + 7);
    let hand_rows = match area.height.saturating_sub(size.rank_height() + air + 1) {
        10.. => 8,
        rows => rows.min(6),
    };
    let parts = Layout::vertical([size.rank_height(), hand_rows + 1]).flex(Flex::SpaceEvenly);
    let [above, below] = parts.areas(Rect { y: area.y + air, height: area.height - air, ..area });
    pairs(canvas, spread, above, size, shown.view, game);

    let hand = Rect { height: below.height.saturating_sub(1), ..below }.inner(Margin::new(1, 0));
    let hand = if shown.view.setup.conceal_discards {
        let corner = Rect { x: hand.right().saturating_sub(3), width: 3, ..hand };
        discards(spread, middle(corner, 3, 2), shown);
        hand.inner(Margin::new(4, 0))
    } else {
        hand
    };
    let words = prose::line([(news(shown.view, game), theme::STRONG.not_bold())]).centered();
    match shown.held_out() {
        Some(seat) => {
            hold_out(canvas, spread, hand, seat, shown);
            canvas.show(words, row(below, hand.height));
        }
        None => canvas.show(words, row(below, below.height / 2)),
    }
}

/// Concealed discards leave only the latest pair in sight.
fn pairs(
    canvas: &mut Canvas,
    spread: &mut Spread,
    area: Rect,
    size: Size,
    view: &View,
    game: &OldMaid,
) {
    let pitch = size.width + u16::from(RANKS * (size.width + 1) <= area.width);
    let grid = middle(area, pitch * (RANKS - 1) + size.width, area.height);
    let slot = |rank: u8, nth: u16| {
        let (x, y) = (u16::from(rank - 2) * pitch, nth * (size.pair_height() + 1));
        Rect::new(grid.x + x, grid.y + y, size.width, size.pair_height())
    };
    for (rank, nth) in (2..=14).flat_map(|rank| [(rank, 0), (rank, 1)]) {
        let (place, is_odd) = (slot(rank, nth), (rank, nth) == (QUEEN, 1));
        let label = PlayingCard::new(rank, Suit::Clubs).rank_label();
        let (label, style) =
            if is_odd { (label + "?", theme::ACCENT) } else { (label, theme::ON_FELT) };
        canvas.fill(place, theme::SLOT);
        canvas.show((place.width > 3).then_some(DASHED), place);
        canvas.show(Centred(&label, style), row(place, (place.height - 1) / 2));
    }

    let (mut filled, is_concealed) = ([0; 15], view.setup.conceal_discards);
    for (index, &(seat, pair)) in game.pairs.iter().enumerate() {
        let is_latest = index + 1 == game.pairs.len();
        let cards = in_order_of_arrival(view, seat, pair);
        let Some(&first) = cards.first().filter(|_| is_latest || !is_concealed) else { continue };
        let rank = PlayingCard::from(first).rank_ace_high();
        let place = slot(rank, filled[usize::from(rank)]);
        filled[usize::from(rank)] += 1;
        for (nth, card) in (0..).zip(cards) {
            let stack = if is_latest { Stack::Board } else { Stack::Discards };
            let place = Rect { y: place.y + nth * size.drop, height: size.height, ..place };
            spread.lay(stack, Card { lit: is_latest, ..Card::up(card) }, place);
        }
    }
}

/// A fan of backs. The one pointed at lies on top, and so it is the one that is seen to leave.
fn hold_out(canvas: &mut Canvas, spread: &mut Spread, area: Rect, seat: Seat, shown: Shown) {
    let cards = shown.view.hand_sizes[seat];
    let (width, gaps) = (if area.height >= 8 { 11 } else { 7 }, cells(cards.saturating_sub(1)));
    let pitch = (area.width.saturating_sub(width) / gaps.max(1)).min(width + 1);
    let all = middle(area, pitch * gaps + width, area.height);
    let column = |index: usize| Rect { x: all.x + cells(index) * pitch, width, ..all };
    let at_rest =
        |index: usize| Rect { y: all.y + 1, height: all.height.saturating_sub(1), ..column(index) };
    for index in (0..cards).filter(|&index| shown.pointed != Some(index)) {
        spread.lay(Stack::Hand(seat), Card::BACK, at_rest(index));
    }
    if let Some(index) = shown.pointed {
        let raised = Rect { y: all.y, ..at_rest(index) };
        spread.lay(Stack::Hand(seat), Card { lit: true, ..Card::BACK }, raised);
        canvas.focus(raised.inner(Margin::new(1, 1)));
        (0..cards).for_each(|index| canvas.target(column(index), Key::Pick(index)));
    }
}

fn news(view: &View, game: &OldMaid) -> String {
    match *game.need() {
        Need::Take { seat, from } => {
            let verb = if view.setup.players[seat].is_you() { "take" } else { "takes" };
            format!("{} {verb} a card from {}.", capitalised(&named(view, seat)), named(view, from))
        }
        Need::Over | Need::Deal { .. } => String::new(),
        _ if game.has_begun => "A pair?".into(),
        _ => "First, everyone lays down their pairs.".into(),
    }
}

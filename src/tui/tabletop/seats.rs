//! The players, in the order of play: in a row along the top, or clockwise round a large table.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Flex, Layout, Rect};
use ratatui::text::Line;

use super::{Shown, boards, sheet};
use crate::cards::Pack;
use crate::games::{Seat, Strategy};
use crate::play::Role;
use crate::table::Stack;
use crate::tui::motion::Spread;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Centred, cells, middle, row, shortened, width};

const NARROWEST: u16 = 11;
const WIDEST: u16 = 24;
/// A table this wide has seats at its ends too.
const LONG_TABLE: u16 = 94;
const END_SEAT: u16 = 14;

/// Returns what is left of the felt for the board.
pub fn draw(canvas: &mut Canvas, spread: &mut Spread, felt: Rect, shown: Shown) -> Rect {
    let seats = shown.view.hand_sizes.len();
    let (places, board) = if shown.is_round { round(felt, seats) } else { along_top(felt, seats) };
    // Above the seats and their scores, if they leave a row free.
    let has_air = places.iter().all(|place| place.y > felt.y);
    sheet::target(canvas, if has_air { felt } else { board }, shown.view);
    for (seat, place) in places.into_iter().enumerate() {
        plaque(canvas, spread, place, shown, seat);
    }
    board
}

fn side_by_side(strip: Rect, count: usize) -> Vec<Rect> {
    let each = (strip.width / cells(count).max(1)).min(WIDEST);
    let gap = 1 + u16::from(each > NARROWEST);
    let plaques = Layout::horizontal(vec![each.saturating_sub(gap); count]);
    plaques.spacing(gap).flex(Flex::Center).split(strip).to_vec()
}

fn along_top(felt: Rect, seats: usize) -> (Vec<Rect>, Rect) {
    let rows = seats.div_ceil(usize::from(felt.width / NARROWEST).max(1));
    let (air, height) = match rows {
        1 if felt.height >= 26 => (1, 4),
        1 => (1, 2),
        _ => (0, 2),
    };
    let [_, top, board] =
        Layout::vertical([Length(air), Length(cells(rows) * height), Fill(1)]).areas(felt);
    let (strips, per_row) = (Layout::vertical(vec![height; rows]).split(top), seats.div_ceil(rows));
    let strip =
        |(index, &strip): (usize, &Rect)| side_by_side(strip, per_row.min(seats - index * per_row));
    (strips.iter().enumerate().flat_map(strip).collect(), board)
}

/// The first seat is at the bottom, nearest to the hand.
fn round(felt: Rect, seats: usize) -> (Vec<Rect>, Rect) {
    let (air, height) = if felt.height >= 27 {
        (u16::from(felt.height >= 31), 4)
    } else {
        (u16::from(felt.height >= 20), 2)
    };
    let parts = Layout::vertical([Length(height), Fill(1), Length(height)]);
    let [top, between, bottom] = parts.vertical_margin(air).areas(felt);
    let has_ends = felt.width >= LONG_TABLE && seats >= 3;
    let end = if has_ends { END_SEAT } else { 0 };
    let [left, board, right] = Layout::horizontal([Length(end), Fill(1), Length(end)])
        .horizontal_margin(u16::from(has_ends))
        .areas(between);
    let at_end = |end: Rect| has_ends.then(|| middle(end, END_SEAT, height));

    let along = seats - 2 * usize::from(has_ends);
    let mut near = side_by_side(bottom, (along / 2).max(1));
    let far = side_by_side(top, along - near.len());
    let first = near.remove(0);
    let places = [first].into_iter().chain(at_end(left)).chain(far).chain(at_end(right));
    (places.chain(near.into_iter().rev()).collect(), board)
}

fn plaque(canvas: &mut Canvas, spread: &mut Spread, area: Rect, shown: Shown, seat: Seat) {
    let (view, board) = (shown.view, boards::of(shown.view));
    let [title, below] = Layout::vertical([Length(1), Fill(1)]).areas(area);
    let is_active = view.game.need().seat() == Some(seat);
    canvas.fill(title, if is_active { theme::CURSOR } else { theme::BAR.patch(theme::seat(seat)) });
    let (scores, name) = (view.game.scores(), view.name(seat));
    let points = format!("{} pts ", scores.total(seat));
    let remark = match view.setup.players[seat].role {
        _ if scores.kept && width(name) + width(&points) + 2 <= title.width => points,
        _ if scores.kept => format!("{} ", scores.total(seat)),
        _ if !board.has_strategies => String::new(),
        Role::Virtual(Strategy::Uniform) | Role::Person => String::new(),
        Role::Virtual(strategy) if width(strategy.level()) + width(name) + 3 <= title.width => {
            format!("{} ", strategy.level())
        }
        Role::Virtual(_) => String::new(),
    };
    let name = shortened(
        name,
        title.width.saturating_sub(1 + width(&remark) + u16::from(!remark.is_empty())),
    );
    canvas.show(format!("{}{name}", if is_active { '▶' } else { ' ' }), title);
    canvas.show(Line::styled(remark, theme::PLAIN.not_bold()).right_aligned(), title);

    canvas.fill(below, theme::BAR);
    let (count, style) = match view.hand_sizes[seat] {
        1 if view.setup.game.pack == Pack::Uno => (" UNO ".into(), theme::ALERT),
        cards => (format!("{cards:>2} "), theme::STRONG),
    };
    let [_, backs, corner] =
        Layout::horizontal([Length(1), Fill(1), Length(width(&count))]).areas(below);
    match (board.standing)(view, seat).filter(|_| view.hand_sizes[seat] == 0) {
        Some(words) => canvas.show(Centred(&words, theme::GOOD), row(below, below.height / 2)),
        None => canvas.show(Centred(&count, style), row(corner, corner.height / 2)),
    }
    fan(canvas, spread, backs, shown, seat);
}

/// As many backs as fit. The rest lie under the last.
fn fan(canvas: &mut Canvas, spread: &mut Spread, area: Rect, shown: Shown, seat: Seat) {
    let (hand, card_width) = (Stack::Hand(seat), if area.height >= 3 { 4 } else { 1 });
    let room = area.width.saturating_sub(card_width);
    let gaps = cells(shown.view.hand_sizes[seat]).saturating_sub(1).max(1);
    let pitch = if card_width > 1 { (room / gaps).clamp(1, 2) } else { 1 };
    let place = |offset: u16| Rect { x: area.x + offset.min(room), width: card_width, ..area };
    spread.home(hand, place(0));
    spread.home(Stack::Aside(seat), place(room));
    let cards = if shown.held_out() == Some(seat) { 0 } else { shown.held(hand) };
    for offset in (0..cells(cards)).map(|index| index * pitch) {
        match (shown.in_hand() == Some(seat), offset <= room) {
            (true, _) => canvas.card(&Card::BACK, place(offset)),
            (false, true) => spread.lay(hand, Card::BACK, place(offset)),
            (false, false) => spread.tuck(hand, Card::BACK, place(offset)),
        }
    }
}

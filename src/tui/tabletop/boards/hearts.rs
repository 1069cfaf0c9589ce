//! The trick in the round, and the last one beside it.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Flex, Layout, Rect};
use ratatui::text::Text;

use super::{Board, BoardSummary, all_named};
use crate::cards::Face;
use crate::games::hearts::{Hearts, INFO, Trick};
use crate::games::{Outcome, Seat};
use crate::play::View;
use crate::table::Stack;
use crate::text::count;
use crate::tui::motion::Spread;
use crate::tui::tabletop::Shown;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, DASHED, middle, prose, shortened};

pub const BOARD: Board =
    Board { has_button: false, round_in_words, ..Board::new(INFO.name, draw, summary) };

fn in_order(trick: &Trick) -> impl Iterator<Item = (Seat, Face)> {
    let seats = (0..trick.cards.len()).map(|offset| (trick.leader + offset) % trick.cards.len());
    seats.filter_map(|seat| Some((seat, trick.cards[seat]?.into())))
}

fn summary(view: &View) -> Option<BoardSummary> {
    let cards: Vec<Face> = in_order(&view.state::<Hearts>()?.trick).map(|(_, card)| card).collect();
    Some(BoardSummary { words: if cards.is_empty() { "new trick" } else { "trick" }.into(), cards })
}

fn round_in_words(view: &View) -> String {
    let round = view.game.scores().rounds().last().unwrap_or_default();
    let takers: Vec<Seat> = (0..round.len()).filter(|&seat| round[seat] > 0).collect();
    let most = round.iter().copied().max().unwrap_or(0);
    match (view.latest, &takers[..]) {
        (Some((_, Some(Outcome::Moon(seat)))), _) => {
            format!(
                "{} shot the moon: {most} points to each of the others.",
                all_named(view, &[seat])
            )
        }
        (_, [_]) => format!(
            "{} took all {most} points. These rules have no shooting the moon.",
            all_named(view, &takers)
        ),
        _ => {
            let worst: Vec<Seat> = takers.into_iter().filter(|&seat| round[seat] == most).collect();
            format!("{} took most points, {most}.", all_named(view, &worst))
        }
    }
}

fn draw(canvas: &mut Canvas, spread: &mut Spread, area: Rect, Shown { view, .. }: Shown) {
    let Some(game) = view.state::<Hearts>() else { return };
    // A finished trick stays in the middle until the next is led.
    let finished = game.last_trick.as_ref().filter(|_| game.trick.played() == 0);
    let aside = if area.width >= 48 { (area.width / 4).max(14) } else { 0 };
    let [area, aside] = Layout::horizontal([Fill(1), Length(aside)]).areas(area);
    if let Some(last) = &game.last_trick {
        let title = if finished.is_some() { "this trick" } else { "last trick" };
        small_trick(canvas, middle(aside, 14, 7), view, last, title);
        // Whoever takes a trick gathers it.
        let taker = last.winning().and_then(|(seat, _)| spread.home_of(Stack::Aside(seat).into()));
        taker.into_iter().for_each(|seat| spread.home(Stack::Discards, seat));
    } else if game.skips_passing() {
        canvas.show(Text::styled("no passing\nthis round", theme::STRONG), middle(aside, 14, 2));
    }
    cross(canvas, spread, area, view, finished.unwrap_or(&game.trick));
}

/// Seat 0 is at the bottom, and the others follow clockwise.
fn cross(canvas: &mut Canvas, spread: &mut Spread, area: Rect, view: &View, trick: &Trick) {
    let (width, height) = if area.height >= 16 && area.width >= 46 { (11, 7) } else { (7, 5) };
    // A row is left free under the seats, or the top card would seem to lie under a name.
    let area = Rect { y: area.y + 1, height: area.height.saturating_sub(1), ..area };
    let area = middle(area, area.width, 2 * height + u16::from(area.height > 2 * height + 1));
    let [left, centre, right] =
        Layout::horizontal([width; 3]).spacing(5).flex(Flex::Center).areas(area);
    let [top, bottom] = Layout::vertical([height; 2]).flex(Flex::SpaceBetween).areas(centre);
    let places = [bottom, middle(left, width, height), top, middle(right, width, height)];
    for (seat, place) in places.into_iter().enumerate() {
        let is_winning = trick.winning().is_some_and(|(winner, _)| winner == seat);
        canvas.show(DASHED.style(theme::FELT_LINE), place);
        if let Some(card) = trick.cards[seat] {
            spread.lay(Stack::Board, Card { lit: is_winning, ..Card::up(card) }, place);
        }
        let name =
            format!("{}{}", if is_winning { "★ " } else { "" }, shortened(view.name(seat), 9));
        let name = prose::line([(name, theme::seat(seat))]);
        match seat {
            0 => canvas.show(name, Rect::new(place.right() + 1, place.bottom() - 1, 11, 1)),
            2 => canvas.show(name, Rect::new(place.right() + 1, place.y, 11, 1)),
            _ => canvas.show(
                name.centered(),
                Rect::new(place.x.saturating_sub(2), place.bottom(), width + 4, 1),
            ),
        }
    }
}

fn small_trick(canvas: &mut Canvas, area: Rect, view: &View, trick: &Trick, title: &str) {
    let taker = trick.winning().map(|(seat, _)| seat);
    let row = |(seat, card): (Seat, Face)| {
        let mark = if taker == Some(seat) { " ★" } else { "" };
        let padding = if card.label().chars().count() < 3 { "  " } else { " " };
        let name = shortened(view.name(seat), 6);
        prose::line([
            (format!("{}{padding}{name}", card.chip()), theme::ON_FELT),
            (mark.into(), theme::ACCENT),
        ])
    };
    let points = prose::line([(count(trick.points() as usize, "point"), theme::STRONG)]);
    let lines =
        [prose::line([(title, theme::ON_FELT)])].into_iter().chain(in_order(trick).map(row));
    canvas.show(Text::from_iter(lines.chain([points])), area);
}

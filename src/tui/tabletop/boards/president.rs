//! The order of the ranks, the trick so far, and who has passed. Before a round, the exchange.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Flex, Layout, Rect};
use ratatui::text::{Line, Span, Text};

use super::{Board, BoardSummary, discards, in_order_of_arrival, named};
use crate::cards::{Pack, PlayingCard, Suit};
use crate::games::president::{CARDS_EXCHANGED, INFO, President};
use crate::games::{Exchange, Game, Need, Seat};
use crate::play::View;
use crate::table::Stack;
use crate::text::{capitalised, list};
use crate::tui::motion::Spread;
use crate::tui::tabletop::Shown;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Centred, DASHED, cells, middle, prose, shortened, width};

pub const BOARD: Board = Board {
    standing,
    round_in_words,
    handing_over: ("give", "gift"),
    preview: Some("9C 9H 2S 2D"),
    ..Board::new(INFO.name, draw, summary)
};

/// A beaten card shows its edge and its name.
const BEATEN_PITCH: u16 = 3;

fn summary(view: &View) -> Option<BoardSummary> {
    let game = view.state::<President>()?;
    let words = match (game.need(), game.to_beat(), game.reversed) {
        (Need::Ask { .. }, ..) => "who leads?",
        (Need::SetAside { .. } | Need::Exchange(_), ..) => "exchange",
        (_, None, _) => "new trick",
        (.., false) => "to beat",
        (.., true) => "go below",
    };
    let cards = Pack::Playing.among(game.to_beat().unwrap_or_default()).collect();
    Some(BoardSummary { words: words.into(), cards })
}

fn standing(view: &View, seat: Seat) -> Option<String> {
    let place = view.state::<President>()?.finished.iter().position(|&it| it == seat)?;
    Some(title(place, view.hand_sizes.len()).replace("Vice-President", "Vice-Pres."))
}

/// What a player is called who finishes in this place, counted from zero.
fn title(place: usize, players: usize) -> &'static str {
    match place {
        0 => "President",
        _ if place + 1 == players => "Scum",
        1 if players > 3 => "Vice-President",
        _ => "Citizen",
    }
}

fn round_in_words(view: &View) -> String {
    let finished = view.state::<President>().map_or(&[][..], |game| &game.finished);
    let titles =
        finished.iter().enumerate().map(|(place, &seat)| (seat, title(place, finished.len())));
    let is_named = |(_, title): &(Seat, &str)| finished.len() <= 4 || *title != "Citizen";
    let holder = |(seat, title): (Seat, &str)| format!("{title}: {}.", named(view, seat));
    titles.filter(is_named).map(holder).collect::<Vec<_>>().join(" ")
}

fn draw(canvas: &mut Canvas, spread: &mut Spread, area: Rect, shown: Shown) {
    let Some(game) = shown.view.state::<President>() else { return };
    let size = if area.height >= 16 && area.width >= 60 { (11, 7) } else { (7, 5) };
    let air = u16::from(area.height >= 14);
    let parts = Layout::vertical([2 + air, size.1, 1 + air, 2]).flex(Flex::Center);
    let [ranks, cards, _, words] = parts.horizontal_margin(1).areas(area);
    ladder(canvas, ranks, game);

    // A margin as wide as the discards keeps the trick in the very middle.
    let pile = if area.width >= 50 { size.0 } else { 3 };
    let parts = Layout::horizontal([Length(pile), Fill(1), Length(pile)]).spacing(1);
    let [_, field, corner] = parts.areas(middle(cards, 100, cards.height));
    discards(spread, middle(corner, pile, if pile > 3 { size.1 } else { 2 }), shown);

    let news = match *game.need() {
        Need::SetAside { seat, to, left, .. } => {
            gift(canvas, spread, field, size, shown, (seat, usize::from(CARDS_EXCHANGED) - left));
            exchange(shown.view, game, seat, to)
        }
        Need::Exchange(Exchange::Gift { from, to, cards }) => {
            gift(canvas, spread, field, size, shown, (from, cards.into()));
            exchange(shown.view, game, from, to)
        }
        _ => {
            trick(canvas, spread, field, size, shown.view, game);
            news(shown.view, game)
        }
    };
    let lines = prose::wrap([(news, theme::ON_FELT)], words.width);
    canvas.show(Text::from(lines).centered(), words);
}

/// The ranks from the weakest up. Those that would beat the trick stand out.
fn ladder(canvas: &mut Canvas, area: Rect, game: &President) {
    let mut ranks: Vec<PlayingCard> =
        (2..=14).map(|rank| PlayingCard::new(rank, Suit::Clubs)).collect();
    ranks.sort_by_key(|&card| game.strength(card.into()));
    let on_top = game.to_beat().and_then(|set| Pack::Playing.among(set).next());
    let rung = |card: PlayingCard| {
        let style = match on_top.map(|top| game.strength(card.into()).cmp(&game.strength(top))) {
            Some(std::cmp::Ordering::Less) => theme::FELT_LINE,
            Some(std::cmp::Ordering::Equal) => theme::ACCENT.underlined(),
            _ => theme::STRONG,
        };
        [Span::raw(" "), Span::styled(card.rank_label(), style)]
    };
    let (first, last) = match game.reversed {
        true => (Span::styled(" REVOLUTION ", theme::ALERT), ""),
        false => (Span::styled("low ", theme::ON_FELT), "  high"),
    };
    let rungs = ranks.into_iter().flat_map(rung);
    let line = [first].into_iter().chain(rungs).chain([Span::styled(last, theme::ON_FELT)]);
    canvas.show(Line::from_iter(line).centered(), area);
}

/// The set on top lies open, after as many of the beaten ones as fit.
fn trick(
    canvas: &mut Canvas,
    spread: &mut Spread,
    area: Rect,
    (card_width, height): (u16, u16),
    view: &View,
    game: &President,
) {
    let Some((&(_, top), beaten)) = game.trick.split_last() else {
        return canvas.show(DASHED.style(theme::FELT_LINE), middle(area, card_width, height));
    };
    let size = cells(top.len());
    let pitch = if size * (card_width + 1) <= area.width * 2 / 3 { card_width + 1 } else { 4 };
    let (open, step) = (pitch * (size - 1) + card_width, BEATEN_PITCH * size + 1);
    let gap = card_width - BEATEN_PITCH;
    let in_sight = beaten.len().min((area.width.saturating_sub(open + gap) / step).into());
    let before = if in_sight > 0 { cells(in_sight) * step + gap } else { 0 };
    let all = middle(area, before + open, height);

    for (index, &(seat, set)) in game.trick.iter().enumerate() {
        let (is_top, nth) = (index == beaten.len(), (index + in_sight).checked_sub(beaten.len()));
        let x = all.x + if is_top { before } else { cells(nth.unwrap_or(0)) * step };
        let pitch = if is_top { pitch } else { BEATEN_PITCH };
        let lit = is_top && game.to_beat().is_some();
        for (along, face) in (0..).zip(in_order_of_arrival(view, seat, set)) {
            let put = if nth.is_some() { Spread::lay } else { Spread::tuck };
            let place = Rect::new(x + along * pitch, all.y, card_width, height);
            put(spread, Stack::Board, Card { lit, dim: !is_top, ..Card::up(face) }, place);
        }
        let room = if is_top { open } else { step - 1 };
        let name = shortened(view.name(seat), room);
        let indent = if is_top { (room - width(&name)) / 2 } else { 0 };
        let under = Rect::new(x + indent, all.bottom(), room - indent, 1);
        canvas.show(nth.map(|_| Span::styled(name, theme::seat(seat))), under);
    }
}

/// The cards that a seat has set aside so far lie face down in the middle.
fn gift(
    canvas: &mut Canvas,
    spread: &mut Spread,
    area: Rect,
    (card_width, height): (u16, u16),
    shown: Shown,
    (seat, cards): (Seat, usize),
) {
    let cards = shown.run.map_or(cards, |run| run.held(Stack::Aside(seat)));
    let places = Layout::horizontal([card_width; CARDS_EXCHANGED as usize]).spacing(1);
    for (index, &place) in places.flex(Flex::Center).split(area).iter().enumerate() {
        canvas.show(DASHED.style(theme::FELT_LINE), place);
        spread.home(Stack::Aside(seat), place);
        if index < cards {
            spread.lay(Stack::Aside(seat), Card::BACK, place);
        }
    }
    canvas.show(Centred("exchange", theme::ACCENT), Rect { y: area.y + height, height: 1, ..area });
}

fn exchange(view: &View, game: &President, from: Seat, to: Seat) -> String {
    let (giver, taker) = (capitalised(&named(view, from)), named(view, to));
    if game.finished.last() == Some(&from) {
        format!("{giver} came last, and must give {taker} the two highest cards.")
    } else {
        format!("{giver} came first, and must give {taker} any two cards back.")
    }
}

fn news(view: &View, game: &President) -> String {
    let (seats, last) = (view.hand_sizes.len(), game.trick.last().map(|&(seat, _)| seat));
    match (*game.need(), last) {
        (Need::Ask { topic, .. }, _) => format!("Whoever holds {} leads.", topic.in_words()),
        (Need::Set { seat, .. }, Some(last)) if game.to_beat().is_some() => {
            // The turn has gone past them since the last set was played.
            let since = (last + 1..).map(|it| it % seats).take_while(|&it| it != seat);
            let passed: Vec<Seat> = since.filter(|&it| view.hand_sizes[it] > 0).collect();
            match passed.len() {
                0 => String::new(),
                1..=3 => {
                    let names = list(passed.iter().map(|&it| named(view, it)), "and");
                    format!("{} passed.", capitalised(&names))
                }
                many => format!("{many} players passed."),
            }
        }
        (Need::Set { seat, .. }, Some(last)) if last == seat => {
            format!("{} won the trick, and will lead.", capitalised(&named(view, seat)))
        }
        (Need::Set { seat, .. }, _) => format!("{} will lead.", capitalised(&named(view, seat))),
        _ => String::new(),
    }
}

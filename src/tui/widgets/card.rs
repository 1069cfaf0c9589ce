//! One card, at any size from a single cell up.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Span;

use super::{font, tile};
use crate::cards::{Colour, Face, Kind, PlayingCard, Symbol, UnoCard};
use crate::table::Sight;
use crate::tui::theme;
use crate::tui::widgets::canvas::{Canvas, Carve, DASHED, ROUND, width};
use crate::tui::widgets::prose;

#[derive(Clone, Copy, Debug, Default)]
pub struct Mood {
    /// It cannot be played.
    pub dim: bool,
    /// It has just changed.
    pub lit: bool,
    /// It lies in a place for helper cards, whose backs differ.
    pub helper: bool,
    /// The x-ray is following it.
    pub followed: bool,
}

pub fn paint(face: Face, dim: bool) -> Style {
    match (face.kind(), dim) {
        (Kind::Uno(card), true) => theme::dimmed_uno(card.colour()),
        (Kind::Playing(card), true) => theme::dimmed(card.suit().is_red()),
        (_, true) => theme::dimmed(false),
        (Kind::Uno(card), _) => theme::uno(card.colour()),
        (Kind::Token(colour), _) => theme::uno(Some(colour)),
        (Kind::Playing(card), _) if card.suit().is_red() => theme::RED_SUIT,
        (Kind::Heart, _) => theme::RED_SUIT,
        (Kind::Playing(_) | Kind::Club, _) => theme::BLACK_SUIT,
        (Kind::Alpha, _) => theme::ALPHA,
        (Kind::Beta, _) => theme::BETA,
        (Kind::Theta(index), _) => theme::theta(index),
        (Kind::Duel(index), _) => theme::theta(index + 1),
        (Kind::Tile(_) | Kind::Number(_) | Kind::Custom(_), _) => theme::IVORY,
    }
}

/// A card in a sentence. An UNO card is spelt out there, since newcomers read those.
pub fn in_prose(face: Face) -> Span<'static> {
    let name = match face.kind() {
        Kind::Uno(card) => match (card.symbol(), card.colour()) {
            (Symbol::Number(_), _) => face.label(),
            (symbol, Some(colour)) => format!("{} {}", symbol.name(), colour.letter()),
            (symbol, None) => symbol.name(),
        },
        // White cards in line after line would run together.
        Kind::Playing(card) if card.suit().is_red() => {
            return prose::span(face.label(), theme::RED_WORD);
        }
        Kind::Playing(_) | Kind::Tile(_) => return prose::span(face.label(), theme::STRONG),
        _ => face.label(),
    };
    prose::span(format!(" {name} "), paint(face, false).bold())
}

/// Cards in the matrix's notation: as many as fit in `room`, and a count of the rest.
pub fn in_row(faces: &[Face], mut room: u16) -> prose::Spans {
    let mut spans = prose::Spans::new();
    for (shown, &face) in faces.iter().enumerate() {
        let (label, left) = (face.label(), faces.len() - shown);
        if width(&label) + if left > 1 { 5 } else { 0 } > room {
            spans.push(prose::span(format!("+{left}"), theme::MUTED));
            break;
        }
        room = room.saturating_sub(width(&label) + 1);
        spans.extend([prose::span(label, paint(face, false)), Span::raw(" ")]);
    }
    spans
}

/// A plain card with some words in the middle. From three rows up it has a border.
pub fn blank(canvas: &mut Canvas, area: Rect, label: &str, style: Style) {
    canvas.fill(area, style);
    let inside = if area.height < 3 { area } else { area.padded(1, 1) };
    if area.height >= 3 {
        canvas.border(area, ROUND, theme::PLAIN);
    }
    // A helper card's number matters more than its letter.
    let extra = usize::from(width(label).saturating_sub(inside.width));
    let label: String = label.chars().skip(extra).collect();
    canvas.centre(inside.row(inside.height.saturating_sub(1) / 2), &label, theme::PLAIN.bold());
}

pub fn draw(canvas: &mut Canvas, area: Rect, sight: Sight, mood: Mood) {
    let boxed = area.height >= 3;
    match sight {
        Sight::Empty if boxed => return canvas.border(area, DASHED, theme::FAINT),
        Sight::Empty => return canvas.centre(area, "·", theme::FAINT),
        Sight::Back => back(canvas, area, mood.helper),
        Sight::Through(face) => {
            let style = if mood.followed { theme::FOLLOWED } else { theme::XRAY };
            blank(canvas, area, &face.label(), style);
            if boxed {
                canvas.border(area, DASHED, theme::PLAIN.not_underlined());
            }
        }
        Sight::Up(face) if mood.followed => blank(canvas, area, &face.label(), theme::FOLLOWED),
        Sight::Up(face) => front(canvas, area, face, mood.dim),
    }
    if mood.lit && boxed && sight.face().is_none() && !mood.followed {
        canvas.border(area, if sight == Sight::Back { ROUND } else { DASHED }, theme::ACCENT);
    }
}

fn back(canvas: &mut Canvas, area: Rect, helper: bool) {
    let (symbol, style) =
        if helper { ("░", theme::HELPER_BACK) } else { ("▒", theme::CARD_BACK) };
    canvas.pattern(area, symbol, style);
    if area.height >= 3 {
        canvas.border(area, ROUND, theme::PLAIN);
    }
}

fn front(canvas: &mut Canvas, area: Rect, face: Face, dim: bool) {
    let style = paint(face, dim);
    match face.kind() {
        Kind::Tile(it) if area.height >= 3 && area.width >= 5 => {
            tile::draw(canvas, area, (it.low, it.high), style);
        }
        Kind::Uno(card) if area.height >= 5 && area.width >= 7 => uno(canvas, area, card, dim),
        Kind::Playing(card) if area.height >= 4 => playing(canvas, area, card, style),
        Kind::Uno(_) | Kind::Playing(_) if area.height == 2 => {
            let label = face.label();
            let (last, _) =
                label.char_indices().next_back().filter(|it| it.0 > 0).unwrap_or((1, ' '));
            blank(canvas, area.row(0), &label[..last], style);
            blank(canvas, area.row(1), &label[last..], style);
        }
        _ => blank(canvas, area, &face.label(), style),
    }
}

/// Both corners repeat the name, so that the card can be read in a fan.
fn corners(canvas: &mut Canvas, area: Rect, label: &str, style: Style) -> Rect {
    blank(canvas, area, "", style);
    let inside = area.padded(1, 1);
    canvas.put(inside.x, inside.y, label, theme::PLAIN.bold());
    canvas.put(inside.right() - width(label), inside.bottom() - 1, label, theme::PLAIN.bold());
    inside
}

fn uno(canvas: &mut Canvas, area: Rect, card: UnoCard, dim: bool) {
    let face = Face::from(card);
    let style = paint(face, dim);
    let mut inside = corners(canvas, area, &face.label(), style);
    let (large, small) = match card.symbol() {
        Symbol::Skip => ("⊘".into(), "SKIP".into()),
        Symbol::Reverse => ("⇄".into(), "REV".into()),
        Symbol::Wild => ("W".into(), "WILD".into()),
        symbol => (symbol.name(), symbol.name()),
    };
    let middle = inside.padded(0, 1);
    if !font::draw(canvas, middle, &large, theme::PLAIN) {
        let band = middle.row(middle.height / 2);
        let white = Style { fg: style.bg, ..theme::BLACK_SUIT };
        let on_yellow = card.colour() == Some(Colour::Yellow);
        let paint = if dim {
            style
        } else if on_yellow {
            theme::BLACK_SUIT
        } else {
            white
        };
        blank(canvas, band, &small, paint);
    }
    if card.colour().is_none() {
        inside.cut_left(1);
        for (place, colour) in inside.row(0).cut_right(4).columns().zip(Colour::ALL) {
            let dot = Style { fg: theme::uno(Some(colour)).bg, ..theme::PLAIN };
            canvas.put(place.x, place.y, "▪", dot);
        }
    }
}

fn playing(canvas: &mut Canvas, area: Rect, card: PlayingCard, style: Style) {
    let (rank, suit) = (card.rank_label(), card.suit().symbol().to_string());
    blank(canvas, area, "", style);
    let inside = area.padded(1, 1);
    canvas.put(inside.x, inside.y, &rank, theme::PLAIN.bold());
    canvas.put(inside.x, inside.y + 1, &suit, theme::PLAIN);
    if inside.height >= 3 {
        let (right, bottom) = (inside.right(), inside.bottom() - 1);
        canvas.put(right.saturating_sub(1), bottom, &suit, theme::PLAIN);
        font::draw(canvas, inside.padded(1, 1), &rank, theme::PLAIN);
    }
}

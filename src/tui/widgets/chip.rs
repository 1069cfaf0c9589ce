//! A card's colours, and its name set in a line of text.

use ratatui::style::Style;
use ratatui::text::Span;

use super::measure::width;
use crate::cards::{Face, Kind, Symbol};
use crate::tui::theme;

pub fn paint(face: Face, dim: bool) -> Style {
    match (face.kind(), dim) {
        (Kind::Uno(card), true) => theme::dimmed_uno(card.colour()),
        (Kind::Playing(card), true) => theme::dimmed(card.suit().is_red()),
        (_, true) => theme::dimmed(false),
        (Kind::Uno(card), _) => theme::uno(card.colour()),
        (Kind::Token(colour), _) => theme::uno(Some(colour)),
        (Kind::Playing(card), _) if card.suit().is_red() => theme::RED_SUIT,
        (Kind::Heart | Kind::Beta | Kind::Diamond, _) => theme::RED_SUIT,
        (Kind::Playing(_) | Kind::Club | Kind::Alpha | Kind::Spade, _) => theme::BLACK_SUIT,
        (Kind::Theta(index) | Kind::Duel(index), _) => theme::tag(index),
        (Kind::Tile(_) | Kind::Number(_) | Kind::Sign(_) | Kind::Custom(_), _) => theme::IVORY,
    }
}

/// A card's short name on screen. In the paper's notation, S, R and D read as colours or initials.
pub fn label(face: Face) -> String {
    let card = match face.kind() {
        Kind::Uno(card) => card,
        // A game prints its owners' initials on the tags. In a lesson they are Ada, Bob and Cy.
        Kind::Theta(owner @ ..26) => return char::from(b'A' + owner as u8).into(),
        _ => return face.label(),
    };
    match (card.symbol(), card.colour()) {
        (Symbol::Skip, Some(colour)) => format!("⊘{}", colour.letter()),
        (Symbol::Reverse, Some(colour)) => format!("⇄{}", colour.letter()),
        (Symbol::DrawFour, _) => "+4".into(),
        _ => face.label(),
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
            return Span::styled(face.label(), theme::RED_WORD);
        }
        Kind::Playing(_) | Kind::Tile(_) => return Span::styled(face.label(), theme::STRONG),
        _ => face.label(),
    };
    Span::styled(format!(" {name} "), paint(face, false).bold())
}

/// Cards by their short names: as many as fit in `room`, and a count of the rest.
pub fn in_row(faces: &[Face], mut room: u16) -> Vec<Span<'static>> {
    let mut spans = Vec::new();
    for (shown, &face) in faces.iter().enumerate() {
        let (label, left) = (label(face), faces.len() - shown);
        if width(&label) + if left > 1 { 5 } else { 0 } > room {
            spans.push(Span::styled(format!("…{left} "), theme::MUTED));
            break;
        }
        room = room.saturating_sub(width(&label) + 1);
        spans.extend([Span::styled(label, paint(face, false)), Span::raw(" ")]);
    }
    spans
}

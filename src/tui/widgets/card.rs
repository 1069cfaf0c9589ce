//! One card, at any size from a single cell up.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::Widget;

use super::chip::{label, paint};
use super::font::Large;
use super::measure::{row, width};
use super::plate::{Centred, DASHED, Pattern, Plate, SOLID, is_boxed};
use super::tile::Domino;
use crate::cards::{Colour, Face, Kind, PlayingCard, Symbol, UnoCard};
use crate::table::Sight;
use crate::tui::theme::{self, Abilities};

#[derive(Clone, Debug, PartialEq)]
pub struct Card {
    pub sight: Sight,
    /// It cannot be played, or takes no part just now.
    pub dim: bool,
    /// It has just been played, or is being worked on.
    pub lit: bool,
    /// It lies in a place for helper cards, whose backs differ.
    pub helper: bool,
    /// The x-ray is following it.
    pub followed: bool,
    /// A tile that lies with its higher number first.
    pub reversed: bool,
    /// A double that lies across a line of tiles.
    pub crosswise: bool,
    /// What to show in its place, such as an owner's initial or the word "token".
    pub print: Option<(String, Style)>,
}

impl Card {
    pub const BACK: Self = Self::new(Sight::Back);

    pub const fn new(sight: Sight) -> Self {
        Self {
            sight,
            dim: false,
            lit: false,
            helper: false,
            followed: false,
            reversed: false,
            crosswise: false,
            print: None,
        }
    }

    pub fn up(face: impl Into<Face>) -> Self {
        Self::new(Sight::Up(face.into()))
    }

    /// The card as this terminal can draw it.
    pub fn on(&self, abilities: Abilities) -> impl Widget {
        Drawn { card: self, abilities }
    }
}

struct Drawn<'a> {
    card: &'a Card,
    abilities: Abilities,
}

impl Widget for Drawn<'_> {
    fn render(self, area: Rect, buffer: &mut Buffer) {
        let card = self.card;
        let name = |face: Face| card.print.as_ref().map_or(label(face), |it| it.0.clone());
        match card.sight {
            Sight::Empty if is_boxed(area) => DASHED.style(theme::FELT_LINE).render(area, buffer),
            Sight::Empty => Centred("·", theme::FELT_LINE).render(area, buffer),
            Sight::Back => match &card.print {
                Some((name, style)) => Plate(name, *style).render(area, buffer),
                None => self.back(area, buffer),
            },
            Sight::Through(face) => {
                let style = match card.print {
                    _ if card.followed => theme::FOLLOWED,
                    Some((_, theme::ONE)) => theme::XRAY_BADGE.italic(),
                    _ => theme::XRAY,
                };
                Plate(&name(face), style).render(area, buffer);
                if is_boxed(area) {
                    DASHED.border_style(theme::PLAIN.not_underlined()).render(area, buffer);
                }
            }
            Sight::Up(face) if card.followed => {
                Plate(&name(face), theme::FOLLOWED).render(area, buffer)
            }
            Sight::Up(face) => match &card.print {
                Some((label, style)) => Plate(label, *style).render(area, buffer),
                None => self.front(face, area, buffer),
            },
        }
    }
}

impl Drawn<'_> {
    fn back(&self, area: Rect, buffer: &mut Buffer) {
        let Card { helper, dim, lit, .. } = *self.card;
        let (symbol, paint) =
            if helper { ("░", theme::HELPER_BACK) } else { ("▒", theme::CARD_BACK) };
        if is_boxed(area) {
            Pattern(symbol, paint).render(area, buffer);
            let edge = if lit { theme::LIT_EDGE } else { theme::PLAIN };
            return SOLID.border_style(edge).render(area, buffer);
        }
        // Small backs have no background colour of their own, since a hundred filled ones would
        // glare.
        let ink = match (dim, lit, helper) {
            (true, ..) => theme::FADED,
            (_, true, _) => theme::ACCENT,
            (.., true) => theme::SMALL_HELPER_BACK,
            _ => theme::SMALL_CARD_BACK,
        };
        // Backs this narrow would run together.
        let symbol = if area.width == 1 && !helper { "▌" } else { symbol };
        Pattern(symbol, ink).render(area, buffer);
    }

    fn front(&self, face: Face, area: Rect, buffer: &mut Buffer) {
        let Card { dim, lit, reversed, crosswise, .. } = *self.card;
        let is_white = matches!(face.kind(), Kind::Playing(_) | Kind::Tile(_));
        let style =
            paint(face, dim).patch(if lit && is_white { theme::JUST_PLAYED } else { theme::PLAIN });
        match face.kind() {
            Kind::Tile(tile) if is_boxed(area) => {
                let numbers = if reversed { (tile.high, tile.low) } else { (tile.low, tile.high) };
                Domino { numbers, crosswise, paint: style, abilities: self.abilities }
                    .render(area, buffer);
            }
            Kind::Uno(card) if area.height >= 5 && area.width >= 7 => self.uno(card, area, buffer),
            Kind::Playing(card) if area.height >= 4 && area.width >= 4 => {
                self.playing(card, style, area, buffer)
            }
            Kind::Uno(_) | Kind::Playing(_) if area.height == 2 => {
                let label = label(face);
                let (last, _) =
                    label.char_indices().next_back().filter(|it| it.0 > 0).unwrap_or((1, ' '));
                Plate(&label[..last], style).render(row(area, 0), buffer);
                Plate(&label[last..], style).render(row(area, 1), buffer);
            }
            _ => Plate(&label(face), style).render(area, buffer),
        }
    }

    fn uno(&self, card: UnoCard, area: Rect, buffer: &mut Buffer) {
        let (face, inside) = (Face::from(card), area.inner(Margin::new(1, 1)));
        let style = paint(face, self.card.dim);
        Plate("", style).render(area, buffer);
        if card.colour().is_none() {
            let dot = |colour: Colour| Style { fg: theme::uno(Some(colour)).bg, ..theme::PLAIN };
            let dots = Colour::ALL.map(|colour| Span::styled("▪", dot(colour)));
            // On a small card, the name needs the place of one.
            let room = usize::from(inside.width - width(&label(face)));
            Line::from_iter(dots.into_iter().take(room)).right_aligned().render(inside, buffer);
        }
        // Both corners repeat the name, so that the card can be read in a fan.
        corner(&label(face)).render(inside, buffer);
        corner(&label(face)).right_aligned().render(row(inside, inside.height - 1), buffer);
        let (large, small) = match card.symbol() {
            Symbol::Skip => ("⊘".into(), "SKIP".into()),
            Symbol::Reverse => ("⇄".into(), "REV".into()),
            Symbol::Wild => ("W".into(), "WILD".into()),
            symbol => (symbol.name(), symbol.name()),
        };
        let middle = inside.inner(Margin::new(0, 1));
        match Large::fitting(&large, middle, self.abilities) {
            Some(large) => large.render(middle, buffer),
            None => {
                let band = if self.card.dim { style } else { theme::uno_band(card.colour()) };
                Plate(&small, band).render(row(middle, middle.height / 2), buffer);
            }
        }
    }

    fn playing(&self, card: PlayingCard, style: Style, area: Rect, buffer: &mut Buffer) {
        let (rank, suit) = (card.rank_label(), card.suit().symbol().to_string());
        let inside = area.inner(Margin::new(1, 1));
        Plate("", style).render(area, buffer);
        corner(&rank).render(inside, buffer);
        Line::from(&*suit).render(row(inside, 1), buffer);
        if inside.height >= 3 {
            Line::from(&*suit).right_aligned().render(row(inside, inside.height - 1), buffer);
            let middle = inside.inner(Margin::new(1, 1));
            Large::fitting(&rank, middle, self.abilities).render(middle, buffer);
        }
    }
}

fn corner(label: &str) -> Line<'_> {
    Span::styled(label, theme::PLAIN.bold()).into()
}

//! The colours. Every cell gets its own background, so the terminal's theme cannot hide any text,
//! and all are from the 256-colour palette, which needs no `COLORTERM`.

mod abilities;

pub use abilities::Abilities;
use ratatui::style::{Color, Modifier, Style};

use crate::cards::Colour;

const fn colour(index: u8) -> Color {
    Color::Indexed(index)
}

const fn ink(index: u8) -> Style {
    Style::new().fg(colour(index))
}

const fn paint(ink_index: u8, paper_index: u8) -> Style {
    ink(ink_index).bg(colour(paper_index))
}

const fn bold(style: Style) -> Style {
    style.add_modifier(Modifier::BOLD)
}

pub const PAGE: Style = paint(253, 234);
pub const BAR: Style = paint(253, 236);
pub const FELT: Style = paint(255, 23);

pub const PLAIN: Style = Style::new();
pub const STRONG: Style = bold(ink(231));
pub const MUTED: Style = ink(247);
pub const FAINT: Style = ink(243);
pub const ACCENT: Style = bold(ink(220));
pub const GOOD: Style = ink(114);
pub const BAD: Style = ink(210);
pub const INFO: Style = ink(117);
pub const ON_FELT: Style = ink(152);
pub const FELT_LINE: Style = ink(66);
pub const CURSOR: Style = bold(paint(16, 220));
pub const ALERT: Style = bold(paint(231, 160));

pub const CARD_BACK: Style = paint(140, 60);
pub const HELPER_BACK: Style = paint(245, 238);
pub const SMALL_CARD_BACK: Style = ink(183);
pub const SMALL_HELPER_BACK: Style = ink(252);
pub const LIT_EDGE: Style = bold(ink(220));
pub const XRAY: Style = paint(219, 53).add_modifier(Modifier::ITALIC);
pub const XRAY_BADGE: Style = bold(paint(16, 213));
pub const FOLLOWED: Style = bold(paint(16, 51)).add_modifier(Modifier::UNDERLINED);

pub const BLACK_SUIT: Style = paint(16, 255);
pub const RED_SUIT: Style = paint(160, 255);
pub const JUST_PLAYED: Style = Style::new().bg(colour(222));
pub const RED_WORD: Style = bold(ink(217));
pub const SLOT: Style = paint(159, 30);
pub const IVORY: Style = paint(16, 230);
pub const ZERO: Style = paint(250, 237);
pub const ONE: Style = paint(16, 121);
pub const ALPHA: Style = paint(16, 153);
pub const BETA: Style = paint(16, 223);

/// An UNO card of this colour, or a black one.
pub const fn uno(card: Option<Colour>) -> Style {
    match card {
        Some(Colour::Red) => paint(231, 160),
        Some(Colour::Yellow) => paint(16, 220),
        Some(Colour::Green) => paint(231, 28),
        Some(Colour::Blue) => paint(231, 26),
        None => paint(231, 16),
    }
}

/// The white band across a small UNO card.
pub const fn uno_band(card: Option<Colour>) -> Style {
    match card {
        Some(Colour::Yellow) => BLACK_SUIT,
        _ => Style { fg: uno(card).bg, ..BLACK_SUIT },
    }
}

/// The same card when it cannot be played: its colour shows in the ink only.
pub const fn dimmed_uno(card: Option<Colour>) -> Style {
    match card {
        Some(Colour::Red) => paint(167, 236),
        Some(Colour::Yellow) => paint(178, 236),
        Some(Colour::Green) => paint(71, 236),
        Some(Colour::Blue) => paint(68, 236),
        None => paint(246, 236),
    }
}

pub const fn dimmed(red: bool) -> Style {
    paint(if red { 174 } else { 248 }, 237)
}

/// θ1, the acting hand's tag, stands out from the rest.
pub const fn theta(index: usize) -> Style {
    const OTHERS: [u8; 6] = [117, 114, 218, 250, 180, 147];
    if index == 0 { CURSOR } else { paint(OTHERS[(index - 1) % OTHERS.len()], 237) }
}

/// Each number of a domino has a colour of its own, as in many real sets.
pub const fn pips(number: u8) -> Style {
    bold(ink([244, 25, 28, 160, 91, 130, 16][number as usize % 7]))
}

pub const fn seat(seat: usize) -> Style {
    bold(ink([229, 117, 218, 156, 215, 147, 87, 210, 187, 183][seat % 10]))
}

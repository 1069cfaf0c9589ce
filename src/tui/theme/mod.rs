//! The styles that screens paint in. A theme gives them their colours as the picture is finished.

mod abilities;
mod palette;

pub use abilities::Abilities;
use palette::Tone::{self, *};
use ratatui::style::Style;

use crate::cards::Colour;

const fn ink(tone: Tone) -> Style {
    Style::new().fg(tone.stand_in())
}

const fn paint(tone: Tone, ground: Tone) -> Style {
    ink(tone).bg(ground.stand_in())
}

pub const PAGE: Style = paint(Text, Page);
pub const BAR: Style = paint(Text, Bar);
pub const FELT: Style = paint(Strong, Felt);

pub const PLAIN: Style = Style::new();
pub const STRONG: Style = ink(Strong).bold();
pub const MUTED: Style = ink(Muted);
pub const FAINT: Style = ink(Faint);
pub const ACCENT: Style = ink(Accent).bold();
pub const GOOD: Style = ink(Good);
pub const BAD: Style = ink(Bad);
pub const INFO: Style = ink(Info);
pub const ON_FELT: Style = ink(OnFelt);
pub const FELT_LINE: Style = ink(FeltLine);
pub const FADED: Style = ink(Faded);
pub const CURSOR: Style = paint(Black, Gold).bold();
pub const ALERT: Style = paint(White, Red).bold();

pub const CARD_BACK: Style = paint(BackInk, Back);
pub const HELPER_BACK: Style = paint(HelperInk, Helper);
pub const SMALL_CARD_BACK: Style = ink(SmallBack);
pub const SMALL_HELPER_BACK: Style = ink(SmallHelper);
pub const LIT_EDGE: Style = ink(Gold).bold();
pub const XRAY: Style = paint(XrayInk, Xray).italic();
pub const XRAY_BADGE: Style = paint(Black, XrayBadge).bold();
pub const FOLLOWED: Style = paint(Black, Followed).bold().underlined();

pub const BLACK_SUIT: Style = paint(Black, Paper);
pub const RED_SUIT: Style = paint(RedSuit, Paper);
pub const JUST_PLAYED: Style = Style::new().bg(Fresh.stand_in());
pub const RED_WORD: Style = ink(RedWord).bold();
pub const SLOT: Style = paint(OnFelt, Slot);
pub const TAG: Style = paint(Text, Shade);
pub const IVORY: Style = paint(Black, Ivory);
pub const RAISED: Style = paint(Text, Raised);
pub const ZERO: Style = ink(OnFelt);
pub const ONE: Style = paint(Black, Yes);

/// An UNO card of this colour, or a black one.
pub const fn uno(card: Option<Colour>) -> Style {
    match card {
        Some(Colour::Red) => paint(White, Red),
        Some(Colour::Yellow) => paint(Black, Yellow),
        Some(Colour::Green) => paint(OnGreen, Green),
        Some(Colour::Blue) => paint(White, Blue),
        None => paint(White, Wild),
    }
}

/// The band across a small UNO card, in the card's colours reversed.
pub const fn uno_band(card: Option<Colour>) -> Style {
    Style { fg: uno(card).bg, bg: uno(card).fg, ..PLAIN }
}

/// The same card when it cannot be played: its colour shows in the ink only.
pub const fn dimmed_uno(card: Option<Colour>) -> Style {
    match card {
        Some(Colour::Red) => paint(DimRed, Unplayable),
        Some(Colour::Yellow) => paint(DimYellow, Unplayable),
        Some(Colour::Green) => paint(DimGreen, Unplayable),
        Some(Colour::Blue) => paint(DimBlue, Unplayable),
        None => paint(Muted, Unplayable),
    }
}

pub const fn dimmed(red: bool) -> Style {
    paint(if red { DimRed } else { Muted }, Unplayable)
}

/// Each number of a domino has a colour of its own, as in many real sets.
pub const fn pips(number: u8) -> Style {
    ink([Grey, Blue, Pine, Red, Purple, Brown, Black][number as usize % 7]).bold()
}

const SEATS: [Tone; 10] = [Seat0, Seat1, Seat2, Seat3, Seat4, Seat5, Seat6, Seat7, Seat8, Seat9];

pub const fn seat(seat: usize) -> Style {
    ink(SEATS[seat % SEATS.len()]).bold()
}

/// The tag that says that a card is this seat's.
pub const fn tag(seat: usize) -> Style {
    paint(OnSeat, SEATS[seat % SEATS.len()]).bold()
}

//! The colour of each tone in each theme.
//!
//! Three themes paint every cell from the 256-colour palette, so the terminal's own colours cannot
//! hide any text. The fourth uses only those, and only the first eight as backgrounds.

use ratatui::style::Color;

use crate::config::Theme;

macro_rules! tones {
    ($($tone:ident: $dark:literal $light:literal $contrast:literal $terminal:ident,)+) => {
        /// What a colour is for.
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub(super) enum Tone { $($tone,)+ }

        const COLOURS: &[([u8; 3], Color)] = &[$(([$dark, $light, $contrast], Color::$terminal),)+];
    };
}

tones! {
    //           Dark Light Contrast Terminal
    Page:         234  231   16  Reset,
    Bar:          236  254  235  Reset,
    Felt:          23  194  233  Reset,
    Raised:       237  253  237  Reset,
    Unplayable:   236  251  235  Reset,
    Slot:          30  151  237  Reset,
    Shade:        236  253  235  Reset,

    Text:         253  235  231  Reset,
    Strong:       231   16  231  Reset,
    Muted:        248  240  251  Reset,
    Faint:        245  242  248  DarkGray,
    OnFelt:       152   22  252  Reset,
    FeltLine:     109   65  245  DarkGray,
    Faded:         66  108  240  DarkGray,
    Accent:       220   94  227  Magenta,
    Good:         114   22   51  Green,
    Bad:          210  124  215  Red,
    Info:         117   25  153  Cyan,
    RedWord:      217  160  215  Red,

    Black:         16   16   16  Black,
    White:        231  231  231  White,
    Paper:        255  255  231  Gray,
    Ivory:        230  223  231  Gray,
    Gold:         220  220  227  Yellow,
    Fresh:        222  222  229  Yellow,
    Yes:          121  120   51  Green,
    Followed:      51   51   51  Cyan,

    Back:          60   61   54  Reset,
    BackInk:      140  189  183  Magenta,
    SmallBack:    183   55  183  Magenta,
    Helper:       238  250  238  Reset,
    HelperInk:    247  240  250  Reset,
    SmallHelper:  252  240  252  Reset,
    Xray:          53  225   53  Reset,
    XrayInk:      219   90  225  Magenta,
    XrayBadge:    213  213  213  Magenta,

    Red:          160  160  124  Red,
    Yellow:       220  220  226  Yellow,
    Green:         28   28   80  Green,
    OnGreen:      231  231   16  Black,
    Blue:          26   26   21  Blue,
    Wild:          16   16   16  Black,
    RedSuit:      160  160  166  Red,
    DimRed:       174  124  209  Red,
    DimYellow:    178   94  229  Yellow,
    DimGreen:      71   22   80  Green,
    DimBlue:       68   25  105  Blue,
    Grey:         242  241  240  Black,
    Pine:          28   28   23  Green,
    Purple:        91   91   91  Magenta,
    Brown:        130   94  130  Black,

    Seat0:        229   58  229  Yellow,
    Seat1:        117   25  117  Cyan,
    Seat2:        218  125  213  Magenta,
    Seat3:        156   22  231  Green,
    Seat4:        215  130  214  Red,
    Seat5:        147   55  147  Yellow,
    Seat6:         87   23   51  Cyan,
    Seat7:        210  124  217  Magenta,
    Seat8:        187  238  250  Green,
    Seat9:        183   90  156  Red,
    OnSeat:        16  231   16  Black,
}

impl Tone {
    /// Screens paint in these stand-ins, and know nothing of the theme.
    pub const fn stand_in(self) -> Color {
        Color::Indexed(self as u8)
    }
}

/// The colour of each tone in one theme.
pub(super) struct Palette([Color; COLOURS.len()]);

impl Palette {
    pub fn of(theme: Theme) -> Self {
        Self(std::array::from_fn(|tone| {
            let (painted, own) = COLOURS[tone];
            painted.get(theme as usize).map_or(own, |&index| Color::Indexed(index))
        }))
    }

    /// The colour that a stand-in has in this theme. It is asked twice for every cell of a picture.
    #[inline]
    pub fn real(&self, stand_in: Color) -> Color {
        if let Color::Indexed(tone) = stand_in { self.0[usize::from(tone)] } else { stand_in }
    }
}

//! The tour's made-up hand, which lies face up to show what the token does.

use std::time::Duration;

use ratatui::layout::Rect;
use ratatui::text::{Line, Text};
use serde::Deserialize;

use crate::cards::Pack;
use crate::tui::motion::{between, eased};
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Centred, Plate, middle, row};

/// Whether each card fits.
const MARKS: [bool; 3] = [false, true, true];
/// The token's way to a pile, and its stay there.
const A_PILE: Duration = Duration::from_millis(1400);
const ON_THE_WAY: f32 = 0.4;
pub const WALK: Duration = A_PILE.saturating_mul(MARKS.len() as u32);
const COLUMN: u16 = 19;
const HEIGHT: u16 = 14;

#[derive(Clone, Copy, PartialEq, Eq, Deserialize)]
pub enum MadeUpHand {
    Waiting,
    Walking,
}

/// `walked` is how long the token has been on its way.
pub fn draw(canvas: &mut Canvas, area: Rect, pack: Pack, walked: Duration) {
    let (cards, rule) = match pack {
        Pack::Uno => ("4B 7R 2R", "red cards"),
        Pack::Playing => ("4C 7H QH", "hearts"),
        Pack::Tiles => ("1-2 3-5 5-6", "tiles with a 5"),
    };
    canvas.fill(area, theme::FELT);
    let all = middle(area, 4 * COLUMN, HEIGHT);
    let title = format!("A made-up hand, face up. Say that only {rule} fit.");
    canvas.show(Centred(&title, theme::STRONG), all);
    let column = |index: u16| Rect { x: all.x + index * COLUMN, width: COLUMN, ..all };
    let piles_passed = walked.div_duration_f32(A_PILE).min(MARKS.len() as f32);

    let mut is_searching = true;
    let label = |words: &'static str| Line::styled(words, theme::ON_FELT).right_aligned();
    canvas.show(label("marks before"), row(column(0), 7));
    canvas.show((!walked.is_zero()).then(|| label("marks after")), row(column(0), 11));
    for ((pile, card), fits) in (0..).zip(pack.parse_all(cards).unwrap_or_default()).zip(MARKS) {
        let place = column(pile + 1);
        let card_width = if pack == Pack::Tiles { 13 } else { 7 };
        canvas.card(&Card::up(card), Rect { y: all.y + 2, ..middle(place, card_width, 5) });
        mark(canvas, row(place, 7), fits);
        if piles_passed >= f32::from(pile) + ON_THE_WAY {
            mark(canvas, row(place, 11), fits && is_searching);
            let deed = match (fits, is_searching) {
                (false, _) => "no ✓ here:\nit walks on",
                (true, true) => "the first ✓ stays,\nand ends the search",
                (true, false) => "a later ✓\nbecomes ✗",
            };
            let under = Rect { y: all.y + 12, height: 2, ..place };
            canvas.show(Text::styled(deed, theme::STRONG.not_bold()).centered(), under);
            is_searching &= !fits;
        }
    }

    let stop = |index: u16| middle(row(column(index), 9), 18, 1);
    let last = piles_passed as u16;
    let token = between(stop(last), stop(last + 1), eased(piles_passed.fract() / ON_THE_WAY));
    let name = if is_searching { "token: searching" } else { "token: found one" };
    canvas.show(Plate(name, if is_searching { theme::CURSOR } else { theme::RAISED }), token);
}

fn mark(canvas: &mut Canvas, area: Rect, is_one: bool) {
    let plate = if is_one { Plate("✓", theme::ONE) } else { Plate("✗", theme::RAISED) };
    canvas.show(plate, middle(area, 7, 1));
}

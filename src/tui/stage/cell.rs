//! What lies in one row of a pile: a card, a pair, or a whole stack of pairs.

use ratatui::layout::Rect;
use ratatui::style::Style;

use super::recording::Moment;
use crate::cards::{Face, Kind};
use crate::table::{Sight, Spot, Zone};
use crate::tui::motion::Spread;
use crate::tui::theme;
use crate::tui::widgets::{Card, width};

/// Lays the cards at `spots` in one area, each dimmed or lit as `like` is. `is_tucked` hides them
/// under another row.
pub fn lay(
    spread: &mut Spread,
    area: Rect,
    spots: &[Spot],
    like: &Card,
    is_tucked: bool,
    moment: Moment,
) {
    let cards = moment.cards();
    let card = |spot: Spot| Card {
        sight: cards.at(spot),
        followed: cards.followed == Some(spot),
        ..like.clone()
    };
    let Some((&first, rest)) = spots.split_first() else { return };
    // An AND's inputs and outputs are bits, and show their two cards. Every other pair is a mark.
    let is_bit = first.zone == Zone::Chosen;
    if let (&[second], true) = (rest, is_bit && area.width >= 6 && area.height >= 3) {
        let half = Rect { width: area.width / 2, ..area };
        spread.lay(first, card(first), half);
        return spread.lay(second, card(second), Rect { x: area.right() - half.width, ..half });
    }
    // A pile may have a thousand pairs, so only one card of each is laid, to be seen when it
    // leaves. A column that moves to the lot in one piece needs none.
    let is_moved_whole = first.zone == Zone::Matrix && moment.uses(Zone::Lot);
    let others = rest
        .iter()
        .enumerate()
        .filter(|(index, _)| *index == 0 || index % 2 == 1 && !is_moved_whole);
    others.for_each(|(_, &spot)| spread.tuck(spot, card(spot), area));
    let faces: Option<Vec<Face>> = spots.iter().map(|&spot| cards.at(spot).xray_face()).collect();
    let print = faces.and_then(|faces| print(&faces, is_bit, area, moment)).or(like.print.clone());
    let is_dimmed = like.dim && cards.at(first) != Sight::Back;
    let print =
        print.map(|(label, style)| (label, if is_dimmed { theme::FELT_LINE } else { style }));
    let put = if is_tucked { Spread::tuck } else { Spread::lay };
    put(spread, first, Card { print, ..card(first) }, area);
}

/// The label for these faces, where a single card's own face would not do.
fn print(faces: &[Face], is_bit: bool, area: Rect, moment: Moment) -> Option<(String, Style)> {
    let room = area.width;
    let (label, is_one) = match (faces, faces[0].kind()) {
        ([_], Kind::Theta(index)) => return moment.recording.tags.print(index),
        (&[number], Kind::Number(_)) if moment.has_offers() => return offer(number, area, moment),
        ([_], _) => return None,
        (&[_, decider], Kind::Duel(duel)) => {
            let label = format!("{}:{}", duel + 1, decider.label());
            (if width(&label) <= room { label } else { decider.label() }, decider == Face::ALPHA)
        }
        (&[first, second], _) if is_bit => (first.label() + &second.label(), first == Face::BETA),
        _ => pairs(faces, room, moment),
    };
    Some((label, if is_one { theme::ONE } else { theme::ZERO }))
}

/// A number card shows the move that it stands for.
fn offer(number: Face, area: Rect, moment: Moment) -> Option<(String, Style)> {
    let (is_boxed, offered) = (area.height >= 3, &moment.recording.offered);
    match offered.label(
        number,
        area.width.saturating_sub(2 * u16::from(is_boxed)),
        moment.is_step_by_step(),
    ) {
        // Small tickets are not filled white, which would glare, and show no number, of which only
        // a digit would fit.
        Some(label) => Some((label, if is_boxed { theme::IVORY } else { theme::STRONG })),
        None => (area.width == 1).then(|| ("#".into(), theme::STRONG)),
    }
}

/// Some pairs in one short label, and whether they hold a 1.
fn pairs(faces: &[Face], room: u16, moment: Moment) -> (String, bool) {
    let bits = || faces.iter().step_by(2).map(|&face| face == Face::BETA);
    let (ones, tiers) = (bits().filter(|&bit| bit).count(), &moment.recording.tiers);
    let mut zeros_before = bits().take_while(|&bit| !bit).count();
    let is_past = |&&pairs: &&usize| {
        zeros_before.checked_sub(pairs).map(|rest| zeros_before = rest).is_some()
    };
    let tier = 1 + tiers.iter().take_while(is_past).count();
    let has_weights = tiers.iter().any(|&pairs| pairs > 1);
    let label = match (faces.len(), moment.is_step_by_step()) {
        _ if ones == 0 => if room >= 7 { "✗ no" } else { "✗" }.into(),
        (3.., true) if has_weights && room >= 4 => format!("T{tier}×{ones}"),
        (3.., true) if tiers.is_empty() && room >= 3 => format!("✓×{ones}"),
        (3.., _) if !tiers.is_empty() && room > 1 => {
            format!("✓{}", if has_weights { ones } else { tier })
        }
        _ => if room >= 7 { "✓ yes" } else { "✓" }.into(),
    };
    (label, ones > 0)
}

//! What lies in one row of a pile: a card, a pair, or a whole stack of pairs.

use ratatui::layout::Rect;

use crate::cards::{Face, Kind};
use crate::table::Sight;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Carve, DASHED, Plate};

/// `tiers` says how a stack of pairs is divided.
pub fn draw(canvas: &mut Canvas, mut area: Rect, sights: &[Sight], mood: &Card, tiers: &[usize]) {
    let faces: Option<Vec<Face>> = sights.iter().map(|sight| sight.xray_face()).collect();
    match (sights, faces) {
        ([], _) => {}
        // Solid backs this narrow would run together.
        ([Sight::Back, ..], _) if area.width == 1 => {
            canvas.put(area.x, area.y, "▌", if mood.lit { theme::ACCENT } else { theme::MUTED });
        }
        (&[first, second], _) if area.width >= 6 && area.height >= 3 => {
            let half = area.width / 2;
            canvas.card(&Card { sight: first, ..mood.clone() }, area.cut_left(half));
            canvas.card(&Card { sight: second, ..mood.clone() }, area.cut_right(half));
        }
        (&[first, _, ..], Some(faces)) => {
            let (label, is_one) = summary(&faces, area.width, tiers);
            let style = match first {
                Sight::Through(_) if is_one => theme::XRAY_BADGE.italic(),
                Sight::Through(_) => theme::XRAY,
                _ if is_one => theme::ONE,
                _ => theme::ZERO,
            };
            canvas.show(Plate(&label, style), area);
            if first.face().is_none() && area.height >= 3 {
                canvas.show(DASHED.border_style(theme::PLAIN), area);
            }
        }
        (&[first, ..], _) => canvas.card(&Card { sight: first, ..mood.clone() }, area),
    }
}

/// Several faces in one short label, and whether they hold a 1.
fn summary(faces: &[Face], room: u16, tiers: &[usize]) -> (String, bool) {
    let ones = faces.iter().step_by(2).filter(|&&face| face == Face::BETA).count();
    let label = match *faces {
        [marker, decider] if matches!(marker.kind(), Kind::Duel(_)) => {
            return (marker.label() + &decider.label(), decider == Face::BETA);
        }
        [first, second] if room >= 2 => first.label() + &second.label(),
        [_, _] => ones.to_string(),
        _ if ones == 0 => "0".into(),
        _ => {
            let mut before =
                faces.iter().step_by(2).take_while(|&&face| face != Face::BETA).count();
            let is_later =
                |&&width: &&usize| before.checked_sub(width).map(|rest| before = rest).is_some();
            let tier = 1 + tiers.iter().take_while(is_later).count();
            match (tiers.len(), tiers.iter().max()) {
                (1, _) => format!("×{ones}"),
                (_, Some(1)) => tier.to_string(),
                _ => format!("{tier}×{ones}"),
            }
        }
    };
    (label, ones > 0)
}

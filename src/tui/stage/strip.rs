//! The narrow rows beside a stage: who owns the cards, and the box of helper cards.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::{Line, Span};

use super::recording::Moment;
use super::tags::Tags;
use crate::table::{Place, Stack, Zone};
use crate::tui::motion::Spread;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, prose, shortened, width};

const TAG_WIDTH: u16 = 3;

/// Each owner's tag, name and number of cards, in as much detail as fits. Returns each tag's place.
pub fn owners(
    canvas: &mut Canvas,
    area: Rect,
    tags: &Tags,
    cards: impl Fn(Stack) -> usize,
) -> Vec<(Stack, Rect)> {
    let entries = |longest: u16| -> Vec<Line> {
        let entry = |(stack, name): &(Stack, String)| {
            let (label, style) = (tags.label(*stack), tags.style(*stack));
            let is_acting = tags.acting == Some(*stack);
            let tag = if is_acting { format!(" {label} ") } else { label };
            let name =
                if longest > 0 { format!(" {}", shortened(name, longest)) } else { String::new() };
            Line::from(vec![
                Span::styled(tag, style),
                Span::styled(name, if is_acting { theme::STRONG } else { theme::PLAIN }),
                Span::styled(format!(" {}", cards(*stack)), theme::MUTED),
            ])
        };
        tags.owners.iter().map(entry).collect()
    };
    let span_of = |entry: &Line| entry.iter().map(|span| width(&span.content)).sum::<u16>();
    let fits =
        |entries: &Vec<Line>| entries.iter().map(|it| span_of(it) + 1).sum::<u16>() <= area.width;
    let entries = [12, 8, 4].into_iter().map(entries).find(fits).unwrap_or_else(|| entries(0));
    let roomy = entries.iter().map(|it| span_of(it) + 2).sum::<u16>() <= area.width;
    let mut x = area.x;
    let place = |(entry, (stack, _)): (Line, &(Stack, String))| {
        let place = Rect { x, width: span_of(&entry), ..area };
        x += place.width + 1 + u16::from(roomy);
        canvas.show(entry, place.intersection(area));
        (*stack, Rect { width: TAG_WIDTH, ..place })
    };
    entries.into_iter().zip(&tags.owners).map(place).collect()
}

/// Draws the box at the right of `area`, with the used cards that wait beside it for the
/// clean-up. Returns what is left of the area.
pub fn helpers(canvas: &mut Canvas, spread: &mut Spread, area: Rect, moment: Moment) -> Rect {
    if moment.recording.narrator().is_none() || moment.recording.last().tally.helpers == 0 {
        return area;
    }
    let [rest, cards, name] =
        Layout::horizontal([Fill(1), Length(2), Length(12)]).spacing(1).areas(area);
    let back = Card { helper: true, ..Card::BACK };
    canvas.card(&back, cards);
    canvas.show(Span::styled("helper cards", theme::MUTED), name);
    spread.home(Place::Supply, cards);
    // The stage lays them out itself when their time comes, and its places count.
    (0..moment.cards().zone(Zone::Heap).piles())
        .for_each(|pile| spread.tuck(Zone::Heap.at(pile, 0), back.clone(), cards));
    rest
}

/// The shuffles so far, and the helper cards taken.
pub fn counters(moment: Moment) -> Line<'static> {
    let (now, in_all) = (moment.frame().tally, moment.recording.last().tally);
    let parts = [
        ("shuffles ".into(), theme::MUTED),
        (format!("{}/{}", now.shuffles, in_all.shuffles), theme::STRONG),
        ("  helper cards ".into(), theme::MUTED),
        (format!("{:<3}", now.helpers), theme::STRONG),
    ];
    // A protocol file brings all its cards with it.
    let has_helpers = in_all.helpers > 0 && moment.recording.narrator().is_some();
    prose::line(parts.into_iter().take(if has_helpers { 4 } else { 2 }))
}

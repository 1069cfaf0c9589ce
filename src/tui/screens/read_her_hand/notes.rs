//! Draws what Ada's turn has turned up, in order, with the shuffles in between.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span, Text};

use crate::cards::Face;
use crate::learn::read_her_hand::{Evidence, captions, levels};
use crate::tui::stage::Tags;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, bars, cells, chip, middle, prose};

pub const HEIGHT: u16 = 10;

fn row(name: &str, cells: impl Iterator<Item = Span<'static>>) -> Line<'static> {
    [prose::span(format!("{name:>22}  "), theme::MUTED)].into_iter().chain(cells).collect()
}

/// One of a row of columns, which line up from row to row.
fn column(label: String, style: Style) -> [Span<'static>; 2] {
    [prose::span(format!("{label:^3}"), style), " ".into()]
}

fn mark(fits: bool) -> [Span<'static>; 2] {
    if fits { column("✓".into(), theme::ONE) } else { column("✗".into(), theme::MUTED) }
}

fn card(face: Face) -> [Span<'static>; 2] {
    column(chip::label(face), chip::paint(face, false))
}

fn pairs(faces: &[Face]) -> impl Iterator<Item = Span<'static>> {
    let card = |&face: &Face| prose::span(face.label(), chip::paint(face, false));
    faces.chunks(2).flat_map(move |pair| pair.iter().map(card).chain(["  ".into()]))
}

pub fn draw(canvas: &mut Canvas, area: Rect, evidence: &Evidence, tags: &Tags, level: usize) {
    let area =
        bars::titled(canvas, area, "your notes: what was turned up, in order (♥♣ is ✓, ♣♥ is ✗)");
    let shuffle = |name: &str, what: &str| {
        let (words, style) = match levels()[level].left_out.as_deref() == Some(name) {
            true => (format!("{what} were NOT shuffled"), theme::BAD.bold()),
            false => (format!("{what} were shuffled"), theme::INFO),
        };
        row("", [prose::span(format!("↓ {words}"), style)].into_iter())
    };
    let tag = |tag: &Face| tags.print(tag.after(Face::theta(0)));
    let was_watched = |step: &str| captions(level).any(|caption| caption.step == step);
    let mut lines = vec![
        row("every card", evidence.cards.iter().flat_map(|&(face, _)| card(face))),
        row("does it fit?", evidence.cards.iter().flat_map(|&(_, fits)| mark(fits))),
        shuffle("select.8", "the columns"),
        row(
            "tags (A is Ada)",
            evidence.tags.iter().filter_map(tag).flat_map(|it| column(it.0, it.1)),
        ),
    ];
    if was_watched("and.5") {
        lines.push(shuffle("and.3", "the two cards of each of her marks"));
        lines.push(row("pairs from her marks", pairs(&evidence.and_pairs)));
    }
    let played = [prose::span("She played ", theme::PLAIN)].into_iter();
    lines.push(row("", played.chain(evidence.played.into_iter().flat_map(card))));
    if was_watched("cleanup/turn") {
        lines.push(shuffle("cleanup", "the cards of the others' marks"));
        lines.push(row("those, and a spare ✗", pairs(&evidence.used_marks)));
    }
    let place = middle(area, area.width, cells(lines.len()));
    canvas.show(Text::from(lines), place);
}

//! A page of text, under a picture of cards.

use ratatui::layout::Rect;

use crate::cards::Kind;
use crate::learn::pictured;
use crate::table::Sight;
use crate::tui::input::Key;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Carve, cells, prose, tile, width};

pub const TEXT_WIDTH: u16 = 74;
const PICTURE_HEIGHT: u16 = 8;
const GAP: u16 = 3;

pub fn draw(
    canvas: &mut Canvas,
    area: Rect,
    title: &str,
    picture: &[(String, String)],
    text: &str,
) {
    canvas.target(area, Key::Enter);
    let lines = prose::paragraphs(text, TEXT_WIDTH);
    let picture_height = if picture.is_empty() { 0 } else { PICTURE_HEIGHT + 1 };
    let mut area = area.middle(TEXT_WIDTH, 2 + picture_height + cells(lines.len()));
    canvas.centre(area.cut_top(2), title, theme::ACCENT);
    if !picture.is_empty() {
        draw_picture(canvas, area.cut_top(picture_height).cut_top(PICTURE_HEIGHT), picture);
    }
    canvas.lines(area, lines);
}

fn card_width(sight: Sight, usual: u16) -> u16 {
    if matches!(sight.face().map(|face| face.kind()), Some(Kind::Tile(_))) {
        tile::WITH_PIPS.0
    } else {
        usual
    }
}

fn draw_picture(canvas: &mut Canvas, area: Rect, picture: &[(String, String)]) {
    canvas.fill(area, theme::FELT);
    let is_crowded = picture.iter().flat_map(|(words, _)| words.split(' ')).count() > 8;
    let card_width = |sight: Sight| card_width(sight, if is_crowded { 5 } else { 7 });
    let cards = |words: &str| words.split(' ').map(pictured).collect::<Vec<_>>();
    let span =
        |words: &str| cards(words).into_iter().map(|(sight, _)| card_width(sight)).sum::<u16>();
    let needs = |(words, caption): &(String, String)| span(words).max(width(caption));
    let whole = picture.iter().map(|group| needs(group) + GAP).sum::<u16>() - GAP;
    let mut row = area.middle(whole, 6);
    for group @ (words, caption) in picture {
        let mut place = row.cut_left(needs(group));
        row.cut_left(GAP);
        canvas.centre(place.cut_bottom(1), caption, theme::STRONG);
        let mut place = place.middle(span(words), place.height);
        for (sight, helper) in cards(words) {
            canvas.card(&Card { helper, ..Card::new(sight) }, place.cut_left(card_width(sight)));
        }
    }
}

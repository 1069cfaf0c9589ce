//! A page of text, under a picture of cards.

use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Flex, Layout, Rect};

use super::ring;
use crate::cards::Kind;
use crate::learn::{Reading, pictured};
use crate::table::Sight;
use crate::tui::input::Key;
use crate::tui::theme;
use crate::tui::widgets::{Canvas, Card, Centred, cells, middle, prose, tile, width};

pub const TEXT_WIDTH: u16 = 74;
pub const PICTURE_HEIGHT: u16 = 8;
const GAP: u16 = 3;

pub fn draw(canvas: &mut Canvas, area: Rect, Reading { title, picture, rings, text }: &Reading) {
    canvas.target(area, Key::Enter);
    let text = prose::paragraphs(&canvas.keys.stress(text), TEXT_WIDTH);
    let height = if *rings { ring::SIZE.1 + 1 } else { PICTURE_HEIGHT };
    let rows = [2, if picture.is_empty() { 0 } else { height + 1 }, cells(text.height())];
    let rows = Layout::vertical(rows).flex(Flex::Center);
    let [heading, cards, words] = rows.areas(area.centered_horizontally(Length(TEXT_WIDTH)));
    canvas.show(Centred(title, theme::ACCENT), heading);
    match (picture.is_empty(), rings) {
        (true, _) => {}
        (_, true) => draw_rings(canvas, Rect { height, ..cards }, picture),
        _ => draw_picture(canvas, Rect { height, ..cards }, picture),
    }
    canvas.show(text, words);
}

fn draw_rings(canvas: &mut Canvas, area: Rect, picture: &[(String, String)]) {
    canvas.fill(area, theme::FELT);
    let places = Layout::horizontal(picture.iter().map(|_| ring::SIZE.0)).flex(Flex::SpaceBetween);
    for ((words, caption), &place) in picture.iter().zip(&*places.split(area)) {
        let [above, below] = Layout::vertical([Fill(1), Length(1)]).areas(place);
        ring::draw(canvas, above, words.split(' ').map(|word| pictured(word).0));
        canvas.show(Centred(caption, theme::STRONG), below);
    }
}

fn card_width(sight: Sight, usual: u16) -> u16 {
    if matches!(sight.face().map(|face| face.kind()), Some(Kind::Tile(_))) {
        tile::WITH_PIPS.0
    } else {
        usual
    }
}

pub fn draw_picture(canvas: &mut Canvas, area: Rect, picture: &[(String, String)]) {
    canvas.fill(area, theme::FELT);
    let is_crowded = picture.iter().flat_map(|(words, _)| words.split(' ')).count() > 8;
    let card_width = |sight: Sight| card_width(sight, if is_crowded { 5 } else { 7 });
    let cards = |words: &str| words.split(' ').map(pictured).collect::<Vec<_>>();
    let widths = |words: &str| {
        cards(words).into_iter().map(|(sight, _)| card_width(sight)).collect::<Vec<u16>>()
    };
    let needs =
        |(words, caption): &(String, String)| widths(words).iter().sum::<u16>().max(width(caption));
    let groups = Layout::horizontal(picture.iter().map(needs)).spacing(GAP).flex(Flex::Center);
    for ((words, caption), &group) in
        picture.iter().zip(&*groups.split(middle(area, area.width, 6)))
    {
        let [above, below] = Layout::vertical([Fill(1), Length(1)]).areas(group);
        canvas.show(Centred(caption, theme::STRONG), below);
        let places = Layout::horizontal(widths(words)).flex(Flex::Center).split(above);
        for (word, &place) in words.split(' ').zip(&*places) {
            canvas.card(&card(word), place);
        }
    }
}

/// A mark is drawn as one card, as it is on the stage.
fn card(word: &str) -> Card {
    let (sight, helper) = pictured(word);
    let print = match word {
        "✓" => Some((word.into(), theme::ONE)),
        "✗" => Some((word.into(), theme::ZERO)),
        _ => None,
    };
    Card { helper, print, ..Card::new(sight) }
}

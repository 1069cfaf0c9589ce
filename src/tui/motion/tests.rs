use std::time::Duration;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::*;
use crate::table::{Envelope, Move, Place, Stack, Zone};
use crate::testing::uno;
use crate::tui::theme::Abilities;
use crate::tui::widgets::{Canvas, Card};

/// One row of small cards: each with its place, its face or `?`, and its column.
type Row<'a> = &'a [(Place, &'a str, u16)];

const HAND: Place = Place::Stack(Stack::Hand(0));
const BOARD: Place = Place::Stack(Stack::Board);

fn spread(row: Row) -> Spread {
    let mut spread = Spread::default();
    for &(place, face, x) in row {
        let card = if face == "?" { Card::BACK } else { Card::up(uno(face)[0]) };
        spread.lay(place, card, Rect::new(x, 0, 2, 1));
    }
    spread.home(Stack::Discards, Rect::new(20, 0, 2, 1));
    spread
}

fn picture(before: Row, after: Row, moves: &[Move], percent: u64) -> String {
    let mut travel = Travel::new(moves.to_vec(), Duration::from_millis(100));
    travel.pass(Duration::from_millis(percent));
    let mut buffer = Buffer::empty(Rect::new(0, 0, 22, 1));
    let mut canvas = Canvas::new(&mut buffer, Abilities { ascii_only: false, colour: true });
    travel.draw(&mut canvas, |_| spread(before), |_| spread(after));
    buffer.content.iter().map(|cell| cell.symbol()).collect()
}

#[test]
fn a_played_card_leaves_its_own_place_and_covers_its_twin_only_when_it_lands() {
    let before = [(HAND, "3G", 0), (HAND, "5R", 3), (HAND, "7B", 6), (BOARD, "5R", 20)];
    let after = [(HAND, "3G", 0), (HAND, "7B", 3), (BOARD, "5R", 20)];
    let moves = [Move::new(BOARD, Stack::Discards), Move::new(HAND, BOARD)];
    assert_eq!(picture(&before, &after, &moves, 0), "3G 5R 7B            5R");
    assert_eq!(picture(&before, &after, &moves, 55), "3G  7B      5R      5R");
    assert_eq!(picture(&before, &after, &moves, 100), "3G 7B               5R");
}

#[test]
fn shuffled_cards_lie_on_one_another_halfway_and_show_only_their_backs() {
    let spots = [0, 1, 2].map(|pile| Zone::Bench.at(pile, 0));
    let wrapped = |number: usize| Move {
        mixed: Some(Envelope { zone: Zone::Bench, number }),
        ..Move::new(spots[number], spots[number])
    };
    let row =
        [0, 1, 2].map(|pile| (spots[pile].into(), ["1R", "2R", "3R"][pile], 10 * pile as u16));
    let moves = [0, 1, 2].map(wrapped);
    assert_eq!(picture(&row, &row, &moves, 50), "          ▒▒          ");
    assert!((1..100).all(|percent| !picture(&row, &row, &moves, percent).contains('R')));
}

#[test]
fn a_card_is_turned_halfway_along() {
    let (before, after) = ([(HAND, "?", 0)], [(BOARD, "5R", 20)]);
    let at = |percent| picture(&before, &after, &[Move::new(HAND, BOARD)], percent);
    assert_eq!([at(40).trim(), at(60).trim()], ["▒▒", "5R"]);
}

//! The printed steps, followed on simulated cards.
//!
//! A page's `<strong>` phrases are its instructions. The tests read them from the page and carry
//! them out in that order, so a changed or missing phrase fails until its test agrees.

mod by_hand;
mod file;
mod game;
mod playing_cards;
mod turn;
mod yes_or_no;

use super::cards::{Grid, parse};

fn between<'a>(page: &'a str, open: &'a str, close: &'a str) -> impl Iterator<Item = &'a str> {
    page.split(open).skip(1).map(move |rest| rest.split_once(close).unwrap().0)
}

fn instructions(page: &'static str) -> Vec<&'static str> {
    between(page, "<strong>", "</strong>").map(|it| it.trim_end_matches('.')).collect()
}

/// The cards of each `{{name …}}` on a page.
fn pictures(page: &str, name: &str) -> Vec<Grid> {
    between(page, &["{{", name].concat(), "}}").map(parse).collect()
}

fn cut_outs() -> Vec<String> {
    pictures(asset!("cards.html"), "cut-outs").concat().concat()
}

fn is_game_card(face: &str) -> bool {
    face.ends_with(['●', '▲', '■'])
}

fn game_cards() -> Vec<String> {
    cut_outs().into_iter().filter(|face| is_game_card(face)).collect()
}

#[track_caller]
fn assert_says(page: &str, words: &str) {
    let page = page.split_whitespace().collect::<Vec<_>>().join(" ");
    assert!(page.contains(words), "the page does not say: {words}");
}

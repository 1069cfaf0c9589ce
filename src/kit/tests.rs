//! What is printed, held against the real protocol.

use std::collections::HashSet;

use super::pieces::{OWNERS, SHAPES};
use super::*;
use crate::cards::{Face, UnoCard};
use crate::games::uno::follows;
use crate::protocol::tests::{and_of, holdings};
use crate::protocol::{IfNone, Protocol, Selection};
use crate::table::{Chance, Owner, Sight, Stack, Tally, Zone};
use crate::testing::uno;

/// How often `text` stands on the two sheets that are cut up.
fn cut_out(text: &str) -> usize {
    sheets()[4..].iter().map(|[front, _]| front.matches(text).count()).sum()
}

fn places(noun: &str) -> usize {
    html().matches(&format!("<b>card</b><small>{noun} ")).count()
}

/// The printed game cards as UNO cards, with a colour for each shape.
fn deck(highest: usize) -> Vec<Face> {
    let mut cards = Vec::new();
    for (shape, colour) in SHAPES.iter().zip("RGB".chars()) {
        for number in 1..=highest {
            assert_eq!(cut_out(&format!("game {shape}\"><b>{number}<")), 1);
            cards.extend(uno(&format!("{number}{colour}")));
        }
    }
    cards
}

/// Ada's turn by the real protocol. `hands` are in the order of `OWNERS`.
fn select(hands: &[Vec<Face>], fits: impl Fn(Face) -> bool, seed: u64) -> (Option<Face>, Tally) {
    let owners = holdings(hands);
    let (mut owner, mut chance) = (Owner::dealt(hands), Chance::new(seed));
    let mut run = owner.live(&mut chance);
    Selection { owners: &owners, protocol: Protocol::Paper, if_none: IfNone::Report, show: true }
        .uniform(&mut run, fits);
    (run.take_chosen(Stack::Hand(0)).face(), run.tally())
}

#[test]
fn the_kit_holds_enough_of_everything_for_its_game() {
    let (mut most_held, mut most_columns, mut most_pairs) = ([0; 4], 0, 0);
    let games = [(deck(3), &[1, 0][..]), (deck(4), &[1, 2, 0])];
    for (seed, (cards, seats)) in (0..2000).zip(games.iter().cycle()) {
        let mut cards = cards.clone();
        Chance::new(seed).shuffle(&mut cards);
        let mut hands = vec![Vec::new(); 4];
        seats.iter().for_each(|&seat| hands[seat] = cards.split_off(cards.len() - 3));
        let mut top = UnoCard::from(cards.pop().unwrap());
        hands[3] = cards;
        for &seat in seats.iter().cycle().take(3 * seats.len()) {
            let fits = |card| follows(top, top.colour()).contains(card);
            let mut played = hands[seat].iter().copied().find(|&card| fits(card));
            if seat == 0 {
                let tally;
                (played, tally) = select(&hands, fits, seed);
                most_pairs = most_pairs.max(tally.pairs as usize);
                most_columns = most_columns.max(hands.concat().len());
                most_held = std::array::from_fn(|owner| most_held[owner].max(hands[owner].len()));
            }
            if let Some(card) = played {
                hands[seat].retain(|&held| held != card);
                top = card.into();
            } else if let Some(card) = hands[3].pop() {
                hands[seat].push(card);
            }
        }
    }
    assert_eq!(most_held, OWNERS.map(|(name, _)| cut_out(&format!("<b>{name}</b>"))));
    assert_eq!((most_columns, most_held[0]), (places("column"), places("pile")));
    assert!(most_pairs <= cut_out("<b>α</b>") && most_pairs <= cut_out("<b>β</b>"));
}

#[test]
fn the_words_give_the_numbers_that_are_printed() {
    let (alphas, betas) = (cut_out("<b>α</b>"), cut_out("<b>β</b>"));
    let (game, tags) = (cut_out("card game"), cut_out("card tag"));
    let pages = sheets().concat().concat();
    for words in [
        format!("{alphas} α (alpha) and {betas} β (beta)"),
        format!("hold {alphas} α and {betas} β again"),
        format!("{game} game cards, {tags} owner tags"),
        format!("Find {} small envelopes", places("column")),
        format!("the {} envelopes", places("column")),
    ] {
        assert!(pages.contains(&words), "{words}");
    }
    for [front, _] in &sheets()[4..] {
        assert_eq!(front.matches("class=\"card ").count(), 30, "the cuts make 6 by 5 cards");
    }
}

/// The checklist's bold words that are marked with `data-{name}`.
fn instruction(name: &str) -> &'static str {
    let (_, rest) = asset!("checklist.html").split_once(&format!("<b data-{name}>")).unwrap();
    rest.split_once("</b>").unwrap().0
}

/// The places that an instruction names, counted from zero.
fn named(name: &str) -> Vec<usize> {
    instruction(name).chars().filter_map(|c| Some(c.to_digit(10)? as usize - 1)).collect()
}

fn lay(row: &mut [Face; 6], name: &str) {
    let faces = instruction(name).chars().filter(|&c| c == 'α' || c == 'β');
    for (place, face) in named(name).into_iter().zip(faces) {
        row[place] = if face == 'α' { Face::ALPHA } else { Face::BETA };
    }
}

/// Step 9 as it is printed. Returns the pair that was turned, and the pile's new pair.
fn and_by_hand(row: &mut [Face; 6], mark: bool, swapped: bool) -> (Vec<Face>, Vec<Face>) {
    row[..2].copy_from_slice(&Face::pair(mark));
    if swapped {
        named("shaded").into_iter().zip(named("white")).for_each(|(a, b)| row.swap(a, b));
    }
    let (turned, shows_beta) = (row[..2].to_vec(), row[0] == Face::BETA);
    let pile = named(if shows_beta { "beta" } else { "alpha" }).iter().map(|&at| row[at]).collect();
    if shows_beta {
        named("token").chunks(2).for_each(|from_to| row[from_to[1]] = row[from_to[0]]);
    }
    lay(row, "spare");
    (turned, pile)
}

#[test]
fn the_checklists_and_is_the_real_one_on_both_branches() {
    let mut seen = HashSet::new();
    for seed in 0..64 {
        let (mark, token) = (seed & 1 == 1, seed & 2 == 2);
        let (mut owner, turned) = and_of(mark, token, seed);
        let swapped = turned != Face::pair(mark);
        seen.insert((mark, token, swapped));

        let mut row = [Face::CLUB; 6];
        lay(&mut row, "lay");
        if !token {
            and_by_hand(&mut row, true, seed & 4 == 4);
        }
        let (shown, pile) = and_by_hand(&mut row, mark, swapped);
        let hidden = |faces: &[Face]| faces.iter().copied().map(Sight::Through).collect::<Vec<_>>();
        assert_eq!(shown, turned);
        assert_eq!(owner.peek().sights(Zone::Lot), hidden(&pile));
        assert_eq!(owner.peek().sights(Zone::Token), hidden(&row[4..]));
        assert_eq!(row[2..4], Face::pair(false));
    }
    assert_eq!(seen.len(), 8);
}

#[test]
fn the_file_is_whole_and_needs_no_other() {
    let file = html();
    assert!(file.is_ascii() && !file.contains("{{"));
    assert_eq!(file.matches("<section class=\"page\">").count(), 12);
    assert!(["src=", "@import", "<link", "<script"].iter().all(|it| !file.contains(it)));
    for link in file.split("href=\"").skip(1).chain(file.split("url(").skip(1)) {
        let id = link.strip_prefix('#').unwrap().split(['"', ')']).next().unwrap();
        assert!(file.contains(&format!("id=\"{id}\"")), "{id}");
    }
}

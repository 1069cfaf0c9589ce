//! The brisk pace: the protocol in sight, and not in the way.

use ratatui::style::Color;

use super::*;
use crate::cards::{Face, Kind};
use crate::games::{GAMES, Need, Strategy};
use crate::play::Host;
use crate::play::tests::{BOT, setup, start};
use crate::protocol::Protocol;
use crate::table::{Chance, Zone};
use crate::tui::theme::Abilities;
use crate::tui::widgets::chip;

const SHARP: Role = Role::Virtual(Strategy::Sharp);

/// A game of four, as far as a virtual player's first turn.
fn at_a_virtual_turn(game: &str, role: Role, protocol: Protocol) -> Session {
    let setup =
        crate::play::Setup { protocol, ..setup(game, "paper", &[PERSON, role, role, role]) };
    let (mut session, mut chance) = (start(setup, 2), Chance::new(2));
    let is_due = |session: &mut Session| {
        let view = session.view(None);
        let has_begun = game != "old-maid"
            || matches!(view.latest, Some((crate::games::Event::Took { .. }, _)));
        has_begun
            && view.waiting_for.is_none()
            && matches!(view.game.need(), Need::Turn(_) | Need::Set { .. })
    };
    while !is_due(&mut session) {
        session.random_move(&mut chance);
    }
    session
}

/// The letters of some face-up cards, each with its ground: their whole names, or one letter each.
fn as_letters(faces: &[Face], in_full: bool) -> Vec<(char, Color)> {
    let letters = |&face: &Face| {
        let mut cell = Buffer::empty(Rect::new(0, 0, 1, 1));
        cell.set_style(cell.area, chip::paint(face, false));
        Abilities { ascii_only: false, colour: true }.finish(&mut cell, Default::default());
        let name = match face.kind() {
            _ if in_full => chip::label(face),
            Kind::Playing(card) => card.suit().symbol().to_string(),
            Kind::Tile(tile) => tile.high.to_string(),
            _ => chip::label(face).chars().take(1).collect(),
        };
        name.chars().map(|letter| (letter, cell[(0, 0)].bg)).collect::<Vec<_>>()
    };
    faces.iter().flat_map(letters).collect()
}

#[test]
fn the_inset_shows_face_up_just_what_the_run_turned_up() {
    for (game, role) in GAMES.iter().flat_map(|game| [(game.name, BOT), (game.name, SHARP)]) {
        for &protocol in Protocol::ALL {
            let table = || at_a_virtual_turn(game, role, protocol);
            let frames = Host::from(table()).advance().unwrap().frames;
            let shown =
                frames.iter().find(|it| it.step.name == "select.5" || it.step.name == "moves.4");
            let forms = [false, true].map(|in_full| as_letters(&shown.unwrap().turned, in_full));
            let grounds: Vec<Color> = forms[0].iter().map(|cell| cell.1).collect();

            let mut user = User::joining(table(), Pace::Brisk);
            let mut pictures = vec![user.wait(0).buffer()];
            while user.sees("●") && !user.screen().lines().nth(1).unwrap().ends_with("●──")
            {
                pictures.push(user.wait(25).buffer());
            }
            // In the last scene, the matrix may close up.
            pictures.pop();
            let face_up = |picture: &Buffer| -> Vec<(char, Color)> {
                let cells = (3..13).flat_map(|y| (57..80).map(move |x| &picture[(x, y)]));
                let letters = cells.map(|cell| (cell.symbol().chars().next().unwrap(), cell.bg));
                letters.filter(|it| grounds.contains(&it.1) && !" ░▒▌".contains(it.0)).collect()
            };
            let seen: Vec<_> = pictures.iter().map(face_up).collect();
            let turned = forms.iter().find(|form| seen.contains(form)).expect(game);
            assert!(seen[0].is_empty());
            // Some are still face down, or covered for a moment, but none is another card.
            for (cards, picture) in seen.iter().zip(&pictures) {
                let mut rest = turned.iter();
                assert!(cards.iter().all(|card| rest.any(|it| it == card)), "{}", text_of(picture));
            }
            let result = frames.last().unwrap().zone(Zone::Chosen).at(0, 0).face();
            let is_shown = |picture: &Buffer, face: Face| {
                let foot: String =
                    (9..16).flat_map(|y| (57..80).map(move |x| picture[(x, y)].symbol())).collect();
                foot.contains(&format!("│{}", chip::label(face)))
                    || foot.contains(&format!("{}│", chip::label(face)))
                    || matches!(face.kind(), Kind::Tile(it) if foot.contains(&format!("{}│{}", it.low, it.high)))
            };
            assert!(
                result.is_none_or(|face| user.film(200).iter().any(|it| is_shown(it, face))),
                "{game}"
            );
        }
    }
}

#[test]
fn the_table_and_the_hand_are_in_every_picture_and_no_picture_is_a_cut() {
    for (game, size) in
        GAMES.iter().flat_map(|game| [(game.name, (80, 24)), (game.name, (140, 40))])
    {
        let mut user = User {
            size,
            ..User::joining(at_a_virtual_turn(game, SHARP, Protocol::Paper), Pace::Brisk)
        };
        let pictures = user.film(2500);
        let felt = pictures[0][(0, 1)].bg;
        let hand = |picture: &Buffer| {
            let rows = size.1 - 6..size.1 - 1;
            let cells = rows.flat_map(|y| (0..size.0).map(move |x| (x, y)));
            cells.filter(|&at| picture[at].bg != picture[(0, size.1 - 2)].bg).count()
        };
        assert!(pictures.iter().any(|it| text_of(it).contains("●")));
        for pair in pictures.windows(2) {
            let changed =
                pair[0].content.iter().zip(&pair[1].content).filter(|(a, b)| a.bg != b.bg);
            assert!(changed.count() < pair[0].content.len() / 4, "{}", text_of(&pair[1]));
            assert!(pair[1][(0, 9)].bg == felt && hand(&pair[1]) >= 30, "{}", text_of(&pair[1]));
        }
    }
}

/// The seconds of the game's own clock before each of a person's first turns.
fn waits(game: &str, roles: &[Role], seed: u64) -> Vec<f64> {
    let mut user = User::joining(start(setup(game, "paper", roles), seed), Pace::Brisk);
    let mut waits = Vec::new();
    while waits.len() < 9 && !user.sees("game over") {
        let mut waited = Duration::ZERO;
        while let Some(time) = user.app.timeout() {
            user.app.pass(time);
            waited += time;
        }
        waits.extend(Some(waited.as_secs_f64()).filter(|&it| it > 0.7 || waits.is_empty()));
        user.wait(1000).hit("enter");
    }
    waits
}

#[test]
fn a_person_waits_a_few_seconds_between_turns_even_at_a_table_of_ten() {
    let tables = GAMES.iter().map(|game| (game.name, 3, 5.0)).chain([("uno", 9, 9.0)]);
    for (game, bots, most) in tables {
        let mut waits = waits(game, &[vec![PERSON], vec![SHARP; bots]].concat(), 1);
        assert!(waits[0] < 8.0, "{game}: {waits:?}");
        waits.remove(0);
        waits.sort_by(f64::total_cmp);
        assert!(waits[waits.len() / 2] < most, "{game}: {waits:?}");
    }
}

#[test]
fn the_pairs_of_a_whole_deal_take_three_seconds() {
    let mut user = User::joining(start(setup("old-maid", "paper", &[BOT; 4]), 1), Pace::Brisk);
    user.wait(0).wait(900).expect("the first pairs");
    let mut spent = Duration::ZERO;
    while user.sees("the first pairs") {
        // As the main loop does, it takes a wait of no time at once.
        let time = user.app.timeout().unwrap();
        user.app.pass(time);
        spent += time;
    }
    assert!((2.0..3.6).contains(&spent.as_secs_f64()), "{spent:?}");
}

fn waiting() -> User {
    let scene = Scene::uno("paper", "2R", "bot 3R 4G 5B / 6R 7R 8R 9G");
    let mut user = User::joining(scene.0, Pace::Brisk);
    user.wait(0).wait(100).expect("tag show find pick done");
    user
}

#[test]
fn a_card_chosen_while_the_others_play_is_under_the_cursor_if_it_fits() {
    waiting().hit("right right").expect("▲").settle().hit("enter").expect("Ben played 7R");
    waiting().hit("left").settle().hit("enter").expect("Ben played 6R");
}

#[test]
fn one_key_stops_the_run_and_opens_it_in_full() {
    let mut user = waiting();
    user.hit("space").wait(60_000).expect("the game waits").expect("▶2 They are mixed");
    user.hit("right").expect("select 6/12").hit("esc").expect("Ann's turn");
    user.settle().expect("Ann played 3R").expect("─ moves").press("v").expect("select 1/12");
}

#[test]
fn a_change_of_pace_says_what_the_new_one_is_for() {
    let mut user = waiting();
    user.settle().hit("p").expect("Quick: only the").hit("p").expect("Step: every step");
    user.hit("p").expect("Watch: each").hit("p").expect("pace brisk").expect("Brisk: a turn");
    assert_eq!(user.app.timeout(), None);
}

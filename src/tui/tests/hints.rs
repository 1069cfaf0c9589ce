//! What a sharp player would do with a person's hand.

use super::*;
use crate::games::{GAMES, Strategy};
use crate::play::tests::{BOT, setup, start};
use crate::table::Chance;

fn hint(scene: Scene) -> User {
    let mut user = User::facing(scene, Pace::Quick);
    user.hit("i");
    user
}

#[test]
fn a_hint_names_the_move_and_why_and_one_press_makes_it() {
    let mut user = hint(Scene::uno("paper", "2R", "3R 2G SR W / bot 1B 2B"));
    user.expect("Play Skip R . It costs the next player a turn.")
        .hit("enter")
        .expect("played Skip R");

    let mut scene = Scene::new("sevens", "paper", "bot 7D 4C / 6D 8D KD 2C");
    scene.settle();
    hint(scene).expect("Play 8♦. It opens the way to your K♦.");

    let mut user = hint(Scene::new("president", "paper", "3C 3D 9C / bot 4C 5D / bot 4D 6D"));
    user.expect("Play 3♣ 3♦. No lower play is allowed that keeps your sets whole.");

    let mut scene = Scene::new("hearts", "paper", "bot 9C / 2C 8C KC / bot 3D / bot 4D").first(0);
    scene.settle();
    hint(scene).expect("Play 8♣. It is your highest card that still loses the trick.");

    let hands = "2C 3C QS AS KH / bot 3D 4D 5D / bot 6D 7D 8D / bot 9D TD JD";
    let mut user = hint(Scene::new("hearts", "pass_three", hands));
    user.expect("Part with Q♠ A♠ K♥.").hit("enter").expect("Pass these to Ben?");
}

#[test]
fn a_hint_keeps_the_warning_to_call_uno() {
    let mut user = hint(Scene::uno("uno_call", "2R", "3R 5G / bot 1B 2B"));
    user.expect("Two cards left: press u to call UNO. Play 3R");
}

#[test]
fn every_hint_is_legal_and_fits_its_line() {
    for game in GAMES.iter().filter(|game| game.name != "old-maid") {
        let sharp = Role::Virtual(Strategy::Sharp);
        let mut session = start(setup(game.name, "standard", &[PERSON, sharp, BOT, BOT]), 1);
        let (mut chance, mut hints) = (Chance::new(1), 0);
        for _ in 0..300 {
            let view = session.view(Some(0));
            if let Some(hint) = session.hint().filter(|_| !view.playable.is_empty()) {
                assert!(!hint.cards.is_empty() && hint.cards & view.playable == hint.cards);
                assert!(view.sets.is_empty() || view.sets.contains(&hint.cards));
                let line = crate::tui::widgets::prose::line([(&hint.words, Default::default())]);
                assert!(line.width() <= 78, "{line}");
                hints += 1;
            }
            session.random_move(&mut chance);
        }
        assert!(hints >= 8, "{}", game.name);
    }
}

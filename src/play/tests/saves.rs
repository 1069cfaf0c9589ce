use std::fs;
use std::path::Path;

use proptest::prelude::*;

use super::{BOT, Chance, Role, setup, start};
use crate::play::{Save, Store};
use crate::testing::seeded;
use crate::text::Document;

fn saved(moves: usize) -> Save {
    let (mut session, mut chance) =
        (start(setup("uno", "paper", &[Role::Person, BOT]), 3), Chance::new(3));
    (0..moves).for_each(|_| session.random_move(&mut chance));
    Save::of(&session)
}

fn read(text: &str) -> Result<Save, String> {
    Document::from_bytes(Path::new("s.ron"), text.as_bytes())
        .and_then(|it| Save::read(&it))
        .map_err(|it| it.to_string())
}

#[test]
fn every_released_format_still_opens_whole() {
    let mut opened = Vec::new();
    let fixtures = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures");
    for entry in ["v1", "v2", "v3"].iter().flat_map(|it| fs::read_dir(fixtures.join(it)).unwrap()) {
        let path = entry.unwrap().path();
        let save = Save::load(&path).unwrap();
        let mut session = save.session(save.len(), Chance::new(0));
        let view = session.view(None);
        let scores: Vec<u32> = view.game.scores().totals().collect();
        let name = path.file_name().unwrap().display();
        opened.push(format!(
            "{name}: {} moves, hands {:?}, scores {scores:?}, over {}",
            save.len(),
            view.hand_sizes,
            save.finished
        ));
    }
    opened.sort();
    insta::assert_snapshot!(opened.join("\n"));
}

#[test]
fn a_game_saved_when_sharp_sevens_used_tickets_plays_on() {
    let path =
        Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/fixtures/v1/sevens-sharp-unfinished.ron");
    let save = Save::load(&path).unwrap();
    let (mut session, mut chance) = (save.session(save.len(), Chance::new(0)), Chance::new(0));
    assert_eq!(session.setup.players[1].role, Role::Virtual(super::Strategy::Sharp));
    (0..200).for_each(|_| session.random_move(&mut chance));
    assert!(read(&Save::of(&session).to_ron()).unwrap().finished);
}

#[test]
fn a_set_or_a_taken_card_that_the_rules_forbid_is_refused() {
    let text = include_str!("../../../tests/fixtures/v2/old-maid-finished.ron");
    for (kind, why) in [
        ("Set(", "Q♣ is not in the hand"),
        ("Take(", "Q♣ is not in the hand"),
        ("Deal(", "played without QC"),
    ] {
        let line = text.find(kind).unwrap();
        let card = line + text[line..].find('"').unwrap() + 1;
        let error = read(&format!("{}QC{}", &text[..card], &text[card + 2..])).unwrap_err();
        assert!(error.contains(why), "{error}");
    }
}

#[test]
fn a_truncated_save_is_refused_wherever_it_is_cut() {
    let text = saved(12).to_ron();
    for length in 0..text.trim_end().len() {
        assert!(read(&text[..length]).unwrap_err().contains("damaged"), "{length}");
    }
}

#[test]
fn an_illegal_edited_or_newer_save_says_so() {
    let text = saved(12).to_ron();
    let play = text.lines().position(|line| line.contains("Play(")).unwrap();
    let illegal = read(&text.replacen("Play(", "Draw(", 1)).unwrap_err();
    assert!(illegal.starts_with(&format!("s.ron, line {}: move ", play + 1)), "{illegal}");
    assert!(read(&text.replace("Ann", "Zoe")).unwrap_err().contains("edited"));
    assert!(
        read(&text.replace("version: 3", "version: 4, more: 1")).unwrap_err().contains("newer")
    );
    assert!(read(&text.replace('\n', "\r\n")).is_ok());
}

#[test]
fn a_save_over_16_mebibytes_is_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((16 << 20) + 1).unwrap();
    assert!(Save::load(file.path()).unwrap_err().to_string().contains("larger than 16 MiB"));
}

#[test]
fn no_game_overwrites_another() {
    let folder = tempfile::tempdir().unwrap();
    let store = Store::new(folder.path());
    let (mut first, mut second) = (store.create("uno"), store.create("uno"));
    first.write(&saved(5)).unwrap();
    second.write(&saved(6)).unwrap();
    store.reopen(first.path(), "uno").write(&saved(7)).unwrap();
    assert_eq!((store.list(false).len(), Save::load(first.path()).unwrap().len()), (3, 5));

    let path = first.path().to_owned();
    drop(first);
    let mut resumed = store.reopen(&path, "uno");
    resumed.write(&saved(8)).unwrap();
    assert_eq!(Save::load(&path).unwrap().len(), 8);
    resumed.write(&saved(5000)).unwrap();
    assert_eq!((store.list(false).len(), store.list(true).len()), (2, 1));
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn no_changed_line_goes_unnoticed(from in any::<prop::sample::Index>(), to in any::<prop::sample::Index>(), digit in "[0-9]{1,21}") {
        let text = saved(30).to_ron();
        let mut lines: Vec<String> = text.lines().map(String::from).collect();
        let (from, to) = (from.index(lines.len()), to.index(lines.len()));
        lines[to] = lines[from].replacen('1', &digit, 1);
        if let Ok(save) = read(&lines.join("\n")) {
            prop_assert_eq!(save.to_ron(), text);
        }
    }
}

#[test]
fn a_replay_reaches_every_move_of_every_game() {
    for game in crate::games::GAMES {
        let mut setup = setup(game.name, "standard", &[BOT; 4]);
        setup.rules.length = crate::games::Length::Round;
        let mut session = start(setup, 2);
        session.play_on();
        let events: Vec<_> = session.journal().iter().map(|entry| entry.event).collect();
        let finished = crate::play::Host::from(session).finished().unwrap();
        for (moves, event) in (1..).zip(events) {
            assert_eq!(finished.replay_move(moves, false).after.latest.unwrap().0, event);
        }
    }
}

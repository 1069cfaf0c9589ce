use std::fs;
use std::path::Path;
use std::time::{Duration, SystemTime};

use proptest::{prop_assert, proptest};

use super::*;
use crate::games::Switch;
use crate::testing::seeded;
use crate::text::Document;

const SAMPLE: &str = include_str!("../../config.ron");
const CLEAN: &str = "(\n    names: [\"Zoë\"],\n    pace: Quick,\n    bots: Some(5),\n)\n";

fn read(bytes: impl AsRef<[u8]>) -> Result<Settings, String> {
    let mut settings = Settings::default();
    let document = Document::from_bytes(Path::new("c.ron"), bytes.as_ref());
    document.and_then(|document| settings.overlay(&document)).map_err(|error| error.to_string())?;
    Ok(settings)
}

#[track_caller]
fn assert_clean(bytes: impl AsRef<[u8]>) {
    let clean =
        Settings { names: vec!["Zoë".into()], pace: Pace::Quick, bots: 5, ..Settings::default() };
    assert_eq!(read(bytes), Ok(clean));
}

#[test]
fn the_clean_file() {
    assert_clean(CLEAN);
}

#[test]
fn a_byte_order_mark() {
    assert_clean(format!("\u{feff}{CLEAN}"));
}

#[test]
fn utf_16_in_either_order_with_or_without_a_mark() {
    for text in [CLEAN.to_owned(), format!("\u{feff}{CLEAN}")] {
        assert_clean(text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
        assert_clean(text.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>());
    }
}

#[test]
fn other_line_ends() {
    assert_clean(format!("// note\n{CLEAN}").replace('\n', "\r\n"));
    assert_clean(format!("// note\n{CLEAN}").replace('\n', "\r"));
}

#[test]
fn windows_1252_in_a_name() {
    assert_clean(encoding_rs::WINDOWS_1252.encode(CLEAN).0);
}

#[test]
fn no_outer_parentheses_or_named_ones() {
    assert_clean("names: [\"Zoë\"], pace: Quick, bots: 5 // the end");
    assert_clean(format!("#![enable(implicit_some)]\nConfig{CLEAN}"));
}

#[test]
fn a_keyword_in_any_case_or_in_quotes() {
    for pace in ["quick", "QUICK", "\"quick\"", "Some(quick)", "'Quick'", "“quick”"] {
        assert_clean(CLEAN.replace("Quick", pace));
    }
}

#[test]
fn a_bare_value_for_an_option_or_a_list() {
    assert_clean(CLEAN.replace("Some(5)", "5").replace("[\"Zoë\"]", "Zoë"));
}

#[test]
fn any_way_that_ron_writes_a_number_or_a_string() {
    for five in ["0x5", "0o5", "0b1_01", "+05", "5u8", "5_i64", "\"5\""] {
        assert_clean(CLEAN.replace('5', five));
    }
    for zoe in ["r\"Zoë\"", "r#\"Zoë\"#", "r###\"Zoë\"###", "\"Zo\\u{eb}\"", "r#Zoë"] {
        assert_clean(CLEAN.replace("\"Zoë\"", zoe));
    }
    assert_clean(CLEAN.replace("pace: ", "r#pace:\u{200e}"));
    let names = read(r###"names: [r##"A "# // B"##, '\'', '"', '\"']"###).unwrap().names;
    assert_eq!(names, ["A \"# // B", "'", "\"", "\""]);
}

#[test]
fn a_bare_name_stays_as_typed() {
    let names = ["007", "True", "false", "0x3", "+1", "-0", "1_0", "1.50", "42", "None", "C#"];
    let text = format!("names: [{}], bots: 0x3, mouse: False", names.join(", "));
    let settings = read(text).unwrap();
    assert_eq!(
        (settings.names, settings.bots, settings.mouse),
        (names.map(String::from).into(), 3, false)
    );
    for name in ["007", "42", "-1", "true", "TRUE"] {
        assert_eq!(read(format!("names: {name}")).unwrap().names, [name]);
    }
}

#[test]
fn comments_as_in_a_shell() {
    assert_clean(
        "# Mine (for \"now\n#pace: Step\nnames: Zoë, # it's me\npace: Quick,\nbots: 5# five",
    );
    assert_eq!(read("names: \"No # 1\"").unwrap().names, ["No # 1"]);
}

#[test]
fn an_empty_or_comment_only_file_means_the_defaults() {
    for text in ["", " \n", "// nothing", "/* a /* nested */ note */\n", "()", "\u{feff}"] {
        assert_eq!(read(text), Ok(Settings::default()), "{text:?}");
    }
}

#[test]
fn a_mistake_gets_the_file_the_line_and_what_was_expected() {
    for (text, message) in [
        (
            "(\n  bots: 2,\n  pase: Quick,\n)",
            "c.ron, line 3: unknown field \"pase\"; expected game, humans",
        ),
        ("\n\npace: fast", "c.ron, line 3: expected step, watch, brisk or quick, found \"fast\""),
        ("(\n  humans: 11,\n)", "c.ron, line 2: expected a number from 0 to 10, found 11"),
        ("(\n  bots: -1\n)", "c.ron, line 2: expected a number from 0 to 10, found -1"),
        ("humans: 6,\nbots: 5,", "c.ron, line 2: humans and bots add up to 11; expected 2 to 10"),
        ("(\n  bots: 2\n  pace: Quick\n)", "c.ron, line 3: expected a comma"),
        ("switches: (\n  staking: on,\n)", "c.ron, line 2: unknown switch: expected match_to_500"),
        (
            "switches: (\n  stacking: all,\n)",
            "c.ron, line 2: stacking: expected off, same or mixed",
        ),
        ("bots: 2,\nbots: 3", "c.ron, line 2: \"bots\" is given twice"),
        ("mouse: maybe", "c.ron, line 1: expected true or false"),
        ("names: [\"\"]", "c.ron, line 1: expected a name"),
    ] {
        let error = read(text).unwrap_err();
        assert!(error.starts_with(message), "{text:?}: {error}");
    }
}

#[test]
fn control_characters_never_stay_in_a_name() {
    let names = read("names: [\"A\\u{1b}[2J\\n\u{9b}\u{202e}\u{f0001}b\"]").unwrap().names;
    assert_eq!(names, ["A[2Jb"]);
}

#[test]
fn a_file_over_a_mebibyte_is_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, " ".repeat((1 << 20) + 1)).unwrap();
    let error = Folders::default().load(Some(file.path())).unwrap_err();
    assert!(error.to_string().contains("larger than 1 MiB"));
}

fn uncommented_sample() -> String {
    let is_field = |line: &str| {
        line.split_once(": ").is_some_and(|(name, _)| {
            name.chars().all(|c| c.is_ascii_lowercase() || "_05".contains(c))
        })
    };
    let line = |line: &'static str| {
        line.trim().strip_prefix("// ").filter(|rest| is_field(rest)).unwrap_or(line)
    };
    SAMPLE.lines().map(line).collect::<Vec<_>>().join("\n")
}

#[test]
fn the_sample_shows_every_field_at_its_default() {
    let (text, defaults) = (uncommented_sample(), Settings::default().to_ron());
    assert_eq!(read(&text).unwrap().to_ron(), defaults);
    for line in defaults.lines().filter(|line| line.contains(": ")) {
        let field = line.trim().trim_start_matches("// ");
        assert!(text.lines().any(|line| line.trim() == field), "{field} is not in config.ron");
    }
}

fn unusual() -> Settings {
    let text = r#"game: hearts, humans: 2, bots: 2, names: ["A \"B\", C", 漢字], bot_names: X, pace: step,
        strategy: "sharp, weighted", protocol: knockout, conceal-discards: yes, rules: standard,
        switches: (stacking: mixed, uno_call: false), call_seconds: 9, ascii: on, mouse: FALSE"#;
    read(text).unwrap()
}

#[test]
fn the_sample_masks_nothing() {
    let mut settings = unusual();
    settings.overlay(&Document::from_bytes(Path::new(""), SAMPLE.as_bytes()).unwrap()).unwrap();
    assert_eq!(settings, unusual());
}

#[test]
fn every_switch_has_a_key_of_its_own_and_is_in_the_sample_and_the_manual() {
    for switch @ Switch { key, .. } in Switch::all() {
        assert_eq!(Switch::named(key), Ok(switch), "two switches are called {key}");
        assert!(SAMPLE.contains(&format!("// {key}: ")), "{key} is not in config.ron");
        let manual = include_str!("../../docs/player/games.md");
        assert!(manual.contains(&format!("| `{key}` |")), "{key} is not in docs/player/games.md");
    }
}

#[test]
fn printed_settings_read_back() {
    let (before, after) = (unusual(), read(unusual().to_ron()).unwrap());
    assert!(Switch::all().all(|switch| before.rules.get(switch) == after.rules.get(switch)));
    assert_eq!(Settings { rules: before.rules.clone(), ..after }, before);
}

#[test]
fn every_game_is_printed_as_the_sample_spells_it() {
    for &game in GAMES {
        let printed = Settings { game, ..Settings::default() }.to_ron();
        let name = printed.split_once("game: ").unwrap().1.split_once(',').unwrap().0;
        assert!(SAMPLE.contains(name), "{name} is not in config.ron");
        assert_eq!(read(&printed).unwrap().game, game);
    }
}

#[test]
fn seats_get_their_names_and_strategies() {
    let players = Settings { bots: 3, names: vec!["Ada".into()], ..unusual() }.players();
    let names: Vec<&str> = players.iter().map(|player| player.name.as_str()).collect();
    assert_eq!(names, ["Ada", "Player 2", "X", "Bob", "Cy"]);
    let roles: Vec<Role> = players[2..].iter().map(|player| player.role).collect();
    assert_eq!(roles, [Strategy::Sharp, Strategy::Weighted, Strategy::Weighted].map(Role::Virtual));
}

#[test]
fn the_menu_remembers_until_a_config_is_edited() {
    let home = tempfile::tempdir().unwrap();
    let folders =
        Folders { config: Some(home.path().into()), data: Some(home.path().join("data")) };
    let (config, chosen) = (home.path().join("config.ron"), home.path().join("chosen.ron"));
    let write = |path: &Path, text: &str, when: SystemTime| {
        fs::write(path, text).unwrap();
        fs::File::options().write(true).open(path).unwrap().set_modified(when).unwrap();
    };
    let hour = Duration::from_secs(3600);
    write(&config, "bots: 4, pace: step, names: Kim", SystemTime::now() - hour);
    write(&chosen, "bots: 5", SystemTime::now() - hour);
    let loaded = || folders.load(Some(&chosen)).unwrap();
    assert_eq!((loaded().settings.bots, loaded().settings.pace), (5, Pace::Step));

    let before = loaded().settings;
    folders.remember(&loaded(), &before, &Settings { bots: 7, ..before.clone() }).unwrap();
    let recalled = folders.recall(&loaded()).unwrap();
    assert_eq!((recalled.bots, &recalled.names[0][..], loaded().settings.bots), (7, "Kim", 5));
    assert_eq!(fs::read_to_string(&chosen).unwrap(), "bots: 5");

    write(&chosen, "bots: 6", SystemTime::now() + hour);
    assert_eq!(folders.recall(&loaded()).unwrap().bots, 6);
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn no_text_panics(text in "((bots|names|switches|pace|rules|r|Some)?[-:,()\\[\\]{}\"'“#!/*\\\\ \n0-9é]){0,24}") {
        if let Err(error) = read(&text) {
            prop_assert!(error.starts_with("c.ron, line "), "{error}");
        }
    }
}

#[test]
fn a_name_that_shows_nothing_is_refused() {
    for name in ["", " ", "\u{200b}", "\u{200d}\u{fe0f}", "\u{3164}", "\u{2800} ", "\u{a0}"] {
        let error = read(format!("\nnames: [\"{name}\"]")).unwrap_err();
        assert_eq!(error, "c.ron, line 2: expected a name with something in it");
    }
}

#[test]
fn keys_are_rebound_and_printed_so_that_they_read_back() {
    let settings = read(
        r#"keys: (draw: "X", Quit: ["F10", "Ctrl+Q"], pause: " ", uno: 1, menu: ",", tour: "\\")"#,
    )
    .unwrap();
    assert_eq!(settings.keys.keys(Action::Draw), ["x"]);
    assert_eq!(settings.keys.keys(Action::Quit), ["f10", "ctrl-q"]);
    assert_eq!(settings.keys.action("d", Scope::Game), None);
    assert_eq!(settings.keys.action("x", Scope::Lesson), Some(Action::Xray));
    assert_eq!(read(settings.to_ron()), Ok(settings));
    assert!(read("keys: (draw: p, change_pace: d)").is_ok());
    assert_eq!(Keymap::default().clash(), None);
}

#[test]
fn a_wrong_binding_is_named_with_its_line() {
    let error = |second: &str| read(format!("keys: (\n draw: x,\n {second},\n)")).unwrap_err();
    assert_eq!(
        error("menu: x"),
        "c.ron, line 3: \"x\" is the key of both draw and menu; give one of them another"
    );
    assert!(error("jump: z").starts_with("c.ron, line 3: unknown action: expected left, right"));
    assert!(error("uno: banana").starts_with("c.ron, line 3: \"banana\" is not a key"));
    assert!(error("uno: ctrl-c").starts_with("c.ron, line 3: ctrl-c is kept for the terminal"));
    assert_eq!(
        error("help: []"),
        "c.ron, line 3: help needs a key, to pick other actions in the help"
    );
}

#[test]
fn a_usual_key_yields_to_a_binding_with_a_notice() {
    let keys = read("keys: (left: a, uno: h, swap: 1)").unwrap().keys;
    assert_eq!(keys.action("a", Scope::Workshop), Some(Action::Left));
    assert_eq!(keys.action("f2", Scope::Workshop), Some(Action::Answer));
    assert_eq!(keys.action("1", Scope::Workshop), Some(Action::Swap));
    let notices: Vec<String> = keys.notices().into_iter().map(|(_, words)| words).collect();
    assert_eq!(
        notices,
        [
            "Your config gives a to left, so use f2 for answer.",
            "Your config gives 1 to swap, so it clashes with choosing a card by its number: \
             go to the card with a→, and press space."
        ]
    );
    assert_eq!(read("keys: (uno: h)").unwrap().keys.keys(Action::Left), ["left"]);
}

#[test]
fn whichever_usual_key_an_action_takes_every_other_keeps_a_key_of_its_own() {
    for taker in actions::ACTIONS {
        for key in actions::ACTIONS.iter().map(|it| it.action.usual_keys()[0]) {
            let mut keys = Keymap::default();
            keys.bind(taker.action, vec![key.into()]);
            assert_eq!(keys.action(key, taker.scope), Some(taker.action));
            for other in actions::ACTIONS {
                let own = keys.keys(other.action)[0];
                assert_eq!(keys.action(own, other.scope), Some(other.action), "{key}");
            }
        }
    }
}

#[test]
fn a_stored_config_with_every_field_opens_whole() {
    let switches = "standard, match_to_500=off, opening_card_acts=off, challenge=off, \
        uno_call=off, stacking=mixed, draw_until_playable, seven_o, pass_three=off, \
        two_of_clubs_opens=off, clean_first_trick=off, hearts_must_break=off, shoot_the_moon=off, \
        end_bonus=off, match_play=off, exchange=off, revolution, eight_clears";
    let mut keys = Keymap::default();
    for (action, bound) in [
        (Action::Left, "left ,"),
        (Action::Quit, "ctrl-q f10"),
        (Action::Draw, "x"),
        (Action::Xray, "z"),
        (Action::Remove, "insert"),
        (Action::Tour, "é"),
    ] {
        keys.bind(action, bound.split(' ').map(String::from).collect());
    }
    let whole = Settings {
        game: GameInfo::named("old-maid").unwrap(),
        humans: 2,
        bots: 4,
        names: vec!["Kim".into(), "Zoë".into()],
        bot_names: vec!["Tin Man".into()],
        pace: Pace::Step,
        strategy: vec![Strategy::Sharp, Strategy::Weighted, Strategy::Uniform],
        protocol: Protocol::Knockout,
        rules: switches.parse().unwrap(),
        conceal_discards: true,
        call_seconds: 10,
        auto_pass: true,
        theme: Theme::Contrast,
        motion: Motion::Off,
        ascii: true,
        mouse: false,
        keys,
    };
    assert_eq!(read(include_str!("../../tests/fixtures/config-v1.ron")), Ok(whole));
}

#[test]
fn the_menu_does_not_remember_what_only_suited_one_terminal() {
    let usual = Settings { ascii: true, theme: Theme::Terminal, ..Settings::default() };
    let plain = Settings::default();
    let chosen = |base: &Settings| read(base.menu_choices(|_| false, [&plain, &usual], base));
    assert_eq!(chosen(&usual), Ok(Settings::default()));
    assert_eq!(chosen(&plain), Ok(usual.clone()));
}

#[test]
fn each_of_two_windows_writes_only_what_it_has_changed() {
    let home = tempfile::tempdir().unwrap();
    let folders = Folders { config: None, data: Some(home.path().into()) };
    let loaded = Loaded {
        settings: Settings::default(),
        files: Vec::new(),
        named: vec!["strategy", "rules", "length"],
    };
    for change in [
        "theme: Light, switches: (seven_o: On)",
        "humans: 7, bots: 3",
        "pace: Quick, switches: (challenge: On)",
        "bots: 9",
    ] {
        folders.remember(&loaded, &loaded.settings, &read(change).unwrap()).unwrap();
    }
    let all = read("theme: Light, pace: Quick, bots: 9, switches: (seven_o: On, challenge: On)");
    assert_eq!(folders.recall(&loaded).unwrap().to_ron(), all.unwrap().to_ron());
    assert!(!fs::read_to_string(home.path().join("menu.ron")).unwrap().contains("mouse"));
}

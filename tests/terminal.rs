//! The real binary in a real pseudo-terminal.
#![cfg(unix)]

mod common;
#[path = "common/pty.rs"]
mod pty;

use std::io::Read;
use std::path::PathBuf;
use std::time::Duration;

use common::{BINARY, Home};
use portable_pty::CommandBuilder;
use pty::Pty;
use rand::rngs::ChaCha8Rng;
use rand::{RngExt, SeedableRng};
use rustix::process::{Pid, Signal, kill_process};

impl Home {
    fn program<'a>(&self, words: impl IntoIterator<Item = &'a str>) -> CommandBuilder {
        let mut command = CommandBuilder::from_argv(words.into_iter().map(Into::into).collect());
        self.variables().into_iter().for_each(|(name, folder)| command.env(name, folder));
        command.env_remove("NO_COLOR");
        command.cwd(self.path());
        command
    }

    fn run(&self, line: &str) -> Pty {
        Pty::run(self.program([BINARY].into_iter().chain(line.split_whitespace())))
    }

    fn saves(&self, folder: &str) -> Vec<PathBuf> {
        let entries = std::fs::read_dir(self.path().join("data/facedown").join(folder));
        let paths = entries.into_iter().flatten().map(|entry| entry.unwrap().path());
        paths.filter(|path| path.extension().is_some_and(|it| it == "ron")).collect()
    }
}

fn signal(pty: &Pty, signal: Signal) {
    kill_process(Pid::from_raw(pty.child.process_id().unwrap() as i32).unwrap(), signal).unwrap();
}

/// For a program under a shell, which has written its number to a file.
fn signal_job(home: &Home, signal: Signal) {
    let pid = std::fs::read_to_string(home.path().join("pid")).unwrap();
    kill_process(Pid::from_raw(pid.trim().parse().unwrap()).unwrap(), signal).unwrap();
}

#[test]
fn a_whole_game_is_played_by_keys() {
    let home = Home::new();
    home.write("config.ron", "bots: 1, pace: Step, length: Round");
    let mut pty = home.run("--seed 8");
    pty.until("Settings").type_keys("\r").until("Which game?").type_keys("\r");
    pty.until("Against whom?").type_keys("\r").until(" turn ");
    // The cursor starts on a card that fits, or on the way out. The arrows get past the guard
    // against a key held down, and the help shows when the keys before it have been taken.
    let mut before = String::new();
    let is_over = (0..10_000).any(|_| {
        pty.type_keys("hl\n?").until("Help").type_keys("?");
        pty.until_screen(|screen| !screen.contains("Help"));
        let screen = pty.until_drawn().until_screen(|_| true);
        // The guard is up, and the game's clock runs only while the help is closed.
        if screen == std::mem::replace(&mut before, screen.clone()) {
            std::thread::sleep(Duration::from_millis(50));
        }
        screen.contains("game over")
    });
    assert!(is_over);
    pty.type_keys("v").until("shuffles 0/").type_keys("v").until("Seed 8").until("Rematch");
    assert!(pty.type_keys("q").ends_restored().success());
    assert_eq!((home.saves("unfinished").len(), home.saves("finished").len()), (0, 1));
    home.run("replay").until("move 1 of").type_keys("\x1b[F").until("won.");
}

#[test]
fn the_terminal_is_restored_after_quit_ctrl_c_and_signals() {
    let endings: [fn(&mut Pty); 4] = [
        |pty| _ = pty.type_keys("q"),
        |pty| _ = pty.type_keys("\x03"),
        |pty| signal(pty, Signal::TERM),
        |pty| signal(pty, Signal::INT),
    ];
    for end in endings {
        let home = Home::new();
        let mut pty = home.run("play");
        assert_eq!(pty.until("quit").taken_over(), [true; 4]);
        end(&mut pty);
        pty.ends_restored();
        home.run("resume").until("UNO");
    }
}

#[test]
fn ctrl_z_gives_the_shell_its_terminal_and_fg_repaints() {
    let home = Home::new();
    for detour in ["", "bg;"] {
        let script = format!("\"$0\"; {detour} echo suspended; read line; fg");
        let mut pty = Pty::run(home.program(["sh", "-mc", &script, BINARY]));
        pty.until("Settings").type_keys("\x1a").until("suspended");
        assert_eq!(pty.taken_over(), [false; 4]);
        assert_eq!(pty.type_keys("\n").until("Settings").taken_over(), [true; 4]);
        pty.type_keys("q").ends_restored();
    }
}

#[test]
fn a_game_stopped_without_warning_takes_raw_mode_back_from_the_shell() {
    let home = Home::new();
    let script = "modes=$(stty -g); sh -c 'echo $$ >pid; exec \"$0\"' \"$0\"
                  stty $modes; printf '\\033[2Jstopped'; read line; fg";
    let mut pty = Pty::run(home.program(["sh", "-mc", script, BINARY]));
    pty.until("quit").until_drawn();
    signal_job(&home, Signal::STOP);
    assert!(!pty.until("stopped").taken_over()[0]);
    assert!(pty.type_keys("\n").until("Settings").taken_over()[0]);
    pty.type_keys("q").ends_restored();
}

#[test]
fn the_program_ends_when_its_terminal_closes() {
    // Under the second shell, no SIGHUP reaches the program.
    for script in ["exec \"$0\" play", "trap '' HUP; \"$0\" play; exit"] {
        let home = Home::new();
        let (master, mut child, _) = pty::spawn(home.program(["sh", "-c", script, BINARY]));
        master.try_clone_reader().unwrap().read_exact(&mut [0; 1000]).unwrap();
        drop(master);
        let status = pty::exit_of(&mut *child);
        assert!(status.exit_code() <= 2 && status.signal() != Some("Aborted"), "{status}");
        home.run("resume").until("UNO");
    }
}

#[test]
fn killed_at_any_moment_a_game_resumes_with_every_move_it_has_shown() {
    let (home, mut random) = (Home::new(), ChaCha8Rng::seed_from_u64(1));
    // The saved moves, a line each. Reading while the program writes must be safe too.
    let moves = || {
        let text = std::fs::read_to_string(&home.saves("unfinished")[0]).unwrap();
        let (_, moves) = text.split_once("moves: [").unwrap();
        moves.rsplit_once(']').unwrap().0.trim_end().to_owned()
    };
    let (mut line, mut plays_shown) = ("play hearts --humans 0", 0);
    for _ in 0..100 {
        let mut pty = home.run(&format!("{line} --pace quick --ascii --seed 1"));
        let first = pty.until("pace quick").until_drawn().until_screen(|_| true);
        pty.type_keys(&"\r".repeat(random.random_range(1..5)));
        if random.random_bool(0.5) {
            pty.until_screen(|screen| screen != first);
        }
        std::thread::sleep(Duration::from_micros(random.random_range(0..6000)));
        let before = moves();
        signal(&pty, Signal::KILL);
        let (screen, after) = (pty.last_picture(), moves());
        assert!(after.starts_with(&before));
        assert_eq!(home.saves("unfinished").len(), 1);

        if let Some(card) = screen.lines().nth(16).and_then(|row| row.split_once(" played ")) {
            let card = card.1.trim().replace("10", "T");
            // Four keys and one timer may have made five more since that picture.
            let plays = after.lines().rev().filter(|saved| saved.contains("Play("));
            assert!(plays.take(6).any(|saved| saved.contains(&card)), "{screen}");
            plays_shown += 1;
        }
        line = "resume";
    }
    home.run(line).until("Hearts");
    assert!(plays_shown > 10, "{plays_shown}");
}

#[test]
fn pasted_text_is_never_keys_whether_or_not_the_terminal_marks_it() {
    // As keys, either would leave the menu's first entry and then quit.
    for paste in ["\x1b[200~j\rq\x1b[201~", "jump quick dog\r"] {
        let home = Home::new();
        let mut pty = home.run("");
        pty.until("▶ Play");
        assert!(pty.written().contains("\x1b[?2004h"));
        pty.type_keys(paste)
            .until("Pasted text is ignored")
            .type_keys("j")
            .until("▶ Read her hand");
        pty.type_keys("q").ends_restored();
        assert!(pty.written().contains("\x1b[?2004l"));
    }
}

#[test]
fn ctrl_l_paints_over_what_others_have_written() {
    let home = Home::new();
    let mut pty = home.run("");
    pty.until("quit")
        .until_drawn()
        .scribble("\x1b[2;1HMessage from root")
        .until("Message from root");
    pty.type_keys("\x0c")
        .until_screen(|screen| !screen.contains("Message") && screen.contains("Settings"));
}

/// The program is started with `start`, and `kill` is sent once a line is typed after "asleep".
fn job_to_kill(home: &Home, start: &str) -> Pty {
    // The shell is the program's parent, so it writes the number to send a signal to.
    let script = format!(
        "sh -c 'echo $$ >pid; exec \"$0\"' \"$0\" {start}
         until jobs >jobs; grep -q Stopped jobs; do sleep 0.02; done
         echo asleep; read line; kill %1; kill -CONT %1 2>/dev/null
         while kill -0 $(cat pid) 2>/dev/null; do jobs >/dev/null; sleep 0.02; done; echo gone"
    );
    Pty::run(home.program(["sh", "-mc", &script, BINARY]))
}

#[test]
fn a_suspended_game_gives_the_terminal_back_and_can_be_killed() {
    for (by_key, then) in [(true, ""), (false, ""), (true, "; bg")] {
        let home = Home::new();
        let mut pty = job_to_kill(&home, then);
        pty.until("Settings");
        if by_key {
            pty.type_keys("\x1a");
        } else {
            signal_job(&home, Signal::TSTP);
        }
        assert_eq!(pty.until("asleep").taken_over(), [false; 4]);
        // The second line waits unread, for the program's own reader to stumble on.
        pty.type_keys("\nls\n").until("gone").ends_restored();
    }
}

#[test]
fn a_game_started_in_the_background_leaves_the_terminal_alone_and_can_be_killed() {
    let home = Home::new();
    let mut pty = job_to_kill(&home, "&");
    assert_eq!(pty.until("asleep").taken_over(), [false; 4]);
    pty.type_keys("\n").until("gone").ends_restored();
}

#[test]
fn it_falls_back_to_what_the_terminal_has_unless_a_setting_says_otherwise() {
    // Whether it writes symbols, 256 colours, and basic colours.
    let uses = |variable: (&str, &str), config: &str| {
        let home = Home::new();
        home.write("config.ron", config);
        let mut command = home.program([BINARY]);
        command.env(variable.0, variable.1);
        let written = Pty::run(command).until("quit").until_drawn().written();
        [!written.is_ascii(), written.contains("8;5;"), written.contains(";41m")]
    };
    assert_eq!(uses(("TERM", "xterm-256color"), ""), [true, true, false]);
    assert_eq!(uses(("TERM", "linux"), ""), [false, false, true]);
    assert_eq!(uses(("TERM", "vt100"), ""), [false, false, false]);
    assert_eq!(uses(("LC_ALL", "C"), ""), [false, true, false]);
    assert_eq!(uses(("TERM", "vt100"), "ascii: false, theme: Dark"), [true, true, false]);
}

#[test]
fn a_dumb_terminal_gets_the_message_for_none() {
    let home = Home::new();
    let mut command = home.program([BINARY, "play"]);
    command.env("TERM", "dumb");
    let mut pty = Pty::run(command);
    assert_eq!(pty.until("this needs a terminal").ends_restored().exit_code(), 2);
    assert!(!pty.written().contains('\x1b'));
}

#[test]
fn the_terminals_cursor_rests_on_the_selection() {
    let home = Home::new();
    let mut pty = home.run("");
    assert!(pty.until("quit").until_drawn().at_cursor().starts_with("▶ Play"));
    assert!(
        pty.type_keys("j")
            .until("▶ Read her hand")
            .until_drawn()
            .at_cursor()
            .starts_with("▶ Read her hand")
    );
}

/// A protocol whose check takes longer the more `rounds` it has.
fn slow_protocol(rounds: usize) -> Home {
    let piles = |first: usize| {
        (first..first + 6).map(|card| format!("[{card}]")).collect::<Vec<_>>().join(", ")
    };
    let mixing = format!(
        "Scramble([{}]), Scramble([{}]), Cut([1, 3, 5, 7, 9, 11, 13, 15]), ",
        piles(1),
        piles(7)
    )
    .repeat(rounds);
    let text = format!(
        "inputs: [a, b, c, d, e, f], cards: \"a b c d e f 0 1\", computes: [0], steps: [{mixing}Result([0])]"
    );
    let home = Home::new();
    home.write("long.ron", &text);
    home
}

#[test]
fn a_long_check_in_a_lesson_shows_its_progress_and_can_be_stopped() {
    let home = slow_protocol(60);
    let mut pty = home.run("learn long.ron");
    pty.until("Following every possible run").type_keys("l").until("· step 1");
    pty.type_keys("\x1b").until_screen(|screen| !screen.contains("Following"));
    assert!(pty.type_keys("\x03").ends_restored().success());
}

#[test]
fn a_key_that_needs_the_verdict_acts_when_that_comes() {
    let home = slow_protocol(1);
    home.run("learn long.ron").until("Lay out the cards").type_keys("b").until("Break a shuffle");
}

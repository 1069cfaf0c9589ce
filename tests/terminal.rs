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

    fn saves(&self, shelf: &str) -> Vec<PathBuf> {
        let entries = std::fs::read_dir(self.path().join("data/facedown").join(shelf));
        let paths = entries.into_iter().flatten().map(|entry| entry.unwrap().path());
        paths.filter(|path| path.extension().is_some_and(|it| it == "ron")).collect()
    }
}

fn signal(pty: &Pty, signal: Signal) {
    kill_process(Pid::from_raw(pty.child.process_id().unwrap() as i32).unwrap(), signal).unwrap();
}

#[test]
fn a_whole_game_is_played_by_keys() {
    let home = Home::new();
    home.write("config.ron", "bots: 1, pace: Step");
    let mut pty = home.run("--seed 8");
    pty.until("Settings").type_keys("\r").until("New game").type_keys("\r").until(" turn ");
    // The cursor starts on a card that fits, or on the way out. The arrows get past the guard
    // against a key held down, and the help shows when the keys before it have been taken.
    let is_over = (0..10_000).any(|_| {
        std::thread::sleep(Duration::from_millis(5));
        pty.type_keys(
            "hl
?",
        )
        .until("Help")
        .type_keys("?");
        pty.until_screen(|screen| !screen.contains("Help")).contains("game over")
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
    let script = "\"$0\"; echo suspended; read line; fg";
    let mut pty = Pty::run(home.program(["sh", "-mc", script, BINARY]));
    pty.until("Settings").type_keys("\x1a").until("suspended");
    assert_eq!(pty.taken_over(), [false; 4]);
    assert_eq!(pty.type_keys("\n").until("Settings").taken_over(), [true; 4]);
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
        pty.until("pace quick").type_keys(&"\r".repeat(random.random_range(1..5)));
        std::thread::sleep(Duration::from_micros(random.random_range(0..6000)));
        let before = moves();
        signal(&pty, Signal::KILL);
        let (screen, after) = (pty.last_screen(), moves());
        assert!(after.starts_with(&before));
        assert_eq!(home.saves("unfinished").len(), 1);

        if let Some(card) = screen.lines().nth(16).and_then(|row| row.split_once(" played ")) {
            let card = card.1.trim().replace("10", "T");
            assert!(after.lines().rev().take(6).any(|saved| saved.contains(&card)), "{screen}");
            plays_shown += 1;
        }
        line = "resume";
    }
    home.run(line).until("Hearts");
    assert!(plays_shown > 10, "{plays_shown}");
}

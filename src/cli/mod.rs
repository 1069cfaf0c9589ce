//! The commands, a file each.

mod args;
mod flags;
mod handout;
mod interactive;
mod kit;
mod output;
mod simulate;
mod target;
mod trace;
mod trace_file;
mod tree;
mod verdicts;
mod verify;

use std::io::{self, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use args::{Cli, Command};
use output::{Output, note};

use crate::config::{Folders, Loaded};
use crate::table::Chance;
use crate::text::FileError;
use crate::text::terminal::Terminal;
use crate::verify::VerifyError;

const FAULT_FOUND: u8 = 1;
const BAD_INPUT: u8 = 2;

#[derive(Debug, thiserror::Error)]
enum Failure {
    #[error("{0}")]
    Input(String),
    #[error(transparent)]
    File(#[from] FileError),
    #[error(transparent)]
    Verify(#[from] VerifyError),
    #[error("cannot write: {0}")]
    Write(#[from] io::Error),
}

impl From<String> for Failure {
    fn from(message: String) -> Self {
        Self::Input(message)
    }
}

type Outcome = Result<ExitCode, Failure>;

/// What every command starts from.
struct Context {
    folders: Folders,
    loaded: Loaded,
    seed: Option<u64>,
    /// Whether `--ascii` was given.
    ascii_flag: bool,
}

impl Context {
    fn output(&self) -> Output {
        Output::new(self.ascii_flag || self.loaded.settings.ascii)
    }

    fn seed(&self) -> u64 {
        self.seed.unwrap_or_else(Chance::fresh_seed)
    }
}

pub(crate) fn main() -> ExitCode {
    match run(Cli::parse()) {
        Ok(status) => status,
        Err(Failure::Write(error)) if error.kind() == io::ErrorKind::BrokenPipe => {
            ExitCode::SUCCESS
        }
        Err(failure) => {
            note(&format!("error: {failure}"));
            ExitCode::from(BAD_INPUT)
        }
    }
}

fn run(cli: Cli) -> Outcome {
    // A shell asks for these as it starts, where a broken config must not get in the way.
    if let Some(Command::Completions { shell }) = cli.command {
        let mut script = Vec::new();
        clap_complete::generate(shell, &mut Cli::command(), "facedown", &mut script);
        io::stdout().write_all(&script)?;
        return Ok(ExitCode::SUCCESS);
    }
    let folders = Folders::of_user();
    let mut loaded = folders.load(cli.config.as_deref())?;
    // A printed config may be kept, and must not hold on to one terminal's limits.
    if !matches!(cli.command, Some(Command::Config)) {
        loaded = loaded.suited_to(Terminal::of_user());
    }
    let context = Context { folders, loaded, seed: cli.seed, ascii_flag: cli.ascii };
    match cli.command {
        Some(Command::Play(args)) => interactive::play(context, &args),
        Some(Command::Resume { file, pace }) => interactive::resume(context, file, pace),
        Some(Command::Replay { file }) => interactive::replay(context, file),
        Some(Command::Learn { lesson }) => interactive::learn(context, lesson),
        Some(Command::Workshop { puzzle }) => interactive::workshop(context, puzzle.as_deref()),
        Some(Command::Trace(args)) => trace::run(&context, &args),
        Some(Command::Verify(args)) => verify::run(&context, &args),
        Some(Command::Tree(args)) => tree::run(&context, &args),
        Some(Command::Simulate(args)) => simulate::run(&context, &args),
        Some(Command::Kit) => kit::run(),
        Some(Command::Config) => print_config(context),
        Some(Command::Completions { .. }) | None => interactive::menu(context),
    }
}

fn print_config(Context { folders, mut loaded, ascii_flag, .. }: Context) -> Outcome {
    loaded.settings.ascii |= ascii_flag;
    let files = loaded.files.iter().map(|file| file.display().to_string()).collect::<Vec<_>>();
    note(&if files.is_empty() {
        "No config file was found, so these are the defaults.".into()
    } else {
        format!("Read from {}", files.join(", then "))
    });
    if let Some(own) = folders.user_config().filter(|own| !loaded.files.contains(own)) {
        note(&format!("Your own settings go in {}", own.display()));
    }
    io::stdout().write_all(loaded.settings.to_ron().as_bytes())?;
    Ok(ExitCode::SUCCESS)
}

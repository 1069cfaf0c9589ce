//! The commands, a file each.

mod args;
mod config;
mod context;
mod file_json;
mod file_reports;
mod findings;
mod flags;
mod handout;
mod interactive;
mod kit;
mod library;
mod output;
mod search;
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
use context::{BAD_INPUT, Context, FAULT_FOUND, Failure, Outcome};
use output::note;

use crate::config::Folders;
use crate::text::terminal::Terminal;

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
        Some(Command::Search(args)) => search::run(&context, &args),
        Some(Command::Simulate(args)) => simulate::run(&context, &args),
        Some(Command::Library { name }) => library::run(&context, name.as_deref()),
        Some(Command::Kit { parts }) => kit::run(&parts),
        Some(Command::Config) => config::run(context),
        Some(Command::Completions { .. }) => unreachable!("they were printed above"),
        None => interactive::menu(context),
    }
}

//! The command line. Its commands and flags are a contract.

use std::path::PathBuf;

use clap::{Parser, Subcommand};

use super::{interactive, search, simulate, trace, tree, verify};
use crate::config::Pace;

const EXAMPLES: &str = "\
Examples:
  facedown                                  open the menu
  facedown play hearts --strategy sharp     play Hearts against good players
  facedown play --humans 0 --pace step      step through virtual players' turns
  facedown learn                            take the course
  facedown learn read-her-hand              cheat at UNO, and win
  facedown trace --hands \"7R 4G W / 2Y SB\" --top 2R
  facedown verify select --without select.8
  facedown verify library                   check the published protocols
  facedown tree four-card-and
  facedown search --cards \"a b\" --computes \"a ^ b\"
  facedown simulate uno --games 10000";

/// Play UNO and five other games against virtual players made of face-down cards, and
/// learn the cryptography that runs them.
#[derive(Parser)]
#[command(name = "facedown", version, after_help = EXAMPLES, max_term_width = 100)]
pub(super) struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    /// Makes a run repeatable, within one version of facedown
    #[arg(long, global = true, value_name = "N", help_heading = "Everywhere")]
    pub seed: Option<u64>,
    /// Reads this file in place of ./config.ron
    #[arg(long, global = true, value_name = "FILE", help_heading = "Everywhere")]
    pub config: Option<PathBuf>,
    /// Draws with ASCII characters only
    #[arg(long, global = true, help_heading = "Everywhere")]
    pub ascii: bool,
}

#[derive(Subcommand)]
pub(super) enum Command {
    /// Starts a game
    Play(interactive::PlayArgs),
    /// Picks up an unfinished game
    Resume {
        /// A save [default: the latest unfinished game]
        file: Option<PathBuf>,
        /// How much of each virtual turn to show [default: the pace that the game was left at]
        #[arg(long, ignore_case = true)]
        pace: Option<Pace>,
    },
    /// Steps through a finished game
    Replay {
        /// A save [default: the latest finished game]
        file: Option<PathBuf>,
    },
    /// Teaches card-based cryptography, or steps through a protocol file
    Learn {
        /// A lesson's name or number, read-her-hand, a protocol file, or one of the library's [default: the list of lessons]
        #[arg(value_name = "LESSON|FILE")]
        lesson: Option<PathBuf>,
    },
    /// Opens the puzzles, in which you build protocols of your own
    Workshop {
        /// A puzzle's name or number [default: the list of puzzles]
        puzzle: Option<String>,
    },
    /// Lists the published protocols, or prints one's file: `facedown library sudoku > mine.ron`
    Library {
        /// A protocol's name [default: list them all]
        name: Option<String>,
    },
    /// Prints one UNO selection or a run of a protocol file, step by step
    Trace(trace::TraceArgs),
    /// Checks protocols exactly, for correctness and security
    Verify(verify::VerifyArgs),
    /// Draws a protocol file's KWH tree
    Tree(tree::TreeArgs),
    /// Finds a protocol with the fewest shuffles, or proves that there is none
    Search(search::SearchArgs),
    /// Plays many games between virtual players, and reports on them
    Simulate(simulate::SimulateArgs),
    /// Prints activities with real cards for a class, as HTML: `facedown kit > kit.html`
    Kit {
        /// The activities or other parts to print [default: the whole kit]
        #[arg(value_name = "PART", ignore_case = true)]
        parts: Vec<crate::kit::Part>,
    },
    /// Prints the settings in force
    Config,
    /// Prints a shell's completion script
    Completions {
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
}

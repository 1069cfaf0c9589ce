//! The command line. Its commands and flags are a contract.

use std::path::PathBuf;

use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};

use super::{simulate, trace, verify};
use crate::config::{Pace, Settings};
use crate::games::{GAMES, GameInfo, Rules, Strategy};
use crate::protocol::Protocol;

const EXAMPLES: &str = "\
Examples:
  facedown                                  open the menu
  facedown play hearts --strategy sharp     play Hearts against good players
  facedown play --humans 0 --pace step      step through virtual players' turns
  facedown learn                            take the course
  facedown trace --hands \"7R 4G W / 2Y SB\" --top 2R
  facedown verify select --without select.8
  facedown simulate uno --games 10000";

/// Play UNO, Sevens, Hearts and Dominoes against virtual players made of face-down cards, and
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
    Play(PlayArgs),
    /// Picks up an unfinished game
    Resume {
        /// A save [default: the latest unfinished game]
        file: Option<PathBuf>,
        /// How much of each virtual turn to show [default: watch]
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
        /// A lesson's name or number, or a protocol file [default: the list of lessons]
        #[arg(value_name = "LESSON|FILE")]
        lesson: Option<PathBuf>,
    },
    /// Prints one UNO selection, step by step
    Trace(trace::TraceArgs),
    /// Checks protocols exactly, for correctness and security
    Verify(verify::VerifyArgs),
    /// Plays many games between virtual players, and reports on them
    Simulate(simulate::SimulateArgs),
    /// Prints the settings in force
    Config,
    /// Prints a shell's completion script
    Completions {
        #[arg(ignore_case = true)]
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub(super) struct PlayArgs {
    /// The game [default: uno]
    #[arg(value_parser = GameParser)]
    pub game: Option<&'static GameInfo>,
    /// People at this terminal; with 0 you watch [default: 1]
    #[arg(long, value_name = "N")]
    pub humans: Option<usize>,
    /// Virtual players [default: 3, or as near as the game allows]
    #[arg(long, value_name = "N")]
    pub bots: Option<usize>,
    /// How much of each virtual turn to show [default: watch]
    #[arg(long, ignore_case = true)]
    pub pace: Option<Pace>,
    #[command(flatten)]
    pub table: TableArgs,
}

/// What `play` and `simulate` share.
#[derive(Args)]
pub(super) struct TableArgs {
    /// For the virtual seats in order; the last fills the rest [default: uniform]
    #[arg(long, value_name = "S[,S...]", value_delimiter = ',', ignore_case = true)]
    strategy: Vec<Strategy>,
    /// How a card is picked from the hand [default: paper]
    #[arg(long, ignore_case = true)]
    protocol: Option<Protocol>,
    /// paper or standard, and any switches, as in standard,stacking=mixed,seven_o [default: paper]
    #[arg(long)]
    rules: Option<Rules>,
    /// Mixes the discards into the protocol, so that it does not show which cards are left
    #[arg(long)]
    conceal_discards: bool,
}

impl TableArgs {
    pub fn apply(&self, settings: &mut Settings) -> Result<(), String> {
        if !self.strategy.is_empty() {
            settings.strategy.clone_from(&self.strategy);
        }
        settings.protocol = self.protocol.unwrap_or(settings.protocol);
        if let Some(rules) = &self.rules {
            rules.check_for(settings.game).map_err(|why| format!("--rules: {why}"))?;
            settings.rules.overlay(rules);
        }
        settings.conceal_discards |= self.conceal_discards;
        Ok(())
    }
}

pub(super) fn at_least<const LEAST: u64>(text: &str) -> Result<u64, String> {
    let number = text.parse().ok().filter(|&number| number >= LEAST);
    number.ok_or_else(|| format!("expected a whole number, {LEAST} or more"))
}

/// Reads a game's name, and lists the names for help and completions.
#[derive(Clone)]
pub(super) struct GameParser;

impl TypedValueParser for GameParser {
    type Value = &'static GameInfo;

    fn parse_ref(
        &self,
        command: &clap::Command,
        arg: Option<&clap::Arg>,
        value: &std::ffi::OsStr,
    ) -> Result<Self::Value, clap::Error> {
        StringValueParser::new()
            .try_map(|name| GameInfo::named(&name))
            .parse_ref(command, arg, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(GAMES.iter().map(|game| PossibleValue::new(game.name))))
    }
}

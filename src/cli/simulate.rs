//! `facedown simulate`: many games, and a report on them.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Instant;

use serde::Serialize;

use super::flags::{GameParser, TableArgs, at_least};
use super::output::{Output, progress_bar};
use super::{Context, Failure, Outcome};
use crate::cards::Pack;
use crate::config::Settings;
use crate::games::GameInfo;
use crate::play::{Engine, Role};
use crate::simulate::{Simulation, Totals};
use crate::storage::STANDARD_STREAM;
use crate::table::Tally;
use crate::text::{FileError, capitalised, count};

const HISTOGRAM_ROWS: usize = 12;
const HISTOGRAM_WIDTH: u64 = 48;

#[derive(clap::Args)]
#[command(
    after_help = "Example:\n  facedown simulate uno --players 2 --strategy sharp,uniform --games 100000"
)]
pub(super) struct SimulateArgs {
    /// The game
    #[arg(value_parser = GameParser)]
    game: &'static GameInfo,
    /// Virtual players
    #[arg(long, value_name = "N", default_value_t = 4)]
    players: usize,
    /// Games to play
    #[arg(long, value_name = "N", default_value_t = 1000, value_parser = at_least::<1>)]
    games: u64,
    /// What makes the decisions
    #[arg(long, default_value_t, ignore_case = true)]
    engine: Engine,
    #[command(flatten)]
    table: TableArgs,
    /// Threads to use; the result does not depend on it [default: one for each core]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Writes every game to this file, as a line of JSON; with `-` they go to standard output,
    /// and the report to standard error
    #[arg(long, value_name = "FILE")]
    log: Option<PathBuf>,
    /// Prints the totals as JSON
    #[arg(long)]
    json: bool,
}

#[derive(Serialize)]
struct Summary<'a> {
    games: u64,
    rounds: u64,
    wins: &'a [u64],
    mean_scores: Vec<f64>,
    plays: u64,
    selections: u64,
    shuffles: u64,
    cleanup_shuffles: u64,
    turns: u64,
    seconds: f64,
}

pub(super) fn run(context: &Context, args: &SimulateArgs) -> Outcome {
    let mut settings = Settings {
        game: args.game,
        humans: 0,
        bots: args.players,
        ..context.loaded.settings.clone()
    };
    args.table.apply(&mut settings)?;
    let simulation = Simulation {
        setup: settings.setup()?,
        games: args.games,
        engine: args.engine,
        seed: context.seed(),
    };

    let started = Instant::now();
    let totals = play(&simulation, args)?;
    let (seconds, mut out) = (started.elapsed().as_secs_f64(), context.output());
    if args.log.as_deref() == Some(Path::new(STANDARD_STREAM)) {
        out = out.on_stderr();
    }
    if args.json {
        out.json(&Summary {
            games: totals.games,
            rounds: totals.rounds,
            wins: &totals.wins,
            mean_scores: totals.scores.iter().map(|&score| totals.per_game(score)).collect(),
            plays: totals.cost.plays,
            selections: totals.cost.selections,
            shuffles: totals.cost.shuffles,
            cleanup_shuffles: totals.cost.cleanup_shuffles,
            turns: totals.cost.turns,
            seconds,
        })?;
    } else {
        print_wins(&mut out, &simulation, &totals, seconds)?;
        print_lengths(&mut out, &simulation, &totals)?;
        print_cost(&mut out, &simulation, &totals)?;
    }
    out.flush()?;
    Ok(ExitCode::SUCCESS)
}

fn play(simulation: &Simulation, args: &SimulateArgs) -> Result<Totals, Failure> {
    let log_failure = |error: io::Error| match &args.log {
        Some(path) if error.kind() != io::ErrorKind::BrokenPipe => {
            FileError::new(path, format!("cannot be written: {error}")).into()
        }
        _ => Failure::Write(error),
    };
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(args.threads.unwrap_or(0).into()).build();
    let pool =
        pool.map_err(|error| format!("cannot start the threads ({error}); try fewer --threads"))?;
    let mut log =
        args.log.as_deref().map(open_log).transpose().map_err(log_failure)?.map(BufWriter::new);
    let bar = progress_bar(args.games, "games");
    let run =
        || simulation.run(log.as_mut().map(|log| log as &mut dyn Write), &|games| bar.inc(games));
    pool.install(run).map_err(log_failure)
}

fn open_log(path: &Path) -> io::Result<Box<dyn Write + Send>> {
    if path == Path::new(STANDARD_STREAM) {
        return Ok(Box::new(io::stdout()));
    }
    Ok(Box::new(File::create(path)?))
}

fn print_wins(
    out: &mut Output,
    simulation: &Simulation,
    totals: &Totals,
    seconds: f64,
) -> io::Result<()> {
    let setup = &simulation.setup;
    let changed = setup.game.switches.iter().filter(|switch| setup.rules.is_changed(switch));
    let changed: String =
        changed.map(|it| format!(",{}={}", it.key, it.values[setup.rules.get(it)])).collect();
    out.line(format!(
        "{}: {} in {seconds:.2} s, seed {}",
        setup.game.title,
        count(totals.games as usize, "game"),
        simulation.seed
    ))?;
    out.paragraph(
        "",
        &format!(
            "rules {}{changed} · protocol {} · engine {}",
            setup.rules.preset(),
            setup.protocol,
            simulation.engine
        ),
    )?;
    out.line("")?;
    let scored = totals.scores.iter().any(|&score| score > 0);
    out.line(format!(
        "seat  strategy    wins   95% interval{}",
        if scored { "   mean score" } else { "" }
    ))?;
    for (seat, player) in setup.players.iter().enumerate() {
        let Role::Virtual(strategy) = player.role else { continue };
        let (rate, (low, high)) =
            (100.0 * totals.per_game(totals.wins[seat]), totals.win_interval(seat));
        let interval = format!("{:.1}–{:.1}%", 100.0 * low, 100.0 * high);
        let score = if scored {
            format!("{:.1}", totals.per_game(totals.scores[seat]))
        } else {
            String::new()
        };
        out.line(format!("{seat:>4}  {strategy:9} {rate:>5.1}% {interval:>14} {score:>12}"))?;
    }
    Ok(())
}

fn print_lengths(out: &mut Output, simulation: &Simulation, totals: &Totals) -> io::Result<()> {
    out.line("")?;
    let noun = capitalised(simulation.setup.game.play);
    out.line(format!(
        "{noun}s played in a game: {:.2} on average",
        totals.per_game(totals.cost.plays)
    ))?;
    let shortest = totals.lengths.iter().position(|&games| games > 0).unwrap_or(0);
    let lengths = &totals.lengths[shortest..];
    let step = lengths.len().div_ceil(HISTOGRAM_ROWS).max(1);
    let rows: Vec<u64> = lengths.chunks(step).map(|row| row.iter().sum()).collect();
    let tallest = rows.iter().copied().fold(1, u64::max);
    for (row, &games) in rows.iter().enumerate() {
        let from = shortest + row * step;
        let range =
            if step == 1 { from.to_string() } else { format!("{from}–{}", from + step - 1) };
        let bar = "█".repeat((games * HISTOGRAM_WIDTH).div_ceil(tallest) as usize);
        out.line(format!("{range:>11} {:>5.1}% {bar}", 100.0 * totals.per_game(games)))?;
    }
    Ok(())
}

fn print_cost(out: &mut Output, simulation: &Simulation, totals: &Totals) -> io::Result<()> {
    let (cost, pack) = (totals.cost, simulation.setup.game.pack);
    out.line("")?;
    if simulation.engine == Engine::Ideal {
        return out.line(
            "The ideal engine makes no shuffles. For the cost by hand, use --engine protocol.",
        );
    }
    out.line("The cost by hand")?;
    let per_turn = |total: u64| total as f64 / cost.turns as f64;
    for (what, total) in [
        ("selections", cost.selections),
        ("shuffles", cost.shuffles),
        ("clean-up shuffles", cost.cleanup_shuffles),
    ] {
        out.line(format!(
            "  {what:18} {:>7.2} a turn {:>9.1} a game",
            per_turn(total),
            totals.per_game(total)
        ))?;
    }
    out.line(format!("  {:18} {:>7} at most at once", "helper cards", cost.supply.helpers))?;
    let decks = format!("extra {}s", if pack == Pack::Tiles { "set" } else { "deck" });
    out.line(format!("  {decks:18} {:>7} at most at once", cost.supply.decks(pack)))?;
    let Tally { pairs, most_alike, .. } = cost.supply;
    let mut why = format!(
        "Helpers of one kind must look alike, and the costliest runs took {pairs} ♣, {pairs} ♥ \
         and {} for one owner.",
        count(most_alike as usize, "tag")
    );
    if pack == Pack::Uno {
        why += " A first turn often takes fewer tags: the deck can be larger than at the deal \
                once the discards are shuffled back in.";
    }
    out.paragraph("  ", &why)
}

//! The commands that open the terminal screens: the menu, `play`, `resume`, `replay`, `learn` and
//! `workshop`.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use super::flags::{GameParser, TableArgs};
use super::target::{find_file, library_help};
use super::{Context, Failure, Outcome};
use crate::config::Pace;
use crate::games::GameInfo;
use crate::home;
use crate::learn::workshop::Puzzle;
use crate::learn::{self, Job, Lesson, read_her_hand};
use crate::play::{SavedGame, Store};
use crate::text::list;
use crate::text::terminal::Terminal;
use crate::tui::{self, App, Colouring, Shared, Start};
use crate::verify::{Experiment, VerifyError};

/// How long `learn FILE` waits for a mistake to show before it opens the screen.
const QUICK_CHECK: Duration = Duration::from_millis(400);

#[derive(clap::Args)]
pub(super) struct PlayArgs {
    /// The game [default: uno]
    #[arg(value_parser = GameParser)]
    game: Option<&'static GameInfo>,
    /// People at this terminal; with 0 you watch [default: 1]
    #[arg(long, value_name = "N")]
    humans: Option<usize>,
    /// Virtual players [default: 3, or as near as the game allows]
    #[arg(long, value_name = "N")]
    bots: Option<usize>,
    /// How much of each virtual turn to show [default: brisk]
    #[arg(long, ignore_case = true)]
    pace: Option<Pace>,
    #[command(flatten)]
    table: TableArgs,
}

pub(super) fn menu(context: Context) -> Outcome {
    open(context, Start::Menu)
}

pub(super) fn play(mut context: Context, args: &PlayArgs) -> Outcome {
    context.loaded.named.extend(args.pace.map(|_| "pace").into_iter().chain(args.table.named()));
    let settings = &mut context.loaded.settings;
    settings.game = args.game.unwrap_or(settings.game);
    settings.humans = args.humans.unwrap_or(settings.humans);
    settings.pace = args.pace.unwrap_or(settings.pace);
    args.table.apply(settings)?;
    match args.bots {
        Some(bots) => settings.bots = bots,
        None => settings.fit_bots(),
    }
    let setup = settings.setup()?;
    open(context, Start::Play(setup))
}

pub(super) fn resume(mut context: Context, file: Option<PathBuf>, pace: Option<Pace>) -> Outcome {
    context.loaded.named.extend(pace.map(|_| "pace"));
    let settings = &mut context.loaded.settings;
    settings.pace = pace.unwrap_or(settings.pace);
    let path = file.or_else(|| latest(&context, false));
    let path =
        path.ok_or("there is no unfinished game; start one with `facedown play`".to_owned())?;
    let mut shared = shared(context);
    let host = shared.home.resume(&path.into())?;
    show(shared, Start::Resume(host.into(), pace))
}

pub(super) fn replay(context: Context, file: Option<PathBuf>) -> Outcome {
    let path = file.or_else(|| latest(&context, true));
    let path = path.ok_or("there is no finished game; play one with `facedown play`".to_owned())?;
    let game = SavedGame::from(path.clone()).finished()?.ok_or_else(|| {
        format!(
            "{} is not finished, so its hands are secret; use `facedown resume`",
            path.display()
        )
    })?;
    open(context, Start::Replay(game))
}

pub(super) fn learn(context: Context, lesson: Option<PathBuf>) -> Outcome {
    let start = match lesson {
        None => Start::Course,
        Some(name) if name.as_os_str().eq_ignore_ascii_case(read_her_hand::NAME) => {
            Start::ReadHerHand
        }
        Some(name) => Start::Lesson(find_lesson(&name)?),
    };
    open(context, start)
}

pub(super) fn workshop(context: Context, puzzle: Option<&str>) -> Outcome {
    let find = |name: &str| {
        let names = Puzzle::names();
        let choices = format!("1 to {}, or {}", names.len(), list(&names, "or"));
        Puzzle::find(name).ok_or(format!("{name:?} is not a puzzle; choose {choices}"))
    };
    open(context, puzzle.map(find).transpose()?.map_or(Start::Workshop, Start::Puzzle))
}

fn latest(context: &Context, finished: bool) -> Option<PathBuf> {
    Store::new(context.folders.data.as_deref()?).list(finished).into_iter().next()
}

fn find_lesson(name: &Path) -> Result<Lesson, Failure> {
    if let Some(lesson) = name.to_str().and_then(Lesson::named) {
        return Ok(lesson);
    }
    let Some((name, file)) = find_file(name)? else {
        let (names, name) = (learn::names(), name.display().to_string());
        let choices =
            format!("1 to {}, or {}. {}", names.len(), list(&names, "or"), library_help());
        return Err(format!("{name:?} is neither a file nor a lesson; choose {choices}").into());
    };
    let experiment = Arc::new(Experiment::of_file(&name, file));
    // A mistake that shows at once is named here. The screen goes on with a longer check, and a
    // protocol that gets no verdict can still be stepped through.
    let checked = Arc::clone(&experiment);
    match Job::start(move |progress| checked.verify_with(None, progress)).answer_within(QUICK_CHECK)
    {
        Some(Err(mistake @ VerifyError::File(_))) => Err(mistake.into()),
        _ => Ok(Lesson::of_file(experiment)),
    }
}

fn shared(Context { folders, loaded, seed, ascii_flag }: Context) -> Shared {
    let mut shared = Shared::new(home::open(folders, loaded, seed), ascii_flag);
    shared.colours = Colouring::of_user();
    shared
}

fn open(context: Context, start: Start) -> Outcome {
    show(shared(context), start)
}

fn show(shared: Shared, start: Start) -> Outcome {
    if !io::stdin().is_terminal() || !io::stdout().is_terminal() || !Terminal::of_user().has_screens
    {
        let advice =
            "this needs a terminal; without one, use `facedown trace` or `facedown simulate`";
        return Err(advice.to_owned().into());
    }
    let app = App::new(start, shared);
    if let Some(exit_message) = tui::run(app)? {
        writeln!(io::stdout(), "{exit_message}")?;
    }
    Ok(ExitCode::SUCCESS)
}

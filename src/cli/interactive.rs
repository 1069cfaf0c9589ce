//! The commands that need the terminal screens, which are not built.

use std::path::PathBuf;

use super::{Context, Outcome, args};

pub(super) fn play(context: Context, _: &args::PlayArgs) -> Outcome {
    menu(context)
}
pub(super) fn resume(
    context: Context,
    _: Option<PathBuf>,
    _: Option<crate::config::Pace>,
) -> Outcome {
    menu(context)
}
pub(super) fn replay(context: Context, _: Option<PathBuf>) -> Outcome {
    menu(context)
}
pub(super) fn learn(context: Context, _: Option<PathBuf>) -> Outcome {
    menu(context)
}
pub(super) fn menu(_: Context) -> Outcome {
    Err("there are no screens; use trace, verify or simulate".to_owned().into())
}

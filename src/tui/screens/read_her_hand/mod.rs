//! "Read her hand": watch a turn with a shuffle left out, say what Ada holds, and play on.
//!
//! Until a game is over, these screens have only its public frames and the learner's own view.

mod answering;
mod ending;
mod level;
mod levels;
mod notes;
mod watching;

pub use level::LevelScreen;
pub use levels::Levels;

const TITLE: &str = "Read her hand";
const GUIDE: &str = include_str!("../../../../assets/help/read-her-hand.txt");

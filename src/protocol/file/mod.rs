//! Small protocols in the Mizuki–Shizuya model, read from RON files.
//! See docs/researcher/protocol-files.md.
//!
//! A file's text goes through `shorthand` and `syntax` to `read` and `steps`, which check it and
//! make the `model`. `run` takes its steps on one row of cards, and `narrate` and `labels` put them
//! in words. A *setting* is the number of one way to give every input a value.

mod answer;
mod carried;
mod chance;
mod faces;
mod formula;
mod inputs;
mod labels;
pub(crate) mod library;
mod loose;
mod model;
mod narrate;
pub(crate) mod notes;
pub(crate) mod orders;
mod paths;
mod players;
mod promise;
mod read;
mod row;
mod run;
mod shorthand;
mod shuffles;
mod steps;
mod syntax;
mod task;
mod uses;

pub(crate) use answer::Value;
pub(crate) use faces::{in_a_row, is_numbered, written};
pub(crate) use model::{Action, ProtocolFile};
pub(crate) use narrate::START;
pub(crate) use players::Viewer;
pub(crate) use row::pair;
pub(crate) use run::{Draw, Next, Run, Stuck, Taken};
pub(crate) use shuffles::Shuffle;
pub(crate) use steps::RESULT_HINT;
pub(crate) use task::Task;

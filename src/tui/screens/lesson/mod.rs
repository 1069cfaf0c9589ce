//! The course: the list of lessons, and each kind of page.

mod activity;
mod contents;
mod histogram;
mod lab;
mod lab_view;
mod lab_words;
mod paging;
mod practice;
mod proving;
mod proving_view;
mod quiz;
pub(super) mod reading;
mod ring;
mod screen;
mod spectator;

pub use contents::Contents;
pub use screen::LessonScreen;

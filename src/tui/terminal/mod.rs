//! The only code that touches the real terminal.

mod events;
mod takeover;

pub(crate) use events::run;

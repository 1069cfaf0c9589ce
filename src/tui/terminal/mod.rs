//! The only code that touches the real terminal.

mod events;
mod output;
#[cfg(unix)]
mod signals;
mod takeover;

pub(crate) use events::run;

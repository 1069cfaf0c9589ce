//! Plain output: lines, wrapped paragraphs, JSON and progress.

use std::io::{self, BufWriter, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;

use crate::cards::expand_chips;
use crate::text::{printable, to_ascii};

pub(super) const WIDTH: usize = 80;
const TICK: Duration = Duration::from_millis(100);

pub(super) struct Output {
    stream: BufWriter<Box<dyn Write>>,
    ascii: bool,
}

impl Output {
    pub fn new(ascii: bool) -> Self {
        Self { stream: BufWriter::new(Box::new(io::stdout().lock())), ascii }
    }

    /// For when standard output is taken by data.
    pub fn on_stderr(self) -> Self {
        Self { stream: BufWriter::new(Box::new(io::stderr())), ..self }
    }

    pub fn line(&mut self, text: impl AsRef<str>) -> io::Result<()> {
        let text = printable(&expand_chips(text.as_ref()));
        writeln!(self.stream, "{}", if self.ascii { to_ascii(&text) } else { text }.trim_end())
    }

    pub fn paragraph(&mut self, indent: &str, text: &str) -> io::Result<()> {
        let options =
            textwrap::Options::new(WIDTH).initial_indent(indent).subsequent_indent(indent);
        textwrap::wrap(&expand_chips(text), options).iter().try_for_each(|line| self.line(line))
    }

    pub fn json(&mut self, value: &impl Serialize) -> io::Result<()> {
        serde_json::to_writer(&mut self.stream, value)?;
        writeln!(self.stream)
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}

/// A note on stderr. A failure to write it is ignored, since there is nowhere to report that.
pub(super) fn note(text: &str) {
    let _ = writeln!(io::stderr(), "{}", printable(text));
}

/// A bar on stderr, if that is a terminal. It clears itself when dropped.
pub(super) fn progress_bar(length: u64, unit: &str) -> ProgressBar {
    let template =
        format!("{{spinner}} [{{bar:40}}] {{human_pos}}/{{human_len}} {unit}, {{elapsed}}");
    shown(ProgressBar::new(length), &template)
}

fn shown(bar: ProgressBar, template: &str) -> ProgressBar {
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = bar
        .with_style(style.progress_chars("=> ").tick_chars("|/-\\ "))
        .with_finish(indicatif::ProgressFinish::AndClear);
    if !bar.is_hidden() {
        bar.enable_steady_tick(TICK);
    }
    bar
}

/// Does some work under a bar that keeps asking how far it has come.
pub(super) fn with_percent_bar<T>(
    unit: &str,
    percent: impl Fn() -> u64 + Send,
    work: impl FnOnce() -> T,
) -> T {
    let bar = progress_bar(100, unit);
    with_ticks(move || bar.set_position(percent()), work)
}

/// The same for work of no known length, under a line that says what it is doing.
pub(super) fn with_status<T>(status: impl Fn() -> String + Send, work: impl FnOnce() -> T) -> T {
    let line = shown(ProgressBar::no_length(), "{spinner} {elapsed}, {wide_msg}");
    with_ticks(move || line.set_message(status()), work)
}

fn with_ticks<T>(tick: impl Fn() + Send, work: impl FnOnce() -> T) -> T {
    std::thread::scope(|scope| {
        let (_working, done) = mpsc::channel::<()>();
        scope.spawn(move || {
            while done.recv_timeout(TICK) == Err(RecvTimeoutError::Timeout) {
                tick();
            }
        });
        work()
    })
}

//! The main loop. It sleeps until a key, a signal or the screen's own timer wakes it.

use std::io;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::{Duration, Instant};

use crossterm::event::{self, Event};

#[cfg(unix)]
use super::signals::Signals;
use super::takeover::Terminal;
use crate::text::panic_message;
use crate::tui::App;
use crate::tui::input;

enum Message {
    Input(Event),
    /// The terminal has been closed.
    Gone,
    /// The thread that reads keys has panicked.
    Broken(String),
    #[cfg(unix)]
    Signal(i32),
}

/// Runs the app until it quits, and returns the message to print afterwards, if any.
pub(crate) fn run(mut app: App) -> io::Result<Option<String>> {
    let (sender, messages) = mpsc::channel();
    #[cfg(unix)]
    let signals = {
        let sender = sender.clone();
        Signals::watch(move |signal| {
            drop(sender.send(signal.map_or(Message::Gone, Message::Signal)))
        })?
    };
    let mut terminal = Terminal::take()?;
    thread::spawn(move || {
        if let Err(panic) = std::panic::catch_unwind(|| read_input(&sender)) {
            drop(sender.send(Message::Broken(panic_message(&*panic))));
        }
    });

    let (mut clock, mut stale) = (Instant::now(), true);
    while !app.done {
        if stale {
            terminal.show(&mut app)?;
        }
        stale = app.timeout().is_some();
        let first = wait(&messages, &app);
        app.pass(std::mem::replace(&mut clock, Instant::now()).elapsed());
        for message in first.into_iter().chain(messages.try_iter()) {
            match message {
                Message::Input(event) => {
                    match event.as_key_press_event().and_then(input::name).as_deref() {
                        #[cfg(unix)]
                        Some("ctrl-z") => Signals::suspend_job()?,
                        Some("ctrl-l") => stale = terminal.forget_picture().map(|()| true)?,
                        _ => stale |= app.take(&event),
                    }
                }
                Message::Gone => return Ok(None),
                Message::Broken(why) => panic!("keys can no longer be read: {why}"),
                #[cfg(unix)]
                Message::Signal(signal) => {
                    signals.obey(signal, &mut terminal)?;
                    (clock, stale) = (Instant::now(), true);
                }
            }
            if app.done {
                break;
            }
        }
    }
    Ok(app.exit_message())
}

fn wait(messages: &Receiver<Message>, app: &App) -> Option<Message> {
    match app.timeout() {
        Some(timeout) => messages.recv_timeout(timeout).ok(),
        None => Some(messages.recv().unwrap_or(Message::Gone)),
    }
}

/// This has a thread of its own because crossterm never returns from reading a closed terminal.
fn read_input(sender: &Sender<Message>) {
    while let Ok(burst) = read_burst() {
        if input::without_pasted_text(burst)
            .try_for_each(|it| sender.send(Message::Input(it)))
            .is_err()
        {
            return;
        }
    }
    let _ = sender.send(Message::Gone);
}

/// The next event, and those that came with it.
fn read_burst() -> io::Result<Vec<Event>> {
    /// Typed keys are further apart than this, and the pieces of a long paste are closer.
    const GAP: Duration = Duration::from_millis(2);
    let mut burst = vec![event::read()?];
    while burst.last().is_some_and(Event::is_key) && event::poll(GAP)? {
        burst.push(event::read()?);
    }
    Ok(burst)
}

//! The main loop. It sleeps until a key, a signal or the screen's own timer wakes it.

use std::io;
use std::sync::mpsc::{self, Receiver, Sender};
use std::thread;
use std::time::Instant;

use crossterm::event::{self, Event};

use crate::tui::App;
use crate::tui::terminal::takeover::Terminal;

enum Message {
    Input(Event),
    /// The terminal has been closed.
    Gone,
    #[cfg(unix)]
    Signal(i32),
}

/// Runs the app until it quits, and returns its parting words.
pub(crate) fn run(mut app: App) -> io::Result<Option<String>> {
    let (sender, messages) = mpsc::channel();
    #[cfg(unix)]
    unix::watch(&sender)?;
    let mut terminal = Terminal::take()?;
    thread::spawn(move || read_input(&sender));

    let (mut clock, mut stale) = (Instant::now(), true);
    while !app.done {
        if stale {
            terminal.show(&mut app)?;
        }
        stale = app.patience().is_some();
        let first = wait(&messages, &app);
        app.pass(std::mem::replace(&mut clock, Instant::now()).elapsed());
        for message in first.into_iter().chain(messages.try_iter()) {
            match message {
                #[cfg(unix)]
                Message::Input(event) if unix::is_suspend(&event) => {
                    unix::suspend(&mut terminal)?;
                    (clock, stale) = (Instant::now(), true);
                }
                Message::Input(event) => stale |= app.take(&event),
                Message::Gone => return Ok(None),
                #[cfg(unix)]
                Message::Signal(signal) => {
                    unix::obey(signal, &mut terminal)?;
                    stale = true;
                }
            }
            if app.done {
                break;
            }
        }
    }
    Ok(app.farewell())
}

fn wait(messages: &Receiver<Message>, app: &App) -> Option<Message> {
    match app.patience() {
        Some(patience) => messages.recv_timeout(patience).ok(),
        None => Some(messages.recv().unwrap_or(Message::Gone)),
    }
}

/// This has a thread of its own because crossterm never returns from reading a closed terminal.
fn read_input(sender: &Sender<Message>) {
    while let Ok(event) = event::read() {
        if sender.send(Message::Input(event)).is_err() {
            return;
        }
    }
    let _ = sender.send(Message::Gone);
}

#[cfg(unix)]
mod unix {
    use crossterm::event::{KeyCode, KeyModifiers};
    use rustix::event::{PollFd, PollFlags, poll};
    use rustix::process::{Signal, kill_current_process_group};
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    use signal_hook::iterator::Signals;

    use super::{Event, Message, Sender, Terminal, io, thread};
    use crate::tui::terminal::takeover::restore;

    pub fn watch(sender: &Sender<Message>) -> io::Result<()> {
        let mut signals = Signals::new([SIGTERM, SIGINT, SIGHUP, SIGQUIT, SIGCONT])?;
        let (for_signals, for_hang_up) = (sender.clone(), sender.clone());
        thread::spawn(move || {
            signals.forever().try_for_each(|signal| for_signals.send(Message::Signal(signal)))
        });
        // SIGHUP goes to a shell, which need not pass it on.
        thread::spawn(move || {
            let stdout = io::stdout();
            let mut watched = [PollFd::new(&stdout, PollFlags::empty())];
            while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
            if watched[0].revents().contains(PollFlags::HUP) {
                let _ = for_hang_up.send(Message::Gone);
            }
        });
        Ok(())
    }

    pub fn obey(signal: i32, terminal: &mut Terminal) -> io::Result<()> {
        if signal == SIGCONT {
            return terminal.enter();
        }
        restore();
        signal_hook::low_level::emulate_default_handler(signal)
    }

    /// In raw mode Ctrl-Z arrives as a key.
    pub fn is_suspend(event: &Event) -> bool {
        let key = event.as_key_press_event();
        key.is_some_and(|key| {
            key.code == KeyCode::Char('z') && key.modifiers == KeyModifiers::CONTROL
        })
    }

    pub fn suspend(terminal: &mut Terminal) -> io::Result<()> {
        restore();
        kill_current_process_group(Signal::TSTP)?;
        terminal.enter()
    }
}

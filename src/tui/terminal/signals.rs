//! Signals, job control, and a terminal that closes.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;

use rustix::event::{PollFd, PollFlags, poll};
use rustix::process::{Signal, getpgrp, getsid, kill_current_process_group};
use rustix::termios::tcgetpgrp;
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
use signal_hook::low_level::emulate_default_handler;

use super::takeover::{Terminal, restore};

const FATAL: [i32; 4] = [SIGTERM, SIGINT, SIGHUP, SIGQUIT];

pub struct Signals {
    /// While the shell has the terminal there is nothing to restore, and a fatal signal must end
    /// the program before any thread can be stopped again for touching the terminal.
    is_suspended: Arc<AtomicBool>,
}

impl Signals {
    /// `tell` gets each signal, or `None` when the terminal has closed.
    pub fn watch(tell: impl Fn(Option<i32>) + Clone + Send + 'static) -> io::Result<Self> {
        let is_suspended = Arc::new(AtomicBool::new(false));
        for signal in FATAL {
            signal_hook::flag::register_conditional_default(signal, Arc::clone(&is_suspended))?;
        }
        let mut signals =
            signal_hook::iterator::Signals::new([&FATAL[..], &[SIGTSTP, SIGCONT]].concat())?;
        let tell_of_signal = tell.clone();
        thread::spawn(move || signals.forever().for_each(|signal| tell_of_signal(Some(signal))));
        // SIGHUP goes to a shell, which need not pass it on.
        thread::spawn(move || {
            let stdout = io::stdout();
            let mut watched = [PollFd::new(&stdout, PollFlags::empty())];
            while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
            if watched[0].revents().contains(PollFlags::HUP) {
                tell(None);
            }
        });
        Ok(Self { is_suspended })
    }

    pub fn obey(&self, signal: i32, terminal: &mut Terminal) -> io::Result<()> {
        // With no shell above it, nobody could ever wake the program again.
        if signal == SIGTSTP && getsid(None) == Ok(getpgrp()) {
            return Ok(());
        }
        if signal != SIGCONT && tcgetpgrp(io::stdout()).is_ok_and(|owner| owner == getpgrp()) {
            restore();
        }
        self.is_suspended.store(true, Ordering::SeqCst);
        if signal != SIGCONT {
            emulate_default_handler(signal)?;
        }
        // In the background, this stops the program until it is in the foreground again.
        terminal.enter()?;
        self.is_suspended.store(false, Ordering::SeqCst);
        Ok(())
    }

    /// In raw mode Ctrl-Z arrives as a key. This does what the terminal would have done.
    pub fn suspend_job() -> io::Result<()> {
        Ok(kill_current_process_group(Signal::TSTP)?)
    }
}

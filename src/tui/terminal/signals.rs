//! Signals, job control, and a terminal that closes.

use std::io;
use std::os::fd::AsFd;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, poll};
use rustix::process::{Signal, getpgrp, getsid, kill_current_process_group};
use rustix::termios::{LocalModes, tcdrain, tcgetattr, tcgetpgrp};
use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGTTIN, SIGTTOU};
use signal_hook::low_level::{emulate_default_handler, raise};

use super::takeover::{Terminal, restore};

const FATAL: [i32; 4] = [SIGTERM, SIGINT, SIGHUP, SIGQUIT];

pub struct Signals {
    /// The last fatal signal, or 0. It is for the times when the main loop is not listening.
    fatal: Arc<AtomicUsize>,
}

impl Signals {
    /// `tell` gets each signal, or `None` when the terminal has closed.
    pub fn watch(tell: impl Fn(Option<i32>) + Clone + Send + 'static) -> io::Result<Self> {
        // Started in the background, the program stops here, where `kill` still needs no handler.
        let _ = tcdrain(io::stdout());
        let fatal = Arc::<AtomicUsize>::default();
        for signal in FATAL {
            signal_hook::flag::register_usize(signal, Arc::clone(&fatal), signal as usize)?;
        }
        // Only `wait_for_foreground` may stop the program, and not the thread that reads keys.
        signal_hook::flag::register(SIGTTIN, Arc::default())?;
        let mut signals =
            signal_hook::iterator::Signals::new([&FATAL[..], &[SIGTSTP, SIGCONT]].concat())?;
        let tell_of_signal = tell.clone();
        thread::spawn(move || signals.forever().for_each(|signal| tell_of_signal(Some(signal))));
        // SIGHUP goes to a shell, which need not pass it on.
        thread::spawn(move || {
            wait_for_hang_up(io::stdout(), cfg!(target_os = "linux"));
            tell(None);
        });
        Ok(Self { fatal })
    }

    pub fn obey(&self, signal: i32, terminal: &mut Terminal) -> io::Result<()> {
        // If the program leads its session, there is no shell to wake it again, so it does not
        // stop.
        if signal == SIGTSTP && getsid(None) == Ok(getpgrp()) {
            return Ok(());
        }
        if signal != SIGCONT {
            if !is_in_background() {
                restore();
            }
            emulate_default_handler(signal)?;
        }
        self.wait_for_foreground()?;
        // After SIGSTOP the shell may have left raw mode, and crossterm believes it to be on. If it
        // is on, it must stay so, or a key typed just now would be echoed.
        if tcgetattr(io::stdout())?.local_modes.contains(LocalModes::ICANON) {
            crossterm::terminal::disable_raw_mode()?;
        }
        terminal.enter()
    }

    /// Waits until the program is in the foreground again, and stops it meanwhile.
    ///
    /// `kill %1` wakes a stopped program, and any thread may get its signal. Stopping again at once
    /// could freeze that thread before it has set `fatal`, so the program first waits for half a
    /// second.
    fn wait_for_foreground(&self) -> io::Result<()> {
        const GLANCE: Duration = Duration::from_millis(20);
        const GLANCES_BEFORE_STOPPING: usize = 25;
        for glance in (0..=GLANCES_BEFORE_STOPPING).cycle() {
            match self.fatal.load(Ordering::SeqCst) {
                0 if !is_in_background() => break,
                0 if glance == GLANCES_BEFORE_STOPPING => raise(SIGTTOU)?,
                // With keys waiting, the thread that reads them raises SIGTTIN without pause. `sleep`
                // starts afresh after each signal and may never end, where this keeps its deadline.
                0 => thread::park_timeout(GLANCE),
                signal => emulate_default_handler(signal as i32)?,
            }
        }
        Ok(())
    }

    /// In raw mode Ctrl-Z arrives as a key. This does what the terminal would have done.
    pub fn suspend_job() -> io::Result<()> {
        Ok(kill_current_process_group(Signal::TSTP)?)
    }
}

/// Linux's `poll` reports a hang-up even when it is asked for no events. That of macOS then watches
/// nothing at all, so other systems ask now and then whether the terminal still answers.
fn wait_for_hang_up(terminal: impl AsFd, can_poll: bool) {
    const INTERVAL: Duration = Duration::from_millis(250);
    let mut watched = [PollFd::new(&terminal, PollFlags::empty())];
    while matches!(tcgetattr(&terminal), Ok(_) | Err(rustix::io::Errno::INTR)) {
        if can_poll && poll(&mut watched, None).is_ok() {
            return;
        }
        thread::sleep(INTERVAL);
    }
}

fn is_in_background() -> bool {
    tcgetpgrp(io::stdout()).is_ok_and(|owner| owner != getpgrp())
}

#[cfg(test)]
mod tests {
    use rustix::fs::{Mode, OFlags, open};

    use super::*;

    #[test]
    fn a_hang_up_is_noticed_without_poll() {
        let pty = portable_pty::native_pty_system().openpty(Default::default()).unwrap();
        let name = pty.master.tty_name().unwrap();
        let terminal = open(name, OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC, Mode::empty());
        let terminal = terminal.unwrap();
        assert!(tcgetattr(&terminal).is_ok());
        thread::scope(|scope| {
            let watcher = scope.spawn(|| wait_for_hang_up(&terminal, false));
            assert!(!watcher.is_finished());
            drop(pty);
        });
        assert!(tcgetattr(&terminal).is_err());
    }
}

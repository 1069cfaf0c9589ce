//! Takes the terminal over, and gives it back however the program ends.
//!
//! ratatui's own `restore`, and its `Terminal`'s drop, print when they fail. On a closed terminal
//! that aborts the program, so neither is used.

use std::io::{self, Write};
use std::mem::ManuallyDrop;

use crossterm::event::{
    DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture,
};
use crossterm::terminal::{
    BeginSynchronizedUpdate, EndSynchronizedUpdate, EnterAlternateScreen, LeaveAlternateScreen,
};
use crossterm::{cursor, execute, queue, style, terminal};
use ratatui::backend::CrosstermBackend;

use super::output::Output;
use crate::tui::App;

pub struct Terminal {
    inner: ManuallyDrop<ratatui::Terminal<CrosstermBackend<Output>>>,
    has_mouse: bool,
}

impl Terminal {
    pub fn take() -> io::Result<Self> {
        let (report, main) = (std::panic::take_hook(), std::thread::current().id());
        // Another thread's panic leaves the screen as it is. Whoever waits for that thread reports
        // it.
        std::panic::set_hook(Box::new(move |panic| {
            if std::thread::current().id() == main {
                restore();
                report(panic);
            }
        }));
        let backend = CrosstermBackend::new(Output::default());
        let inner = ManuallyDrop::new(ratatui::Terminal::new(backend)?);
        let mut terminal = Self { inner, has_mouse: false };
        terminal.enter()?;
        Ok(terminal)
    }

    /// Also after a suspension, when the shell has had the terminal.
    pub fn enter(&mut self) -> io::Result<()> {
        terminal::enable_raw_mode()?;
        execute!(io::stdout(), EnterAlternateScreen, cursor::Hide)?;
        // An old Windows console cannot mark a paste, which is then known by its speed.
        let _ = execute!(io::stdout(), EnableBracketedPaste);
        self.has_mouse = false;
        self.forget_picture()
    }

    /// The next frame is drawn whole, over whatever else has been written to the terminal.
    pub fn forget_picture(&mut self) -> io::Result<()> {
        let size = self.inner.size()?;
        self.inner.resize(size.into())
    }

    pub fn show(&mut self, app: &mut App) -> io::Result<()> {
        match (self.has_mouse, app.shared.settings.mouse) {
            (false, true) => execute!(io::stdout(), EnableMouseCapture)?,
            (true, false) => execute!(io::stdout(), DisableMouseCapture)?,
            _ => {}
        }
        self.has_mouse = app.shared.settings.mouse;
        // A terminal that knows of synchronised updates then never shows half a picture.
        queue!(self.inner.backend_mut(), BeginSynchronizedUpdate)?;
        self.inner.draw(|frame| app.draw(frame.buffer_mut()))?;
        // The cursor is hidden, but screen readers follow it.
        let output = self.inner.backend_mut();
        queue!(output, cursor::MoveTo(app.focus.x, app.focus.y), EndSynchronizedUpdate)?;
        output.flush()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        // The panic hook has done it already, and doing it again would move the cursor.
        if !std::thread::panicking() {
            restore();
        }
    }
}

/// Errors are ignored: they mean that the terminal is gone, and with it any way to report them.
pub fn restore() {
    let _ = execute!(io::stdout(), EndSynchronizedUpdate, DisableMouseCapture);
    let _ = execute!(io::stdout(), DisableBracketedPaste);
    let _ = execute!(io::stdout(), style::ResetColor, LeaveAlternateScreen, cursor::Show);
    let _ = terminal::disable_raw_mode();
}

#[cfg(all(test, unix))]
mod tests {
    use crate::testing::pty::Pty;

    const IS_CHILD: &str = "FACEDOWN_TEST_PANIC";

    /// No input makes the program panic, so this test runs itself again and panics there.
    #[test]
    fn the_terminal_is_restored_after_a_panic_of_the_main_thread_only() {
        if std::env::var_os(IS_CHILD).is_some() {
            std::mem::forget(super::Terminal::take().unwrap());
            std::thread::spawn(|| panic!("in a check")).join().unwrap_err();
            println!("taken over");
            crossterm::event::read().unwrap();
            panic!("on purpose");
        }
        let mut command = portable_pty::CommandBuilder::new(std::env::current_exe().unwrap());
        command.args(["restored_after_a_panic", "--nocapture"]);
        command.env(IS_CHILD, "1");
        command.env("RUST_BACKTRACE", "0");
        let mut pty = Pty::run(command);
        assert_eq!(pty.until("taken over").taken_over()[..3], [true; 3]);
        assert!(!pty.written().contains("in a check"));
        assert!(!pty.type_keys("x").ends_restored().success());
        pty.until("on purpose");
    }
}

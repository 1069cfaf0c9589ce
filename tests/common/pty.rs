//! A program running in a real pseudo-terminal.

#![allow(dead_code, reason = "each test file uses a part of it")]

use std::io::{Read, Write};
use std::num::NonZero;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, ExitStatus, MasterPty, PtySize};

/// Only a hang takes this long.
const TIMEOUT: Duration = Duration::from_secs(30);
const END_OF_PICTURE: &[u8] = b"\x1b[?2026l";

pub struct Pty {
    pub child: Box<dyn Child + Send + Sync>,
    master: Box<dyn MasterPty + Send>,
    keyboard: Box<dyn Write + Send>,
    output: Receiver<Vec<u8>>,
    parser: vt100::Parser,
    written: Vec<u8>,
    /// The terminal's modes before the program started.
    modes: String,
}

pub fn spawn(
    command: CommandBuilder,
) -> (Box<dyn MasterPty + Send>, Box<dyn Child + Send + Sync>, String) {
    let size = PtySize { rows: 24, cols: 80, ..PtySize::default() };
    let pair = portable_pty::native_pty_system().openpty(size).unwrap();
    let modes = modes(&*pair.master);
    (pair.master, pair.slave.spawn_command(command).unwrap(), modes)
}

fn blank_screen() -> vt100::Parser {
    let [rows, columns] = [24, 80].map(|cells| NonZero::new(cells).unwrap());
    vt100::Parser::new(rows, columns, 0)
}

fn modes(master: &dyn MasterPty) -> String {
    format!("{:?}", master.get_termios().unwrap())
}

pub fn exit_of(child: &mut dyn Child) -> ExitStatus {
    let start = Instant::now();
    while start.elapsed() < TIMEOUT {
        match child.try_wait().unwrap() {
            Some(status) => return status,
            None => std::thread::sleep(Duration::from_millis(2)),
        }
    }
    panic!("the program does not end");
}

impl Pty {
    pub fn run(command: CommandBuilder) -> Self {
        let (master, child, modes) = spawn(command);
        let (mut reader, (sender, output)) = (master.try_clone_reader().unwrap(), mpsc::channel());
        std::thread::spawn(move || {
            let mut bytes = [0; 1 << 16];
            while let Ok(count @ 1..) = reader.read(&mut bytes) {
                let _ = sender.send(bytes[..count].to_vec());
            }
        });
        let (keyboard, parser) = (master.take_writer().unwrap(), blank_screen());
        Self { child, master, keyboard, output, parser, written: Vec::new(), modes }
    }

    pub fn type_keys(&mut self, keys: &str) -> &mut Self {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
        self
    }

    /// The screen, as soon as it is what is awaited.
    #[track_caller]
    pub fn until_screen(&mut self, is_awaited: impl Fn(&str) -> bool) -> String {
        loop {
            let screen = self.parser.screen().contents();
            if is_awaited(&screen) {
                return screen;
            }
            match self.output.recv_timeout(TIMEOUT) {
                Ok(bytes) => self.take_in(&bytes),
                Err(_) => panic!(
                    "the screen stays at:
{screen}"
                ),
            }
        }
    }

    #[track_caller]
    pub fn until(&mut self, text: &str) -> &mut Self {
        self.until_screen(|screen| screen.contains(text));
        self
    }

    /// Everything that the program has written so far.
    pub fn written(&self) -> String {
        String::from_utf8_lossy(&self.written).into()
    }

    /// The text of the cursor's row, from the cursor on.
    pub fn at_cursor(&self) -> String {
        let (row, column) = self.parser.screen().cursor_position();
        self.parser.screen().contents_between(row, column, row, 80)
    }

    /// Waits until the program has sent a whole picture.
    pub fn until_drawn(&mut self) -> &mut Self {
        while !self.written.ends_with(END_OF_PICTURE) {
            let bytes = self.output.recv_timeout(TIMEOUT).unwrap();
            self.take_in(&bytes);
        }
        self
    }

    /// Shows text as if another program had written it to this terminal.
    pub fn scribble(&mut self, text: &str) -> &mut Self {
        self.parser.process(text.as_bytes());
        self
    }

    fn take_in(&mut self, bytes: &[u8]) {
        self.written.extend(bytes);
        self.parser.process(bytes);
    }

    /// Whether raw mode, the alternate screen, the hidden cursor and the mouse are on.
    pub fn taken_over(&self) -> [bool; 4] {
        let screen = self.parser.screen();
        [
            modes(&*self.master) != self.modes,
            screen.alternate_screen(),
            screen.hide_cursor(),
            screen.mouse_protocol_mode() != vt100::MouseProtocolMode::None,
        ]
    }

    fn read_to_end(&mut self) {
        while let Ok(bytes) = self.output.recv_timeout(TIMEOUT) {
            self.take_in(&bytes);
        }
    }

    /// Waits for the end, and returns the last whole picture. A kill may cut the next one short,
    /// which a terminal with synchronised updates does not show.
    pub fn last_picture(&mut self) -> String {
        self.read_to_end();
        let end = self.written.windows(END_OF_PICTURE.len()).rposition(|it| it == END_OF_PICTURE);
        let mut parser = blank_screen();
        parser.process(&self.written[..end.unwrap()]);
        parser.screen().contents()
    }

    /// Waits for the end, and checks that the terminal is as it was.
    #[track_caller]
    pub fn ends_restored(&mut self) -> ExitStatus {
        let status = exit_of(&mut *self.child);
        self.read_to_end();
        assert_eq!(self.taken_over(), [false; 4]);
        status
    }
}

impl Drop for Pty {
    fn drop(&mut self) {
        if let Ok(None) = self.child.try_wait() {
            let _ = self.child.kill();
        }
    }
}

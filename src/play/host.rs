//! A game as the screens get it: views and public moves, and no way to the hidden cards.

use std::path::Path;
use std::rc::Rc;

use super::record::{Achievements, Played, RecordFile};
use super::{Hint, Input, Practice, RecordedRun, Save, SaveFile, Session, Setup, Store, View};
use crate::cards::{Face, notation};
use crate::games::{Need, Seat};
use crate::table::{Chance, Move, Trail};
use crate::text::FileError;

/// Runs a game for the people at a terminal, and keeps it saved.
pub(crate) struct Host {
    session: Session,
    file: Option<SaveFile>,
    /// `None` for a resumed game, which no seed would repeat.
    seed: Option<u64>,
    /// The record that the game has yet to be counted in.
    record: Option<RecordFile>,
    /// The shuffles before it was resumed. A save of format 1 or 2 has no count of them.
    earlier_shuffles: Option<u64>,
    /// The pace that it was last saved with.
    pace: Option<String>,
    /// How many of its moves the file holds.
    saved_moves: usize,
    /// It is not meant to be saved.
    is_practice: bool,
    /// While this clone is held, the lobby knows that a game is in progress.
    in_play: Option<Rc<()>>,
}

impl Host {
    pub(super) fn deal(setup: Rc<Setup>, seed: u64, store: Option<&Store>) -> Self {
        let files = store.map(|it| (it.create(setup.game.name), it.record()));
        let mut host = Self::from(Session::new(setup, Chance::new(seed)));
        ((host.file, host.record), host.seed) = (files.unzip(), Some(seed));
        host
    }

    pub(super) fn resume(save: &Save, path: &Path, seed: u64, store: Option<&Store>) -> Self {
        let mut host = Self::from(save.session(save.len(), Chance::new(seed)));
        (host.file, host.record) =
            store.map(|it| (it.reopen(path, save.setup.game.name), it.record())).unzip();
        // A finished game is still to be counted only if the program ended before it was put away.
        if save.finished && !host.file.as_ref().is_some_and(SaveFile::is_filed_as_unfinished) {
            host.record = None;
        }
        (host.earlier_shuffles, host.pace) = (save.shuffles, save.pace.clone());
        host.saved_moves = save.len();
        host
    }

    pub(super) fn practice(practice: Practice, chance: Chance) -> Self {
        let mut host = Self::from(Session::of_practice(practice, chance));
        host.is_practice = true;
        host
    }

    pub(super) fn holding(mut self, in_play: &Rc<()>) -> Self {
        self.in_play = Some(Rc::clone(in_play));
        self
    }

    pub fn pace(&self) -> Option<&str> {
        self.pace.as_deref()
    }

    pub fn setup(&self) -> &Rc<Setup> {
        self.session.setup()
    }

    pub fn need(&self) -> Need {
        *self.session.game().need()
    }

    /// The person who must act now.
    pub fn waiting_for(&self) -> Option<Seat> {
        self.session.waiting_for()
    }

    /// The table as a person in `viewer`'s seat sees it. There is no view from a virtual seat.
    pub fn view(&mut self, viewer: Option<Seat>) -> View {
        self.session.view(viewer)
    }

    /// Makes the waiting person's move, or says why the rules forbid it.
    pub fn act(&mut self, input: Input) -> Result<(), String> {
        self.session.act(input)
    }

    /// What a sharp player would do with the waiting person's hand.
    pub fn hint(&mut self) -> Option<Hint> {
        self.session.hint()
    }

    /// Meets one need that is not a person's, and returns the protocol run that met it, if any.
    pub fn advance(&mut self) -> Option<RecordedRun> {
        self.session.advance()
    }

    /// The cards dealt, drawn, played and passed since this was last asked.
    pub fn take_moves(&mut self) -> Vec<Move> {
        self.session.take_moves()
    }

    /// The shuffles that the protocols have taken since the deal.
    pub fn shuffles(&self) -> Option<u64> {
        self.earlier_shuffles.map(|earlier| earlier.saturating_add(self.session.cost().shuffles))
    }

    pub fn save(&mut self, pace: &str) -> Result<(), String> {
        self.pace = Some(pace.to_owned());
        if self.is_practice { Ok(()) } else { self.write() }
    }

    fn write(&mut self) -> Result<(), String> {
        let (pace, shuffles) = (self.pace.clone(), self.shuffles());
        let save = Save { pace, shuffles, ..Save::of(&self.session) };
        let file = self.file.as_mut().ok_or("there is no home folder")?;
        file.write(&save).map_err(|why| format!("{}: {why}", file.path().display()))?;
        self.saved_moves = save.len();
        Ok(())
    }

    /// Counts the game in the personal record, once it is over.
    pub fn add_to_record(&mut self) -> Result<Option<Achievements>, FileError> {
        let Some(record) = self.record.take_if(|_| self.session.is_over()) else { return Ok(None) };
        let (setup, deal) = (self.session.setup(), self.session.journal().iter().take(1));
        let hands: Vec<String> =
            deal.flat_map(|entry| &entry.cards).map(|hand| notation(hand)).collect();
        let achievements = record.count(&Played {
            setup,
            winners: self.session.game().winners(),
            scores: self.session.game().scores(),
            fingerprint: crc32fast::hash(
                format!("{} {}", setup.game.name, hands.join("/")).as_bytes(),
            ),
            was_resumed: self.seed.is_none(),
        });
        achievements.map(Some)
    }

    /// The command that picks it up again. It names the file only if that would not be found.
    pub fn resume_command(&self) -> String {
        match self.file.as_ref().filter(|file| !file.is_latest()) {
            Some(file) => format!("facedown resume {}", shell_word(&file.path().to_string_lossy())),
            None => "facedown resume".into(),
        }
    }

    /// Only once the game is over, since it would give the deal away.
    pub fn seed(&self) -> Option<u64> {
        self.seed.filter(|_| self.session.is_over())
    }

    /// The hand that a seat was first dealt, once the game is over.
    pub fn dealt_to(&self, seat: Seat) -> Option<Vec<Face>> {
        let deal = self.session.journal().first().filter(|_| self.session.is_over())?;
        deal.cards.get(seat).cloned()
    }

    pub fn finished(&self) -> Option<Finished> {
        Finished::of(Save::of(&self.session))
    }
}

/// Saves any moves that are unsaved. Otherwise a screen could play on to see the hands, drop the
/// game, and resume it from before.
impl Drop for Host {
    fn drop(&mut self) {
        let is_ahead = self.session.journal().len() > self.saved_moves;
        if is_ahead && std::thread::panicking() {
            // A game that has panicked is not fit to be saved, so it stays in progress for good.
            std::mem::forget(self.in_play.take());
        } else if is_ahead && self.file.is_some() {
            // The screen has already warned if saving fails.
            let _ = self.write();
        }
    }
}

fn shell_word(text: &str) -> String {
    if cfg!(windows) {
        return format!("\"{text}\"");
    }
    shlex::try_quote(text).map_or(text.into(), String::from)
}

/// A game that is not saved.
impl From<Session> for Host {
    fn from(mut session: Session) -> Self {
        session.trail = Some(Trail::default());
        Self {
            session,
            file: None,
            seed: None,
            record: None,
            earlier_shuffles: Some(0),
            pace: None,
            saved_moves: 0,
            is_practice: false,
            in_play: None,
        }
    }
}

/// A game that has ended. Only such a game's hands can be opened.
pub(crate) struct Finished(Save);

impl Finished {
    pub(super) fn of(save: Save) -> Option<Self> {
        save.finished.then_some(Self(save))
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The game's move number `moves`, counted from 1. With the hands closed, it is seen as its one
    /// person saw it, or else as a spectator did.
    pub fn replay_move(&self, moves: usize, hands_open: bool) -> ReplayedMove {
        let viewer = self.0.setup.only_person();
        let view = |it: &mut Session| if hands_open { it.open_view() } else { it.view(viewer) };
        let mut session = self.0.replayed(moves.saturating_sub(1), Chance::new(0));
        let before = view(&mut session);
        session.trail = Some(Trail::default());
        if let Some(last) = moves.checked_sub(1).and_then(|index| self.0.moves.get(index)) {
            session.replay(last).expect("a Save holds only moves that the rules allow");
        }
        ReplayedMove { before, after: view(&mut session), cards: session.take_moves() }
    }
}

/// One move of a finished game.
pub(crate) struct ReplayedMove {
    pub before: View,
    pub after: View,
    /// Where it took the cards.
    pub cards: Vec<Move>,
}

#[cfg(test)]
impl Host {
    pub fn redeal_hidden(&mut self, chance: &mut Chance) {
        self.session.redeal_hidden(self.session.setup().only_person(), chance);
    }
}

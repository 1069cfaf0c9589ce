//! Ignores keys for a moment when a person's turn begins. Otherwise a key that was pressed to skip a
//! virtual turn could arrive just too late, and play a card.

use std::time::Duration;

use crate::tui::input::Key;

/// Nobody reacts to a new screen faster than this.
const REACTION: Duration = Duration::from_millis(350);
/// Presses closer together than this are a key held down, or drummed on.
const DRUMMING: Duration = Duration::from_millis(450);

#[derive(Default)]
pub struct KeyGuard {
    /// What is left of [`REACTION`].
    too_soon: Duration,
    /// What is left of [`DRUMMING`], since the last key that was ignored.
    drumming: Duration,
}

impl KeyGuard {
    pub fn raised() -> Self {
        Self { too_soon: REACTION, ..Self::default() }
    }

    pub fn pass(&mut self, time: Duration) {
        self.too_soon = self.too_soon.saturating_sub(time);
        self.drumming = self.drumming.saturating_sub(time);
    }

    /// Whether keys are ignored only because they keep coming. The person must then be told to pause.
    pub fn is_being_drummed_on(&self) -> bool {
        self.too_soon.is_zero() && !self.drumming.is_zero()
    }

    pub fn lets_through(&mut self, key: Key) -> bool {
        let is_up = !self.too_soon.is_zero();
        match key {
            Key::Enter | Key::Space if is_up || !self.drumming.is_zero() => {
                self.drumming = DRUMMING;
                false
            }
            Key::Pick(_) | Key::Draw => !is_up,
            // Whoever moves the cursor has seen that it is their turn.
            Key::Left | Key::Right if !is_up => {
                self.drumming = Duration::ZERO;
                true
            }
            _ => true,
        }
    }
}

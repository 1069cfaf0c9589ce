//! A one-off message, which stays on screen until it has had time to be read.

use std::time::Duration;

use crate::play::Setup;

const A_GLANCE: Duration = Duration::from_millis(1500);
const READING: Duration = Duration::from_secs(5);

pub struct Notice {
    /// It fits a line. `<action>` stands for the action's key.
    pub words: &'static str,
    shown_for: Duration,
}

impl Notice {
    pub fn new(words: &'static str) -> Self {
        Self { words, shown_for: Duration::ZERO }
    }

    /// With the paper's rules in force, tells people which familiar rules are missing.
    pub fn of_rules(setup: &Setup) -> Option<Self> {
        let is_plain = !setup.game.switches.iter().any(|switch| setup.rules.is_on(switch));
        setup.game.paper_lacks.filter(|_| is_plain && setup.people().count() > 0).map(Self::new)
    }

    pub fn pass(&mut self, time: Duration) {
        self.shown_for = self.shown_for.saturating_add(time);
    }

    /// Asked after each move. A person may be watching the cards, so it stays until their own move.
    pub fn is_read(&self, setup: &Setup, is_own_move: bool) -> bool {
        match setup.people().next() {
            Some(_) => is_own_move && self.shown_for >= A_GLANCE,
            None => self.shown_for >= READING,
        }
    }
}

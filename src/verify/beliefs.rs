//! Follows one run as its spectator.

use super::experiment::Experiment;
use super::spectator::{Belief, Spectator};
use crate::table::{Frame, Tamper};

impl Experiment {
    /// A belief for each of `frames`, worked out from what they turn up and nothing else.
    pub fn beliefs(&self, frames: &[Frame], tamper: Option<&Tamper>) -> Option<Vec<Belief>> {
        let mut worlds = self.worlds(tamper);
        let lists_sequences = self.is_small();
        worlds.spectator = Some(Spectator::new(frames, lists_sequences));
        self.perform(&mut worlds).ok().filter(|()| !worlds.gave_up)?;
        worlds.spectator.map(|spectator| spectator.beliefs)
    }
}

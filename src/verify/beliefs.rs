//! Follows one run of a built-in protocol as its spectator.

use super::error::VerifyError;
use super::experiment::Experiment;
use super::meter::{Meter, Reservation, Stopped};
use super::progress::Progress;
use super::spectator::{Belief, Spectator};
use crate::cards::Face;
use crate::table::Tamper;

impl Experiment {
    /// A belief for each frame of a run, worked out from what each `turned` up and nothing else.
    pub fn beliefs_with(
        &self,
        turned: &[Vec<Face>],
        tamper: Option<&Tamper>,
        progress: &Progress,
    ) -> Result<Vec<Belief>, VerifyError> {
        let mut run = self.exhaustive(tamper, Meter::new(self.budget(), progress));
        let memory = Reservation::new(&run.meter, 0);
        run.spectator = Some(Spectator::new(turned, self.is_small(), memory));
        self.perform_built_in(&mut run);
        run.meter.check().map_err(|Stopped| VerifyError::stopped(&self.name, progress))?;
        progress.reach(100);
        Ok(run.spectator.map(|spectator| spectator.beliefs).unwrap_or_default())
    }
}

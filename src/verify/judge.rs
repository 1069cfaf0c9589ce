//! The verdicts on a built-in protocol, from exact arithmetic.

use std::any::Any;
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use super::branch::Branch;
use super::error::{VerifyError, check_exists};
use super::exact::Weight;
use super::experiment::{BuiltIn, Experiment};
use super::memory::SideBySide;
use super::meter::{Budget, Meter, Reservation, Stopped};
use super::progress::Progress;
use super::promise::Distribution;
use super::report::Report;
use super::secrecy::{self, Leaf, Quote, add};
use super::{counterexample, file};
use crate::cards::Face;
use crate::table::{Owner, Step, Tamper};
use crate::text::panic_message;

impl Experiment {
    pub fn verify(&self, tamper: Option<&Tamper>) -> Result<Report, VerifyError> {
        self.verify_with(tamper, &Progress::default())
    }

    /// As `verify`, for another thread to watch or cancel.
    pub fn verify_with(
        &self,
        tamper: Option<&Tamper>,
        progress: &Progress,
    ) -> Result<Report, VerifyError> {
        self.verify_within(self.budget(), tamper, progress)
    }

    pub(super) fn verify_within(
        &self,
        budget: Budget,
        tamper: Option<&Tamper>,
        progress: &Progress,
    ) -> Result<Report, VerifyError> {
        if let Some(file) = self.file() {
            return file::judge(&self.name, file, tamper, budget, progress);
        }
        self.verify_built_in(self, budget, tamper, progress)
    }

    /// Checks that `protocol` keeps this experiment's promise.
    ///
    /// A move that real cards do not allow, such as copying one, panics. Here that is a verdict.
    pub(super) fn verify_built_in(
        &self,
        protocol: &impl BuiltIn,
        budget: Budget,
        tamper: Option<&Tamper>,
        progress: &Progress,
    ) -> Result<Report, VerifyError> {
        let impossible = |step: Option<Step>, panic: &(dyn Any + Send)| {
            Ok(Report::of_unsound(counterexample::impossible(step, &panic_message(panic))))
        };
        let mut samples = SideBySide::default();
        match catch_unwind(AssertUnwindSafe(|| samples.find_memory(self, protocol))) {
            Ok(None) => {}
            Ok(Some(step)) => return Ok(Report::of_unsound(counterexample::memory(step))),
            Err(panic) => return impossible(samples.latest, &*panic),
        }
        let meter = Meter::new(budget, progress);
        let mut run = self.compact(tamper, Rc::clone(&meter));
        if let Err(panic) = catch_unwind(AssertUnwindSafe(|| protocol.perform(&mut run))) {
            return impossible(run.latest, &*panic);
        }
        let shuffles = std::mem::take(&mut run.step_log.shuffles);
        let branches =
            run.into_branches().map_err(|Stopped| VerifyError::stopped(&self.name, progress))?;
        self.judge(&branches, shuffles, tamper, &meter)
    }

    /// Judges the ways in which a run on every table has ended.
    pub(super) fn judge(
        &self,
        branches: &[Branch],
        shuffles: Vec<Step>,
        tamper: Option<&Tamper>,
        meter: &Rc<Meter>,
    ) -> Result<Report, VerifyError> {
        if let Some(tamper) = tamper {
            check_exists(tamper, &shuffles, &self.name)?;
        }
        let mut report = Report { shuffles, tables: meter.most_rows(), ..Report::default() };
        self.check_results(branches, meter, &mut report)
            .and_then(|()| self.check_secrecy(branches, meter, &mut report))
            .map_err(|Stopped| VerifyError::stopped(&self.name, &meter.progress))?;
        meter.progress.reach(100);
        Ok(report)
    }

    fn check_results(
        &self,
        branches: &[Branch],
        meter: &Rc<Meter>,
        report: &mut Report,
    ) -> Result<(), Stopped> {
        let mut outcomes = vec![Distribution::new(); self.secrets.len()];
        let (mut memory, mut scratch) =
            (Reservation::new(meter, 0), Owner::new(self.holdings().len()));
        for branch in branches {
            let mut weights: BTreeMap<(usize, Vec<Face>), Weight> = BTreeMap::new();
            for (nth, row) in branch.tables.rows().enumerate() {
                meter.check()?;
                scratch.peek().unpack(row.cards);
                // The tables of a branch all look alike.
                let layout = if nth == 0 { self.check_layout(&mut scratch) } else { Ok(()) };
                match layout.and_then(|()| self.result(row.secret, &mut scratch)) {
                    Ok(result) => *weights.entry((row.secret, result)).or_default() += row.weight,
                    Err(flaw) => {
                        report.wrong = Some(counterexample::flaw(self, row.secret, &flaw));
                        return Ok(());
                    }
                }
            }
            for ((secret, result), weight) in weights {
                meter.check()?;
                let sum = outcomes[secret].entry(result).or_default();
                add(sum, &branch.scale * weight, &mut memory);
            }
        }
        let mut each = outcomes.iter().enumerate();
        report.wrong =
            each.find_map(|(secret, actual)| counterexample::wrong(self, secret, actual));
        report.is_only_unfair = report.wrong.is_some()
            && outcomes.iter().enumerate().all(|(secret, actual)| {
                let promised = self.promised(secret);
                actual.keys().all(|result| promised.contains_key(result))
            });
        Ok(())
    }

    fn check_secrecy(
        &self,
        branches: &[Branch],
        meter: &Rc<Meter>,
        report: &mut Report,
    ) -> Result<(), Stopped> {
        let mut scratch = Owner::new(self.holdings().len());
        let leaves = branches.iter().map(|branch| {
            branch.lay_out_any(&mut scratch);
            Leaf {
                tables: &branch.tables,
                scale: &branch.scale,
                open: self.open_result(&mut scratch),
            }
        });
        let leaves: Vec<Leaf> = leaves.collect();
        let chances = secrecy::chances(&leaves, self.secrets.len(), meter)?;
        let secrecy = secrecy::weigh(&leaves, &chances, Quote::Clearest, meter)?;
        report.leak = secrecy.telling.map(|telling| {
            counterexample::leak(
                self,
                &branches[telling.leaf],
                &leaves[telling.leaf].open,
                &telling,
            )
        });
        (report.leak_bits, report.blind_guess) = (secrecy.bits, secrecy.blind_guess);
        Ok(())
    }
}

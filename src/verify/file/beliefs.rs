//! What someone believes after each frame of one run of a protocol file.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::advance::{FileStepper, StepOutcome};
use super::ends::{Answer, Ends, promised};
use super::graph::{ExploreError, Viewpoint, Walk};
use crate::cards::Face;
use crate::protocol::file::notes::NOTHING;
use crate::protocol::file::{Action, Next, ProtocolFile, Viewer};
use crate::table::{FileStep, Frame, Step, StepName, Tamper};
use crate::verify::exact::{Exact, Figure};
use crate::verify::kwh::{Scaled, State};
use crate::verify::meter::{Budget, Meter, Reservation, Stopped};
use crate::verify::odds::Odds;
use crate::verify::progress::Progress;
use crate::verify::spectator::Belief;

/// About what a sequence takes, besides its chances.
const SEQUENCE_BYTES: usize = 200;

/// All that a viewer has of one run.
pub(crate) struct View {
    viewer: Viewer,
    /// The settings that they think possible at the start.
    settings: Vec<usize>,
    /// Each frame's step, and what it showed.
    frames: Vec<(Step, Vec<Face>)>,
}

impl View {
    /// A viewer starts by thinking possible every setting that agrees with their own inputs. In a
    /// proof those are the witnesses, and the true `setting` too if it is a cheat's.
    pub fn new(file: &ProtocolFile, viewer: Viewer, setting: usize, frames: &[Frame]) -> Self {
        let (own, mut settings) =
            (file.own_inputs(viewer, setting), file.promise.honest_settings());
        if let Err(place) = settings.binary_search(&setting) {
            settings.insert(place, setting);
        }
        settings.retain(|&other| file.own_inputs(viewer, other) == own);
        let frames = frames.iter().map(|it| (it.step, [&it.turned[..], &it.noted].concat()));
        Self { viewer, settings, frames: frames.collect() }
    }

    /// A belief for each frame, or none if that is too much work.
    pub fn beliefs(
        &self,
        file: &ProtocolFile,
        tamper: Option<&Tamper>,
        progress: &Progress,
    ) -> Vec<Belief> {
        let meter = &Meter::new(Budget::of_file(file), progress);
        self.follow(&FileStepper { file, tamper, meter, viewer: Some(self.viewer) })
            .unwrap_or_default()
    }

    fn follow(&self, stepper: &FileStepper) -> Result<Vec<Belief>, Stopped> {
        let (FileStepper { file, meter, .. }, settings) = (*stepper, &self.settings);
        let (mut now, mut next) = (Scaled::from(stepper.opening(settings)), file.start());
        let (mut beliefs, mut memory) = (Vec::new(), Reservation::new(meter, 0));
        for (frame, seen) in &self.frames {
            let step = file.index_of(*frame);
            if let Some(step) = file.step_taken_in(*frame) {
                let agrees = |it: &StepOutcome| it.seen.is_empty() || it.seen == *seen;
                let Some(outcome) = stepper.advance(step, &now.state)?.into_iter().find(agrees)
                else {
                    break;
                };
                (now, next) = (outcome.after.times(&now.scale), outcome.next);
            }
            match step.map(|step| &file.steps[step].action) {
                Some(sort @ Action::Sort { .. }) if frame.name == StepName::File(FileStep::Key) => {
                    now = given(now, sort.shown(), seen)
                }
                Some(Action::Output(outputs)) => {
                    let places = outputs.iter().enumerate().flat_map(|(value, cards)| {
                        cards.iter().map(move |&at| (at, file.is_given(self.viewer, value)))
                    });
                    let own = places.zip(seen).filter(|((_, is_own), _)| *is_own);
                    let (places, faces): (Vec<usize>, Vec<Face>) =
                        own.map(|((at, _), face)| (at, *face)).unzip();
                    (now, next) = (given(now, places, &faces), step.map_or(Next::End, Next::Step));
                }
                _ => {}
            }
            if file.inputs.is_empty() {
                // With no inputs to compare, the chance of having come this way says nothing.
                now.scale = Exact::ONE / now.state.total();
            }
            memory.grow(now.state.len() * (SEQUENCE_BYTES + settings.len() * size_of::<Figure>()));
            meter.check()?;
            let totals = now.totals(settings);
            let is_filled =
                |&at: &usize| now.state.rows().next().is_some_and(|it| it.cards[at] != NOTHING);
            let cards = (0..file.places).rfind(is_filled).map_or(0, |last| last + 1);
            beliefs.push(Belief {
                inputs: settings.clone(),
                secrets: Odds::of_chances(&totals).probabilities().collect(),
                sequences: now.sequences(cards, settings),
                totals: totals.iter().map(Figure::of).collect(),
                outputs: self.outputs(stepper, &next, &now.state).unwrap_or_default(),
            });
        }
        Ok(beliefs)
    }

    /// The chance of each face-down random output, once the run has gone on from here.
    fn outputs(
        &self,
        stepper: &FileStepper,
        next: &Next,
        state: &State,
    ) -> Result<Vec<(String, f64)>, ExploreError> {
        let FileStepper { file, tamper, meter, .. } = *stepper;
        if !file.promise.is_random() || file.announces() {
            return Ok(Vec::new());
        }
        let walk = Walk { file, tamper, settings: &self.settings, percent: 0..0 };
        let explore = |viewpoint| walk.explore_from(next.clone(), state.clone(), viewpoint, meter);
        let graph = match explore(Viewpoint::Blind)? {
            open if open.is_open => explore(Viewpoint::XRay)?,
            closed => closed,
        };
        let flows = graph.flows(meter)?;
        let due = self.settings.iter().flat_map(|&setting| promised(file, setting).into_keys());
        let mut chances: BTreeMap<Answer, Exact> =
            due.map(|answer| (answer, Exact::ZERO)).collect();
        for ((_, answer), (chance, _)) in Ends::of(file, &graph, &flows).outcomes()?.chances {
            *chances.entry(answer).or_default() += chance;
        }
        let whole = Exact::from(state.total());
        let bar = |(answer, chance): (Answer, Exact)| {
            let label = answer.map_or("never ends".into(), |it: Rc<[_]>| file.promise.label(&it));
            (label, (chance / &whole).to_f64().value())
        };
        Ok(chances.into_iter().map(bar).collect())
    }
}

/// What is left of a state once these places are known to hold these faces.
fn given(now: Scaled, places: Vec<usize>, faces: &[Face]) -> Scaled {
    let part = now.state.turned(&places).into_iter().find(|(shown, _)| shown == faces);
    part.map_or(now.clone(), |(_, part)| part.times(&now.scale))
}

//! A protocol for a learner to run, look through and break.

use std::sync::Arc;

use super::job::{Answer, Job};
use crate::cards::{Face, Pack};
use crate::protocol::file::{Draw, ProtocolFile, Viewer};
use crate::protocol::narration::{Goal, Narrator};
use crate::table::{Chance, Fault, FollowedCard, Frame, Step, StepName, Tamper};
use crate::text::capitalised;
use crate::verify::replay::{self, Watching};
use crate::verify::{Belief, Example, Experiment, Report, Secret, VerifyError, View};

pub(crate) struct Lab {
    pub task: String,
    /// The steps to stop at. With none, all are.
    pub main_steps: Vec<String>,
    pub pack: Pack,
    pub first_input: usize,
    pub opens_with_xray: bool,
    pub opens_with_spectator: bool,
    /// Whether the spectator has a KWH state, besides the bars.
    pub has_grid: bool,
    /// The card that decides which others are valid, in words, if there is one.
    pub top: String,
    /// Whether `cases` is one experiment with every possible secret, which the verifier can judge.
    /// Otherwise it has an experiment for each of a few full deals.
    pub is_exact: bool,
    pub(super) cases: Vec<Arc<Experiment>>,
    pub(super) narrator: Narrator,
    pub(super) owners: Vec<String>,
}

/// Everything that decides one run, so that it can be repeated under the x-ray.
#[derive(Clone, Debug)]
pub(crate) struct Trial {
    pub input: usize,
    pub seed: u64,
    /// Whose view of a protocol file is shown.
    pub viewer: Viewer,
    pub xray: bool,
    pub follow: Option<FollowedCard>,
    pub tamper: Option<Tamper>,
    /// How a protocol file's first shuffles, coins and challenges come out, where that is not left to the seed.
    pub steering: Vec<Draw>,
}

impl Trial {
    /// As a table opens.
    pub fn new(lab: &Lab, seed: u64) -> Self {
        let (input, xray) = (lab.first_input, lab.opens_with_xray);
        Self {
            input,
            seed,
            viewer: Viewer::ONLOOKER,
            xray,
            follow: None,
            tamper: None,
            steering: Vec::new(),
        }
    }
}

pub(crate) struct Findings {
    pub report: Option<Result<Report, VerifyError>>,
    pub beliefs: Vec<Belief>,
}

impl Answer for Findings {
    fn failed(why: VerifyError) -> Self {
        Self { report: Some(Err(why)), beliefs: Vec::new() }
    }
}

impl Lab {
    pub(super) fn of_file(experiment: Arc<Experiment>) -> Self {
        let task = match experiment.file().and_then(|file| file.source.as_deref()) {
            // A long credit fills the line.
            Some(source) if source.len() > 55 => format!("{}.", capitalised(source)),
            Some(source) => format!("{}. Step with <left> and <right>.", capitalised(source)),
            None => "Step with <left> and <right>. <help> lists what else you can do.".into(),
        };
        let honest = experiment.file().map(|file| file.promise.honest_settings());
        Self {
            task,
            main_steps: Vec::new(),
            pack: Pack::Playing,
            first_input: honest.and_then(|it| it.first().copied()).unwrap_or(0),
            opens_with_xray: false,
            opens_with_spectator: true,
            has_grid: true,
            top: String::new(),
            is_exact: true,
            cases: vec![experiment],
            narrator: Narrator::new(Goal::Alone, "", ""),
            owners: Vec::new(),
        }
    }

    pub fn inputs(&self) -> Vec<&Secret> {
        self.cases.iter().flat_map(|case| &case.secrets).collect()
    }

    /// The inputs that an honest run may have: a proof's witnesses, or else all.
    pub fn honest_inputs(&self) -> Vec<usize> {
        self.file().map_or_else(
            || (0..self.inputs().len()).collect(),
            |file| file.promise.honest_settings(),
        )
    }

    /// Every input, with a proof's witnesses first.
    pub fn inputs_on_offer(&self) -> Vec<usize> {
        let mut inputs: Vec<usize> = (0..self.inputs().len()).collect();
        inputs.sort_by_key(|&it| !self.file().is_some_and(|file| file.promise.is_witness(it)));
        inputs
    }

    /// The seat after this one: each player's in turn, and then the onlooker's again.
    pub fn next_seat(&self, viewer: Viewer) -> Viewer {
        let seats = self.file().map_or(&[][..], |file| &file.viewers);
        let next = seats.iter().position(|&seat| seat == viewer).map_or(0, |seat| seat + 1);
        seats.get(next).copied().unwrap_or(Viewer::ONLOOKER)
    }

    /// An input's experiment, and its secret's number there.
    pub fn case(&self, input: usize) -> (&Experiment, usize) {
        if self.is_exact { (&self.cases[0], input) } else { (&self.cases[input], 0) }
    }

    /// The protocol file that it runs, unless the protocol is built in.
    pub fn file(&self) -> Option<&ProtocolFile> {
        self.cases[0].file().map(Arc::as_ref)
    }

    pub fn narrator(&self, input: usize) -> Narrator {
        let owners = self.case(input).0.holdings().into_iter().zip(self.owners.clone()).collect();
        Narrator { owners, ..self.narrator.clone() }
    }

    /// The frames, and what stopped the run early if a protocol file is stuck.
    pub fn run(&self, trial: &Trial) -> (Vec<Frame>, Option<String>) {
        let (experiment, secret) = self.case(trial.input);
        let (mut chance, tamper) = (Chance::new(trial.seed), trial.tamper.as_ref());
        if let Some(file) = experiment.file() {
            let run = file.run(secret, &mut chance, tamper, &trial.steering);
            let frames = replay::frames(
                file,
                &run,
                Watching { viewer: trial.viewer, xray: trial.xray, follow: trial.follow, tamper },
            );
            return (frames, run.answer.err().map(|stuck| file.explain(&stuck).message));
        }
        let mut owner = experiment.deal(secret);
        let run = match trial.xray {
            true => owner.peek().xray(&mut chance, trial.follow),
            false => owner.live(&mut chance).watched(),
        };
        let mut run = run.tampered(tamper);
        experiment.perform_built_in(&mut run);
        (run.into_frames(), None)
    }

    /// Begins to work out what a spectator believes after each frame, and the verdict if asked.
    pub fn check(
        &self,
        frames: &[Frame],
        trial: &Trial,
        wants_report: bool,
    ) -> Option<Job<Findings>> {
        let experiment = Arc::clone(self.cases.first().filter(|_| self.is_exact)?);
        let turned: Vec<Vec<Face>> = frames.iter().map(|frame| frame.turned.clone()).collect();
        let view = self.file().map(|file| View::new(file, trial.viewer, trial.input, frames));
        let tamper = trial.tamper.clone();
        Some(Job::start(move |progress| Findings {
            report: wants_report.then(|| experiment.verify_with(tamper.as_ref(), progress)),
            beliefs: match view.zip(experiment.file()) {
                Some((view, file)) => view.beliefs(file, tamper.as_ref(), progress),
                None => {
                    experiment.beliefs_with(&turned, tamper.as_ref(), progress).unwrap_or_default()
                }
            },
        }))
    }

    /// The run that shows a protocol file's fault, or else a cheat who gets past a sound proof.
    pub fn example(report: &Report) -> Option<&Example> {
        report.example.as_ref().or_else(|| report.proof.as_ref()?.cheat.as_ref())
    }

    /// The trial that makes that run, as seen by whoever it leaks to.
    pub fn counterexample(&self, trial: &Trial, report: &Report) -> Option<Trial> {
        let example = Self::example(report)?;
        let steering = example.steering(self.file()?, trial.tamper.as_ref())?;
        Some(Trial {
            input: example.input,
            viewer: example.viewer,
            follow: None,
            steering,
            ..trial.clone()
        })
    }

    /// Whether results that are not as promised are all allowed ones, at the wrong odds.
    pub fn is_only_unfair(&self, report: &Report) -> bool {
        self.file().map_or(report.is_only_unfair, |file| file.promise.is_random())
    }

    /// Each way to spoil one of these shuffles. A loop's shuffle is spoilt every time round,
    /// unless its rounds differ in kind.
    pub fn ways_to_break(shuffles: &[Step]) -> Vec<Tamper> {
        let mut ways: Vec<Tamper> = Vec::new();
        for step in shuffles {
            let round = matches!(
                step.name,
                StepName::File(_) | StepName::Knockout(2) | StepName::Tickets(3)
            )
            .then_some(step.round);
            for fault in [Fault::LeftOut, Fault::Biased] {
                let way = Tamper { name: step.name.to_string(), round, fault };
                if !ways.contains(&way) {
                    ways.push(way);
                }
            }
        }
        ways
    }
}

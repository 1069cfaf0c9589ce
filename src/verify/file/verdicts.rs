//! The verdicts on a protocol file.

use std::rc::Rc;

use super::cost::Cost;
use super::ends::{Chances, Ends, Finding, Outcomes};
use super::graph::{ExploreError, Graph, Viewpoint, Walk};
use super::leak::{Classes, Leak, blind_guess};
use super::proof::Proof;
use super::words;
use crate::protocol::file::{Action, ProtocolFile, Viewer, is_numbered};
use crate::table::Tamper;
use crate::text::list;
use crate::verify::error::VerifyError;
use crate::verify::exact::Exact;
use crate::verify::meter::{Budget, Meter, Stopped};
use crate::verify::progress::Progress;
use crate::verify::report::{Leakage, Report};
use crate::verify::secrecy::{LEAST_LEAK, Quote};

impl Budget {
    /// A file with a loop gets less, since a loop that never closes uses up all that it is given.
    pub(in crate::verify) fn of_file(file: &ProtocolFile) -> Self {
        let times =
            if file.has_loop() { 1 } else { 4 } * (file.inputs.settings() as u64).div_ceil(8192);
        Self { rows_in_all: times * Self::FOR_A_FILE.rows_in_all, ..Self::FOR_A_FILE }
    }
}

/// Refuses to leave out a shuffle that the file does not have, and says which it has.
pub(crate) fn check_shuffle(
    name: &str,
    file: &ProtocolFile,
    tamper: Option<&Tamper>,
) -> Result<(), VerifyError> {
    let is_unknown =
        |it: &&Tamper| (0..file.steps.len()).all(|step| file.fault_at(step, Some(it)).is_none());
    let Some(tamper) = tamper.filter(is_unknown) else { return Ok(()) };
    let shuffles = file.steps.iter().filter(|step| matches!(step.action, Action::Shuffle(_)));
    let mut names = Vec::from_iter(shuffles.map(|step| {
        let line = step.line.map(|line| format!(" (line {line})"));
        format!("shuffle@{}{}", step.number, line.unwrap_or_default())
    }));
    names.dedup();
    let choices = if names.is_empty() {
        "it has none".into()
    } else {
        format!("choose {}", list(names, "or"))
    };
    Err(VerifyError::NoSuchShuffle { name: name.into(), wanted: tamper.to_string(), choices })
}

pub(in crate::verify) fn judge(
    name: &str,
    file: &ProtocolFile,
    tamper: Option<&Tamper>,
    budget: Budget,
    progress: &Progress,
) -> Result<Report, VerifyError> {
    check_shuffle(name, file, tamper)?;
    let walk = Walk { file, tamper, settings: &[], percent: 0..90 };
    let check = Check { walk, budget, progress };
    let (report, is_open) = check.all().map_err(|halt| halt.into_error(name, progress))?;
    if report.is_partial && !report.has_fault() {
        let why = if is_open { VerifyError::Undecided } else { VerifyError::TooLarge };
        return Err(why(name.into()));
    }
    progress.reach(100);
    Ok(report)
}

struct Check<'a> {
    walk: Walk<'a>,
    /// For each graph that is explored.
    budget: Budget,
    progress: &'a Progress,
}

impl Check<'_> {
    fn meter(&self) -> Rc<Meter> {
        Meter::new(self.budget, self.progress)
    }

    /// The report, and whether a loop's states failed to close for some viewer.
    fn all(&self) -> Result<(Report, bool), ExploreError> {
        let (file, honest) = (self.walk.file, self.walk.file.promise.honest_settings());
        if !file.promise.is_proof() {
            return Check { walk: Walk { settings: &honest, ..self.walk.clone() }, ..*self }
                .honest_runs();
        }
        let settings = 0..file.inputs.settings();
        let cheats: Vec<usize> = settings.filter(|&it| !file.promise.is_witness(it)).collect();
        let mut proof = Proof::of(
            &Walk { settings: &cheats, percent: 0..70, ..self.walk.clone() },
            &self.meter(),
        )?;
        // With no witness, one run is still followed for its cost.
        let stand_in = [proof.cheat.as_ref().map_or(0, |cheat| cheat.input)];
        let settings = if honest.is_empty() { &stand_in[..] } else { &honest };
        let walk = Walk { settings, percent: 70..90, ..self.walk.clone() };
        let (mut report, is_open) = Check { walk, ..*self }.honest_runs()?;
        if honest.is_empty() {
            (report.wrong, report.example) = (None, None);
        }
        proof.is_complete = report.is_correct();
        if !proof.is_sound() {
            let words = proof
                .cheat
                .as_ref()
                .map_or("It is not sound.".into(), |it| words::unsound(file, it));
            report.wrong =
                Some([words].into_iter().chain(report.wrong).collect::<Vec<_>>().join(" "));
            report.example = proof.cheat.clone().or(report.example);
        }
        Ok((Report { proof: Some(proof), ..report }, is_open))
    }

    fn honest_runs(&self) -> Result<(Report, bool), ExploreError> {
        let graph = self.walk.explore(Viewpoint::Seen(Viewer::ONLOOKER), &self.meter())?;
        match self.verdicts(&graph) {
            Ok(report) => {
                let is_open = report.is_partial;
                Ok((report, is_open))
            }
            Err(ExploreError::Stopped) => Ok((self.faults_alone(&graph)?, graph.is_open)),
            Err(mistake) => Err(mistake),
        }
    }

    /// `graph` is the onlooker's.
    fn verdicts(&self, graph: &Graph) -> Result<Report, ExploreError> {
        let Walk { file, tamper, settings, .. } = self.walk;
        // If the onlooker's graph is open, answers and costs are taken from the x-ray's, which
        // always closes.
        let xray =
            graph.is_open.then(|| self.walk.explore(Viewpoint::XRay, &self.meter())).transpose()?;
        let whole = xray.as_ref().unwrap_or(graph);
        let flows = whole.flows(&self.meter())?;
        let ends = Ends::of(file, whole, &flows);
        let outcomes = ends.outcomes()?;
        let mut report = Report {
            shuffles: whole.shuffle_names(file),
            tables: graph.widest.max(graph.memory.meter.most_rows()),
            cost: Some(Cost::of(file, whole, &flows, settings.len(), tamper)),
            blind_guess: blind_guess(&ends, &outcomes),
            ..Report::default()
        };
        let mut wrong = ends.wrong_answer(&outcomes, Chances::Exact);

        let least = graph.is_open.then(|| graph.least_flows());
        let ends = least.as_ref().map_or(ends, |flows| Ends::of(file, graph, flows));
        if wrong.is_none() {
            wrong = ends.unknown_numbers();
            report.may_be_wrong =
                graph.is_open && !file.announces() && file.deck.keys().copied().any(is_numbered);
        }
        let viewers = [Viewer::ONLOOKER].into_iter().chain(file.viewers.iter().copied());
        let leaks = viewers.map(|viewer| self.leak_to(viewer, &ends, &outcomes));
        Ok(self.with_faults(report, wrong, leaks.collect::<Result<_, _>>()?))
    }

    /// `public` are the onlooker's ends. They also serve a player who tosses no coin and looks at
    /// no card.
    fn leak_to(
        &self,
        viewer: Viewer,
        public: &Ends,
        outcomes: &Outcomes,
    ) -> Result<Leak, ExploreError> {
        let Walk { file, settings, .. } = self.walk;
        let weigh = |ends: &Ends| {
            // In an open graph the clearest leak is the one with the longest transcript.
            let quote = if ends.graph.is_open { Quote::First } else { Quote::Clearest };
            Classes::new(file, viewer, outcomes).weigh(ends, settings.len(), quote)
        };
        if !file.has_own_view(viewer) {
            return Ok(weigh(public)?);
        }
        let graph = self.walk.explore(Viewpoint::Seen(viewer), &self.meter())?;
        let flows = if graph.is_open { graph.least_flows() } else { graph.flows(&self.meter())? };
        Ok(weigh(&Ends::of(file, &graph, &flows))?)
    }

    /// `leaks` has the onlooker's, and then those of as many viewers as were judged.
    fn with_faults(&self, report: Report, wrong: Option<Finding>, leaks: Vec<Leak>) -> Report {
        let (file, (wrong, wrong_example)) = (self.walk.file, wrong.unzip());
        let sizes: Vec<Leakage> = leaks.iter().map(|leak| leak.size).collect();
        let learners = words::who_learns(file, &sizes);
        let (leak, leak_example) = leaks.into_iter().find_map(|leak| leak.finding).unzip();
        Report {
            wrong,
            leak: leak.map(|words| learners + &words),
            leak_bits: sizes[0].bits,
            players: sizes[1..].to_vec(),
            is_partial: sizes.iter().any(|size| size.is_partial),
            example: wrong_example.or(leak_example),
            ..report
        }
    }

    /// For when the chances cost too much to work out. It finds the faults that show without them:
    /// an answer that should never come, and two ways to one result that leave different odds.
    fn faults_alone(&self, graph: &Graph) -> Result<Report, Stopped> {
        let (file, any_flows) = (self.walk.file, vec![Exact::ONE; graph.nodes.len()]);
        let ends = Ends::of(file, graph, &any_flows);
        let mixture = ends.outcomes()?;
        let wrong =
            ends.wrong_answer(&mixture, Chances::Unknown).or_else(|| ends.unknown_numbers());
        let finding =
            Classes::new(file, Viewer::ONLOOKER, &mixture).weigh(&ends, 1, Quote::First)?.finding;
        let size =
            Leakage { bits: if finding.is_some() { LEAST_LEAK } else { 0.0 }, is_partial: true };
        let report =
            Report { shuffles: graph.shuffle_names(file), may_be_wrong: true, ..Report::default() };
        Ok(self.with_faults(report, wrong, vec![Leak { size, finding }]))
    }
}

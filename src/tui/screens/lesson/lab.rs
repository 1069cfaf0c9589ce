//! A learner at a protocol: the state, and what the keys do to it.

use std::rc::Rc;
use std::sync::Arc;
use std::time::Duration;

use super::paging::Paging;
use crate::config::Motion;
use crate::learn::{Findings, Job, Lab, Score, Trial};
use crate::protocol::file::{ProtocolFile, Viewer};
use crate::table::{Chance, FollowedCard, Sight, Spot, Tamper, Zone};
use crate::tui::input::{Command, Key};
use crate::tui::stage::{Detail, Playback, Recording, Script, picture};
use crate::tui::widgets::{dialog, list};
use crate::verify::{Belief, Report, VerifyError};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choosing {
    Input,
    Break,
    /// The learner predicts what comes of the entry of `ways_to_break` with this index.
    Outcome(usize),
    Guess,
}

/// What a broken shuffle may do: whether it leaks, and whether it spoils the results.
pub const OUTCOMES: [(bool, bool, &str); 4] = [
    (false, false, "nothing bad"),
    (true, false, "the turned cards tell more than the result"),
    (false, true, "the result itself is wrong, or unfair"),
    (true, true, "both of those"),
];

pub struct LabState {
    pub lab: Rc<Lab>,
    pub trial: Trial,
    pub playback: Playback,
    /// One for each frame, where the verifier can work them out.
    pub beliefs: Vec<Belief>,
    pub report: Option<Report>,
    /// What is still being worked out.
    pub check: Option<Job<Findings>>,
    /// A key that was pressed before the check had found what it needs.
    deferred_key: Option<Key>,
    pub ways_to_break: Vec<Tamper>,
    /// An open list, and the cursor in it.
    pub choosing: Option<(Choosing, usize)>,
    /// The input is secret, and waits to be guessed.
    pub is_guessing: bool,
    pub score: Score,
    /// Whether the latest guess was right, until the next run.
    pub guessed: Option<bool>,
    /// Which of the [`OUTCOMES`] the learner expects of the broken shuffle.
    pub predicted: Option<usize>,
    pub spectator_shown: bool,
    pub stuck: Option<String>,
    chance: Chance,
}

fn record(lab: &Lab, trial: &Trial) -> (Rc<Recording>, Option<String>) {
    let (frames, stuck) = lab.run(trial);
    let file = lab.case(trial.input).0.file().map(|file| Script::File(Arc::clone(file)));
    let script = file.unwrap_or_else(|| Script::Protocol(lab.narrator(trial.input)));
    (Rc::new(Recording::new(frames, script, lab.pack)), stuck)
}

impl LabState {
    pub fn new(lab: Rc<Lab>, mut chance: Chance, motion: Motion) -> Self {
        let trial = Trial::new(&lab, chance.word());
        let (recording, stuck) = record(&lab, &trial);
        let playback =
            Playback::new(recording, Detail::Steps, motion).keeping_to(lab.main_steps.clone());
        let mut state = Self {
            beliefs: Vec::new(),
            ways_to_break: Vec::new(),
            check: None,
            deferred_key: None,
            choosing: None,
            is_guessing: false,
            score: Score::default(),
            guessed: None,
            predicted: None,
            spectator_shown: lab.opens_with_spectator,
            lab,
            trial,
            playback,
            report: None,
            stuck,
            chance,
        };
        state.begin_check();
        state
    }

    fn begin_check(&mut self) {
        (self.check, self.beliefs) = (None, Vec::new());
        self.check =
            self.lab.check(&self.playback.recording.frames, &self.trial, self.report.is_none());
        self.receive(self.check.as_ref().and_then(Job::prompt_answer));
    }

    fn receive(&mut self, findings: Option<Findings>) {
        let Some(Findings { report, beliefs }) = findings else { return };
        (self.check, self.beliefs) = (None, beliefs);
        match report {
            Some(Ok(report)) => {
                if self.trial.tamper.is_none() {
                    self.ways_to_break = Lab::ways_to_break(&report.shuffles);
                }
                self.report = Some(report);
            }
            Some(Err(VerifyError::File(mistake))) => self.stuck = Some(mistake.message),
            Some(Err(why @ VerifyError::Crashed(_))) => self.stuck = Some(why.to_string()),
            Some(Err(why)) if self.trial.tamper.is_none() => self.stuck = Some(why.to_string()),
            _ => {}
        }
    }

    pub fn pass(&mut self, time: Duration) {
        self.playback.pass(time);
        self.receive(self.check.as_ref().and_then(Job::answer));
        if let Some(key) = self.deferred_key.take_if(|_| self.check.is_none()) {
            self.press(key);
        }
    }

    pub fn timeout(&self) -> Option<Duration> {
        let polling = self.check.as_ref().map(|_| Duration::from_millis(100));
        self.playback.timeout().into_iter().chain(polling).min()
    }

    /// Shows the same run again, after the x-ray has changed.
    fn record_again(&mut self) {
        let (recording, stuck) = record(&self.lab, &self.trial);
        self.playback.swap(recording);
        self.stuck = stuck;
    }

    /// Runs the protocol afresh, with new shuffles.
    fn rerun(&mut self) {
        let (seed, steering) = (self.chance.word(), Vec::new());
        self.start(Trial { seed, follow: None, steering, ..self.trial.clone() });
    }

    /// Whether the verifier has a run to show for its fault.
    pub fn has_counterexample(&self) -> bool {
        !self.is_guessing && self.report.as_ref().and_then(Lab::example).is_some()
    }

    fn has_seats(&self) -> bool {
        !self.is_guessing && self.lab.file().is_some_and(|file| !file.viewers.is_empty())
    }

    /// Whether the true input is kept from the learner, who is guessing it or is in a player's seat.
    pub fn hides_input(&self) -> bool {
        self.is_guessing || self.trial.viewer != Viewer::ONLOOKER && !self.trial.xray
    }

    /// The inputs to offer in the list for choosing one, or for guessing.
    pub fn listed(&self, what: Choosing) -> Vec<usize> {
        if what == Choosing::Guess { self.lab.honest_inputs() } else { self.lab.inputs_on_offer() }
    }

    /// Only a protocol file has a tree, and it must wait for the check that is under way.
    pub fn file_to_draw(&self) -> Option<&ProtocolFile> {
        self.lab.file().filter(|_| self.choosing.is_none() && self.check.is_none())
    }

    fn start(&mut self, trial: Trial) {
        (self.trial, self.guessed) = (trial, None);
        self.record_again();
        self.playback.restart();
        self.begin_check();
    }

    pub fn commands(&self) -> Vec<Command> {
        if self.choosing.is_some() {
            return dialog::commands();
        }
        let mut others = self.playback.commands();
        let mut commands = vec![others.remove(0)];
        commands.extend((!self.lab.main_steps.is_empty()).then(|| others.remove(0)));
        let unless_secret = [
            Command::new(&[Key::Input], "input", "choose the input"),
            Command::new(&[Key::Rerun], "rerun", "run again, with new shuffles"),
            Command::new(&[Key::Xray], "x-ray", "see through face-down cards"),
        ];
        if self.has_seats() {
            commands.push(Command::new(&[Key::Seat], "seat", "take the next player's seat"));
        }
        let unless_secret = unless_secret.into_iter().skip((self.lab.inputs().len() < 2).into());
        commands.extend(unless_secret.map(|it| it.listed_if(!self.is_guessing)));
        let follow = Command::new(&[Key::Follow], "follow", "follow a card, then the next");
        commands.push(follow.listed_if(self.trial.xray));
        if self.has_counterexample() {
            let (name, does) = match self.report.as_ref().is_some_and(Report::has_fault) {
                true => ("counterexample", "run what shows the fault"),
                false => ("cheat", "run a cheat who gets through"),
            };
            commands.insert(1, Command::new(&[Key::Counterexample], name, does));
        }
        if self.report.is_some() || !self.ways_to_break.is_empty() {
            let spoil = Command::new(&[Key::Break], "break", "break one of the shuffles");
            commands.extend((!self.ways_to_break.is_empty()).then_some(spoil));
            commands.push(Command::unlisted(&[Key::Spectator], "hide or show the spectator"));
        }
        if self.can_guess() {
            commands.push(Command::new(&[Key::Guess], "guess", "guess a secret input"));
        }
        commands.extend(
            self.file_to_draw().map(|_| Command::new(&[Key::Tree], "tree", "see its KWH tree")),
        );
        commands.extend(
            others
                .into_iter()
                .enumerate()
                .map(|(nth, it)| it.listed_if(nth == 0 && self.lab.main_steps.is_empty())),
        );
        commands
    }

    pub fn press(&mut self, key: Key) -> Paging {
        if let Some((what, mut cursor)) = self.choosing.take() {
            let len = match what {
                Choosing::Break => self.ways_to_break.len() + 1,
                Choosing::Outcome(_) => OUTCOMES.len(),
                Choosing::Input | Choosing::Guess => self.listed(what).len(),
            };
            if list::steer(&mut cursor, len, key) {
                self.choose(what, cursor);
            } else if key != Key::Esc {
                self.choosing = Some((what, cursor));
            }
            return Paging::Stay;
        }
        let is_early = match key {
            Key::Break => self.ways_to_break.is_empty(),
            Key::Counterexample | Key::Guess => self.report.is_none() && !self.is_guessing,
            _ => false,
        };
        self.deferred_key = Some(key).filter(|_| is_early && self.check.is_some());
        match key {
            Key::Esc if self.check.is_some() => self.check = None,
            Key::Guess if self.is_guessing => self.choosing = Some((Choosing::Guess, 0)),
            Key::Guess if self.can_guess() => self.start_guessing(),
            Key::Xray | Key::Follow | Key::Rerun if self.is_guessing => {}
            Key::Input if self.lab.inputs().len() > 1 => {
                let now =
                    self.listed(Choosing::Input).iter().position(|&it| it == self.trial.input);
                self.choosing =
                    Some((Choosing::Input, now.filter(|_| !self.is_guessing).unwrap_or(0)));
            }
            Key::Seat if self.has_seats() => {
                self.trial.viewer = self.lab.next_seat(self.trial.viewer);
                self.record_again();
                self.begin_check();
            }
            Key::Break if !self.ways_to_break.is_empty() => {
                let now = self
                    .ways_to_break
                    .iter()
                    .position(|way| Some(way) == self.trial.tamper.as_ref());
                self.choosing = Some((Choosing::Break, now.map_or(0, |index| index + 1)));
            }
            Key::Counterexample if self.has_counterexample() => {
                let trial =
                    self.report.as_ref().and_then(|it| self.lab.counterexample(&self.trial, it));
                trial.into_iter().for_each(|trial| self.start(trial));
            }
            Key::Rerun => self.rerun(),
            Key::Spectator => self.spectator_shown ^= true,
            Key::Xray => {
                (self.trial.xray, self.trial.follow) = (!self.trial.xray, None);
                self.record_again();
            }
            Key::Follow => self.follow_next(),
            Key::Enter | Key::Right if self.playback.is_at_end() && self.is_guessing => {
                self.choosing = Some((Choosing::Guess, 0));
            }
            Key::Enter | Key::Right if self.playback.is_at_end() => return Paging::On,
            _ => {
                self.playback.press(key);
                return Paging::for_key(key);
            }
        }
        Paging::Stay
    }

    fn choose(&mut self, what: Choosing, item: usize) {
        match what {
            Choosing::Input => {
                (self.trial.input, self.is_guessing) = (self.listed(what)[item], false)
            }
            Choosing::Break if item > 0 => {
                self.choosing = Some((Choosing::Outcome(item - 1), 0));
                return;
            }
            Choosing::Break => self.tamper(None, None),
            Choosing::Outcome(way) => {
                self.tamper(Some(self.ways_to_break[way].clone()), Some(item))
            }
            Choosing::Guess => {
                let right = self.listed(what)[item] == self.trial.input;
                self.score.add(right, self.playback.recording.last(), self.report.as_ref());
                (self.guessed, self.is_guessing) = (Some(right), false);
                return;
            }
        }
        self.rerun();
    }

    fn tamper(&mut self, tamper: Option<Tamper>, predicted: Option<usize>) {
        (self.trial.tamper, self.predicted, self.report) = (tamper, predicted, None);
        (self.score, self.is_guessing) = (Score::default(), false);
    }

    /// A full deal has no report, but its hands can be guessed all the same.
    fn can_guess(&self) -> bool {
        self.report.is_some() && self.lab.honest_inputs().len() > 1 || !self.lab.is_exact
    }

    fn start_guessing(&mut self) {
        let inputs = self.lab.honest_inputs();
        self.trial.input = inputs[self.chance.below(inputs.len())];
        self.trial.viewer = Viewer::ONLOOKER;
        (self.trial.xray, self.is_guessing) = (false, true);
        self.rerun();
    }

    /// Marks the next card of the top row on show. After the last, it follows none.
    fn follow_next(&mut self) {
        let moment = self.playback.moment();
        let (frame, zone) = (moment.frame(), picture::foremost(moment).unwrap_or(Zone::Bench));
        let spots = (0..frame.zone(zone).piles()).map(|pile| zone.at(pile, 0));
        let mut spots = spots.filter(|spot| frame.zone(zone).at(spot.pile, 0) != Sight::Empty);
        let after = frame.after.followed.filter(|spot| spot.zone == zone).map(|spot| spot.pile);
        let next: Option<Spot> = spots.find(|spot| Some(spot.pile) > after);
        self.trial.follow = next.map(|spot| FollowedCard { frame: moment.done - 1, spot });
        self.trial.xray = true;
        self.record_again();
    }
}

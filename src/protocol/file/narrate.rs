//! Tells a protocol file's steps in words.

use std::collections::BTreeSet;

use super::answer::Value;
use super::model::{Action, ProtocolFile};
use super::notes::{NOTHING, number_on};
use super::orders::{self, in_brackets, numbered};
use super::row::Encoding;
use crate::cards::{Face, labels};
use crate::protocol::narration::Narration;
use crate::table::{FileStep, Frame, Step, StepName};
use crate::text::{count, list};

/// The step of the frame in which the cards are laid out.
pub(crate) const START: Step = Step::of_file(FileStep::Start);

fn told(title: &str, does: String, why: &str) -> Narration {
    Narration { title: title.into(), does, why: why.into() }
}

/// "card 3", or "cards 3 4".
fn cards_in_words(cards: &[usize]) -> String {
    format!("card{} {}", if cards.len() == 1 { "" } else { "s" }, numbered(cards))
}

impl ProtocolFile {
    /// The file's step that a frame's step belongs to, unless that is the laying out.
    pub fn index_of(&self, step: Step) -> Option<usize> {
        (step != START && step.round < self.steps.len()).then_some(step.round)
    }

    /// The same, unless the frame only prepares for its step.
    pub fn step_taken_in(&self, frame: Step) -> Option<usize> {
        self.index_of(frame)
            .filter(|_| !matches!(frame.name, StepName::File(FileStep::Hide | FileStep::Key)))
    }

    fn player(&self, player: usize) -> &str {
        &self.players[player].name
    }

    /// What a step has shown, to follow its name in a sentence: "shows ♣ ♥", "gives Ann r = 1".
    pub fn sight_in_words(&self, step: usize, seen: &[Face]) -> String {
        match self.steps[step].action {
            Action::Toss { by, .. } => {
                format!("gives {} {}", self.player(by), self.number_in_words(step, seen))
            }
            Action::Choose(_) => format!("draws {}", self.number_in_words(step, seen)),
            Action::Look { by, .. } => format!("shows {} {}", self.player(by), labels(seen)),
            _ => format!("shows {}", labels(seen)),
        }
    }

    /// "r = 1" for a coin, and "challenge 2" for a choice.
    pub fn number_in_words(&self, step: usize, seen: &[Face]) -> String {
        let number = seen.first().copied().and_then(number_on).unwrap_or_default();
        match self.steps[step].action {
            Action::Toss { note, .. } => format!("{} = {number}", self.notes[note].name),
            _ => format!("challenge {number}"),
        }
    }

    pub fn narrate(&self, frame: &Frame) -> Narration {
        let Some(index) = self.index_of(frame.step) else { return self.opening() };
        let told = match &self.steps[index].action {
            _ if frame.step.name == StepName::File(FileStep::Hide) => told(
                "Turn down",
                "Turn the cards that are about to be moved in secret face down.".into(),
                "A face-up card would show where it was taken.",
            ),
            _ => self.step_in_words(index, frame),
        };
        let within = self.steps[index].within.as_ref().map(|name| format!(" (in {name})"));
        Narration { title: told.title + &within.unwrap_or_default(), ..told }
            .with_fault(frame.fault)
    }

    fn step_in_words(&self, index: usize, frame: &Frame) -> Narration {
        let step = &self.steps[index];
        match &step.action {
            Action::Toss { .. } | Action::Look { .. } | Action::Private { .. } => {
                self.private_step(index, &frame.noted)
            }
            Action::Result(values) => self.announcement(values),
            Action::Output(outputs) => self.output(outputs, &frame.noted),
            Action::Rearrange(order) if step.is_in_case => told(
                "Rearrange",
                format!(
                    "Because of what was turned, put the cards in the order {}.",
                    orders::in_words(order)
                ),
                "The choice depends only on cards that everyone has seen.",
            ),
            Action::Rearrange(order) => told(
                "Rearrange",
                format!("Put the cards in the order {}, in the open.", orders::in_words(order)),
                "The move is the same whatever the face-down cards are.",
            ),
            Action::Shuffle(shuffle) => told(
                "Shuffle",
                shuffle.in_words(self.places),
                "Nobody, not even the shuffler, knows the outcome.",
            ),
            Action::Sort { piles, .. } if frame.step.name == StepName::File(FileStep::Sort) => {
                told(
                    "Sort",
                    format!(
                        "Order the piles {} by those cards, the lowest first.",
                        in_brackets(piles)
                    ),
                    "The order depends only on cards that everyone has seen.",
                )
            }
            Action::Choose(starts) => told(
                "Challenge",
                format!(
                    "Draw one of {} in the open, each equally likely. It is {}.",
                    count(starts.len(), "challenge"),
                    self.number_in_words(index, &frame.noted)
                ),
                "The cards were laid before anyone knew which challenge would come.",
            ),
            Action::Use { name, taken, helpers } => {
                let (places, faces): (Vec<usize>, Vec<Face>) = helpers.iter().copied().unzip();
                let on = (!taken.is_empty()).then(|| format!(" on cards {}", numbered(taken)));
                let with = (!places.is_empty()).then(|| {
                    format!(
                        " Lay its helpers {} face down at {}.",
                        labels(&faces),
                        numbered(&places)
                    )
                });
                told(
                    &format!("Use {name}"),
                    format!("Run {name}{}.{}", on.unwrap_or_default(), with.unwrap_or_default()),
                    "Its inputs and outputs stay face down, so protocols can be joined.",
                )
            }
            Action::Return { outputs, .. } => told(
                "Take its output",
                format!(
                    "Put its output at {}, and its other cards face down out of play.",
                    list(outputs.iter().map(|it| numbered(it)), "and")
                ),
                "The leftovers may still hold secrets, so nobody turns them.",
            ),
            Action::Label(name) | Action::Goto(name) => told(
                if step.next.unwrap_or(index) < index { "Go back" } else { "Go on" },
                format!("Carry on from the label \"{name}\"."),
                "The way taken depends only on cards that everyone has seen.",
            ),
            turn @ (Action::Turn { .. } | Action::Sort { .. }) => told(
                "Turn",
                format!(
                    "Turn over {}. What shows: {}.",
                    numbered(&turn.shown()),
                    labels(&frame.turned)
                ),
                self.why_a_turn_is_safe(),
            ),
        }
    }

    fn why_a_turn_is_safe(&self) -> &'static str {
        if self.promise.is_proof() {
            "The verifier checks these cards. They give nothing away if they show equally often \
             whichever solution was laid."
        } else if self.announces() && !self.promise.computes_nothing() {
            "The cards may tell the result. They tell no more if they show equally often under all \
             the inputs that have this result."
        } else if self.promise.is_random() {
            "A turn is safe if these cards say nothing of how the draw will come out."
        } else {
            "A turn is safe if these cards show equally often whatever the input is."
        }
    }

    /// `noted` is what the viewer sees of it, which is nothing unless the step is theirs.
    fn private_step(&self, index: usize, noted: &[Face]) -> Narration {
        let own =
            |words: &dyn Fn() -> String| if noted.is_empty() { String::new() } else { words() };
        match &self.steps[index].action {
            Action::Toss { by, note, values } => {
                let (name, (first, last)) =
                    (&self.notes[*note].name, (values.start(), values.end()));
                let what = if *values == (0..=1) {
                    "tosses a coin".into()
                } else {
                    format!("draws a number from {first} to {last}")
                };
                let came =
                    own(&|| format!(" It comes out {}.", self.number_in_words(index, noted)));
                told(
                    &format!("{} tosses in private", self.player(*by)),
                    format!("{} {what} out of sight, and calls it {name}.{came}", self.player(*by)),
                    "Nobody else knows it, so it can mask a secret as a shuffle would.",
                )
            }
            Action::Look { by, cards, note } => {
                let sees = own(&|| {
                    let value = note.map(|it| {
                        format!(", so {} = {}", self.notes[it].name, Value::of_output(noted))
                    });
                    format!(", and sees {}{}", labels(noted), value.unwrap_or_default())
                });
                told(
                    &format!("{} looks in private", self.player(*by)),
                    format!(
                        "{} alone looks at {}{sees}. They stay face down.",
                        self.player(*by),
                        cards_in_words(cards)
                    ),
                    "A look is safe if it tells that player nothing that they are not meant to know.",
                )
            }
            Action::Private { by, when, order, .. } => {
                let who = by.map_or(format!("Whoever knows {when}"), |by| self.player(by).into());
                let condition = if by.is_some() { when } else { "it" };
                let is_made = noted.first().copied().and_then(number_on) == Some(1);
                let came = own(&|| {
                    if is_made { " This time it does." } else { " This time it does not." }.into()
                });
                told(
                    &by.map_or("Move in private".into(), |by| {
                        format!("{} moves in private", self.player(by))
                    }),
                    format!(
                        "{who} takes the cards out of sight. If {condition} holds, they come back in the order {}; if not, as they were.{came}",
                        orders::in_words(order)
                    ),
                    "The others see the cards go and come back, and cannot tell whether they moved.",
                )
            }
            _ => self.opening(),
        }
    }

    fn announcement(&self, values: &[i64]) -> Narration {
        match values {
            [1] if self.promise.is_proof() => told(
                "Accept",
                "Every check has passed, so the verifier accepts.".into(),
                "A solution must always get here, and in a sound proof no cheat can be sure to.",
            ),
            _ if self.promise.is_proof() => told(
                "Reject",
                "A check has failed, so the verifier rejects.".into(),
                "That must never happen to a solution.",
            ),
            _ if self.promise.computes_nothing() => told(
                "The end",
                "This protocol computes nothing, so it has no result to announce.".into(),
                "Whatever a spectator has learnt of the input is therefore a leak.",
            ),
            _ => told(
                "Announce the result",
                format!("Everyone learns that {}.", list(self.promise.announced(values), "and")),
                "The result is meant to be public. Nothing beyond it should be.",
            ),
        }
    }

    /// `noted` has the cards of all the outputs in turn, with a blank for each that is not seen.
    fn output(&self, outputs: &[Vec<usize>], mut noted: &[Face]) -> Narration {
        let each =
            self.promise.names.iter().zip(outputs).enumerate().map(|(value, (name, cards))| {
                let seen = noted.split_off(..cards.len()).filter(|it| it[0] != NOTHING);
                let seen =
                    seen.map(|faces| format!(" = {}", Value::of_output(faces))).unwrap_or_default();
                match self.gives.get(value) {
                    Some(&player) => format!(
                        "{} takes {name}{seen} ({})",
                        self.player(player),
                        cards_in_words(cards)
                    ),
                    None => format!(
                        "{} {} {name}",
                        cards_in_words(cards),
                        if cards.len() == 1 { "holds" } else { "hold" }
                    ),
                }
            });
        let does = format!("Now {}.", list(each, "and"));
        match self.gives.is_empty() {
            true => told(
                "Take the output",
                does,
                "The output stays face down, ready to be the input of another protocol.",
            ),
            false => told(
                "Take the output",
                does,
                "Each player looks at their own cards, and at no others.",
            ),
        }
    }

    fn opening(&self) -> Narration {
        let encodings: BTreeSet<Encoding> = self.groups.iter().map(|it| it.encoding).collect();
        let rules = encodings.into_iter().map(|encoding| match encoding {
            Encoding::Suits => "A bit is a pair: ♣♥ is 0 and ♥♣ is 1. ",
            Encoding::Numbers => "A bit is a pair of numbers: rising is 0 and falling is 1. ",
            Encoding::Place if self.inputs.all().iter().any(|it| *it.values.start() > 0) => {
                "A number is the place of the ♥ in its row, whose first card stands for its lowest value. "
            }
            Encoding::Place => "A number is the place of the ♥ in its row, counted from 0. ",
            Encoding::Formula => "A card named by a formula is ♥ if that holds, and ♣ if not. ",
            Encoding::Value => "#a is the card whose number is a. ",
            Encoding::Fixed => "",
        });
        let labels = self.groups.iter().map(|group| group.label.as_str());
        let groups = match self.groups.len() {
            ..=12 => list(labels, "and"),
            _ => labels.collect::<Vec<_>>().join(" "),
        };
        Narration {
            title: "Lay out the cards".into(),
            does: format!("Lay out, face down: {groups}."),
            why: rules.chain(["From the back, all cards look the same."]).collect(),
        }
    }
}
